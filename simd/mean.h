/* What the engine averages for mips and resolves. */
#ifndef TMU_SIMD_MEAN_H
#define TMU_SIMD_MEAN_H

#include "plan.h"

enum { TMU_MEAN_FIELDS = 8, TMU_MEAN_ROWS = 9, TMU_MEAN_COLUMN_BYTES = 1024, TMU_MEAN_SLACK = 320 };

/* A component within a 32-bit word. */
typedef struct tmu_mean_field {
    tmu_codec codec; /* UNSIGNED, SIGNED, SRGB, HALF, SMALL_FLOAT or FLOAT */
    int32_t shift, bits;
    int32_t least; /* a signed code is raised to this */
} tmu_mean_field;

/* Weighted means of texels that are read as a run of like words, whatever their own size. Sums are made in double
 * precision, first down each column and then along the row, and divided once. Floats round to even, with one NaN;
 * codes round to nearest, with ties upward. */
typedef struct tmu_weighted_mean {
    tmu_mean_field fields[TMU_MEAN_FIELDS];
    uint32_t field_count, texel_bytes;
    const uint32_t *to_light, *buckets; /* as in tmu_mean */

    /* Result i takes texel i of each column of each row. The columns weigh the same, unless `odd_results` is n, not 0:
     * then they are three, and weigh n - j, n and j + 1, where j is `first` + i. Up to the third, rows beyond
     * `row_count` can be read and weigh 0. */
    const uint8_t *rows[TMU_MEAN_ROWS];
    uint32_t row_weights[TMU_MEAN_ROWS];
    uint32_t row_count, columns, odd_results, first;
    /* If `paired` is the texel's size of 4, 8 or 16, not 0, column c is every second texel from the row's c-th. Else
     * each lies tight from its own start. TMU_MEAN_SLACK bytes after the last texel may be read. */
    size_t paired, column_starts[16];
    double total; /* of all the weights of a result */
} tmu_weighted_mean;

#endif
