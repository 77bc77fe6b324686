/* Just enough linear algebra for a camera and a light. */
#ifndef TMU_RASTER_VECTOR_H
#define TMU_RASTER_VECTOR_H

#include <math.h>
#include <stdbool.h>

typedef struct vec3 {
    float x, y, z;
} vec3;

/* Row n gives clip coordinate n as dot(axis, point) + constant. */
typedef struct matrix {
    struct {
        vec3 axis;
        float constant;
    } rows[4];
} matrix;

static inline vec3 add(vec3 a, vec3 b)
{
    return (vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline vec3 scale(vec3 a, float factor)
{
    return (vec3){a.x * factor, a.y * factor, a.z * factor};
}

static inline vec3 subtract(vec3 a, vec3 b)
{
    return add(a, scale(b, -1));
}

static inline vec3 multiply(vec3 a, vec3 b)
{
    return (vec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

static inline vec3 mix(vec3 a, vec3 b, float share)
{
    return add(a, scale(subtract(b, a), share));
}

static inline float dot(vec3 a, vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vec3 cross(vec3 a, vec3 b)
{
    return (vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline vec3 normalize(vec3 a)
{
    return scale(a, 1 / sqrtf(dot(a, a)));
}

/* Clamps to 0..1. NaN gives 0. */
static inline float saturate(float value)
{
    value = value > 0 ? value : 0;
    return value < 1 ? value : 1;
}

static inline float transform(const matrix *m, int row, vec3 point)
{
    return dot(m->rows[row].axis, point) + m->rows[row].constant;
}

/* A view from `eye` to `target` with +y up, into Vulkan's clip space: y runs down, and z from 0 at `near_z` to 1 at
 * `far_z`. It shows `half_width` and `half_height` to each side: at a distance of 1, if it has `perspective`. */
static inline matrix look_at(vec3 eye, vec3 target, float half_width, float half_height, float near_z, float far_z,
                             bool perspective)
{
    const vec3 ahead = normalize(subtract(target, eye));
    const vec3 right = normalize(cross((vec3){0, 1, 0}, ahead));
    const float depth_scale = (perspective ? far_z : 1) / (far_z - near_z);
    matrix m = {{{scale(right, 1 / half_width), 0},
                 {scale(cross(right, ahead), 1 / half_height), 0},
                 {scale(ahead, depth_scale), -near_z * depth_scale},
                 {scale(ahead, perspective ? 1 : 0), perspective ? 0 : 1}}};
    for (int row = 0; row < 4; row++)
        m.rows[row].constant -= dot(m.rows[row].axis, eye);
    return m;
}

#endif
