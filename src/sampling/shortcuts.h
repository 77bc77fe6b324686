/* Batches that need no request: the few samples that the kernels for one pixel take, and flat calls. What passes here
 * is valid; whatever does not is left to request.c, which names the fault if there is one. */
#ifndef TMU_SRC_SAMPLING_SHORTCUTS_H
#define TMU_SRC_SAMPLING_SHORTCUTS_H

#include "texture/texture.h"

enum { TMU_FEW = 4 };

INLINE bool tmu_has_plain_inputs(const tmu_coords *coords)
{
    return coords->s && coords->t && !coords->q && !coords->min_lod && !(coords->offset[0] | coords->offset[1]);
}

INLINE bool tmu_is_flat_call(const tmu_texture *texture, const tmu_coords *coords, size_t count)
{
    if (!texture->takes_flat_calls || !tmu_has_plain_inputs(coords))
        return false;
    return coords->lod_mode == TMU_LOD_EXPLICIT || (coords->lod_mode == TMU_LOD_QUAD && count % 4 == 0 && !coords->lod);
}

INLINE tmu_flat_call tmu_flat_call_of(const tmu_coords *coords, tmu_outputs outputs)
{
    return (tmu_flat_call){coords->s, coords->t, coords->lod, coords->lod_mode == TMU_LOD_QUAD, outputs};
}

INLINE bool tmu_few_by_gradients(const tmu_plan *plan, const tmu_coords *coords, size_t count, tmu_vec4 *colors)
{
    if (!plan->pixel.calls.sample_grad || coords->lod || !coords->ddx[0] || !coords->ddx[1] || !coords->ddy[0] ||
        !coords->ddy[1])
        return false;
    for (size_t i = 0; i < count; i++)
        colors[i] = plan->pixel.calls.sample_grad(plan, coords->s[i], coords->t[i], coords->ddx[0][i],
                                                  coords->ddx[1][i], coords->ddy[0][i], coords->ddy[1][i]);
    return true;
}

INLINE bool tmu_few_in_three_axes(const tmu_plan *plan, const tmu_coords *coords, const float *third, size_t count,
                                  tmu_vec4 *colors)
{
    if (!plan->pixel.calls.sample_3d || !third || coords->offset[2] || coords->lod_mode != TMU_LOD_EXPLICIT)
        return false;
    for (size_t i = 0; i < count; i++)
        colors[i] = plan->pixel.calls.sample_3d(plan, coords->s[i], coords->t[i], third[i],
                                                coords->lod ? coords->lod[i] : 0.0f);
    return true;
}

INLINE bool tmu_few_compared(const tmu_plan *plan, const tmu_coords *coords, size_t count, tmu_vec4 *colors)
{
    if (!plan->pixel.calls.sample_shadow || !coords->dref || coords->lod || coords->lod_mode != TMU_LOD_EXPLICIT)
        return false;
    const uint8_t *const from = plan->sources;
    for (size_t i = 0; i < count; i++) {
        const float passed = plan->pixel.calls.sample_shadow(plan, coords->s[i], coords->t[i], coords->dref[i]);
        const float values[TMU_SOURCE_COUNT] = {passed, [TMU_SOURCE_ONE] = 1.0f};
        colors[i] = (tmu_vec4){passed, values[from[1]], values[from[2]], values[from[3]]};
    }
    return true;
}

/* Samples 1 to TMU_FEW, if it returns true. */
INLINE bool tmu_sample_few(const tmu_texture *texture, const tmu_coords *coords, size_t count, tmu_vec4 colors[TMU_FEW])
{
    const tmu_plan *const plan = &texture->plan;
    const tmu_pixel_calls *const calls = &plan->pixel.calls;
    if (!tmu_has_plain_inputs(coords))
        return false;
    if (RARELY(texture->arrayed && coords->layer))
        return !plan->cube && tmu_few_in_three_axes(plan, coords, coords->layer, count, colors);
    if (RARELY(!calls->sample_2d))
        return plan->layout.compare ? tmu_few_compared(plan, coords, count, colors)
                                    : tmu_few_in_three_axes(plan, coords, coords->r, count, colors);
    const bool explicit_lod = coords->lod_mode == TMU_LOD_EXPLICIT;
    if (count == 4 && calls->sample_quad &&
        (explicit_lod ? plan->lod_free : coords->lod_mode == TMU_LOD_QUAD && !coords->lod)) {
        calls->sample_quad(plan, coords->s, coords->t, colors);
        return true;
    }
    if (!explicit_lod)
        return coords->lod_mode == TMU_LOD_GRAD && tmu_few_by_gradients(plan, coords, count, colors);
    for (size_t i = 0; i < count; i++)
        colors[i] = calls->sample_2d(plan, coords->s[i], coords->t[i], coords->lod ? coords->lod[i] : 0.0f, 0);
    return true;
}

#endif
