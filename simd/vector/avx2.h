/* The vector operations of plain.h on AVX2, with FMA and F16C. */
#ifndef TMU_SIMD_VECTOR_AVX2_H
#define TMU_SIMD_VECTOR_AVX2_H

#include "x86_lanes.h"

enum { LANES = 8 };
enum { FUSES = true };
typedef __m256 vfloat;
typedef __m256i vint;
typedef __m256 vmask;

INLINE vfloat vf_from_bits(vint a) { return _mm256_castsi256_ps(a); }
INLINE vint vf_bits(vfloat a) { return _mm256_castps_si256(a); }

/* ---- Masks ---- */

INLINE vmask vm_and(vmask a, vmask b) { return _mm256_and_ps(a, b); }
INLINE vmask vm_or(vmask a, vmask b) { return _mm256_or_ps(a, b); }
INLINE vmask vm_not(vmask a) { return _mm256_xor_ps(a, vf_from_bits(_mm256_set1_epi32(-1))); }
INLINE bool vm_any(vmask a) { return _mm256_movemask_ps(a) != 0; }

/* ---- Integers ---- */

INLINE vint vi_splat(int32_t value) { return _mm256_set1_epi32(value); }
INLINE vint vi_load(const void *memory) { return _mm256_loadu_si256(memory); }
INLINE void vi_store(void *memory, vint a) { _mm256_storeu_si256(memory, a); }

INLINE vint first_lanes(size_t count)
{
    return _mm256_cmpgt_epi32(vi_splat((int32_t)count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
}

INLINE vint vi_load_first(const void *memory, size_t n) { return _mm256_maskload_epi32(memory, first_lanes(n)); }

/* In pieces, since a masked store is microcoded before Zen 4. */
INLINE void vi_store_first(void *memory, vint a, size_t count)
{
    const bool upper = count >= 4;
    if (upper)
        _mm_storeu_si128(memory, _mm256_castsi256_si128(a));
    store_up_to_three((uint8_t *)memory + (upper ? 16 : 0),
                      upper ? _mm256_extracti128_si256(a, 1) : _mm256_castsi256_si128(a), count % 4);
}

INLINE vint vi_add(vint a, vint b) { return _mm256_add_epi32(a, b); }
INLINE vint vi_sub(vint a, vint b) { return _mm256_sub_epi32(a, b); }
INLINE vint vi_mul(vint a, vint b) { return _mm256_mullo_epi32(a, b); }
INLINE vint vi_and(vint a, vint b) { return _mm256_and_si256(a, b); }
INLINE vint vi_or(vint a, vint b) { return _mm256_or_si256(a, b); }
INLINE vint vi_xor(vint a, vint b) { return _mm256_xor_si256(a, b); }
INLINE vint vi_shl(vint a, int32_t bits) { return _mm256_slli_epi32(a, bits); }
INLINE vint vi_shr(vint a, int32_t bits) { return _mm256_srli_epi32(a, bits); }
INLINE vint vi_shr_signed(vint a, int32_t bits) { return _mm256_srai_epi32(a, bits); }
INLINE vint vi_shr_each(vint a, vint bits) { return _mm256_srlv_epi32(a, bits); }
INLINE vint vi_byte(vint a, int32_t n) { return _mm256_shuffle_epi8(a, _mm256_broadcastsi128_si256(byte_of_each(n))); }
INLINE vint vi_abs(vint a) { return _mm256_abs_epi32(a); }
INLINE vint vi_min(vint a, vint b) { return _mm256_min_epi32(a, b); }
INLINE vint vi_max(vint a, vint b) { return _mm256_max_epi32(a, b); }
INLINE vint vi_min_unsigned(vint a, vint b) { return _mm256_min_epu32(a, b); }
INLINE vmask vi_equal(vint a, vint b) { return vf_from_bits(_mm256_cmpeq_epi32(a, b)); }
INLINE vmask vi_less(vint a, vint b) { return vf_from_bits(_mm256_cmpgt_epi32(b, a)); }
INLINE vint vi_select(vmask mask, vint yes, vint no)
{
    return vf_bits(_mm256_blendv_ps(vf_from_bits(no), vf_from_bits(yes), mask));
}

INLINE vint vi_count_in(vint a, vmask mask) { return vi_sub(a, vf_bits(mask)); }
INLINE vint vi_byte_order(uint32_t order)
{
    return vi_or(vi_splat((int32_t)order), _mm256_broadcastsi128_si256(lane_starts()));
}
INLINE vint vi_shuffle_bytes(vint a, vint order) { return _mm256_shuffle_epi8(a, order); }
INLINE vint vi_lookup(const uint32_t table[16], vint index)
{
    return vi_select(vi_less(index, vi_splat(8)), _mm256_permutevar8x32_epi32(vi_load(table), index),
                     _mm256_permutevar8x32_epi32(vi_load(table + 8), index));
}

INLINE vint vi_add_pairs(vint a, vint b) { return _mm256_permute4x64_epi64(_mm256_hadd_epi32(a, b), 0xD8); }

/* ---- Integers as two halves ---- */

INLINE vint vh_lows(vint a, vint b) { return _mm256_blend_epi16(a, vi_shl(b, 16), 0xAA); }
INLINE vint vh_highs(vint a, vint b) { return _mm256_blend_epi16(vi_shr(a, 16), b, 0xAA); }
INLINE vint vh_max(vint a, vint b) { return _mm256_max_epi16(a, b); }
INLINE vint vh_mul(vint a, vint b) { return _mm256_mullo_epi16(a, b); }
INLINE vint vh_shr(vint a, int32_t bits) { return _mm256_srli_epi16(a, bits); }
INLINE vint vh_dot(vint a, vint b) { return _mm256_madd_epi16(a, b); }

INLINE vint vh_lookup(const uint16_t table[256], vint a)
{
    uint16_t indices[2 * LANES];
    vi_store(indices, a);
    return _mm256_setr_m128i(lookup_eight(table, indices), lookup_eight(table, indices + LANES));
}

/* ---- Floats ---- */

INLINE vfloat vf_splat(float value) { return _mm256_set1_ps(value); }
INLINE vfloat vf_add(vfloat a, vfloat b) { return _mm256_add_ps(a, b); }
INLINE vfloat vf_sub(vfloat a, vfloat b) { return _mm256_sub_ps(a, b); }
INLINE vfloat vf_mul(vfloat a, vfloat b) { return _mm256_mul_ps(a, b); }
INLINE vfloat vf_div(vfloat a, vfloat b) { return _mm256_div_ps(a, b); }
INLINE vfloat vf_sqrt(vfloat a) { return _mm256_sqrt_ps(a); }
INLINE vfloat vf_exact_mul_add(vfloat a, vfloat b, vfloat c) { return _mm256_fmadd_ps(a, b, c); }
INLINE vfloat vf_min(vfloat a, vfloat b) { return _mm256_min_ps(a, b); }
INLINE vfloat vf_max(vfloat a, vfloat b) { return _mm256_max_ps(a, b); }
INLINE vmask vf_equal(vfloat a, vfloat b) { return _mm256_cmp_ps(a, b, _CMP_EQ_OQ); }
INLINE vmask vf_less(vfloat a, vfloat b) { return _mm256_cmp_ps(a, b, _CMP_LT_OQ); }
INLINE vmask vf_less_equal(vfloat a, vfloat b) { return _mm256_cmp_ps(a, b, _CMP_LE_OQ); }
INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return _mm256_blendv_ps(no, yes, mask); }
INLINE vfloat vf_or_zero(vmask mask, vfloat yes) { return _mm256_and_ps(mask, yes); }
INLINE vfloat vf_zero_nan(vfloat a) { return vf_or_zero(vf_equal(a, a), a); }

/* ---- Conversions ---- */

INLINE vfloat vf_from_int(vint a) { return _mm256_cvtepi32_ps(a); }
INLINE vint vf_floor_to_int(vfloat a) { return _mm256_cvttps_epi32(_mm256_floor_ps(a)); }
INLINE vint vf_round_to_int(vfloat a) { return _mm256_cvtps_epi32(a); }

INLINE vfloat vf_remainder(vfloat a) { return vf_sub(a, _mm256_round_ps(a, _MM_FROUND_NO_EXC)); }

INLINE vint sorted_halves(vint a)
{
    return _mm256_permute4x64_epi64(_mm256_shuffle_epi8(a, _mm256_broadcastsi128_si256(lows_first())), 0xD8);
}

INLINE void vf_from_halves(vint a, vfloat values[2])
{
    const vint sorted = sorted_halves(a);
    values[0] = _mm256_cvtph_ps(_mm256_castsi256_si128(sorted));
    values[1] = _mm256_cvtph_ps(_mm256_extracti128_si256(sorted, 1));
}

INLINE vfloat vf_from_double(vint low, vint high)
{
    const __m128 a = _mm256_cvtpd_ps(_mm256_castsi256_pd(_mm256_unpacklo_epi32(low, high)));
    const __m128 b = _mm256_cvtpd_ps(_mm256_castsi256_pd(_mm256_unpackhi_epi32(low, high)));
    return _mm256_setr_m128(_mm_movelh_ps(a, b), _mm_movehl_ps(b, a));
}

/* ---- Quads ---- */

INLINE vint vi_spread_quads(vint quads, size_t vector)
{
    return vf_bits(_mm256_permutevar_ps(vf_from_bits(quads), vi_splat((int32_t)vector)));
}

INLINE vfloat vf_load_quad(const float *values, size_t index, size_t corner)
{
    return vf_from_bits(vi_spread_quads(vi_load(values + index), corner));
}

/* A transposition within each 128 bits. */
INLINE void vi_quad_corners(const vint values[4], vint corners[4])
{
    const vint a = _mm256_unpacklo_epi32(values[0], values[1]), b = _mm256_unpacklo_epi32(values[2], values[3]);
    const vint c = _mm256_unpackhi_epi32(values[0], values[1]), d = _mm256_unpackhi_epi32(values[2], values[3]);
    corners[0] = _mm256_unpacklo_epi64(a, b);
    corners[1] = _mm256_unpackhi_epi64(a, b);
    corners[2] = _mm256_unpacklo_epi64(c, d);
    corners[3] = _mm256_unpackhi_epi64(c, d);
}

/* ---- Memory, lane by lane ---- */

INLINE vint vi_gather(const uint8_t *memory, const uint32_t *offsets, size_t bytes)
{
    return gather_eight(memory, offsets, bytes);
}

#define SEVERAL_WINDOWS
INLINE vint vi_load_windows(const uint8_t *memory, const uint32_t *offsets)
{
    return _mm256_loadu2_m128i((const void *)(memory + offsets[1]), (const void *)(memory + offsets[0]));
}

INLINE vint vh_saturate_bytes(vint even, vint odd)
{
    return _mm256_shuffle_epi8(_mm256_packus_epi16(even, odd), _mm256_broadcastsi128_si256(zip_of_bytes()));
}

INLINE vint shuffled(vint a, bool wanted, __m128i order)
{
    return wanted ? _mm256_shuffle_epi8(a, _mm256_broadcastsi128_si256(order)) : a;
}

INLINE void vi_gather2(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[2])
{
    const vfloat a = vf_from_bits(shuffled(gather_four_pairs(memory, offsets), zipped, zip_of_two()));
    const vfloat b = vf_from_bits(shuffled(gather_four_pairs(memory, offsets + 2), zipped, zip_of_two()));
    words[0] = vf_bits(_mm256_shuffle_ps(a, b, 0x88));
    words[1] = vf_bits(_mm256_shuffle_ps(a, b, 0xDD));
}

INLINE void vi_gather4(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[4])
{
    vint rows[4];
    UNROLL
    for (size_t i = 0; i < 4; i++) {
        rows[i] = _mm256_loadu2_m128i((const void *)(memory + offsets[i + 4]), (const void *)(memory + offsets[i]));
        rows[i] = shuffled(rows[i], zipped, zip_of_four());
    }
    vi_quad_corners(rows, words);
}

INLINE void vi_store_interleaved(void *memory, const vint words[4])
{
    uint8_t *const bytes = memory;
    vint rows[4];
    vi_quad_corners(words, rows);
    UNROLL
    for (size_t i = 0; i < 4; i++)
        _mm256_storeu2_m128i((void *)(bytes + 16 * (i + 4)), (void *)(bytes + 16 * i), rows[i]);
}

INLINE void vi_store_pairs(void *memory, vint a, vint b)
{
    const vint low = _mm256_unpacklo_epi32(a, b), high = _mm256_unpackhi_epi32(a, b);
    vi_store(memory, _mm256_permute2x128_si256(low, high, 0x20));
    vi_store((uint8_t *)memory + sizeof a, _mm256_permute2x128_si256(low, high, 0x31));
}

INLINE void vh_store_lows(void *memory, vint a) { _mm_storeu_si128(memory, _mm256_castsi256_si128(sorted_halves(a))); }

#endif
