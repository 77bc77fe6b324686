/* The faces of a cube map: which one a direction selects, and what lies over each one's edges. */
#ifndef TMU_TESTS_REFERENCE_CUBE_H
#define TMU_TESTS_REFERENCE_CUBE_H

#include <stdint.h>

typedef struct cube_texel {
    int32_t face, x, y;
} cube_texel;

int32_t cube_face(const double direction[3]);

/* A direction or its derivative as the face sees it: sc, tc, and the distance out of the face. */
void cube_to_face(int32_t face, const double vector[3], double local[3]);
void cube_from_face(int32_t face, const double local[3], double vector[3]);

/* The texel of a neighbouring face that lies at `texel`, which is beyond its own face in x or in y but not both.
 * Two beyond a face of one texel is still the neighbour's texel. */
cube_texel cube_cross_edge(cube_texel texel, int32_t size);

#endif
