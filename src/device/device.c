/* The ideal device, and the formats that a device has. */
#include "device.h"

#include "support/error.h"

enum {
    SAMPLE_COUNTS = VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_2_BIT | VK_SAMPLE_COUNT_4_BIT | VK_SAMPLE_COUNT_8_BIT |
                    VK_SAMPLE_COUNT_16_BIT,
    STENCIL_RESOLVE_MODES = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT | VK_RESOLVE_MODE_MIN_BIT | VK_RESOLVE_MODE_MAX_BIT
};

/* Its limits are tmu's own: another device can only narrow them. */
static const tmu_device ideal_device = {
    .features =
        {
            .textureCompressionBC = VK_TRUE,
            .textureCompressionETC2 = VK_TRUE,
            .textureCompressionASTC_LDR = VK_TRUE,
            .textureCompressionASTC_HDR = VK_TRUE,
            .decodeModeSharedExponent = VK_TRUE,
            .shaderResourceMinLod = VK_TRUE,
            .shaderImageGatherExtended = VK_TRUE,
            .imageCubeArray = VK_TRUE,
            .samplerAnisotropy = VK_TRUE,
            .samplerMirrorClampToEdge = VK_TRUE,
            .samplerFilterMinmax = VK_TRUE,
            .customBorderColors = VK_TRUE,
            .customBorderColorWithoutFormat = VK_TRUE,
            .borderColorSwizzle = VK_TRUE,
            .borderColorSwizzleFromImage = VK_TRUE,
            .nonSeamlessCubeMap = VK_TRUE,
            .minLod = VK_TRUE,
            .sampler2DViewOf3D = VK_TRUE,
            .formatA4R4G4B4 = VK_TRUE,
            .formatA4B4G4R4 = VK_TRUE,
            .maintenance5 = VK_TRUE,
            .maintenance10 = VK_TRUE,
            .selectableCubicWeights = VK_TRUE,
            .cubicRangeClamp = VK_TRUE,
            .samplerYcbcrConversion = VK_TRUE,
            .ycbcrImageArrays = VK_TRUE,
            .ycbcr2plane444Formats = VK_TRUE,
            .formatRgba10x6WithoutYCbCrSampler = VK_TRUE,
            .imageViewFormatReinterpretation = VK_TRUE,
            .imageViewFormatSwizzle = VK_TRUE,
            .samplerMipLodBias = VK_TRUE,
            .imageView2DOn3DImage = VK_TRUE,
            .multisampleArrayImage = VK_TRUE,
        },
    .properties =
        {
            .maxImageDimension1D = 32768,
            .maxImageDimension2D = 32768,
            .maxImageDimension3D = 2048,
            .maxImageDimensionCube = 32768,
            .maxImageArrayLayers = 2048,
            .sampledImageColorSampleCounts = SAMPLE_COUNTS,
            .sampledImageIntegerSampleCounts = SAMPLE_COUNTS,
            .sampledImageDepthSampleCounts = SAMPLE_COUNTS,
            .sampledImageStencilSampleCounts = SAMPLE_COUNTS,
            .subTexelPrecisionBits = 8,
            .mipmapPrecisionBits = 8,
            .maxSamplerLodBias = 16.0f,
            .maxSamplerAnisotropy = 16.0f,
            .minTexelOffset = -32,
            .minTexelGatherOffset = -32,
            .maxTexelOffset = 31,
            .maxTexelGatherOffset = 31,
            .supportedDepthResolveModes = STENCIL_RESOLVE_MODES | VK_RESOLVE_MODE_AVERAGE_BIT,
            .supportedStencilResolveModes = STENCIL_RESOLVE_MODES,
            .independentResolveNone = VK_TRUE,
            .independentResolve = VK_TRUE,
            .rgba4OpaqueBlackSwizzled = VK_TRUE,
            .resolveSrgbFormatAppliesTransferFunction = VK_TRUE,
            .resolveSrgbFormatSupportsTransferFunctionControl = VK_TRUE,
            .filterMinmaxImageComponentMapping = VK_TRUE,
            .filterMinmaxSingleComponentFormats = VK_TRUE,
            .depthStencilSwizzleOneSupport = VK_TRUE,
            .maxSamplerAllocationCount = UINT32_MAX,
            .maxCustomBorderColorSamplers = UINT32_MAX,
        },
    .backend = TMU_BACKEND_AUTO,
};

const tmu_device *tmu_device_or_ideal(const tmu_device *device)
{
    return device ? device : &ideal_device;
}

VkResult tmu_device_check_format(const tmu_device *device, VkFormat format, const char *field)
{
    const tmu_features *features = &tmu_device_or_ideal(device)->features;
    const struct {
        VkFormat first, last;
        VkBool32 on;
        const char *feature;
    } gates[] = {
        {VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_BC7_SRGB_BLOCK, features->textureCompressionBC,
         "textureCompressionBC"},
        {VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK, VK_FORMAT_EAC_R11G11_SNORM_BLOCK, features->textureCompressionETC2,
         "textureCompressionETC2"},
        {VK_FORMAT_ASTC_4x4_UNORM_BLOCK, VK_FORMAT_ASTC_12x12_SRGB_BLOCK, features->textureCompressionASTC_LDR,
         "textureCompressionASTC_LDR"},
        {VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK, VK_FORMAT_ASTC_12x12_SFLOAT_BLOCK, features->textureCompressionASTC_HDR,
         "textureCompressionASTC_HDR"},
        {VK_FORMAT_A4R4G4B4_UNORM_PACK16, VK_FORMAT_A4R4G4B4_UNORM_PACK16, features->formatA4R4G4B4, "formatA4R4G4B4"},
        {VK_FORMAT_A4B4G4R4_UNORM_PACK16, VK_FORMAT_A4B4G4R4_UNORM_PACK16, features->formatA4B4G4R4, "formatA4B4G4R4"},
        {VK_FORMAT_A1B5G5R5_UNORM_PACK16_KHR, VK_FORMAT_A8_UNORM_KHR, features->maintenance5, "maintenance5"},
    };
    for (size_t i = 0; i < sizeof gates / sizeof gates[0]; i++)
        if (!gates[i].on && format >= gates[i].first && format <= gates[i].last)
            return TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT, "%s is %s, but the device lacks %s; use another format",
                            field, tmu_format_name(format), gates[i].feature);
    return VK_SUCCESS;
}
