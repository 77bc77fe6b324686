/* The border colour: its valid-usage rules, and the texel that it stands for. */
#include "rules.h"
#include "support/chain.h"
#include "support/inputs.h"

#include <float.h>
#include <math.h>

#define SAMPLER_VUID(name) " (VUID-VkSamplerCreateInfo-" name ")"
#define CUSTOM_VUID(name) " (VUID-VkSamplerCustomBorderColorCreateInfoEXT-" name ")"

/* The finite values that a component holds. A double holds each 32-bit integer and float exactly. */
typedef struct value_range {
    double low, high;
    bool non_finite; /* it also holds infinity and NaN */
} value_range;

static uint32_t component_bits(const tmu_format *format, VkImageAspectFlags aspect, uint32_t component)
{
    if (aspect == VK_IMAGE_ASPECT_STENCIL_BIT)
        return component == 0 ? format->stencil.bits : 0;
    return format->components[component].bits;
}

static tmu_numeric numeric_of(const tmu_format *format, VkImageAspectFlags aspect)
{
    return aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? TMU_NUMERIC_UINT : format->numeric;
}

static double largest_float(uint32_t bits)
{
    switch (bits) {
    case 9:
        return 65408.0; /* a mantissa under a shared exponent */
    case 10:
        return 64512.0;
    case 11:
        return 65024.0;
    case 16:
        return 65504.0;
    default:
        return FLT_MAX;
    }
}

static value_range range_of(tmu_numeric numeric, uint32_t bits)
{
    const double codes = (double)(UINT64_C(1) << (bits < 32 ? bits : 32));
    switch (numeric) {
    case TMU_NUMERIC_SNORM:
        return (value_range){-1.0, 1.0, false};
    case TMU_NUMERIC_USCALED:
    case TMU_NUMERIC_UINT:
        return (value_range){0.0, codes - 1.0, false};
    case TMU_NUMERIC_SSCALED:
    case TMU_NUMERIC_SINT:
        return (value_range){-codes / 2.0, codes / 2.0 - 1.0, false};
    case TMU_NUMERIC_UFLOAT:
        return (value_range){0.0, largest_float(bits), bits != 9};
    case TMU_NUMERIC_SFLOAT:
        return (value_range){-largest_float(bits), largest_float(bits), true};
    default:
        return (value_range){0.0, 1.0, false};
    }
}

static bool in_range(value_range range, double value)
{
    if (fabs(value) <= DBL_MAX)
        return value >= range.low && value <= range.high;
    return range.non_finite && !(value < 0.0 && range.low == 0.0);
}

/* For a value that is out of range. NaN becomes 0. */
static double clamp_to_range(value_range range, double value)
{
    if (value < range.low)
        return range.low;
    return value > range.high ? range.high : 0.0;
}

/* One component as a number. The union does not say whether an integer is signed; the format that reads it does. */
static double border_component(const tmu_border *border, tmu_numeric reader, uint32_t component)
{
    if (border->custom && !border->integer)
        return border->custom->float32[component];
    if (border->custom && reader == TMU_NUMERIC_UINT)
        return border->custom->uint32[component];
    if (border->custom)
        return border->custom->int32[component];
    /* The standard colours come in pairs of float and integer: transparent black, opaque black, opaque white. */
    return border->color >= (component == 3 ? VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK : VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE);
}

static VkResult check_stated_format(const tmu_border *border)
{
    const tmu_format *format = border->format;
    VkImageAspectFlags aspect = border->integer ? VK_IMAGE_ASPECT_STENCIL_BIT : VK_IMAGE_ASPECT_DEPTH_BIT;
    if (format->aspects == VK_IMAGE_ASPECT_COLOR_BIT) {
        aspect = VK_IMAGE_ASPECT_COLOR_BIT;
        if (tmu_format_is_integer(format, aspect) != border->integer)
            return TMU_INVALID("sampler borderColor is %s_CUSTOM, but the custom colour's format is %s; use "
                               "VK_BORDER_COLOR_%s_CUSTOM_EXT" CUSTOM_VUID("format-07605"),
                               border->integer ? "INT" : "FLOAT", format->name, border->integer ? "FLOAT" : "INT");
    }
    const tmu_numeric numeric = numeric_of(format, aspect);
    for (uint32_t i = 0; i < 4; i++) {
        const uint32_t bits = component_bits(format, aspect, i);
        const value_range range = range_of(numeric, bits);
        const double value = border_component(border, numeric, i);
        if (bits && !in_range(range, value))
            return TMU_INVALID(
                "customBorderColor[%u] is %.10g, which %s cannot hold; keep it between %.10g and %.10g" SAMPLER_VUID(
                    "borderColor-04442"),
                i, value, format->name, range.low, range.high);
    }
    return VK_SUCCESS;
}

static VkResult set_custom(tmu_border *border, const tmu_device *device, const void *chain)
{
    if (!device->features.customBorderColors)
        return TMU_LACKS(
            "sampler borderColor is custom, but the device lacks customBorderColors "
            "(VK_EXT_custom_border_color); use a standard border colour" SAMPLER_VUID("customBorderColors-04085"));
    const void *found = NULL;
    TMU_TRY(tmu_chain_find_unique(chain, VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
                                  "VkSamplerCreateInfo", &found));
    const VkSamplerCustomBorderColorCreateInfoEXT *info = found;
    if (!info)
        return TMU_INVALID("sampler borderColor is custom, but no colour is given; chain a "
                           "VkSamplerCustomBorderColorCreateInfoEXT" SAMPLER_VUID("borderColor-04011"));
    border->custom = &info->customBorderColor;
    border->integer = border->color == VK_BORDER_COLOR_INT_CUSTOM_EXT;

    if (info->format == VK_FORMAT_UNDEFINED) {
        if (!device->features.customBorderColorWithoutFormat)
            return TMU_LACKS("the custom border colour's format is VK_FORMAT_UNDEFINED, but the device lacks "
                             "customBorderColorWithoutFormat; state the view's format" CUSTOM_VUID("format-04014"));
        return VK_SUCCESS;
    }
    border->format = tmu_format_find(info->format);
    if (!border->format)
        return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED,
                        "the custom border colour's format is %d, which tmu lacks; "
                        "state the view's format" CUSTOM_VUID("format-parameter"),
                        (int)info->format);
    return check_stated_format(border);
}

static VkResult set_standard(tmu_border *border, const VkSamplerCreateInfo *info)
{
    if ((uint32_t)border->color <= VK_BORDER_COLOR_INT_OPAQUE_WHITE) {
        border->integer = (uint32_t)border->color % 2 != 0;
        return VK_SUCCESS;
    }
    const VkSamplerAddressMode mode = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    if (info->addressModeU == mode || info->addressModeV == mode || info->addressModeW == mode)
        TMU_TRY(tmu_check_value(TMU_IN_BORDER_COLOR, (int32_t)border->color, "sampler borderColor",
                                "VUID-VkSamplerCreateInfo-addressModeU-01078"));
    border->color = VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
    return VK_SUCCESS;
}

static VkResult set_mapping(tmu_border *border, const tmu_device *device, const void *chain)
{
    const void *found = NULL;
    TMU_TRY(tmu_chain_find_unique(chain, VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT,
                                  "VkSamplerCreateInfo", &found));
    const VkSamplerBorderColorComponentMappingCreateInfoEXT *info = found;
    if (!info)
        return VK_SUCCESS;
    if (!device->features.borderColorSwizzle)
        return TMU_LACKS(
            "sampler pNext holds a VkSamplerBorderColorComponentMappingCreateInfoEXT, but the device lacks "
            "borderColorSwizzle (VK_EXT_border_color_swizzle); leave the struct out "
            "(VUID-VkSamplerBorderColorComponentMappingCreateInfoEXT-borderColorSwizzle-06437)");
    border->mapped = true;
    border->mapped_srgb = info->srgb;
    return tmu_swizzle_init(border->mapped_swizzle, &info->components, "border mapping");
}

VkResult tmu_border_init(tmu_border *border, const tmu_device *device, const VkSamplerCreateInfo *info)
{
    *border = (tmu_border){.color = info ? info->borderColor : VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK};
    if (!info)
        return VK_SUCCESS;
    const bool custom =
        border->color == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT || border->color == VK_BORDER_COLOR_INT_CUSTOM_EXT;
    TMU_TRY(custom ? set_custom(border, device, info->pNext) : set_standard(border, info));
    return set_mapping(border, device, info->pNext);
}

bool tmu_border_has_quirk(const tmu_border *border, const tmu_view *view, const tmu_device *device)
{
    const VkFormat format = view->format->format;
    return !device->properties.rgba4OpaqueBlackSwizzled && tmu_border_is_opaque_black(border) &&
           (format == VK_FORMAT_R4G4B4A4_UNORM_PACK16 || format == VK_FORMAT_B4G4R4A4_UNORM_PACK16);
}

static void store_component(VkClearColorValue *color, tmu_numeric numeric, uint32_t component, double value)
{
    if (numeric == TMU_NUMERIC_UINT)
        color->uint32[component] = (uint32_t)value;
    else if (numeric == TMU_NUMERIC_SINT)
        color->int32[component] = (int32_t)value;
    else
        color->float32[component] = (float)value;
}

bool tmu_border_resolve(const tmu_border *border, const tmu_view *view, const tmu_device *device,
                        VkClearColorValue *color)
{
    const tmu_numeric numeric = numeric_of(view->format, view->aspect);
    const bool integer = tmu_format_is_integer(view->format, view->aspect);
    bool clamped = false;
    for (uint32_t i = 0; i < 4; i++) {
        const uint32_t bits = component_bits(view->format, view->aspect, i);
        double value = bits ? border_component(border, numeric, i) : (double)(i == 3);
        /* A colour that states another format stays as it is, as far as the result's 32 bits can hold it. */
        const value_range range =
            border->format ? range_of(integer ? numeric : TMU_NUMERIC_SFLOAT, 32) : range_of(numeric, bits);
        if (bits && border->custom && !in_range(range, value)) {
            value = clamp_to_range(range, value);
            clamped = true;
        }
        store_component(color, numeric, i, value);
    }
    if (tmu_border_has_quirk(border, view, device)) {
        /* Opaque black, with alpha and the format's first channel swapped. */
        color->float32[view->format->format == VK_FORMAT_R4G4B4A4_UNORM_PACK16 ? 0 : 2] = 1.0f;
        color->float32[3] = 0.0f;
    }
    return clamped;
}
