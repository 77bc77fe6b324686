/* What a view's blocks are decoded into: its format's choice, or that of VkImageViewASTCDecodeModeEXT. */
#include "formats/blocks/astc.h"
#include "rules.h"
#include "support/chain.h"

#define VUID(name) " (VUID-VkImageViewASTCDecodeModeEXT-" name ")"

#define DECODERS(width, height)               \
    {width,                                   \
     height,                                  \
     TMU_ASTC_DECODER(width, height, unorm8), \
     {TMU_ASTC_DECODER(width, height, shared), TMU_ASTC_DECODER(width, height, hdr_shared)}},

static const struct astc_row {
    uint32_t width, height;
    tmu_block_decoder *unorm8, *shared[2]; /* LDR, then HDR */
} astc_rows[] = {TMU_ASTC_SIZES(DECODERS)};

static VkResult check_mode(const tmu_format *format, const tmu_device *device, VkFormat mode)
{
    if (!format->astc)
        return TMU_INVALID("view pNext holds a VkImageViewASTCDecodeModeEXT, but the view's format is %s; leave it "
                           "out" VUID("format-04084"),
                           format->name);
    if (mode != VK_FORMAT_R16G16B16A16_SFLOAT && mode != VK_FORMAT_R8G8B8A8_UNORM &&
        mode != VK_FORMAT_E5B9G9R9_UFLOAT_PACK32)
        return TMU_INVALID("view decodeMode is %d; use R16G16B16A16_SFLOAT, R8G8B8A8_UNORM or "
                           "E5B9G9R9_UFLOAT_PACK32" VUID("decodeMode-02230"),
                           (int)mode);
    if (mode == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32 && !device->features.decodeModeSharedExponent)
        return TMU_LACKS("view decodeMode is E5B9G9R9_UFLOAT_PACK32, but the device lacks decodeModeSharedExponent; "
                         "use R16G16B16A16_SFLOAT" VUID("decodeMode-02231"));
    return VK_SUCCESS;
}

VkResult tmu_view_set_decode_mode(tmu_view *view, const tmu_device *device, const void *chain)
{
    const tmu_format *const format = view->format;
    const void *found = NULL;
    view->decode = format->decode;
    view->decoded = format->decoded;
    TMU_TRY(tmu_chain_find_unique(chain, VK_STRUCTURE_TYPE_IMAGE_VIEW_ASTC_DECODE_MODE_EXT, "VkImageViewCreateInfo",
                                  &found));
    if (!found)
        return VK_SUCCESS;
    const VkFormat mode = ((const VkImageViewASTCDecodeModeEXT *)found)->decodeMode;
    TMU_TRY(check_mode(format, device, mode));
    if (format->numeric == TMU_NUMERIC_SRGB || mode == format->decoded)
        return VK_SUCCESS;

    const struct astc_row *row = astc_rows;
    while (row->width != format->block_width || row->height != format->block_height)
        row++;
    if (mode == VK_FORMAT_R8G8B8A8_UNORM) {
        view->decode = row->unorm8;
        view->decoded = mode;
    } else {
        view->decode = row->shared[format->numeric == TMU_NUMERIC_SFLOAT];
    }
    return VK_SUCCESS;
}
