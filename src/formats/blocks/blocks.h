/* The decoders of the compressed formats, each a tmu_block_decoder (see format.h): one 4 x 4 block in, 16 tight
 * texels out, row by row. Every bit pattern is a valid block. An sRGB format shares its UNORM twin's decoder. */
#ifndef TMU_SRC_FORMATS_BLOCKS_BLOCKS_H
#define TMU_SRC_FORMATS_BLOCKS_BLOCKS_H

#include <stdint.h>

/* To R8G8B8A8_UNORM or _SRGB. Alpha is 255 where the format has none. */
void tmu_decode_bc1_rgb(const uint8_t *block, uint8_t *texels);
void tmu_decode_bc1_rgba(const uint8_t *block, uint8_t *texels);
void tmu_decode_bc2(const uint8_t *block, uint8_t *texels);
void tmu_decode_bc3(const uint8_t *block, uint8_t *texels);
void tmu_decode_bc7(const uint8_t *block, uint8_t *texels);
void tmu_decode_etc2_rgb(const uint8_t *block, uint8_t *texels);
void tmu_decode_etc2_rgba1(const uint8_t *block, uint8_t *texels);
void tmu_decode_etc2_rgba8(const uint8_t *block, uint8_t *texels);

/* To R16_UNORM. */
void tmu_decode_bc4_unorm(const uint8_t *block, uint8_t *texels);
void tmu_decode_eac_r11_unorm(const uint8_t *block, uint8_t *texels);

/* To R16_SNORM. */
void tmu_decode_bc4_snorm(const uint8_t *block, uint8_t *texels);
void tmu_decode_eac_r11_snorm(const uint8_t *block, uint8_t *texels);

/* To R16G16_UNORM. */
void tmu_decode_bc5_unorm(const uint8_t *block, uint8_t *texels);
void tmu_decode_eac_rg11_unorm(const uint8_t *block, uint8_t *texels);

/* To R16G16_SNORM. */
void tmu_decode_bc5_snorm(const uint8_t *block, uint8_t *texels);
void tmu_decode_eac_rg11_snorm(const uint8_t *block, uint8_t *texels);

/* To R16G16B16A16_SFLOAT, with alpha 1. */
void tmu_decode_bc6h_ufloat(const uint8_t *block, uint8_t *texels);
void tmu_decode_bc6h_sfloat(const uint8_t *block, uint8_t *texels);

#endif
