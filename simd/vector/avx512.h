/* The vector operations of plain.h on AVX-512 F, BW, DQ and VL. */
#ifndef TMU_SIMD_VECTOR_AVX512_H
#define TMU_SIMD_VECTOR_AVX512_H

#include "x86_lanes.h"

enum { LANES = 16 };
enum { FUSES = true };
typedef __m512 vfloat;
typedef __m512i vint;
typedef __mmask16 vmask;

INLINE vfloat vf_from_bits(vint a) { return _mm512_castsi512_ps(a); }
INLINE vint vf_bits(vfloat a) { return _mm512_castps_si512(a); }

/* ---- Masks ---- */

INLINE vmask vm_and(vmask a, vmask b) { return _kand_mask16(a, b); }
INLINE vmask vm_or(vmask a, vmask b) { return _kor_mask16(a, b); }
INLINE vmask vm_not(vmask a) { return _knot_mask16(a); }
INLINE bool vm_any(vmask a) { return a != 0; }

/* ---- Integers ---- */

INLINE vint vi_splat(int32_t value) { return _mm512_set1_epi32(value); }
INLINE vint vi_load(const void *memory) { return _mm512_loadu_si512(memory); }
INLINE void vi_store(void *memory, vint a) { _mm512_storeu_si512(memory, a); }
INLINE vmask first_lanes(size_t count) { return (vmask)((1u << count) - 1); }
INLINE vint vi_load_first(const void *memory, size_t n) { return _mm512_maskz_loadu_epi32(first_lanes(n), memory); }
INLINE void vi_store_first(void *memory, vint a, size_t n) { _mm512_mask_storeu_epi32(memory, first_lanes(n), a); }
INLINE vint vi_add(vint a, vint b) { return _mm512_add_epi32(a, b); }
INLINE vint vi_sub(vint a, vint b) { return _mm512_sub_epi32(a, b); }
INLINE vint vi_mul(vint a, vint b) { return _mm512_mullo_epi32(a, b); }
INLINE vint vi_and(vint a, vint b) { return _mm512_and_si512(a, b); }
INLINE vint vi_or(vint a, vint b) { return _mm512_or_si512(a, b); }
INLINE vint vi_xor(vint a, vint b) { return _mm512_xor_si512(a, b); }
INLINE vint vi_shl(vint a, int32_t bits) { return _mm512_slli_epi32(a, (uint8_t)bits); }
INLINE vint vi_shr(vint a, int32_t bits) { return _mm512_srli_epi32(a, (uint8_t)bits); }
INLINE vint vi_shr_signed(vint a, int32_t bits) { return _mm512_srai_epi32(a, (uint8_t)bits); }
INLINE vint vi_shr_each(vint a, vint bits) { return _mm512_srlv_epi32(a, bits); }
INLINE vint vi_byte(vint a, int32_t n) { return _mm512_shuffle_epi8(a, _mm512_broadcast_i32x4(byte_of_each(n))); }
INLINE vint vi_abs(vint a) { return _mm512_abs_epi32(a); }
INLINE vint vi_min(vint a, vint b) { return _mm512_min_epi32(a, b); }
INLINE vint vi_max(vint a, vint b) { return _mm512_max_epi32(a, b); }
INLINE vint vi_min_unsigned(vint a, vint b) { return _mm512_min_epu32(a, b); }
INLINE vmask vi_equal(vint a, vint b) { return _mm512_cmpeq_epi32_mask(a, b); }
INLINE vmask vi_less(vint a, vint b) { return _mm512_cmplt_epi32_mask(a, b); }
INLINE vint vi_select(vmask mask, vint yes, vint no) { return _mm512_mask_blend_epi32(mask, no, yes); }
INLINE vint vi_count_in(vint a, vmask mask) { return _mm512_mask_sub_epi32(a, mask, a, vi_splat(-1)); }
INLINE vint vi_byte_order(uint32_t order)
{
    return vi_or(vi_splat((int32_t)order), _mm512_broadcast_i32x4(lane_starts()));
}
INLINE vint vi_shuffle_bytes(vint a, vint order) { return _mm512_shuffle_epi8(a, order); }
INLINE vint vi_lookup(const uint32_t table[16], vint index) { return _mm512_permutexvar_epi32(index, vi_load(table)); }

INLINE vint vi_add_pairs(vint a, vint b)
{
    const vint evens = _mm512_setr_epi32(0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30);
    return vi_add(_mm512_permutex2var_epi32(a, evens, b), _mm512_permutex2var_epi32(a, vi_add(evens, vi_splat(1)), b));
}

/* ---- Integers as two halves ---- */

/* Indices of 16-bit elements: `first` and `second` in lane 0, and two more in each lane after it. */
INLINE vint half_indices(int32_t first, int32_t second)
{
    const vint lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    return vi_add(vi_mul(lanes, vi_splat(0x20002)), vi_splat(first | second << 16));
}

INLINE vint vh_lows(vint a, vint b) { return _mm512_permutex2var_epi16(a, half_indices(0, 32), b); }
INLINE vint vh_highs(vint a, vint b) { return _mm512_permutex2var_epi16(a, half_indices(1, 33), b); }
INLINE vint vh_max(vint a, vint b) { return _mm512_max_epi16(a, b); }
INLINE vint vh_mul(vint a, vint b) { return _mm512_mullo_epi16(a, b); }
INLINE vint vh_shr(vint a, int32_t bits) { return _mm512_srli_epi16(a, (uint8_t)bits); }
INLINE vint vh_dot(vint a, vint b) { return _mm512_madd_epi16(a, b); }

INLINE vint lookup_128(const uint16_t *table, vint a)
{
    return _mm512_mask_blend_epi16(_mm512_test_epi16_mask(a, _mm512_set1_epi16(64)),
                                   _mm512_permutex2var_epi16(vi_load(table), a, vi_load(table + 32)),
                                   _mm512_permutex2var_epi16(vi_load(table + 64), a, vi_load(table + 96)));
}

INLINE vint vh_lookup(const uint16_t table[256], vint a)
{
    const __mmask32 upper = _mm512_test_epi16_mask(a, _mm512_set1_epi16(128));
    return _mm512_mask_blend_epi16(upper, lookup_128(table, a), lookup_128(table + 128, a));
}

/* ---- Floats ---- */

INLINE vfloat vf_splat(float value) { return _mm512_set1_ps(value); }
INLINE vfloat vf_add(vfloat a, vfloat b) { return _mm512_add_ps(a, b); }
INLINE vfloat vf_sub(vfloat a, vfloat b) { return _mm512_sub_ps(a, b); }
INLINE vfloat vf_mul(vfloat a, vfloat b) { return _mm512_mul_ps(a, b); }
INLINE vfloat vf_div(vfloat a, vfloat b) { return _mm512_div_ps(a, b); }
INLINE vfloat vf_sqrt(vfloat a) { return _mm512_sqrt_ps(a); }
INLINE vfloat vf_exact_mul_add(vfloat a, vfloat b, vfloat c) { return _mm512_fmadd_ps(a, b, c); }
INLINE vfloat vf_min(vfloat a, vfloat b) { return _mm512_min_ps(a, b); }
INLINE vfloat vf_max(vfloat a, vfloat b) { return _mm512_max_ps(a, b); }
INLINE vmask vf_equal(vfloat a, vfloat b) { return _mm512_cmp_ps_mask(a, b, _CMP_EQ_OQ); }
INLINE vmask vf_less(vfloat a, vfloat b) { return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ); }
INLINE vmask vf_less_equal(vfloat a, vfloat b) { return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ); }
INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return _mm512_mask_blend_ps(mask, no, yes); }
INLINE vfloat vf_or_zero(vmask mask, vfloat yes) { return _mm512_maskz_mov_ps(mask, yes); }
/* The table's two lowest entries turn quiet and signalling NaN into +0. */
INLINE vfloat vf_zero_nan(vfloat a) { return _mm512_fixupimm_ps(a, a, vi_splat(0x88), 0); }

/* ---- Conversions ---- */

INLINE vfloat vf_from_int(vint a) { return _mm512_cvtepi32_ps(a); }
INLINE vint vf_floor_to_int(vfloat a) { return _mm512_cvt_roundps_epi32(a, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC); }
INLINE vint vf_round_to_int(vfloat a) { return _mm512_cvtps_epi32(a); }
/* Not vreduceps: on Zen 5 it waits for its destination's last value, which chains a loop's passes together. */
INLINE vfloat vf_remainder(vfloat a) { return vf_sub(a, _mm512_roundscale_ps(a, _MM_FROUND_NO_EXC)); }

INLINE void vf_from_halves(vint a, vfloat values[2])
{
    const vint lows = _mm512_setr_epi32(0x20000, 0x60004, 0xA0008, 0xE000C, 0x120010, 0x160014, 0x1A0018, 0x1E001C, 0,
                                        0, 0, 0, 0, 0, 0, 0);
    values[0] = _mm512_cvtph_ps(_mm512_castsi512_si256(_mm512_permutexvar_epi16(lows, a)));
    values[1] = _mm512_cvtph_ps(_mm512_castsi512_si256(_mm512_permutexvar_epi16(vi_add(lows, vi_splat(0x10001)), a)));
}

INLINE vfloat vf_from_double(vint low, vint high)
{
    const __m256 a = _mm512_cvtpd_ps(_mm512_castsi512_pd(_mm512_unpacklo_epi32(low, high)));
    const __m256 b = _mm512_cvtpd_ps(_mm512_castsi512_pd(_mm512_unpackhi_epi32(low, high)));
    const vint order = _mm512_setr_epi32(0, 1, 16, 17, 2, 3, 18, 19, 4, 5, 20, 21, 6, 7, 22, 23);
    return _mm512_permutex2var_ps(_mm512_castps256_ps512(a), order, _mm512_castps256_ps512(b));
}

/* ---- Quads ---- */

INLINE vint vi_spread_quads(vint quads, size_t vector)
{
    return vf_bits(_mm512_permutevar_ps(vf_from_bits(quads), vi_splat((int32_t)vector)));
}

INLINE vfloat vf_load_quad(const float *values, size_t index, size_t corner)
{
    return vf_from_bits(vi_spread_quads(vi_load(values + index), corner));
}

/* A transposition within each 128 bits. */
INLINE void vi_quad_corners(const vint values[4], vint corners[4])
{
    const vint a = _mm512_unpacklo_epi32(values[0], values[1]), b = _mm512_unpacklo_epi32(values[2], values[3]);
    const vint c = _mm512_unpackhi_epi32(values[0], values[1]), d = _mm512_unpackhi_epi32(values[2], values[3]);
    corners[0] = _mm512_unpacklo_epi64(a, b);
    corners[1] = _mm512_unpackhi_epi64(a, b);
    corners[2] = _mm512_unpacklo_epi64(c, d);
    corners[3] = _mm512_unpackhi_epi64(c, d);
}

/* ---- Memory, lane by lane ---- */

INLINE vint joined(__m256i low, __m256i high) { return _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1); }

INLINE vint vi_gather(const uint8_t *memory, const uint32_t *offsets, size_t bytes)
{
    return joined(gather_eight(memory, offsets, bytes), gather_eight(memory, offsets + 8, bytes));
}

#define SEVERAL_WINDOWS
INLINE vint vi_load_windows(const uint8_t *memory, const uint32_t *offsets)
{
    vint windows = _mm512_castsi128_si512(_mm_loadu_si128((const void *)(memory + offsets[0])));
    windows = _mm512_inserti32x4(windows, _mm_loadu_si128((const void *)(memory + offsets[1])), 1);
    windows = _mm512_inserti32x4(windows, _mm_loadu_si128((const void *)(memory + offsets[2])), 2);
    return _mm512_inserti32x4(windows, _mm_loadu_si128((const void *)(memory + offsets[3])), 3);
}

INLINE vint vh_saturate_bytes(vint even, vint odd)
{
    return _mm512_shuffle_epi8(_mm512_packus_epi16(even, odd), _mm512_broadcast_i32x4(zip_of_bytes()));
}

INLINE void vi_gather2(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[2])
{
    const vint a = joined(gather_four_pairs(memory, offsets), gather_four_pairs(memory, offsets + 8));
    const vint b = joined(gather_four_pairs(memory, offsets + 2), gather_four_pairs(memory, offsets + 10));
    if (zipped) {
        const vint pairs = _mm512_setr_epi32(0, 4, 32, 36, 8, 12, 40, 44, 16, 20, 48, 52, 24, 28, 56, 60);
        const vint firsts = vi_mul(pairs, vi_splat(0x10001));
        words[0] = _mm512_permutex2var_epi16(a, vi_add(firsts, vi_splat(0x20000)), b);
        words[1] = _mm512_permutex2var_epi16(a, vi_add(firsts, vi_splat(0x30001)), b);
    } else {
        words[0] = vf_bits(_mm512_shuffle_ps(vf_from_bits(a), vf_from_bits(b), 0x88));
        words[1] = vf_bits(_mm512_shuffle_ps(vf_from_bits(a), vf_from_bits(b), 0xDD));
    }
}

INLINE void vi_gather4(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[4])
{
    vint rows[4];
    UNROLL
    for (size_t i = 0; i < 4; i++) {
        rows[i] = _mm512_castsi128_si512(_mm_loadu_si128((const void *)(memory + offsets[i])));
        rows[i] = _mm512_inserti32x4(rows[i], _mm_loadu_si128((const void *)(memory + offsets[i + 4])), 1);
        rows[i] = _mm512_inserti32x4(rows[i], _mm_loadu_si128((const void *)(memory + offsets[i + 8])), 2);
        rows[i] = _mm512_inserti32x4(rows[i], _mm_loadu_si128((const void *)(memory + offsets[i + 12])), 3);
        if (zipped)
            rows[i] = _mm512_shuffle_epi8(rows[i], _mm512_broadcast_i32x4(zip_of_four()));
    }
    vi_quad_corners(rows, words);
}

INLINE void vi_store_interleaved(void *memory, const vint words[4])
{
    const vint order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    vint spread[4], rows[4];
    UNROLL
    for (size_t i = 0; i < 4; i++)
        spread[i] = _mm512_permutexvar_epi32(order, words[i]);
    vi_quad_corners(spread, rows);
    UNROLL
    for (size_t i = 0; i < 4; i++)
        vi_store((uint8_t *)memory + i * sizeof(vint), rows[i]);
}

INLINE void vi_store_pairs(void *memory, vint a, vint b)
{
    const vint order = _mm512_setr_epi32(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    vi_store(memory, _mm512_permutex2var_epi32(a, order, b));
    vi_store((uint8_t *)memory + sizeof a, _mm512_permutex2var_epi32(a, vi_add(order, vi_splat(8)), b));
}

INLINE void vh_store_lows(void *memory, vint a) { _mm256_storeu_si256(memory, _mm512_cvtepi32_epi16(a)); }

#endif
