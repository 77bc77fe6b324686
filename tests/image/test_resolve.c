/* What a resolve computes, in every format and mode. */
#include "support/images.h"

#include "support/draw.h"

#include <math.h>
#include <string.h>

typedef struct resolve_case {
    scene from, to;
    VkImageResolve region;
    VkResolveImageModeInfoKHR mode;
} resolve_case;

/* The region is all but a margin of the source, and lands elsewhere in the destination's second level. */
static resolve_case draw_case(rng *random, VkFormat format, uint32_t samples, VkExtent2D size)
{
    const int32_t margin = (int32_t)rng_below(random, 2);
    const VkExtent3D extent = {size.width + margin, size.height + margin, 1};
    ref_state from = state_of(format, VK_IMAGE_VIEW_TYPE_2D_ARRAY, extent, 1, 2 + margin);
    const ref_state to =
        state_of(format, VK_IMAGE_VIEW_TYPE_2D_ARRAY, (VkExtent3D){2 * extent.width, 2 * extent.height, 1}, 2, 3);
    from.image.samples = samples;
    resolve_case drawn = {
        .region = {{from.format.aspects, 0, margin, 2},
                   {margin, 0, 0},
                   {from.format.aspects, 1, 1 - margin, 2},
                   {0, margin, 0},
                   {size.width, size.height, 1}},
        .mode = {.sType = VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR},
    };
    drawn.from = scene_create(&from, random, FENCE_AFTER);
    drawn.to = scene_create(&to, random, FENCE_AFTER);
    draw_texels(random, &drawn.from, false);
    memset(drawn.to.memory.data, 0x5A, drawn.to.memory.size);
    return drawn;
}

static scene run_case(const resolve_case *given, tmu_backend backend, bool owned)
{
    scene result = clone_scene(&given->to, FENCE_AFTER);
    tmu_device *device = create_device(backend, NULL, NULL);
    tmu_image *from = open_scene(device, &given->from, owned), *to = open_scene(device, &result, owned);
    assert_ok(tmu_image_resolve(from, to, &given->region, &given->mode));
    tmu_image_destroy(from);
    close_scene(device, &result, to);
    tmu_device_destroy(device);
    return result;
}

static void check_aspect(const resolve_case *given, VkImageAspectFlags aspect, const uint8_t *samples,
                         const uint8_t *got)
{
    const VkResolveModeFlagBits mode =
        aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? given->mode.stencilResolveMode : given->mode.resolveMode;
    ref_format format = ref_format_of(given->from.state.image.format, aspect);
    if (given->mode.flags == VK_RESOLVE_IMAGE_SKIP_TRANSFER_FUNCTION_BIT_KHR)
        format.numeric = TMU_NUMERIC_UNORM;
    mean total = {0};
    double chosen[4], value[4];
    ref_decode(&format, samples, chosen);
    for (size_t i = 0; i < given->from.state.image.samples; i++) {
        mean_add(&total, &format, samples + i * format.bytes, 1);
        ref_decode(&format, samples + i * format.bytes, value);
        if (mode == VK_RESOLVE_MODE_MIN_BIT || mode == VK_RESOLVE_MODE_MAX_BIT)
            chosen[0] = (mode == VK_RESOLVE_MODE_MIN_BIT ? fmin : fmax)(chosen[0], value[0]);
    }
    ref_decode(&format, got, value);
    if (mode == VK_RESOLVE_MODE_AVERAGE_BIT)
        assert_rounded_mean(&format, got, &total);
    else if (aspect == VK_IMAGE_ASPECT_COLOR_BIT)
        assert_memory_equal(got, samples, format.bytes);
    else
        assert_true(value[0] == chosen[0] || (isnan(value[0]) && isnan(chosen[0])));
}

/* Judges each texel of the region and puts the old one back, so that any other change stands out. */
static void check_result(const resolve_case *given, const scene *result)
{
    const VkImageResolve *region = &given->region;
    const int32_t width = (int32_t)region->extent.width, height = (int32_t)region->extent.height;
    for (int32_t i = 0; i < width * height * 2; i++) {
        const int32_t x = i % width, y = i / width % height, layer = i / width / height;
        const ref_address source = {
            region->srcOffset.x + x, region->srcOffset.y + y, 0, region->srcSubresource.baseArrayLayer + layer, 0, 0};
        const ref_address target = {
            region->dstOffset.x + x, region->dstOffset.y + y, 0, region->dstSubresource.baseArrayLayer + layer, 1, 0};
        uint8_t *got = scene_texel(result, target);
        const VkImageAspectFlags aspects = region->srcSubresource.aspectMask;
        for (VkImageAspectFlags aspect = 1; aspect <= aspects; aspect <<= 1) {
            if (!(aspects & aspect))
                continue;
            check_aspect(given, aspect, scene_texel(&given->from, source), got);
            const ref_format format = ref_format_of(result->state.image.format, aspect);
            if (aspect == format.aspects)
                memset(got, 0x5A, format.bytes);
            else
                write_field(got, format.fields[0], 0x5A5A5A5A);
        }
    }
    assert_memory_equal(result->memory.data, given->to.memory.data, result->memory.size);
}

/* The result is right, and is the same bytes on every backend, owned or wrapped. */
static void check_case(resolve_case *given)
{
    scene plain = run_case(given, TMU_BACKEND_PLAIN, false);
    for (tmu_backend backend = TMU_BACKEND_WASM + 1; backend-- > TMU_BACKEND_AUTO;) {
        if (backend != TMU_BACKEND_PLAIN && tmu_backend_available(backend)) {
            scene result = run_case(given, backend, backend == TMU_BACKEND_AUTO);
            assert_memory_equal(result.memory.data, plain.memory.data, plain.memory.size);
            scene_destroy(&result);
        }
    }
    check_result(given, &plain);
    scene_destroy(&plain);
    scene_destroy(&given->from);
    scene_destroy(&given->to);
}

static void check_color(rng *random, VkFormat format, uint32_t samples, VkExtent2D size, VkResolveImageFlagsKHR flags)
{
    resolve_case given = draw_case(random, format, samples, size);
    const bool integer = ref_is_integer(&given.from.state.format);
    given.mode.flags = flags;
    given.mode.resolveMode = integer ? VK_RESOLVE_MODE_SAMPLE_ZERO_BIT : VK_RESOLVE_MODE_AVERAGE_BIT;
    check_case(&given);
}

static void every_color_format_resolves(void **unused)
{
    (void)unused;
    rng random = {1};
    for (uint32_t i = 0; i < ref_format_count(); i++) {
        const ref_format format = ref_format_of(ref_format_at(i), 0);
        if (format.block > 1 || format.aspects != VK_IMAGE_ASPECT_COLOR_BIT)
            continue;
        for (uint32_t samples = 2; samples <= 16; samples *= 2) {
            const VkExtent2D size = {280 / samples, 2};
            check_color(&random, format.format, samples, size, 0);
            if (format.numeric == TMU_NUMERIC_SRGB)
                check_color(&random, format.format, samples, size, VK_RESOLVE_IMAGE_SKIP_TRANSFER_FUNCTION_BIT_KHR);
        }
    }
}

static void every_width_ends_cleanly(void **unused)
{
    (void)unused;
    static const VkFormat formats[] = {VK_FORMAT_R8_SNORM, VK_FORMAT_R8G8_SRGB, VK_FORMAT_R8G8B8_UNORM,
                                       VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_B8G8R8A8_SRGB};
    rng random = {2};
    for (uint32_t width = 1; width <= 40; width++)
        for (uint32_t i = 0; i < COUNT_OF(formats); i++)
            check_color(&random, formats[i], 2 << (width + i) % 4, (VkExtent2D){width, 1}, 0);
}

static void images_large_enough_for_threads_are_right(void **unused)
{
    (void)unused;
    rng random = {3};
    check_color(&random, VK_FORMAT_R8G8B8A8_UNORM, 4, (VkExtent2D){320, 110}, 0);
}

static void depth_and_stencil_resolve_in_every_mode(void **unused)
{
    (void)unused;
    static const VkResolveModeFlagBits modes[] = {VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, VK_RESOLVE_MODE_MIN_BIT,
                                                  VK_RESOLVE_MODE_MAX_BIT, VK_RESOLVE_MODE_AVERAGE_BIT};
    rng random = {4};
    for (VkFormat format = VK_FORMAT_D16_UNORM; format <= VK_FORMAT_D32_SFLOAT_S8_UINT; format++) {
        for (uint32_t i = 0; i < 4 * 3 * 3; i++) {
            const VkImageAspectFlags aspects = (i / 12 + 1) * VK_IMAGE_ASPECT_DEPTH_BIT;
            if (aspects & ~ref_format_of(format, 0).aspects)
                continue;
            resolve_case given = draw_case(&random, format, 2 << rng_below(&random, 4), (VkExtent2D){37, 2});
            given.region.srcSubresource.aspectMask = given.region.dstSubresource.aspectMask = aspects;
            given.mode.resolveMode = modes[i % 4];
            given.mode.stencilResolveMode = modes[i / 4 % 3];
            check_case(&given);
        }
    }
}

/* Resolves one texel of two samples with a NULL region. */
static uint32_t resolve_pair(const tmu_device *device, VkFormat format, uint64_t samples,
                             const VkResolveImageModeInfoKHR *mode)
{
    uint32_t texel = 0;
    VkImageCreateInfo info = info_2d(format, 1, 1);
    tmu_image *from, *to;
    assert_ok(tmu_image_wrap(device, &info, &texel, sizeof texel, NULL, &to));
    info.samples = VK_SAMPLE_COUNT_2_BIT;
    assert_ok(tmu_image_wrap(device, &info, &samples, sizeof samples, NULL, &from));
    assert_ok(tmu_image_resolve(from, to, NULL, mode));
    tmu_image_destroy(from);
    tmu_image_destroy(to);
    return texel;
}

static void srgb_follows_the_property_unless_a_flag_overrides_it(void **unused)
{
    (void)unused;
    const uint32_t in_light = 0x80BCBCBC, on_codes = 0x80808080;
    const uint64_t black_and_white = 0xFFFFFFFF00000000;
    const VkFormat format = VK_FORMAT_R8G8B8A8_SRGB;
    assert_int_equal(resolve_pair(NULL, format, black_and_white, NULL), in_light);
    for (VkBool32 applies = 0; applies < 2; applies++) {
        const VkPhysicalDeviceMaintenance10PropertiesKHR properties = {
            VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR, NULL, VK_TRUE, applies, VK_TRUE};
        tmu_device *device = create_device(TMU_BACKEND_AUTO, NULL, &properties);
        const uint32_t by_flags[] = {applies ? in_light : on_codes, on_codes, in_light};
        assert_int_equal(resolve_pair(device, format, black_and_white, NULL), by_flags[0]);
        for (uint32_t flags = 0; flags < COUNT_OF(by_flags); flags++) {
            const VkResolveImageModeInfoKHR mode = {VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR, .flags = flags,
                                                    .resolveMode = VK_RESOLVE_MODE_AVERAGE_BIT};
            assert_int_equal(resolve_pair(device, format, black_and_white, &mode), by_flags[flags]);
        }
        tmu_device_destroy(device);
    }
}

static void srgb_is_resolved_in_linear_light_without_maintenance10(void **unused)
{
    (void)unused;
    const VkPhysicalDeviceMaintenance10FeaturesKHR off = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR};
    const VkPhysicalDeviceMaintenance10PropertiesKHR zeroed = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR};
    tmu_device *device = create_device(TMU_BACKEND_AUTO, &off, &zeroed);
    assert_int_equal(resolve_pair(device, VK_FORMAT_R8G8B8A8_SRGB, 0xFFFFFFFF00000000, NULL), 0x80BCBCBC);
    tmu_device_destroy(device);
}

static void every_pair_of_srgb_codes_rounds_to_nearest(void **unused)
{
    (void)unused;
    static uint8_t pairs[1 << 16][2], means[1 << 16];
    const ref_format format = ref_format_of(VK_FORMAT_R8_SRGB, 0);
    VkImageCreateInfo info = info_2d(format.format, 256, 256);
    tmu_image *to = create_image(NULL, info);
    info.samples = VK_SAMPLE_COUNT_2_BIT;
    tmu_image *from = create_image(NULL, info);
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        pairs[i][0] = (uint8_t)i;
        pairs[i][1] = (uint8_t)(i >> 8);
    }
    assert_ok(tmu_image_write(from, NULL, pairs, sizeof pairs));
    assert_ok(tmu_image_resolve(from, to, NULL, NULL));
    assert_ok(tmu_image_read(to, NULL, means, sizeof means));
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        mean total = {0};
        mean_add(&total, &format, &pairs[i][0], 1);
        mean_add(&total, &format, &pairs[i][1], 1);
        assert_rounded_mean(&format, &means[i], &total);
    }
    tmu_image_destroy(from);
    tmu_image_destroy(to);
}

static void with_no_mode_only_color_is_averaged(void **unused)
{
    (void)unused;
    const uint64_t samples = 0x3000003010000010;
    assert_int_equal(resolve_pair(NULL, VK_FORMAT_R16G16_UNORM, samples, NULL), 0x20000020);
    assert_int_equal(resolve_pair(NULL, VK_FORMAT_R16G16_UINT, samples, NULL), 0x10000010);
    assert_int_equal(resolve_pair(NULL, VK_FORMAT_D32_SFLOAT, samples, NULL), 0x10000010);
    assert_int_equal(resolve_pair(NULL, VK_FORMAT_D24_UNORM_S8_UINT, samples, NULL), 0x10000010);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_color_format_resolves),
        cmocka_unit_test(every_width_ends_cleanly),
        cmocka_unit_test(images_large_enough_for_threads_are_right),
        cmocka_unit_test(depth_and_stencil_resolve_in_every_mode),
        cmocka_unit_test(srgb_follows_the_property_unless_a_flag_overrides_it),
        cmocka_unit_test(srgb_is_resolved_in_linear_light_without_maintenance10),
        cmocka_unit_test(every_pair_of_srgb_codes_rounds_to_nearest),
        cmocka_unit_test(with_no_mode_only_color_is_averaged),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
