/* Reading one footprint, with the components of the result in the four lanes. One byte shuffle takes a row's two texels
 * apart and does the swizzle too, so a kernel serves every format with texels of its size and kind. */
#ifndef TMU_SIMD_PIXEL_TAPS_H
#define TMU_SIMD_PIXEL_TAPS_H

#include "kernels/texels.h"

_Static_assert(LANES == 4, "a pixel's components fill a vector");

struct tmu_vec4 {
    float r, g, b, a;
};

typedef enum pixel_kind {
    PIXEL_BYTES, /* unsigned codes of 8 bits */
    PIXEL_CODES, /* any others; each stays where it lies within 16 bits, and its scale makes up for that */
    PIXEL_SRGB,
    PIXEL_HALF,
    PIXEL_FLOAT
} pixel_kind;

typedef struct pixel_layout {
    pixel_kind kind;
    uint32_t bytes;
} pixel_layout;

typedef struct pixel_taps {
    const uint8_t *at[4];  /* top left, top right, bottom left, bottom right; the nearest filter has just the first */
    uint32_t across, down; /* the weights of the right and the bottom taps, 0 to UNIT */
    float reference;
} pixel_taps;

/* A layout's way to read taps that lie anywhere, by whether the filter is linear. */
typedef struct tmu_pixel_reader {
    vfloat (*read[2])(const tmu_plan *plan, const pixel_taps *taps);
} tmu_pixel_reader;

/* Weights come from tables, since a load that fills a vector takes none of the vector units' time. */
/* clang-format off */
#define FOUR(ENTRY, n) ENTRY(n) ENTRY((n) + 1) ENTRY((n) + 2) ENTRY((n) + 3)
#define SIXTEEN(ENTRY, n) FOUR(ENTRY, n) FOUR(ENTRY, (n) + 4) FOUR(ENTRY, (n) + 8) FOUR(ENTRY, (n) + 12)
#define SIXTY_FOUR(ENTRY, n) \
    SIXTEEN(ENTRY, n) SIXTEEN(ENTRY, (n) + 16) SIXTEEN(ENTRY, (n) + 32) SIXTEEN(ENTRY, (n) + 48)
#define EACH_WEIGHT(ENTRY) \
    SIXTY_FOUR(ENTRY, 0) SIXTY_FOUR(ENTRY, 64) SIXTY_FOUR(ENTRY, 128) SIXTY_FOUR(ENTRY, 192) ENTRY(256)
#define AS_HALVES(weight) (weight) << 16 | (UNIT - (weight)),
#define AS_FRACTION(weight) (float)(weight) / UNIT,
#define AS_REST(weight) (float)(UNIT - (weight)) / UNIT,
static const struct {
    uint32_t halves[UNIT + 1];
    float fractions[UNIT + 1], rests[UNIT + 1];
} weight_table = {{EACH_WEIGHT(AS_HALVES)}, {EACH_WEIGHT(AS_FRACTION)}, {EACH_WEIGHT(AS_REST)}};
/* clang-format on */

/* As a float, since that is one load even where four integers take a shuffle too. */
INLINE vint word_in_lanes(const void *word)
{
    float value;
    memcpy(&value, word, sizeof value);
    return vf_bits(vf_splat(value));
}

INLINE balance weights_of(size_t weight)
{
    const vfloat zero = vf_splat(0.0f);
    const vfloat first = vf_splat(weight_table.rests[weight]), second = vf_splat(weight_table.fractions[weight]);
    return (balance){first, second, vf_less(zero, first), vf_less(zero, second)};
}

INLINE vfloat lane_of(vfloat a, size_t lane)
{
    return vf_from_bits(vi_spread_quads(vf_bits(a), lane));
}

/* Exactly 1 to 4, 6 or 8 bytes. */
INLINE uint64_t read_word(const uint8_t *at, size_t bytes)
{
    if (bytes == 3 || bytes == 6)
        return read_bytes(at, bytes / 3 * 2) | read_bytes(at + bytes / 3 * 2, bytes / 3) << bytes / 3 * 16;
    return read_bytes(at, bytes);
}

/* Exactly those, 12 or 16, and zeros after them. */
INLINE vint read_vector(const uint8_t *at, size_t bytes)
{
    return bytes == 16 ? vi_load(at)
                       : vp_words(read_word(at, bytes < 8 ? bytes : 8), bytes > 8 ? read_bytes(at + 8, 4) : 0);
}

/* Two texels of up to 8 bytes, one after the other. */
INLINE vint read_pair(const uint8_t *const at[2], size_t bytes, bool adjacent)
{
    if (adjacent)
        return read_vector(at[0], 2 * bytes);
    const uint64_t left = read_word(at[0], bytes), right = read_word(at[1], bytes);
    return bytes == 8 ? vp_words(left, right) : vp_words(left | right << 8 * bytes, right >> (64 - 8 * bytes));
}

/* One or two sRGB texels as an owned image keeps them, each in 8 bytes. A byte twice over is its 16-bit alpha. */
INLINE vint read_widened(const uint8_t *const at[2], size_t texels, size_t bytes, bool adjacent)
{
    uint16_t colors[6];
    UNROLL
    for (size_t n = 0; n < 6; n++)
        colors[n] = n / 3 < texels && n % 3 < bytes ? tmu_srgb_to_linear16[at[n / 3][n % 3]] : 0;
    const vint codes = bytes < 4 ? vi_splat(0) : texels == 1 ? read_vector(at[0], 4) : read_pair(at, 4, adjacent);
    return vp_with_colors(vp_bytes(codes, vp_words(0x0303ull << 48, 0x0707ull << 48)), colors);
}

INLINE vint in_order(const tmu_pixel_plan *plan, vint texels)
{
    return vp_bytes(texels, vi_load(plan->order));
}

/* UNIT times the average of two codes, as filter_row gives it for a batch. */
INLINE vfloat weigh_codes(pixel_kind kind, const tmu_pixel_plan *plan, vint texels, size_t across)
{
    const vint weights = word_in_lanes(weight_table.halves + across);
    vint codes = in_order(plan, texels);
    if (kind == PIXEL_BYTES)
        return vf_from_int(vh_dot(codes, weights));
    codes = vi_xor(kind == PIXEL_CODES ? vi_and(codes, vi_load(plan->kept)) : codes, vi_load(plan->flip));
    codes = kind == PIXEL_CODES ? vh_max(codes, vi_load(plan->least)) : codes;
    return vf_from_int(vi_add(vh_dot(codes, weights), vi_load(plan->excess)));
}

INLINE vfloat scale_pixel(const tmu_pixel_plan *plan, vfloat codes)
{
    return scale_by_parts(codes, vf_load(plan->high), vf_load(plan->low));
}

INLINE vfloat read_nearest_pixel(pixel_layout layout, const tmu_pixel_plan *plan, const uint8_t *at)
{
    const uint8_t *const taps[2] = {at, at};
    const vint texel =
        layout.kind == PIXEL_SRGB ? read_widened(taps, 1, layout.bytes, true) : read_vector(at, layout.bytes);
    if (layout.kind == PIXEL_FLOAT)
        return vf_from_bits(in_order(plan, texel));
    if (layout.kind == PIXEL_HALF)
        return half_at(in_order(plan, texel), 0);
    return scale_pixel(plan, weigh_codes(layout.kind, plan, texel, 0));
}

INLINE vfloat filter_pixel_row(pixel_layout layout, tap_care care, bool adjacent, const tmu_pixel_plan *plan,
                               const uint8_t *const at[2], size_t across)
{
    if (layout.kind == PIXEL_SRGB)
        return weigh_codes(layout.kind, plan, read_widened(at, 2, layout.bytes, adjacent), across);
    if (layout.kind < PIXEL_SRGB)
        return weigh_codes(layout.kind, plan, read_pair(at, layout.bytes, adjacent), across);
    const balance weights = weights_of(across);
    vfloat pair[2];
    if (layout.kind == PIXEL_HALF) {
        vf_from_halves(in_order(plan, read_pair(at, layout.bytes, adjacent)), pair);
    } else {
        pair[0] = read_nearest_pixel(layout, plan, at[0]);
        pair[1] = read_nearest_pixel(layout, plan, at[1]);
    }
    return filter_pair(TMU_MIX_AVERAGE, care, pair[0], pair[1], &weights);
}

/* Where the taps are `adjacent`, an infinite or NaN one of no weight gives NaN, and the caller must look for that. */
INLINE vfloat filter_pixel(pixel_layout layout, bool adjacent, const tmu_pixel_plan *plan, const pixel_taps *taps)
{
    const bool floats = layout.kind >= PIXEL_HALF;
    const tap_care care = floats && !adjacent ? TAPS_ANY : layout.kind == PIXEL_BYTES ? TAPS_EXACT : TAPS_FINITE;
    const tap_care care_across = layout.kind == PIXEL_HALF && adjacent ? TAPS_EXACT : care;
    const vfloat above = filter_pixel_row(layout, care_across, adjacent, plan, taps->at, taps->across);
    const vfloat below = filter_pixel_row(layout, care_across, adjacent, plan, taps->at + 2, taps->across);
    const balance down = weights_of(taps->down);
    const vfloat filtered = filter_pair(TMU_MIX_AVERAGE, care, above, below, &down);
    return floats ? filtered : scale_pixel(plan, filtered);
}

/* Depth compare has the four taps in the lanes, and its result in the first. Every sum is exact. */
INLINE vfloat compare_pixel(tmu_layout layout, bool linear, bool adjacent, const tmu_plan *plan, const pixel_taps *taps)
{
    const size_t bytes = layout.bytes < 4 ? layout.bytes : 4;
    uint64_t rows[2];
    UNROLL
    for (size_t row = 0; row < 2; row++) {
        const uint8_t *const *const at = taps->at + (linear ? 2 * row : 0);
        const bool whole = linear && adjacent && layout.bytes == 4;
        rows[row] = whole ? read_bytes(at[0], 8) : read_bytes(at[0], bytes) | read_bytes(at[linear], bytes) << 32;
    }
    const tmu_field field = field_of(layout, plan, 0);
    const texel depths = {{vp_words(rows[0], rows[1])}};
    const comparison rule = comparison_of(plan);
    const vfloat reference = settled_reference(plan->clamp_reference, vf_splat(taps->reference));
    const vfloat passed = compare(&rule, reference, value_of(layout, &field, decode(layout, &field, &depths, 0)));
    if (!linear)
        return passed;
    const balance across = weights_of(taps->across), down = weights_of(taps->down);
    const vfloat columns = filter_pair(TMU_MIX_AVERAGE, TAPS_EXACT, passed, vp_upper(passed), &down);
    return filter_pair(TMU_MIX_AVERAGE, TAPS_EXACT, columns, lane_of(columns, 1), &across);
}

INLINE vfloat with_ones(const tmu_pixel_plan *plan, vfloat values)
{
    return vf_from_bits(vi_or(vf_bits(values), vi_load(plan->ones)));
}

INLINE struct tmu_vec4 color_of(const tmu_pixel_plan *plan, vfloat values)
{
    const vfloat whole = with_ones(plan, values);
    const uint64_t halves[2] = {vp_low_word(vf_bits(whole)), vp_low_word(vf_bits(vp_upper(whole)))};
    struct tmu_vec4 color;
    memcpy(&color, halves, sizeof color);
    return color;
}

#endif
