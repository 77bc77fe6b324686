/* Memory that lies against an unreadable page, so that touching one byte beyond it faults. */
#ifndef TMU_TESTS_FENCE_H
#define TMU_TESTS_FENCE_H

#include <stddef.h>
#include <stdint.h>

typedef enum fence_side { FENCE_AFTER, FENCE_BEFORE } fence_side;

typedef struct fence {
    uint8_t *data; /* zeroed; pages that are never touched cost nothing */
    size_t size;
    uint8_t *mapping; /* its first page is unreadable */
    size_t mapped;
} fence;

/* Ends the program if there is no memory. */
fence fence_allocate(size_t size, fence_side side);
void fence_free(fence *memory);

#endif
