/* The life of an image: making, describing and freeing it. */
#include "copy.h"
#include "decode_ahead.h"
#include "layout.h"
#include "planes.h"
#include "rules.h"
#include "support/checked.h"
#include "support/error.h"

#include <inttypes.h>

static VkResult allocate_surface(tmu_surface *surface, const tmu_image *image)
{
    /* Another view of a mutable image needs the codes themselves, as does a resolve of a multisampled one. */
    surface->widened = surface->format->numeric == TMU_NUMERIC_SRGB && !surface->format->decode &&
                       image->samples == 1 && !(image->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT);
    TMU_TRY(tmu_surface_lay_out_owned(surface, image));
    surface->memory = tmu_allocate_zeroed(image->device, surface->size, "an image's texels");
    return surface->memory ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
}

static VkResult allocate_texels(tmu_image *image)
{
    if (image->format->planes)
        return tmu_planes_allocate(image);
    TMU_TRY(allocate_surface(&image->stored, image));
    if (!image->format->decode || image->blocks_only)
        return VK_SUCCESS;
    image->decoded.format = tmu_format_find(image->format->decoded);
    return allocate_surface(&image->decoded, image);
}

/* Moves a described image to the heap and, unless it is wrapped, gives it surfaces of zeros. */
static VkResult allocate_image(const tmu_image *described, tmu_image **made)
{
    tmu_image *image = tmu_allocate(described->device, sizeof *image, "an image");
    if (!image)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    *image = *described;
    const VkResult result = image->wrapped ? VK_SUCCESS : allocate_texels(image);
    if (result == VK_SUCCESS)
        *made = image;
    else
        tmu_image_destroy(image);
    return result;
}

static VkResult clear_handle(tmu_image **image)
{
    if (!image)
        return TMU_INVALID("image is NULL");
    *image = NULL;
    return VK_SUCCESS;
}

static VkResult create(const tmu_device *device, const VkImageCreateInfo *info, bool blocks_only, tmu_image **image)
{
    tmu_image described;
    TMU_TRY(clear_handle(image));
    TMU_TRY(tmu_image_describe(&described, device, info));
    described.blocks_only = blocks_only;
    TMU_TRY(allocate_image(&described, image));
    if (described.format->decode && !blocks_only)
        tmu_decode_zero_blocks(*image);
    return VK_SUCCESS;
}

VkResult tmu_image_create(const tmu_device *device, const VkImageCreateInfo *info, tmu_image **image)
{
    return create(device, info, false, image);
}

VkResult tmu_image_create_blocks_only(const tmu_device *device, const VkImageCreateInfo *info, tmu_image **image)
{
    return create(device, info, true, image);
}

/* Planes that follow each other in one piece of memory. */
static VkResult wrap_frame(tmu_image *image, uint8_t *memory, size_t size, VkSubresourceLayout layout)
{
    tmu_plane_memory planes[3];
    if (layout.offset > size)
        return TMU_INVALID("per_level[0].offset is %" PRIu64 ", but size is %zu", layout.offset, size);
    if (layout.arrayPitch && image->layers > 1)
        return TMU_INVALID("per_level[0].arrayPitch is %" PRIu64 ", but must be 0: the layers of each plane of %s "
                           "follow each other",
                           layout.arrayPitch, image->format->name);
    TMU_TRY(tmu_planes_split(image, memory, size, layout, "per_level[0].rowPitch", planes));
    return tmu_planes_wrap(image, planes, image->format->planes);
}

VkResult tmu_image_wrap(const tmu_device *device, const VkImageCreateInfo *info, void *memory, size_t size,
                        const VkSubresourceLayout *per_level, tmu_image **image)
{
    tmu_image described;
    TMU_TRY(clear_handle(image));
    TMU_TRY(tmu_image_describe(&described, device, info));
    if (!memory)
        return TMU_INVALID("memory is NULL");
    described.wrapped = true;
    described.stored.memory = memory;
    if (described.format->planes)
        TMU_TRY(wrap_frame(&described, memory, size, per_level ? *per_level : (VkSubresourceLayout){0}));
    else
        TMU_TRY(tmu_surface_lay_out_wrapped(&described.stored, &described, per_level, size));
    return allocate_image(&described, image);
}

VkResult tmu_image_wrap_planes(const tmu_device *device, const VkImageCreateInfo *info, const tmu_plane_memory *planes,
                               uint32_t plane_count, tmu_image **image)
{
    tmu_image described;
    TMU_TRY(clear_handle(image));
    TMU_TRY(tmu_image_describe(&described, device, info));
    TMU_TRY(tmu_planes_wrap(&described, planes, plane_count));
    return allocate_image(&described, image);
}

/* A caller's picture: one level of a 2D image. */
typedef struct picture {
    VkImageCreateInfo info;
    tmu_image described;
    size_t row_pitch;           /* unless the format has planes */
    tmu_plane_memory planes[3]; /* if it has */
} picture;

static VkResult describe_picture(picture *given, const tmu_device *device, VkFormat format, VkExtent2D size,
                                 const void *pixels, size_t row_pitch)
{
    given->info = (VkImageCreateInfo){.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                      .imageType = VK_IMAGE_TYPE_2D,
                                      .format = format,
                                      .extent = {size.width, size.height, 1},
                                      .mipLevels = 1,
                                      .arrayLayers = 1,
                                      .samples = VK_SAMPLE_COUNT_1_BIT};
    TMU_TRY(tmu_image_describe(&given->described, device, &given->info));
    if (!pixels)
        return TMU_INVALID("pixels is NULL");
    const tmu_format *const texels = given->described.format;
    if (texels->planes)
        return tmu_planes_split(&given->described, (void *)pixels, SIZE_MAX,
                                (VkSubresourceLayout){.rowPitch = row_pitch}, "row_pitch", given->planes);
    const size_t row_bytes = (size_t)tmu_divide_up(size.width, texels->block_width) * texels->bytes;
    given->row_pitch = row_pitch ? row_pitch : row_bytes;
    if (given->row_pitch < row_bytes)
        return TMU_INVALID("row_pitch is %zu, but a row has %zu bytes", row_pitch, row_bytes);
    if (tmu_size_span(tmu_divide_up(size.height, texels->block_height), given->row_pitch, row_bytes) == TMU_TOO_LARGE)
        return TMU_INVALID("row_pitch is %zu, so the rows reach beyond any size of memory", row_pitch);
    return VK_SUCCESS;
}

VkResult tmu_image_wrap_pixels(const tmu_device *device, VkFormat format, uint32_t width, uint32_t height, void *pixels,
                               size_t row_pitch, tmu_image **image)
{
    picture given;
    TMU_TRY(clear_handle(image));
    TMU_TRY(describe_picture(&given, device, format, (VkExtent2D){width, height}, pixels, row_pitch));
    return tmu_image_wrap(device, &given.info, pixels, SIZE_MAX, &(const VkSubresourceLayout){.rowPitch = row_pitch},
                          image);
}

VkResult tmu_image_from_pixels(const tmu_device *device, VkFormat format, uint32_t width, uint32_t height,
                               const void *pixels, size_t row_pitch, tmu_image **image)
{
    picture given;
    TMU_TRY(clear_handle(image));
    TMU_TRY(describe_picture(&given, device, format, (VkExtent2D){width, height}, pixels, row_pitch));
    tmu_image *const described = &given.described;
    if (described->format->planes) {
        TMU_TRY(allocate_image(described, image));
        tmu_copy_planes(*image, given.planes, true);
        return VK_SUCCESS;
    }
    if ((tmu_format_supports(described->format) & TMU_FORMAT_MIPS) &&
        !tmu_needs_conversion(described->device, described->format))
        described->levels = tmu_level_count(described->extent);
    TMU_TRY(allocate_image(described, image));
    const tmu_region region = tmu_whole_level(*image, 0);
    tmu_upload(*image, &region, pixels, given.row_pitch, 0);
    return described->levels > 1 ? tmu_image_generate_mips(*image) : VK_SUCCESS;
}

void tmu_image_destroy(tmu_image *image)
{
    if (!image)
        return;
    if (!image->wrapped) {
        tmu_free(image->device, image->stored.memory);
        tmu_free(image->device, image->decoded.memory);
    }
    tmu_free(image->device, image);
}

VkResult tmu_image_get_info(const tmu_image *image, VkImageCreateInfo *info)
{
    if (!image || !info)
        return TMU_INVALID("%s is NULL", image ? "info" : "image");
    *info = (VkImageCreateInfo){.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                .flags = image->flags,
                                .imageType = image->type,
                                .format = image->format->format,
                                .extent = image->extent,
                                .mipLevels = image->levels,
                                .arrayLayers = image->layers,
                                .samples = (VkSampleCountFlagBits)image->samples};
    return VK_SUCCESS;
}

size_t tmu_image_memory_size(const tmu_image *image)
{
    return image && !image->wrapped ? image->stored.size + image->decoded.size : 0;
}
