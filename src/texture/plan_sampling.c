/* Reduces a view and a sampler to numbers: shape, addressing, filters, LOD, compare, border and swizzle. */
#include "support/checked.h"
#include "texture.h"

/* Of the view's first level, in the view's texels. */
static VkExtent3D view_extent(const tmu_image *image, const tmu_view *view)
{
    const VkExtent3D extent = tmu_level_extent(image, view->base_level);
    if (!tmu_views_blocks(image, view->format))
        return extent;
    return (VkExtent3D){tmu_divide_up(extent.width, image->format->block_width),
                        tmu_divide_up(extent.height, image->format->block_height), extent.depth};
}

static void plan_shape(tmu_plan *plan, const tmu_image *image, const tmu_state *state)
{
    const tmu_view *const view = &state->view;
    const VkExtent3D extent = view_extent(image, view);
    const bool line = view->type == VK_IMAGE_VIEW_TYPE_1D || view->type == VK_IMAGE_VIEW_TYPE_1D_ARRAY;
    plan->axes = view->type == VK_IMAGE_VIEW_TYPE_3D ? 3 : line ? 1 : 2;
    plan->cube = view->type == VK_IMAGE_VIEW_TYPE_CUBE || view->type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    plan->seamless = plan->cube && !state->sampler.non_seamless;
    plan->size[0] = (int32_t)extent.width;
    plan->size[1] = (int32_t)extent.height;
    plan->size[2] = plan->axes == 3 ? (int32_t)extent.depth : 1;
    plan->levels = (int32_t)view->levels;
    for (uint32_t level = 0; level < view->levels; level++) {
        plan->level_sizes[level][0] = tmu_level_size(extent.width, level);
        plan->level_sizes[level][1] = tmu_level_size(extent.height, level);
    }
    plan->layers = plan->axes == 3 ? 1 : (int32_t)view->layers / (plan->cube ? 6 : 1);
    plan->samples = (int32_t)image->samples;
}

static void plan_addressing(tmu_plan *plan, const tmu_sampler *sampler)
{
    static const tmu_wrap wraps[] = {
        [VK_SAMPLER_ADDRESS_MODE_REPEAT] = TMU_WRAP_REPEAT,
        [VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT] = TMU_WRAP_MIRROR,
        [VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE] = TMU_WRAP_EDGE,
        [VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER] = TMU_WRAP_BORDER,
        [VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE] = TMU_WRAP_MIRROR_ONCE,
    };
    /* A 1D image is a 2D one with one row, which clamping never leaves. */
    for (uint32_t axis = 0; axis < 3; axis++)
        plan->wraps[axis] = axis < plan->axes && !plan->seamless ? wraps[sampler->address_modes[axis]] : TMU_WRAP_EDGE;
    plan->unnormalized = sampler->unnormalized;
}

static tmu_filter filter_of(VkFilter filter)
{
    return filter == VK_FILTER_NEAREST  ? TMU_FILTER_NEAREST
           : filter == VK_FILTER_LINEAR ? TMU_FILTER_LINEAR
                                        : TMU_FILTER_CUBIC;
}

static void plan_filters(tmu_plan *plan, const tmu_state *state, const tmu_properties *limits)
{
    static const tmu_cubic cubics[] = {
        [VK_CUBIC_FILTER_WEIGHTS_CATMULL_ROM_QCOM] = TMU_CUBIC_CATMULL_ROM,
        [VK_CUBIC_FILTER_WEIGHTS_ZERO_TANGENT_CARDINAL_QCOM] = TMU_CUBIC_ZERO_TANGENT,
        [VK_CUBIC_FILTER_WEIGHTS_B_SPLINE_QCOM] = TMU_CUBIC_B_SPLINE,
        [VK_CUBIC_FILTER_WEIGHTS_MITCHELL_NETRAVALI_QCOM] = TMU_CUBIC_MITCHELL,
    };
    const tmu_sampler *const sampler = &state->sampler;
    plan->texel_bits = (int32_t)limits->subTexelPrecisionBits;
    plan->mag_filter = filter_of(sampler->mag_filter);
    plan->min_filter = filter_of(sampler->min_filter);
    plan->reduction = sampler->reduction == VK_SAMPLER_REDUCTION_MODE_MIN   ? TMU_MIX_MIN
                      : sampler->reduction == VK_SAMPLER_REDUCTION_MODE_MAX ? TMU_MIX_MAX
                                                                            : TMU_MIX_AVERAGE;
    plan->cubic = cubics[sampler->cubic_weights];
    plan->range_clamp = sampler->range_clamp;
    /* One tap keeps pixel art sharp. */
    plan->max_anisotropy = sampler->min_filter == VK_FILTER_NEAREST ? 1.0f : sampler->max_anisotropy;
}

static tmu_lod_rules lod_rules_of(const tmu_state *state, const tmu_properties *limits)
{
    const float min_level = state->view.min_lod - (float)state->view.base_level;
    return (tmu_lod_rules){
        .bias = state->sampler.lod_bias,
        .max_bias = limits->maxSamplerLodBias,
        .min_lod = state->sampler.min_lod,
        .max_lod = state->sampler.max_lod,
        .min_level = min_level > 0.0f ? min_level : 0.0f,
        .max_level = (float)(state->view.levels - 1),
        .blend_levels = state->sampler.mipmap_mode == VK_SAMPLER_MIPMAP_MODE_LINEAR,
        .steps = (float)(1u << limits->mipmapPrecisionBits),
        .coarseness = 8 - (int32_t)limits->mipmapPrecisionBits,
    };
}

/* The bits of a VkCompareOp say whether it passes on less, on equal and on greater. */
static void plan_compare(tmu_plan *plan, const tmu_sampler *sampler)
{
    const VkCompareOp op = sampler->compare_op;
    plan->layout.compare = sampler->compare;
    plan->outcomes[TMU_ORDER_LESS] = op & VK_COMPARE_OP_LESS ? 1.0f : 0.0f;
    plan->outcomes[TMU_ORDER_EQUAL] = op & VK_COMPARE_OP_EQUAL ? 1.0f : 0.0f;
    plan->outcomes[TMU_ORDER_GREATER] = op & VK_COMPARE_OP_GREATER ? 1.0f : 0.0f;
    plan->outcomes[TMU_ORDER_NONE] = op == VK_COMPARE_OP_NOT_EQUAL || op == VK_COMPARE_OP_ALWAYS ? 1.0f : 0.0f;
}

static uint8_t source_of(VkComponentSwizzle swizzle, const uint8_t stored[4])
{
    if (swizzle == VK_COMPONENT_SWIZZLE_ZERO || swizzle == VK_COMPONENT_SWIZZLE_ONE)
        return swizzle == VK_COMPONENT_SWIZZLE_ZERO ? TMU_SOURCE_ZERO : TMU_SOURCE_ONE;
    return stored[swizzle - VK_COMPONENT_SWIZZLE_R];
}

static void plan_components(tmu_plan *plan, const tmu_state *state, const uint8_t stored[4])
{
    const VkClearColorValue one = {.float32 = {1.0f}};
    plan->one = plan->integers ? 1 : one.uint32[0];
    for (size_t c = 0; c < 4; c++) {
        plan->targets[c] = 4;
        if (stored[c] < TMU_SOURCE_ZERO)
            plan->border[stored[c]] = state->border.uint32[c];
    }
    plan->permutation = true;
    for (uint8_t c = 0; c < 4; c++) {
        const uint8_t source = source_of(state->view.swizzle[c], stored);
        plan->sources[c] = source;
        if (source < TMU_SOURCE_ZERO && plan->targets[source] == 4)
            plan->targets[source] = c;
        else
            plan->permutation = false;
    }
}

void tmu_plan_sampling(tmu_plan *plan, const tmu_image *image, const tmu_state *state, const uint8_t stored[4])
{
    plan->general = image->device->general_kernel;
    plan_shape(plan, image, state);
    plan_addressing(plan, &state->sampler);
    plan_filters(plan, state, &image->device->properties);
    plan->lod = lod_rules_of(state, &image->device->properties);
    plan_compare(plan, &state->sampler);
    plan_components(plan, state, stored);
}
