/* Averages texels whose weights differ or whose components are not bytes. A lane holds one word of the results. */
#ifndef TMU_SIMD_KERNELS_WEIGHTED_MEANS_H
#define TMU_SIMD_KERNELS_WEIGHTED_MEANS_H

#include "mean.h"
#include "means.h"
#include "vector/wide.h"

enum { HALF_MANTISSA_BITS = 10, FLOAT_MANTISSA_BITS = 23, FLOAT_BIAS = 127, FLOAT_EXPONENT = 0x7F800000 };

/* The words at byte `at` of one column of one row. `paired` is the mean's own, as a constant where that pays. */
INLINE vint load_column(const tmu_weighted_mean *mean, size_t paired, size_t row, size_t column, size_t at)
{
    if (!paired)
        return vi_load(mean->rows[row] + mean->column_starts[column] + at);
    const uint8_t *const words = mean->rows[row] + column * paired + at + (LANES > 1 ? at : at & (0 - paired));
    return vi_alternate(vi_load(words), vi_load(words + sizeof(vint)), paired);
}

/* The weights of three columns, for the texels of `size` that hold byte `at` of each lane's word; the third is 0 in an
 * even row. Lanes beyond the row's end get its last ones, so that their means stay in range. */
INLINE void weights_along(const tmu_weighted_mean *mean, size_t size, size_t at, vint weights[3])
{
    static const int32_t lane_bytes[16] = {0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60};
    const int32_t odd = mean->odd_results != 0, n = odd ? (int32_t)mean->odd_results : 1;
    const vint byte = vi_plus(vi_load(lane_bytes), (int32_t)at);
    const vint texel =
        KNOWN(size == 4) ? vi_shr(byte, 2) : vi_shr(vi_mul(byte, vi_splat((int32_t)(0xFFFF / size + 1))), 16);
    const vint j = vi_min(vi_plus(texel, (int32_t)mean->first), vi_splat(n - 1));
    weights[0] = vi_sub(vi_splat(n), j);
    weights[1] = vi_splat(n);
    weights[2] = vi_plus(j, odd);
}

INLINE int32_t mantissa_bits(const tmu_mean_field *field, tmu_codec codec)
{
    return codec == TMU_CODEC_HALF ? HALF_MANTISSA_BITS : field->bits - 5;
}

INLINE vdouble number_of(const tmu_weighted_mean *mean, const tmu_mean_field *field, tmu_codec codec, vint words)
{
    const vint top = vi_shl(words, 32 - field->shift - field->bits), code = vi_shr(top, 32 - field->bits);
    vfloat halves[2];
    switch (codec) {
    case TMU_CODEC_UNSIGNED:
        return vd_from_int(code);
    case TMU_CODEC_SIGNED:
        return vd_from_int(vi_max(vi_shr_signed(top, 32 - field->bits), vi_splat(field->least)));
    case TMU_CODEC_SRGB:
        return vd_from_int(look_up_words(mean->to_light, code));
    case TMU_CODEC_HALF:
        vf_from_halves(words, halves);
        return vd_from_float(halves[field->shift != 0]);
    case TMU_CODEC_SMALL_FLOAT:
        vf_from_halves(vi_shl(code, HALF_MANTISSA_BITS - mantissa_bits(field, codec)), halves);
        return vd_from_float(halves[0]);
    default:
        return vd_from_float(vf_from_bits(words));
    }
}

/* A float with five bits of exponent. The value is scaled until its last bit is worth 1, and rounded to a whole number;
 * the implicit one, like a carry from the rounding, then adds to the exponent. */
INLINE vint small_float_of(vdouble value, int32_t mantissa)
{
    const int32_t least = (FLOAT_BIAS - 14) << FLOAT_MANTISSA_BITS, infinity = 31 << mantissa;
    const vfloat near = vd_to_float(value);
    const vint exponent = vi_max(vi_mask(vf_bits(near), FLOAT_EXPONENT), vi_splat(least));
    const vint scale =
        vi_sub(vi_splat((int32_t)((uint32_t)(2 * FLOAT_BIAS + mantissa) << FLOAT_MANTISSA_BITS)), exponent);
    const vdouble whole = vd_plus(vd_plus(vd_mul(value, vd_from_float(vf_from_bits(scale))), 0x1.8p52), -0x1.8p52);
    const vint finite =
        vi_add(vi_abs(vd_to_int(whole)), vi_shr(vi_plus(exponent, -least), FLOAT_MANTISSA_BITS - mantissa));
    const vint magnitude = vi_select(vi_equal(exponent, vi_splat(FLOAT_EXPONENT)), vi_splat(infinity), finite);
    const vint sign = vi_shl(vi_shr(vf_bits(near), 31), mantissa + 5);
    return vi_select(vf_equal(near, near), vi_or(magnitude, sign), vi_splat(infinity | 1 << (mantissa - 1)));
}

INLINE vint code_of(const tmu_weighted_mean *mean, const tmu_mean_field *field, tmu_codec codec, vdouble value)
{
    const vfloat near = vd_to_float(value);
    switch (codec) {
    case TMU_CODEC_UNSIGNED:
        return vd_to_int(vd_plus(value, 0.5));
    case TMU_CODEC_SIGNED: /* Counting from the lowest code makes the conversion round down. */
        return vi_mask(vi_plus(vd_to_int(vd_plus(vd_plus(value, -field->least), 0.5)), field->least),
                       (1 << field->bits) - 1);
    case TMU_CODEC_SRGB:
        return code_of_light(mean->buckets, vd_to_int(value));
    case TMU_CODEC_FLOAT:
        return vi_select(vf_equal(near, near), vf_bits(near), vi_splat(0x7FC00000));
    default:
        return small_float_of(value, mantissa_bits(field, codec));
    }
}

/* How the texels under a result are weighed. A constant, so that the usual square has no loop and no product. */
typedef enum mean_shape { MEAN_SQUARE, MEAN_EVEN, MEAN_ODD } mean_shape;

INLINE bool is_square(const tmu_weighted_mean *mean)
{
    return !mean->odd_results && mean->columns == 2 && mean->row_count == 2;
}

INLINE vdouble sum_column(const tmu_weighted_mean *mean, const tmu_mean_field *field, tmu_codec codec, mean_shape shape,
                          size_t column, size_t at)
{
    if (shape == MEAN_SQUARE)
        return vd_add(number_of(mean, field, codec, load_column(mean, mean->paired, 0, column, at)),
                      number_of(mean, field, codec, load_column(mean, mean->paired, 1, column, at)));
    vdouble sum = vd_splat(-0.0); /* which keeps the sign of either zero */
    for (size_t row = 0; row < mean->row_count; row++) {
        const vdouble value = number_of(mean, field, codec, load_column(mean, mean->paired, row, column, at));
        sum = vd_add(sum, vd_mul(value, vd_splat(mean->row_weights[row])));
    }
    return sum;
}

/* One field of the words at byte `at`, in its place. */
INLINE vint mean_of_field(const tmu_weighted_mean *mean, const tmu_mean_field *field, tmu_codec codec, mean_shape shape,
                          size_t at)
{
    vdouble sum = sum_column(mean, field, codec, shape, 0, at);
    if (shape == MEAN_SQUARE) {
        sum = vd_add(sum, sum_column(mean, field, codec, shape, 1, at));
    } else if (shape == MEAN_EVEN) {
        for (size_t column = 1; column < mean->columns; column++)
            sum = vd_add(sum, sum_column(mean, field, codec, shape, column, at));
    } else {
        vint weights[3];
        weights_along(mean, mean->texel_bytes, at + (size_t)field->shift / 8, weights);
        sum = vd_mul(sum, vd_from_int(weights[0]));
        UNROLL
        for (size_t column = 1; column < 3; column++)
            sum = vd_add(sum, vd_mul(sum_column(mean, field, codec, shape, column, at), vd_from_int(weights[column])));
    }
    const vdouble value = shape == MEAN_SQUARE ? vd_mul(sum, vd_splat(0.25)) : vd_div(sum, vd_splat(mean->total));
    return vi_shl(code_of(mean, field, codec, value), field->shift);
}

INLINE void add_field(const tmu_weighted_mean *restrict mean, tmu_mean_field field, tmu_codec codec, size_t from,
                      size_t to, uint8_t *restrict results)
{
#define EACH_WORD(shape)                                \
    for (size_t at = from; at < to; at += sizeof(vint)) \
    vi_store(results + at, vi_or(vi_load(results + at), mean_of_field(mean, &field, codec, shape, at)))
    if (mean->odd_results)
        EACH_WORD(MEAN_ODD);
    else if (is_square(mean))
        EACH_WORD(MEAN_SQUARE);
    else
        EACH_WORD(MEAN_EVEN);
#undef EACH_WORD
}

/* Makes the results' bytes between `from` and `to`. */
OUTLINE void average_exactly(const tmu_weighted_mean *mean, size_t from, size_t to, uint8_t *results)
{
    for (size_t at = from; at < to; at += sizeof(vint))
        vi_store(results + at, vi_splat(0));
    for (const tmu_mean_field *field = mean->fields; field < mean->fields + mean->field_count; field++) {
        if (field->codec == TMU_CODEC_UNSIGNED)
            add_field(mean, *field, TMU_CODEC_UNSIGNED, from, to, results);
        else
            add_field(mean, *field, field->codec, from, to, results);
    }
}

/* ---- Unsigned bytes, in single precision ---- */

/* The rows' weights must fit the dot product's signed halves. */
INLINE bool can_estimate(const tmu_weighted_mean *mean)
{
    return mean->field_count == 4 && mean->fields[0].bits == 8 && mean->fields[0].codec == TMU_CODEC_UNSIGNED &&
           mean->row_count <= 3 && (mean->columns == 2 || mean->odd_results);
}

/* The exact sums of each of a word's bytes, down three rows. `weights` has the first two rows', then the third's as the
 * low half and as the high one. */
INLINE void sum_bytes(const tmu_weighted_mean *mean, size_t paired, const vint weights[3], size_t column, size_t at,
                      vfloat sums[4])
{
    const vint a = load_column(mean, paired, 0, column, at), b = load_column(mean, paired, 1, column, at);
    const vint pairs[2] = {vh_lows(a, b), vh_highs(a, b)}, last = load_column(mean, paired, 2, column, at);
    UNROLL
    for (size_t n = 0; n < 4; n++) {
        const vint two = n % 2 ? vh_shr(pairs[n / 2], 8) : vi_mask(pairs[n / 2], LOW_BYTES);
        const vint one = n % 2 ? vh_shr(last, 8) : vi_mask(last, LOW_BYTES);
        sums[n] = vf_from_int(vi_add(vh_dot(two, weights[0]), vh_dot(one, weights[1 + n / 2])));
    }
}

/* Each mean is added to 512.5 and a margin of 2^-12, which leaves its code above 14 bits of fraction. It is off by less
 * than the margin, fused or not, so the code is right unless the fraction is below twice that. */
INLINE void estimate_bytes(const tmu_weighted_mean *restrict mean, size_t paired, size_t size, size_t bytes,
                           uint8_t *restrict results)
{
    enum { FRACTION_BITS = 14, SURE = (1 << FRACTION_BITS) - 8 };
    const uint32_t *const w = mean->row_weights;
    const vint down[3] = {vi_splat((int32_t)(w[0] | w[1] << 16)), vi_splat((int32_t)w[2]),
                          vi_splat((int32_t)(w[2] << 16))};
    const vfloat inverse = vf_splat((float)(1 / mean->total));
    /* The third column is the first, one texel on. */
    _Alignas(64) float firsts[4][(TMU_MEAN_COLUMN_BYTES + 128) / 4];
    vfloat sums[4];
    for (size_t at = 0; at < bytes + sizeof(vint) + size; at += sizeof(vint)) {
        sum_bytes(mean, paired, down, 0, at, sums);
        UNROLL
        for (size_t n = 0; n < 4; n++)
            vf_store(firsts[n] + at / 4, sums[n]);
    }
    for (size_t at = 0; at < bytes; at += sizeof(vint)) {
        vint packed = vi_splat(0), fraction = vi_splat(SURE);
        sum_bytes(mean, paired, down, 1, at, sums);
        UNROLL
        for (size_t n = 0; n < 4; n++) {
            const vfloat columns[3] = {vf_load(firsts[n] + at / 4), sums[n],
                                       vf_load(firsts[(n + size) % 4] + (at + n + size) / 4)};
            vint along[3];
            weights_along(mean, size, at + (size == 4 ? 0 : n), along);
            vfloat sum = vf_splat(512.5f + 0x1p-12f);
            UNROLL
            for (size_t c = 0; c < 3; c++)
                sum = vf_exact_mul_add(columns[c], vf_mul(vf_from_int(along[c]), inverse), sum);
            fraction = vi_min(fraction, vi_mask(vf_bits(sum), SURE));
            packed = vi_or(packed, vi_shl(vi_mask(vi_shr(vf_bits(sum), FRACTION_BITS), 0xFF), 8 * (int32_t)n));
        }
        vi_store(results + at, packed);
        if (RARELY(vm_any(vi_equal(fraction, vi_splat(0)))))
            average_exactly(mean, at, at + sizeof(vint), results);
    }
}

/* ---- Squares of halves, in single precision ---- */

/* Four finite halves add up exactly if the exponents of those that are not zero differ by 11 at most. */
INLINE bool add_up_exactly(const vint words[4])
{
    const vint signs = vi_splat(INT32_MIN + 0x8000), magnitudes = vi_splat(0x7FFF7FFF);
    const vint limit = vi_splat((11 << HALF_MANTISSA_BITS) * 0x10001);
    vint most = vi_splat(0), below = limit; /* 0x8000 less the least; from this start, no half borrows */
    UNROLL
    for (size_t n = 0; n < 4; n++) {
        const vint magnitude = vi_and(words[n], magnitudes);
        most = vh_max(most, magnitude);
        below = vh_max(below, vi_sub(signs, magnitude));
    }
    const vint spread = vi_sub(vi_add(most, below), limit);
    return !vi_any(vi_and(vi_or(spread, vi_plus(most, 0x04000400)), signs));
}

INLINE void average_half_squares(const tmu_weighted_mean *restrict mean, size_t paired, size_t bytes,
                                 uint8_t *restrict results)
{
    for (size_t at = 0; at < bytes; at += sizeof(vint)) {
        vint words[4];
        vfloat values[4][2], means[2];
        UNROLL
        for (size_t n = 0; n < 4; n++) {
            words[n] = load_column(mean, paired, n % 2, n / 2, at);
            vf_unpack_halves(words[n], values[n]);
        }
        UNROLL
        for (size_t n = 0; n < 2; n++)
            means[n] = vf_scale(vf_add(vf_add(values[0][n], values[1][n]), vf_add(values[2][n], values[3][n])), 0.25f);
        vi_store(results + at, vf_pack_halves(means[0], means[1]));
        if (RARELY(!add_up_exactly(words)))
            average_exactly(mean, at, at + sizeof(vint), results);
    }
}

static void average_words(const tmu_weighted_mean *mean, size_t bytes, uint8_t *results)
{
    const bool half_squares = mean->fields[0].codec == TMU_CODEC_HALF && is_square(mean);
    if (half_squares && mean->paired == 8)
        average_half_squares(mean, 8, bytes, results);
    else if (half_squares)
        average_half_squares(mean, mean->paired, bytes, results);
    else if (!can_estimate(mean))
        average_exactly(mean, 0, bytes, results);
    else if (mean->paired == 4)
        estimate_bytes(mean, 4, 4, bytes, results);
    else
        estimate_bytes(mean, 0, mean->texel_bytes, bytes, results);
}

#endif
