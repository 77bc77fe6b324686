/* A running geometric mean. */
#ifndef TMU_BENCH_MEAN_H
#define TMU_BENCH_MEAN_H

#include <math.h>

typedef struct mean {
    double log_sum, count;
} mean;

static inline void mean_add(mean *running, double value)
{
    running->log_sum += log(value);
    running->count++;
}

/* NaN if there was no value, or one was NaN. */
static inline double mean_value(mean running)
{
    return running.count > 0 ? exp(running.log_sum / running.count) : NAN;
}

#endif
