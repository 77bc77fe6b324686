/* The linear filter with a sample's four components in the lanes. NEON multiplies a vector by one lane and widens in
 * the same instruction, so texels are weighed as they lie in memory, and only the results are transposed. */
#ifndef TMU_SIMD_VECTOR_NEON_TEXELS_H
#define TMU_SIMD_VECTOR_NEON_TEXELS_H

#include "neon.h"

/* Tells the kernels that the operations below exist. */
#define WEIGHS_WHOLE_TEXELS

/* The footprints of LANES samples. Unless they are split, each right tap follows its left one. */
typedef struct vfootprints {
    const uint8_t *memory;
    const uint32_t *offsets[4]; /* top left, top right, bottom left, bottom right */
    bool split;
    vint across, down; /* the weights of the right taps and of the bottom ones, 0 to 256 */
} vfootprints;

/* A lane's number must be a constant in the source, not just after unrolling. */
#define EACH_LANE(STEP) STEP(0), STEP(1), STEP(2), STEP(3)

/* The left and right taps of each sample's top (0) or bottom (1) row. */
INLINE void load_byte_rows(const vfootprints *f, size_t row, bool split, uint8x8_t rows[LANES])
{
    UNROLL
    for (size_t n = 0; n < LANES; n++) {
        const uint8_t *const left = f->memory + f->offsets[2 * row][n];
        rows[n] = !split
                      ? vld1_u8(left)
                      : vcreate_u8(read_bytes(left, 4) | read_bytes(f->memory + f->offsets[2 * row + 1][n], 4) << 32);
    }
}

INLINE void load_half_rows(const vfootprints *f, size_t row, bool split, uint16x8_t rows[LANES])
{
    UNROLL
    for (size_t n = 0; n < LANES; n++) {
        const uint8_t *const left = f->memory + f->offsets[2 * row][n];
        rows[n] = vreinterpretq_u16_u8(
            !split ? vld1q_u8(left) : vcombine_u8(vld1_u8(left), vld1_u8(f->memory + f->offsets[2 * row + 1][n])));
    }
}

/* For each sample, 256 times the average of its two texels. */
INLINE void weigh_across(const uint16x8_t rows[LANES], vint across, uint32x4_t sums[LANES])
{
    const uint16x8_t right = vreinterpretq_u16_s32(across), left = vsubq_u16(vdupq_n_u16(256), right);
#define WEIGH(n) \
    sums[n] = vmlal_high_laneq_u16(vmull_laneq_u16(vget_low_u16(rows[n]), left, 2 * (n)), rows[n], right, 2 * (n))
    EACH_LANE(WEIGH);
#undef WEIGH
}

/* For 8-bit codes: each sample's four weighted sums, in 65536ths. */
INLINE void vt_weigh_bytes(const vfootprints *f, vint sums[LANES])
{
    uint8x8_t top[LANES], bottom[LANES];
    if (RARELY(f->split)) {
        load_byte_rows(f, 0, true, top);
        load_byte_rows(f, 1, true, bottom);
    } else {
        load_byte_rows(f, 0, false, top);
        load_byte_rows(f, 1, false, bottom);
    }
    /* A difference may wrap, as the column's sum fits 16 bits. */
    const uint16x8_t down = vreinterpretq_u16_s32(f->down);
    uint16x8_t columns[LANES];
#define WEIGH(n) columns[n] = vmlaq_laneq_u16(vshll_n_u8(top[n], 8), vsubl_u8(bottom[n], top[n]), down, 2 * (n))
    EACH_LANE(WEIGH);
#undef WEIGH
    uint32x4_t weighed[LANES];
    weigh_across(columns, f->across, weighed);
    UNROLL
    for (size_t n = 0; n < LANES; n++)
        sums[n] = as_signed(weighed[n]);
}

/* For 16-bit codes: the bits of each sample's four averages. Each row's sum is exact, and is then weighed in floats. */
INLINE void weigh_halves(const vfootprints *f, vint averages[LANES])
{
    uint16x8_t top[LANES], bottom[LANES];
    if (RARELY(f->split)) {
        load_half_rows(f, 0, true, top);
        load_half_rows(f, 1, true, bottom);
    } else {
        load_half_rows(f, 0, false, top);
        load_half_rows(f, 1, false, bottom);
    }
    uint32x4_t above[LANES], below[LANES];
    weigh_across(top, f->across, above);
    weigh_across(bottom, f->across, below);
    const vfloat lower = vcvtq_n_f32_s32(f->down, 16), upper = vf_sub(vf_splat(0x1p-8f), lower);
#define WEIGH(n)                                                                     \
    averages[n] = vf_bits(vf_add(vmulq_laneq_f32(vcvtq_f32_u32(above[n]), upper, n), \
                                 vmulq_laneq_f32(vcvtq_f32_u32(below[n]), lower, n)))
    EACH_LANE(WEIGH);
#undef WEIGH
}

/* The average code of each of four components of 8 or 16 bits, as filter_codes has it. */
INLINE void vt_average_codes(const vfootprints *f, int32_t bits, vfloat codes[4])
{
    vint by_sample[LANES], by_component[4];
    if (bits == 8)
        vt_weigh_bytes(f, by_sample);
    else
        weigh_halves(f, by_sample);
    vi_quad_corners(by_sample, by_component);
    UNROLL
    for (size_t c = 0; c < 4; c++)
        codes[c] = bits == 8 ? vcvtq_n_f32_s32(by_component[c], 16) : vf_from_bits(by_component[c]);
}

/* Lane n is the third byte of each of the lanes of words[n]. */
INLINE vint vt_third_bytes(const vint words[LANES])
{
    const int16x8_t first = vuzp2q_s16(as_halves(words[0]), as_halves(words[1]));
    const int16x8_t second = vuzp2q_s16(as_halves(words[2]), as_halves(words[3]));
    return vreinterpretq_s32_s8(vuzp1q_s8(vreinterpretq_s8_s16(first), vreinterpretq_s8_s16(second)));
}

#undef EACH_LANE

#endif
