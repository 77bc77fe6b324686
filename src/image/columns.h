/* Gets rows of texels ready for the engine's weighted means. */
#ifndef TMU_SRC_IMAGE_COLUMNS_H
#define TMU_SRC_IMAGE_COLUMNS_H

#include "formats/format.h"
#include "mean.h"

/* Sets the fields of a format's words. False if the engine cannot average it: 64-bit floats and a shared exponent. */
bool tmu_describe_words(tmu_weighted_mean *mean, const tmu_format *format, bool linear_light);

/* Deals `count` texels of `bytes` each out to `columns` places that are `pitch` apart, and clears the TMU_MEAN_SLACK
 * bytes after each. */
void tmu_deal_columns(uint8_t *to, size_t pitch, size_t columns, const uint8_t *texels, size_t count, size_t bytes);

#endif
