/* Random valid states, texels and batches.
 *
 * A seed gives the same on every machine. So no expression here draws twice, since C leaves the order open, and
 * nothing calls a function of libm that rounds. */
#ifndef TMU_TESTS_DRAW_H
#define TMU_TESTS_DRAW_H

#include "batch.h"
#include "scene.h"

/* A state that allows `op`. Half are of the kinds that renderers use most, which have the shortcuts. */
ref_state draw_state(rng *random, operation op);

/* Floats are of moderate size, with a few zeros, infinities and NaNs, unless `any_bits` is set. */
void draw_texels(rng *random, const scene *stage, bool any_bits);

/* Finite input: scattered, coherent as a rasterizer makes it, or on round numbers, where the ties are. */
void draw_batch(rng *random, const ref_state *state, operation op, batch *call);

/* The kinds of texel that have kernels for short calls and rectangles. */
typedef enum everyday_format {
    EVERYDAY_BYTES, /* four kinds, by the number of channels */
    EVERYDAY_SRGB = EVERYDAY_BYTES + 4,
    EVERYDAY_PACKED,
    EVERYDAY_HALF,
    EVERYDAY_FLOAT,
    EVERYDAY_COMPARE,
    EVERYDAY_BLOCKS,
    EVERYDAY_FORMATS
} everyday_format;

/* EVERYDAY_FORMATS for any other. */
everyday_format everyday_format_of(const ref_state *state);

/* Such texels as 2D, an array, a cube or 3D, with a nearest or linear filter. */
ref_state draw_everyday_state(rng *random);

/* A batch of that state with the inputs of one short call, mostly of 1 to 40 samples. Half go by that call. */
void draw_everyday_batch(rng *random, const ref_state *state, batch *call);

/* The short call that takes the inputs of an everyday batch. */
route everyday_route(const batch *call);

/* Replaces some of the input with NaN, infinite, huge and denormal numbers. */
void draw_odd_input(rng *random, batch *call);

#endif
