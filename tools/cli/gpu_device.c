/* From a GPU's report to a device that acts as it. */
#include "cli/gpu_report.h"

#include "common/messages.h"

/* Compressed formats that one feature promises all of. Without it, a GPU may still have some. */
typedef struct family {
    VkFormat first, last;
    const char *feature;
    size_t offset;
} family;

#define FEATURE(name) #name, offsetof(VkPhysicalDeviceFeatures, name)

static const family families[] = {
    {VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_BC7_SRGB_BLOCK, FEATURE(textureCompressionBC)},
    {VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK, VK_FORMAT_EAC_R11G11_SNORM_BLOCK, FEATURE(textureCompressionETC2)},
    {VK_FORMAT_ASTC_4x4_UNORM_BLOCK, VK_FORMAT_ASTC_12x12_SRGB_BLOCK, FEATURE(textureCompressionASTC_LDR)},
};

static VkBool32 *feature_of(VkPhysicalDeviceFeatures *features, const family *formats)
{
    return (VkBool32 *)((char *)features + formats->offset);
}

static bool lists_any(const gpu_report *report, VkFormat first, VkFormat last)
{
    for (size_t format = first; format <= last; format++)
        if (report->formats[format] & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT)
            return true;
    return false;
}

const char *gpu_report_missing_compression(const gpu_report *report, VkFormat format)
{
    VkPhysicalDeviceFeatures features = report->features.core.features;
    for (const family *at = families; at < families + COUNT_OF(families); at++)
        if (format >= at->first && format <= at->last && !*feature_of(&features, at) &&
            !lists_any(report, format, format))
            return at->feature;
    return NULL;
}

#define LINK(chain, link, type) ((link).sType = (type), (link).pNext = (chain), (chain) = &(link))
#define TYPE(name) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name

VkResult gpu_report_create_device(const gpu_report *report, tmu_backend backend, tmu_device **device)
{
    gpu_features has = report->features;
    for (size_t i = 0; i < COUNT_OF(families); i++)
        *feature_of(&has.core.features, &families[i]) |= lists_any(report, families[i].first, families[i].last);
    void *features = NULL;
    LINK(features, has.core, TYPE(FEATURES_2));
    LINK(features, has.vulkan12, TYPE(VULKAN_1_2_FEATURES));
    LINK(features, has.astc_hdr, TYPE(TEXTURE_COMPRESSION_ASTC_HDR_FEATURES));
    LINK(features, has.astc_decode, TYPE(ASTC_DECODE_FEATURES_EXT));
    LINK(features, has.custom_border, TYPE(CUSTOM_BORDER_COLOR_FEATURES_EXT));
    LINK(features, has.border_swizzle, TYPE(BORDER_COLOR_SWIZZLE_FEATURES_EXT));
    LINK(features, has.non_seamless, TYPE(NON_SEAMLESS_CUBE_MAP_FEATURES_EXT));
    LINK(features, has.view_min_lod, TYPE(IMAGE_VIEW_MIN_LOD_FEATURES_EXT));
    LINK(features, has.view_2d_of_3d, TYPE(IMAGE_2D_VIEW_OF_3D_FEATURES_EXT));
    LINK(features, has.formats_4444, TYPE(4444_FORMATS_FEATURES_EXT));
    LINK(features, has.maintenance5, TYPE(MAINTENANCE_5_FEATURES_KHR));
    LINK(features, has.maintenance10, TYPE(MAINTENANCE_10_FEATURES_KHR));
    LINK(features, has.cubic_weights, TYPE(CUBIC_WEIGHTS_FEATURES_QCOM));
    LINK(features, has.cubic_clamp, TYPE(CUBIC_CLAMP_FEATURES_QCOM));
    LINK(features, has.ycbcr, TYPE(SAMPLER_YCBCR_CONVERSION_FEATURES));
    LINK(features, has.ycbcr_arrays, TYPE(YCBCR_IMAGE_ARRAYS_FEATURES_EXT));
    LINK(features, has.ycbcr_444, TYPE(YCBCR_2_PLANE_444_FORMATS_FEATURES_EXT));
    LINK(features, has.rgba10x6, TYPE(RGBA10X6_FORMATS_FEATURES_EXT));
    /* The headers name the portability subset's type only when beta extensions are asked for. */
    LINK(features, has.portability, (VkStructureType)1000163000);

    gpu_properties is = report->properties;
    void *properties = NULL;
    LINK(properties, is.core, TYPE(PROPERTIES_2));
    LINK(properties, is.vulkan12, TYPE(VULKAN_1_2_PROPERTIES));
    LINK(properties, is.custom_border, TYPE(CUSTOM_BORDER_COLOR_PROPERTIES_EXT));
    LINK(properties, is.maintenance5, TYPE(MAINTENANCE_5_PROPERTIES_KHR));
    LINK(properties, is.maintenance10, TYPE(MAINTENANCE_10_PROPERTIES_KHR));

    const tmu_device_info info = {.backend = backend, .features = features, .properties = properties};
    return tmu_device_create(&info, device);
}
