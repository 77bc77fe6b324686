/* The swizzle and the order of a format's channels. Both cost nothing where they are a permutation: each channel is
 * written straight to the plane that takes it. */
#ifndef TMU_SIMD_STAGES_SWIZZLE_H
#define TMU_SIMD_STAGES_SWIZZLE_H

#include "chunk.h"

/* A channel that no plane takes first goes to `spare`. */
INLINE channels route_channels(const tmu_plan *plan, const tmu_outputs *outputs, size_t start, channel_buffer *spare)
{
    channels out;
    UNROLL
    for (size_t c = 0; c < 4; c++) {
        float *const plane = plan->targets[c] < 4 ? outputs->planes[plan->targets[c]] : NULL;
        out.at[c] = plane ? plane + start : spare->values[c];
    }
    return out;
}

INLINE void copy_source(const tmu_plan *plan, const channels *from, uint32_t source, size_t count, float *plane)
{
    if (source >= TMU_SOURCE_ZERO) {
        const vint constant = vi_splat(source == TMU_SOURCE_ONE ? (int32_t)plan->one : 0);
        EACH_VECTOR (i, count)
            vi_store(plane + i, constant);
    } else if (from->at[source] != plane) {
        const float *const channel = from->at[source];
        EACH_VECTOR (i, count)
            vi_store(plane + i, vi_load(channel + i));
    }
}

/* Fills the planes that take a constant, or a channel that another plane took. */
OUTLINE void fill_planes(const tmu_plan *plan, const channels *from, const tmu_outputs *outputs, size_t start,
                         size_t count)
{
    for (size_t component = 0; component < 4; component++) {
        if (outputs->planes[component])
            copy_source(plan, from, plan->sources[component], count, (float *)outputs->planes[component] + start);
    }
}

INLINE void finish_swizzle(const tmu_plan *plan, const channels *from, const tmu_outputs *outputs, size_t start,
                           size_t count)
{
    if (!plan->permutation)
        fill_planes(plan, from, outputs, start, count);
}

#endif
