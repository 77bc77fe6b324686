/* Means that are weighed by alpha, and means of normals. */
#include "mip_options.h"

#include <math.h>
#include <string.h>

/* A normal's component is (number - zero) / unit. */
typedef struct encoding {
    double zero, unit;
} encoding;

static encoding encoding_of(tmu_numbers numbers, uint32_t component)
{
    const tmu_numeric numeric = numbers.format->numeric;
    const double one = tmu_numbers_one(numbers, component);
    const bool is_signed = numeric == TMU_NUMERIC_SNORM || numeric == TMU_NUMERIC_SFLOAT;
    return is_signed ? (encoding){0, one} : (encoding){one / 2, one / 2};
}

/* Where only x and y are stored, the third plane has z itself, from their length of 1. */
static void find_z(tmu_numbers numbers, size_t count, double planes[][TMU_SHAPING_RUN + 1])
{
    const encoding along_x = encoding_of(numbers, 0), along_y = encoding_of(numbers, 1);
    for (size_t i = 0; i < count; i++) {
        const double x = (planes[0][i] - along_x.zero) / along_x.unit, y = (planes[1][i] - along_y.zero) / along_y.unit;
        planes[2][i] = x * x + y * y < 1 ? sqrt(1 - (x * x + y * y)) : 0;
    }
}

void tmu_shaping_spread(const tmu_shaping *shaping, const uint8_t *texels, size_t count,
                        double planes[TMU_SHAPING_PLANES][TMU_SHAPING_RUN + 1])
{
    memset(planes, 0, TMU_SHAPING_PLANES * sizeof *planes);
    for (uint32_t c = 0; c < 4; c++)
        if (tmu_numbers_have(shaping->numbers, c))
            tmu_numbers_add(shaping->numbers, c, texels, count, 1, planes[c]);
    if (shaping->normals && !tmu_numbers_have(shaping->numbers, 2))
        find_z(shaping->numbers, count, planes);
    if (!shaping->weigh)
        return;
    const double one = tmu_numbers_one(shaping->numbers, shaping->alpha);
    for (size_t i = 0; i < count; i++) {
        const double alpha = planes[shaping->alpha][i], weight = alpha < one ? alpha : one;
        if (!(alpha > 0))
            continue;
        planes[TMU_WEIGHT_PLANE][i] = weight;
        for (size_t c = 0; c < 4; c++)
            planes[TMU_WEIGHED_PLANE + c][i] = planes[c][i] * weight;
    }
}

/* A mean of no length, or of none that is finite, stays as it is. */
static void renormalize(tmu_numbers numbers, size_t count, double means[][TMU_RUN])
{
    const encoding axes[3] = {encoding_of(numbers, 0), encoding_of(numbers, 1),
                              tmu_numbers_have(numbers, 2) ? encoding_of(numbers, 2) : (encoding){0, 1}};
    for (size_t i = 0; i < count; i++) {
        double vector[3];
        for (size_t c = 0; c < 3; c++)
            vector[c] = (means[c][i] - axes[c].zero) / axes[c].unit;
        const double length = sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
        for (size_t c = 0; c < 3 && length > 0 && length < INFINITY; c++)
            means[c][i] = vector[c] / length * axes[c].unit + axes[c].zero;
    }
}

/* A texel that is all transparent keeps its plain mean, which filtering may yet show. */
void tmu_shaping_settle(const tmu_shaping *shaping, size_t count, double means[TMU_SHAPING_PLANES][TMU_RUN])
{
    for (size_t i = 0; i < count && shaping->weigh; i++)
        for (size_t c = 0; c < 4; c++)
            if (c != shaping->alpha && means[TMU_WEIGHT_PLANE][i] > 0)
                means[c][i] = means[TMU_WEIGHED_PLANE + c][i] / means[TMU_WEIGHT_PLANE][i];
    if (shaping->normals)
        renormalize(shaping->numbers, count, means);
}
