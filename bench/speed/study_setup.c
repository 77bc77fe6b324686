/* What comes before sampling: the time to make a texture and to upload an image, and the memory that it takes. */
#include <stdlib.h>

#include "common/program.h"
#include "speed/bench.h"
#include "speed/contest.h"

enum { TEXTURES_A_RUN = 1000, UPLOAD_SIDE = 4096 };

typedef struct texture_recipe {
    const tmu_image *image;
    const VkImageViewCreateInfo *view;
    sampler_chain chain;
} texture_recipe;

typedef struct upload {
    const tmu_device *device;
    const specimen *pixels;
} upload;

static void make_textures(void *context)
{
    const texture_recipe *recipe = context;
    for (size_t i = 0; i < TEXTURES_A_RUN; i++) {
        tmu_texture *texture = NULL;
        require(tmu_texture_create(recipe->image, recipe->view, &recipe->chain.sampler, &texture));
        tmu_texture_destroy(texture);
    }
}

static double texel_count(const specimen *texture)
{
    double count = 0.0;
    for (uint32_t level = 0; level < texture->image.mipLevels; level++) {
        const VkExtent3D extent = specimen_level(texture, level).imageExtent;
        count += (double)extent.width * extent.height * extent.depth * texture->image.arrayLayers;
    }
    return count;
}

static void measure_texture(const bench *run, cJSON *table, const tmu_device *device, const row *subject)
{
    show_progress(subject->title);
    const specimen texture = row_specimen(subject);
    tmu_specimen loaded = specimen_load(&texture, device, false);
    texture_recipe recipe = {.image = loaded.image, .view = &texture.view};
    specimen_chain_sampler(&texture, &recipe.chain);
    contest race = {0};
    const contender *entry = contest_enter(&race, make_textures, &recipe);
    contest_run(&race, run->turns);

    table_add_row(table);
    table_put_text(table, "row", subject->title);
    table_put_number(table, "ns a texture", 0, 1e9 * best_seconds(entry) / TEXTURES_A_RUN);
    table_put_number(table, "bytes a texel, tight", 2, (double)specimen_size(&texture) / texel_count(&texture));
    table_put_number(table, "bytes a texel, owned", 2,
                     (double)tmu_image_memory_size(loaded.image) / texel_count(&texture));
    table_put_text(table, "kernel", tmu_texture_kernel_name(loaded.texture));
    specimen_unload(&loaded);
    free(texture.texels);
}

static void upload_image(void *context)
{
    const upload *self = context;
    tmu_image *image = NULL;
    require(tmu_image_from_pixels(self->device, self->pixels->image.format, UPLOAD_SIDE, UPLOAD_SIDE,
                                  self->pixels->texels, 0, &image));
    tmu_image_destroy(image);
}

static void measure_upload(const bench *run, cJSON *table, const tmu_device *device, VkFormat format)
{
    static const char *const columns[] = {"1 thread", "2 threads"};
    show_progress(tmu_format_name(format));
    specimen pixels = specimen_describe(format, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){UPLOAD_SIDE, UPLOAD_SIDE, 1}, 1, 1);
    specimen_fill(&pixels, &(rng){1}, false);
    table_add_row(table);
    table_put_text(table, "format", tmu_format_name(format));
    for (uint32_t cores = 1; cores <= COUNT_OF(columns) && pin_to_cores(cores) == cores; cores++) {
        contest race = {0};
        upload job = {device, &pixels};
        const contender *entry = contest_enter(&race, upload_image, &job);
        contest_run(&race, run->turns);
        table_put_number(table, columns[cores - 1], 0, 1e3 * best_seconds(entry));
    }
    pin_to_cores(1);
    free(pixels.texels);
}

void study_setup(bench *run)
{
    static const VkFormat uploads[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB,
                                       VK_FORMAT_R16G16B16A16_SFLOAT};
    const tmu_device *device = run->devices[run->device_count - 1];
    cJSON *table = table_create(run->report, "textures", "Making and destroying a texture, and its image's memory");
    for (size_t i = 0; i < ROW_COUNT; i++)
        if (run->chosen[i])
            measure_texture(run, table, device, &rows[i]);
    table_print(table, run->markdown);

    table = table_create(run->report, "uploads", "Uploading 4096 x 4096 and building its levels: milliseconds");
    for (size_t i = 0; i < COUNT_OF(uploads); i++)
        measure_upload(run, table, device, uploads[i]);
    table_print(table, run->markdown);
}
