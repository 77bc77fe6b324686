/* Builds an example, and checks its answer on every variant. */
#include "example.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { COPIES = 68 };

trial *example_of(VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t levels, uint32_t layers)
{
    static trial test;
    ref_state state = state_of(format, type, extent, levels, layers);
    trial_destroy(&test);
    test = (trial){.stage = scene_create(&state, NULL, FENCE_AFTER), .call = {OP_SAMPLE, .count = COPIES}};
    example_at(&test, 0.5f, 0.5f, 0.5f);
    return &test;
}

trial *example_2d(VkFormat format, uint32_t width, uint32_t height)
{
    return example_of(format, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){width, height, 1}, 1, 1);
}

static void store_codes(const scene *stage, ref_address address, void *codes)
{
    for (int c = 0; c < 4; c++)
        write_field(scene_texel(stage, address), stage->state.format.fields[c], ((const uint64_t *)codes)[c]);
}

void example_store(const trial *test, ref_address address, uint64_t r, uint64_t g, uint64_t b, uint64_t a)
{
    store_codes(&test->stage, address, (uint64_t[]){r, g, b, a});
}

void example_fill(const trial *test, uint64_t r, uint64_t g, uint64_t b, uint64_t a)
{
    scene_visit(&test->stage, store_codes, (uint64_t[]){r, g, b, a});
}

uint32_t float_code(float value)
{
    uint32_t code;
    memcpy(&code, &value, sizeof code);
    return code;
}

void example_set(trial *test, int array, float value)
{
    test->call.given[array] = true;
    for (size_t i = 0; i < MAX_BATCH; i++)
        test->call.real[array][i] = value;
}

void example_at(trial *test, float s, float t, float r)
{
    example_set(test, IN_S, s);
    example_set(test, IN_T, t);
    example_set(test, IN_R, r);
}

static bool reference_can_judge(const trial *test)
{
    const batch *call = &test->call;
    bool sane = call->real[IN_S][0] != 0 || call->real[IN_T][0] != 0 || call->real[IN_R][0] != 0 ||
                !ref_is_cube(&test->stage.state);
    for (int array = 0; array < IN_COUNT; array++)
        sane = sane && fabsf(call->real[array][0]) < 4096;
    return sane || call->op == OP_FETCH;
}

static void check_values(const trial *test, const subject *made, const results *got, const double expected[4],
                         double tolerance)
{
    const ref_format *format = &test->stage.state.format;
    for (size_t i = 0; i < test->call.count; i++)
        for (int c = 0; c < (test->call.op == OP_QUERY_LOD ? 2 : 4); c++) {
            double value = ref_number(format, got->planes[c][i]);
            if (value == expected[c] || fabs(value - expected[c]) <= tolerance)
                continue;
            printf("expected %.10g %.10g %.10g %.10g\n", expected[0], expected[1], expected[2], expected[3]);
            results_print("got", got, format, &test->call, i);
            fail_trial(test, made, i, "not the worked answer");
        }
}

void expect_within(const trial *test, double tolerance, double r, double g, double b, double a)
{
    variant way;
    for (uint32_t index = 0; variant_at(index, &way); index++) {
        results got;
        subject made = open_and_run(test, way, &got);
        check_values(test, &made, &got, (double[]){r, g, b, a}, tolerance);
        if (index == 0 && reference_can_judge(test))
            assert_int_equal(assert_reference_agrees(test, &made, &got), 0);
        subject_close(&made);
    }
}

void expect_exactly(const trial *test, double r, double g, double b, double a)
{
    expect_within(test, 0, r, g, b, a);
}

void expect_near(const trial *test, double r, double g, double b, double a)
{
    expect_within(test, NORMALIZED_ACCURACY, r, g, b, a);
}
