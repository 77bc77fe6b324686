/* The reference's own formats: what the specification says that their bits mean, in double precision. */
#ifndef TMU_TESTS_REFERENCE_FORMATS_H
#define TMU_TESTS_REFERENCE_FORMATS_H

#include <stdbool.h>
#include <tmu/tmu.h>

typedef struct ref_field {
    uint32_t offset, bits; /* in a texel read as one little-endian number; no bits where absent */
} ref_field;

typedef struct ref_format {
    VkFormat format;
    const char *name;
    uint32_t bytes, block; /* of a block; its width in texels, 1 unless compressed */
    VkImageAspectFlags aspects;
    tmu_numeric numeric;
    ref_field fields[4]; /* R, G, B, A; a compressed format's only say which components it has */
    ref_field exponent;  /* shared by the three mantissas */
    uint32_t block_height;
    /* Y'CbCr. Where luma and chroma lie apart, the fields say only how many bits each has. */
    bool needs_conversion;
    uint32_t planes; /* 0 unless multi-planar */
    bool halved[2];  /* chroma is subsampled along x, along y */
} ref_format;

/* These leave out the formats that need a conversion, which ycbcr.h lists. */
uint32_t ref_format_count(void);
VkFormat ref_format_at(uint32_t index);

/* A format as a view of `aspect` sees it: depth or stencil is in R. An aspect of 0 is the format's first. */
ref_format ref_format_of(VkFormat format, VkImageAspectFlags aspect);

/* The texels of a block along x, y or z. */
uint32_t ref_block_side(const ref_format *format, uint32_t axis);

bool ref_is_integer(const ref_format *format);
bool ref_is_normalized(const ref_format *format);

/* Decodes a texel of an uncompressed format, with 0, 0, 1 for the components that it lacks. */
void ref_decode(const ref_format *format, const uint8_t *texel, double color[4]);

/* Gives the components that the format lacks their 0, 0, 1. */
void ref_substitute(const ref_format *format, double color[4]);

double ref_srgb_to_linear(double encoded);
double ref_srgb_from_linear(double linear);

/* The nearest 8-bit code, UNORM or sRGB. NaN gives 0. */
uint8_t ref_encode8(double linear, bool srgb);

/* The number that one 32-bit result of this format stands for. */
double ref_number(const ref_format *format, uint32_t result);

#endif
