/* Times one row on tmu's backends and on its peers, checks their pictures, and puts the result into a table. */
#include "speed/match.h"

#include <math.h>
#include <stdlib.h>

#include "common/program.h"
#include "speed/painter.h"
#include "speed/peer_driver.h"
#include "speed/peer_pixman.h"
#include "speed/picture.h"

typedef struct field {
    painter artists[MAX_BACKENDS], twins[MAX_BACKENDS];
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

static void enter_twins(const bench *run, contest *race, const row *twin, painter *artists, const contender **entries)
{
    const specimen texture = row_specimen(twin);
    for (size_t i = 0; i < run->device_count; i++) {
        artists[i] = painter_create(run, run->devices[i], twin, &texture);
        entries[i] = contest_enter(race, painter_draw, &artists[i]);
    }
    free(texture.texels);
}

result match_play(bench *run, const row *subject)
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
    const contender *twins[MAX_BACKENDS] = {0};
    if (subject->twin)
        enter_twins(run, &race, row_named(subject->twin), all.twins, twins);
    contest_run(&race, run->turns);

    result measured = {.difference = check_pictures(run, subject, &all)};
    for (size_t i = 0; i < run->device_count; i++) {
        measured.rates[FIRST_BACKEND + i] = sample_rate(&race.entries[i]);
        measured.twin_rates[i] = sample_rate(twins[i]);
        painter_destroy(&all.artists[i]);
        painter_destroy(&all.twins[i]);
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

double faster_driver(const result *measured)
{
    return fmax(measured->rates[DRIVER_LAVAPIPE], measured->rates[DRIVER_SWIFTSHADER]);
}

void put_result(const bench *run, cJSON *table, const char *title, const result *measured, double baseline)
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

cJSON *match_table(const bench *run, const char *name, const char *what)
{
    char title[256];
    snprintf(title, sizeof title, "%s: million samples a second%s; %u a call, %s images", what,
             run->drivers[DRIVER_LAVAPIPE] || run->drivers[DRIVER_SWIFTSHADER] ? ", and the ratio to the faster driver"
                                                                               : "",
             run->batch, run->wrapped ? "wrapped" : "owned");
    return table_create(run->report, name, title);
}
