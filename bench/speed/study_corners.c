/* What the rows leave out: other filters and operations, everyday states, and packed pixels. */
#include <math.h>
#include <stdlib.h>

#include "common/program.h"
#include "speed/caller.h"
#include "speed/match.h"

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM
#define SIZE 1024, 1024
#define CLAMPED .address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE

static const row corners[] = {
    {"min", "R32F min", VK_FORMAT_R32_SFLOAT, SIZE, CLAMPED, .reduction = VK_SAMPLER_REDUCTION_MODE_MIN,
     .twin = "compare"},
    {"max", "R8 max", VK_FORMAT_R8_UNORM, SIZE, CLAMPED, .reduction = VK_SAMPLER_REDUCTION_MODE_MAX, .twin = "r8"},
    {"max-rgba8", "RGBA8 max", RGBA8, SIZE, .reduction = VK_SAMPLER_REDUCTION_MODE_MAX, .twin = "bilinear"},
    {"mixed-clamp", "s clamped, t repeating", RGBA8, SIZE, CLAMPED, .t_repeats = true, .twin = "bilinear"},
    {"mixed-mirror", "s mirrored, t repeating", RGBA8, 1000, 750, .address = VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT,
     .t_repeats = true, .twin = "mirrored"},
    {"cubic", "cubic", RGBA8, SIZE, .cubic = true, .twin = "bilinear"},
    {"gather", "gather", RGBA8, SIZE, .operation = SCENE_GATHER, .twin = "bilinear"},
    {"fetch", "fetch", RGBA8, SCENE_FETCH_SIDE, SCENE_FETCH_SIDE, .nearest = true, .operation = SCENE_FETCH,
     .twin = "nearest"},
    {"offset", "offset", RGBA8, SIZE, .operation = SCENE_OFFSET, .twin = "bilinear"},
    {"projection", "projection", RGBA8, SIZE, .operation = SCENE_PROJECT, .twin = "bilinear"},
    {"bias", "bias", RGBA8, SIZE, .trilinear = true, .operation = SCENE_BIAS, .twin = "trilinear"},
    {"gradients", "gradients", RGBA8, SIZE, .trilinear = true, .gradients = true, .twin = "trilinear"},
    {"wrapped-bc1", "wrapped BC1 trilinear", VK_FORMAT_BC1_RGBA_UNORM_BLOCK, SIZE, .trilinear = true, .wrapped = true,
     .twin = "bc1"},
    {"wrapped-bc7", "wrapped BC7", VK_FORMAT_BC7_UNORM_BLOCK, SIZE, .wrapped = true, .twin = "bc7"},

    {"tile-nearest", "16 x 16 nearest", RGBA8, 16, 16, .nearest = true, .twin = "nearest"},
    {"tile-bilinear", "32 x 32", RGBA8, 32, 32, .twin = "bilinear"},
    {"magnified", "1000 x 750, magnified 4 times", RGBA8, 1000, 750, CLAMPED, .density = 0.25f, .twin = "bilinear"},
    {"nearest-mips", "bilinear, nearest level", RGBA8, SIZE, .trilinear = true, .nearest_mips = true,
     .twin = "trilinear"},
    {"point-mips", "nearest, nearest level", RGBA8, SIZE, .nearest = true, .trilinear = true, .nearest_mips = true,
     .twin = "trilinear"},
    {"array", "2D array", RGBA8, SIZE, .shape = SHAPE_ARRAY, .twin = "bilinear"},
    {"table-1d", "colour table of 256 x 1", RGBA8, 256, 1, CLAMPED, .density = 0.5f, .twin = "bilinear"},
    {"table-3d", "RGBA16F colour table of 33", VK_FORMAT_R16G16B16A16_SFLOAT, 33, 33, .shape = SHAPE_VOLUME, CLAMPED,
     .density = 0.06f, .twin = "volume"},
    {"rg8", "RG8", VK_FORMAT_R8G8_UNORM, SIZE, .twin = "bilinear"},
    {"r5g6b5", "R5G6B5", VK_FORMAT_R5G6B5_UNORM_PACK16, SIZE, .twin = "bilinear"},
    {"b10g11r11", "B10G11R11", VK_FORMAT_B10G11R11_UFLOAT_PACK32, SIZE, .twin = "bilinear"},
};

/* The texture has the format of the pixels. */
static const row packed[] = {
    {"packed-rgba8", "RGBA8 bilinear", RGBA8, SIZE, .core = false},
    {"packed-nearest", "RGBA8 nearest", RGBA8, SIZE, .nearest = true},
    {"packed-trilinear", "RGBA8 trilinear", RGBA8, SIZE, .trilinear = true},
    {"packed-srgb", "sRGB bilinear", VK_FORMAT_R8G8B8A8_SRGB, SIZE, .core = false},
    {"packed-r5g6b5", "R5G6B5 bilinear", VK_FORMAT_R5G6B5_UNORM_PACK16, SIZE, .core = false},
    {"packed-rgba16f", "RGBA16F bilinear", VK_FORMAT_R16G16B16A16_SFLOAT, SIZE, .core = false},
};

const row *corner_row_at(size_t index)
{
    if (index < COUNT_OF(corners))
        return &corners[index];
    return index - COUNT_OF(corners) < COUNT_OF(packed) ? &packed[index - COUNT_OF(corners)] : NULL;
}

static void time_corner(bench *run, cJSON *table, const row *subject)
{
    const result measured = match_play(run, subject);
    put_result(run, table, subject->title, &measured, faster_driver(&measured));
    table_put_text(table, "twin", subject->twin);
    for (size_t i = 0; i < run->device_count; i++) {
        char column[32];
        snprintf(column, sizeof column, "%s / twin", backend_name(run->devices[i]));
        table_put_number(table, column, 2, measured.rates[FIRST_BACKEND + i] / measured.twin_rates[i]);
    }
}

/* The two pictures are apart by the rounding of the pixels' format. */
static void time_packed(bench *run, cJSON *table, const tmu_device *device, const row *subject)
{
    const specimen texture = row_specimen(subject);
    tmu_specimen loaded = specimen_load(&texture, device, run->wrapped);
    course *path = course_create(subject);
    caller planes = {CALL_PLANES,  path,          .texture = loaded.texture,
                     .count = 128, .stride = 128, .format = subject->format};
    caller pixels = planes;
    pixels.kind = CALL_PACKED;
    contest race = {0};
    const contender *theirs = caller_enter(&race, &planes);
    const contender *ours = caller_enter(&race, &pixels);
    contest_run(&race, run->turns);
    check_callers(run, subject->title, planes, pixels, 4.0);

    table_add_row(table);
    table_put_text(table, "row", subject->title);
    table_put_text(table, "backend", backend_name(device));
    table_put_number(table, "planes", 2, sample_nanoseconds(theirs));
    table_put_number(table, "packed", 2, sample_nanoseconds(ours));
    table_put_number(table, "ratio", 2, best_seconds(ours) / best_seconds(theirs));
    free(path);
    specimen_unload(&loaded);
    free(texture.texels);
}

void study_corners(bench *run)
{
    cJSON *table = NULL;
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        if (!run->chosen[i])
            continue;
        table = table ? table : match_table(run, "corners", "Corners");
        time_corner(run, table, &corners[i]);
    }
    if (table)
        table_print(table, run->markdown);

    table = NULL;
    for (size_t i = 0; i < COUNT_OF(packed); i++) {
        if (!run->chosen[COUNT_OF(corners) + i])
            continue;
        table = table ? table
                      : table_create(run->report, "packed",
                                     "Packed to the texture's own format: nanoseconds a sample, and the time over the "
                                     "planes'; 128 a call");
        for (size_t k = 0; k < run->device_count; k++)
            time_packed(run, table, run->devices[k], &packed[i]);
    }
    if (table)
        table_print(table, run->markdown);
}
