/* Repacks UASTC as ASTC, as the Khronos Data Format Specification defines it. No texel changes. */
#include "uastc.h"

#include "formats/blocks/astc_block.h"
#include "io/bytes.h"

enum { BLOCK_BITS = 128, SOLID = 8, ALPHA = 3, MOST_SUBSETS = 3 };

typedef struct pattern {
    uint16_t seed;                  /* from which ASTC makes it */
    char subsets[BLOCK_TEXELS + 1]; /* a digit for each texel */
} pattern;

typedef struct uastc_mode {
    uint8_t code, code_bits;
    uint8_t hint_bits;  /* for transcoders to other formats */
    uint8_t components; /* of an endpoint: grey and alpha, RGB or RGBA */
    uint8_t weight_bits, planes, subsets;
    uint16_t astc_mode;
    const pattern *patterns;
    uint8_t pattern_count, pattern_bits;
} uastc_mode;

// clang-format off
static const pattern whole[] = {{0, "0000000000000000"}};
static const pattern halves[] = {
    { 28, "0011001100110011"}, { 20, "0001000100010001"}, { 16, "1000100010001000"}, { 29, "0001001100110111"},
    { 91, "1111111011101100"}, {  9, "0011011101111111"}, {107, "1110110010000000"}, { 72, "1111111011001000"},
    {149, "0000000000010011"}, {204, "1100100000000000"}, { 50, "0000000101111111"}, {114, "1111111111101000"},
    {496, "1110100000000000"}, { 17, "1111111100000000"}, { 78, "0000111111111111"}, { 39, "1111111111110000"},
    {252, "1000111011111111"}, {828, "1111111101110001"}, { 43, "0111001100010000"}, {156, "0011000100000000"},
    {116, "0000100011001110"}, {210, "1111111101110011"}, {476, "1000110011001110"}, {273, "0011000100010000"},
    {684, "1111011101110011"}, {359, "0110011001100110"}, {246, "1111000000001111"}, {195, "1010101010101010"},
    {694, "1111000011110000"}, {524, "1001001101101100"},
};
static const pattern thirds[] = {
    {260, "0000000011221122"}, { 74, "1111111100002222"}, { 32, "1111000000002222"}, {156, "1111222200000000"},
    {183, "1120112011201120"}, { 15, "0112011201120112"}, {745, "0211021102110211"}, {  0, "2000200021112111"},
    {335, "2012201220122012"}, {902, "1111000022221111"}, {254, "0022001100110022"},
};
static const pattern mode7_halves[] = {
    { 36, "0000111100000000"}, { 48, "0010001000100010"}, { 61, "1100110010000000"}, {137, "0000000100110011"},
    {161, "1111111100001111"}, {183, "0100010001000100"}, {226, "0001001111111111"}, {281, "0111001100110011"},
    {302, "1100000000111100"}, {307, "0111011100000000"}, {479, "0000000011101110"}, {495, "1100000000001100"},
    {593, "0111001100000000"}, {594, "0000000111111111"}, {605, "1111111111110110"}, {799, "1100110011001000"},
    {812, "1111111110001000"}, {988, "0011011011001000"}, {993, "1111011100000000"},
};

#define AMONG(table, bits) table, COUNT_OF(table), bits

/* The endpoints have the widest range that fits in the ASTC block. */
static const uastc_mode modes[] = {
    {0x01, 4, 15, 3, 4, 1, 1,  578, AMONG(whole, 0)},
    {0x35, 6, 15, 3, 2, 1, 1,   66, AMONG(whole, 0)},
    {0x1D, 5, 15, 3, 3, 1, 2,   83, AMONG(halves, 5)},
    {0x03, 5, 15, 3, 2, 1, 3,   66, AMONG(thirds, 4)},
    {0x13, 5, 15, 3, 2, 1, 2,   66, AMONG(halves, 5)},
    {0x0B, 5, 15, 3, 3, 1, 1,   83, AMONG(whole, 0)},
    {0x1B, 5, 15, 3, 2, 2, 1, 1090, AMONG(whole, 0)},
    {0x07, 5, 15, 3, 2, 1, 2,   66, AMONG(mode7_halves, 5)},
    [SOLID] = {.code = 0x17, .code_bits = 5},
    {0x0F, 5, 23, 4, 2, 1, 2,   66, AMONG(halves, 5)},
    {0x02, 3, 17, 4, 4, 1, 1,  578, AMONG(whole, 0)},
    {0x00, 2, 17, 4, 2, 2, 1, 1090, AMONG(whole, 0)},
    {0x06, 3, 17, 4, 3, 1, 1,   83, AMONG(whole, 0)},
    {0x1F, 5, 23, 4, 1, 2, 1, 1089, AMONG(whole, 0)},
    {0x0D, 5, 23, 4, 2, 1, 1,   66, AMONG(whole, 0)},
    {0x05, 7, 23, 2, 4, 1, 1,  578, AMONG(whole, 0)},
    {0x15, 6, 23, 2, 2, 1, 2,   66, AMONG(halves, 5)},
    {0x25, 6, 23, 2, 2, 2, 1, 1090, AMONG(whole, 0)},
    {0x09, 4, 15, 3, 5, 1, 1,  595, AMONG(whole, 0)},
};
// clang-format on

/* Endpoint values go in groups, whose top digits share a word. In ASTC, `between` bits of it follow each value. */
typedef struct grouping {
    uint32_t base, size;
    uint8_t between[5];
} grouping;

static const grouping trits = {3, 5, {2, 2, 1, 2, 1}}, quints = {5, 3, {3, 2, 2}}, no_digits = {1, 1, {0}};

/* A block on its way from one layout to the other. */
typedef struct repacking {
    const uastc_mode *mode;
    const pattern *pattern;
    bit_stream from;
    uint64_t to[2];
    tmu_astc_range range;
    uint32_t value_count;
    uint8_t values[ASTC_COLOR_VALUES + 2]; /* by subset, then component, then end; whole groups of five */
    bool swapped[MOST_SUBSETS];
} repacking;

static void invert_digits(const uint16_t *digits, uint32_t words, const grouping *groups, uint8_t *packings)
{
    /* The lowest word wins, since a short last group drops the word's top bits. */
    for (uint32_t word = words; word-- > 0;) {
        uint32_t number = 0;
        for (uint32_t i = groups->size; i-- > 0;)
            number = number * groups->base + field(digits[word], 3 * i, 3);
        packings[number] = (uint8_t)word;
    }
}

tmu_uastc_packings tmu_uastc_find_packings(void)
{
    tmu_uastc_packings packings = {{0}, {0}};
    invert_digits(tmu_astc_trits, COUNT_OF(tmu_astc_trits), &trits, packings.trits);
    invert_digits(tmu_astc_quints, COUNT_OF(tmu_astc_quints), &quints, packings.quints);
    return packings;
}

static void put(repacking *block, uint32_t first, uint64_t value)
{
    block->to[first / 64] |= value << first % 64;
    if (first < 64)
        block->to[1] |= value >> 1 >> (63 - first);
}

/* UASTC has all the groups' digits first, as plain numbers, and then all the low bits. */
INLINE void take_values(repacking *block, const grouping *groups)
{
    for (uint32_t first = 0; groups->base > 1 && first < block->value_count; first += groups->size) {
        uint32_t bits = 0;
        for (uint32_t i = 0; i < groups->size && first + i < block->value_count; i++)
            bits += groups->between[i];
        uint32_t number = take(&block->from, bits);
        for (uint32_t i = first; i < first + groups->size && i < block->value_count; i++, number /= groups->base)
            block->values[i] = (uint8_t)(number % groups->base << block->range.bits);
    }
    for (uint32_t i = 0; i < block->value_count; i++)
        block->values[i] |= (uint8_t)take(&block->from, block->range.bits);
}

/* ASTC would take a darker second endpoint as a sign to contract blue. */
static void order_endpoints(repacking *block)
{
    const uint8_t *unquantized = tmu_astc_values + block->range.first;
    const size_t components = block->mode->components;
    for (size_t subset = 0; components > 2 && subset < block->mode->subsets; subset++) {
        uint8_t *values = block->values + subset * 2 * components;
        int32_t rise = 0;
        for (size_t c = 0; c < 3; c++)
            rise += unquantized[values[2 * c + 1]] - unquantized[values[2 * c]];
        block->swapped[subset] = rise < 0;
        for (size_t c = 0; rise < 0 && c < components; c++)
            memcpy(values + 2 * c, (uint8_t[]){values[2 * c + 1], values[2 * c]}, 2);
    }
}

INLINE void repack_endpoints(repacking *block, uint32_t at, const grouping *groups, const uint8_t *packings)
{
    take_values(block, groups);
    order_endpoints(block);
    const uint32_t bits = block->range.bits;
    for (uint32_t first = 0; first < block->value_count; first += groups->size) {
        uint32_t number = 0;
        for (uint32_t i = groups->size; i-- > 0;)
            number = number * groups->base + ((uint32_t)block->values[first + i] >> bits);
        uint32_t word = groups->base > 1 ? packings[number] : 0;
        for (uint32_t i = 0; i < groups->size && first + i < block->value_count; i++) {
            put(block, at, field(block->values[first + i], 0, bits) | field(word, 0, groups->between[i]) << bits);
            at += bits + groups->between[i];
            word >>= groups->between[i];
        }
    }
}

/* In UASTC a subset's first texel lacks its weights' top bit. ASTC's weights run backwards from the block's end. */
static void repack_weights(repacking *block)
{
    static const uint8_t reversed[32] = {0, 16, 8, 24, 4, 20, 12, 28, 2, 18, 10, 26, 6, 22, 14, 30,
                                         1, 17, 9, 25, 5, 21, 13, 29, 3, 19, 11, 27, 7, 23, 15, 31};
    const uint32_t bits = block->mode->weight_bits;
    uint32_t at = BLOCK_BITS;
    uint32_t seen = 0;
    for (size_t texel = 0; texel < BLOCK_TEXELS; texel++) {
        const uint32_t subset = (uint32_t)(block->pattern->subsets[texel] - '0');
        const uint32_t stored_bits = bits - 1 + (seen >> subset & 1);
        const uint32_t inverse = block->swapped[subset] * ((1u << bits) - 1);
        seen |= 1u << subset;
        for (uint32_t plane = 0; plane < block->mode->planes; plane++) {
            at -= bits;
            put(block, at, (uint32_t)reversed[take(&block->from, stored_bits) ^ inverse] >> (5 - bits));
        }
    }
}

static void repack(repacking *block, const tmu_uastc_packings *packings)
{
    const uastc_mode *mode = block->mode;
    const uint32_t endpoint_mode = 4 * (mode->components - 1u);
    const uint32_t start = mode->subsets == 1 ? 17 : 29;
    uint32_t end = BLOCK_BITS - (uint32_t)(BLOCK_TEXELS * mode->planes * mode->weight_bits);
    put(block, 0, mode->astc_mode | (mode->subsets - 1u) << 11 | (uint32_t)block->pattern->seed << 13);
    put(block, start - 4, endpoint_mode);
    if (mode->planes == 2) {
        end -= 2;
        put(block, end, mode->components == 2 ? ALPHA : take(&block->from, 2));
    }
    block->value_count = 2u * mode->components * mode->subsets;
    block->range = tmu_astc_color_ranges[tmu_astc_fitting_ranges[block->value_count / 2 - 1][end - start] - 1];
    if (block->range.base == trits.base)
        repack_endpoints(block, start, &trits, packings->trits);
    else if (block->range.base == quints.base)
        repack_endpoints(block, start, &quints, packings->quints);
    else
        repack_endpoints(block, start, &no_digits, NULL);
    repack_weights(block);
}

/* A void extent, with 16 bits a component. */
static void fill(repacking *block, uint32_t rgba)
{
    block->to[0] = UINT64_C(0xFFFFFFFFFFFFFDFC);
    for (uint32_t c = 0; c < 4; c++)
        put(block, 64 + 16 * c, (uint64_t)field(rgba, 8 * c, 8) * 0x101);
}

void tmu_uastc_to_astc(const tmu_uastc_packings *packings, const uint8_t *uastc, uint8_t *astc)
{
    repacking block = {.from = stream_of(uastc)};
    size_t index = 0;
    while (index < COUNT_OF(modes) && field(*uastc, 0, modes[index].code_bits) != modes[index].code)
        index++;
    if (index < COUNT_OF(modes)) {
        block.mode = &modes[index];
        take(&block.from, (uint32_t)block.mode->code_bits + block.mode->hint_bits);
        const uint32_t number = take(&block.from, block.mode->pattern_bits);
        block.pattern = number < block.mode->pattern_count ? &block.mode->patterns[number] : NULL;
    }
    if (block.pattern)
        repack(&block, packings);
    else
        fill(&block, index == SOLID ? take(&block.from, 32) : pack_rgba(255, 0, 255, 255));
    memcpy(astc, block.to, sizeof block.to);
}
