/* Devices: the ideal one, and making others from it. */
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

static VkResult check_backend(tmu_backend backend)
{
    const char *name = tmu_backend_name(backend);
    if (!name)
        return TMU_INVALID("device info backend is %d, which is no tmu_backend", (int)backend);
    if (!tmu_backend_available(backend))
        return TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT,
                        "device info backend is %s, which this CPU or this build cannot run; use TMU_BACKEND_AUTO",
                        name);
    return VK_SUCCESS;
}

/* tmu never reallocates and makes no internal allocation, so it asks for two callbacks only. */
static VkResult check_allocator(const VkAllocationCallbacks *allocator)
{
    if (!allocator->pfnAllocation)
        return TMU_INVALID("allocator pfnAllocation is NULL (VUID-VkAllocationCallbacks-pfnAllocation-00632)");
    if (!allocator->pfnFree)
        return TMU_INVALID("allocator pfnFree is NULL (VUID-VkAllocationCallbacks-pfnFree-00634)");
    return VK_SUCCESS;
}

static VkResult apply_info(tmu_device *device, const tmu_device_info *info)
{
    TMU_TRY(check_backend(info->backend));
    device->backend = info->backend;
    if (info->allocator) {
        TMU_TRY(check_allocator(info->allocator));
        device->allocator = *info->allocator;
    }
    return tmu_device_read_chains(device, info->features, info->properties);
}

VkResult tmu_device_create(const tmu_device_info *info, tmu_device **device)
{
    if (!device)
        return TMU_INVALID("tmu_device_create: device is NULL");
    *device = NULL;

    tmu_device draft = ideal_device;
    if (info)
        TMU_TRY(apply_info(&draft, info));
    draft.backend = tmu_device_backend(&draft);

    *device = tmu_allocate(&draft, sizeof draft, "a device");
    if (!*device)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    **device = draft;
    return VK_SUCCESS;
}

void tmu_device_destroy(tmu_device *device)
{
    tmu_free(device, device);
}

VkResult tmu_device_force_general_kernel(tmu_device *device, VkBool32 force)
{
    if (!device)
        return TMU_INVALID("tmu_device_force_general_kernel: device is NULL; the ideal device cannot be changed");
    device->general_kernel = force != VK_FALSE;
    return VK_SUCCESS;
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
