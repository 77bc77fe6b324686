/* The format table, against the reference's reading of each format's name. */
#include "support/images.h"

#include <string.h>

static void every_format_is_listed_once(void **unused)
{
    (void)unused;
    uint32_t colors = 0, depth_stencils = 0, blocks = 0;
    for (uint32_t i = 0; tmu_format_at(i); i++) {
        const ref_format format = ref_format_of(tmu_format_at(i), 0);
        for (uint32_t earlier = 0; earlier < i; earlier++)
            assert_int_not_equal(tmu_format_at(earlier), format.format);
        (*(format.block > 1 ? &blocks : format.aspects == VK_IMAGE_ASPECT_COLOR_BIT ? &colors : &depth_stencils))++;
    }
    assert_int_equal(colors, 127 + 38);
    assert_int_equal(depth_stencils, 7);
    assert_int_equal(blocks, 26 + 42);
    assert_int_equal(tmu_format_at(UINT32_MAX), VK_FORMAT_UNDEFINED);
}

static void descriptions_follow_the_names(void **unused)
{
    (void)unused;
    for (uint32_t i = 0; i < ref_format_count(); i++) {
        const ref_format format = ref_format_of(ref_format_at(i), 0);
        tmu_format_info info;
        assert_ok(tmu_format_get_info(format.format, &info));
        assert_string_equal(tmu_format_name(format.format), format.name);
        assert_int_equal(info.block_bytes, format.bytes);
        assert_int_equal(info.block_width, format.block);
        assert_int_equal(info.block_height, format.block_height);
        assert_int_equal(info.numeric, format.numeric);
        assert_int_equal(info.aspects, format.aspects);

        uint32_t bits[4] = {format.fields[0].bits, format.fields[1].bits, format.fields[2].bits, format.fields[3].bits};
        if (format.aspects & VK_IMAGE_ASPECT_STENCIL_BIT) {
            bits[0] = format.aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? bits[0] : 0;
            bits[1] = 8;
        }
        const bool astc_halves = strstr(format.name, "ASTC") && format.numeric != TMU_NUMERIC_SRGB;
        const bool decodes_to_16 = format.block > 1 && (!bits[2] || !ref_is_normalized(&format) || astc_halves);
        for (int c = 0; c < 4; c++)
            assert_int_equal(info.bits[c], decodes_to_16 ? 2 * bits[c] : bits[c]);
    }
}

static void support_follows_the_kind_of_format(void **unused)
{
    (void)unused;
    enum { ALL = TMU_FORMAT_FILTER | TMU_FORMAT_MIPS | TMU_FORMAT_MULTISAMPLE | TMU_FORMAT_AVERAGE };
    static const struct {
        VkFormat format;
        uint32_t support;
    } cases[] = {
        {VK_FORMAT_R8G8B8A8_SRGB, ALL},
        {VK_FORMAT_R16_SSCALED, ALL | TMU_FORMAT_COMPARE},
        {VK_FORMAT_R64G64_SFLOAT, ALL},
        {VK_FORMAT_A8_UNORM_KHR, ALL},
        {VK_FORMAT_BC4_UNORM_BLOCK, TMU_FORMAT_FILTER | TMU_FORMAT_COMPARE},
        {VK_FORMAT_R32G32_SINT, TMU_FORMAT_MULTISAMPLE},
        {VK_FORMAT_S8_UINT, TMU_FORMAT_MULTISAMPLE},
        {VK_FORMAT_D32_SFLOAT, ALL | TMU_FORMAT_COMPARE},
        {VK_FORMAT_D24_UNORM_S8_UINT, (ALL | TMU_FORMAT_COMPARE) & ~TMU_FORMAT_MIPS},
        {VK_FORMAT_BC7_UNORM_BLOCK, TMU_FORMAT_FILTER},
        {VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16, ALL},
        {VK_FORMAT_G8B8G8R8_422_UNORM, TMU_FORMAT_FILTER | TMU_FORMAT_YCBCR},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        tmu_format_info info;
        assert_ok(tmu_format_get_info(cases[i].format, &info));
        assert_int_equal(info.support, cases[i].support);
    }
}

static void other_formats_are_refused(void **unused)
{
    (void)unused;
    static const int64_t others[] = {VK_FORMAT_UNDEFINED,
                                     VK_FORMAT_ASTC_12x12_SRGB_BLOCK + 1,
                                     VK_FORMAT_ASTC_12x12_SFLOAT_BLOCK + 1,
                                     VK_FORMAT_G16_B16_R16_3PLANE_444_UNORM + 1,
                                     VK_FORMAT_G16_B16R16_2PLANE_444_UNORM + 1,
                                     VK_FORMAT_A4R4G4B4_UNORM_PACK16 - 1,
                                     VK_FORMAT_A4B4G4R4_UNORM_PACK16 + 1,
                                     VK_FORMAT_A8_UNORM_KHR + 1,
                                     VK_FORMAT_MAX_ENUM,
                                     -1};
    tmu_format_info info;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_int_equal(tmu_format_get_info((VkFormat)others[i], &info), VK_ERROR_FORMAT_NOT_SUPPORTED);
        assert_null(tmu_format_name((VkFormat)others[i]));
    }
    assert_refused(tmu_format_get_info(VK_FORMAT_R8_UNORM, NULL), "info");
}

static void compatibility_follows_the_classes(void **unused)
{
    (void)unused;
    static const struct {
        VkFormat a, b;
        bool compatible;
    } cases[] = {
        {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_SRGB, true},
        {VK_FORMAT_R32_UINT, VK_FORMAT_E5B9G9R9_UFLOAT_PACK32, true},
        {VK_FORMAT_R8G8_UNORM, VK_FORMAT_A4B4G4R4_UNORM_PACK16, true},
        {VK_FORMAT_R8G8_UNORM, VK_FORMAT_R8G8B8_UNORM, false},
        {VK_FORMAT_R8_UNORM, VK_FORMAT_A8_UNORM_KHR, false},
        {VK_FORMAT_R16_UINT, VK_FORMAT_R10X6_UNORM_PACK16, true},
        {VK_FORMAT_R16G16B16A16_UNORM, VK_FORMAT_R12X4G12X4B12X4A12X4_UNORM_4PACK16, false},
        {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_G8B8G8R8_422_UNORM, false},
        {VK_FORMAT_B8G8R8G8_422_UNORM, VK_FORMAT_G8B8G8R8_422_UNORM, false},
        {VK_FORMAT_R32_SFLOAT, VK_FORMAT_D32_SFLOAT, false},
        {VK_FORMAT_D16_UNORM, VK_FORMAT_D16_UNORM, true},
        {VK_FORMAT_X8_D24_UNORM_PACK32, VK_FORMAT_D24_UNORM_S8_UINT, false},
        {VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_FORMAT_BC1_RGB_SRGB_BLOCK, true},
        {VK_FORMAT_BC1_RGB_SRGB_BLOCK, VK_FORMAT_BC1_RGBA_UNORM_BLOCK, false},
        {VK_FORMAT_BC6H_UFLOAT_BLOCK, VK_FORMAT_BC6H_SFLOAT_BLOCK, true},
        {VK_FORMAT_EAC_R11G11_UNORM_BLOCK, VK_FORMAT_EAC_R11G11_SNORM_BLOCK, true},
        {VK_FORMAT_BC4_UNORM_BLOCK, VK_FORMAT_EAC_R11_UNORM_BLOCK, false},
        {VK_FORMAT_ASTC_8x5_SRGB_BLOCK, VK_FORMAT_ASTC_8x5_SFLOAT_BLOCK, true},
        {VK_FORMAT_ASTC_8x5_SRGB_BLOCK, VK_FORMAT_ASTC_8x6_SRGB_BLOCK, false},
        {VK_FORMAT_ASTC_4x4_UNORM_BLOCK, VK_FORMAT_BC7_UNORM_BLOCK, false},
        {VK_FORMAT_BC4_UNORM_BLOCK, VK_FORMAT_R32G32_UINT, false},
    };
    for (size_t i = 0; i < 2 * COUNT_OF(cases); i++) {
        const VkFormat pair[2] = {cases[i / 2].a, cases[i / 2].b};
        const VkImageFormatListCreateInfo list = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, NULL, 2, pair};
        VkImageCreateInfo info = info_2d(pair[i % 2], 4, 4);
        info.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
        info.pNext = &list;
        tmu_image *image;
        if (cases[i / 2].compatible)
            assert_ok(tmu_image_create(NULL, &info, &image));
        else
            assert_refused(tmu_image_create(NULL, &info, &image), "06722");
        tmu_image_destroy(image);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_format_is_listed_once),        cmocka_unit_test(descriptions_follow_the_names),
        cmocka_unit_test(support_follows_the_kind_of_format), cmocka_unit_test(other_formats_are_refused),
        cmocka_unit_test(compatibility_follows_the_classes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
