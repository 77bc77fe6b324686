/* The AVX2 backend. */
#include "vector/avx2.h"

#include "backend.h"

const tmu_engine tmu_engine_avx2 = ENGINE(tmu_prepare_pixels_avx2);
