/* What each operation does with one chunk: the stages in their order. */
#ifndef TMU_SIMD_CALLS_OPERATIONS_H
#define TMU_SIMD_CALLS_OPERATIONS_H

#include "filters/anisotropy.h"
#include "filters/gather.h"
#include "filters/ycbcr.h"
#include "stages/swizzle.h"

/* Works on p->count samples of the request and the outputs, from `start` on. Only the plan, count and staging of `p`
 * are set. */
typedef void chunk_operation(points *p, const tmu_request *request, const tmu_outputs *outputs, size_t start);

OUTLINE void filter_by_lod(const points *p, const tmu_request *request, size_t start, const location_buffer *location,
                           const channels *out)
{
    scale_factors scales;
    level_choice choice;
    if (request->derivatives == TMU_DERIVATIVES_QUAD && is_flat(p->plan) && !request->inputs[TMU_INPUT_LOD] &&
        !request->inputs[TMU_INPUT_MIN_LOD]) {
        choose_quad_levels(p, &choice);
    } else {
        const lod_inputs in = find_lods(p, request, start, location, &scales);
        choose_levels(p, &in, &choice);
    }
    if (is_anisotropic(p->plan, request))
        filter_anisotropic(p, &scales, &choice, out);
    else
        filter_isotropic(p, &choice, out);
}

static void sample_chunk(points *p, const tmu_request *request, const tmu_outputs *outputs, size_t start)
{
    const tmu_plan *const plan = p->plan;
    if (RARELY(plan->conversion)) {
        sample_converted(p, request, outputs, start);
        return;
    }
    location_buffer location;
    channel_buffer spare;
    const channels out = route_channels(plan, outputs, start, &spare);
    locate(p, request, start, &location);
    if (plan->lod_free)
        filter_level(p, plan->fixed.filter, (levels){NULL, plan->fixed.level}, &out);
    else
        filter_by_lod(p, request, start, &location, &out);
    finish_swizzle(plan, &out, outputs, start, p->count);
}

static void query_chunk(points *p, const tmu_request *request, const tmu_outputs *outputs, size_t start)
{
    location_buffer location;
    scale_factors scales;
    locate(p, request, start, &location);
    const lod_inputs in = find_lods(p, request, start, &location, &scales);
    const tmu_lod_rules rules = p->plan->lod;
    float *const level = outputs->planes[0], *const lambda = outputs->planes[1];
    EACH_VECTOR (i, p->count) {
        const vfloat biased = biased_lod(&rules, in, i);
        const vint fixed = fixed_level(&rules, clamped_lod(&rules, in, i, biased));
        if (level)
            vf_store(level + start + i, fraction_of(fixed));
        if (lambda)
            vf_store(lambda + start + i, biased);
    }
}

INLINE void clear_channels(const points *p, const channels *out)
{
    for (size_t c = 0; c < 4; c++) {
        EACH_VECTOR (i, p->count)
            vf_store(out->at[c] + i, vf_splat(0.0f));
    }
}

static void gather_chunk(points *p, const tmu_request *request, const tmu_outputs *outputs, size_t start)
{
    const tmu_plan *const plan = p->plan;
    const tmu_gathering *const gathering = request->gathering;
    const uint32_t source = plan->sources[plan->layout.compare ? 0 : gathering->component];
    const levels base = {NULL, 0};
    location_buffer location;
    origins from;
    channel_buffer spare;
    locate(p, request, start, &location);
    if (source < TMU_SOURCE_ZERO && gathers_by_steps(plan)) {
        gather_by_steps(p, gathering, source, outputs, start);
        return;
    }
    find_origins(p, base, false, &from);
    for (size_t n = 0; n < 4; n++) {
        if (!outputs->planes[n])
            continue;
        float *const plane = (float *)outputs->planes[n] + start;
        channels out = channels_in(&spare);
        if (source < TMU_SOURCE_ZERO)
            out.at[source] = plane;
        if (plan->lod.min_level >= 1.0f)
            clear_channels(p, &out);
        else if (source < TMU_SOURCE_ZERO)
            read_tap(p, base, &from, gathering->steps[n], &out);
        copy_source(plan, &out, source, p->count, plane);
    }
}

/* An index, or 0 where it is not within 0 to `last`; those lanes leave `valid`. */
INLINE vint checked_index(const tmu_request *request, size_t input, size_t i, vint last, vmask *valid)
{
    if (!request->inputs[input])
        return vi_splat(0);
    const vint index = vi_load(input_from(request, input, i));
    const vmask within = vi_within(index, last);
    *valid = vm_and(*valid, within);
    return vi_select(within, index, vi_splat(0));
}

OUTLINE void place_fetches(const points *p, const tmu_request *request, size_t start, footprints *f)
{
    const tmu_plan *const plan = p->plan;
    EACH_VECTOR (i, p->count) {
        vmask valid = vi_equal(vi_splat(0), vi_splat(0));
        const vint level = checked_index(request, TMU_INPUT_LEVEL, start + i, vi_splat(plan->levels - 1), &valid);
        valid = vm_and(valid, vi_less(vi_splat((int32_t)plan->lod.min_level - 1), level));
        vint at[3];
        UNROLL
        for (size_t n = 0; n < 3; n++)
            at[n] = checked_index(request, TMU_INPUT_COORDS + n, start + i, vi_plus(level_size(plan, n, level), -1),
                                  &valid);
        const vint layer = checked_index(request, TMU_INPUT_LAYER, start + i, vi_splat(plan->layers - 1), &valid);
        const vint sample = checked_index(request, TMU_INPUT_SAMPLE, start + i, vi_splat(plan->samples - 1), &valid);
        const texel_index texel = {vi_add(vi_mul(at[0], vi_splat(plan->samples)), sample), at[1], vi_add(at[2], layer)};
        const level_place place = each_place(plan, level);
        place_tap(p, &place, texel, 0, i, f);
        vf_store(f->coverage + i, vf_or_zero(valid, vf_splat(1.0f)));
        f->bordered |= vm_any(vm_not(valid));
    }
}

/* The usual fetch: x and y within one level for all. Returns whether the chunk is such a one. */
OUTLINE bool place_inner_fetches(const points *p, const tmu_request *request, size_t start, footprints *f)
{
    const tmu_plan *const plan = p->plan;
    const uint8_t *const x = input_from(request, TMU_INPUT_COORDS, start), *const y = input_from(
                                                                               request, TMU_INPUT_COORDS + 1, start);
    const uint8_t *const each_level = input_from(request, TMU_INPUT_LEVEL, start);
    const uint32_t level = each_level ? (uint32_t)read_bytes(each_level, 4) : 0;
    const size_t count = p->count;
    if (!x || !y || request->inputs[TMU_INPUT_COORDS + 2] || request->inputs[TMU_INPUT_LAYER] || plan->samples > 1 ||
        plan->general || p->staging || level >= (uint32_t)plan->levels || level < (uint32_t)plan->lod.min_level)
        return false;
    const level_place place = shared_place(plan, level);
    const vint last_x = vi_splat((int32_t)plan->level_sizes[level][0] - 1);
    const vint last_y = vi_splat((int32_t)plan->level_sizes[level][1] - 1);
    vint faults = vi_splat(0);
    EACH_VECTOR (i, count) {
        const vint column = vi_load(x + 4 * i), row = vi_load(y + 4 * i);
        faults = vi_or(
            faults, vi_or(vi_xor(vi_min_unsigned(column, last_x), column), vi_xor(vi_min_unsigned(row, last_y), row)));
        vi_store(f->offsets[0] + i,
                 vi_add(place.origin, vi_add(vi_mul(column, place.bytes), vi_mul(row, place.row_pitch))));
    }
    for (size_t i = 0; each_level && i < count; i += LANES)
        faults = vi_or(faults, vi_xor(vi_load(each_level + 4 * i), place.level));
    return !vi_any(faults);
}

static void fetch_chunk(points *p, const tmu_request *request, const tmu_outputs *outputs, size_t start)
{
    static const uint32_t zeros[4];
    const tmu_plan *const plan = p->plan;
    footprints f;
    start_footprints(p, &f);
    if (!place_inner_fetches(p, request, start, &f))
        place_fetches(p, request, start, &f);
    channel_buffer spare;
    const channels out = route_channels(plan, outputs, start, &spare);
    plan->kernel->nearest(p, &f, &out);
    if (f.bordered)
        blend_channels(p, TMU_MIX_AVERAGE, false, true, zeros, f.coverage, &out);
    finish_swizzle(plan, &out, outputs, start, p->count);
}

#endif
