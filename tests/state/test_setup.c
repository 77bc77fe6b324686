/* The three calls that shorten set-up: tmu_sampler_info, tmu_view_info and tmu_image_wrap_pixels. */
#include "support/images.h"

#include <string.h>

static tmu_vec4 sample_with(const tmu_image *image, const VkImageViewCreateInfo *view,
                            const VkSamplerCreateInfo *sampler, float s, float lod)
{
    tmu_texture *texture = NULL;
    assert_ok(tmu_texture_create(image, view, sampler, &texture));
    const tmu_vec4 color = tmu_sample_3d(texture, s, s, s, lod);
    tmu_texture_destroy(texture);
    return color;
}

static void a_sampler_has_one_filter_one_address_mode_and_every_level(void **state)
{
    (void)state;
    VkSamplerCreateInfo sampler =
        tmu_sampler_info(VK_FILTER_CUBIC_EXT, VK_SAMPLER_MIPMAP_MODE_LINEAR, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
    assert_true(sampler.magFilter == VK_FILTER_CUBIC_EXT && sampler.minFilter == VK_FILTER_CUBIC_EXT);
    assert_int_equal(sampler.mipmapMode, VK_SAMPLER_MIPMAP_MODE_LINEAR);
    assert_int_equal(sampler.addressModeU, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
    assert_true(sampler.addressModeV == sampler.addressModeU && sampler.addressModeW == sampler.addressModeU);

    const float texels[] = {0, 1, 0, 1};
    tmu_image *image = NULL;
    assert_ok(tmu_image_from_pixels(NULL, VK_FORMAT_R32_SFLOAT, 2, 2, texels, 0, &image));
    assert_true(sample_with(image, NULL, &sampler, -3, 0).r == 0);
    sampler = tmu_sampler_info(VK_FILTER_NEAREST, VK_SAMPLER_MIPMAP_MODE_NEAREST, VK_SAMPLER_ADDRESS_MODE_REPEAT);
    assert_true(sample_with(image, NULL, &sampler, 1.6f, 0).r == 1);
    assert_true(sample_with(image, NULL, &sampler, 1.6f, 9).r == 0.5f);
    sampler.anisotropyEnable = VK_TRUE;
    assert_true(sample_with(image, NULL, &sampler, 1.4f, 0).r == 0);

    tmu_texture *texture = NULL;
    sampler = tmu_sampler_info((VkFilter)7, VK_SAMPLER_MIPMAP_MODE_NEAREST, VK_SAMPLER_ADDRESS_MODE_REPEAT);
    assert_refused(tmu_texture_create(image, NULL, &sampler, &texture), "Filter is 7");
    tmu_image_destroy(image);
}

static void a_view_is_the_whole_image(void **state)
{
    (void)state;
    static const struct {
        VkImageType type;
        uint32_t layers;
        bool cube;
        VkImageViewType view;
    } cases[] = {
        {VK_IMAGE_TYPE_1D, 1, false, VK_IMAGE_VIEW_TYPE_1D},
        {VK_IMAGE_TYPE_1D, 2, false, VK_IMAGE_VIEW_TYPE_1D_ARRAY},
        {VK_IMAGE_TYPE_2D, 1, false, VK_IMAGE_VIEW_TYPE_2D},
        {VK_IMAGE_TYPE_2D, 6, false, VK_IMAGE_VIEW_TYPE_2D_ARRAY},
        {VK_IMAGE_TYPE_2D, 6, true, VK_IMAGE_VIEW_TYPE_CUBE},
        {VK_IMAGE_TYPE_2D, 12, true, VK_IMAGE_VIEW_TYPE_CUBE_ARRAY},
        {VK_IMAGE_TYPE_2D, 7, true, VK_IMAGE_VIEW_TYPE_2D_ARRAY},
        {VK_IMAGE_TYPE_3D, 1, false, VK_IMAGE_VIEW_TYPE_3D},
    };
    static uint8_t texels[2048];
    rng_fill(&(rng){1}, texels, sizeof texels);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const bool depth = cases[i].type == VK_IMAGE_TYPE_2D;
        VkImageCreateInfo info = info_2d(depth ? VK_FORMAT_D24_UNORM_S8_UINT : VK_FORMAT_B8G8R8A8_SRGB, 4,
                                         cases[i].type == VK_IMAGE_TYPE_1D ? 1 : 4);
        info.imageType = cases[i].type;
        info.flags = cases[i].cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
        info.arrayLayers = cases[i].layers;
        info.mipLevels = 2;
        tmu_image *image = NULL;
        assert_ok(tmu_image_wrap(NULL, &info, texels, sizeof texels, NULL, &image));
        VkImageViewCreateInfo view = tmu_view_info(image);
        const VkImageSubresourceRange whole = {depth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT, 0, 2, 0,
                                               cases[i].layers};
        assert_int_equal(view.viewType, cases[i].view);
        assert_int_equal(view.format, info.format);
        assert_memory_equal(&view.subresourceRange, &whole, sizeof whole);

        const tmu_vec4 implied = sample_with(image, NULL, NULL, 0.7f, 0.5f);
        view.components.a = VK_COMPONENT_SWIZZLE_R;
        const tmu_vec4 edited = sample_with(image, &view, NULL, 0.7f, 0.5f);
        assert_true(implied.r > 0 && edited.r == implied.r && edited.g == implied.g && edited.a == implied.r);
        tmu_image_destroy(image);
    }
}

static void the_view_of_no_image_is_an_error(void **state)
{
    (void)state;
    const VkImageViewCreateInfo view = tmu_view_info(NULL);
    assert_non_null(strstr(tmu_last_error(), "tmu_view_info: image is NULL"));
    tmu_image *image = create_image(NULL, info_2d(VK_FORMAT_R8_UNORM, 1, 1));
    tmu_texture *texture = NULL;
    assert_refused(tmu_texture_create(image, &view, NULL, &texture), "view");
    tmu_image_destroy(image);
}

static void wrapped_pixels_are_one_level_and_no_copy(void **state)
{
    (void)state;
    float pixels[2][3] = {{0, 1, -9}, {2, 3, -9}};
    tmu_image *image = NULL;
    VkImageCreateInfo info;
    assert_ok(tmu_image_wrap_pixels(NULL, VK_FORMAT_R32_SFLOAT, 2, 2, pixels, sizeof pixels[0], &image));
    assert_ok(tmu_image_get_info(image, &info));
    assert_int_equal(info.mipLevels, 1);
    assert_int_equal(tmu_image_memory_size(image), 0);
    assert_true(sample_with(image, NULL, NULL, 0.5f, 0).r == 1.5f);
    pixels[1][1] = 7;
    assert_true(sample_with(image, NULL, NULL, 0.5f, 0).r == 2.5f);
    tmu_image_destroy(image);
}

/* The last row has no padding, and ends at an unreadable page. */
static void wrapped_pixels_sample_as_copied_ones(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        size_t row_bytes, rows;
    } cases[] = {{VK_FORMAT_R8G8B8_SRGB, 18, 6},
                 {VK_FORMAT_D24_UNORM_S8_UINT, 24, 6},
                 {VK_FORMAT_BC1_RGB_UNORM_BLOCK, 16, 2},
                 {VK_FORMAT_G8B8G8R8_422_UNORM, 12, 6},
                 {VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, 6, 9}};
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const size_t row_bytes = cases[i / 2].row_bytes, gap = i % 2 * 5, pitch = gap ? row_bytes + gap : 0;
        fence memory = fence_allocate(cases[i / 2].rows * (row_bytes + gap) - gap, FENCE_AFTER);
        rng_fill(&(rng){i}, memory.data, memory.size);
        tmu_image *wrapped = NULL, *copied = NULL;
        assert_ok(tmu_image_wrap_pixels(NULL, cases[i / 2].format, 6, 6, memory.data, pitch, &wrapped));
        assert_ok(tmu_image_from_pixels(NULL, cases[i / 2].format, 6, 6, memory.data, pitch, &copied));
        for (int step = 0; step <= 16; step++) {
            const tmu_vec4 got = sample_with(wrapped, NULL, NULL, (float)step / 16, 0);
            const tmu_vec4 expected = sample_with(copied, NULL, NULL, (float)step / 16, 0);
            assert_memory_equal(&got, &expected, sizeof got);
        }
        tmu_image_destroy(wrapped);
        tmu_image_destroy(copied);
        fence_free(&memory);
    }
}

static void bad_pixels_are_refused_by_their_own_names(void **state)
{
    (void)state;
    const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    uint32_t pixels[6] = {0};
    tmu_image *image = (tmu_image *)pixels;
    assert_refused(tmu_image_wrap_pixels(NULL, format, 2, 3, pixels, 7, &image), "row_pitch is 7");
    assert_null(image);
    assert_refused(tmu_image_wrap_pixels(NULL, format, 2, 3, pixels, SIZE_MAX / 2 + 1, &image), "row_pitch");
    assert_refused(tmu_image_wrap_pixels(NULL, VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, 4, 2, pixels, 2, &image),
                   "row_pitch is 2");
    assert_refused(tmu_image_wrap_pixels(NULL, format, 2, 3, NULL, 0, &image), "pixels is NULL");
    assert_refused(tmu_image_wrap_pixels(NULL, format, 0, 3, pixels, 0, &image), "extent");
    assert_refused(tmu_image_wrap_pixels(NULL, format, 2, 32769, pixels, 0, &image), "32768");
    assert_refused(tmu_image_wrap_pixels(NULL, VK_FORMAT_UNDEFINED, 2, 3, pixels, 0, &image), "format");
    assert_refused(tmu_image_wrap_pixels(NULL, format, 2, 3, pixels, 0, NULL), "image is NULL");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sampler_has_one_filter_one_address_mode_and_every_level),
        cmocka_unit_test(a_view_is_the_whole_image),
        cmocka_unit_test(the_view_of_no_image_is_an_error),
        cmocka_unit_test(wrapped_pixels_are_one_level_and_no_copy),
        cmocka_unit_test(wrapped_pixels_sample_as_copied_ones),
        cmocka_unit_test(bad_pixels_are_refused_by_their_own_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
