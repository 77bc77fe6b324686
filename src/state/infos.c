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

VkImageViewCreateInfo tmu_view_info(const tmu_image *image)
{
    if (image)
        return tmu_whole_image_view(image);
    tmu_set_error("%s: image is NULL", __func__);
    return (VkImageViewCreateInfo){.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO};
}
