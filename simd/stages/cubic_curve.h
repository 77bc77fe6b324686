/* The cubic filter along one axis: the weights of four taps, and what they make of them. */
#ifndef TMU_SIMD_STAGES_CUBIC_CURVE_H
#define TMU_SIMD_STAGES_CUBIC_CURVE_H

#include "mix.h"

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

INLINE vfloat cubic_sum(const vfloat taps[4], const vfloat weights[4], vfloat last_product)
{
    return vf_add(vf_add(vf_mul(taps[0], weights[0]), vf_mul(taps[1], weights[1])),
                  vf_add(vf_mul(taps[2], weights[2]), last_product));
}

INLINE vmask all_alike(const vfloat taps[4], vfloat last)
{
    return vm_and(vm_and(vf_equal(taps[0], taps[1]), vf_equal(taps[2], taps[1])), vf_equal(last, taps[1]));
}

/* A weight is 0 only where the fraction is: that of the last tap, and without blur those of all but the origin. Such
 * taps count for nothing, and equal taps give exactly their value. */
INLINE vfloat cubic_of(tmu_mixing reduction, bool blurs, const vfloat taps[4], vfloat fraction, const vfloat weights[4])
{
    const vmask centred = vf_equal(fraction, vf_splat(0.0f));
    const vfloat last = vf_select(centred, taps[1], taps[3]);
    vfloat mixed;
    if (reduction == TMU_MIX_AVERAGE)
        mixed = cubic_sum(taps, weights, vf_or_zero(vm_not(centred), vf_mul(taps[3], weights[3])));
    else
        mixed = extreme(reduction, extreme(reduction, taps[0], taps[1]), extreme(reduction, taps[2], last));
    const vmask alike = all_alike(taps, last);
    return vf_select(blurs ? alike : vm_or(alike, centred), taps[1], mixed);
}

/* The average of cubic_of, for values that are finite and never -0: then a weight of 0 needs no care. */
INLINE vfloat finite_cubic(bool blurs, const vfloat taps[4], vfloat fraction, const vfloat weights[4])
{
    const vfloat last = RARELY(blurs) ? vf_select(vf_equal(fraction, vf_splat(0.0f)), taps[1], taps[3]) : taps[3];
    return vf_select(all_alike(taps, last), taps[1], cubic_sum(taps, weights, vf_mul(taps[3], weights[3])));
}

#endif
