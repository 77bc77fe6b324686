/* Makes BMP, TGA and HDR files in memory. Each function frees the blobs that it is given. */
#ifndef TMU_TESTS_IO_PICTURE_FIXTURES_H
#define TMU_TESTS_IO_PICTURE_FIXTURES_H

#include "io/fixtures.h"

enum { BMP_PLAIN, BMP_RLE8, BMP_RLE4, BMP_MASKS, BMP_RLE24, BMP_PNG, BMP_ALPHA_MASKS };
enum { BMP_OFFSET = 10, BMP_HEADER_SIZE = 14 };

typedef struct bmp_recipe {
    uint32_t header_size;
    int32_t width, height;
    uint32_t bits, compression;
    blob palette; /* or whatever else lies before the pixels */
    blob pixels;
    uint32_t masks[4];
} bmp_recipe;

blob make_bmp(bmp_recipe recipe);

enum { TGA_MAPPED = 1, TGA_COLOR, TGA_GREY, TGA_IN_RUNS = 8, TGA_TOP_DOWN = 32 };

typedef struct tga_recipe {
    uint32_t kind, width, height, bits, descriptor;
    blob pixels;
    uint32_t first_index, color_bits;
    blob palette;
} tga_recipe;

blob make_tga(tga_recipe recipe);

/* Adds the extension area and the footer of version 2. */
blob with_tga_alpha_type(blob file, uint8_t type);

blob make_hdr(const char *size, blob pixels);

#endif
