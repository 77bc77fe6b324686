/* Keeps the decoded surface of an owned compressed image equal to its blocks. */
#ifndef TMU_SRC_IMAGE_DECODE_AHEAD_H
#define TMU_SRC_IMAGE_DECODE_AHEAD_H

#include "rows.h"

/* Decodes the blocks of a region. */
void tmu_decode_ahead(const tmu_image *image, const tmu_region *region);

/* Gives a new image, whose surfaces are both zero, the texels that blocks of zeros decode to. */
void tmu_decode_zero_blocks(const tmu_image *image);

#endif
