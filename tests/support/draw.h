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

/* Replaces some of the input with NaN, infinite, huge and denormal numbers. */
void draw_odd_input(rng *random, batch *call);

#endif
