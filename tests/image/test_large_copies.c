/* Images at the limits. Only their far ends are touched, so they take address space but little memory. */
#include "support/images.h"

enum { SIDE = 32768 };

/* The last two rows of the last layer take a resolve, and then read back. */
static void check_far_end(tmu_image *image)
{
    static uint8_t samples[2 * SIDE * 2], read[2 * SIDE];
    VkImageCreateInfo info = info_2d(VK_FORMAT_R8_UNORM, SIDE, 2);
    info.samples = VK_SAMPLE_COUNT_2_BIT;
    rng_fill(&(rng){1}, samples, sizeof samples);
    tmu_image *from;
    assert_ok(tmu_image_wrap(NULL, &info, samples, sizeof samples, NULL, &from));
    const VkBufferImageCopy end = {0, 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 0, 4, 1}, {0, SIDE - 2, 0}, info.extent};
    const VkImageResolve region = {
        {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1}, {0}, end.imageSubresource, end.imageOffset, info.extent};
    assert_ok(tmu_image_resolve(from, image, &region, NULL));
    assert_ok(tmu_image_read(image, &end, read, sizeof read));
    for (size_t i = 0; i < sizeof read; i++)
        assert_int_equal(read[i], (samples[2 * i] + samples[2 * i + 1] + 1) / 2);

    /* An offset cut to 32 bits would have landed in layer 0. */
    VkBufferImageCopy alias = end;
    alias.imageSubresource.baseArrayLayer = 0;
    assert_ok(tmu_image_read(image, &alias, read, sizeof read));
    for (size_t i = 0; i < sizeof read; i++)
        assert_int_equal(read[i], 0);
    tmu_image_destroy(from);
    tmu_image_destroy(image);
}

static ref_state five_gibibytes(void)
{
    return state_of(VK_FORMAT_R8_UNORM, VK_IMAGE_VIEW_TYPE_2D_ARRAY, (VkExtent3D){SIDE, SIDE, 1}, 1, 5);
}

static void a_wrapped_image_works_beyond_4_gib(void **unused)
{
    (void)unused;
    const ref_state state = five_gibibytes();
    scene stage = scene_create(&state, NULL, FENCE_AFTER);
    check_far_end(open_scene(NULL, &stage, false));
    assert_int_not_equal(stage.memory.data[stage.memory.size - 1], 0);
    scene_destroy(&stage);
}

static void an_owned_image_works_beyond_4_gib(void **unused)
{
    (void)unused;
    const VkImageCreateInfo info = five_gibibytes().image;
    tmu_image *image;
    const VkResult result = tmu_image_create(NULL, &info, &image);
    if (result == VK_ERROR_OUT_OF_HOST_MEMORY)
        skip();
    assert_ok(result);
    assert_true(tmu_image_memory_size(image) >= UINT64_C(5) << 30);
    check_far_end(image);
}

static void the_widest_image_has_sixteen_levels(void **unused)
{
    (void)unused;
    static uint8_t pixels[SIDE];
    for (size_t i = SIDE / 2; i < SIDE; i++)
        pixels[i] = 200;
    tmu_image *image;
    uint8_t last;
    assert_ok(tmu_image_from_pixels(NULL, VK_FORMAT_R8_UNORM, SIDE, 1, pixels, 0, &image));
    assert_ok(tmu_image_read(
        image, &(VkBufferImageCopy){0, 0, 0, {VK_IMAGE_ASPECT_COLOR_BIT, 15, 0, 1}, {0}, {1, 1, 1}}, &last, 1));
    assert_int_equal(last, 100);
    tmu_image_destroy(image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wrapped_image_works_beyond_4_gib),
        cmocka_unit_test(an_owned_image_works_beyond_4_gib),
        cmocka_unit_test(the_widest_image_has_sixteen_levels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
