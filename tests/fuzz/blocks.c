/* Fuzzes the block decoders. Each must fill all of its texels, and touch nothing else, at an odd address. */
#include "formats/blocks/astc.h"
#include "formats/format.h"
#include "fuzz/fuzz.h"

static uint8_t *decode_over(tmu_block_decoder *decode, const uint8_t *block, size_t size, int filler)
{
    uint8_t *texels = memset(allocate_exactly(size + 1), filler, size + 1);
    decode(block, texels + 1);
    REQUIRE(texels[0] == filler);
    return texels;
}

static void check_decoder(tmu_block_decoder *decode, const uint8_t *data, size_t bytes, size_t size)
{
    uint8_t *block = allocate_exactly(bytes + 1);
    memcpy(block + 1, data, bytes);
    uint8_t *over_zeros = decode_over(decode, block + 1, size, 0);
    uint8_t *over_ones = decode_over(decode, block + 1, size, 255);
    REQUIRE(memcmp(over_zeros + 1, over_ones + 1, size) == 0);
    free(over_ones);
    free(over_zeros);
    free(block);
}

/* The decoders that only a view's decode mode chooses. */
#define CHECK_DECODE_MODES(width, height)                                                                 \
    check_decoder(TMU_ASTC_DECODER(width, height, unorm8), data, 16, sizeof(uint8_t[height][width][4]));  \
    check_decoder(TMU_ASTC_DECODER(width, height, shared), data, 16, sizeof(uint16_t[height][width][4])); \
    check_decoder(TMU_ASTC_DECODER(width, height, hdr_shared), data, 16, sizeof(uint16_t[height][width][4]));

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size < 16)
        return 0;
    for (uint32_t i = 0; i < TMU_FORMAT_COUNT; i++) {
        const tmu_format *format = tmu_format_find(tmu_format_at(i));
        const size_t texels = (size_t)format->block_width * format->block_height;
        if (format->decode)
            check_decoder(format->decode, data, format->bytes, texels * tmu_format_find(format->decoded)->bytes);
    }
    TMU_ASTC_SIZES(CHECK_DECODE_MODES)
    return 0;
}
