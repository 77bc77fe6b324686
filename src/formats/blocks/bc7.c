/* BC7. A colour is held as four 16-bit lanes of one word, so that one operation serves all its components. */
#include "blocks.h"
#include "bptc.h"

/* The widths of a mode's fields, in the order of the block. */
typedef struct bc7_mode {
    uint8_t subsets, partition_bits, rotation_bits, selector_bits, color_bits, alpha_bits;
    bool endpoint_p_bits, shared_p_bits;
    uint8_t index_bits, second_index_bits;
} bc7_mode;

static const bc7_mode modes[8] = {
    {3, 4, 0, 0, 4, 0, true, false, 3, 0},  {2, 6, 0, 0, 6, 0, false, true, 3, 0},
    {3, 6, 0, 0, 5, 0, false, false, 2, 0}, {2, 6, 0, 0, 7, 0, true, false, 2, 0},
    {1, 0, 2, 1, 5, 6, false, false, 2, 3}, {1, 0, 2, 0, 7, 8, false, false, 2, 2},
    {1, 0, 0, 0, 7, 7, true, false, 4, 0},  {2, 6, 0, 0, 5, 5, true, false, 2, 0},
};

#define EACH_LANE UINT64_C(0x0001000100010001)
#define ALPHA_LANE UINT64_C(0xFFFF000000000000)

/* Up to 16 bits at a constant place. */
INLINE uint64_t field_at(const uint8_t *block, uint32_t first, uint32_t count)
{
    const uint32_t byte = first / 8 < 8 ? first / 8 : 8;
    return field(load_little_endian(block + byte), first - 8 * byte, count);
}

INLINE uint32_t p_bit_count(bc7_mode mode)
{
    return mode.endpoint_p_bits ? 2 : mode.shared_p_bits;
}

/* Each lane has a component's first endpoint, then its second, then the subset's P bits. Absent alpha is all ones. */
INLINE uint64_t endpoint_pairs(const uint8_t *block, uint32_t start, bc7_mode mode, uint32_t subset)
{
    const uint32_t pair_bits = 2u * mode.color_bits, alpha_start = start + 3 * mode.subsets * pair_bits;
    const uint32_t p_start = alpha_start + 2u * mode.subsets * mode.alpha_bits + subset * p_bit_count(mode);
    uint64_t pairs = field_at(block, p_start, p_bit_count(mode)) * (EACH_LANE << pair_bits);
    UNROLL
    for (uint32_t c = 0; c < 3; c++)
        pairs |= field_at(block, start + (c * mode.subsets + subset) * pair_bits, pair_bits) << 16 * c;
    if (!mode.alpha_bits)
        return pairs | ALPHA_LANE;
    return pairs | field_at(block, alpha_start + subset * pair_bits, 2u * mode.alpha_bits) << 48;
}

/* Endpoint 0 or 1 of such lanes, widened to 8 bits by repeating the top ones below. */
INLINE uint64_t endpoint_of(uint64_t pairs, uint32_t bits, bc7_mode mode, uint32_t end)
{
    const uint32_t p_bits = p_bit_count(mode) != 0, p_place = 2 * bits + (mode.endpoint_p_bits ? end : 0);
    const uint64_t top = (pairs >> end * bits & ((1u << bits) - 1) * EACH_LANE) << (8 - bits);
    const uint64_t p_bit = p_bits ? pairs >> (p_place + bits - 7) & EACH_LANE << (7 - bits) : 0;
    return top | p_bit | (top >> (bits + p_bits) & (0xFFu >> (bits + p_bits)) * EACH_LANE);
}

/* Rotation 1, 2 or 3 swaps alpha with R, G or B. */
INLINE uint32_t alpha_shift(uint32_t rotation)
{
    return (rotation + 3) % 4 * 16;
}

INLINE uint64_t rotate(uint64_t color, uint32_t rotation)
{
    const uint64_t difference = (color >> alpha_shift(rotation) ^ color >> 48) & 255;
    return color ^ difference << alpha_shift(rotation) ^ difference << 48;
}

INLINE void decode_mode(const uint8_t *block, uint32_t number, uint64_t sums[BLOCK_TEXELS])
{
    const bc7_mode mode = modes[number];
    bit_stream stream = bits_from(stream_of(block), number + 1);
    const tmu_bptc_partition *const partition = find_partition(mode.subsets, take(&stream, mode.partition_bits));
    const uint32_t rotation = take(&stream, mode.rotation_bits), selector = take(&stream, mode.selector_bits);
    const uint32_t start = number + 1 + mode.partition_bits + mode.rotation_bits + mode.selector_bits;
    stream = bits_from(stream_of(block),
                       start + mode.subsets * (6u * mode.color_bits + 2u * mode.alpha_bits + p_bit_count(mode)));
    const uint64_t indices = take_indices(&stream, mode.index_bits, mode.subsets, partition);
    const uint64_t second_indices =
        mode.second_index_bits ? take_indices(&stream, mode.second_index_bits, 1, partition) : 0;
    /* The second indices serve alpha, or with the selector the rest. Rotating the endpoints rotates every texel. */
    const uint64_t second_lanes =
        mode.second_index_bits ? UINT64_C(0xFFFF) << alpha_shift(rotation) ^ (0 - (uint64_t)selector) : 0;

    /* 64 a + w (b - a) is (64 - w) a + w b. The difference may borrow across lanes, but the sum pays it all back. */
    uint64_t starts[3] = {0}, steps[3] = {0}, second_step = 0;
    UNROLL
    for (uint32_t subset = 0; subset < mode.subsets; subset++) {
        const uint64_t pairs = endpoint_pairs(block, start, mode, subset);
        uint64_t ends[2];
        UNROLL
        for (uint32_t end = 0; end < 2; end++) {
            ends[end] = endpoint_of(pairs, mode.color_bits, mode, end);
            if (mode.alpha_bits > mode.color_bits)
                ends[end] = (ends[end] & ~ALPHA_LANE) | (endpoint_of(pairs, mode.alpha_bits, mode, end) & ALPHA_LANE);
            ends[end] = rotate(ends[end], rotation);
        }
        starts[subset] = 64 * ends[0] + 32 * EACH_LANE;
        steps[subset] = (ends[1] & ~second_lanes) - (ends[0] & ~second_lanes);
        second_step = (ends[1] & second_lanes) - (ends[0] & second_lanes);
    }
    UNROLL
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++) {
        const size_t subset = mode.subsets > 1 ? partition->subsets[texel] : 0;
        uint64_t sum = starts[subset] + weight_of(indices, mode.index_bits, texel) * steps[subset];
        if (mode.second_index_bits)
            sum += weight_of(second_indices, mode.second_index_bits, texel) * second_step;
        FORGET(sum); /* keeps gcc from building vectors of them, lane by lane */
        sums[texel] = sum;
    }
}

void tmu_decode_bc7(const uint8_t *block, uint8_t *texels)
{
    union {
        uint64_t texels[BLOCK_TEXELS];
        uint16_t components[4 * BLOCK_TEXELS];
    } sums;
    /* The lowest set bit is the mode. Unrolled, each mode gets code in which every width is a constant. */
    const uint32_t lowest = block[0] & (0u - block[0]);
    UNROLL
    for (uint32_t number = 0; number < 8; number++) {
        if (lowest == 1u << number)
            decode_mode(block, number, sums.texels);
    }
    if (!lowest)
        memset(&sums, 0, sizeof sums);
    for (size_t i = 0; i < sizeof sums / sizeof *sums.components; i++)
        texels[i] = (uint8_t)(sums.components[i] >> 6);
}
