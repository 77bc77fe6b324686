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

INLINE vint vp_halves(const uint16_t halves[8])
{
    uint64_t words[2] = {0, 0};
    UNROLL
    for (size_t n = 0; n < 8; n++)
        words[n / 4] |= (uint64_t)halves[n] << n % 4 * 16;
    return vp_words(words[0], words[1]);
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
