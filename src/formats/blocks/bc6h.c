/* BC6H. Each mode scatters the bits of its endpoints in its own way, so a table lists their runs. */
#include "blocks.h"
#include "bptc.h"

/* The components of the four endpoints. */
enum { R0, G0, B0, R1, G1, B1, R2, G2, B2, R3, G3, B3, ENDPOINT_COMPONENTS };
enum { MOST_RUNS = 24, HALF_ONE = 0x3C00, HALF_SIGN = 0x8000 };

/* The next `count` bits of the block go into a component, from its bit `first` up. */
typedef struct bit_run {
    uint8_t component, first, count;
} bit_run;

typedef struct bc6h_mode {
    uint8_t subsets; /* 0 in a reserved mode */
    uint8_t bits;    /* of an endpoint's component */
    /* What is stored of R, G and B of the later endpoints. Fewer than `bits` are offsets from the first endpoint. */
    uint8_t stored_bits[3];
    bit_run runs[MOST_RUNS];
} bc6h_mode;

/* clang-format off */
static const bc6h_mode modes[32] = {
    [0] = {2, 10, {5, 5, 5},
        {{G2, 4, 1}, {B2, 4, 1}, {B3, 4, 1}, {R0, 0, 10}, {G0, 0, 10}, {B0, 0, 10}, {R1, 0, 5},
         {G3, 4, 1}, {G2, 0, 4}, {G1, 0, 5}, {B3, 0, 1}, {G3, 0, 4}, {B1, 0, 5}, {B3, 1, 1}, {B2, 0, 4},
         {R2, 0, 5}, {B3, 2, 1}, {R3, 0, 5}, {B3, 3, 1}}},
    [1] = {2, 7, {6, 6, 6},
        {{G2, 5, 1}, {G3, 4, 1}, {G3, 5, 1}, {R0, 0, 7}, {B3, 0, 1}, {B3, 1, 1}, {B2, 4, 1}, {G0, 0, 7},
         {B2, 5, 1}, {B3, 2, 1}, {G2, 4, 1}, {B0, 0, 7}, {B3, 3, 1}, {B3, 5, 1}, {B3, 4, 1}, {R1, 0, 6},
         {G2, 0, 4}, {G1, 0, 6}, {G3, 0, 4}, {B1, 0, 6}, {B2, 0, 4}, {R2, 0, 6}, {R3, 0, 6}}},
    [2] = {2, 11, {5, 4, 4},
        {{R0, 0, 10}, {G0, 0, 10}, {B0, 0, 10}, {R1, 0, 5}, {R0, 10, 1}, {G2, 0, 4}, {G1, 0, 4},
         {G0, 10, 1}, {B3, 0, 1}, {G3, 0, 4}, {B1, 0, 4}, {B0, 10, 1}, {B3, 1, 1}, {B2, 0, 4},
         {R2, 0, 5}, {B3, 2, 1}, {R3, 0, 5}, {B3, 3, 1}}},
    [6] = {2, 11, {4, 5, 4},
        {{R0, 0, 10}, {G0, 0, 10}, {B0, 0, 10}, {R1, 0, 4}, {R0, 10, 1}, {G3, 4, 1}, {G2, 0, 4},
         {G1, 0, 5}, {G0, 10, 1}, {G3, 0, 4}, {B1, 0, 4}, {B0, 10, 1}, {B3, 1, 1}, {B2, 0, 4},
         {R2, 0, 4}, {B3, 0, 1}, {B3, 2, 1}, {R3, 0, 4}, {G2, 4, 1}, {B3, 3, 1}}},
    [10] = {2, 11, {4, 4, 5},
        {{R0, 0, 10}, {G0, 0, 10}, {B0, 0, 10}, {R1, 0, 4}, {R0, 10, 1}, {B2, 4, 1}, {G2, 0, 4},
         {G1, 0, 4}, {G0, 10, 1}, {B3, 0, 1}, {G3, 0, 4}, {B1, 0, 5}, {B0, 10, 1}, {B2, 0, 4},
         {R2, 0, 4}, {B3, 1, 1}, {B3, 2, 1}, {R3, 0, 4}, {B3, 4, 1}, {B3, 3, 1}}},
    [14] = {2, 9, {5, 5, 5},
        {{R0, 0, 9}, {B2, 4, 1}, {G0, 0, 9}, {G2, 4, 1}, {B0, 0, 9}, {B3, 4, 1}, {R1, 0, 5}, {G3, 4, 1},
         {G2, 0, 4}, {G1, 0, 5}, {B3, 0, 1}, {G3, 0, 4}, {B1, 0, 5}, {B3, 1, 1}, {B2, 0, 4}, {R2, 0, 5},
         {B3, 2, 1}, {R3, 0, 5}, {B3, 3, 1}}},
    [18] = {2, 8, {6, 5, 5},
        {{R0, 0, 8}, {G3, 4, 1}, {B2, 4, 1}, {G0, 0, 8}, {B3, 2, 1}, {G2, 4, 1}, {B0, 0, 8}, {B3, 3, 1},
         {B3, 4, 1}, {R1, 0, 6}, {G2, 0, 4}, {G1, 0, 5}, {B3, 0, 1}, {G3, 0, 4}, {B1, 0, 5}, {B3, 1, 1},
         {B2, 0, 4}, {R2, 0, 6}, {R3, 0, 6}}},
    [22] = {2, 8, {5, 6, 5},
        {{R0, 0, 8}, {B3, 0, 1}, {B2, 4, 1}, {G0, 0, 8}, {G2, 5, 1}, {G2, 4, 1}, {B0, 0, 8}, {G3, 5, 1},
         {B3, 4, 1}, {R1, 0, 5}, {G3, 4, 1}, {G2, 0, 4}, {G1, 0, 6}, {G3, 0, 4}, {B1, 0, 5}, {B3, 1, 1},
         {B2, 0, 4}, {R2, 0, 5}, {B3, 2, 1}, {R3, 0, 5}, {B3, 3, 1}}},
    [26] = {2, 8, {5, 5, 6},
        {{R0, 0, 8}, {B3, 1, 1}, {B2, 4, 1}, {G0, 0, 8}, {B2, 5, 1}, {G2, 4, 1}, {B0, 0, 8}, {B3, 5, 1},
         {B3, 4, 1}, {R1, 0, 5}, {G3, 4, 1}, {G2, 0, 4}, {G1, 0, 5}, {B3, 0, 1}, {G3, 0, 4}, {B1, 0, 6},
         {B2, 0, 4}, {R2, 0, 5}, {B3, 2, 1}, {R3, 0, 5}, {B3, 3, 1}}},
    [30] = {2, 6, {6, 6, 6},
        {{R0, 0, 6}, {G3, 4, 1}, {B3, 0, 1}, {B3, 1, 1}, {B2, 4, 1}, {G0, 0, 6}, {G2, 5, 1}, {B2, 5, 1},
         {B3, 2, 1}, {G2, 4, 1}, {B0, 0, 6}, {G3, 5, 1}, {B3, 3, 1}, {B3, 5, 1}, {B3, 4, 1}, {R1, 0, 6},
         {G2, 0, 4}, {G1, 0, 6}, {G3, 0, 4}, {B1, 0, 6}, {B2, 0, 4}, {R2, 0, 6}, {R3, 0, 6}}},
    [3] = {1, 10, {10, 10, 10},
        {{R0, 0, 10}, {G0, 0, 10}, {B0, 0, 10}, {R1, 0, 10}, {G1, 0, 10}, {B1, 0, 10}}},
    [7] = {1, 11, {9, 9, 9},
        {{R0, 0, 10}, {G0, 0, 10}, {B0, 0, 10}, {R1, 0, 9}, {R0, 10, 1}, {G1, 0, 9}, {G0, 10, 1},
         {B1, 0, 9}, {B0, 10, 1}}},
    [11] = {1, 12, {8, 8, 8},
        {{R0, 0, 10}, {G0, 0, 10}, {B0, 0, 10}, {R1, 0, 8}, {R0, 11, 1}, {R0, 10, 1}, {G1, 0, 8},
         {G0, 11, 1}, {G0, 10, 1}, {B1, 0, 8}, {B0, 11, 1}, {B0, 10, 1}}},
    [15] = {1, 16, {4, 4, 4},
        {{R0, 0, 10}, {G0, 0, 10}, {B0, 0, 10}, {R1, 0, 4}, {R0, 15, 1}, {R0, 14, 1}, {R0, 13, 1},
         {R0, 12, 1}, {R0, 11, 1}, {R0, 10, 1}, {G1, 0, 4}, {G0, 15, 1}, {G0, 14, 1}, {G0, 13, 1},
         {G0, 12, 1}, {G0, 11, 1}, {G0, 10, 1}, {B1, 0, 4}, {B0, 15, 1}, {B0, 14, 1}, {B0, 13, 1},
         {B0, 12, 1}, {B0, 11, 1}, {B0, 10, 1}}},
};
/* clang-format on */

/* Spreads an endpoint's component over 16 bits. */
INLINE int32_t unquantize(uint32_t code, uint32_t bits, bool is_signed)
{
    const int32_t value = is_signed ? sign_extend(code, bits) : (int32_t)field(code, 0, bits);
    if (bits == 16 || value == 0)
        return value;
    const int32_t size = value < 0 ? -value : value;
    const int32_t largest = (1 << (bits - is_signed)) - 1;
    const int32_t spread = size >= largest ? 0xFFFF >> is_signed : ((size << 15) + 0x4000) >> (bits - 1);
    return value < 0 ? -spread : spread;
}

INLINE void take_endpoints(bit_stream *stream, const bc6h_mode *mode, bool is_signed, int32_t *endpoints)
{
    uint32_t codes[ENDPOINT_COMPONENTS] = {0};
    for (const bit_run *run = mode->runs; run < mode->runs + MOST_RUNS && run->count; run++)
        codes[run->component] |= take(stream, run->count) << run->first;
    for (uint32_t i = 0; i < 6u * mode->subsets; i++) {
        const uint32_t stored_bits = mode->stored_bits[i % 3];
        if (i >= R1 && stored_bits < mode->bits)
            codes[i] = codes[i % 3] + (uint32_t)sign_extend(codes[i], stored_bits);
        endpoints[i] = unquantize(codes[i], mode->bits, is_signed);
    }
}

/* Interpolates, and scales the result into the finite half floats. */
INLINE uint16_t interpolate(int32_t end0, int32_t end1, int32_t weight, bool is_signed)
{
    const int32_t value = (64 * end0 + weight * (end1 - end0) + 32) >> 6;
    if (!is_signed)
        return (uint16_t)(value * 31 >> 6);
    return (uint16_t)(value < 0 ? (-value * 31 >> 5) | HALF_SIGN : value * 31 >> 5);
}

INLINE void decode(const uint8_t *block, bool is_signed, uint8_t *texels)
{
    bit_stream stream = stream_of(block);
    const bc6h_mode *mode = &modes[take(&stream, block[0] & 2 ? 5 : 2)];
    /* A reserved mode has no runs, so its endpoints stay zero and its texels are black. */
    int32_t endpoints[ENDPOINT_COMPONENTS] = {0};
    take_endpoints(&stream, mode, is_signed, endpoints);

    const uint32_t subsets = mode->subsets == 2 ? 2 : 1;
    const uint32_t index_bits = subsets == 2 ? 3 : 4;
    const tmu_bptc_partition *const partition = find_partition(subsets, take(&stream, subsets == 2 ? 5 : 0));
    const uint64_t indices = take_indices(&stream, index_bits, subsets, partition);
    for (uint32_t texel = 0; texel < BLOCK_TEXELS; texel++) {
        const int32_t *ends = endpoints + (partition->subsets[texel] ? R2 : R0);
        const int32_t weight = (int32_t)weight_of(indices, index_bits, texel);
        const uint64_t rgba = (uint64_t)interpolate(ends[R0], ends[R1], weight, is_signed) |
                              (uint64_t)interpolate(ends[G0], ends[G1], weight, is_signed) << 16 |
                              (uint64_t)interpolate(ends[B0], ends[B1], weight, is_signed) << 32 |
                              (uint64_t)HALF_ONE << 48;
        memcpy(texels + texel * sizeof rgba, &rgba, sizeof rgba);
    }
}

void tmu_decode_bc6h_ufloat(const uint8_t *block, uint8_t *texels)
{
    decode(block, false, texels);
}

void tmu_decode_bc6h_sfloat(const uint8_t *block, uint8_t *texels)
{
    decode(block, true, texels);
}
