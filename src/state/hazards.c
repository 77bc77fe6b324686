/* Hazards: valid states whose result the specification leaves undefined. */
#include "rules.h"

#include <string.h>

/* Each is "cause; cure". */
static const struct {
    tmu_hazard hazard;
    const char *text;
} hazard_texts[] = {
    {TMU_HAZARD_BORDER_SWIZZLE,
     "An opaque black or custom border under a swizzle is undefined unless borderColorSwizzle is on, together with "
     "borderColorSwizzleFromImage or a VkSamplerBorderColorComponentMappingCreateInfoEXT; chain that struct where the "
     "device has borderColorSwizzle, or else use the identity swizzle, transparent black or opaque white."},
    {TMU_HAZARD_MAPPING_COMPONENTS, "The components of VkSamplerBorderColorComponentMappingCreateInfoEXT are not the "
                                    "view's; give both the same swizzle."},
    {TMU_HAZARD_MAPPING_SRGB,
     "The srgb of VkSamplerBorderColorComponentMappingCreateInfoEXT does not match the view's format; set it for an "
     "sRGB view, and for no other."},
    {TMU_HAZARD_BORDER_TYPE,
     "The border colour's type is not the view's; use a VK_BORDER_COLOR_INT_ colour for integers and stencil, and a "
     "VK_BORDER_COLOR_FLOAT_ one for all else."},
    {TMU_HAZARD_BORDER_FORMAT,
     "The custom border colour states a format that is not the view's; state the view's format."},
    {TMU_HAZARD_BORDER_RANGE,
     "The custom border colour lies outside what the view's format can hold; clamp it to that range, as tmu does."},
    {TMU_HAZARD_BORDER_FORMATLESS,
     "A custom border colour without a format may come from green on stencil, and is undefined on B4G4R4A4, B5G6R5, "
     "B5G5R5A1 and A1B5G5R5 views (VUID-VkSamplerCustomBorderColorCreateInfoEXT-format-04015); state the view's "
     "format."},
    {TMU_HAZARD_RGBA4_OPAQUE_BLACK,
     "Without rgba4OpaqueBlackSwizzled (VK_KHR_maintenance10), opaque black may come back as transparent red on "
     "R4G4B4A4 "
     "and as transparent blue on B4G4R4A4; use a custom border colour of (0, 0, 0, 1), or another format."},
    {TMU_HAZARD_DEPTH_SWIZZLE_ONE,
     "Without depthStencilSwizzleOneSupport (VK_KHR_maintenance5), a swizzle to ONE is undefined on depth and stencil; "
     "supply the 1 in the shader."},
    {TMU_HAZARD_MINMAX_SWIZZLE,
     "Without filterMinmaxImageComponentMapping, a min or max filter is defined only for red, and only where red is "
     "not swizzled; use a format with red alone and the identity swizzle."},
};

const char *tmu_hazard_text(uint32_t hazard)
{
    for (size_t i = 0; i < sizeof hazard_texts / sizeof hazard_texts[0]; i++)
        if (hazard_texts[i].hazard == hazard)
            return hazard_texts[i].text;
    return NULL;
}

/* How many address modes the view uses. A seamless cube continues on the next face, and uses none. */
static uint32_t addressed_axes(const tmu_state *state)
{
    const VkImageViewType type = state->view.type;
    if (tmu_view_is_cube(&state->view) && !state->sampler.non_seamless)
        return 0;
    if (type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_1D_ARRAY)
        return 1;
    return type == VK_IMAGE_VIEW_TYPE_3D ? 3 : 2;
}

static bool reaches_border(const tmu_state *state)
{
    for (uint32_t axis = 0; axis < addressed_axes(state); axis++)
        if (state->sampler.address_modes[axis] == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER)
            return true;
    return false;
}

static bool needs_border_format(const tmu_view *view, const tmu_border *border)
{
    const VkFormat format = view->format->format;
    if (view->aspect == VK_IMAGE_ASPECT_STENCIL_BIT)
        return border->integer && border->custom->uint32[0] != border->custom->uint32[1];
    return format == VK_FORMAT_B4G4R4A4_UNORM_PACK16 || format == VK_FORMAT_B5G6R5_UNORM_PACK16 ||
           format == VK_FORMAT_B5G5R5A1_UNORM_PACK16 || format == VK_FORMAT_A1B5G5R5_UNORM_PACK16_KHR;
}

static uint32_t when(bool condition, tmu_hazard hazard)
{
    return condition ? (uint32_t)hazard : 0;
}

static uint32_t swizzle_hazards(const tmu_view *view, const tmu_border *border, const tmu_features *features)
{
    const bool at_risk =
        (border->custom || tmu_border_is_opaque_black(border)) && !tmu_swizzle_is_identity(view->swizzle);
    const bool swizzle_known =
        features->borderColorSwizzle && (features->borderColorSwizzleFromImage || border->mapped);
    const bool srgb = view->format->numeric == TMU_NUMERIC_SRGB;
    return when(at_risk && !swizzle_known, TMU_HAZARD_BORDER_SWIZZLE) |
           when(border->mapped && memcmp(border->mapped_swizzle, view->swizzle, sizeof view->swizzle) != 0,
                TMU_HAZARD_MAPPING_COMPONENTS) |
           when(border->mapped && border->mapped_srgb != srgb, TMU_HAZARD_MAPPING_SRGB);
}

static uint32_t format_hazards(const tmu_view *view, const tmu_border *border, bool clamped)
{
    const bool formatless = border->custom && !border->format;
    return when(border->integer != tmu_format_is_integer(view->format, view->aspect), TMU_HAZARD_BORDER_TYPE) |
           when(border->format && border->format != view->format, TMU_HAZARD_BORDER_FORMAT) |
           when(formatless && clamped, TMU_HAZARD_BORDER_RANGE) |
           when(formatless && needs_border_format(view, border), TMU_HAZARD_BORDER_FORMATLESS);
}

static uint32_t border_hazards(const tmu_view *view, const tmu_border *border, bool clamped, const tmu_device *device)
{
    return swizzle_hazards(view, border, &device->features) | format_hazards(view, border, clamped) |
           when(tmu_border_has_quirk(border, view, device), TMU_HAZARD_RGBA4_OPAQUE_BLACK);
}

/* Whether the result's red is the texel's, and nothing else of the texel could be read. */
static bool gives_red_alone(const tmu_view *view)
{
    for (uint32_t i = 1; i < 4; i++)
        if (view->format->components[i].bits || view->swizzle[i] == VK_COMPONENT_SWIZZLE_R)
            return false;
    return view->swizzle[0] == VK_COMPONENT_SWIZZLE_R;
}

static uint32_t texel_hazards(const tmu_state *state, const tmu_properties *properties)
{
    const tmu_view *view = &state->view;
    bool has_one = false;
    for (uint32_t i = 0; i < 4; i++)
        has_one |= view->swizzle[i] == VK_COMPONENT_SWIZZLE_ONE;
    const bool depth_one = has_one && view->aspect != VK_IMAGE_ASPECT_COLOR_BIT;
    const bool minmax_mapped =
        state->sampler.reduction != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE && !gives_red_alone(view);
    return when(depth_one && !properties->depthStencilSwizzleOneSupport, TMU_HAZARD_DEPTH_SWIZZLE_ONE) |
           when(minmax_mapped && !properties->filterMinmaxImageComponentMapping, TMU_HAZARD_MINMAX_SWIZZLE);
}

uint32_t tmu_state_hazards(const tmu_state *state, const tmu_border *border, bool clamped, const tmu_device *device)
{
    return texel_hazards(state, &device->properties) |
           (reaches_border(state) ? border_hazards(&state->view, border, clamped, device) : 0);
}
