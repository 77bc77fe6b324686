/* Gathering one channel of four taps. Only the bytes that hold the channel are loaded. */
#ifndef TMU_SIMD_FILTERS_GATHER_H
#define TMU_SIMD_FILTERS_GATHER_H

#include "stages/steps.h"
#include "taps.h"

/* The part of a texel that one load brings, as a layout of its own. */
typedef struct channel_reader {
    tmu_layout layout;
    tmu_field field;
    const uint8_t *memory;
    uint32_t channel;
} channel_reader;

INLINE channel_reader channel_reader_of(const tmu_plan *plan, uint32_t channel)
{
    channel_reader r = {plan->layout, plan->fields[channel], plan->storage.memory, channel};
    r.layout.bytes = r.layout.bytes % 4 == 0 ? 4 : r.layout.bytes % 2 == 0 ? 2 : 1;
    const int32_t skipped = r.field.offset - r.field.offset % (8 * (int32_t)r.layout.bytes);
    r.memory += skipped / 8;
    r.field.offset -= skipped;
    return r;
}

INLINE void gather_loads(channel_reader r, const points *p, const stepped_taps *taps, size_t k, float *values)
{
    const size_t count = p->count;
    const uint32_t *const border = p->plan->border + r.channel;
    EACH_VECTOR (i, count) {
        const texel t = load_texel(r.memory, taps->offsets[k] + i, r.layout.bytes);
        const vfloat value = value_of(r.layout, &r.field, decode(r.layout, &r.field, &t, r.channel));
        vf_store(values + i, RARELY(taps->bordered[i / LANES]) ? or_border(taps, k, i, value, border) : value);
    }
}

INLINE channel_reader knowing(channel_reader r, tmu_codec codec, uint32_t bytes)
{
    r.layout.codec = codec;
    r.layout.bytes = bytes;
    return r;
}

OUTLINE void gather_tap(const channel_reader *r, const points *p, const stepped_taps *taps, size_t k, float *values)
{
    const tmu_layout layout = r->layout;
    if (layout.bytes == 4 && layout.codec == TMU_CODEC_UNSIGNED)
        gather_loads(knowing(*r, TMU_CODEC_UNSIGNED, 4), p, taps, k, values);
    else if (layout.bytes == 4)
        gather_loads(knowing(*r, layout.codec, 4), p, taps, k, values);
    else if (layout.bytes == 2)
        gather_loads(knowing(*r, layout.codec, 2), p, taps, k, values);
    else
        gather_loads(knowing(*r, layout.codec, 1), p, taps, k, values);
}

INLINE bool gathers_by_steps(const tmu_plan *plan)
{
    return has_stepped_taps(plan) && plan->layout.codec != TMU_CODEC_DOUBLE && plan->lod.min_level < 1.0f;
}

OUTLINE void gather_by_steps(const points *p, const tmu_gathering *gathering, uint32_t channel,
                             const tmu_outputs *outputs, size_t start)
{
    const channel_reader r = channel_reader_of(p->plan, channel);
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
        if (!outputs->planes[k])
            continue;
        float *const plane = (float *)outputs->planes[k] + start;
        gather_tap(&r, p, &taps, k, plane);
        if (p->plan->layout.compare)
            compare_chunk(p, plane);
    }
}

#endif
