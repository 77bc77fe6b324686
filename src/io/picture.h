/* What the readers of single pictures share: PNG, JPEG, BMP, TGA and HDR. */
#ifndef TMU_SRC_IO_PICTURE_H
#define TMU_SRC_IO_PICTURE_H

#include "contents.h"
#include "stb.h"

/* Chooses a format for a file that stores such a picture, and checks the limits. It may raise the channels to 4. */
VkResult tmu_io_plan_picture(tmu_io_picture *picture, const tmu_io_options *options, tmu_io_contents *contents);

/* Makes `contents->memory` the room for the planned picture's tight pixels, top row first. */
VkResult tmu_io_allocate_picture(tmu_io_contents *contents);

/* Makes a picture of bytes opaque if its last channel is 0 throughout, since the writer left that unused. */
void tmu_io_fill_unused_alpha(const tmu_io_contents *contents);

/* Plans the picture, and has stb_image decode it. */
VkResult tmu_io_decode_picture(span file, tmu_io_picture picture, const tmu_io_options *options,
                               tmu_io_contents *contents);

VkResult tmu_io_too_little_data(size_t bytes, tmu_io_picture picture);

/* TGA has no signature, but few headers make sense as one. */
bool tmu_io_looks_like_tga(span file);

#endif
