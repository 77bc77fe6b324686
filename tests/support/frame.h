/* Scenes in a format that needs a Y'CbCr conversion. They have one level, so their layouts are those of the planes. */
#ifndef TMU_TESTS_FRAME_H
#define TMU_TESTS_FRAME_H

#include "reference/ycbcr.h"
#include "scene.h"

/* Gives a state a conversion with the defaults of a NULL sampler, and the address mode that it needs. */
void state_convert(ref_state *state);

/* Turns any state into a random valid one with a conversion. It may keep its format, if that can take one. */
void draw_conversion(rng *random, ref_state *state);

/* The normalised components of a texel, with the chroma that it shares. */
void frame_read(const scene *stage, ref_address at, double color[4]);
void frame_write(const scene *stage, ref_address at, int component, uint32_t code);

VkResult frame_wrap(const tmu_device *device, const scene *stage, tmu_image **image);

/* As copy_region, for a box in luma texels, which is widened to whole chroma samples. */
VkResult frame_copy_region(const tmu_image *from, tmu_image *to, const ref_state *state, VkBufferImageCopy region);

#endif
