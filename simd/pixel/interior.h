/* One pixel whose taps all lie side by side within a level. There the address modes differ only in a few
 * constants, so one kernel serves them all. Any other sample is left to edges.h. */
#ifndef TMU_SIMD_PIXEL_INTERIOR_H
#define TMU_SIMD_PIXEL_INTERIOR_H

#include "edges.h"

/* The level of a biased LOD in 256ths, and whether it is filtered linearly. */
INLINE uint32_t level_of_lambda(const tmu_plan *plan, vfloat lambda, bool *linear)
{
    const tmu_pixel_plan *const own = &plan->pixel;
    tmu_lod_rules rules = plan->lod;
    rules.min_level = own->min_level;
    rules.max_level = own->max_level;
    *linear = own->linear[0];
    if (RARELY(own->linear[0] != own->linear[1]))
        *linear = own->linear[vp_first(lambda) > 0.0f];
    /* Twice, so that the usual case has no shift. */
    if (!RARELY(rules.coarseness)) {
        rules.coarseness = 0;
        return (uint32_t)vp_low_word(fixed_level(&rules, lambda));
    }
    return (uint32_t)vp_low_word(fixed_level(&rules, lambda));
}

INLINE uint32_t pixel_level_of(const tmu_plan *plan, vfloat lod, bool *linear)
{
    return level_of_lambda(plan, with_bias(&plan->lod, lod), linear);
}

/* For one pixel a vector has all axes; for a quad, one axis of four pixels. */
enum { ALL_AXES = 4 };

INLINE vint by_axis(const void *values, size_t axis)
{
    return axis == ALL_AXES ? vi_load(values) : word_in_lanes((const uint32_t *)values + axis);
}

/* Takes off whole periods. An infinite coordinate becomes NaN. */
INLINE vfloat within_period(const tmu_pixel_plan *plan, size_t axis, vfloat coords)
{
    const vfloat periods = vp_round(vf_mul(coords, vf_from_bits(by_axis(plan->frequency, axis))));
    return vf_exact_mul_add(periods, vf_from_bits(by_axis(plan->wavelength, axis)), coords);
}

/* The position of the first tap. Beyond the level it is too large as an unsigned number, and so it is for NaN, unless
 * the filter is linear and the axis repeats: there it may convert to a rightful 0. */
INLINE vint first_tap(const tmu_pixel_plan *plan, const tmu_pixel_level *level, size_t axis, bool linear, vfloat coords)
{
    const vfloat scale = vf_from_bits(by_axis(level->scale, axis));
    const vint period = by_axis(level->period, axis);
    if (linear) {
        const vfloat mirrored = vf_from_bits(vi_and(vf_bits(coords), by_axis(plan->magnitude, axis)));
        return repeated(vi_sub(vf_round_to_int(vf_mul(mirrored, scale)), vi_load(plan->half_texel)), period);
    }
    const vint position = vp_floor_or_least(vf_mul(coords, scale));
    return vi_min_unsigned(position, vi_add(vi_xor(position, by_axis(plan->mirrors, axis)), period));
}

INLINE bool is_inside(const tmu_pixel_level *level, size_t axis, bool linear, uint32_t position)
{
    return position < level->ends[linear][axis];
}

INLINE pixel_taps taps_from(const uint8_t *first, size_t bytes, size_t row_pitch, uint32_t x, uint32_t y)
{
    return (pixel_taps){{first, first + bytes, first + row_pitch, first + row_pitch + bytes}, x % UNIT, y % UNIT, 0.0f};
}

/* Returns whether the taps are inside. */
INLINE bool place_pixel(const tmu_pixel_level *level, size_t bytes, bool linear, vint position, size_t slice,
                        pixel_taps *taps)
{
    const uint64_t both = vp_low_word(position);
    const uint32_t x = (uint32_t)both, y = (uint32_t)(both >> 32);
    if (RARELY(!is_inside(level, 0, linear, x)) || RARELY(!is_inside(level, 1, linear, y)))
        return false;
    *taps = taps_from(texel_at(level, bytes, x / UNIT, y / UNIT, slice), bytes, level->row_pitch, x, y);
    return true;
}

INLINE vfloat read_inside(pixel_layout layout, bool linear, const tmu_pixel_plan *plan, const pixel_taps *taps)
{
    return linear ? filter_pixel(layout, true, plan, taps) : read_nearest_pixel(layout, plan, taps->at[0]);
}

/* Both weights are above 0. */
INLINE vfloat mix_pixels(vfloat first, vfloat second, size_t weight)
{
    const balance w = weights_of(weight);
    return finite_average(first, second, &w);
}

INLINE bool has_nan(vfloat values)
{
    return vm_any(vm_not(vf_equal(values, values)));
}

INLINE bool needs_care(pixel_layout layout, vfloat values)
{
    return layout.kind >= PIXEL_HALF && has_nan(values);
}

/* What a kernel knows of a sample before it takes a level. */
typedef struct pixel_sample {
    pixel_layout layout;
    bool volume, linear;
    vfloat coords;
    uint32_t slice;
} pixel_sample;

/* Returns whether it could. */
INLINE bool level_inside(const tmu_pixel_plan *plan, const tmu_pixel_level *level, pixel_sample in, vfloat *values)
{
    const vint position = first_tap(plan, level, ALL_AXES, in.linear, within_period(plan, ALL_AXES, in.coords));
    const uint32_t z = in.volume ? (uint32_t)vp_low_word(vf_bits(vp_upper(vf_from_bits(position)))) : 0;
    pixel_taps taps;
    if (RARELY(in.volume && !is_inside(level, 2, in.linear, z)) ||
        !place_pixel(level, in.layout.bytes, in.linear, position, in.volume ? z / UNIT : in.slice, &taps))
        return false;
    *values = read_inside(in.layout, in.linear, plan, &taps);
    if (in.volume && in.linear && !RARELY(z % UNIT == 0)) {
        taps = taps_from(taps.at[0] + level->slice_pitch, in.layout.bytes, level->row_pitch, taps.across, taps.down);
        *values = mix_pixels(*values, read_inside(in.layout, true, plan, &taps), z % UNIT);
    }
    return !RARELY(in.linear && needs_care(in.layout, *values));
}

INLINE vfloat level_anywhere(const tmu_plan *plan, const tmu_pixel_level *level, pixel_sample in)
{
    return in.volume ? volume_anywhere(plan, level, in.linear, in.coords)
                     : slice_anywhere(plan, level, in.linear, in.coords, in.slice, 0.0f);
}

/* The rest of a sample that has met an edge, as a jump: so the kernel needs no stack frame. `fixed` is the level in
 * 256ths. With a `first` of 1, `finer` is what its first level gave. */
OUTLINE struct tmu_vec4 finish_anywhere(const tmu_plan *plan, uint32_t fixed, size_t first, bool linear, uint32_t slice,
                                        vfloat coords, vfloat finer)
{
    const tmu_pixel_level *const level = plan->pixel.levels + fixed / UNIT;
    const pixel_sample in = {.volume = plan->axes == 3, .linear = linear, .coords = coords, .slice = slice};
    if (first == 0)
        finer = level_anywhere(plan, level, in);
    return color_of(&plan->pixel,
                    fixed % UNIT ? mix_pixels(finer, level_anywhere(plan, level + 1, in), fixed % UNIT) : finer);
}

/* For a plan that needs no LOD. */
INLINE struct tmu_vec4 fixed_2d(pixel_layout layout, bool linear, const tmu_plan *plan, float s, float t,
                                uint32_t slice)
{
    const pixel_sample in = {layout, false, linear, vp_two_floats(s, t), slice};
    vfloat values;
    if (!level_inside(&plan->pixel, &plan->pixel.fixed, in, &values))
        return finish_anywhere(plan, plan->fixed.level * UNIT, 0, linear, slice, in.coords, in.coords);
    return color_of(&plan->pixel, values);
}

INLINE struct tmu_vec4 read_levels(const tmu_plan *plan, uint32_t fixed, pixel_sample in)
{
    const tmu_pixel_level *const level = plan->pixel.levels + fixed / UNIT;
    vfloat values, coarser;
    if (!level_inside(&plan->pixel, level, in, &values))
        return finish_anywhere(plan, fixed, 0, in.linear, in.slice, in.coords, in.coords);
    if (fixed % UNIT) {
        /* A volume with levels is too rare for a second copy of its kernel. */
        if (in.volume || !level_inside(&plan->pixel, level + 1, in, &coarser))
            return finish_anywhere(plan, fixed, 1, in.linear, in.slice, in.coords, values);
        values = mix_pixels(values, coarser, fixed % UNIT);
    }
    return color_of(&plan->pixel, values);
}

INLINE struct tmu_vec4 pixel_at_lod(const tmu_plan *plan, pixel_sample in, float lod)
{
    bool linear = plan->fixed.filter == TMU_FILTER_LINEAR;
    const bool known = in.volume && plan->lod_free;
    const uint32_t fixed = known ? plan->fixed.level * UNIT : pixel_level_of(plan, vf_splat(lod), &linear);
    in.linear = false;
    if (RARELY(!linear))
        return read_levels(plan, fixed, in);
    in.linear = true;
    return read_levels(plan, fixed, in);
}

OUTLINE float shadow_anywhere(const tmu_plan *plan, float s, float t, float reference)
{
    const tmu_pixel_plan *const own = &plan->pixel;
    const vfloat coords = vp_two_floats(s, t);
    bool linear = false;
    const uint32_t fixed = pixel_level_of(plan, vf_splat(0.0f), &linear);
    const tmu_pixel_level *const level = own->levels + fixed / UNIT;
    const vfloat finer = slice_anywhere(plan, level, linear, coords, 0, reference);
    if (fixed % UNIT == 0)
        return vp_first(finer);
    return vp_first(mix_pixels(finer, slice_anywhere(plan, level + 1, linear, coords, 0, reference), fixed % UNIT));
}

/* For a plan whose LOD of 0 reads just its `fixed` level. */
INLINE float fixed_shadow(tmu_layout layout, bool linear, const tmu_plan *plan, float s, float t, float reference)
{
    const tmu_pixel_plan *const own = &plan->pixel;
    const vfloat coords = vp_two_floats(s, t);
    const vint position = first_tap(own, &own->fixed, ALL_AXES, linear, within_period(own, ALL_AXES, coords));
    pixel_taps taps;
    if (!place_pixel(&own->fixed, layout.bytes, linear, position, 0, &taps))
        return vp_first(slice_anywhere(plan, &own->fixed, linear, coords, 0, reference));
    taps.reference = reference;
    return vp_first(compare_pixel(layout, linear, true, plan, &taps));
}

#endif
