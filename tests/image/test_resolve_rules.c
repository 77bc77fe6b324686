/* The valid-usage rules of a resolve: each is refused with its VUID, and leaves the destination as it was. */
#include "support/images.h"

#include <string.h>

enum { COLOR = VK_IMAGE_ASPECT_COLOR_BIT, DEPTH = VK_IMAGE_ASPECT_DEPTH_BIT, STENCIL = VK_IMAGE_ASPECT_STENCIL_BIT };
enum { NONE = VK_RESOLVE_MODE_NONE, ZERO = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT, AVERAGE = VK_RESOLVE_MODE_AVERAGE_BIT };
enum { MIN = VK_RESOLVE_MODE_MIN_BIT, MAX = VK_RESOLVE_MODE_MAX_BIT };
#define REMAINING VK_REMAINING_ARRAY_LAYERS

static VkImageCreateInfo layered(VkFormat format, uint32_t samples)
{
    VkImageCreateInfo info = info_2d(format, 4, 4);
    info.arrayLayers = 2;
    info.samples = samples;
    return info;
}

/* A NULL `vuid` stands for success. */
static void check_resolve(const tmu_device *device, VkImageCreateInfo source, VkImageCreateInfo destination,
                          const VkImageResolve *region, const VkResolveImageModeInfoKHR *mode, const char *vuid)
{
    uint8_t before[512], texels[512];
    memset(before, 0x5A, sizeof before);
    tmu_image *from = create_image(device, source), *to;
    assert_ok(tmu_image_wrap(device, &destination, memcpy(texels, before, sizeof texels), sizeof texels, NULL, &to));
    if (vuid)
        assert_refused(tmu_image_resolve(from, to, region, mode), vuid);
    else
        assert_ok(tmu_image_resolve(from, to, region, mode));
    assert_int_equal(memcmp(texels, before, sizeof texels) == 0, vuid != NULL);
    tmu_image_destroy(from);
    tmu_image_destroy(to);
}

static void the_images_must_suit_each_other(void **unused)
{
    (void)unused;
    const VkImageCreateInfo single = layered(VK_FORMAT_R8_UNORM, 1), multiple = layered(VK_FORMAT_R8_UNORM, 2);
    check_resolve(NULL, multiple, single, NULL, NULL, NULL);
    check_resolve(NULL, single, single, NULL, NULL, "srcImage-00257");
    check_resolve(NULL, multiple, multiple, NULL, NULL, "dstImage-00259");
    check_resolve(NULL, multiple, layered(VK_FORMAT_R8_SRGB, 1), NULL, NULL, "srcImage-01386");

    tmu_device *device = create_device(TMU_BACKEND_AUTO, NULL, NULL);
    tmu_device *other = create_device(TMU_BACKEND_AUTO, NULL, NULL);
    tmu_image *from = create_image(other, multiple), *to = create_image(device, single);
    assert_refused(tmu_image_resolve(from, to, NULL, NULL), "commonparent");
    assert_refused(tmu_image_resolve(NULL, to, NULL, NULL), "from is NULL");
    assert_refused(tmu_image_resolve(from, NULL, NULL, NULL), "to is NULL");
    tmu_image_destroy(from);
    tmu_image_destroy(to);
    tmu_device_destroy(other);
    tmu_device_destroy(device);
}

static void the_region_must_lie_in_both(void **unused)
{
    (void)unused;
    enum { LINE = VK_IMAGE_TYPE_1D, FLAT = VK_IMAGE_TYPE_2D, VOLUME = VK_IMAGE_TYPE_3D };
    static const VkExtent3D extents[] = {{4, 1, 1}, {4, 4, 1}, {4, 4, 2}};
    static const struct {
        const char *vuid;
        uint32_t type; /* of the destination */
        VkImageResolve region;
    } cases[] = {
        {"11800", FLAT, {{COLOR, 0, 0, 1}, {0}, {DEPTH, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"11801", FLAT, {{DEPTH, 0, 0, 1}, {0}, {COLOR, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"11802", FLAT, {{DEPTH, 0, 0, 1}, {0}, {STENCIL, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"01709", FLAT, {{DEPTH, 1, 0, 1}, {0}, {DEPTH, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"01710", FLAT, {{DEPTH, 0, 0, 1}, {0}, {DEPTH, 1, 0, 1}, {0}, {1, 1, 1}}},
        {"01711", FLAT, {{DEPTH, 0, 2, 1}, {0}, {DEPTH, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"01712", FLAT, {{DEPTH, 0, 0, 2}, {0}, {DEPTH, 0, 1, 2}, {0}, {1, 1, 1}}},
        {"08803", FLAT, {{DEPTH, 0, 0, 2}, {0}, {DEPTH, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"08804", FLAT, {{DEPTH, 0, 0, REMAINING}, {0}, {DEPTH, 0, 0, 1}, {0}, {1, 1, 1}}},
        {NULL, FLAT, {{DEPTH, 0, 1, REMAINING}, {0}, {DEPTH, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"00269", FLAT, {{DEPTH, 0, 0, 1}, {-1, 0, 0}, {DEPTH, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"00270", FLAT, {{DEPTH, 0, 0, 1}, {0, 3, 0}, {DEPTH, 0, 0, 1}, {0}, {1, 2, 1}}},
        {"00273", FLAT, {{DEPTH, 0, 0, 1}, {0, 0, 1}, {DEPTH, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"00274", FLAT, {{DEPTH, 0, 0, 1}, {0}, {DEPTH, 0, 0, 1}, {1, 0, 0}, {4, 1, 1}}},
        {"00275", FLAT, {{DEPTH, 0, 0, 1}, {0}, {DEPTH, 0, 0, 1}, {0, -1, 0}, {1, 1, 1}}},
        {"00278", FLAT, {{DEPTH, 0, 0, 1}, {0}, {DEPTH, 0, 0, 1}, {0, 0, 1}, {1, 1, 1}}},
        {"extent.width", FLAT, {{DEPTH, 0, 0, 1}, {0}, {DEPTH, 0, 0, 1}, {0}, {0, 1, 1}}},
        {"00276", LINE, {{DEPTH, 0, 0, 1}, {0}, {DEPTH, 0, 0, 1}, {0}, {1, 2, 1}}},
        {NULL, LINE, {{DEPTH, 0, 0, 1}, {0, 3, 0}, {DEPTH, 0, 0, 1}, {0}, {4, 1, 1}}},
        {"00277", VOLUME, {{DEPTH, 0, 0, 1}, {0}, {DEPTH, 0, 0, 1}, {0, 0, 2}, {1, 1, 1}}},
        {"04446", VOLUME, {{DEPTH, 0, 0, 2}, {0}, {DEPTH, 0, 0, 2}, {0}, {1, 1, 1}}},
        {"04447", VOLUME, {{DEPTH, 0, 0, 1}, {0}, {DEPTH, 0, 1, 1}, {0}, {1, 1, 1}}},
        {NULL, VOLUME, {{DEPTH, 0, 1, 1}, {0}, {DEPTH, 0, 0, 1}, {0, 0, 1}, {4, 4, 1}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        VkImageCreateInfo to = layered(VK_FORMAT_D16_UNORM_S8_UINT, 1);
        to.imageType = cases[i].type;
        to.extent = extents[cases[i].type];
        to.arrayLayers = cases[i].type == VOLUME ? 1 : 2;
        check_resolve(NULL, layered(to.format, 4), to, &cases[i].region, NULL, cases[i].vuid);
    }
}

typedef struct mode_case {
    const char *vuid;
    VkFormat format;
    uint32_t aspects, flags, mode, stencil_mode;
} mode_case;

static void check_modes(const void *features, const void *properties, const mode_case *cases, size_t count)
{
    tmu_device *device = create_device(TMU_BACKEND_AUTO, features, properties);
    for (const mode_case *row = cases; row < cases + count; row++) {
        const VkImageSubresourceLayers part = {row->aspects, 0, 0, 1};
        const VkImageResolve region = {part, {0}, part, {0}, {4, 4, 1}};
        const VkResolveImageModeInfoKHR mode = {VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR, NULL, row->flags,
                                                row->mode, row->stencil_mode};
        check_resolve(device, layered(row->format, 2), layered(row->format, 1), &region, &mode, row->vuid);
    }
    tmu_device_destroy(device);
}

static void the_mode_must_suit_the_format(void **unused)
{
    (void)unused;
    static const mode_case cases[] = {
        {"flags-parameter", VK_FORMAT_R8_SRGB, COLOR, 4, AVERAGE, NONE},
        {"10995", VK_FORMAT_R8_SRGB, COLOR, 3, AVERAGE, NONE},
        {"10997", VK_FORMAT_R8_SRGB, COLOR, 1, ZERO, NONE},
        {"10982", VK_FORMAT_R8_UNORM, COLOR, 2, AVERAGE, NONE},
        {"10983", VK_FORMAT_R8_UNORM, COLOR, 0, NONE, NONE},
        {"10984", VK_FORMAT_R8_UNORM, COLOR, 0, ZERO, NONE},
        {"10984", VK_FORMAT_R32_SFLOAT, COLOR, 0, MAX, NONE},
        {"10985", VK_FORMAT_R8_SINT, COLOR, 0, AVERAGE, NONE},
        {"10987", VK_FORMAT_D16_UNORM, DEPTH, 0, NONE, ZERO},
        {"10988", VK_FORMAT_S8_UINT, STENCIL, 0, ZERO, NONE},
        {"10988", VK_FORMAT_D24_UNORM_S8_UINT, DEPTH | STENCIL, 0, ZERO, NONE},
        {"10989", VK_FORMAT_D16_UNORM, DEPTH, 0, MIN | MAX, NONE},
        {"10990", VK_FORMAT_D24_UNORM_S8_UINT, DEPTH | STENCIL, 0, ZERO, AVERAGE},
        {NULL, VK_FORMAT_D24_UNORM_S8_UINT, STENCIL, 0, NONE, MAX},
    };
    check_modes(NULL, NULL, cases, COUNT_OF(cases));
    const VkResolveImageModeInfoKHR untyped = {.resolveMode = VK_RESOLVE_MODE_AVERAGE_BIT};
    check_resolve(NULL, layered(VK_FORMAT_R8_UNORM, 2), layered(VK_FORMAT_R8_UNORM, 1), NULL, &untyped, "sType");
}

static void the_mode_must_suit_the_device(void **unused)
{
    (void)unused;
    VkPhysicalDeviceMaintenance10PropertiesKHR no_control = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR};
    const VkPhysicalDeviceDepthStencilResolveProperties few_modes = {
        VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DEPTH_STENCIL_RESOLVE_PROPERTIES,
        &no_control,
        ZERO | MIN,
        ZERO | MAX,
        VK_FALSE,
        VK_FALSE};
    static const mode_case cases[] = {
        {"10996", VK_FORMAT_R8_SRGB, COLOR, 1, AVERAGE, NONE},
        {"10996", VK_FORMAT_R8_SRGB, COLOR, 2, AVERAGE, NONE},
        {"10989", VK_FORMAT_D32_SFLOAT, DEPTH, 0, MAX, NONE},
        {"10990", VK_FORMAT_S8_UINT, STENCIL, 0, NONE, MIN},
        {"10991", VK_FORMAT_D24_UNORM_S8_UINT, DEPTH | STENCIL, 0, MIN, MAX},
        {"10992", VK_FORMAT_D24_UNORM_S8_UINT, DEPTH, 0, ZERO, ZERO},
        {NULL, VK_FORMAT_D24_UNORM_S8_UINT, DEPTH | STENCIL, 0, ZERO, ZERO},
        {NULL, VK_FORMAT_D32_SFLOAT, DEPTH, 0, MIN, NONE},
    };
    check_modes(NULL, &few_modes, cases, COUNT_OF(cases));

    const VkPhysicalDeviceMaintenance10FeaturesKHR off = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR};
    static const mode_case without[] = {
        {"10994", VK_FORMAT_D32_SFLOAT, DEPTH, 0, ZERO, NONE},
        {NULL, VK_FORMAT_R8_UNORM, COLOR, 0, AVERAGE, NONE},
    };
    check_modes(&off, NULL, without, COUNT_OF(without));
}

static void regions_may_interleave_in_memory_but_not_overlap(void **unused)
{
    (void)unused;
    /* The source's rows take bytes 4 to 11 of every 16. */
    for (size_t offset = 0; offset < 80; offset++) {
        uint8_t memory[256] = {0};
        VkImageCreateInfo info = info_2d(VK_FORMAT_R8_UNORM, 4, 4);
        tmu_image *from, *to;
        assert_ok(
            tmu_image_wrap(NULL, &info, memory, 256, &(VkSubresourceLayout){.offset = offset, .rowPitch = 16}, &to));
        info.samples = VK_SAMPLE_COUNT_2_BIT;
        assert_ok(tmu_image_wrap(NULL, &info, memory + 4, 252, &(VkSubresourceLayout){.rowPitch = 16}, &from));
        if (offset < 60 && offset % 16 > 0 && offset % 16 < 12)
            assert_refused(tmu_image_resolve(from, to, NULL, NULL), "pRegions-00255");
        else
            assert_ok(tmu_image_resolve(from, to, NULL, NULL));
        tmu_image_destroy(from);
        tmu_image_destroy(to);
    }
}

static void with_no_mode_depth_and_stencil_need_no_maintenance10(void **unused)
{
    (void)unused;
    const VkPhysicalDeviceMaintenance10FeaturesKHR off = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_FEATURES_KHR};
    const VkFormat formats[] = {VK_FORMAT_D32_SFLOAT, VK_FORMAT_S8_UINT, VK_FORMAT_D24_UNORM_S8_UINT};
    tmu_device *device = create_device(TMU_BACKEND_AUTO, &off, NULL);
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        check_resolve(device, layered(formats[i], 4), layered(formats[i], 1), NULL, NULL, NULL);
    tmu_device_destroy(device);
}

static void an_image_of_the_null_device_follows_the_others_device(void **unused)
{
    (void)unused;
    const VkPhysicalDeviceMaintenance10PropertiesKHR on_codes = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR};
    const VkResolveImageModeInfoKHR enable = {VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR, NULL,
                                              VK_RESOLVE_IMAGE_ENABLE_TRANSFER_FUNCTION_BIT_KHR,
                                              VK_RESOLVE_MODE_AVERAGE_BIT, VK_RESOLVE_MODE_NONE};
    tmu_device *devices[2] = {NULL, create_device(TMU_BACKEND_AUTO, NULL, &on_codes)};
    for (size_t i = 0; i < 2; i++) {
        uint8_t samples[2] = {0, 255}, code = 0;
        VkImageCreateInfo info = info_2d(VK_FORMAT_R8_SRGB, 1, 1);
        tmu_image *from, *to;
        assert_ok(tmu_image_wrap(devices[i], &info, &code, 1, NULL, &to));
        info.samples = VK_SAMPLE_COUNT_2_BIT;
        assert_ok(tmu_image_wrap(devices[1 - i], &info, samples, 2, NULL, &from));
        assert_refused(tmu_image_resolve(from, to, NULL, &enable), "10996");
        assert_ok(tmu_image_resolve(from, to, NULL, NULL));
        assert_int_equal(code, 128);
        tmu_image_destroy(from);
        tmu_image_destroy(to);
    }
    tmu_device_destroy(devices[1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_images_must_suit_each_other),
        cmocka_unit_test(the_region_must_lie_in_both),
        cmocka_unit_test(the_mode_must_suit_the_format),
        cmocka_unit_test(the_mode_must_suit_the_device),
        cmocka_unit_test(regions_may_interleave_in_memory_but_not_overlap),
        cmocka_unit_test(with_no_mode_depth_and_stencil_need_no_maintenance10),
        cmocka_unit_test(an_image_of_the_null_device_follows_the_others_device),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
