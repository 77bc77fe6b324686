/* Updating a swapchain while other threads read its state and sample it. */

/* Before OpenXR's headers, where the other swapchain suite has it after them. */
#include <tmu/openxr.h>

#include <openxr/openxr_platform.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

#include "support/suite.h"

enum { THREADS = 4, ROUNDS = 10000, READS_A_ROUND = 64, STATES = 4 };

typedef XrSwapchainStateSamplerVulkanFB xr_state;

typedef struct worker {
    pthread_t thread;
    tmu_swapchain *swapchain;
    uint32_t faults; /* cmocka's assertions are for the main thread alone */
} worker;

static atomic_int readers_left = THREADS / 2;

/* The swizzle picks the one component of the border that is 0.5. In a mixture of two states it would miss. */
static xr_state state_number(uint32_t which)
{
    float color[4] = {0};
    color[which] = 0.5f;
    return (xr_state){
        .type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB,
        .minFilter = which % 2,
        .magFilter = which / 2,
        .wrapModeS = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
        .swizzleRed = VK_COMPONENT_SWIZZLE_R + which,
        .maxAnisotropy = 1.0f + (float)which,
        .borderColor = {color[0], color[1], color[2], color[3]},
    };
}

static XrResult set_state(tmu_swapchain *swapchain, uint32_t which)
{
    const xr_state state = state_number(which);
    return tmu_swapchain_update(swapchain, (const XrSwapchainStateBaseHeaderFB *)&state);
}

static bool state_is_whole(const tmu_swapchain *swapchain)
{
    xr_state got = {.type = XR_TYPE_SWAPCHAIN_STATE_SAMPLER_VULKAN_FB};
    if (tmu_swapchain_get_state(swapchain, (XrSwapchainStateBaseHeaderFB *)&got) != XR_SUCCESS)
        return false;
    const xr_state whole = state_number((got.minFilter + 2 * got.magFilter) % STATES);
    return memcmp(&got.minFilter, &whole.minFilter, sizeof got - offsetof(xr_state, minFilter)) == 0;
}

static void *keep_updating(void *argument)
{
    worker *self = argument;
    for (uint32_t i = 0; atomic_load(&readers_left) > 0; i++)
        self->faults += set_state(self->swapchain, i % STATES) != XR_SUCCESS;
    return NULL;
}

/* Most of its time goes into reading the state, so that even on one core it is interrupted there. */
static void *keep_reading(void *argument)
{
    worker *self = argument;
    for (uint32_t i = 0; i < ROUNDS; i++) {
        for (uint32_t k = 0; k < READS_A_ROUND; k++)
            self->faults += !state_is_whole(self->swapchain);

        tmu_texture *texture = NULL;
        self->faults += tmu_swapchain_texture(self->swapchain, i % 2, &texture) != VK_SUCCESS;
        self->faults += tmu_sample_2d(texture, -2.0f, 0.5f, 0.0f).r != 0.5f;
        tmu_texture_destroy(texture);
    }
    atomic_fetch_sub(&readers_left, 1);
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
        workers[i] = (worker){.swapchain = swapchain};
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
