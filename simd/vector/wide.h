/* What only weighted means need: a vector's lanes as doubles, in two registers, every second texel of a row, and
 * runs of 16-bit floats. A backend's header comes before this one. */
#ifndef TMU_SIMD_VECTOR_WIDE_H
#define TMU_SIMD_VECTOR_WIDE_H

#include "common.h"

/* Each instruction set gives one register of doubles, the names of its arithmetic and four conversions. Its
 * vi_alternate takes the lanes of a and then b in groups of 4, 8 or 16 bytes, and keeps the first of each two. */
#if defined(TMU_SIMD_VECTOR_AVX512_H)
typedef __m512d doubles;
#define DOUBLES(operation) _mm512_##operation##_pd
#define SPLAT_DOUBLE _mm512_set1_pd
INLINE doubles widen_floats(vfloat a, bool high)
{
    return _mm512_cvtps_pd(high ? _mm512_extractf32x8_ps(a, 1) : _mm512_castps512_ps256(a));
}
INLINE doubles widen_ints(vint a, bool high)
{
    return _mm512_cvtepi32_pd(high ? _mm512_extracti32x8_epi32(a, 1) : _mm512_castsi512_si256(a));
}
INLINE vfloat narrow_to_floats(doubles a, doubles b)
{
    return _mm512_insertf32x8(_mm512_castps256_ps512(_mm512_cvtpd_ps(a)), _mm512_cvtpd_ps(b), 1);
}
INLINE vint narrow_to_ints(doubles a, doubles b)
{
    return _mm512_inserti32x8(_mm512_castsi256_si512(_mm512_cvttpd_epi32(a)), _mm512_cvttpd_epi32(b), 1);
}
INLINE vint vi_alternate(vint a, vint b, size_t bytes)
{
    const vint lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    return _mm512_permutex2var_epi32(a, vi_add(lanes, vi_and(lanes, vi_splat(-(int32_t)bytes / 4))), b);
}
#elif defined(TMU_SIMD_VECTOR_AVX2_H)
typedef __m256d doubles;
#define DOUBLES(operation) _mm256_##operation##_pd
#define SPLAT_DOUBLE _mm256_set1_pd
INLINE doubles widen_floats(vfloat a, bool high)
{
    return _mm256_cvtps_pd(high ? _mm256_extractf128_ps(a, 1) : _mm256_castps256_ps128(a));
}
INLINE doubles widen_ints(vint a, bool high)
{
    return _mm256_cvtepi32_pd(high ? _mm256_extracti128_si256(a, 1) : _mm256_castsi256_si128(a));
}
INLINE vfloat narrow_to_floats(doubles a, doubles b)
{
    return _mm256_setr_m128(_mm256_cvtpd_ps(a), _mm256_cvtpd_ps(b));
}
INLINE vint narrow_to_ints(doubles a, doubles b)
{
    return _mm256_setr_m128i(_mm256_cvttpd_epi32(a), _mm256_cvttpd_epi32(b));
}
INLINE vint vi_alternate(vint a, vint b, size_t bytes)
{
    if (bytes == 16)
        return _mm256_permute2x128_si256(a, b, 0x20);
    return _mm256_permute4x64_epi64(bytes == 8 ? _mm256_unpacklo_epi64(a, b)
                                               : vf_bits(_mm256_shuffle_ps(vf_from_bits(a), vf_from_bits(b), 0x88)),
                                    0xD8);
}
#elif defined(TMU_SIMD_VECTOR_SSE4_H)
typedef __m128d doubles;
#define DOUBLES(operation) _mm_##operation##_pd
#define SPLAT_DOUBLE _mm_set1_pd
INLINE doubles widen_floats(vfloat a, bool high) { return _mm_cvtps_pd(high ? _mm_movehl_ps(a, a) : a); }
INLINE doubles widen_ints(vint a, bool high) { return _mm_cvtepi32_pd(high ? _mm_unpackhi_epi64(a, a) : a); }
INLINE vfloat narrow_to_floats(doubles a, doubles b) { return _mm_movelh_ps(_mm_cvtpd_ps(a), _mm_cvtpd_ps(b)); }
INLINE vint narrow_to_ints(doubles a, doubles b)
{
    return _mm_unpacklo_epi64(_mm_cvttpd_epi32(a), _mm_cvttpd_epi32(b));
}
INLINE vint vi_alternate(vint a, vint b, size_t bytes)
{
    return bytes == 16  ? a
           : bytes == 8 ? _mm_unpacklo_epi64(a, b)
                        : vf_bits(_mm_shuffle_ps(vf_from_bits(a), vf_from_bits(b), 0x88));
}
#elif defined(TMU_SIMD_VECTOR_NEON_H)
typedef float64x2_t doubles;
#define DOUBLES(operation) v##operation##q_f64
#define SPLAT_DOUBLE vdupq_n_f64
INLINE doubles widen_floats(vfloat a, bool high) { return high ? vcvt_high_f64_f32(a) : vcvt_f64_f32(vget_low_f32(a)); }
INLINE doubles widen_ints(vint a, bool high)
{
    return vcvtq_f64_s64(high ? vmovl_high_s32(a) : vmovl_s32(vget_low_s32(a)));
}
INLINE vfloat narrow_to_floats(doubles a, doubles b) { return vcvt_high_f32_f64(vcvt_f32_f64(a), b); }
INLINE vint narrow_to_ints(doubles a, doubles b)
{
    return vmovn_high_s64(vmovn_s64(vcvtq_s64_f64(a)), vcvtq_s64_f64(b));
}
INLINE vint vi_alternate(vint a, vint b, size_t bytes)
{
    return bytes == 16 ? a : bytes == 8 ? vcombine_s32(vget_low_s32(a), vget_low_s32(b)) : vuzp1q_s32(a, b);
}
#elif defined(TMU_SIMD_VECTOR_WASM_H)
typedef v128_t doubles;
#define DOUBLES(operation) wasm_f64x2_##operation
#define SPLAT_DOUBLE wasm_f64x2_splat
INLINE doubles widen_floats(vfloat a, bool high)
{
    return wasm_f64x2_promote_low_f32x4(high ? wasm_i64x2_shuffle(a, a, 1, 1) : a);
}
INLINE doubles widen_ints(vint a, bool high)
{
    return wasm_f64x2_convert_low_i32x4(high ? wasm_i64x2_shuffle(a, a, 1, 1) : a);
}
INLINE vfloat narrow_to_floats(doubles a, doubles b)
{
    return wasm_i64x2_shuffle(wasm_f32x4_demote_f64x2_zero(a), wasm_f32x4_demote_f64x2_zero(b), 0, 2);
}
INLINE vint narrow_to_ints(doubles a, doubles b)
{
    return wasm_i64x2_shuffle(wasm_i32x4_trunc_sat_f64x2_zero(a), wasm_i32x4_trunc_sat_f64x2_zero(b), 0, 2);
}
INLINE vint vi_alternate(vint a, vint b, size_t bytes)
{
    return bytes == 16 ? a : bytes == 8 ? wasm_i64x2_shuffle(a, b, 0, 2) : wasm_i32x4_shuffle(a, b, 0, 2, 4, 6);
}
#else /* one lane, so the high register is idle */
typedef double doubles;
#define DOUBLES(operation) operation##_doubles
#define SPLAT_DOUBLE(value) (value)
INLINE doubles add_doubles(doubles a, doubles b) { return a + b; }
INLINE doubles mul_doubles(doubles a, doubles b) { return a * b; }
INLINE doubles div_doubles(doubles a, doubles b) { return a / b; }
INLINE doubles widen_floats(vfloat a, bool high) { return high ? 1.0 : a; }
INLINE doubles widen_ints(vint a, bool high) { return high ? 1.0 : a; }
INLINE vfloat narrow_to_floats(doubles a, doubles b)
{
    (void)b;
    return (vfloat)a;
}
INLINE vint narrow_to_ints(doubles a, doubles b)
{
    (void)b;
    return fabs(a) < 0x1p31 ? (vint)a : 0;
}
INLINE vint vi_alternate(vint a, vint b, size_t bytes)
{
    (void)b, (void)bytes;
    return a;
}
#endif

typedef struct vdouble {
    doubles low, high;
} vdouble;

INLINE vdouble vd_splat(double value) { return (vdouble){SPLAT_DOUBLE(value), SPLAT_DOUBLE(value)}; }
INLINE vdouble vd_add(vdouble a, vdouble b)
{
    return (vdouble){DOUBLES(add)(a.low, b.low), DOUBLES(add)(a.high, b.high)};
}
INLINE vdouble vd_mul(vdouble a, vdouble b)
{
    return (vdouble){DOUBLES(mul)(a.low, b.low), DOUBLES(mul)(a.high, b.high)};
}
INLINE vdouble vd_div(vdouble a, vdouble b)
{
    return (vdouble){DOUBLES(div)(a.low, b.low), DOUBLES(div)(a.high, b.high)};
}
INLINE vdouble vd_plus(vdouble a, double term) { return vd_add(a, vd_splat(term)); }
INLINE vdouble vd_from_float(vfloat a) { return (vdouble){widen_floats(a, false), widen_floats(a, true)}; }
INLINE vdouble vd_from_int(vint a) { return (vdouble){widen_ints(a, false), widen_ints(a, true)}; }
/* Rounds to nearest even. */
INLINE vfloat vd_to_float(vdouble a) { return narrow_to_floats(a.low, a.high); }
/* Rounds toward zero. NaN, and what no vint holds, give any number. */
INLINE vint vd_to_int(vdouble a) { return narrow_to_ints(a.low, a.high); }

/* A vector's 16-bit floats as two vectors, in an order of the backend's own; and back, if they are finite and in range,
 * rounding to even. */
#if defined(TMU_SIMD_VECTOR_AVX512_H)
INLINE void vf_unpack_halves(vint a, vfloat values[2])
{
    values[0] = _mm512_cvtph_ps(_mm512_castsi512_si256(a));
    values[1] = _mm512_cvtph_ps(_mm512_extracti32x8_epi32(a, 1));
}

INLINE vint vf_pack_halves(vfloat a, vfloat b)
{
    return _mm512_inserti32x8(_mm512_castsi256_si512(_mm512_maskz_cvtps_ph(0xFFFF, a, 0)),
                              _mm512_maskz_cvtps_ph(0xFFFF, b, 0), 1);
}
#elif defined(TMU_SIMD_VECTOR_AVX2_H)
INLINE void vf_unpack_halves(vint a, vfloat values[2])
{
    values[0] = _mm256_cvtph_ps(_mm256_castsi256_si128(a));
    values[1] = _mm256_cvtph_ps(_mm256_extracti128_si256(a, 1));
}

INLINE vint vf_pack_halves(vfloat a, vfloat b)
{
    return _mm256_setr_m128i(_mm256_cvtps_ph(a, 0), _mm256_cvtps_ph(b, 0));
}
#else
/* Adding a number whose last bit is worth the half's last bit rounds, and leaves the mantissa at the bottom. */
INLINE vint round_to_half(vfloat a)
{
    const vint exponent = vi_max(vi_mask(vf_bits(a), 0x7F800000), vi_splat(113 << 23));
    const vfloat rounded = vf_add(vf_abs(a), vf_from_bits(vi_plus(exponent, 13 << 23)));
    return vi_or(vi_add(vf_bits(rounded), vi_shr(vi_plus(exponent, -(113 << 23)), 13)),
                 vi_mask(vi_shr(vf_bits(a), 16), 0x8000));
}

INLINE void vf_unpack_halves(vint a, vfloat values[2]) { vf_from_halves(a, values); }
INLINE vint vf_pack_halves(vfloat a, vfloat b) { return vh_lows(round_to_half(a), round_to_half(b)); }
#endif

#endif
