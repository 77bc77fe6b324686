/* Sampling through a Y'CbCr conversion: each part is filtered as an ordinary texture, and the results are joined. */
#ifndef TMU_SIMD_FILTERS_YCBCR_H
#define TMU_SIMD_FILTERS_YCBCR_H

#include "filter.h"
#include "stages/convert.h"

INLINE points points_in_part(const points *p, uint32_t part)
{
    points within = *p;
    within.plan = &p->plan->conversion->parts[part];
    within.staging = within.plan->storage.staged ? p->staging : NULL;
    return within;
}

OUTLINE void filter_part(const points *p, tmu_filter filter, uint32_t level, channel_buffer *codes)
{
    const channels out = channels_in(codes);
    filter_level(p, filter, (levels){NULL, level}, &out);
}

/* Filters the subsampled parts at these coordinates, into their own entries of `codes`. */
INLINE void filter_chroma(const points *p, const float *s, const float *t, channel_buffer codes[])
{
    const tmu_conversion *const conversion = p->plan->conversion;
    for (uint32_t part = conversion->whole_parts; part < conversion->part_count; part++) {
        points chroma = points_in_part(p, part);
        chroma.coords[0] = s;
        chroma.coords[1] = t;
        filter_part(&chroma, chroma.plan->mag_filter, 0, &codes[part]);
    }
}

INLINE vfloat implicit_chroma_coord(vfloat coord, float shift)
{
    return vf_plus(vf_zero_nan(coord), shift);
}

INLINE void reconstruct_implicitly(const points *p, channel_buffer codes[])
{
    ALIGNED float shifted[2][CHUNK];
    for (size_t n = 0; n < 2; n++) {
        const float shift = p->plan->conversion->shift[n];
        EACH_VECTOR (i, p->count)
            vf_store(shifted[n] + i, implicit_chroma_coord(vf_load(p->coords[n] + i), shift));
    }
    filter_chroma(p, shifted[0], shifted[1], codes);
}

/* The luma filter's taps along one axis: the chroma coordinate of each, and its weight. */
typedef struct luma_taps {
    ALIGNED float coords[4][CHUNK], weights[4][CHUNK];
} luma_taps;

INLINE void find_luma_taps(const points *p, tmu_filter filter, const origins *from, size_t n, luma_taps *out)
{
    const tmu_conversion *const conversion = p->plan->conversion;
    const vint last = vi_splat(p->plan->size[n] - 1);
    EACH_VECTOR (i, p->count) {
        const vfloat fraction = vf_load(from->fractions[n] + i), zero = vf_splat(0.0f);
        vfloat weights[4] = {vf_sub(vf_splat(1.0f), fraction), fraction, zero, zero};
        if (filter == TMU_FILTER_CUBIC)
            cubic_weights(cubic_curve_of(p->plan), fraction, weights);
        for (int32_t k = 0; k < 4; k++) {
            const vint index = vi_plus(vi_load(from->indices[n] + i), filter == TMU_FILTER_CUBIC ? k - 1 : k);
            const vfloat centre = vf_plus(vf_from_int(vi_clamp(index, vi_splat(0), last)), 0.5f);
            vf_store(out->coords[k] + i, vf_plus(vf_scale(centre, conversion->ratio[n]), conversion->shift[n]));
            vf_store(out->weights[k] + i, weights[k]);
        }
    }
}

/* Adds the weighted difference of a tap from the first, so that equal taps give exactly their value. */
INLINE void add_chroma_tap(const points *chroma, const float *across, const float *down, const channel_buffer *first,
                           const channel_buffer *later, channel_buffer *sum)
{
    for (size_t c = 0; c < chroma->plan->layout.channels; c++) {
        EACH_VECTOR (i, chroma->count) {
            const vfloat weight = vf_mul(vf_load(across + i), vf_load(down + i));
            const vfloat difference = vf_sub(vf_load(later->values[c] + i), vf_load(first->values[c] + i));
            vf_store(sum->values[c] + i, vf_add(vf_load(sum->values[c] + i), vf_mul(difference, weight)));
        }
    }
}

OUTLINE void reconstruct_explicitly(const points *p, tmu_filter filter, channel_buffer codes[])
{
    const tmu_conversion *const conversion = p->plan->conversion;
    const size_t side = filter == TMU_FILTER_NEAREST ? 1 : filter == TMU_FILTER_LINEAR ? 2 : 4;
    origins from;
    luma_taps x, y;
    channel_buffer first[TMU_MAX_PARTS], later[TMU_MAX_PARTS];
    find_origins(p, (levels){NULL, 0}, filter == TMU_FILTER_NEAREST, &from);
    find_luma_taps(p, filter, &from, 0, &x);
    find_luma_taps(p, filter, &from, 1, &y);
    for (size_t n = 0; n < side * side; n++) {
        filter_chroma(p, x.coords[n % side], y.coords[n / side], n ? later : first);
        for (uint32_t part = conversion->whole_parts; part < conversion->part_count; part++) {
            const points chroma = points_in_part(p, part);
            if (n)
                add_chroma_tap(&chroma, x.weights[n % side], y.weights[n / side], &first[part], &later[part],
                               &codes[part]);
            else
                memcpy(codes[part].values, first[part].values, chroma.plan->layout.channels * sizeof first->values[0]);
        }
    }
}

/* As in filter_isotropic, a chunk with both magnified and minified samples is filtered both ways. */
OUTLINE void reconstruct_by_lod(const points *p, const level_choice *choice, channel_buffer codes[])
{
    const tmu_plan *const plan = p->plan;
    reconstruct_explicitly(p, choice->minified ? plan->min_filter : plan->mag_filter, codes);
    if (!choice->minified || !choice->magnified)
        return;
    channel_buffer magnified[TMU_MAX_PARTS];
    reconstruct_explicitly(p, plan->mag_filter, magnified);
    for (uint32_t part = plan->conversion->whole_parts; part < plan->conversion->part_count; part++) {
        const points chroma = points_in_part(p, part);
        const channels out = channels_in(&codes[part]);
        blend_chunk(&chroma, &magnified[part], choice->minifies, &out);
    }
}

OUTLINE void filter_parts_by_lod(const points *p, const tmu_request *request, size_t start,
                                 const location_buffer *location, channel_buffer codes[])
{
    const tmu_conversion *const conversion = p->plan->conversion;
    const points luma = points_in_part(p, 0);
    scale_factors scales;
    level_choice choice;
    const lod_inputs in = find_lods(&luma, request, start, location, &scales);
    choose_levels(&luma, &in, &choice);
    for (uint32_t part = 0; part < conversion->whole_parts; part++) {
        const points whole = points_in_part(p, part);
        const channels out = channels_in(&codes[part]);
        filter_isotropic(&whole, &choice, &out);
    }
    if (conversion->explicit_chroma)
        reconstruct_by_lod(p, &choice, codes);
}

/* What sample_chunk does for a plan with a conversion. */
OUTLINE void sample_converted(points *p, const tmu_request *request, const tmu_outputs *outputs, size_t start)
{
    const tmu_conversion *const conversion = p->plan->conversion;
    const tmu_plan *const luma = &conversion->parts[0];
    location_buffer location;
    channel_buffer codes[TMU_MAX_PARTS], spare;
    locate(p, request, start, &location);
    if (luma->lod_free) {
        for (uint32_t part = 0; part < conversion->whole_parts; part++) {
            const points whole = points_in_part(p, part);
            filter_part(&whole, luma->fixed.filter, luma->fixed.level, &codes[part]);
        }
        if (conversion->explicit_chroma)
            reconstruct_explicitly(p, luma->fixed.filter, codes);
    } else {
        filter_parts_by_lod(p, request, start, &location, codes);
    }
    if (!conversion->explicit_chroma && conversion->whole_parts < conversion->part_count)
        reconstruct_implicitly(p, codes);
    channels out = channels_in(&spare);
    for (size_t c = 0; c < 4; c++)
        out.at[c] = outputs->planes[c] ? (float *)outputs->planes[c] + start : out.at[c];
    convert_chunk(conversion, codes, p->count, &out);
}

#endif
