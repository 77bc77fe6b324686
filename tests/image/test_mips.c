/* Mip generation: each texel is the correctly rounded mean of the area that it covers in the level before. */
#include "support/images.h"

#include "support/draw.h"

#include <math.h>
#include <string.h>

/* The length that result `to` of `results` shares with texel `from` of `size`, in units of 1 / (size * results). */
static int32_t overlap(int32_t from, int32_t size, int32_t to, int32_t results)
{
    const double low = fmax(from * results, to * size), high = fmin((from + 1) * results, (to + 1) * size);
    return from < size && high > low ? (int32_t)(high - low) : 0;
}

static void check_texel(const scene *stage, ref_address address, void *unused)
{
    (void)unused;
    const ref_state *state = &stage->state;
    if (address.level == 0)
        return;
    const int32_t to[3] = {address.x, address.y, address.z};
    mean total = {0};
    for (int32_t tap = 0; tap < 27; tap++) {
        const int32_t from[3] = {2 * to[0] + tap % 3, 2 * to[1] + tap / 3 % 3, 2 * to[2] + tap / 9};
        double weight = 1;
        for (uint32_t axis = 0; axis < 3 && weight > 0; axis++)
            weight *= overlap(from[axis], ref_level_size(state, address.level - 1, axis), to[axis],
                              ref_level_size(state, address.level, axis));
        const ref_address source = {from[0], from[1], from[2], address.layer, address.level - 1, 0};
        if (weight > 0)
            mean_add(&total, &state->format, scene_texel(stage, source), weight);
    }
    assert_rounded_mean(&state->format, scene_texel(stage, address), &total);
}

static scene generate(const scene *stage, tmu_backend backend, bool owned)
{
    scene result = clone_scene(stage, owned ? FENCE_BEFORE : FENCE_AFTER);
    tmu_device *device = create_device(backend, NULL, NULL);
    tmu_image *image = open_scene(device, &result, owned);
    assert_ok(tmu_image_generate_mips(image));
    close_scene(device, &result, image);
    tmu_device_destroy(device);
    return result;
}

/* The levels are right, and are the same bytes on every backend, owned or wrapped. */
static void check_mips(rng *random, VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t layers)
{
    const uint32_t levels = 1 + ilogb(fmax(extent.width, fmax(extent.height, extent.depth)));
    const ref_state state = state_of(format, type, extent, levels, layers);
    scene stage = scene_create(&state, random, FENCE_AFTER);
    draw_texels(random, &stage, false);
    scene plain = generate(&stage, TMU_BACKEND_PLAIN, false);
    assert_memory_equal(plain.memory.data, stage.memory.data, stage.layouts[1].offset);
    scene_visit(&plain, check_texel, NULL);
    for (tmu_backend backend = TMU_BACKEND_AUTO; tmu_backend_name(backend); backend++) {
        if (backend == TMU_BACKEND_PLAIN || !tmu_backend_available(backend))
            continue;
        scene other = generate(&stage, backend, backend == TMU_BACKEND_AUTO);
        assert_memory_equal(other.memory.data, plain.memory.data, plain.memory.size);
        scene_destroy(&other);
    }
    scene_destroy(&plain);
    scene_destroy(&stage);
}

static void levels_of_every_format_are_rounded_means(void **unused)
{
    (void)unused;
    static const struct {
        VkImageViewType type;
        VkExtent3D extent;
        uint32_t layers;
    } shapes[] = {
        {VK_IMAGE_VIEW_TYPE_1D_ARRAY, {523, 1, 1}, 2}, {VK_IMAGE_VIEW_TYPE_2D, {300, 4, 1}, 1},
        {VK_IMAGE_VIEW_TYPE_2D_ARRAY, {11, 14, 1}, 2}, {VK_IMAGE_VIEW_TYPE_2D, {1, 12, 1}, 1},
        {VK_IMAGE_VIEW_TYPE_CUBE, {6, 6, 1}, 6},       {VK_IMAGE_VIEW_TYPE_3D, {7, 5, 11}, 1},
        {VK_IMAGE_VIEW_TYPE_3D, {4, 8, 16}, 1},
    };
    rng random = {1};
    for (uint32_t i = 0; i < ref_format_count(); i++)
        for (size_t n = 0; n < COUNT_OF(shapes) && format_supports(ref_format_at(i), TMU_FORMAT_MIPS); n++)
            check_mips(&random, ref_format_at(i), shapes[n].type, shapes[n].extent, shapes[n].layers);
}

static void every_width_ends_cleanly(void **unused)
{
    (void)unused;
    static const VkFormat formats[] = {VK_FORMAT_R8_UNORM,      VK_FORMAT_R8G8_SNORM,
                                       VK_FORMAT_B8G8R8_SRGB,   VK_FORMAT_R8G8B8A8_UNORM,
                                       VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_R16G16B16A16_SFLOAT};
    rng random = {2};
    for (uint32_t width = 1; width <= 70; width++)
        for (size_t i = 0; i < COUNT_OF(formats); i++)
            check_mips(&random, formats[i], VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){width, 2, 1}, 1);
}

static void images_large_enough_for_threads_are_right(void **unused)
{
    (void)unused;
    rng random = {3};
    check_mips(&random, VK_FORMAT_R8G8B8A8_SRGB, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){640, 420, 1}, 1);
}

/* The first `size` bytes of a level of the image made from these pixels. */
static void read_level(VkFormat format, VkExtent2D extent, const void *pixels, uint32_t level, void *texels,
                       size_t size)
{
    tmu_image *image;
    assert_ok(tmu_image_from_pixels(NULL, format, extent.width, extent.height, pixels, 0, &image));
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, 0, 1},
                                      .imageExtent = {(uint32_t)size / ref_format_of(format, 0).bytes, 1, 1}};
    assert_ok(tmu_image_read(image, &region, texels, size));
    tmu_image_destroy(image);
}

static void every_texel_of_an_odd_level_weighs_the_same(void **unused)
{
    (void)unused;
    for (size_t lit = 0; lit < 15; lit++) {
        float pixels[15] = {0}, second[2], last;
        pixels[lit] = 15;
        read_level(VK_FORMAT_R32_SFLOAT, (VkExtent2D){5, 3}, pixels, 1, second, sizeof second);
        read_level(VK_FORMAT_R32_SFLOAT, (VkExtent2D){5, 3}, pixels, 2, &last, sizeof last);
        assert_true(second[0] == (lit % 5 < 2 ? 2 : lit % 5 == 2) && second[1] == 2 - second[0] && last == 1);
    }
}

static void worked_means_come_out(void **unused)
{
    (void)unused;
    static const struct {
        VkFormat format;
        uint32_t a, b, mean;
    } cases[] = {
        {VK_FORMAT_R8G8B8A8_SRGB, 0x00000000, 0xFFFFFFFF, 0x80BCBCBC}, /* light, but for alpha */
        {VK_FORMAT_R8_SRGB, 2, 3, 3},                                  /* codes tie upward */
        {VK_FORMAT_R8_UNORM, 2, 3, 3},
        {VK_FORMAT_R16_SNORM, 0xFFFE, 0xFFFF, 0xFFFF},
        {VK_FORMAT_R8_SNORM, 0x80, 0x7D, 0xFF},         /* -128 is -127 */
        {VK_FORMAT_R16_SFLOAT, 0x3C00, 0x3C01, 0x3C00}, /* floats tie to even */
        {VK_FORMAT_R16_SFLOAT, 0x3C01, 0x3C02, 0x3C02},
        {VK_FORMAT_R16_SFLOAT, 0x03FF, 0x0400, 0x0400},
        {VK_FORMAT_R16_SFLOAT, 0x8000, 0x8000, 0x8000},
        {VK_FORMAT_R16_SFLOAT, 0x7C00, 0xFC00, 0x7E00}, /* there is one NaN */
        {VK_FORMAT_R32_SFLOAT, 0x7F800000, 0xFF800000, 0x7FC00000},
        {VK_FORMAT_R32_SFLOAT, 0x7F7FFFFF, 0x7F7FFFFF, 0x7F7FFFFF}, /* sums do not overflow */
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const size_t bytes = ref_format_of(cases[i].format, 0).bytes;
        const uint64_t pixels = cases[i].a | (uint64_t)cases[i].b << 8 * bytes;
        uint32_t got = 0;
        read_level(cases[i].format, (VkExtent2D){2, 1}, &pixels, 1, &got, bytes);
        assert_int_equal(got, cases[i].mean);
    }
}

/* Single precision would lose the tiny texel and round the tie to even. A large odd image has near ties. */
static void near_ties_are_settled_exactly(void **unused)
{
    (void)unused;
    const uint16_t halves[4] = {0x7000, 0x4400, 0x0001, 0};
    uint16_t half = 0;
    read_level(VK_FORMAT_R16_SFLOAT, (VkExtent2D){2, 2}, halves, 1, &half, sizeof half);
    assert_int_equal(half, 0x6801);
    rng random = {4};
    check_mips(&random, VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){1401, 67, 1}, 1);
}

static void formats_without_a_mean_are_refused(void **unused)
{
    (void)unused;
    for (uint32_t i = 0; i < ref_format_count(); i++) {
        const ref_state state = state_of(ref_format_at(i), VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){4, 4, 1}, 2, 1);
        const bool refused = ref_is_integer(&state.format) || state.format.block > 1 ||
                             (state.format.aspects & VK_IMAGE_ASPECT_STENCIL_BIT);
        tmu_image *image = create_image(NULL, state.image);
        assert_int_equal(tmu_image_generate_mips(image), refused ? VK_ERROR_FORMAT_NOT_SUPPORTED : VK_SUCCESS);
        assert_true(!refused || strstr(tmu_last_error(), state.format.name));
        if (state.format.aspects & VK_IMAGE_ASPECT_STENCIL_BIT)
            assert_non_null(strstr(tmu_last_error(), "stencil"));
        tmu_image_destroy(image);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(levels_of_every_format_are_rounded_means),
        cmocka_unit_test(every_width_ends_cleanly),
        cmocka_unit_test(images_large_enough_for_threads_are_right),
        cmocka_unit_test(every_texel_of_an_odd_level_weighs_the_same),
        cmocka_unit_test(worked_means_come_out),
        cmocka_unit_test(near_ties_are_settled_exactly),
        cmocka_unit_test(formats_without_a_mean_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
