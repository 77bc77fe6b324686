/* Averages, minima and maxima over footprints of texels, in any uncompressed format. */
#include "reduce.h"

#include "formats/srgb.h"
#include "formats/texels.h"

#include <math.h>

/* Three rows in each of three slices. */
enum { MAX_ROWS = 9 };

/* A run of results takes at most TMU_RUN elements of each row, and one more where footprints overlap. Elements that
 * are not kept plain are sRGB, depth or stencil, so 4 bytes hold one. */
enum { MAX_ELEMENTS = TMU_RUN + 1, MAX_CONVERTED_BYTES = 4 };

/* The rows that one row of results is made from. */
typedef struct sources {
    const uint8_t *rows[MAX_ROWS];
    uint32_t weights[MAX_ROWS];
    uint32_t count;
} sources;

/* With 3 taps, n results cover 2n + 1 elements. A tap weighs as much of its element as lies under the result, in
 * units of 1/n; so each element weighs the same in all the results together. */
static uint32_t tap_weight(tmu_footprint axis, uint32_t result, uint32_t tap)
{
    if (axis.taps == axis.step)
        return 1;
    return tap == 0 ? axis.results - result : tap == 1 ? axis.results : result + 1;
}

static uint32_t total_weight(tmu_footprint axis)
{
    return axis.taps == axis.step ? axis.taps : 2 * axis.results + 1;
}

static size_t elements_under(tmu_footprint axis, size_t results)
{
    return (results - 1) * axis.step + axis.taps;
}

static sources sources_of(const tmu_reduction *job, size_t row)
{
    const uint32_t y = (uint32_t)(row % job->to.height), z = (uint32_t)(row / job->to.height);
    sources result = {0};
    for (uint32_t k = 0; k < job->z.taps; k++) {
        const size_t slice = z * job->z.step + k;
        for (uint32_t j = 0; j < job->y.taps; j++) {
            result.rows[result.count] = tmu_row_at(&job->from, slice * job->from.height + (y * job->y.step + j));
            result.weights[result.count++] = tap_weight(job->z, z, k) * tap_weight(job->y, y, j);
        }
    }
    return result;
}

/* One component of each element, summed over the rows. Weights are whole numbers times a power of two, so that sums
 * of codes are exact, and sums of the greatest doubles do not overflow. */
static void sum_rows(tmu_numbers numbers, uint32_t component, const sources *from, size_t elements, double scale,
                     double *sums)
{
    /* Adding to -0 keeps the sign of either zero. */
    for (size_t i = 0; i < elements; i++)
        sums[i] = -0.0;
    for (uint32_t row = 0; row < from->count; row++)
        tmu_numbers_add(numbers, component, from->rows[row], elements, from->weights[row] * scale, sums);
}

static void average_along_row(tmu_footprint x, const double *sums, uint32_t first, size_t count, double total,
                              double *results)
{
    if (x.taps != x.step) {
        for (uint32_t i = 0; i < count; i++, sums += 2)
            results[i] = sums[0] * tap_weight(x, first + i, 0) + sums[1] * tap_weight(x, first + i, 1) +
                         sums[2] * tap_weight(x, first + i, 2);
    } else {
        for (size_t i = 0; i < count; i++)
            results[i] = sums[i * x.step];
        for (size_t tap = 1; tap < x.taps; tap++)
            for (size_t i = 0; i < count; i++)
                results[i] += sums[i * x.step + tap];
    }
    for (size_t i = 0; i < count; i++)
        results[i] /= total;
}

/* A NaN is chosen only if all are NaN. */
static void choose_along_row(tmu_footprint x, const double *values, size_t count, bool greatest, double *results)
{
    for (size_t i = 0; i < count; i++, values += x.step) {
        double chosen = values[0];
        for (uint32_t tap = 1; tap < x.taps; tap++)
            if (isnan(chosen) || (greatest ? values[tap] > chosen : values[tap] < chosen))
                chosen = values[tap];
        results[i] = chosen;
    }
}

static void reduce_numbers(const tmu_reduction *job, const sources *from, uint32_t first, size_t count, uint8_t *to)
{
    const tmu_numbers numbers = {job->from.format, job->linear_light};
    const bool average = job->mode == VK_RESOLVE_MODE_AVERAGE_BIT;
    const double scale = average ? 0x1p-34 : 1;
    const double total = scale * total_weight(job->x) * total_weight(job->y) * total_weight(job->z);
    double sums[MAX_ELEMENTS] = {0}, results[4][TMU_RUN];
    for (uint32_t component = 0; component < 4; component++) {
        if (!tmu_numbers_have(numbers, component))
            continue;
        sum_rows(numbers, component, from, elements_under(job->x, count), scale, sums);
        if (average)
            average_along_row(job->x, sums, first, count, total, results[component]);
        else
            choose_along_row(job->x, sums, count, job->mode == VK_RESOLVE_MODE_MAX_BIT, results[component]);
    }
    tmu_numbers_pack(numbers, results, count, to);
}

/* The engine takes equal weights and whole bytes, and gives the same results as the numbers would. */
static bool suits_the_engine(const tmu_reduction *job)
{
    const tmu_component *components = job->from.format->components;
    return job->mode == VK_RESOLVE_MODE_AVERAGE_BIT && (components[0].bits == 8 || components[3].bits == 8) &&
           job->x.taps == job->x.step && job->y.taps == job->y.step && job->z.taps == job->z.step;
}

static void reduce_bytes(const tmu_reduction *job, const sources *from, size_t count, uint8_t *to)
{
    const tmu_numeric numeric = job->from.format->numeric;
    const tmu_mean mean = {
        .rows = from->rows,
        .row_count = from->count,
        .step = job->x.step,
        .bytes = job->from.format->bytes,
        .flip = numeric == TMU_NUMERIC_SNORM || numeric == TMU_NUMERIC_SSCALED ? ~0x7F7F7F7F : 0,
        .least = numeric == TMU_NUMERIC_SNORM, /* its two lowest codes both mean -1 */
        .to_light = job->linear_light ? tmu_srgb_to_light : NULL,
        .buckets = tmu_srgb_buckets,
    };
    job->engine->average_bytes(&mean, count, to);
}

/* Makes the results from `first` on. Both sides are in Vulkan's layout. */
static void reduce_run(const tmu_reduction *job, const sources *from, uint32_t first, size_t count, uint8_t *to)
{
    const size_t bytes = job->from.format->bytes;
    if (job->mode == VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
        tmu_copy_strided(to, bytes, from->rows[0], bytes * job->x.step, count, bytes);
    else if (suits_the_engine(job))
        reduce_bytes(job, from, count, to);
    else
        reduce_numbers(job, from, first, count, to);
}

static void reduce_row(const void *context, size_t row)
{
    const tmu_reduction *job = context;
    const sources kept = sources_of(job, row);
    uint8_t *const row_start = tmu_row_at(&job->to, row);
    const uint32_t run = TMU_RUN / job->x.step;
    for (uint32_t first = 0; first < job->to.elements; first += run) {
        const size_t count = job->to.elements - first < run ? job->to.elements - first : run;
        uint8_t converted[MAX_ROWS + 1][MAX_ELEMENTS * MAX_CONVERTED_BYTES];
        sources from = kept;
        for (uint32_t i = 0; i < from.count; i++) {
            from.rows[i] += job->from.stride * first * job->x.step;
            if (!tmu_rows_are_plain(&job->from)) {
                tmu_rows_load(&job->from, from.rows[i], elements_under(job->x, count), converted[i]);
                from.rows[i] = converted[i];
            }
        }
        uint8_t *to = row_start + job->to.stride * first;
        const bool plain = tmu_rows_are_plain(&job->to);
        reduce_run(job, &from, first, count, plain ? to : converted[MAX_ROWS]);
        if (!plain)
            tmu_rows_store(&job->to, to, count, converted[MAX_ROWS]);
    }
}

void tmu_reduce(const tmu_reduction *reduction)
{
    const size_t taps = (size_t)reduction->x.taps * reduction->y.taps * reduction->z.taps;
    tmu_rows_for_each(&reduction->to, taps, reduce_row, reduction);
}
