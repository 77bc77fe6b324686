/* Each valid-usage rule of an image view, beside the nearest state that keeps it. */
#include "support/blueprint.h"

#include <math.h>

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM
#define RANGE plan.view.subresourceRange

static void bad_enums_and_flags_are_refused_by_field(void **state)
{
    (void)state;
    const blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    const VkSamplerYcbcrConversionInfo ycbcr = {.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_INFO};
    assert_breaks("VUID-VkImageViewCreateInfo-sType-sType", base,
                  plan.view.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO);
    assert_breaks("viewType-parameter", base, plan.view.viewType = 7);
    assert_breaks("viewType-parameter", base, plan.view.viewType = -1);
    assert_breaks("VUID-VkComponentMapping-r-parameter", base, plan.view.components.r = 7);
    assert_breaks("VUID-VkComponentMapping-a-parameter", base, plan.view.components.a = -1);
    assert_breaks("flags-02572", base, plan.view.flags = VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DYNAMIC_BIT_EXT);
    assert_breaks("flags-03567", base, plan.view.flags = VK_IMAGE_VIEW_CREATE_FRAGMENT_DENSITY_MAP_DEFERRED_BIT_EXT);
    assert_breaks("flags-parameter", base, plan.view.flags = 0x100);
    assert_breaks("Y'CbCr", base, plan.view.pNext = &ycbcr);
}

static void each_image_type_takes_its_own_view_types(void **state)
{
    (void)state;
    /* A letter for each VkImageViewType, in its order: allowed, or refused. */
    static const char *const allowed[] = {"y---y--", "-y-y-yy", "--y----"};
    for (VkImageType image_type = VK_IMAGE_TYPE_1D; image_type <= VK_IMAGE_TYPE_3D; image_type++) {
        for (VkImageViewType type = VK_IMAGE_VIEW_TYPE_1D; type <= VK_IMAGE_VIEW_TYPE_CUBE_ARRAY; type++) {
            blueprint plan = blueprint_of(RGBA8);
            const bool cube = type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
            const bool flat = type == VK_IMAGE_VIEW_TYPE_2D || type == VK_IMAGE_VIEW_TYPE_2D_ARRAY;
            plan.image.imageType = image_type;
            plan.image.extent.height = image_type == VK_IMAGE_TYPE_1D ? 1 : 8;
            plan.view.viewType = type;
            if (cube && image_type == VK_IMAGE_TYPE_2D) {
                plan.image.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
                plan.image.arrayLayers = 6;
            }
            if (allowed[image_type][type] == 'y')
                assert_ok(blueprint_try(&plan).result);
            else
                assert_refused(blueprint_try(&plan).result,
                               flat && image_type == VK_IMAGE_TYPE_3D ? "image-0672" : "subResourceRange-01021");
        }
    }
}

static void cubes_take_six_layers_each(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.image.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    base.image.arrayLayers = 13;
    base.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE;
    assert_allows(base, RANGE.baseArrayLayer = 7);
    assert_allows(base, RANGE.layerCount = 6, plan.core.features.imageCubeArray = VK_FALSE);
    assert_breaks("viewType-02960", base, RANGE.layerCount = 12);
    assert_breaks("viewType-02962", base, RANGE.baseArrayLayer = 1);
    assert_breaks("image-01003", base, RANGE.layerCount = 6, plan.image.flags = 0);
    assert_breaks("image-04972", base, plan.image.flags = 0, plan.image.samples = VK_SAMPLE_COUNT_4_BIT);
    base.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    assert_allows(base, RANGE.baseArrayLayer = 1);
    assert_breaks("viewType-02961", base, RANGE.layerCount = 7);
    assert_breaks("viewType-02963", base, RANGE.baseArrayLayer = 0);
    assert_breaks("viewType-01004", base, RANGE.layerCount = 6, plan.core.features.imageCubeArray = VK_FALSE);
}

static void ranges_stay_inside_the_image(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.image.mipLevels = 4;
    base.image.arrayLayers = 3;
    base.view.viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    assert_allows(base, RANGE.baseMipLevel = 3, RANGE.levelCount = 1, RANGE.baseArrayLayer = 2, RANGE.layerCount = 1);
    assert_breaks("subresourceRange-01478", base, RANGE.baseMipLevel = 4);
    assert_breaks("subresourceRange-01718", base, RANGE.baseMipLevel = 3, RANGE.levelCount = 2);
    assert_breaks("subresourceRange-01718", base, RANGE.baseMipLevel = 3, RANGE.levelCount = UINT32_MAX - 1);
    assert_breaks("levelCount-01720", base, RANGE.levelCount = 0);
    assert_breaks("image-06724", base, RANGE.baseArrayLayer = 3);
    assert_breaks("subresourceRange-06725", base, RANGE.baseArrayLayer = 2, RANGE.layerCount = 2);
    assert_breaks("subresourceRange-06725", base, RANGE.baseArrayLayer = 2, RANGE.layerCount = UINT32_MAX - 1);
    assert_breaks("layerCount-01721", base, RANGE.layerCount = 0);
    base.view.viewType = VK_IMAGE_VIEW_TYPE_2D;
    assert_allows(base, RANGE.baseArrayLayer = 2);
    assert_breaks("imageViewType-04973", base, RANGE.layerCount = 2);
    assert_breaks("imageViewType-04974", base, RANGE.baseArrayLayer = 1);
}

static void a_slice_of_a_volume_is_one_level_and_one_layer(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.image.flags = VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT;
    base.image.imageType = VK_IMAGE_TYPE_3D;
    base.image.extent.depth = 8;
    base.image.mipLevels = 2;
    base.view.subresourceRange = (VkImageSubresourceRange){VK_IMAGE_ASPECT_COLOR_BIT, 1, 1, 3, 1};
    assert_ok(blueprint_try(&base).result);
    assert_breaks("image-02724", base, RANGE.baseArrayLayer = 4);
    assert_breaks("subresourceRange-02725", base, RANGE.layerCount = 2);
    assert_breaks("image-04970", base, RANGE.baseMipLevel = 0, RANGE.levelCount = 2);
    assert_breaks("descriptorType-06714", base, plan.slice_features.sampler2DViewOf3D = VK_FALSE);
    assert_breaks("image-06728", base, plan.image.flags = 0);
    assert_breaks("imageView-07796", base, plan.image.flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT);
    base.view.viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    assert_refused(blueprint_try(&base).result, "image-06723");
    assert_breaks("imageView-06712", base, plan.image.flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT);
}

static void a_view_has_one_aspect_of_its_format(void **state)
{
    (void)state;
    const blueprint base = blueprint_of(VK_FORMAT_D24_UNORM_S8_UINT);
    blueprint plan;
    assert_allows(base, RANGE.aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT);
    assert_breaks("aspectMask-requiredbitmask", base, RANGE.aspectMask = 0);
    assert_breaks("imageView-01976", base, RANGE.aspectMask |= VK_IMAGE_ASPECT_STENCIL_BIT);
    assert_breaks("subresourceRange-09594", base, RANGE.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT);
    assert_breaks("subresourceRange-09594", blueprint_of(VK_FORMAT_D16_UNORM),
                  RANGE.aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT);
    assert_breaks("subresourceRange-09594", blueprint_of(RGBA8), RANGE.aspectMask |= VK_IMAGE_ASPECT_PLANE_0_BIT);
}

static void another_format_needs_a_mutable_image_of_its_class(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    assert_breaks("image-12397", base, plan.view.format = VK_FORMAT_R8G8B8A8_SRGB);
    assert_breaks("image-12397", base, plan.view.format = VK_FORMAT_UNDEFINED);
    base.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    assert_allows(base, plan.view.format = VK_FORMAT_R32_UINT);
    assert_breaks("image-01761", base, plan.view.format = VK_FORMAT_R16_UNORM);
    assert_breaks("image-01761", base, plan.view.format = VK_FORMAT_D32_SFLOAT);
    assert_breaks("None-02273", base, plan.view.format = (VkFormat)185);
    base.portability.imageViewFormatReinterpretation = VK_FALSE;
    assert_allows(base, plan.view.format = VK_FORMAT_B8G8R8A8_SRGB);
    assert_breaks("imageViewFormatReinterpretation-04466", base, plan.view.format = VK_FORMAT_R32_UINT);
}

static void a_view_of_blocks_has_their_size_and_one_level(void **state)
{
    (void)state;
    blueprint base = blueprint_of(VK_FORMAT_BC1_RGBA_UNORM_BLOCK);
    blueprint plan;
    base.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT;
    assert_allows(base, plan.view.format = VK_FORMAT_BC1_RGBA_SRGB_BLOCK);
    assert_breaks("image-01583", base, plan.view.format = VK_FORMAT_R32_UINT);
    assert_breaks("image-01583", base, plan.view.format = VK_FORMAT_D32_SFLOAT_S8_UINT);
    base.view.format = VK_FORMAT_R32G32_UINT;
    assert_ok(blueprint_try(&base).result);
    assert_breaks("image-01761", base, plan.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT);
    assert_breaks("image-07072", base, plan.image.mipLevels = 2);
}

static void a_cube_view_has_square_faces(void **state)
{
    (void)state;
    blueprint base = blueprint_of(VK_FORMAT_ASTC_8x8_UNORM_BLOCK);
    blueprint plan;
    base.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT |
                       VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT;
    base.image.extent = (VkExtent3D){40, 40, 1};
    base.image.arrayLayers = 6;
    base.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE;
    base.view.format = VK_FORMAT_R32G32B32A32_UINT;
    assert_ok(blueprint_try(&base).result);
    assert_breaks("not square", base, plan.image.format = VK_FORMAT_ASTC_8x5_UNORM_BLOCK);

    base.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    base.image.format = VK_FORMAT_G8_B8_R8_3PLANE_420_UNORM;
    base.view.format = VK_FORMAT_R8_UNORM;
    base.view.subresourceRange.aspectMask = VK_IMAGE_ASPECT_PLANE_1_BIT;
    assert_ok(blueprint_try(&base).result);
    assert_breaks("not square", base, plan.image.format = VK_FORMAT_G8_B8_R8_3PLANE_422_UNORM);
}

static void a_format_needs_its_feature(void **state)
{
    (void)state;
    blueprint base = blueprint_of(VK_FORMAT_R16_UNORM);
    blueprint plan;
    base.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    base.view.format = VK_FORMAT_A4R4G4B4_UNORM_PACK16;
    assert_allows(base, plan.formats_4444.formatA4B4G4R4 = VK_FALSE);
    assert_breaks("formatA4R4G4B4", base, plan.formats_4444.formatA4R4G4B4 = VK_FALSE);
    assert_breaks("formatA4B4G4R4", blueprint_of(VK_FORMAT_A4B4G4R4_UNORM_PACK16),
                  plan.formats_4444.formatA4B4G4R4 = VK_FALSE);
    assert_breaks("maintenance5", blueprint_of(VK_FORMAT_A8_UNORM_KHR), plan.maintenance5.maintenance5 = VK_FALSE);
    assert_breaks("textureCompressionBC", blueprint_of(VK_FORMAT_BC7_SRGB_BLOCK),
                  plan.core.features.textureCompressionBC = VK_FALSE);
    assert_breaks("textureCompressionETC2", blueprint_of(VK_FORMAT_EAC_R11G11_SNORM_BLOCK),
                  plan.core.features.textureCompressionETC2 = VK_FALSE);
}

static void a_swizzle_needs_its_portability_feature(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.portability.imageViewFormatSwizzle = VK_FALSE;
    assert_allows(base, plan.view.components.g = VK_COMPONENT_SWIZZLE_G);
    assert_breaks("imageViewFormatSwizzle-04465", base, plan.view.components.g = VK_COMPONENT_SWIZZLE_R);
}

static void min_lod_counts_from_the_images_first_level(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.image.mipLevels = 4;
    base.view.subresourceRange.baseMipLevel = 1;
    base.view.subresourceRange.levelCount = 2;
    base.has_min_lod = true;
    assert_allows(base, plan.min_lod.minLod = 2.0f);
    assert_allows(base, plan.min_lod_features.minLod = VK_FALSE);
    assert_breaks("minLod-06456", base, plan.min_lod.minLod = 2.01f);
    assert_breaks("minLod-06456", base, plan.min_lod.minLod = NAN);
    assert_breaks("minLod-06455", base, plan.min_lod.minLod = 1.0f, plan.min_lod_features.minLod = VK_FALSE);
}

static void a_view_of_blocks_reads_each_as_one_texel(void **state)
{
    (void)state;
    /* Level 1 has 10 x 6 texels, so 3 x 2 blocks in each layer. Each word of the image holds its own index. */
    enum { LEVEL_0 = 2 * 5 * 3 * 2, LAYER = 3 * 2 * 2, WORDS = LEVEL_0 + 2 * LAYER, SECOND = LEVEL_0 + LAYER };
    uint32_t words[WORDS];
    for (uint32_t i = 0; i < WORDS; i++)
        words[i] = i;
    blueprint plan = blueprint_of(VK_FORMAT_BC1_RGBA_SRGB_BLOCK);
    plan.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT;
    plan.image.extent = (VkExtent3D){20, 12, 1};
    plan.image.mipLevels = plan.image.arrayLayers = 2;
    plan.view.format = VK_FORMAT_R32G32_UINT;
    RANGE.baseMipLevel = RANGE.baseArrayLayer = 1;
    tmu_image *images[2];
    const VkBufferImageCopy level = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 1, 0, 2},
                                     .imageExtent = {10, 6, 1}};
    assert_ok(tmu_image_wrap(NULL, &plan.image, words, sizeof words, NULL, &images[0]));
    assert_ok(tmu_image_create(NULL, &plan.image, &images[1]));
    assert_ok(tmu_image_write(images[1], &level, words + LEVEL_0, sizeof words[0] * 2 * LAYER));
    for (size_t i = 0; i < COUNT_OF(images); i++) {
        const int32_t x[] = {0, 2, 3, 0}, y[] = {0, 1, 0, 2};
        const uint32_t expected[] = {SECOND + 1, SECOND + 11, 0, 0};
        const float middle = 0.5f, low = 0.75f;
        uint32_t green[4];
        tmu_texture *texture = NULL;
        assert_ok(tmu_texture_create(images[i], &plan.view, &plan.sampler, &texture));
        assert_ok(tmu_fetch(texture, &(tmu_indices){.x = x, .y = y}, 4, &(tmu_planes){.g = green}));
        assert_memory_equal(green, expected, sizeof expected);
        assert_ok(tmu_sample(texture, &(tmu_coords){.s = &middle, .t = &low}, 1, &(tmu_planes){.g = green}));
        assert_int_equal(green[0], SECOND + 9);
        tmu_texture_destroy(texture);
        tmu_image_destroy(images[i]);
    }
}

static void a_format_list_names_every_view_format(void **state)
{
    (void)state;
    const VkFormat r10x6_uint = (VkFormat)1000609000;
    VkFormat formats[] = {VK_FORMAT_R16_UINT, r10x6_uint, VK_FORMAT_R16_UNORM};
    VkImageFormatListCreateInfo list = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, NULL, 3, formats};
    blueprint base = blueprint_of(VK_FORMAT_R16_UNORM);
    blueprint plan;
    base.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    base.image.pNext = &list;
    assert_ok(blueprint_try(&base).result);
    assert_allows(base, plan.view.format = VK_FORMAT_R16_UINT);
    assert_breaks("pNext-01585", base, plan.view.format = VK_FORMAT_R16_SINT);
    assert_breaks("tmu lacks", base, plan.view.format = r10x6_uint);
    assert_breaks("pNext-01585", base, list.viewFormatCount = 2);
    assert_allows(base, list.viewFormatCount = 0, plan.view.format = VK_FORMAT_R16_SINT);
    assert_breaks("pNext-06722", base, list.viewFormatCount = 3, formats[1] = VK_FORMAT_R8_UNORM);
    assert_breaks("viewFormatCount-09540", base, formats[1] = VK_FORMAT_UNDEFINED);
}

static void slices_and_multisampled_layers_need_their_portability_features(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.image.imageType = VK_IMAGE_TYPE_3D;
    base.view.viewType = VK_IMAGE_VIEW_TYPE_3D;
    assert_allows(base, plan.image.flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT);
    base.portability.imageView2DOn3DImage = VK_FALSE;
    assert_allows(base, plan.image.flags = VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT);
    assert_breaks("imageView2DOn3DImage-04459", base, plan.image.flags = VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT);

    base = blueprint_of(RGBA8);
    base.image.samples = VK_SAMPLE_COUNT_4_BIT;
    base.image.arrayLayers = 2;
    base.view.viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    assert_ok(blueprint_try(&base).result);
    base.portability.multisampleArrayImage = VK_FALSE;
    assert_refused(blueprint_try(&base).result, "multisampleArrayImage-04460");
    assert_allows(base, plan.image.arrayLayers = 1);
    assert_allows(base, plan.image.samples = VK_SAMPLE_COUNT_1_BIT);
}

static void a_zeroed_portability_subset_takes_nothing_away(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.portability = (VkPhysicalDevicePortabilitySubsetFeaturesKHR){0};
    base.view.components.r = VK_COMPONENT_SWIZZLE_A;
    assert_allows(base, plan.sampler.mipLodBias = 1);
    assert_breaks("04465", base, plan.portability.constantAlphaColorBlendFactors = VK_TRUE);
    assert_breaks("04465", base, plan.portability.vertexAttributeAccessBeyondStride = VK_TRUE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_enums_and_flags_are_refused_by_field),
        cmocka_unit_test(each_image_type_takes_its_own_view_types),
        cmocka_unit_test(cubes_take_six_layers_each),
        cmocka_unit_test(ranges_stay_inside_the_image),
        cmocka_unit_test(a_slice_of_a_volume_is_one_level_and_one_layer),
        cmocka_unit_test(a_view_has_one_aspect_of_its_format),
        cmocka_unit_test(another_format_needs_a_mutable_image_of_its_class),
        cmocka_unit_test(a_view_of_blocks_has_their_size_and_one_level),
        cmocka_unit_test(a_cube_view_has_square_faces),
        cmocka_unit_test(a_format_needs_its_feature),
        cmocka_unit_test(a_swizzle_needs_its_portability_feature),
        cmocka_unit_test(min_lod_counts_from_the_images_first_level),
        cmocka_unit_test(a_view_of_blocks_reads_each_as_one_texel),
        cmocka_unit_test(a_format_list_names_every_view_format),
        cmocka_unit_test(slices_and_multisampled_layers_need_their_portability_features),
        cmocka_unit_test(a_zeroed_portability_subset_takes_nothing_away),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
