/* The kernels for one pixel and one quad, on SSE4.1. */
#include "vector/pixel_x86.h"

#include "prepare.h"

void tmu_prepare_pixels_sse4(tmu_plan *plan)
{
    prepare_pixels(plan);
}
