/* Mips that weigh colour by alpha, keep an alpha test's coverage, and keep normals at length 1. */
#include "support/images.h"

#include "support/draw.h"

#include <math.h>
#include <string.h>

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM

/* The first texel of level 1 of a 2 x 1 image. */
static uint32_t mean_of(VkFormat format, uint32_t a, uint32_t b, tmu_mip_options options)
{
    const size_t bytes = ref_format_of(format, 0).bytes;
    const uint64_t pixels = a | (uint64_t)b << 8 * bytes;
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 1, 0, 1},
                                      .imageExtent = {1, 1, 1}};
    tmu_image *image = NULL;
    uint32_t got = 0;
    assert_ok(tmu_image_from_pixels(NULL, format, 2, 1, &pixels, 0, &image));
    assert_ok(tmu_image_generate_mips_with(image, &options));
    assert_ok(tmu_image_read(image, &region, &got, bytes));
    tmu_image_destroy(image);
    return got;
}

static void colour_is_weighed_by_alpha(void **unused)
{
    (void)unused;
    const tmu_mip_options weighed = {.weigh_by_alpha = VK_TRUE};
    assert_int_equal(mean_of(RGBA8, 0xFF00FFFF, 0, (tmu_mip_options){0}), 0x80008080);
    assert_int_equal(mean_of(RGBA8, 0xFF00FFFF, 0, weighed), 0x8000FFFF);
    assert_int_equal(mean_of(RGBA8, 0x1E0000C8, 0x0A002800, weighed), 0x14000A96);
    assert_int_equal(mean_of(RGBA8, 0x00000010, 0x00000030, weighed), 0x00000020); /* nothing to weigh by */
    assert_int_equal(mean_of(VK_FORMAT_R8G8B8A8_SRGB, 0x1E0000FF, 0x0A00FF00, weighed), 0x140089E1);
    assert_int_equal(mean_of(VK_FORMAT_R4G4B4A4_UNORM_PACK16, 0xF00F, 0x0F00, weighed), 0xF008);
    assert_int_equal(mean_of(VK_FORMAT_R8G8_UNORM, 0xFFC8, 0, weighed), 0x8064); /* no alpha */
    const tmu_mip_options by_green = {.weigh_by_alpha = VK_TRUE, .alpha = VK_COMPONENT_SWIZZLE_G};
    assert_int_equal(mean_of(VK_FORMAT_R8G8_UNORM, 0xFFC8, 0, by_green), 0x80C8);
}

static void normals_keep_their_length(void **unused)
{
    (void)unused;
    const tmu_mip_options normals = {.normals = VK_TRUE};
    assert_int_equal(mean_of(RGBA8, 0x10DA80DA, 0x30DA8025, normals), 0x20FF8080);
    assert_int_equal(mean_of(VK_FORMAT_R8G8B8A8_SNORM, 0x00007F, 0x007F00, normals), 0x005A5A);
    assert_int_equal(mean_of(VK_FORMAT_R8G8B8A8_SNORM, 0x00007F, 0x000081, normals), 0); /* no direction */
    assert_int_equal(mean_of(VK_FORMAT_R8G8_SNORM, 0x007F, 0, normals), 0x005A);         /* +x and +z */
    assert_int_equal(mean_of(VK_FORMAT_R16G16_SFLOAT, 0x3C00, 0x3C000000, normals), 0x39A839A8);
}

static scene random_scene(rng *random, VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t layers)
{
    const ref_state state = state_of(format, type, extent, 1 + ilogb(extent.width), layers);
    scene stage = scene_create(&state, random, FENCE_AFTER);
    draw_texels(random, &stage, false);
    return stage;
}

static scene generate(const scene *stage, bool owned, tmu_mip_options options)
{
    scene result = clone_scene(stage, FENCE_AFTER);
    tmu_image *image = open_scene(NULL, &result, owned);
    assert_ok(tmu_image_generate_mips_with(image, &options));
    close_scene(NULL, &result, image);
    return result;
}

static void make_opaque(const scene *stage, ref_address address, void *unused)
{
    (void)unused;
    write_field(scene_texel(stage, address), stage->state.format.fields[3], UINT32_MAX);
}

static void an_opaque_image_gets_plain_means(void **unused)
{
    (void)unused;
    static const VkFormat formats[] = {RGBA8, VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_R16G16B16A16_UNORM,
                                       VK_FORMAT_R8G8B8_UNORM};
    rng random = {1};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        scene stage = random_scene(&random, formats[i], VK_IMAGE_VIEW_TYPE_3D, (VkExtent3D){301, 6, 5}, 1);
        scene_visit(&stage, make_opaque, NULL);
        scene plain = generate(&stage, false, (tmu_mip_options){0});
        scene weighed = generate(&stage, true, (tmu_mip_options){.weigh_by_alpha = VK_TRUE, .coverage_cutoff = 0.5f});
        assert_memory_equal(weighed.memory.data, plain.memory.data, plain.memory.size);
        scene_destroy(&weighed);
        scene_destroy(&plain);
        scene_destroy(&stage);
    }
}

typedef struct tally {
    float cutoff;
    const scene *plain;
    double passing[MAX_LEVELS][2], all[MAX_LEVELS][2];
} tally;

static void count_texel(const scene *stage, ref_address address, void *context)
{
    tally *counts = context;
    double color[4], plain[4];
    ref_decode(&stage->state.format, scene_texel(stage, address), color);
    ref_decode(&stage->state.format, scene_texel(counts->plain, address), plain);
    assert_true(color[0] == plain[0] && color[1] == plain[1] && color[2] == plain[2]);
    counts->passing[address.level][address.layer] += (float)color[3] >= counts->cutoff;
    counts->all[address.level][address.layer]++;
}

/* The first layer is sparse and the second dense. */
static void draw_alpha(const scene *stage, ref_address address, void *random)
{
    const ref_format *format = &stage->state.format;
    const uint32_t one = format->numeric == TMU_NUMERIC_SFLOAT ? 0x3C00 : (1u << format->fields[3].bits) - 1;
    const uint32_t code = rng_one_in(random, 2) ? one : one - rng_below(random, one < 0x1000 ? one : 0x1000);
    write_field(scene_texel(stage, address), format->fields[3], rng_one_in(random, 4) == !address.layer ? code : 0);
}

static void each_level_of_each_layer_keeps_its_coverage(void **unused)
{
    (void)unused;
    static const VkFormat formats[] = {RGBA8, VK_FORMAT_B8G8R8A8_SRGB, VK_FORMAT_R16G16B16A16_UNORM,
                                       VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_A8_UNORM_KHR};
    static const float cutoffs[] = {0.5f, 0.2f, 0.9f, 1};
    rng random = {2};
    for (size_t n = 0; n < COUNT_OF(formats) * COUNT_OF(cutoffs); n++) {
        scene stage = random_scene(&random, formats[n / 4], VK_IMAGE_VIEW_TYPE_2D_ARRAY, (VkExtent3D){530, 21, 1}, 2);
        scene_visit(&stage, draw_alpha, &random);
        scene plain = generate(&stage, false, (tmu_mip_options){0});
        scene kept = generate(&stage, n % 2, (tmu_mip_options){.coverage_cutoff = cutoffs[n % 4]});
        tally counts = {.cutoff = cutoffs[n % 4], .plain = &plain};
        scene_visit(&kept, count_texel, &counts);
        for (uint32_t i = 2; i < 2 * stage.state.image.mipLevels; i++) {
            const double wanted = counts.passing[0][i % 2] / counts.all[0][i % 2] * counts.all[i / 2][i % 2];
            assert_true(fabs(counts.passing[i / 2][i % 2] - wanted) <= 0.5);
        }
        assert_memory_equal(kept.memory.data, stage.memory.data, stage.layouts[1].offset);
        scene_destroy(&kept);
        scene_destroy(&plain);
        scene_destroy(&stage);
    }
}

static void texels_of_equal_alpha_share_the_coverage(void **unused)
{
    (void)unused;
    const uint8_t pixels[16] = {255, 0, 255, 0, 0, 0, 0, 0, 255, 0, 255, 0};
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 1, 0, 1},
                                      .imageExtent = {2, 2, 1}};
    uint8_t got[4];
    tmu_image *image = NULL;
    assert_ok(tmu_image_from_pixels(NULL, VK_FORMAT_A8_UNORM_KHR, 4, 4, pixels, 0, &image));
    assert_ok(tmu_image_generate_mips_with(image, &(tmu_mip_options){.coverage_cutoff = 0.5f}));
    assert_ok(tmu_image_read(image, &region, got, sizeof got));
    assert_int_equal((got[0] >> 7) + (got[1] >> 7) + (got[2] >> 7) + (got[3] >> 7), 1);
    tmu_image_destroy(image);
}

static void bad_options_are_refused_and_change_nothing(void **unused)
{
    (void)unused;
    static const struct {
        VkFormat format;
        tmu_mip_options options;
        const char *words;
    } cases[] = {
        {RGBA8, {.coverage_cutoff = 1.5f}, "coverage_cutoff is 1.5"},
        {RGBA8, {.coverage_cutoff = NAN}, "coverage_cutoff"},
        {RGBA8, {.alpha = (VkComponentSwizzle)7}, "alpha is 7"},
        {VK_FORMAT_R8G8B8A8_SRGB, {.normals = VK_TRUE}, "normals in R8G8B8A8_SRGB"},
        {VK_FORMAT_R8_UNORM, {.normals = VK_TRUE}, "normals in R8_UNORM"},
        {VK_FORMAT_R8G8_SRGB, {.weigh_by_alpha = VK_TRUE, .alpha = VK_COMPONENT_SWIZZLE_G}, "cannot hold alpha"},
    };
    rng random = {3};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        scene stage = random_scene(&random, cases[i].format, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){4, 4, 1}, 1);
        scene copy = clone_scene(&stage, FENCE_AFTER);
        tmu_image *image = open_scene(NULL, &copy, false);
        assert_refused(tmu_image_generate_mips_with(image, &cases[i].options), cases[i].words);
        close_scene(NULL, &copy, image);
        assert_memory_equal(copy.memory.data, stage.memory.data, stage.memory.size);
        scene_destroy(&copy);
        scene_destroy(&stage);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(colour_is_weighed_by_alpha),
        cmocka_unit_test(normals_keep_their_length),
        cmocka_unit_test(an_opaque_image_gets_plain_means),
        cmocka_unit_test(each_level_of_each_layer_keeps_its_coverage),
        cmocka_unit_test(texels_of_equal_alpha_share_the_coverage),
        cmocka_unit_test(bad_options_are_refused_and_change_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
