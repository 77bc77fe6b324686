/* Fuzzes the block decoders. Each must fill all of its 16 texels, and touch nothing else, at an odd address. */
#include "formats/format.h"
#include "fuzz/fuzz.h"

static uint8_t *decode_over(const tmu_format *format, const uint8_t *block, size_t size, int filler)
{
    uint8_t *texels = memset(allocate_exactly(size + 1), filler, size + 1);
    format->decode(block, texels + 1);
    REQUIRE(texels[0] == filler);
    return texels;
}

static void check_format(const tmu_format *format, const uint8_t *data)
{
    const size_t size = 16 * tmu_format_find(format->decoded)->bytes;
    uint8_t *block = allocate_exactly(format->bytes + 1);
    memcpy(block + 1, data, format->bytes);
    uint8_t *over_zeros = decode_over(format, block + 1, size, 0);
    uint8_t *over_ones = decode_over(format, block + 1, size, 255);
    REQUIRE(memcmp(over_zeros + 1, over_ones + 1, size) == 0);
    free(over_ones);
    free(over_zeros);
    free(block);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (int format = VK_FORMAT_BC1_RGB_UNORM_BLOCK; size >= 16 && format <= VK_FORMAT_EAC_R11G11_SNORM_BLOCK; format++)
        check_format(tmu_format_find((VkFormat)format), data);
    return 0;
}
