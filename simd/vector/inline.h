/* What every vector header starts from. */
#ifndef TMU_SIMD_VECTOR_INLINE_H
#define TMU_SIMD_VECTOR_INLINE_H

#include "../compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Up to eight bytes at any alignment, as a little-endian number. */
INLINE uint64_t read_bytes(const uint8_t *memory, size_t bytes)
{
    uint64_t value = 0;
    memcpy(&value, memory, bytes);
    return value;
}

#endif
