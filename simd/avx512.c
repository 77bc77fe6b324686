/* The AVX-512 backend. */
#include "vector/avx512.h"

#include "backend.h"

/* Where the tests emulate this backend, the CPU may lack AVX2 as well. */
#ifdef TMU_EMULATED_X86
const tmu_engine tmu_engine_avx512 = ENGINE(NULL);
#else
const tmu_engine tmu_engine_avx512 = ENGINE(tmu_prepare_pixels_avx2);
#endif
