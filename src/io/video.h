/* Y'CbCr and other subsampled texels. A frame keeps its own format where Vulkan allows that. Any other is spread:
 * each texel of an ordinary format gets its own copy of the chroma, as (Cr, Y', Cb, A). */
#ifndef TMU_SRC_IO_VIDEO_H
#define TMU_SRC_IO_VIDEO_H

#include <tmu/tmu.h>

#include "bytes.h"

/* How a file lays such texels out. A component has a byte, or the top bits of a 16-bit word. */
typedef struct tmu_io_video {
    VkFormat format; /* Vulkan's own for it, if there is one */
    uint32_t bits;   /* of a component; 0 in a file that is no video */
    uint32_t planes;
    uint32_t shift_x, shift_y; /* 1 where chroma has half the samples */
    /* Of Cr, Y', Cb and alpha. One plane has groups of four words, and these are places in a group; a second Y' lies
     * two after the first, and then there is no alpha. Else they are the order of Cr and Cb. */
    uint32_t places[4];
} tmu_io_video;

/* What the codes mean. */
typedef struct tmu_io_ycbcr {
    VkSamplerYcbcrModelConversion model;
    VkSamplerYcbcrRange range;
    VkChromaLocation x_offset;
} tmu_io_ycbcr;

/* The layout of one of the Vulkan formats that files hold; all zero for any other. */
tmu_io_video tmu_io_video_of(VkFormat format);

/* The format for an image that is a `frame`: 2D, with one level, and no cube. */
VkFormat tmu_io_video_format(const tmu_io_video *video, VkExtent3D extent, bool frame);

/* A constant; NULL if the format needs none for that meaning. */
const VkSamplerYcbcrConversionCreateInfo *tmu_io_video_conversion(VkFormat format, tmu_io_ycbcr meaning);

size_t tmu_io_video_slice_bytes(const tmu_io_video *video, VkExtent3D extent);

/* Writes the one level and layer that `region` covers, into an image of either format. */
VkResult tmu_io_video_write(const tmu_io_video *video, tmu_io_ycbcr meaning, const uint8_t *from,
                            VkBufferImageCopy region, tmu_image *image);

#endif
