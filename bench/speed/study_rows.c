/* tmu against its peers: the rows, and some of them at other sizes. */
#include <stdlib.h>

#include "common/program.h"
#include "speed/chart.h"
#include "speed/mean.h"
#include "speed/painter.h"
#include "speed/peer_driver.h"
#include "speed/peer_pixman.h"
#include "speed/picture.h"

/* Places in a result's rates: the drivers, pixman, then tmu's backends. */
enum { PIXMAN = DRIVER_COUNT, FIRST_BACKEND, RATE_COUNT = FIRST_BACKEND + MAX_BACKENDS };

typedef struct result {
    double rates[RATE_COUNT]; /* million samples a second, or NaN */
    double difference;        /* from the driver's picture that is closest to tmu's */
} result;

typedef struct field {
    painter artists[MAX_BACKENDS];
    driver_peer *drivers[DRIVER_COUNT];
    pixman_peer *pixman;
} field;

/* On one level the peers differ by rounding alone. Each level is random, so their approximate LODs show plainly, above
 * all SwiftShader's on a cube. Each has an anisotropic filter of its own. */
static double tolerance(const row *subject)
{
    if (subject->anisotropic)
        return 75.0;
    if (subject->trilinear)
        return subject->shape == SHAPE_CUBE ? 35.0 : 8.0;
    return 4.0;
}

static double check_pictures(bench *run, const row *subject, field *all)
{
    const uint32_t *ours = all->artists[0].job.picture;
    for (size_t i = 1; i < run->device_count; i++)
        check_agreement(run, subject->title, backend_name(run->devices[i]),
                        picture_difference(ours, all->artists[i].job.picture, SCENE_PIXELS), 0.0);
    if (all->pixman)
        check_agreement(run, subject->title, "pixman",
                        picture_difference(ours, pixman_peer_picture(all->pixman), SCENE_PIXELS), tolerance(subject));
    double closest = NAN;
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++) {
        for (peer_shader shader = 0; all->drivers[kind] && shader < PEER_SHADERS; shader++) {
            const double difference =
                picture_difference(ours, driver_peer_picture(all->drivers[kind], shader), SCENE_PIXELS);
            check_agreement(run, subject->title, driver_name(kind), difference, tolerance(subject));
            closest = fmin(closest, difference);
        }
    }
    return closest;
}

static result measure(bench *run, const row *subject)
{
    show_progress(subject->title);
    const specimen texture = row_specimen(subject);
    contest race = {0};
    field all = {0};
    for (size_t i = 0; i < run->device_count; i++) {
        all.artists[i] = painter_create(run, run->devices[i], subject, &texture);
        contest_enter(&race, painter_draw, &all.artists[i]);
    }
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        all.drivers[kind] = driver_peer_enter(&race, run->drivers[kind], subject, &texture);
    all.pixman = run->peers ? pixman_peer_enter(&race, subject, &texture) : NULL;
    contest_run(&race, run->turns);

    result measured = {.difference = check_pictures(run, subject, &all)};
    for (size_t i = 0; i < run->device_count; i++) {
        measured.rates[FIRST_BACKEND + i] = sample_rate(&race.entries[i]);
        painter_destroy(&all.artists[i]);
    }
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++) {
        measured.rates[kind] = fmax(sample_rate(driver_peer_contender(all.drivers[kind], PEER_FRAGMENT)),
                                    sample_rate(driver_peer_contender(all.drivers[kind], PEER_COMPUTE)));
        driver_peer_destroy(all.drivers[kind]);
    }
    measured.rates[PIXMAN] = sample_rate(pixman_peer_contender(all.pixman));
    pixman_peer_destroy(all.pixman);
    free(texture.texels);
    return measured;
}

static double faster_driver(const result *measured)
{
    return fmax(measured->rates[DRIVER_LAVAPIPE], measured->rates[DRIVER_SWIFTSHADER]);
}

/* `baseline` is what the ratios are to: NaN without a driver. */
static void put_result(const bench *run, cJSON *table, const char *title, const result *measured, double baseline)
{
    table_add_row(table);
    table_put_text(table, "row", title);
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        if (run->drivers[kind])
            table_put_number(table, driver_name(kind), 0, measured->rates[kind]);
    if (run->peers)
        table_put_number(table, "pixman", 0, measured->rates[PIXMAN]);
    for (size_t i = 0; i < run->device_count; i++)
        table_put_number(table, backend_name(run->devices[i]), 0, measured->rates[FIRST_BACKEND + i]);
    if (isnan(baseline))
        return;
    for (size_t i = 0; i < run->device_count; i++) {
        char column[32];
        snprintf(column, sizeof column, "%s ratio", backend_name(run->devices[i]));
        table_put_number(table, column, 2, measured->rates[FIRST_BACKEND + i] / baseline);
    }
    table_put_number(table, "difference %", 1, measured->difference);
}

/* The geometric mean of the chosen rows, or of the core ones among them. */
static void put_mean(const bench *run, cJSON *table, const result *results, bool core)
{
    mean rates[RATE_COUNT] = {0};
    mean baseline = {0};
    for (size_t i = 0; i < ROW_COUNT; i++) {
        if (!run->chosen[i] || (core && !rows[i].core))
            continue;
        mean_add(&baseline, faster_driver(&results[i]));
        for (size_t k = 0; k < FIRST_BACKEND + run->device_count; k++)
            mean_add(&rates[k], results[i].rates[k]);
    }
    result means = {.difference = NAN};
    for (size_t k = 0; k < RATE_COUNT; k++)
        means.rates[k] = mean_value(rates[k]);
    char title[64];
    snprintf(title, sizeof title, "geometric mean of %.0f %srows", baseline.count, core ? "core " : "");
    put_result(run, table, title, &means, mean_value(baseline));
}

static cJSON *create_table(const bench *run, const char *name, const char *what)
{
    char title[256];
    snprintf(title, sizeof title, "%s: million samples a second%s; %u a call, %s images", what,
             run->drivers[DRIVER_LAVAPIPE] || run->drivers[DRIVER_SWIFTSHADER] ? ", and the ratio to the faster driver"
                                                                               : "",
             run->batch, run->wrapped ? "wrapped" : "owned");
    return table_create(run->report, name, title);
}

void study_rows(bench *run)
{
    cJSON *table = create_table(run, "rows", "Rows");
    result results[ROW_COUNT];
    size_t core_rows = 0;
    size_t further_rows = 0;
    for (size_t i = 0; i < ROW_COUNT; i++) {
        if (!run->chosen[i])
            continue;
        results[i] = measure(run, &rows[i]);
        put_result(run, table, rows[i].title, &results[i], faster_driver(&results[i]));
        core_rows += rows[i].core;
        further_rows += !rows[i].core;
    }
    if (core_rows > 1)
        put_mean(run, table, results, true);
    if (further_rows > 0 && core_rows + further_rows > 1)
        put_mean(run, table, results, false);
    table_print(table, run->markdown);
    if (run->chart_path)
        chart_save(run, table);
}

void study_sizes(bench *run)
{
    static const char *const names[] = {"bilinear", "trilinear", "hashed"};
    cJSON *table = create_table(run, "sizes", "RGBA8 at other sizes");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const row *model = row_named(names[i]);
        for (uint32_t side = 64; run->chosen[model - rows] && side <= 8192; side *= 2) {
            char title[64];
            snprintf(title, sizeof title, "%s, %u x %u", model->name, side, side);
            row subject = *model;
            subject.title = title;
            subject.width = subject.height = side;
            const result measured = measure(run, &subject);
            put_result(run, table, title, &measured, faster_driver(&measured));
        }
    }
    table_print(table, run->markdown);
}
