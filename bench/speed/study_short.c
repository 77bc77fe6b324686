/* Short calls: against the hand-written sampler, other textures against RGBA8, and ragged counts against whole ones. */
#include <math.h>
#include <stdlib.h>

#include "common/program.h"
#include "speed/caller.h"

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM
#define SRGB8 VK_FORMAT_R8G8B8A8_SRGB
#define HALF4 VK_FORMAT_R16G16B16A16_SFLOAT
#define SIZE 1000, 750
#define CLAMPED .address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE

enum { FILTERS = 3, BATCH = 128 };

/* The first three are in the order of hand_filter. */
static const row hand_rows[] = {
    {"nearest", "nearest", RGBA8, SIZE, .core = true, .nearest = true},
    {"bilinear", "bilinear", RGBA8, SIZE, .core = true},
    {"trilinear", "trilinear", RGBA8, SIZE, .core = true, .trilinear = true},
    {"gradients", "trilinear, by gradients", RGBA8, SIZE, .trilinear = true, .gradients = true},
};

/* Each is timed with each filter. */
static const row twin_rows[] = {
    {"r8", "R8", VK_FORMAT_R8_UNORM, SIZE, .core = false},
    {"rg8", "RG8", VK_FORMAT_R8G8_UNORM, SIZE, .core = false},
    {"rgb8", "RGB8", VK_FORMAT_R8G8B8_UNORM, SIZE, .core = false},
    {"bgra8", "BGRA8", VK_FORMAT_B8G8R8A8_UNORM, SIZE, .core = false},
    {"srgb", "sRGB", SRGB8, SIZE, .core = false},
    {"r5g6b5", "R5G6B5", VK_FORMAT_R5G6B5_UNORM_PACK16, SIZE, .core = false},
    {"rgba4", "R4G4B4A4", VK_FORMAT_R4G4B4A4_UNORM_PACK16, SIZE, .core = false},
    {"r16f", "R16F", VK_FORMAT_R16_SFLOAT, SIZE, .core = false},
    {"rgba16f", "RGBA16F", HALF4, SIZE, .core = false},
    {"r32f", "R32F", VK_FORMAT_R32_SFLOAT, SIZE, .core = false},
    {"rgba32f", "RGBA32F", VK_FORMAT_R32G32B32A32_SFLOAT, SIZE, .core = false},
    {"shadow16", "D16 compare", VK_FORMAT_D16_UNORM, SIZE, .compare = true},
    {"shadow32", "D32 compare", VK_FORMAT_D32_SFLOAT, SIZE, .compare = true},
    {"bc1", "BC1", VK_FORMAT_BC1_RGBA_UNORM_BLOCK, SIZE, .core = false},
    {"bc7", "BC7 sRGB", VK_FORMAT_BC7_SRGB_BLOCK, SIZE, .core = false},
    {"wrapped", "wrapped", RGBA8, SIZE, .wrapped = true},
    {"wrapped-srgb", "wrapped sRGB", SRGB8, SIZE, .wrapped = true},
    {"square", "1024 x 1024", RGBA8, 1024, 1024, .core = false},
    {"tile", "16 x 16", RGBA8, 16, 16, .core = false},
    {"clamped", "clamped", RGBA8, SIZE, CLAMPED},
    {"mirrored", "mirrored", RGBA8, SIZE, .address = VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT},
    {"border", "custom border", RGBA8, SIZE, .address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER},
    {"mixed", "s clamped, t repeating", RGBA8, SIZE, CLAMPED, .t_repeats = true},
    {"swizzle", "swizzle GRB1", RGBA8, SIZE,
     .swizzle = {VK_COMPONENT_SWIZZLE_G, VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_B, VK_COMPONENT_SWIZZLE_ONE}},
    {"cube", "cube of 500", RGBA8, 500, 500, .shape = SHAPE_CUBE, CLAMPED},
    {"array", "2D array", RGBA8, SIZE, .shape = SHAPE_ARRAY},
    {"volume", "100 x 100 x 100", RGBA8, 100, 100, .shape = SHAPE_VOLUME},
};

static const row ragged_rows[] = {
    {"ragged-nearest", "nearest", RGBA8, SIZE, .nearest = true},
    {"ragged-bilinear", "bilinear", RGBA8, SIZE, .core = false},
    {"ragged-trilinear", "trilinear", RGBA8, SIZE, .trilinear = true},
};

const row *short_row_at(size_t index)
{
    if (index < COUNT_OF(hand_rows))
        return &hand_rows[index];
    index -= COUNT_OF(hand_rows);
    if (index < COUNT_OF(twin_rows))
        return &twin_rows[index];
    index -= COUNT_OF(twin_rows);
    return index < COUNT_OF(ragged_rows) ? &ragged_rows[index] : NULL;
}

/* A row's texture and course on one backend, and the calls that it takes. */
typedef struct subject_calls {
    specimen texture;
    tmu_specimen loaded;
    course *path;
    caller pixel, quad, batch;
} subject_calls;

static call_kind pixel_call(const row *subject)
{
    if (subject->compare)
        return CALL_SHADOW;
    if (subject->shape != SHAPE_FLAT)
        return CALL_3D;
    return subject->gradients ? CALL_2D_GRAD : CALL_2D;
}

static subject_calls calls_create(const bench *run, const tmu_device *device, const row *subject)
{
    subject_calls made = {.texture = row_specimen(subject), .path = course_create(subject)};
    made.loaded = specimen_load(&made.texture, device, run->wrapped || subject->wrapped);
    made.batch = (caller){CALL_PLANES,    made.path,       .texture = made.loaded.texture,
                          .count = BATCH, .stride = BATCH, .quads = subject->gradients,
                          .format = RGBA8};
    made.pixel = made.quad = made.batch;
    made.pixel.kind = pixel_call(subject);
    made.quad.kind = CALL_QUAD;
    return made;
}

static void calls_destroy(subject_calls *calls)
{
    specimen_unload(&calls->loaded);
    free(calls->path);
    free(calls->texture.texels);
}

/* Each short call must give the picture of a batch with its inputs. */
static void check_calls(bench *run, const row *subject, const subject_calls *calls, bool with_quad)
{
    check_callers(run, subject->title, calls->batch, calls->pixel, 0.0);
    caller in_quads = calls->batch;
    in_quads.quads = true;
    if (with_quad)
        check_callers(run, subject->title, in_quads, calls->quad, 0.0);
}

static void race_the_hand(bench *run, cJSON *table, const tmu_device *device, const row *subject)
{
    static const char *const columns[][2] = {{"pixel", "pixel ratio"}, {"quad", "quad ratio"}, {"128", "128 ratio"}};
    subject_calls calls = calls_create(run, device, subject);
    const hand_texture by_hand = row_hand_texture(subject, &calls.texture);
    caller hand = {subject->gradients ? CALL_HAND_GRAD : CALL_HAND, calls.path, .hand = &by_hand};
    contest race = {0};
    const contender *ours[] = {caller_enter(&race, &calls.pixel), NULL, NULL};
    ours[1] = caller_enter(&race, &calls.quad);
    ours[2] = caller_enter(&race, &calls.batch);
    const contender *theirs = caller_enter(&race, &hand);
    contest_run(&race, run->turns);
    check_calls(run, subject, &calls, true);
    check_callers(run, subject->title, calls.batch, hand, 2.0);

    table_add_row(table);
    table_put_text(table, "row", subject->title);
    table_put_text(table, "backend", backend_name(device));
    table_put_number(table, "by hand", 2, sample_nanoseconds(theirs));
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        table_put_number(table, columns[i][0], 2, sample_nanoseconds(ours[i]));
    for (size_t i = 0; i < COUNT_OF(ours); i++)
        table_put_number(table, columns[i][1], 2, best_seconds(theirs) / best_seconds(ours[i]));
    calls_destroy(&calls);
}

static void time_against_hand(bench *run, cJSON *table, const row *subject)
{
    for (size_t i = 0; i < run->device_count; i++)
        race_the_hand(run, table, run->devices[i], subject);
}

static const tmu_device *fastest_device(const bench *run)
{
    return run->devices[run->device_count - 1];
}

typedef struct twin_ratios {
    double pixel, quad;
} twin_ratios;

/* The twin reads as many levels, so only a volume's two slices are divided out. */
static twin_ratios race_the_twin(bench *run, row subject, const row *twin)
{
    subject.nearest = twin->nearest;
    subject.trilinear = twin->trilinear;
    if (subject.compare && subject.trilinear)
        return (twin_ratios){NAN, NAN};
    const bool with_quad = pixel_call(&subject) == CALL_2D;
    subject_calls ours = calls_create(run, fastest_device(run), &subject);
    subject_calls theirs = calls_create(run, fastest_device(run), twin);
    contest race = {0};
    const contender *pixel = caller_enter(&race, &ours.pixel);
    const contender *twin_pixel = caller_enter(&race, &theirs.pixel);
    const contender *quad = with_quad ? caller_enter(&race, &ours.quad) : NULL;
    const contender *twin_quad = with_quad ? caller_enter(&race, &theirs.quad) : NULL;
    contest_run(&race, run->turns);
    check_calls(run, &subject, &ours, with_quad);
    calls_destroy(&ours);
    calls_destroy(&theirs);
    const double slices = subject.shape == SHAPE_VOLUME && !subject.nearest ? 2.0 : 1.0;
    return (twin_ratios){best_seconds(pixel) / best_seconds(twin_pixel) / slices,
                         best_seconds(quad) / best_seconds(twin_quad)};
}

static void time_against_twin(bench *run, cJSON *table, const row *subject)
{
    static const char *const quad_columns[FILTERS] = {"quad nearest", "quad bilinear", "quad trilinear"};
    twin_ratios ratios[FILTERS];
    table_add_row(table);
    table_put_text(table, "row", subject->title);
    for (size_t i = 0; i < FILTERS; i++) {
        ratios[i] = race_the_twin(run, *subject, &hand_rows[i]);
        table_put_number(table, hand_rows[i].name, 2, ratios[i].pixel);
    }
    for (size_t i = 0; i < FILTERS; i++)
        table_put_number(table, quad_columns[i], 2, ratios[i].quad);
}

static uint32_t vector_lanes(const tmu_device *device)
{
    switch (tmu_device_backend(device)) {
    case TMU_BACKEND_PLAIN:
        return 1;
    case TMU_BACKEND_AVX2:
        return 8;
    case TMU_BACKEND_AVX512:
        return 16;
    default:
        return 4;
    }
}

/* Both start each call at the same place, so they meet the same texels. */
static void race_the_whole(const bench *run, cJSON *table, caller ragged, const char *const columns[2])
{
    caller whole = ragged;
    whole.count = whole.stride;
    contest race = {0};
    const contender *ours = caller_enter(&race, &ragged);
    const contender *theirs = caller_enter(&race, &whole);
    contest_run(&race, run->turns);
    table_put_number(table, columns[0], 1, call_nanoseconds(ours));
    table_put_number(table, columns[1], 2, best_seconds(ours) / best_seconds(theirs));
}

static void time_ragged(bench *run, cJSON *table, const row *subject)
{
    static const uint32_t counts[] = {1, 2, 3, 4, 7, 9, 15, 17, 30, 100, 129};
    const uint32_t lanes = vector_lanes(fastest_device(run));
    subject_calls calls = calls_create(run, fastest_device(run), subject);
    for (size_t i = 0; i < COUNT_OF(counts); i++) {
        caller job = calls.batch;
        job.count = counts[i];
        job.stride = (counts[i] + lanes - 1) / lanes * lanes;
        table_add_row(table);
        table_put_text(table, "row", subject->title);
        table_put_number(table, "count", 0, job.count);
        table_put_number(table, "whole", 0, job.stride);
        race_the_whole(run, table, job, (const char *[]){"planes", "planes ratio"});
        job.kind = CALL_PACKED;
        race_the_whole(run, table, job, (const char *[]){"packed", "packed ratio"});
    }
    calls_destroy(&calls);
}

static const struct {
    const char *name, *title;
    size_t row_count;
    void (*time)(bench *run, cJSON *table, const row *subject);
    bool every_backend;
} parts[] = {
    {"short", "Short calls on RGBA8: nanoseconds a sample, and the speed over the hand-written sampler's",
     COUNT_OF(hand_rows), time_against_hand, true},
    {"short twins", "Short calls on other textures: the time over RGBA8's, for each level or slice read",
     COUNT_OF(twin_rows), time_against_twin, false},
    {"ragged", "Ragged counts: nanoseconds a call, and the time over that of the next whole number of vectors",
     COUNT_OF(ragged_rows), time_ragged, false},
};

void study_short(bench *run)
{
    size_t index = 0;
    for (size_t part = 0; part < COUNT_OF(parts); part++) {
        char title[256];
        snprintf(title, sizeof title, "%s; %s%s%s images", parts[part].title,
                 parts[part].every_backend ? "" : backend_name(fastest_device(run)),
                 parts[part].every_backend ? "" : ", ", run->wrapped ? "wrapped" : "owned");
        cJSON *table = NULL;
        for (const size_t end = index + parts[part].row_count; index < end; index++) {
            if (!run->chosen[index])
                continue;
            show_progress(short_row_at(index)->title);
            table = table ? table : table_create(run->report, parts[part].name, title);
            parts[part].time(run, table, short_row_at(index));
        }
        if (table)
            table_print(table, run->markdown);
    }
}
