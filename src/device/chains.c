/* Features and properties: where each member lies in Vulkan's structs, for chains read and chains filled. */
#include "device.h"
#include "support/chain.h"
#include "support/error.h"

#include <string.h>
#include <vulkan/vulkan_beta.h>

/* How a caller's value overrides the default. A limit of zero never does, and none goes beyond tmu's own. */
typedef enum member_kind {
    SWITCH,
    UPPER_LIMIT,
    LOWER_LIMIT, /* at most 0 */
    FLOAT_LIMIT, /* at least 1 */
    PRECISION,   /* at least 4 */
    MASK         /* has its lowest bit: one sample, or the resolve mode that takes sample zero */
} member_kind;

typedef struct member {
    const char *name;
    size_t in_struct, in_device;
    VkStructureType type;
    member_kind kind;
} member;

/* Every member takes four bytes. */
typedef union member_value {
    uint32_t bits;
    int32_t integer;
    float real;
} member_value;

#define TYPE(name) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name
#define FEATURE_AT(type, offset, name)                                     \
    {                                                                      \
        (#name), offset, offsetof(tmu_device, features.name), type, SWITCH \
    }
#define PROPERTY_AT(type, offset, name, kind)                              \
    {                                                                      \
        (#name), offset, offsetof(tmu_device, properties.name), type, kind \
    }
#define FEATURE(type, owner, name) FEATURE_AT(TYPE(type), offsetof(VkPhysicalDevice##owner, name), name)
#define PROPERTY(type, owner, name, kind) PROPERTY_AT(TYPE(type), offsetof(VkPhysicalDevice##owner, name), name, kind)
#define CORE_FEATURE(name) FEATURE_AT(TYPE(FEATURES_2), offsetof(VkPhysicalDeviceFeatures2, features.name), name)
#define LIMIT(name, kind) \
    PROPERTY_AT(TYPE(PROPERTIES_2), offsetof(VkPhysicalDeviceProperties2, properties.limits.name), name, kind)
/* A property of an extension that Vulkan 1.2 took in. */
#define PROMOTED(type, owner, name, kind) \
    PROPERTY(type, owner, name, kind), PROPERTY(VULKAN_1_2_PROPERTIES, Vulkan12Properties, name, kind)

/* The headers name this type only when beta extensions are asked for. */
#define PORTABILITY_FEATURES ((VkStructureType)1000163000)
#define IN_PORTABILITY(name) offsetof(VkPhysicalDevicePortabilitySubsetFeaturesKHR, name)
#define PORTABILITY(name) FEATURE_AT(PORTABILITY_FEATURES, IN_PORTABILITY(name), name)

/* A caller may have Vulkan 1.4's structs though the library's headers do not, so these go by number. */
#define VULKAN_1_4_FEATURES ((VkStructureType)55)
#define VULKAN_1_4_PROPERTIES ((VkStructureType)56)
#define MAINTENANCE5_IN_1_4 (sizeof(VkBaseInStructure) + 15 * sizeof(uint32_t))
#define SWIZZLE_ONE_IN_1_4 (sizeof(VkBaseInStructure) + 8 * sizeof(uint32_t))
#ifdef VK_VERSION_1_4
_Static_assert(MAINTENANCE5_IN_1_4 == offsetof(VkPhysicalDeviceVulkan14Features, maintenance5), "as declared");
_Static_assert(SWIZZLE_ONE_IN_1_4 == offsetof(VkPhysicalDeviceVulkan14Properties, depthStencilSwizzleOneSupport),
               "as declared");
#endif

static const member feature_members[] = {
    CORE_FEATURE(imageCubeArray),
    CORE_FEATURE(samplerAnisotropy),
    CORE_FEATURE(textureCompressionBC),
    CORE_FEATURE(textureCompressionETC2),
    CORE_FEATURE(textureCompressionASTC_LDR),
    CORE_FEATURE(shaderImageGatherExtended),
    CORE_FEATURE(shaderResourceMinLod),
    FEATURE(VULKAN_1_2_FEATURES, Vulkan12Features, samplerMirrorClampToEdge),
    FEATURE(VULKAN_1_2_FEATURES, Vulkan12Features, samplerFilterMinmax),
    FEATURE(VULKAN_1_3_FEATURES, Vulkan13Features, textureCompressionASTC_HDR),
    FEATURE(TEXTURE_COMPRESSION_ASTC_HDR_FEATURES, TextureCompressionASTCHDRFeatures, textureCompressionASTC_HDR),
    FEATURE(ASTC_DECODE_FEATURES_EXT, ASTCDecodeFeaturesEXT, decodeModeSharedExponent),
    FEATURE_AT(VULKAN_1_4_FEATURES, MAINTENANCE5_IN_1_4, maintenance5),
    FEATURE(CUSTOM_BORDER_COLOR_FEATURES_EXT, CustomBorderColorFeaturesEXT, customBorderColors),
    FEATURE(CUSTOM_BORDER_COLOR_FEATURES_EXT, CustomBorderColorFeaturesEXT, customBorderColorWithoutFormat),
    FEATURE(BORDER_COLOR_SWIZZLE_FEATURES_EXT, BorderColorSwizzleFeaturesEXT, borderColorSwizzle),
    FEATURE(BORDER_COLOR_SWIZZLE_FEATURES_EXT, BorderColorSwizzleFeaturesEXT, borderColorSwizzleFromImage),
    FEATURE(NON_SEAMLESS_CUBE_MAP_FEATURES_EXT, NonSeamlessCubeMapFeaturesEXT, nonSeamlessCubeMap),
    FEATURE(IMAGE_VIEW_MIN_LOD_FEATURES_EXT, ImageViewMinLodFeaturesEXT, minLod),
    FEATURE(IMAGE_2D_VIEW_OF_3D_FEATURES_EXT, Image2DViewOf3DFeaturesEXT, sampler2DViewOf3D),
    FEATURE(4444_FORMATS_FEATURES_EXT, 4444FormatsFeaturesEXT, formatA4R4G4B4),
    FEATURE(4444_FORMATS_FEATURES_EXT, 4444FormatsFeaturesEXT, formatA4B4G4R4),
    FEATURE(MAINTENANCE_5_FEATURES_KHR, Maintenance5FeaturesKHR, maintenance5),
    FEATURE(MAINTENANCE_10_FEATURES_KHR, Maintenance10FeaturesKHR, maintenance10),
    FEATURE(CUBIC_WEIGHTS_FEATURES_QCOM, CubicWeightsFeaturesQCOM, selectableCubicWeights),
    FEATURE(CUBIC_CLAMP_FEATURES_QCOM, CubicClampFeaturesQCOM, cubicRangeClamp),
    FEATURE(VULKAN_1_1_FEATURES, Vulkan11Features, samplerYcbcrConversion),
    FEATURE(SAMPLER_YCBCR_CONVERSION_FEATURES, SamplerYcbcrConversionFeatures, samplerYcbcrConversion),
    FEATURE(YCBCR_IMAGE_ARRAYS_FEATURES_EXT, YcbcrImageArraysFeaturesEXT, ycbcrImageArrays),
    FEATURE(YCBCR_2_PLANE_444_FORMATS_FEATURES_EXT, Ycbcr2Plane444FormatsFeaturesEXT, ycbcr2plane444Formats),
    FEATURE(RGBA10X6_FORMATS_FEATURES_EXT, RGBA10X6FormatsFeaturesEXT, formatRgba10x6WithoutYCbCrSampler),
    PORTABILITY(imageViewFormatReinterpretation),
    PORTABILITY(imageViewFormatSwizzle),
    PORTABILITY(samplerMipLodBias),
    PORTABILITY(imageView2DOn3DImage),
    PORTABILITY(multisampleArrayImage),
    {0},
};

static const member property_members[] = {
    LIMIT(maxImageDimension1D, UPPER_LIMIT),
    LIMIT(maxImageDimension2D, UPPER_LIMIT),
    LIMIT(maxImageDimension3D, UPPER_LIMIT),
    LIMIT(maxImageDimensionCube, UPPER_LIMIT),
    LIMIT(maxImageArrayLayers, UPPER_LIMIT),
    LIMIT(maxSamplerAllocationCount, UPPER_LIMIT),
    LIMIT(subTexelPrecisionBits, PRECISION),
    LIMIT(mipmapPrecisionBits, PRECISION),
    LIMIT(maxSamplerLodBias, FLOAT_LIMIT),
    LIMIT(maxSamplerAnisotropy, FLOAT_LIMIT),
    LIMIT(minTexelOffset, LOWER_LIMIT),
    LIMIT(maxTexelOffset, UPPER_LIMIT),
    LIMIT(minTexelGatherOffset, LOWER_LIMIT),
    LIMIT(maxTexelGatherOffset, UPPER_LIMIT),
    LIMIT(sampledImageColorSampleCounts, MASK),
    LIMIT(sampledImageIntegerSampleCounts, MASK),
    LIMIT(sampledImageDepthSampleCounts, MASK),
    LIMIT(sampledImageStencilSampleCounts, MASK),
    PROMOTED(DEPTH_STENCIL_RESOLVE_PROPERTIES, DepthStencilResolveProperties, supportedDepthResolveModes, MASK),
    PROMOTED(DEPTH_STENCIL_RESOLVE_PROPERTIES, DepthStencilResolveProperties, supportedStencilResolveModes, MASK),
    PROMOTED(DEPTH_STENCIL_RESOLVE_PROPERTIES, DepthStencilResolveProperties, independentResolveNone, SWITCH),
    PROMOTED(DEPTH_STENCIL_RESOLVE_PROPERTIES, DepthStencilResolveProperties, independentResolve, SWITCH),
    PROMOTED(SAMPLER_FILTER_MINMAX_PROPERTIES, SamplerFilterMinmaxProperties, filterMinmaxSingleComponentFormats,
             SWITCH),
    PROMOTED(SAMPLER_FILTER_MINMAX_PROPERTIES, SamplerFilterMinmaxProperties, filterMinmaxImageComponentMapping,
             SWITCH),
    PROPERTY_AT(VULKAN_1_4_PROPERTIES, SWIZZLE_ONE_IN_1_4, depthStencilSwizzleOneSupport, SWITCH),
    PROPERTY(MAINTENANCE_5_PROPERTIES_KHR, Maintenance5PropertiesKHR, depthStencilSwizzleOneSupport, SWITCH),
    PROPERTY(CUSTOM_BORDER_COLOR_PROPERTIES_EXT, CustomBorderColorPropertiesEXT, maxCustomBorderColorSamplers,
             UPPER_LIMIT),
    PROPERTY(MAINTENANCE_10_PROPERTIES_KHR, Maintenance10PropertiesKHR, rgba4OpaqueBlackSwizzled, SWITCH),
    PROPERTY(MAINTENANCE_10_PROPERTIES_KHR, Maintenance10PropertiesKHR, resolveSrgbFormatAppliesTransferFunction,
             SWITCH),
    PROPERTY(MAINTENANCE_10_PROPERTIES_KHR, Maintenance10PropertiesKHR,
             resolveSrgbFormatSupportsTransferFunctionControl, SWITCH),
    {0},
};

static member_value load(const void *base, size_t offset)
{
    member_value value;
    memcpy(&value, (const uint8_t *)base + offset, sizeof value);
    return value;
}

static void store(void *base, size_t offset, member_value value)
{
    memcpy((uint8_t *)base + offset, &value, sizeof value);
}

/* Refuses a limit that no GPU can have. */
static VkResult check_limit(const member *row, member_value given)
{
    if (row->kind == LOWER_LIMIT && given.integer > 0)
        return TMU_INVALID("limit %s is %d; it must be negative, or 0 for the default", row->name, given.integer);
    if (row->kind == FLOAT_LIMIT && !(given.real >= 1.0f))
        return TMU_INVALID("limit %s is %g; it must be at least 1, or 0 for the default", row->name,
                           (double)given.real);
    if (row->kind == PRECISION && given.bits < 4)
        return TMU_INVALID("limit %s is %u; it must be at least 4, or 0 for the default", row->name, given.bits);
    if (row->kind == MASK && !(given.bits & 1))
        return TMU_INVALID("limit %s is 0x%x; it must include 0x1, or be 0 for the default", row->name, given.bits);
    return VK_SUCCESS;
}

static member_value overridden(member_kind kind, member_value own, member_value given)
{
    switch (kind) {
    case SWITCH:
        return (member_value){given.bits != 0};
    case MASK:
        return (member_value){given.bits & own.bits};
    case LOWER_LIMIT:
        return given.integer > own.integer ? given : own;
    case FLOAT_LIMIT:
        return given.real < own.real ? given : own;
    default:
        return given.bits < own.bits ? given : own;
    }
}

static VkResult read_struct(tmu_device *device, const member *members, const void *link, VkStructureType type)
{
    for (const member *row = members; row->name; row++) {
        if (row->type != type)
            continue;
        const member_value given = load(link, row->in_struct);
        if (row->kind == FLOAT_LIMIT ? given.real == 0.0f : row->kind != SWITCH && given.bits == 0)
            continue;
        TMU_TRY(check_limit(row, given));
        store(device, row->in_device, overridden(row->kind, load(tmu_device_or_ideal(NULL), row->in_device), given));
    }
    return VK_SUCCESS;
}

/* A GPU leaves the struct of an extension that it lacks zeroed, and one that lacks this extension has no such gaps. */
static bool is_absent_portability_subset(const void *link, VkStructureType type)
{
    if (type != PORTABILITY_FEATURES)
        return false;
    for (size_t at = sizeof(VkBaseInStructure); at <= IN_PORTABILITY(vertexAttributeAccessBeyondStride);
         at += sizeof(VkBool32))
        if (load(link, at).bits)
            return false;
    return true;
}

static VkResult read_chain(tmu_device *device, const member *members, const void *chain, const char *field)
{
    TMU_TRY(tmu_chain_check(chain, field));
    for (VkBaseInStructure head; chain; chain = head.pNext) {
        memcpy(&head, chain, sizeof head);
        if (!is_absent_portability_subset(chain, head.sType))
            TMU_TRY(read_struct(device, members, chain, head.sType));
    }
    return VK_SUCCESS;
}

static VkResult fill_chain(const tmu_device *device, const member *members, void *chain, const char *field)
{
    if (!chain)
        return TMU_INVALID("%s is NULL", field);
    TMU_TRY(tmu_chain_check(chain, field));
    for (VkBaseOutStructure head; chain; chain = head.pNext) {
        memcpy(&head, chain, sizeof head);
        for (const member *row = members; row->name; row++)
            if (row->type == head.sType)
                store(chain, row->in_struct, load(tmu_device_or_ideal(device), row->in_device));
    }
    return VK_SUCCESS;
}

VkResult tmu_device_read_chains(tmu_device *device, const void *features, const void *properties)
{
    TMU_TRY(read_chain(device, feature_members, features, "device info features"));
    return read_chain(device, property_members, properties, "device info properties");
}

VkResult tmu_device_get_features(const tmu_device *device, void *chain)
{
    return fill_chain(device, feature_members, chain, "tmu_device_get_features: chain");
}

VkResult tmu_device_get_properties(const tmu_device *device, void *chain)
{
    return fill_chain(device, property_members, chain, "tmu_device_get_properties: chain");
}
