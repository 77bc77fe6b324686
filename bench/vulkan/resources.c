/* Makes, fills and reads a driver's buffers and images. */
#include "vulkan/resources.h"

#include <string.h>

#include "common/program.h"
#include "samples_frag.h"
#include "vulkan/pass.h"

/* Both drivers have one type of memory, which the host sees coherently. */
static VkDeviceMemory allocate_memory(const driver *gpu, VkMemoryRequirements needs)
{
    const VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, .allocationSize = needs.size};
    VkDeviceMemory memory = VK_NULL_HANDLE;
    VK_REQUIRE(vkAllocateMemory(gpu->device, &info, NULL, &memory));
    return memory;
}

gpu_buffer gpu_buffer_create(const driver *gpu, const void *data, size_t size)
{
    const VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                     .size = size,
                                     .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT | VK_BUFFER_USAGE_TRANSFER_SRC_BIT |
                                              VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    gpu_buffer made = {0};
    VkMemoryRequirements needs;
    VK_REQUIRE(vkCreateBuffer(gpu->device, &info, NULL, &made.buffer));
    vkGetBufferMemoryRequirements(gpu->device, made.buffer, &needs);
    made.memory = allocate_memory(gpu, needs);
    VK_REQUIRE(vkBindBufferMemory(gpu->device, made.buffer, made.memory, 0));
    VK_REQUIRE(vkMapMemory(gpu->device, made.memory, 0, VK_WHOLE_SIZE, 0, &made.data));
    if (data)
        memcpy(made.data, data, size);
    return made;
}

void gpu_buffer_destroy(const driver *gpu, const gpu_buffer *buffer)
{
    vkDestroyBuffer(gpu->device, buffer->buffer, NULL);
    vkFreeMemory(gpu->device, buffer->memory, NULL);
}

static gpu_image create_image(const driver *gpu, const VkImageCreateInfo *info)
{
    gpu_image made = {.info = *info};
    VkMemoryRequirements needs;
    VK_REQUIRE(vkCreateImage(gpu->device, info, NULL, &made.image));
    vkGetImageMemoryRequirements(gpu->device, made.image, &needs);
    made.memory = allocate_memory(gpu, needs);
    VK_REQUIRE(vkBindImageMemory(gpu->device, made.image, made.memory, 0));

    const VkImageMemoryBarrier to_general = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
        .newLayout = VK_IMAGE_LAYOUT_GENERAL,
        .image = made.image,
        .subresourceRange = {format_info(info->format).aspects, 0, info->mipLevels, 0, info->arrayLayers}};
    VkCommandBuffer commands = driver_begin(gpu);
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, VK_PIPELINE_STAGE_ALL_COMMANDS_BIT, 0, 0, NULL,
                         0, NULL, 1, &to_general);
    driver_run_once(gpu, commands);
    return made;
}

/* Gives the image this view in place of any that it had. */
static void set_view(const driver *gpu, gpu_image *image, VkImageViewCreateInfo view)
{
    vkDestroyImageView(gpu->device, image->view, NULL);
    view.image = image->image;
    image->view_format = view.format;
    VK_REQUIRE(vkCreateImageView(gpu->device, &view, NULL, &image->view));
}

gpu_image gpu_target_create(const driver *gpu, VkFormat format, VkFormat view_format, VkExtent2D extent,
                            VkSampleCountFlagBits samples)
{
    specimen shape =
        specimen_describe(format, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){extent.width, extent.height, 1}, 1, 1);
    shape.image.flags = format == view_format ? 0 : VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    shape.image.samples = samples;
    shape.image.usage |= VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT;
    shape.view.format = view_format;
    gpu_image made = create_image(gpu, &shape.image);
    set_view(gpu, &made, shape.view);
    return made;
}

void gpu_target_read(const driver *gpu, const gpu_image *target, void *pixels)
{
    const VkExtent3D extent = target->info.extent;
    const size_t size = (size_t)extent.width * extent.height * format_info(target->info.format).block_bytes;
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, .imageExtent = extent};
    const gpu_buffer staging = gpu_buffer_create(gpu, NULL, size);
    VkCommandBuffer commands = driver_begin(gpu);
    vkCmdCopyImageToBuffer(commands, target->image, VK_IMAGE_LAYOUT_GENERAL, staging.buffer, 1, &region);
    driver_run_once(gpu, commands);
    memcpy(pixels, staging.data, size);
    gpu_buffer_destroy(gpu, &staging);
}

static VkFormatFeatureFlags conversion_features(const VkSamplerYcbcrConversionCreateInfo *conversion,
                                                const VkSamplerCreateInfo *sampler)
{
    static const VkFormatFeatureFlags locations[] = {
        [VK_CHROMA_LOCATION_COSITED_EVEN] = VK_FORMAT_FEATURE_COSITED_CHROMA_SAMPLES_BIT,
        [VK_CHROMA_LOCATION_MIDPOINT] = VK_FORMAT_FEATURE_MIDPOINT_CHROMA_SAMPLES_BIT};
    VkFormatFeatureFlags needed = locations[conversion->xChromaOffset] | locations[conversion->yChromaOffset];
    if (conversion->chromaFilter == VK_FILTER_LINEAR)
        needed |= VK_FORMAT_FEATURE_SAMPLED_IMAGE_YCBCR_CONVERSION_LINEAR_FILTER_BIT;
    if (conversion->chromaFilter != sampler->magFilter || conversion->chromaFilter != sampler->minFilter)
        needed |= VK_FORMAT_FEATURE_SAMPLED_IMAGE_YCBCR_CONVERSION_SEPARATE_RECONSTRUCTION_FILTER_BIT;
    if (conversion->forceExplicitReconstruction)
        needed |= VK_FORMAT_FEATURE_SAMPLED_IMAGE_YCBCR_CONVERSION_CHROMA_RECONSTRUCTION_EXPLICIT_FORCEABLE_BIT;
    return needed;
}

static VkFormatFeatureFlags features_needed(const specimen *texture)
{
    const VkSamplerCreateInfo *sampler = &texture->sampler;
    VkFormatFeatureFlags needed = VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT | VK_FORMAT_FEATURE_TRANSFER_DST_BIT;
    if (!sampler->compareEnable && (sampler->magFilter == VK_FILTER_LINEAR || sampler->minFilter == VK_FILTER_LINEAR ||
                                    sampler->mipmapMode == VK_SAMPLER_MIPMAP_MODE_LINEAR))
        needed |= VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
    if (texture->reduction != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE)
        needed |= VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_MINMAX_BIT;
    return specimen_converts(texture) ? needed | conversion_features(&texture->conversion, sampler) : needed;
}

bool gpu_texture_supported(const driver *gpu, const specimen *texture)
{
    const VkImageCreateInfo *image = &texture->image;
    if ((texture->reduction != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE && !gpu->min_max) ||
        (texture->sampler.flags & VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT && !gpu->non_seamless_cubes))
        return false;
    /* Vulkan 1.3 does not know these, and may not be asked about them. */
    if (image->format == VK_FORMAT_A8_UNORM_KHR || image->format == VK_FORMAT_A1B5G5R5_UNORM_PACK16_KHR)
        return false;

    VkFormatProperties format;
    VkImageFormatProperties limits;
    vkGetPhysicalDeviceFormatProperties(gpu->physical, texture->view.format, &format);
    const VkFormatFeatureFlags needed = features_needed(texture);
    return (format.optimalTilingFeatures & needed) == needed &&
           vkGetPhysicalDeviceImageFormatProperties(gpu->physical, image->format, image->imageType, image->tiling,
                                                    image->usage, image->flags, &limits) == VK_SUCCESS &&
           image->mipLevels <= limits.maxMipLevels && (limits.sampleCounts & image->samples);
}

static void copy_planes(VkCommandBuffer commands, const specimen *texture, VkBuffer from, VkImage to)
{
    tmu_plane_info planes[3];
    const uint32_t count = tmu_format_get_planes(texture->image.format, planes);
    VkBufferImageCopy region = specimen_level(texture, 0);
    for (uint32_t i = 0; i < count; i++) {
        region.imageSubresource.aspectMask = (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << i;
        region.imageExtent.width = texture->image.extent.width / planes[i].width_divisor;
        region.imageExtent.height = texture->image.extent.height / planes[i].height_divisor;
        vkCmdCopyBufferToImage(commands, from, to, VK_IMAGE_LAYOUT_GENERAL, 1, &region);
        region.bufferOffset += (VkDeviceSize)region.imageExtent.width * region.imageExtent.height *
                               texture->image.arrayLayers * format_info(planes[i].format).block_bytes;
    }
}

static gpu_image create_by_copying(const driver *gpu, const specimen *texture, const gpu_buffer *texels)
{
    const gpu_image made = create_image(gpu, &texture->image);
    VkCommandBuffer commands = driver_begin(gpu);
    const bool planar = tmu_format_get_planes(texture->image.format, NULL) > 1;
    if (planar)
        copy_planes(commands, texture, texels->buffer, made.image);
    for (uint32_t level = 0; !planar && level < texture->image.mipLevels; level++) {
        const VkBufferImageCopy region = specimen_level(texture, level);
        vkCmdCopyBufferToImage(commands, texels->buffer, made.image, VK_IMAGE_LAYOUT_GENERAL, 1, &region);
    }
    driver_run_once(gpu, commands);
    return made;
}

/* Vulkan cannot copy into a multisampled image, so a shader writes each sample. */
static gpu_image create_by_drawing(const driver *gpu, const specimen *texture, const gpu_buffer *texels)
{
    const VkImageCreateInfo *image = &texture->image;
    const gpu_image made = gpu_target_create(gpu, image->format, VK_FORMAT_R8G8B8A8_UNORM,
                                             (VkExtent2D){image->extent.width, image->extent.height}, image->samples);
    const uint32_t constants[] = {image->extent.width, image->samples};
    const gpu_pass pass = gpu_pass_create(gpu, &(gpu_pass_info){.shader = SPIRV(samples_frag),
                                                                .constants = constants,
                                                                .constants_size = sizeof constants,
                                                                .buffer = texels,
                                                                .target = &made});
    driver_run(gpu, pass.commands);
    gpu_pass_destroy(gpu, &pass);
    return made;
}

gpu_image gpu_texture_create(const driver *gpu, const specimen *texture)
{
    const gpu_buffer texels = gpu_buffer_create(gpu, texture->texels, specimen_size(texture));
    gpu_image made = texture->image.samples == VK_SAMPLE_COUNT_1_BIT ? create_by_copying(gpu, texture, &texels)
                                                                     : create_by_drawing(gpu, texture, &texels);
    gpu_buffer_destroy(gpu, &texels);
    VkImageViewCreateInfo view = texture->view;
    sampler_chain chain;
    specimen_chain_sampler(texture, &chain);
    VkSamplerYcbcrConversionInfo handle = {.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO};
    if (specimen_converts(texture)) {
        VK_REQUIRE(vkCreateSamplerYcbcrConversion(gpu->device, &texture->conversion, NULL, &made.conversion));
        handle.conversion = made.conversion;
        view.pNext = chain.sampler.pNext = &handle;
    }
    set_view(gpu, &made, view);
    VK_REQUIRE(vkCreateSampler(gpu->device, &chain.sampler, NULL, &made.sampler));
    return made;
}

void gpu_image_destroy(const driver *gpu, const gpu_image *image)
{
    vkDestroySampler(gpu->device, image->sampler, NULL);
    vkDestroyImageView(gpu->device, image->view, NULL);
    if (image->conversion)
        vkDestroySamplerYcbcrConversion(gpu->device, image->conversion, NULL);
    vkDestroyImage(gpu->device, image->image, NULL);
    vkFreeMemory(gpu->device, image->memory, NULL);
}
