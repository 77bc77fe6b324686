/* A driver's buffers, images and textures. Every image stays in the general layout. */
#ifndef TMU_BENCH_RESOURCES_H
#define TMU_BENCH_RESOURCES_H

#include "common/specimen.h"
#include "vulkan/driver.h"

typedef struct gpu_buffer {
    VkBuffer buffer;
    VkDeviceMemory memory;
    void *data; /* always mapped */
} gpu_buffer;

typedef struct gpu_image {
    VkImageCreateInfo info;
    VkImage image;
    VkDeviceMemory memory;
    VkImageView view;
    VkFormat view_format;
    VkSampler sampler;                   /* only if made from a specimen */
    VkSamplerYcbcrConversion conversion; /* only if that converts */
} gpu_image;

/* For storage and copies. `data` may be NULL. */
gpu_buffer gpu_buffer_create(const driver *gpu, const void *data, size_t size);
void gpu_buffer_destroy(const driver *gpu, const gpu_buffer *buffer);

/* An image to draw into through a view of `view_format`, and to copy or resolve. */
gpu_image gpu_target_create(const driver *gpu, VkFormat format, VkFormat view_format, VkExtent2D extent,
                            VkSampleCountFlagBits samples);

/* Copies a single-sampled target's tight rows to `pixels`. */
void gpu_target_read(const driver *gpu, const gpu_image *target, void *pixels);

/* Whether the driver says that it can make and sample the specimen. */
bool gpu_texture_supported(const driver *gpu, const specimen *texture);

/* The specimen's image, view and sampler. A multisampled one must be RGBA8, UNORM or sRGB, of one layer. */
gpu_image gpu_texture_create(const driver *gpu, const specimen *texture);

void gpu_image_destroy(const driver *gpu, const gpu_image *image);

#endif
