/* Packing results into interleaved pixels, correctly rounded. */
#ifndef TMU_SIMD_STAGES_PACK_H
#define TMU_SIMD_STAGES_PACK_H

#include "chunk.h"

/* The nearest of 255 steps; NaN gives 0. value * 255 would be rounded, so the tie is tested as an exact difference. */
INLINE vint encode_unorm8(vfloat value)
{
    const vfloat x = vf_clamp(value, 0.0f, 1.0f);
    const vint below = vf_floor_to_int(vf_scale(x, 255.0f));
    const vfloat past_half = vf_sub(vf_scale(x, 256.0f), vf_plus(vf_from_int(below), 0.5f));
    return vi_select(vf_less_equal(x, past_half), vi_plus(below, 1), below);
}

/* An estimate within 0.2 of the true curve leaves two codes, and the threshold between them decides. */
INLINE vint encode_srgb8(vfloat value)
{
    const vfloat x = vf_clamp(value, 0.0f, 1.0f), root = vf_sqrt(x);
    const vfloat curve = vf_add(vf_add(vf_scale(root, 210.455f), vf_scale(vf_sqrt(root), 77.982f)),
                                vf_plus(vf_scale(x, -13.5149f), -20.0583f));
    const vint below = vf_floor_to_int(vf_select(vf_less(x, vf_splat(0.0031308f)), vf_scale(x, 12.92f * 255), curve));
    ALIGNED uint32_t offsets[LANES];
    vi_store(offsets, vi_shl(below, 2));
    const vfloat threshold = vf_from_bits(vi_gather((const uint8_t *)tmu_srgb_thresholds, offsets, 4));
    return vi_select(vf_less_equal(threshold, x), vi_plus(below, 1), below);
}

/* Writes LANES pixels of the four planes, whose order is the pixel's. */
INLINE void pack_vector(tmu_packing packing, const channel_buffer *from, size_t i, void *pixels)
{
    vint words[4];
    UNROLL
    for (size_t c = 0; c < 4; c++) {
        const vfloat value = vf_load(from->values[c] + i);
        if (packing.type == TMU_PACK_FLOAT)
            words[c] = vf_bits(value);
        else
            words[c] = packing.type == TMU_PACK_SRGB8 && c < 3 ? encode_srgb8(value) : encode_unorm8(value);
    }
    if (packing.type == TMU_PACK_FLOAT)
        vi_store_interleaved(pixels, words);
    else
        vi_store(pixels, vh_lows(vi_or(words[0], vi_shl(words[1], 8)), vi_or(words[2], vi_shl(words[3], 8))));
}

INLINE size_t packed_bytes(tmu_packing packing)
{
    return packing.type == TMU_PACK_FLOAT ? 16 : 4;
}

/* `count` is any number up to CHUNK; the planes are filled up to the next whole vector. */
OUTLINE void pack_chunk(tmu_packing packing, const channel_buffer *from, size_t count, uint8_t *pixels)
{
    const size_t bytes = packed_bytes(packing);
    uint8_t tail[LANES * 16];
    for (size_t i = 0; i < count; i += LANES) {
        const bool whole = i + LANES <= count;
        pack_vector(packing, from, i, whole ? pixels + i * bytes : tail);
        if (!whole)
            memcpy(pixels + i * bytes, tail, (count - i) * bytes);
    }
}

#endif
