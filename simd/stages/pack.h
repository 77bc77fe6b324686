/* Packing results into interleaved pixels, correctly rounded. */
#ifndef TMU_SIMD_STAGES_PACK_H
#define TMU_SIMD_STAGES_PACK_H

#include "chunk.h"

/* The nearest code of some bits, in the low half; NaN gives 0. Unless it is fused, the product with the largest code
 * would be rounded, so the tie is tested as an exact difference. The one tie is 0.5, whose even neighbour is above it.
 */
INLINE vint encode_unorm(vfloat value, int32_t bits)
{
    const vfloat x = vf_clamp(value, 0.0f, 1.0f), largest = vf_splat((float)((1 << bits) - 1));
    if (FUSES)
        return vf_bits(vf_exact_mul_add(x, largest, vf_splat(0x1p23f)));
    const vint below = vf_floor_to_int(vf_mul(x, largest));
    const vfloat past_half = vf_sub(vf_scale(x, (float)(1 << bits)), vf_plus(vf_from_int(below), 0.5f));
    return vi_count_in(below, vf_less_equal(x, past_half));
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

/* 255 times the sRGB curve, within 2^-10. Its power of 5/12 is that of the exponent, from a table, times a polynomial
 * in the mantissa. Only an estimate, so it may be fused or not. */
INLINE vfloat estimate_srgb8(vfloat x)
{
    static const union {
        float values[16];
        uint32_t bits[16];
    } octaves = {{[6] = 19.9954028f,
                  26.6906605f,
                  35.6277574f,
                  47.5573505f,
                  63.4814467f,
                  84.7375651f,
                  113.111079f,
                  150.985176f,
                  201.541031f,
                  269.025f}};
    static const float terms[6] = {0.0051434881f, -0.0492275911f, 0.202089757f,
                                   -0.482285205f, 0.946032156f,   0.378249163f};
    const vfloat mantissa = vf_from_bits(vi_or(vi_mask(vf_bits(x), 0x7FFFFF), vf_bits(vf_splat(1.0f))));
    vfloat power = vf_splat(terms[0]);
    UNROLL
    for (size_t n = 1; n < 6; n++)
        power = vf_exact_mul_add(power, mantissa, vf_splat(terms[n]));
    const vfloat octave = vf_from_bits(vi_lookup(octaves.bits, vi_mask(vi_shr(vf_bits(x), 23), 15)));
    return vf_select(vf_less(x, vf_splat(0.0031308f)), vf_scale(x, 12.92f * 255),
                     vf_exact_mul_add(power, octave, vf_splat(-0.055f * 255)));
}

/* Where the estimate is too near a tie to tell, the threshold between its two codes decides. */
INLINE vint encode_srgb8(vfloat value)
{
    const vfloat x = vf_clamp(value, 0.0f, 1.0f), estimate = estimate_srgb8(x);
    const vint nearest = vf_round_to_int(estimate);
    if (!RARELY(vm_any(vf_less(vf_splat(0.5f - 0x1p-10f), vf_abs(vf_sub(estimate, vf_from_int(nearest)))))))
        return nearest;
    const vint below = vf_floor_to_int(estimate);
    ALIGNED uint32_t offsets[LANES];
    vi_store(offsets, vi_shl(below, 2));
    const vfloat threshold = vf_from_bits(vi_gather((const uint8_t *)tmu_srgb_thresholds, offsets, 4));
    return vi_count_in(below, vf_less_equal(threshold, x));
}

/* Writes LANES pixels, from their components in the pixel's order. */
INLINE void pack_vector(tmu_pack_type type, const vfloat values[4], uint8_t *pixels)
{
    vint words[4];
    UNROLL
    for (size_t c = 0; c < 4; c++) {
        if (type == TMU_PACK_FLOAT)
            words[c] = vf_bits(values[c]);
        else if (type == TMU_PACK_HALF)
            words[c] = encode_half(values[c]);
        else if (type == TMU_PACK_565)
            words[c] = encode_unorm(values[c], c == 1 ? 6 : 5);
        else
            words[c] = type == TMU_PACK_SRGB8 && c < 3 ? encode_srgb8(values[c]) : encode_unorm(values[c], 8);
    }
    if (type == TMU_PACK_FLOAT)
        vi_store_interleaved(pixels, words);
    else if (type == TMU_PACK_HALF)
        vi_store_pairs(pixels, vh_lows(words[0], words[1]), vh_lows(words[2], words[3]));
    else if (type == TMU_PACK_565)
        vh_store_lows(pixels, vi_or(vi_or(vi_shl(words[0], 11), vi_shl(words[1], 5)), words[2]));
    else
        vi_store(pixels, vi_or(vh_lows(words[0], words[2]), vi_shl(vh_lows(words[1], words[3]), 8)));
}

INLINE void pack_vectors(tmu_pack_type type, size_t bytes, const float *const components[4], size_t count,
                         uint8_t *pixels)
{
    const float *const from[4] = {components[0], components[1], components[2], components[3]};
    ALIGNED uint8_t tail[LANES * 16];
    const size_t whole = count - count % LANES;
    for (size_t i = 0; i < count; i += LANES) {
        const vfloat values[4] = {vf_load(from[0] + i), vf_load(from[1] + i), vf_load(from[2] + i),
                                  vf_load(from[3] + i)};
        pack_vector(type, values, RARELY(i == whole) ? tail : pixels + i * bytes);
    }
    if (whole < count && bytes == 4)
        vi_store_first(pixels + whole * bytes, vi_load(tail), count - whole);
    else if (whole < count)
        memcpy(pixels + whole * bytes, tail, (count - whole) * bytes);
}

/* `count` is any number up to CHUNK; the components are there up to the next whole vector. */
OUTLINE void pack_chunk(tmu_packing packing, const float *const components[4], size_t count, uint8_t *pixels)
{
    if (packing.type == TMU_PACK_UNORM8)
        pack_vectors(TMU_PACK_UNORM8, 4, components, count, pixels);
    else if (packing.type == TMU_PACK_SRGB8)
        pack_vectors(TMU_PACK_SRGB8, 4, components, count, pixels);
    else if (packing.type == TMU_PACK_565)
        pack_vectors(TMU_PACK_565, 2, components, count, pixels);
    else if (packing.type == TMU_PACK_HALF)
        pack_vectors(TMU_PACK_HALF, 8, components, count, pixels);
    else
        pack_vectors(TMU_PACK_FLOAT, 16, components, count, pixels);
}

#endif
