/* Averages, minima and maxima over footprints of texels, in any uncompressed format. */
#include "reduce.h"

#include "columns.h"
#include "formats/srgb.h"
#include "formats/texels.h"
#include "mip_options.h"

#include <math.h>
#include <string.h>

/* Three rows in each of three slices. */
enum { MAX_ROWS = TMU_MEAN_ROWS };

/* A run of results takes at most TMU_RUN elements of each row, and one more where footprints overlap. Elements that
 * are not kept plain are sRGB, depth or stencil, so 4 bytes hold one. */
enum { MAX_ELEMENTS = TMU_RUN + 1, MAX_CONVERTED_BYTES = 4 };

/* Keeps weighted sums of the greatest doubles from overflowing. */
#define SUM_SCALE 0x1p-34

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

static double whole_weight(const tmu_reduction *job)
{
    return (double)total_weight(job->x) * total_weight(job->y) * total_weight(job->z);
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
    const double scale = average ? SUM_SCALE : 1;
    const double total = scale * whole_weight(job);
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

static void reduce_shaped(const tmu_reduction *job, const sources *from, uint32_t first, size_t count, uint8_t *to)
{
    const size_t elements = elements_under(job->x, count), used = job->shaping->weigh ? TMU_SHAPING_PLANES : 4;
    double planes[TMU_SHAPING_PLANES][TMU_SHAPING_RUN + 1], sums[TMU_SHAPING_PLANES][TMU_SHAPING_RUN + 1] = {{0}};
    double means[TMU_SHAPING_PLANES][TMU_RUN];
    for (uint32_t row = 0; row < from->count; row++) {
        tmu_shaping_spread(job->shaping, from->rows[row], elements, planes);
        for (size_t plane = 0; plane < used; plane++)
            for (size_t i = 0; i < elements; i++)
                sums[plane][i] += planes[plane][i] * (from->weights[row] * SUM_SCALE);
    }
    for (size_t plane = 0; plane < used; plane++)
        average_along_row(job->x, sums[plane], first, count, SUM_SCALE * whole_weight(job), means[plane]);
    tmu_shaping_settle(job->shaping, count, means);
    tmu_numbers_pack(job->shaping->numbers, means, count, to);
}

/* The engine's two ways give the same results as the numbers would. This one takes equal weights and whole bytes. */
static bool has_equal_bytes(const tmu_reduction *job)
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

static void reduce_words(const tmu_reduction *job, tmu_weighted_mean *mean, const sources *from, uint32_t first,
                         size_t count, uint8_t *to)
{
    /* Only a resolve has a step above 2, and it has one row. */
    _Alignas(64) uint8_t copies[MAX_ROWS * 2 * (TMU_MEAN_COLUMN_BYTES + TMU_MEAN_SLACK)];
    _Alignas(64) uint8_t results[TMU_MEAN_COLUMN_BYTES];
    const size_t size = mean->texel_bytes, bytes = count * size, elements = elements_under(job->x, count);
    const size_t pitch = (bytes + 63) / 64 * 64 + TMU_MEAN_SLACK, step = job->x.step;
    const bool has_slack =
        tmu_rows_are_plain(&job->from) && (job->from.elements - first * step - elements) * size >= TMU_MEAN_SLACK;
    mean->first = first;
    for (size_t column = 0; column < mean->columns; column++)
        mean->column_starts[column] = column < step ? column * pitch : size;
    for (uint32_t row = 0; row < from->count; row++) {
        uint8_t *const copy = copies + row * step * pitch;
        mean->rows[row] = mean->paired && has_slack ? from->rows[row] : copy;
        if (mean->rows[row] == copy)
            tmu_deal_columns(copy, pitch, mean->paired ? 1 : step, from->rows[row], elements, size);
    }
    for (uint32_t row = from->count; row < 3; row++)
        mean->rows[row] = mean->rows[0];
    job->engine->average_words(mean, bytes, results);
    memcpy(to, results, bytes);
}

/* Sets what holds for a whole row of results; `field_count` stays 0 where the engine's weighted means do not serve. */
static void start_words(tmu_weighted_mean *mean, const tmu_reduction *job, const sources *from)
{
    mean->field_count = 0;
    if (job->mode != VK_RESOLVE_MODE_AVERAGE_BIT || job->shaping || has_equal_bytes(job) ||
        !tmu_describe_words(mean, job->from.format, job->linear_light))
        return;
    memcpy(mean->row_weights, from->weights, sizeof from->weights);
    mean->row_count = from->count;
    mean->columns = job->x.taps;
    const uint32_t size = mean->texel_bytes;
    mean->paired = job->x.step == 2 && (size == 4 || size == 8 || size == 16) ? size : 0;
    mean->odd_results = job->x.taps == job->x.step ? 0 : job->x.results;
    mean->total = whole_weight(job);
}

/* Makes the results from `first` on. Both sides are in Vulkan's layout. */
static void reduce_run(const tmu_reduction *job, tmu_weighted_mean *words, const sources *from, uint32_t first,
                       size_t count, uint8_t *to)
{
    const size_t bytes = job->from.format->bytes;
    if (job->mode == VK_RESOLVE_MODE_SAMPLE_ZERO_BIT)
        tmu_copy_strided(to, bytes, from->rows[0], bytes * job->x.step, count, bytes);
    else if (job->shaping)
        reduce_shaped(job, from, first, count, to);
    else if (words->field_count)
        reduce_words(job, words, from, first, count, to);
    else if (has_equal_bytes(job))
        reduce_bytes(job, from, count, to);
    else
        reduce_numbers(job, from, first, count, to);
}

/* The most results that are made at once. Small texels take long runs; paired ones do not, as a last run is copied. */
static uint32_t run_length(const tmu_reduction *job, const tmu_weighted_mean *words)
{
    if (job->shaping)
        return TMU_SHAPING_RUN / job->x.step;
    const uint32_t converted = TMU_RUN / job->x.step, fitting = TMU_MEAN_COLUMN_BYTES / job->from.format->bytes;
    const bool plain = tmu_rows_are_plain(&job->from) && tmu_rows_are_plain(&job->to);
    return fitting < converted || (words->field_count && !words->paired && plain && job->x.step <= 2) ? fitting
                                                                                                      : converted;
}

static void reduce_row(const void *context, size_t row)
{
    const tmu_reduction *job = context;
    const sources kept = sources_of(job, row);
    uint8_t *const row_start = tmu_row_at(&job->to, row);
    tmu_weighted_mean words;
    start_words(&words, job, &kept);
    const uint32_t run = run_length(job, &words);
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
        reduce_run(job, &words, &from, first, count, plain ? to : converted[MAX_ROWS]);
        if (!plain)
            tmu_rows_store(&job->to, to, count, converted[MAX_ROWS]);
    }
}

void tmu_reduce(const tmu_reduction *reduction)
{
    const size_t taps = (size_t)reduction->x.taps * reduction->y.taps * reduction->z.taps;
    tmu_rows_for_each(&reduction->to, taps, reduce_row, reduction);
}
