/* Allocator callbacks that count their blocks, and fail on request. */
#ifndef TMU_TESTS_HEAP_H
#define TMU_TESTS_HEAP_H

#include "suite.h"

typedef struct heap {
    size_t requests, failing; /* the request with that number fails, counting from 1 */
    size_t live;
} heap;

VkAllocationCallbacks callbacks_for(heap *memory);

#endif
