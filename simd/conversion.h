/* A Y'CbCr conversion as numbers: the plans that filter the parts of a texel, and what joins their results. */
#ifndef TMU_SIMD_CONVERSION_H
#define TMU_SIMD_CONVERSION_H

#include "plan.h"

enum { TMU_MAX_PARTS = 3 };

/* The components of the result, and what they hold before the model mixes them. */
enum { TMU_CR, TMU_LUMA, TMU_CB, TMU_ALPHA };

/* One component after the swizzle. Its value is its code less `zero`, scaled as by the field. */
typedef struct tmu_ycbcr_input {
    uint8_t part, source; /* a tmu_source */
    float zero;
    tmu_field scale;
} tmu_ycbcr_input;

typedef struct tmu_conversion {
    /* The first `whole_parts` have the image's size and the sampler's filters. The rest hold subsampled chroma, in one
     * level and under one filter. */
    uint32_t part_count, whole_parts;
    /* Implicitly, chroma is filtered at the coordinate plus `shift`. Explicitly, it is filtered for each luma tap, at
     * that texel's centre times `ratio` plus `shift`, and its plans take unnormalised coordinates. */
    bool explicit_chroma;
    float ratio[2], shift[2];

    tmu_ycbcr_input inputs[4];
    bool mixes; /* red, green and blue are luma plus these multiples of the chroma codes less their zero */
    float cr_in_red, cr_in_green, cb_in_green, cb_in_blue;

    tmu_plan parts[TMU_MAX_PARTS]; /* each gives codes, not values */
} tmu_conversion;

#endif
