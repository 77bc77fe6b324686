/* Addressing along one axis: from a coordinate to texel indices and a weight. */
#ifndef TMU_SIMD_STAGES_WRAP_H
#define TMU_SIMD_STAGES_WRAP_H

#include "level.h"

typedef struct axis {
    tmu_wrap wrap;
    vint size;
    vfloat scale;       /* texels for each unit of the coordinate */
    int32_t offset;     /* in texels */
    int32_t coarseness; /* how many of a weight's 8 bits are dropped */
} axis;

/* One or two texels, and how they are mixed. */
typedef struct span {
    vint first, second;
    vint weight;   /* of the second, 0 to UNIT */
    vint coverage; /* how much of the filter is not on the border, 0 to UNIT */
    vmask apart;   /* second is not first + 1 */
} span;

/* An axis with normalised coordinates, no offset and full precision. */
INLINE axis simple_axis(vint size, tmu_wrap wrap)
{
    return (axis){wrap, size, vf_from_int(size), 0, 0};
}

INLINE axis any_axis(const points *p, size_t index, vint level)
{
    axis a = simple_axis(level_size(p->plan, index, level), p->plan->wraps[index]);
    if (p->plan->unnormalized)
        a.scale = vf_splat(1.0f);
    a.offset = p->offset && index < p->plan->axes ? p->offset[index] : 0;
    a.coarseness = UNIT_BITS - p->plan->texel_bits;
    return a;
}

/* A coordinate in `steps` a texel, or NaN. Whole periods go first, which is exact, so a huge coordinate costs no more
 * and loses no bits. */
INLINE vfloat to_texels(const axis *a, vfloat coord, float steps)
{
    if (a->wrap == TMU_WRAP_REPEAT || a->wrap == TMU_WRAP_MASK)
        return vf_mul(vf_remainder(coord), vf_scale(a->scale, steps));
    if (a->wrap == TMU_WRAP_MIRROR)
        return vf_mul(vf_remainder(vf_scale(coord, 0.5f)), vf_scale(a->scale, 2.0f * steps));
    return vf_mul(coord, vf_scale(a->scale, steps));
}

/* As to_texels, but always fit to become an integer: NaN is 0, and a clamping mode stops far outside the texture. */
INLINE vfloat to_bounded_texels(const axis *a, vfloat coord, float steps)
{
    const vfloat texels = vf_zero_nan(to_texels(a, coord, steps));
    return a->wrap == TMU_WRAP_REPEAT || a->wrap == TMU_WRAP_MIRROR ? texels : vf_clamp(texels, -0x1p24f, 0x1p24f);
}

/* The texel that a coordinate lies in, before its offset and wrapping. */
INLINE vint nearest_index(const axis *a, vfloat coord)
{
    return vf_floor_to_int(to_bounded_texels(a, coord, 1.0f));
}

/* A coordinate in UNITs, rounded to the precision of weights, before its offset and wrapping. */
INLINE vint position_of(const axis *a, vfloat coord)
{
    return vi_shl(vf_round_to_int(to_bounded_texels(a, coord, (float)(UNIT >> a->coarseness))), a->coarseness);
}

/* Exact while the index is below 2^20: half a texel keeps the quotient away from whole numbers. */
INLINE vint modulo(vint index, vint period)
{
    const vfloat turns = vf_div(vf_plus(vf_from_int(index), 0.5f), vf_from_int(period));
    return vi_sub(index, vi_mul(vf_floor_to_int(turns), period));
}

/* Moves an index by some texels, and back to within one size of zero where the mode repeats. */
INLINE vint moved(const axis *a, vint index, int32_t texels)
{
    index = vi_plus(index, texels);
    if ((a->wrap != TMU_WRAP_REPEAT && a->wrap != TMU_WRAP_MIRROR) || !vm_any(vi_within(a->size, vi_abs(index))))
        return index;
    if (a->wrap == TMU_WRAP_REPEAT)
        return modulo(index, a->size);
    return vi_sub(modulo(vi_add(index, a->size), vi_shl(a->size, 1)), a->size);
}

/* For -period <= value < period. A negative number is huge when unsigned. */
INLINE vint repeated(vint value, vint period)
{
    return vi_min_unsigned(value, vi_add(value, period));
}

/* The texel that an index names. On the border it is the edge's, with no coverage. */
INLINE span wrap_index(const axis *a, vint index)
{
    const vint zero = vi_splat(0), last = vi_plus(a->size, -1);
    vint texel, coverage = vi_splat(UNIT);
    if (a->wrap == TMU_WRAP_REPEAT)
        texel = repeated(index, a->size);
    else if (a->wrap == TMU_WRAP_MIRROR || a->wrap == TMU_WRAP_MIRROR_ONCE)
        texel = vi_min(vi_xor(index, vi_shr_signed(index, 31)), last);
    else
        texel = vi_clamp(index, zero, last);
    if (a->wrap == TMU_WRAP_BORDER)
        coverage = vi_select(vi_equal(texel, index), coverage, zero);
    return (span){texel, texel, zero, coverage, vi_equal(zero, zero)};
}

INLINE span nearest_span(const axis *a, vfloat coord)
{
    const vint index = nearest_index(a, coord);
    return wrap_index(a, a->offset ? moved(a, index, a->offset) : index);
}

INLINE span repeating_span(const axis *a, vint position)
{
    const vint start = repeated(vi_plus(position, -HALF_UNIT), vi_shl(a->size, UNIT_BITS));
    const vint first = vi_shr(start, UNIT_BITS), next = vi_plus(first, 1);
    return (span){first, vi_min_unsigned(next, vi_sub(next, a->size)), vi_mask(start, UNIT - 1), vi_splat(UNIT),
                  vi_equal(next, a->size)};
}

/* `inside` is 0 at the first texel's centre, and goes no further than the last's. There the pair moves one texel back
 * and weighs its second, so that its texels are always neighbours. */
INLINE span clamped_span(const axis *a, vint inside, vint coverage)
{
    const vint last = vi_plus(a->size, -1), step = vi_min(last, vi_splat(1));
    const vint first = vi_min(vi_shr(inside, UNIT_BITS), vi_sub(last, step));
    return (span){first, vi_add(first, step), vi_sub(inside, vi_shl(first, UNIT_BITS)), coverage,
                  vi_equal(last, vi_splat(0))};
}

/* The linear filter is symmetric, so mirroring its position is mirroring its texels. A border is mixed in afterwards:
 * the part of the filter that is inside reads the edge's texel. */
INLINE span linear_span(const axis *a, vfloat coord)
{
    const bool mirrors = a->wrap == TMU_WRAP_MIRROR || a->wrap == TMU_WRAP_MIRROR_ONCE;
    const vint zero = vi_splat(0), whole = vi_splat(UNIT);
    if (KNOWN(!a->offset && !a->coarseness && (mirrors || a->wrap == TMU_WRAP_EDGE))) {
        /* One clamp in floats does the work of two, and sends NaN to the first texel. */
        const vfloat units = to_texels(a, coord, UNIT), end = vf_plus(vf_scale(vf_from_int(a->size), UNIT), -HALF_UNIT);
        const vfloat clamped = vf_min(vf_max(mirrors ? vf_abs(units) : units, vf_splat(HALF_UNIT)), end);
        return clamped_span(a, vi_plus(vf_round_to_int(clamped), -HALF_UNIT), whole);
    }
    vint position = position_of(a, coord);
    if (a->offset) {
        const vint index = moved(a, vi_shr_signed(position, UNIT_BITS), a->offset);
        position = vi_or(vi_shl(index, UNIT_BITS), vi_mask(position, UNIT - 1));
    }
    if (a->wrap == TMU_WRAP_REPEAT)
        return repeating_span(a, position);
    const vint start = vi_plus(mirrors ? vi_abs(position) : position, -HALF_UNIT);
    const vint inside = vi_clamp(start, zero, vi_shl(vi_plus(a->size, -1), UNIT_BITS));
    const vint covered = vi_max(vi_sub(whole, vi_abs(vi_sub(start, inside))), zero);
    return clamped_span(a, inside, a->wrap == TMU_WRAP_BORDER ? covered : whole);
}

/* A mask wraps any number, and so turns what NaN converts to into 0. */
INLINE span masked_span(const axis *a, vfloat coord, bool linear)
{
    const vint last = vi_plus(a->size, -1), whole = vi_splat(UNIT);
    if (!linear) {
        const vint texel = vi_and(vf_floor_to_int(to_texels(a, coord, 1.0f)), last);
        return (span){texel, texel, vi_splat(0), whole, vi_equal(last, last)};
    }
    const vint start = vi_plus(vf_round_to_int(to_texels(a, coord, UNIT)), -HALF_UNIT);
    const vint first = vi_and(vi_shr(start, UNIT_BITS), last);
    return (span){first, vi_and(vi_plus(first, 1), last), vi_mask(start, UNIT - 1), whole, vi_equal(first, last)};
}

INLINE span span_of(const axis *a, vfloat coord, bool linear)
{
    if (a->wrap == TMU_WRAP_MASK)
        return masked_span(a, coord, linear);
    return linear ? linear_span(a, coord) : nearest_span(a, coord);
}

#endif
