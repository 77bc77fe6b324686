/* Views and samplers once they are validated: no chain, no default and no "remaining" is left in them. */
#ifndef TMU_SRC_STATE_STATE_H
#define TMU_SRC_STATE_STATE_H

#include "image/image.h"

typedef struct tmu_view {
    VkImageViewType type;
    const tmu_format *format;
    tmu_block_decoder *decode; /* as the format's, and `decoded` too, unless an ASTC decode mode says otherwise */
    VkFormat decoded;
    VkImageAspectFlags aspect;     /* one bit */
    int32_t plane;                 /* whose colour a view of one plane shows; else -1 */
    VkComponentSwizzle swizzle[4]; /* never IDENTITY */
    uint32_t base_level, levels;
    uint32_t base_layer, layers; /* slices, in a 2D view of a 3D image */
    float min_lod;               /* counted from the image's level 0 */
} tmu_view;

typedef struct tmu_sampler {
    bool implied; /* the caller passed NULL */
    VkFilter mag_filter, min_filter;
    VkSamplerMipmapMode mipmap_mode;
    VkSamplerAddressMode address_modes[3];
    VkSamplerReductionMode reduction; /* WEIGHTED_AVERAGE, MIN or MAX */
    VkCubicFilterWeightsQCOM cubic_weights;
    bool range_clamp;
    float lod_bias, min_lod, max_lod;
    float max_anisotropy; /* 1 when it is off */
    bool compare, unnormalized, non_seamless;
    VkCompareOp compare_op;
} tmu_sampler;

/* A Y'CbCr conversion. */
typedef struct tmu_ycbcr {
    bool enabled; /* else the rest is not set */
    VkSamplerYcbcrModelConversion model;
    VkSamplerYcbcrRange range;
    VkComponentSwizzle swizzle[4]; /* never IDENTITY */
    VkChromaLocation locations[2];
    VkFilter chroma_filter;
    bool explicit_reconstruction;
} tmu_ycbcr;

typedef struct tmu_state {
    tmu_view view;
    tmu_sampler sampler;
    tmu_ycbcr ycbcr;
    /* Stands in for a decoded texel: in the view's type, after the quirk, with 0, 0, 1 for the components that the
     * format lacks, and before the swizzle. */
    VkClearColorValue border;
    uint32_t hazards;
} tmu_state;

/* Validates a view and a sampler, each of which may be NULL, alone and as a pair. */
VkResult tmu_state_init(tmu_state *state, const tmu_image *image, const VkImageViewCreateInfo *view,
                        const VkSamplerCreateInfo *sampler);

#endif
