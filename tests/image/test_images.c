/* Making images: the rules of the create-info, wrapped layouts, and the memory that an owned image takes. */
#include "support/images.h"

#include <string.h>

/* Owned or wrapped, and with no handle left behind. */
static void assert_info_refused(const tmu_device *device, VkImageCreateInfo info, const char *words)
{
    static uint8_t memory[64];
    tmu_image *image = (tmu_image *)memory;
    assert_refused(tmu_image_create(device, &info, &image), words);
    assert_null(image);
    image = (tmu_image *)memory;
    assert_refused(tmu_image_wrap(device, &info, memory, sizeof memory, NULL, &image), words);
    assert_null(image);
}

static void each_rule_of_the_create_info_names_its_vuid(void **unused)
{
    (void)unused;
    enum { D1 = VK_IMAGE_TYPE_1D, D2 = VK_IMAGE_TYPE_2D, D3 = VK_IMAGE_TYPE_3D };
    enum { RGBA = VK_FORMAT_R8G8B8A8_UNORM, BC1 = VK_FORMAT_BC1_RGB_UNORM_BLOCK };
    enum { CUBE = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT, BLOCKS = VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT };
    static const struct {
        const char *vuid;
        uint32_t type, format;
        VkExtent3D extent;
        uint32_t levels, layers, samples, flags;
    } cases[] = {
        {"imageType-parameter", 3, RGBA, {4, 4, 1}, 1, 1, 1, 0},
        {"format-00943", D2, VK_FORMAT_UNDEFINED, {4, 4, 1}, 1, 1, 1, 0},
        {"format is 185", D2, (VkFormat)185, {4, 4, 1}, 1, 1, 1, 0},
        {"extent-00944", D2, RGBA, {0, 4, 1}, 1, 1, 1, 0},
        {"extent-00945", D2, RGBA, {4, 0, 1}, 1, 1, 1, 0},
        {"extent-00946", D2, RGBA, {4, 4, 0}, 1, 1, 1, 0},
        {"mipLevels-00947", D2, RGBA, {4, 4, 1}, 0, 1, 1, 0},
        {"arrayLayers-00948", D2, RGBA, {4, 4, 1}, 1, 0, 1, 0},
        {"extent-02252", D1, RGBA, {32769, 1, 1}, 1, 1, 1, 0},
        {"extent-02252", D3, RGBA, {2049, 1, 1}, 1, 1, 1, 0},
        {"extent-02253", D2, RGBA, {4, UINT32_MAX, 1}, 1, 1, 1, 0},
        {"extent-02254", D3, RGBA, {4, 4, 2049}, 1, 1, 1, 0},
        {"mipLevels-00958", D2, RGBA, {7, 3, 1}, 4, 1, 1, 0},
        {"arrayLayers-02256", D2, RGBA, {4, 4, 1}, 1, 2049, 1, 0},
        {"imageType-00956", D1, RGBA, {4, 2, 1}, 1, 1, 1, 0},
        {"imageType-00957", D2, RGBA, {4, 4, 2}, 1, 1, 1, 0},
        {"imageType-00961", D3, RGBA, {4, 4, 4}, 1, 2, 1, 0},
        {"flags-00949", D1, RGBA, {1, 1, 1}, 1, 6, 1, CUBE},
        {"flags-08865", D2, RGBA, {4, 2, 1}, 1, 6, 1, CUBE},
        {"flags-08866", D2, RGBA, {4, 4, 1}, 1, 5, 1, CUBE},
        {"flags-00950", D2, RGBA, {4, 4, 1}, 1, 1, 1, VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT},
        {"flags-07755", D2, RGBA, {4, 4, 1}, 1, 1, 1, VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT},
        {"flags-01572", D2, RGBA, {4, 4, 1}, 1, 1, 1, BLOCKS | VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT},
        {"flags-01573", D2, BC1, {4, 4, 1}, 1, 1, 1, BLOCKS},
        {"format-01577", D2, RGBA, {4, 4, 1}, 1, 1, 1, VK_IMAGE_CREATE_DISJOINT_BIT},
        {"flags-01533", D2, RGBA, {4, 4, 1}, 1, 1, 1, VK_IMAGE_CREATE_SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_BIT_EXT},
        {"samples-02258", D2, RGBA, {4, 4, 1}, 1, 1, 0, 0},
        {"samples-02258", D2, RGBA, {4, 4, 1}, 1, 1, 3, 0},
        {"samples-02258", D2, RGBA, {4, 4, 1}, 1, 1, 32, 0},
        {"samples-02258", D2, BC1, {4, 4, 1}, 1, 1, 2, 0},
        {"samples-02257", D1, RGBA, {4, 1, 1}, 1, 1, 2, 0},
        {"samples-02257", D2, RGBA, {4, 4, 1}, 2, 1, 2, 0},
        {"samples-02257", D2, RGBA, {4, 4, 1}, 1, 6, 2, CUBE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                        .flags = cases[i].flags,
                                        .imageType = cases[i].type,
                                        .format = cases[i].format,
                                        .extent = cases[i].extent,
                                        .mipLevels = cases[i].levels,
                                        .arrayLayers = cases[i].layers,
                                        .samples = cases[i].samples};
        assert_info_refused(NULL, info, cases[i].vuid);
    }
}

static void chains_are_checked(void **unused)
{
    (void)unused;
    const VkFormat formats[] = {VK_FORMAT_BC1_RGB_SRGB_BLOCK, VK_FORMAT_R32G32_UINT};
    VkImageFormatListCreateInfo list = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, NULL, 2, formats};
    VkImageCreateInfo info = info_2d(VK_FORMAT_BC1_RGB_UNORM_BLOCK, 4, 4);
    info.pNext = &list;
    assert_info_refused(NULL, info, "flags-04738");
    info.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT;
    tmu_image_destroy(create_image(NULL, info));
    list.pViewFormats = NULL;
    assert_info_refused(NULL, info, "pViewFormats");
    list.pNext = &list;
    assert_info_refused(NULL, info, "loops");
    info.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO;
    assert_info_refused(NULL, info, "sType");
}

static void the_device_narrows_what_is_allowed(void **unused)
{
    (void)unused;
    const VkPhysicalDeviceFeatures2 features = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2,
                                                .features.textureCompressionBC = VK_TRUE};
    const VkPhysicalDeviceProperties2 properties = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2,
                                                    .properties.limits = {.maxImageDimension2D = 64,
                                                                          .maxImageDimensionCube = 16,
                                                                          .sampledImageIntegerSampleCounts = 1,
                                                                          .sampledImageStencilSampleCounts = 1 | 2}};
    tmu_device *device = create_device(TMU_BACKEND_AUTO, &features, &properties);
    tmu_image_destroy(create_image(device, info_2d(VK_FORMAT_BC7_SRGB_BLOCK, 64, 64)));
    assert_info_refused(device, info_2d(VK_FORMAT_R8_UNORM, 65, 1), "maxImageDimension2D is 64");
    assert_info_refused(device, info_2d(VK_FORMAT_EAC_R11_UNORM_BLOCK, 4, 4), "textureCompressionETC2");

    VkImageCreateInfo info = info_2d(VK_FORMAT_D32_SFLOAT, 32, 32);
    info.samples = VK_SAMPLE_COUNT_4_BIT;
    tmu_image_destroy(create_image(device, info));
    info.format = VK_FORMAT_D32_SFLOAT_S8_UINT;
    assert_info_refused(device, info, "samples-02258");
    info.format = VK_FORMAT_R8_UINT;
    assert_info_refused(device, info, "samples-02258");
    info.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    assert_info_refused(device, info, "maxImageDimensionCube is 16");
    tmu_device_destroy(device);
}

static void null_arguments_are_named(void **unused)
{
    (void)unused;
    VkImageCreateInfo info = info_2d(VK_FORMAT_R8_UNORM, 1, 1);
    uint8_t texel = 0;
    tmu_image *image = NULL;
    assert_refused(tmu_image_create(NULL, NULL, &image), "info is NULL");
    assert_refused(tmu_image_create(NULL, &info, NULL), "image is NULL");
    assert_refused(tmu_image_wrap(NULL, &info, NULL, 1, NULL, &image), "memory is NULL");
    assert_refused(tmu_image_wrap(NULL, &info, &texel, 1, NULL, NULL), "image is NULL");
    assert_refused(tmu_image_from_pixels(NULL, info.format, 1, 1, NULL, 0, &image), "pixels is NULL");
    assert_refused(tmu_image_from_pixels(NULL, info.format, 1, 1, &texel, 0, NULL), "image is NULL");
    assert_refused(tmu_image_get_info(NULL, &info), "image is NULL");
    assert_refused(tmu_image_generate_mips(NULL), "image is NULL");
    assert_refused(tmu_image_write(NULL, NULL, &texel, 1), "image is NULL");
    assert_refused(tmu_image_read(NULL, NULL, &texel, 1), "image is NULL");
    assert_int_equal(tmu_image_memory_size(NULL), 0);
    tmu_image_destroy(NULL);

    image = create_image(NULL, info);
    assert_refused(tmu_image_get_info(image, NULL), "info is NULL");
    assert_refused(tmu_image_write(image, NULL, NULL, 1), "data is NULL");
    assert_refused(tmu_image_read(image, NULL, NULL, 1), "data is NULL");
    tmu_image_destroy(image);
}

static void an_image_tells_how_it_was_made(void **unused)
{
    (void)unused;
    const VkImageCreateInfo made =
        state_of(VK_FORMAT_R16_SFLOAT, VK_IMAGE_VIEW_TYPE_CUBE_ARRAY, (VkExtent3D){9, 9, 1}, 3, 12).image;
    tmu_image *image = create_image(NULL, made);
    VkImageCreateInfo told;
    assert_ok(tmu_image_get_info(image, &told));
    assert_true(told.sType == made.sType && told.flags == made.flags && told.imageType == made.imageType);
    assert_true(told.format == made.format && told.mipLevels == 3 && told.arrayLayers == 12 && told.samples == 1);
    assert_memory_equal(&told.extent, &made.extent, sizeof made.extent);
    tmu_image_destroy(image);
}

static uint8_t first_byte(const tmu_image *image, uint32_t level, uint32_t layer, VkExtent3D extent)
{
    uint8_t bytes[64];
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, layer, 1},
                                      .imageExtent = extent};
    assert_ok(tmu_image_read(image, &region, bytes, sizeof bytes));
    return bytes[0];
}

static uint8_t *counting_bytes(void)
{
    static uint8_t bytes[256];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)i;
    return bytes;
}

static void odd_compressed_levels_take_whole_blocks(void **unused)
{
    (void)unused;
    static const VkExtent3D extents[] = {{10, 6, 1}, {5, 3, 1}, {2, 1, 1}, {1, 1, 1}};
    static const uint8_t starts[] = {0, 48, 48 + 16, 48 + 16 + 8};
    VkImageCreateInfo info = info_2d(VK_FORMAT_BC1_RGB_UNORM_BLOCK, 10, 6);
    info.mipLevels = 4;
    tmu_image *image;
    assert_refused(tmu_image_wrap(NULL, &info, counting_bytes(), 79, NULL, &image), "80 bytes");
    assert_ok(tmu_image_wrap(NULL, &info, counting_bytes(), 80, NULL, &image));
    for (uint32_t level = 0; level < 4; level++)
        assert_int_equal(first_byte(image, level, 0, extents[level]), starts[level]);
    tmu_image_destroy(image);
}

static void wrapped_layouts_place_each_layer(void **unused)
{
    (void)unused;
    static const struct {
        VkSubresourceLayout layouts[2];
        size_t size;
        uint8_t starts[2][2]; /* by level and layer */
    } cases[] = {
        {{{0}, {0}}, 40, {{0, 16}, {32, 36}}},                                             /* tight */
        {{{.offset = 8}, {0}}, 40, {{8, 24}, {0, 4}}},                                     /* smallest first */
        {{{.arrayPitch = 20}, {.offset = 16, .arrayPitch = 20}}, 40, {{0, 20}, {16, 36}}}, /* layer by layer */
        {{{.rowPitch = 5}, {.offset = 41}}, 49, {{0, 20}, {41, 45}}},                      /* padded rows */
        {{{.rowPitch = 8, .arrayPitch = 4}, {.offset = 32}}, 40, {{0, 4}, {32, 36}}},      /* side by side */
        {{{.rowPitch = 5}, {.rowPitch = 3}}, 51, {{0, 20}, {40, 46}}},                     /* no offsets */
        {{{.arrayPitch = 20}, {0}}, 48, {{0, 20}, {40, 44}}},
        {{{.rowPitch = 8, .arrayPitch = 4}, {0}}, 40, {{0, 4}, {32, 36}}},
    };
    VkImageCreateInfo info = info_2d(VK_FORMAT_R8_UNORM, 4, 4);
    info.mipLevels = info.arrayLayers = 2;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        tmu_image *image;
        assert_refused(tmu_image_wrap(NULL, &info, counting_bytes(), cases[i].size - 1, cases[i].layouts, &image),
                       "size");
        assert_ok(tmu_image_wrap(NULL, &info, counting_bytes(), cases[i].size, cases[i].layouts, &image));
        assert_int_equal(tmu_image_memory_size(image), 0);
        for (uint32_t n = 0; n < 4; n++)
            assert_int_equal(first_byte(image, n / 2, n % 2, (VkExtent3D){1, 1, 1}), cases[i].starts[n / 2][n % 2]);
        tmu_image_destroy(image);
    }
}

static void layouts_that_overlap_or_overflow_are_refused(void **unused)
{
    (void)unused;
    static const struct {
        VkSubresourceLayout layout;
        const char *words;
    } cases[] = {
        {{.rowPitch = 3}, "rowPitch"},
        {{.arrayPitch = 15}, "arrayPitch"},
        {{.rowPitch = 11, .arrayPitch = 4}, "arrayPitch"},
        {{.offset = UINT64_MAX - 8}, "beyond"},
        {{.rowPitch = UINT64_C(1) << 62}, "beyond"},
        {{.rowPitch = UINT64_MAX / 3 + 2}, "beyond"},
        {{.arrayPitch = UINT64_C(1) << 63}, "beyond"},
    };
    VkImageCreateInfo info = info_2d(VK_FORMAT_R8_UNORM, 4, 4);
    info.arrayLayers = 3;
    tmu_image *image;
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_refused(tmu_image_wrap(NULL, &info, counting_bytes(), SIZE_MAX, &cases[i].layout, &image),
                       cases[i].words);
    assert_refused(tmu_image_from_pixels(NULL, info.format, 4, 4, counting_bytes(), 3, &image), "row_pitch");
    assert_refused(tmu_image_from_pixels(NULL, info.format, 4, 4, counting_bytes(), SIZE_MAX - 3, &image), "row_pitch");
}

static double memory_allowed(const ref_state *state)
{
    tmu_format_info info;
    assert_ok(tmu_format_get_info(state->image.format, &info));
    /* Blocks decode to 8 or 16 bits, in one, two or four components. */
    const uint32_t components = info.bits[2] ? 4 : info.bits[1] ? 2 : 1;
    double allowed = 0;
    for (int32_t level = 0; level < (int32_t)state->image.mipLevels; level++) {
        const size_t width = ref_level_size(state, level, 0), height = ref_level_size(state, level, 1);
        const size_t blocks = ((width - 1) / info.block_width + 1) * ((height - 1) / info.block_height + 1);
        if (info.block_width > 1)
            allowed +=
                (double)(blocks * info.block_bytes) + 2.25 / 8 * (double)(width * height * components * info.bits[0]);
        else
            allowed += 2.25 * (double)(width * height * info.block_bytes);
        allowed += 2 * 63; /* each level of each surface starts a cache line */
    }
    return allowed;
}

static void owned_images_keep_to_the_memory_limit(void **unused)
{
    (void)unused;
    static const uint32_t widths[] = {17, 64, 128, 256, 512, 1000};
    for (uint32_t i = 0; i < ref_format_count() * COUNT_OF(widths); i++) {
        const VkExtent3D extent = {widths[i % COUNT_OF(widths)], 32, 1};
        const ref_state state = state_of(ref_format_at(i / COUNT_OF(widths)), VK_IMAGE_VIEW_TYPE_2D, extent, 5, 1);
        tmu_image *image = create_image(NULL, state.image);
        assert_in_range(tmu_image_memory_size(image), extent.width * 32 / 2, (size_t)memory_allowed(&state));
        tmu_image_destroy(image);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_of_the_create_info_names_its_vuid),
        cmocka_unit_test(chains_are_checked),
        cmocka_unit_test(the_device_narrows_what_is_allowed),
        cmocka_unit_test(null_arguments_are_named),
        cmocka_unit_test(an_image_tells_how_it_was_made),
        cmocka_unit_test(odd_compressed_levels_take_whole_blocks),
        cmocka_unit_test(wrapped_layouts_place_each_layer),
        cmocka_unit_test(layouts_that_overlap_or_overflow_are_refused),
        cmocka_unit_test(owned_images_keep_to_the_memory_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
