/* The operations of pixel_x86.h on NEON. */
#ifndef TMU_SIMD_VECTOR_PIXEL_NEON_H
#define TMU_SIMD_VECTOR_PIXEL_NEON_H

#include "neon.h"

INLINE vfloat vp_floats(float a, float b, float c, float d)
{
    return vsetq_lane_f32(d, vsetq_lane_f32(c, vsetq_lane_f32(b, vdupq_n_f32(a), 1), 2), 3);
}

INLINE vfloat vp_two_floats(float a, float b)
{
    return vcombine_f32(vset_lane_f32(b, vdup_n_f32(a), 1), vdup_n_f32(0));
}

INLINE vint vp_words(uint64_t low, uint64_t high)
{
    return vreinterpretq_s32_u64(vcombine_u64(vcreate_u64(low), vcreate_u64(high)));
}

INLINE vint vp_with_colors(vint a, const uint16_t colors[6])
{
    uint16x8_t halves = vreinterpretq_u16_s32(a);
    halves = vsetq_lane_u16(colors[0], halves, 0);
    halves = vsetq_lane_u16(colors[1], halves, 1);
    halves = vsetq_lane_u16(colors[2], halves, 2);
    halves = vsetq_lane_u16(colors[3], halves, 4);
    halves = vsetq_lane_u16(colors[4], halves, 5);
    halves = vsetq_lane_u16(colors[5], halves, 6);
    return vreinterpretq_s32_u16(halves);
}

INLINE uint64_t vp_low_word(vint a) { return vgetq_lane_u64(vreinterpretq_u64_s32(a), 0); }
INLINE float vp_first(vfloat a) { return vgetq_lane_f32(a, 0); }
INLINE vfloat vp_upper(vfloat a) { return vextq_f32(a, a, 2); }

INLINE vint vp_bytes(vint a, vint order)
{
    return vreinterpretq_s32_u8(vqtbl1q_u8(vreinterpretq_u8_s32(a), vreinterpretq_u8_s32(order)));
}

INLINE vint vp_floor_or_least(vfloat a) { return vf_floor_to_int(vf_max(a, vf_splat(-0x1p31f))); }
INLINE vfloat vp_round(vfloat a) { return vrndnq_f32(a); }

#endif
