/* A 4x 1920 x 1080 resolve, by tmu and by each driver's vkCmdResolveImage, on one core. */
#include <math.h>
#include <stdlib.h>

#include "common/program.h"
#include "speed/contest.h"
#include "speed/picture.h"
#include "vulkan/resources.h"

enum { WIDTH = 1920, HEIGHT = 1080, PIXELS = WIDTH * HEIGHT };

/* Rounding alone: the drivers round each halving, or decode sRGB approximately. */
static const double tolerance = 2.0;

typedef struct our_resolve {
    tmu_specimen from, to;
} our_resolve;

typedef struct their_resolve {
    const driver *gpu;
    gpu_image from, to;
    VkCommandBuffer commands;
    const contender *entry; /* NULL where the driver is absent */
} their_resolve;

static void resolve_with_tmu(void *context)
{
    const our_resolve *self = context;
    require(tmu_image_resolve(self->from.image, self->to.image, NULL, NULL));
}

static void resolve_with_driver(void *context)
{
    const their_resolve *self = context;
    driver_run(self->gpu, self->commands);
}

static specimen random_frame(VkFormat format, VkSampleCountFlagBits samples)
{
    specimen made = specimen_describe(format, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){WIDTH, HEIGHT, 1}, 1, 1);
    made.image.samples = samples;
    specimen_fill(&made, &(rng){1}, false);
    return made;
}

static void enter_driver(contest *race, const driver *gpu, const specimen *source, their_resolve *resolve)
{
    const VkFormat format = source->image.format;
    const VkImageSubresourceLayers whole = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1};
    const VkImageResolve region = {.srcSubresource = whole, .dstSubresource = whole, .extent = source->image.extent};
    resolve->gpu = gpu;
    resolve->from = gpu_texture_create(gpu, source);
    resolve->to = gpu_target_create(gpu, format, format, (VkExtent2D){WIDTH, HEIGHT}, VK_SAMPLE_COUNT_1_BIT);
    resolve->commands = driver_begin(gpu);
    vkCmdResolveImage(resolve->commands, resolve->from.image, VK_IMAGE_LAYOUT_GENERAL, resolve->to.image,
                      VK_IMAGE_LAYOUT_GENERAL, 1, &region);
    driver_end(resolve->commands);
    driver_run(gpu, resolve->commands); /* compiles its shader */
    resolve->entry = contest_enter(race, resolve_with_driver, resolve);
}

/* Checks the driver's picture against `ours`, and frees its images. */
static void finish_driver(bench *run, const their_resolve *resolve, const uint32_t *ours)
{
    uint32_t *theirs = allocate(PIXELS * sizeof *theirs);
    gpu_target_read(resolve->gpu, &resolve->to, theirs);
    check_agreement(run, tmu_format_name(resolve->to.info.format), resolve->gpu->name,
                    picture_difference(ours, theirs, PIXELS), tolerance);
    free(theirs);
    driver_discard(resolve->gpu, resolve->commands);
    gpu_image_destroy(resolve->gpu, &resolve->from);
    gpu_image_destroy(resolve->gpu, &resolve->to);
}

static void measure(bench *run, cJSON *table, VkFormat format)
{
    show_progress(tmu_format_name(format));
    const specimen source = random_frame(format, VK_SAMPLE_COUNT_4_BIT);
    const specimen target = random_frame(format, VK_SAMPLE_COUNT_1_BIT);
    our_resolve ours[MAX_BACKENDS] = {0};
    their_resolve theirs[DRIVER_COUNT] = {0};
    contest race = {0};
    for (size_t i = 0; i < run->device_count; i++) {
        ours[i] = (our_resolve){specimen_load(&source, run->devices[i], run->wrapped),
                                specimen_load(&target, run->devices[i], run->wrapped)};
        contest_enter(&race, resolve_with_tmu, &ours[i]);
    }
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        if (run->drivers[kind])
            enter_driver(&race, run->drivers[kind], &source, &theirs[kind]);
    contest_run(&race, run->turns);

    require(tmu_image_read(ours[run->device_count - 1].to.image, NULL, target.texels, specimen_size(&target)));
    table_add_row(table);
    table_put_text(table, "format", tmu_format_name(format));
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++) {
        if (!theirs[kind].entry)
            continue;
        table_put_number(table, driver_name(kind), 2, 1e3 * best_seconds(theirs[kind].entry));
        finish_driver(run, &theirs[kind], (const void *)target.texels);
    }
    for (size_t i = 0; i < run->device_count; i++) {
        table_put_number(table, backend_name(run->devices[i]), 2, 1e3 * best_seconds(&race.entries[i]));
        specimen_unload(&ours[i].from);
        specimen_unload(&ours[i].to);
    }
    free(source.texels);
    free(target.texels);
}

void study_resolve(bench *run)
{
    cJSON *table = table_create(run->report, "resolve",
                                run->wrapped ? "Resolving 1920 x 1080 at 4x: milliseconds; wrapped images"
                                             : "Resolving 1920 x 1080 at 4x: milliseconds; owned images");
    measure(run, table, VK_FORMAT_R8G8B8A8_UNORM);
    measure(run, table, VK_FORMAT_R8G8B8A8_SRGB);
    table_print(table, run->markdown);
}
