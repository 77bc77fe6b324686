/* A device, an image, a view and a sampler as plain values, for tests that change one member and see what happens. */
#ifndef TMU_TESTS_BLUEPRINT_H
#define TMU_TESTS_BLUEPRINT_H

#include "support/suite.h"

#include <vulkan/vulkan_beta.h>

typedef struct blueprint {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDeviceVulkan12Features vulkan12;
    VkPhysicalDeviceCustomBorderColorFeaturesEXT custom_features;
    VkPhysicalDeviceBorderColorSwizzleFeaturesEXT swizzle_features;
    VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT non_seamless;
    VkPhysicalDeviceImageViewMinLodFeaturesEXT min_lod_features;
    VkPhysicalDeviceImage2DViewOf3DFeaturesEXT slice_features;
    VkPhysicalDevice4444FormatsFeaturesEXT formats_4444;
    VkPhysicalDeviceMaintenance5FeaturesKHR maintenance5;
    VkPhysicalDeviceCubicWeightsFeaturesQCOM cubic_weights;
    VkPhysicalDeviceCubicClampFeaturesQCOM cubic_clamp;
    VkPhysicalDevicePortabilitySubsetFeaturesKHR portability;

    VkPhysicalDeviceProperties2 core_properties;
    VkPhysicalDeviceSamplerFilterMinmaxProperties minmax;
    VkPhysicalDeviceMaintenance5PropertiesKHR maintenance5_properties;
    VkPhysicalDeviceMaintenance10PropertiesKHR maintenance10;

    VkImageCreateInfo image;
    VkImageViewCreateInfo view;
    VkSamplerCreateInfo sampler;

    /* Each is chained, in front of what the view's or the sampler's pNext holds, where its switch is set. */
    bool has_min_lod, has_reduction, has_custom, has_mapping;
    VkImageViewMinLodCreateInfoEXT min_lod;
    VkSamplerReductionModeCreateInfo reduction;
    VkSamplerCustomBorderColorCreateInfoEXT custom;
    VkSamplerBorderColorComponentMappingCreateInfoEXT mapping;
} blueprint;

/* The ideal device; an 8 x 8 image of one level; a 2D view of all its levels and layers (of its depth, where it has
 * stencil too); and a nearest, repeating sampler. */
blueprint blueprint_of(VkFormat format);

/* Sets all three address modes to CLAMP_TO_BORDER, with that colour. A custom one gets its struct chained. */
void blueprint_set_border(blueprint *plan, VkBorderColor color);

/* Fails the test if the device cannot be made. */
tmu_device *blueprint_device(const blueprint *plan);

typedef struct blueprint_outcome {
    VkResult result; /* of making the image, or else the texture; the rest is zero unless both succeed */
    uint32_t hazards;
    VkClearColorValue border; /* from tmu_texture_border_color */
} blueprint_outcome;

/* Makes everything, and destroys it again. */
blueprint_outcome blueprint_try(const blueprint *plan);

/* The same, and samples at (-4, -4, -4) into `sampled`. */
blueprint_outcome blueprint_try_outside(const blueprint *plan, VkClearColorValue *sampled);

/* The arguments that follow are expressions that change `plan`, a copy of `base`. */
#define TRY_CHANGED(base, ...) (plan = (base), __VA_ARGS__, blueprint_try(&plan))
#define assert_breaks(words, base, ...) assert_refused(TRY_CHANGED(base, __VA_ARGS__).result, words)
#define assert_allows(base, ...) assert_ok(TRY_CHANGED(base, __VA_ARGS__).result)

#endif
