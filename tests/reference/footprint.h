/* From what a shader gives to where a sample lies and how large it is: projection, cube face, scale factor, LOD. */
#ifndef TMU_TESTS_REFERENCE_FOOTPRINT_H
#define TMU_TESTS_REFERENCE_FOOTPRINT_H

#include "choices.h"
#include "reference.h"

typedef struct footprint {
    fuzzy position[3];       /* on the face, for a cube */
    fuzzy derivatives[2][3]; /* of the position along x and y */
    fuzzy dref;
    int32_t layer, face; /* the layer counts from the view's first; a cube's is that of its first face */
    interval rho[2];     /* the scale factors along x and y */
    interval eta;
    interval biased, lambda; /* the LOD before and after its clamps */
} footprint;

footprint footprint_of(const ref_state *state, const ref_probe *probe);

/* The level parameter d' for a clamped LOD, counted from the view's first level. */
interval footprint_level(const ref_state *state, interval lambda);

#endif
