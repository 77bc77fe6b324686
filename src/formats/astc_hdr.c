/* Tells whether ASTC blocks need an HDR format. */
#include "blocks/astc_block.h"
#include "format.h"

enum { BLOCK_BYTES = 16, VOID_EXTENT = 0x1FC, HDR_MODES = 1 << 2 | 1 << 3 | 1 << 7 | 1 << 11 | 1 << 14 | 1 << 15 };

static bool is_hdr(const tmu_format *format, const uint8_t *bytes)
{
    const bit_stream bits = stream_of(bytes);
    if (field(bits.low, 0, 9) == VOID_EXTENT)
        return field(bits.low, 9, 1);
    /* Most blocks have one colour endpoint mode, in a fixed place, and need not be unpacked. */
    const bool whole = field(bits.low, 11, 2) == 0;
    if ((whole || field(bits.low, 23, 2) == 0) && !(HDR_MODES >> field(bits.low, whole ? 13 : 25, 4) & 1))
        return false;
    tmu_astc_block block;
    if (!tmu_astc_unpack(bits, format->block_width, format->block_height, &block))
        return false;
    for (uint32_t i = 0; i < block.partitions; i++)
        if (block.endpoints[i].logarithmic)
            return true;
    return false;
}

VkBool32 tmu_astc_has_hdr(VkFormat format, const void *blocks, size_t count)
{
    const bool astc = (format >= VK_FORMAT_ASTC_4x4_UNORM_BLOCK && format <= VK_FORMAT_ASTC_12x12_SRGB_BLOCK) ||
                      (format >= VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK && format <= VK_FORMAT_ASTC_12x12_SFLOAT_BLOCK);
    const tmu_format *const row = tmu_format_find(format);
    for (size_t i = 0; astc && blocks && i < count; i++)
        if (is_hdr(row, (const uint8_t *)blocks + i * BLOCK_BYTES))
            return VK_TRUE;
    return VK_FALSE;
}
