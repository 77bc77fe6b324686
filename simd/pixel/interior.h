/* One pixel, or one quad, whose taps all lie side by side within a level. There the address modes differ only in a few
 * constants, so one kernel serves them all. Any other sample ends in a jump to edges.h. */
#ifndef TMU_SIMD_PIXEL_INTERIOR_H
#define TMU_SIMD_PIXEL_INTERIOR_H

#include "edges.h"

/* For one pixel a vector has all axes; for a quad, one axis of four pixels. */
enum { ALL_AXES = 4 };

INLINE vint by_axis(const void *values, size_t axis)
{
    return axis == ALL_AXES ? vi_load(values) : vi_load_splat((const uint32_t *)values + axis);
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
        return repeated(vi_plus(vf_round_to_int(vf_mul(mirrored, scale)), -HALF_UNIT), period);
    }
    const vint position = vp_floor_or_least(vf_mul(coords, scale));
    return vi_min_unsigned(position, vi_add(vi_xor(position, by_axis(plan->mirrors, axis)), period));
}

INLINE bool is_inside(const tmu_pixel_level *level, size_t axis, bool linear, uint32_t position)
{
    return position < level->last[axis] + (linear ? 0 : UNIT);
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

INLINE bool needs_care(pixel_layout layout, vfloat values)
{
    return layout.kind >= PIXEL_HALF && vm_any(vm_not(vf_equal(values, values)));
}

/* What a kernel knows of a sample before it takes a level. */
typedef struct inner_sample {
    pixel_layout layout;
    bool volume, linear;
    vfloat coords; /* within their periods */
    uint32_t slice;
} inner_sample;

INLINE bool level_inside(const tmu_pixel_plan *plan, const tmu_pixel_level *level, inner_sample in, vfloat *values)
{
    const vint position = first_tap(plan, level, ALL_AXES, in.linear, in.coords);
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
    return true;
}

INLINE bool levels_inside(const tmu_pixel_plan *plan, uint32_t fixed, inner_sample in, vfloat *values)
{
    const tmu_pixel_level *const level = plan->levels + fixed / UNIT;
    vfloat coarser;
    if (!level_inside(plan, level, in, values))
        return false;
    if (fixed % UNIT) {
        if (!level_inside(plan, level + 1, in, &coarser))
            return false;
        *values = mix_pixels(*values, coarser, fixed % UNIT);
    }
    return !RARELY(needs_care(in.layout, *values));
}

/* For a plan that needs no LOD. */
INLINE struct tmu_vec4 fixed_2d(pixel_layout layout, bool linear, const tmu_plan *plan, float s, float t,
                                uint32_t slice)
{
    const tmu_pixel_plan *const own = &plan->pixel;
    const inner_sample in = {layout, false, linear, within_period(own, ALL_AXES, vp_two_floats(s, t)), slice};
    vfloat values;
    if (!level_inside(own, &own->fixed, in, &values) || RARELY(linear && needs_care(layout, values)))
        return anywhere_2d(plan, s, t, 0.0f, slice);
    return color_of(own, values);
}

INLINE bool lod_inside(const tmu_plan *plan, inner_sample in, float lod, vfloat *values)
{
    bool linear = plan->fixed.filter == TMU_FILTER_LINEAR;
    const bool known = in.volume && plan->lod_free;
    const uint32_t fixed = known ? plan->fixed.level * UNIT : pixel_level_of(plan, vf_splat(lod), &linear);
    in.coords = within_period(&plan->pixel, ALL_AXES, in.coords);
    if (RARELY(!linear))
        return levels_inside(&plan->pixel, fixed, in, values);
    in.linear = true;
    return levels_inside(&plan->pixel, fixed, in, values);
}

INLINE struct tmu_vec4 mipped_2d(pixel_layout layout, const tmu_plan *plan, float s, float t, float lod, uint32_t slice)
{
    vfloat values;
    if (!lod_inside(plan, (inner_sample){layout, false, false, vp_two_floats(s, t), slice}, lod, &values))
        return anywhere_2d(plan, s, t, lod, slice);
    return color_of(&plan->pixel, values);
}

INLINE struct tmu_vec4 volume_3d(pixel_layout layout, const tmu_plan *plan, float s, float t, float r, float lod)
{
    vfloat values;
    if (!lod_inside(plan, (inner_sample){layout, true, false, vp_floats(s, t, r, 0.0f), 0}, lod, &values))
        return anywhere_3d(plan, s, t, r, lod);
    return color_of(&plan->pixel, values);
}

/* For a plan whose LOD of 0 reads just its `fixed` level. */
INLINE float fixed_shadow(tmu_layout layout, bool linear, const tmu_plan *plan, float s, float t, float reference)
{
    const tmu_pixel_plan *const own = &plan->pixel;
    const vint position =
        first_tap(own, &own->fixed, ALL_AXES, linear, within_period(own, ALL_AXES, vp_two_floats(s, t)));
    pixel_taps taps;
    if (!place_pixel(&own->fixed, layout.bytes, linear, position, 0, &taps))
        return anywhere_shadow(plan, s, t, reference);
    taps.reference = reference;
    return vp_first(compare_pixel(layout, linear, true, plan, &taps));
}

#endif
