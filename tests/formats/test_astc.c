/* ASTC's worked answers, its decode modes and its rules. tests/astc/ compares every mode with Arm's decoder. */
#include "support/astc_blocks.h"
#include "support/images.h"

#include <math.h>

#define HALF VK_FORMAT_R16G16B16A16_SFLOAT
#define UNORM8 VK_FORMAT_R8G8B8A8_UNORM
#define SHARED VK_FORMAT_E5B9G9R9_UFLOAT_PACK32
#define LDR VK_FORMAT_ASTC_6x5_UNORM_BLOCK
#define SRGB VK_FORMAT_ASTC_6x5_SRGB_BLOCK
#define HDR VK_FORMAT_ASTC_6x5_SFLOAT_BLOCK

/* The low word of a void-extent block that gives no extent; the high word is its colour. */
#define CONSTANT_LDR UINT64_C(0xFFFFFFFFFFFFFDFC)
#define CONSTANT_HDR UINT64_C(0xFFFFFFFFFFFFFFFC)

/* One partition with two 8-bit values, and 4 x 4 weights of two bits. Each weight of the high word is 21 of 64. */
#define LUMINANCE(mode, first, second) (0x42 | (mode) << 13 | (uint64_t)(first) << 17 | (uint64_t)(second) << 25)
#define THIRDS UINT64_C(0xAAAAAAAA00000000)

static VkResult open_view(const tmu_image *image, VkFormat mode, const VkSamplerCreateInfo *sampler,
                          tmu_texture **texture)
{
    const VkImageViewASTCDecodeModeEXT decode = {VK_STRUCTURE_TYPE_IMAGE_VIEW_ASTC_DECODE_MODE_EXT, NULL, mode};
    VkImageViewCreateInfo view = tmu_view_info(image);
    view.pNext = mode ? &decode : NULL;
    return tmu_texture_create(image, &view, sampler, texture);
}

/* Every texel of the block is that colour, owned and wrapped. */
static void expect_block(VkFormat format, VkFormat mode, uint64_t low, uint64_t high, const float expected[4])
{
    uint64_t block[2] = {low, high};
    const VkImageCreateInfo info = info_2d(format, 6, 5);
    tmu_image *images[2];
    assert_ok(tmu_image_from_pixels(NULL, format, 6, 5, block, 0, &images[0]));
    assert_ok(tmu_image_wrap(NULL, &info, block, sizeof block, NULL, &images[1]));
    for (size_t i = 0; i < 2; i++) {
        tmu_texture *texture;
        assert_ok(open_view(images[i], mode, NULL, &texture));
        for (int32_t n = 0; n < 30; n++) {
            const int32_t x = n % 6, y = n / 6;
            float got[4];
            assert_ok(
                tmu_fetch(texture, &(tmu_indices){.x = &x, .y = &y}, 1, &(tmu_planes){got, got + 1, got + 2, got + 3}));
            for (size_t c = 0; c < 4; c++)
                if (!(fabsf(got[c] - expected[c]) <= (format == SRGB ? 0x1p-16f : 0)))
                    fail_msg("component %zu of texel %d is %a, not %a", c, n, got[c], expected[c]);
        }
        tmu_texture_destroy(texture);
        tmu_image_destroy(images[i]);
    }
}

#define EXPECT(format, mode, low, high, ...) expect_block(format, mode, low, high, (const float[4]){__VA_ARGS__})
#define GREY(value) (value), (value), (value), 1

static void halves_round_toward_zero_but_for_one(void **unused)
{
    (void)unused;
    EXPECT(LDR, 0, CONSTANT_LDR, 0xFFFFFFFE00040003, 0x3p-16f, 0x4p-16f, 0x7FFp-11f, 1);
    EXPECT(HDR, HALF, CONSTANT_LDR, 0xFFFFFFFE00040003, 0x3p-16f, 0x4p-16f, 0x7FFp-11f, 1);
    /* (0x1010 * 43 + 0xF0F0 * 21 + 32) / 64 is 0x59DA. */
    EXPECT(LDR, 0, LUMINANCE(0, 0x10, 0xF0), THIRDS, GREY(0x59D0p-16f));
}

static void bytes_are_the_top_of_sixteen_bits(void **unused)
{
    (void)unused;
    EXPECT(LDR, UNORM8, CONSTANT_LDR, 0xFF0080FF010000FF, 0, 1 / 255.0f, 128 / 255.0f, 1);
    /* Replicated ends give 0x59DA, but sRGB's, which end in 0x80, give 0x5A00 whatever the decode mode. */
    EXPECT(LDR, UNORM8, LUMINANCE(0, 0x10, 0xF0), THIRDS, GREY(0x59 / 255.0f));
    EXPECT(HDR, UNORM8, LUMINANCE(0, 0x10, 0xF0), THIRDS, GREY(0x59 / 255.0f));
    static const VkFormat modes[] = {0, HALF, UNORM8, SHARED};
    for (size_t i = 0; i < COUNT_OF(modes); i++)
        EXPECT(SRGB, modes[i], LUMINANCE(0, 0x10, 0xF0), THIRDS, GREY(ref_srgb_to_linear(0x5A / 255.0)));
}

static void hdr_interpolates_logarithms_and_stays_finite(void **unused)
{
    (void)unused;
    /* 0x7800 and 0x9800 give 0x8280: the exponent 16, and 0x280 becomes (4 * 0x280 - 512) / 8. */
    EXPECT(HDR, 0, LUMINANCE(2, 0x78, 0x98), THIRDS, GREY(2.5f));
    EXPECT(HDR, 0, LUMINANCE(2, 0xFE, 0xFF), THIRDS, GREY(65504));
    EXPECT(HDR, 0, CONSTANT_HDR, 0x38007BFFC0000001, 0x1p-24f, -2, 65504, 0.5f);
}

static void a_shared_exponent_keeps_nine_bits_of_the_largest(void **unused)
{
    (void)unused;
    EXPECT(LDR, SHARED, CONSTANT_LDR, 0x0000003F12FF7FFF, 0x7FC0p-16f, 0x12C0p-16f, 0, 1);
    EXPECT(LDR, SHARED, CONSTANT_LDR, 0x000001FFFFFEFFFF, 1, 0xFFp-8f, 0x1p-8f, 1);
    EXPECT(HDR, SHARED, CONSTANT_HDR, 0x00007BFFC0005BFF, 128, 0, 65408, 1);
    EXPECT(HDR, SHARED, CONSTANT_HDR, 0x00000001000303FF, 0x3FEp-24f, 0x2p-24f, 0, 1);
}

static void errors_are_opaque_magenta(void **unused)
{
    (void)unused;
    static const VkFormat formats[] = {LDR, SRGB, HDR}, modes[] = {HALF, UNORM8, SHARED};
    static const uint64_t illegal[] = {
        0,                        /* a reserved mode */
        CONSTANT_LDR ^ 1 << 10,   /* a void extent without a reserved bit */
        CONSTANT_LDR ^ 1 << 12,   /* an empty extent */
        0x41,                     /* 16 bits of weights */
        0x46,                     /* a grid 8 wide */
        0x442 | 3 << 11,          /* two planes with four partitions */
        0x42 | 2 << 11 | 12 << 25 /* 24 colour values */
    };
    for (size_t i = 0; i < 9; i++) {
        const VkFormat format = formats[i / 3], mode = modes[i % 3];
        for (size_t n = 0; n < COUNT_OF(illegal); n++)
            EXPECT(format, mode, illegal[n], THIRDS, 1, 0, 1, 1);
        if (format == HDR && mode != UNORM8)
            continue;
        EXPECT(format, mode, LUMINANCE(2, 0x78, 0x98), THIRDS, 1, 0, 1, 1);
        EXPECT(format, mode, CONSTANT_HDR, 0x3C003C003C003C00, 1, 0, 1, 1);
    }
}

/* The format has alpha, whatever its texels are decoded into. */
static void the_border_keeps_its_alpha_in_every_mode(void **unused)
{
    (void)unused;
    static const VkFormat modes[] = {HALF, UNORM8, SHARED};
    const VkSamplerCreateInfo sampler =
        tmu_sampler_info(VK_FILTER_LINEAR, VK_SAMPLER_MIPMAP_MODE_NEAREST, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
    tmu_image *image = create_image(NULL, info_2d(LDR, 8, 8));
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        tmu_texture *texture;
        assert_ok(open_view(image, modes[i], &sampler, &texture));
        const tmu_vec4 edge = tmu_sample_2d(texture, 0, 0.5f, 0);
        assert_true(edge.r == 0.5f && edge.g == 0 && edge.b == 0.5f && edge.a == 0.5f);
        tmu_texture_destroy(texture);
    }
    tmu_image_destroy(image);
}

/* The last blocks of the widest image are where a division by multiplying would first go wrong. */
static void wrapped_blocks_are_found_to_the_largest_coordinate(void **unused)
{
    (void)unused;
    enum { SIDE = 32768 };
    static uint64_t blocks[SIDE / 4][2];
    static int32_t along[SIDE];
    static float got[SIDE];
    for (int32_t i = 0; i < SIDE; i++) {
        along[i] = i;
        blocks[i / 4][0] = CONSTANT_LDR;
        blocks[i / 4][1] = i / 4 % 1024;
    }
    for (VkFormat format = VK_FORMAT_ASTC_4x4_UNORM_BLOCK; format <= VK_FORMAT_ASTC_12x12_UNORM_BLOCK; format += 2) {
        const VkImageCreateInfo info = info_2d(format, SIDE, 1);
        const int32_t width = (int32_t)ref_format_of(format, 0).block;
        static const int32_t zeros[SIDE];
        tmu_image *image;
        tmu_texture *texture;
        assert_ok(tmu_image_wrap(NULL, &info, blocks, sizeof blocks, NULL, &image));
        assert_ok(tmu_texture_create(image, NULL, NULL, &texture));
        assert_ok(tmu_fetch(texture, &(tmu_indices){.x = along, .y = zeros}, SIDE, &(tmu_planes){.r = got}));
        for (int32_t i = 0; i < SIDE; i++)
            assert_int_equal(got[i] * 65536, i / width % 1024);
        tmu_texture_destroy(texture);
        tmu_image_destroy(image);
    }
}

static void decode_modes_follow_their_rules(void **unused)
{
    (void)unused;
    const VkPhysicalDeviceASTCDecodeFeaturesEXT off = {.sType =
                                                           VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ASTC_DECODE_FEATURES_EXT};
    tmu_device *device = create_device(TMU_BACKEND_AUTO, &off, NULL);
    tmu_image *astc = create_image(device, info_2d(LDR, 8, 8));
    tmu_image *bc7 = create_image(device, info_2d(VK_FORMAT_BC7_UNORM_BLOCK, 8, 8));
    tmu_texture *texture;
    assert_refused(open_view(astc, VK_FORMAT_R8G8B8A8_SRGB, NULL, &texture), "decodeMode-02230");
    assert_refused(open_view(astc, SHARED, NULL, &texture), "decodeMode-02231");
    assert_refused(open_view(bc7, HALF, NULL, &texture), "format-04084");
    assert_ok(open_view(astc, UNORM8, NULL, &texture));
    tmu_texture_destroy(texture);
    tmu_image_destroy(bc7);
    tmu_image_destroy(astc);
    tmu_device_destroy(device);
}

static void expect_formats(const void *features, bool ldr, bool hdr)
{
    tmu_device *device = create_device(TMU_BACKEND_AUTO, features, NULL);
    for (uint32_t i = 0; tmu_format_at(i); i++) {
        if (!format_is_astc(tmu_format_at(i)))
            continue;
        const VkImageCreateInfo info = info_2d(tmu_format_at(i), 4, 4);
        const bool is_hdr = strstr(tmu_format_name(info.format), "SFLOAT");
        tmu_image *image;
        if (is_hdr ? hdr : ldr)
            assert_ok(tmu_image_create(device, &info, &image));
        else
            assert_refused(tmu_image_create(device, &info, &image),
                           is_hdr ? "textureCompressionASTC_HDR" : "textureCompressionASTC_LDR");
        tmu_image_destroy(image);
    }
    tmu_device_destroy(device);
}

static void each_profile_has_its_feature(void **unused)
{
    (void)unused;
    expect_formats(&(VkPhysicalDeviceFeatures2){.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2}, false, true);
    expect_formats(&(VkPhysicalDeviceVulkan13Features){.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES},
                   true, false);
    expect_formats(
        &(VkPhysicalDeviceTextureCompressionASTCHDRFeatures){
            .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TEXTURE_COMPRESSION_ASTC_HDR_FEATURES},
        true, false);
}

static void blocks_of_three_dimensions_are_refused_by_name(void **unused)
{
    (void)unused;
    tmu_format_info info;
    tmu_image *image = create_image(NULL, info_2d(LDR, 8, 8));
    tmu_texture *texture;
    VkImageViewCreateInfo view = tmu_view_info(image);
    view.format = (VkFormat)1000288004;
    assert_refused(tmu_texture_create(image, &view, NULL, &texture), "ASTC_4x3x3_SRGB_BLOCK_EXT");
    tmu_image_destroy(image);
    const VkImageCreateInfo volume = info_2d((VkFormat)1000288000, 6, 6);
    assert_int_equal(tmu_image_create(NULL, &volume, &image), VK_ERROR_FORMAT_NOT_SUPPORTED);
    assert_non_null(strstr(tmu_last_error(), "ASTC_3x3x3_UNORM_BLOCK_EXT"));
    assert_refused(tmu_format_get_info((VkFormat)1000288029, &info), "ASTC_6x6x6_SFLOAT_BLOCK_EXT");
    assert_refused(tmu_format_get_info((VkFormat)1000288030, &info), "1000288030");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(halves_round_toward_zero_but_for_one),
        cmocka_unit_test(bytes_are_the_top_of_sixteen_bits),
        cmocka_unit_test(hdr_interpolates_logarithms_and_stays_finite),
        cmocka_unit_test(a_shared_exponent_keeps_nine_bits_of_the_largest),
        cmocka_unit_test(errors_are_opaque_magenta),
        cmocka_unit_test(the_border_keeps_its_alpha_in_every_mode),
        cmocka_unit_test(wrapped_blocks_are_found_to_the_largest_coordinate),
        cmocka_unit_test(decode_modes_follow_their_rules),
        cmocka_unit_test(each_profile_has_its_feature),
        cmocka_unit_test(blocks_of_three_dimensions_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
