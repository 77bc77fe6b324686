/* A GPU's report in Vulkan Profiles JSON, as vulkaninfo --json and vulkan.gpuinfo.org write it. */
#ifndef TMU_CLI_GPU_REPORT_H
#define TMU_CLI_GPU_REPORT_H

#include <stdbool.h>

#include <tmu/tmu.h>
#include <vulkan/vulkan_beta.h>

enum {
    GPU_REPORT_MAX_BYTES = 16 << 20,
    GPU_REPORT_TEXT_SIZE = 256,
    /* Reports leave out the formats of extensions, so only those of Vulkan 1.0 are kept. */
    GPU_REPORT_FORMATS = VK_FORMAT_ASTC_12x12_SRGB_BLOCK + 1
};

typedef struct gpu_features {
    VkPhysicalDeviceFeatures2 core;
    VkPhysicalDeviceVulkan12Features vulkan12;
    VkPhysicalDeviceTextureCompressionASTCHDRFeatures astc_hdr;
    VkPhysicalDeviceASTCDecodeFeaturesEXT astc_decode;
    VkPhysicalDeviceCustomBorderColorFeaturesEXT custom_border;
    VkPhysicalDeviceBorderColorSwizzleFeaturesEXT border_swizzle;
    VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT non_seamless;
    VkPhysicalDeviceImageViewMinLodFeaturesEXT view_min_lod;
    VkPhysicalDeviceImage2DViewOf3DFeaturesEXT view_2d_of_3d;
    VkPhysicalDevice4444FormatsFeaturesEXT formats_4444;
    VkPhysicalDeviceMaintenance5FeaturesKHR maintenance5;
    VkPhysicalDeviceMaintenance10FeaturesKHR maintenance10;
    VkPhysicalDeviceCubicWeightsFeaturesQCOM cubic_weights;
    VkPhysicalDeviceCubicClampFeaturesQCOM cubic_clamp;
    VkPhysicalDeviceSamplerYcbcrConversionFeatures ycbcr;
    VkPhysicalDeviceYcbcrImageArraysFeaturesEXT ycbcr_arrays;
    VkPhysicalDeviceYcbcr2Plane444FormatsFeaturesEXT ycbcr_444;
    VkPhysicalDeviceRGBA10X6FormatsFeaturesEXT rgba10x6;
    VkPhysicalDevicePortabilitySubsetFeaturesKHR portability;
} gpu_features;

typedef struct gpu_properties {
    VkPhysicalDeviceProperties2 core;
    VkPhysicalDeviceVulkan12Properties vulkan12;
    VkPhysicalDeviceCustomBorderColorPropertiesEXT custom_border;
    VkPhysicalDeviceMaintenance5PropertiesKHR maintenance5;
    VkPhysicalDeviceMaintenance10PropertiesKHR maintenance10;
} gpu_properties;

/* A plain value: it owns no memory and may be copied. */
typedef struct gpu_report {
    char name[GPU_REPORT_TEXT_SIZE];  /* valid UTF-8, with no control character */
    char error[GPU_REPORT_TEXT_SIZE]; /* after a failure: the place and the cause */
    gpu_features features;
    gpu_properties properties;
    /* Extensions that no feature struct tells of. The flat cubic filter is that of VK_IMG_filter_cubic. */
    VkBool32 filter_cubic, filter_cubic_flat, feature_flags2, astc_decode_mode;
    bool lists_formats;
    VkFormatFeatureFlags2 formats[GPU_REPORT_FORMATS]; /* the bits that bear on sampling, in optimal tiling */
} gpu_report;

/* Reads a report from UTF-8, UTF-16 or UTF-32. It prints nothing: a failure gives false and sets `error`. */
bool gpu_report_parse(const void *bytes, size_t size, gpu_report *report);

/* The same from a file. `error` does not repeat the path. */
bool gpu_report_load(const char *path, gpu_report *report);

/* The feature for want of which the GPU lacks a compressed format; NULL if it has the feature, or lists the format. */
const char *gpu_report_missing_compression(const gpu_report *report, VkFormat format);

/* Makes a device that acts as the report's GPU, but has a whole family of compressed formats where the GPU lists any.
 * Fails as tmu_device_create does. */
VkResult gpu_report_create_device(const gpu_report *report, tmu_backend backend, tmu_device **device);

#endif
