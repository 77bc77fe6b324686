/* Multi-planar and paired images: their rules, their memory, and copies of their planes. */
#include "support/frame.h"
#include "support/images.h"

#define NV12 VK_FORMAT_G8_B8R8_2PLANE_420_UNORM
#define I420 VK_FORMAT_G8_B8_R8_3PLANE_420_UNORM
#define YUY2 VK_FORMAT_G8B8G8R8_422_UNORM
#define NV24 VK_FORMAT_G8_B8R8_2PLANE_444_UNORM

static VkResult try_image(const void *features, VkImageCreateInfo info)
{
    tmu_device *device = create_device(TMU_BACKEND_AUTO, features, NULL);
    tmu_image *image;
    const VkResult result = tmu_image_create(device, &info, &image);
    tmu_image_destroy(image);
    tmu_device_destroy(device);
    return result;
}

#define CHANGED(format, ...) (info = info_2d(format, 4, 4), __VA_ARGS__, info)

static void descriptions_follow_the_names(void **unused)
{
    (void)unused;
    for (uint32_t i = 0; i < REF_YCBCR_FORMATS; i++) {
        const ref_format format = ref_format_of(ref_ycbcr_format_at(i), 0);
        tmu_format_info info;
        assert_ok(tmu_format_get_info(format.format, &info));
        assert_string_equal(tmu_format_name(format.format), format.name);
        assert_int_equal(info.block_bytes, format.bytes);
        assert_int_equal(info.block_width, format.halved[0] && !format.planes ? 2 : 1);
        assert_int_equal(info.support, TMU_FORMAT_FILTER | TMU_FORMAT_YCBCR);
        for (int c = 0; c < 4; c++)
            assert_int_equal(info.bits[c], format.fields[c].bits);
    }
    assert_int_equal(tmu_format_get_planes(VK_FORMAT_UNDEFINED, NULL), 0);
}

static void a_frame_is_flat_even_and_has_one_level(void **unused)
{
    (void)unused;
    VkImageCreateInfo info;
    assert_refused(try_image(NULL, CHANGED(NV12, info.mipLevels = 2)), "06410");
    assert_refused(try_image(NULL, CHANGED(YUY2, info.samples = VK_SAMPLE_COUNT_4_BIT)), "06411");
    assert_refused(try_image(NULL, CHANGED(NV24, info.imageType = VK_IMAGE_TYPE_3D)), "06412");
    assert_refused(try_image(NULL, info_2d(YUY2, 3, 4)), "04712");
    assert_refused(try_image(NULL, info_2d(NV12, 4, 3)), "04713");
    assert_ok(try_image(NULL, info_2d(YUY2, 4, 3)));
    assert_ok(try_image(NULL, info_2d(NV24, 3, 3)));
    assert_ok(try_image(NULL, CHANGED(NV12, info.flags = VK_IMAGE_CREATE_DISJOINT_BIT)));
    assert_refused(try_image(NULL, CHANGED(YUY2, info.flags = VK_IMAGE_CREATE_DISJOINT_BIT)), "01577");

    VkFormat formats[] = {NV12, VK_FORMAT_R8_UINT, VK_FORMAT_R16_UNORM};
    const VkImageFormatListCreateInfo list = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, NULL, 3, formats};
    assert_ok(try_image(NULL, CHANGED(NV12, info.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT, info.pNext = &list)));
    formats[2] = VK_FORMAT_R8G8B8A8_UNORM;
    assert_refused(try_image(NULL, info), "10062");
}

static void a_device_may_lack_arrays_and_some_formats(void **unused)
{
    (void)unused;
    const VkPhysicalDeviceYcbcrImageArraysFeaturesEXT arrays = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_YCBCR_IMAGE_ARRAYS_FEATURES_EXT};
    const VkPhysicalDeviceYcbcr2Plane444FormatsFeaturesEXT full = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_YCBCR_2_PLANE_444_FORMATS_FEATURES_EXT};
    const VkPhysicalDeviceRGBA10X6FormatsFeaturesEXT padded = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_RGBA10X6_FORMATS_FEATURES_EXT};
    VkImageCreateInfo info;
    assert_refused(try_image(&arrays, CHANGED(NV12, info.arrayLayers = 2)), "ycbcrImageArrays");
    assert_ok(try_image(&arrays, info_2d(NV12, 4, 4)));
    assert_refused(try_image(&full, info_2d(NV24, 4, 4)), "12279");
    assert_ok(try_image(&full, info_2d(VK_FORMAT_G8_B8_R8_3PLANE_444_UNORM, 4, 4)));
    assert_ok(try_image(NULL, CHANGED(VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16, info.mipLevels = 2)));
    assert_refused(try_image(&padded, info), "06410");
}

static void wrapping_names_the_plane_that_is_wrong(void **unused)
{
    (void)unused;
    static uint8_t luma[28], chroma[8];
    const VkImageCreateInfo info = info_2d(NV12, 4, 4);
    tmu_plane_memory planes[2] = {{luma, sizeof luma, 8}, {chroma, sizeof chroma, 0}};
    tmu_image *image;
    assert_ok(tmu_image_wrap_planes(NULL, &info, planes, 2, &image));
    assert_int_equal(tmu_image_memory_size(image), 0);
    assert_refused(tmu_image_generate_mips(image), "one level");
    tmu_image_destroy(image);
    assert_refused(tmu_image_wrap_planes(NULL, &info, NULL, 2, &image), "planes is NULL");
    assert_refused(tmu_image_wrap_planes(NULL, &info, planes, 1, &image), "plane_count is 1");
    planes[1].size = 7;
    assert_refused(tmu_image_wrap_planes(NULL, &info, planes, 2, &image), "planes[1].size is 7");
    planes[1].row_pitch = 3;
    assert_refused(tmu_image_wrap_planes(NULL, &info, planes, 2, &image), "planes[1].row_pitch is 3");
    planes[1].memory = NULL;
    assert_refused(tmu_image_wrap_planes(NULL, &info, planes, 2, &image), "planes[1].memory");
    planes[0].row_pitch = SIZE_MAX;
    assert_refused(tmu_image_wrap_planes(NULL, &info, planes, 2, &image), "beyond any size");
    assert_null(image);
}

/* The image holds these 12 bytes, and is destroyed. */
static void assert_holds(tmu_image *image, const char *expected)
{
    char got[12];
    assert_refused(tmu_image_read(image, NULL, got, sizeof got - 1), "size is 11");
    assert_ok(tmu_image_read(image, NULL, got, sizeof got));
    assert_memory_equal(got, expected, sizeof got);
    tmu_image_destroy(image);
}

static void planes_in_one_piece_follow_each_other(void **unused)
{
    (void)unused;
    static char padded[] = "#abcd..efgh..ij.kl", tight[] = "abcdefghijkl";
    const VkImageCreateInfo info = info_2d(I420, 4, 2);
    VkSubresourceLayout layout = {.offset = 1, .rowPitch = 6};
    tmu_image *image;
    assert_ok(tmu_image_wrap(NULL, &info, tight, 12, NULL, &image));
    assert_holds(image, tight);
    assert_ok(tmu_image_wrap(NULL, &info, padded, 18, &layout, &image));
    assert_holds(image, tight);
    assert_ok(tmu_image_from_pixels(NULL, I420, 4, 2, padded + 1, 6, &image));
    assert_holds(image, tight);
    assert_ok(tmu_image_from_pixels(NULL, NV24, 2, 2, "ab.cd.efgh..ijkl", 3, &image));
    assert_holds(image, tight);
    assert_refused(tmu_image_wrap(NULL, &info, padded, 17, &layout, &image), "size is 17");
    assert_refused(tmu_image_from_pixels(NULL, I420, 4, 2, padded, 5, &image), "even");
    assert_refused(tmu_image_from_pixels(NULL, I420, 4, 2, padded, 2, &image), "row_pitch is 2");
    layout.offset = 19;
    assert_refused(tmu_image_wrap(NULL, &info, padded, 18, &layout, &image), "offset is 19");
}

static void a_copy_takes_one_plane_in_its_own_texels(void **unused)
{
    (void)unused;
    tmu_image *image = create_image(NULL, info_2d(NV12, 4, 2));
    VkBufferImageCopy region = {
        .imageSubresource = {VK_IMAGE_ASPECT_PLANE_1_BIT, 0, 0, 1}, .imageOffset.x = 1, .imageExtent = {1, 1, 1}};
    assert_ok(tmu_image_write(image, NULL, "abcdefghijkl", 12));
    assert_ok(tmu_image_write(image, &region, "XY", 2));
    region.imageOffset.x = 2;
    assert_refused(tmu_image_write(image, &region, "??", 2), "07971");
    region.imageSubresource.aspectMask = VK_IMAGE_ASPECT_PLANE_2_BIT;
    assert_refused(tmu_image_write(image, &region, "??", 2), "dstImage-07981");
    region.imageSubresource.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT;
    assert_refused(tmu_image_read(image, &region, (char[2]){0}, 2), "srcImage-07981");
    assert_holds(image, "abcdefghijXY");

    image = create_image(NULL, info_2d(YUY2, 6, 1));
    assert_refused(tmu_image_write(image, &region, "????", 4), "splits a block");
    region.imageExtent.width = 2;
    assert_ok(tmu_image_write(image, &region, "YUYV", 4));
    assert_holds(image, "\0\0\0\0YUYV\0\0\0\0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(descriptions_follow_the_names),
        cmocka_unit_test(a_frame_is_flat_even_and_has_one_level),
        cmocka_unit_test(a_device_may_lack_arrays_and_some_formats),
        cmocka_unit_test(wrapping_names_the_plane_that_is_wrong),
        cmocka_unit_test(planes_in_one_piece_follow_each_other),
        cmocka_unit_test(a_copy_takes_one_plane_in_its_own_texels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
