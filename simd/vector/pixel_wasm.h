/* The operations of pixel_x86.h on WebAssembly. */
#ifndef TMU_SIMD_VECTOR_PIXEL_WASM_H
#define TMU_SIMD_VECTOR_PIXEL_WASM_H

#include "wasm.h"

INLINE vfloat vp_floats(float a, float b, float c, float d) { return wasm_f32x4_make(a, b, c, d); }
INLINE vfloat vp_two_floats(float a, float b) { return wasm_f32x4_make(a, b, 0.0f, 0.0f); }
INLINE vint vp_words(uint64_t low, uint64_t high) { return wasm_i64x2_make((int64_t)low, (int64_t)high); }

INLINE vint vp_with_colors(vint a, const uint16_t colors[6])
{
    a = wasm_i16x8_replace_lane(a, 0, (int16_t)colors[0]);
    a = wasm_i16x8_replace_lane(a, 1, (int16_t)colors[1]);
    a = wasm_i16x8_replace_lane(a, 2, (int16_t)colors[2]);
    a = wasm_i16x8_replace_lane(a, 4, (int16_t)colors[3]);
    a = wasm_i16x8_replace_lane(a, 5, (int16_t)colors[4]);
    return wasm_i16x8_replace_lane(a, 6, (int16_t)colors[5]);
}

INLINE uint64_t vp_low_word(vint a) { return (uint64_t)wasm_i64x2_extract_lane(a, 0); }
INLINE float vp_first(vfloat a) { return wasm_f32x4_extract_lane(a, 0); }
INLINE vfloat vp_upper(vfloat a) { return wasm_i64x2_shuffle(a, a, 1, 1); }
INLINE vint vp_bytes(vint a, vint order) { return wasm_i8x16_swizzle(a, order); }
INLINE vint vp_floor_or_least(vfloat a) { return vf_floor_to_int(vf_max(a, vf_splat(-0x1p31f))); }
INLINE vfloat vp_round(vfloat a) { return wasm_f32x4_nearest(a); }

#endif
