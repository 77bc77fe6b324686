/* The planes of a multi-planar image, each of which is handled as an ordinary image. */
#ifndef TMU_SRC_IMAGE_PLANES_H
#define TMU_SRC_IMAGE_PLANES_H

#include "image.h"

/* An image in an ordinary format that shares the texels of one plane, and needs no freeing. Of a format that packs
 * pairs of texels, plane 0 reads the luma and plane 1 the chroma. */
tmu_image tmu_image_plane(const tmu_image *image, uint32_t plane);

/* The plane that an aspect names, or -1 unless it is exactly one of the format's planes. */
int32_t tmu_plane_of_aspect(const tmu_format *format, VkImageAspectFlags aspect);

/* Gives a described image planes of zeros. */
VkResult tmu_planes_allocate(tmu_image *image);

/* Lays a described image of any format over the caller's planes. */
VkResult tmu_planes_wrap(tmu_image *image, const tmu_plane_memory *planes, uint32_t count);

/* Finds the planes in `size` bytes that hold one after another. `first` has the first plane's offset, within the size,
 * and its row pitch or 0; the others' pitches are in proportion. `pitch_name` names that pitch in a message. */
VkResult tmu_planes_split(const tmu_image *image, void *memory, size_t size, VkSubresourceLayout first,
                          const char *pitch_name, tmu_plane_memory planes[3]);

#endif
