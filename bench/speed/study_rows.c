/* tmu against its peers: the rows, and some of them at other sizes. */
#include "common/program.h"
#include "speed/chart.h"
#include "speed/match.h"
#include "speed/mean.h"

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

void study_rows(bench *run)
{
    cJSON *table = match_table(run, "rows", "Rows");
    result results[ROW_COUNT];
    size_t core_rows = 0;
    size_t further_rows = 0;
    for (size_t i = 0; i < ROW_COUNT; i++) {
        if (!run->chosen[i])
            continue;
        results[i] = match_play(run, &rows[i]);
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
    cJSON *table = match_table(run, "sizes", "RGBA8 at other sizes");
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const row *model = row_named(names[i]);
        for (uint32_t side = 64; run->chosen[model - rows] && side <= 8192; side *= 2) {
            char title[64];
            snprintf(title, sizeof title, "%s, %u x %u", model->name, side, side);
            row subject = *model;
            subject.title = title;
            subject.width = subject.height = side;
            const result measured = match_play(run, &subject);
            put_result(run, table, title, &measured, faster_driver(&measured));
        }
    }
    table_print(table, run->markdown);
}
