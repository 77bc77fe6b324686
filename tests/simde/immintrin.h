/* Stands in for the compiler's header: SIMDe's intrinsics, and lane by lane those that it lacks or gets wrong. */
#ifndef TMU_TESTS_SIMDE_IMMINTRIN_H
#define TMU_TESTS_SIMDE_IMMINTRIN_H

#define SIMDE_NO_NATIVE
#define SIMDE_NO_INLINE
#define SIMDE_NO_CHECK_IMMEDIATE_CONSTANT
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#include <simde/x86/f16c.h>
#include <simde/x86/fma.h>

#include <math.h>
#include <string.h>

typedef simde__mmask16 __mmask16;
typedef simde__mmask32 __mmask32;

#ifndef _MM_FROUND_NO_EXC
#define _MM_FROUND_NO_EXC SIMDE_MM_FROUND_NO_EXC
#endif

typedef union register_lanes {
    __m512 ps;
    __m512d pd;
    __m512i si;
    __m256 low_ps;
    __m256i low_si;
    double f64[8];
    float f32[16];
    int32_t i32[16];
    uint16_t u16[32];
} register_lanes;

/* Defines a function whose result has `expression` in each lane i of its `member`. */
#define BY_LANE(type, whole, member, name, parameters, expression)              \
    static inline type name parameters                                          \
    {                                                                           \
        register_lanes result;                                                  \
        for (int i = 0; i < (int)(sizeof(type) / sizeof result.member[0]); i++) \
            result.member[i] = (expression);                                    \
        return result.whole;                                                    \
    }
#define INT_OF(a) ((register_lanes){.si = (a)}.i32[i])
#define FLOAT_OF(a) ((register_lanes){.ps = (a)}.f32[i])

/* What does not fit becomes the "integer indefinite". */
static inline int32_t to_int(double whole)
{
    return whole >= -0x1p31f && whole < 0x1p31f ? (int32_t)whole : INT32_MIN;
}

static inline float round_as(float value, int mode)
{
    return (mode & 3) == 0   ? nearbyintf(value)
           : (mode & 3) == 1 ? floorf(value)
           : (mode & 3) == 2 ? ceilf(value)
                             : truncf(value);
}

static inline float from_half(uint16_t half)
{
    const int exponent = half >> 10 & 31, fraction = half & 1023;
    const float size = exponent == 31
                           ? (fraction ? NAN : INFINITY)
                           : ldexpf((float)(fraction + (exponent ? 1024 : 0)), exponent ? exponent - 25 : -24);
    return half >> 15 ? -size : size;
}

/* To nearest even. Codes count steps of 2^-24 up to 2^-13, and then 1024 steps to each power of two. */
static inline uint16_t to_half(float value)
{
    const float size = fminf(fabsf(value), 65536);
    const int power = ilogbf(fmaxf(size, 0x1p-14f));
    const int code = isnan(value) ? 0x7E00 : (power + 14) * 1024 + (int)nearbyintf(ldexpf(size, 10 - power));
    return (uint16_t)(signbit(value) ? 0x8000 | code : code);
}

static inline int32_t load_lane(const void *memory, int i)
{
    int32_t value;
    memcpy(&value, (const char *)memory + 4 * i, sizeof value);
    return value;
}

BY_LANE(__m512i, si, i32, lane_cvt_roundps_epi32, (__m512 a, int mode), to_int(round_as(FLOAT_OF(a), mode)))
BY_LANE(__m512i, si, i32, lane_srai_epi32, (__m512i a, unsigned bits), INT_OF(a) >> (bits < 31 ? bits : 31))
BY_LANE(__m512i, si, i32, lane_maskz_loadu_epi32, (__mmask16 mask, const void *memory),
        mask >> i & 1 ? load_lane(memory, i) : 0)
BY_LANE(__m512, ps, f32, lane_cvtepi32_ps, (__m512i a), (float)INT_OF(a))
BY_LANE(__m512, ps, f32, lane_cvtph_ps, (__m256i a), from_half((register_lanes){.low_si = a}.u16[i]))
BY_LANE(__m512, ps, i32, lane_permutevar_ps, (__m512 a, __m512i b),
        (register_lanes){.ps = a}.i32[i / 4 * 4 + (INT_OF(b) & 3)])
BY_LANE(__m512, ps, f32, lane_fmadd_ps, (__m512 a, __m512 b, __m512 c), fmaf(FLOAT_OF(a), FLOAT_OF(b), FLOAT_OF(c)))
BY_LANE(__m256i, low_si, i32, lane_cvtepi32_epi16, (__m512i a),
        (int32_t)((register_lanes){.si = a}.u16[4 * i] | (uint32_t)(register_lanes){.si = a}.u16[4 * i + 2] << 16))
BY_LANE(__m256, low_ps, f32, lane_cvtpd_ps, (__m512d a), (float)(register_lanes){.pd = a}.f64[i])
BY_LANE(__m512d, pd, f64, lane_cvtps_pd, (__m256 a), (register_lanes){.low_ps = a}.f32[i])
BY_LANE(__m512d, pd, f64, lane_cvtepi32_pd, (__m256i a), (register_lanes){.low_si = a}.i32[i])
BY_LANE(__m256i, low_si, i32, lane_cvttpd_epi32, (__m512d a), to_int(trunc((register_lanes){.pd = a}.f64[i])))
BY_LANE(__m256i, low_si, i32, lane_extracti32x8_epi32, (__m512i a, int n), (register_lanes){.si = a}.i32[8 * n + i])
BY_LANE(__m256, low_ps, i32, lane_extractf32x8_ps, (__m512 a, int n), (register_lanes){.ps = a}.i32[8 * n + i])
BY_LANE(__m256i, low_si, u16, lane_maskz_cvtps_ph, (__mmask16 mask, __m512 a), mask >> i & 1 ? to_half(FLOAT_OF(a)) : 0)

static inline void lane_mask_storeu_epi32(void *memory, __mmask16 mask, __m512i a)
{
    for (int i = 0; i < 16; i++)
        if (mask >> i & 1)
            memcpy((char *)memory + 4 * i, &INT_OF(a), 4);
}

/* SIMDe 0.7.4's own alias has the wrong parameters. */
#undef _mm512_madd_epi16
#define _mm512_madd_epi16 simde_mm512_madd_epi16

/* Its own does not fuse. */
#undef _mm512_fmadd_ps
#define _mm512_fmadd_ps lane_fmadd_ps

/* A later SIMDe has some of these. */
#undef _kand_mask16
#undef _kor_mask16
#undef _knot_mask16
#undef _mm512_cmplt_epi32_mask
#undef _mm512_cvt_roundps_epi32
#undef _mm512_cvtps_epi32
#undef _mm512_srai_epi32
#undef _mm512_maskz_loadu_epi32
#undef _mm512_mask_storeu_epi32
#undef _mm512_cvtepi32_ps
#undef _mm512_cvtph_ps
#undef _mm512_cvtpd_ps
#undef _mm512_cvtepi32_epi16
#undef _mm512_permutevar_ps
#undef _mm512_cvtps_pd
#undef _mm512_cvtepi32_pd
#undef _mm512_cvttpd_epi32
#undef _mm512_extracti32x8_epi32
#undef _mm512_extractf32x8_ps
#undef _mm512_maskz_cvtps_ph
#define _kand_mask16(a, b) ((__mmask16)((a) & (b)))
#define _kor_mask16(a, b) ((__mmask16)((a) | (b)))
#define _knot_mask16(a) ((__mmask16) ~(a))
#define _mm512_cmplt_epi32_mask(a, b) _mm512_cmpgt_epi32_mask(b, a)
#define _mm512_cvt_roundps_epi32 lane_cvt_roundps_epi32
#define _mm512_cvtps_epi32(a) lane_cvt_roundps_epi32(a, 0)
#define _mm512_srai_epi32 lane_srai_epi32
#define _mm512_maskz_loadu_epi32 lane_maskz_loadu_epi32
#define _mm512_mask_storeu_epi32 lane_mask_storeu_epi32
#define _mm512_cvtepi32_ps lane_cvtepi32_ps
#define _mm512_cvtph_ps lane_cvtph_ps
#define _mm512_cvtepi32_epi16 lane_cvtepi32_epi16
#define _mm512_cvtpd_ps lane_cvtpd_ps
#define _mm512_permutevar_ps lane_permutevar_ps
#define _mm512_cvtps_pd lane_cvtps_pd
#define _mm512_cvtepi32_pd lane_cvtepi32_pd
#define _mm512_cvttpd_epi32 lane_cvttpd_epi32
#define _mm512_extracti32x8_epi32 lane_extracti32x8_epi32
#define _mm512_extractf32x8_ps lane_extractf32x8_ps
#define _mm512_maskz_cvtps_ph(mask, a, to_nearest) lane_maskz_cvtps_ph(mask, a)

#endif
