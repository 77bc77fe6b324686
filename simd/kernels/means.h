/* Averages texels of 8-bit components, for resolves and for mips. Every sum is exact, so their order is free. */
#ifndef TMU_SIMD_KERNELS_MEANS_H
#define TMU_SIMD_KERNELS_MEANS_H

#include "engine.h"
#include "vector/common.h"

/* A lane holds one texel. Its sums are kept in planes: one for each component in linear light, or else two, with
 * a component in each 16-bit half. The slack takes the vector that a short run's last pair of vectors lacks. */
enum { LIGHT_PLANES = 4, CODE_PLANES = 2, PLANE_LENGTH = TMU_MEAN_TEXELS + LANES, LOW_BYTES = 0x00FF00FF };
typedef uint32_t mean_plane[PLANE_LENGTH];

INLINE vint look_up_words(const uint32_t *table, vint index)
{
    uint32_t offsets[LANES];
    vi_store(offsets, vi_shl(index, 2));
    return vi_gather((const uint8_t *)table, offsets, sizeof *table);
}

INLINE vint code_of_light(const uint32_t *buckets, vint light)
{
    const vint bucket = look_up_words(buckets, vi_shr(light, TMU_LIGHT_STEP_BITS));
    return vi_shr(vi_add(bucket, vi_mask(light, (1 << TMU_LIGHT_STEP_BITS) - 1)), TMU_LIGHT_STEP_BITS);
}

INLINE vint plane_of_texels(const tmu_mean *mean, bool light, vint texels, int32_t plane)
{
    if (light) {
        const vint codes = vi_mask(vi_shr(texels, 8 * plane), 0xFF);
        return plane < 3 && plane < (int32_t)mean->bytes ? look_up_words(mean->to_light, codes) : codes;
    }
    const vint codes = vi_mask(vi_shr(vi_xor(texels, vi_splat(mean->flip)), 8 * plane), LOW_BYTES);
    return vh_max(codes, vi_splat(mean->least * 0x00010001));
}

/* The rounded means of 2^shift texels, in the bytes that the plane stands for. */
INLINE vint texels_of_plane(const tmu_mean *mean, bool light, vint sums, int32_t plane, int32_t shift)
{
    if (light && plane < 3)
        return vi_shl(code_of_light(mean->buckets, vi_shr(sums, shift)), 8 * plane);
    const vint rounded = vi_plus(sums, ((1 << shift) >> 1) * 0x00010001);
    return vi_shl(vi_mask(vi_shr(rounded, shift), LOW_BYTES), 8 * plane);
}

INLINE void spread_texels(uint32_t *words, const uint8_t *texels, size_t count, size_t bytes)
{
    for (size_t i = 0; i < count; i++) {
        const uint8_t *texel = texels + i * bytes;
        words[i] =
            bytes == 3 ? (uint32_t)read_bytes(texel, 2) | (uint32_t)texel[2] << 16 : (uint32_t)read_bytes(texel, bytes);
    }
}

/* A row as whole vectors of words: itself if it is that already, else a copy in `words`. */
static const uint8_t *row_as_words(const uint8_t *row, size_t count, size_t bytes, uint32_t *words)
{
    if (bytes == 4 && count % LANES == 0)
        return row;
    vi_store(words + count, vi_splat(0));
    if (bytes == 1)
        spread_texels(words, row, count, 1);
    else if (bytes == 2)
        spread_texels(words, row, count, 2);
    else if (bytes == 3)
        spread_texels(words, row, count, 3);
    else
        spread_texels(words, row, count, 4);
    return (const uint8_t *)words;
}

INLINE void pack_texels(uint8_t *texels, const uint32_t *words, size_t count, size_t bytes)
{
    for (size_t i = 0; i < count; i++)
        memcpy(texels + i * bytes, words + i, bytes);
}

static void store_words(uint8_t *texels, const uint32_t *words, size_t count, size_t bytes)
{
    if (bytes == 1)
        pack_texels(texels, words, count, 1);
    else if (bytes == 2)
        pack_texels(texels, words, count, 2);
    else if (bytes == 3)
        pack_texels(texels, words, count, 3);
    else
        memcpy(texels, words, count * bytes);
}

INLINE void add_row(const tmu_mean *mean, bool light, bool first, const uint8_t *row, size_t count, mean_plane *sums)
{
    const int32_t planes = light ? LIGHT_PLANES : CODE_PLANES;
    for (size_t i = 0; i < count; i += LANES) {
        const vint texels = vi_load(row + i * sizeof(uint32_t));
        UNROLL
        for (int32_t plane = 0; plane < planes; plane++) {
            const vint values = plane_of_texels(mean, light, texels, plane);
            vi_store(sums[plane] + i, first ? values : vi_add(values, vi_load(sums[plane] + i)));
        }
    }
}

/* Halves a plane of `count` sums, which is padded with zeros to whole vectors and stays so. */
INLINE void add_neighbours(uint32_t *sums, size_t count)
{
    vi_store(sums + (count + LANES - 1) / LANES * LANES, vi_splat(0));
    for (size_t i = 0; i < count / 2; i += LANES)
        vi_store(sums + i, vi_add_pairs(vi_load(sums + 2 * i), vi_load(sums + 2 * i + LANES)));
}

INLINE void average_planes(const tmu_mean *given, bool light, size_t count, uint8_t *results)
{
    /* A copy, which the stores below cannot alias. */
    const tmu_mean mean = *given;
    const int32_t planes = light ? LIGHT_PLANES : CODE_PLANES;
    _Alignas(64) mean_plane sums[LIGHT_PLANES], words;
    const size_t texels = count * mean.step;
    add_row(&mean, light, true, row_as_words(mean.rows[0], texels, mean.bytes, words), texels, sums);
    for (uint32_t row = 1; row < mean.row_count; row++)
        add_row(&mean, light, false, row_as_words(mean.rows[row], texels, mean.bytes, words), texels, sums);

    int32_t shift = (int32_t)mean.row_count / 2;
    for (size_t left = texels; left > count; left /= 2, shift++)
        for (int32_t plane = 0; plane < planes; plane++)
            add_neighbours(sums[plane], left);

    for (size_t i = 0; i < count; i += LANES) {
        vint packed = vi_splat(light ? 0 : mean.flip);
        UNROLL
        for (int32_t plane = 0; plane < planes; plane++)
            packed = vi_xor(packed, texels_of_plane(&mean, light, vi_load(sums[plane] + i), plane, shift));
        vi_store(words + i, packed);
    }
    store_words(results, words, count, mean.bytes);
}

static void average_bytes(const tmu_mean *mean, size_t count, uint8_t *results)
{
    if (mean->to_light)
        average_planes(mean, true, count, results);
    else
        average_planes(mean, false, count, results);
}

#endif
