/* The vector operations of plain.h on WebAssembly's 128-bit SIMD, with none of its relaxed instructions, whose
 * results depend on the host. Shuffles are of the few kinds that x86 and Arm both have: an engine builds any other
 * from two table look-ups. */
#ifndef TMU_SIMD_VECTOR_WASM_H
#define TMU_SIMD_VECTOR_WASM_H

#include "inline.h"

#include <wasm_simd128.h>

enum { LANES = 4 };
enum { FUSES = false };
typedef v128_t vfloat;
typedef v128_t vint;
typedef v128_t vmask;

INLINE vfloat vf_from_bits(vint a) { return a; }
INLINE vint vf_bits(vfloat a) { return a; }

/* ---- Masks ---- */

INLINE vmask vm_and(vmask a, vmask b) { return wasm_v128_and(a, b); }
INLINE vmask vm_or(vmask a, vmask b) { return wasm_v128_or(a, b); }
INLINE vmask vm_not(vmask a) { return wasm_v128_not(a); }
INLINE bool vm_any(vmask a) { return wasm_v128_any_true(a); }

/* ---- Integers ---- */

INLINE vint vi_splat(int32_t value) { return wasm_i32x4_splat(value); }
INLINE vint vi_load(const void *memory) { return wasm_v128_load(memory); }
INLINE void vi_store(void *memory, vint a) { wasm_v128_store(memory, a); }

INLINE vint vi_load_first(const void *memory, size_t count)
{
    if (count < 2)
        return count ? wasm_v128_load32_zero(memory) : vi_splat(0);
    const vint two = wasm_v128_load64_zero(memory);
    return count == 2 ? two : wasm_v128_load32_lane((const uint8_t *)memory + 8, two, 2);
}

INLINE void vi_store_first(void *memory, vint a, size_t count)
{
    if (count >= 2)
        wasm_v128_store64_lane(memory, a, 0);
    if (count == 1)
        wasm_v128_store32_lane(memory, a, 0);
    if (count == 3)
        wasm_v128_store32_lane((uint8_t *)memory + 8, a, 2);
}

INLINE vint vi_add(vint a, vint b) { return wasm_i32x4_add(a, b); }
INLINE vint vi_sub(vint a, vint b) { return wasm_i32x4_sub(a, b); }
INLINE vint vi_mul(vint a, vint b) { return wasm_i32x4_mul(a, b); }
INLINE vint vi_and(vint a, vint b) { return wasm_v128_and(a, b); }
INLINE vint vi_or(vint a, vint b) { return wasm_v128_or(a, b); }
INLINE vint vi_xor(vint a, vint b) { return wasm_v128_xor(a, b); }
INLINE vint vi_shl(vint a, int32_t bits) { return wasm_i32x4_shl(a, (uint32_t)bits); }
INLINE vint vi_shr(vint a, int32_t bits) { return wasm_u32x4_shr(a, (uint32_t)bits); }
INLINE vint vi_shr_signed(vint a, int32_t bits) { return wasm_i32x4_shr(a, (uint32_t)bits); }

/* No instruction shifts each lane by its own count, so the count comes off a float's exponent. */
INLINE vint vi_shr_each(vint a, vint bits)
{
    return wasm_i32x4_trunc_sat_f32x4(vi_sub(wasm_f32x4_convert_i32x4(a), vi_shl(bits, 23)));
}

INLINE vint vi_byte(vint a, int32_t index) { return vi_and(vi_shr(a, 8 * index), vi_splat(0xFF)); }
INLINE vint vi_abs(vint a) { return wasm_i32x4_abs(a); }
INLINE vint vi_min(vint a, vint b) { return wasm_i32x4_min(a, b); }
INLINE vint vi_max(vint a, vint b) { return wasm_i32x4_max(a, b); }
INLINE vint vi_min_unsigned(vint a, vint b) { return wasm_u32x4_min(a, b); }
INLINE vmask vi_equal(vint a, vint b) { return wasm_i32x4_eq(a, b); }
INLINE vmask vi_less(vint a, vint b) { return wasm_i32x4_lt(a, b); }
INLINE vint vi_select(vmask mask, vint yes, vint no) { return wasm_v128_bitselect(yes, no, mask); }

INLINE vint vi_count_in(vint a, vmask mask) { return vi_sub(a, mask); }
INLINE vint vi_byte_order(uint32_t order)
{
    return vi_or(vi_splat((int32_t)order), wasm_i32x4_const(0, 0x04040404, 0x08080808, 0x0C0C0C0C));
}
INLINE vint vi_shuffle_bytes(vint a, vint order) { return wasm_i8x16_swizzle(a, order); }
INLINE vint vi_lookup(const uint32_t table[16], vint index)
{
    vint values = wasm_v128_load32_zero(table + wasm_i32x4_extract_lane(index, 0));
    values = wasm_v128_load32_lane(table + wasm_i32x4_extract_lane(index, 1), values, 1);
    values = wasm_v128_load32_lane(table + wasm_i32x4_extract_lane(index, 2), values, 2);
    return wasm_v128_load32_lane(table + wasm_i32x4_extract_lane(index, 3), values, 3);
}

INLINE vint even_lanes(vint a, vint b) { return wasm_i32x4_shuffle(a, b, 0, 2, 4, 6); }
INLINE vint odd_lanes(vint a, vint b) { return wasm_i32x4_shuffle(a, b, 1, 3, 5, 7); }
INLINE vint zip_low(vint a, vint b) { return wasm_i32x4_shuffle(a, b, 0, 4, 1, 5); }
INLINE vint zip_high(vint a, vint b) { return wasm_i32x4_shuffle(a, b, 2, 6, 3, 7); }
INLINE vint vi_add_pairs(vint a, vint b) { return vi_add(even_lanes(a, b), odd_lanes(a, b)); }

/* ---- Integers as two halves ---- */

INLINE vint vh_lows(vint a, vint b) { return vi_or(vi_and(a, vi_splat(0xFFFF)), vi_shl(b, 16)); }
INLINE vint vh_highs(vint a, vint b) { return vi_or(vi_shr(a, 16), vi_and(b, vi_splat(~0xFFFF))); }
INLINE vint vh_max(vint a, vint b) { return wasm_i16x8_max(a, b); }
INLINE vint vh_mul(vint a, vint b) { return wasm_i16x8_mul(a, b); }
INLINE vint vh_shr(vint a, int32_t bits) { return wasm_u16x8_shr(a, (uint32_t)bits); }
INLINE vint vh_dot(vint a, vint b) { return wasm_i32x4_dot_i16x8(a, b); }

INLINE vint vh_lookup(const uint16_t table[256], vint a)
{
    vint values = wasm_v128_load16_splat(table + wasm_u16x8_extract_lane(a, 0));
    values = wasm_v128_load16_lane(table + wasm_u16x8_extract_lane(a, 1), values, 1);
    values = wasm_v128_load16_lane(table + wasm_u16x8_extract_lane(a, 2), values, 2);
    values = wasm_v128_load16_lane(table + wasm_u16x8_extract_lane(a, 3), values, 3);
    values = wasm_v128_load16_lane(table + wasm_u16x8_extract_lane(a, 4), values, 4);
    values = wasm_v128_load16_lane(table + wasm_u16x8_extract_lane(a, 5), values, 5);
    values = wasm_v128_load16_lane(table + wasm_u16x8_extract_lane(a, 6), values, 6);
    return wasm_v128_load16_lane(table + wasm_u16x8_extract_lane(a, 7), values, 7);
}

/* ---- Floats ---- */

INLINE vfloat vf_splat(float value) { return wasm_f32x4_splat(value); }
INLINE vfloat vf_add(vfloat a, vfloat b) { return wasm_f32x4_add(a, b); }
INLINE vfloat vf_sub(vfloat a, vfloat b) { return wasm_f32x4_sub(a, b); }
INLINE vfloat vf_mul(vfloat a, vfloat b) { return wasm_f32x4_mul(a, b); }
INLINE vfloat vf_div(vfloat a, vfloat b) { return wasm_f32x4_div(a, b); }
INLINE vfloat vf_sqrt(vfloat a) { return wasm_f32x4_sqrt(a); }
INLINE vfloat vf_exact_mul_add(vfloat a, vfloat b, vfloat c) { return vf_add(vf_mul(a, b), c); }
/* The pseudo-minimum and maximum give their first argument where the comparison fails. */
INLINE vfloat vf_min(vfloat a, vfloat b) { return wasm_f32x4_pmin(b, a); }
INLINE vfloat vf_max(vfloat a, vfloat b) { return wasm_f32x4_pmax(b, a); }
INLINE vmask vf_equal(vfloat a, vfloat b) { return wasm_f32x4_eq(a, b); }
INLINE vmask vf_less(vfloat a, vfloat b) { return wasm_f32x4_lt(a, b); }
INLINE vmask vf_less_equal(vfloat a, vfloat b) { return wasm_f32x4_le(a, b); }
INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no) { return vi_select(mask, yes, no); }
INLINE vfloat vf_or_zero(vmask mask, vfloat yes) { return vi_and(mask, yes); }
INLINE vfloat vf_zero_nan(vfloat a) { return vf_or_zero(vf_equal(a, a), a); }

/* ---- Conversions ---- */

INLINE vfloat vf_from_int(vint a) { return wasm_f32x4_convert_i32x4(a); }
INLINE vint vf_floor_to_int(vfloat a) { return wasm_i32x4_trunc_sat_f32x4(wasm_f32x4_floor(a)); }
INLINE vint vf_round_to_int(vfloat a) { return wasm_i32x4_trunc_sat_f32x4(wasm_f32x4_nearest(a)); }
INLINE vfloat vf_remainder(vfloat a) { return vf_sub(a, wasm_f32x4_nearest(a)); }

#include "soft_halves.h"

INLINE vfloat vf_from_double(vint low, vint high)
{
    return wasm_i64x2_shuffle(wasm_f32x4_demote_f64x2_zero(zip_low(low, high)),
                              wasm_f32x4_demote_f64x2_zero(zip_high(low, high)), 0, 2);
}

/* ---- Quads ---- */

INLINE vfloat vf_load_quad(const float *values, size_t i, size_t corner) { return vf_splat(values[i + corner]); }

INLINE vint vi_spread_quads(vint quads, size_t vector)
{
    int32_t lanes[LANES];
    vi_store(lanes, quads);
    return vi_splat(lanes[vector]);
}

INLINE void vi_quad_corners(const vint values[4], vint corners[4])
{
    const vint a = zip_low(values[0], values[1]), b = zip_low(values[2], values[3]);
    const vint c = zip_high(values[0], values[1]), d = zip_high(values[2], values[3]);
    corners[0] = wasm_i64x2_shuffle(a, b, 0, 2);
    corners[1] = wasm_i64x2_shuffle(a, b, 1, 3);
    corners[2] = wasm_i64x2_shuffle(c, d, 0, 2);
    corners[3] = wasm_i64x2_shuffle(c, d, 1, 3);
}

/* ---- Memory, lane by lane ---- */

INLINE vint vi_gather(const uint8_t *memory, const uint32_t *at, size_t bytes)
{
    if (bytes == 1) {
        const vint two = wasm_v128_load8_lane(memory + at[1], wasm_v128_load8_splat(memory + at[0]), 4);
        return wasm_v128_load8_lane(memory + at[3], wasm_v128_load8_lane(memory + at[2], two, 8), 12);
    }
    if (bytes == 2) {
        const vint two = wasm_v128_load16_lane(memory + at[1], wasm_v128_load16_splat(memory + at[0]), 2);
        return wasm_v128_load16_lane(memory + at[3], wasm_v128_load16_lane(memory + at[2], two, 4), 6);
    }
    const vint two = wasm_v128_load32_lane(memory + at[1], wasm_v128_load32_zero(memory + at[0]), 1);
    return wasm_v128_load32_lane(memory + at[3], wasm_v128_load32_lane(memory + at[2], two, 2), 3);
}

INLINE vint gather_pairs(const uint8_t *memory, const uint32_t *at)
{
    return wasm_v128_load64_lane(memory + at[1], wasm_v128_load64_zero(memory + at[0]), 1);
}

INLINE void vi_gather2(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[2])
{
    const vint a = gather_pairs(memory, offsets), b = gather_pairs(memory, offsets + 2);
    const vint first = even_lanes(a, b), second = odd_lanes(a, b);
    words[0] = zipped ? vh_lows(first, second) : first;
    words[1] = zipped ? vh_highs(first, second) : second;
}

INLINE void vi_gather4(const uint8_t *memory, const uint32_t *offsets, bool zipped, vint words[4])
{
    vint rows[4];
    UNROLL
    for (size_t i = 0; i < 4; i++) {
        const uint8_t *const at = memory + offsets[i];
        rows[i] = !zipped ? vi_load(at)
                          : wasm_i16x8_shuffle(wasm_v128_load64_zero(at), wasm_v128_load64_zero(at + 8), 0, 8, 1, 9, 2,
                                               10, 3, 11);
    }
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
    vi_store(memory, zip_low(a, b));
    vi_store((uint8_t *)memory + sizeof a, zip_high(a, b));
}

INLINE void vh_store_lows(void *memory, vint a)
{
    wasm_v128_store64_lane(memory, wasm_i16x8_shuffle(a, a, 0, 2, 4, 6, 8, 10, 12, 14), 0);
}

#endif
