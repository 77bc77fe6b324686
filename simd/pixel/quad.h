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

INLINE vfloat quad_lod(const tmu_plan *plan, const float s[4], const float t[4])
{
    return lod_of_lanes(plan, difference(vf_load(s), vf_splat(s[0])), difference(vf_load(t), vf_splat(t[0])));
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
        outside[axis] = vi_within(vi_load_splat(level->ends[linear] + axis), at[axis]);
    }
    const vint left = vi_mul(vi_shr(at[0], UNIT_BITS), vi_splat((int32_t)bytes));
    vi_store(out->offsets, vi_add(left, vi_mul(vi_shr(at[1], UNIT_BITS), vi_load_splat(&level->row_pitch))));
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

INLINE void quad_in_level(pixel_layout layout, bool linear, const tmu_plan *plan, const tmu_pixel_level *level,
                          const float s[4], const float t[4], vfloat values[4])
{
    const tmu_pixel_plan *const own = &plan->pixel;
    const vfloat coords[2] = {within_period(own, 0, vf_load(s)), within_period(own, 1, vf_load(t))};
    quad_place place;
    bool done = place_quad(own, level, layout.bytes, linear, coords, &place);
    if (!RARELY(!done)) {
        /* From memory, a lane costs a load; from a register, the vector units' time. */
        const quad_place *placed = &place;
        FORGET(placed);
        UNROLL
        for (size_t n = 0; n < 4; n++)
            values[n] = read_placed(layout, linear, own, level, placed, n);
        done = !linear || !needs_care(layout, vf_add(vf_add(values[0], values[1]), vf_add(values[2], values[3])));
    }
    if (RARELY(!done)) {
        vfloat found[4];
        quad_anywhere(plan, level, linear, s, t, found);
        UNROLL
        for (size_t n = 0; n < 4; n++)
            values[n] = found[n];
    }
}

/* The colours are written last, as they may replace s and t. */
INLINE void sample_quad(pixel_layout layout, const tmu_plan *plan, const float s[4], const float t[4],
                        struct tmu_vec4 *colors)
{
    const tmu_pixel_level *level = &plan->pixel.fixed;
    bool linear = plan->fixed.filter == TMU_FILTER_LINEAR;
    uint32_t weight = 0;
    if (!plan->lod_free) {
        const uint32_t fixed = pixel_level_of(plan, quad_lod(plan, s, t), &linear);
        level = plan->pixel.levels + fixed / UNIT;
        weight = fixed % UNIT;
    }
    vfloat values[4], finer[4] = {vf_splat(0.0f), vf_splat(0.0f), vf_splat(0.0f), vf_splat(0.0f)};
    for (bool first = true;; first = false, level++) {
        if (linear)
            quad_in_level(layout, true, plan, level, s, t, values);
        else
            quad_in_level(layout, false, plan, level, s, t, values);
        if (!weight || !first)
            break;
        UNROLL
        for (size_t n = 0; n < 4; n++)
            finer[n] = values[n];
    }
    const vint ones = vi_load(plan->pixel.ones);
    if (weight) {
        UNROLL
        for (size_t n = 0; n < 4; n++)
            values[n] = mix_pixels(finer[n], values[n], weight);
    }
    UNROLL
    for (size_t n = 0; n < 4; n++)
        vi_store(colors + n, vi_or(vf_bits(values[n]), ones));
}

#endif
