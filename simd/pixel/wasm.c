/* The kernels for one pixel and one quad, on WebAssembly. */
#include "vector/pixel_wasm.h"

#include "prepare.h"

void tmu_prepare_pixels_wasm(tmu_plan *plan)
{
    prepare_pixels(plan);
}
