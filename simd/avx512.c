/* The AVX-512 backend. */
#include "vector/avx512.h"

#include "backend.h"

const tmu_engine tmu_engine_avx512 = ENGINE;
