/* From the pixels of a rectangle to their coordinates and gradients. */
#ifndef TMU_SIMD_STAGES_PROJECT_H
#define TMU_SIMD_STAGES_PROJECT_H

#include "chunk.h"

typedef struct projected {
    ALIGNED float coords[2][CHUNK], ddx[2][CHUNK], ddy[2][CHUNK];
} projected;

/* The centres of LANES pixels of a row or a column, from `first` on. */
INLINE vfloat centres_from(int32_t first)
{
    static const float centres[16] = {0.5f, 1.5f, 2.5f,  3.5f,  4.5f,  5.5f,  6.5f,  7.5f,
                                      8.5f, 9.5f, 10.5f, 11.5f, 12.5f, 13.5f, 14.5f, 15.5f};
    return vf_plus(vf_load(centres), (float)first);
}

/* One of s, t and q, before the division. */
INLINE vfloat plane_at(const float plane[3], vfloat x, vfloat y)
{
    return vf_add(vf_scale(x, plane[0]), vf_plus(vf_scale(y, plane[1]), plane[2]));
}

INLINE bool is_affine(const tmu_rect *rect)
{
    return rect->q[0] == 0.0f && rect->q[1] == 0.0f;
}

/* `count` pixels, in whole vectors, from (x, y) on: to the right, or `down`. */
INLINE void project_line(const tmu_rect *given, int32_t x, int32_t y, size_t count, bool down, bool affine,
                         bool gradients, projected *out)
{
    const tmu_rect rect = *given;
    const float *const planes[2] = {rect.s, rect.t};
    const vfloat across = vf_splat((float)(down ? x : y) + 0.5f);
    vfloat along = centres_from(down ? y : x), w = vf_splat(1.0f / rect.q[2]);
    EACH_VECTOR (i, count) {
        const vfloat px = down ? across : along, py = down ? along : across;
        if (!affine)
            w = vf_div(vf_splat(1.0f), plane_at(rect.q, px, py));
        UNROLL
        for (size_t n = 0; n < 2; n++) {
            const vfloat coord = vf_mul(plane_at(planes[n], px, py), w);
            vf_store(out->coords[n] + i, coord);
            if (gradients) {
                vf_store(out->ddx[n] + i, vf_mul(vf_sub(vf_splat(planes[n][0]), vf_scale(coord, rect.q[0])), w));
                vf_store(out->ddy[n] + i, vf_mul(vf_sub(vf_splat(planes[n][1]), vf_scale(coord, rect.q[1])), w));
            }
        }
        along = vf_plus(along, LANES);
    }
}

OUTLINE void project_row(const tmu_rect *rect, int32_t x, int32_t y, size_t count, bool gradients, projected *out)
{
    if (gradients)
        project_line(rect, x, y, count, false, false, true, out);
    else if (is_affine(rect))
        project_line(rect, x, y, count, false, true, false, out);
    else
        project_line(rect, x, y, count, false, false, false, out);
}

/* For an affine projection. */
OUTLINE void project_column(const tmu_rect *rect, int32_t x, int32_t y, size_t count, projected *out)
{
    project_line(rect, x, y, count, true, true, false, out);
}

/* Whether every pixel has the same gradients: a coordinate that is not finite would make its own NaN. */
INLINE bool has_even_gradients(const tmu_rect *rect)
{
    const double w = 1.0f / rect->q[2], most = 0x1p100;
    bool finite = is_affine(rect);
    for (size_t n = 0; n < 6; n++) {
        const double term = n < 3 ? rect->s[n] : rect->t[n - 3];
        finite = finite && term * term < most * most && term * w * term * w < most * most;
    }
    return finite;
}

#endif
