/* The renderer's loop round tmu_sample. It walks 4 x 4 tiles within bins, makes a tile's 128 coordinates, samples
 * them and sums them. The compiler vectorises it; DRAW_FRAME names the copy for one instruction set. */
#include "speed/frame.h"

#include <string.h>

#include "common/program.h"
#include "speed/bare.h"

enum {
    TILE_SIDE = 4,
    TILE_PIXELS = TILE_SIDE * TILE_SIDE,
    TILE_SAMPLES = TILE_PIXELS * SCENE_TAPS,
    BIN_SIDE = 64,
    BIN_TILES = BIN_SIDE * BIN_SIDE / TILE_PIXELS,
    BINS = SCENE_PIXELS / (BIN_SIDE * BIN_SIDE),
    /* The padding keeps the arrays from lying a multiple of 4 KiB apart, where loads would wait on stores. */
    STRIDE = MAX_BATCH + TILE_SAMPLES + TILE_PIXELS
};

/* Left rolled, a loop over a tile's pixels becomes whole vectors; unrolled first, it may stay scalar. */
#define FOR_EACH_PIXEL(i) _Pragma("GCC unroll 2") for (size_t i = 0; (i) < TILE_PIXELS; (i)++)

/* A tile is four quads. */
static const int32_t pixel_x[TILE_PIXELS] = {0, 1, 0, 1, 2, 3, 2, 3, 0, 1, 0, 1, 2, 3, 2, 3};
static const int32_t pixel_y[TILE_PIXELS] = {0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 3, 3, 2, 2, 3, 3};

/* Sample `tap` of a tile's pixel i is at tap * TILE_PIXELS + i. */
typedef struct arrays {
    _Alignas(64) float s[STRIDE], t[STRIDE], color[4][STRIDE], r[STRIDE], dref[STRIDE], ddx[3][STRIDE], ddy[3][STRIDE];
    _Alignas(64) float q[STRIDE], bias[STRIDE];
    _Alignas(64) int32_t x[STRIDE], y[STRIDE];
} arrays;

typedef struct call {
    tmu_coords coords;
    tmu_planes planes;
    tmu_indices indices;
} call;

typedef struct place {
    int32_t x, y;
} place;

/* Each pixel's first sample, and 1 / w. */
typedef struct tile {
    _Alignas(64) float s[TILE_PIXELS], t[TILE_PIXELS], depth[TILE_PIXELS];
} tile;

static place tile_place(uint32_t bin, uint32_t index)
{
    const uint32_t bins_across = SCENE_SIDE / BIN_SIDE;
    const uint32_t tiles_across = BIN_SIDE / TILE_SIDE;
    return (place){(int32_t)(bin % bins_across * BIN_SIDE + index % tiles_across * TILE_SIDE),
                   (int32_t)(bin / bins_across * BIN_SIDE + index / tiles_across * TILE_SIDE)};
}

static void start_hashed(place corner, tile *restrict first)
{
    FOR_EACH_PIXEL(i)
    {
        uint32_t bits = (uint32_t)((corner.y + pixel_y[i]) * SCENE_SIDE + corner.x + pixel_x[i]) * 0x9E3779B1u;
        bits = (bits ^ (bits >> 15)) * 0x85EBCA77u;
        bits ^= bits >> 13;
        first->s[i] = (float)(int32_t)(bits & 0xFFFFu) * 0x1p-16f;
        first->t[i] = (float)(int32_t)(bits >> 16) * 0x1p-16f;
        first->depth[i] = 1.0f;
    }
}

static inline void start_on_plane(const scene *view, place corner, bool tilted, tile *restrict first)
{
    FOR_EACH_PIXEL(i)
    {
        const float x = (float)(corner.x + pixel_x[i]) + 0.5f;
        const float y = (float)(corner.y + pixel_y[i]) + 0.5f;
        const float depth = tilted ? 1.0f / (1.0f + view->w_per_y * y) : 1.0f;
        first->s[i] = SCENE_ORIGIN_S + (view->s_per_x * x + view->s_per_y * y) * depth;
        first->t[i] = SCENE_ORIGIN_T + (view->t_per_x * x + view->t_per_y * y) * depth;
        first->depth[i] = depth;
    }
}

/* Gives each of a pixel's samples its value plus `step` for each tap. */
static inline void spread(const float *restrict pixels, float step, float *restrict samples)
{
    FOR_EACH_PIXEL(i)
    {
#pragma GCC unroll 8
        for (size_t tap = 0; tap < SCENE_TAPS; tap++)
            samples[tap * TILE_PIXELS + i] = pixels[i] + (float)tap * step;
    }
}

static void make_gradients(const frame *job, const tile *first, arrays *batch, size_t at)
{
    const scene view = job->view;
    _Alignas(64) float ddx[3][TILE_PIXELS];
    _Alignas(64) float ddy[3][TILE_PIXELS];
    FOR_EACH_PIXEL(i)
    {
        ddx[0][i] = view.s_per_x * first->depth[i];
        ddx[1][i] = view.t_per_x * first->depth[i];
        ddy[0][i] = (view.s_per_y - (first->s[i] - SCENE_ORIGIN_S) * view.w_per_y) * first->depth[i];
        ddy[1][i] = (view.t_per_y - (first->t[i] - SCENE_ORIGIN_T) * view.w_per_y) * first->depth[i];
        ddx[2][i] = ddx[0][i] * 0.5f;
        ddy[2][i] = ddy[0][i] * 0.5f;
    }
    for (size_t axis = 0; axis < (job->solid ? 3u : 2u); axis++) {
        spread(ddx[axis], 0.0f, batch->ddx[axis] + at);
        spread(ddy[axis], 0.0f, batch->ddy[axis] + at);
    }
}

static void make_divisors(place corner, arrays *batch, size_t at)
{
    _Alignas(64) float q[TILE_PIXELS];
    FOR_EACH_PIXEL(i)
    q[i] = 1.0f + SCENE_Q_PER_Y * ((float)(corner.y + pixel_y[i]) + 0.5f);
    spread(q, 0.0f, batch->q + at);
}

/* As `spread`, but gives texels' indices. The 1 keeps the number positive. */
static inline void spread_indices(const float *restrict pixels, int32_t *restrict samples)
{
    FOR_EACH_PIXEL(i)
    {
#pragma GCC unroll 8
        for (size_t tap = 0; tap < SCENE_TAPS; tap++)
            samples[tap * TILE_PIXELS + i] =
                (int32_t)((pixels[i] + (float)tap * SCENE_TAP_STEP + 1.0f) * SCENE_FETCH_SIDE) & (SCENE_FETCH_SIDE - 1);
    }
}

static void make_coordinates(const frame *job, place corner, arrays *batch, size_t at)
{
    tile first;
    if (job->view.hashed)
        start_hashed(corner, &first);
    else if (job->view.mipmapped)
        start_on_plane(&job->view, corner, true, &first);
    else
        start_on_plane(&job->view, corner, false, &first);
    if (job->view.operation == SCENE_FETCH) {
        spread_indices(first.s, batch->x + at);
        spread_indices(first.t, batch->y + at);
        return;
    }
    if (job->view.operation == SCENE_PROJECT)
        make_divisors(corner, batch, at);
    spread(first.s, SCENE_TAP_STEP, batch->s + at);
    spread(first.t, SCENE_TAP_STEP, batch->t + at);
    if (job->solid) {
        _Alignas(64) float r[TILE_PIXELS];
        FOR_EACH_PIXEL(i)
        r[i] = first.s[i] * 0.5f + 0.3f;
        spread(r, SCENE_TAP_STEP * 0.5f, batch->r + at);
    }
    if (job->gradients)
        make_gradients(job, &first, batch, at);
}

static inline float sample_value(const float *sample, bool integer)
{
    int32_t bits = 0;
    memcpy(&bits, sample, sizeof bits);
    return integer ? (float)bits : *sample;
}

/* The mean of one pixel's samples in a plane, as an 8-bit code. */
static inline uint32_t mean_code(const float *samples, bool integer)
{
    float sum = sample_value(samples, integer);
#pragma GCC unroll 8
    for (size_t tap = 1; tap < SCENE_TAPS; tap++)
        sum += sample_value(samples + tap * TILE_PIXELS, integer);
    float code = sum * (255.0f / SCENE_TAPS) + 0.5f;
    code = code > 0.0f ? code : 0.0f;
    code = code < 255.0f ? code : 255.0f;
    return (uint32_t)(int32_t)code;
}

static inline void sum_planes(const arrays *batch, size_t at, bool red_alone, bool integer, uint32_t *restrict pixels)
{
    FOR_EACH_PIXEL(i)
    {
        pixels[i] = mean_code(&batch->color[0][at + i], integer);
        if (!red_alone)
            pixels[i] |= mean_code(&batch->color[1][at + i], integer) << 8 |
                         mean_code(&batch->color[2][at + i], integer) << 16 |
                         mean_code(&batch->color[3][at + i], integer) << 24;
    }
}

static void store_pixels(const frame *job, place corner, const arrays *batch, size_t at)
{
    _Alignas(64) uint32_t pixels[TILE_PIXELS];
    if (job->integer && job->view.red_alone)
        sum_planes(batch, at, true, true, pixels);
    else if (job->integer)
        sum_planes(batch, at, false, true, pixels);
    else if (job->view.red_alone)
        sum_planes(batch, at, true, false, pixels);
    else
        sum_planes(batch, at, false, false, pixels);
    uint32_t *first = job->picture + (ptrdiff_t)corner.y * SCENE_SIDE + corner.x;
#pragma GCC unroll 8
    for (size_t i = 0; i < TILE_PIXELS; i += 2)
        memcpy(first + (ptrdiff_t)pixel_y[i] * SCENE_SIDE + pixel_x[i], pixels + i, 2 * sizeof *pixels);
}

static call prepare_call(const frame *job, arrays *batch, size_t at)
{
    call made = {.coords = {.s = batch->s + at, .t = batch->t + at, .r = batch->r + at, .dref = batch->dref + at},
                 .planes = {.r = batch->color[0] + at},
                 .indices = {.x = batch->x + at, .y = batch->y + at}};
    made.coords.layer = job->solid ? batch->r + at : NULL;
    made.coords.q = job->view.operation == SCENE_PROJECT ? batch->q + at : NULL;
    made.coords.lod = job->view.operation == SCENE_BIAS ? batch->bias + at : NULL;
    if (job->view.operation == SCENE_OFFSET) {
        made.coords.offset[0] = SCENE_OFFSET_X;
        made.coords.offset[1] = SCENE_OFFSET_Y;
    }
    if (job->view.mipmapped)
        made.coords.lod_mode = job->gradients ? TMU_LOD_GRAD : TMU_LOD_QUAD;
    for (size_t axis = 0; axis < 3; axis++) {
        made.coords.ddx[axis] = batch->ddx[axis] + at;
        made.coords.ddy[axis] = batch->ddy[axis] + at;
    }
    if (!job->view.red_alone)
        made.planes = (tmu_planes){made.planes.r, batch->color[1] + at, batch->color[2] + at, batch->color[3] + at};
    return made;
}

static void sample(const frame *job, const call *calls, size_t count)
{
    for (const call *next = calls; next < calls + count; next++) {
        if (job->bare)
            bare_sample(job->bare, &next->coords, &next->planes);
        else if (job->sample_peer)
            job->sample_peer(job->peer, &next->coords, job->batch, &next->planes);
        else if (job->view.operation == SCENE_GATHER)
            require(tmu_gather(job->texture, &next->coords, 0, job->batch, &next->planes));
        else if (job->view.operation == SCENE_FETCH)
            require(tmu_fetch(job->texture, &next->indices, job->batch, &next->planes));
        else if (tmu_sample(job->texture, &next->coords, job->batch, &next->planes) != VK_SUCCESS)
            fail("%s", tmu_last_error());
    }
}

void DRAW_FRAME(const frame *job, uint32_t share, uint32_t shares)
{
    /* A small batch cuts one tile into several calls; a large one joins several tiles into one. */
    const uint32_t tiles = job->batch > TILE_SAMPLES ? job->batch / TILE_SAMPLES : 1;
    const uint32_t call_count = tiles * TILE_SAMPLES / job->batch;
    arrays batch;
    call calls[TILE_SAMPLES];
    for (size_t i = 0; i < MAX_BATCH; i++) {
        batch.dref[i] = SCENE_DREF;
        batch.bias[i] = SCENE_LOD_BIAS;
    }
    for (size_t i = 0; i < call_count; i++)
        calls[i] = prepare_call(job, &batch, i * job->batch);

    for (uint32_t bin = share; bin < BINS; bin += shares) {
        for (uint32_t first = 0; first < BIN_TILES; first += tiles) {
            for (uint32_t i = 0; i < tiles; i++)
                make_coordinates(job, tile_place(bin, first + i), &batch, (size_t)i * TILE_SAMPLES);
            sample(job, calls, call_count);
            for (uint32_t i = 0; i < tiles; i++)
                store_pixels(job, tile_place(bin, first + i), &batch, (size_t)i * TILE_SAMPLES);
        }
    }
}
