/* Traces a difference to its cause, by asking tmu again with the one step done as a driver does it. The tolerance
 * stays as it is: a cause explains a probe only if tmu then gives the driver's answer. */
#ifndef TMU_BENCH_CAUSES_H
#define TMU_BENCH_CAUSES_H

#include "conformance/answers.h"

typedef enum cause { CAUSE_NONE, CAUSE_LOGARITHM, CAUSE_FOOTPRINT, CAUSE_UNKNOWN, CAUSE_COUNT } cause;

enum { MAX_VARIANTS = 9 };

/* tmu's answers: the first to the trial as it is, and the others each with one cause. */
typedef struct variants {
    answers given[MAX_VARIANTS];
    cause causes[MAX_VARIANTS];
    size_t count;
} variants;

const char *cause_text(cause reason);

void ask_tmu_variants(const tmu_texture *texture, const trial *test, variants *ours);

#endif
