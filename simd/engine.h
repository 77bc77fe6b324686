/* The one header through which the library uses the engine. It speaks numbers only. */
#ifndef TMU_SIMD_ENGINE_H
#define TMU_SIMD_ENGINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Linear light of each sRGB code, rounded to 16 bits. No two are equal. */
extern const uint16_t tmu_srgb_to_linear16[256];

/* The least linear value that rounds to a code above n; infinite for 255. */
extern const float tmu_srgb_thresholds[256];

typedef struct tmu_engine {
    const char *name;
} tmu_engine;

/* A build defines TMU_HAS_X86 or TMU_HAS_NEON where it compiles those backends. */
extern const tmu_engine tmu_engine_plain, tmu_engine_avx2, tmu_engine_avx512, tmu_engine_neon;

#endif
