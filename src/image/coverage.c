/* Keeps the share of texels that pass an alpha test the same in every level. */
#include "mip_options.h"
#include "rows.h"

#include <math.h>
#include <string.h>

/* Alpha is ranked by a key of two digits, so that a level is searched in two passes and with no allocation. */
enum { DIGITS = 256, LAST_KEY = DIGITS * DIGITS - 1, MAX_TEXEL_BYTES = 4 };

/* The work on one layer of one level. Alpha is a number: a code, or a float. */
typedef struct survey {
    tmu_rows rows;
    tmu_numbers numbers;
    uint32_t alpha;
    double one, cutoff;
    double pass, fail; /* the numbers nearest to the cut-off, on either side, that rounding leaves there */

    uint64_t passing, histogram[DIGITS];
    int32_t high_digit; /* of the keys whose low digit is counted; or -1 to count high digits */

    /* Texels above the key pass, and `wanted` of the `tied` ones at it. */
    uint32_t key;
    uint64_t tied, wanted, stride, turn;
} survey;

static uint32_t key_of(const survey *self, double alpha)
{
    return alpha >= self->one ? LAST_KEY : alpha > 0 ? (uint32_t)(alpha / self->one * LAST_KEY + 0.5) : 0;
}

static void count_alpha(survey *self, double alpha)
{
    const uint32_t key = key_of(self, alpha);
    self->passing += alpha >= self->cutoff;
    if (self->high_digit < 0)
        self->histogram[key / DIGITS]++;
    else if (key / DIGITS == (uint32_t)self->high_digit)
        self->histogram[key % DIGITS]++;
}

/* Two straight lines take the key to the cut-off, and leave 0 and 1 alone. */
static double remapped(survey *self, double alpha)
{
    const uint32_t key = key_of(self, alpha);
    if (key == 0)
        return alpha;
    if (key < self->key)
        return fmin(self->cutoff * key / self->key, self->fail);
    if (key > self->key)
        return fmax(self->one - (self->one - self->cutoff) * (LAST_KEY - key) / (LAST_KEY - self->key), self->pass);
    self->turn = (self->turn + self->stride) % self->tied;
    return self->turn >= self->wanted ? self->fail : key == LAST_KEY ? alpha : self->pass;
}

static void visit_run(survey *self, uint8_t *kept, size_t count, bool remap)
{
    double values[4][TMU_RUN];
    uint8_t converted[TMU_RUN * MAX_TEXEL_BYTES];
    uint8_t *const texels = tmu_rows_are_plain(&self->rows) ? kept : converted;
    if (texels != kept)
        tmu_rows_load(&self->rows, kept, count, texels);
    for (uint32_t c = 0; c < 4; c++) {
        if (c != self->alpha && !(remap && tmu_numbers_have(self->numbers, c)))
            continue;
        memset(values[c], 0, count * sizeof(double));
        tmu_numbers_add(self->numbers, c, texels, count, 1, values[c]);
    }
    double *const alphas = values[self->alpha];
    for (size_t i = 0; i < count; i++) {
        if (remap)
            alphas[i] = remapped(self, alphas[i]);
        else
            count_alpha(self, alphas[i]);
    }
    if (remap)
        tmu_numbers_pack(self->numbers, values, count, texels);
    if (remap && texels != kept)
        tmu_rows_store(&self->rows, kept, count, texels);
}

static void visit(survey *self, bool remap)
{
    const tmu_rows *rows = &self->rows;
    for (size_t row = 0; row < tmu_rows_count(rows); row++)
        for (size_t first = 0; first < rows->elements; first += TMU_RUN)
            visit_run(self, tmu_row_at(rows, row) + first * rows->stride,
                      rows->elements - first < TMU_RUN ? rows->elements - first : TMU_RUN, remap);
}

static void count_digits(survey *self, int32_t high_digit)
{
    memset(self->histogram, 0, sizeof self->histogram);
    self->passing = 0;
    self->high_digit = high_digit;
    visit(self, false);
}

/* The greatest digit whose texels, with those above, are the wanted ones or more. Leaves those wanted of its own. */
static uint32_t find_digit(survey *self)
{
    uint32_t digit = DIGITS - 1;
    for (; digit > 0 && (self->histogram[digit] < self->wanted || !self->histogram[digit]); digit--)
        self->wanted -= self->histogram[digit];
    return digit;
}

/* Near the golden section, and with no factor in common: such steps visit each turn once, and spread any run of them.
 */
static uint64_t stride_among(uint64_t turns)
{
    for (uint64_t stride = turns * 55 / 89;; stride++) {
        uint64_t a = turns, b = stride;
        while (b) {
            const uint64_t rest = a % b;
            a = b;
            b = rest;
        }
        if (a == 1)
            return stride;
    }
}

static void match_share(survey *self, double share)
{
    self->wanted = (uint64_t)(share * (double)tmu_rows_count(&self->rows) * self->rows.elements + 0.5);
    count_digits(self, -1);
    if (self->passing == self->wanted)
        return;
    const uint32_t high = find_digit(self);
    count_digits(self, (int32_t)high);
    const uint32_t low = find_digit(self);
    self->key = high * DIGITS + low;
    self->tied = self->histogram[low];
    self->stride = stride_among(self->tied);
    self->turn = 0;
    visit(self, true);
}

static void set_cutoff(survey *self, float cutoff)
{
    self->cutoff = cutoff * self->one;
    if (self->numbers.format->numeric == TMU_NUMERIC_SFLOAT) {
        const double margin = self->cutoff * 0x1p-10 + 0x1p-24; /* a half float's step, or more */
        self->pass = fmin(self->cutoff + margin, 1);
        self->fail = fmax(self->cutoff - margin, 0);
        return;
    }
    /* The test sees a code's value as a float. */
    self->pass = ceil(self->cutoff);
    self->pass -= (float)((self->pass - 1) / self->one) >= cutoff;
    self->cutoff = self->pass;
    self->fail = self->pass - 1;
}

void tmu_keep_coverage(tmu_image *image, uint32_t alpha, float cutoff)
{
    survey self = {.numbers = {image->format, false}, .alpha = alpha};
    self.one = tmu_numbers_one(self.numbers, alpha);
    set_cutoff(&self, cutoff);
    for (uint32_t layer = 0; layer < image->layers; layer++) {
        double share = 0;
        for (uint32_t level = 0; level < image->levels; level++) {
            tmu_region region = tmu_whole_level(image, level);
            region.slices /= image->layers;
            region.slice = layer;
            self.rows = tmu_rows_of(image, &image->stored, &region);
            if (level > 0) {
                match_share(&self, share);
                continue;
            }
            count_digits(&self, -1);
            share = (double)self.passing / ((double)tmu_rows_count(&self.rows) * self.rows.elements);
        }
    }
}
