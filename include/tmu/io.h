/* tmu::io: loads PNG, JPEG, TGA, BMP, Radiance HDR, KTX, KTX2, DDS and .astc files as images, and saves PNG and HDR.
 *
 *     tmu_io_file file;
 *     if (tmu_io_load("wall.ktx2", NULL, &file) != VK_SUCCESS)
 *         puts(tmu_last_error());
 *     tmu_texture_create(file.image, &file.view, NULL, &texture);
 *
 * Errors are as in <tmu/tmu.h>, with the cause in tmu_last_error():
 *   VK_ERROR_INITIALIZATION_FAILED   the system could not read or write the file
 *   VK_ERROR_VALIDATION_FAILED_EXT   a bad argument; a file that is truncated, inconsistent or over a limit
 *   VK_ERROR_FORMAT_NOT_SUPPORTED    a type of file or a format that tmu lacks; the message names it
 *   VK_ERROR_OUT_OF_HOST_MEMORY      an allocation failed
 * Any number of threads may load and save at once.
 *
 * PNG and JPEG go through stb_image, which is not hardened against hostile files. The other readers are made for
 * files from anywhere. */
#ifndef TMU_IO_H
#define TMU_IO_H

#include <tmu/tmu.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Loading ---- */

/* What the stored colour values mean. Alpha is always linear. */
typedef enum tmu_io_color {
    TMU_IO_COLOR_AUTO,  /* as the file says; a picture that does not is sRGB at 8 bits, and linear above */
    TMU_IO_COLOR_SRGB,  /* the format's sRGB twin, if it has one; a 16-bit PNG is decoded into linear floats */
    TMU_IO_COLOR_LINEAR /* the stored codes, and an sRGB format's UNORM twin: for normal maps and other data */
} tmu_io_color;

/* Which levels the image gets. Levels are built only for a format with TMU_FORMAT_MIPS. */
typedef enum tmu_io_mips {
    TMU_IO_MIPS_AUTO,  /* those of a KTX, KTX2 or DDS file; built for pictures, and for a file that asks for it */
    TMU_IO_MIPS_BUILD, /* as AUTO, and built for any file that stores only one level */
    TMU_IO_MIPS_STORED /* only those that the file stores */
} tmu_io_mips;

#define TMU_IO_DEFAULT_MAX_BYTES (UINT64_C(4) << 30)

/* All zero is the default. */
typedef struct tmu_io_options {
    const tmu_device *device; /* that the image is made on, or NULL */
    tmu_io_color color;
    tmu_io_mips mips;
    /* The most bytes that the image's texels may take, decoded and with every level; 0 is
     * TMU_IO_DEFAULT_MAX_BYTES. A larger image is refused before anything is allocated for it. */
    uint64_t max_bytes;
    VkImageCreateFlags flags; /* added to the image's own, such as VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT */
    VkBool32 keep_codes;      /* never decode a transfer function into floats; an sRGB twin is still chosen */
    /* Keep a compressed image as its blocks alone, as tmu_image_create_blocks_only does; `max_bytes` then counts those.
     * UASTC becomes ASTC 4x4, and opaque ETC1S becomes ETC2. */
    VkBool32 blocks_only;
    /* For the levels that are built; any of them makes TMU_IO_MIPS_AUTO build. The file's swizzle says where alpha is,
     * unless `alpha` does. Premultiplied colour is not weighed again, and normals make TMU_IO_COLOR_AUTO linear. */
    tmu_mip_options mip_options;
} tmu_io_options;

/* A loaded file. Only `image` needs freeing; the strings are constants. */
typedef struct tmu_io_file {
    tmu_image *image; /* the caller destroys it */
    /* The whole image as the file means it, ready for tmu_texture_create: cube, array or volume, and the file's
     * own swizzle, such as (R, R, R, ONE) for luminance. Its level and layer counts are spelled out. */
    VkImageViewCreateInfo view;
    const char *type;             /* "PNG", "JPEG", "TGA", "BMP", "HDR", "KTX", "KTX2", "DDS" or "ASTC" */
    const char *supercompression; /* "zstd", "zlib", "BasisLZ" or NULL */
    uint32_t stored_levels;       /* the image's other levels were built */
    /* Texels keep the file's order. That is rightwards, downwards and inwards unless the file says that
     * x, y or z runs the other way; to show such an image upright, sample that axis at 1 - s, 1 - t or 1 - r. */
    VkBool32 flipped[3];
    VkBool32 premultiplied;  /* the file says that colour has been multiplied by alpha */
    uint32_t claimed_levels; /* more than `stored_levels` if a DDS file lacks levels that its header counts */
    /* The colours' transfer function, such as "sRGB" or "PQ"; NULL if they are linear or nothing says. Samples are
     * in linear light if it is decoded, by an sRGB format or into floats on loading. */
    const char *transfer;
    VkBool32 transfer_decoded;
    /* For Y'CbCr, a constant that `view.pNext` points at too; else NULL. A NULL sampler uses it. Chain it to a sampler
     * of your own, which must clamp to the edge; to use another conversion, clear `view.pNext`. */
    const VkSamplerYcbcrConversionCreateInfo *conversion;
    const char *transcoded_from; /* "ETC1S" or "UASTC" for Basis Universal; else NULL */
} tmu_io_file;

/* Load the file at `path`, or the `size` bytes at `data`, which are not kept. The type is told by content.
 * `options` may be NULL. On failure `*file` is all zero. */
VkResult tmu_io_load(const char *path, const tmu_io_options *options, tmu_io_file *file);
VkResult tmu_io_load_memory(const void *data, size_t size, const tmu_io_options *options, tmu_io_file *file);

/* ---- Saving ----
 *
 * Rows run from the top, `row_pitch` bytes apart, or tight if that is 0. The file appears whole or not at all: on
 * failure, whatever was at `path` is still there. Both fail on a NULL, a zero size or a short pitch. */

/* Saves bytes as they are, in `channels` a pixel: 1 is grey, 2 grey and alpha, 3 RGB, 4 RGBA. */
VkResult tmu_io_save_png(const char *path, uint32_t width, uint32_t height, uint32_t channels, const uint8_t *pixels,
                         size_t row_pitch);

/* Saves linear floats, `channels` a pixel as above, as Radiance RGBE. That has no alpha, and no negative numbers
 * or NaNs: they become 0. */
VkResult tmu_io_save_hdr(const char *path, uint32_t width, uint32_t height, uint32_t channels, const float *pixels,
                         size_t row_pitch);

#ifdef __cplusplus
}
#endif

#endif
