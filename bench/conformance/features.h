/* Names what a trial uses, for the table of agreement and for people. */
#ifndef TMU_BENCH_FEATURES_H
#define TMU_BENCH_FEATURES_H

#include "conformance/trial.h"

enum { MAX_TRIAL_FEATURES = 24 };

/* Each is a constant string of the form "group: value", listed once. */
typedef struct features {
    const char *names[MAX_TRIAL_FEATURES];
    size_t count;
} features;

features trial_features(const trial *test);

/* Prints the whole state. */
void trial_print(const trial *test);

#endif
