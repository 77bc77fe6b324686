/* The sheet's foliage: leaves on transparent black, for an alpha test. */
#ifndef TMU_DEMO_CUTOUT_H
#define TMU_DEMO_CUTOUT_H

#include "common/picture.h"

#define CUTOUT_CUTOFF 0.5f

/* Makes the image, which tiles, and builds its levels with these options. */
bool make_cutout(const tmu_device *device, const tmu_mip_options *options, tmu_image **image);

/* Shows the sky wherever a pixel of the area fails the alpha test. */
void test_alpha(const picture *sheet, VkRect2D area);

#endif
