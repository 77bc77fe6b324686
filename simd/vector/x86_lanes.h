/* Loading vectors lane by lane, for all the x86 backends. */
#ifndef TMU_SIMD_VECTOR_X86_LANES_H
#define TMU_SIMD_VECTOR_X86_LANES_H

#include "inline.h"

#include <immintrin.h>

/* Four lanes of one or two bytes, which only a shuffle could broadcast. */
INLINE __m128i insert_four(const uint8_t *memory, const uint32_t *at, size_t bytes)
{
    __m128i lanes = _mm_cvtsi32_si128((int32_t)read_bytes(memory + at[0], bytes));
    if (bytes == 1) {
        lanes = _mm_insert_epi8(lanes, (char)memory[at[1]], 4);
        lanes = _mm_insert_epi8(lanes, (char)memory[at[2]], 8);
        return _mm_insert_epi8(lanes, (char)memory[at[3]], 12);
    }
    lanes = _mm_insert_epi16(lanes, (int16_t)read_bytes(memory + at[1], 2), 2);
    lanes = _mm_insert_epi16(lanes, (int16_t)read_bytes(memory + at[2], 2), 4);
    return _mm_insert_epi16(lanes, (int16_t)read_bytes(memory + at[3], 2), 6);
}

/* The indices go through memory: `volatile` keeps the compiler from extracting each, which is slower. */
INLINE __m128i lookup_eight(const uint16_t table[256], const volatile uint16_t *at)
{
    const int16_t *const t = (const int16_t *)table;
    return _mm_setr_epi16(t[at[0]], t[at[1]], t[at[2]], t[at[3]], t[at[4]], t[at[5]], t[at[6]], t[at[7]]);
}

INLINE void store_up_to_three(void *memory, __m128i a, size_t count)
{
    if (count >= 2)
        _mm_storel_epi64(memory, a);
    if (count % 2) {
        const int32_t last = count == 1 ? _mm_cvtsi128_si32(a) : _mm_extract_epi32(a, 2);
        memcpy((uint8_t *)memory + (count - 1) * sizeof last, &last, sizeof last);
    }
}

/* Byte shuffles: each two words, or four, as the halves of the first side by side with the halves of the last. */
INLINE __m128i zip_of_two(void) { return _mm_setr_epi8(0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15); }
INLINE __m128i zip_of_four(void) { return _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15); }

/* The low halves of four words, then their high halves. */
INLINE __m128i lows_first(void) { return _mm_setr_epi8(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15); }

/* Each word's first byte, four times. */
INLINE __m128i lane_starts(void) { return _mm_setr_epi32(0, 0x04040404, 0x08080808, 0x0C0C0C0C); }

/* The first eight bytes and the last eight, in turns. */
INLINE __m128i zip_of_bytes(void) { return _mm_setr_epi8(0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15); }

/* And one byte of each word, with zeros above it. */
INLINE __m128i byte_of_each(int32_t n) { return _mm_setr_epi32(n - 256, n + 4 - 256, n + 8 - 256, n + 12 - 256); }

#if defined(__AVX2__) || defined(TMU_EMULATED_X86)
/* Broadcasts and blends beat the gather instructions, and need no mask registers. */
INLINE __m256i broadcast_word(const uint8_t *memory) { return _mm256_set1_epi32((int32_t)read_bytes(memory, 4)); }
INLINE __m256i broadcast_pair(const uint8_t *memory) { return _mm256_set1_epi64x((int64_t)read_bytes(memory, 8)); }

INLINE __m256i blend_four(const uint8_t *memory, const uint32_t *at)
{
    const __m256i low = _mm256_blend_epi32(broadcast_word(memory + at[0]), broadcast_word(memory + at[1]), 0xAA);
    const __m256i high = _mm256_blend_epi32(broadcast_word(memory + at[2]), broadcast_word(memory + at[3]), 0xAA);
    return _mm256_blend_epi32(low, high, 0xCC);
}

INLINE __m256i gather_eight(const uint8_t *memory, const uint32_t *at, size_t bytes)
{
    if (bytes < 4)
        return _mm256_setr_m128i(insert_four(memory, at, bytes), insert_four(memory, at + 4, bytes));
    return _mm256_blend_epi32(blend_four(memory, at), blend_four(memory, at + 4), 0xF0);
}

/* The two words of lanes 0, 1, 4 and 5. */
INLINE __m256i gather_four_pairs(const uint8_t *memory, const uint32_t *at)
{
    const __m256i low = _mm256_blend_epi32(broadcast_pair(memory + at[0]), broadcast_pair(memory + at[1]), 0xCC);
    const __m256i high = _mm256_blend_epi32(broadcast_pair(memory + at[4]), broadcast_pair(memory + at[5]), 0xCC);
    return _mm256_blend_epi32(low, high, 0xF0);
}
#endif

#endif
