/* A compositor in small: an application fills a swapchain and sets its sampler state, and the compositor samples the
 * latest image into a layer, as a quad turned a little.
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

int main(int argc, char **argv)
{
    static uint8_t layer[HEIGHT][WIDTH][4];
    const char *path = argc > 1 ? argv[1] : "compositor.png";
    tmu_image *images[IMAGE_COUNT] = {NULL};
    tmu_swapchain *swapchain = NULL;

    bool ok = true;
    for (uint32_t i = 0; ok && i < IMAGE_COUNT; i++)
        ok = draw_frame(i, &images[i]) == VK_SUCCESS;
    ok = ok && tmu_swapchain_create(images, IMAGE_COUNT, &swapchain) == VK_SUCCESS &&
         XR_SUCCEEDED(set_sampler_state(swapchain)) && compose(swapchain, IMAGE_COUNT - 1, layer) == VK_SUCCESS &&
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
