/* The vector operations in portable C, one lane wide. This file defines what each operation means; the other
 * headers here give the same bits. Float arithmetic is IEEE 754, rounded to nearest even. */
#ifndef TMU_SIMD_VECTOR_PLAIN_H
#define TMU_SIMD_VECTOR_PLAIN_H

#include "inline.h"

#include <math.h>

enum { LANES = 1 };
enum { FUSES = false }; /* whether vf_exact_mul_add does */
typedef float vfloat;
typedef int32_t vint;
typedef bool vmask;

/* ---- Masks ---- */

INLINE vmask vm_and(vmask a, vmask b) { return a && b; }
INLINE vmask vm_or(vmask a, vmask b) { return a || b; }
INLINE vmask vm_not(vmask a) { return !a; }
INLINE bool vm_any(vmask a) { return a; }

/* ---- Integers. Arithmetic wraps; a shift is by 0 to 31. ---- */

INLINE vint vi_splat(int32_t value) { return value; }
INLINE vint vi_load(const void *memory) { return (vint)read_bytes(memory, sizeof(vint)); }
INLINE void vi_store(void *memory, vint a) { memcpy(memory, &a, sizeof a); }
/* The first `count` lanes, fewer than LANES; no byte beyond them is touched, and the others load as 0. */
INLINE vint vi_load_first(const void *memory, size_t count) { return count ? vi_load(memory) : 0; }
INLINE void vi_store_first(void *memory, vint a, size_t count) { memcpy(memory, &a, count * sizeof a); }
INLINE vint vi_add(vint a, vint b) { return (vint)((uint32_t)a + (uint32_t)b); }
INLINE vint vi_sub(vint a, vint b) { return (vint)((uint32_t)a - (uint32_t)b); }
INLINE vint vi_mul(vint a, vint b) { return (vint)((uint32_t)a * (uint32_t)b); }
INLINE vint vi_and(vint a, vint b) { return a & b; }
INLINE vint vi_or(vint a, vint b) { return a | b; }
INLINE vint vi_xor(vint a, vint b) { return a ^ b; }
INLINE vint vi_shl(vint a, int32_t bits) { return (vint)((uint32_t)a << bits); }
INLINE vint vi_shr(vint a, int32_t bits) { return (vint)((uint32_t)a >> bits); }
INLINE vint vi_shr_signed(vint a, int32_t bits) { return a < 0 ? ~(~a >> bits) : a >> bits; }
/* Only for `a` from 1 to 2^24. */
INLINE vint vi_shr_each(vint a, vint bits) { return vi_shr(a, bits); }
INLINE vint vi_byte(vint a, int32_t index) { return vi_shr(a, 8 * index) & 0xFF; }
INLINE vint vi_abs(vint a) { return a < 0 ? vi_sub(0, a) : a; }
INLINE vint vi_min(vint a, vint b) { return a < b ? a : b; }
INLINE vint vi_max(vint a, vint b) { return a > b ? a : b; }
INLINE vint vi_min_unsigned(vint a, vint b) { return (uint32_t)a < (uint32_t)b ? a : b; }
INLINE vmask vi_equal(vint a, vint b) { return a == b; }
INLINE vmask vi_less(vint a, vint b) { return a < b; }
INLINE vint vi_select(vmask mask, vint yes, vint no) { return mask ? yes : no; }
/* Adds 1 where the mask is set. */
INLINE vint vi_count_in(vint a, vmask mask) { return vi_add(a, mask); }
/* Each byte of an order names a byte of the same lane, or has its top bit set for 0. It is made ready once. */
INLINE vint vi_byte_order(uint32_t order) { return (vint)order; }

INLINE vint vi_shuffle_bytes(vint a, vint order)
{
    vint bytes = 0;
    UNROLL
    for (int32_t n = 0; n < 4; n++)
        bytes |= vi_byte(order, n) & 0x80 ? 0 : vi_shl(vi_byte(a, vi_byte(order, n)), 8 * n);
    return bytes;
}

INLINE vint vi_lookup(const uint32_t table[16], vint index) { return (vint)table[index]; }
/* The sums of neighbouring lanes, in order: a's, then b's. */
INLINE vint vi_add_pairs(vint a, vint b) { return vi_add(a, b); }

/* ---- Integers as two signed 16-bit halves ---- */

/* a's half goes low, and b's high. */
INLINE vint vh_lows(vint a, vint b) { return (a & 0xFFFF) | vi_shl(b, 16); }
INLINE vint vh_highs(vint a, vint b) { return vi_shr(a, 16) | (b & ~0xFFFF); }
INLINE vint low_half(vint a) { return (int16_t)a; }
INLINE vint high_half(vint a) { return vi_shr_signed(a, 16); }
INLINE vint vh_max(vint a, vint b) { return vh_highs(vi_max(vi_shl(a, 16), vi_shl(b, 16)), vi_max(a, b)); }
INLINE vint vh_mul(vint a, vint b) { return vh_lows(low_half(a) * low_half(b), high_half(a) * high_half(b)); }
/* Unsigned, by 0 to 15. */
INLINE vint vh_shr(vint a, int32_t bits) { return vh_highs(vi_shr(vi_shl(a, 16), bits), vi_shr(a, bits)); }
INLINE vint vh_dot(vint a, vint b) { return vi_add(low_half(a) * low_half(b), high_half(a) * high_half(b)); }
/* Each half is 0 to 255. */
INLINE vint vh_lookup(const uint16_t table[256], vint a) { return vh_lows(table[a & 0xFF], table[a >> 16]); }

/* ---- Floats ---- */

INLINE vfloat vf_from_bits(vint a)
{
    vfloat value;
    memcpy(&value, &a, sizeof value);
    return value;
}

INLINE vint vf_bits(vfloat a) { return vi_load(&a); }
INLINE vfloat vf_splat(float value) { return value; }
INLINE vfloat vf_add(vfloat a, vfloat b) { return a + b; }
INLINE vfloat vf_sub(vfloat a, vfloat b) { return a - b; }
INLINE vfloat vf_mul(vfloat a, vfloat b) { return a * b; }
INLINE vfloat vf_div(vfloat a, vfloat b) { return a / b; }
INLINE vfloat vf_sqrt(vfloat a) { return sqrtf(a); }
/* a * b + c, only where a * b is exact: then it is the same fused or not. */
INLINE vfloat vf_exact_mul_add(vfloat a, vfloat b, vfloat c) { return a * b + c; }
/* b if either is NaN, or if both are zero. */
INLINE vfloat vf_min(vfloat a, vfloat b) { return a < b ? a : b; }
INLINE vfloat vf_max(vfloat a, vfloat b) { return a > b ? a : b; }
/* False if either is NaN. */
INLINE vmask vf_equal(vfloat a, vfloat b) { return a == b; }
INLINE vmask vf_less(vfloat a, vfloat b) { return a < b; }
INLINE vmask vf_less_equal(vfloat a, vfloat b) { return a <= b; }
/* Selection keeps every bit, so these may carry integers too. */
INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return mask ? yes : no; }
INLINE vfloat vf_or_zero(vmask mask, vfloat yes) { return mask ? yes : 0.0f; }
INLINE vfloat vf_zero_nan(vfloat a) { return isnan(a) ? 0.0f : a; }

/* ---- Conversions. A float that becomes an integer is within 2^30 of zero, or NaN, which gives 0 or INT32_MIN. ---- */

INLINE vfloat vf_from_int(vint a) { return (vfloat)a; }
INLINE vint vf_floor_to_int(vfloat a) { return isnan(a) ? 0 : (vint)a - ((vfloat)(vint)a > a); }

/* Ties go to even. */
INLINE vint vf_round_to_int(vfloat a)
{
    const double shifted = (double)vf_zero_nan(a) + 0x1.8p52;
    return vi_load(&shifted);
}

/* a less the nearest whole number, ties to even: -0.5 to 0.5, or NaN for NaN and infinity. A zero has any sign. */
INLINE vfloat vf_remainder(vfloat a) { return a - (a > -0x1p23f && a < 0x1p23f ? (vfloat)vf_round_to_int(a) : a); }

INLINE vfloat float_from_half(vint a)
{
    const vint magnitude = a & 0x7FFF;
    const vint normal = (magnitude << 13) + ((magnitude >= 0x7C00 ? 224 : 112) << 23);
    const vint bits = magnitude < 0x400 ? vf_bits((vfloat)magnitude * 0x1p-24f) : normal;
    return vf_from_bits(bits | vi_shl(a & 0x8000, 16));
}

/* Both halves as 16-bit floats, the low one first. Denormal halves stay, whatever the flush mode. */
INLINE void vf_from_halves(vint a, vfloat values[2])
{
    values[0] = float_from_half(a);
    values[1] = float_from_half(high_half(a));
}

/* The double that has these two words, rounded. */
INLINE vfloat vf_from_double(vint low, vint high)
{
    const uint64_t bits = (uint64_t)(uint32_t)high << 32 | (uint32_t)low;
    double value;
    memcpy(&value, &bits, sizeof value);
    return (vfloat)value;
}

/* ---- Quads: each four values that lie side by side in memory ---- */

/* For the lanes that start at `index`, the value at one corner (0 to 3) of each lane's own quad. */
INLINE vfloat vf_load_quad(const float *values, size_t index, size_t corner) { return values[index / 4 * 4 + corner]; }

/* Four vectors hold LANES quads. This gives one vector for each corner, with the quads in an order of its own. */
INLINE void vi_quad_corners(const vint values[4], vint corners[4]) { memcpy(corners, values, 4 * sizeof(vint)); }

/* From one lane a quad, in that order, back to the lanes of one (0 to 3) of those four vectors. */
INLINE vint vi_spread_quads(vint quads, size_t vector)
{
    (void)vector;
    return quads;
}

/* ---- Memory, lane by lane ---- */

/* Each lane reads exactly 1, 2 or 4 bytes at its own offset. The bits above them are arbitrary. */
INLINE vint vi_gather(const uint8_t *memory, const uint32_t *offsets, size_t bytes)
{
    return (vint)read_bytes(memory + *offsets, bytes);
}

/* Each lane reads two words, or four. With `zipped`, result n is 16-bit half n of the first word (or two) and, in its
 * high half, half n of the rest. */
INLINE void vi_gather2(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[2])
{
    const vint a = vi_load(memory + *offsets), b = vi_load(memory + *offsets + 4);
    words[0] = zipped ? vh_lows(a, b) : a;
    words[1] = zipped ? vh_highs(a, b) : b;
}

INLINE void vi_gather4(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[4])
{
    vint read[4];
    memcpy(read, memory + *offsets, sizeof read);
    UNROLL
    for (size_t n = 0; n < 4; n++)
        words[n] = !zipped ? read[n]
                   : n % 2 ? vh_highs(read[n / 2], read[n / 2 + 2])
                           : vh_lows(read[n / 2], read[n / 2 + 2]);
}

/* Writes each lane's four words side by side. */
INLINE void vi_store_interleaved(void *memory, const vint words[4]) { memcpy(memory, words, 4 * sizeof(vint)); }

/* Likewise two words, and just the low half of one. */
INLINE void vi_store_pairs(void *memory, vint a, vint b) { memcpy(memory, (const vint[2]){a, b}, 2 * sizeof a); }
INLINE void vh_store_lows(void *memory, vint a) { memcpy(memory, &(const uint16_t){(uint16_t)a}, 2); }

#endif
