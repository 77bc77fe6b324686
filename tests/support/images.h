/* Images made from scenes, and a judge of rounded means. */
#ifndef TMU_TESTS_IMAGES_H
#define TMU_TESTS_IMAGES_H

#include "support/scene.h"
#include "support/suite.h"

VkImageCreateInfo info_2d(VkFormat format, uint32_t width, uint32_t height);
tmu_image *create_image(const tmu_device *device, VkImageCreateInfo info);
tmu_device *create_device(tmu_backend backend, const void *features, const void *properties);
bool format_supports(VkFormat format, tmu_format_support support);

/* An image that wraps the scene's texels, or owns a copy of them. */
tmu_image *open_scene(const tmu_device *device, const scene *stage, bool owned);

/* Destroys the image, and leaves its texels in the scene that it was opened from. */
void close_scene(const tmu_device *device, const scene *stage, tmu_image *image);

/* A scene with the same layout and bytes. */
scene clone_scene(const scene *stage, fence_side side);

/* A weighted mean of texels, in linear light. */
typedef struct mean {
    double sum[4], weight, magnitude[4];
} mean;

void mean_add(mean *total, const ref_format *format, const uint8_t *texel, double weight);

/* No value of the format is nearer to the mean than the texel is. */
void assert_rounded_mean(const ref_format *format, const uint8_t *texel, const mean *total);

#endif
