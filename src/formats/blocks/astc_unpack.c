/* ASTC's fields: from a block's bits to its grid of weights and each partition's endpoints. */
#include "astc_block.h"

enum { BLOCK_BITS = 128, LEAST_WEIGHT_BITS = 24, MOST_WEIGHT_BITS = 96 };

/* ---- The block's bits as one number ---- */

/* The lowest `count` bits, fewer than 128. */
static bit_stream bits_below(bit_stream bits, uint32_t count)
{
    const uint64_t part = (UINT64_C(1) << count % 64) - 1, wide = 0 - (uint64_t)(count / 64);
    return (bit_stream){bits.low & (part | wide), bits.high & part & wide};
}

static uint64_t reversed(uint64_t word)
{
    static const uint64_t masks[] = {0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F,
                                     0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF};
    UNROLL
    for (uint32_t i = 0; i < 6; i++)
        word = (word & masks[i]) << (1u << i) | (word >> (1u << i) & masks[i]);
    return word;
}

/* ---- Integer sequences ---- */

static uint32_t sequence_bits(tmu_astc_range range, uint32_t count)
{
    const uint32_t fifteenths = range.base == 3 ? 24 : range.base == 5 ? 35 : 0;
    return count * range.bits + (count * fifteenths + 14) / 15;
}

/* A group has `size` values. After each one's low bits come `between` bits of the word that packs their digits. */
typedef struct grouping {
    uint32_t size, between[5], packed_bits;
    const uint16_t *digits;
} grouping;

INLINE void take_groups(bit_stream stream, tmu_astc_range range, grouping groups, uint32_t count, uint8_t *values)
{
    const uint8_t *const unquantized = tmu_astc_values + range.first;
    const uint32_t bits = range.bits, mask = (1u << bits) - 1;
    for (uint32_t done = 0; done < count; done += groups.size) {
        uint64_t group = take_wide(&stream, groups.size * bits + groups.packed_bits);
        uint32_t lows[5], packed = 0, filled = 0;
        UNROLL
        for (uint32_t i = 0; i < groups.size; i++) {
            lows[i] = (uint32_t)group & mask;
            group >>= bits;
            packed |= field(group, 0, groups.between[i]) << filled;
            group >>= groups.between[i];
            filled += groups.between[i];
        }
        const uint32_t digits = groups.packed_bits ? groups.digits[packed] : 0;
        UNROLL
        for (uint32_t i = 0; i < groups.size; i++)
            values[done + i] = unquantized[field(digits, 3 * i, 3) << bits | lows[i]];
    }
}

/* Gives `count` unquantised values, and up to four more. The bits that the last group lacks count as zeros. */
static void take_sequence(bit_stream bits, tmu_astc_range range, uint32_t count, uint8_t *values)
{
    const bit_stream stream = bits_below(bits, sequence_bits(range, count));
    if (range.base == 3)
        take_groups(stream, range, (grouping){5, {2, 2, 1, 2, 1}, 8, tmu_astc_trits}, count, values);
    else if (range.base == 5)
        take_groups(stream, range, (grouping){3, {3, 2, 2}, 7, tmu_astc_quints}, count, values);
    else
        take_groups(stream, range, (grouping){4, {0}, 0, NULL}, count, values);
}

/* ---- The block mode ---- */

typedef struct weight_grid {
    uint32_t width, height, planes;
    uint32_t range; /* 2 to 7, or less in a reserved mode */
    uint32_t precise;
} weight_grid;

static weight_grid grid_of(uint32_t mode)
{
    const uint32_t a = field(mode, 5, 2), b = field(mode, 7, 2), planes = 1 + field(mode, 10, 1);
    const uint32_t precise = field(mode, 9, 1);
    if (mode % 4) {
        const uint32_t widths[] = {b + 4, b + 8, a + 2, b < 2 ? a + 2 : b};
        const uint32_t heights[] = {a + 2, a + 2, b + 8, b < 2 ? b + 6 : a + 2};
        const uint32_t layout = field(mode, 2, 2);
        return (weight_grid){widths[layout], heights[layout], planes, mode % 4 * 2 + field(mode, 4, 1), precise};
    }
    const uint32_t range = field(mode, 2, 2) * 2 + field(mode, 4, 1);
    switch (b) {
    case 0:
        return (weight_grid){12, a + 2, planes, range, precise};
    case 1:
        return (weight_grid){a + 2, 12, planes, range, precise};
    case 2:
        return (weight_grid){a + 6, field(mode, 9, 2) + 6, 1, range, 0};
    default:
        return (weight_grid){a ? 10 : 6, a ? 6 : 10, planes, a < 2 ? range : 0, precise};
    }
}

/* ---- Colours ---- */

/* Gives each partition's colour endpoint mode. Returns where the bits that it took from below `end` start. */
static uint32_t take_modes(bit_stream bits, uint32_t partitions, uint32_t end, uint32_t modes[ASTC_PARTITIONS])
{
    const uint32_t selector = field(bits.low, 23, 2);
    if (partitions == 1 || selector == 0) {
        for (uint32_t i = 0; i < ASTC_PARTITIONS; i++)
            modes[i] = field(bits.low, partitions == 1 ? 13 : 25, 4);
        return end;
    }
    end -= 3 * partitions - 4;
    const uint64_t fields = field(bits.low, 25, 4) | bits_from(bits, end).low << 4;
    for (uint32_t i = 0; i < ASTC_PARTITIONS; i++)
        modes[i] = 4 * (selector - 1 + field(fields, i, 1)) + field(fields, partitions + 2 * i, 2);
    return end;
}

static uint32_t value_count(uint32_t mode)
{
    return mode / 4 * 2 + 2;
}

/* The weights start at bit `end`. */
static bool take_colors(bit_stream bits, uint32_t planes, uint32_t end, tmu_astc_block *block)
{
    uint32_t modes[ASTC_PARTITIONS], count = 0;
    end = take_modes(bits, block->partitions, end, modes) - 2 * (planes - 1);
    block->second_plane = planes == 2 ? UINT64_C(0xFFFF) << 16 * (bits_from(bits, end).low & 3) : 0;
    for (uint32_t i = 0; i < block->partitions; i++)
        count += value_count(modes[i]);
    const uint32_t start = block->partitions == 1 ? 17 : 29;
    const uint32_t fitting =
        count <= ASTC_COLOR_VALUES && end > start ? tmu_astc_fitting_ranges[count / 2 - 1][end - start] : 0;
    if (!fitting)
        return false;

    uint8_t values[ASTC_COLOR_VALUES + 8] = {0};
    take_sequence(bits_from(bits, start), tmu_astc_color_ranges[fitting - 1], count, values);
    for (uint32_t i = 0, used = 0; i < block->partitions; used += value_count(modes[i++]))
        block->endpoints[i] = tmu_astc_endpoints_of(modes[i], values + used);
    return true;
}

bool tmu_astc_unpack(bit_stream bits, uint32_t width, uint32_t height, tmu_astc_block *block)
{
    const weight_grid grid = grid_of(field(bits.low, 0, 11));
    const uint32_t count = grid.width * grid.height * grid.planes;
    block->grid_width = grid.width;
    block->grid_height = grid.height;
    block->partitions = field(bits.low, 11, 2) + 1;
    block->pattern = field(bits.low, 13, 10);
    if (grid.range < 2 || grid.width > width || grid.height > height || count > ASTC_WEIGHTS ||
        (grid.planes == 2 && block->partitions == ASTC_PARTITIONS))
        return false;
    const tmu_astc_range range = tmu_astc_weight_ranges[6 * grid.precise + grid.range - 2];
    const uint32_t weight_bits = sequence_bits(range, count);
    if (weight_bits < LEAST_WEIGHT_BITS || weight_bits > MOST_WEIGHT_BITS)
        return false;
    /* Weights grow downward from the block's last bit. */
    memset(block->weights, 0, sizeof block->weights);
    take_sequence((bit_stream){reversed(bits.high), reversed(bits.low)}, range, count, block->weights);
    return take_colors(bits, grid.planes, BLOCK_BITS - weight_bits, block);
}
