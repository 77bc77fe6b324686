/* Size arithmetic that cannot wrap round: a result too large for any object sticks at TMU_TOO_LARGE. */
#ifndef TMU_SRC_SUPPORT_CHECKED_H
#define TMU_SRC_SUPPORT_CHECKED_H

#include <stddef.h>
#include <stdint.h>

#define TMU_TOO_LARGE ((size_t)PTRDIFF_MAX)

static inline size_t tmu_size_add(uint64_t a, uint64_t b)
{
    return a >= TMU_TOO_LARGE || b >= TMU_TOO_LARGE - a ? TMU_TOO_LARGE : (size_t)(a + b);
}

static inline size_t tmu_size_multiply(uint64_t a, uint64_t b)
{
    /* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it loses track of the test for 0 */
    return a && b > TMU_TOO_LARGE / a ? TMU_TOO_LARGE : (size_t)(a * b);
}

/* From the first byte of `count` items of `bytes` each, `pitch` apart, to the end of the last. `count` is not 0. */
static inline size_t tmu_size_span(uint32_t count, uint64_t pitch, uint64_t bytes)
{
    return tmu_size_add(tmu_size_multiply(count - 1, pitch), bytes);
}

/* The quotient, rounded up. */
static inline uint32_t tmu_divide_up(uint32_t size, uint32_t unit)
{
    return size / unit + (size % unit != 0);
}

#endif
