/* What a reader finds in a file. A reader describes the image, has that checked by tmu_io_plan, and only then
 * allocates or points at texels. tmu_io_build makes the image from the result. */
#ifndef TMU_SRC_IO_CONTENTS_H
#define TMU_SRC_IO_CONTENTS_H

#include <tmu/io.h>

#include "bytes.h"
#include "curves.h"
#include "video.h"

enum { TMU_IO_MAX_LEVELS = 16, CUBE_FACES = 6 };

typedef struct tmu_io_contents tmu_io_contents;

/* Turns a row of `width` stored texels into the image's format. */
typedef void tmu_io_row_converter(const tmu_io_contents *contents, const uint8_t *from, size_t width, uint8_t *to);

typedef struct tmu_io_level {
    const uint8_t *data; /* of its first layer */
    size_t layer_pitch;
} tmu_io_level;

struct tmu_io_contents {
    /* The reader sets these before tmu_io_plan, and in `file` all but the image and the view's format and range. */
    tmu_io_file file;
    VkFormat format;
    VkExtent3D extent;
    uint64_t layers; /* each face of a cube counts */
    bool asks_for_mips;
    tmu_io_curve curve;   /* that the file declares apart from its format */
    bool declares_linear; /* as against saying nothing */
    tmu_io_video video;   /* which then chooses the format */
    tmu_io_ycbcr ycbcr;

    /* Only where the file's rows are not as tmu_image_write takes them. */
    tmu_io_row_converter *convert;
    uint32_t stored_bytes; /* of a texel before `convert` */
    uint32_t masks[4];     /* for `convert` */
    bool padded_rows;      /* to a multiple of 4 bytes */
    bool stencil_first;    /* it comes before the depth in a texel */

    /* tmu_io_plan sets these. */
    VkImageCreateInfo info;
    tmu_format_info format_info; /* of the texels that the reader gives */
    bool linearize;              /* they go through `curve` into floats */

    /* The reader sets these after it. */
    tmu_io_level levels[TMU_IO_MAX_LEVELS];
    void *memory; /* that the levels lie in, unless they lie in the file; the loader frees it */
};

typedef VkResult tmu_io_reader(span file, const tmu_io_options *options, tmu_io_contents *contents);

tmu_io_reader tmu_io_read_ktx1, tmu_io_read_ktx2, tmu_io_read_dds, tmu_io_read_astc;
tmu_io_reader tmu_io_read_png, tmu_io_read_jpeg, tmu_io_read_bmp, tmu_io_read_tga, tmu_io_read_hdr;

/* Applies the options, and checks the format, the shape and the size. After it no size overflows a size_t. */
VkResult tmu_io_plan(tmu_io_contents *contents, const tmu_io_options *options);

/* The levels of a whole chain. */
uint32_t tmu_io_most_levels(VkExtent3D extent);

/* The sRGB twin of a UNORM format; any other format itself. */
VkFormat tmu_io_srgb_twin(VkFormat format);

VkExtent3D tmu_io_level_extent(const tmu_io_contents *contents, uint32_t level);

/* The bytes that the file spends on one row of texels or blocks of a level, and on one layer of it. */
size_t tmu_io_row_bytes(const tmu_io_contents *contents, uint32_t level);
size_t tmu_io_layer_bytes(const tmu_io_contents *contents, uint32_t level);

/* Writes the stored levels into a float image, in linear light. */
VkResult tmu_io_write_linear(const tmu_io_contents *contents, tmu_image *image);

VkResult tmu_io_build(const tmu_io_contents *contents, const tmu_io_options *options, tmu_image **image);

#endif
