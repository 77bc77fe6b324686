/* Where the levels, slices and rows of a surface lie: tmu's choice for an owned one, the caller's for a wrapped one. */
#include "layout.h"

#include "support/checked.h"
#include "support/error.h"

#include <inttypes.h>

/* Rows a multiple of ALIASING_PITCH apart share a few sets of the cache, and push each other out of it. */
enum { CACHE_LINE = 64, ALIASING_PITCH = 512 };

typedef struct level_shape {
    size_t row_bytes;
    uint32_t rows, slices;
} level_shape;

static level_shape shape_of(const tmu_surface *surface, const tmu_image *image, uint32_t level)
{
    const VkExtent3D extent = tmu_level_extent(image, level);
    const uint32_t columns = tmu_divide_up(extent.width, surface->format->block_width);
    const uint32_t rows = tmu_divide_up(extent.height, surface->format->block_height);
    return (level_shape){tmu_surface_stride(surface) * image->samples * columns, rows, extent.depth * image->layers};
}

VkResult tmu_surface_lay_out_owned(tmu_surface *surface, const tmu_image *image)
{
    size_t end = 0;
    for (uint32_t level = 0; level < image->levels; level++) {
        const level_shape shape = shape_of(surface, image, level);
        /* Blocks are sampled through their decoded twin, so padding them would buy nothing. */
        const bool padded = shape.row_bytes % ALIASING_PITCH == 0 && !surface->format->decode;
        tmu_level_layout *layout = &surface->levels[level];
        layout->offset = tmu_size_add(end, (CACHE_LINE - end % CACHE_LINE) % CACHE_LINE);
        layout->row_pitch = shape.row_bytes + (padded ? CACHE_LINE : 0);
        layout->slice_pitch = tmu_size_multiply(layout->row_pitch, shape.rows);
        end = tmu_size_add(layout->offset, tmu_size_multiply(layout->slice_pitch, shape.slices));
    }
    if (end == TMU_TOO_LARGE)
        return TMU_FAIL(VK_ERROR_OUT_OF_HOST_MEMORY, "the image is larger than this CPU can address");
    surface->size = end;
    return VK_SUCCESS;
}

/* Slices may follow each other, or stand side by side within the rows as in an atlas, but may not overlap. */
static bool slices_are_apart(level_shape shape, uint64_t row_pitch, uint64_t slice_pitch)
{
    return shape.slices == 1 || slice_pitch >= tmu_size_span(shape.rows, row_pitch, shape.row_bytes) ||
           (slice_pitch >= shape.row_bytes && row_pitch >= tmu_size_span(shape.slices, slice_pitch, shape.row_bytes));
}

/* `next` gets the offset that follows the level and its padding. */
static VkResult place_level(tmu_surface *surface, const tmu_image *image, uint32_t level,
                            const VkSubresourceLayout *given, size_t *next)
{
    const level_shape shape = shape_of(surface, image, level);
    const bool volume = image->type == VK_IMAGE_TYPE_3D;
    const uint64_t given_slice_pitch = volume ? given->depthPitch : given->arrayPitch;
    const uint64_t row_pitch = given->rowPitch ? given->rowPitch : shape.row_bytes;
    const uint64_t slice_pitch = given_slice_pitch ? given_slice_pitch : tmu_size_multiply(row_pitch, shape.rows);
    if (row_pitch < shape.row_bytes)
        return TMU_INVALID("per_level[%u].rowPitch is %" PRIu64 ", but a row of that level has %zu bytes", level,
                           row_pitch, shape.row_bytes);
    if (!slices_are_apart(shape, row_pitch, slice_pitch))
        return TMU_INVALID("per_level[%u].%s is %" PRIu64 ", so slices of %u rows, %" PRIu64 " bytes apart, overlap",
                           level, volume ? "depthPitch" : "arrayPitch", slice_pitch, shape.rows, row_pitch);

    const size_t slice_bytes = tmu_size_span(shape.rows, row_pitch, shape.row_bytes);
    const size_t end = tmu_size_add(given->offset, tmu_size_span(shape.slices, slice_pitch, slice_bytes));
    if (end == TMU_TOO_LARGE)
        return TMU_INVALID("the offset and pitches of level %u reach beyond any size of memory", level);
    /* A pitch that is never stepped by may hold anything, so it is not kept. */
    surface->levels[level] = (tmu_level_layout){
        .offset = (size_t)given->offset,
        .row_pitch = shape.rows > 1 ? (size_t)row_pitch : shape.row_bytes,
        .slice_pitch = shape.slices > 1 ? (size_t)slice_pitch : slice_bytes,
    };
    surface->size = end > surface->size ? end : surface->size;
    const size_t all_rows = tmu_size_multiply(row_pitch, shape.rows);
    const size_t all_slices = shape.slices > 1 ? tmu_size_multiply(slice_pitch, shape.slices) : 0;
    *next = tmu_size_add(given->offset, all_rows > all_slices ? all_rows : all_slices);
    return VK_SUCCESS;
}

/* Offsets that are all zero would put every level in one place; what the caller means is level after level. */
static bool has_offsets(const VkSubresourceLayout *per_level, uint32_t levels)
{
    for (uint32_t i = 0; per_level && i < levels; i++)
        if (per_level[i].offset)
            return true;
    return false;
}

VkResult tmu_surface_lay_out_wrapped(tmu_surface *surface, const tmu_image *image, const VkSubresourceLayout *per_level,
                                     size_t size)
{
    const bool placed = has_offsets(per_level, image->levels);
    size_t next = 0;
    surface->size = 0;
    for (uint32_t level = 0; level < image->levels; level++) {
        VkSubresourceLayout layout = per_level ? per_level[level] : (VkSubresourceLayout){0};
        layout.offset = placed ? layout.offset : next;
        TMU_TRY(place_level(surface, image, level, &layout, &next));
    }
    if (surface->size > size)
        return TMU_INVALID("size is %zu, but the image's levels reach to %zu bytes", size, surface->size);
    return VK_SUCCESS;
}
