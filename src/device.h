/* A device: the features and limits in force, the backend and the allocator. */
#ifndef TMU_SRC_DEVICE_H
#define TMU_SRC_DEVICE_H

#include <stdbool.h>
#include <tmu/tmu.h>

/* Members are named as in Vulkan. */
typedef struct tmu_features {
    VkBool32 textureCompressionBC, textureCompressionETC2;
    VkBool32 shaderResourceMinLod, shaderImageGatherExtended;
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

/* The entry points of the device's backend (engine.h). */
const struct tmu_engine *tmu_device_engine(const tmu_device *device);

/* `size` bytes aligned to 64, not cleared. On failure it is NULL, and the error names `what`. */
void *tmu_allocate(const tmu_device *device, size_t size, const char *what);
/* The same, all zero; untouched pages of a large block stay unmapped where the C library's allocator serves. */
void *tmu_allocate_zeroed(const tmu_device *device, size_t size, const char *what);
void tmu_free(const tmu_device *device, void *memory);

#endif
