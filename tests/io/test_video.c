/* Y'CbCr in DDS and KTX2 files. */
#include <math.h>

#include "io/loading.h"

#define F(name) VK_FORMAT_##name

/* Each file has two texels across, of these codes at 8 bits. */
enum { Y0 = 81, Y1 = 145, CB = 90, CR = 200 };

static tmu_vec4 color_of(double luma, double cb, double cr, double kr, double kb)
{
    const double r = luma + 2 * (1 - kr) * cr, b = luma + 2 * (1 - kb) * cb;
    return (tmu_vec4){(float)r, (float)((luma - kr * r - kb * b) / (1 - kr - kb)), (float)b, 1};
}

static tmu_vec4 narrow(int luma, double kr, double kb)
{
    return color_of((luma - 16) / 219.0, (CB - 128) / 224.0, (CR - 128) / 224.0, kr, kb);
}

static void assert_sample(const tmu_io_file *file, const VkSamplerCreateInfo *sampler, float s, float lod,
                          tmu_vec4 expected)
{
    tmu_texture *texture = NULL;
    assert_ok(tmu_texture_create(file->image, &file->view, sampler, &texture));
    const tmu_vec4 got = tmu_sample_2d(texture, s, 0.9f, lod);
    tmu_texture_destroy(texture);
    if (!(fabsf(got.r - expected.r) + fabsf(got.g - expected.g) + fabsf(got.b - expected.b) +
              fabsf(got.a - expected.a) <
          2e-4f))
        fail_msg("%s: (%g, %g, %g, %g) is not (%g, %g, %g, %g)", tmu_format_name(file->view.format), got.r, got.g,
                 got.b, got.a, expected.r, expected.g, expected.b, expected.a);
}

/* Each code goes to the top of a word. */
static blob words_of(const uint8_t *codes, size_t word_bytes)
{
    blob words = {0};
    for (; *codes; codes++)
        append_number(&words, (uint64_t)*codes << 8 * (word_bytes - 1), word_bytes);
    return words;
}

static const tmu_io_file *load_dds(dds_recipe recipe)
{
    const tmu_io_file *file = load(make_dds(recipe));
    free(recipe.stored.data);
    return file;
}

static void each_dds_layout_gives_its_colours_with_no_sampler(void **state)
{
    (void)state;
    static const struct {
        uint32_t dxgi;
        const char *four_cc;
        VkFormat format;
        uint32_t word_bytes, height;
        uint8_t codes[9];
    } cases[] = {
        {107, "YUY2", F(G8B8G8R8_422_UNORM), 1, 1, {Y0, CB, Y1, CR}},
        {0, "UYVY", F(B8G8R8G8_422_UNORM), 1, 1, {CB, Y0, CR, Y1}},
        {108, "Y210", F(G10X6B10X6G10X6R10X6_422_UNORM_4PACK16), 2, 1, {Y0, CB, Y1, CR}},
        {109, "Y216", F(G16B16G16R16_422_UNORM), 2, 1, {Y0, CB, Y1, CR}},
        {103, "NV12", F(G8_B8R8_2PLANE_420_UNORM), 1, 2, {1, 1, Y0, Y1, CB, CR}},
        {104, "P010", F(G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16), 2, 2, {1, 1, Y0, Y1, CB, CR}},
        {105, "P016", F(G16_B16R16_2PLANE_420_UNORM), 2, 2, {1, 1, Y0, Y1, CB, CR}},
        {130, "P208", F(G8_B8R8_2PLANE_422_UNORM), 1, 1, {Y0, Y1, CB, CR}},
        {132, "V408", F(G8_B8_R8_3PLANE_444_UNORM), 1, 1, {Y0, Y1, CB, CB, CR, CR}},
        {0, "I420", F(G8_B8_R8_3PLANE_420_UNORM), 1, 2, {1, 1, Y0, Y1, CB, CR}},
        {0, "YV12", F(R8G8B8A8_UNORM), 1, 2, {1, 1, Y0, Y1, CR, CB}},
        {100, "AYUV", F(R8G8B8A8_UNORM), 1, 1, {CR, CB, Y0, 255, CR, CB, Y1, 255}},
        {102, "Y416", F(R16G16B16A16_UNORM), 2, 1, {CB, Y0, CR, 255, CB, Y1, CR, 255}},
        /* Vulkan allows no odd side. */
        {103, "NV12", F(R8G8B8A8_UNORM), 1, 1, {Y0, Y1, CB, CR}},
        {104, "P010", F(R16G16B16A16_UNORM), 2, 1, {Y0, Y1, CB, CR}},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const tmu_io_file *file =
            load_dds((dds_recipe){.extent = {2, cases[i / 2].height},
                                  .dxgi = i % 2 ? cases[i / 2].dxgi : 0,
                                  .four_cc = cases[i / 2].four_cc,
                                  .stored = words_of(cases[i / 2].codes, cases[i / 2].word_bytes)});
        assert_int_equal(file->view.format, cases[i / 2].format);
        for (int x = 0; x < 2; x++) {
            tmu_vec4 expected = narrow(x ? Y1 : Y0, 0.299, 0.114);
            expected.a = cases[i / 2].dxgi == 102 ? 0xFF00 / 65535.0f : 1;
            assert_sample(file, NULL, 0.25f + 0.5f * (float)x, 0, expected);
        }
    }
    blob y410 = {0};
    append_number(&y410, 3u << 30 | CR << 22 | Y0 << 12 | CB << 2, 4);
    assert_sample(load_dds((dds_recipe){.extent = {1, 1}, .dxgi = 101, .stored = y410}), NULL, 0.5f, 0,
                  narrow(Y0, 0.299, 0.114));
}

static void subsampled_rgb_needs_no_conversion(void **state)
{
    (void)state;
    const tmu_io_file *file = load_dds((dds_recipe){.extent = {2, 1}, .dxgi = 68, .stored = BYTES(255, 0, 51, 102)});
    assert_null(file->conversion);
    assert_texel(file, 1, 0, (tmu_vec4){1, 0.4f, 0.2f, 1}, 1e-6);
    file = load_dds((dds_recipe){.extent = {2, 1}, .four_cc = "GRGB", .stored = BYTES(0, 255, 102, 51)});
    assert_texel(file, 1, 0, (tmu_vec4){1, 0.4f, 0.2f, 1}, 1e-6);
}

static void levels_and_odd_widths_are_kept(void **state)
{
    (void)state;
    const blob chain = BYTES(1, 2, 3, 4, Y0, CB, 0, CR, Y1, CB, 0, CR);
    const tmu_io_file *file = load_dds((dds_recipe){.extent = {3, 1}, .levels = 2, .dxgi = 107, .stored = chain});
    assert_int_equal(info_of(file).extent.width, 3);
    assert_sample(file, NULL, 0.9f, 0, narrow(Y0, 0.299, 0.114));
    assert_sample(file, NULL, 0.5f, 1, narrow(Y1, 0.299, 0.114));
    assert_truncations_refused(make_dds((dds_recipe){F(R8G8B8_UNORM), {2, 2}, .dxgi = 132}), 4);
}

static void a_sampler_needs_the_conversion(void **state)
{
    (void)state;
    const tmu_io_file *file = load_dds((dds_recipe){.extent = {1, 1}, .dxgi = 100, .stored = BYTES(CR, CB, Y0, 255)});
    VkSamplerCreateInfo sampler =
        tmu_sampler_info(VK_FILTER_NEAREST, VK_SAMPLER_MIPMAP_MODE_NEAREST, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE);
    tmu_texture *texture = NULL;
    assert_refused(tmu_texture_create(file->image, &file->view, &sampler, &texture), "conversion");
    sampler.pNext = file->conversion;
    assert_sample(file, &sampler, 0.5f, 0, narrow(Y0, 0.299, 0.114));
}

/* Two texels, and with two levels a third. */
static const tmu_io_file *load_ktx2(uint8_t primaries, uint32_t lowest_luma, uint8_t chroma_x, uint32_t levels)
{
    static const uint8_t codes[] = {Y0, CB, Y1, CR, 0};
    ktx2_recipe recipe = {F(G10X6B10X6G10X6R10X6_422_UNORM_4PACK16),
                          {2, 1},
                          0,
                          levels,
                          .model = 2,
                          .stored = words_of(codes, 2),
                          .primaries = primaries,
                          .transfer = 3};
    for (uint32_t i = 0; i < 4; i++) {
        append_number(&recipe.samples, (i % 2 ? i / 2 + 1 : 0) << 24, 4);
        append_number(&recipe.samples, i % 2 ? chroma_x : 64 + 64 * i, 4);
        append_number(&recipe.samples, lowest_luma, 8);
    }
    const tmu_io_file *file = load(make_ktx2(recipe));
    free(recipe.stored.data);
    free(recipe.samples.data);
    return file;
}

static void a_ktx2_descriptor_states_the_conversion(void **state)
{
    (void)state;
    const tmu_vec4 full = color_of(4 * Y0 / 1023.0, (4 * CB - 512) / 1023.0, (4 * CR - 512) / 1023.0, 0.2126, 0.0722);
    for (uint32_t levels = 1; levels <= 2; levels++) {
        assert_sample(load_ktx2(1, 64, 64, levels), NULL, 0.25f, 0, narrow(Y0, 0.2126, 0.0722));
        assert_sample(load_ktx2(3, 64, 64, levels), NULL, 0.75f, 0, narrow(Y1, 0.299, 0.114));
        assert_sample(load_ktx2(4, 64, 64, levels), NULL, 0.25f, 0, narrow(Y0, 0.2627, 0.0593));
        assert_sample(load_ktx2(0, 0, 64, levels), NULL, 0.25f, 0, full);
    }
    assert_int_equal(load_ktx2(1, 64, 64, 1)->conversion->xChromaOffset, VK_CHROMA_LOCATION_COSITED_EVEN);
    const tmu_io_file *file = load_ktx2(1, 64, 128, 1);
    assert_int_equal(file->conversion->xChromaOffset, VK_CHROMA_LOCATION_MIDPOINT);
    assert_string_equal(file->transfer, "BT.709");
    assert_false(file->transfer_decoded);
    assert_load_refused(make_ktx2((ktx2_recipe){F(G8_B8R8_2PLANE_420_UNORM), {2, 2}}), UNSUPPORTED, "KTX2 prohibits");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_dds_layout_gives_its_colours_with_no_sampler),
        cmocka_unit_test(subsampled_rgb_needs_no_conversion),
        cmocka_unit_test(levels_and_odd_widths_are_kept),
        cmocka_unit_test(a_sampler_needs_the_conversion),
        cmocka_unit_test(a_ktx2_descriptor_states_the_conversion),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
