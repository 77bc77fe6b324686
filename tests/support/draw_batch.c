/* Random valid batches. */
#include "draw.h"

#include <float.h>
#include <math.h>
#include <string.h>

typedef enum pattern { SCATTERED, COHERENT, ROUND } pattern;

/* A patch of a surface: where it starts, and how it moves from one pixel to the next. */
typedef struct patch {
    float origin[3], steps[2][3];
    float layer, lod, min_lod, q, dref;
} patch;

typedef struct painter {
    rng *random;
    const ref_state *state;
    pattern style;
    bool inside; /* keep to the middle of the texture, where no address mode matters */
} painter;

static float base_size(const ref_state *state, uint32_t axis)
{
    return (float)ref_level_size(state, (int32_t)state->view.subresourceRange.baseMipLevel,
                                 ref_is_cube(state) ? 0 : axis);
}

/* In the round pattern, a multiple of 1 / `parts`. */
static float draw_number(const painter *brush, float low, float high, float parts)
{
    float value = rng_between(brush->random, low, high);
    return brush->style == ROUND ? floorf(value * parts + 0.5f) / parts : value;
}

static float draw_coordinate(const painter *brush, uint32_t axis)
{
    rng *random = brush->random;
    float parts = (float)(2 << rng_below(random, 8));
    if (brush->inside)
        return draw_number(brush, 0.3f, 0.7f, parts);
    if (rng_one_in(random, 3)) {
        float edge = (float)rng_from_to(random, -1, 2), reach = 2 / base_size(brush->state, axis);
        return edge + draw_number(brush, -reach, reach, 256);
    }
    float reach = rng_one_in(random, 8) ? 20 : rng_one_in(random, 2) ? 2 : 0;
    return draw_number(brush, -reach, 1 + reach, parts);
}

/* Mostly near an edge or a corner, or exactly on one. */
static void draw_direction(const painter *brush, float direction[3])
{
    rng *random = brush->random;
    uint32_t major = rng_below(random, 3);
    for (uint32_t axis = 0; axis < 3; axis++) {
        float length = draw_number(brush, 0, brush->inside ? 0.5f : 1, 4);
        if (!brush->inside && rng_one_in(random, 2))
            length = 1 - length * 2 / base_size(brush->state, 0);
        length = axis == major ? 1 : length;
        direction[axis] = rng_one_in(random, 2) ? -length : length;
    }
}

static void draw_steps(const painter *brush, float steps[2][3])
{
    rng *random = brush->random;
    int32_t levels = (int32_t)brush->state->view.subresourceRange.levelCount;
    int32_t lod = rng_from_to(random, -3, brush->inside ? 1 : levels), squeezed = rng_from_to(random, 0, 3);
    for (int screen_axis = 0; screen_axis < 2; screen_axis++) {
        int32_t scale = lod - (screen_axis == squeezed ? rng_from_to(random, 0, 5) : 0);
        bool still = rng_one_in(random, 24);
        for (uint32_t axis = 0; axis < 3; axis++) {
            float texels = still ? 0 : draw_number(brush, -1.4f, 1.4f, 1), size = base_size(brush->state, axis);
            steps[screen_axis][axis] = ldexpf(texels, scale) / (brush->style == ROUND ? ldexpf(1, ilogbf(size)) : size);
        }
    }
}

static patch draw_patch(const painter *brush, tmu_lod_mode lod_mode)
{
    const ref_state *state = brush->state;
    float levels = (float)state->view.subresourceRange.levelCount;
    patch surface;
    if (ref_is_cube(state))
        draw_direction(brush, surface.origin);
    else
        for (uint32_t axis = 0; axis < 3; axis++)
            surface.origin[axis] = draw_coordinate(brush, axis);
    draw_steps(brush, surface.steps);
    surface.layer = draw_number(brush, -1.5f, 4, 2);
    surface.lod =
        lod_mode == TMU_LOD_EXPLICIT ? draw_number(brush, -1.5f, levels + 0.5f, 4) : draw_number(brush, -3, 3, 4);
    /* The specification leaves a minimum above the sampler's maximum undefined. */
    surface.min_lod = fminf(draw_number(brush, -2, levels, 4), state->sampler.maxLod);
    surface.q = draw_number(brush, 0.5f, 4, 2);
    surface.q *= rng_one_in(brush->random, 8) ? -1 : 1;
    surface.dref = draw_number(brush, -0.3f, 1.3f, 2);
    return surface;
}

/* Sample `i` is the pixel (x, y) of the patch, which recedes as `depth` grows from 1. */
static void place(const ref_state *state, const patch *surface, float x, float y, float depth, batch *call, size_t i)
{
    float q = call->given[IN_Q] ? surface->q * depth : 1;
    for (uint32_t axis = 0; axis < 3; axis++) {
        float position = surface->origin[axis] + (x * surface->steps[0][axis] + y * surface->steps[1][axis]) * depth;
        call->real[IN_S + axis][i] = position * (state->sampler.unnormalizedCoordinates ? base_size(state, axis) : q);
        call->real[IN_DDX + axis][i] = surface->steps[0][axis] * depth;
        call->real[IN_DDY + axis][i] = surface->steps[1][axis] * depth;
    }
    /* A cube's direction may have any length but zero. */
    for (uint32_t axis = 0; axis < 3 && ref_is_cube(state); axis++)
        call->real[IN_S + axis][i] *= fabsf(surface->q);
    if (call->real[IN_S][i] == 0 && call->real[IN_T][i] == 0 && call->real[IN_R][i] == 0)
        call->real[IN_R][i] = 1;
    call->real[IN_LAYER][i] = surface->layer;
    call->real[IN_Q][i] = q;
    call->real[IN_DREF][i] = surface->dref * q;
    call->real[IN_LOD][i] = surface->lod + (depth - 1);
    call->real[IN_MIN_LOD][i] = surface->min_lod;
}

static void draw_coordinates(rng *random, const ref_state *state, batch *call)
{
    static const pattern styles[] = {SCATTERED, SCATTERED, COHERENT, COHERENT, COHERENT, ROUND};
    static const size_t runs[] = {MAX_BATCH, MAX_BATCH, 64, 60, 16};
    painter brush = {random, state, RNG_PICK(random, styles), false};
    brush.inside = brush.style == COHERENT && rng_one_in(random, 2);
    size_t run = brush.style == COHERENT ? RNG_PICK(random, runs) : call->lod_mode == TMU_LOD_QUAD ? 4 : 1;
    float recession = brush.style == COHERENT && rng_one_in(random, 2) ? rng_between(random, 0, 0.01f) : 0;

    patch surface = {0};
    for (size_t i = 0; i < call->count; i++) {
        size_t pixel = i % run, quad = pixel / 4, x = quad % 8 * 2 + pixel % 2, y = quad / 8 * 2 + pixel / 2 % 2;
        if (pixel == 0)
            surface = draw_patch(&brush, call->lod_mode);
        place(state, &surface, (float)x, (float)y, 1 + recession * (float)(x + 4 * y), call, i);
        /* The pixels of a quad share their derivatives and nothing else. */
        if (run == 4) {
            patch own = draw_patch(&brush, call->lod_mode);
            memcpy(own.origin, surface.origin, sizeof own.origin);
            memcpy(own.steps, surface.steps, sizeof own.steps);
            surface = own;
        }
    }
}

static void draw_indices(rng *random, const ref_state *state, batch *call)
{
    const VkImageSubresourceRange *range = &state->view.subresourceRange;
    bool strays = rng_one_in(random, 2), one_level = rng_one_in(random, 2);
    int32_t level = (int32_t)rng_below(random, range->levelCount);
    for (int array = IN_X; array <= IN_SAMPLE; array++)
        call->given[array] = !rng_one_in(random, 8) && (array != IN_SAMPLE || state->image.samples > 1);
    for (size_t i = 0; i < call->count; i++) {
        level = one_level ? level : (int32_t)rng_below(random, range->levelCount);
        int32_t limits[] = {
            0, 0, 0, (int32_t)range->layerCount, (int32_t)range->levelCount, (int32_t)state->image.samples};
        for (uint32_t axis = 0; axis < 3; axis++)
            limits[axis] = ref_level_size(state, level + (int32_t)range->baseMipLevel, axis);
        for (int array = IN_X; array <= IN_SAMPLE; array++) {
            const int32_t outside[] = {-1, limits[array], limits[array] + 1, INT32_MIN, INT32_MAX, 1 << 16, 1 << 30};
            call->index[array][i] = array == IN_LEVEL ? level : rng_from_to(random, 0, limits[array] - 1);
            if (strays && rng_one_in(random, 12))
                call->index[array][i] = RNG_PICK(random, outside);
        }
    }
}

/* Gives the arrays that the call needs, and at random those that it may take or has to ignore. */
static void draw_arrays_given(rng *random, const ref_state *state, batch *call)
{
    bool normalized = !state->sampler.unnormalizedCoordinates, spare = rng_one_in(random, 4);

    bool gathers = call->op == OP_GATHER || call->op == OP_GATHER_OFFSETS, has_lod = normalized && !gathers;
    call->lod_mode = (tmu_lod_mode)rng_below(random, 1 + (gathers      ? TMU_LOD_EXPLICIT
                                                          : normalized ? TMU_LOD_QUAD
                                                                       : TMU_LOD_GRAD));
    for (uint32_t axis = 0; axis < 3; axis++) {
        bool used = axis < ref_dimensions(state) || ref_is_cube(state);
        call->given[IN_S + axis] = used || spare;
        call->given[IN_DDX + axis] = call->given[IN_DDY + axis] = (used && call->lod_mode == TMU_LOD_GRAD) || spare;
    }
    call->given[IN_LAYER] = ref_is_array(state) ? !rng_one_in(random, 8) : spare;
    call->given[IN_DREF] = (state->sampler.compareEnable && call->op != OP_QUERY_LOD) || spare;
    call->given[IN_Q] = normalized && !ref_is_cube(state) && !ref_is_array(state) && rng_one_in(random, 6);
    call->given[IN_LOD] = has_lod && rng_one_in(random, 4) != (call->lod_mode == TMU_LOD_EXPLICIT);
    call->given[IN_MIN_LOD] = has_lod && rng_one_in(random, 8);
}

static void draw_arguments(rng *random, const ref_state *state, batch *call)
{
    bool may_offset = !state->converts && !ref_is_cube(state) && !state->sampler.unnormalizedCoordinates;
    int32_t reach = rng_one_in(random, 2) ? 2 : 32;
    if (may_offset && rng_one_in(random, 5))
        for (uint32_t axis = 0; axis < ref_dimensions(state); axis++)
            call->offset[axis] = rng_from_to(random, -reach, reach - 1);
    for (int n = 0; n < 4; n++) {
        call->gather_offsets[n].x = rng_from_to(random, -reach, reach - 1);
        call->gather_offsets[n].y = rng_from_to(random, -reach, reach - 1);
    }
    call->component = rng_below(random, 4);
    call->packed_format = RNG_PICK(random, packed_formats);
    for (int c = rng_one_in(random, 6) ? 0 : 4; c < 4; c++)
        call->skipped[c] = rng_one_in(random, 2);
}

void draw_batch(rng *random, const ref_state *state, operation op, batch *call)
{
    static const size_t counts[] = {16, 64, 128, 192};
    memset(call, 0, sizeof *call);
    call->op = op;
    call->count = rng_one_in(random, 3) ? RNG_PICK(random, counts) : 1 + rng_below(random, MAX_BATCH);
    draw_arguments(random, state, call);
    if (op == OP_FETCH) {
        draw_indices(random, state, call);
        return;
    }
    draw_arrays_given(random, state, call);
    if (call->lod_mode == TMU_LOD_QUAD)
        call->count = (call->count + 3) / 4 * 4;
    draw_coordinates(random, state, call);
}

void draw_odd_input(rng *random, batch *call)
{
    static const float odd[] = {NAN,          NAN,      INFINITY,       INFINITY, FLT_MAX,
                                0x1p64f,      0x1p31f,  0x1.fffffep30f, 0x1p24f,  0x1.000002p23f,
                                65536.5f,     0x1p-24f, 0x1p-64f,       FLT_MIN,  0x1p-130f,
                                FLT_TRUE_MIN, 0};
    uint32_t rarity = 1u << rng_below(random, 9);
    for (int array = 0; array < IN_COUNT; array++)
        for (size_t i = 0; i < call->count; i++) {
            if (!rng_one_in(random, rarity))
                continue;
            call->real[array][i] = RNG_PICK(random, odd);
            if (rng_one_in(random, 6))
                call->index[array][i] = (int32_t)(rng_next(random) >> 1);
            if (rng_one_in(random, 2))
                call->index[array][i] |= INT32_MIN;
        }
}
