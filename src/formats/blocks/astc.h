/* The decoders of ASTC, each a tmu_block_decoder (see format.h): one for each block size and each way to decode. An
 * illegal block gives opaque magenta. So do HDR colours, in the ways that are not HDR. */
#ifndef TMU_SRC_FORMATS_BLOCKS_ASTC_H
#define TMU_SRC_FORMATS_BLOCKS_ASTC_H

#include <stdint.h>

// clang-format off
/* Each block's width and height, in Vulkan's order. */
#define TMU_ASTC_SIZES(EACH) \
    EACH(4, 4) EACH(5, 4) EACH(5, 5) EACH(6, 5) EACH(6, 6) EACH(8, 5) EACH(8, 6) EACH(8, 8) \
    EACH(10, 5) EACH(10, 6) EACH(10, 8) EACH(10, 10) EACH(12, 10) EACH(12, 12)

/* To R8G8B8A8 as sRGB or UNORM, or to R16G16B16A16_SFLOAT: as it is, or with the values of E5B9G9R9. */
#define TMU_ASTC_WAYS(EACH, width, height) \
    EACH(width, height, srgb) EACH(width, height, unorm8) \
    EACH(width, height, half) EACH(width, height, hdr_half) \
    EACH(width, height, shared) EACH(width, height, hdr_shared)

#define TMU_ASTC_DECODER(width, height, way) tmu_decode_astc_##width##x##height##_##way
#define TMU_ASTC_DECLARE(width, height, way) \
    void TMU_ASTC_DECODER(width, height, way)(const uint8_t *block, uint8_t *texels);
#define TMU_ASTC_DECLARE_SIZE(width, height) TMU_ASTC_WAYS(TMU_ASTC_DECLARE, width, height)

TMU_ASTC_SIZES(TMU_ASTC_DECLARE_SIZE)
// clang-format on

#endif
