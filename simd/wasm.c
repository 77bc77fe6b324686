/* The WebAssembly SIMD backend. */
#include "vector/wasm.h"

#include "backend.h"

const tmu_engine tmu_engine_wasm = ENGINE;
