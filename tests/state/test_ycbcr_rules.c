/* Each valid-usage rule of a Y'CbCr conversion, and of a view of one plane. */
#include "support/blueprint.h"
#include "support/images.h"

#define NV12 VK_FORMAT_G8_B8R8_2PLANE_420_UNORM
#define SWIZZLE(name) VK_COMPONENT_SWIZZLE_##name

static VkSamplerYcbcrConversionCreateInfo conversion;

/* Resets the conversion too. */
static blueprint converting(VkFormat format)
{
    blueprint plan = blueprint_of(format);
    conversion =
        (VkSamplerYcbcrConversionCreateInfo){VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO, .format = format,
                                             .ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_601};
    plan.sampler.pNext = &conversion;
    plan.sampler.addressModeU = plan.sampler.addressModeV = plan.sampler.addressModeW =
        VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    return plan;
}

static void members_are_checked_by_name(void **state)
{
    (void)state;
    blueprint plan;
    assert_breaks("ycbcrModel-parameter", converting(NV12), conversion.ycbcrModel = 5);
    assert_breaks("ycbcrRange-parameter", converting(NV12), conversion.ycbcrRange = 2);
    assert_breaks("xChromaOffset-parameter", converting(NV12), conversion.xChromaOffset = 2);
    assert_breaks("yChromaOffset-parameter", converting(NV12), conversion.yChromaOffset = 2);
    assert_breaks("chromaFilter-parameter", converting(NV12), conversion.chromaFilter = 2);
    assert_breaks("components.b", converting(NV12), conversion.components.b = 7);
    assert_breaks("format-04061", converting(NV12), conversion.format = VK_FORMAT_UNDEFINED);
    assert_breaks("format-04061", converting(VK_FORMAT_R8G8B8A8_SRGB), (void)0);
    assert_breaks("pNext-06658", converting(NV12), conversion.format = VK_FORMAT_G8_B8_R8_3PLANE_420_UNORM);
    assert_breaks("format-01650", converting(VK_FORMAT_BC7_UNORM_BLOCK), (void)0);
    assert_breaks("format-01650", converting(VK_FORMAT_D16_UNORM), (void)0);
    assert_allows(converting(NV12), conversion.chromaFilter = VK_FILTER_CUBIC_EXT);
    assert_breaks("CUBIC", plan, conversion.forceExplicitReconstruction = VK_TRUE);
}

static void the_swizzle_must_suit_the_format(void **state)
{
    (void)state;
    blueprint plan;
    VkComponentMapping *const components = &conversion.components;
    assert_breaks("02581", converting(NV12), components->g = SWIZZLE(R));
    assert_breaks("02582", converting(NV12), components->a = SWIZZLE(G));
    assert_breaks("02583", converting(NV12), components->r = SWIZZLE(G));
    assert_breaks("02584", converting(NV12), components->b = SWIZZLE(ONE));
    assert_breaks("02585", converting(NV12), components->r = SWIZZLE(B));
    assert_allows(plan, components->b = SWIZZLE(R), components->a = SWIZZLE(ZERO));
    assert_allows(converting(VK_FORMAT_G8_B8_R8_3PLANE_444_UNORM), components->g = SWIZZLE(R));
    assert_breaks("01655", plan, components->g = SWIZZLE(A));
    assert_breaks("01655", converting(VK_FORMAT_R8G8B8A8_UNORM), components->r = SWIZZLE(ZERO));
    assert_allows(plan, conversion.ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY);
    assert_allows(converting(VK_FORMAT_R5G6B5_UNORM_PACK16), (void)0);
    assert_breaks("02748", plan, conversion.ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_NARROW);
    assert_breaks("pNext-01970", converting(NV12), plan.view.components.a = SWIZZLE(ONE));
}

static void the_sampler_must_be_a_plain_one(void **state)
{
    (void)state;
    blueprint plan;
    const blueprint base = converting(NV12);
    assert_allows(base, plan.sampler.magFilter = VK_FILTER_LINEAR);
    assert_breaks("01646", base, plan.sampler.addressModeW = VK_SAMPLER_ADDRESS_MODE_REPEAT);
    assert_breaks("01646", base, plan.sampler.anisotropyEnable = VK_TRUE, plan.sampler.maxAnisotropy = 1);
    assert_breaks("01646", base, plan.sampler.unnormalizedCoordinates = VK_TRUE);
    assert_breaks("01647", base, plan.has_reduction = true,
                  plan.reduction.reductionMode = VK_SAMPLER_REDUCTION_MODE_MAX);
    assert_breaks("06479", base, plan.sampler.compareEnable = VK_TRUE);
    assert_breaks("2D_ARRAY", base, plan.image.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT, plan.image.arrayLayers = 6,
                  plan.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE);
}

static void the_conversion_belongs_in_the_samplers_chain(void **state)
{
    (void)state;
    blueprint plan;
    const blueprint base = converting(NV12);
    const VkSamplerYcbcrConversionInfo handle = {.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO};
    VkSamplerYcbcrConversionCreateInfo copy = conversion;
    assert_breaks("06415", base, plan.sampler.pNext = NULL);
    assert_breaks("chain the VkSamplerYcbcrConversionCreateInfo", base, plan.sampler.pNext = &handle);
    assert_allows(base, conversion.pNext = &handle, plan.view.pNext = &handle);
    assert_allows(base, plan.view.pNext = &copy);
    assert_breaks("12208", plan, copy.yChromaOffset = VK_CHROMA_LOCATION_MIDPOINT);
    assert_breaks("sType-unique", base, conversion.pNext = &copy);
}

static void a_plane_is_viewed_in_a_compatible_format(void **state)
{
    (void)state;
    blueprint plan, base = blueprint_of(NV12);
    VkImageAspectFlags *const aspect = &plan.view.subresourceRange.aspectMask;
    base.view.format = VK_FORMAT_R8G8_UNORM;
    base.view.subresourceRange.aspectMask = VK_IMAGE_ASPECT_PLANE_1_BIT;
    assert_breaks("12397", base, (void)0);
    assert_breaks("01564", base, plan.view.format = NV12);
    base.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    assert_allows(base, plan.view.format = VK_FORMAT_R16_UINT);
    assert_breaks("01586", base, plan.view.format = NV12);
    assert_breaks("01586", base, *aspect = VK_IMAGE_ASPECT_PLANE_0_BIT);
    assert_breaks("07818", base, *aspect |= VK_IMAGE_ASPECT_PLANE_0_BIT);
    assert_breaks("01670", base, *aspect |= VK_IMAGE_ASPECT_COLOR_BIT);
    assert_breaks("12398", base, *aspect = VK_IMAGE_ASPECT_COLOR_BIT);
    assert_breaks("09594", base, *aspect = VK_IMAGE_ASPECT_PLANE_2_BIT);
}

static VkResult try_on_device(const void *features, VkFormat format, const VkSamplerCreateInfo *sampler)
{
    tmu_device *device = create_device(TMU_BACKEND_AUTO, features, NULL);
    tmu_image *image = create_image(device, info_2d(format, 2, 2));
    tmu_texture *texture;
    const VkResult result = tmu_texture_create(image, NULL, sampler, &texture);
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    tmu_device_destroy(device);
    return result;
}

static void the_device_says_what_is_converted(void **state)
{
    (void)state;
    const VkPhysicalDeviceVulkan11Features core = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES};
    const VkPhysicalDeviceSamplerYcbcrConversionFeatures own = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SAMPLER_YCBCR_CONVERSION_FEATURES};
    const VkPhysicalDeviceRGBA10X6FormatsFeaturesEXT padded = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RGBA10X6_FORMATS_FEATURES_EXT};
    const blueprint plan = converting(NV12), plain = blueprint_of(NV12);
    assert_refused(try_on_device(&core, NV12, NULL), "01648");
    assert_int_equal(try_on_device(&own, NV12, &plan.sampler), VK_ERROR_FEATURE_NOT_PRESENT);
    assert_ok(try_on_device(NULL, VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16, &plain.sampler));
    assert_refused(try_on_device(&padded, VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16, &plain.sampler), "06415");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(members_are_checked_by_name),
        cmocka_unit_test(the_swizzle_must_suit_the_format),
        cmocka_unit_test(the_sampler_must_be_a_plain_one),
        cmocka_unit_test(the_conversion_belongs_in_the_samplers_chain),
        cmocka_unit_test(a_plane_is_viewed_in_a_compatible_format),
        cmocka_unit_test(the_device_says_what_is_converted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
