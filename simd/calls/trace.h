/* Listing the taps of one sample, with the stages that sample it. For the plain backend, whose vectors are numbers. */
#ifndef TMU_SIMD_CALLS_TRACE_H
#define TMU_SIMD_CALLS_TRACE_H

#include "operations.h"

/* The weight of tap `n` along one axis, and its step from the origin. */
static float axis_weight(const tmu_plan *plan, tmu_filter filter, float fraction, int32_t n, int32_t *step)
{
    float weights[4] = {1.0f - fraction, fraction, 0.0f, 0.0f};
    if (filter == TMU_FILTER_CUBIC)
        cubic_weights(cubic_curve_of(plan), fraction, weights);
    *step = filter == TMU_FILTER_CUBIC ? n - 1 : n;
    return weights[n];
}

static void trace_level(const points *p, uint32_t level, float share, const tmu_trace *trace)
{
    const levels at = {NULL, level};
    origins from;
    find_origins(p, at, trace->filter == TMU_FILTER_NEAREST, &from);
    for (int32_t n = 0; n < 1 << 2 * p->plan->axes; n++) {
        int32_t step[3] = {0, 0, 0};
        float weight = share;
        for (uint32_t along = 0; along < p->plan->axes; along++)
            weight *= axis_weight(p->plan, trace->filter, from.fractions[along][0], n >> 2 * along & 3, &step[along]);
        if (weight == 0.0f)
            continue;
        const tap t = tap_at(p, (int32_t)level, &from, step, CORNER_OWN, 0);
        tmu_traced_tap traced = {!t.inside, t.corner, level, t.texel.x, t.texel.y, t.texel.slice, weight, {0}};
        channel_buffer values;
        const channels into = channels_in(&values);
        read_values(p, at, &from, step, &into);
        for (size_t c = 0; c < p->plan->layout.channels; c++)
            traced.channels[c] = (uint32_t)vi_load(values.values[c]);
        traced.channels[TMU_SOURCE_ONE] = p->plan->one;
        trace->visit(trace->context, &traced);
    }
}

/* The plan must have been prepared by this backend. */
static void trace_sample(const tmu_plan *plan, const tmu_request *request, tmu_trace *trace)
{
    staging room;
    location_buffer location, moved_location;
    scale_factors scales;
    points p = {.plan = plan, .staging = start_staging(plan, &room)};
    p.count = request->derivatives == TMU_DERIVATIVES_QUAD ? 4 : 1;
    locate(&p, request, 0, &location);
    const lod_inputs in = find_lods(&p, request, 0, &location, &scales);
    const tmu_lod_rules rules = plan->lod;
    const bool anisotropic = is_anisotropic(plan, request);

    trace->lambda = biased_lod(&rules, in, 0);
    const float lambda = clamped_lod(&rules, in, 0, trace->lambda);
    const int32_t fixed = fixed_level(&rules, lambda);
    trace->level = fraction_of(fixed);
    trace->minified = lambda > 0.0f;
    trace->filter = trace->minified ? plan->min_filter : plan->mag_filter;
    trace->probes = anisotropic ? (uint32_t)scales.probes[0] : 1;

    const float coarser = fraction_of(fixed % UNIT), probes = (float)trace->probes;
    p.count = 1;
    for (uint32_t n = 1; n <= trace->probes; n++) {
        const points probe = anisotropic ? probe_points(&p, &scales, (int32_t)n, &moved_location) : p;
        trace_level(&probe, (uint32_t)fixed / UNIT, (1.0f - coarser) / probes, trace);
        if (coarser > 0.0f)
            trace_level(&probe, (uint32_t)fixed / UNIT + 1, coarser / probes, trace);
    }
}

#endif
