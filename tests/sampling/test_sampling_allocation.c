/* Fails each allocation in turn, through the allocator callbacks: an error, no leak, and no harm to what exists. */
#include "support/campaign.h"
#include "support/heap.h"

#include <string.h>

static void assert_out_of_memory(const trial *test, VkResult result)
{
    if (result != VK_ERROR_OUT_OF_HOST_MEMORY || !strstr(tmu_last_error(), "memory"))
        fail_trial(test, NULL, 0, "a failed allocation was not reported as one");
}

static void check_making(trial *test)
{
    for (size_t failing = 1;; failing++) {
        heap memory = {.failing = failing};
        VkAllocationCallbacks callbacks = callbacks_for(&memory);
        subject made;
        VkResult result = subject_open(&made, &test->stage, variant_for(test), &callbacks);
        bool failed = memory.requests >= failing;
        if (failed) {
            assert_out_of_memory(test, result);
            assert_null(made.texture);
        }
        subject_close(&made);
        assert_int_equal(memory.live, 0);
        if (!failed) {
            assert_trial_ok(test, NULL, result);
            assert_true(failing > 3); /* the device, the image and the texture all came from the callbacks */
            return;
        }
    }
}

static void making_a_texture_fails_cleanly_at_each_allocation(void **state)
{
    (void)state;
    run_trials(400, OP_ANY, INPUT_SANE, check_making);
}

static VkResult make_texture(const trial *test, const subject *made)
{
    tmu_texture *texture;
    VkResult result = texture_from_state(made->image, &test->stage.state, &texture);
    assert_true((result == VK_SUCCESS) == (texture != NULL));
    tmu_texture_destroy(texture);
    return result;
}

static VkResult make_image_from_pixels(const trial *test, const subject *made)
{
    const VkImageCreateInfo *info = &test->stage.state.image;
    tmu_image *image;
    VkResult result = tmu_image_from_pixels(
        made->device, info->format, info->extent.width, info->extent.height, test->stage.memory.data,
        test->stage.state.format.planes ? 0 : test->stage.layouts[0].rowPitch, &image);
    assert_true((result == VK_SUCCESS) == (image != NULL));
    tmu_image_destroy(image);
    return result;
}

static VkResult generate_mips(const trial *test, const subject *made)
{
    tmu_format_info format;
    assert_ok(tmu_format_get_info(test->stage.state.image.format, &format));
    return format.support & TMU_FORMAT_MIPS ? tmu_image_generate_mips(made->image) : VK_SUCCESS;
}

static void check_survivors(trial *test)
{
    static VkResult (*const steps[])(const trial *, const subject *) = {make_texture, make_image_from_pixels,
                                                                        generate_mips};
    heap memory = {0};
    VkAllocationCallbacks callbacks = callbacks_for(&memory);
    results before, after;
    subject made;
    assert_trial_ok(test, &made, subject_open(&made, &test->stage, variant_for(test), &callbacks));
    size_t live = memory.live;
    run_batch(test, &made, &test->call, &before);

    for (size_t step = 0, nth = 1; step < COUNT_OF(steps); nth++) {
        memory.failing = memory.requests + nth;
        VkResult result = steps[step](test, &made);
        assert_int_equal(memory.live, live);
        if (memory.requests < memory.failing) {
            assert_trial_ok(test, &made, result);
            step++;
            nth = 0;
            continue;
        }
        assert_out_of_memory(test, result);
        run_batch(test, &made, &test->call, &after);
        assert_same_bits(test, &made, &before, &after);
    }
    subject_close(&made);
    assert_int_equal(memory.live, 0);
}

static void a_failed_allocation_leaves_what_exists_unchanged(void **state)
{
    (void)state;
    run_trials(400, OP_SAMPLE, INPUT_SANE, check_survivors);
}

static void check_sampling(trial *test)
{
    heap memory = {0};
    VkAllocationCallbacks callbacks = callbacks_for(&memory);
    results expected, got;
    subject made, baseline = open_and_run(test, BASELINE, &expected);
    assert_trial_ok(test, &made, subject_open(&made, &test->stage, variant_for(test), &callbacks));
    size_t requests = memory.requests;
    run_batch(test, &made, &test->call, &got);
    assert_int_equal(memory.requests, requests);
    assert_same_bits(test, &made, &expected, &got);
    subject_close(&made);
    subject_close(&baseline);
}

static void sampling_allocates_nothing_and_reads_no_unset_memory(void **state)
{
    (void)state;
    run_trials(800, OP_ANY, INPUT_SANE, check_sampling);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(making_a_texture_fails_cleanly_at_each_allocation),
        cmocka_unit_test(a_failed_allocation_leaves_what_exists_unchanged),
        cmocka_unit_test(sampling_allocates_nothing_and_reads_no_unset_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
