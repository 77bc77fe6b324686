/* Makes the objects of a blueprint. */
#include "support/blueprint.h"

#define TYPE(name) VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_##name
#define LINK(chain, link, type) ((link).sType = (type), (link).pNext = (chain), (chain) = &(link))

static void *link_features(blueprint *plan)
{
    void *chain = NULL;
    LINK(chain, plan->core, TYPE(FEATURES_2));
    LINK(chain, plan->vulkan12, TYPE(VULKAN_1_2_FEATURES));
    LINK(chain, plan->custom_features, TYPE(CUSTOM_BORDER_COLOR_FEATURES_EXT));
    LINK(chain, plan->swizzle_features, TYPE(BORDER_COLOR_SWIZZLE_FEATURES_EXT));
    LINK(chain, plan->non_seamless, TYPE(NON_SEAMLESS_CUBE_MAP_FEATURES_EXT));
    LINK(chain, plan->min_lod_features, TYPE(IMAGE_VIEW_MIN_LOD_FEATURES_EXT));
    LINK(chain, plan->slice_features, TYPE(IMAGE_2D_VIEW_OF_3D_FEATURES_EXT));
    LINK(chain, plan->formats_4444, TYPE(4444_FORMATS_FEATURES_EXT));
    LINK(chain, plan->maintenance5, TYPE(MAINTENANCE_5_FEATURES_KHR));
    LINK(chain, plan->cubic_weights, TYPE(CUBIC_WEIGHTS_FEATURES_QCOM));
    LINK(chain, plan->cubic_clamp, TYPE(CUBIC_CLAMP_FEATURES_QCOM));
    LINK(chain, plan->portability, (VkStructureType)1000163000);
    return chain;
}

static void *link_properties(blueprint *plan)
{
    void *chain = NULL;
    LINK(chain, plan->core_properties, TYPE(PROPERTIES_2));
    LINK(chain, plan->minmax, TYPE(SAMPLER_FILTER_MINMAX_PROPERTIES));
    LINK(chain, plan->maintenance5_properties, TYPE(MAINTENANCE_5_PROPERTIES_KHR));
    LINK(chain, plan->maintenance10, TYPE(MAINTENANCE_10_PROPERTIES_KHR));
    return chain;
}

static void link_state(blueprint *plan)
{
    if (plan->has_min_lod)
        LINK(plan->view.pNext, plan->min_lod, VK_STRUCTURE_TYPE_IMAGE_VIEW_MIN_LOD_CREATE_INFO_EXT);
    if (plan->has_reduction)
        LINK(plan->sampler.pNext, plan->reduction, VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO);
    if (plan->has_custom)
        LINK(plan->sampler.pNext, plan->custom, VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT);
    if (plan->has_mapping)
        LINK(plan->sampler.pNext, plan->mapping,
             VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT);
}

blueprint blueprint_of(VkFormat format)
{
    tmu_format_info info;
    assert_ok(tmu_format_get_info(format, &info));
    blueprint plan = {
        .image =
            {
                .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                .imageType = VK_IMAGE_TYPE_2D,
                .format = format,
                .extent = {8, 8, 1},
                .mipLevels = 1,
                .arrayLayers = 1,
                .samples = VK_SAMPLE_COUNT_1_BIT,
            },
        .view =
            {
                .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                .viewType = VK_IMAGE_VIEW_TYPE_2D,
                .format = format,
                .subresourceRange = {info.aspects & -info.aspects, 0, VK_REMAINING_MIP_LEVELS, 0,
                                     VK_REMAINING_ARRAY_LAYERS},
            },
        .sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO},
        .custom.format = format,
    };
    assert_ok(tmu_device_get_features(NULL, link_features(&plan)));
    assert_ok(tmu_device_get_properties(NULL, link_properties(&plan)));
    return plan;
}

void blueprint_set_border(blueprint *plan, VkBorderColor color)
{
    plan->sampler.addressModeU = plan->sampler.addressModeV = plan->sampler.addressModeW =
        VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    plan->sampler.borderColor = color;
    plan->has_custom = color == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT || color == VK_BORDER_COLOR_INT_CUSTOM_EXT;
}

tmu_device *blueprint_device(const blueprint *plan)
{
    blueprint linked = *plan;
    const tmu_device_info info = {.features = link_features(&linked), .properties = link_properties(&linked)};
    tmu_device *device = NULL;
    assert_ok(tmu_device_create(&info, &device));
    return device;
}

blueprint_outcome blueprint_try_outside(const blueprint *plan, VkClearColorValue *sampled)
{
    blueprint linked = *plan;
    link_state(&linked);
    tmu_device *device = blueprint_device(plan);
    tmu_image *image = NULL;
    tmu_texture *texture = NULL;

    blueprint_outcome outcome = {.result = tmu_image_create(device, &linked.image, &image)};
    if (outcome.result == VK_SUCCESS)
        outcome.result = tmu_texture_create(image, &linked.view, &linked.sampler, &texture);
    assert_int_equal(texture != NULL, outcome.result == VK_SUCCESS);
    if (texture) {
        outcome.hazards = tmu_texture_hazards(texture);
        assert_ok(tmu_texture_border_color(texture, &outcome.border));
    }
    if (texture && sampled) {
        const float outside = -4.0f;
        uint32_t *out = sampled->uint32;
        assert_ok(tmu_sample(texture, &(tmu_coords){.s = &outside, .t = &outside, .r = &outside}, 1,
                             &(tmu_planes){out, out + 1, out + 2, out + 3}));
    }
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    tmu_device_destroy(device);
    return outcome;
}

blueprint_outcome blueprint_try(const blueprint *plan)
{
    return blueprint_try_outside(plan, NULL);
}
