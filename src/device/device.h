/* A device: the features and limits in force, the backend and the allocator. */
#ifndef TMU_SRC_DEVICE_DEVICE_H
#define TMU_SRC_DEVICE_DEVICE_H

#include <stdbool.h>
#include <tmu/tmu.h>

/* Members are named as in Vulkan. */
typedef struct tmu_features {
    VkBool32 textureCompressionBC, textureCompressionETC2;
    VkBool32 textureCompressionASTC_LDR, textureCompressionASTC_HDR, decodeModeSharedExponent;
    VkBool32 shaderResourceMinLod, shaderImageGatherExtended;
    VkBool32 imageCubeArray, samplerAnisotropy, samplerMirrorClampToEdge, samplerFilterMinmax;
    VkBool32 customBorderColors, customBorderColorWithoutFormat, borderColorSwizzle, borderColorSwizzleFromImage;
    VkBool32 nonSeamlessCubeMap, minLod, sampler2DViewOf3D, formatA4R4G4B4, formatA4B4G4R4;
    VkBool32 maintenance5, maintenance10, selectableCubicWeights, cubicRangeClamp;
    VkBool32 samplerYcbcrConversion, ycbcrImageArrays, ycbcr2plane444Formats, formatRgba10x6WithoutYCbCrSampler;
    /* The portability subset. */
    VkBool32 imageViewFormatReinterpretation, imageViewFormatSwizzle, samplerMipLodBias;
    VkBool32 imageView2DOn3DImage, multisampleArrayImage;
} tmu_features;

typedef struct tmu_properties {
    uint32_t maxImageDimension1D, maxImageDimension2D, maxImageDimension3D, maxImageDimensionCube;
    uint32_t maxImageArrayLayers;
    VkSampleCountFlags sampledImageColorSampleCounts, sampledImageIntegerSampleCounts;
    VkSampleCountFlags sampledImageDepthSampleCounts, sampledImageStencilSampleCounts;
    uint32_t subTexelPrecisionBits, mipmapPrecisionBits;
    float maxSamplerLodBias, maxSamplerAnisotropy;
    int32_t minTexelOffset, minTexelGatherOffset;
    uint32_t maxTexelOffset, maxTexelGatherOffset;
    VkResolveModeFlags supportedDepthResolveModes, supportedStencilResolveModes;
    VkBool32 independentResolveNone, independentResolve;
    VkBool32 rgba4OpaqueBlackSwizzled;
    VkBool32 resolveSrgbFormatAppliesTransferFunction, resolveSrgbFormatSupportsTransferFunctionControl;
    VkBool32 filterMinmaxImageComponentMapping, filterMinmaxSingleComponentFormats, depthStencilSwizzleOneSupport;
    uint32_t maxSamplerAllocationCount, maxCustomBorderColorSamplers; /* reported only: a texture is no sampler */
} tmu_properties;

struct tmu_device {
    tmu_features features;
    tmu_properties properties;
    tmu_backend backend; /* may be AUTO: ask tmu_device_backend() or tmu_device_engine() */
    bool general_kernel;
    VkAllocationCallbacks allocator; /* all NULL for the C library's */
};

/* The device itself, or the ideal one for NULL. */
const tmu_device *tmu_device_or_ideal(const tmu_device *device);

/* Fails with VK_ERROR_FEATURE_NOT_PRESENT where the device has the format's feature off: compressed ones, the
 * 4444 formats, and those of maintenance5. `field` names the format in the message. */
VkResult tmu_device_check_format(const tmu_device *device, VkFormat format, const char *field);

/* Overrides the device's features and properties with those in two chains, each of which may be NULL. */
VkResult tmu_device_read_chains(tmu_device *device, const void *features, const void *properties);

/* The entry points of the device's backend (engine.h). */
const struct tmu_engine *tmu_device_engine(const tmu_device *device);

/* `size` bytes aligned to 64, not cleared. On failure it is NULL, and the error names `what`. */
void *tmu_allocate(const tmu_device *device, size_t size, const char *what);
/* The same, all zero; untouched pages of a large block stay unmapped where the C library's allocator serves. */
void *tmu_allocate_zeroed(const tmu_device *device, size_t size, const char *what);
void tmu_free(const tmu_device *device, void *memory);

#endif
