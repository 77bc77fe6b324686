/* The valid-usage rules of an image. */
#ifndef TMU_SRC_IMAGE_RULES_H
#define TMU_SRC_IMAGE_RULES_H

#include "image.h"

/* Checks a create-info against the specification's rules and the device's limits, and makes of it an image that has
 * no memory yet. `device` may be NULL. */
VkResult tmu_image_describe(tmu_image *image, const tmu_device *device, const VkImageCreateInfo *given);

#endif
