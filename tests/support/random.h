/* Seeded random numbers, the same on every machine. */
#ifndef TMU_TESTS_RANDOM_H
#define TMU_TESTS_RANDOM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct rng {
    uint64_t state;
} rng;

/* SplitMix64. */
static inline uint32_t rng_next(rng *random)
{
    uint64_t z = random->state += 0x9E3779B97F4A7C15u;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9u;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBu;
    return (uint32_t)((z ^ (z >> 31)) >> 32);
}

/* 0 to limit - 1. */
static inline uint32_t rng_below(rng *random, uint32_t limit)
{
    return (uint32_t)((uint64_t)rng_next(random) * limit >> 32);
}

/* `low` to `high`, both included. */
static inline int32_t rng_from_to(rng *random, int32_t low, int32_t high)
{
    return low + (int32_t)rng_below(random, (uint32_t)(high - low) + 1);
}

static inline bool rng_one_in(rng *random, uint32_t times)
{
    return rng_below(random, times) == 0;
}

#define RNG_PICK(random, array) ((array)[rng_below(random, sizeof(array) / sizeof((array)[0]))])

static inline float rng_between(rng *random, float low, float high)
{
    return low + (high - low) * ((float)(rng_next(random) >> 8) * 0x1p-24f);
}

static inline void rng_fill(rng *random, void *memory, size_t size)
{
    for (size_t i = 0; i < size; i++)
        ((uint8_t *)memory)[i] = (uint8_t)rng_next(random);
}

#endif
