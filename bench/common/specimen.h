/* A specimen is one texture, described so that tmu and a Vulkan driver can each make the same one. */
#ifndef TMU_BENCH_SPECIMEN_H
#define TMU_BENCH_SPECIMEN_H

#include <stdbool.h>
#include <tmu/tmu.h>

#include "support/random.h"

typedef struct specimen {
    VkImageCreateInfo image;
    VkImageViewCreateInfo view;
    VkSamplerCreateInfo sampler; /* without its chain, which the next three members stand for */
    VkClearColorValue custom_border;
    VkSamplerReductionMode reduction;
    VkSamplerYcbcrConversionCreateInfo conversion; /* all zero for none */
    uint8_t *texels; /* of the view's aspect, tight: level after level or plane after plane, each with all its layers */
} specimen;

/* A sampler's create-info and the structs that it points to. */
typedef struct sampler_chain {
    VkSamplerCreateInfo sampler;
    VkSamplerCustomBorderColorCreateInfoEXT border;
    VkSamplerReductionModeCreateInfo reduction;
} sampler_chain;

tmu_format_info format_info(VkFormat format);
bool format_is_integer(VkFormat format);

static inline bool specimen_converts(const specimen *texture)
{
    return texture->conversion.format != VK_FORMAT_UNDEFINED;
}

/* The number of levels down to one texel. */
uint32_t full_level_count(VkExtent3D extent);

/* A view of a whole image, with a nearest, repeating sampler and no texels yet. */
specimen specimen_describe(VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t levels, uint32_t layers);

/* Where a level lies in `texels`. One past the last level gives their size, as the offset. */
VkBufferImageCopy specimen_level(const specimen *texture, uint32_t level);
size_t specimen_size(const specimen *texture);

/* Allocates `texels` and makes each level random. Uncompressed floats are finite and at most 1 in magnitude;
 * they are negative only if `signed_floats`. */
void specimen_fill(specimen *texture, rng *random, bool signed_floats);

void specimen_chain_sampler(const specimen *texture, sampler_chain *chain);

/* A specimen as tmu holds it. */
typedef struct tmu_specimen {
    tmu_image *image;
    tmu_texture *texture;
    void *wrapped_memory; /* NULL if the image owns its texels */
} tmu_specimen;

tmu_specimen specimen_load(const specimen *texture, const tmu_device *device, bool wrapped);
void specimen_unload(tmu_specimen *loaded);

#endif
