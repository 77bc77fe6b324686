/* A compositor in small: an application fills a swapchain and sets its sampler state, and the compositor samples the
 * latest image into a layer, as a quad turned a little. A decoder's NV12 frame is then scaled over a corner of it.
 *
 *     tmu_example_compositor [OUT.png] */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include <tmu/io.h>
#include <tmu/openxr.h>

enum { IMAGE_COUNT = 3, IMAGE_SIZE = 32, WIDTH = 512, HEIGHT = 384, QUAD_SIZE = 260 };

/* ---- The application ---- */

/* It puts blue first, as many toolkits do, and leaves it to the swapchain's swizzle to put that right. */
static VkResult draw_frame(uint32_t frame, tmu_image **image)
{
    uint8_t bgra[IMAGE_SIZE][IMAGE_SIZE][4];
    for (uint32_t y = 0; y < IMAGE_SIZE; y++) {
        for (uint32_t x = 0; x < IMAGE_SIZE; x++) {
            const bool lit = (x / 4 + y / 4 + frame) % 2 == 0;
            bgra[y][x][0] = lit ? 40 : 10;
            bgra[y][x][1] = (uint8_t)(lit ? 100 + 4 * y : 20);
            bgra[y][x][2] = lit ? 255 : 90;
            bgra[y][x][3] = 255;
        }
    }
    return tmu_image_from_pixels(NULL, VK_FORMAT_R8G8B8A8_SRGB, IMAGE_SIZE, IMAGE_SIZE, bgra, 0, image);
}

static XrResult set_sampler_state(tmu_swapchain *swapchain)
{
    XrSwapchainStateSamplerVulkanFB state = {.type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB};
    const XrResult result = tmu_swapchain_get_state(swapchain, (XrSwapchainStateBaseHeaderFB *)&state);
    if (XR_FAILED(result))
        return result;
    state.swizzleRed = VK_COMPONENT_SWIZZLE_B;
    state.swizzleBlue = VK_COMPONENT_SWIZZLE_R;
    state.wrapModeS = state.wrapModeT = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    /* Dark blue round the quad: the border is in linear light, and is swizzled like a texel. */
    state.borderColor = (XrColor4f){0.15f, 0.05f, 0.02f, 1.0f};
    return tmu_swapchain_update(swapchain, (const XrSwapchainStateBaseHeaderFB *)&state);
}

/* ---- The video decoder ---- */

enum { VIDEO_WIDTH = 112, VIDEO_HEIGHT = 64, VIDEO_PITCH = 128 };

/* NV12: a plane of luma, and one of Cb and Cr at half the size, both with padded rows. */
typedef struct video_frame {
    uint8_t luma[VIDEO_HEIGHT][VIDEO_PITCH], chroma[VIDEO_HEIGHT / 2][VIDEO_PITCH];
} video_frame;

/* Colour bars at 75% over a ramp of grey, in BT.709's narrow range. */
static void decode_video(video_frame *frame)
{
    static const uint8_t bars[7][3] = {{180, 128, 128}, {168, 44, 136}, {145, 147, 44}, {133, 63, 52},
                                       {63, 193, 204},  {51, 109, 212}, {28, 212, 120}};
    for (size_t y = 0; y < VIDEO_HEIGHT; y++) {
        for (size_t x = 0; x < VIDEO_WIDTH; x++) {
            const uint8_t grey[3] = {(uint8_t)(16 + x * 219 / (VIDEO_WIDTH - 1)), 128, 128};
            const uint8_t *const color = y < VIDEO_HEIGHT * 3 / 4 ? bars[x * 7 / VIDEO_WIDTH] : grey;
            frame->luma[y][x] = color[0];
            frame->chroma[y / 2][x] = color[1 + x % 2];
        }
    }
}

/* ---- The compositor ---- */

/* From the layer's pixels to the image: turned by 16 degrees, with the middle of one on that of the other. */
static const tmu_projection quad = {
    .s = {0.96f / QUAD_SIZE, 0.28f / QUAD_SIZE, 0.5f - (0.96f * WIDTH + 0.28f * HEIGHT) / (2 * QUAD_SIZE)},
    .t = {-0.28f / QUAD_SIZE, 0.96f / QUAD_SIZE, 0.5f - (0.96f * HEIGHT - 0.28f * WIDTH) / (2 * QUAD_SIZE)},
};

static VkResult compose(const tmu_swapchain *swapchain, uint32_t index, uint8_t layer[HEIGHT][WIDTH][4])
{
    /* A snapshot: the application may update the state while this frame is composed. */
    tmu_texture *texture = NULL;
    VkResult result = tmu_swapchain_texture(swapchain, index, &texture);
    if (result == VK_SUCCESS)
        result =
            tmu_sample_rect(texture, &quad, (VkRect2D){{0, 0}, {WIDTH, HEIGHT}}, VK_FORMAT_R8G8B8A8_SRGB, layer, 0);
    tmu_texture_destroy(texture);
    return result;
}

static VkResult compose_video(video_frame *frame, uint8_t layer[HEIGHT][WIDTH][4])
{
    const VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                    .imageType = VK_IMAGE_TYPE_2D,
                                    .format = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM,
                                    .extent = {VIDEO_WIDTH, VIDEO_HEIGHT, 1},
                                    .mipLevels = 1,
                                    .arrayLayers = 1,
                                    .samples = VK_SAMPLE_COUNT_1_BIT};
    const tmu_plane_memory planes[2] = {{frame->luma, sizeof frame->luma, VIDEO_PITCH},
                                        {frame->chroma, sizeof frame->chroma, VIDEO_PITCH}};
    const VkRect2D area = {{0, 0}, {VIDEO_WIDTH * 3 / 2, VIDEO_HEIGHT * 3 / 2}};
    const tmu_projection whole = {.s = {1.0f / (float)area.extent.width}, .t = {0, 1.0f / (float)area.extent.height}};
    uint8_t *const corner = layer[HEIGHT - 16 - area.extent.height][WIDTH - 16 - area.extent.width];

    tmu_image *image = NULL;
    tmu_texture *texture = NULL;
    VkResult result = tmu_image_wrap_planes(NULL, &info, planes, 2, &image);
    /* With no sampler, video is BT.709 in the narrow range. */
    if (result == VK_SUCCESS)
        result = tmu_texture_create(image, NULL, NULL, &texture);
    /* The conversion gives R'G'B', which is encoded already, so it is stored as it is. */
    if (result == VK_SUCCESS)
        result = tmu_sample_rect(texture, &whole, area, VK_FORMAT_R8G8B8A8_UNORM, corner, sizeof layer[0]);
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    return result;
}

int main(int argc, char **argv)
{
    static uint8_t layer[HEIGHT][WIDTH][4];
    static video_frame video;
    const char *path = argc > 1 ? argv[1] : "compositor.png";
    tmu_image *images[IMAGE_COUNT] = {NULL};
    tmu_swapchain *swapchain = NULL;

    decode_video(&video);
    bool ok = true;
    for (uint32_t i = 0; ok && i < IMAGE_COUNT; i++)
        ok = draw_frame(i, &images[i]) == VK_SUCCESS;
    ok = ok && tmu_swapchain_create(images, IMAGE_COUNT, &swapchain) == VK_SUCCESS &&
         XR_SUCCEEDED(set_sampler_state(swapchain)) && compose(swapchain, IMAGE_COUNT - 1, layer) == VK_SUCCESS &&
         compose_video(&video, layer) == VK_SUCCESS &&
         tmu_io_save_png(path, WIDTH, HEIGHT, 4, (const uint8_t *)layer, 0) == VK_SUCCESS;
    if (ok)
        printf("wrote %s\n", path);
    else
        fprintf(stderr, "%s\n", tmu_last_error());

    tmu_swapchain_destroy(swapchain);
    for (uint32_t i = 0; i < IMAGE_COUNT; i++)
        tmu_image_destroy(images[i]);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
