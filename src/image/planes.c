/* Where the planes of a multi-planar image lie. */
#include "planes.h"

#include "layout.h"
#include "support/checked.h"
#include "support/error.h"

#include <inttypes.h>

enum { CACHE_LINE = 64 };

tmu_image tmu_image_plane(const tmu_image *image, uint32_t plane)
{
    const tmu_format *const format = image->format;
    tmu_image part = *image;
    part.format = part.stored.format = tmu_format_find(plane ? format->chroma : format->luma);
    if (plane) {
        part.extent.width >>= format->chroma_shift[0];
        part.extent.height >>= format->chroma_shift[1];
    }
    if (format->planes) {
        part.stored.memory = image->planes[plane].memory;
        part.stored.size = image->planes[plane].size;
        part.stored.levels[0] = image->planes[plane].layout;
    }
    return part;
}

int32_t tmu_plane_of_aspect(const tmu_format *format, VkImageAspectFlags aspect)
{
    for (int32_t plane = 0; plane < format->planes; plane++)
        if (aspect == (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << plane)
            return plane;
    return -1;
}

VkResult tmu_planes_allocate(tmu_image *image)
{
    size_t starts[3] = {0}, end = 0;
    for (uint32_t i = 0; i < image->format->planes; i++) {
        tmu_image part = tmu_image_plane(image, i);
        TMU_TRY(tmu_surface_lay_out_owned(&part.stored, &part));
        image->planes[i] = (tmu_plane_place){NULL, part.stored.size, part.stored.levels[0]};
        starts[i] = tmu_size_add(end, (CACHE_LINE - end % CACHE_LINE) % CACHE_LINE);
        end = tmu_size_add(starts[i], part.stored.size);
    }
    image->stored.size = end;
    image->stored.memory = tmu_allocate_zeroed(image->device, end, "an image's planes");
    if (!image->stored.memory)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    for (uint32_t i = 0; i < image->format->planes; i++)
        image->planes[i].memory = image->stored.memory + starts[i];
    return VK_SUCCESS;
}

static size_t row_bytes_of(const tmu_image *part)
{
    return (size_t)tmu_divide_up(part->extent.width, part->format->block_width) * part->format->bytes * part->samples;
}

static VkResult wrap_plane(tmu_image *part, const tmu_plane_memory *given, uint32_t index)
{
    if (!given->memory)
        return TMU_INVALID("planes[%u].memory is NULL", index);
    if (given->row_pitch && given->row_pitch < row_bytes_of(part))
        return TMU_INVALID("planes[%u].row_pitch is %zu, but a row of that plane has %zu bytes", index,
                           given->row_pitch, row_bytes_of(part));
    const VkSubresourceLayout per_level[TMU_IMAGE_MAX_LEVELS] = {{.rowPitch = given->row_pitch}};
    if (tmu_surface_lay_out_wrapped(&part->stored, part, per_level, SIZE_MAX) != VK_SUCCESS)
        return TMU_INVALID("planes[%u].row_pitch is %zu, so the rows reach beyond any size of memory", index,
                           given->row_pitch);
    if (part->stored.size > given->size)
        return TMU_INVALID("planes[%u].size is %zu, but that plane reaches to %zu bytes", index, given->size,
                           part->stored.size);
    part->stored.memory = given->memory;
    return VK_SUCCESS;
}

VkResult tmu_planes_wrap(tmu_image *image, const tmu_plane_memory *planes, uint32_t count)
{
    const tmu_format *const format = image->format;
    const uint32_t needed = format->planes ? format->planes : 1;
    if (!planes)
        return TMU_INVALID("planes is NULL");
    if (count != needed)
        return TMU_INVALID("plane_count is %u, but %s has %u", count, format->name, needed);
    image->wrapped = true;
    if (!format->planes)
        return wrap_plane(image, planes, 0);
    for (uint32_t i = 0; i < count; i++) {
        tmu_image part = tmu_image_plane(image, i);
        TMU_TRY(wrap_plane(&part, &planes[i], i));
        image->planes[i] = (tmu_plane_place){part.stored.memory, part.stored.size, part.stored.levels[0]};
    }
    return VK_SUCCESS;
}

VkResult tmu_planes_split(const tmu_image *image, void *memory, size_t size, VkSubresourceLayout first,
                          const char *pitch_name, tmu_plane_memory planes[3])
{
    const uint64_t row_pitch = first.rowPitch;
    size_t starts[3] = {0}, start = (size_t)first.offset, end = 0, luma_bytes = 0;
    for (uint32_t i = 0; i < image->format->planes; i++) {
        const tmu_image part = tmu_image_plane(image, i);
        const size_t row_bytes = row_bytes_of(&part);
        const uint32_t rows = part.extent.height * part.layers;
        luma_bytes = i ? luma_bytes : row_bytes;
        if (row_pitch && row_pitch < luma_bytes)
            return TMU_INVALID("%s is %" PRIu64 ", but a row of plane 0 has %zu bytes", pitch_name, row_pitch,
                               luma_bytes);
        if (row_bytes < luma_bytes && row_pitch % 2)
            return TMU_INVALID("%s is %" PRIu64 ", but must be even, as the chroma planes take half of it; "
                               "tmu_image_wrap_planes takes a pitch for each",
                               pitch_name, row_pitch);
        /* A row of chroma is half as long as one of luma, as long, or twice as long. */
        const size_t scaled = row_bytes > luma_bytes ? tmu_size_multiply(row_pitch, 2)
                                                     : tmu_size_add(row_pitch >> (row_bytes < luma_bytes), 0);
        const size_t pitch = row_pitch ? scaled : row_bytes;
        planes[i] = (tmu_plane_memory){NULL, tmu_size_span(rows, pitch, row_bytes), pitch};
        starts[i] = start;
        end = tmu_size_add(start, planes[i].size);
        start = tmu_size_add(start, tmu_size_multiply(rows, pitch));
    }
    if (end == TMU_TOO_LARGE)
        return TMU_INVALID("%s is %" PRIu64 ", so the planes reach beyond any size of memory", pitch_name, row_pitch);
    if (end > size)
        return TMU_INVALID("size is %zu, but the image's planes reach to %zu bytes", size, end);
    for (uint32_t i = 0; i < image->format->planes; i++)
        planes[i].memory = (uint8_t *)memory + starts[i];
    return VK_SUCCESS;
}
