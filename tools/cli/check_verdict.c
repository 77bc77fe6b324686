/* Judges a state by making it on a device that acts as the GPU, and looks for flags that mend it. */
#include "cli/check_verdict.h"

#include <stdio.h>
#include <string.h>

#include "cli/vulkan_names.h"

enum { MAX_LEVELS = 16, MAX_LAYERS = 1 << 16 };

static const struct {
    tmu_hazard bit;
    const char *name, *missing;
} hazards[] = {
    {TMU_HAZARD_BORDER_SWIZZLE, "border-swizzle", "borderColorSwizzle"},
    {TMU_HAZARD_MAPPING_COMPONENTS, "mapping-components", NULL},
    {TMU_HAZARD_MAPPING_SRGB, "mapping-srgb", NULL},
    {TMU_HAZARD_BORDER_TYPE, "border-type", NULL},
    {TMU_HAZARD_BORDER_FORMAT, "border-format", NULL},
    {TMU_HAZARD_BORDER_RANGE, "border-range", NULL},
    {TMU_HAZARD_BORDER_FORMATLESS, "border-formatless", NULL},
    {TMU_HAZARD_RGBA4_OPAQUE_BLACK, "rgba4-opaque-black", "rgba4OpaqueBlackSwizzled"},
    {TMU_HAZARD_DEPTH_SWIZZLE_ONE, "depth-swizzle-one", "depthStencilSwizzleOneSupport"},
    {TMU_HAZARD_MINMAX_SWIZZLE, "minmax-swizzle", "filterMinmaxImageComponentMapping"},
};

/* ---- Findings ---- */

static void add_hazards(verdict *self, const gpu_report *report, uint32_t bits)
{
    for (size_t i = 0; i < COUNT_OF(hazards); i++) {
        if (!(bits & hazards[i].bit))
            continue;
        finding *added = verdict_add(self, OUTCOME_UNDEFINED, tmu_hazard_text(hazards[i].bit));
        added->hazard = hazards[i].name;
        const char *missing = hazards[i].missing;
        if (hazards[i].bit == TMU_HAZARD_BORDER_SWIZZLE && report->features.border_swizzle.borderColorSwizzle)
            missing = "borderColorSwizzleFromImage";
        (void)snprintf(added->missing, sizeof added->missing, "%s", missing ? missing : "");
    }
}

/* ---- Trying a state ---- */

/* Where a range of levels or layers ends; `least` is the length of one that takes all that remain. */
static uint32_t range_end(uint32_t base, uint32_t count, uint32_t least, uint32_t limit)
{
    const uint64_t end = (uint64_t)base + (count == UINT32_MAX ? least : count);
    return end < limit ? (uint32_t)end : limit;
}

/* No image is given, so take the smallest that has the view's levels and layers. */
static VkImageCreateInfo image_for(const VkImageViewCreateInfo *view, float min_lod)
{
    const VkImageViewType type = view->viewType;
    const VkImageSubresourceRange *range = &view->subresourceRange;
    const bool cube = is_cube_view(type);

    uint32_t levels = range_end(range->baseMipLevel, range->levelCount, 1, MAX_LEVELS);
    while (levels < MAX_LEVELS && (float)(levels - 1) < min_lod)
        levels++;
    const uint32_t layers = range_end(range->baseArrayLayer, range->layerCount, cube ? 6 : 1, MAX_LAYERS);
    /* A Y'CbCr image may need even sides. */
    const uint32_t least = format_info(view->format).support & TMU_FORMAT_YCBCR ? 2 : 1;
    const uint32_t width = levels > 1 ? 1u << (levels - 1) : least;
    VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .flags = cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0,
        .imageType = is_1d_view(type) ? VK_IMAGE_TYPE_1D : VK_IMAGE_TYPE_2D,
        .format = view->format,
        .extent = {width, cube ? width : least, 1},
        .mipLevels = levels,
        .arrayLayers = cube && layers < 6 ? 6 : layers,
        .samples = VK_SAMPLE_COUNT_1_BIT,
    };
    if (type == VK_IMAGE_VIEW_TYPE_3D) {
        info.imageType = VK_IMAGE_TYPE_3D;
        info.arrayLayers = 1;
    }
    return info;
}

static bool state_for(const state_flags *flags, texture_state *state)
{
    const VkFormat format = (VkFormat)given_or(flags->format, VK_FORMAT_R8G8B8A8_UNORM);
    const VkImageAspectFlags aspects = format_info(format).aspects;
    const VkImageViewCreateInfo whole = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .viewType = (VkImageViewType)given_or(flags->view_type, VK_IMAGE_VIEW_TYPE_2D),
        .format = format,
        .subresourceRange = {aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? VK_IMAGE_ASPECT_DEPTH_BIT : aspects, 0,
                             VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS},
    };
    return state_from_flags(flags, &whole, state);
}

static bool try_state(verdict *self, const gpu_report *report, const tmu_device *device, const state_flags *flags)
{
    *self = (verdict){.outcome = OUTCOME_DEFINED};
    texture_state state;
    if (!state_for(flags, &state))
        return false;

    const VkImageCreateInfo image_info = image_for(&state.view, flags->view_min_lod);
    tmu_image *image = NULL;
    tmu_texture *texture = NULL;
    if (tmu_image_create(device, &image_info, &image) == VK_SUCCESS &&
        tmu_texture_create(image, &state.view, &state.sampler, &texture) == VK_SUCCESS) {
        verdict_add_format_findings(self, report, &state);
        add_hazards(self, report, tmu_texture_hazards(texture));
        self->border_type = view_value_type(&state.view);
        self->has_border = self->outcome != OUTCOME_INVALID && reaches_border(&state) &&
                           tmu_texture_border_color(texture, &self->border) == VK_SUCCESS;
    } else {
        verdict_add(self, OUTCOME_INVALID, tmu_last_error());
    }
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    return true;
}

/* ---- Remedies ---- */

/* Changes of flags that keep the border's colour, from the smallest to the largest. */
typedef enum change {
    STATE_VIEW_FORMAT = 1,
    DROP_MAPPING = 2,
    ADD_MAPPING = 4,
    CUSTOM_BLACK = 8,
    DROP_SWIZZLE = 16,
    ALL_CHANGES = 31
} change;

static void say(char text[FINDING_TEXT_SIZE], const char *words, const char *value)
{
    const size_t used = strlen(text);
    (void)snprintf(text + used, FINDING_TEXT_SIZE - used, "%s%s%s", used ? ", and " : "", words, value);
}

static bool is_opaque_black(const border_flag *border)
{
    return border->name == BORDER_OPAQUE_BLACK || border->name == VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK ||
           border->name == VK_BORDER_COLOR_INT_OPAQUE_BLACK;
}

static state_flags changed(state_flags flags, uint32_t changes, char text[FINDING_TEXT_SIZE])
{
    text[0] = '\0';
    if ((changes & CUSTOM_BLACK) && is_opaque_black(&flags.border)) {
        flags.border = (border_flag){NOT_GIVEN, {4, {0, 0, 0, 1}}};
        say(text, "give the border as the custom colour --border ", "0,0,0,1");
    }
    if (changes & STATE_VIEW_FORMAT) {
        flags.border_formatless = false;
        flags.border_format = NOT_GIVEN;
        say(text, "state the view's format: leave out ", "--border-format and --border-formatless");
    }
    if (changes & DROP_SWIZZLE) {
        flags.swizzle = (swizzle_flag){0};
        say(text, "swizzle in the shader: leave out ", "--swizzle");
    }
    if (changes & (DROP_MAPPING | ADD_MAPPING)) {
        char letters[5];
        swizzle_text(flags.swizzle.mapping, letters);
        flags.border_swizzle = (swizzle_flag){changes & ADD_MAPPING, flags.swizzle.mapping};
        flags.border_srgb = NOT_GIVEN;
        if (changes & ADD_MAPPING)
            say(text, "chain a mapping struct that matches the view: --border-swizzle ", letters);
        else
            say(text, "chain no mapping struct: leave out ", "--border-swizzle and --border-srgb");
    }
    return flags;
}

/* Counting upwards reaches a set of changes only after all of its subsets, so the first that works has none to spare.
 */
static void find_remedy(verdict *self, const gpu_report *report, const tmu_device *device, const state_flags *flags)
{
    for (uint32_t changes = 1; changes <= ALL_CHANGES; changes++) {
        const state_flags other = changed(*flags, changes, self->remedy);
        verdict trial;
        if (try_state(&trial, report, device, &other) && verdict_passes(&trial))
            return;
    }
    self->remedy[0] = '\0';
}

bool verdict_reach(verdict *self, const gpu_report *report, const tmu_device *device, const state_flags *flags)
{
    if (!try_state(self, report, device, flags))
        return false;
    if (!verdict_passes(self))
        find_remedy(self, report, device, flags);
    return true;
}
