/* The short way through the stages, for what renderers ask most: a 2D texture, from s, t and at most an LOD. In a
 * batch of 16, finding that the other stages have nothing to do would be half of the work. */
#ifndef TMU_SIMD_CALLS_FLAT_BATCH_H
#define TMU_SIMD_CALLS_FLAT_BATCH_H

#include "filters/filter.h"
#include "kernels/small_batch.h"

INLINE bool takes_flat_calls(const tmu_plan *plan)
{
    return is_flat(plan) && plan->axes == 2 && plan->layers == 1 && !plan->layout.compare && !plan->storage.staged &&
           plan->mag_filter != TMU_FILTER_CUBIC && plan->min_filter != TMU_FILTER_CUBIC;
}

INLINE void choose_flat_levels(const points *p, const tmu_flat_call *call, level_choice *choice)
{
    if (call->quads)
        choose_quad_levels(p, choice);
    else
        choose_levels(p, &(const lod_inputs){call->lod ? call->lod : no_floats, NULL, NULL}, choice);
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
        choose_flat_levels(&p, call, &choice);
        out = route_channels(plan, &call->outputs, 0, &spare);
        filter_isotropic(&p, &choice, &out);
    }
    finish_swizzle(plan, &out, &call->outputs, 0, count);
}

INLINE void flat_vectors(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    if (count <= SMALL_BATCH && plan->fixed.small_batch)
        plan->fixed.small_batch(plan, call, count);
    else
        flat_chunk(plan, call, count);
}

typedef struct flat_inputs {
    ALIGNED float s[CHUNK], t[CHUNK], lod[CHUNK];
} flat_inputs;

/* The inputs from `start` on. A plan that needs no LOD gets none. */
INLINE tmu_flat_call flat_piece(const tmu_plan *plan, const tmu_flat_call *call, size_t start)
{
    return (tmu_flat_call){call->s + start,
                           call->t + start,
                           call->lod && !plan->lod_free ? call->lod + start : NULL,
                           call->quads,
                           {{NULL}}};
}

/* As pad_vectors, for each input of a ragged piece. */
INLINE void pad_flat_piece(tmu_flat_call *piece, size_t count, flat_inputs *room)
{
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        FORGET(i);
        vi_store(room->s + i, vi_load(piece->s + i));
        vi_store(room->t + i, vi_load(piece->t + i));
    }
    vi_store(room->s + i, vi_load_first(piece->s + i, count % LANES));
    vi_store(room->t + i, vi_load_first(piece->t + i, count % LANES));
    piece->s = room->s;
    piece->t = room->t;
    piece->lod = pad_vectors(piece->lod, count, room->lod);
}

INLINE void flat_padded(const tmu_plan *plan, const tmu_flat_call *call, size_t start, size_t count)
{
    flat_inputs inputs;
    channel_buffer results;
    tmu_flat_call piece = flat_piece(plan, call, start);
    pad_flat_piece(&piece, count, &inputs);
    piece.outputs = (tmu_outputs){{results.values[0], results.values[1], results.values[2], results.values[3]}};
    flat_vectors(plan, &piece, count - count % LANES + LANES);
    store_ragged_planes(&results, &call->outputs, start, count);
}

OUTLINE void flat_ragged(const tmu_plan *plan, const tmu_flat_call *call, size_t start, size_t count)
{
    flat_padded(plan, call, start, count);
}

/* Fewer than a vector, with no loop left. */
OUTLINE void flat_partial(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    flat_padded(plan, call, 0, count % LANES);
}

OUTLINE void flat_pieces(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    for (size_t start = 0; start < count; start += CHUNK) {
        const size_t some = count - start < CHUNK ? count - start : CHUNK;
        if (some % LANES) {
            flat_ragged(plan, call, start, some);
            return;
        }
        tmu_flat_call piece = flat_piece(plan, call, start);
        UNROLL
        for (size_t n = 0; n < 4; n++)
            piece.outputs.planes[n] = call->outputs.planes[n] ? (float *)call->outputs.planes[n] + start : NULL;
        flat_vectors(plan, &piece, some);
    }
}

static void sample_flat(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    if (RARELY(count - 1 >= CHUNK))
        flat_pieces(plan, call, count);
    else if (RARELY(count < LANES))
        flat_partial(plan, call, count);
    else if (RARELY(count % LANES))
        flat_ragged(plan, call, 0, count);
    else
        flat_vectors(plan, call, count);
}

#endif
