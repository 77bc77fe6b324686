/* What the rest of the library takes from copy.c. */
#ifndef TMU_SRC_IMAGE_COPY_H
#define TMU_SRC_IMAGE_COPY_H

#include "rows.h"

/* Writes a region from rows at `data`, and brings the decoded surface up to date if there is one. */
void tmu_upload(const tmu_image *image, const tmu_region *region, const uint8_t *data, size_t row_pitch,
                size_t slice_pitch);

/* Copies all of a multi-planar image from the caller's planes, or to them. */
void tmu_copy_planes(const tmu_image *image, const tmu_plane_memory planes[3], bool writes);

#endif
