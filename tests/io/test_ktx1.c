/* KTX 1 files: formats, byte orders, shapes, padding and keys. */
#include "io/loading.h"

#define F(name) VK_FORMAT_##name
#define RGB8 F(R8G8B8_UNORM), 0x8051, 0x1907, 0x1401, 1
#define RG16F F(R16G16_SFLOAT), 0x822F, 0x8227, 0x140B, 2
#define RGB565 F(R5G6B5_UNORM_PACK16), 0x8D62, 0x1907, 0x8363, 2
#define ETC1 F(ETC2_R8G8B8_UNORM_BLOCK), 0x8D64, 0, 0, 1

/* The mapping that the KTX specification gives. */
/* clang-format off */
static const ktx1_recipe formats[] = {
    {F(R4G4B4A4_UNORM_PACK16), 0x8056, 0x1908, 0x8033, 2}, {F(B4G4R4A4_UNORM_PACK16), 0x8056, 0x80E1, 0x8033, 2},
    {F(R5G6B5_UNORM_PACK16), 0x8D62, 0x1907, 0x8363, 2}, {F(B5G6R5_UNORM_PACK16), 0x8D62, 0x1907, 0x8364, 2},
    {F(R5G5B5A1_UNORM_PACK16), 0x8057, 0x1908, 0x8034, 2}, {F(B5G5R5A1_UNORM_PACK16), 0x8057, 0x80E1, 0x8034, 2},
    {F(A1R5G5B5_UNORM_PACK16), 0x8057, 0x80E1, 0x8366, 2}, {F(R8_UNORM), 0x8229, 0x1903, 0x1401, 1},
    {F(R8_SNORM), 0x8F94, 0x1903, 0x1400, 1}, {F(R8_UINT), 0x8232, 0x8D94, 0x1401, 1},
    {F(R8_SINT), 0x8231, 0x8D94, 0x1400, 1}, {F(R8_SRGB), 0x8FBD, 0x1903, 0x1401, 1},
    {F(R8G8_UNORM), 0x822B, 0x8227, 0x1401, 1}, {F(R8G8_SNORM), 0x8F95, 0x8227, 0x1400, 1},
    {F(R8G8_UINT), 0x8238, 0x8228, 0x1401, 1}, {F(R8G8_SINT), 0x8237, 0x8228, 0x1400, 1},
    {F(R8G8_SRGB), 0x8FBE, 0x8227, 0x1401, 1}, {F(R8G8B8_UNORM), 0x8051, 0x1907, 0x1401, 1},
    {F(R8G8B8_SNORM), 0x8F96, 0x1907, 0x1400, 1}, {F(R8G8B8_UINT), 0x8D7D, 0x8D98, 0x1401, 1},
    {F(R8G8B8_SINT), 0x8D8F, 0x8D98, 0x1400, 1}, {F(R8G8B8_SRGB), 0x8C41, 0x1907, 0x1401, 1},
    {F(B8G8R8_UNORM), 0x8051, 0x80E0, 0x1401, 1}, {F(B8G8R8_SNORM), 0x8F96, 0x80E0, 0x1400, 1},
    {F(B8G8R8_UINT), 0x8D7D, 0x8D9A, 0x1401, 1}, {F(B8G8R8_SINT), 0x8D8F, 0x8D9A, 0x1400, 1},
    {F(B8G8R8_SRGB), 0x8C41, 0x80E0, 0x1401, 1}, {F(R8G8B8A8_UNORM), 0x8058, 0x1908, 0x1401, 1},
    {F(R8G8B8A8_SNORM), 0x8F97, 0x1908, 0x1400, 1}, {F(R8G8B8A8_UINT), 0x8D7C, 0x8D99, 0x1401, 1},
    {F(R8G8B8A8_SINT), 0x8D8E, 0x8D99, 0x1400, 1}, {F(R8G8B8A8_SRGB), 0x8C43, 0x1908, 0x1401, 1},
    {F(B8G8R8A8_UNORM), 0x8058, 0x80E1, 0x1401, 1}, {F(B8G8R8A8_SNORM), 0x8F97, 0x80E1, 0x1400, 1},
    {F(B8G8R8A8_UINT), 0x8D7C, 0x8D9B, 0x1401, 1}, {F(B8G8R8A8_SINT), 0x8D8E, 0x8D9B, 0x1400, 1},
    {F(B8G8R8A8_SRGB), 0x8C43, 0x80E1, 0x1401, 1}, {F(A2R10G10B10_UNORM_PACK32), 0x8059, 0x80E1, 0x8368, 4},
    {F(A2R10G10B10_UINT_PACK32), 0x906F, 0x8D9B, 0x8368, 4}, {F(A2B10G10R10_UNORM_PACK32), 0x8059, 0x1908, 0x8368, 4},
    {F(A2B10G10R10_UINT_PACK32), 0x906F, 0x8D99, 0x8368, 4}, {F(R16_UNORM), 0x822A, 0x1903, 0x1403, 2},
    {F(R16_SNORM), 0x8F98, 0x1903, 0x1402, 2}, {F(R16_UINT), 0x8234, 0x8D94, 0x1403, 2},
    {F(R16_SINT), 0x8233, 0x8D94, 0x1402, 2}, {F(R16_SFLOAT), 0x822D, 0x1903, 0x140B, 2},
    {F(R16G16_UNORM), 0x822C, 0x8227, 0x1403, 2}, {F(R16G16_SNORM), 0x8F99, 0x8227, 0x1402, 2},
    {F(R16G16_UINT), 0x823A, 0x8228, 0x1403, 2}, {F(R16G16_SINT), 0x8239, 0x8228, 0x1402, 2},
    {F(R16G16_SFLOAT), 0x822F, 0x8227, 0x140B, 2}, {F(R16G16B16_UNORM), 0x8054, 0x1907, 0x1403, 2},
    {F(R16G16B16_SNORM), 0x8F9A, 0x1907, 0x1402, 2}, {F(R16G16B16_UINT), 0x8D77, 0x8D98, 0x1403, 2},
    {F(R16G16B16_SINT), 0x8D89, 0x8D98, 0x1402, 2}, {F(R16G16B16_SFLOAT), 0x881B, 0x1907, 0x140B, 2},
    {F(R16G16B16A16_UNORM), 0x805B, 0x1908, 0x1403, 2}, {F(R16G16B16A16_SNORM), 0x8F9B, 0x1908, 0x1402, 2},
    {F(R16G16B16A16_UINT), 0x8D76, 0x8D99, 0x1403, 2}, {F(R16G16B16A16_SINT), 0x8D88, 0x8D99, 0x1402, 2},
    {F(R16G16B16A16_SFLOAT), 0x881A, 0x1908, 0x140B, 2}, {F(R32_UINT), 0x8236, 0x8D94, 0x1405, 4},
    {F(R32_SINT), 0x8235, 0x8D94, 0x1404, 4}, {F(R32_SFLOAT), 0x822E, 0x1903, 0x1406, 4},
    {F(R32G32_UINT), 0x823C, 0x8228, 0x1405, 4}, {F(R32G32_SINT), 0x823B, 0x8228, 0x1404, 4},
    {F(R32G32_SFLOAT), 0x8230, 0x8227, 0x1406, 4}, {F(R32G32B32_UINT), 0x8D71, 0x8D98, 0x1405, 4},
    {F(R32G32B32_SINT), 0x8D83, 0x8D98, 0x1404, 4}, {F(R32G32B32_SFLOAT), 0x8815, 0x1907, 0x1406, 4},
    {F(R32G32B32A32_UINT), 0x8D70, 0x8D99, 0x1405, 4}, {F(R32G32B32A32_SINT), 0x8D82, 0x8D99, 0x1404, 4},
    {F(R32G32B32A32_SFLOAT), 0x8814, 0x1908, 0x1406, 4}, {F(B10G11R11_UFLOAT_PACK32), 0x8C3A, 0x1907, 0x8C3B, 4},
    {F(E5B9G9R9_UFLOAT_PACK32), 0x8C3D, 0x1907, 0x8C3E, 4}, {F(D16_UNORM), 0x81A5, 0x1902, 0x1403, 2},
    {F(D32_SFLOAT), 0x8CAC, 0x1902, 0x1406, 4}, {F(BC1_RGB_UNORM_BLOCK), 0x83F0}, {F(BC1_RGB_SRGB_BLOCK), 0x8C4C},
    {F(BC1_RGBA_UNORM_BLOCK), 0x83F1}, {F(BC1_RGBA_SRGB_BLOCK), 0x8C4D}, {F(BC2_UNORM_BLOCK), 0x83F2},
    {F(BC2_SRGB_BLOCK), 0x8C4E}, {F(BC3_UNORM_BLOCK), 0x83F3}, {F(BC3_SRGB_BLOCK), 0x8C4F},
    {F(BC4_UNORM_BLOCK), 0x8DBB}, {F(BC4_SNORM_BLOCK), 0x8DBC}, {F(BC5_UNORM_BLOCK), 0x8DBD},
    {F(BC5_SNORM_BLOCK), 0x8DBE}, {F(BC6H_UFLOAT_BLOCK), 0x8E8F}, {F(BC6H_SFLOAT_BLOCK), 0x8E8E},
    {F(BC7_UNORM_BLOCK), 0x8E8C}, {F(BC7_SRGB_BLOCK), 0x8E8D}, {F(ETC2_R8G8B8_UNORM_BLOCK), 0x9274},
    {F(ETC2_R8G8B8_SRGB_BLOCK), 0x9275}, {F(ETC2_R8G8B8A1_UNORM_BLOCK), 0x9276}, {F(ETC2_R8G8B8A1_SRGB_BLOCK), 0x9277},
    {F(ETC2_R8G8B8A8_UNORM_BLOCK), 0x9278}, {F(ETC2_R8G8B8A8_SRGB_BLOCK), 0x9279}, {F(EAC_R11_UNORM_BLOCK), 0x9270},
    {F(EAC_R11_SNORM_BLOCK), 0x9271}, {F(EAC_R11G11_UNORM_BLOCK), 0x9272}, {F(EAC_R11G11_SNORM_BLOCK), 0x9273},
    {F(A4R4G4B4_UNORM_PACK16), 0x8056, 0x80E1, 0x8365, 2}, {F(A4B4G4R4_UNORM_PACK16), 0x8056, 0x1908, 0x8365, 2},
    {F(A1B5G5R5_UNORM_PACK16_KHR), 0x8057, 0x1908, 0x8366, 2}, {F(A8_UNORM_KHR), 0x803C, 0x1906, 0x1401, 1},
};
/* clang-format on */

static void each_format_loads_in_either_byte_order(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(formats); i++) {
        ktx1_recipe recipe = formats[i / 2];
        recipe.extent = (VkExtent3D){5, 3, 0};
        recipe.levels = 3;
        recipe.big_endian = i % 2;
        const tmu_io_file *file = load(make_ktx1(recipe));
        assert_string_equal(file->type, "KTX");
        assert_string_equal(tmu_format_name(file->view.format), tmu_format_name(recipe.format));
        assert_holds_pattern(file);
    }
}

/* It stands for the first layout in the table that has it. */
static void an_internal_format_alone_is_enough(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        size_t first = 0;
        while (formats[first].gl_internal_format != formats[i].gl_internal_format)
            first++;
        /* For 10:10:10:2 the table has BGRA first. */
        if (first != i || formats[i].gl_type == 0x8368)
            continue;
        const ktx1_recipe recipe = {formats[i].format, formats[i].gl_internal_format, .extent = {2, 2}, .levels = 1};
        assert_int_equal(load(make_ktx1(recipe))->view.format, recipe.format);
    }
}

static void layouts_that_vulkan_lacks_get_a_swizzle(void **state)
{
    (void)state;
    static const struct {
        ktx1_recipe recipe;
        uint8_t texel[8];
        tmu_vec4 color;
    } cases[] = {
        {{F(R8_UNORM), 0x8040, 0x1909, 0x1401}, {51}, {0.2f, 0.2f, 0.2f, 1}},              /* luminance */
        {{F(R8G8_UNORM), 0x190A, 0x190A, 0x1401}, {51, 102}, {0.2f, 0.2f, 0.2f, 0.4f}},    /* and alpha */
        {{F(R8_UNORM), 0x8C47, 0x8C46, 0x1401}, {188}, {0.50289f, 0.50289f, 0.50289f, 1}}, /* sRGB luminance */
        {{F(R8G8_UNORM), 0x8C45, 0x190A, 0x1401}, {188, 51}, {0.50289f, 0.50289f, 0.50289f, 0.2f}},
        {{F(R8_UNORM), 0x804B, 0x1903, 0x1401}, {51}, {0.2f, 0.2f, 0.2f, 0.2f}},              /* intensity */
        {{F(R16_UNORM), 0x803E, 0x1906, 0x1403, 2}, {51, 51}, {0, 0, 0, 0.2f}},               /* alpha */
        {{F(R16G16_SFLOAT), 0x190A, 0x190A, 0x8D61, 2}, {0, 0x40, 0, 0x38}, {2, 2, 2, 0.5f}}, /* GLES 2's halves */
        {{F(R16G16B16_UNORM), 0x8054, 0x80E0, 0x1403, 2}, {0, 0, 51, 51, 255, 255}, {1, 0.2f, 0, 1}}, /* BGR */
        {{F(R8G8B8A8_UNORM), 0x8058, 0x1908, 0x8035, 4}, {51, 0, 102, 255}, {1, 0.4f, 0, 0.2f}},      /* 8_8_8_8 */
        {{F(R8G8B8A8_UNORM), 0x8058, 0x80E1, 0x8367, 4}, {51, 0, 102, 255}, {0.4f, 0, 0.2f, 1}},      /* reversed */
        {{F(R8G8B8A8_UNORM), 0x8051, 0x1908, 0x1401}, {51, 0, 102, 0}, {0.2f, 0, 0.4f, 1}}, /* RGBA data in RGB8 */
        {{F(R32_UINT), 0x81A6, 0x1902, 0x1405, 4}, {0, 51, 51, 51}, {0.2f, 0, 0, 1}},       /* depth */
        {{F(BC4_UNORM_BLOCK), 0x8C70}, {51, 51}, {0.2f, 0.2f, 0.2f, 1}},                    /* LATC */
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        ktx1_recipe recipe = cases[i / 2].recipe;
        recipe.extent = (VkExtent3D){1, 1, 0};
        recipe.big_endian = i % 2;
        recipe.stored = blob_of(cases[i / 2].texel, 8);
        assert_texel(load(make_ktx1(recipe)), 0, 0, cases[i / 2].color, 2e-5);
        free(recipe.stored.data);
    }
}

static void depth_and_stencil_come_apart(void **state)
{
    (void)state;
    for (int big = 0; big < 2; big++) {
        uint8_t texel[] = {7, 1, 2, 3, 9, 0, 0, 0};
        ktx1_recipe recipe = {F(D24_UNORM_S8_UINT), 0x88F0, 0x84F9, 0x84FA, 4, {1, 1}, 0, 1, .big_endian = big};
        recipe.stored = (blob){texel, sizeof texel};
        assert_depth_and_stencil(load(make_ktx1(recipe)), 0x030201, 7);
        recipe.format = F(D32_SFLOAT_S8_UINT);
        recipe.gl_internal_format = 0x8CAD;
        recipe.gl_type = 0x8DAD;
        assert_depth_and_stencil(load(make_ktx1(recipe)), 0x03020107, 9);
    }
}

static void each_shape_loads_with_each_padding(void **state)
{
    (void)state;
    static const struct {
        VkExtent3D extent;
        uint32_t layers, levels;
        bool cube;
        VkImageViewType type;
    } shapes[] = {
        {{9}, 0, 4, false, VK_IMAGE_VIEW_TYPE_1D},          {{9}, 3, 2, false, VK_IMAGE_VIEW_TYPE_1D_ARRAY},
        {{5, 3}, 0, 1, false, VK_IMAGE_VIEW_TYPE_2D},       {{5, 3, 1}, 0, 3, false, VK_IMAGE_VIEW_TYPE_2D},
        {{8, 8}, 3, 4, false, VK_IMAGE_VIEW_TYPE_2D_ARRAY}, {{5, 3, 9}, 0, 4, false, VK_IMAGE_VIEW_TYPE_3D},
        {{5, 5}, 0, 3, true, VK_IMAGE_VIEW_TYPE_CUBE},      {{3, 3}, 2, 2, true, VK_IMAGE_VIEW_TYPE_CUBE_ARRAY},
    };
    static const ktx1_recipe kinds[] = {{RGB8}, {RG16F, .big_endian = true}, {RGB565, .big_endian = true}, {ETC1}};
    for (size_t i = 0; i < COUNT_OF(shapes) * COUNT_OF(kinds) * 4; i++) {
        const size_t shape = i / 4 / COUNT_OF(kinds);
        ktx1_recipe recipe = kinds[i / 4 % COUNT_OF(kinds)];
        recipe.extent = shapes[shape].extent;
        recipe.layers = shapes[shape].layers;
        recipe.levels = shapes[shape].levels;
        recipe.cube = shapes[shape].cube;
        recipe.padding = (ktx1_padding)(i % 4);
        const tmu_io_file *file = load(make_ktx1(recipe));
        assert_int_equal(file->view.viewType, shapes[shape].type);
        assert_int_equal(file->stored_levels, recipe.levels);
        assert_holds_pattern(file);
    }
}

static blob small_file(void)
{
    return make_ktx1((ktx1_recipe){RGB8, {8, 4}, .levels = 1});
}

static void counts_of_zero_have_their_meanings(void **state)
{
    (void)state;
    assert_int_equal(info_of(load(patched(small_file(), KTX1_LEVELS, 0))).mipLevels, 4);
    assert_holds_pattern(load(patched(small_file(), KTX1_FACES, 0)));
}

static void the_orientation_is_reported(void **state)
{
    (void)state;
    static const struct {
        const char *key, *value;
        VkBool32 flipped[3];
    } cases[] = {
        {"KTXorientation", "S=r,T=d", {0, 0, 0}},
        {"KTXorientation", "S=r,T=u", {0, 1, 0}},
        {"KTXOrientation", "S=l,T=d,R=o", {1, 0, 1}},
        {"another", "S=l", {0, 0, 0}},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const tmu_io_file *file = load(make_ktx1((ktx1_recipe){
            RGB8, {2, 2, 2}, .levels = 1, .big_endian = i % 2, .key = cases[i / 2].key, .value = cases[i / 2].value}));
        assert_memory_equal(file->flipped, cases[i / 2].flipped, sizeof file->flipped);
        assert_holds_pattern(file);
    }
}

static void a_refusal_names_its_cause(void **state)
{
    (void)state;
    assert_load_refused(make_ktx1((ktx1_recipe){F(R8_UNORM), 0x8C00, .extent = {1, 1}}), UNSUPPORTED,
                        "RGB_PVRTC_4BPPV1 (glInternalFormat 0x8C00) is not supported: convert it to BC");
    assert_load_refused(make_ktx1((ktx1_recipe){F(R8_UNORM), 0x93C9, .extent = {1, 1}}), UNSUPPORTED, "ASTC_6x6x6");
    assert_load_refused(make_ktx1((ktx1_recipe){F(R8_UNORM), 0x2A10, 0x1907, 0x8032, .extent = {1, 1}}), UNSUPPORTED,
                        "glType 0x8032");
    assert_load_refused(patched(small_file(), 8, 0), BAD_FILE, "copied as text");
    assert_load_refused(patched(small_file(), KTX1_ENDIANNESS, 7), BAD_FILE, "endianness");
    assert_load_refused(patched(small_file(), KTX1_FACES, 6), BAD_FILE, "square");
    assert_load_refused(patched(small_file(), KTX1_LEVELS, 5), BAD_FILE, "at most 4");
    assert_load_refused(patched(small_file(), KTX1_METADATA_SIZE, UINT32_MAX), BAD_FILE, "key/value data");
    assert_load_refused(patched(small_file(), KTX1_IMAGE_SIZE, 95), BAD_FILE, "level 0: imageSize is 95");
}

static void every_truncation_is_refused(void **state)
{
    (void)state;
    assert_truncations_refused(make_ktx1((ktx1_recipe){RGB8, {12, 3}, 2, 1, .key = "a", .value = "b"}), 8);
    assert_truncations_refused(make_ktx1((ktx1_recipe){RGB565, {6, 6}, 0, 3, .cube = true, .big_endian = true}), 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_format_loads_in_either_byte_order),
        cmocka_unit_test(an_internal_format_alone_is_enough),
        cmocka_unit_test(layouts_that_vulkan_lacks_get_a_swizzle),
        cmocka_unit_test(depth_and_stencil_come_apart),
        cmocka_unit_test(each_shape_loads_with_each_padding),
        cmocka_unit_test(counts_of_zero_have_their_meanings),
        cmocka_unit_test(the_orientation_is_reported),
        cmocka_unit_test(a_refusal_names_its_cause),
        cmocka_unit_test(every_truncation_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
