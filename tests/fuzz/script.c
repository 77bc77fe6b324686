/* Reads a fuzzer's bytes as create-infos and arguments. Each value is taken in a statement of its own, since C
 * leaves the order within an initialiser open, and a saved input must mean the same to every compiler. */
#include "fuzz/script.h"

enum { ANY_VALUE = 255 };

#define CHAIN(head, link, type) \
    ((link).sType = VK_STRUCTURE_TYPE_##type, (link).pNext = (void *)(head), (head) = &(link))

uint8_t take_byte(script *input)
{
    return input->next < input->end ? *input->next++ : 0;
}

bool take_flag(script *input, uint32_t one_in)
{
    return take_byte(input) % one_in == 1;
}

static uint32_t take_word(script *input)
{
    uint32_t word = 0;
    for (int i = 0; i < 4; i++)
        word = word << 8 | take_byte(input);
    return word;
}

uint32_t take_below(script *input, uint32_t count)
{
    const uint8_t byte = take_byte(input);
    return byte == ANY_VALUE ? take_word(input) : byte % (count ? count : 1);
}

int32_t take_signed(script *input, uint32_t reach)
{
    return (int32_t)(take_below(input, 2 * reach + 1) - reach);
}

float take_float(script *input)
{
    const uint8_t byte = take_byte(input);
    if (byte < 224)
        return (float)(byte - 64) / 64;
    const uint32_t bits = take_word(input);
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static VkFormat take_format(script *input)
{
    static uint32_t count;
    while (tmu_format_at(count) != VK_FORMAT_UNDEFINED)
        count++;
    const uint32_t index = take_below(input, count);
    return index < count ? tmu_format_at(index) : (VkFormat)index;
}

static VkComponentMapping take_swizzle(script *input)
{
    VkComponentSwizzle components[4] = {VK_COMPONENT_SWIZZLE_IDENTITY};
    for (int i = take_flag(input, 2) ? 0 : 4; i < 4; i++)
        components[i] = (VkComponentSwizzle)take_below(input, 7);
    return (VkComponentMapping){components[0], components[1], components[2], components[3]};
}

static VkImageAspectFlags take_aspect(script *input, VkFormat format)
{
    tmu_format_info info = {0};
    if (tmu_format_get_info(format, &info) != VK_SUCCESS || take_flag(input, 64))
        return take_below(input, 8);
    if (tmu_format_get_planes(format, NULL) > 1 && take_flag(input, 2))
        return (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << take_byte(input) % 3;
    const bool both = info.aspects == (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT);
    return both ? (VkImageAspectFlags)VK_IMAGE_ASPECT_DEPTH_BIT << take_flag(input, 2) : info.aspects;
}

void take_device(script *input, device_script *device)
{
    *device = (device_script){0};
    if (take_flag(input, 8)) {
        CHAIN(device->info.features, device->custom_border, PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT);
        device->custom_border.customBorderColors = take_below(input, 2);
        device->custom_border.customBorderColorWithoutFormat = take_below(input, 2);
    }
    if (take_flag(input, 4)) {
        CHAIN(device->info.properties, device->maintenance10, PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR);
        device->maintenance10.rgba4OpaqueBlackSwizzled = take_below(input, 2);
        device->maintenance10.resolveSrgbFormatAppliesTransferFunction = take_below(input, 2);
    }
    if (take_flag(input, 4)) {
        VkPhysicalDeviceLimits *limits = &device->properties.properties.limits;
        CHAIN(device->info.properties, device->properties, PHYSICAL_DEVICE_PROPERTIES_2);
        limits->subTexelPrecisionBits = 4 + take_below(input, 5);
        limits->mipmapPrecisionBits = 4 + take_below(input, 5);
        limits->maxTexelOffset = limits->maxTexelGatherOffset = take_below(input, 64);
        limits->minTexelOffset = limits->minTexelGatherOffset = (int32_t)(0 - take_below(input, 64));
        limits->maxSamplerLodBias = take_flag(input, 4) ? take_float(input) : 0;
    }
}

static bool is_video(VkFormat format)
{
    tmu_format_info info;
    return tmu_format_get_info(format, &info) == VK_SUCCESS && (info.support & TMU_FORMAT_YCBCR);
}

VkImageCreateInfo take_image(script *input)
{
    static const VkImageType types[] = {VK_IMAGE_TYPE_2D, VK_IMAGE_TYPE_2D, VK_IMAGE_TYPE_1D, VK_IMAGE_TYPE_3D};
    VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, .extent = {1, 1, 1}, .arrayLayers = 1};
    const uint32_t type = take_below(input, 4);
    info.imageType = type < 4 ? types[type] : (VkImageType)type;
    info.format = take_format(input);
    info.flags = take_flag(input, 16) ? take_below(input, 255) : 0;
    info.flags |= take_flag(input, 4) ? VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT : 0;
    info.extent.width += take_below(input, 20);
    info.extent.height += take_below(input, info.imageType == VK_IMAGE_TYPE_1D ? 1 : 20);
    info.extent.depth += take_below(input, info.imageType == VK_IMAGE_TYPE_3D ? 5 : 1);
    info.arrayLayers += take_below(input, info.imageType == VK_IMAGE_TYPE_3D ? 1 : 3);
    info.samples = (VkSampleCountFlagBits)(1 + take_below(input, 1));
    if (info.imageType == VK_IMAGE_TYPE_2D && take_flag(input, 4)) {
        info.flags |= VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
        info.extent.height = info.extent.width;
        info.arrayLayers *= 6;
    } else if (info.imageType == VK_IMAGE_TYPE_2D && take_flag(input, 8)) {
        info.samples = (VkSampleCountFlagBits)(2 << take_byte(input) % 4);
    }
    uint32_t most_levels = 0;
    for (uint32_t sides = info.extent.width | info.extent.height | info.extent.depth; sides; sides >>= 1)
        most_levels++;
    info.mipLevels = 1 + take_below(input, info.samples == 1 ? most_levels : 1);
    if (is_video(info.format) && !take_flag(input, 16)) {
        info.mipLevels = 1;
        info.extent.width += info.extent.width % 2;
        info.extent.height += info.extent.height % 2;
    }
    return info;
}

VkBufferImageCopy take_region(script *input, const VkImageCreateInfo *image)
{
    VkBufferImageCopy region = {0};
    VkImageSubresourceLayers *layers = &region.imageSubresource;
    layers->aspectMask = take_aspect(input, image->format);
    layers->mipLevel = take_below(input, image->mipLevels);
    layers->baseArrayLayer = take_below(input, image->arrayLayers);
    layers->layerCount = image->arrayLayers - layers->baseArrayLayer - take_below(input, 1);
    const uint32_t sides[3] = {image->extent.width, image->extent.height, image->extent.depth};
    uint32_t start[3] = {0};
    uint32_t size[3] = {0};
    const bool part = take_flag(input, 4);
    for (int i = 0; i < 3; i++) {
        const uint32_t side = sides[i] >> layers->mipLevel % 32 ? sides[i] >> layers->mipLevel % 32 : 1;
        start[i] = part ? take_below(input, side) : 0;
        size[i] = side - start[i] - (part ? take_below(input, side - start[i]) : 0);
    }
    region.imageOffset = (VkOffset3D){(int32_t)start[0], (int32_t)start[1], (int32_t)start[2]};
    region.imageExtent = (VkExtent3D){size[0], size[1], size[2]};
    if (take_flag(input, 4)) {
        region.bufferOffset = take_below(input, 64);
        region.bufferOffset <<= take_flag(input, 8) ? 32 : 0;
        region.bufferRowLength = size[0] + take_below(input, 5);
        region.bufferImageHeight = size[1] + take_below(input, 5);
    }
    return region;
}

static void take_view(script *input, const VkImageCreateInfo *image, texture_script *texture)
{
    static const VkImageViewType types[][2] = {
        {VK_IMAGE_VIEW_TYPE_1D, VK_IMAGE_VIEW_TYPE_1D_ARRAY},
        {VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D_ARRAY},
        {VK_IMAGE_VIEW_TYPE_3D, VK_IMAGE_VIEW_TYPE_3D},
        {VK_IMAGE_VIEW_TYPE_CUBE, VK_IMAGE_VIEW_TYPE_CUBE_ARRAY},
    };
    VkImageViewCreateInfo *view = &texture->view;
    VkImageSubresourceRange *range = &view->subresourceRange;
    const bool cube = image->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    const bool array = image->imageType != VK_IMAGE_TYPE_3D && take_flag(input, 3);
    view->sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO;
    view->viewType =
        take_flag(input, 16) ? (VkImageViewType)take_below(input, 7) : types[cube ? 3 : image->imageType % 3][array];
    view->format = take_flag(input, 8) ? take_format(input) : image->format;
    view->components = take_swizzle(input);
    range->aspectMask = take_aspect(input, image->format);
    tmu_plane_info planes[3];
    for (uint32_t i = tmu_format_get_planes(view->format, planes); i-- > 0;)
        if (range->aspectMask == (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << i)
            view->format = planes[i].format;
    range->baseMipLevel = take_below(input, take_flag(input, 4) ? image->mipLevels : 1);
    range->levelCount = VK_REMAINING_MIP_LEVELS - take_below(input, 1);
    range->baseArrayLayer = take_below(input, cube && array ? 1 : image->arrayLayers - (cube ? 5 : 0));
    range->layerCount = (array ? VK_REMAINING_ARRAY_LAYERS : cube ? 6 : 1) - take_below(input, 1);
    if (take_flag(input, 8)) {
        CHAIN(view->pNext, texture->min_lod, IMAGE_VIEW_MIN_LOD_CREATE_INFO_EXT);
        texture->min_lod.minLod = take_float(input);
    }
    const char *name = tmu_format_name(view->format);
    if (take_flag(input, name && strstr(name, "ASTC") ? 2 : 64)) {
        static const VkFormat modes[] = {VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_R8G8B8A8_UNORM,
                                         VK_FORMAT_E5B9G9R9_UFLOAT_PACK32, VK_FORMAT_UNDEFINED};
        CHAIN(view->pNext, texture->decode_mode, IMAGE_VIEW_ASTC_DECODE_MODE_EXT);
        texture->decode_mode.decodeMode = modes[take_byte(input) % 4];
    }
}

static VkFilter take_filter(script *input)
{
    return take_flag(input, 16) ? VK_FILTER_CUBIC_EXT : (VkFilter)take_below(input, 2);
}

static void take_border(script *input, texture_script *texture)
{
    VkSamplerCreateInfo *sampler = &texture->sampler;
    sampler->borderColor = (VkBorderColor)take_below(input, 6);
    if (take_flag(input, 4)) {
        CHAIN(sampler->pNext, texture->custom_border, SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT);
        sampler->borderColor = (VkBorderColor)(VK_BORDER_COLOR_FLOAT_CUSTOM_EXT + take_flag(input, 4));
        texture->custom_border.format = take_flag(input, 4) ? take_format(input) : VK_FORMAT_UNDEFINED;
        for (int i = 0; i < 4; i++)
            texture->custom_border.customBorderColor.float32[i] = take_float(input);
    }
    if (take_flag(input, 8)) {
        CHAIN(sampler->pNext, texture->mapping, SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT);
        texture->mapping.components = take_swizzle(input);
        texture->mapping.srgb = take_below(input, 2);
    }
}

static void take_conversion(script *input, texture_script *texture)
{
    VkSamplerCreateInfo *sampler = &texture->sampler;
    VkSamplerYcbcrConversionCreateInfo *conversion = &texture->conversion;
    CHAIN(sampler->pNext, texture->conversion, SAMPLER_YCBCR_CONVERSION_CREATE_INFO);
    conversion->format = take_flag(input, 32) ? take_format(input) : texture->view.format;
    conversion->ycbcrModel = (VkSamplerYcbcrModelConversion)take_below(input, 5);
    conversion->ycbcrRange = (VkSamplerYcbcrRange)take_below(input, 2);
    conversion->xChromaOffset = (VkChromaLocation)take_below(input, 2);
    conversion->yChromaOffset = (VkChromaLocation)take_below(input, 2);
    conversion->chromaFilter = take_filter(input);
    conversion->forceExplicitReconstruction = take_below(input, 2);
    conversion->components = take_swizzle(input);
    if (take_flag(input, 16))
        return;
    texture->view.components = (VkComponentMapping){0};
    sampler->addressModeU = sampler->addressModeV = sampler->addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    sampler->anisotropyEnable = VK_FALSE;
}

void take_texture(script *input, const VkImageCreateInfo *image, texture_script *texture)
{
    VkSamplerCreateInfo *sampler = &texture->sampler;
    *texture = (texture_script){.sampler.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    take_view(input, image, texture);
    sampler->flags = take_flag(input, 4) ? VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT : take_below(input, 1);
    sampler->magFilter = take_filter(input);
    sampler->minFilter = take_flag(input, 4) ? take_filter(input) : sampler->magFilter;
    sampler->mipmapMode = (VkSamplerMipmapMode)take_below(input, 2);
    sampler->addressModeU = (VkSamplerAddressMode)take_below(input, 5);
    sampler->addressModeV = (VkSamplerAddressMode)take_below(input, 5);
    sampler->addressModeW = (VkSamplerAddressMode)take_below(input, 5);
    sampler->mipLodBias = take_flag(input, 4) ? take_float(input) : 0;
    sampler->minLod = take_flag(input, 4) ? take_float(input) : 0;
    sampler->maxLod = take_flag(input, 4) ? take_float(input) : VK_LOD_CLAMP_NONE;
    sampler->anisotropyEnable = take_flag(input, 6);
    sampler->maxAnisotropy = take_flag(input, 8) ? take_float(input) : (float)(1 + take_byte(input) % 16);
    sampler->compareEnable = take_flag(input, 16);
    sampler->compareOp = (VkCompareOp)take_below(input, 8);
    sampler->unnormalizedCoordinates = take_flag(input, 16);
    if (sampler->unnormalizedCoordinates)
        sampler->maxLod = 0;
    if (take_flag(input, 8)) {
        CHAIN(sampler->pNext, texture->reduction, SAMPLER_REDUCTION_MODE_CREATE_INFO);
        const uint32_t mode = take_below(input, 4);
        texture->reduction.reductionMode =
            mode < 3 ? (VkSamplerReductionMode)mode : VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM;
        CHAIN(sampler->pNext, texture->cubic_weights, SAMPLER_CUBIC_WEIGHTS_CREATE_INFO_QCOM);
        texture->cubic_weights.cubicWeights = (VkCubicFilterWeightsQCOM)take_below(input, 4);
    }
    take_border(input, texture);
    if (is_video(texture->view.format) != take_flag(input, 16))
        take_conversion(input, texture);
}
