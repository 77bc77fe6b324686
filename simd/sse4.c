/* The SSE4.1 backend. */
#include "vector/sse4.h"

#include "backend.h"

const tmu_engine tmu_engine_sse4 = ENGINE(tmu_prepare_pixels_sse4);
