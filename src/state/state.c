/* A view and a sampler together: the rules that Vulkan checks only when a draw pairs them. */
#include "rules.h"

#define DRAW_VUID(name) " (VUID-vkCmdDraw-" name ")"

static const char *aspect_prefix(const tmu_view *view)
{
    return view->aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? "the stencil of " : "";
}

static bool has_filter(const tmu_sampler *sampler, VkFilter filter)
{
    return sampler->mag_filter == filter || sampler->min_filter == filter;
}

static VkResult refuse_filter(const tmu_view *view, const char *cause, const char *vuid)
{
    return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED,
                    "sampler %s, but the view reads %s%s, and integers cannot be filtered; use NEAREST for "
                    "magFilter, minFilter and mipmapMode%s",
                    cause, aspect_prefix(view), view->format->name, vuid);
}

static VkResult check_integer_filter(const tmu_view *view, const tmu_sampler *sampler)
{
    const bool average = sampler->reduction == VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE;
    if (has_filter(sampler, VK_FILTER_LINEAR))
        return refuse_filter(view, "magFilter or minFilter is LINEAR",
                             average ? DRAW_VUID("magFilter-04553") : DRAW_VUID("magFilter-09598"));
    if (has_filter(sampler, VK_FILTER_CUBIC_EXT))
        return refuse_filter(view, "magFilter or minFilter is CUBIC", DRAW_VUID("None-02692"));
    if (sampler->mipmap_mode == VK_SAMPLER_MIPMAP_MODE_LINEAR)
        return refuse_filter(view, "mipmapMode is LINEAR",
                             average ? DRAW_VUID("mipmapMode-04770") : DRAW_VUID("mipmapMode-09599"));
    return VK_SUCCESS;
}

static VkResult check_unnormalized_view(const tmu_view *view)
{
    if (view->type != VK_IMAGE_VIEW_TYPE_1D && view->type != VK_IMAGE_VIEW_TYPE_2D)
        return TMU_INVALID(
            "sampler unnormalizedCoordinates is on, but viewType is %s; use a 1D or 2D view" DRAW_VUID("None-08609"),
            tmu_view_type_name(view->type));
    if (view->levels != 1)
        return TMU_INVALID("sampler unnormalizedCoordinates is on, but the view has %u mip levels; set its levelCount "
                           "to 1" DRAW_VUID("unnormalizedCoordinates-09635"),
                           view->levels);
    return VK_SUCCESS;
}

static VkResult check_pair(const tmu_view *view, const tmu_sampler *sampler)
{
    if (sampler->compare &&
        (view->aspect == VK_IMAGE_ASPECT_STENCIL_BIT || !(tmu_format_supports(view->format) & TMU_FORMAT_COMPARE)))
        return TMU_FAIL(
            VK_ERROR_FORMAT_NOT_SUPPORTED,
            "sampler compareEnable is on, but the view reads %s%s, which is no depth; view a depth aspect "
            "or a format with red alone that is no integer, or turn the compare off" DRAW_VUID("None-06479"),
            aspect_prefix(view), view->format->name);
    if (tmu_format_is_integer(view->format, view->aspect))
        TMU_TRY(check_integer_filter(view, sampler));
    return sampler->unnormalized ? check_unnormalized_view(view) : VK_SUCCESS;
}

VkResult tmu_state_init(tmu_state *state, const tmu_image *image, const VkImageViewCreateInfo *view,
                        const VkSamplerCreateInfo *sampler)
{
    tmu_border border;
    TMU_TRY(tmu_view_init(&state->view, image, view));
    TMU_TRY(tmu_sampler_init(&state->sampler, image->device, sampler));
    TMU_TRY(tmu_border_init(&border, image->device, sampler));
    TMU_TRY(tmu_ycbcr_init(state, image->device, view, sampler));
    if (sampler)
        TMU_TRY(check_pair(&state->view, &state->sampler));

    const bool clamped = tmu_border_resolve(&border, &state->view, image->device, &state->border);
    state->hazards = tmu_state_hazards(state, &border, clamped, image->device);
    return VK_SUCCESS;
}
