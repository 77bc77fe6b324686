/* What every fuzz target has. */
#ifndef TMU_TESTS_FUZZ_H
#define TMU_TESTS_FUZZ_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <tmu/tmu.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A promise of the product: breaking it is a finding, just as a crash is. */
#define REQUIRE(condition)                                                                                 \
    do {                                                                                                   \
        if (!(condition)) {                                                                                \
            fprintf(stderr, "%s:%d: not so: %s (%s)\n", __FILE__, __LINE__, #condition, tmu_last_error()); \
            abort();                                                                                       \
        }                                                                                                  \
    } while (0)

/* Memory of exactly this size, so that AddressSanitizer sees any step beyond it. */
static inline void *allocate_exactly(size_t size)
{
    void *memory = calloc(size ? size : 1, 1);
    REQUIRE(memory);
    return memory;
}

#endif
