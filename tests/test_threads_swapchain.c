/* Updating a swapchain while other threads read its state and sample it. */

/* Before OpenXR's headers, where the other swapchain suite has it after them. */
#include <tmu/openxr.h>

#include <openxr/openxr_platform.h>
#include <pthread.h>

#include "support/suite.h"

enum { THREADS = 4, ROUNDS = 20000, STATES = 4 };

typedef struct worker {
    pthread_t thread;
    tmu_swapchain *swapchain;
    uint32_t first, faults; /* cmocka's assertions are for the main thread alone */
} worker;

/* The swizzle picks the one component of the border that is 0.5. In a mixture of two states it would miss. */
static XrResult set_state(tmu_swapchain *swapchain, uint32_t which)
{
    float color[4] = {0};
    color[which] = 0.5f;
    const XrSwapchainStateSamplerVulkanFB state = {
        .type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB,
        .wrapModeS = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
        .swizzleRed = VK_COMPONENT_SWIZZLE_R + which,
        .maxAnisotropy = 1.0f + (float)which,
        .borderColor = {color[0], color[1], color[2], color[3]},
    };
    return tmu_swapchain_update(swapchain, (const XrSwapchainStateBaseHeaderFB *)&state);
}

static void *keep_updating(void *argument)
{
    worker *self = argument;
    for (uint32_t i = 0; i < ROUNDS; i++)
        self->faults += set_state(self->swapchain, (self->first + i) % STATES) != XR_SUCCESS;
    return NULL;
}

static void *keep_reading(void *argument)
{
    worker *self = argument;
    for (uint32_t i = 0; i < ROUNDS; i++) {
        XrSwapchainStateSamplerVulkanFB state = {.type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB};
        self->faults += tmu_swapchain_get_state(self->swapchain, (XrSwapchainStateBaseHeaderFB *)&state) != XR_SUCCESS;
        self->faults += state.maxAnisotropy != 1.0f + (float)(state.swizzleRed - VK_COMPONENT_SWIZZLE_R);

        tmu_texture *texture = NULL;
        self->faults += tmu_swapchain_texture(self->swapchain, i % 2, &texture) != VK_SUCCESS;
        self->faults += tmu_sample_2d(texture, -2.0f, 0.5f, 0.0f).r != 0.5f;
        tmu_texture_destroy(texture);
    }
    return NULL;
}

static void readers_never_see_half_an_update(void **state)
{
    (void)state;
    const uint8_t texel[4] = {0};
    tmu_image *images[2] = {NULL};
    tmu_swapchain *swapchain = NULL;
    for (size_t i = 0; i < COUNT_OF(images); i++)
        assert_ok(tmu_image_from_pixels(NULL, VK_FORMAT_R8G8B8A8_UNORM, 1, 1, texel, 0, &images[i]));
    assert_ok(tmu_swapchain_create(images, COUNT_OF(images), &swapchain));
    assert_int_equal(set_state(swapchain, 0), XR_SUCCESS);

    worker workers[THREADS];
    for (uint32_t i = 0; i < COUNT_OF(workers); i++) {
        workers[i] = (worker){.swapchain = swapchain, .first = i};
        assert_int_equal(pthread_create(&workers[i].thread, NULL, i % 2 ? keep_updating : keep_reading, &workers[i]),
                         0);
    }
    uint32_t faults = 0;
    for (size_t i = 0; i < COUNT_OF(workers); i++) {
        assert_int_equal(pthread_join(workers[i].thread, NULL), 0);
        faults += workers[i].faults;
    }
    assert_int_equal(faults, 0);

    tmu_swapchain_destroy(swapchain);
    for (size_t i = 0; i < COUNT_OF(images); i++)
        tmu_image_destroy(images[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(readers_never_see_half_an_update),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
