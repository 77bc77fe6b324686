/* Create-infos for callers to start from. */
#include "state.h"
#include "support/error.h"

VkSamplerCreateInfo tmu_sampler_info(VkFilter filter, VkSamplerMipmapMode mipmap_mode,
                                     VkSamplerAddressMode address_mode)
{
    return (VkSamplerCreateInfo){
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = filter,
        .minFilter = filter,
        .mipmapMode = mipmap_mode,
        .addressModeU = address_mode,
        .addressModeV = address_mode,
        .addressModeW = address_mode,
        .maxAnisotropy = 1.0f,
        .maxLod = VK_LOD_CLAMP_NONE,
    };
}

static VkImageViewType whole_image_type(const tmu_image *image)
{
    if (image->type == VK_IMAGE_TYPE_3D)
        return VK_IMAGE_VIEW_TYPE_3D;
    if (image->type == VK_IMAGE_TYPE_1D)
        return image->layers == 1 ? VK_IMAGE_VIEW_TYPE_1D : VK_IMAGE_VIEW_TYPE_1D_ARRAY;
    if ((image->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT) && image->layers % 6 == 0)
        return image->layers == 6 ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    return image->layers == 1 ? VK_IMAGE_VIEW_TYPE_2D : VK_IMAGE_VIEW_TYPE_2D_ARRAY;
}

VkImageViewCreateInfo tmu_view_info(const tmu_image *image)
{
    if (!image) {
        tmu_set_error("%s: image is NULL", __func__);
        return (VkImageViewCreateInfo){.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO};
    }
    const VkImageAspectFlags aspects = image->format->aspects;
    return (VkImageViewCreateInfo){
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .viewType = whole_image_type(image),
        .format = image->format->format,
        .subresourceRange = {aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? VK_IMAGE_ASPECT_DEPTH_BIT : aspects, 0,
                             image->levels, 0, image->layers},
    };
}
