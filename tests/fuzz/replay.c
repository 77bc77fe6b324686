/* Stands in for libFuzzer: gives a target each file of a folder, once. */
#include <dirent.h>

#include "fuzz/fuzz.h"

static void replay(const char *folder, const char *name)
{
    static uint8_t bytes[1 << 16];
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *stream = fopen(path, "rb");
    REQUIRE(stream);
    const size_t size = fread(bytes, 1, sizeof bytes, stream);
    REQUIRE(feof(stream));
    fclose(stream);
    LLVMFuzzerTestOneInput(bytes, size);
}

int main(int count, char **arguments)
{
    REQUIRE(count == 2);
    DIR *folder = opendir(arguments[1]);
    REQUIRE(folder);
    int replayed = 0;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        if (entry->d_name[0] != '.') {
            replay(arguments[1], entry->d_name);
            replayed++;
        }
    }
    closedir(folder);
    printf("replayed %d inputs\n", replayed);
    return replayed == 0;
}
