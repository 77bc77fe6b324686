/* Gives a surface, whose format and widening are set, its levels and its size. */
#ifndef TMU_SRC_IMAGE_LAYOUT_H
#define TMU_SRC_IMAGE_LAYOUT_H

#include "image.h"

VkResult tmu_surface_lay_out_owned(tmu_surface *surface, const tmu_image *image);
VkResult tmu_surface_lay_out_wrapped(tmu_surface *surface, const tmu_image *image, const VkSubresourceLayout *per_level,
                                     size_t size);

#endif
