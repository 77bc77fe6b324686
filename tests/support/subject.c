/* Makes a scene's device, image and texture through the public API. */
#include "subject.h"

#include "frame.h"

#include <stdlib.h>

bool variant_at(uint32_t index, variant *way)
{
    uint32_t skip = index / 4;
    for (tmu_backend backend = TMU_BACKEND_PLAIN; tmu_backend_name(backend); backend++)
        if (tmu_backend_available(backend) && skip-- == 0) {
            *way = (variant){backend, (index & 1) == 0, (index & 2) != 0};
            return true;
        }
    return false;
}

static VkResult open_device(subject *made, const ref_state *state, const VkAllocationCallbacks *allocator)
{
    VkPhysicalDeviceMaintenance10PropertiesKHR quirks = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR,
        .rgba4OpaqueBlackSwizzled = !state->rgba4_quirk};
    VkPhysicalDeviceProperties2 properties = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &quirks};
    properties.properties.limits.subTexelPrecisionBits = state->sub_texel_bits;
    properties.properties.limits.mipmapPrecisionBits = state->mipmap_bits;
    properties.properties.limits.maxSamplerLodBias = state->max_lod_bias;
    tmu_device_info info = {made->way.backend, NULL, &properties, allocator};
    VkResult result = tmu_device_create(&info, &made->device);
    return result ? result : tmu_device_force_general_kernel(made->device, made->way.general);
}

VkResult copy_region(const tmu_image *from, tmu_image *to, const ref_state *state, VkBufferImageCopy region)
{
    if (state->format.needs_conversion)
        return frame_copy_region(from, to, state, region);
    uint32_t width = state->format.block, height = state->format.block_height;
    size_t size = (size_t)((region.imageExtent.width + width - 1) / width) *
                  ((region.imageExtent.height + height - 1) / height) * region.imageExtent.depth *
                  region.imageSubresource.layerCount * state->image.samples * state->format.bytes;
    void *buffer = malloc(size);
    VkResult result = buffer ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
    for (VkImageAspectFlags aspect = 1; aspect <= state->format.aspects && !result; aspect <<= 1) {
        if (!(state->format.aspects & aspect))
            continue;
        region.imageSubresource.aspectMask = aspect;
        result = tmu_image_read(from, &region, buffer, size);
        result = result ? result : tmu_image_write(to, &region, buffer, size);
    }
    free(buffer);
    return result;
}

static VkResult open_image(subject *made, const scene *stage)
{
    const ref_state *state = &stage->state;
    tmu_image *wrapped;
    VkResult result = state->format.needs_conversion ? frame_wrap(made->device, stage, &wrapped)
                                                     : tmu_image_wrap(made->device, &state->image, stage->memory.data,
                                                                      stage->memory.size, stage->layouts, &wrapped);
    if (result || !made->way.owned) {
        made->image = wrapped;
        return result;
    }
    result = tmu_image_create(made->device, &state->image, &made->image);
    for (int32_t level = 0; level < (int32_t)state->image.mipLevels && !result; level++) {
        VkBufferImageCopy region = {
            .imageSubresource = {0, (uint32_t)level, 0, state->image.arrayLayers},
            .imageExtent = {ref_level_size(state, level, 0), ref_level_size(state, level, 1),
                            ref_level_size(state, level, 2)},
        };
        result = copy_region(wrapped, made->image, state, region);
    }
    tmu_image_destroy(wrapped);
    return result;
}

VkResult texture_from_state(const tmu_image *image, const ref_state *state, tmu_texture **texture)
{
    VkImageViewMinLodCreateInfoEXT min_lod = {VK_STRUCTURE_TYPE_IMAGE_VIEW_MIN_LOD_CREATE_INFO_EXT, NULL,
                                              state->view_min_lod};
    VkImageViewCreateInfo view = state->view;
    VkImageViewASTCDecodeModeEXT decode = {VK_STRUCTURE_TYPE_IMAGE_VIEW_ASTC_DECODE_MODE_EXT, NULL, state->decode_mode};
    view.pNext = &min_lod;
    min_lod.pNext = state->decode_mode ? &decode : NULL;

    VkSamplerCustomBorderColorCreateInfoEXT custom = {VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
                                                      NULL, state->custom_border, view.format};
    VkSamplerReductionModeCreateInfo reduction = {VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO, NULL,
                                                  state->reduction};
    VkSamplerCubicWeightsCreateInfoQCOM weights = {VK_STRUCTURE_TYPE_SAMPLER_CUBIC_WEIGHTS_CREATE_INFO_QCOM, &reduction,
                                                   state->cubic_weights};
    VkSamplerCreateInfo sampler = state->sampler;
    sampler.pNext = &weights;
    if (sampler.borderColor == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ||
        sampler.borderColor == VK_BORDER_COLOR_INT_CUSTOM_EXT)
        reduction.pNext = &custom;
    VkSamplerYcbcrConversionCreateInfo conversion = state->conversion;
    conversion.pNext = sampler.pNext;
    if (state->converts)
        sampler.pNext = &conversion;
    return tmu_texture_create(image, &view, &sampler, texture);
}

VkResult subject_open(subject *made, const scene *stage, variant way, const VkAllocationCallbacks *allocator)
{
    *made = (subject){.way = way};
    VkResult result = open_device(made, &stage->state, allocator);
    result = result ? result : open_image(made, stage);
    return result ? result : texture_from_state(made->image, &stage->state, &made->texture);
}

void subject_close(subject *made)
{
    tmu_texture_destroy(made->texture);
    tmu_image_destroy(made->image);
    tmu_device_destroy(made->device);
    *made = (subject){0};
}
