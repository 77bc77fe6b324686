/* Packing results into interleaved pixels, correctly rounded. */
#ifndef TMU_SIMD_STAGES_PACK_H
#define TMU_SIMD_STAGES_PACK_H

#include "chunk.h"

/* The nearest code of some bits; NaN gives 0. The product with the largest code would be rounded, so the tie is tested
 * as an exact difference. */
INLINE vint encode_unorm(vfloat value, int32_t bits)
{
    const vfloat x = vf_clamp(value, 0.0f, 1.0f);
    const vint below = vf_floor_to_int(vf_scale(x, (float)((1 << bits) - 1)));
    const vfloat past_half = vf_sub(vf_scale(x, (float)(1 << bits)), vf_plus(vf_from_int(below), 0.5f));
    return vi_select(vf_less_equal(x, past_half), vi_plus(below, 1), below);
}

/* The nearest 16-bit float, ties to even. Adding 0.5 leaves a denormal one in the sum's lowest bits. */
INLINE vint encode_half(vfloat value)
{
    const vint sign = vi_mask(vi_shr(vf_bits(value), 16), 0x8000), magnitude = vf_bits(vf_abs(value));
    const vint odd = vi_mask(vi_shr(magnitude, 13), 1);
    const vint normal = vi_min(vi_shr(vi_add(vi_plus(magnitude, 0xFFF - (112 << 23)), odd), 13), vi_splat(0x7C00));
    const vint denormal = vi_plus(vf_bits(vf_plus(vf_abs(value), 0.5f)), -(126 << 23));
    const vint number = vi_select(vi_less(magnitude, vi_splat(113 << 23)), denormal, normal);
    return vi_or(sign, vi_select(vf_equal(value, value), number, vi_splat(0x7E00)));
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
INLINE void pack_vector(tmu_packing packing, const channel_buffer *from, size_t i, uint8_t *pixels)
{
    ALIGNED uint32_t narrow[2][LANES];
    vint words[4];
    UNROLL
    for (size_t c = 0; c < 4; c++) {
        const vfloat value = vf_load(from->values[c] + i);
        if (packing.type == TMU_PACK_FLOAT)
            words[c] = vf_bits(value);
        else if (packing.type == TMU_PACK_HALF)
            words[c] = encode_half(value);
        else if (packing.type == TMU_PACK_565)
            words[c] = encode_unorm(value, c == 1 ? 6 : 5);
        else
            words[c] = packing.type == TMU_PACK_SRGB8 && c < 3 ? encode_srgb8(value) : encode_unorm(value, 8);
    }
    if (packing.type == TMU_PACK_FLOAT) {
        vi_store_interleaved(pixels, words);
    } else if (packing.type == TMU_PACK_HALF) {
        vi_store(narrow[0], vh_lows(words[0], words[1]));
        vi_store(narrow[1], vh_lows(words[2], words[3]));
        for (size_t n = 0; n < 2 * (size_t)LANES; n++)
            memcpy(pixels + 4 * n, &narrow[n % 2][n / 2], 4);
    } else if (packing.type == TMU_PACK_565) {
        vi_store(narrow[0], vi_or(vi_or(vi_shl(words[0], 11), vi_shl(words[1], 5)), words[2]));
        for (size_t n = 0; n < LANES; n++)
            memcpy(pixels + 2 * n, &narrow[0][n], 2);
    } else {
        vi_store(pixels, vh_lows(vi_or(words[0], vi_shl(words[1], 8)), vi_or(words[2], vi_shl(words[3], 8))));
    }
}

/* `count` is any number up to CHUNK; the planes are filled up to the next whole vector. */
OUTLINE void pack_chunk(tmu_packing packing, const channel_buffer *from, size_t count, uint8_t *pixels)
{
    const size_t bytes = packing.bytes;
    uint8_t tail[LANES * 16];
    for (size_t i = 0; i < count; i += LANES) {
        const bool whole = i + LANES <= count;
        pack_vector(packing, from, i, whole ? pixels + i * bytes : tail);
        if (!whole)
            memcpy(pixels + i * bytes, tail, (count - i) * bytes);
    }
}

#endif
