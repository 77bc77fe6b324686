/* Describes specimens, fills them with random texels and hands them to tmu. */
#include "common/specimen.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "support/astc_blocks.h"

tmu_format_info format_info(VkFormat format)
{
    tmu_format_info info;
    require(tmu_format_get_info(format, &info));
    return info;
}

bool format_is_integer(VkFormat format)
{
    const tmu_numeric numeric = format_info(format).numeric;
    return numeric == TMU_NUMERIC_UINT || numeric == TMU_NUMERIC_SINT;
}

uint32_t full_level_count(VkExtent3D extent)
{
    return 32 - (uint32_t)__builtin_clz(extent.width | extent.height | extent.depth);
}

specimen specimen_describe(VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t levels, uint32_t layers)
{
    const bool line = type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_1D_ARRAY;
    const bool cube = type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    const VkImageType solid = type == VK_IMAGE_VIEW_TYPE_3D ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D;
    const VkImageAspectFlags aspects = format_info(format).aspects;
    const VkImageAspectFlags aspect = aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? VK_IMAGE_ASPECT_DEPTH_BIT : aspects;
    return (specimen){
        .image = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                  .flags = cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0,
                  .imageType = line ? VK_IMAGE_TYPE_1D : solid,
                  .format = format,
                  .extent = extent,
                  .mipLevels = levels,
                  .arrayLayers = layers,
                  .samples = VK_SAMPLE_COUNT_1_BIT,
                  .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT},
        .view = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                 .viewType = type,
                 .format = format,
                 .subresourceRange = {aspect, 0, levels, 0, layers}},
        .sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO},
    };
}

/* The bytes that a copy moves for one texel or block of the view's aspect. */
static uint32_t copied_bytes(const specimen *texture)
{
    const tmu_format_info info = format_info(texture->image.format);
    switch (texture->view.subresourceRange.aspectMask) {
    case VK_IMAGE_ASPECT_STENCIL_BIT:
        return 1;
    case VK_IMAGE_ASPECT_DEPTH_BIT:
        return info.bits[0] == 16 ? 2 : 4;
    default:
        return info.block_bytes;
    }
}

static uint32_t halved(uint32_t size, uint32_t times)
{
    return size >> times ? size >> times : 1;
}

VkBufferImageCopy specimen_level(const specimen *texture, uint32_t level)
{
    const VkImageCreateInfo *image = &texture->image;
    const tmu_format_info info = format_info(image->format);
    VkBufferImageCopy region = {
        .imageSubresource = {texture->view.subresourceRange.aspectMask, level, 0, image->arrayLayers}};
    for (uint32_t i = 0; i <= level; i++) {
        const VkExtent3D before = region.imageExtent;
        const VkDeviceSize columns = (before.width + info.block_width - 1) / info.block_width;
        const VkDeviceSize rows = (before.height + info.block_height - 1) / info.block_height;
        region.bufferOffset +=
            columns * rows * before.depth * image->arrayLayers * image->samples * copied_bytes(texture);
        region.imageExtent = (VkExtent3D){halved(image->extent.width, i), halved(image->extent.height, i),
                                          halved(image->extent.depth, i)};
    }
    return region;
}

size_t specimen_size(const specimen *texture)
{
    return (size_t)specimen_level(texture, texture->image.mipLevels).bufferOffset;
}

/* One float of that size, spread evenly from 0 to 1, or from -1. */
static void store_random_float(uint8_t *place, uint32_t bytes, rng *random, bool is_signed)
{
    const float single = rng_between(random, is_signed ? -1.0f : 0.0f, 1.0f);
    const double wide = single;
    uint32_t bits = 0;
    memcpy(&bits, &single, sizeof bits);
    const uint32_t magnitude = fabsf(single) < 0x1p-14f ? 0 : ((bits & 0x7FFFFFFFu) >> 13) - (112u << 10);
    const uint16_t half = (uint16_t)(bits >> 31 << 15 | magnitude);
    if (bytes == sizeof half)
        memcpy(place, &half, sizeof half);
    else if (bytes == sizeof single)
        memcpy(place, &single, sizeof single);
    else
        memcpy(place, &wide, sizeof wide);
}

/* Random bits, but for the packed floats' exponents, which stay just below that of 1. */
static uint32_t random_word(VkFormat format, rng *random)
{
    const uint32_t bits = rng_next(random);
    if (format == VK_FORMAT_B10G11R11_UFLOAT_PACK32)
        return (bits & 0x0FC3F87Fu) | 0x681A0340u;
    if (format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32)
        return (bits & 0x1FFFFFFFu) | 0x60000000u;
    return bits;
}

void specimen_fill(specimen *texture, rng *random, bool signed_floats)
{
    const tmu_format_info info = format_info(texture->view.format);
    const VkImageAspectFlags aspect = texture->view.subresourceRange.aspectMask;
    const size_t size = specimen_size(texture);
    texture->texels = allocate(size + sizeof(uint32_t));
    if (info.numeric == TMU_NUMERIC_SFLOAT && info.block_width == 1 && aspect != VK_IMAGE_ASPECT_STENCIL_BIT) {
        const uint32_t bytes = info.bits[0] / 8;
        for (size_t i = 0; i < size; i += bytes)
            store_random_float(texture->texels + i, bytes, random,
                               signed_floats && aspect == VK_IMAGE_ASPECT_COLOR_BIT);
        return;
    }
    if (format_is_astc(texture->view.format)) {
        const astc_pool pool = astc_pool_draw(random, texture->view.format);
        for (size_t i = 0; i < size; i += ASTC_BLOCK_BYTES)
            astc_pool_take(&pool, random, texture->texels + i);
        return;
    }
    for (size_t i = 0; i < size; i += sizeof(uint32_t)) {
        uint32_t word = random_word(texture->view.format, random);
        /* A driver may clamp Y'CbCr, so each byte is from 96 to 159, which no model takes out of range. */
        if (specimen_converts(texture))
            word = (word & 0x3F3F3F3Fu) + 0x60606060u;
        memcpy(texture->texels + i, &word, sizeof word);
    }
}

void specimen_chain_sampler(const specimen *texture, sampler_chain *chain)
{
    const VkBorderColor border = texture->sampler.borderColor;
    chain->sampler = texture->sampler;
    if (border == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT || border == VK_BORDER_COLOR_INT_CUSTOM_EXT) {
        chain->border = (VkSamplerCustomBorderColorCreateInfoEXT){
            VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT, chain->sampler.pNext, texture->custom_border,
            texture->view.format};
        chain->sampler.pNext = &chain->border;
    }
    if (texture->reduction != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE) {
        chain->reduction = (VkSamplerReductionModeCreateInfo){VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO,
                                                              chain->sampler.pNext, texture->reduction};
        chain->sampler.pNext = &chain->reduction;
    }
}

tmu_specimen specimen_load(const specimen *texture, const tmu_device *device, bool wrapped)
{
    tmu_specimen loaded = {0};
    const size_t size = specimen_size(texture);
    if (wrapped) {
        const size_t all_aspects = size / copied_bytes(texture) * format_info(texture->image.format).block_bytes;
        loaded.wrapped_memory = allocate(all_aspects);
        require(tmu_image_wrap(device, &texture->image, loaded.wrapped_memory, all_aspects, NULL, &loaded.image));
    } else {
        require(tmu_image_create(device, &texture->image, &loaded.image));
    }
    if (specimen_converts(texture))
        require(tmu_image_write(loaded.image, NULL, texture->texels, size));
    for (uint32_t level = 0; !specimen_converts(texture) && level < texture->image.mipLevels; level++) {
        VkBufferImageCopy region = specimen_level(texture, level);
        const size_t offset = (size_t)region.bufferOffset;
        region.bufferOffset = 0;
        require(tmu_image_write(loaded.image, &region, texture->texels + offset, size - offset));
    }
    sampler_chain chain;
    specimen_chain_sampler(texture, &chain);
    if (specimen_converts(texture))
        chain.sampler.pNext = &texture->conversion;
    require(tmu_texture_create(loaded.image, &texture->view, &chain.sampler, &loaded.texture));
    return loaded;
}

void specimen_unload(tmu_specimen *loaded)
{
    tmu_texture_destroy(loaded->texture);
    tmu_image_destroy(loaded->image);
    free(loaded->wrapped_memory);
    *loaded = (tmu_specimen){0};
}
