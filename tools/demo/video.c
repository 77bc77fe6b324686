/* Encoding a picture as NV12: BT.709, narrow range, and chroma at the middle of each four texels. */
#include "demo/video.h"

enum { WIDTH = 60, HEIGHT = 40 };

typedef struct nv12 {
    uint8_t luma[HEIGHT][WIDTH], chroma[HEIGHT / 2][WIDTH / 2][2];
} nv12;

static double luma_of(const uint8_t rgb[4])
{
    return 0.2126 * rgb[0] + 0.7152 * rgb[1] + 0.0722 * rgb[2];
}

static void encode(uint8_t rgba[HEIGHT][WIDTH][4], nv12 *frame)
{
    for (size_t y = 0; y < HEIGHT; y += 2) {
        for (size_t x = 0; x < WIDTH; x += 2) {
            double blue = 0, red = 0;
            for (size_t n = 0; n < 4; n++) {
                const uint8_t *const rgb = rgba[y + n / 2][x + n % 2];
                frame->luma[y + n / 2][x + n % 2] = (uint8_t)(16.5 + luma_of(rgb) * 219 / 255);
                blue += (rgb[2] - luma_of(rgb)) / 1.8556 / 4;
                red += (rgb[0] - luma_of(rgb)) / 1.5748 / 4;
            }
            frame->chroma[y / 2][x / 2][0] = (uint8_t)(128.5 + blue * 224 / 255);
            frame->chroma[y / 2][x / 2][1] = (uint8_t)(128.5 + red * 224 / 255);
        }
    }
}

static bool shrink(const tmu_image *subject, uint8_t rgba[HEIGHT][WIDTH][4])
{
    VkImageCreateInfo info;
    if (!succeeded(tmu_image_get_info(subject, &info)))
        return false;
    const float width = (float)info.extent.width, height = (float)info.extent.height;
    const float step = width / WIDTH < height / HEIGHT ? width / WIDTH : height / HEIGHT;
    const tmu_projection middle = {.s = {step / width, 0, 0.5f - 0.5f * WIDTH * step / width},
                                   .t = {0, step / height, 0.5f - 0.5f * HEIGHT * step / height}};
    tmu_texture *texture = NULL;
    const bool ok = succeeded(tmu_texture_create(subject, NULL, NULL, &texture)) &&
                    succeeded(tmu_sample_rect(texture, &middle, (VkRect2D){{0, 0}, {WIDTH, HEIGHT}},
                                              VK_FORMAT_R8G8B8A8_SRGB, rgba, 0));
    tmu_texture_destroy(texture);
    return ok;
}

bool make_video(const tmu_device *device, const tmu_image *subject, tmu_image **video)
{
    const VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                    .flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT,
                                    .imageType = VK_IMAGE_TYPE_2D,
                                    .format = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM,
                                    .extent = {WIDTH, HEIGHT, 1},
                                    .mipLevels = 1,
                                    .arrayLayers = 1,
                                    .samples = VK_SAMPLE_COUNT_1_BIT};
    uint8_t rgba[HEIGHT][WIDTH][4];
    nv12 frame;
    if (!shrink(subject, rgba))
        return false;
    encode(rgba, &frame);
    return succeeded(tmu_image_create(device, &info, video)) &&
           succeeded(tmu_image_write(*video, NULL, &frame, sizeof frame));
}

VkSamplerYcbcrConversionCreateInfo video_conversion(VkFilter chroma_filter)
{
    return (VkSamplerYcbcrConversionCreateInfo){
        .sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
        .format = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM,
        .ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709,
        .ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_NARROW,
        .xChromaOffset = VK_CHROMA_LOCATION_MIDPOINT,
        .yChromaOffset = VK_CHROMA_LOCATION_MIDPOINT,
        .chromaFilter = chroma_filter,
    };
}
