/* OpenXR swapchains: one sampler state for several images, shared between threads. */
#include <tmu/openxr.h>

#include "state/state.h"
#include "support/error.h"

#include <math.h>
#include <stdatomic.h>
#include <string.h>

typedef XrSwapchainStateSamplerVulkanFB sampler_state;

/* The state proper: every member after `type` and `next`. */
#define STATE_OFFSET offsetof(sampler_state, minFilter)
#define STATE_BYTES (offsetof(sampler_state, borderColor) + sizeof(XrColor4f) - STATE_OFFSET)
enum { STATE_WORDS = STATE_BYTES / sizeof(uint32_t) };

struct tmu_swapchain {
    /* A sequence lock: odd while an update is under way. Readers only load, so a compositor that takes textures
     * never holds up the application, nor other readers. */
    atomic_uint version;
    _Atomic uint32_t words[STATE_WORDS];
    const tmu_device *device;
    uint32_t count;
    const tmu_image *images[];
};

static sampler_state first_state(const tmu_swapchain *swapchain)
{
    bool filters = true;
    for (uint32_t i = 0; i < swapchain->count; i++)
        filters = filters && (tmu_format_supports(swapchain->images[i]->format) & TMU_FORMAT_FILTER);
    return (sampler_state){
        .type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB,
        .minFilter = filters ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .magFilter = filters ? VK_FILTER_LINEAR : VK_FILTER_NEAREST,
        .mipmapMode = filters ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .wrapModeS = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .wrapModeT = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .maxAnisotropy = 1.0f,
    };
}

/* ---- Sharing the state ---- */

static void store_state(tmu_swapchain *swapchain, const sampler_state *state)
{
    uint32_t words[STATE_WORDS];
    memcpy(words, (const char *)state + STATE_OFFSET, sizeof words);

    unsigned version = 0;
    do
        version = atomic_load(&swapchain->version) & ~1u;
    while (!atomic_compare_exchange_weak(&swapchain->version, &version, version + 1));
    for (size_t i = 0; i < STATE_WORDS; i++)
        atomic_store(&swapchain->words[i], words[i]);
    atomic_store(&swapchain->version, version + 2);
}

/* Leaves `type` and `next` alone. */
static void load_state(const tmu_swapchain *swapchain, void *state)
{
    uint32_t words[STATE_WORDS];
    unsigned version = 0;
    do {
        version = atomic_load(&swapchain->version) & ~1u;
        for (size_t i = 0; i < STATE_WORDS; i++)
            words[i] = atomic_load(&swapchain->words[i]);
    } while (atomic_load(&swapchain->version) != version);
    memcpy((char *)state + STATE_OFFSET, words, sizeof words);
}

/* ---- From OpenXR's state to Vulkan's ---- */

/* `sampler` points at the members after it, so this must not be copied. */
typedef struct create_infos {
    VkImageViewCreateInfo view;
    VkSamplerCreateInfo sampler;
    VkSamplerCustomBorderColorCreateInfoEXT custom;
    VkSamplerBorderColorComponentMappingCreateInfoEXT mapping;
} create_infos;

static VkBorderColor border_color_for(XrColor4f color, bool integer)
{
    const bool black = color.r == 0.0f && color.g == 0.0f && color.b == 0.0f;
    const bool white = color.r == 1.0f && color.g == 1.0f && color.b == 1.0f;
    if (black && color.a == 0.0f)
        return integer ? VK_BORDER_COLOR_INT_TRANSPARENT_BLACK : VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
    if (black && color.a == 1.0f)
        return integer ? VK_BORDER_COLOR_INT_OPAQUE_BLACK : VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK;
    if (white && color.a == 1.0f)
        return integer ? VK_BORDER_COLOR_INT_OPAQUE_WHITE : VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    return integer ? VK_BORDER_COLOR_INT_CUSTOM_EXT : VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
}

/* OpenXR has only floats to give an integer image's border in. */
static VkResult convert_to_integers(VkClearColorValue *color, const tmu_format *format)
{
    const double low = format->numeric == TMU_NUMERIC_SINT ? INT32_MIN : 0;
    for (uint32_t i = 0; i < 4; i++) {
        const double value = color->float32[i];
        if (value < low || value > low + UINT32_MAX || value != (double)(int64_t)value)
            return TMU_INVALID("borderColor.%c is %g, which is no integer that %s holds", "rgba"[i], value,
                               format -> name);
        color->uint32[i] = (uint32_t)(int64_t)value;
    }
    return VK_SUCCESS;
}

static VkResult describe_border(create_infos *infos, const tmu_image *image, XrColor4f color)
{
    const tmu_features *features = &image->device->features;
    const bool integer = tmu_format_is_integer(image->format, infos->view.subresourceRange.aspectMask);
    infos->sampler.borderColor = border_color_for(color, integer);

    if (features->borderColorSwizzle && !features->borderColorSwizzleFromImage) {
        infos->mapping = (VkSamplerBorderColorComponentMappingCreateInfoEXT){
            .sType = VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT,
            .components = infos->view.components,
            .srgb = image->format->numeric == TMU_NUMERIC_SRGB,
        };
        infos->sampler.pNext = &infos->mapping;
    }
    if (infos->sampler.borderColor <= VK_BORDER_COLOR_INT_OPAQUE_WHITE)
        return VK_SUCCESS;
    /* The state always has a colour. One that no wrap mode uses must not ask for the feature. */
    if (!features->customBorderColors && infos->sampler.addressModeU != VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER &&
        infos->sampler.addressModeV != VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER) {
        infos->sampler.borderColor = border_color_for((XrColor4f){0}, integer);
        return VK_SUCCESS;
    }

    infos->custom = (VkSamplerCustomBorderColorCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
        .pNext = infos->sampler.pNext,
        .customBorderColor.float32 = {color.r, color.g, color.b, color.a},
        .format = image->format->format,
    };
    infos->sampler.pNext = &infos->custom;
    return integer ? convert_to_integers(&infos->custom.customBorderColor, image->format) : VK_SUCCESS;
}

static VkResult describe(create_infos *infos, const tmu_image *image, const sampler_state *state)
{
    infos->view = tmu_view_info(image);
    infos->view.components =
        (VkComponentMapping){state->swizzleRed, state->swizzleGreen, state->swizzleBlue, state->swizzleAlpha};
    infos->sampler = (VkSamplerCreateInfo){
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .magFilter = state->magFilter,
        .minFilter = state->minFilter,
        .mipmapMode = state->mipmapMode,
        .addressModeU = state->wrapModeS,
        .addressModeV = state->wrapModeT,
        .addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
        .anisotropyEnable = state->maxAnisotropy > 1.0f,
        .maxAnisotropy = state->maxAnisotropy,
        .maxLod = VK_LOD_CLAMP_NONE,
    };
    return describe_border(infos, image, state->borderColor);
}

/* ---- Validation ---- */

static XrResult check_arguments(const tmu_swapchain *swapchain, const void *state)
{
    if (!swapchain)
        return TMU_FAIL(XR_ERROR_HANDLE_INVALID, "swapchain is NULL");
    if (!state)
        return TMU_FAIL(XR_ERROR_VALIDATION_FAILURE, "swapchain state is NULL");
    XrStructureType type;
    memcpy(&type, state, sizeof type);
    if (type != XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB)
        return TMU_FAIL(XR_ERROR_VALIDATION_FAILURE,
                        "swapchain state type is %d; set it to XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB", (int)type);
    return XR_SUCCESS;
}

/* Checked here, so that the message has OpenXR's names, and a bad enum counts before what a device lacks. */
static VkResult check_enums(const sampler_state *state)
{
#define MEMBER(name, last) #name, (int)state->name, last
    const struct {
        const char *name;
        int value, last;
        bool cubic; /* is allowed too */
    } members[] = {
        {MEMBER(minFilter, VK_FILTER_LINEAR), true},
        {MEMBER(magFilter, VK_FILTER_LINEAR), true},
        {MEMBER(mipmapMode, VK_SAMPLER_MIPMAP_MODE_LINEAR), false},
        {MEMBER(wrapModeS, VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE), false},
        {MEMBER(wrapModeT, VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE), false},
        {MEMBER(swizzleRed, VK_COMPONENT_SWIZZLE_A), false},
        {MEMBER(swizzleGreen, VK_COMPONENT_SWIZZLE_A), false},
        {MEMBER(swizzleBlue, VK_COMPONENT_SWIZZLE_A), false},
        {MEMBER(swizzleAlpha, VK_COMPONENT_SWIZZLE_A), false},
    };
#undef MEMBER
    for (size_t i = 0; i < sizeof members / sizeof members[0]; i++) {
        const int value = members[i].value;
        if ((value < 0 || value > members[i].last) && !(members[i].cubic && value == VK_FILTER_CUBIC_EXT))
            return TMU_INVALID("%s is %d, which is no value of its enum", members[i].name, value);
    }
    return VK_SUCCESS;
}

static VkResult check_numbers(const sampler_state *state)
{
    const XrColor4f color = state->borderColor;
    if (!isfinite(color.r) || !isfinite(color.g) || !isfinite(color.b) || !isfinite(color.a))
        return TMU_INVALID("borderColor is (%g, %g, %g, %g); each component must be finite", (double)color.r,
                           (double)color.g, (double)color.b, (double)color.a);
    if (state->maxAnisotropy != 0.0f && !(state->maxAnisotropy >= 1.0f && isfinite(state->maxAnisotropy)))
        return TMU_INVALID("maxAnisotropy is %g; it must be finite and at least 1, or 0 for none",
                           (double)state->maxAnisotropy);
    return VK_SUCCESS;
}

static VkResult check_for_image(const tmu_image *image, const sampler_state *state)
{
    /* To Vulkan this is an invalid number; to an OpenXR application, which cannot see the limit, it is a feature. */
    const float limit = image->device->properties.maxSamplerAnisotropy;
    if (state->maxAnisotropy > limit)
        return TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT,
                        "maxAnisotropy is %g, but the device's maxSamplerAnisotropy is %g",
                        (double)state->maxAnisotropy, (double)limit);

    create_infos infos;
    tmu_state unused;
    TMU_TRY(describe(&infos, image, state));
    return tmu_state_init(&unused, image, &infos.view, &infos.sampler);
}

static VkResult check_state(const tmu_swapchain *swapchain, const sampler_state *state)
{
    TMU_TRY(check_enums(state));
    TMU_TRY(check_numbers(state));
    for (uint32_t i = 0; i < swapchain->count; i++)
        TMU_TRY(check_for_image(swapchain->images[i], state));
    return VK_SUCCESS;
}

/* ---- Entry points ---- */

VkResult tmu_swapchain_create(tmu_image *const *images, uint32_t count, tmu_swapchain **swapchain)
{
    if (!swapchain)
        return TMU_INVALID("tmu_swapchain_create: swapchain is NULL");
    *swapchain = NULL;
    if (!images || count == 0)
        return TMU_INVALID("tmu_swapchain_create: %s; a swapchain has at least one image",
                           images ? "count is 0" : "images is NULL");
    for (uint32_t i = 0; i < count; i++) {
        if (!images[i])
            return TMU_INVALID("tmu_swapchain_create: images[%u] is NULL", i);
        if (tmu_format_supports(images[i]->format) & TMU_FORMAT_YCBCR)
            return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED,
                            "tmu_swapchain_create: images[%u] is %s, but a swapchain's state has no Y'CbCr conversion; "
                            "sample it with tmu_texture_create",
                            i, images[i]->format->name);
    }

    /* The sum cannot overflow: the caller holds an array of `count` pointers. */
    tmu_swapchain *made =
        tmu_allocate_zeroed(images[0]->device, sizeof *made + count * sizeof(tmu_image *), "a swapchain");
    if (!made)
        return VK_ERROR_OUT_OF_HOST_MEMORY;
    made->device = images[0]->device;
    made->count = count;
    for (uint32_t i = 0; i < count; i++)
        made->images[i] = images[i];
    const sampler_state first = first_state(made);
    store_state(made, &first);
    *swapchain = made;
    return VK_SUCCESS;
}

void tmu_swapchain_destroy(tmu_swapchain *swapchain)
{
    if (swapchain)
        tmu_free(swapchain->device, swapchain);
}

XrResult tmu_swapchain_update(tmu_swapchain *swapchain, const XrSwapchainStateBaseHeaderFB *state)
{
    const XrResult arguments = check_arguments(swapchain, state);
    if (arguments != XR_SUCCESS)
        return arguments;

    sampler_state given;
    memcpy(&given, (const void *)state, sizeof given);
    const VkResult result = check_state(swapchain, &given);
    if (result != VK_SUCCESS)
        return result == VK_ERROR_VALIDATION_FAILED_EXT ? XR_ERROR_VALIDATION_FAILURE : XR_ERROR_FEATURE_UNSUPPORTED;
    store_state(swapchain, &given);
    return XR_SUCCESS;
}

XrResult tmu_swapchain_get_state(const tmu_swapchain *swapchain, XrSwapchainStateBaseHeaderFB *state)
{
    const XrResult result = check_arguments(swapchain, state);
    if (result == XR_SUCCESS)
        load_state(swapchain, state);
    return result;
}

VkResult tmu_swapchain_texture(const tmu_swapchain *swapchain, uint32_t index, tmu_texture **texture)
{
    if (!texture)
        return TMU_INVALID("tmu_swapchain_texture: texture is NULL");
    *texture = NULL;
    if (!swapchain)
        return TMU_INVALID("tmu_swapchain_texture: swapchain is NULL");
    if (index >= swapchain->count)
        return TMU_INVALID("tmu_swapchain_texture: index is %u, but the last image is %u", index, swapchain->count - 1);

    sampler_state state = {.type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB};
    load_state(swapchain, &state);
    create_infos infos;
    TMU_TRY(describe(&infos, swapchain->images[index], &state));
    return tmu_texture_create(swapchain->images[index], &infos.view, &infos.sampler, texture);
}
