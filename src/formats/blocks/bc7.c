/* BC7. A colour is held as four 16-bit lanes of one word, so that one multiplication weighs all its components. */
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

/* Where R, G, B and A lie in a word. In this order, one shift packs them into a texel. */
static const uint32_t lanes[4] = {0, 32, 16, 48};

#define EACH_LANE UINT64_C(0x0001000100010001)
#define ALPHA_LANE UINT64_C(0x00FF000000000000)

/* replicate() on each lane. */
FOLDED uint64_t replicate_lanes(uint64_t color, uint32_t bits)
{
    return (color << (8 - bits) | color >> (2 * bits - 8)) & 255 * EACH_LANE;
}

FOLDED void take_endpoints(bit_stream *stream, bc7_mode mode, uint64_t endpoints[6])
{
    const uint32_t count = 2u * mode.subsets;
    const uint32_t p_bits = mode.endpoint_p_bits || mode.shared_p_bits;
    UNROLLED
    for (uint32_t component = 0; component < 4; component++) {
        UNROLLED
        for (uint32_t i = 0; i < count; i++)
            endpoints[i] |= take_wide(stream, component < 3 ? mode.color_bits : mode.alpha_bits) << lanes[component];
    }
    const uint32_t low_bits = take(stream, mode.shared_p_bits ? mode.subsets : p_bits * count);
    UNROLLED
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t color = endpoints[i] << p_bits | field(low_bits, i >> mode.shared_p_bits, 1) * EACH_LANE;
        const uint64_t alpha = mode.alpha_bits ? replicate_lanes(color, mode.alpha_bits + p_bits) : ALPHA_LANE;
        endpoints[i] =
            (replicate_lanes(color & ~ALPHA_LANE, mode.color_bits + p_bits) & ~ALPHA_LANE) | (alpha & ALPHA_LANE);
    }
}

/* 64 a + w (b - a) is (64 - w) a + w b. The difference may borrow across lanes, but the sum pays it all back. */
FOLDED uint32_t interpolate(const uint64_t ends[2], uint32_t weight)
{
    const uint64_t color = (64 * ends[0] + 32 * EACH_LANE + weight * (ends[1] - ends[0])) >> 6 & 255 * EACH_LANE;
    return (uint32_t)(color | color >> 24);
}

/* Rotation 1, 2 or 3 swaps alpha with R, G or B. */
FOLDED uint64_t rotate(uint64_t color, uint32_t rotation)
{
    const uint32_t lane = lanes[(rotation + 3) % 4];
    const uint64_t difference = (color >> lane ^ color >> lanes[3]) & 255;
    return color ^ difference << lane ^ difference << lanes[3];
}

FOLDED void decode_mode(const uint8_t *block, uint32_t number, uint8_t *texels)
{
    const bc7_mode mode = modes[number];
    bit_stream stream = stream_of(block);
    take(&stream, number + 1);
    const tmu_bptc_partition partition = find_partition(mode.subsets, take(&stream, mode.partition_bits));
    const uint32_t rotation = take(&stream, mode.rotation_bits);
    const uint32_t selector = take(&stream, mode.selector_bits);
    uint64_t endpoints[6] = {0};
    take_endpoints(&stream, mode, endpoints);
    const uint64_t indices = take_indices(&stream, mode.index_bits, mode.subsets, partition);

    if (mode.second_index_bits == 0) {
        UNROLLED
        for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++) {
            const size_t subset = field(partition.subsets, 2 * texel, 2);
            store_rgba(texels, texel, interpolate(endpoints + 2 * subset, weight_of(indices, mode.index_bits, texel)));
        }
        return;
    }

    /* Rotating the endpoints rotates every texel. The second indices serve alpha, or with the selector the rest. */
    const uint64_t second_indices = take_indices(&stream, mode.second_index_bits, 1, partition);
    const uint64_t ends[2] = {rotate(endpoints[0], rotation), rotate(endpoints[1], rotation)};
    const uint32_t second_mask = 255u << 8 * ((rotation + 3) % 4) ^ (0u - selector);
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++) {
        const uint32_t first = interpolate(ends, weight_of(indices, mode.index_bits, texel));
        const uint32_t second = interpolate(ends, weight_of(second_indices, mode.second_index_bits, texel));
        store_rgba(texels, texel, (first & ~second_mask) | (second & second_mask));
    }
}

void tmu_decode_bc7(const uint8_t *block, uint8_t *texels)
{
    /* The lowest set bit is the mode. Unrolled, each mode gets code in which every width is a constant. */
    UNROLLED
    for (uint32_t number = 0; number < 8; number++) {
        if (field(block[0], 0, number + 1) == 1u << number)
            decode_mode(block, number, texels);
    }
    if (block[0] == 0)
        memset(texels, 0, sizeof(uint32_t[BLOCK_TEXELS]));
}
