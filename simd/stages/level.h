/* Level selection: bias, clamps, and the one or two levels that an LOD reads. */
#ifndef TMU_SIMD_STAGES_LEVEL_H
#define TMU_SIMD_STAGES_LEVEL_H

#include "lod.h"

typedef struct lod_inputs {
    const float *base;
    const float *bias, *min_lod; /* NULL if absent */
} lod_inputs;

/* The plan's rules, copied so that a loop's stores cannot be taken to change them. */
typedef struct lod_rules {
    float bias, max_bias, min_lod, max_lod, min_level, max_level, steps;
    int32_t step_bits;
    bool blend_levels;
} lod_rules;

typedef struct level_choice {
    levels first, second;
    bool blended;             /* some sample weighs its second level */
    bool minified, magnified; /* some sample is */
    ALIGNED int32_t each[2][CHUNK];
    ALIGNED float weights[CHUNK];  /* of the second level */
    ALIGNED float minifies[CHUNK]; /* 1 or 0 */
} level_choice;

INLINE lod_rules lod_rules_of(const tmu_plan *plan)
{
    return (lod_rules){plan->bias,
                       plan->max_bias,
                       plan->min_lod,
                       plan->max_lod,
                       plan->min_level,
                       (float)(plan->levels - 1),
                       (float)(1 << plan->level_bits),
                       UNIT_BITS - plan->level_bits,
                       plan->blend_levels};
}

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

INLINE vfloat biased_lod(const lod_rules *rules, lod_inputs in, size_t i)
{
    const vfloat base = vf_zero_nan(vf_load(in.base + i));
    if (!in.bias)
        return vf_plus(base, rules->bias);
    const vfloat bias = vf_plus(vf_zero_nan(vf_load(in.bias + i)), rules->bias);
    return vf_add(base, vf_clamp(bias, -rules->max_bias, rules->max_bias));
}

INLINE vfloat clamped_lod(const lod_rules *rules, lod_inputs in, size_t i, vfloat lambda)
{
    if (in.min_lod)
        lambda = vf_max(lambda, vf_zero_nan(vf_load(in.min_lod + i)));
    return vf_clamp(lambda, rules->min_lod, rules->max_lod);
}

/* The level in 256ths: rounded to the mip precision, or to the nearest level with ties downward. */
INLINE vint fixed_level(const lod_rules *rules, vfloat lambda)
{
    const vfloat level = vf_clamp(lambda, rules->min_level, rules->max_level);
    if (rules->blend_levels)
        return vi_shl(vf_round_to_int(vf_scale(level, rules->steps)), rules->step_bits);
    return vi_shl(vf_ceil_to_int(vf_plus(level, -0.5f)), UNIT_BITS);
}

INLINE vfloat fraction_of(vint units)
{
    return vf_scale(vf_from_int(units), 1.0f / UNIT);
}

/* Most chunks lie within one level, or between the same two; then addressing takes that level's sizes just once. */
INLINE void share_levels(const tmu_plan *plan, size_t count, level_choice *out)
{
    const int32_t first = out->each[0][0], second = first + 1 < plan->levels ? first + 1 : first;
    vint differences = vi_splat(plan->general);
    EACH_VECTOR (i, count)
        differences = vi_or(differences, vi_xor(vi_load(out->each[0] + i), vi_splat(first)));
    const bool shared = !vi_any(differences);
    out->first = (levels){shared ? NULL : out->each[0], (uint32_t)first};
    out->second = (levels){shared ? NULL : out->each[1], (uint32_t)second};
}

OUTLINE void choose_levels(const tmu_plan *plan, lod_inputs in, size_t count, level_choice *out)
{
    const lod_rules rules = lod_rules_of(plan);
    const bool two_filters = plan->min_filter != plan->mag_filter;
    const vint last = vi_splat(plan->levels - 1);
    vint fractions = vi_splat(plan->general);
    bool minified = !two_filters, magnified = false;
    EACH_VECTOR (i, count) {
        const vfloat lambda = clamped_lod(&rules, in, i, biased_lod(&rules, in, i));
        const vint fixed = fixed_level(&rules, lambda);
        const vint level = vi_shr(fixed, UNIT_BITS), fraction = vi_mask(fixed, UNIT - 1);
        vi_store(out->each[0] + i, level);
        vi_store(out->each[1] + i, vi_min(vi_plus(level, 1), last));
        vf_store(out->weights + i, fraction_of(fraction));
        fractions = vi_or(fractions, fraction);
        if (two_filters) {
            const vmask minifies = vf_less(vf_splat(0.0f), lambda);
            vf_store(out->minifies + i, vf_or_zero(minifies, vf_splat(1.0f)));
            minified |= vm_any(minifies);
            magnified |= vm_any(vm_not(minifies));
        }
    }
    out->blended = vi_any(fractions);
    out->minified = minified;
    out->magnified = magnified;
    share_levels(plan, count, out);
}

/* Notes in the plan whether its clamps leave just one level and one filter, so that no LOD is needed. */
INLINE void find_only_level(tmu_plan *plan)
{
    const lod_rules rules = lod_rules_of(plan);
    ALIGNED int32_t least[LANES], most[LANES];
    vi_store(least, fixed_level(&rules, vf_splat(plan->min_lod)));
    vi_store(most, fixed_level(&rules, vf_splat(plan->max_lod)));
    const bool one_filter = plan->min_filter == plan->mag_filter || plan->min_lod > 0.0f || plan->max_lod <= 0.0f;
    plan->lod_free = !plan->general && one_filter && least[0] == most[0] && least[0] % UNIT == 0;
    plan->only.level = (uint32_t)least[0] / UNIT;
    plan->only.filter = plan->max_lod > 0.0f ? plan->min_filter : plan->mag_filter;
}

#endif
