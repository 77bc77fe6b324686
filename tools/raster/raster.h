/* A tile rasterizer. It knows nothing of textures: it hands batches of 2x2 quads to a shader. */
#ifndef TMU_RASTER_RASTER_H
#define TMU_RASTER_RASTER_H

#include <stddef.h>
#include <stdint.h>

#include "raster/vector.h"

typedef struct vertex {
    vec3 position, normal;
    float s, t;
} vertex;

enum { MAX_FRAGMENTS = 128 };

/* Vectors as three arrays, which is how tmu takes coordinates and gives colours. */
typedef struct vec3_array {
    float x[MAX_FRAGMENTS], y[MAX_FRAGMENTS], z[MAX_FRAGMENTS];
} vec3_array;

static inline vec3 get(const vec3_array *array, size_t i)
{
    return (vec3){array->x[i], array->y[i], array->z[i]};
}

static inline void set(vec3_array *array, size_t i, vec3 value)
{
    array->x[i] = value.x;
    array->y[i] = value.y;
    array->z[i] = value.z;
}

/* Whole quads in the order of TMU_LOD_QUAD. A pixel that its triangle misses is there too, for the derivatives. */
typedef struct fragments {
    size_t count;
    vec3_array position, normal;
    float s[MAX_FRAGMENTS], t[MAX_FRAGMENTS];
    vec3_array color;        /* the shader's result, in linear light */
    double sampling_seconds; /* the shader adds to it */
} fragments;

/* Runs on many threads at once. False stops the pass. */
typedef bool shader(const void *uniforms, fragments *batch);

typedef struct draw_call {
    const vertex *vertices; /* three a triangle, clockwise as seen from its front; its back is culled */
    size_t vertex_count;
    shader *shade;
    const void *uniforms;
} draw_call;

/* A pixel's samples lie side by side, so that tmu can wrap both arrays. */
typedef struct render_target {
    int width, height;
    int samples; /* 1 or 4 */
    float *depth;
    uint8_t (*color)[4]; /* R8G8B8A8_SRGB, or NULL for depth alone */
} render_target;

/* Clears the target and draws into it. Adds the time that all threads' shaders spent sampling to `sampling_seconds`.
 * False if memory ran out or a shader failed. */
bool raster_pass(const render_target *target, const matrix *camera, const draw_call *draws, size_t draw_count,
                 double *sampling_seconds);

#endif
