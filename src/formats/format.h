/* The format table: what the bits of each format mean. */
#ifndef TMU_SRC_FORMATS_FORMAT_H
#define TMU_SRC_FORMATS_FORMAT_H

#include <stdbool.h>
#include <tmu/tmu.h>

/* A component's place in a texel, read as one little-endian number. `bits` is 0 where the format has none. */
typedef struct tmu_component {
    uint8_t offset, bits;
} tmu_component;

enum { TMU_FORMAT_COUNT = 240, TMU_MAX_BLOCK_SIDE = 12 };

/* Decodes one block into tight texels, row by row. Neither pointer need be aligned. */
typedef void tmu_block_decoder(const uint8_t *block, uint8_t *texels);

typedef struct tmu_format {
    VkFormat format;
    const char *name;
    uint8_t bytes;                     /* of a texel, or of a compressed block */
    uint8_t block_width, block_height; /* in texels, of what `bytes` measures */
    tmu_numeric numeric;
    /* R, G, B, A. Depth is R. A shared exponent's mantissas are 9-bit UFLOAT components. A compressed format has
     * the components of its `decoded` format, less any that it lacks (BC1 RGB has no alpha). */
    tmu_component components[4];
    tmu_component stencil;
    VkImageAspectFlags aspects;
    tmu_block_decoder *decode; /* NULL unless compressed */
    VkFormat decoded;          /* the uncompressed format that `decode` writes */
    bool astc;
    /* Where luma (G) and chroma (B and R) lie apart, in planes or packed in pairs of texels: the ordinary format that
     * reads each. A component's offset is then within the texel of that format. Else VK_FORMAT_UNDEFINED. */
    VkFormat luma, chroma;
    uint8_t chroma_shift[2]; /* 1 along an axis where chroma has half the samples */
    uint8_t planes;          /* 2 or 3, or 0 unless multi-planar */
    bool converted;          /* in the specification's list of formats that need a Y'CbCr conversion */
} tmu_format;

/* NULL if tmu has no such format. Takes constant time. */
const tmu_format *tmu_format_find(VkFormat format);

/* As tmu_format_find, but a format that tmu lacks is a failure, whose message names `field`. */
VkResult tmu_format_require(VkFormat format, const char *field, const tmu_format **found);

/* The format's place among those of tmu_format_at. */
uint32_t tmu_format_index(const tmu_format *format);

/* The format's tmu_format_support bits. */
uint32_t tmu_format_supports(const tmu_format *format);

/* Whether a mutable image of one format may be viewed as the other: the same compatibility class. */
bool tmu_formats_compatible(const tmu_format *a, const tmu_format *b);

/* Whether that aspect of the format is sampled as integers. */
static inline bool tmu_format_is_integer(const tmu_format *format, VkImageAspectFlags aspect)
{
    return aspect == VK_IMAGE_ASPECT_STENCIL_BIT || format->numeric == TMU_NUMERIC_UINT ||
           format->numeric == TMU_NUMERIC_SINT;
}

#endif
