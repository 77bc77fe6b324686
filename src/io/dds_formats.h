/* The three ways in which a DDS file states its format. Each sets the format and the swizzle of `contents`. */
#ifndef TMU_SRC_IO_DDS_FORMATS_H
#define TMU_SRC_IO_DDS_FORMATS_H

#include "contents.h"

typedef struct tmu_dds_pixel_format {
    uint32_t size, flags, four_cc, bits;
    uint32_t masks[4]; /* R, G, B, A */
} tmu_dds_pixel_format;

#define FOUR_CC(a, b, c, d) ((uint32_t)(a) | (uint32_t)(b) << 8 | (uint32_t)(c) << 16 | (uint32_t)(d) << 24)

VkResult tmu_dds_read_dxgi_format(uint32_t format, tmu_io_contents *contents);
VkResult tmu_dds_read_four_cc(uint32_t code, tmu_io_contents *contents);
VkResult tmu_dds_read_masks(tmu_dds_pixel_format pixel, tmu_io_contents *contents);

#endif
