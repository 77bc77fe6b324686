/* ASTC in files. */
#ifndef TMU_SRC_IO_ASTC_FILE_H
#define TMU_SRC_IO_ASTC_FILE_H

#include "contents.h"

/* The UNORM format with such blocks, or VK_FORMAT_UNDEFINED. */
VkFormat tmu_io_astc_format(uint32_t block_width, uint32_t block_height);

/* If the levels are UNORM ASTC and any block is HDR, plans the image again as SFLOAT. */
VkResult tmu_io_detect_hdr(tmu_io_contents *contents, const tmu_io_options *options);

#endif
