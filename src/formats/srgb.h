/* sRGB codes on their way into and out of an image: widening for the sampler, and linear light for averages. */
#ifndef TMU_SRC_FORMATS_SRGB_H
#define TMU_SRC_FORMATS_SRGB_H

#include "engine.h"

/* The inverse of tmu_srgb_to_linear16, indexed by a value's upper 12 bits, in which no two codes agree. */
extern const uint8_t tmu_srgb_from_linear16[4096];

/* Linear light in whole numbers. The scale puts the codes of the curve's straight part exactly one step apart
 * (TMU_LIGHT_STEP_BITS), so their ties are true ties, and lets 16 values add up within 31 bits. */
extern const uint32_t tmu_srgb_to_light[256];

/* For each step of light: its first code, shifted up, plus what carries into the next code at the threshold. */
extern const uint32_t tmu_srgb_buckets[];

/* The nearest code. */
static inline uint32_t tmu_srgb_from_light(uint32_t light)
{
    const uint32_t within = light & ((1u << TMU_LIGHT_STEP_BITS) - 1);
    return (tmu_srgb_buckets[light >> TMU_LIGHT_STEP_BITS] + within) >> TMU_LIGHT_STEP_BITS;
}

#endif
