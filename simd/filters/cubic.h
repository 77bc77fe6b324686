/* The cubic filter, along one axis after another. */
#ifndef TMU_SIMD_FILTERS_CUBIC_H
#define TMU_SIMD_FILTERS_CUBIC_H

#include "taps.h"

/* One of Mitchell and Netravali's family. An inner tap at the distance d weighs d * d * (d * cube + square) + centre.
 * An outer one, at 2 - d, weighs d * d * (d * blur + (1 - d) * dip). */
typedef struct cubic_curve {
    float cube, square, centre, blur, dip;
} cubic_curve;

INLINE const cubic_curve *cubic_curve_of(const tmu_plan *plan)
{
    static const cubic_curve curves[] = {
        [TMU_CUBIC_CATMULL_ROM] = {1.5f, -2.5f, 1.0f, 0.0f, -0.5f},
        [TMU_CUBIC_ZERO_TANGENT] = {1.0f, -2.0f, 1.0f, 0.0f, -1.0f},
        [TMU_CUBIC_B_SPLINE] = {0.5f, -1.0f, (float)(4.0 / 6), (float)(1.0 / 6), 0.0f},
        [TMU_CUBIC_MITCHELL] = {(float)(21.0 / 18), -2.0f, (float)(16.0 / 18), (float)(1.0 / 18), (float)(-6.0 / 18)},
    };
    return &curves[plan->cubic];
}

/* Of the taps at -1, 0, 1 and 2 from the origin. */
INLINE void cubic_weights(const cubic_curve *curve, vfloat a, vfloat weights[4])
{
    const vfloat distances[2] = {a, vf_sub(vf_splat(1.0f), a)};
    UNROLL
    for (size_t side = 0; side < 2; side++) {
        const vfloat d = distances[side], squared = vf_mul(d, d);
        weights[1 + side] = vf_plus(vf_mul(squared, vf_plus(vf_scale(d, curve->cube), curve->square)), curve->centre);
        weights[3 - 3 * side] =
            vf_mul(squared, vf_add(vf_scale(d, curve->blur), vf_scale(distances[1 - side], curve->dip)));
    }
}

/* A weight is 0 only where the fraction is: that of the last tap, and without blur those of all but the origin. Such
 * taps count for nothing, and equal taps give exactly their value. */
INLINE vfloat cubic_of(tmu_mixing reduction, bool blurs, const vfloat taps[4], vfloat fraction, const vfloat weights[4])
{
    const vmask centred = vf_equal(fraction, vf_splat(0.0f));
    const vfloat last = vf_select(centred, taps[1], taps[3]);
    vfloat mixed;
    if (reduction == TMU_MIX_AVERAGE)
        mixed = vf_add(vf_add(vf_mul(taps[0], weights[0]), vf_mul(taps[1], weights[1])),
                       vf_add(vf_mul(taps[2], weights[2]), vf_or_zero(vm_not(centred), vf_mul(taps[3], weights[3]))));
    else
        mixed = extreme(reduction, extreme(reduction, taps[0], taps[1]), extreme(reduction, taps[2], last));
    const vmask alike = vm_and(vm_and(vf_equal(taps[0], taps[1]), vf_equal(taps[2], taps[1])), vf_equal(last, taps[1]));
    return vf_select(blurs ? alike : vm_or(alike, centred), taps[1], mixed);
}

OUTLINE void cubic_along(const points *p, tmu_mixing reduction, const channel_buffer line[4], const float *fractions,
                         const channels *out)
{
    const cubic_curve *const curve = cubic_curve_of(p->plan);
    EACH_VECTOR (i, p->count) {
        const vfloat fraction = vf_load(fractions + i);
        vfloat weights[4];
        cubic_weights(curve, fraction, weights);
        for (size_t c = 0; c < p->plan->layout.channels; c++) {
            const vfloat taps[4] = {vf_load(line[0].values[c] + i), vf_load(line[1].values[c] + i),
                                    vf_load(line[2].values[c] + i), vf_load(line[3].values[c] + i)};
            vf_store(out->at[c] + i, cubic_of(reduction, curve->blur > 0.0f, taps, fraction, weights));
        }
    }
}

/* Tap n's step along each axis is a digit of n in base 4. Each four taps fill a line along x, whose result is the
 * next entry of the line along y, and so on. */
OUTLINE void reduce_cubic(const points *p, tmu_mixing reduction, levels level, const origins *from, const channels *out)
{
    const uint32_t axes = p->plan->axes;
    channel_buffer lines[3][4];
    for (int32_t n = 0; n < 1 << 2 * axes; n++) {
        const int32_t digits[4] = {n % 4, n / 4 % 4, n / 16, 0};
        const int32_t step[3] = {digits[0] - 1, axes > 1 ? digits[1] - 1 : 0, axes > 2 ? digits[2] - 1 : 0};
        channels into = channels_in(&lines[0][digits[0]]);
        read_tap(p, level, from, step, &into);
        for (uint32_t along = 0; along < axes && along < 3 && digits[along] == 3; along++) {
            into = along + 1 == axes ? *out : channels_in(&lines[(along + 1) % 3][digits[along + 1]]);
            cubic_along(p, reduction, lines[along], from->fractions[along], &into);
        }
    }
}

/* Keeps averages on the inner side of their taps' minimum or maximum. A NaN stays. */
OUTLINE void hold_within(const points *p, tmu_mixing bound, levels level, const origins *from, const channels *out)
{
    channel_buffer bounds;
    const channels into = channels_in(&bounds);
    const tmu_mixing inward = bound == TMU_MIX_MIN ? TMU_MIX_MAX : TMU_MIX_MIN;
    reduce_cubic(p, bound, level, from, &into);
    for (size_t c = 0; c < p->plan->layout.channels; c++) {
        EACH_VECTOR (i, p->count)
            vf_store(out->at[c] + i, extreme(inward, vf_load(into.at[c] + i), vf_load(out->at[c] + i)));
    }
}

OUTLINE void filter_cubic(const points *p, levels level, const channels *out)
{
    origins from;
    find_origins(p, level, false, &from);
    reduce_cubic(p, p->plan->reduction, level, &from, out);
    if (p->plan->range_clamp) {
        hold_within(p, TMU_MIX_MIN, level, &from, out);
        hold_within(p, TMU_MIX_MAX, level, &from, out);
    }
    if (p->plan->layout.compare) {
        EACH_VECTOR (i, p->count)
            vf_store(out->at[0] + i, vf_clamp(vf_load(out->at[0] + i), 0.0f, 1.0f));
    }
}

#endif
