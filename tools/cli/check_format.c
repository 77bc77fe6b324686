/* The rules that depend on what a GPU does with one format. A device can do all that tmu can; its report knows better.
 */
#include <stdio.h>

#include "cli/check_verdict.h"

#define DRAW_VUID(name) " (VUID-vkCmdDraw-" name ")"

typedef struct inquiry {
    verdict *verdict;
    const gpu_report *report;
    const texture_state *state;
    VkFormatFeatureFlags2 features;
    bool listed; /* else the report says nothing of the format's features */
} inquiry;

/* Adds the finding "`before` FORMAT`after`". */
static void find(const inquiry *self, outcome result, const char *before, const char *after)
{
    char message[FINDING_TEXT_SIZE];
    (void)snprintf(message, sizeof message, "%s %s%s", before, tmu_format_name(self->state->view.format), after);
    verdict_add(self->verdict, result, message);
}

static bool lacks(const inquiry *self, VkFormatFeatureFlags2 feature)
{
    return self->listed && !(self->features & feature);
}

/* Some reports leave a bit out everywhere, as those of vulkan.gpuinfo.org do with min/max and depth comparison. */
static bool ever_lists(const gpu_report *report, VkFormatFeatureFlags2 feature)
{
    for (size_t i = 0; i < GPU_REPORT_FORMATS; i++)
        if (report->formats[i] & feature)
            return true;
    return false;
}

static bool has_filter(const inquiry *self, VkFilter filter)
{
    return self->state->sampler.magFilter == filter || self->state->sampler.minFilter == filter;
}

static void check_cubic(const inquiry *self)
{
    const gpu_report *report = self->report;
    const VkImageViewType type = self->state->view.viewType;
    if (!report->filter_cubic && !report->filter_cubic_flat)
        verdict_add(self->verdict, OUTCOME_INVALID,
                    "the filter is CUBIC, but the device lacks VK_EXT_filter_cubic; use a LINEAR filter" DRAW_VUID(
                        "None-02692"));
    else if (!report->filter_cubic && (type == VK_IMAGE_VIEW_TYPE_3D || is_cube_view(type)))
        verdict_add(self->verdict, OUTCOME_INVALID,
                    "the filter is CUBIC on a 3D or cube view, but the device lacks VK_EXT_filter_cubic; use a LINEAR "
                    "filter" DRAW_VUID("None-02693"));
    else if (lacks(self, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_CUBIC_BIT_EXT))
        find(self, OUTCOME_INVALID, "the GPU has no CUBIC filter for", "; use a LINEAR filter" DRAW_VUID("None-02692"));
}

/* Those to which filterMinmaxSingleComponentFormats gives min and max filters. */
static bool is_single_component(VkFormat format)
{
    return format == VK_FORMAT_R8_UNORM || format == VK_FORMAT_R8_SNORM || format == VK_FORMAT_R16_UNORM ||
           format == VK_FORMAT_R16_SNORM || format == VK_FORMAT_R16_SFLOAT || format == VK_FORMAT_R32_SFLOAT ||
           (format_info(format).aspects & VK_IMAGE_ASPECT_DEPTH_BIT);
}

static void check_minmax(const inquiry *self, bool within_level)
{
    const VkFormatFeatureFlags2 bit = VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_MINMAX_BIT;
    if (!lacks(self, bit))
        return;
    if (ever_lists(self->report, bit))
        find(self, OUTCOME_INVALID, "the GPU has no min or max filter for",
             within_level ? "; gather the texels and reduce them in the shader" DRAW_VUID("magFilter-09598")
                          : "; use NEAREST for mipmapMode" DRAW_VUID("mipmapMode-09599"));
    else if (!self->report->properties.vulkan12.filterMinmaxSingleComponentFormats ||
             !is_single_component(self->state->view.format))
        find(self, OUTCOME_UNKNOWN, "the report lists min and max filters for no format, so they are unknown for",
             within_level ? "; check a report from vulkaninfo --json" DRAW_VUID("magFilter-09598")
                          : "; check a report from vulkaninfo --json" DRAW_VUID("mipmapMode-09599"));
}

static void check_linear(const inquiry *self)
{
    const VkSamplerReductionMode reduction = self->state->reduction.reductionMode;
    const bool within_level = has_filter(self, VK_FILTER_LINEAR);
    if (!within_level && self->state->sampler.mipmapMode != VK_SAMPLER_MIPMAP_MODE_LINEAR)
        return;
    if (reduction == VK_SAMPLER_REDUCTION_MODE_MIN || reduction == VK_SAMPLER_REDUCTION_MODE_MAX)
        check_minmax(self, within_level);
    else if (lacks(self, VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT))
        find(self, OUTCOME_INVALID, "the GPU cannot filter",
             within_level ? "; use NEAREST for magFilter, minFilter and mipmapMode" DRAW_VUID("magFilter-04553")
                          : "; use NEAREST for magFilter, minFilter and mipmapMode" DRAW_VUID("mipmapMode-04770"));
}

/* Depth can always be compared; a colour only where the format has the bit. */
static void check_compare(const inquiry *self)
{
    const VkFormatFeatureFlags2 bit = VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_DEPTH_COMPARISON_BIT;
    if (self->state->view.subresourceRange.aspectMask == VK_IMAGE_ASPECT_DEPTH_BIT || (self->features & bit))
        return;
    if (self->report->feature_flags2 && !ever_lists(self->report, bit))
        find(self, OUTCOME_UNKNOWN, "the report lists depth comparison for no format, so it is unknown for",
             "; use a depth format" DRAW_VUID("None-06479"));
    else
        find(self, OUTCOME_INVALID, "the GPU cannot compare", "; use a depth format" DRAW_VUID("None-06479"));
}

void verdict_add_format_findings(verdict *result, const gpu_report *report, const texture_state *state)
{
    const VkFormat format = state->view.format;
    const bool listed = report->lists_formats && (uint32_t)format < GPU_REPORT_FORMATS;
    const inquiry self = {result, report, state, listed ? report->formats[format] : 0, listed};
    if (lacks(&self, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT)) {
        const char *missing = gpu_report_missing_compression(report, format);
        find(&self, OUTCOME_INVALID, "the GPU cannot sample",
             "; use another format (VUID-VkImageViewCreateInfo-usage-02274)");
        (void)snprintf(result->findings[result->finding_count - 1].missing, FEATURE_NAME_SIZE, "%s",
                       missing ? missing : "");
        return;
    }
    if (state->decode_mode.decodeMode && !report->astc_decode_mode)
        verdict_add(result, OUTCOME_INVALID,
                    "the view has a decode mode, but the device lacks VK_EXT_astc_decode_mode; leave it out");
    if (converts(state))
        find(&self, OUTCOME_UNKNOWN, "tmu does not read which chroma locations and filters the GPU has for",
             "; ask vkGetPhysicalDeviceFormatProperties (VUID-VkSamplerYcbcrConversionCreateInfo-format-01650)");
    if (has_filter(&self, VK_FILTER_CUBIC_EXT))
        check_cubic(&self);
    if (state->sampler.compareEnable)
        check_compare(&self);
    else
        check_linear(&self);
}
