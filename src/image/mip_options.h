/* What tmu_mip_options does to a level's means, and to its alpha afterwards. */
#ifndef TMU_SRC_IMAGE_MIP_OPTIONS_H
#define TMU_SRC_IMAGE_MIP_OPTIONS_H

#include "formats/texels.h"
#include "image.h"

/* The options, as they apply to one format. */
typedef struct tmu_shaping {
    tmu_numbers numbers;
    uint32_t alpha; /* the component, or 4 for none */
    bool weigh, normals;
} tmu_shaping;

/* The planes that are averaged: four components, each of them times its weight, and the weight. */
enum { TMU_WEIGHED_PLANE = 4, TMU_WEIGHT_PLANE = 8, TMU_SHAPING_PLANES = 9, TMU_SHAPING_RUN = 64 };

/* Sets the planes of `count` texels: TMU_SHAPING_RUN at most, and one more where footprints overlap. */
void tmu_shaping_spread(const tmu_shaping *shaping, const uint8_t *texels, size_t count,
                        double planes[TMU_SHAPING_PLANES][TMU_SHAPING_RUN + 1]);

/* From the means of the planes to those of the components, which take the first four's place. */
void tmu_shaping_settle(const tmu_shaping *shaping, size_t count, double means[TMU_SHAPING_PLANES][TMU_RUN]);

/* Remaps the alpha of each later level, layer by layer, so that as much of it passes the cut-off as of level 0. */
void tmu_keep_coverage(tmu_image *image, uint32_t alpha, float cutoff);

#endif
