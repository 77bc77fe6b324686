/* Loading DDS files. */
#include "io/loading.h"

#define RGBA8 .format = VK_FORMAT_R8G8B8A8_UNORM, .dxgi = 28
#define DXT1 .format = VK_FORMAT_BC1_RGBA_UNORM_BLOCK, .four_cc = "DXT1"
#define BGR8 .format = VK_FORMAT_B8G8R8_UNORM, .flags = DDS_RGB, .bits = 24, .masks = {0xFF0000, 0xFF00, 0xFF}
#define RGBA (DDS_RGB | DDS_HAS_ALPHA)

static blob small_file(void)
{
    return make_dds((dds_recipe){RGBA8, .extent = {8, 4}, .layers = 1, .levels = 1});
}

/* A file of one texel, which is `value`. */
static blob one_texel(dds_recipe recipe, uint64_t value)
{
    recipe.extent = (VkExtent3D){1, 1};
    append_number(&recipe.stored, value, 8);
    const blob file = make_dds(recipe);
    free(recipe.stored.data);
    return file;
}

static void every_shape_gets_its_view(void **state)
{
    (void)state;
    static const struct {
        dds_recipe recipe;
        VkImageViewType type;
        uint32_t layers;
    } cases[] = {
        {{RGBA8, .extent = {9}, .layers = 1, .levels = 4}, VK_IMAGE_VIEW_TYPE_1D, 1},
        {{RGBA8, .extent = {9}, .layers = 3, .levels = 2}, VK_IMAGE_VIEW_TYPE_1D_ARRAY, 3},
        {{RGBA8, .extent = {5, 3}, .layers = 1, .levels = 3}, VK_IMAGE_VIEW_TYPE_2D, 1},
        {{RGBA8, .extent = {5, 3}, .layers = 4, .levels = 3}, VK_IMAGE_VIEW_TYPE_2D_ARRAY, 4},
        {{RGBA8, .extent = {5, 3, 9}, .layers = 1, .levels = 4}, VK_IMAGE_VIEW_TYPE_3D, 1},
        {{RGBA8, .extent = {5, 5}, .layers = 1, .levels = 3, .cube = true}, VK_IMAGE_VIEW_TYPE_CUBE, 6},
        {{RGBA8, .extent = {2, 2}, .layers = 6, .levels = 2, .cube = true}, VK_IMAGE_VIEW_TYPE_CUBE_ARRAY, 36},
        {{BGR8, .extent = {5, 3}, .levels = 3}, VK_IMAGE_VIEW_TYPE_2D, 1},
        {{DXT1, .extent = {6, 6}, .levels = 3, .cube = true}, VK_IMAGE_VIEW_TYPE_CUBE, 6},
        {{DXT1, .extent = {6, 5, 3}, .levels = 3}, VK_IMAGE_VIEW_TYPE_3D, 1},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const tmu_io_file *file = load(make_dds(cases[i].recipe));
        assert_string_equal(file->type, "DDS");
        assert_int_equal(file->view.viewType, cases[i].type);
        assert_int_equal(info_of(file).arrayLayers, cases[i].layers);
        assert_int_equal(info_of(file).mipLevels, cases[i].recipe.levels);
        assert_holds_pattern(file);
        tmu_texture_destroy(fetchable(file));
    }
}

static void odd_compressed_levels_round_up_to_blocks(void **state)
{
    (void)state;
    const blob file = make_dds((dds_recipe){DXT1, .extent = {10, 6}, .levels = 4});
    assert_int_equal(file.size, 128 + 48 + 16 + 8 + 8);
    assert_holds_pattern(load(file));
}

static void dxgi_numbers_and_four_ccs_find_their_formats(void **state)
{
    (void)state;
    /* The last of each run of numbers, so that a slip anywhere in the run shows. */
    static const dds_recipe cases[] = {
        {VK_FORMAT_R32G32B32A32_SINT, .dxgi = 4},
        {VK_FORMAT_R32G32B32_SINT, .dxgi = 8},
        {VK_FORMAT_R16G16B16A16_SINT, .dxgi = 14},
        {VK_FORMAT_R32G32_SINT, .dxgi = 18},
        {VK_FORMAT_A2B10G10R10_UINT_PACK32, .dxgi = 25},
        {VK_FORMAT_R8G8B8A8_SNORM, .dxgi = 31},
        {VK_FORMAT_R16G16_SINT, .dxgi = 38},
        {VK_FORMAT_R32_SINT, .dxgi = 43},
        {VK_FORMAT_R8G8_SINT, .dxgi = 52},
        {VK_FORMAT_D16_UNORM, .dxgi = 55},
        {VK_FORMAT_R16_SINT, .dxgi = 59},
        {VK_FORMAT_R8_SINT, .dxgi = 64},
        {VK_FORMAT_BC1_RGBA_UNORM_BLOCK, .dxgi = 70},
        {VK_FORMAT_BC2_SRGB_BLOCK, .dxgi = 75},
        {VK_FORMAT_BC3_SRGB_BLOCK, .dxgi = 78},
        {VK_FORMAT_BC4_SNORM_BLOCK, .dxgi = 81},
        {VK_FORMAT_BC5_SNORM_BLOCK, .dxgi = 84},
        {VK_FORMAT_B8G8R8A8_SRGB, .dxgi = 91},
        {VK_FORMAT_BC6H_SFLOAT_BLOCK, .dxgi = 96},
        {VK_FORMAT_BC7_SRGB_BLOCK, .dxgi = 99},
        {VK_FORMAT_BC4_SNORM_BLOCK, .four_cc = "BC4S"},
        {VK_FORMAT_BC5_UNORM_BLOCK, .four_cc = "ATI2"},
        {VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK, .four_cc = "ETC1"},
        {VK_FORMAT_R32G32B32A32_SFLOAT, .four_cc = "t\0\0"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        dds_recipe recipe = cases[i];
        recipe.extent = (VkExtent3D){5, 3};
        const tmu_io_file *file = load(make_dds(recipe));
        assert_int_equal(file->view.format, recipe.format);
        assert_holds_pattern(file);
    }
}

static void components_are_where_the_format_says(void **state)
{
    (void)state;
    static const struct {
        dds_recipe recipe;
        uint64_t stored;
        tmu_vec4 texel;
    } cases[] = {
        {{.four_cc = "\x15\0\0"}, 0x33FF6600, {1, 0.4f, 0, 0.2f}},
        {{.dxgi = 85}, 0xF800, {1, 0, 0, 1}},
        {{.dxgi = 86}, 0x001F, {0, 0, 1, 0}},
        {{.dxgi = 88}, 0x00FF3300, {1, 0.2f, 0, 1}},
        {{.dxgi = 115}, 0x3F60, {1, 0.4f, 0, 0.2f}},
        {{.dxgi = 191}, 0xF603, {1, 0.4f, 0, 0.2f}},
        {{.flags = RGBA, .bits = 32, .masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000}}, 0x33FF6600, {1, 0.4f, 0, 0.2f}},
        {{.flags = DDS_RGB, .bits = 32, .masks = {0xFF0000, 0xFF00, 0xFF, 0xFF000000}}, 0x33FF6600, {1, 0.4f, 0, 1}},
        {{.flags = RGBA, .bits = 32, .masks = {0xFF000000, 0xFF0000, 0xFF00, 0xFF}}, 0xFF660033, {1, 0.4f, 0, 0.2f}},
        {{.flags = DDS_RGB, .bits = 16, .masks = {0x7C00, 0x3E0, 0x1F}}, 0x7C00, {1, 0, 0, 1}},
        {{.flags = DDS_RGB, .bits = 16, .masks = {0xF00, 0xF0, 0xF}}, 0x0F60, {1, 0.4f, 0, 1}},
        {{.flags = DDS_RGB, .bits = 32, .masks = {0xFFFFFFFF}}, 0x40200000, {2.5f, 0, 0, 1}},
        {{.flags = DDS_ALPHA, .bits = 8, .masks = {0, 0, 0, 0xFF}}, 0x33, {0, 0, 0, 0.2f}},
        {{.flags = DDS_SIGNED, .bits = 16, .masks = {0xFF, 0xFF00}}, 0x7F81, {-1, 1, 0, 1}},
        /* No Vulkan format has these fields. */
        {{.flags = DDS_RGB, .bits = 8, .masks = {0xE0, 0x1C, 0x3}}, 0xE9, {1, 2 / 7.0f, 1 / 3.0f, 1}},
        {{.flags = RGBA, .bits = 16, .masks = {0xE0, 0x1C, 0x3, 0xFF00}}, 0x33E9, {1, 2 / 7.0f, 1 / 3.0f, 0.2f}},
        /* Writers reverse the masks of 10:10:10:2 by custom. */
        {{.flags = RGBA, .bits = 32, .masks = {0x3FF00000, 0xFFC00, 0x3FF, 0xC0000000}}, 0x3FF, {1, 0, 0, 0}},
        {{.flags = RGBA, .bits = 32, .masks = {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}}, 0x3FF, {0, 0, 1, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_texel(load(one_texel(cases[i].recipe, cases[i].stored)), 0, 0, cases[i].texel, 0x1p-16);
}

static void luminance_is_grey_however_its_masks_are_written(void **state)
{
    (void)state;
    enum { WITH_ALPHA = DDS_LUMINANCE | DDS_HAS_ALPHA };
    static const struct {
        dds_recipe recipe;
        uint64_t stored;
        float alpha;
    } cases[] = {
        {{.flags = DDS_LUMINANCE, .bits = 8, .masks = {0xFF}}, 0x66, 1},
        {{.flags = DDS_LUMINANCE | DDS_RGB, .bits = 8, .masks = {0xFF}}, 0x66, 1},
        {{.flags = DDS_LUMINANCE, .bits = 8, .masks = {0xFF000000, 0xFF000000, 0xFF000000}}, 0x66, 1},
        {{.flags = DDS_LUMINANCE, .bits = 8}, 0x66, 1},
        {{.flags = DDS_RGB, .bits = 8, .masks = {0xFF, 0xFF, 0xFF}}, 0x66, 1},
        {{.flags = DDS_LUMINANCE, .bits = 16, .masks = {0xFFFF}}, 0x6666, 1},
        {{.flags = WITH_ALPHA, .bits = 8, .masks = {0x0F, 0, 0, 0xF0}}, 0x36, 0.2f},
        {{.flags = WITH_ALPHA, .bits = 16, .masks = {0xFF, 0, 0, 0xFF00}}, 0x3366, 0.2f},
        {{.flags = WITH_ALPHA, .bits = 8, .masks = {0xFF, 0, 0, 0xFF00}}, 0x3366, 0.2f},
        {{.flags = WITH_ALPHA, .bits = 16, .masks = {0xFF, 0xFF, 0xFF, 0xFF000000}}, 0x3366, 0.2f},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const tmu_vec4 grey = {0.4f, 0.4f, 0.4f, cases[i].alpha};
        assert_texel(load(one_texel(cases[i].recipe, cases[i].stored)), 0, 0, grey, 1e-6);
    }
}

static void depth_comes_before_stencil(void **state)
{
    (void)state;
    assert_depth_and_stencil(load(one_texel((dds_recipe){.dxgi = 45}, 0x07123456)), 0x123456, 7);
    assert_depth_and_stencil(load(one_texel((dds_recipe){.dxgi = 20}, 0x073F030201)), 0x3F030201, 7);
}

static void the_meaning_of_alpha_is_kept(void **state)
{
    (void)state;
    dds_recipe bc3 = {VK_FORMAT_BC3_UNORM_BLOCK, {4, 4}, .four_cc = "DXT5"};
    assert_false(load(make_dds(bc3))->premultiplied);
    bc3.four_cc = "DXT4";
    assert_true(load(make_dds(bc3))->premultiplied);
    bc3.four_cc = "RXGB";
    assert_int_equal(load(make_dds(bc3))->view.components.r, VK_COMPONENT_SWIZZLE_A);
    assert_true(load(patched(small_file(), DDS_ALPHA_MODE, 2))->premultiplied);
    assert_int_equal(load(patched(small_file(), DDS_ALPHA_MODE, 3))->view.components.a, VK_COMPONENT_SWIZZLE_ONE);
}

static void files_from_old_tools_open_as_clean_ones(void **state)
{
    (void)state;
    static const uint32_t oddities[][2] = {
        {DDS_PIXEL_FORMAT_SIZE, 24}, {DDS_PIXEL_FORMAT_SIZE, 0},
        {DDS_HEADER_SIZE, 24},       {DDS_LEVELS, 0},
        {DDS_ARRAY_SIZE, 0},         {DDS_FLAGS, 0},
        {DDS_PITCH, 12345},          {DDS_DIMENSION, 0},
    };
    for (size_t i = 0; i < COUNT_OF(oddities); i++) {
        blob bytes = patched(small_file(), oddities[i][0], oddities[i][1]);
        append(&bytes, "bytes after the last level", i % 2 ? 26 : 0);
        const tmu_io_file *file = load(bytes);
        assert_int_equal(file->view.viewType, VK_IMAGE_VIEW_TYPE_2D);
        assert_int_equal(file->stored_levels, 1);
        assert_holds_pattern(file);
    }
}

static void an_unflagged_level_count_holds_only_if_the_levels_are_there(void **state)
{
    (void)state;
    const blob chain = make_dds((dds_recipe){DXT1, .extent = {8, 8}, .levels = 4});
    assert_int_equal(load(patched(chain, DDS_FLAGS, 0x1007))->stored_levels, 4);
    for (uint32_t count = 4; count < 1000; count *= 10)
        assert_int_equal(
            load(patched(make_dds((dds_recipe){DXT1, .extent = {8, 8}}), DDS_LEVELS, count))->stored_levels, 1);
}

static void padded_rows_need_both_the_pitch_and_the_bytes(void **state)
{
    (void)state;
    const dds_recipe padded = {BGR8, .extent = {1, 2}, .stored = BYTES(1, 2, 3, 9, 0, 51, 255, 9)};
    const dds_recipe tight = {BGR8, .extent = {1, 2}, .stored = BYTES(1, 2, 3, 0, 51, 255)};
    assert_texel(load(patched(make_dds(padded), DDS_PITCH, 4)), 0, 1, (tmu_vec4){1, 0.2f, 0, 1}, 1e-6);
    assert_texel(load(patched(make_dds(tight), DDS_PITCH, 4)), 0, 1, (tmu_vec4){1, 0.2f, 0, 1}, 1e-6);
    free(padded.stored.data);
    free(tight.stored.data);
}

static void odd_cubes_open(void **state)
{
    (void)state;
    const blob counted_by_face = make_dds((dds_recipe){RGBA8, .extent = {2, 2}, .layers = 1, .cube = true});
    const tmu_io_file *file = load(patched(counted_by_face, DDS_ARRAY_SIZE, 6));
    assert_int_equal(file->view.viewType, VK_IMAGE_VIEW_TYPE_CUBE);
    assert_holds_pattern(file);
    file =
        load(patched(make_dds((dds_recipe){DXT1, .extent = {4, 4}, .layers = 2}), DDS_CAPS2, 0x200 | 0x400 | 0x8000));
    assert_int_equal(file->view.viewType, VK_IMAGE_VIEW_TYPE_2D_ARRAY);
    assert_int_equal(info_of(file).arrayLayers, 2);
    assert_holds_pattern(file);
}

static void foreign_formats_are_refused_by_name(void **state)
{
    (void)state;
    static const struct {
        dds_recipe recipe;
        const char *name;
    } cases[] = {
        {{.dxgi = 66}, "R1_UNORM"},
        {{.dxgi = 110}, "NV11"},
        {{.dxgi = 114}, "A8P8"},
        {{.dxgi = 5000}, "DXGI format 5000"},
        {{.four_cc = "PTC4"}, "PTC4 (a FourCC) is not supported: convert it to"},
        {{.four_cc = "u\0\0"}, "CxV8U8"},
        {{.four_cc = "\x1B[2J"}, "Direct3D format"},
        {{.flags = 0x20, .bits = 8}, "palette"},
        {{.flags = 0x200, .bits = 32, .masks = {0xFF}}, "YUV"},
        {{.flags = 0x40000, .bits = 16, .masks = {0x1F, 0x3E0, 0xFC00}}, "L6V5U5"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_load_refused(one_texel(cases[i].recipe, 0), UNSUPPORTED, cases[i].name);
}

static void an_inconsistent_header_names_its_field(void **state)
{
    (void)state;
    assert_load_refused(patched(small_file(), DDS_HEADER_SIZE, 100), BAD_FILE, "header's size is 100");
    assert_load_refused(patched(small_file(), DDS_HEIGHT, 0), BAD_FILE, "must not be 0");
    assert_load_refused(patched(small_file(), DDS_DIMENSION, 1), BAD_FILE, "resourceDimension");
    assert_load_refused(patched(small_file(), DDS_DIMENSION, 2), BAD_FILE, "1D");
    assert_load_refused(patched(small_file(), DDS_CAPS2, 0xFE00), BAD_FILE, "square");
    assert_load_refused(one_texel((dds_recipe){.flags = DDS_RGB, .bits = 12}, 0), BAD_FILE, "12 bits");
    assert_load_refused(one_texel((dds_recipe){.flags = DDS_RGB, .bits = 8}, 0), BAD_FILE, "masks");
    assert_load_refused(one_texel((dds_recipe){.flags = DDS_RGB, .bits = 8, .masks = {5}}, 0), BAD_FILE, "masks");
    assert_load_refused(one_texel((dds_recipe){.flags = DDS_RGB, .bits = 8, .masks = {0x100}}, 0), BAD_FILE, "masks");
}

static void assert_levels(blob bytes, uint32_t claimed, uint32_t stored)
{
    const tmu_io_file *file = load(patched(bytes, DDS_LEVELS, claimed));
    assert_int_equal(file->claimed_levels, claimed);
    assert_int_equal(file->stored_levels, stored);
    assert_int_equal(info_of(file).mipLevels, stored);
    assert_holds_pattern(file);
}

static void overstated_levels_are_dropped_and_told(void **state)
{
    (void)state;
    static const uint32_t claims[] = {4, 5, 40, UINT32_MAX};
    for (size_t i = 0; i < COUNT_OF(claims); i++) {
        for (uint32_t held = 1; held <= 4; held++) {
            assert_levels(make_dds((dds_recipe){DXT1, .extent = {8, 8}, .levels = held}), claims[i], held);
            assert_levels(make_dds((dds_recipe){DXT1, .extent = {8, 8}, .levels = held, .cube = true}), claims[i],
                          held);
            assert_levels(make_dds((dds_recipe){RGBA8, .extent = {8, 2, 4}, .levels = held}), claims[i], held);
        }
    }
    /* Each layer really goes on past 1 x 1. */
    assert_levels(make_dds((dds_recipe){RGBA8, .extent = {2, 2}, .layers = 3, .levels = 4}), 4, 2);
    blob cut = make_dds((dds_recipe){DXT1, .extent = {8, 8}, .levels = 3});
    cut.size--;
    assert_levels(cut, 4, 2);
}

static void luminance_that_claims_24_bits_is_told_by_its_length(void **state)
{
    (void)state;
    dds_recipe recipe = {.extent = {2, 1}, .flags = DDS_LUMINANCE, .bits = 24, .masks = {0xFF0000, 0xFF00, 0xFF}};
    recipe.stored = (blob){(uint8_t[]){0, 51, 102, 153}, 2};
    assert_texel(load(make_dds(recipe)), 1, 0, (tmu_vec4){0.2f, 0.2f, 0.2f, 1}, 1e-6);
    recipe.flags |= DDS_HAS_ALPHA;
    recipe.stored.size = 4;
    assert_texel(load(make_dds(recipe)), 1, 0, (tmu_vec4){0.4f, 0.4f, 0.4f, 0.6f}, 1e-6);
}

static void every_truncation_is_refused(void **state)
{
    (void)state;
    assert_truncations_refused(make_dds((dds_recipe){RGBA8, .extent = {4, 4}, .layers = 2, .levels = 1}), 4);
    /* But for the two lengths of a cube with fewer levels. */
    const blob cube = make_dds((dds_recipe){DXT1, .extent = {5, 5}, .levels = 3, .cube = true});
    for (size_t size = 4; size < cube.size; size++) {
        if (size != 128 + 6 * 32 && size != 128 + 6 * 40)
            assert_load_refused(blob_of(cube.data, size), BAD_FILE, "truncated");
    }
    load(cube);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_gets_its_view),
        cmocka_unit_test(odd_compressed_levels_round_up_to_blocks),
        cmocka_unit_test(dxgi_numbers_and_four_ccs_find_their_formats),
        cmocka_unit_test(components_are_where_the_format_says),
        cmocka_unit_test(luminance_is_grey_however_its_masks_are_written),
        cmocka_unit_test(depth_comes_before_stencil),
        cmocka_unit_test(the_meaning_of_alpha_is_kept),
        cmocka_unit_test(files_from_old_tools_open_as_clean_ones),
        cmocka_unit_test(an_unflagged_level_count_holds_only_if_the_levels_are_there),
        cmocka_unit_test(padded_rows_need_both_the_pitch_and_the_bytes),
        cmocka_unit_test(odd_cubes_open),
        cmocka_unit_test(foreign_formats_are_refused_by_name),
        cmocka_unit_test(an_inconsistent_header_names_its_field),
        cmocka_unit_test(overstated_levels_are_dropped_and_told),
        cmocka_unit_test(luminance_that_claims_24_bits_is_told_by_its_length),
        cmocka_unit_test(every_truncation_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
