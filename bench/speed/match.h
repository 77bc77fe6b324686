/* A match: one row, drawn in turns by tmu's backends and by every peer that can. */
#ifndef TMU_BENCH_MATCH_H
#define TMU_BENCH_MATCH_H

#include "speed/bench.h"

/* Places in a result's rates: the drivers, pixman, then tmu's backends. */
enum { PIXMAN = DRIVER_COUNT, FIRST_BACKEND, RATE_COUNT = FIRST_BACKEND + MAX_BACKENDS };

typedef struct result {
    double rates[RATE_COUNT]; /* million samples a second, or NaN */
    double twin_rates[MAX_BACKENDS];
    double difference; /* from the driver's picture that is closest to tmu's */
} result;

result match_play(bench *run, const row *subject);

/* NaN without a driver. */
double faster_driver(const result *measured);

/* A table for results, and a row of it. `baseline` is what the ratios are to, or NaN. */
cJSON *match_table(const bench *run, const char *name, const char *what);
void put_result(const bench *run, cJSON *table, const char *title, const result *measured, double baseline);

#endif
