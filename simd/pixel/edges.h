/* One pixel wherever it lies: at an edge or a seam, on the border, or at no finite place. This is the stages of a batch
 * with a sample's axes in the lanes, for any layout; interior.h hands over whatever it cannot do. */
#ifndef TMU_SIMD_PIXEL_EDGES_H
#define TMU_SIMD_PIXEL_EDGES_H

#include "taps.h"

typedef struct pixel_spans {
    ALIGNED uint32_t first[4], second[4], weight[4], coverage[4];
} pixel_spans;

typedef struct pixel_query {
    const tmu_plan *plan;
    vfloat coords;
    uint32_t slice;
    float reference;
    bool linear;
} pixel_query;

INLINE void store_spans(span from, pixel_spans *to)
{
    vi_store(to->first, from.first);
    vi_store(to->second, from.second);
    vi_store(to->weight, from.weight);
    vi_store(to->coverage, from.coverage);
}

/* Each axis takes its lane from the pass of its own mode. */
INLINE void find_pixel_spans(const pixel_query *query, vint size, pixel_spans *out)
{
    static const int32_t axes[4] = {0, 1, 2, 3};
    const tmu_plan *const plan = query->plan;
    axis a = simple_axis(size, plan->wraps[0]);
    a.scale = plan->unnormalized ? vf_splat(1.0f) : a.scale;
    a.coarseness = UNIT_BITS - plan->texel_bits;
    span all = span_of(&a, query->coords, query->linear);
    for (uint32_t n = 1; n < plan->axes; n++) {
        if (plan->wraps[n] == a.wrap)
            continue;
        a.wrap = plan->wraps[n];
        const span own = span_of(&a, query->coords, query->linear);
        const vmask before = vi_less(vi_load(axes), vi_splat((int32_t)n));
        all =
            (span){vi_select(before, all.first, own.first), vi_select(before, all.second, own.second),
                   vi_select(before, all.weight, own.weight), vi_select(before, all.coverage, own.coverage), all.apart};
    }
    store_spans(all, out);
}

INLINE const uint8_t *texel_at(const tmu_pixel_level *level, size_t bytes, size_t x, size_t y, size_t slice)
{
    return level->memory + slice * level->slice_pitch + y * level->row_pitch + x * bytes;
}

INLINE vfloat read_taps(const tmu_plan *plan, bool linear, const pixel_taps *taps)
{
    ALIGNED float values[4];
    plan->pixel.read(plan, linear, taps, values);
    return vf_load(values);
}

INLINE vfloat blend_pixel(vfloat first, vfloat second, size_t weight)
{
    const balance w = weights_of(weight);
    return blend(TMU_MIX_AVERAGE, first, second, &w);
}

/* `covered` counts in UNIT * UNIT. */
INLINE vfloat over_border(const pixel_query *query, vfloat values, uint32_t covered)
{
    const tmu_plan *const plan = query->plan;
    if (covered == UNIT * UNIT)
        return values;
    vfloat border = vf_from_bits(vi_load(plan->pixel.border));
    if (plan->layout.compare) {
        const comparison rule = comparison_of(plan);
        border = compare(&rule, settled_reference(plan->clamp_reference, vf_splat(query->reference)), border);
    }
    const balance w = balance_of(vf_splat((float)covered / (UNIT * UNIT)));
    return blend(TMU_MIX_AVERAGE, border, values, &w);
}

INLINE vfloat slice_anywhere(const pixel_query *query, const tmu_pixel_level *level, const pixel_spans *spans,
                             uint32_t slice)
{
    pixel_taps taps = {{NULL}, spans->weight[0], spans->weight[1], query->reference};
    UNROLL
    for (size_t n = 0; n < 4; n++)
        taps.at[n] = texel_at(level, query->plan->layout.bytes, (n % 2 ? spans->second : spans->first)[0],
                              (n / 2 ? spans->second : spans->first)[1], slice);
    return over_border(query, read_taps(query->plan, query->linear, &taps), spans->coverage[0] * spans->coverage[1]);
}

/* The tap beyond the corner is the mean of the others, and they are filtered as values. */
INLINE vfloat corner_pixel(const tmu_plan *plan, const pixel_taps *taps, size_t corner)
{
    vfloat values[4];
    for (size_t n = 0; n < 4; n++)
        values[n] = read_taps(plan, false, &(const pixel_taps){.at = {taps->at[n]}});
    values[corner] = corner_mean(values[corner ^ 3], values[corner ^ 2], values[corner ^ 1]);
    return blend_pixel(blend_pixel(values[0], values[1], taps->across), blend_pixel(values[2], values[3], taps->across),
                       taps->down);
}

/* The linear filter across a cube's edges, with its four taps in the lanes. */
OUTLINE vfloat seamless_pixel(const pixel_query *query, const tmu_pixel_level *level, int32_t side)
{
    static const int32_t columns[4] = {0, 1, 0, 1}, rows[4] = {0, 0, 1, 1};
    const tmu_plan *const plan = query->plan;
    const int32_t coarseness = UNIT_BITS - plan->texel_bits;
    const span both = face_span(query->coords, vf_splat((float)(side * (UNIT >> coarseness))), coarseness);
    const texel_index within = {vi_add(vi_spread_quads(both.first, 0), vi_load(columns)),
                                vi_add(vi_spread_quads(both.first, 1), vi_load(rows)), vi_splat((int32_t)query->slice)};
    const texel_index found = seamless_texel(within, vi_splat((int32_t)(query->slice % 6)), vi_splat(side));
    const vmask on_edge = vm_or(vi_within(within.x, vi_splat(side - 1)), vi_within(within.y, vi_splat(side - 1)));
    ALIGNED uint32_t x[4], y[4], slices[4], corners[4];
    vi_store(x, found.x);
    vi_store(y, found.y);
    vi_store(slices, found.slice);
    vi_store(corners, vi_select(on_edge, vi_splat(0), vi_splat(1)));
    const uint64_t weights = vp_low_word(both.weight);
    pixel_taps taps = {{NULL}, (uint32_t)weights, (uint32_t)(weights >> 32), 0.0f};
    for (size_t n = 0; n < 4; n++)
        taps.at[n] = texel_at(level, plan->layout.bytes, x[n], y[n], slices[n]);
    if (vm_any(vm_not(on_edge)))
        return corner_pixel(plan, &taps, corners[1] + 2 * corners[2] + 3 * corners[3]);
    return read_taps(plan, true, &taps);
}

INLINE vint pixel_level_size(const tmu_plan *plan, uint32_t level)
{
    const uint64_t width = (uint32_t)plan->size[0], height = (uint32_t)plan->size[1];
    return vi_max(vi_shr(vp_words(width | height << 32, (uint32_t)plan->size[2]), (int32_t)level), vi_splat(1));
}

OUTLINE vfloat level_anywhere(const pixel_query *query, uint32_t index)
{
    const tmu_plan *const plan = query->plan;
    const tmu_pixel_level *const level = &plan->pixel.levels[index];
    if (plan->seamless && query->linear)
        return seamless_pixel(query, level, (int32_t)plan->level_sizes[index][0]);
    pixel_spans spans;
    find_pixel_spans(query, pixel_level_size(plan, index), &spans);
    if (plan->axes < 3)
        return slice_anywhere(query, level, &spans, query->slice);
    vfloat values = slice_anywhere(query, level, &spans, spans.first[2]);
    if (query->linear)
        values = blend_pixel(values, slice_anywhere(query, level, &spans, spans.second[2]), spans.weight[2]);
    return over_border(query, values, spans.coverage[2] * UNIT);
}

/* The level of an LOD in 256ths, and whether it is filtered linearly. */
INLINE uint32_t pixel_level_of(const tmu_plan *plan, vfloat lod, bool *linear)
{
    const tmu_pixel_plan *const own = &plan->pixel;
    tmu_lod_rules rules = plan->lod;
    rules.min_level = own->min_level;
    rules.max_level = own->max_level;
    const vfloat lambda = with_bias(&rules, lod);
    *linear = own->linear[0];
    if (RARELY(own->linear[0] != own->linear[1]))
        *linear = own->linear[vp_first(lambda) > 0.0f];
    if (!RARELY(rules.coarseness)) {
        rules.coarseness = 0;
        return (uint32_t)vp_low_word(fixed_level(&rules, lambda));
    }
    return (uint32_t)vp_low_word(fixed_level(&rules, lambda));
}

INLINE vfloat pixel_anywhere(pixel_query query, float lod)
{
    const tmu_plan *const plan = query.plan;
    query.linear = plan->fixed.filter == TMU_FILTER_LINEAR;
    const uint32_t fixed =
        plan->lod_free ? plan->fixed.level * UNIT : pixel_level_of(plan, vf_splat(lod), &query.linear);
    const vfloat finer = level_anywhere(&query, fixed / UNIT);
    return fixed % UNIT ? blend_pixel(finer, level_anywhere(&query, fixed / UNIT + 1), fixed % UNIT) : finer;
}

OUTLINE struct tmu_vec4 anywhere_2d(const tmu_plan *plan, float s, float t, float lod, uint32_t slice)
{
    return color_of(&plan->pixel, pixel_anywhere((pixel_query){plan, vp_two_floats(s, t), slice, 0.0f, false}, lod));
}

OUTLINE struct tmu_vec4 anywhere_3d(const tmu_plan *plan, float s, float t, float r, float lod)
{
    return color_of(&plan->pixel, pixel_anywhere((pixel_query){plan, vp_floats(s, t, r, 0.0f), 0, 0.0f, false}, lod));
}

OUTLINE float anywhere_shadow(const tmu_plan *plan, float s, float t, float reference)
{
    return vp_first(pixel_anywhere((pixel_query){plan, vp_two_floats(s, t), 0, reference, false}, 0.0f));
}

#endif
