/* BC1 to BC5 (S3TC and RGTC). The specification interpolates real numbers, so each palette entry is worked out as
 * an exact fraction and rounded once. */
#include "bits.h"
#include "blocks.h"

/* What a colour block means when its first colour is not the greater. */
typedef enum swapped_colors { STILL_FOUR_COLORS, THREE_AND_BLACK, THREE_AND_TRANSPARENT } swapped_colors;

FOLDED uint32_t mix_component(uint64_t block, uint32_t first, uint32_t bits, uint32_t weight0, uint32_t weight1)
{
    const uint32_t sum = weight0 * field(block, first, bits) + weight1 * field(block, first + 16, bits);
    return (uint32_t)rescale((int32_t)sum, (int32_t)((weight0 + weight1) * ((1u << bits) - 1)), 255);
}

FOLDED uint32_t mix_colors(uint64_t block, uint32_t weight0, uint32_t weight1)
{
    return pack_rgba(mix_component(block, 11, 5, weight0, weight1), mix_component(block, 5, 6, weight0, weight1),
                     mix_component(block, 0, 5, weight0, weight1), 255);
}

static void decode_colors(const uint8_t *bytes, swapped_colors swapped, uint8_t *texels)
{
    const uint64_t block = load_little_endian(bytes);
    uint32_t palette[4] = {mix_colors(block, 1, 0), mix_colors(block, 0, 1)};
    if (swapped == STILL_FOUR_COLORS || field(block, 0, 16) > field(block, 16, 16)) {
        palette[2] = mix_colors(block, 2, 1);
        palette[3] = mix_colors(block, 1, 2);
    } else {
        palette[2] = mix_colors(block, 1, 1);
        palette[3] = pack_rgba(0, 0, 0, swapped == THREE_AND_BLACK ? 255 : 0);
    }
    UNROLLED
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++)
        store_rgba(texels, texel, palette[field(block, 32 + 2 * texel, 2)]);
}

/* The two ends, and then the values that divide the way between them into `steps`. */
FOLDED void fill_ramp(int32_t palette[8], int32_t end0, int32_t end1, int32_t steps, channel out)
{
    const int32_t range = out.is_signed ? 127 : 255;
    /* Both signed codes -127 and -128 are -1. */
    end0 = clamp(end0, -range, range);
    end1 = clamp(end1, -range, range);
    palette[0] = rescale(end0, range, channel_one(out));
    palette[1] = rescale(end1, range, channel_one(out));
    UNROLLED
    for (int32_t step = 1; step < steps; step++)
        palette[step + 1] = rescale((steps - step) * end0 + step * end1, steps * range, channel_one(out));
}

/* BC4, each half of BC5, and BC3's alpha. */
FOLDED void decode_ramp(const uint8_t *bytes, channel out)
{
    const uint64_t block = load_little_endian(bytes);
    const int32_t end0 = out.is_signed ? sign_extend(bytes[0], 8) : bytes[0];
    const int32_t end1 = out.is_signed ? sign_extend(bytes[1], 8) : bytes[1];
    int32_t palette[8] = {[6] = out.is_signed ? -channel_one(out) : 0, [7] = channel_one(out)};
    if (end0 > end1)
        fill_ramp(palette, end0, end1, 7, out);
    else
        fill_ramp(palette, end0, end1, 5, out);
    UNROLLED
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++)
        store_channel(out, texel, palette[field(block, 16 + 3 * texel, 3)]);
}

FOLDED void decode_ramps(const uint8_t *block, size_t count, bool is_signed, uint8_t *texels)
{
    for (size_t index = 0; index < count; index++)
        decode_ramp(block + 8 * index, channel16(texels, index, count, is_signed));
}

void tmu_decode_bc1_rgb(const uint8_t *block, uint8_t *texels)
{
    decode_colors(block, THREE_AND_BLACK, texels);
}

void tmu_decode_bc1_rgba(const uint8_t *block, uint8_t *texels)
{
    decode_colors(block, THREE_AND_TRANSPARENT, texels);
}

void tmu_decode_bc2(const uint8_t *block, uint8_t *texels)
{
    const uint64_t alphas = load_little_endian(block);
    decode_colors(block + 8, STILL_FOUR_COLORS, texels);
    UNROLLED
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++)
        store_channel(alpha_of(texels), texel, (int32_t)replicate(field(alphas, 4 * texel, 4), 4));
}

void tmu_decode_bc3(const uint8_t *block, uint8_t *texels)
{
    decode_colors(block + 8, STILL_FOUR_COLORS, texels);
    decode_ramp(block, alpha_of(texels));
}

void tmu_decode_bc4_unorm(const uint8_t *block, uint8_t *texels)
{
    decode_ramps(block, 1, false, texels);
}

void tmu_decode_bc4_snorm(const uint8_t *block, uint8_t *texels)
{
    decode_ramps(block, 1, true, texels);
}

void tmu_decode_bc5_unorm(const uint8_t *block, uint8_t *texels)
{
    decode_ramps(block, 2, false, texels);
}

void tmu_decode_bc5_snorm(const uint8_t *block, uint8_t *texels)
{
    decode_ramps(block, 2, true, texels);
}
