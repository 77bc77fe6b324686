/* A user of tmu::io, in the common part of C and C++: saves a pixel as a PNG file, and loads it again. */
#include <stdio.h>
#include <string.h>

#include <tmu/io.h>

int main(int argc, char **argv)
{
    const char *path = argc == 2 ? argv[1] : "кирпич 壁 🧱.png";
    const uint8_t saved[4] = {10, 20, 30, 40};
    uint8_t loaded[4] = {0};
    tmu_io_file file;
    if (tmu_io_save_png(path, 1, 1, 4, saved, 0) != VK_SUCCESS || tmu_io_load(path, NULL, &file) != VK_SUCCESS) {
        fprintf(stderr, "loader failed: %s\n", tmu_last_error());
        return 1;
    }
    const VkResult result = tmu_image_read(file.image, NULL, loaded, sizeof loaded);
    tmu_image_destroy(file.image);
    return result == VK_SUCCESS && memcmp(saved, loaded, sizeof saved) == 0 ? 0 : 1;
}
