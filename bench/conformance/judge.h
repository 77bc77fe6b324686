/* Runs a trial on tmu and the drivers, and decides probe by probe who agrees. */
#ifndef TMU_BENCH_JUDGE_H
#define TMU_BENCH_JUDGE_H

#include "conformance/causes.h"

typedef struct court {
    const tmu_device *device;
    driver *drivers[DRIVER_COUNT];
    uint32_t shown;  /* how many of each trial's differing probes to print */
    bool show_every; /* those where tmu differs from either driver, not only from both */
} court;

/* Counts of probes. */
typedef struct tally {
    uint64_t asked[DRIVER_COUNT], matched[DRIVER_COUNT]; /* put to that driver; answered as tmu does, causes aside */
    uint64_t shared;                                     /* put to both */
    uint64_t judged;                                     /* on which the two agree */
    uint64_t by_cause[CAUSE_COUNT];                      /* the judged ones, by why tmu differs */
} tally;

tally judge_trial(const court *bench, const trial *test);

#endif
