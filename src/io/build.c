/* Makes the image that a reader has described, and writes the file's texels into it. */
#include <stdlib.h>

#include "contents.h"

static bool has_two_aspects(const tmu_io_contents *contents)
{
    return contents->format_info.aspects == (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT);
}

/* Files keep depth and stencil in one texel, but Vulkan copies one aspect at a time. */
static void extract_aspect(const tmu_io_contents *contents, VkImageAspectFlags aspect, const uint8_t *from,
                           size_t width, uint8_t *to)
{
    const size_t depth_bytes = contents->format_info.bits[0] / 8;
    const size_t depth_pitch = depth_bytes == 2 ? 2 : 4;
    for (size_t x = 0; x < width; x++, from += contents->stored_bytes) {
        if (aspect == VK_IMAGE_ASPECT_STENCIL_BIT) {
            to[x] = from[contents->stencil_first ? 0 : depth_bytes];
        } else {
            const uint32_t depth = little_endian(from + contents->stencil_first, depth_bytes);
            memcpy(to + x * depth_pitch, &depth, depth_pitch);
        }
    }
}

static size_t scratch_bytes(const tmu_io_contents *contents)
{
    return (size_t)contents->extent.width * contents->format_info.block_bytes;
}

/* Writes one layer a row at a time, by way of `scratch` if its texels need changing. */
static VkResult write_rows(const tmu_io_contents *contents, VkBufferImageCopy region, const uint8_t *from,
                           uint8_t *scratch, tmu_image *image)
{
    const VkExtent3D extent = region.imageExtent;
    const size_t pitch = tmu_io_row_bytes(contents, region.imageSubresource.mipLevel);
    region.imageExtent = (VkExtent3D){extent.width, 1, 1};
    for (uint32_t row = 0; row < extent.height * extent.depth; row++, from += pitch) {
        if (contents->convert)
            contents->convert(contents, from, extent.width, scratch);
        else if (has_two_aspects(contents))
            extract_aspect(contents, region.imageSubresource.aspectMask, from, extent.width, scratch);
        else
            memcpy(scratch, from, (size_t)extent.width * contents->stored_bytes);
        region.imageOffset = (VkOffset3D){0, (int32_t)(row % extent.height), (int32_t)(row / extent.height)};
        TMU_TRY(tmu_image_write(image, &region, scratch, scratch_bytes(contents)));
    }
    return VK_SUCCESS;
}

/* Without `scratch`, the file's layer is written as it is. */
static VkResult write_layer(const tmu_io_contents *contents, VkBufferImageCopy region, const uint8_t *from,
                            uint8_t *scratch, tmu_image *image)
{
    if (contents->video.bits)
        return tmu_io_video_write(&contents->video, contents->ycbcr, from, region, image);
    if (scratch)
        return write_rows(contents, region, from, scratch, image);
    return tmu_image_write(image, &region, from, tmu_io_layer_bytes(contents, region.imageSubresource.mipLevel));
}

static VkResult write_aspect(const tmu_io_contents *contents, VkImageAspectFlags aspect, uint8_t *scratch,
                             tmu_image *image)
{
    for (uint32_t level = 0; level < contents->file.stored_levels; level++) {
        for (uint32_t layer = 0; layer < contents->info.arrayLayers; layer++) {
            const uint8_t *from = contents->levels[level].data + layer * contents->levels[level].layer_pitch;
            const VkBufferImageCopy region = {
                .imageSubresource = {aspect, level, layer, 1},
                .imageExtent = tmu_io_level_extent(contents, level),
            };
            TMU_TRY(write_layer(contents, region, from, scratch, image));
        }
    }
    return VK_SUCCESS;
}

static VkResult write_texels(const tmu_io_contents *contents, tmu_image *image)
{
    uint8_t *scratch = NULL;
    if (contents->convert || contents->padded_rows || has_two_aspects(contents)) {
        scratch = malloc(scratch_bytes(contents));
        if (!scratch)
            return TMU_NO_MEMORY(scratch_bytes(contents), "a row of texels");
    }
    VkResult result = write_aspect(contents, contents->file.view.subresourceRange.aspectMask, scratch, image);
    if (result == VK_SUCCESS && has_two_aspects(contents))
        result = write_aspect(contents, VK_IMAGE_ASPECT_STENCIL_BIT, scratch, image);
    free(scratch);
    return result;
}

static VkResult build_levels(const tmu_io_file *file, tmu_mip_options options, tmu_image *image)
{
    options.alpha = options.alpha ? options.alpha : file->view.components.a;
    options.weigh_by_alpha = options.weigh_by_alpha && !file->premultiplied;
    return tmu_image_generate_mips_with(image, &options);
}

VkResult tmu_io_build(const tmu_io_contents *contents, const tmu_io_options *options, tmu_image **image)
{
    TMU_TRY((options->blocks_only ? tmu_image_create_blocks_only : tmu_image_create)(options->device, &contents->info,
                                                                                     image));
    VkResult result = contents->linearize ? tmu_io_write_linear(contents, *image) : write_texels(contents, *image);
    if (result == VK_SUCCESS && contents->info.mipLevels > contents->file.stored_levels)
        result = build_levels(&contents->file, options->mip_options, *image);
    if (result != VK_SUCCESS) {
        tmu_image_destroy(*image);
        *image = NULL;
    }
    return result;
}
