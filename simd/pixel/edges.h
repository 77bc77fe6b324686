/* One level of one pixel or one quad, wherever it lies: at an edge or a seam, on the border, or at no finite place.
 * These are the stages of a batch, for any layout; the kernels hand over whatever they cannot do. */
#ifndef TMU_SIMD_PIXEL_EDGES_H
#define TMU_SIMD_PIXEL_EDGES_H

#include "taps.h"

typedef struct pixel_spans {
    ALIGNED uint32_t first[4], second[4], weight[4], coverage[4];
} pixel_spans;

/* The lanes are a pixel's axes, or one axis of a quad's pixels. */
INLINE void find_pixel_spans(const tmu_plan *plan, tmu_wrap wrap, vint size, vfloat coords, bool linear,
                             pixel_spans *out)
{
    axis a = simple_axis(size, wrap);
    span found;
    if (RARELY(plan->unnormalized || plan->texel_bits != UNIT_BITS)) {
        a.scale = plan->unnormalized ? vf_splat(1.0f) : a.scale;
        a.coarseness = UNIT_BITS - plan->texel_bits;
        found = span_of(&a, coords, linear);
    } else {
        found = span_of(&a, coords, linear);
    }
    vi_store(out->first, found.first);
    vi_store(out->second, found.second);
    vi_store(out->weight, found.weight);
    vi_store(out->coverage, found.coverage);
}

OUTLINE void find_other_spans(const tmu_plan *plan, tmu_wrap wrap, vint size, vfloat coords, bool linear,
                              pixel_spans *out)
{
    find_pixel_spans(plan, wrap, size, coords, linear, out);
}

INLINE const uint8_t *texel_at(const tmu_pixel_level *level, size_t bytes, size_t x, size_t y, size_t slice)
{
    return level->memory + slice * level->slice_pitch + y * level->row_pitch + x * bytes;
}

INLINE vfloat read_taps(const tmu_plan *plan, bool linear, const pixel_taps *taps)
{
    return plan->pixel.reader->read[linear](plan, taps);
}

INLINE vfloat blend_pixel(vfloat first, vfloat second, size_t weight)
{
    const balance w = weights_of(weight);
    return blend(TMU_MIX_AVERAGE, first, second, &w);
}

/* `covered` counts in UNIT * UNIT. */
OUTLINE vfloat over_border(const tmu_plan *plan, vfloat values, uint32_t covered, float reference)
{
    vfloat border = vf_from_bits(vi_load(plan->pixel.border));
    if (plan->layout.compare) {
        const comparison rule = comparison_of(plan);
        border = compare(&rule, settled_reference(plan->clamp_reference, vf_splat(reference)), border);
    }
    const balance w = balance_of(vf_splat((float)covered / (UNIT * UNIT)));
    return blend(TMU_MIX_AVERAGE, border, values, &w);
}

/* The sample that has lane i of `x` and lane j of `y`. */
INLINE vfloat read_spans(const tmu_plan *plan, const tmu_pixel_level *level, bool linear, const pixel_spans *x,
                         size_t i, const pixel_spans *y, size_t j, uint32_t slice, float reference)
{
    const size_t bytes = plan->layout.bytes, left = x->first[i] * bytes, right = x->second[i] * bytes;
    const uint8_t *const top = texel_at(level, 0, 0, y->first[j], slice), *const bottom = texel_at(level, 0, 0,
                                                                                                   y->second[j], slice);
    const pixel_taps taps = {
        {top + left, top + right, bottom + left, bottom + right}, x->weight[i], y->weight[j], reference};
    const uint32_t covered = x->coverage[i] * y->coverage[j];
    const vfloat values = read_taps(plan, linear, &taps);
    return RARELY(covered < UNIT * UNIT) ? over_border(plan, values, covered, reference) : values;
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
OUTLINE vfloat seamless_pixel(const tmu_plan *plan, const tmu_pixel_level *level, vfloat coords, uint32_t slice)
{
    static const int32_t columns[4] = {0, 1, 0, 1}, rows[4] = {0, 0, 1, 1};
    const int32_t side = level->size[0], coarseness = UNIT_BITS - plan->texel_bits;
    const span both = face_span(coords, vf_splat((float)(side * (UNIT >> coarseness))), coarseness);
    const texel_index within = {vi_add(vi_spread_quads(both.first, 0), vi_load(columns)),
                                vi_add(vi_spread_quads(both.first, 1), vi_load(rows)), vi_splat((int32_t)slice)};
    const texel_index found = seamless_texel(within, vi_splat((int32_t)(slice % 6)), vi_splat(side));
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

OUTLINE vfloat slice_anywhere(const tmu_plan *plan, const tmu_pixel_level *level, bool linear, vfloat coords,
                              uint32_t slice, float reference)
{
    if (RARELY(plan->seamless && linear))
        return seamless_pixel(plan, level, coords, slice);
    const bool mixed = plan->wraps[1] != plan->wraps[0];
    pixel_spans spans[2];
    find_pixel_spans(plan, plan->wraps[0], vi_load(level->size), coords, linear, &spans[0]);
    if (RARELY(mixed))
        find_other_spans(plan, plan->wraps[1], vi_load(level->size), coords, linear, &spans[1]);
    return read_spans(plan, level, linear, &spans[0], 0, &spans[mixed], 1, slice, reference);
}

OUTLINE vfloat volume_anywhere(const tmu_plan *plan, const tmu_pixel_level *level, bool linear, vfloat coords)
{
    pixel_spans z;
    find_other_spans(plan, plan->wraps[2], vi_load(level->size), coords, linear, &z);
    vfloat values = slice_anywhere(plan, level, linear, coords, z.first[2], 0.0f);
    if (linear)
        values = blend_pixel(values, slice_anywhere(plan, level, true, coords, z.second[2], 0.0f), z.weight[2]);
    return z.coverage[2] < UNIT ? over_border(plan, values, z.coverage[2] * UNIT, 0.0f) : values;
}

OUTLINE void quad_anywhere(const tmu_plan *plan, const tmu_pixel_level *level, bool linear, const float s[4],
                           const float t[4], vfloat values[4])
{
    pixel_spans x, y;
    find_other_spans(plan, plan->wraps[0], vi_splat(level->size[0]), vf_load(s), linear, &x);
    find_other_spans(plan, plan->wraps[1], vi_splat(level->size[1]), vf_load(t), linear, &y);
    for (size_t n = 0; n < 4; n++)
        values[n] = read_spans(plan, level, linear, &x, n, &y, n, 0, 0.0f);
}

#endif
