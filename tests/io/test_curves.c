/* Transfer functions that files declare. */
#include <math.h>

#include "io/loading.h"
#include "io/picture_fixtures.h"

enum { LINEAR = 1, SRGB = 2 };

/* Code 128 of 255 in sRGB. */
#define MID_GREY 0.2158605f

static tmu_vec4 grey(float value)
{
    return (tmu_vec4){value, value, value, 1};
}

static blob one_texel(VkFormat format, uint8_t transfer, blob texel)
{
    const blob file = make_ktx2((ktx2_recipe){format, {1, 1}, .levels = 1, .stored = texel, .transfer = transfer});
    free(texel.data);
    return file;
}

static blob srgb16(void)
{
    return one_texel(VK_FORMAT_R16G16B16A16_UNORM, SRGB, BYTES(128, 128, 0, 0, 255, 255, 51, 51));
}

static void srgb_is_decoded_on_any_colour_format(void **state)
{
    (void)state;
    const tmu_io_file *file = load(srgb16());
    assert_texel(file, 0, 0, (tmu_vec4){MID_GREY, 0, 1, 0.2f}, 1e-6);
    assert_string_equal(file->transfer, "sRGB");
    assert_true(file->transfer_decoded);
    file = load(one_texel(VK_FORMAT_R5G6B5_UNORM_PACK16, SRGB, BYTES(0x1F, 0x80)));
    assert_texel(file, 0, 0, (tmu_vec4){0.22927f, 0, 1, 1}, 1e-4);
    file = load(one_texel(VK_FORMAT_BC4_UNORM_BLOCK, SRGB, BYTES(128, 128, 0, 0, 0, 0, 0, 0)));
    assert_texel(file, 0, 0, (tmu_vec4){MID_GREY, 0, 0, 1}, 1e-6);
    file = load(one_texel(VK_FORMAT_R16G16_SFLOAT, SRGB, BYTES(0, 0x38, 0, 0xB8)));
    assert_texel(file, 0, 0, (tmu_vec4){0.214041f, -0.214041f, 0, 1}, 1e-6);
    assert_int_equal(load(one_texel(VK_FORMAT_R8_UNORM, SRGB, BYTES(128)))->view.format, VK_FORMAT_R8_SRGB);
    assert_false(load(one_texel(VK_FORMAT_R8_UINT, SRGB, BYTES(128)))->transfer_decoded);
    assert_false(load(one_texel(VK_FORMAT_D16_UNORM, SRGB, BYTES(128, 128)))->transfer_decoded);
    assert_null(load(one_texel(VK_FORMAT_R8_UNORM, LINEAR, BYTES(128)))->transfer);
}

static void alpha_stays_linear_wherever_it_is_stored(void **state)
{
    (void)state;
    const ktx2_recipe recipe = {VK_FORMAT_R8G8_UNORM, {1, 1},          .levels = 1,
                                .key = "KTXswizzle",  .value = "rrrg", .stored = {(uint8_t[]){128, 51}, 2},
                                .transfer = SRGB};
    assert_texel(load(make_ktx2(recipe)), 0, 0, (tmu_vec4){MID_GREY, MID_GREY, MID_GREY, 0.2f}, 1e-6);
}

static void the_codes_can_be_kept(void **state)
{
    (void)state;
    const tmu_io_options options[] = {{.color = TMU_IO_COLOR_LINEAR}, {.keep_codes = VK_TRUE}};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        const tmu_io_file *file = load_with(srgb16(), options[i]);
        assert_texel(file, 0, 0, (tmu_vec4){128 / 255.0f, 0, 1, 0.2f}, 1e-6);
        assert_string_equal(file->transfer, "sRGB");
        assert_false(file->transfer_decoded);
    }
    assert_refused_with(srgb16(), (tmu_io_options){.max_bytes = 15}, BAD_FILE, "decodes to 16 bytes");
}

/* Each code comes from its standard's formula for encoding. */
static void each_khronos_curve_undoes_its_encoding(void **state)
{
    (void)state;
    const double light = 0.18, dark = 0.004, hlg = 0.17883277 * log(12 * light - 0.28466892) + 0.55991073;
    const double m1 = 2610 / 16384.0, m2 = 2523 / 32.0, y = pow(light, m1);
    const double scene_y = pow(pow(1.099 * pow(59.5208 * light, 0.45) - 0.099, 2.4) / 100, m1);
    const struct {
        uint8_t transfer;
        double code, light;
    } cases[] = {
        {3, 1.099 * pow(light, 0.45) - 0.099, light},
        {3, 4.5 * dark, dark},
        {4, pow(light, 1 / 2.2), light},
        {5, 0.432699 * log10(light + 0.037584) + 0.646596, light},
        {6, 0.432699 * log10(155 * light / 219 + 0.037584) + 0.646596, light},
        {7, pow(light, 1 / 2.4), light},
        {8, hlg, light},
        {8, sqrt(3 * dark), dark},
        {10, pow((3424 + 77216 * y) / (4096 + 76544 * y), m2), light},
        {11, pow((3424 + 77216 * scene_y) / (4096 + 76544 * scene_y), m2), light},
        {12, pow(light, 1 / 2.6), light},
        {13, pow(light, 0.4), light},
        {14, pow(light, 1 / 2.8), light},
        {15, 1.1115 * pow(light, 0.45) - 0.1115, light},
        {16, (log2(light) + 9.72) / 17.52, light},
        {17, 10.5402377416545 * dark + 0.0729055341958355, dark},
        {18, pow(light, 256 / 563.0), light},
        {19, hlg, 12 * light},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const float code = (float)cases[i].code;
        const tmu_io_file *file = load(one_texel(VK_FORMAT_R32_SFLOAT, cases[i].transfer, blob_of(&code, 4)));
        assert_texel(file, 0, 0, (tmu_vec4){(float)cases[i].light, 0, 0, 1}, 2e-6);
    }
    const tmu_io_file *file = load(one_texel(VK_FORMAT_R8_UNORM, 200, BYTES(51)));
    assert_string_equal(file->transfer, "unknown");
    assert_false(file->transfer_decoded);
}

static void every_level_layer_and_slice_is_decoded(void **state)
{
    (void)state;
    static const ktx2_recipe recipes[] = {{VK_FORMAT_R16_UNORM, {300, 2}, 2, 3, .transfer = 7},
                                          {VK_FORMAT_R16_UNORM, {300, 2, 4}, 0, 3, .transfer = 7}};
    for (size_t i = 0; i < 2 * 3 * 2; i++) {
        const ktx2_recipe recipe = recipes[i / 6];
        const uint32_t level = i % 3, layer = recipe.layers ? i / 3 % 2 : 0;
        const VkExtent3D extent = {300 >> level, level ? 1 : 2, recipe.layers ? 1 : 4 >> level};
        const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, layer, 1},
                                          .imageExtent = extent};
        float lights[300 * 2 * 4];
        assert_ok(tmu_image_read(load(make_ktx2(recipe))->image, &region, lights, sizeof lights));
        const blob codes = layer_pattern(recipe.format, recipe.extent, level, layer);
        for (size_t at = 0; at < codes.size; at += 2)
            assert_true(lights[at / 2] == (float)pow((codes.data[at] | codes.data[at + 1] << 8) / 65535.0, 2.4));
        free(codes.data);
    }
}

/* ---- Pictures ---- */

/* One grey texel, at 128 of 255. */
static blob png_with(uint8_t bits, const char *name, blob content, const char *second_name, blob second)
{
    const png_recipe recipe = {
        1, 1, bits, 0, {(uint8_t[]){0, 128, 128}, 1 + bits / 8}, .chunks = {{name, content}, {second_name, second}}};
    const blob file = make_png(recipe);
    free(content.data);
    free(second.data);
    return file;
}

static void assert_png_grey(const char *name, blob content, float expected)
{
    assert_texel(load(png_with(8, name, blob_of(content.data, content.size), NULL, zeros(0))), 0, 0, grey(expected),
                 2e-5);
    assert_texel(load(png_with(16, name, content, NULL, zeros(0))), 0, 0, grey(expected), 2e-5);
}

static blob profile_with(blob curve)
{
    blob profile = zeros(128);
    append(&profile, (uint8_t[]){0, 0, 0, 1, 'k', 'T', 'R', 'C', 0, 0, 0, 144, 0, 0, curve.size >> 8, curve.size}, 16);
    append(&profile, curve.data, curve.size);
    free(curve.data);
    return profile;
}

static blob profile_chunk(blob curve)
{
    const blob profile = profile_with(curve), packed = supercompress(profile, KTX2_ZLIB);
    blob chunk = blob_of("name\0", 6);
    append(&chunk, packed.data, packed.size);
    free(profile.data);
    free(packed.data);
    return chunk;
}

#define CURVE(count, ...) BYTES('c', 'u', 'r', 'v', 0, 0, 0, 0, 0, 0, 0, count, __VA_ARGS__)

static blob srgb_table(void)
{
    blob curve = CURVE(200, 0, 0);
    for (int i = 1; i < 200; i++) {
        const long light = lround(65535 * (i < 9 ? i / 199.0 / 12.92 : pow((i / 199.0 + 0.055) / 1.055, 2.4)));
        append(&curve, (uint8_t[]){light >> 8, light}, 2);
    }
    return curve;
}

static void a_png_declares_its_curve_in_four_ways(void **state)
{
    (void)state;
    const float code = 128 / 255.0f;
    assert_png_grey("sRGB", BYTES(0), MID_GREY);
    assert_png_grey("gAMA", BYTES(0, 0, 0xB1, 0x8F), MID_GREY);
    assert_png_grey("gAMA", BYTES(0, 1, 0x86, 0xA0), code);
    assert_png_grey("gAMA", BYTES(0, 0, 0xC3, 0x50), code * code);
    assert_png_grey("cICP", BYTES(1, 13, 0, 1), MID_GREY);
    assert_png_grey("cICP", BYTES(1, 8, 0, 1), code);
    assert_png_grey("cICP", BYTES(9, 18, 0, 1), 0.0839904f);
    assert_png_grey("iCCP", profile_chunk(srgb_table()), MID_GREY);
    assert_png_grey("iCCP", profile_chunk(CURVE(0, 0)), code);
    assert_png_grey("iCCP", profile_chunk(CURVE(1, 2, 0)), code * code);
    assert_png_grey("iCCP",
                    profile_chunk(BYTES('p', 'a', 'r', 'a', 0, 0, 0, 0, 0, 3, 0, 0, 0, 2, 0x66, 0x66, 0, 0, 0xF2, 0xA7,
                                        0, 0, 0x0D, 0x59, 0, 0, 0x13, 0xD0, 0, 0, 0x0A, 0x5B)),
                    MID_GREY);
    assert_texel(load(png_with(16, "gAMA", BYTES(0, 1, 0x86, 0xA0), "sRGB", BYTES(0))), 0, 0, grey(MID_GREY), 1e-6);
    assert_texel(load_with(png_with(8, "gAMA", BYTES(0, 1, 0x86, 0xA0), NULL, zeros(0)),
                           (tmu_io_options){.color = TMU_IO_COLOR_SRGB}),
                 0, 0, grey(MID_GREY), 2e-5);
}

static void a_damaged_declaration_counts_as_none(void **state)
{
    (void)state;
    const struct {
        const char *name;
        blob content;
    } chunks[] = {{"gAMA", BYTES(0, 0, 0, 0)},
                  {"gAMA", BYTES(1)},
                  {"iCCP", BYTES('a', 0, 0, 9, 9)},
                  {"iCCP", profile_chunk(CURVE(9, 1, 1))},
                  {"cICP", BYTES(2, 2, 0, 1)}};
    for (size_t i = 0; i < COUNT_OF(chunks); i++)
        assert_null(load(png_with(16, chunks[i].name, chunks[i].content, NULL, zeros(0)))->transfer);
}

static void other_pictures_declare_theirs(void **state)
{
    (void)state;
    enum { BMP_SPACE = 14 + 56, BMP_GAMMA = 14 + 100, BMP_PROFILE = 14 + 112, TGA_GAMMA_FROM_END = 26 + 17 };
    const tmu_vec4 squared = grey(128 * 128 / 65025.0f);
    blob bmp = make_bmp((bmp_recipe){124, 1, 1, 24, .pixels = BYTES(128, 128, 128, 0)});
    assert_texel(load(patched(blob_of(bmp.data, bmp.size), BMP_GAMMA, 2 << 16)), 0, 0, squared, 1e-6);
    const blob profile = profile_with(CURVE(1, 2, 0));
    patch_number(&bmp, BMP_PROFILE, (uint64_t)profile.size << 32 | (bmp.size - 14), 8);
    append(&bmp, profile.data, profile.size);
    assert_texel(load(patched(bmp, BMP_SPACE, 0x4D424544)), 0, 0, squared, 1e-6);

    const blob tga = with_tga_alpha_type(make_tga((tga_recipe){TGA_GREY, 1, 1, 8, .pixels = BYTES(128)}), 0);
    assert_texel(load(patched(tga, tga.size - TGA_GAMMA_FROM_END, 10 << 16 | 20)), 0, 0, squared, 1e-6);

    /* One block with no coefficient but zeros, which is 128. */
    blob jpeg = BYTES(0xFF, 0xD8, 0xFF, 0xE2, 0, 16 + profile.size);
    append(&jpeg, "ICC_PROFILE\0\1\1", 14);
    append(&jpeg, profile.data, profile.size);
    append(&jpeg, (uint8_t[69]){0xFF, 0xDB, 0, 67, 0, 1}, 69);
    append(&jpeg, (uint8_t[]){0xFF, 0xC0, 0, 11, 8, 0, 1, 0, 1, 1, 1, 0x11, 0}, 13);
    for (uint8_t table = 0; table <= 16; table += 16)
        append(&jpeg, (uint8_t[22]){0xFF, 0xC4, 0, 20, table, 1}, 22);
    append(&jpeg, (uint8_t[]){0xFF, 0xDA, 0, 8, 1, 1, 0, 0, 63, 0, 0x3F, 0xFF, 0xD9}, 13);
    assert_texel(load(jpeg), 0, 0, squared, 1e-6);
    free(profile.data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(srgb_is_decoded_on_any_colour_format),
        cmocka_unit_test(alpha_stays_linear_wherever_it_is_stored),
        cmocka_unit_test(the_codes_can_be_kept),
        cmocka_unit_test(each_khronos_curve_undoes_its_encoding),
        cmocka_unit_test(every_level_layer_and_slice_is_decoded),
        cmocka_unit_test(a_png_declares_its_curve_in_four_ways),
        cmocka_unit_test(a_damaged_declaration_counts_as_none),
        cmocka_unit_test(other_pictures_declare_theirs),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
