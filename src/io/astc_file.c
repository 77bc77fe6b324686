/* Reads .astc files, and tells HDR from LDR in any file whose header cannot. */
#include "astc_file.h"

enum { HEADER_BYTES = 16, BLOCK_BYTES = 16, SIZES = 14 };

VkFormat tmu_io_astc_format(uint32_t block_width, uint32_t block_height)
{
    for (uint32_t i = 0; i < SIZES; i++) {
        const VkFormat format = (VkFormat)(VK_FORMAT_ASTC_4x4_UNORM_BLOCK + 2 * i);
        tmu_format_info info;
        if (tmu_format_get_info(format, &info) == VK_SUCCESS && info.block_width == block_width &&
            info.block_height == block_height)
            return format;
    }
    return VK_FORMAT_UNDEFINED;
}

VkResult tmu_io_detect_hdr(tmu_io_contents *contents, const tmu_io_options *options)
{
    const uint32_t index = (uint32_t)contents->format - VK_FORMAT_ASTC_4x4_UNORM_BLOCK;
    if (index >= 2 * SIZES || index % 2 != 0)
        return VK_SUCCESS;
    for (uint32_t level = 0; level < contents->file.stored_levels; level++) {
        const size_t count = tmu_io_layer_bytes(contents, level) / BLOCK_BYTES;
        for (uint32_t layer = 0; layer < contents->layers; layer++) {
            const uint8_t *blocks = contents->levels[level].data + layer * contents->levels[level].layer_pitch;
            if (!tmu_astc_has_hdr(contents->format, blocks, count))
                continue;
            contents->format = (VkFormat)(VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK + index / 2);
            contents->curve = tmu_io_khronos_curve(TMU_IO_TRANSFER_LINEAR);
            return tmu_io_plan(contents, options);
        }
    }
    return VK_SUCCESS;
}

VkResult tmu_io_read_astc(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    TMU_TRY(require_bytes(file, 0, HEADER_BYTES, "the header"));
    const uint8_t *block = file.data + 4, *sides = file.data + 7;
    if (block[2] > 1)
        return TMU_UNSUPPORTED("3D blocks (%d x %d x %d) are not supported: encode it with 2D blocks", block[0],
                               block[1], block[2]);
    contents->format = tmu_io_astc_format(block[0], block[1]);
    if (contents->format == VK_FORMAT_UNDEFINED)
        return TMU_INVALID("the blocks are %d x %d, which is no size of ASTC's", block[0], block[1]);
    const uint32_t depth = at_least_one(little_endian(sides + 6, 3));
    contents->extent = (VkExtent3D){little_endian(sides, 3), little_endian(sides + 3, 3), depth};
    contents->layers = 1;
    contents->curve = tmu_io_khronos_curve(TMU_IO_TRANSFER_SRGB);
    contents->file.stored_levels = 1;
    contents->file.view.viewType = depth > 1 ? VK_IMAGE_VIEW_TYPE_3D : VK_IMAGE_VIEW_TYPE_2D;
    TMU_TRY(tmu_io_plan(contents, options));
    TMU_TRY(require_bytes(file, HEADER_BYTES, tmu_io_layer_bytes(contents, 0), "the block data"));
    contents->levels[0].data = file.data + HEADER_BYTES;
    return tmu_io_detect_hdr(contents, options);
}
