/* Puts a trial to tmu and to a driver. */
#ifndef TMU_BENCH_ANSWERS_H
#define TMU_BENCH_ANSWERS_H

#include "conformance/trial.h"
#include "vulkan/driver.h"

typedef struct answers {
    VkClearColorValue values[PROBE_COUNT];
} answers;

/* The probes from `first` on, as tmu takes them. */
tmu_coords trial_coords(const trial *test, size_t first);

void ask_tmu(const tmu_texture *texture, const trial *test, answers *given);

/* False if the driver lacks the format or a feature. */
bool ask_driver(const driver *gpu, const trial *test, answers *given);

#endif
