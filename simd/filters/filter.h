/* Filtering: within a slice, between slices, and between levels. The last step of each writes the result, so it may
 * take the place of an input. */
#ifndef TMU_SIMD_FILTERS_FILTER_H
#define TMU_SIMD_FILTERS_FILTER_H

#include "cubic.h"
#include "kernels/addressing.h"

/* All that follows addressing, within one slice. */
INLINE void filter_footprints(const points *p, bool linear, const footprints *f, const channels *out)
{
    const tmu_plan *const plan = p->plan;
    (linear ? plan->kernel->linear : plan->kernel->nearest)(p, f, out);
    if (RARELY(plan->layout.compare && !linear))
        compare_chunk(p, out->at[0]);
    if (f->bordered)
        blend_border(p, f->coverage, plan->layout.compare, out);
}

INLINE void finish_slice(const points *p, bool linear, levels level, const footprints *f, const channels *out)
{
    filter_footprints(p, linear, f, out);
    if (RARELY(f->cornered))
        mend_corners(p, level, out);
}

INLINE void filter_slice(const points *p, bool linear, levels level, const channels *out)
{
    footprints f;
    address_chunk(p, linear, level, &f);
    finish_slice(p, linear, level, &f, out);
}

typedef struct slice_spans {
    ALIGNED int32_t slices[2][CHUNK];
    ALIGNED float weights[CHUNK], coverage[CHUNK];
} slice_spans;

INLINE void find_slices(const points *p, bool linear, levels level, slice_spans *out)
{
    const float *const r = p->coords[2];
    const size_t count = p->count;
    axis w = any_axis(p, 2, vi_splat((int32_t)level.shared));
    EACH_VECTOR (i, count) {
        if (level.each)
            w = any_axis(p, 2, vi_load(level.each + i));
        const span z = span_of(&w, vf_load(r + i), linear);
        vi_store(out->slices[0] + i, z.first);
        vi_store(out->slices[1] + i, z.second);
        vf_store(out->weights + i, fraction_of(z.weight));
        vf_store(out->coverage + i, fraction_of(z.coverage));
    }
}

/* Footprints that are not staged are the same in the second slice, but for their offsets. */
INLINE void move_to_second_slice(const points *p, levels level, const slice_spans *z, footprints *f)
{
    const uint32_t *const pitches = p->plan->storage.slice_pitches;
    const size_t count = p->count;
    EACH_VECTOR (i, count) {
        const vint pitch =
            level.each ? vi_lookup(pitches, vi_load(level.each + i)) : vi_load_splat(pitches + level.shared);
        const vint step = vi_mul(vi_sub(vi_load(z->slices[1] + i), vi_load(z->slices[0] + i)), pitch);
        const bool split = f->split[i / LANES];
        UNROLL
        for (size_t tap = 0; tap < 4; tap++) {
            if (tap % 2 == 0 || RARELY(split))
                vi_store(f->offsets[tap] + i, vi_add(vi_load(f->offsets[tap] + i), step));
        }
    }
}

OUTLINE void filter_volume(const points *p, bool linear, levels level, const channels *out)
{
    slice_spans z;
    footprints f;
    channel_buffer front;
    points slice = *p;
    slice.slices = z.slices[0];
    find_slices(p, linear, level, &z);
    address_chunk(&slice, linear, level, &f);
    if (linear) {
        const channels into = channels_in(&front);
        filter_footprints(p, true, &f, &into);
        slice.slices = z.slices[1];
        if (p->staging || p->plan->general)
            address_chunk(&slice, true, level, &f);
        else
            move_to_second_slice(p, level, &z, &f);
    }
    filter_footprints(p, linear, &f, out);
    if (linear)
        blend_chunk(p, &front, z.weights, out);
    if (p->plan->wraps[2] == TMU_WRAP_BORDER)
        blend_border(p, z.coverage, p->plan->layout.compare, out);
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
    const bool linear = filter == TMU_FILTER_LINEAR;
    if (!choice->blended) {
        filter_level(p, filter, choice->first, out);
        return;
    }
    channel_buffer finer;
    const channels into = channels_in(&finer);
    if (RARELY(filter == TMU_FILTER_CUBIC || p->plan->axes == 3 || p->staging)) {
        filter_level(p, filter, choice->first, &into);
        filter_level(p, filter, choice->second, out);
    } else {
        /* In a short batch, each level's loads would otherwise wait for its addressing. */
        footprints first, second;
        address_chunk(p, linear, choice->first, &first);
        address_chunk(p, linear, choice->second, &second);
        finish_slice(p, linear, choice->first, &first, &into);
        finish_slice(p, linear, choice->second, &second, out);
    }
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
