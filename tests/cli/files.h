/* The files that the tools' suites work on, and the pictures that come back. */
#ifndef TMU_TESTS_CLI_FILES_H
#define TMU_TESTS_CLI_FILES_H

#include "cli/command.h"
#include "io/fixtures.h"

/* A group's set-up: enter_scratch, and then these files, of R8G8B8A8_UNORM where no format is named.
 *   ramp.ktx2      4 x 1, red 0, 60, 120, 180
 *   line.ktx2      the same in 1D
 *   corners.png    2 x 2 sRGB: CORNERS
 *   upside.ktx2    2 x 2 CORNERS, stored bottom row first
 *   grey.png       2 x 1 sRGB luminance and alpha: (100, 255), (200, 128)
 *   stripes.png    64 x 64 sRGB, black and white columns in turn
 *   cube.ktx2      1 x 1 faces, red 10 to 60; cubes.ktx2 has a second cube, red 70 to 120
 *   array.ktx2     1 x 1, three layers, red 10, 20, 30
 *   volume.ktx2    1 x 1 x 2, red 10, 20
 *   uint.ktx2      2 x 1 R16_UINT: 5, 65535
 *   sint.ktx2      2 x 1 R8_SINT: -128, 127
 *   snorm.ktx2     3 x 1 R8_SNORM: -127, 0, 127
 *   float.ktx2     2 x 1 R32_SFLOAT: 0.25, 4
 *   depth.ktx2     2 x 1 D32_SFLOAT: 0.25, 0.75
 *   stencil.ktx2   2 x 1 S8_UINT: 7, 200
 *   rgba4.ktx2     1 x 1 B4G4R4A4_UNORM_PACK16, white
 *   old.json       a GPU with no extension */
int enter_scratch_with_files(void **state);

/* As 0xRRGGBBAA, like every pixel here. */
#define CORNERS 0xff0000ffU, 0x00ff00ffU, 0x0000ffffU, 0x80402010U

void write_file(const char *path, const void *bytes, size_t size);
bool files_are_equal(const char *a, const char *b);

typedef struct png_pixels {
    uint32_t width, height;
    uint32_t *pixels;
} png_pixels;

/* The pixels last until the next call. */
png_pixels read_png(const char *path);
uint32_t pixel_at(const char *path, uint32_t x, uint32_t y);

/* `tmu ARGUMENTS -o out.png` succeeds, and the picture is these pixels. */
#define assert_draws(arguments, ...)                                                                                   \
    check_draws(arguments " -o out.png", (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}) / 4, \
                __FILE__, __LINE__)
void check_draws(const char *arguments, const uint32_t *pixels, size_t count, const char *file, int line);

#endif
