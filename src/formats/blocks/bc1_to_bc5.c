/* BC1 to BC5 (S3TC and RGTC). The specification interpolates real numbers, so each palette entry is worked out as
 * an exact fraction and rounded once. */
#include "bits.h"
#include "blocks.h"

/* What a colour block means when its first colour is not the greater. */
typedef enum swapped_colors { STILL_FOUR_COLORS, THREE_AND_BLACK, THREE_AND_TRANSPARENT } swapped_colors;

/* A colour in units of 2^-24 of an 8-bit code, which is fine enough to round as the exact fraction does. Red and blue
 * are the two halves of one word. */
typedef struct fine_color {
    uint64_t red_blue, green;
} fine_color;

/* What one step of a component is worth in a sum of 2 or 3 colours. It is rounded up, as ties are. */
#define SHARE(bits, colors) ((UINT64_C(255) << 24) / ((((uint64_t)1 << (bits)) - 1) * (colors)) + 1)

INLINE fine_color share_of(uint32_t color, bool thirds)
{
    static const uint64_t shares[2][2] = {{SHARE(5, 2), SHARE(6, 2)}, {SHARE(5, 3), SHARE(6, 3)}};
    const uint64_t red_blue = field(color, 11, 5) | (uint64_t)field(color, 0, 5) << 32;
    return (fine_color){red_blue * shares[thirds][0], field(color, 5, 6) * shares[thirds][1]};
}

INLINE uint32_t mix_colors(fine_color first, uint64_t weight, fine_color second)
{
    const uint64_t red_blue = (weight * first.red_blue + second.red_blue + UINT64_C(0x0080000000800000)) >> 24;
    const uint64_t green = (weight * first.green + second.green + 0x800000) >> 24;
    return pack_rgba(red_blue & 255, (uint32_t)green, (uint32_t)(red_blue >> 32), 255);
}

/* Which kind of block comes next is hard to predict, so both take the same steps. */
static void decode_colors(const uint8_t *bytes, swapped_colors swapped, uint8_t *texels)
{
    const uint64_t block = load_little_endian(bytes);
    const bool thirds = (swapped == STILL_FOUR_COLORS) | (field(block, 0, 16) > field(block, 16, 16));
    const fine_color first = share_of(field(block, 0, 16), thirds), second = share_of(field(block, 16, 16), thirds);
    const uint32_t weight = 1u + thirds, black = pack_rgba(0, 0, 0, swapped == THREE_AND_BLACK ? 255 : 0);
    const uint32_t palette[4] = {mix_colors(first, weight, first), mix_colors(second, weight, second),
                                 mix_colors(first, weight, second),
                                 (mix_colors(second, 2, first) & (0u - thirds)) | black};
    UNROLL
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++) {
        uint32_t color = palette[field(block, 32 + 2 * texel, 2)];
        FORGET(color); /* else gcc builds vectors of them, which costs more than the stores that it saves */
        store_rgba(texels, texel, color);
    }
}

/* The two ends, and then the values that divide the way between them into `steps`. */
INLINE void fill_ramp(int32_t palette[8], int32_t end0, int32_t end1, int32_t steps, channel out)
{
    const int32_t range = out.is_signed ? 127 : 255;
    /* Both signed codes -127 and -128 are -1. */
    end0 = clamp(end0, -range, range);
    end1 = clamp(end1, -range, range);
    palette[0] = rescale(end0, range, channel_one(out));
    palette[1] = rescale(end1, range, channel_one(out));
    UNROLL
    for (int32_t step = 1; step < steps; step++)
        palette[step + 1] = rescale((steps - step) * end0 + step * end1, steps * range, channel_one(out));
}

/* BC4, each half of BC5, and BC3's alpha. */
INLINE void decode_ramp(const uint8_t *bytes, channel out)
{
    const uint64_t block = load_little_endian(bytes);
    const int32_t end0 = out.is_signed ? sign_extend(bytes[0], 8) : bytes[0];
    const int32_t end1 = out.is_signed ? sign_extend(bytes[1], 8) : bytes[1];
    int32_t palette[8] = {[6] = out.is_signed ? -channel_one(out) : 0, [7] = channel_one(out)};
    if (end0 > end1)
        fill_ramp(palette, end0, end1, 7, out);
    else
        fill_ramp(palette, end0, end1, 5, out);
    UNROLL
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++)
        store_channel(out, texel, palette[field(block, 16 + 3 * texel, 3)]);
}

INLINE void decode_ramps(const uint8_t *block, size_t count, bool is_signed, uint8_t *texels)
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
    UNROLL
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
