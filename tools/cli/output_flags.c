/* From a view's format to the range of values that a picture shows. */
#include "cli/output_flags.h"

#include <math.h>
#include <string.h>

#include "cli/vulkan_names.h"
#include "common/system.h"

static bool read_range(const option *self, const char *text, void *field)
{
    number_list *range = field;
    if (parse_numbers(text, range) && range->count == 2 && isnormal(range->values[1] - range->values[0]))
        return true;
    return FAIL("%s: \"%s\" is not two different numbers like 0,100", self->name, text);
}

const option output_options[] = {
    {"--output", "FILE", "the picture to write: PNG, or Radiance HDR if the name ends in .hdr; - is standard output",
     read_output_path, offsetof(output_flags, path), NULL, "-o"},
    {"--range", "LOW,HIGH",
     "the values shown as black and white; by default all that the format holds, or 0,1 for floats", read_range,
     offsetof(output_flags, range), NULL, NULL},
    {"--exposure", "STOPS", "each doubles the brightness", read_float, offsetof(output_flags, exposure), NULL, NULL},
    {0},
};

exit_status settle_output(output_flags *flags, const char *input)
{
    if (!flags->path)
        return USAGE_ERROR("name the picture to write with -o OUT.png");
    if (strcmp(flags->path, "-") == 0)
        flags->path = "/dev/stdout";
    if (is_same_file(flags->path, input))
        return USAGE_ERROR("%s is the input file; name another with -o", flags->path);
    return STATUS_OK;
}

bool holds_light(VkFormat format)
{
    const tmu_format_info info = format_info(format);
    const bool floats = info.numeric == TMU_NUMERIC_UFLOAT || info.numeric == TMU_NUMERIC_SFLOAT;
    return info.aspects == VK_IMAGE_ASPECT_COLOR_BIT && (floats || info.numeric == TMU_NUMERIC_SRGB);
}

/* The bits behind one of a view's channels; 0 where it is a constant. */
static uint32_t channel_bits(const VkImageViewCreateInfo *view, uint32_t channel)
{
    const VkComponentSwizzle swizzle = swizzle_at(view->components, channel);
    if (swizzle < VK_COMPONENT_SWIZZLE_R)
        return 0;
    const tmu_format_info format = format_info(view->format);
    if (view->subresourceRange.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT)
        return format.bits[swizzle - VK_COMPONENT_SWIZZLE_R];
    const uint32_t stencil_bits = 8;
    const uint32_t bits =
        view->subresourceRange.aspectMask == VK_IMAGE_ASPECT_DEPTH_BIT ? format.bits[0] : stencil_bits;
    return swizzle == VK_COMPONENT_SWIZZLE_R ? bits : 0;
}

static void set_format_range(tmu_numeric numeric, uint32_t bits, double *low, double *high)
{
    const double codes = ldexp(1, bits < 32 ? (int)bits : 32);
    if (numeric == TMU_NUMERIC_SNORM) {
        *low = -1;
    } else if (numeric == TMU_NUMERIC_UINT || numeric == TMU_NUMERIC_USCALED) {
        *high = codes - 1;
    } else if (numeric == TMU_NUMERIC_SINT || numeric == TMU_NUMERIC_SSCALED) {
        *low = -codes / 2;
        *high = codes / 2 - 1;
    }
}

/* Such a view holds vectors, and other tools show the zero that it gives for blue as mid-grey, like its other zeros. */
static bool is_signed_pair(const VkImageViewCreateInfo *view)
{
    const tmu_format_info format = format_info(view->format);
    return format.numeric == TMU_NUMERIC_SNORM && format.bits[1] > 0 && format.bits[2] == 0 &&
           swizzle_at(view->components, 2) == VK_COMPONENT_SWIZZLE_B;
}

display display_for(const texture_state *state, const output_flags *flags)
{
    display shown = plain_display(false);
    shown.type = view_value_type(&state->view);
    char swizzle[5];
    swizzle_text(state->view.components, swizzle);
    const VkImageAspectFlags aspect = state->view.subresourceRange.aspectMask;
    const bool two_chroma = aspect == VK_IMAGE_ASPECT_PLANE_1_BIT && format_info(state->view.format).bits[1];
    shown.grey = aspect != VK_IMAGE_ASPECT_COLOR_BIT && !two_chroma && strcmp(swizzle, "rgba") == 0;
    const tmu_numeric numeric = shown.type == VALUE_UINT ? TMU_NUMERIC_UINT : format_info(state->view.format).numeric;
    for (uint32_t i = 0; i < 4; i++) {
        const uint32_t bits = channel_bits(&state->view, i);
        const bool is_color = i < 3;
        if (bits > 0 && is_color && flags->range.count) {
            shown.low[i] = flags->range.values[0];
            shown.high[i] = flags->range.values[1];
        } else if (bits > 0 && !is_hdr_path(flags->path)) {
            set_format_range(numeric, bits, &shown.low[i], &shown.high[i]);
        } else if (i == 2 && is_signed_pair(&state->view) && !is_hdr_path(flags->path)) {
            shown.low[i] = -1;
        }
        if (is_color)
            shown.high[i] = shown.low[i] + (shown.high[i] - shown.low[i]) * exp2(-(double)flags->exposure);
    }
    return shown;
}
