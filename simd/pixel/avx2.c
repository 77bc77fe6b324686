/* The kernels for one pixel and one quad, with AVX2's encodings, FMA and F16C. AVX-512 takes them too. */
#include "vector/pixel_x86.h"

#include "prepare.h"

void tmu_prepare_pixels_avx2(tmu_plan *plan)
{
    prepare_pixels(plan);
}
