/* Each valid-usage rule of a sampler, and of a sampler with a view, beside the nearest state that keeps it. */
#include "support/blueprint.h"

#include <math.h>

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM

static void bad_enums_are_refused_by_field(void **state)
{
    (void)state;
    const blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    assert_breaks("VUID-VkSamplerCreateInfo-sType-sType", base, plan.sampler.sType = 0);
    assert_breaks("magFilter-parameter", base, plan.sampler.magFilter = 2);
    assert_breaks("minFilter-parameter", base, plan.sampler.minFilter = -1);
    assert_breaks("mipmapMode-parameter", base, plan.sampler.mipmapMode = 2);
    assert_breaks("addressModeU-parameter", base, plan.sampler.addressModeU = 5);
    assert_breaks("addressModeV-parameter", base, plan.sampler.addressModeV = -1);
    assert_breaks("addressModeW-parameter", base, plan.sampler.addressModeW = 99);
    assert_breaks("flags-parameter", base, plan.sampler.flags = VK_SAMPLER_CREATE_SUBSAMPLED_BIT_EXT);
    assert_breaks("reductionMode-parameter", base, plan.has_reduction = true, plan.reduction.reductionMode = 3);
    assert_breaks("VUID-VkComponentMapping-b-parameter", base, plan.has_mapping = true, plan.mapping.components.b = 7);
    assert_breaks("compareEnable-01080", base, plan.sampler.compareEnable = VK_TRUE, plan.sampler.compareOp = 8);
    assert_breaks("addressModeU-01078", base, plan.sampler.addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
                  plan.sampler.borderColor = 6);
}

static void members_that_are_switched_off_are_ignored(void **state)
{
    (void)state;
    const blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    assert_allows(base, plan.sampler.compareOp = 99, plan.sampler.maxAnisotropy = NAN, plan.sampler.borderColor = 99);
    assert_allows(base, plan.has_custom = true, plan.custom.format = 9999, plan.custom_features.customBorderColors = 0);
    assert_allows(base, plan.has_reduction = true, plan.vulkan12.samplerFilterMinmax = VK_FALSE);
}

static void chains_are_checked(void **state)
{
    (void)state;
    const blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    const VkSamplerReductionModeCreateInfo twin = {.sType = VK_STRUCTURE_TYPE_SAMPLER_REDUCTION_MODE_CREATE_INFO};
    const VkSamplerYcbcrConversionInfo ycbcr = {.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO};
    VkBaseInStructure unknown = {.sType = 123456};
    assert_allows(base, plan.has_reduction = true, plan.sampler.pNext = &unknown);
    assert_breaks("VUID-VkSamplerCreateInfo-sType-unique", base, plan.has_reduction = true, plan.sampler.pNext = &twin);
    assert_breaks("Y'CbCr", base, plan.sampler.pNext = &ycbcr);
    unknown.pNext = &unknown;
    assert_breaks("loops", base, plan.has_reduction = true, plan.sampler.pNext = &unknown);
}

static void lod_keeps_to_the_limits(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.core_properties.properties.limits.maxSamplerLodBias = 2.0f;
    assert_allows(base, plan.sampler.mipLodBias = -2.0f);
    assert_breaks("mipLodBias-01069", base, plan.sampler.mipLodBias = -2.01f);
    assert_breaks("mipLodBias-01069", base, plan.sampler.mipLodBias = 2.01f);
    assert_breaks("mipLodBias-01069", base, plan.sampler.mipLodBias = NAN);
    assert_allows(base, plan.portability.samplerMipLodBias = VK_FALSE);
    assert_breaks("samplerMipLodBias-04467", base, plan.portability.samplerMipLodBias = VK_FALSE,
                  plan.sampler.mipLodBias = 1);
    assert_allows(base, plan.sampler.minLod = -VK_LOD_CLAMP_NONE, plan.sampler.maxLod = INFINITY);
    assert_breaks("maxLod-01973", base, plan.sampler.minLod = 0.5f);
    assert_breaks("maxLod-01973", base, plan.sampler.minLod = NAN);
    assert_breaks("maxLod-01973", base, plan.sampler.maxLod = NAN);
}

static void anisotropy_keeps_to_the_limits(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.core_properties.properties.limits.maxSamplerAnisotropy = 4.0f;
    base.sampler.anisotropyEnable = VK_TRUE;
    base.sampler.maxAnisotropy = 4.0f;
    assert_allows(base, plan.sampler.maxAnisotropy = 4.0f);
    assert_allows(base, plan.sampler.maxAnisotropy = 1.0f);
    assert_breaks("anisotropyEnable-01071", base, plan.sampler.maxAnisotropy = 4.01f);
    assert_breaks("anisotropyEnable-01071", base, plan.sampler.maxAnisotropy = 0.99f);
    assert_breaks("anisotropyEnable-01071", base, plan.sampler.maxAnisotropy = NAN);
    assert_breaks("anisotropyEnable-01070", base, plan.core.features.samplerAnisotropy = VK_FALSE);
    assert_breaks("magFilter-01081", base, plan.sampler.magFilter = VK_FILTER_CUBIC_EXT);
    assert_breaks("magFilter-01081", base, plan.sampler.minFilter = VK_FILTER_CUBIC_EXT);
}

static void state_that_needs_a_feature_is_refused_without_it(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.sampler.flags = VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT;
    base.sampler.addressModeV = VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE;
    base.sampler.borderColor = VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
    base.has_reduction = base.has_custom = base.has_mapping = true;
    base.reduction.reductionMode = VK_SAMPLER_REDUCTION_MODE_MAX;
    base.custom.format = VK_FORMAT_UNDEFINED;
    assert_ok(blueprint_try(&base).result);
    assert_breaks("nonSeamlessCubeMap-06788", base, plan.non_seamless.nonSeamlessCubeMap = VK_FALSE);
    assert_breaks("addressModeU-01079", base, plan.vulkan12.samplerMirrorClampToEdge = VK_FALSE);
    assert_breaks("pNext-06726", base, plan.vulkan12.samplerFilterMinmax = VK_FALSE);
    assert_breaks("customBorderColors-04085", base, plan.custom_features.customBorderColors = VK_FALSE);
    assert_breaks("format-04014", base, plan.custom_features.customBorderColorWithoutFormat = VK_FALSE);
    assert_breaks("borderColorSwizzle-06437", base, plan.swizzle_features.borderColorSwizzle = VK_FALSE);
    assert_int_equal(blueprint_try(&plan).result, VK_ERROR_FEATURE_NOT_PRESENT);
}

static void unnormalized_coordinates_allow_little(void **state)
{
    (void)state;
    blueprint base = blueprint_of(VK_FORMAT_D16_UNORM);
    blueprint plan;
    base.sampler.unnormalizedCoordinates = VK_TRUE;
    base.sampler.addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    base.sampler.addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    assert_allows(base, plan.sampler.magFilter = plan.sampler.minFilter = VK_FILTER_LINEAR);
    assert_breaks("01072", base, plan.sampler.magFilter = VK_FILTER_LINEAR);
    assert_breaks("01073", base, plan.sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR);
    assert_breaks("01074", base, plan.sampler.maxLod = 1.0f);
    assert_breaks("01074", base, plan.sampler.minLod = -1.0f);
    assert_breaks("01075", base, plan.sampler.addressModeU = VK_SAMPLER_ADDRESS_MODE_REPEAT);
    assert_breaks("01075", base, plan.sampler.addressModeV = VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE);
    assert_breaks("01076", base, plan.sampler.anisotropyEnable = VK_TRUE, plan.sampler.maxAnisotropy = 1.0f);
    assert_breaks("01077", base, plan.sampler.compareEnable = VK_TRUE);
    assert_breaks("None-08609", base, plan.view.viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY);
    assert_breaks("unnormalizedCoordinates-09635", base, plan.image.mipLevels = 2);
    assert_allows(base, plan.image.mipLevels = 2, plan.view.subresourceRange.baseMipLevel = 1);
}

static void integers_are_not_filtered(void **state)
{
    (void)state;
    blueprint bases[] = {blueprint_of(VK_FORMAT_R8_UINT), blueprint_of(VK_FORMAT_R32G32_SINT),
                         blueprint_of(VK_FORMAT_D24_UNORM_S8_UINT)};
    bases[2].view.subresourceRange.aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT;
    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        blueprint base = bases[i];
        blueprint plan;
        assert_breaks("magFilter-04553", base, plan.sampler.magFilter = VK_FILTER_LINEAR);
        assert_breaks("magFilter-04553", base, plan.sampler.minFilter = VK_FILTER_LINEAR);
        assert_breaks("mipmapMode-04770", base, plan.sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR);
        assert_breaks("None-02692", base, plan.sampler.magFilter = VK_FILTER_CUBIC_EXT);
        base.has_reduction = true;
        base.reduction.reductionMode = VK_SAMPLER_REDUCTION_MODE_MIN;
        assert_ok(blueprint_try(&base).result);
        assert_breaks("magFilter-09598", base, plan.sampler.magFilter = VK_FILTER_LINEAR);
        assert_breaks("mipmapMode-09599", base, plan.sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR);
    }
}

static void compare_needs_one_channel_and_an_average(void **state)
{
    (void)state;
    blueprint base = blueprint_of(VK_FORMAT_D32_SFLOAT_S8_UINT);
    blueprint plan;
    base.sampler.compareEnable = VK_TRUE;
    assert_allows(base, plan.sampler.magFilter = VK_FILTER_LINEAR, plan.sampler.compareOp = VK_COMPARE_OP_ALWAYS);
    assert_breaks("None-06479", base, plan.view.subresourceRange.aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT);
    assert_allows(blueprint_of(VK_FORMAT_R32_SFLOAT), plan.sampler.compareEnable = VK_TRUE);
    assert_breaks("None-06479", blueprint_of(VK_FORMAT_R32G32_SFLOAT), plan.sampler.compareEnable = VK_TRUE);
    assert_breaks("None-06479", blueprint_of(VK_FORMAT_R32_UINT), plan.sampler.compareEnable = VK_TRUE);
    assert_breaks("compareEnable-01423", base, plan.has_reduction = true,
                  plan.reduction.reductionMode = VK_SAMPLER_REDUCTION_MODE_MIN);
}

static void cubes_take_a_cubic_filter(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.image.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    base.image.arrayLayers = 6;
    base.sampler.minFilter = VK_FILTER_CUBIC_EXT;
    assert_allows(base, plan.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE);
    assert_allows(base, plan.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE_ARRAY, plan.has_reduction = true,
                  plan.reduction.reductionMode = VK_SAMPLER_REDUCTION_MODE_MAX);
}

static void a_custom_colour_needs_its_struct_and_the_right_type(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    blueprint_set_border(&base, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT);
    assert_breaks("borderColor-04011", base, plan.has_custom = false);
    assert_breaks("format-parameter", base, plan.custom.format = 9999);
    assert_breaks("format-07605", base, plan.custom.format = VK_FORMAT_R8G8B8A8_UINT);
    assert_allows(base, plan.custom.format = VK_FORMAT_R8G8B8A8_USCALED);
    base.sampler.borderColor = VK_BORDER_COLOR_INT_CUSTOM_EXT;
    assert_refused(blueprint_try(&base).result, "format-07605");
    assert_allows(base, plan.custom.format = VK_FORMAT_D24_UNORM_S8_UINT);
}

static void a_custom_colour_fits_its_format(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        uint32_t component;
        float inside, outside;
    } floats[] = {
        {RGBA8, 3, 1.0f, 1.001f},
        {RGBA8, 1, 0.0f, NAN},
        {VK_FORMAT_B8G8R8A8_SRGB, 0, 0.0f, -0.001f},
        {VK_FORMAT_R8G8_SNORM, 1, -1.0f, -1.001f},
        {VK_FORMAT_R8_USCALED, 0, 255.0f, 256.0f},
        {VK_FORMAT_A2B10G10R10_SSCALED_PACK32, 3, -2.0f, 2.0f},
        {VK_FORMAT_R16_SFLOAT, 0, -65504.0f, -65505.0f},
        {VK_FORMAT_R16_SFLOAT, 0, INFINITY, 1e6f},
        {VK_FORMAT_B10G11R11_UFLOAT_PACK32, 0, 65024.0f, -INFINITY},
        {VK_FORMAT_B10G11R11_UFLOAT_PACK32, 2, 64512.0f, 65024.0f},
        {VK_FORMAT_E5B9G9R9_UFLOAT_PACK32, 1, 65408.0f, INFINITY},
        {VK_FORMAT_BC6H_UFLOAT_BLOCK, 2, 65504.0f, -1.0f},
        {VK_FORMAT_BC5_SNORM_BLOCK, 1, -1.0f, 1.5f},
        {VK_FORMAT_D24_UNORM_S8_UINT, 0, 1.0f, 2.0f},
    };
    static const struct {
        VkFormat format;
        uint32_t component;
        int32_t inside, outside;
    } integers[] = {
        {VK_FORMAT_R8_UINT, 0, 255, 256},
        {VK_FORMAT_R16_UINT, 0, 0, -1},
        {VK_FORMAT_R8G8_SINT, 1, -128, -129},
        {VK_FORMAT_R16_SINT, 0, 32767, 32768},
        {VK_FORMAT_A2R10G10B10_UINT_PACK32, 3, 3, 4},
        {VK_FORMAT_D24_UNORM_S8_UINT, 0, 255, 256},
    };
    blueprint plan;
    for (size_t i = 0; i < COUNT_OF(floats); i++) {
        blueprint base = blueprint_of(floats[i].format);
        blueprint_set_border(&base, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT);
        float *value = &plan.custom.customBorderColor.float32[floats[i].component];
        assert_allows(base, *value = floats[i].inside);
        assert_breaks("borderColor-04442", base, *value = floats[i].outside);
    }
    for (size_t i = 0; i < COUNT_OF(integers); i++) {
        blueprint base = blueprint_of(integers[i].format);
        blueprint_set_border(&base, VK_BORDER_COLOR_INT_CUSTOM_EXT);
        int32_t *value = &plan.custom.customBorderColor.int32[integers[i].component];
        assert_allows(base, *value = integers[i].inside);
        assert_breaks("borderColor-04442", base, *value = integers[i].outside);
    }
    assert_allows(blueprint_of(VK_FORMAT_R8_UNORM), blueprint_set_border(&plan, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT),
                  plan.custom.customBorderColor.float32[1] = 7.0f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_enums_are_refused_by_field),
        cmocka_unit_test(members_that_are_switched_off_are_ignored),
        cmocka_unit_test(chains_are_checked),
        cmocka_unit_test(lod_keeps_to_the_limits),
        cmocka_unit_test(anisotropy_keeps_to_the_limits),
        cmocka_unit_test(state_that_needs_a_feature_is_refused_without_it),
        cmocka_unit_test(unnormalized_coordinates_allow_little),
        cmocka_unit_test(integers_are_not_filtered),
        cmocka_unit_test(compare_needs_one_channel_and_an_average),
        cmocka_unit_test(cubes_take_a_cubic_filter),
        cmocka_unit_test(a_custom_colour_needs_its_struct_and_the_right_type),
        cmocka_unit_test(a_custom_colour_fits_its_format),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
