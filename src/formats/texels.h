/* Uncompressed texels as numbers that can be averaged, and back. */
#ifndef TMU_SRC_FORMATS_TEXELS_H
#define TMU_SRC_FORMATS_TEXELS_H

#include "engine.h"
#include "format.h"

/* The most texels that are worked on at once. */
enum { TMU_RUN = TMU_MEAN_TEXELS };

/* The numbers are floats as they are, and fixed-point codes unscaled, so that their sums are exact. With
 * `linear_light`, which is for sRGB formats alone, the colours are on the scale of tmu_srgb_to_light. Stencil is
 * component 0 of S8_UINT; depth and stencil together, and integers of more than 32 bits, have no numbers. */
typedef struct tmu_numbers {
    const tmu_format *format;
    bool linear_light;
} tmu_numbers;

/* Whether the format has that component. */
bool tmu_numbers_have(tmu_numbers numbers, uint32_t component);

/* The number of a component that is sampled as 1. */
double tmu_numbers_one(tmu_numbers numbers, uint32_t component);

/* Adds `weight` times one component of each of `count` texels to `sums`. */
void tmu_numbers_add(tmu_numbers numbers, uint32_t component, const uint8_t *texels, size_t count, double weight,
                     double *sums);

/* Makes `count` texels from numbers within the format's range, rounding to nearest: floats tie to even, and
 * fixed-point codes upward. Every NaN becomes the same one. */
void tmu_numbers_pack(tmu_numbers numbers, double values[4][TMU_RUN], size_t count, uint8_t *texels);

#endif
