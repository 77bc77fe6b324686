/* Where a trial is asked. */
#ifndef TMU_BENCH_PROBES_H
#define TMU_BENCH_PROBES_H

#include "conformance/trial.h"

/* Fills `at`, once the state is chosen. */
void trial_place_probes(trial *test, rng *random);

#endif
