/* ETC2's colour blocks, and the EAC blocks that hold its alpha or 11-bit channels. Both are big-endian words, and
 * count their texels column by column. */
#include "bits.h"
#include "blocks.h"

typedef struct rgb {
    int32_t r, g, b;
} rgb;

/* The small and the large step of each table. */
static const int32_t intensities[8][2] = {{2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}};

static const int32_t distances[8] = {3, 6, 11, 16, 23, 32, 41, 64};

/* The positive modifiers of each table. The negative ones, which come first, are -1 - these. */
static const uint8_t eac_modifiers[16][4] = {
    {2, 5, 8, 14}, {2, 6, 9, 12}, {1, 4, 7, 12}, {1, 3, 5, 12}, {2, 5, 7, 11}, {2, 6, 8, 10},
    {3, 6, 7, 10}, {2, 4, 7, 10}, {1, 5, 7, 9},  {1, 4, 7, 9},  {1, 3, 7, 9},  {1, 4, 6, 9},
    {2, 3, 6, 9},  {0, 1, 2, 9},  {3, 5, 7, 8},  {2, 4, 6, 8},
};

/* A block's place for the texel that is number `texel` row by row. */
static inline uint32_t by_column(uint32_t texel)
{
    return texel % 4 * 4 + texel / 4;
}

INLINE rgb widen(uint32_t r, uint32_t g, uint32_t b, uint32_t bits, uint32_t green_bits)
{
    return (rgb){(int32_t)replicate(r, bits), (int32_t)replicate(g, green_bits), (int32_t)replicate(b, bits)};
}

/* A colour of three 4-bit fields, `spacing` bits apart. */
INLINE rgb color444(uint64_t block, uint32_t blue, uint32_t spacing)
{
    return widen(field(block, blue + 2 * spacing, 4), field(block, blue + spacing, 4), field(block, blue, 4), 4, 4);
}

INLINE uint32_t brighten(rgb color, int32_t step)
{
    return pack_rgba((uint32_t)clamp(color.r + step, 0, 255), (uint32_t)clamp(color.g + step, 0, 255),
                     (uint32_t)clamp(color.b + step, 0, 255), 255);
}

/* Gives each texel one of four paint colours: the second four where `second_half` has its bit, row by row. */
static void paint(uint64_t block, uint32_t colors[8], uint32_t second_half, bool opaque, uint8_t *texels)
{
    if (!opaque)
        colors[2] = colors[6] = 0;
    UNROLL
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++) {
        const uint32_t index = 2 * field(block, 16 + by_column(texel), 1) + field(block, by_column(texel), 1);
        store_rgba(texels, texel, colors[4 * field(second_half, texel, 1) + index]);
    }
}

/* The individual and differential modes. */
static void decode_halves(uint64_t block, const rgb bases[2], bool opaque, uint8_t *texels)
{
    enum { RIGHT_HALF = 0xCCCC, LOWER_HALF = 0xFF00 };
    uint32_t colors[8];
    for (size_t half = 0; half < 2; half++) {
        const int32_t *steps = intensities[field(block, half ? 34 : 37, 3)];
        colors[4 * half] = brighten(bases[half], opaque ? steps[0] : 0);
        colors[4 * half + 1] = brighten(bases[half], steps[1]);
        colors[4 * half + 2] = brighten(bases[half], -steps[0]);
        colors[4 * half + 3] = brighten(bases[half], -steps[1]);
    }
    paint(block, colors, field(block, 32, 1) ? LOWER_HALF : RIGHT_HALF, opaque, texels);
}

static void decode_t(uint64_t block, bool opaque, uint8_t *texels)
{
    const uint32_t red = field(block, 59, 2) << 2 | field(block, 56, 2);
    const rgb first = widen(red, field(block, 52, 4), field(block, 48, 4), 4, 4);
    const rgb second = color444(block, 36, 4);
    const int32_t distance = distances[field(block, 34, 2) << 1 | field(block, 32, 1)];
    uint32_t colors[8] = {brighten(first, 0), brighten(second, distance), brighten(second, 0),
                          brighten(second, -distance)};
    paint(block, colors, 0, opaque, texels);
}

static void decode_h(uint64_t block, bool opaque, uint8_t *texels)
{
    const uint32_t code = field(block, 56, 7) << 5 | field(block, 51, 2) << 3 | field(block, 47, 3);
    const rgb first = color444(code, 0, 4);
    const rgb second = color444(block, 35, 4);
    /* The order of the two colours is the distance's lowest bit. */
    const uint32_t ordered = code >= field(block, 35, 12);
    const int32_t distance = distances[field(block, 34, 1) << 2 | field(block, 32, 1) << 1 | ordered];
    uint32_t colors[8] = {brighten(first, distance), brighten(first, -distance), brighten(second, distance),
                          brighten(second, -distance)};
    paint(block, colors, 0, opaque, texels);
}

static inline uint32_t on_plane(int32_t origin, int32_t right, int32_t below, int32_t texel)
{
    return (uint32_t)clamp(texel % 4 * (right - origin) + texel / 4 * (below - origin) + 4 * origin + 2, 0, 1023) / 4;
}

static void decode_planar(uint64_t block, uint8_t *texels)
{
    const uint32_t green = field(block, 56, 1) << 6 | field(block, 49, 6);
    const uint32_t blue = field(block, 48, 1) << 5 | field(block, 43, 2) << 3 | field(block, 39, 3);
    const uint32_t right_red = field(block, 34, 5) << 1 | field(block, 32, 1);
    const rgb origin = widen(field(block, 57, 6), green, blue, 6, 7);
    const rgb right = widen(right_red, field(block, 25, 7), field(block, 19, 6), 6, 7);
    const rgb below = widen(field(block, 13, 6), field(block, 6, 7), field(block, 0, 6), 6, 7);
    for (int32_t texel = 0; texel < BLOCK_TEXELS; texel++) {
        store_rgba(texels, (size_t)texel,
                   pack_rgba(on_plane(origin.r, right.r, below.r, texel), on_plane(origin.g, right.g, below.g, texel),
                             on_plane(origin.b, right.b, below.b, texel), 255));
    }
}

/* A 5-bit component plus its 3-bit offset. Above 31, by overflow either way, it selects another mode. */
static inline uint32_t offset_component(uint64_t block, uint32_t first)
{
    return field(block, first + 3, 5) + (uint32_t)sign_extend(field(block, first, 3), 3);
}

/* With punch-through alpha, the bit that would select the individual mode says whether the block is opaque. */
static void decode_colors(const uint8_t *bytes, bool punch_through, uint8_t *texels)
{
    const uint64_t block = load_big_endian(bytes);
    const bool mode_bit = field(block, 33, 1);
    const bool opaque = mode_bit || !punch_through;
    const uint32_t r = offset_component(block, 56);
    const uint32_t g = offset_component(block, 48);
    const uint32_t b = offset_component(block, 40);
    if (!mode_bit && !punch_through) {
        decode_halves(block, (rgb[]){color444(block, 44, 8), color444(block, 40, 8)}, true, texels);
    } else if (r > 31) {
        decode_t(block, opaque, texels);
    } else if (g > 31) {
        decode_h(block, opaque, texels);
    } else if (b > 31) {
        decode_planar(block, texels);
    } else {
        const rgb first = widen(field(block, 59, 5), field(block, 51, 5), field(block, 43, 5), 5, 5);
        decode_halves(block, (rgb[]){first, widen(r, g, b, 5, 5)}, opaque, texels);
    }
}

/* An 8-bit alpha, or an 11-bit value rounded to 16 bits. */
INLINE int32_t eac_value(uint8_t base, int32_t multiplier, int32_t modifier, channel out)
{
    if (out.bytes == 1)
        return clamp(base + multiplier * modifier, 0, 255);
    const int32_t step = (multiplier ? 8 * multiplier : 1) * modifier;
    if (out.is_signed)
        return rescale(clamp(8 * clamp(sign_extend(base, 8), -127, 127) + step, -1023, 1023), 1023, channel_one(out));
    return rescale(clamp(8 * base + 4 + step, 0, 2047), 2047, channel_one(out));
}

INLINE void decode_eac(const uint8_t *bytes, channel out)
{
    const uint64_t block = load_big_endian(bytes);
    const int32_t multiplier = (int32_t)field(block, 52, 4);
    const uint8_t *modifiers = eac_modifiers[field(block, 48, 4)];
    int32_t palette[8];
    for (size_t i = 0; i < 4; i++) {
        palette[i] = eac_value(bytes[0], multiplier, -1 - modifiers[i], out);
        palette[i + 4] = eac_value(bytes[0], multiplier, modifiers[i], out);
    }
    UNROLL
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++)
        store_channel(out, texel, palette[field(block, 45 - 3 * by_column(texel), 3)]);
}

INLINE void decode_eac11(const uint8_t *block, size_t count, bool is_signed, uint8_t *texels)
{
    for (size_t index = 0; index < count; index++)
        decode_eac(block + 8 * index, channel16(texels, index, count, is_signed));
}

void tmu_decode_etc2_rgb(const uint8_t *block, uint8_t *texels)
{
    decode_colors(block, false, texels);
}

void tmu_decode_etc2_rgba1(const uint8_t *block, uint8_t *texels)
{
    decode_colors(block, true, texels);
}

void tmu_decode_etc2_rgba8(const uint8_t *block, uint8_t *texels)
{
    decode_colors(block + 8, false, texels);
    decode_eac(block, alpha_of(texels));
}

void tmu_decode_eac_r11_unorm(const uint8_t *block, uint8_t *texels)
{
    decode_eac11(block, 1, false, texels);
}

void tmu_decode_eac_r11_snorm(const uint8_t *block, uint8_t *texels)
{
    decode_eac11(block, 1, true, texels);
}

void tmu_decode_eac_rg11_unorm(const uint8_t *block, uint8_t *texels)
{
    decode_eac11(block, 2, false, texels);
}

void tmu_decode_eac_rg11_snorm(const uint8_t *block, uint8_t *texels)
{
    decode_eac11(block, 2, true, texels);
}
