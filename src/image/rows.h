/* The rows of texels in a box of a surface, read and written in Vulkan's own layout however they are kept. */
#ifndef TMU_SRC_IMAGE_ROWS_H
#define TMU_SRC_IMAGE_ROWS_H

#include "image.h"

/* A box within one level, known to be in bounds. A slice is a layer, or a slice of a 3D image. */
typedef struct tmu_region {
    VkImageAspectFlags aspects;
    uint32_t level;
    uint32_t x, y, slice;
    uint32_t width, height, slices;
} tmu_region;

/* An element is one sample of one aspect of a texel, or one compressed block. */
typedef struct tmu_rows {
    uint8_t *first;
    size_t row_pitch, slice_pitch;
    uint32_t elements, height, slices; /* elements in a row, rows in a slice, slices */
    const tmu_format *format;          /* of an element as it is read and written */
    size_t stride;                     /* between elements as they are kept */
    size_t kept_bytes;                 /* of an aspect that shares its texel with another; else 0 */
    bool widened;
} tmu_rows;

/* A level with all its slices and aspects. */
tmu_region tmu_whole_level(const tmu_image *image, uint32_t level);

/* The rows of a region in one of the image's surfaces. A region with depth and stencil gives whole texels. */
tmu_rows tmu_rows_of(const tmu_image *image, const tmu_surface *surface, const tmu_region *region);

/* Whether elements are kept just as they are read and written. */
static inline bool tmu_rows_are_plain(const tmu_rows *rows)
{
    return !rows->widened && !rows->kept_bytes;
}

/* Rows are numbered through all the slices. */
static inline size_t tmu_rows_count(const tmu_rows *rows)
{
    return (size_t)rows->height * rows->slices;
}

static inline uint8_t *tmu_row_at(const tmu_rows *rows, size_t row)
{
    return rows->first + row / rows->height * rows->slice_pitch + row % rows->height * rows->row_pitch;
}

/* Copy `count` elements from or to where they are `kept`: a place in one of the rows. */
void tmu_rows_load(const tmu_rows *rows, const uint8_t *kept, size_t count, uint8_t *to);
void tmu_rows_store(const tmu_rows *rows, uint8_t *kept, size_t count, const uint8_t *from);

/* Copies `count` items of `bytes` each between places that are a stride apart. */
void tmu_copy_strided(uint8_t *to, size_t to_stride, const uint8_t *from, size_t from_stride, size_t count,
                      size_t bytes);

/* Calls `work` once for each of the rows, in any order, and on several threads if the rows hold enough to pay for
 * them. `effort` is the bytes worked on for each byte of a row. */
typedef void tmu_row_work(const void *job, size_t row);
void tmu_rows_for_each(const tmu_rows *rows, size_t effort, tmu_row_work *work, const void *job);

#endif
