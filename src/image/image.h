/* An image: its shape, and where its texels lie. */
#ifndef TMU_SRC_IMAGE_IMAGE_H
#define TMU_SRC_IMAGE_IMAGE_H

#include "device/device.h"
#include "formats/format.h"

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

/* The one level of one plane of a multi-planar image. */
typedef struct tmu_plane_place {
    uint8_t *memory;
    size_t size;
    tmu_level_layout layout;
} tmu_plane_place;

struct tmu_image {
    const tmu_device *device; /* never NULL */
    const tmu_format *format;
    VkImageCreateFlags flags;
    VkImageType type;
    VkExtent3D extent;
    uint32_t levels, layers, samples;
    bool wrapped;
    bool blocks_only;                /* owned, but with no `decoded` */
    bool unlisted[TMU_FORMAT_COUNT]; /* by tmu_format_index: a VkImageFormatListCreateInfo left it out */
    /* The texels or blocks as written. Widened if the image is owned, sRGB, uncompressed, single-sampled and not
     * mutable. */
    tmu_surface stored;
    /* An owned compressed image, decoded ahead into format->decoded; `memory` is NULL for any other. Widened if it
     * is sRGB and not mutable. */
    tmu_surface decoded;
    /* A multi-planar image is read through these alone. If it is owned, they all lie in stored.memory. */
    tmu_plane_place planes[3];
};

/* Whether a view of the format's colour can be sampled only through a Y'CbCr conversion. */
static inline bool tmu_needs_conversion(const tmu_device *device, const tmu_format *format)
{
    return format->converted && !(format->format == VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16 &&
                                  device->features.formatRgba10x6WithoutYCbCrSampler);
}

static inline uint32_t tmu_level_size(uint32_t size, uint32_t level)
{
    return size >> level ? size >> level : 1;
}

static inline VkExtent3D tmu_level_extent(const tmu_image *image, uint32_t level)
{
    return (VkExtent3D){tmu_level_size(image->extent.width, level), tmu_level_size(image->extent.height, level),
                        tmu_level_size(image->extent.depth, level)};
}

/* The levels of a whole mip chain. */
static inline uint32_t tmu_level_count(VkExtent3D extent)
{
    uint32_t levels = 1;
    for (uint32_t size = extent.width | extent.height | extent.depth; size > 1; size >>= 1)
        levels++;
    return levels;
}

/* The bytes that one sample of a texel, or one compressed block, takes up in the surface. */
static inline size_t tmu_surface_stride(const tmu_surface *surface)
{
    return (size_t)surface->format->bytes * (surface->widened ? 2 : 1);
}

/* Whether a view in that format has one texel for each of the image's compressed blocks. */
static inline bool tmu_views_blocks(const tmu_image *image, const tmu_format *view)
{
    return image->format->decode && !view->decode;
}

/* Whether the image, if mutable, can be viewed in that format. */
static inline bool tmu_image_takes_view(const tmu_image *image, const tmu_format *view)
{
    if (image->format->planes)
        return view == image->format || tmu_formats_compatible(view, tmu_format_find(image->format->luma)) ||
               tmu_formats_compatible(view, tmu_format_find(image->format->chroma));
    if (!tmu_views_blocks(image, view))
        return tmu_formats_compatible(view, image->format);
    return (image->flags & VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT) &&
           view->aspects == VK_IMAGE_ASPECT_COLOR_BIT && view->bytes == image->format->bytes;
}

#endif
