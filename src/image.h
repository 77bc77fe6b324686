/* An image: its shape, and where its texels lie. */
#ifndef TMU_SRC_IMAGE_H
#define TMU_SRC_IMAGE_H

#include "device.h"
#include "format.h"

enum { TMU_IMAGE_MAX_LEVELS = 16 };

typedef struct tmu_level_layout {
    size_t offset;      /* of the level's first texel, from the surface's memory */
    size_t row_pitch;   /* between rows of texels, or of blocks */
    size_t slice_pitch; /* between layers, or between the slices of a 3D image */
} tmu_level_layout;

/* Texels in rows. Owned and wrapped images are both laid out so, and sampled by the same code. */
typedef struct tmu_surface {
    uint8_t *memory;
    size_t size; /* every texel lies within this many bytes */
    const tmu_format *format;
    /* Each byte of an sRGB `format` is kept as 16 bits, so that sampling needs no table: R, G and B through
     * tmu_srgb_to_linear16, and alpha times 257. */
    bool widened;
    tmu_level_layout levels[TMU_IMAGE_MAX_LEVELS];
} tmu_surface;

struct tmu_image {
    const tmu_device *device; /* never NULL */
    const tmu_format *format;
    VkImageCreateFlags flags;
    VkImageType type;
    VkExtent3D extent;
    uint32_t levels, layers, samples;
    bool wrapped;
    /* The texels or blocks as written. Widened if the image is owned, sRGB, uncompressed, single-sampled and not
     * mutable. */
    tmu_surface stored;
    /* An owned compressed image, decoded ahead into format->decoded; `memory` is NULL for any other. Widened if it
     * is sRGB and not mutable. */
    tmu_surface decoded;
};

static inline uint32_t tmu_level_size(uint32_t size, uint32_t level)
{
    return size >> level ? size >> level : 1;
}

#endif
