/* The calls that repackage tmu_sample's result: tmu_sample_packed and tmu_sample_2d. */
#include "support/example.h"

#include <math.h>
#include <string.h>

static void pack(const results *planes, const batch *call, results *pixels)
{
    const ref_format floats = {.numeric = TMU_NUMERIC_SFLOAT}, format = ref_format_of(call->packed_format, 0);
    results_clear(pixels);
    for (size_t i = 0; i < call->count; i++)
        for (int c = 0; c < 4; c++)
            if (format.numeric == TMU_NUMERIC_SFLOAT)
                pixels->floats[i][c] = planes->planes[c][i];
            else
                pixels->bytes[i][format.fields[c].offset / 8] =
                    ref_encode8(ref_number(&floats, planes->planes[c][i]), format.numeric == TMU_NUMERIC_SRGB && c < 3);
}

static void check_rounding(trial *test, const subject *made)
{
    results planes, expected, got;
    batch unpacked = test->call;
    unpacked.op = OP_SAMPLE;
    memset(unpacked.skipped, 0, sizeof unpacked.skipped);
    run_batch(test, made, &unpacked, &planes);
    pack(&planes, &test->call, &expected);
    run_batch(test, made, &test->call, &got);
    assert_same_bits(test, made, &expected, &got);
}

static void check_trial(trial *test)
{
    subject made = open_subject(test, variant_for(test));
    check_rounding(test, &made);
    subject_close(&made);
}

static void packed_pixels_are_the_sample_correctly_rounded(void **state)
{
    (void)state;
    run_trials(2500, OP_PACKED, INPUT_SANE, check_trial);
    run_trials(500, OP_PACKED, INPUT_ODD, check_trial);
}

/* Texel x of row y holds a float that is within four of the boundary between the codes x and x + 1. */
static trial *boundaries(bool srgb)
{
    trial *test = example_2d(VK_FORMAT_R32G32B32A32_SFLOAT, 256, 8);
    state_set_filter(&test->stage.state, VK_FILTER_NEAREST);
    for (int32_t i = 0; i < 256 * 8; i++) {
        double boundary = (i % 256 + 0.5) / 255;
        uint32_t code = float_code((float)(srgb ? ref_srgb_to_linear(boundary) : boundary)) + i / 256 - 4;
        example_store(test, (ref_address){.x = i % 256, .y = i / 256}, code, code + 1, code - 1, code);
    }
    return test;
}

static void the_floats_round_each_boundary_take_the_right_code(void **state)
{
    (void)state;
    static const VkFormat formats[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_UNORM,
                                       VK_FORMAT_B8G8R8A8_SRGB};
    variant way;
    for (uint32_t index = 0; variant_at(index / 4, &way); index++) {
        trial *test = boundaries(index % 2);
        subject made = open_subject(test, way);
        test->call.op = OP_PACKED;
        test->call.packed_format = formats[index % 4];
        test->call.count = 128;
        for (int half_row = 0; half_row < 16; half_row++) {
            example_set(test, IN_T, ((float)half_row + 0.5f) / 16);
            for (int i = 0; i < 128; i++)
                test->call.real[IN_S][i] = ((float)(half_row % 2 * 128 + i) + 0.5f) / 256;
            check_rounding(test, &made);
        }
        subject_close(&made);
    }
}

static void check_one_by_one(trial *test)
{
    const ref_format *format = &test->stage.state.format;
    batch *call = &test->call;
    results expected, got;
    *call = (batch){OP_SAMPLE, 8, .given = {[IN_S] = true, [IN_T] = true, [IN_LOD] = true}};
    for (size_t i = 0; i < 3 * call->count; i++)
        call->real[i % 3 == 2 ? IN_LOD : i % 3][i / 3] = rng_between(&test->random, -2, 4);

    subject made = open_subject(test, variant_for(test));
    bool refused = batch_run(made.texture, format, call, &expected) != VK_SUCCESS || ref_is_integer(format);
    results_clear(&got);
    for (size_t i = 0; i < call->count; i++) {
        assert_refused(tmu_device_get_features(NULL, NULL), "chain");
        tmu_vec4 color = tmu_sample_2d(made.texture, call->real[IN_S][i], call->real[IN_T][i], call->real[IN_LOD][i]);
        assert_int_equal(strstr(tmu_last_error(), "chain") == NULL, refused);
        const float components[] = {color.r, color.g, color.b, color.a};
        for (int c = 0; c < 4; c++) {
            got.planes[c][i] = float_code(components[c]);
            expected.planes[c][i] = refused ? 0 : expected.planes[c][i];
        }
    }
    results_settle(&got, format, call);
    assert_same_bits(test, &made, &expected, &got);
    subject_close(&made);
}

static void sample_2d_is_a_batch_of_one_or_zeros_and_an_error(void **state)
{
    (void)state;
    run_trials(1500, OP_SAMPLE, INPUT_SANE, check_one_by_one);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(packed_pixels_are_the_sample_correctly_rounded),
        cmocka_unit_test(the_floats_round_each_boundary_take_the_right_code),
        cmocka_unit_test(sample_2d_is_a_batch_of_one_or_zeros_and_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
