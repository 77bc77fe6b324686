/* Mixing values: the weighted average, minimum and maximum, the border, and depth compare. */
#ifndef TMU_SIMD_STAGES_MIX_H
#define TMU_SIMD_STAGES_MIX_H

#include "chunk.h"

/* The weights of two values, which add up to exactly 1. */
typedef struct balance {
    vfloat first, second;
    vmask has_first, has_second;
} balance;

INLINE balance balance_of(vfloat weight)
{
    const vfloat zero = vf_splat(0.0f), rest = vf_sub(vf_splat(1.0f), weight);
    return (balance){rest, weight, vf_less(zero, rest), vf_less(zero, weight)};
}

INLINE vfloat finite_average(vfloat a, vfloat b, const balance *w)
{
    return vf_add(vf_mul(a, w->first), vf_mul(b, w->second));
}

INLINE vfloat weighed(vfloat value, vfloat weight, vmask has_weight)
{
    const vfloat product = vf_mul(value, weight);
    return vf_select(has_weight, product, vf_zero_nan(product));
}

/* As finite_average, but a value of no weight counts for nothing even if it is infinite or NaN. */
INLINE vfloat average(vfloat a, vfloat b, const balance *w)
{
    return vf_add(weighed(a, w->first, w->has_first), weighed(b, w->second, w->has_second));
}

INLINE vfloat extreme(tmu_mixing reduction, vfloat a, vfloat b)
{
    return reduction == TMU_MIX_MIN ? vf_min(a, b) : vf_max(a, b);
}

/* A value that has all the weight comes back bit for bit. So a chunk may skip a level or a border that none of its
 * samples weighs, and no sample depends on its neighbours; and integers pass through. */
INLINE vfloat blend(tmu_mixing reduction, vfloat a, vfloat b, const balance *w)
{
    const vfloat both = reduction == TMU_MIX_AVERAGE ? finite_average(a, b, w) : extreme(reduction, a, b);
    return vf_select(w->has_first, vf_select(w->has_second, both, a), b);
}

/* The linear filter on one channel of four taps that were read apart. */
INLINE vfloat blend_taps(tmu_mixing reduction, const channel_buffer taps[4], size_t c, size_t i, const balance *across,
                         const balance *down)
{
    const vfloat top = blend(reduction, vf_load(taps[0].values[c] + i), vf_load(taps[1].values[c] + i), across);
    const vfloat bottom = blend(reduction, vf_load(taps[2].values[c] + i), vf_load(taps[3].values[c] + i), across);
    return blend(reduction, top, bottom, down);
}

/* The missing texel at a cube's corner is the mean of the three that meet there. Quarters cannot overflow. */
INLINE vfloat corner_mean(vfloat own, vfloat across_x, vfloat across_y)
{
    const vfloat sum = vf_add(vf_add(vf_scale(across_x, 0.25f), vf_scale(across_y, 0.25f)), vf_scale(own, 0.25f));
    return vf_select(vm_and(vf_equal(own, across_x), vf_equal(own, across_y)), own, vf_div(sum, vf_splat(0.75f)));
}

/* How the linear filter mixes two taps. */
typedef enum tap_care {
    TAPS_EXACT,  /* as TAPS_FINITE, and each product with a weight is exact */
    TAPS_FINITE, /* an infinite or NaN tap of no weight gives NaN */
    TAPS_ANY
} tap_care;

INLINE vfloat filter_pair(tmu_mixing reduction, tap_care care, vfloat a, vfloat b, const balance *w)
{
    if (reduction != TMU_MIX_AVERAGE)
        return blend(reduction, a, b, w);
    if (care == TAPS_EXACT)
        return vf_exact_mul_add(a, w->first, vf_mul(b, w->second));
    return care == TAPS_FINITE ? finite_average(a, b, w) : average(a, b, w);
}

typedef struct comparison {
    vfloat less, equal, greater, unordered;
} comparison;

INLINE comparison comparison_of(const tmu_plan *plan)
{
    return (comparison){vf_splat(plan->outcomes[TMU_ORDER_LESS]), vf_splat(plan->outcomes[TMU_ORDER_EQUAL]),
                        vf_splat(plan->outcomes[TMU_ORDER_GREATER]), vf_splat(plan->outcomes[TMU_ORDER_NONE])};
}

INLINE vfloat compare(const comparison *rule, vfloat reference, vfloat depth)
{
    const vmask at_least = vf_less_equal(depth, reference);
    return vf_select(vf_less_equal(reference, depth), vf_select(at_least, rule->equal, rule->less),
                     vf_select(at_least, rule->greater, rule->unordered));
}

OUTLINE void compare_chunk(const points *p, float *depths)
{
    const comparison rule = comparison_of(p->plan);
    const float *const references = p->references;
    const size_t count = p->count;
    EACH_VECTOR (i, count)
        vf_store(depths + i, compare(&rule, vf_load(references + i), vf_load(depths + i)));
}

/* Blends `first` and `second` into `second`, whose weights are given. `first` is a channel_buffer, or if `constant` the
 * bits of four values. Values that are `finite`, and never -0, come back bit for bit from a plain average. */
INLINE void blend_channels(const points *p, tmu_mixing reduction, bool finite, bool constant, const void *first,
                           const float *weights, const channels *second)
{
    const channels out = {{second->at[0], second->at[1], second->at[2], second->at[3]}};
    const size_t count = p->count, used = p->plan->layout.channels;
    EACH_VECTOR (i, count) {
        const balance w = balance_of(vf_load(weights + i));
        UNROLL
        for (size_t c = 0; c < 4; c++) {
            if (c > 0 && c >= used)
                break;
            const vfloat a = constant ? vf_from_bits(vi_load_splat((const uint32_t *)first + c))
                                      : vf_load(((const channel_buffer *)first)->values[c] + i);
            const vfloat b = vf_load(out.at[c] + i);
            vf_store(out.at[c] + i, finite ? finite_average(a, b, &w) : blend(reduction, a, b, &w));
        }
    }
}

INLINE void blend_by_plan(const points *p, bool constant, const void *first, const float *weights,
                          const channels *second)
{
    if (p->plan->finite)
        blend_channels(p, TMU_MIX_AVERAGE, true, constant, first, weights, second);
    else if (p->plan->reduction == TMU_MIX_AVERAGE)
        blend_channels(p, TMU_MIX_AVERAGE, false, constant, first, weights, second);
    else
        blend_channels(p, p->plan->reduction, false, constant, first, weights, second);
}

OUTLINE void blend_chunk(const points *p, const channel_buffer *first, const float *weights, const channels *second)
{
    blend_by_plan(p, false, first, weights, second);
}

/* Mixes the border into what was read at the edge, as far as the filter was not covered by texels. */
OUTLINE void blend_border(const points *p, const float *coverage, bool compared, const channels *out)
{
    const tmu_plan *const plan = p->plan;
    if (compared) {
        channel_buffer border;
        EACH_VECTOR (i, p->count)
            vi_store(border.values[0] + i, vi_load_splat(plan->border));
        compare_chunk(p, border.values[0]);
        blend_chunk(p, &border, coverage, out);
    } else {
        blend_by_plan(p, true, plan->border, coverage, out);
    }
}

/* Whether every value is finite and none is -0, and they are averaged. */
INLINE bool find_finite(const tmu_plan *plan)
{
    bool finite = !plan->general && plan->reduction == TMU_MIX_AVERAGE && plan->layout.codec <= TMU_CODEC_FIXED;
    /* A tiny border could become -0 by being weighed, and a huge one overflow. */
    for (size_t c = 0; c < 4; c++) {
        const uint32_t exponent = plan->border[c] >> 23 & 0xFF;
        finite = finite && (plan->border[c] == 0 || (exponent > 64 && exponent < 192));
    }
    return finite;
}

#endif
