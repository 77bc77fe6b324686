/* Times contenders in turns on a pinned core, so that all meet the same machine, and keeps the best run of each. */
#ifndef TMU_BENCH_CONTEST_H
#define TMU_BENCH_CONTEST_H

#include <stddef.h>
#include <stdint.h>

typedef struct contender {
    void (*run)(void *context);
    void *context;
    double best; /* seconds */
    uint32_t runs;
} contender;

enum { MAX_CONTENDERS = 32 };

typedef struct contest {
    contender entries[MAX_CONTENDERS];
    size_t count;
} contest;

const contender *contest_enter(contest *race, void (*run)(void *), void *context);

/* A turn repeats a contender for a few milliseconds. A slow one takes fewer turns, and may run just once. */
void contest_run(contest *race, uint32_t turns);

/* The best time in seconds; NaN for NULL, which stands for one that did not take part. */
double best_seconds(const contender *entry);

/* Keeps this thread, and those that it starts from now on, to `count` of the cores that the process began with, and
 * has OpenMP use as many threads. Returns how many it got. */
uint32_t pin_to_cores(uint32_t count);

#endif
