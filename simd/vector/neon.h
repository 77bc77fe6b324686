/* The vector operations of plain.h on 64-bit Arm's NEON. */
#ifndef TMU_SIMD_VECTOR_NEON_H
#define TMU_SIMD_VECTOR_NEON_H

#include "inline.h"

#include <arm_neon.h>

enum { LANES = 4 };
enum { FUSES = true };
typedef float32x4_t vfloat;
typedef int32x4_t vint;
typedef uint32x4_t vmask;

INLINE vfloat vf_from_bits(vint a) { return vreinterpretq_f32_s32(a); }
INLINE vint vf_bits(vfloat a) { return vreinterpretq_s32_f32(a); }
INLINE uint32x4_t as_unsigned(vint a) { return vreinterpretq_u32_s32(a); }
INLINE vint as_signed(uint32x4_t a) { return vreinterpretq_s32_u32(a); }
INLINE int16x8_t as_halves(vint a) { return vreinterpretq_s16_s32(a); }

/* ---- Masks ---- */

INLINE vmask vm_and(vmask a, vmask b) { return vandq_u32(a, b); }
INLINE vmask vm_or(vmask a, vmask b) { return vorrq_u32(a, b); }
INLINE vmask vm_not(vmask a) { return vmvnq_u32(a); }
INLINE bool vm_any(vmask a) { return vgetq_lane_u64(vreinterpretq_u64_u32(vpmaxq_u32(a, a)), 0) != 0; }

/* ---- Integers ---- */

INLINE vint vi_splat(int32_t value) { return vdupq_n_s32(value); }
INLINE vint vi_load(const void *memory) { return vreinterpretq_s32_u8(vld1q_u8(memory)); }
INLINE void vi_store(void *memory, vint a) { vst1q_u8(memory, vreinterpretq_u8_s32(a)); }

INLINE vint vi_load_first(const void *memory, size_t count)
{
    int32_t lanes[LANES] = {0};
    memcpy(lanes, memory, count * sizeof lanes[0]);
    return vi_load(lanes);
}

INLINE void vi_store_first(void *memory, vint a, size_t count) { memcpy(memory, &a, count * sizeof(int32_t)); }
INLINE vint vi_add(vint a, vint b) { return as_signed(vaddq_u32(as_unsigned(a), as_unsigned(b))); }
INLINE vint vi_sub(vint a, vint b) { return as_signed(vsubq_u32(as_unsigned(a), as_unsigned(b))); }
INLINE vint vi_mul(vint a, vint b) { return as_signed(vmulq_u32(as_unsigned(a), as_unsigned(b))); }
INLINE vint vi_and(vint a, vint b) { return vandq_s32(a, b); }
INLINE vint vi_or(vint a, vint b) { return vorrq_s32(a, b); }
INLINE vint vi_xor(vint a, vint b) { return veorq_s32(a, b); }

/* gcc makes the immediate instructions of a shift by a constant only where it is written as an operator. */
#if defined(TMU_GNU_HINTS)
INLINE vint vi_shl(vint a, int32_t bits) { return as_signed(as_unsigned(a) << (uint32_t)bits); }
INLINE vint vi_shr(vint a, int32_t bits) { return as_signed(as_unsigned(a) >> (uint32_t)bits); }
INLINE vint vi_shr_signed(vint a, int32_t bits) { return a >> bits; }
INLINE uint16x8_t shift_halves(uint16x8_t a, int32_t bits) { return a >> (uint16_t)bits; }
#else
INLINE vint vi_shl(vint a, int32_t bits) { return vshlq_s32(a, vi_splat(bits)); }
INLINE vint vi_shr(vint a, int32_t bits) { return as_signed(vshlq_u32(as_unsigned(a), vi_splat(-bits))); }
INLINE vint vi_shr_signed(vint a, int32_t bits) { return vshlq_s32(a, vi_splat(-bits)); }
INLINE uint16x8_t shift_halves(uint16x8_t a, int32_t bits) { return vshlq_u16(a, vdupq_n_s16((int16_t)-bits)); }
#endif

INLINE vint vi_shr_each(vint a, vint bits) { return as_signed(vshlq_u32(as_unsigned(a), vnegq_s32(bits))); }
INLINE vint vi_abs(vint a) { return vabsq_s32(a); }
INLINE vint vi_min(vint a, vint b) { return vminq_s32(a, b); }
INLINE vint vi_max(vint a, vint b) { return vmaxq_s32(a, b); }
INLINE vint vi_min_unsigned(vint a, vint b) { return as_signed(vminq_u32(as_unsigned(a), as_unsigned(b))); }
INLINE vmask vi_equal(vint a, vint b) { return vceqq_s32(a, b); }
INLINE vmask vi_less(vint a, vint b) { return vcltq_s32(a, b); }
INLINE vint vi_select(vmask mask, vint yes, vint no) { return vbslq_s32(mask, yes, no); }

INLINE vint vi_count_in(vint a, vmask mask) { return vi_sub(a, as_signed(mask)); }

INLINE vint vi_byte_order(uint32_t order)
{
    static const int32_t lane_starts[LANES] = {0, 0x04040404, 0x08080808, 0x0C0C0C0C};
    return vi_or(vi_splat((int32_t)order), vi_load(lane_starts));
}

INLINE vint vi_shuffle_bytes(vint a, vint order)
{
    return vreinterpretq_s32_u8(vqtbl1q_u8(vreinterpretq_u8_s32(a), vreinterpretq_u8_s32(order)));
}

INLINE vint vi_lookup(const uint32_t table[16], vint index)
{
    const vint bytes = vmlaq_s32(vi_splat(0x03020100), index, vi_splat(0x04040404));
    return vreinterpretq_s32_u8(vqtbl4q_u8(vld1q_u8_x4((const uint8_t *)table), vreinterpretq_u8_s32(bytes)));
}

INLINE vint vi_add_pairs(vint a, vint b) { return vpaddq_s32(a, b); }

INLINE vint vi_byte(vint a, int32_t index) { return vi_shuffle_bytes(a, vi_byte_order(0x80808000u | (uint32_t)index)); }

/* ---- Integers as two halves ---- */

INLINE vint vh_lows(vint a, vint b) { return vreinterpretq_s32_s16(vtrn1q_s16(as_halves(a), as_halves(b))); }
INLINE vint vh_highs(vint a, vint b) { return vreinterpretq_s32_s16(vtrn2q_s16(as_halves(a), as_halves(b))); }
INLINE vint vh_max(vint a, vint b) { return vreinterpretq_s32_s16(vmaxq_s16(as_halves(a), as_halves(b))); }
INLINE vint vh_mul(vint a, vint b)
{
    return vreinterpretq_s32_u16(vmulq_u16(vreinterpretq_u16_s32(a), vreinterpretq_u16_s32(b)));
}
INLINE vint vh_shr(vint a, int32_t bits) { return vreinterpretq_s32_u16(shift_halves(vreinterpretq_u16_s32(a), bits)); }

INLINE vint vh_dot(vint a, vint b)
{
    const int16x8_t x = as_halves(a), y = as_halves(b);
    return vpaddq_s32(vmull_s16(vget_low_s16(x), vget_low_s16(y)), vmull_high_s16(x, y));
}

INLINE uint16x4_t lookup_four(const uint16_t table[256], uint64_t indices)
{
    uint16x4_t values = vld1_dup_u16(table + (uint16_t)indices);
    values = vld1_lane_u16(table + (uint16_t)(indices >> 16), values, 1);
    values = vld1_lane_u16(table + (uint16_t)(indices >> 32), values, 2);
    return vld1_lane_u16(table + (indices >> 48), values, 3);
}

INLINE vint vh_lookup(const uint16_t table[256], vint a)
{
    const uint64x2_t indices = vreinterpretq_u64_s32(a);
    return vreinterpretq_s32_u16(
        vcombine_u16(lookup_four(table, vgetq_lane_u64(indices, 0)), lookup_four(table, vgetq_lane_u64(indices, 1))));
}

/* ---- Floats ---- */

INLINE vfloat vf_splat(float value) { return vdupq_n_f32(value); }
INLINE vfloat vf_add(vfloat a, vfloat b) { return vaddq_f32(a, b); }
INLINE vfloat vf_sub(vfloat a, vfloat b) { return vsubq_f32(a, b); }
INLINE vfloat vf_mul(vfloat a, vfloat b) { return vmulq_f32(a, b); }
INLINE vfloat vf_div(vfloat a, vfloat b) { return vdivq_f32(a, b); }
INLINE vfloat vf_sqrt(vfloat a) { return vsqrtq_f32(a); }
INLINE vfloat vf_exact_mul_add(vfloat a, vfloat b, vfloat c) { return vfmaq_f32(c, a, b); }
/* NEON's own minimum and maximum treat NaN and zeros otherwise. */
INLINE vfloat vf_min(vfloat a, vfloat b) { return vbslq_f32(vcltq_f32(a, b), a, b); }
INLINE vfloat vf_max(vfloat a, vfloat b) { return vbslq_f32(vcgtq_f32(a, b), a, b); }
INLINE vmask vf_equal(vfloat a, vfloat b) { return vceqq_f32(a, b); }
INLINE vmask vf_less(vfloat a, vfloat b) { return vcltq_f32(a, b); }
INLINE vmask vf_less_equal(vfloat a, vfloat b) { return vcleq_f32(a, b); }
INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return vbslq_f32(mask, yes, no); }
INLINE vfloat vf_or_zero(vmask mask, vfloat yes) { return vf_from_bits(vi_and(as_signed(mask), vf_bits(yes))); }
INLINE vfloat vf_zero_nan(vfloat a) { return vf_or_zero(vf_equal(a, a), a); }

/* ---- Conversions ---- */

INLINE vfloat vf_from_int(vint a) { return vcvtq_f32_s32(a); }
INLINE vint vf_floor_to_int(vfloat a) { return vcvtmq_s32_f32(a); }
INLINE vint vf_round_to_int(vfloat a) { return vcvtnq_s32_f32(a); }
INLINE vfloat vf_remainder(vfloat a) { return vf_sub(a, vrndnq_f32(a)); }

INLINE void vf_from_halves(vint a, vfloat values[2])
{
    values[0] = vcvt_f32_f16(vreinterpret_f16_s16(vmovn_s32(a)));
    values[1] = vcvt_f32_f16(vreinterpret_f16_s16(vshrn_n_s32(a, 16)));
}

INLINE vfloat vf_from_double(vint low, vint high)
{
    const float32x2_t first = vcvt_f32_f64(vreinterpretq_f64_s32(vzip1q_s32(low, high)));
    return vcvt_high_f32_f64(first, vreinterpretq_f64_s32(vzip2q_s32(low, high)));
}

/* ---- Quads ---- */

INLINE vfloat vf_load_quad(const float *values, size_t i, size_t corner) { return vf_splat(values[i + corner]); }
INLINE vint vi_spread_quads(vint quads, size_t vector)
{
    return vi_shuffle_bytes(quads, vi_splat(0x03020100 + 0x04040404 * (int32_t)vector));
}

INLINE void vi_quad_corners(const vint values[4], vint corners[4])
{
    const vint a = vzip1q_s32(values[0], values[2]), b = vzip1q_s32(values[1], values[3]);
    const vint c = vzip2q_s32(values[0], values[2]), d = vzip2q_s32(values[1], values[3]);
    corners[0] = vzip1q_s32(a, b);
    corners[1] = vzip2q_s32(a, b);
    corners[2] = vzip1q_s32(c, d);
    corners[3] = vzip2q_s32(c, d);
}

/* ---- Memory, lane by lane ---- */

INLINE vint vi_gather(const uint8_t *memory, const uint32_t *offsets, size_t bytes)
{
    vint lanes = vi_splat((int32_t)read_bytes(memory + offsets[0], bytes));
    lanes = vsetq_lane_s32((int32_t)read_bytes(memory + offsets[1], bytes), lanes, 1);
    lanes = vsetq_lane_s32((int32_t)read_bytes(memory + offsets[2], bytes), lanes, 2);
    return vsetq_lane_s32((int32_t)read_bytes(memory + offsets[3], bytes), lanes, 3);
}

INLINE vint gather_pairs(const uint8_t *memory, const uint32_t *at)
{
    return vreinterpretq_s32_u8(vcombine_u8(vld1_u8(memory + at[0]), vld1_u8(memory + at[1])));
}

INLINE void vi_gather2(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[2])
{
    const vint a = gather_pairs(memory, offsets), b = gather_pairs(memory, offsets + 2);
    words[0] = zipped ? vreinterpretq_s32_s16(vuzp1q_s16(as_halves(a), as_halves(b))) : vuzp1q_s32(a, b);
    words[1] = zipped ? vreinterpretq_s32_s16(vuzp2q_s16(as_halves(a), as_halves(b))) : vuzp2q_s32(a, b);
}

INLINE void vi_gather4(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[4])
{
    const vint rows[4] = {vi_load(memory + offsets[0]), vi_load(memory + offsets[1]), vi_load(memory + offsets[2]),
                          vi_load(memory + offsets[3])};
    vint read[4];
    vi_quad_corners(rows, read);
    words[0] = zipped ? vh_lows(read[0], read[2]) : read[0];
    words[1] = zipped ? vh_highs(read[0], read[2]) : read[1];
    words[2] = zipped ? vh_lows(read[1], read[3]) : read[2];
    words[3] = zipped ? vh_highs(read[1], read[3]) : read[3];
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
    vi_store(memory, vzip1q_s32(a, b));
    vi_store((uint8_t *)memory + sizeof a, vzip2q_s32(a, b));
}

INLINE void vh_store_lows(void *memory, vint a) { vst1_u8(memory, vreinterpret_u8_s16(vmovn_s32(a))); }

#endif
