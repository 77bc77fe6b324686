/* The parts of tmu_state_init, and the form that they give their refusals: "cause; cure (VUID)". */
#ifndef TMU_SRC_STATE_RULES_H
#define TMU_SRC_STATE_RULES_H

#include "state.h"
#include "support/error.h"

/* A sampler's border as it was asked for, before any view is known. */
typedef struct tmu_border {
    VkBorderColor color;
    bool integer;
    const VkClearColorValue *custom; /* NULL for a standard colour */
    const tmu_format *format;        /* NULL unless the custom colour states one */
    bool mapped;                     /* the mapping struct is given */
    bool mapped_srgb;
    VkComponentSwizzle mapped_swizzle[4]; /* never IDENTITY */
} tmu_border;

/* Each `info` may be NULL. */
VkResult tmu_view_init(tmu_view *view, const tmu_image *image, const VkImageViewCreateInfo *info);

/* Sets `decode` and `decoded` in a view that has its format, from the chain of its create-info. */
VkResult tmu_view_set_decode_mode(tmu_view *view, const tmu_device *device, const void *chain);
VkResult tmu_sampler_init(tmu_sampler *sampler, const tmu_device *device, const VkSamplerCreateInfo *info);
/* For a sampler that tmu_sampler_init accepted. */
VkResult tmu_border_init(tmu_border *border, const tmu_device *device, const VkSamplerCreateInfo *info);

/* For a state whose view and sampler were made from these two, each of which may be NULL. Clamps an implied sampler
 * that gets a conversion. */
VkResult tmu_ycbcr_init(tmu_state *state, const tmu_device *device, const VkImageViewCreateInfo *view,
                        const VkSamplerCreateInfo *sampler);

/* Validates the `components` of the struct named `owner`, and spells out each IDENTITY. */
VkResult tmu_swizzle_init(VkComponentSwizzle swizzle[4], const VkComponentMapping *components, const char *owner);

static inline bool tmu_swizzle_is_identity(const VkComponentSwizzle swizzle[4])
{
    return swizzle[0] == VK_COMPONENT_SWIZZLE_R && swizzle[1] == VK_COMPONENT_SWIZZLE_G &&
           swizzle[2] == VK_COMPONENT_SWIZZLE_B && swizzle[3] == VK_COMPONENT_SWIZZLE_A;
}

/* The name of a valid view type, without its prefix. */
const char *tmu_view_type_name(VkImageViewType type);

static inline bool tmu_view_is_cube(const tmu_view *view)
{
    return view->type == VK_IMAGE_VIEW_TYPE_CUBE || view->type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
}

static inline bool tmu_border_is_opaque_black(const tmu_border *border)
{
    return border->color == VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK || border->color == VK_BORDER_COLOR_INT_OPAQUE_BLACK;
}

/* Whether the quirk that rgba4OpaqueBlackSwizzled denies changes this border. */
bool tmu_border_has_quirk(const tmu_border *border, const tmu_view *view, const tmu_device *device);

/* Sets `color` to the border as a texel of the view. Returns whether it had to be clamped to the view's range. */
bool tmu_border_resolve(const tmu_border *border, const tmu_view *view, const tmu_device *device,
                        VkClearColorValue *color);

/* The tmu_hazard bits of a state whose view and sampler are set. */
uint32_t tmu_state_hazards(const tmu_state *state, const tmu_border *border, bool clamped, const tmu_device *device);

#endif
