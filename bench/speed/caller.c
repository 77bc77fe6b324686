/* The course, and a loop over it for each kind of call. Colours go to a buffer that stays in the nearest cache. */
#include "speed/caller.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "speed/picture.h"

enum { TILE_WIDTH = 16, TILE_HEIGHT = 8, RUN = 256, PADDING = 80 };

typedef struct slope {
    float dsdx, dtdx, dsdy, dtdy;
} slope;

/* The padding keeps the arrays from lying a multiple of 4 KiB apart. */
struct course {
    float s[COURSE_SAMPLES + PADDING], t[COURSE_SAMPLES + PADDING], r[COURSE_SAMPLES + PADDING];
    float lod[COURSE_SAMPLES + PADDING], dref[RUN];
    slope slopes[COURSE_SAMPLES / 4];
};

/* The scene's plane, tilted as far as over the scene's full height. */
static void place_sample(course *path, const scene *view, uint32_t i)
{
    const uint32_t tile = i / (TILE_WIDTH * TILE_HEIGHT);
    const uint32_t quad = i % (TILE_WIDTH * TILE_HEIGHT) / 4;
    const uint32_t column = tile % (COURSE_SIDE / TILE_WIDTH) * TILE_WIDTH + quad % (TILE_WIDTH / 2) * 2 + i % 2;
    const uint32_t line = tile / (COURSE_SIDE / TILE_WIDTH) * TILE_HEIGHT + quad / (TILE_WIDTH / 2) * 2 + i / 2 % 2;
    const float x = (float)column + 0.5f;
    const float y = (float)line + 0.5f;
    const float w = 1.0f + view->w_per_y * y * SCENE_SIDE / COURSE_SIDE;
    path->s[i] = SCENE_ORIGIN_S + (view->s_per_x * x + view->s_per_y * y) / w;
    path->t[i] = SCENE_ORIGIN_T + (view->t_per_x * x + view->t_per_y * y) / w;
    path->r[i] = path->s[i] * 0.5f + 0.3f;
}

static void measure_quad(course *path, const row *subject, size_t first)
{
    const float *s = path->s + first;
    const float *t = path->t + first;
    const float width = (float)subject->width;
    const float height = (float)subject->height;
    const slope d = path->slopes[first / 4] = (slope){s[1] - s[0], t[1] - t[0], s[2] - s[0], t[2] - t[0]};
    const float lod = log2f(fmaxf(hypotf(d.dsdx * width, d.dtdx * height), hypotf(d.dsdy * width, d.dtdy * height)));
    for (size_t i = first; i < first + 4; i++)
        path->lod[i] = subject->trilinear ? lod : 0.0f;
}

course *course_create(const row *subject)
{
    course *path = allocate(sizeof *path);
    const scene view = row_scene(subject);
    for (uint32_t i = 0; i < COURSE_SAMPLES; i++)
        place_sample(path, &view, i);
    for (size_t i = 0; i < COURSE_SAMPLES; i += 4)
        measure_quad(path, subject, i);
    for (size_t i = 0; i < RUN; i++)
        path->dref[i] = SCENE_DREF;
    return path;
}

typedef union colors {
    hand_color by_hand[RUN];
    tmu_vec4 by_tmu[RUN];
    float planes[4][RUN + PADDING];
} colors;

/* The short calls on RUN samples, from `first`. */
static void call_short(const caller *job, size_t first, colors *out)
{
    const tmu_texture *texture = job->texture;
    const hand_texture *hand = job->hand;
    const float *s = job->path->s + first;
    const float *t = job->path->t + first;
    const float *r = job->path->r + first;
    const float *lod = job->path->lod + first;
    const slope *d = job->path->slopes + first / 4;
    switch (job->kind) {
    case CALL_HAND:
        for (size_t i = 0; i < RUN; i++)
            out->by_hand[i] = hand_sample(hand, s[i], t[i], lod[i]);
        break;
    case CALL_HAND_GRAD:
        for (size_t i = 0; i < RUN; i++)
            out->by_hand[i] =
                hand_sample_grad(hand, s[i], t[i], d[i / 4].dsdx, d[i / 4].dtdx, d[i / 4].dsdy, d[i / 4].dtdy);
        break;
    case CALL_2D:
        for (size_t i = 0; i < RUN; i++)
            out->by_tmu[i] = tmu_sample_2d(texture, s[i], t[i], lod[i]);
        break;
    case CALL_2D_GRAD:
        for (size_t i = 0; i < RUN; i++)
            out->by_tmu[i] =
                tmu_sample_2d_grad(texture, s[i], t[i], d[i / 4].dsdx, d[i / 4].dtdx, d[i / 4].dsdy, d[i / 4].dtdy);
        break;
    case CALL_3D:
        for (size_t i = 0; i < RUN; i++)
            out->by_tmu[i] = tmu_sample_3d(texture, s[i], t[i], r[i], lod[i]);
        break;
    case CALL_SHADOW:
        for (size_t i = 0; i < RUN; i++)
            out->by_tmu[i].r = tmu_sample_shadow(texture, s[i], t[i], SCENE_DREF);
        break;
    default:
        for (size_t i = 0; i < RUN; i += 4)
            if (tmu_sample_quad(texture, s + i, t + i, out->by_tmu + i) != VK_SUCCESS)
                fail("%s", tmu_last_error());
    }
}

static uint32_t rgba8(tmu_vec4 color)
{
    const float channels[] = {color.r, color.g, color.b, color.a};
    uint32_t pixel = 0;
    for (size_t c = 0; c < 4; c++)
        pixel |= (uint32_t)lrintf(fminf(fmaxf(channels[c], 0.0f), 1.0f) * 255.0f) << 8 * c;
    return pixel;
}

static void run_short_calls(const caller *job, colors *out)
{
    for (size_t first = 0; first < COURSE_SAMPLES; first += RUN) {
        call_short(job, first, out);
        for (size_t i = 0; job->picture && i < RUN; i++)
            job->picture[first + i] = rgba8(out->by_tmu[i]);
    }
}

/* Packed pixels are read back as a texture, whatever their format. */
static void keep_batch(const caller *job, colors *out, uint32_t *pixels)
{
    colors unpacked;
    if (job->kind == CALL_PACKED) {
        int32_t columns[RUN];
        for (int32_t i = 0; i < RUN; i++)
            columns[i] = i;
        tmu_specimen packed = {0};
        require(tmu_image_wrap_pixels(NULL, job->format, job->count, 1, out, 0, &packed.image));
        require(tmu_texture_create(packed.image, NULL, NULL, &packed.texture));
        out = &unpacked;
        require(tmu_fetch(packed.texture, &(tmu_indices){.x = columns}, job->count,
                          &(tmu_planes){out->planes[0], out->planes[1], out->planes[2], out->planes[3]}));
        specimen_unload(&packed);
    }
    for (size_t i = 0; i < job->count; i++)
        pixels[i] = rgba8((tmu_vec4){out->planes[0][i], out->planes[1][i], out->planes[2][i], out->planes[3][i]});
}

static void run_batches(const caller *job, colors *out)
{
    const course *path = job->path;
    const tmu_planes planes = {out->planes[0], out->planes[1], out->planes[2], out->planes[3]};
    tmu_coords coords = {.dref = path->dref, .lod_mode = job->quads ? TMU_LOD_QUAD : TMU_LOD_EXPLICIT};
    for (size_t first = 0; first + job->stride <= COURSE_SAMPLES; first += job->stride) {
        coords.s = path->s + first;
        coords.t = path->t + first;
        coords.r = coords.layer = path->r + first;
        coords.lod = job->quads ? NULL : path->lod + first;
        const VkResult result = job->kind == CALL_PACKED
                                    ? tmu_sample_packed(job->texture, &coords, job->count, job->format, out)
                                    : tmu_sample(job->texture, &coords, job->count, &planes);
        if (result != VK_SUCCESS)
            fail("%s", tmu_last_error());
        if (job->picture)
            keep_batch(job, out, job->picture + first);
    }
}

static void run_caller(void *context)
{
    const caller *job = context;
    _Alignas(64) colors out = {0};
    if (job->kind == CALL_PLANES || job->kind == CALL_PACKED)
        run_batches(job, &out);
    else
        run_short_calls(job, &out);
}

const contender *caller_enter(contest *race, caller *job)
{
    return contest_enter(race, run_caller, job);
}

double sample_nanoseconds(const contender *entry)
{
    return best_seconds(entry) * 1e9 / COURSE_SAMPLES;
}

double call_nanoseconds(const contender *entry)
{
    const caller *job = entry->context;
    const uint32_t calls = COURSE_SAMPLES / job->stride;
    return best_seconds(entry) * 1e9 / calls;
}

void check_callers(bench *run, const char *work, caller ours, caller theirs, double tolerance)
{
    static const char *const names[] = {
        "the hand-written sampler", "the hand-written sampler", "tmu_sample_2d", "tmu_sample_2d_grad", "tmu_sample_3d",
        "tmu_sample_shadow",        "tmu_sample_quad",          "tmu_sample",    "tmu_sample_packed"};
    uint32_t *pictures = allocate(2 * sizeof(uint32_t[COURSE_SAMPLES]));
    ours.picture = pictures;
    theirs.picture = pictures + COURSE_SAMPLES;
    run_caller(&ours);
    run_caller(&theirs);
    for (size_t i = 0; theirs.kind == CALL_SHADOW && i < COURSE_SAMPLES; i++)
        ours.picture[i] &= 0xFF;
    check_agreement(run, work, names[theirs.kind], picture_difference(ours.picture, theirs.picture, COURSE_SAMPLES),
                    tolerance);
    free(pictures);
}
