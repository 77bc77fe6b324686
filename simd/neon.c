/* The NEON backend. */
#include "vector/neon_texels.h"

#include "backend.h"

const tmu_engine tmu_engine_neon = ENGINE(tmu_prepare_pixels_neon);
