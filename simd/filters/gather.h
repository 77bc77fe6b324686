/* Gathering one channel of four taps. Only the bytes that hold the channel are loaded. */
#ifndef TMU_SIMD_FILTERS_GATHER_H
#define TMU_SIMD_FILTERS_GATHER_H

#include "stages/inner.h"
#include "stages/steps.h"
#include "taps.h"

/* The part of a texel that one load brings, as a layout of its own. */
typedef struct channel_reader {
    tmu_layout layout;
    tmu_field field;
    const uint8_t *memory; /* of that part, in the texel at offset 0 */
    uint32_t channel;
} channel_reader;

INLINE channel_reader channel_reader_of(const tmu_plan *plan, const uint8_t *memory, uint32_t channel)
{
    channel_reader r = {plan->layout, plan->fields[channel], memory, channel};
    r.layout.bytes = r.layout.bytes % 4 == 0 ? 4 : r.layout.bytes % 2 == 0 ? 2 : 1;
    const int32_t skipped = r.field.offset - r.field.offset % (8 * (int32_t)r.layout.bytes);
    r.memory += skipped / 8;
    r.field.offset -= skipped;
    return r;
}

INLINE void gather_loads(channel_reader r, size_t count, const uint32_t *offsets, float *values)
{
    EACH_VECTOR (i, count) {
        const texel t = load_texel(r.memory, offsets + i, r.layout.bytes);
        vf_store(values + i, value_of(r.layout, &r.field, decode_as(r.layout, &r.field, &t, r.channel)));
    }
}

INLINE channel_reader knowing(channel_reader r, tmu_codec codec, uint32_t bytes)
{
    r.layout.codec = codec;
    r.layout.bytes = bytes;
    return r;
}

OUTLINE void gather_tap(const channel_reader *r, size_t count, const uint32_t *offsets, float *values)
{
    const tmu_layout layout = r->layout;
    if (layout.bytes == 4 && layout.codec == TMU_CODEC_UNSIGNED)
        gather_loads(knowing(*r, TMU_CODEC_UNSIGNED, 4), count, offsets, values);
    else if (layout.bytes == 4)
        gather_loads(knowing(*r, layout.codec, 4), count, offsets, values);
    else if (layout.bytes == 2)
        gather_loads(knowing(*r, layout.codec, 2), count, offsets, values);
    else
        gather_loads(knowing(*r, layout.codec, 1), count, offsets, values);
}

/* Two taps that are neighbours, where a texel is one word. */
INLINE void gather_pair_loads(channel_reader r, size_t count, const uint32_t *offsets, float *left, float *right)
{
    EACH_VECTOR (i, count) {
        texel pair[2];
        load_neighbours(r.memory, offsets + i, 4, pair);
        vf_store(left + i, value_of(r.layout, &r.field, decode_as(r.layout, &r.field, &pair[0], r.channel)));
        vf_store(right + i, value_of(r.layout, &r.field, decode_as(r.layout, &r.field, &pair[1], r.channel)));
    }
}

/* Returns whether tap k and the next are such a pair, with a codec that is worth a loop, and are gathered. */
INLINE bool gather_pair(channel_reader r, const points *p, const tmu_gathering *gathering, size_t k,
                        const uint32_t *offsets, const channels *planes)
{
    const int32_t *const first = gathering->steps[k], *const second = gathering->steps[k + 1];
    const bool leftward = second[0] == first[0] - 1;
    float *const left = planes->at[k + leftward], *const right = planes->at[k + !leftward];
    if (p->plan->layout.bytes != 4 || second[1] != first[1] || (!leftward && second[0] != first[0] + 1) || !left ||
        !right)
        return false;
    r.memory -= leftward ? 4 : 0;
    if (r.layout.codec == TMU_CODEC_UNSIGNED)
        gather_pair_loads(knowing(r, TMU_CODEC_UNSIGNED, 4), p->count, offsets, left, right);
    else if (r.layout.codec == TMU_CODEC_FLOAT)
        gather_pair_loads(knowing(r, TMU_CODEC_FLOAT, 4), p->count, offsets, left, right);
    return r.layout.codec == TMU_CODEC_UNSIGNED || r.layout.codec == TMU_CODEC_FLOAT;
}

INLINE bool gathers_by_steps(const tmu_plan *plan)
{
    return has_stepped_taps(plan) && plan->layout.codec != TMU_CODEC_DOUBLE && plan->lod.min_level < 1.0f;
}

/* Returns whether all taps are inside. A NULL plane is skipped. */
OUTLINE bool gather_inner(const points *p, const tmu_gathering *gathering, uint32_t channel, const channels *planes)
{
    const tmu_plan *const plan = p->plan;
    tap_reach reach = {{INT32_MAX, INT32_MAX}, {INT32_MIN, INT32_MIN}};
    UNROLL
    for (size_t n = 0; n < 8; n++) {
        const int32_t step = gathering->steps[n / 2][n % 2];
        reach.least[n % 2] = step < reach.least[n % 2] ? step : reach.least[n % 2];
        reach.most[n % 2] = step > reach.most[n % 2] ? step : reach.most[n % 2];
    }
    footprints f;
    if (!address_inner(p, true, (levels){NULL, 0}, &reach, &f))
        return false;
    channel_reader r = channel_reader_of(plan, f.memory, channel);
    const uint8_t *const first = r.memory;
    for (size_t k = 0; k < 4; k++) {
        r.memory = first + (size_t)(gathering->steps[k][0] - reach.least[0]) * plan->layout.bytes +
                   (size_t)(gathering->steps[k][1] - reach.least[1]) * plan->storage.row_pitches[0];
        if (k % 2 == 0 && gather_pair(r, p, gathering, k, f.offsets[0], planes))
            k++;
        else if (planes->at[k])
            gather_tap(&r, p->count, f.offsets[0], planes->at[k]);
    }
    return true;
}

OUTLINE void gather_wrapped(const points *p, const tmu_gathering *gathering, uint32_t channel, const channels *planes)
{
    const channel_reader r = channel_reader_of(p->plan, p->plan->storage.memory, channel);
    const size_t count = p->count;
    stepped_taps along[2], taps;
    ALIGNED float fractions[CHUNK];
    for (size_t n = 0; n < 2; n++) {
        const int32_t steps[4] = {gathering->steps[0][n], gathering->steps[1][n], gathering->steps[2][n],
                                  gathering->steps[3][n]};
        find_stepped_taps(p, n, (levels){NULL, 0}, steps, &along[n], fractions);
    }
    EACH_VECTOR (i, count) {
        const bool bordered = along[0].bordered[i / LANES] || along[1].bordered[i / LANES];
        taps.bordered[i / LANES] = bordered;
        UNROLL
        for (size_t k = 0; k < 4; k++)
            join_tap(&along[0], &along[1], k, k, bordered, i, &taps);
    }
    for (size_t k = 0; k < 4; k++) {
        float *const plane = planes->at[k];
        if (!plane)
            continue;
        gather_tap(&r, count, taps.offsets[k], plane);
        EACH_VECTOR (i, count) {
            if (RARELY(taps.bordered[i / LANES]))
                vf_store(plane + i, or_border(&taps, k, i, vf_load(plane + i), p->plan->border + channel));
        }
    }
}

INLINE void gather_by_steps(const points *p, const tmu_gathering *gathering, uint32_t channel,
                            const tmu_outputs *outputs, size_t start)
{
    channels planes;
    for (size_t k = 0; k < 4; k++)
        planes.at[k] = outputs->planes[k] ? (float *)outputs->planes[k] + start : NULL;
    if (!gather_inner(p, gathering, channel, &planes))
        gather_wrapped(p, gathering, channel, &planes);
    for (size_t k = 0; p->plan->layout.compare && k < 4; k++) {
        if (planes.at[k])
            compare_chunk(p, planes.at[k]);
    }
}

#endif
