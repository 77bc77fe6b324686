/* From integer coordinates to a texel's value: wrapping, cube edges, border replacement and depth compare. */
#ifndef TMU_TESTS_REFERENCE_TEXELS_H
#define TMU_TESTS_REFERENCE_TEXELS_H

#include "footprint.h"

typedef struct texel {
    double color[4];
    double magnitude[4]; /* of the largest value that went into each component */
    bool blended;        /* the mean of three, at a cube's corner */
} texel;

/* The texel at `index`, which is not yet wrapped, in the footprint's layer and face. `level` is the image's. */
texel texel_at(const ref_texture *texture, const footprint *print, int32_t level, const int32_t index[3],
               choices *path);

/* The texel at an address of the view, with no sampler: zeros where that is out of bounds. */
texel texel_fetch(const ref_texture *texture, ref_address index);

bool cube_is_seamless(const ref_state *state);

#endif
