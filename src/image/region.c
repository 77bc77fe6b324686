/* Checks a subresource, an offset and an extent against an image. */
#include "region.h"

#include "support/error.h"

static VkResult check_subresource(const tmu_image *image, const VkImageSubresourceLayers *part,
                                  const tmu_region_rules *rules)
{
    const char *name = rules->subresource;
    const bool remaining = part->layerCount == VK_REMAINING_ARRAY_LAYERS;
    if (!part->aspectMask)
        return TMU_INVALID("%s.aspectMask is 0 (VUID-VkImageSubresourceLayers-aspectMask-requiredbitmask)", name);
    if (part->aspectMask & ~image->format->aspects)
        return TMU_INVALID("%s.aspectMask is 0x%x, but the aspects of %s are 0x%x (%s-%s)", name, part->aspectMask,
                           image->format->name, image->format->aspects, rules->command, rules->aspect);
    if (part->mipLevel >= image->levels)
        return TMU_INVALID("%s.mipLevel is %u, but the image's mipLevels is %u (%s-%s)", name, part->mipLevel,
                           image->levels, rules->command, rules->level);
    if (part->layerCount == 0)
        return TMU_INVALID("%s.layerCount is 0 (VUID-VkImageSubresourceLayers-layerCount-01700)", name);
    if (remaining && !image->device->features.maintenance5)
        return TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT,
                        "%s.layerCount is VK_REMAINING_ARRAY_LAYERS, but the device lacks maintenance5 "
                        "(VUID-VkImageSubresourceLayers-layerCount-09243)",
                        name);
    if (part->baseArrayLayer >= image->layers ||
        (!remaining && part->layerCount > image->layers - part->baseArrayLayer))
        return TMU_INVALID("%s.baseArrayLayer is %u and its layerCount is %u, but the image's arrayLayers is %u "
                           "(%s-%s)",
                           name, part->baseArrayLayer, part->layerCount, image->layers, rules->command,
                           image->type == VK_IMAGE_TYPE_3D ? rules->volume : rules->layers);
    return VK_SUCCESS;
}

static VkResult check_box(const tmu_image *image, uint32_t level, VkOffset3D offset, VkExtent3D extent,
                          const tmu_region_rules *rules)
{
    static const char *const sides[3] = {"width", "height", "depth"};
    const VkExtent3D whole = tmu_level_extent(image, level);
    const int32_t starts[3] = {offset.x, offset.y, offset.z};
    const uint32_t sizes[3] = {extent.width, extent.height, extent.depth};
    const uint32_t limits[3] = {whole.width, whole.height, whole.depth};
    const uint32_t last_axis = (uint32_t)image->type;
    for (uint32_t axis = 0; axis < 3; axis++) {
        if (sizes[axis] == 0)
            return TMU_INVALID("%s.%s is 0, but must be at least 1%s", rules->extent, sides[axis], rules->empty[axis]);
        if (starts[axis] < 0 || (int64_t)starts[axis] + sizes[axis] > limits[axis])
            return TMU_INVALID("%s.%c is %d and %s.%s is %u, but the %s of level %u is %u (%s-%s)", rules->offset,
                               "xyz"[axis], starts[axis], rules -> extent, sides[axis], sizes[axis], sides[axis], level,
                               limits[axis], rules -> command,
                               axis > last_axis ? rules -> flat[axis - 1] : rules -> bounds[axis]);
    }
    return VK_SUCCESS;
}

VkResult tmu_region_init(tmu_region *region, const tmu_image *image, const VkImageSubresourceLayers *subresource,
                         VkOffset3D offset, VkExtent3D extent, const tmu_region_rules *rules)
{
    TMU_TRY(check_subresource(image, subresource, rules));
    TMU_TRY(check_box(image, subresource->mipLevel, offset, extent, rules));
    const uint32_t layers = subresource->layerCount == VK_REMAINING_ARRAY_LAYERS
                                ? image->layers - subresource->baseArrayLayer
                                : subresource->layerCount;
    /* An image has layers or depth, never both. */
    *region = (tmu_region){.aspects = subresource->aspectMask,
                           .level = subresource->mipLevel,
                           .x = (uint32_t)offset.x,
                           .y = (uint32_t)offset.y,
                           .slice = subresource->baseArrayLayer + (uint32_t)offset.z,
                           .width = extent.width,
                           .height = extent.height,
                           .slices = layers * extent.depth};
    return VK_SUCCESS;
}
