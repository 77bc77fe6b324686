/* The chart of the rows. */
#ifndef TMU_BENCH_CHART_H
#define TMU_BENCH_CHART_H

#include "speed/bench.h"

/* Writes the table's ratios to the run's chart_path, as SVG bars. */
void chart_save(const bench *run, const cJSON *table);

#endif
