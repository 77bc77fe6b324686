/* Loading KTX2 files. */
#include "io/loading.h"

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM

static blob small_file(uint32_t scheme)
{
    return make_ktx2((ktx2_recipe){RGBA8, {8, 4}, .levels = 1, .scheme = scheme});
}

static blob with_entry(VkFormat format, const char *key, const char *value)
{
    return make_ktx2((ktx2_recipe){format, {2, 2}, .levels = 1, .key = key, .value = value});
}

static void every_format_keeps_its_bytes(void **state)
{
    (void)state;
    for (uint32_t i = 0; tmu_format_at(i) != VK_FORMAT_UNDEFINED; i++) {
        const VkFormat format = tmu_format_at(i);
        if (tmu_format_get_planes(format, NULL) > 1 || strstr(tmu_format_name(format), "_422") ||
            format == VK_FORMAT_R12X4G12X4B12X4A12X4_UNORM_4PACK16)
            continue; /* these have one level */
        const tmu_io_file *file = load(make_ktx2((ktx2_recipe){format, {10, 6}, 2, 4, i % 3 ? i % 3 + 1 : KTX2_PLAIN}));
        assert_int_equal(file->view.format, format);
        assert_string_equal(file->type, "KTX2");
        /* These do not come back as they lie in a file; the next test has them. */
        if (format != VK_FORMAT_X8_D24_UNORM_PACK32 &&
            (format < VK_FORMAT_D16_UNORM_S8_UINT || format > VK_FORMAT_D32_SFLOAT_S8_UINT))
            assert_holds_pattern(file);
    }
}

static void depth_and_stencil_are_taken_apart(void **state)
{
    (void)state;
    const struct {
        VkFormat format;
        blob texels;
        uint32_t depth;
    } cases[] = {
        {VK_FORMAT_D16_UNORM_S8_UINT, BYTES(0, 0, 0, 0, 0x34, 0x12, 7, 0), 0x1234},
        {VK_FORMAT_D24_UNORM_S8_UINT, BYTES(0, 0, 0, 0, 7, 0x56, 0x34, 0x12), 0x123456},
        {VK_FORMAT_D32_SFLOAT_S8_UINT, BYTES(0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 0x3F, 7, 0, 0, 0), 0x3F030201},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const ktx2_recipe recipe = {cases[i].format, {2, 1}, .levels = 1, .stored = cases[i].texels};
        assert_depth_and_stencil(load(make_ktx2(recipe)), cases[i].depth, 7);
        free(cases[i].texels.data);
    }
}

static void every_shape_gets_its_view_under_every_scheme(void **state)
{
    (void)state;
    static const struct {
        ktx2_recipe recipe;
        VkImageViewType type;
        uint32_t layers;
    } cases[] = {
        {{RGBA8, {9}, 0, 4}, VK_IMAGE_VIEW_TYPE_1D, 1},
        {{RGBA8, {9}, 3, 2}, VK_IMAGE_VIEW_TYPE_1D_ARRAY, 3},
        {{RGBA8, {9, 1}, 0, 4}, VK_IMAGE_VIEW_TYPE_2D, 1},
        {{RGBA8, {5, 3}, 1, 3}, VK_IMAGE_VIEW_TYPE_2D_ARRAY, 1},
        {{VK_FORMAT_R8G8B8_SRGB, {5, 3, 9}, 0, 4}, VK_IMAGE_VIEW_TYPE_3D, 1},
        {{VK_FORMAT_BC7_SRGB_BLOCK, {5, 3, 3}, 0, 3}, VK_IMAGE_VIEW_TYPE_3D, 1},
        {{RGBA8, {5, 5}, 0, 3, .cube = true}, VK_IMAGE_VIEW_TYPE_CUBE, 6},
        {{VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK, {6, 6}, 2, 3, .cube = true}, VK_IMAGE_VIEW_TYPE_CUBE_ARRAY, 12},
    };
    static const uint32_t schemes[] = {KTX2_PLAIN, KTX2_ZSTD, KTX2_ZLIB};
    static const char *const names[] = {"none", "zstd", "zlib"};
    for (size_t i = 0; i < 3 * COUNT_OF(cases); i++) {
        ktx2_recipe recipe = cases[i / 3].recipe;
        recipe.scheme = schemes[i % 3];
        const tmu_io_file *file = load(make_ktx2(recipe));
        assert_int_equal(file->view.viewType, cases[i / 3].type);
        assert_int_equal(info_of(file).arrayLayers, cases[i / 3].layers);
        assert_int_equal(info_of(file).mipLevels, recipe.levels);
        assert_string_equal(file->supercompression ? file->supercompression : "none", names[i % 3]);
        assert_holds_pattern(file);
        tmu_texture_destroy(fetchable(file));
    }
}

static void level_count_zero_builds_the_mips(void **state)
{
    (void)state;
    const blob texels = BYTES(0, 40, 80, 200);
    const ktx2_recipe recipe = {VK_FORMAT_R8_UNORM, {2, 2}, .stored = texels};
    const tmu_io_file *file = load(make_ktx2(recipe));
    const VkBufferImageCopy second = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 1, 0, 1},
                                      .imageExtent = {1, 1, 1}};
    uint8_t mean = 0;
    assert_ok(tmu_image_read(file->image, &second, &mean, 1));
    assert_int_equal(mean, 80);
    assert_int_equal(file->stored_levels, 1);
    assert_int_equal(file->view.subresourceRange.levelCount, 2);
    assert_int_equal(info_of(load_with(make_ktx2(recipe), (tmu_io_options){.mips = TMU_IO_MIPS_STORED})).mipLevels, 1);
    assert_int_equal(info_of(load(make_ktx2((ktx2_recipe){VK_FORMAT_BC3_UNORM_BLOCK, {8, 8}}))).mipLevels, 1);
    free(texels.data);
}

static void mips_are_built_on_request_only_where_the_file_has_one_level(void **state)
{
    (void)state;
    const tmu_io_options build = {.mips = TMU_IO_MIPS_BUILD};
    assert_int_equal(info_of(load(small_file(KTX2_PLAIN))).mipLevels, 1);
    assert_int_equal(info_of(load_with(small_file(KTX2_PLAIN), build)).mipLevels, 4);
    assert_int_equal(info_of(load_with(make_ktx2((ktx2_recipe){RGBA8, {8, 8}, .levels = 2}), build)).mipLevels, 2);
}

static void the_swizzle_comes_back_in_the_view(void **state)
{
    (void)state;
    const blob texel = BYTES(51, 102, 153, 204);
    ktx2_recipe recipe = {RGBA8, {1, 1}, .key = "KTXswizzle", .value = "ab0r", .stored = texel};
    assert_texel(load(make_ktx2(recipe)), 0, 0, (tmu_vec4){0.8f, 0.6f, 0, 0.2f}, 1e-6);
    recipe.value = "ggg1";
    assert_texel(load(make_ktx2(recipe)), 0, 0, (tmu_vec4){0.4f, 0.4f, 0.4f, 1}, 1e-6);
    free(texel.data);
    assert_int_equal(load(with_entry(VK_FORMAT_D16_UNORM, "KTXswizzle", "0000"))->view.components.r, 0);
    assert_int_equal(load(with_entry(RGBA8, "KTXswizzled", "nonsense"))->view.components.r, 0);
    assert_load_refused(with_entry(RGBA8, "KTXswizzle", "rgb"), BAD_FILE, "KTXswizzle");
    assert_load_refused(with_entry(RGBA8, "KTXswizzle", "rgbx"), BAD_FILE, "KTXswizzle");
}

static void orientation_is_reported_and_moves_no_texel(void **state)
{
    (void)state;
    static const struct {
        const char *value;
        VkBool32 flipped[3];
    } cases[] = {{"rd", {0}}, {"ru", {0, 1}}, {"l", {1}}, {"rdo", {0, 0, 1}}, {"S=r,T=u", {0, 1}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const tmu_io_file *file = load(with_entry(RGBA8, "KTXorientation", cases[i].value));
        assert_memory_equal(file->flipped, cases[i].flipped, sizeof file->flipped);
        assert_holds_pattern(file);
    }
    assert_load_refused(with_entry(RGBA8, "KTXorientation", "dr"), BAD_FILE, "KTXorientation");
    assert_load_refused(with_entry(RGBA8, "KTXorientation", "rdii"), BAD_FILE, "KTXorientation");
}

static void premultiplied_alpha_is_reported(void **state)
{
    (void)state;
    assert_false(load(small_file(KTX2_PLAIN))->premultiplied);
    assert_true(load(make_ktx2((ktx2_recipe){RGBA8, {1, 1}, .flags = 1}))->premultiplied);
}

static void the_color_option_picks_the_formats_twin(void **state)
{
    (void)state;
    static const struct {
        VkFormat stored;
        const char *swizzle;
        tmu_io_color color;
        VkFormat loaded;
    } cases[] = {
        {VK_FORMAT_BC7_UNORM_BLOCK, "rgba", TMU_IO_COLOR_SRGB, VK_FORMAT_BC7_SRGB_BLOCK},
        {VK_FORMAT_B8G8R8_SRGB, "rgba", TMU_IO_COLOR_LINEAR, VK_FORMAT_B8G8R8_UNORM},
        {VK_FORMAT_R16_SFLOAT, "rgba", TMU_IO_COLOR_SRGB, VK_FORMAT_R16_SFLOAT},
        {VK_FORMAT_R8_UNORM, "rrr1", TMU_IO_COLOR_SRGB, VK_FORMAT_R8_SRGB},
        /* As sRGB, its alpha would be decoded too. */
        {VK_FORMAT_R8G8_UNORM, "rrrg", TMU_IO_COLOR_SRGB, VK_FORMAT_R8G8_UNORM},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const blob file = with_entry(cases[i].stored, "KTXswizzle", cases[i].swizzle);
        assert_int_equal(info_of(load_with(file, (tmu_io_options){.color = cases[i].color})).format, cases[i].loaded);
    }
}

static void foreign_formats_are_refused_by_name(void **state)
{
    (void)state;
    static const struct {
        uint32_t format;
        const char *name;
    } cases[] = {
        {VK_FORMAT_PVRTC2_4BPP_SRGB_BLOCK_IMG, "PVRTC2_4BPP_SRGB_BLOCK_IMG"},
        {1000288029, "ASTC_6x6x6_SFLOAT_BLOCK_EXT"},
        {UINT32_MAX, "vkFormat 4294967295"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_load_refused(patched(small_file(KTX2_PLAIN), KTX2_FORMAT, cases[i].format), UNSUPPORTED, cases[i].name);
    const blob uastc = make_ktx2((ktx2_recipe){RGBA8, {4, 4}, .model = 168});
    assert_load_refused(patched(uastc, KTX2_FORMAT, 0), UNSUPPORTED, "UASTC HDR 6x6");
    assert_load_refused(patched(small_file(KTX2_PLAIN), KTX2_SCHEME, KTX2_BASIS_LZ), BAD_FILE, "ETC1S");
    assert_load_refused(patched(small_file(KTX2_PLAIN), KTX2_SCHEME, 4), UNSUPPORTED, "scheme 4");
    assert_load_refused(make_ktx2((ktx2_recipe){RGBA8, {2, 2, 2}, 2}), UNSUPPORTED, "array of 3D");
}

static void an_inconsistent_header_names_its_field(void **state)
{
    (void)state;
    static const struct {
        size_t offset;
        uint32_t value;
        const char *words;
    } cases[] = {
        {8, 0x0A1A0A, "copied as text"},
        {KTX2_WIDTH, 0, "must not be 0"},
        {KTX2_WIDTH, 9, "byteLength is 128, but the format and size need 144"},
        {KTX2_FACES, 0, "faceCount"},
        {KTX2_FACES, 6, "square"},
        {KTX2_LEVELS, 5, "at most 4"},
        {KTX2_DESCRIPTOR_OFFSET, UINT32_MAX, "data format descriptor"},
        {KTX2_DESCRIPTOR_SIZE, 0, "dfdByteLength"},
        {KTX2_METADATA_SIZE, 8, "runs past the end"},
        {KTX2_METADATA_SIZE, UINT32_MAX, "key/value data"},
        {KTX2_LEVEL_OFFSET, 0, "inside the header"},
        {KTX2_LEVEL_OFFSET + 4, UINT32_MAX, "level 0: the file is truncated"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_load_refused(patched(small_file(KTX2_PLAIN), cases[i].offset, cases[i].value), BAD_FILE, cases[i].words);
}

static void supercompressed_data_must_fill_its_level_exactly(void **state)
{
    (void)state;
    for (uint32_t scheme = KTX2_ZSTD; scheme <= KTX2_ZLIB; scheme++) {
        for (size_t size = 127; size <= 129; size += 2) {
            const blob plain = zeros(size);
            const ktx2_recipe recipe = {RGBA8, {8, 4}, .scheme = scheme, .stored = supercompress(plain, scheme)};
            assert_load_refused(make_ktx2(recipe), BAD_FILE, size < 128 ? "inflates to less" : "inflates to more");
            free(recipe.stored.data);
            free(plain.data);
        }
        assert_load_refused(patched(small_file(scheme), KTX2_LEVEL_INFLATED_SIZE, 1), BAD_FILE, "uncompressedByte");
        assert_load_refused(patched(small_file(scheme), KTX2_LEVEL_SIZE, 40), BAD_FILE, "data is corrupt");
    }
}

static void every_truncation_is_refused(void **state)
{
    (void)state;
    assert_truncations_refused(make_ktx2((ktx2_recipe){RGBA8, {4, 4}, 2, 3}), 8);
    assert_truncations_refused(make_ktx2((ktx2_recipe){RGBA8, {4, 4}, 2, 3, KTX2_ZSTD}), 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_keeps_its_bytes),
        cmocka_unit_test(depth_and_stencil_are_taken_apart),
        cmocka_unit_test(every_shape_gets_its_view_under_every_scheme),
        cmocka_unit_test(level_count_zero_builds_the_mips),
        cmocka_unit_test(mips_are_built_on_request_only_where_the_file_has_one_level),
        cmocka_unit_test(the_swizzle_comes_back_in_the_view),
        cmocka_unit_test(orientation_is_reported_and_moves_no_texel),
        cmocka_unit_test(premultiplied_alpha_is_reported),
        cmocka_unit_test(the_color_option_picks_the_formats_twin),
        cmocka_unit_test(foreign_formats_are_refused_by_name),
        cmocka_unit_test(an_inconsistent_header_names_its_field),
        cmocka_unit_test(supercompressed_data_must_fill_its_level_exactly),
        cmocka_unit_test(every_truncation_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
