/* The cubic filter: Catmull-Rom along one axis after another. */
#ifndef TMU_SIMD_FILTERS_CUBIC_H
#define TMU_SIMD_FILTERS_CUBIC_H

#include "taps.h"

/* Of the taps at -1, 0, 1 and 2 from the origin. */
INLINE void cubic_weights(vfloat a, vfloat weights[4])
{
    const vfloat rest = vf_sub(vf_splat(1.0f), a), dip = vf_scale(vf_mul(a, rest), -0.5f);
    weights[0] = vf_mul(dip, rest);
    weights[1] = vf_plus(vf_mul(vf_mul(a, a), vf_plus(vf_scale(a, 1.5f), -2.5f)), 1.0f);
    weights[2] = vf_plus(vf_mul(vf_mul(rest, rest), vf_plus(vf_scale(rest, 1.5f), -2.5f)), 1.0f);
    weights[3] = vf_mul(dip, a);
}

/* Where the fraction is 0 the other taps have no weight, and four equal taps give exactly their value. */
INLINE vfloat cubic_of(tmu_mixing reduction, const vfloat taps[4], vfloat fraction, const vfloat weights[4])
{
    vfloat mixed;
    if (reduction == TMU_MIX_AVERAGE)
        mixed = vf_add(vf_add(vf_mul(taps[0], weights[0]), vf_mul(taps[1], weights[1])),
                       vf_add(vf_mul(taps[2], weights[2]), vf_mul(taps[3], weights[3])));
    else
        mixed = extreme(reduction, extreme(reduction, taps[0], taps[1]), extreme(reduction, taps[2], taps[3]));
    const vmask alike =
        vm_and(vm_and(vf_equal(taps[0], taps[1]), vf_equal(taps[2], taps[1])), vf_equal(taps[3], taps[1]));
    return vf_select(vm_or(alike, vf_equal(fraction, vf_splat(0.0f))), taps[1], mixed);
}

OUTLINE void cubic_along(const points *p, const channel_buffer line[4], const float *fractions, const channels *out)
{
    EACH_VECTOR (i, p->count) {
        const vfloat fraction = vf_load(fractions + i);
        vfloat weights[4];
        cubic_weights(fraction, weights);
        for (size_t c = 0; c < p->plan->layout.channels; c++) {
            const vfloat taps[4] = {vf_load(line[0].values[c] + i), vf_load(line[1].values[c] + i),
                                    vf_load(line[2].values[c] + i), vf_load(line[3].values[c] + i)};
            vf_store(out->at[c] + i, cubic_of(p->plan->reduction, taps, fraction, weights));
        }
    }
}

/* Tap n's step along each axis is a digit of n in base 4. Each four taps fill a line along x, whose result is the
 * next entry of the line along y, and so on. */
OUTLINE void filter_cubic(const points *p, levels level, const channels *out)
{
    const uint32_t axes = p->plan->axes;
    origins from;
    channel_buffer lines[3][4];
    find_origins(p, level, false, &from);
    for (int32_t n = 0; n < 1 << 2 * axes; n++) {
        const int32_t digits[4] = {n % 4, n / 4 % 4, n / 16, 0};
        const int32_t step[3] = {digits[0] - 1, axes > 1 ? digits[1] - 1 : 0, axes > 2 ? digits[2] - 1 : 0};
        channels into = channels_in(&lines[0][digits[0]]);
        read_tap(p, level, &from, step, &into);
        for (uint32_t along = 0; along < axes && along < 3 && digits[along] == 3; along++) {
            into = along + 1 == axes ? *out : channels_in(&lines[(along + 1) % 3][digits[along + 1]]);
            cubic_along(p, lines[along], from.fractions[along], &into);
        }
    }
    if (p->plan->layout.compare) {
        EACH_VECTOR (i, p->count)
            vf_store(out->at[0] + i, vf_clamp(vf_load(out->at[0] + i), 0.0f, 1.0f));
    }
}

#endif
