/* Random trials. */
#ifndef TMU_BENCH_CHOOSE_H
#define TMU_BENCH_CHOOSE_H

#include "conformance/trial.h"

/* The same seed and number give the same trial on any machine. */
trial *trial_choose(uint32_t seed, uint32_t number);

#endif
