/* The valid-usage rules of a Y'CbCr conversion: alone, and with its sampler and view. */
#include "rules.h"
#include "support/chain.h"

#include <string.h>

#define VUID(name) " (VUID-VkSamplerYcbcrConversionCreateInfo-" name ")"
#define ADVICE "chain the VkSamplerYcbcrConversionCreateInfo itself to the sampler"

typedef VkSamplerYcbcrConversionCreateInfo conversion_info;

static const conversion_info implied_conversion = {
    .ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709,
    .ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_NARROW,
    .xChromaOffset = VK_CHROMA_LOCATION_COSITED_EVEN,
    .yChromaOffset = VK_CHROMA_LOCATION_MIDPOINT,
    .chromaFilter = VK_FILTER_LINEAR,
};

static VkResult read_conversion(tmu_ycbcr *ycbcr, const conversion_info *info)
{
    const struct {
        const char *field, *type;
        uint32_t value, last;
    } enums[] = {
        {"ycbcrModel", "VkSamplerYcbcrModelConversion", info->ycbcrModel, VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_2020},
        {"ycbcrRange", "VkSamplerYcbcrRange", info->ycbcrRange, VK_SAMPLER_YCBCR_RANGE_ITU_NARROW},
        {"xChromaOffset", "VkChromaLocation", info->xChromaOffset, VK_CHROMA_LOCATION_MIDPOINT},
        {"yChromaOffset", "VkChromaLocation", info->yChromaOffset, VK_CHROMA_LOCATION_MIDPOINT},
        {"chromaFilter", "VkFilter", info->chromaFilter,
         info->chromaFilter == VK_FILTER_CUBIC_EXT ? VK_FILTER_CUBIC_EXT : VK_FILTER_LINEAR},
    };
    for (size_t i = 0; i < sizeof enums / sizeof enums[0]; i++)
        if (enums[i].value > enums[i].last)
            return TMU_INVALID("conversion %s is %d, which is no %s" VUID("%s-parameter"), enums[i].field,
                               (int)enums[i].value, enums[i].type, enums[i].field);
    *ycbcr = (tmu_ycbcr){.enabled = true,
                         .model = info->ycbcrModel,
                         .range = info->ycbcrRange,
                         .locations = {info->xChromaOffset, info->yChromaOffset},
                         .chroma_filter = info->chromaFilter,
                         .explicit_reconstruction = info->forceExplicitReconstruction};
    return tmu_swizzle_init(ycbcr->swizzle, &info->components, "conversion");
}

static VkResult check_format(VkFormat given, const tmu_format *view)
{
    const tmu_format *const format = tmu_format_find(given);
    if (given == VK_FORMAT_UNDEFINED || (format && format->numeric != TMU_NUMERIC_UNORM))
        return TMU_INVALID("conversion format is %s, but must be a UNORM format: the view's" VUID("format-04061"),
                           format ? format->name : "VK_FORMAT_UNDEFINED");
    if (!format || format != view)
        return TMU_INVALID("conversion format is %s, but the view's is %s; use the same in both "
                           "(VUID-VkImageViewCreateInfo-pNext-06658)",
                           format ? format->name : "one that tmu lacks", view->name);
    if (view->decode || view->aspects != VK_IMAGE_ASPECT_COLOR_BIT)
        return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED,
                        "conversion format is %s, but only uncompressed colour can be converted" VUID("format-01650"),
                        view->name);
    return VK_SUCCESS;
}

static bool is_constant(VkComponentSwizzle swizzle)
{
    return swizzle == VK_COMPONENT_SWIZZLE_ZERO || swizzle == VK_COMPONENT_SWIZZLE_ONE;
}

static VkResult check_subsampled_swizzle(const VkComponentSwizzle swizzle[4], const tmu_format *format)
{
    const bool own_red = swizzle[0] == VK_COMPONENT_SWIZZLE_R, own_blue = swizzle[2] == VK_COMPONENT_SWIZZLE_B;
    const struct {
        bool allowed;
        const char *cure;
    } rules[] = {
        {swizzle[1] == VK_COMPONENT_SWIZZLE_G, "g must be the identity" VUID("components-02581")},
        {swizzle[3] == VK_COMPONENT_SWIZZLE_A || is_constant(swizzle[3]),
         "a must be the identity, ONE or ZERO" VUID("components-02582")},
        {own_red || swizzle[0] == VK_COMPONENT_SWIZZLE_B, "r must be the identity or B" VUID("components-02583")},
        {own_blue || swizzle[2] == VK_COMPONENT_SWIZZLE_R, "b must be the identity or R" VUID("components-02584")},
        {own_red == own_blue, "r and b must both be the identity, or change places" VUID("components-02585")},
    };
    for (size_t i = 0; i < sizeof rules / sizeof rules[0]; i++)
        if (!rules[i].allowed)
            return TMU_INVALID("%s has subsampled chroma, so conversion components.%s", format->name, rules[i].cure);
    return VK_SUCCESS;
}

static VkResult check_components(const tmu_ycbcr *ycbcr, const tmu_format *format)
{
    if (format->chroma_shift[0])
        return check_subsampled_swizzle(ycbcr->swizzle, format);
    for (size_t c = 0; c < 3; c++) {
        const VkComponentSwizzle from = ycbcr->swizzle[c];
        const uint32_t bits = is_constant(from) ? 0 : format->components[from - VK_COMPONENT_SWIZZLE_R].bits;
        if (!bits && ycbcr->model != VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY)
            return TMU_INVALID("conversion components.%c names no component of %s, which only the ycbcrModel "
                               "RGB_IDENTITY allows" VUID("ycbcrModel-01655"),
                               "rgb"[c], format -> name);
        if (bits && bits < 8 && ycbcr->range == VK_SAMPLER_YCBCR_RANGE_ITU_NARROW)
            return TMU_INVALID("conversion ycbcrRange is ITU_NARROW, which needs 8 bits, but components.%c has %u in "
                               "%s; use ITU_FULL" VUID("ycbcrRange-02748"),
                               "rgb"[c], bits, format -> name);
    }
    return VK_SUCCESS;
}

static VkResult check_sampler(const tmu_sampler *sampler, const VkSamplerCreateInfo *info)
{
    const VkSamplerAddressMode *const modes = sampler->address_modes, edge = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    const struct {
        bool broken;
        const char *cure;
    } rules[] = {
        {modes[0] != edge || modes[1] != edge || modes[2] != edge,
         "addressModeU, addressModeV and addressModeW must be CLAMP_TO_EDGE "
         "(VUID-VkSamplerCreateInfo-addressModeU-01646)"},
        {info->anisotropyEnable, "anisotropyEnable must be off (VUID-VkSamplerCreateInfo-addressModeU-01646)"},
        {sampler->unnormalized, "unnormalizedCoordinates must be off (VUID-VkSamplerCreateInfo-addressModeU-01646)"},
        {sampler->reduction != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE || sampler->range_clamp,
         "reductionMode must be WEIGHTED_AVERAGE (VUID-VkSamplerCreateInfo-None-01647)"},
        {sampler->compare, "compareEnable must be off (VUID-vkCmdDraw-None-06479)"},
    };
    for (size_t i = 0; i < sizeof rules / sizeof rules[0]; i++)
        if (rules[i].broken)
            return TMU_INVALID("sampler has a Y'CbCr conversion; %s", rules[i].cure);
    return VK_SUCCESS;
}

/* The specification gives no formula for chroma across a cube's edge, nor for a cubic filter that is explicit. */
static VkResult check_view(const tmu_ycbcr *ycbcr, const tmu_view *view)
{
    if (!tmu_swizzle_is_identity(view->swizzle))
        return TMU_INVALID("view components are not the identity, but there is a Y'CbCr conversion; swizzle in the "
                           "conversion's components (VUID-VkImageViewCreateInfo-pNext-01970)");
    if (view->format->chroma_shift[0] && tmu_view_is_cube(view))
        return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED, "viewType is %s, but %s has subsampled chroma; use 2D_ARRAY",
                        tmu_view_type_name(view->type), view->format->name);
    if (view->format->chroma_shift[0] && ycbcr->explicit_reconstruction && ycbcr->chroma_filter == VK_FILTER_CUBIC_EXT)
        return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED, "conversion chromaFilter is CUBIC, but explicit reconstruction "
                                                       "is NEAREST or LINEAR; turn forceExplicitReconstruction off");
    return VK_SUCCESS;
}

static bool same_conversion(const tmu_ycbcr *a, const tmu_ycbcr *b)
{
    return a->model == b->model && a->range == b->range && a->chroma_filter == b->chroma_filter &&
           a->explicit_reconstruction == b->explicit_reconstruction &&
           memcmp(a->swizzle, b->swizzle, sizeof a->swizzle) == 0 &&
           memcmp(a->locations, b->locations, sizeof a->locations) == 0;
}

/* The view needs no conversion, but one that it has may not be passed over. */
static VkResult check_view_chain(const tmu_state *state, const void *chain)
{
    const conversion_info *const info = tmu_chain_find(chain, VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO);
    const bool given = state->ycbcr.enabled && !state->sampler.implied;
    if (!info && !given && tmu_chain_find(chain, VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO))
        return TMU_LACKS("view pNext holds a VkSamplerYcbcrConversionInfo, but tmu has no Y'CbCr handles; " ADVICE);
    if (!info)
        return VK_SUCCESS;
    tmu_ycbcr own;
    TMU_TRY(read_conversion(&own, info));
    if (!state->ycbcr.enabled || !same_conversion(&own, &state->ycbcr))
        return TMU_INVALID("view pNext holds a conversion that is not the sampler's; " ADVICE
                           " (VUID-RuntimeSpirv-OpTypeSampledImage-12208)");
    return check_format(info->format, state->view.format);
}

static VkResult enable(tmu_state *state, const tmu_device *device, const conversion_info *info)
{
    if (!device->features.samplerYcbcrConversion)
        return TMU_LACKS("the texture needs a Y'CbCr conversion, but the device lacks samplerYcbcrConversion; sample "
                         "a view of each plane (VUID-vkCreateSamplerYcbcrConversion-None-01648)");
    TMU_TRY(read_conversion(&state->ycbcr, info));
    if (info != &implied_conversion)
        TMU_TRY(check_format(info->format, state->view.format));
    TMU_TRY(check_components(&state->ycbcr, state->view.format));
    return check_view(&state->ycbcr, &state->view);
}

VkResult tmu_ycbcr_init(tmu_state *state, const tmu_device *device, const VkImageViewCreateInfo *view,
                        const VkSamplerCreateInfo *sampler)
{
    const void *const chain = sampler ? sampler->pNext : NULL, *found = NULL;
    const bool needed = tmu_needs_conversion(device, state->view.format);
    const conversion_info *const of_view =
        view && view->pNext ? tmu_chain_find(view->pNext, VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO)
                            : NULL;
    state->ycbcr.enabled = false;
    if (chain)
        TMU_TRY(tmu_chain_find_unique(chain, VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
                                      "VkSamplerCreateInfo", &found));
    if (sampler && found) {
        TMU_TRY(enable(state, device, found));
        TMU_TRY(check_sampler(&state->sampler, sampler));
    } else if (chain && tmu_chain_find(chain, VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO)) {
        return TMU_LACKS("sampler pNext holds a VkSamplerYcbcrConversionInfo, but tmu has no Y'CbCr handles; " ADVICE);
    } else if (needed && sampler) {
        return TMU_INVALID("view format is %s, which needs a Y'CbCr conversion; " ADVICE
                           ", or pass no sampler (VUID-VkImageViewCreateInfo-format-06415)",
                           state->view.format->name);
    } else if (needed || (!sampler && of_view)) {
        TMU_TRY(enable(state, device, of_view ? of_view : &implied_conversion));
        for (size_t axis = 0; axis < 3; axis++)
            state->sampler.address_modes[axis] = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    }
    return view && view->pNext ? check_view_chain(state, view->pNext) : VK_SUCCESS;
}
