/* One quad. It is placed with its four pixels in the lanes, and then read pixel by pixel. */
#ifndef TMU_SIMD_PIXEL_QUAD_H
#define TMU_SIMD_PIXEL_QUAD_H

#include "interior.h"

/* `d` has the derivatives of s and of t; lanes 1 and 2 are those along x and y. The LOD comes in every lane. */
INLINE vfloat lod_of_lanes(const tmu_plan *plan, vfloat ds, vfloat dt)
{
    const vfloat zero = vf_splat(0.0f), d[3] = {ds, dt, zero};
    const vfloat size[3] = {vf_splat(plan->pixel.size[0]), vf_splat(plan->pixel.size[1]), zero};
    const vfloat lengths = squared_length(d, size, false);
    return lod_of(vf_max(lane_of(lengths, 1), lane_of(lengths, 2)));
}

/* All else waits for the LOD, so NaN is looked for on the side. */
INLINE vfloat quad_lod(const tmu_plan *plan, const float s[4], const float t[4])
{
    vfloat ds = vf_sub(vf_load(s), vf_splat(s[0])), dt = vf_sub(vf_load(t), vf_splat(t[0]));
    if (RARELY(has_nan(vf_add(ds, dt)))) {
        FORGET(s);
        ds = difference(vf_load(s), vf_splat(s[0]));
        dt = difference(vf_load(t), vf_splat(t[0]));
    }
    return lod_of_lanes(plan, ds, dt);
}

typedef struct quad_place {
    ALIGNED uint32_t offsets[4], x[4], y[4];
} quad_place;

/* Returns whether all taps are inside. */
INLINE bool place_quad(const tmu_pixel_plan *plan, const tmu_pixel_level *level, size_t bytes, bool linear,
                       const vfloat coords[2], quad_place *out)
{
    vint at[2];
    vmask outside[2];
    UNROLL
    for (size_t axis = 0; axis < 2; axis++) {
        at[axis] = first_tap(plan, level, axis, linear, coords[axis]);
        outside[axis] = vi_within(word_in_lanes(level->ends[linear] + axis), at[axis]);
    }
    const vint left = vi_mul(vi_shr(at[0], UNIT_BITS), vi_splat((int32_t)bytes));
    vi_store(out->offsets, vi_add(left, vi_mul(vi_shr(at[1], UNIT_BITS), word_in_lanes(&level->row_pitch))));
    if (linear) {
        vi_store(out->x, at[0]);
        vi_store(out->y, at[1]);
    }
    return !vm_any(vm_or(outside[0], outside[1]));
}

INLINE vfloat read_placed(pixel_layout layout, bool linear, const tmu_pixel_plan *plan, const tmu_pixel_level *level,
                          const quad_place *place, size_t n)
{
    const pixel_taps taps = taps_from(level->memory + place->offsets[n], layout.bytes, level->row_pitch,
                                      linear ? place->x[n] : 0, linear ? place->y[n] : 0);
    return read_inside(layout, linear, plan, &taps);
}

/* `weight` is that of the next level. */
OUTLINE void quad_at_edges(const tmu_plan *plan, const tmu_pixel_level *level, bool linear, uint32_t weight,
                           const float s[4], const float t[4], struct tmu_vec4 *colors)
{
    vfloat values[2][4];
    quad_anywhere(plan, level, linear, s, t, values[0]);
    if (weight)
        quad_anywhere(plan, level + 1, linear, s, t, values[1]);
    for (size_t n = 0; n < 4; n++)
        vi_store(colors + n, vf_bits(with_ones(&plan->pixel, weight ? mix_pixels(values[0][n], values[1][n], weight)
                                                                    : values[0][n])));
}

/* Writes nothing unless it returns true, as the colours may replace s and t. */
INLINE bool quad_inside(pixel_layout layout, bool linear, const tmu_pixel_plan *plan, const tmu_pixel_level *level,
                        uint32_t weight, const vfloat coords[2], struct tmu_vec4 *colors)
{
    quad_place places[2];
    if (RARELY(!place_quad(plan, level, layout.bytes, linear, coords, places)) ||
        RARELY(weight && !place_quad(plan, level + 1, layout.bytes, linear, coords, places + 1)))
        return false;
    /* From memory, a lane costs a load; from a register, the vector units' time. */
    const quad_place *placed = places;
    FORGET(placed);
    vfloat values[4];
    UNROLL
    for (size_t n = 0; n < 4; n++) {
        values[n] = read_placed(layout, linear, plan, level, placed, n);
        if (weight)
            values[n] = mix_pixels(values[n], read_placed(layout, linear, plan, level + 1, placed + 1, n), weight);
    }
    if (RARELY(linear && needs_care(layout, vf_add(vf_add(values[0], values[1]), vf_add(values[2], values[3])))))
        return false;
    const vint ones = vi_load(plan->ones);
    UNROLL
    for (size_t n = 0; n < 4; n++)
        vi_store(colors + n, vi_or(vf_bits(values[n]), ones));
    return true;
}

INLINE void sample_quad(pixel_layout layout, const tmu_plan *plan, const float s[4], const float t[4],
                        struct tmu_vec4 *colors)
{
    const tmu_pixel_plan *const own = &plan->pixel;
    const vfloat coords[2] = {within_period(own, 0, vf_load(s)), within_period(own, 1, vf_load(t))};
    const tmu_pixel_level *level = &own->fixed;
    bool linear = own->linear[0];
    uint32_t weight = 0;
    if (!plan->lod_free) {
        const uint32_t fixed = level_of_lambda(plan, vf_plus(quad_lod(plan, s, t), plan->lod.bias), &linear);
        level = own->levels + fixed / UNIT;
        weight = fixed % UNIT;
    }
    if (RARELY(linear ? !quad_inside(layout, true, own, level, weight, coords, colors)
                      : !quad_inside(layout, false, own, level, weight, coords, colors)))
        quad_at_edges(plan, level, linear, weight, s, t, colors);
}

#endif
