/* ASTC's texels: each takes a weight from the block's grid and endpoints from its partition, and is then put into the
 * decode mode's format. The loops are flat, or of a fixed length, so that compilers make vector code of them. */
#include "astc.h"

#include "astc_block.h"

/* A row is worked on in whole strips, which may reach beyond the block. */
enum { STRIP = 8, ROW_ROOM = 2 * STRIP };

enum { HALF_ONE = 0x3C00, HALF_MAX = 0x7BFF, HALF_INFINITY = 0x7C00 };
#define MAGENTA UINT64_C(0xFFFFFFFF0000FFFF)

typedef struct decoding {
    enum { TO_BYTES, TO_HALVES, TO_SHARED_EXPONENT } target;
    bool srgb, hdr;
} decoding;

typedef struct footprint {
    uint32_t width, height;
} footprint;

/* ---- Weights ---- */

/* Where a texel lies in the grid along one axis, in sixteenths. */
static uint32_t grid_position(uint32_t texel, uint32_t size, uint32_t grid_size)
{
#define SCALE(size) ((1024 + (size) / 2) / ((size)-1))
    static const uint16_t scales[] = {
        [4] = SCALE(4), SCALE(5), SCALE(6), [8] = SCALE(8), [10] = SCALE(10), [12] = SCALE(12)};
    return (scales[size] * (grid_size - 1) * texel + 32) >> 6;
}

/* `top` and `bottom` have each column's two weights of the grid: the left one in the low byte. */
static void infill_strip(const uint16_t *restrict top, const uint16_t *restrict bottom, const uint16_t *restrict across,
                         uint16_t down, uint16_t *restrict weights)
{
    ROLLED
    for (size_t x = 0; x < STRIP; x++) {
        const uint16_t both = (uint16_t)(across[x] * down + 8) >> 4, right = (uint16_t)(across[x] - both);
        const uint16_t upper = (uint16_t)((top[x] & 255) * (16 - down - right) + (top[x] >> 8) * right);
        const uint16_t lower = (uint16_t)((bottom[x] & 255) * (down - both) + (bottom[x] >> 8) * both);
        weights[x] = (uint16_t)(upper + lower + 8) >> 4;
    }
}

/* Gives each texel its weight in one of the `planes`, whose first weight is `grid`. */
INLINE void infill(const tmu_astc_block *block, const uint8_t *grid, size_t planes, footprint size,
                   uint16_t weights[][ROW_ROOM])
{
    if (size.width <= STRIP && block->grid_width == size.width && block->grid_height == size.height) {
        for (size_t y = 0; y < size.height; y++, grid += planes * size.width)
            for (size_t x = 0; x < STRIP; x++)
                weights[y][x] = grid[planes * x];
        return;
    }
    uint16_t across[ROW_ROOM] = {0}, pairs[ASTC_SIDE][ROW_ROOM];
    uint32_t columns[ASTC_SIDE];
    for (uint32_t x = 0; x < size.width; x++) {
        const uint32_t position = grid_position(x, size.width, block->grid_width);
        across[x] = position % 16;
        columns[x] = position / 16;
    }
    for (size_t row = 0; row < block->grid_height; row++, grid += planes * block->grid_width) {
        memset(pairs[row], 0, sizeof pairs[row]);
        for (size_t x = 0; x < size.width; x++) {
            const uint8_t *const left = grid + planes * columns[x];
            pairs[row][x] = (uint16_t)(left[0] | left[planes] << 8);
        }
    }
    for (uint32_t y = 0; y < size.height; y++) {
        const uint32_t position = grid_position(y, size.height, block->grid_height);
        for (size_t x = 0; x < size.width; x += STRIP)
            infill_strip(pairs[position / 16] + x, pairs[(position + 15) / 16] + x, across + x, position % 16,
                         weights[y] + x);
    }
}

/* ---- Partitions ---- */

static uint32_t hash_pattern(uint32_t seed)
{
    seed = (seed ^ seed >> 15) * ((1 - (1u << 17)) * (1 + (1u << 7)) * (1 + (1u << 4)));
    seed = (seed ^ seed >> 5) * (1 + (1u << 16));
    seed ^= seed >> 7;
    seed ^= seed >> 3;
    seed ^= seed << 6;
    return seed ^ seed >> 17;
}

/* Each partition has a ramp over the block that wraps at 64. A texel belongs to the first whose ramp is highest. */
static void find_partitions(const tmu_astc_block *block, footprint size, uint8_t partitions[][ROW_ROOM])
{
    const uint32_t seed = block->pattern, hash = hash_pattern(seed + 1024 * (block->partitions - 1));
    const uint32_t shifts[2] = {block->partitions == 3 ? 6 : 5, seed & 2 ? 4 : 5};
    const uint32_t spacing = size.width * size.height < 31 ? 2 : 1;
    uint8_t ramps[ASTC_PARTITIONS][ROW_ROOM] = {{0}}, steps[ASTC_PARTITIONS] = {0};
    for (uint32_t i = 0; i < block->partitions; i++) {
        const uint32_t x_root = field(hash, 8 * i, 4), y_root = field(hash, 8 * i + 4, 4);
        const uint8_t x_step = (uint8_t)(spacing * (x_root * x_root >> shifts[seed & 1]));
        const uint8_t start = (uint8_t)(hash >> (14 - 4 * i));
        steps[i] = (uint8_t)(spacing * (y_root * y_root >> shifts[~seed & 1]));
        ROLLED
        for (size_t x = 0; x < ROW_ROOM; x++)
            ramps[i][x] = (uint8_t)(start + x_step * (uint8_t)x);
    }
    for (size_t y = 0; y < size.height; y++) {
        ROLLED
        for (size_t x = 0; x < ROW_ROOM; x++) {
            /* The height goes in the top six bits, and the low two break ties. */
            uint8_t highest = 0;
            UNROLL
            for (size_t i = 0; i < ASTC_PARTITIONS; i++) {
                const uint8_t rank = (uint8_t)((size_t)ramps[i][x] * 4 + 3 - i);
                highest = rank > highest ? rank : highest;
                ramps[i][x] = (uint8_t)(ramps[i][x] + steps[i]);
            }
            partitions[y][x] = ~highest & 3;
        }
    }
}

/* ---- Interpolation ---- */

/* Endpoints of 16 bits are interpolated as their top ten and low six, so that no lane carries into the next. */
typedef struct gradient {
    uint64_t start[2], steps[2][2]; /* the top and the low part; steps are by plane first */
    uint64_t logarithmic;
} gradient;

static gradient gradient_of(const tmu_astc_endpoints *pair, uint64_t second_plane, decoding way)
{
    const bool error = pair->logarithmic && !way.hdr;
    gradient made = {.logarithmic = way.hdr ? pair->logarithmic : 0};
    uint64_t ends[2];
    for (size_t i = 0; i < 2; i++) {
        const uint64_t linear = pair->ends[i] & ~pair->logarithmic;
        const uint64_t low_bytes = way.srgb ? 0x80 * ASTC_EACH_LANE : linear;
        ends[i] = error ? MAGENTA : linear << 8 | low_bytes | (pair->ends[i] & pair->logarithmic) << 4;
    }
    for (size_t part = 0; part < 2; part++) {
        const uint64_t mask = (part ? 0x3F : 0x3FF) * ASTC_EACH_LANE;
        const uint64_t from = ends[0] >> (part ? 0 : 6) & mask, to = ends[1] >> (part ? 0 : 6) & mask;
        /* A difference may borrow across lanes, but the sum pays it all back. */
        made.start[part] = 64 * from + (part ? 32 * ASTC_EACH_LANE : 0);
        made.steps[0][part] = (to & ~second_plane) - (from & ~second_plane);
        made.steps[1][part] = (to & second_plane) - (from & second_plane);
    }
    return made;
}

INLINE uint64_t color_at(const gradient *line, uint64_t weight, uint64_t second_weight)
{
    const uint64_t top = line->start[0] + weight * line->steps[0][0] + second_weight * line->steps[1][0];
    const uint64_t low = line->start[1] + weight * line->steps[0][1] + second_weight * line->steps[1][1];
    return top + (low >> 6 & 0x3F * ASTC_EACH_LANE);
}

/* 16 bits for each component of each texel. */
typedef union colors {
    uint64_t texels[ASTC_SIDE * ASTC_SIDE];
    uint16_t components[4 * ASTC_SIDE * ASTC_SIDE];
} colors;

/* Returns whether any component is logarithmic. If so, `logarithmic` has ones for each that is. */
static bool interpolate(const tmu_astc_block *block, footprint size, decoding way, colors *out, colors *logarithmic)
{
    gradient lines[ASTC_PARTITIONS] = {0};
    uint8_t partitions[ASTC_SIDE][ROW_ROOM];
    uint16_t weights[2][ASTC_SIDE][ROW_ROOM];
    bool hdr = false;
    for (size_t i = 0; i < block->partitions; i++) {
        lines[i] = gradient_of(&block->endpoints[i], block->second_plane, way);
        hdr |= lines[i].logarithmic != 0;
    }
    if (block->partitions > 1)
        find_partitions(block, size, partitions);
    else
        memset(partitions, 0, sizeof partitions);

    if (block->second_plane) {
        for (size_t plane = 0; plane < 2; plane++)
            infill(block, block->weights + plane, 2, size, weights[plane]);
        for (size_t y = 0; y < size.height; y++)
            for (size_t x = 0; x < size.width; x++)
                out->texels[y * size.width + x] =
                    color_at(&lines[partitions[y][x]], weights[0][y][x], weights[1][y][x]);
    } else {
        infill(block, block->weights, 1, size, weights[0]);
        for (size_t y = 0; y < size.height; y++)
            for (size_t x = 0; x < size.width; x++)
                out->texels[y * size.width + x] = color_at(&lines[partitions[y][x]], weights[0][y][x], 0);
    }
    for (size_t y = 0; hdr && y < size.height; y++)
        for (size_t x = 0; x < size.width; x++)
            logarithmic->texels[y * size.width + x] = lines[partitions[y][x]].logarithmic;
    return hdr;
}

/* ---- The decode modes ---- */

/* The code over 65536, rounded toward zero; but the highest code is 1. */
INLINE uint16_t half_of_linear(uint16_t code)
{
    const float value = (float)code;
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    /* The division and the change of bias take 128 from the exponent, which leaves its low five bits alone. */
    const uint16_t normal = (uint16_t)(bits >> 13) & 0x7FFF, denormal = (uint16_t)(code << 8);
    const uint16_t tiny = code < 4 ? 0xFFFF : 0;
    return (uint16_t)(((denormal & tiny) | (normal & ~tiny)) + (code == 0xFFFF));
}

/* The mantissa follows three straight lines. They grow steeper, so the highest is the one that applies. */
INLINE uint16_t half_of_logarithm(uint16_t code)
{
    const int16_t m = (int16_t)(code & 0x7FF), first = (int16_t)(3 * m), second = (int16_t)(4 * m - 512);
    const int16_t third = (int16_t)(5 * m - 2048), most = first > second ? first : second;
    const int16_t half = (int16_t)((code >> 11 << 10) + ((uint16_t)(most > third ? most : third) >> 3));
    return (uint16_t)(half < HALF_MAX ? half : HALF_MAX);
}

/* Drops the bits that E5B9G9R9 has no room for, as both of the specification's conversions do; what is left is a half
 * float still. What is negative or NaN becomes 0. */
static void share_exponent(uint16_t halves[4])
{
    uint32_t largest = 0;
    for (size_t c = 0; c < 3; c++) {
        halves[c] = halves[c] > HALF_INFINITY ? 0 : halves[c] == HALF_INFINITY ? HALF_MAX : halves[c];
        largest = halves[c] > largest ? halves[c] : largest;
    }
    const uint32_t shared = largest < 0x400 ? largest / 0x200 : largest / 0x400 + 1;
    for (size_t c = 0; c < 3; c++) {
        const uint32_t dropped = halves[c] < 0x400 ? shared : shared + 1 - halves[c] / 0x400u;
        halves[c] = (uint16_t)(dropped > 10 ? 0 : halves[c] >> dropped << dropped);
    }
    halves[3] = HALF_ONE;
}

static void store_halves(colors *halves, size_t count, decoding way, uint8_t *texels)
{
    for (size_t i = 0; way.target == TO_SHARED_EXPONENT && i < count; i++)
        share_exponent(halves->components + 4 * i);
    memcpy(texels, halves, count * sizeof *halves->texels);
}

/* `logarithmic` is NULL where no component is. */
static void store_colors(colors *restrict codes, const colors *restrict logarithmic, size_t count, decoding way,
                         uint8_t *restrict texels)
{
    uint16_t *const components = codes->components;
    if (way.target == TO_BYTES) {
        for (size_t i = 0; i < 4 * count; i++)
            texels[i] = (uint8_t)(components[i] >> 8);
        return;
    }
    if (logarithmic) {
        for (size_t i = 0; i < 4 * count; i++) {
            const uint16_t mask = logarithmic->components[i];
            components[i] =
                (uint16_t)((half_of_logarithm(components[i]) & mask) | (half_of_linear(components[i]) & ~mask));
        }
    } else {
        for (size_t i = 0; i < 4 * count; i++)
            components[i] = half_of_linear(components[i]);
    }
    store_halves(codes, count, way, texels);
}

/* ---- Blocks ---- */

static void store_constant(uint64_t color, bool halves, size_t count, decoding way, uint8_t *texels)
{
    colors one;
    uint8_t texel[8];
    one.texels[0] = color;
    if (halves)
        store_halves(&one, 1, way, texel);
    else
        store_colors(&one, NULL, 1, way, texel);
    for (size_t i = 0; way.target == TO_BYTES && i < count; i++)
        memcpy(texels + 4 * i, texel, 4);
    for (size_t i = 0; way.target != TO_BYTES && i < count; i++)
        memcpy(texels + 8 * i, texel, 8);
}

/* Its two reserved bits are set, and its extent is either all ones or not empty. */
static bool void_extent_is_legal(uint64_t word)
{
    const bool has_area = field(word, 12, 13) < field(word, 25, 13) && field(word, 38, 13) < field(word, 51, 13);
    return field(word, 10, 2) == 3 && (has_area || ~word >> 12 == 0);
}

static void decode(const uint8_t *bytes, footprint size, decoding way, uint8_t *texels)
{
    const bit_stream bits = stream_of(bytes);
    const size_t count = (size_t)size.width * size.height;
    const bool void_extent = field(bits.low, 0, 9) == 0x1FC, halves = field(bits.low, 9, 1);
    tmu_astc_block block;
    if (void_extent && void_extent_is_legal(bits.low) && (way.hdr || !halves)) {
        store_constant(bits.high, halves, count, way, texels);
    } else if (void_extent || !tmu_astc_unpack(bits, size.width, size.height, &block)) {
        store_constant(MAGENTA, false, count, way, texels);
    } else {
        colors codes, logarithmic;
        const bool hdr = interpolate(&block, size, way, &codes, &logarithmic);
        store_colors(&codes, hdr ? &logarithmic : NULL, count, way, texels);
    }
}

static const decoding as_srgb = {TO_BYTES, .srgb = true}, as_unorm8 = {TO_BYTES, .hdr = false};
static const decoding as_half = {TO_HALVES, .hdr = false}, as_hdr_half = {TO_HALVES, .hdr = true};
static const decoding as_shared = {TO_SHARED_EXPONENT, .hdr = false}, as_hdr_shared = {TO_SHARED_EXPONENT, .hdr = true};

#define DEFINE(width, height, way)                                                   \
    void TMU_ASTC_DECODER(width, height, way)(const uint8_t *block, uint8_t *texels) \
    {                                                                                \
        decode(block, (footprint){width, height}, as_##way, texels);                 \
    }
#define DEFINE_SIZE(width, height) TMU_ASTC_WAYS(DEFINE, width, height)

TMU_ASTC_SIZES(DEFINE_SIZE)
