/* Filtering: within a slice, between slices, and between levels. The last step of each writes the result, so it may
 * take the place of an input. */
#ifndef TMU_SIMD_STAGES_FILTER_H
#define TMU_SIMD_STAGES_FILTER_H

#include "kernels/addressing.h"
#include "cubic.h"

INLINE void filter_slice(const points *p, bool linear, levels level, const channels *out)
{
    const tmu_plan *const plan = p->plan;
    footprints f;
    address_chunk(p, linear, level, &f);
    (linear ? plan->kernel->linear : plan->kernel->nearest)(p, &f, out);
    if (plan->layout.compare && !linear)
        compare_chunk(p, out->at[0]);
    if (f.bordered)
        blend_border(p, f.coverage, plan->layout.compare, out);
    if (RARELY(f.cornered))
        mend_corners(p, level, out);
}

OUTLINE void filter_volume(const points *p, bool linear, levels level, const channels *out)
{
    ALIGNED int32_t slices[2][CHUNK];
    ALIGNED float weights[CHUNK], coverage[CHUNK];
    EACH_VECTOR (i, p->count) {
        const axis w = any_axis(p, 2, level_at(level, i));
        const span z = span_of(&w, vf_load(p->coords[2] + i), linear);
        vi_store(slices[0] + i, z.first);
        vi_store(slices[1] + i, z.second);
        vf_store(weights + i, fraction_of(z.weight));
        vf_store(coverage + i, fraction_of(z.coverage));
    }
    points slice = *p;
    slice.slices = slices[0];
    if (linear) {
        channel_buffer front;
        const channels into = channels_in(&front);
        filter_slice(&slice, true, level, &into);
        slice.slices = slices[1];
        filter_slice(&slice, true, level, out);
        blend_chunk(p, &front, weights, out);
    } else {
        filter_slice(&slice, false, level, out);
    }
    if (p->plan->wraps[2] == TMU_WRAP_BORDER)
        blend_border(p, coverage, p->plan->layout.compare, out);
}

INLINE void filter_level(const points *p, tmu_filter filter, levels level, const channels *out)
{
    if (RARELY(filter == TMU_FILTER_CUBIC))
        filter_cubic(p, level, out);
    else if (RARELY(p->plan->axes == 3))
        filter_volume(p, filter == TMU_FILTER_LINEAR, level, out);
    else
        filter_slice(p, filter == TMU_FILTER_LINEAR, level, out);
}

OUTLINE void filter_levels(const points *p, tmu_filter filter, const level_choice *choice, const channels *out)
{
    if (!choice->blended) {
        filter_level(p, filter, choice->first, out);
        return;
    }
    channel_buffer finer;
    const channels into = channels_in(&finer);
    filter_level(p, filter, choice->first, &into);
    filter_level(p, filter, choice->second, out);
    blend_chunk(p, &finer, choice->weights, out);
}

/* A chunk with both magnified and minified samples is filtered both ways, and each sample takes its own. */
INLINE void filter_isotropic(const points *p, const level_choice *choice, const channels *out)
{
    const tmu_plan *const plan = p->plan;
    if (!RARELY(choice->minified && choice->magnified)) {
        filter_levels(p, choice->minified ? plan->min_filter : plan->mag_filter, choice, out);
        return;
    }
    channel_buffer magnified;
    const channels into = channels_in(&magnified);
    filter_levels(p, plan->mag_filter, choice, &into);
    filter_levels(p, plan->min_filter, choice, out);
    blend_chunk(p, &magnified, choice->minifies, out);
}

#endif
