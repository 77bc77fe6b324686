/* The only way in to stb_image and stb_image_write. */
#ifndef TMU_SRC_IO_STB_H
#define TMU_SRC_IO_STB_H

#include <stdio.h>

#include "bytes.h"

/* The size and form of a picture's pixels. */
typedef struct tmu_io_picture {
    uint32_t width, height;
    uint32_t channels;      /* grey; grey and alpha; RGB; RGBA */
    uint32_t channel_bytes; /* 1 or 2 for integers, 4 for floats */
} tmu_io_picture;

/* Decodes a file, which must have the picture's size, into tight pixels of the picture's form. Free them. */
VkResult tmu_io_stb_decode(span file, const tmu_io_picture *picture, void **pixels);

/* Encode tight pixels. */
VkResult tmu_io_stb_write_png(FILE *stream, const tmu_io_picture *picture, const uint8_t *pixels);
VkResult tmu_io_stb_write_hdr(FILE *stream, const tmu_io_picture *picture, const float *pixels);

#endif
