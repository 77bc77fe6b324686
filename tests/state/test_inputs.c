/* State beyond the core of each create-info: honoured, refused by name, or let pass because it changes no sample. */
#include "support/blueprint.h"

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM

/* Any struct that these headers may lack. */
typedef struct any_struct {
    VkStructureType sType;
    const void *pNext;
    uint64_t members[4];
} any_struct;

static void what_tmu_lacks_is_refused_by_name(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8), plan;
    assert_breaks("CORNER_SAMPLED_BIT_NV", base, plan.image.flags = VK_IMAGE_CREATE_CORNER_SAMPLED_BIT_NV);
    assert_int_equal(blueprint_try(&plan).result, VK_ERROR_FEATURE_NOT_PRESENT);
    assert_breaks("SUBSAMPLED_BIT_EXT", base, plan.image.flags = VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT);
    const VkImageCreateFlags2CreateInfoKHR wide = {VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR, NULL,
                                                   VK_IMAGE_CREATE_CORNER_SAMPLED_BIT_NV};
    assert_breaks("CORNER_SAMPLED_BIT_NV", base, plan.image.pNext = &wide);
    assert_breaks("VK_SAMPLE_COUNT_32_BIT", base, plan.image.samples = VK_SAMPLE_COUNT_32_BIT);
    assert_breaks("IMAGE_PROCESSING_BIT_QCOM", base, plan.sampler.flags = 0x10);
    assert_breaks("DENSITY_MAP_DYNAMIC_BIT_EXT", base, plan.view.flags = 1);
    assert_breaks("MEMORY_PLANE_0_BIT_EXT", base, plan.view.subresourceRange.aspectMask = 0x80);
    assert_breaks("PVRTC1_2BPP_UNORM", base, plan.image.format = VK_FORMAT_PVRTC1_2BPP_UNORM_BLOCK_IMG);
}

static void wide_flags_take_the_place_of_the_infos_own(void **state)
{
    (void)state;
    const VkImageCreateFlags2CreateInfoKHR wide = {VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR, NULL,
                                                   VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT};
    VkImageCreateInfo info = blueprint_of(VK_FORMAT_R32_SFLOAT).image;
    info.pNext = &wide;
    info.flags = VK_IMAGE_CREATE_SUBSAMPLED_BIT_EXT;
    info.extent = (VkExtent3D){1, 1, 1};
    info.arrayLayers = 6;
    float faces[6] = {0, 1, 2, 3, 4, 5};
    tmu_image *image = NULL;
    tmu_texture *texture = NULL;
    assert_ok(tmu_image_wrap(NULL, &info, faces, sizeof faces, NULL, &image));
    assert_ok(tmu_image_get_info(image, &info));
    assert_int_equal(info.flags, VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT);
    const VkSamplerCreateInfo nearest = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO};
    assert_ok(tmu_texture_create(image, NULL, &nearest, &texture));
    assert_true(tmu_sample_3d(texture, 0, 0, 1, 0).r == 4);
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
}

static void a_struct_is_refused_only_if_it_asks_for_what_is_lacked(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8), plan;
    any_struct external = {.sType = VK_STRUCTURE_TYPE_EXTERNAL_FORMAT_ANDROID};
    any_struct degamma = {.sType = (VkStructureType)1000520001};
    assert_allows(base, plan.image.pNext = &external, plan.sampler.pNext = &degamma);
    external.members[0] = degamma.members[0] = UINT64_C(1) << 32;
    assert_breaks("VkExternalFormatANDROID", base, plan.image.pNext = &external);
    assert_breaks("VkExternalFormatANDROID", base, plan.sampler.pNext = &external);
    assert_breaks("YcbcrDegammaCreateInfoQCOM", base, plan.sampler.pNext = &degamma);
}

static void idle_and_unknown_state_is_accepted(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8), plan;
    const any_struct unknown = {(VkStructureType)1000999999, NULL, {1, 2, 3, 4}};
    const any_struct compression = {VK_STRUCTURE_TYPE_IMAGE_COMPRESSION_CONTROL_EXT, &unknown, {1}};
    const any_struct sliced = {(VkStructureType)1000418001, &unknown, {1}};
    const any_struct block_match = {(VkStructureType)1000518002, &unknown, {1}};
    assert_allows(base, plan.image.pNext = &compression, plan.view.pNext = &sliced, plan.sampler.pNext = &block_match);
    assert_allows(base,
                  plan.image.flags = VK_IMAGE_CREATE_SPARSE_BINDING_BIT | VK_IMAGE_CREATE_PROTECTED_BIT | 1u << 30);
    assert_allows(base, plan.sampler.flags = VK_SAMPLER_CREATE_DESCRIPTOR_BUFFER_CAPTURE_REPLAY_BIT_EXT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(what_tmu_lacks_is_refused_by_name),
        cmocka_unit_test(wide_flags_take_the_place_of_the_infos_own),
        cmocka_unit_test(a_struct_is_refused_only_if_it_asks_for_what_is_lacked),
        cmocka_unit_test(idle_and_unknown_state_is_accepted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
