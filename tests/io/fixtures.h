/* Makes texture files in memory, for the suites and as the fuzzers' seeds. It shares no code with the readers. */
#ifndef TMU_TESTS_IO_FIXTURES_H
#define TMU_TESTS_IO_FIXTURES_H

#include <stdbool.h>
#include <tmu/tmu.h>

/* Bytes that grow. Free `data`. */
typedef struct blob {
    uint8_t *data;
    size_t size;
} blob;

void append(blob *to, const void *bytes, size_t size);
void append_number(blob *to, uint64_t value, size_t bytes); /* little-endian */
void patch_number(blob *in, size_t offset, uint64_t value, size_t bytes);
bool write_blob(const char *path, blob bytes);

/* The bytes of one layer of one level, tight: random, but the same at each call. Sides of 0 count as 1. */
blob layer_pattern(VkFormat format, VkExtent3D extent, uint32_t level, uint32_t layer);

/* ---- KTX2 ---- */

enum { KTX2_PLAIN, KTX2_BASIS_LZ, KTX2_ZSTD, KTX2_ZLIB };

/* Offsets of fields. */
enum {
    KTX2_FORMAT = 12,
    KTX2_WIDTH = 20,
    KTX2_HEIGHT = 24,
    KTX2_DEPTH = 28,
    KTX2_LAYERS = 32,
    KTX2_FACES = 36,
    KTX2_LEVELS = 40,
    KTX2_SCHEME = 44,
    KTX2_DESCRIPTOR_OFFSET = 48,
    KTX2_DESCRIPTOR_SIZE = 52,
    KTX2_METADATA_SIZE = 60,
    KTX2_LEVEL_OFFSET = 80,
    KTX2_LEVEL_SIZE = 88,
    KTX2_LEVEL_INFLATED_SIZE = 96
};

/* The numbers are the header's own, zeros included. */
typedef struct ktx2_recipe {
    VkFormat format;
    VkExtent3D extent;
    uint32_t layers, levels, scheme;
    bool cube;
    uint8_t model, flags;    /* of the data format descriptor */
    const char *key, *value; /* one entry of metadata, after the writer's */
    blob stored;             /* the one level as it lies in the file, in place of the pattern */
    uint8_t primaries, transfer;
    blob samples; /* of the descriptor */
} ktx2_recipe;

blob make_ktx2(ktx2_recipe recipe);
blob supercompress(blob plain, uint32_t scheme);

/* ---- KTX 1 and .astc ---- */

enum { KTX1_ENDIANNESS = 12, KTX1_WIDTH = 36, KTX1_HEIGHT = 40, KTX1_DEPTH = 44, KTX1_LAYERS = 48, KTX1_FACES = 52 };
enum { KTX1_LEVELS = 56, KTX1_METADATA_SIZE = 60, KTX1_IMAGE_SIZE = 64 /* in a file with no key */ };

/* As the specification says, and as three kinds of writer do. */
typedef enum ktx1_padding { PADDED_ROWS, UNCOUNTED_PADDING, PADDED_LEVELS, NO_PADDING } ktx1_padding;

typedef struct ktx1_recipe {
    VkFormat format; /* gives the pattern its size */
    uint32_t gl_internal_format, gl_format, gl_type, type_size;
    VkExtent3D extent;
    uint32_t layers, levels;
    bool cube, big_endian;
    ktx1_padding padding;
    const char *key, *value;
    blob stored; /* one tight, little-endian layer, in place of the pattern */
} ktx1_recipe;

blob make_ktx1(ktx1_recipe recipe);

/* With the pattern of an ASTC format, unless there are `stored` blocks. */
blob make_astc(VkFormat format, VkExtent3D extent, blob stored);

/* ---- DDS ---- */

enum {
    DDS_HEADER_SIZE = 4,
    DDS_FLAGS = 8,
    DDS_HEIGHT = 12,
    DDS_WIDTH = 16,
    DDS_PITCH = 20,
    DDS_LEVELS = 28,
    DDS_PIXEL_FORMAT_SIZE = 76,
    DDS_FOUR_CC = 84,
    DDS_CAPS2 = 112,
    DDS_DXGI_FORMAT = 128,
    DDS_DIMENSION = 132,
    DDS_ARRAY_SIZE = 140,
    DDS_ALPHA_MODE = 144
};

enum { DDS_HAS_ALPHA = 0x1, DDS_ALPHA = 0x2, DDS_RGB = 0x40, DDS_LUMINANCE = 0x20000, DDS_SIGNED = 0x80000 };

/* The format is stated by `dxgi`, else by `four_cc`, else by the masks. A depth makes a volume; no height, 1D. */
typedef struct dds_recipe {
    VkFormat format; /* gives the pattern its size */
    VkExtent3D extent;
    uint32_t layers, levels;
    bool cube;
    uint32_t dxgi;
    const char *four_cc;
    uint32_t flags, bits, masks[4];
    blob stored; /* in place of the pattern */
} dds_recipe;

blob make_dds(dds_recipe recipe);

/* ---- PNG ---- */

typedef struct png_recipe {
    uint32_t width, height;
    uint8_t bits, color_type;
    blob rows;         /* each starts with its filter byte */
    blob transparency; /* a tRNS chunk, if any */
    struct {
        const char *name;
        blob content;
    } chunks[2]; /* others, before the pixels */
} png_recipe;

blob make_png(png_recipe recipe);

#endif
