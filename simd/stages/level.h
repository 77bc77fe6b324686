/* Level selection: bias, clamps, and the one or two levels that an LOD reads. */
#ifndef TMU_SIMD_STAGES_LEVEL_H
#define TMU_SIMD_STAGES_LEVEL_H

#include "lod.h"

typedef struct lod_inputs {
    const float *base;
    const float *bias, *min_lod; /* NULL if absent */
} lod_inputs;

typedef struct level_choice {
    levels first, second;
    bool blended;             /* some sample weighs its second level */
    bool minified, magnified; /* some sample is */
    ALIGNED int32_t each[2][CHUNK];
    ALIGNED float weights[CHUNK];  /* of the second level */
    ALIGNED float minifies[CHUNK]; /* 1 or 0 */
} level_choice;

INLINE lod_inputs find_lods(const points *p, const tmu_request *request, size_t start, const location_buffer *location,
                            scale_factors *scales)
{
    const float *const lod = input_from(request, TMU_INPUT_LOD, start);
    const float *const min_lod = input_from(request, TMU_INPUT_MIN_LOD, start);
    if (request->derivatives == TMU_DERIVATIVES_NONE)
        return (lod_inputs){lod ? lod : no_floats, NULL, min_lod};
    find_scale_factors(p, request, start, location, scales);
    return (lod_inputs){scales->lambda, lod, min_lod};
}

/* With the sampler's bias alone, which is within its limit already. */
INLINE vfloat with_bias(const tmu_lod_rules *rules, vfloat lod)
{
    return vf_plus(vf_zero_nan(lod), rules->bias);
}

INLINE vfloat biased_lod(const tmu_lod_rules *rules, lod_inputs in, size_t i)
{
    if (!in.bias)
        return with_bias(rules, vf_load(in.base + i));
    const vfloat base = vf_zero_nan(vf_load(in.base + i));
    const vfloat bias = vf_plus(vf_zero_nan(vf_load(in.bias + i)), rules->bias);
    return vf_add(base, vf_clamp(bias, -rules->max_bias, rules->max_bias));
}

INLINE vfloat clamped_lod(const tmu_lod_rules *rules, lod_inputs in, size_t i, vfloat lambda)
{
    if (in.min_lod)
        lambda = vf_max(lambda, vf_zero_nan(vf_load(in.min_lod + i)));
    return vf_clamp(lambda, rules->min_lod, rules->max_lod);
}

/* The level in 256ths: rounded to the mip precision, or to the nearest level with ties downward. */
INLINE vint fixed_level(const tmu_lod_rules *rules, vfloat lambda)
{
    const vfloat level = vf_clamp(lambda, rules->min_level, rules->max_level);
    if (rules->blend_levels)
        return vi_shl(vf_round_to_int(vf_scale(level, rules->steps)), rules->coarseness);
    return vi_shl(vf_ceil_to_int(vf_plus(level, -0.5f)), UNIT_BITS);
}

INLINE vfloat fraction_of(vint units)
{
    return vf_scale(vf_from_int(units), 1.0f / UNIT);
}

/* Stores one lane for each sample, or for each quad, as the values of the samples from `i` on. */
INLINE void store_samples(void *values, size_t i, bool by_quad, vint lanes)
{
    UNROLL
    for (size_t n = 0; n < 4; n++) {
        if (by_quad || n == 0)
            vi_store((uint32_t *)values + i + n * LANES, by_quad ? vi_spread_quads(lanes, n) : lanes);
    }
}

/* Most chunks lie within one level, or between the same two; then addressing takes that level's sizes just once.
 * `found` has the first levels, a vector at each `step`. */
INLINE void share_levels(const tmu_plan *plan, const int32_t *found, size_t count, bool by_quad, level_choice *out)
{
    const size_t step = by_quad ? 4 * LANES : LANES;
    const int32_t last = plan->levels - 1;
    vint differences = vi_splat(plan->general);
    for (size_t i = 0; i < count; i += step)
        differences = vi_or(differences, vi_xor(vi_load(found + i), vi_splat(found[0])));
    if (!RARELY(vi_any(differences))) {
        const int32_t first = found[0];
        out->first = (levels){NULL, (uint32_t)first};
        out->second = (levels){NULL, (uint32_t)(first < last ? first + 1 : last)};
        return;
    }
    for (size_t i = 0; i < count; i += step) {
        store_samples(out->each[0], i, by_quad, vi_load(found + i));
        store_samples(out->each[1], i, by_quad, vi_min(vi_plus(vi_load(found + i), 1), vi_splat(last)));
    }
    out->first = (levels){out->each[0], 0};
    out->second = (levels){out->each[1], 0};
}

INLINE void choose_levels_of(const points *p, lod_inputs in, bool by_quad, level_choice *out)
{
    const tmu_plan *const plan = p->plan;
    const tmu_lod_rules rules = plan->lod;
    const bool two_filters = plan->min_filter != plan->mag_filter;
    const size_t count = p->count;
    ALIGNED int32_t found[CHUNK];
    vint fractions = vi_splat(plan->general);
    bool minified = !two_filters, magnified = false;
    for (size_t i = 0; i == 0 || i < count; i += by_quad ? 4 * LANES : LANES) {
        const vfloat biased = by_quad ? vf_plus(quad_lods(p, i), rules.bias) : biased_lod(&rules, in, i);
        const vfloat lambda = clamped_lod(&rules, in, i, biased);
        const vint fixed = fixed_level(&rules, lambda), fraction = vi_mask(fixed, UNIT - 1);
        vi_store(found + i, vi_shr(fixed, UNIT_BITS));
        store_samples(out->weights, i, by_quad, vf_bits(fraction_of(fraction)));
        fractions = vi_or(fractions, fraction);
        if (two_filters) {
            const vmask minifies = vf_less(vf_splat(0.0f), lambda);
            store_samples(out->minifies, i, by_quad, vf_bits(vf_or_zero(minifies, vf_splat(1.0f))));
            minified |= vm_any(minifies);
            magnified |= vm_any(vm_not(minifies));
        }
    }
    out->blended = vi_any(fractions);
    out->minified = minified;
    out->magnified = magnified;
    share_levels(plan, found, count, by_quad, out);
}

OUTLINE void choose_levels(const points *p, const lod_inputs *in, level_choice *out)
{
    choose_levels_of(p, *in, false, out);
}

/* For the quads of a flat plan with no LOD array: all four samples have one LOD, so a lane does a quad's work. */
OUTLINE void choose_quad_levels(const points *p, level_choice *out)
{
    choose_levels_of(p, (lod_inputs){NULL, NULL, NULL}, true, out);
}

/* Notes in the plan whether its clamps leave one level, one filter and one probe, so that no LOD is needed. */
INLINE void find_fixed_level(tmu_plan *plan)
{
    const tmu_lod_rules rules = plan->lod;
    ALIGNED int32_t least[LANES], most[LANES];
    vi_store(least, fixed_level(&rules, vf_splat(rules.min_lod)));
    vi_store(most, fixed_level(&rules, vf_splat(rules.max_lod)));
    const bool one_filter = plan->min_filter == plan->mag_filter || rules.min_lod > 0.0f || rules.max_lod <= 0.0f;
    const bool one_level = least[0] == most[0] && least[0] % UNIT == 0;
    plan->lod_free = !plan->general && one_filter && one_level && plan->max_anisotropy == 1.0f;
    plan->fixed.level = (uint32_t)least[0] / UNIT;
    plan->fixed.filter = rules.max_lod > 0.0f ? plan->min_filter : plan->mag_filter;
}

#endif
