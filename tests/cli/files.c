/* Writing the suites' files, and reading pictures. */
#include "cli/files.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <tmu/io.h>

void write_file(const char *path, const void *bytes, size_t size)
{
    assert_true(write_blob(path, (blob){(uint8_t *)bytes, size}));
}

bool files_are_equal(const char *a, const char *b)
{
    FILE *first = fopen(a, "rb");
    FILE *second = fopen(b, "rb");
    assert_true(first && second);
    int byte = 0;
    bool equal = true;
    while (equal && byte != EOF) {
        byte = fgetc(first);
        equal = byte == fgetc(second);
    }
    fclose(first);
    fclose(second);
    return equal;
}

static void write_ktx2(const char *path, ktx2_recipe recipe, const void *texels, size_t size)
{
    recipe.format = recipe.format ? recipe.format : VK_FORMAT_R8G8B8A8_UNORM;
    recipe.levels = 1;
    recipe.stored = (blob){(uint8_t *)texels, size};
    const blob file = make_ktx2(recipe);
    write_file(path, file.data, file.size);
    free(file.data);
}

static void write_row(const char *path, VkFormat format, uint32_t width, const void *texels)
{
    tmu_format_info info;
    assert_ok(tmu_format_get_info(format, &info));
    write_ktx2(path, (ktx2_recipe){.format = format, .extent = {width, 1, 0}}, texels, width * info.block_bytes);
}

static void write_shapes(void)
{
    const uint8_t ramp[4][4] = {{0, 0, 0, 255}, {60, 0, 0, 255}, {120, 0, 0, 255}, {180, 0, 0, 255}};
    write_row("ramp.ktx2", VK_FORMAT_R8G8B8A8_UNORM, 4, ramp);
    write_ktx2("line.ktx2", (ktx2_recipe){.extent = {4, 0, 0}}, ramp, sizeof ramp);

    uint8_t steps[12][4] = {{0}};
    for (int i = 0; i < 12; i++) {
        steps[i][0] = 10 * (i + 1);
        steps[i][3] = 255;
    }
    write_ktx2("cube.ktx2", (ktx2_recipe){.extent = {1, 1, 0}, .cube = true}, steps, 6 * 4);
    write_ktx2("cubes.ktx2", (ktx2_recipe){.extent = {1, 1, 0}, .layers = 2, .cube = true}, steps, 12 * 4);
    write_ktx2("array.ktx2", (ktx2_recipe){.extent = {1, 1, 0}, .layers = 3}, steps, 3 * 4);
    write_ktx2("volume.ktx2", (ktx2_recipe){.extent = {1, 1, 2}}, steps, 2 * 4);
}

static void write_pictures(void)
{
    const uint32_t corners[4] = {CORNERS};
    uint8_t upright[16];
    uint8_t upside_down[16];
    for (int i = 0; i < 16; i++)
        upright[i] = upside_down[(i + 8) % 16] = corners[i / 4] >> (24 - i % 4 * 8);
    assert_ok(tmu_io_save_png("corners.png", 2, 2, 4, upright, 0));
    write_ktx2("upside.ktx2", (ktx2_recipe){.extent = {2, 2, 0}, .key = "KTXorientation", .value = "ru"}, upside_down,
               16);
    assert_ok(tmu_io_save_png("grey.png", 2, 1, 2, (const uint8_t[]){100, 255, 200, 128}, 0));

    uint8_t stripes[64 * 64][4];
    for (size_t i = 0; i < COUNT_OF(stripes); i++) {
        memset(stripes[i], i % 2 ? 255 : 0, 3);
        stripes[i][3] = 255;
    }
    assert_ok(tmu_io_save_png("stripes.png", 64, 64, 4, stripes[0], 0));
}

int enter_scratch_with_files(void **state)
{
    if (enter_scratch(state) != 0)
        return -1;
    write_shapes();
    write_pictures();
    write_row("uint.ktx2", VK_FORMAT_R16_UINT, 2, (const uint16_t[]){5, 65535});
    write_row("sint.ktx2", VK_FORMAT_R8_SINT, 2, (const int8_t[]){-128, 127});
    write_row("snorm.ktx2", VK_FORMAT_R8_SNORM, 3, (const int8_t[]){-127, 0, 127});
    write_row("float.ktx2", VK_FORMAT_R32_SFLOAT, 2, (const float[]){0.25f, 4});
    write_row("depth.ktx2", VK_FORMAT_D32_SFLOAT, 2, (const float[]){0.25f, 0.75f});
    write_row("stencil.ktx2", VK_FORMAT_S8_UINT, 2, (const uint8_t[]){7, 200});
    write_row("rgba4.ktx2", VK_FORMAT_B4G4R4A4_UNORM_PACK16, 1, (const uint16_t[]){0xffff});
    static const char old_gpu[] =
        "{\"capabilities\": {\"device\": {\"extensions\": {}, \"features\": {\"VkPhysicalDeviceFeatures\": {}},"
        "\"properties\": {\"VkPhysicalDeviceProperties\": {\"deviceName\": \"Old GPU\"}}}},"
        "\"profiles\": {\"VP_OLD\": {\"api-version\": \"1.0.0\", \"capabilities\": [\"device\"]}}}";
    write_file("old.json", old_gpu, strlen(old_gpu));
    return 0;
}

png_pixels read_png(const char *path)
{
    static png_pixels last;
    tmu_io_file file;
    VkImageCreateInfo info;
    assert_ok(tmu_io_load(path, &(tmu_io_options){.color = TMU_IO_COLOR_LINEAR, .mips = TMU_IO_MIPS_STORED}, &file));
    assert_ok(tmu_image_get_info(file.image, &info));
    assert_int_equal(info.format, VK_FORMAT_R8G8B8A8_UNORM);
    const size_t count = (size_t)info.extent.width * info.extent.height;
    free(last.pixels);
    last = (png_pixels){info.extent.width, info.extent.height, calloc(count, 4)};
    assert_ok(tmu_image_read(file.image, NULL, last.pixels, count * 4));
    tmu_image_destroy(file.image);
    for (size_t i = 0; i < count; i++) {
        const uint8_t *bytes = (const uint8_t *)&last.pixels[i];
        last.pixels[i] = (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
    }
    return last;
}

uint32_t pixel_at(const char *path, uint32_t x, uint32_t y)
{
    const png_pixels read = read_png(path);
    assert_true(x < read.width && y < read.height);
    return read.pixels[y * read.width + x];
}

void check_draws(const char *arguments, const uint32_t *pixels, size_t count, const char *file, int line)
{
    check_outcome(run_program(TMU_COMMAND, arguments), 0, "", file, line);
    const png_pixels read = read_png("out.png");
    if ((size_t)read.width * read.height == count && memcmp(read.pixels, pixels, count * 4) == 0)
        return;
    fprintf(stderr, "\"%s\" drew %u x %u:", arguments, read.width, read.height);
    for (size_t i = 0; i < count && i < (size_t)read.width * read.height; i++)
        fprintf(stderr, " %08x", read.pixels[i]);
    fprintf(stderr, "\n");
    _fail(file, line);
}
