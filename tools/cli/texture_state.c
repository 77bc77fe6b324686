/* From the flags to Vulkan's create-infos. */
#include <math.h>
#include <stdio.h>

#include "cli/state_flags.h"
#include "cli/vulkan_names.h"

bool has_border(const state_flags *flags)
{
    return flags->border.name != NOT_GIVEN || flags->border.custom.count > 0;
}

bool reaches_border(const texture_state *state)
{
    const VkSamplerCreateInfo *sampler = &state->sampler;
    const VkImageViewType type = state->view.viewType;
    const VkSamplerAddressMode mode = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    if (is_cube_view(type) && !(sampler->flags & VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT))
        return false;
    return sampler->addressModeU == mode || (sampler->addressModeV == mode && !is_1d_view(type)) ||
           (sampler->addressModeW == mode && type == VK_IMAGE_VIEW_TYPE_3D);
}

tmu_format_info format_info(VkFormat format)
{
    tmu_format_info info;
    return tmu_format_get_info(format, &info) == VK_SUCCESS ? info : (tmu_format_info){0};
}

value_type view_value_type(const VkImageViewCreateInfo *view)
{
    const tmu_numeric numeric = format_info(view->format).numeric;
    if (numeric == TMU_NUMERIC_UINT || view->subresourceRange.aspectMask == VK_IMAGE_ASPECT_STENCIL_BIT)
        return VALUE_UINT;
    return numeric == TMU_NUMERIC_SINT ? VALUE_SINT : VALUE_FLOAT;
}

void color_text(const VkClearColorValue *color, value_type type, char text[COLOR_TEXT_SIZE])
{
    const float *f = color->float32;
    const int32_t *i = color->int32;
    const uint32_t *u = color->uint32;
    if (type == VALUE_FLOAT)
        (void)snprintf(text, COLOR_TEXT_SIZE, "(%g, %g, %g, %g)", f[0], f[1], f[2], f[3]);
    else if (type == VALUE_SINT)
        (void)snprintf(text, COLOR_TEXT_SIZE, "(%d, %d, %d, %d)", i[0], i[1], i[2], i[3]);
    else
        (void)snprintf(text, COLOR_TEXT_SIZE, "(%u, %u, %u, %u)", u[0], u[1], u[2], u[3]);
}

static uint32_t default_layer_count(VkImageViewType type)
{
    if (type == VK_IMAGE_VIEW_TYPE_CUBE)
        return 6;
    return type <= VK_IMAGE_VIEW_TYPE_3D ? 1 : VK_REMAINING_ARRAY_LAYERS;
}

/* The format of the plane that --aspect names, or else the image's. */
static VkFormat aspect_format(int32_t aspect, VkFormat format)
{
    tmu_plane_info planes[3];
    const uint32_t count = tmu_format_get_planes(format, planes);
    for (uint32_t i = 0; i < count; i++)
        if (aspect == VK_IMAGE_ASPECT_PLANE_0_BIT << i)
            return planes[i].format;
    return format;
}

static void fill_view(const state_flags *flags, const VkImageViewCreateInfo *whole, texture_state *state)
{
    const VkImageViewType type = (VkImageViewType)given_or(flags->view_type, (int32_t)whole->viewType);
    const uint32_t levels = flags->unnormalized ? 1 : VK_REMAINING_MIP_LEVELS;
    state->view = (VkImageViewCreateInfo){
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .viewType = type,
        .format = (VkFormat)given_or(flags->format, (int32_t)aspect_format(flags->aspect, whole->format)),
        .components = flags->swizzle.given ? flags->swizzle.mapping : whole->components,
        .subresourceRange.aspectMask = (uint32_t)given_or(flags->aspect, (int32_t)whole->subresourceRange.aspectMask),
        .subresourceRange.baseMipLevel = flags->base_level,
        .subresourceRange.levelCount = flags->level_count ? flags->level_count : levels,
        .subresourceRange.baseArrayLayer = flags->base_layer,
        .subresourceRange.layerCount = flags->layer_count ? flags->layer_count : default_layer_count(type),
    };
    if (flags->view_min_lod != 0) {
        state->view_min_lod.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_MIN_LOD_CREATE_INFO_EXT;
        state->view_min_lod.minLod = flags->view_min_lod;
        state->view.pNext = &state->view_min_lod;
    }
    if (flags->decode_mode != NOT_GIVEN) {
        state->decode_mode = (VkImageViewASTCDecodeModeEXT){VK_STRUCTURE_TYPE_IMAGE_VIEW_ASTC_DECODE_MODE_EXT,
                                                            state->view.pNext, (VkFormat)flags->decode_mode};
        state->view.pNext = &state->decode_mode;
    }
}

static void fill_filters(const state_flags *flags, bool integer, VkSamplerCreateInfo *sampler)
{
    const int32_t filter = given_or(flags->filter, integer ? VK_FILTER_NEAREST : VK_FILTER_LINEAR);
    sampler->magFilter = (VkFilter)given_or(flags->mag_filter, filter);
    sampler->minFilter = (VkFilter)given_or(flags->min_filter, filter);
    const bool one_level = flags->unnormalized || sampler->minFilter == VK_FILTER_NEAREST;
    sampler->mipmapMode = (VkSamplerMipmapMode)given_or(flags->mipmap_mode, one_level ? VK_SAMPLER_MIPMAP_MODE_NEAREST
                                                                                      : VK_SAMPLER_MIPMAP_MODE_LINEAR);
    sampler->mipLodBias = flags->lod_bias;
    sampler->minLod = flags->min_lod;
    const float no_limit = flags->unnormalized ? 0 : VK_LOD_CLAMP_NONE;
    sampler->maxLod = isnan(flags->max_lod) ? no_limit : flags->max_lod;
    sampler->anisotropyEnable = isnan(flags->anisotropy) ? VK_FALSE : VK_TRUE;
    sampler->maxAnisotropy = sampler->anisotropyEnable ? flags->anisotropy : 1;
}

static void fill_address_modes(const state_flags *flags, bool clamped, VkSamplerCreateInfo *sampler)
{
    int32_t mode = clamped ? VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE : VK_SAMPLER_ADDRESS_MODE_REPEAT;
    if (has_border(flags))
        mode = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    mode = given_or(flags->address, mode);
    sampler->addressModeU = (VkSamplerAddressMode)given_or(flags->address_u, mode);
    sampler->addressModeV = (VkSamplerAddressMode)given_or(flags->address_v, mode);
    sampler->addressModeW = (VkSamplerAddressMode)given_or(flags->address_w, mode);
}

static VkBorderColor border_color(const border_flag *border, bool integer)
{
    if (border->name >= 0)
        return (VkBorderColor)border->name;
    if (border->custom.count)
        return integer ? VK_BORDER_COLOR_INT_CUSTOM_EXT : VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
    if (border->name == BORDER_OPAQUE_BLACK)
        return integer ? VK_BORDER_COLOR_INT_OPAQUE_BLACK : VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK;
    if (border->name == BORDER_OPAQUE_WHITE)
        return integer ? VK_BORDER_COLOR_INT_OPAQUE_WHITE : VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    return integer ? VK_BORDER_COLOR_INT_TRANSPARENT_BLACK : VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
}

static bool chain_custom_border(const state_flags *flags, texture_state *state)
{
    const number_list *numbers = &flags->border.custom;
    const bool integer = state->sampler.borderColor == VK_BORDER_COLOR_INT_CUSTOM_EXT;
    const value_type type = view_value_type(&state->view);
    const double low = type == VALUE_UINT ? 0 : INT32_MIN;
    const double high = type == VALUE_SINT ? INT32_MAX : UINT32_MAX;
    if (integer && !numbers_are_whole(numbers, low, high))
        return FAIL("--border: an integer colour needs whole numbers from %.0f to %.0f", low, high);

    VkSamplerCustomBorderColorCreateInfoEXT *custom = &state->custom_border;
    custom->sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT;
    if (!flags->border_formatless)
        custom->format = (VkFormat)given_or(flags->border_format, (int32_t)state->view.format);
    for (int i = 0; i < 4; i++) {
        if (integer)
            custom->customBorderColor.uint32[i] = (uint32_t)(int64_t)numbers->values[i];
        else
            custom->customBorderColor.float32[i] = (float)numbers->values[i];
    }
    custom->pNext = state->sampler.pNext;
    state->sampler.pNext = custom;
    return true;
}

static void chain_border_mapping(const state_flags *flags, texture_state *state)
{
    const bool srgb = format_info(state->view.format).numeric == TMU_NUMERIC_SRGB;
    state->border_mapping = (VkSamplerBorderColorComponentMappingCreateInfoEXT){
        .sType = VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT,
        .pNext = state->sampler.pNext,
        .components = flags->border_swizzle.given ? flags->border_swizzle.mapping : state->view.components,
        .srgb = (VkBool32)given_or(flags->border_srgb, srgb),
    };
    state->sampler.pNext = &state->border_mapping;
}

static bool asks_for_conversion(const state_flags *flags)
{
    return flags->ycbcr_model != NOT_GIVEN || flags->ycbcr_range != NOT_GIVEN || flags->chroma_x != NOT_GIVEN ||
           flags->chroma_y != NOT_GIVEN || flags->chroma_filter != NOT_GIVEN || flags->explicit_chroma;
}

/* A conversion takes over the view's swizzle. */
static void chain_conversion(const state_flags *flags, texture_state *state)
{
    const int32_t filter = flags->filter == VK_FILTER_NEAREST ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
    state->conversion = (VkSamplerYcbcrConversionCreateInfo){
        .sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
        .pNext = state->sampler.pNext,
        .format = state->view.format,
        .ycbcrModel =
            (VkSamplerYcbcrModelConversion)given_or(flags->ycbcr_model, VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709),
        .ycbcrRange = (VkSamplerYcbcrRange)given_or(flags->ycbcr_range, VK_SAMPLER_YCBCR_RANGE_ITU_NARROW),
        .components = state->view.components,
        .xChromaOffset = (VkChromaLocation)given_or(flags->chroma_x, VK_CHROMA_LOCATION_COSITED_EVEN),
        .yChromaOffset = (VkChromaLocation)given_or(flags->chroma_y, VK_CHROMA_LOCATION_MIDPOINT),
        .chromaFilter = (VkFilter)given_or(flags->chroma_filter, filter),
        .forceExplicitReconstruction = flags->explicit_chroma,
    };
    state->view.components = (VkComponentMapping){0};
    state->sampler.pNext = &state->conversion;
}

bool state_from_flags(const state_flags *flags, const VkImageViewCreateInfo *whole, texture_state *state)
{
    *state = (texture_state){.sampler.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    fill_view(flags, whole, state);

    const bool integer = view_value_type(&state->view) != VALUE_FLOAT;
    VkSamplerCreateInfo *sampler = &state->sampler;
    fill_filters(flags, integer, sampler);
    const bool converted = asks_for_conversion(flags) || (format_info(state->view.format).support & TMU_FORMAT_YCBCR);
    fill_address_modes(flags, converted || flags->unnormalized, sampler);
    sampler->flags = flags->non_seamless ? VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT : 0;
    sampler->compareEnable = flags->compare != NOT_GIVEN;
    sampler->compareOp = (VkCompareOp)given_or(flags->compare, VK_COMPARE_OP_NEVER);
    sampler->borderColor = border_color(&flags->border, integer);
    sampler->unnormalizedCoordinates = flags->unnormalized;

    if (flags->reduction != NOT_GIVEN) {
        state->reduction.sType = VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO;
        state->reduction.reductionMode = (VkSamplerReductionMode)flags->reduction;
        sampler->pNext = &state->reduction;
    }
    if (flags->cubic_weights != NOT_GIVEN) {
        state->cubic_weights =
            (VkSamplerCubicWeightsCreateInfoQCOM){VK_STRUCTURE_TYPE_SAMPLER_CUBIC_WEIGHTS_CREATE_INFO_QCOM,
                                                  sampler->pNext, (VkCubicFilterWeightsQCOM)flags->cubic_weights};
        sampler->pNext = &state->cubic_weights;
    }
    if (converted)
        chain_conversion(flags, state);
    if (flags->border_swizzle.given || flags->border_srgb != NOT_GIVEN)
        chain_border_mapping(flags, state);
    return flags->border.custom.count == 0 || chain_custom_border(flags, state);
}
