/* Swapchains whose sampler state is set as by XR_FB_swapchain_update_state_vulkan.
 *
 * Include this before or after OpenXR's headers, with or without XR_USE_GRAPHICS_API_VULKAN. It includes
 * <openxr/openxr_platform.h>, which is read only once, so define any other XR_USE_ macro first.
 *
 * Each failure leaves its cause in tmu_last_error(). Any number of threads may update a swapchain, get its state and
 * take textures from it at once. */
#ifndef TMU_OPENXR_H
#define TMU_OPENXR_H

#include <tmu/tmu.h>

#ifdef XR_USE_GRAPHICS_API_VULKAN
#include <openxr/openxr_platform.h>
#else
#define XR_USE_GRAPHICS_API_VULKAN
#include <openxr/openxr_platform.h>
#undef XR_USE_GRAPHICS_API_VULKAN
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* A stand-in, for when <openxr/openxr_platform.h> was read earlier without its Vulkan part. */
#ifndef XR_FB_swapchain_update_state_vulkan
typedef struct XrSwapchainStateSamplerVulkanFB {
    XrStructureType type;
    void *XR_MAY_ALIAS next;
    VkFilter minFilter, magFilter;
    VkSamplerMipmapMode mipmapMode;
    VkSamplerAddressMode wrapModeS, wrapModeT;
    VkComponentSwizzle swizzleRed, swizzleGreen, swizzleBlue, swizzleAlpha;
    float maxAnisotropy;
    XrColor4f borderColor;
} XrSwapchainStateSamplerVulkanFB;
#endif

/* Some images, and one sampler state for all of them. */
typedef struct tmu_swapchain tmu_swapchain;

/* Makes a swapchain over `count` images, which must outlive it; the array is copied. Its state is at first linear
 * (nearest if an image holds integers) and clamped to the edge, with the identity swizzle, anisotropy 1 and transparent
 * black. Fails on a count of 0, and on an image that is NULL or needs a Y'CbCr conversion. */
VkResult tmu_swapchain_create(tmu_image *const *images, uint32_t count, tmu_swapchain **swapchain);

/* Frees a swapchain, but not its images or the textures taken from it. NULL does nothing. */
void tmu_swapchain_destroy(tmu_swapchain *swapchain);

/* As xrUpdateSwapchainFB, for an XrSwapchainStateSamplerVulkanFB. It changes all of the state, or nothing:
 *   XR_ERROR_HANDLE_INVALID        `swapchain` is NULL
 *   XR_ERROR_VALIDATION_FAILURE    `state` is NULL, or has a bad type, enum or number
 *   XR_ERROR_FEATURE_UNSUPPORTED   the device or an image's format cannot do it
 * OpenXR does not let xrUpdateSwapchainFB return the last: a runtime passes on XR_ERROR_VALIDATION_FAILURE in its
 * place. A maxAnisotropy of 0 or 1 turns anisotropy off. A borderColor that no wrap mode uses needs no feature. */
XrResult tmu_swapchain_update(tmu_swapchain *swapchain, const XrSwapchainStateBaseHeaderFB *state);

/* As xrGetSwapchainStateFB: gives exactly what was set, and leaves `type` and `next` alone. Fails as
 * tmu_swapchain_update does on NULL or on another type. */
XrResult tmu_swapchain_get_state(const tmu_swapchain *swapchain, XrSwapchainStateBaseHeaderFB *state);

/* Makes a texture of the whole image at `index` with the present state; later updates do not change it. The caller
 * destroys it. Fails on an index out of range. */
VkResult tmu_swapchain_texture(const tmu_swapchain *swapchain, uint32_t index, tmu_texture **texture);

#ifdef __cplusplus
}
#endif

#endif
