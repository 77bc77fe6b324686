/* The last step of reading any file that stb_image decodes. */
#ifndef TMU_SRC_IO_PICTURE_H
#define TMU_SRC_IO_PICTURE_H

#include "contents.h"
#include "stb.h"

/* Chooses a format for a file that stores such a picture, checks the limits, and decodes it. */
VkResult tmu_io_decode_picture(span file, tmu_io_picture picture, const tmu_io_options *options,
                               tmu_io_contents *contents);

#endif
