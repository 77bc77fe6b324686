/* The rules that keep a copy's or a resolve's region within its image. */
#ifndef TMU_SRC_IMAGE_REGION_H
#define TMU_SRC_IMAGE_REGION_H

#include "rows.h"

/* Every command has the same rules under names and VUIDs of its own. */
typedef struct tmu_region_rules {
    const char *subresource, *offset, *extent; /* the names of the fields */
    const char *command;                       /* the start of each VUID, which one of the following ends */
    const char *aspect, *level, *layers;
    const char *volume;    /* a 3D image has one layer */
    const char *flat[2];   /* a 1D image has no y; a 1D or 2D image has no z */
    const char *bounds[3]; /* by axis */
    const char *empty[3];  /* by axis, and whole; empty where the specification has no such rule */
} tmu_region_rules;

VkResult tmu_region_init(tmu_region *region, const tmu_image *image, const VkImageSubresourceLayers *subresource,
                         VkOffset3D offset, VkExtent3D extent, const tmu_region_rules *rules);

#endif
