/* The kernels for one pixel and one quad, on NEON. */
#include "vector/pixel_neon.h"

#include "prepare.h"

void tmu_prepare_pixels_neon(tmu_plan *plan)
{
    prepare_pixels(plan);
}
