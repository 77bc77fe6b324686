/* Building mips: odd sizes and wider formats, beside RGBA8 at an even size. */
#include <stdlib.h>

#include "common/program.h"
#include "speed/bench.h"
#include "speed/contest.h"

/* The others are measured against the first. */
static const struct {
    const char *title;
    VkFormat format;
    uint32_t side;
} chains[] = {
    {"RGBA8, 2048", VK_FORMAT_R8G8B8A8_UNORM, 2048},
    {"RGBA8, 2047", VK_FORMAT_R8G8B8A8_UNORM, 2047},
    {"RGBA16F, 2048", VK_FORMAT_R16G16B16A16_SFLOAT, 2048},
    {"RGBA16F, 2047", VK_FORMAT_R16G16B16A16_SFLOAT, 2047},
    {"RGBA16, 2048", VK_FORMAT_R16G16B16A16_UNORM, 2048},
    {"RGBA32F, 2048", VK_FORMAT_R32G32B32A32_SFLOAT, 2048},
    {"RGB10A2, 2048", VK_FORMAT_A2B10G10R10_UNORM_PACK32, 2048},
    {"sRGB, 2048", VK_FORMAT_R8G8B8A8_SRGB, 2048},
    {"sRGB, 2047", VK_FORMAT_R8G8B8A8_SRGB, 2047},
};

static void build_levels(void *image)
{
    require(tmu_image_generate_mips(image));
}

static tmu_image *make_image(const tmu_device *device, VkFormat format, uint32_t side)
{
    specimen pixels = specimen_describe(format, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){side, side, 1}, 1, 1);
    specimen_fill(&pixels, &(rng){1}, false);
    tmu_image *image = NULL;
    require(tmu_image_from_pixels(device, format, side, side, pixels.texels, 0, &image));
    free(pixels.texels);
    return image;
}

static void measure_chains(const bench *run, cJSON *table, const tmu_device *device)
{
    tmu_image *first = make_image(device, chains[0].format, chains[0].side);
    for (size_t i = 1; i < COUNT_OF(chains); i++) {
        show_progress(chains[i].title);
        tmu_image *image = make_image(device, chains[i].format, chains[i].side);
        contest race = {0};
        const contender *base = contest_enter(&race, build_levels, first);
        const contender *entry = contest_enter(&race, build_levels, image);
        contest_run(&race, run->turns);
        table_add_row(table);
        table_put_text(table, "image", chains[i].title);
        table_put_text(table, "backend", backend_name(device));
        table_put_number(table, "ms", 1, 1e3 * best_seconds(entry));
        table_put_number(table, "time over that of RGBA8, 2048", 2, best_seconds(entry) / best_seconds(base));
        tmu_image_destroy(image);
    }
    tmu_image_destroy(first);
}

void study_mips(bench *run)
{
    cJSON *table = table_create(run->report, "mips", "Building every level of a square image, on one thread");
    for (size_t i = 0; i < run->device_count; i++)
        measure_chains(run, table, run->devices[i]);
    table_print(table, run->markdown);
}
