/* The vector operations of plain.h on SSE4.1. */
#ifndef TMU_SIMD_VECTOR_SSE4_H
#define TMU_SIMD_VECTOR_SSE4_H

#include "x86_lanes.h"

enum { LANES = 4 };
/* The kernels for one pixel take these four lanes on wider CPUs too, with what else those have. */
#if defined(__AVX2__)
enum { FUSES = true };
#else
enum { FUSES = false };
#endif
typedef __m128 vfloat;
typedef __m128i vint;
typedef __m128 vmask;

INLINE vfloat vf_from_bits(vint a) { return _mm_castsi128_ps(a); }
INLINE vint vf_bits(vfloat a) { return _mm_castps_si128(a); }

/* ---- Masks ---- */

INLINE vmask vm_and(vmask a, vmask b) { return _mm_and_ps(a, b); }
INLINE vmask vm_or(vmask a, vmask b) { return _mm_or_ps(a, b); }
INLINE vmask vm_not(vmask a) { return _mm_xor_ps(a, vf_from_bits(_mm_set1_epi32(-1))); }
INLINE bool vm_any(vmask a) { return _mm_movemask_ps(a) != 0; }

/* ---- Integers ---- */

INLINE vint vi_splat(int32_t value) { return _mm_set1_epi32(value); }
INLINE vint vi_load(const void *memory) { return _mm_loadu_si128(memory); }
INLINE void vi_store(void *memory, vint a) { _mm_storeu_si128(memory, a); }

INLINE vint vi_load_first(const void *memory, size_t count)
{
    const uint8_t *const bytes = memory;
    if (count < 2)
        return _mm_cvtsi32_si128(count ? (int32_t)read_bytes(bytes, 4) : 0);
    const vint two = _mm_loadl_epi64(memory);
    return count == 2 ? two : _mm_insert_epi32(two, (int32_t)read_bytes(bytes + 8, 4), 2);
}

INLINE void vi_store_first(void *memory, vint a, size_t count) { store_up_to_three(memory, a, count); }
INLINE vint vi_add(vint a, vint b) { return _mm_add_epi32(a, b); }
INLINE vint vi_sub(vint a, vint b) { return _mm_sub_epi32(a, b); }
INLINE vint vi_mul(vint a, vint b) { return _mm_mullo_epi32(a, b); }
INLINE vint vi_and(vint a, vint b) { return _mm_and_si128(a, b); }
INLINE vint vi_or(vint a, vint b) { return _mm_or_si128(a, b); }
INLINE vint vi_xor(vint a, vint b) { return _mm_xor_si128(a, b); }
INLINE vint vi_shl(vint a, int32_t bits) { return _mm_slli_epi32(a, bits); }
INLINE vint vi_shr(vint a, int32_t bits) { return _mm_srli_epi32(a, bits); }
INLINE vint vi_shr_signed(vint a, int32_t bits) { return _mm_srai_epi32(a, bits); }

/* No instruction shifts each lane by its own count, so the count comes off a float's exponent. */
INLINE vint vi_shr_each(vint a, vint bits)
{
    return _mm_cvttps_epi32(vf_from_bits(vi_sub(vf_bits(_mm_cvtepi32_ps(a)), vi_shl(bits, 23))));
}

INLINE vint vi_byte(vint a, int32_t index) { return _mm_shuffle_epi8(a, byte_of_each(index)); }
INLINE vint vi_abs(vint a) { return _mm_abs_epi32(a); }
INLINE vint vi_min(vint a, vint b) { return _mm_min_epi32(a, b); }
INLINE vint vi_max(vint a, vint b) { return _mm_max_epi32(a, b); }
INLINE vint vi_min_unsigned(vint a, vint b) { return _mm_min_epu32(a, b); }
INLINE vmask vi_equal(vint a, vint b) { return vf_from_bits(_mm_cmpeq_epi32(a, b)); }
INLINE vmask vi_less(vint a, vint b) { return vf_from_bits(_mm_cmpgt_epi32(b, a)); }
INLINE vint vi_select(vmask mask, vint yes, vint no)
{
    return vf_bits(_mm_blendv_ps(vf_from_bits(no), vf_from_bits(yes), mask));
}

INLINE vint vi_count_in(vint a, vmask mask) { return vi_sub(a, vf_bits(mask)); }
INLINE vint vi_byte_order(uint32_t order) { return vi_or(vi_splat((int32_t)order), lane_starts()); }
INLINE vint vi_shuffle_bytes(vint a, vint order) { return _mm_shuffle_epi8(a, order); }
INLINE vint vi_lookup(const uint32_t table[16], vint index)
{
    const uint64_t low = (uint64_t)_mm_cvtsi128_si64(index), high = (uint64_t)_mm_extract_epi64(index, 1);
    const int32_t *const t = (const int32_t *)table;
    return _mm_setr_epi32(t[(uint32_t)low], t[low >> 32], t[(uint32_t)high], t[high >> 32]);
}

INLINE vint vi_add_pairs(vint a, vint b) { return _mm_hadd_epi32(a, b); }

/* ---- Integers as two halves ---- */

INLINE vint vh_lows(vint a, vint b) { return _mm_blend_epi16(a, vi_shl(b, 16), 0xAA); }
INLINE vint vh_highs(vint a, vint b) { return _mm_blend_epi16(vi_shr(a, 16), b, 0xAA); }
INLINE vint vh_max(vint a, vint b) { return _mm_max_epi16(a, b); }
INLINE vint vh_mul(vint a, vint b) { return _mm_mullo_epi16(a, b); }
INLINE vint vh_shr(vint a, int32_t bits) { return _mm_srli_epi16(a, bits); }
INLINE vint vh_dot(vint a, vint b) { return _mm_madd_epi16(a, b); }

INLINE vint vh_lookup(const uint16_t table[256], vint a)
{
    uint16_t indices[2 * LANES];
    vi_store(indices, a);
    return lookup_eight(table, indices);
}

/* ---- Floats ---- */

INLINE vfloat vf_splat(float value) { return _mm_set1_ps(value); }
INLINE vfloat vf_add(vfloat a, vfloat b) { return _mm_add_ps(a, b); }
INLINE vfloat vf_sub(vfloat a, vfloat b) { return _mm_sub_ps(a, b); }
INLINE vfloat vf_mul(vfloat a, vfloat b) { return _mm_mul_ps(a, b); }
INLINE vfloat vf_div(vfloat a, vfloat b) { return _mm_div_ps(a, b); }
INLINE vfloat vf_sqrt(vfloat a) { return _mm_sqrt_ps(a); }
#if defined(__AVX2__)
INLINE vfloat vf_exact_mul_add(vfloat a, vfloat b, vfloat c) { return _mm_fmadd_ps(a, b, c); }
#else
INLINE vfloat vf_exact_mul_add(vfloat a, vfloat b, vfloat c) { return vf_add(vf_mul(a, b), c); }
#endif
INLINE vfloat vf_min(vfloat a, vfloat b) { return _mm_min_ps(a, b); }
INLINE vfloat vf_max(vfloat a, vfloat b) { return _mm_max_ps(a, b); }
INLINE vmask vf_equal(vfloat a, vfloat b) { return _mm_cmpeq_ps(a, b); }
INLINE vmask vf_less(vfloat a, vfloat b) { return _mm_cmplt_ps(a, b); }
INLINE vmask vf_less_equal(vfloat a, vfloat b) { return _mm_cmple_ps(a, b); }
INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return _mm_blendv_ps(no, yes, mask); }
INLINE vfloat vf_or_zero(vmask mask, vfloat yes) { return _mm_and_ps(mask, yes); }
INLINE vfloat vf_zero_nan(vfloat a) { return vf_or_zero(vf_equal(a, a), a); }

/* ---- Conversions ---- */

INLINE vfloat vf_from_int(vint a) { return _mm_cvtepi32_ps(a); }
INLINE vint vf_floor_to_int(vfloat a) { return _mm_cvttps_epi32(_mm_floor_ps(a)); }
INLINE vint vf_round_to_int(vfloat a) { return _mm_cvtps_epi32(a); }
INLINE vfloat vf_remainder(vfloat a) { return vf_sub(a, _mm_round_ps(a, _MM_FROUND_NO_EXC)); }

#if defined(__AVX2__)
INLINE void vf_from_halves(vint a, vfloat values[2])
{
    const vint sorted = _mm_shuffle_epi8(a, lows_first());
    values[0] = _mm_cvtph_ps(sorted);
    values[1] = _mm_cvtph_ps(_mm_unpackhi_epi64(sorted, sorted));
}
#else
#include "soft_halves.h"
#endif

INLINE vfloat vf_from_double(vint low, vint high)
{
    return _mm_movelh_ps(_mm_cvtpd_ps(_mm_castsi128_pd(_mm_unpacklo_epi32(low, high))),
                         _mm_cvtpd_ps(_mm_castsi128_pd(_mm_unpackhi_epi32(low, high))));
}

/* ---- Quads ---- */

INLINE vfloat vf_load_quad(const float *values, size_t i, size_t corner) { return vf_splat(values[i + corner]); }

INLINE vint vi_spread_quads(vint quads, size_t vector)
{
    return _mm_shuffle_epi8(quads, vi_splat(0x03020100 + 0x04040404 * (int32_t)vector));
}

INLINE void vi_quad_corners(const vint values[4], vint corners[4])
{
    const vint a = _mm_unpacklo_epi32(values[0], values[1]), b = _mm_unpacklo_epi32(values[2], values[3]);
    const vint c = _mm_unpackhi_epi32(values[0], values[1]), d = _mm_unpackhi_epi32(values[2], values[3]);
    corners[0] = _mm_unpacklo_epi64(a, b);
    corners[1] = _mm_unpackhi_epi64(a, b);
    corners[2] = _mm_unpacklo_epi64(c, d);
    corners[3] = _mm_unpackhi_epi64(c, d);
}

/* ---- Memory, lane by lane ---- */

INLINE vint vi_gather(const uint8_t *memory, const uint32_t *offsets, size_t bytes)
{
    if (bytes < 4)
        return insert_four(memory, offsets, bytes);
    return _mm_setr_epi32((int32_t)read_bytes(memory + offsets[0], 4), (int32_t)read_bytes(memory + offsets[1], 4),
                          (int32_t)read_bytes(memory + offsets[2], 4), (int32_t)read_bytes(memory + offsets[3], 4));
}

INLINE vint shuffled(vint a, bool wanted, vint order) { return wanted ? _mm_shuffle_epi8(a, order) : a; }

INLINE vint gather_pairs(const uint8_t *memory, const uint32_t *at)
{
    const vint first = _mm_loadl_epi64((const void *)(memory + at[0]));
    return vf_bits(_mm_loadh_pi(vf_from_bits(first), (const void *)(memory + at[1])));
}

INLINE void vi_gather2(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[2])
{
    const vfloat a = vf_from_bits(shuffled(gather_pairs(memory, offsets), zipped, zip_of_two()));
    const vfloat b = vf_from_bits(shuffled(gather_pairs(memory, offsets + 2), zipped, zip_of_two()));
    words[0] = vf_bits(_mm_shuffle_ps(a, b, 0x88));
    words[1] = vf_bits(_mm_shuffle_ps(a, b, 0xDD));
}

INLINE void vi_gather4(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[4])
{
    vint rows[4];
    UNROLL
    for (size_t i = 0; i < 4; i++)
        rows[i] = shuffled(vi_load(memory + offsets[i]), zipped, zip_of_four());
    vi_quad_corners(rows, words);
}

INLINE void vi_store_interleaved(void *memory, const vint words[4])
{
    vint rows[4];
    vi_quad_corners(words, rows);
    UNROLL
    for (size_t i = 0; i < 4; i++)
        vi_store((uint8_t *)memory + i * sizeof(vint), rows[i]);
}

INLINE void vi_store_pairs(void *memory, vint a, vint b)
{
    vi_store(memory, _mm_unpacklo_epi32(a, b));
    vi_store((uint8_t *)memory + sizeof a, _mm_unpackhi_epi32(a, b));
}

INLINE void vh_store_lows(void *memory, vint a) { _mm_storel_epi64(memory, _mm_shuffle_epi8(a, lows_first())); }

#endif
