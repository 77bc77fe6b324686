/* The WebAssembly SIMD backend. */
#include "vector/wasm.h"

#include "backend.h"

const tmu_engine tmu_engine_wasm = ENGINE(tmu_prepare_pixels_wasm);
