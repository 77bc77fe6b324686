/* Moves elements between Vulkan's layout and a surface's: plain, widened sRGB, or one aspect of two. */
#include "rows.h"

#include "engine.h"
#include "formats/srgb.h"
#include "support/checked.h"

#include <string.h>

/* Below this much work, waking other threads takes longer than it saves. */
enum { PARALLEL_BYTES = 1 << 20 };

tmu_region tmu_whole_level(const tmu_image *image, uint32_t level)
{
    const VkExtent3D extent = tmu_level_extent(image, level);
    return (tmu_region){.aspects = image->format->aspects,
                        .level = level,
                        .width = extent.width,
                        .height = extent.height,
                        .slices = extent.depth * image->layers};
}

/* The specification's table "Depth/Stencil Aspect Copy". */
static const tmu_format *aspect_format(const tmu_format *format, VkImageAspectFlags aspect)
{
    const uint32_t depth_bits = format->components[0].bits;
    if (aspect == VK_IMAGE_ASPECT_STENCIL_BIT)
        return tmu_format_find(VK_FORMAT_S8_UINT);
    if (depth_bits == 16)
        return tmu_format_find(VK_FORMAT_D16_UNORM);
    return tmu_format_find(depth_bits == 24 ? VK_FORMAT_X8_D24_UNORM_PACK32 : VK_FORMAT_D32_SFLOAT);
}

tmu_rows tmu_rows_of(const tmu_image *image, const tmu_surface *surface, const tmu_region *region)
{
    const tmu_format *format = surface->format;
    const tmu_level_layout *layout = &surface->levels[region->level];
    const size_t stride = tmu_surface_stride(surface);
    tmu_rows rows = {
        .first = surface->memory + layout->offset + region->slice * layout->slice_pitch +
                 region->y / format->block_height * layout->row_pitch +
                 region->x / format->block_width * stride * image->samples,
        .row_pitch = layout->row_pitch,
        .slice_pitch = layout->slice_pitch,
        .elements = tmu_divide_up(region->width, format->block_width) * image->samples,
        .height = tmu_divide_up(region->height, format->block_height),
        .slices = region->slices,
        .format = format,
        .stride = stride,
        .widened = surface->widened,
    };
    if (region->aspects != format->aspects) {
        const tmu_component kept =
            region->aspects == VK_IMAGE_ASPECT_STENCIL_BIT ? format->stencil : format->components[0];
        rows.first += kept.offset / 8;
        rows.kept_bytes = kept.bits / 8;
        rows.format = aspect_format(format, region->aspects);
    }
    return rows;
}

/* ---- Widened sRGB. Only a texel of four bytes has alpha, and it comes last. ---- */

static void widen(uint16_t *restrict wide, const uint8_t *restrict codes, size_t count, size_t bytes)
{
    if (bytes < 4) {
        for (size_t i = 0; i < count * bytes; i++)
            wide[i] = tmu_srgb_to_linear16[codes[i]];
        return;
    }
    for (size_t i = 0; i < count; i++, wide += 4, codes += 4) {
        wide[0] = tmu_srgb_to_linear16[codes[0]];
        wide[1] = tmu_srgb_to_linear16[codes[1]];
        wide[2] = tmu_srgb_to_linear16[codes[2]];
        wide[3] = (uint16_t)(codes[3] * 257);
    }
}

static void narrow(uint8_t *restrict codes, const uint16_t *restrict wide, size_t count, size_t bytes)
{
    if (bytes < 4) {
        for (size_t i = 0; i < count * bytes; i++)
            codes[i] = tmu_srgb_from_linear16[wide[i] >> 4];
        return;
    }
    for (size_t i = 0; i < count; i++, wide += 4, codes += 4) {
        codes[0] = tmu_srgb_from_linear16[wide[0] >> 4];
        codes[1] = tmu_srgb_from_linear16[wide[1] >> 4];
        codes[2] = tmu_srgb_from_linear16[wide[2] >> 4];
        codes[3] = (uint8_t)wide[3];
    }
}

static inline void copy_each(uint8_t *to, size_t to_stride, const uint8_t *from, size_t from_stride, size_t count,
                             size_t bytes)
{
    for (size_t i = 0; i < count; i++)
        memmove(to + i * to_stride, from + i * from_stride, bytes);
}

void tmu_copy_strided(uint8_t *to, size_t to_stride, const uint8_t *from, size_t from_stride, size_t count,
                      size_t bytes)
{
    /* With a constant size, each copy is a move or two rather than a call. */
    if (bytes == 1)
        copy_each(to, to_stride, from, from_stride, count, 1);
    else if (bytes == 2)
        copy_each(to, to_stride, from, from_stride, count, 2);
    else if (bytes == 3)
        for (size_t i = 0; i < 3; i++)
            copy_each(to + i, to_stride, from + i, from_stride, count, 1);
    else if (bytes == 4)
        copy_each(to, to_stride, from, from_stride, count, 4);
    else
        copy_each(to, to_stride, from, from_stride, count, bytes);
}

void tmu_rows_load(const tmu_rows *rows, const uint8_t *kept, size_t count, uint8_t *to)
{
    const size_t bytes = rows->format->bytes;
    if (rows->widened) {
        narrow(to, (const uint16_t *)kept, count, bytes);
    } else if (rows->kept_bytes) {
        if (rows->kept_bytes < bytes)
            memset(to, 0, count * bytes);
        tmu_copy_strided(to, bytes, kept, rows->stride, count, rows->kept_bytes);
    } else {
        memmove(to, kept, count * bytes);
    }
}

void tmu_rows_store(const tmu_rows *rows, uint8_t *kept, size_t count, const uint8_t *from)
{
    const size_t bytes = rows->format->bytes;
    if (rows->widened)
        widen((uint16_t *)kept, from, count, bytes);
    else if (rows->kept_bytes)
        tmu_copy_strided(kept, rows->stride, from, bytes, count, rows->kept_bytes);
    else
        memmove(kept, from, count * bytes);
}

void tmu_rows_for_each(const tmu_rows *rows, size_t effort, tmu_row_work *work, const void *job)
{
    const size_t count = tmu_rows_count(rows);
    /* A branch, not an `if` clause, with which OpenMP's runtime would still allocate a team for small work. */
    if (count > 1 && tmu_size_multiply(count, rows->stride * rows->elements * effort) >= PARALLEL_BYTES) {
#ifdef _OPENMP
#pragma omp parallel for schedule(static)
        for (size_t row = 0; row < count; row++)
            work(job, row);
        return;
#endif
    }
    for (size_t row = 0; row < count; row++)
        work(job, row);
}
