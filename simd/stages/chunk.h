/* What the stages hand each other. A batch is cut into chunks, and each stage is one short loop over a chunk: its
 * constants stay in registers, and its loads never wait for a store of the same loop. */
#ifndef TMU_SIMD_STAGES_CHUNK_H
#define TMU_SIMD_STAGES_CHUNK_H

#include "engine.h"
#include "vector/common.h"

enum { CHUNK = 128 };

/* Positions within a level, and weights, count in 256ths. */
enum { UNIT_BITS = 8, UNIT = 1 << UNIT_BITS, HALF_UNIT = UNIT / 2 };

/* `count` is a multiple of LANES from LANES to CHUNK, so the first pass needs no test. */
#define EACH_VECTOR(i, count) for (size_t i = 0; (i) == 0 || (i) < (count); (i) += LANES)

#define ALIGNED _Alignas(sizeof(vint))

/* Where each channel of a chunk goes. Integers travel as the bits of floats. */
typedef struct channels {
    float *at[4];
} channels;

typedef struct channel_buffer {
    ALIGNED float values[4][CHUNK];
} channel_buffer;

INLINE channels channels_in(channel_buffer *buffer)
{
    return (channels){{buffer->values[0], buffer->values[1], buffer->values[2], buffer->values[3]}};
}

/* The samples of a chunk, after projection and the choice of a cube's face. */
typedef struct points {
    const tmu_plan *plan;
    size_t count;
    const float *coords[3];
    const int32_t *slices; /* the layer, six a cube plus the face; NULL for 0 */
    const int32_t *faces;
    const float *references;
    const int32_t *offset;
    struct staging *staging; /* NULL unless the plan is staged */
} points;

INLINE points flat_points(const tmu_plan *plan, const tmu_flat_call *call, size_t count)
{
    return (points){plan, count, {call->s, call->t, NULL}, NULL, NULL, NULL, NULL, NULL};
}

/* One level for each sample. */
typedef struct tmu_levels {
    const int32_t *each; /* NULL if they all have `shared` */
    uint32_t shared;
} levels;

static ALIGNED const float no_floats[CHUNK];
static ALIGNED const int32_t no_ints[CHUNK];
#define EIGHT_TIMES(...) \
    __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
static ALIGNED const float all_ones[CHUNK] = {EIGHT_TIMES(EIGHT_TIMES(1.0f, 1.0f))};

INLINE vint level_at(levels level, size_t i)
{
    return level.each ? vi_load(level.each + i) : vi_splat((int32_t)level.shared);
}

INLINE vint level_size(const tmu_plan *plan, size_t axis, vint level)
{
    return vi_max(vi_shr_each(vi_splat(plan->size[axis]), level), vi_splat(1));
}

/* One of a request's arrays from sample `start` on, or NULL. */
INLINE const void *input_from(const tmu_request *request, size_t input, size_t start)
{
    return request->inputs[input] ? (const uint32_t *)request->inputs[input] + start : NULL;
}

INLINE size_t whole_vectors(size_t count)
{
    return (count + LANES - 1) / LANES * LANES;
}

/* A ragged chunk is filled up to whole vectors with zeros, and runs as one: a second pass through the stages for its
 * last few samples would cost more than these copies. NULL stays NULL. */
INLINE const void *pad_vectors(const void *values, size_t count, void *room)
{
    if (!values)
        return NULL;
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        FORGET(i); /* or the loop becomes a string instruction, which is slow to start */
        vi_store((uint32_t *)room + i, vi_load((const uint32_t *)values + i));
    }
    vi_store((uint32_t *)room + i, vi_load_first((const uint32_t *)values + i, count % LANES));
    return room;
}

/* Copies the words of a ragged chunk out of its padding. */
INLINE void store_ragged(void *to, const void *padded, size_t count)
{
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        FORGET(i);
        vi_store((uint32_t *)to + i, vi_load((const uint32_t *)padded + i));
    }
    vi_store_first((uint32_t *)to + i, vi_load((const uint32_t *)padded + i), count % LANES);
}

INLINE tmu_outputs padded_outputs(const tmu_outputs *outputs, channel_buffer *room)
{
    tmu_outputs padded;
    UNROLL
    for (size_t n = 0; n < 4; n++)
        padded.planes[n] = outputs->planes[n] ? room->values[n] : NULL;
    return padded;
}

INLINE void store_ragged_planes(const channel_buffer *padded, const tmu_outputs *outputs, size_t start, size_t count)
{
    const tmu_outputs to = *outputs;
    size_t i = 0;
    for (; i + LANES <= count; i += LANES) {
        UNROLL
        for (size_t n = 0; n < 4; n++) {
            if (!RARELY(!to.planes[n]))
                vi_store((float *)to.planes[n] + start + i, vi_load(padded->values[n] + i));
        }
    }
    UNROLL
    for (size_t n = 0; n < 4; n++) {
        if (!RARELY(!to.planes[n]))
            vi_store_first((float *)to.planes[n] + start + i, vi_load(padded->values[n] + i), count % LANES);
    }
}

#endif
