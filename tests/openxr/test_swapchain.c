/* Swapchains: each member of the OpenXR sampler state, and each way that an update fails. */

/* First and without its Vulkan part, so that this suite runs on the stand-in struct. */
#include <openxr/openxr_platform.h>

#include "support/blueprint.h"
#include "support/heap.h"

#include <math.h>
#include <string.h>
#include <tmu/openxr.h>

typedef XrSwapchainStateSamplerVulkanFB xr_state;

enum { IMAGES = 3, SIZE = 8 };

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM

typedef struct rig {
    tmu_device *device;
    tmu_image *images[IMAGES];
    tmu_swapchain *swapchain;
} rig;

/* Each image has other texels, and all its levels. */
static rig rig_create(const blueprint *plan)
{
    rig made = {.device = blueprint_device(plan)};
    for (size_t i = 0; i < IMAGES; i++) {
        uint8_t texels[SIZE * SIZE * 4];
        for (size_t k = 0; k < sizeof texels; k++)
            texels[k] = (uint8_t)(k * k * 7 / 5 + i * 50);
        assert_ok(tmu_image_from_pixels(made.device, plan->image.format, SIZE, SIZE, texels, 0, &made.images[i]));
    }
    assert_ok(tmu_swapchain_create(made.images, IMAGES, &made.swapchain));
    return made;
}

static void rig_destroy(const rig *self)
{
    tmu_swapchain_destroy(self->swapchain);
    for (size_t i = 0; i < IMAGES; i++)
        tmu_image_destroy(self->images[i]);
    tmu_device_destroy(self->device);
}

static xr_state state_of(const rig *self)
{
    xr_state got = {.type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB};
    assert_int_equal(tmu_swapchain_get_state(self->swapchain, (XrSwapchainStateBaseHeaderFB *)&got), XR_SUCCESS);
    return got;
}

static XrResult update(const rig *self, const xr_state *wanted)
{
    return tmu_swapchain_update(self->swapchain, (const XrSwapchainStateBaseHeaderFB *)wanted);
}

static void assert_state_is(const rig *self, const xr_state *expected)
{
    const xr_state got = state_of(self);
    assert_memory_equal(&got.minFilter, &expected->minFilter, sizeof got - offsetof(xr_state, minFilter));
}

static xr_state border_state(XrColor4f color)
{
    return (xr_state){
        .type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB,
        .wrapModeS = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
        .maxAnisotropy = 1.0f,
        .borderColor = color,
    };
}

static blueprint_outcome border_after(const blueprint *plan, const xr_state *wanted)
{
    const rig self = rig_create(plan);
    assert_int_equal(update(&self, wanted), XR_SUCCESS);
    tmu_texture *texture = NULL;
    assert_ok(tmu_swapchain_texture(self.swapchain, 1, &texture));
    blueprint_outcome outcome = {.hazards = tmu_texture_hazards(texture)};
    assert_ok(tmu_texture_border_color(texture, &outcome.border));
    tmu_texture_destroy(texture);
    rig_destroy(&self);
    return outcome;
}

#define assert_border(outcome, ...) \
    assert_memory_equal((outcome).border.uint32, (&(VkClearColorValue){__VA_ARGS__}), sizeof(VkClearColorValue))

enum { PROBES = 64 };

/* Inside and outside, magnified and minified, and stretched. */
static void probe(const tmu_texture *texture, tmu_vec4 out[PROBES])
{
    float s[PROBES];
    float t[PROBES];
    float along[PROBES];
    float across[PROBES];
    const float zero[PROBES] = {0};
    for (int i = 0; i < PROBES; i++) {
        s[i] = (float)(i % 8) * 0.31f - 0.6f;
        t[i] = (float)i * 0.037f - 0.7f;
        along[i] = (float)(i % 7) * 0.11f;
        across[i] = along[i] * 0.3f;
    }
    const tmu_coords coords = {.s = s, .t = t, .lod_mode = TMU_LOD_GRAD, .ddx = {along, zero}, .ddy = {zero, across}};
    assert_ok(tmu_sample_packed(texture, &coords, PROBES, VK_FORMAT_R32G32B32A32_SFLOAT, out));
}

static void assert_samples_as(const rig *self, const blueprint *plan)
{
    for (uint32_t i = 0; i < IMAGES; i++) {
        tmu_texture *taken = NULL;
        tmu_texture *direct = NULL;
        assert_ok(tmu_swapchain_texture(self->swapchain, i, &taken));
        assert_ok(tmu_texture_create(self->images[i], &plan->view, &plan->sampler, &direct));
        tmu_vec4 got[PROBES];
        tmu_vec4 expected[PROBES];
        probe(taken, got);
        probe(direct, expected);
        assert_memory_equal(got, expected, sizeof got);
        tmu_texture_destroy(taken);
        tmu_texture_destroy(direct);
    }
}

static void each_member_reaches_every_image(void **state)
{
    (void)state;
    blueprint plan = blueprint_of(RGBA8);
    const rig self = rig_create(&plan);
    xr_state wanted = {.type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB, .maxAnisotropy = 1.0f};
    wanted.minFilter = wanted.magFilter = plan.sampler.minFilter = plan.sampler.magFilter = VK_FILTER_LINEAR;
    wanted.mipmapMode = plan.sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR;
    wanted.wrapModeS = wanted.wrapModeT = plan.sampler.addressModeU = plan.sampler.addressModeV =
        VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    plan.sampler.maxLod = VK_LOD_CLAMP_NONE;
    assert_state_is(&self, &wanted);
    assert_samples_as(&self, &plan);

#define CHANGE(member, in_vulkan, value)                                                             \
    (wanted.member = plan.in_vulkan = (value), assert_int_equal(update(&self, &wanted), XR_SUCCESS), \
     assert_state_is(&self, &wanted), assert_samples_as(&self, &plan))
    plan.sampler.anisotropyEnable = VK_TRUE;
    CHANGE(maxAnisotropy, sampler.maxAnisotropy, 3.0f);
    CHANGE(magFilter, sampler.magFilter, VK_FILTER_NEAREST);
    CHANGE(mipmapMode, sampler.mipmapMode, VK_SAMPLER_MIPMAP_MODE_NEAREST);
    CHANGE(minFilter, sampler.minFilter, VK_FILTER_NEAREST);
    CHANGE(wrapModeS, sampler.addressModeU, VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT);
    CHANGE(wrapModeT, sampler.addressModeV, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
    CHANGE(swizzleRed, view.components.r, VK_COMPONENT_SWIZZLE_A);
    CHANGE(swizzleGreen, view.components.g, VK_COMPONENT_SWIZZLE_ONE);
    CHANGE(swizzleBlue, view.components.b, VK_COMPONENT_SWIZZLE_R);
    CHANGE(swizzleAlpha, view.components.a, VK_COMPONENT_SWIZZLE_G);
    rig_destroy(&self);
}

static void a_texture_is_a_snapshot_that_outlives_the_swapchain(void **state)
{
    (void)state;
    const blueprint plan = blueprint_of(RGBA8);
    rig self = rig_create(&plan);
    xr_state wanted = border_state((XrColor4f){0.25f, 0.5f, 0.75f, 1});
    tmu_texture *texture = NULL;
    assert_int_equal(update(&self, &wanted), XR_SUCCESS);
    assert_ok(tmu_swapchain_texture(self.swapchain, 0, &texture));
    wanted.borderColor.r = 1;
    assert_int_equal(update(&self, &wanted), XR_SUCCESS);
    tmu_swapchain_destroy(self.swapchain);
    self.swapchain = NULL;
    assert_true(tmu_sample_2d(texture, -1, 0.5f, 0).r == 0.25f);
    tmu_texture_destroy(texture);
    rig_destroy(&self);
}

static void standard_colours_need_no_custom_border(void **state)
{
    (void)state;
    blueprint plan = blueprint_of(VK_FORMAT_B4G4R4A4_UNORM_PACK16);
    plan.custom_features.customBorderColors = VK_FALSE;
    const XrColor4f colors[] = {{0, 0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1, 1}};
    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        const xr_state wanted = border_state(colors[i]);
        const blueprint_outcome outcome = border_after(&plan, &wanted);
        assert_border(outcome, {colors[i].r, colors[i].g, colors[i].b, colors[i].a});
    }

    plan.maintenance10.rgba4OpaqueBlackSwizzled = VK_FALSE;
    const xr_state black = border_state(colors[1]);
    const blueprint_outcome outcome = border_after(&plan, &black);
    assert_border(outcome, {0, 0, 1, 0});
    assert_int_equal(outcome.hazards, TMU_HAZARD_RGBA4_OPAQUE_BLACK);
}

static void the_mapping_struct_is_added_where_the_device_needs_it(void **state)
{
    (void)state;
    blueprint plan = blueprint_of(VK_FORMAT_R8G8B8A8_SRGB);
    plan.custom_features.customBorderColorWithoutFormat = VK_FALSE;
    xr_state wanted = border_state((XrColor4f){0.1f, 0.2f, 0.3f, 0.4f});
    wanted.swizzleRed = VK_COMPONENT_SWIZZLE_B;
    for (uint32_t features = 0; features < 4; features++) {
        plan.swizzle_features.borderColorSwizzle = features & 1;
        plan.swizzle_features.borderColorSwizzleFromImage = features >> 1;
        const blueprint_outcome outcome = border_after(&plan, &wanted);
        assert_border(outcome, {0.3f, 0.2f, 0.3f, 0.4f});
        assert_int_equal(outcome.hazards, features & 1 ? 0 : TMU_HAZARD_BORDER_SWIZZLE);
    }
}

static void integer_images_get_integer_borders(void **state)
{
    (void)state;
    const blueprint plan = blueprint_of(VK_FORMAT_R8G8B8A8_SINT);
    xr_state wanted = border_state((XrColor4f){-3, 2, 127, 0});
    blueprint_outcome outcome = border_after(&plan, &wanted);
    assert_border(outcome, .int32 = {-3, 2, 127, 0});
    wanted.borderColor = (XrColor4f){1, 1, 1, 1};
    outcome = border_after(&plan, &wanted);
    assert_border(outcome, .int32 = {1, 1, 1, 1});
    assert_int_equal(outcome.hazards, 0);
}

static void check_failed_update(const blueprint *plan, const xr_state *wanted, XrResult result, const char *words)
{
    const rig self = rig_create(plan);
    const xr_state before = state_of(&self);
    assert_int_equal(update(&self, wanted), result);
    assert_refused(VK_ERROR_UNKNOWN, words);
    assert_state_is(&self, &before);
    rig_destroy(&self);
}

/* The arguments that follow change `plan` and `wanted`, which start as the ideal device and a valid state. */
#define assert_update_fails(result, words, ...)                                               \
    (plan = blueprint_of(RGBA8), wanted = border_state((XrColor4f){1, 0, 1, 0}), __VA_ARGS__, \
     check_failed_update(&plan, &wanted, result, words))

static void a_bad_member_changes_nothing(void **state)
{
    (void)state;
    const XrResult bad = XR_ERROR_VALIDATION_FAILURE;
    blueprint plan;
    xr_state wanted;
    assert_update_fails(bad, "type", wanted.type = XR_TYPE_SWAPCHAIN_STATE_FOVEATION_FB);
    assert_update_fails(bad, "minFilter", wanted.minFilter = 9);
    assert_update_fails(bad, "magFilter", wanted.magFilter = 9);
    assert_update_fails(bad, "mipmapMode", wanted.mipmapMode = 9);
    assert_update_fails(bad, "wrapModeS", wanted.wrapModeS = 9);
    assert_update_fails(bad, "wrapModeT", wanted.wrapModeT = -1);
    assert_update_fails(bad, "swizzleGreen", wanted.swizzleGreen = 9);
    assert_update_fails(bad, "swizzleAlpha", wanted.swizzleAlpha = -1, wanted.maxAnisotropy = 17);
    assert_update_fails(bad, "magFilter", wanted.magFilter = 2, wanted.swizzleRed = VK_COMPONENT_SWIZZLE_A,
                        plan.portability.imageViewFormatSwizzle = VK_FALSE);
    assert_update_fails(bad, "maxAnisotropy", wanted.maxAnisotropy = NAN);
    assert_update_fails(bad, "maxAnisotropy", wanted.maxAnisotropy = INFINITY);
    assert_update_fails(bad, "maxAnisotropy", wanted.maxAnisotropy = 0.5f);
    assert_update_fails(bad, "borderColor", wanted.borderColor.a = NAN);
    assert_update_fails(bad, "04442", wanted.borderColor.g = 2);
    assert_update_fails(bad, "borderColor.b", plan.image.format = VK_FORMAT_R8G8B8A8_UINT, wanted.borderColor.b = 0.5f);
    assert_update_fails(bad, "borderColor.r", plan.image.format = VK_FORMAT_R32_UINT, wanted.borderColor.r = -1);
    assert_update_fails(bad, "01081", wanted.magFilter = VK_FILTER_CUBIC_EXT, wanted.maxAnisotropy = 2);
}

static void what_the_device_cannot_do_changes_nothing(void **state)
{
    (void)state;
    const XrResult lacks = XR_ERROR_FEATURE_UNSUPPORTED;
    blueprint plan;
    xr_state wanted;
    assert_update_fails(lacks, "customBorderColors", plan.custom_features.customBorderColors = VK_FALSE);
    assert_update_fails(lacks, "samplerAnisotropy", plan.core.features.samplerAnisotropy = VK_FALSE,
                        wanted.maxAnisotropy = 2);
    assert_update_fails(lacks, "maxSamplerAnisotropy", wanted.maxAnisotropy = 17);
    assert_update_fails(lacks, "samplerMirrorClampToEdge", plan.vulkan12.samplerMirrorClampToEdge = VK_FALSE,
                        wanted.wrapModeT = VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE);
    assert_update_fails(lacks, "integers", plan.image.format = VK_FORMAT_R8_UINT, wanted.magFilter = VK_FILTER_LINEAR);
}

static void an_unused_border_colour_needs_no_feature(void **state)
{
    (void)state;
    blueprint plan = blueprint_of(RGBA8);
    plan.custom_features.customBorderColors = VK_FALSE;
    xr_state wanted = border_state((XrColor4f){0.25f, 0, 1, 1});
    wanted.wrapModeS = VK_SAMPLER_ADDRESS_MODE_REPEAT;
    const rig self = rig_create(&plan);
    assert_int_equal(update(&self, &wanted), XR_SUCCESS);
    assert_state_is(&self, &wanted);
    tmu_texture *texture = NULL;
    assert_ok(tmu_swapchain_texture(self.swapchain, 0, &texture));
    tmu_texture_destroy(texture);
    wanted.wrapModeT = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    assert_int_equal(update(&self, &wanted), XR_ERROR_FEATURE_UNSUPPORTED);
    rig_destroy(&self);
}

static void an_integer_swapchain_starts_nearest_and_takes_its_own_state(void **state)
{
    (void)state;
    const blueprint plan = blueprint_of(VK_FORMAT_R8G8B8A8_UINT);
    const rig self = rig_create(&plan);
    const xr_state first = state_of(&self);
    assert_true(first.minFilter == VK_FILTER_NEAREST && first.magFilter == VK_FILTER_NEAREST);
    tmu_texture *texture = NULL;
    assert_ok(tmu_swapchain_texture(self.swapchain, 0, &texture));
    tmu_texture_destroy(texture);
    assert_int_equal(update(&self, &first), XR_SUCCESS);
    rig_destroy(&self);
}

static void a_video_frame_is_refused_at_creation(void **state)
{
    (void)state;
    uint8_t nv12[6] = {0};
    tmu_image *frame = NULL;
    assert_ok(tmu_image_wrap_pixels(NULL, VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, 2, 2, nv12, 0, &frame));
    tmu_swapchain *swapchain = NULL;
    const VkResult result = tmu_swapchain_create(&frame, 1, &swapchain);
    assert_int_equal(result, VK_ERROR_FORMAT_NOT_SUPPORTED);
    assert_refused(result, "images[0] is G8_B8R8_2PLANE_420_UNORM");
    assert_null(swapchain);
    tmu_image_destroy(frame);
}

static void get_state_leaves_the_chain_alone(void **state)
{
    (void)state;
    const blueprint plan = blueprint_of(RGBA8);
    const rig self = rig_create(&plan);
    xr_state wanted = {.type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB};
    assert_int_equal(update(&self, &wanted), XR_SUCCESS);
    xr_state got = {.type = wanted.type, .next = &wanted, .maxAnisotropy = 5};
    assert_int_equal(tmu_swapchain_get_state(self.swapchain, (XrSwapchainStateBaseHeaderFB *)&got), XR_SUCCESS);
    assert_true(got.next == &wanted && got.type == wanted.type && got.maxAnisotropy == 0);
    rig_destroy(&self);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    const blueprint plan = blueprint_of(RGBA8);
    const rig self = rig_create(&plan);
    tmu_swapchain *swapchain = self.swapchain;
    assert_refused(tmu_swapchain_create(self.images, 0, &swapchain), "count is 0");
    assert_null(swapchain);
    assert_refused(tmu_swapchain_create(NULL, 1, &swapchain), "images is NULL");
    assert_refused(tmu_swapchain_create((tmu_image *[]){self.images[0], NULL}, 2, &swapchain), "images[1]");
    assert_refused(tmu_swapchain_create(self.images, 1, NULL), "swapchain is NULL");

    tmu_texture *texture = NULL;
    assert_refused(tmu_swapchain_texture(self.swapchain, IMAGES, &texture), "index is 3");
    assert_refused(tmu_swapchain_texture(NULL, 0, &texture), "swapchain is NULL");
    assert_refused(tmu_swapchain_texture(self.swapchain, 0, NULL), "texture is NULL");

    XrSwapchainStateBaseHeaderFB other = {.type = XR_TYPE_SWAPCHAIN_STATE_FOVEATION_FB};
    assert_int_equal(tmu_swapchain_get_state(self.swapchain, &other), XR_ERROR_VALIDATION_FAILURE);
    assert_int_equal(tmu_swapchain_get_state(NULL, &other), XR_ERROR_HANDLE_INVALID);
    assert_int_equal(tmu_swapchain_update(self.swapchain, NULL), XR_ERROR_VALIDATION_FAILURE);
    rig_destroy(&self);
}

static void a_failed_allocation_makes_nothing_and_harms_nothing(void **state)
{
    (void)state;
    const uint32_t texel = 0;
    const xr_state wanted = border_state((XrColor4f){1, 0, 1, 0});
    heap memory = {0};
    const VkAllocationCallbacks callbacks = callbacks_for(&memory);
    rig self = {0};
    tmu_texture *texture = NULL;
    assert_ok(tmu_device_create(&(tmu_device_info){.allocator = &callbacks}, &self.device));
    assert_ok(tmu_image_from_pixels(self.device, RGBA8, 1, 1, &texel, 0, &self.images[0]));

    memory.failing = memory.requests + 1;
    assert_int_equal(tmu_swapchain_create(self.images, 1, &self.swapchain), VK_ERROR_OUT_OF_HOST_MEMORY);
    assert_null(self.swapchain);
    assert_ok(tmu_swapchain_create(self.images, 1, &self.swapchain));

    /* An update allocates nothing, so the failure waits for the texture. */
    memory.failing = memory.requests + 1;
    assert_int_equal(update(&self, &wanted), XR_SUCCESS);
    assert_int_equal(tmu_swapchain_texture(self.swapchain, 0, &texture), VK_ERROR_OUT_OF_HOST_MEMORY);
    assert_null(texture);
    assert_state_is(&self, &wanted);
    rig_destroy(&self);
    assert_int_equal(memory.live, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_member_reaches_every_image),
        cmocka_unit_test(a_texture_is_a_snapshot_that_outlives_the_swapchain),
        cmocka_unit_test(standard_colours_need_no_custom_border),
        cmocka_unit_test(the_mapping_struct_is_added_where_the_device_needs_it),
        cmocka_unit_test(integer_images_get_integer_borders),
        cmocka_unit_test(a_bad_member_changes_nothing),
        cmocka_unit_test(what_the_device_cannot_do_changes_nothing),
        cmocka_unit_test(an_unused_border_colour_needs_no_feature),
        cmocka_unit_test(an_integer_swapchain_starts_nearest_and_takes_its_own_state),
        cmocka_unit_test(a_video_frame_is_refused_at_creation),
        cmocka_unit_test(get_state_leaves_the_chain_alone),
        cmocka_unit_test(bad_arguments_are_refused),
        cmocka_unit_test(a_failed_allocation_makes_nothing_and_harms_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
