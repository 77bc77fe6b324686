/* What the kernels for one pixel need beyond sse4.h. There the four lanes are a sample's axes, components or taps. This
 * file defines what each operation means. Also, a float beyond the integers must convert to the least or the greatest.
 */
#ifndef TMU_SIMD_VECTOR_PIXEL_X86_H
#define TMU_SIMD_VECTOR_PIXEL_X86_H

#include "sse4.h"

INLINE vfloat vp_floats(float a, float b, float c, float d) { return _mm_setr_ps(a, b, c, d); }
/* The other two lanes are 0. */
INLINE vfloat vp_two_floats(float a, float b) { return _mm_setr_ps(a, b, 0.0f, 0.0f); }
INLINE vint vp_words(uint64_t low, uint64_t high) { return _mm_set_epi64x((int64_t)high, (int64_t)low); }

/* Replaces the first three of each four 16-bit halves. */
INLINE vint vp_with_colors(vint a, const uint16_t colors[6])
{
    a = _mm_insert_epi16(a, (int16_t)colors[0], 0);
    a = _mm_insert_epi16(a, (int16_t)colors[1], 1);
    a = _mm_insert_epi16(a, (int16_t)colors[2], 2);
    a = _mm_insert_epi16(a, (int16_t)colors[3], 4);
    a = _mm_insert_epi16(a, (int16_t)colors[4], 5);
    return _mm_insert_epi16(a, (int16_t)colors[5], 6);
}

/* The first two lanes as one number, and the first as a float. */
INLINE uint64_t vp_low_word(vint a) { return (uint64_t)_mm_cvtsi128_si64(a); }
INLINE float vp_first(vfloat a) { return _mm_cvtss_f32(a); }
/* The last two lanes, in the place of the first two. */
INLINE vfloat vp_upper(vfloat a) { return _mm_movehl_ps(a, a); }
/* Byte n is a's byte order[n], which is 0 to 15; or 0 where that is 128. */
INLINE vint vp_bytes(vint a, vint order) { return _mm_shuffle_epi8(a, order); }
/* As vf_floor_to_int, but NaN gives the least integer. */
INLINE vint vp_floor_or_least(vfloat a) { return vf_floor_to_int(a); }
/* The nearest whole number, ties to even. */
INLINE vfloat vp_round(vfloat a) { return _mm_round_ps(a, _MM_FROUND_NO_EXC); }

#endif
