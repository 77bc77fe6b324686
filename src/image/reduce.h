/* Makes each texel of a row from several others: the work that mips and resolves share. */
#ifndef TMU_SRC_IMAGE_REDUCE_H
#define TMU_SRC_IMAGE_REDUCE_H

#include "rows.h"

/* Along one axis, result i is made from `taps` elements that start at i * step. */
typedef struct tmu_footprint {
    uint32_t step, taps;
    uint32_t results; /* along the whole axis */
} tmu_footprint;

/* `taps` equals `step` and they weigh the same, or there are 3 taps, 2 apart, across an odd size. */
typedef struct tmu_reduction {
    const struct tmu_engine *engine;
    tmu_rows from, to;
    tmu_footprint x, y, z;
    VkResolveModeFlagBits mode; /* any but AVERAGE reduces along x alone */
    bool linear_light;
    const struct tmu_shaping *shaping; /* or NULL for plain means */
} tmu_reduction;

void tmu_reduce(const tmu_reduction *reduction);

#endif
