/* The short way through the stages, for what renderers ask most: a 2D texture, from s, t and at most an LOD. In a
 * batch of 16, finding that the other stages have nothing to do would be half of the work. */
#ifndef TMU_SIMD_CALLS_FLAT_BATCH_H
#define TMU_SIMD_CALLS_FLAT_BATCH_H

#include "filters/filter.h"
#include "kernels/one_vector.h"

INLINE bool takes_flat_calls(const tmu_plan *plan)
{
    return is_flat(plan) && plan->axes == 2 && plan->layers == 1 && !plan->layout.compare && !plan->storage.staged &&
           plan->mag_filter != TMU_FILTER_CUBIC && plan->min_filter != TMU_FILTER_CUBIC;
}

OUTLINE void flat_chunk(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    const points p = flat_points(plan, call, count);
    channel_buffer spare;
    channels out;
    if (plan->lod_free) {
        footprints f;
        plan->fixed.address(&p, (levels){NULL, plan->fixed.level}, &f);
        out = route_channels(plan, &call->outputs, 0, &spare);
        plan->fixed.texels(&p, &f, &out);
        if (f.bordered)
            blend_border(&p, f.coverage, false, &out);
    } else {
        level_choice choice;
        if (call->quads)
            choose_quad_levels(&p, &choice);
        else
            choose_levels(&p, &(const lod_inputs){call->lod ? call->lod : no_floats, NULL, NULL}, &choice);
        out = route_channels(plan, &call->outputs, 0, &spare);
        filter_isotropic(&p, &choice, &out);
    }
    finish_swizzle(plan, &out, &call->outputs, 0, count);
}

INLINE void flat_vectors(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    if (count == LANES && plan->fixed.one_vector)
        plan->fixed.one_vector(plan, call);
    else
        flat_chunk(plan, call, count);
}

/* Whole chunks, then whole vectors, then the rest through one padded vector. */
OUTLINE void flat_pieces(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    ALIGNED float inputs[3][LANES], results[4][LANES];
    for (size_t start = 0; start < count;) {
        const size_t rest = count - start, some = rest < LANES ? rest : rest < CHUNK ? rest - rest % LANES : CHUNK;
        const bool padded = some < LANES;
        tmu_flat_call piece = {
            call->s + start, call->t + start, call->lod ? call->lod + start : NULL, call->quads, {{NULL}}};
        if (padded) {
            piece.s = pad_vector(piece.s, some, inputs[0]);
            piece.t = pad_vector(piece.t, some, inputs[1]);
            piece.lod = pad_vector(piece.lod, some, inputs[2]);
        }
        UNROLL
        for (size_t n = 0; n < 4; n++) {
            if (call->outputs.planes[n])
                piece.outputs.planes[n] = padded ? results[n] : (float *)call->outputs.planes[n] + start;
        }
        flat_vectors(plan, &piece, padded ? LANES : some);
        if (padded)
            store_tail(&piece.outputs, &call->outputs, start, some);
        start += some;
    }
}

static void sample_flat(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    if (count - 1 < CHUNK && count % LANES == 0)
        flat_vectors(plan, call, count);
    else
        flat_pieces(plan, call, count);
}

#endif
