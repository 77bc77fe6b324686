/* Sampling into pixels. Each function here takes at most a chunk, of any count, but for the two at the end. */
#ifndef TMU_SIMD_CALLS_PACKED_H
#define TMU_SIMD_CALLS_PACKED_H

#include "batch.h"
#include "flat_batch.h"
#include "kernels/bytes.h"
#include "stages/pack.h"

/* Where a chunk's pixels go. Its points have the next whole number of vectors. */
typedef struct pixel_target {
    tmu_packing packing;
    tmu_byte_loop *bytes[2]; /* by whether the filter is linear; NULL where floats are needed */
    const tmu_byte_order *order;
    uint8_t *pixels;
    size_t count;
} pixel_target;

INLINE pixel_target target_of(const tmu_plan *plan, tmu_packing packing)
{
    return (pixel_target){packing,
                          {find_byte_loop(plan, packing, false), find_byte_loop(plan, packing, true)},
                          &plan->byte_orders[packing.blue_first],
                          NULL,
                          0};
}

/* The swizzle is which array each component is packed from. */
OUTLINE void pack_channels(const points *p, const channel_buffer *from, const pixel_target *to)
{
    const tmu_plan *const plan = p->plan;
    const float *components[4];
    UNROLL
    for (size_t c = 0; c < 4; c++) {
        const uint32_t source = plan->sources[to->packing.blue_first && c % 2 == 0 ? 2 - c : c];
        components[c] = source < TMU_SOURCE_ZERO   ? from->values[source]
                        : source == TMU_SOURCE_ONE ? all_ones
                                                   : no_floats;
    }
    pack_chunk(to->packing, components, to->count, to->pixels);
}

OUTLINE void pack_ragged_bytes(const points *p, bool linear, const footprints *f, const pixel_target *to)
{
    ALIGNED uint8_t padded[4 * CHUNK];
    to->bytes[linear](p, f, to->order, padded);
    store_ragged(to->pixels, padded, to->count);
}

OUTLINE void pack_as_floats(const points *p, bool linear, const footprints *f, const pixel_target *to)
{
    channel_buffer results;
    const channels out = channels_in(&results);
    filter_footprints(p, linear, f, &out);
    pack_channels(p, &results, to);
}

INLINE void pack_footprints(const points *p, bool linear, const footprints *f, const pixel_target *to)
{
    if (!to->bytes[linear] || f->bordered)
        pack_as_floats(p, linear, f, to);
    else if (RARELY(to->count < p->count))
        pack_ragged_bytes(p, linear, f, to);
    else
        to->bytes[linear](p, f, to->order, to->pixels);
}

INLINE tmu_filter filter_of(const tmu_plan *plan, const level_choice *choice)
{
    return choice->minified ? plan->min_filter : plan->mag_filter;
}

/* Whether each sample reads one level, and all with one filter. */
INLINE bool is_unblended(const level_choice *choice)
{
    return !choice->blended && !(choice->minified && choice->magnified);
}

/* For a plan that needs no LOD. */
INLINE void choose_fixed_level(const tmu_plan *plan, level_choice *choice)
{
    choice->first = choice->second = (levels){NULL, plan->fixed.level};
    choice->blended = choice->magnified = false;
    choice->minified = plan->fixed.filter == plan->min_filter;
}

OUTLINE void pack_filtered(const points *p, const level_choice *choice, const pixel_target *to)
{
    channel_buffer results;
    const channels out = channels_in(&results);
    filter_isotropic(p, choice, &out);
    pack_channels(p, &results, to);
}

/* For a flat plan that is not staged. */
INLINE void pack_chosen(const points *p, const level_choice *choice, const pixel_target *to)
{
    const tmu_filter filter = filter_of(p->plan, choice);
    if (is_unblended(choice) && filter != TMU_FILTER_CUBIC) {
        footprints f;
        address_chunk(p, filter == TMU_FILTER_LINEAR, choice->first, &f);
        pack_footprints(p, filter == TMU_FILTER_LINEAR, &f, to);
    } else {
        pack_filtered(p, choice, to);
    }
}

static void pack_flat(const tmu_plan *plan, const tmu_flat_call *call, size_t count, tmu_packing packing, void *pixels)
{
    pixel_target to = target_of(plan, packing);
    flat_inputs inputs;
    level_choice choice;
    for (size_t start = 0; start < count; start += CHUNK) {
        to.count = count - start < CHUNK ? count - start : CHUNK;
        to.pixels = (uint8_t *)pixels + start * packing.bytes;
        tmu_flat_call piece = flat_piece(plan, call, start);
        if (RARELY(to.count % LANES))
            pad_flat_piece(&piece, to.count, &inputs);
        const points p = flat_points(plan, &piece, whole_vectors(to.count));
        if (plan->lod_free)
            choose_fixed_level(plan, &choice);
        else
            choose_flat_levels(&p, &piece, &choice);
        pack_chosen(&p, &choice, &to);
    }
}

static void pack_batch(const tmu_plan *plan, const tmu_request *request, size_t count, tmu_packing packing,
                       void *pixels)
{
    channel_buffer results;
    const size_t red = packing.blue_first ? 2 : 0;
    const tmu_outputs outputs = {{results.values[red], results.values[1], results.values[2 - red], results.values[3]}};
    const float *const components[4] = {results.values[0], results.values[1], results.values[2], results.values[3]};
    tmu_request part = *request;
    for (size_t start = 0; start < count; start += CHUNK) {
        const size_t some = count - start < CHUNK ? count - start : CHUNK;
        for (size_t n = 0; n < TMU_INPUT_COUNT; n++)
            part.inputs[n] = input_from(request, n, start);
        for (size_t c = 0; c < 4 && some % LANES; c++)
            vf_store(results.values[c] + some - some % LANES, vf_splat(0.0f));
        sample_batch(plan, &part, some, &outputs);
        pack_chunk(packing, components, some, (uint8_t *)pixels + start * packing.bytes);
    }
}

#endif
