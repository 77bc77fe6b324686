/* What the sampling calls refuse: each with a message that names the cause, and with nothing written. */
#include "support/example.h"

#include <string.h>

static const operation coordinate_ops[] = {OP_SAMPLE, OP_PACKED, OP_QUERY_LOD, OP_GATHER, OP_GATHER_OFFSETS};
enum { LOD_OPS = 3 };

static trial *call_on(VkImageViewType type, operation op)
{
    bool line = type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_1D_ARRAY;
    bool cube = type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    trial *test = example_of(VK_FORMAT_D32_SFLOAT, type, (VkExtent3D){4, line ? 1 : 4, 1}, 1, cube ? 6 : 1);
    test->call.op = op;
    test->call.packed_format = VK_FORMAT_R8G8B8A8_UNORM;
    return test;
}

static void expect_accepted(const trial *test)
{
    results got;
    subject made = open_and_run(test, BASELINE, &got);
    subject_close(&made);
}

static void expect_refused(const trial *test, const char *words)
{
    results untouched, got;
    results_clear(&untouched);
    subject made = open_subject(test, (variant){TMU_BACKEND_AUTO, false, true});
    assert_refused(batch_run(made.texture, &test->stage.state.format, &test->call, &got), words);
    assert_memory_equal(&untouched, &got, sizeof got);
    if (test->call.op == OP_SAMPLE) {
        tmu_explanation story;
        batch_arrays arrays = batch_arrays_at(&test->call, 0, &got);
        tmu_coords coords = batch_coords(&test->call, &arrays);
        if (test->call.count % 4 == 0)
            assert_refused(tmu_explain(made.texture, &coords, &story), words);
    }
    subject_close(&made);
}

static void null_arguments_are_refused(void **state)
{
    (void)state;
    static const VkOffset2D offsets[4];
    float value = 0;
    tmu_explanation story;
    const tmu_coords coords = {.s = &value, .t = &value};
    const tmu_indices indices = {0};
    const tmu_planes planes = {.r = &value};
    subject made = open_subject(call_on(VK_IMAGE_VIEW_TYPE_2D, OP_SAMPLE), BASELINE);
    for (int missing = 0; missing < 2; missing++) {
        const tmu_texture *texture = missing ? made.texture : NULL;
        const tmu_coords *input = missing ? NULL : &coords;
        const char *words = missing ? "coords" : "texture";
        assert_refused(tmu_sample(texture, input, 1, &planes), words);
        assert_refused(tmu_sample_packed(texture, input, 1, VK_FORMAT_R8G8B8A8_UNORM, &value), words);
        assert_refused(tmu_gather(texture, input, 0, 1, &planes), words);
        assert_refused(tmu_gather_offsets(texture, input, 0, offsets, 1, &planes), words);
        assert_refused(tmu_query_lod(texture, input, 1, &value, NULL), words);
        assert_refused(tmu_explain(texture, input, &story), words);
        assert_refused(tmu_fetch(texture, missing ? NULL : &indices, 1, &planes), missing ? "indices" : words);
    }
    assert_refused(tmu_sample(made.texture, &coords, 1, NULL), "planes");
    assert_refused(tmu_gather(made.texture, &coords, 0, 1, NULL), "planes");
    assert_refused(tmu_gather_offsets(made.texture, &coords, 0, offsets, 1, NULL), "planes");
    assert_refused(tmu_fetch(made.texture, &indices, 1, NULL), "planes");
    assert_refused(tmu_gather_offsets(made.texture, &coords, 0, NULL, 1, &planes), "offsets");
    assert_refused(tmu_sample_packed(made.texture, &coords, 1, VK_FORMAT_R8G8B8A8_UNORM, NULL), "pixels");
    assert_refused(tmu_explain(made.texture, &coords, NULL), "explanation");

    tmu_vec4 color = tmu_sample_2d(NULL, 0, 0, 0);
    assert_memory_equal(&color, &(tmu_vec4){0}, sizeof color);
    assert_non_null(strstr(tmu_last_error(), "texture"));
    assert_null(tmu_texture_kernel_name(NULL));
    subject_close(&made);
}

static void an_empty_batch_writes_nothing(void **state)
{
    (void)state;
    for (operation op = OP_SAMPLE; op < OP_COUNT; op++) {
        results untouched, got;
        trial *test = call_on(VK_IMAGE_VIEW_TYPE_2D, op);
        test->call.count = 0;
        subject made = open_and_run(test, BASELINE, &got);
        results_clear(&untouched);
        assert_memory_equal(&untouched, &got, sizeof got);
        subject_close(&made);
    }
}

static void each_array_that_the_view_uses_is_needed(void **state)
{
    (void)state;
    static const int axes[] = {1, 2, 3, 3, 1, 2, 3};
    static const char *const names[] = {"s is NULL", "t is NULL", "r is NULL", "ddx", "ddx",
                                        "ddx",       "ddy",       "ddy",       "ddy"};
    for (int i = 0; i < 7 * LOD_OPS; i++) {
        trial *test = call_on((VkImageViewType)(i / LOD_OPS), coordinate_ops[i % LOD_OPS]);
        test->call.lod_mode = TMU_LOD_GRAD;
        for (int array = IN_DDX; array < IN_COUNT; array++)
            example_set(test, array, 0);
        for (int missing = 0; missing < 9; missing++) {
            int array = missing < 3 ? IN_S + missing : IN_DDX + missing - 3;
            test->call.given[array] = false;
            if (missing % 3 < axes[i / LOD_OPS])
                expect_refused(test, names[missing]);
            else
                expect_accepted(test);
            test->call.given[array] = true;
        }
    }
}

static void a_comparing_sampler_needs_dref_except_for_the_lod(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(coordinate_ops); i++) {
        trial *test = call_on(VK_IMAGE_VIEW_TYPE_2D, coordinate_ops[i]);
        test->stage.state.sampler.compareEnable = VK_TRUE;
        if (test->call.op == OP_QUERY_LOD)
            expect_accepted(test);
        else
            expect_refused(test, "dref");
    }
}

static void a_bad_lod_mode_or_a_broken_quad_is_refused(void **state)
{
    (void)state;
    for (size_t i = 0; i < LOD_OPS; i++) {
        trial *test = call_on(VK_IMAGE_VIEW_TYPE_2D, coordinate_ops[i]);
        test->call.lod_mode = TMU_LOD_QUAD;
        for (test->call.count = 5; test->call.count < 8; test->call.count++)
            expect_refused(test, "multiple of 4");
        expect_accepted(test);

        results got;
        subject made = open_subject(test, BASELINE);
        test->call.lod_mode = (tmu_lod_mode)3;
        assert_refused(batch_run(made.texture, &test->stage.state.format, &test->call, &got), "lod_mode");
        subject_close(&made);
    }
}

static void cubes_take_no_offset_and_cubes_and_arrays_no_q(void **state)
{
    (void)state;
    for (VkImageViewType type = VK_IMAGE_VIEW_TYPE_CUBE; type <= VK_IMAGE_VIEW_TYPE_CUBE_ARRAY; type++)
        for (size_t i = 0; i < LOD_OPS; i++) {
            trial *test = call_on(type, coordinate_ops[i]);
            bool cube = ref_is_cube(&test->stage.state);
            example_set(test, IN_Q, 1);
            expect_refused(test, "q ");
            test->call.given[IN_Q] = false;
            test->call.offset[i % 2] = 1;
            if (cube)
                expect_refused(test, "offset");
            else
                expect_accepted(test);
        }
}

static void expect_limits(trial *test, int32_t *offset, int32_t least, int32_t most)
{
    const int32_t beyond[] = {least - 1, most + 1, INT32_MIN, INT32_MAX};
    for (size_t i = 0; i < COUNT_OF(beyond); i++) {
        *offset = beyond[i];
        expect_refused(test, "offset");
    }
    *offset = least;
    expect_accepted(test);
    *offset = most;
    expect_accepted(test);
}

static void offsets_stay_within_the_limits_of_the_device(void **state)
{
    (void)state;
    VkPhysicalDeviceProperties2 properties = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
    assert_ok(tmu_device_get_properties(NULL, &properties));
    const VkPhysicalDeviceLimits *limits = &properties.properties.limits;
    trial *test = call_on(VK_IMAGE_VIEW_TYPE_3D, OP_SAMPLE);
    for (int axis = 0; axis < 3; axis++)
        expect_limits(test, &test->call.offset[axis], limits->minTexelOffset, (int32_t)limits->maxTexelOffset);

    int32_t least = limits->minTexelGatherOffset, most = (int32_t)limits->maxTexelGatherOffset;
    test = call_on(VK_IMAGE_VIEW_TYPE_2D, OP_GATHER);
    expect_limits(test, &test->call.offset[1], least, most);
    test = call_on(VK_IMAGE_VIEW_TYPE_2D, OP_GATHER_OFFSETS);
    for (int n = 0; n < 4; n++) {
        expect_limits(test, &test->call.gather_offsets[n].x, least, most);
        expect_limits(test, &test->call.gather_offsets[n].y, least, most);
    }
}

static trial *unnormalized(operation op)
{
    trial *test = call_on(VK_IMAGE_VIEW_TYPE_2D, op);
    VkSamplerCreateInfo *sampler = &test->stage.state.sampler;
    state_set_address_mode(&test->stage.state, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE);
    sampler->unnormalizedCoordinates = VK_TRUE;
    sampler->mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST;
    sampler->maxLod = 0;
    return test;
}

static void unnormalized_coordinates_take_no_offset_q_or_quad(void **state)
{
    (void)state;
    for (operation op = OP_SAMPLE; op <= OP_PACKED; op++) {
        trial *test = unnormalized(op);
        expect_accepted(test);
        test->call.offset[0] = 1;
        expect_refused(test, "unnormali");
        test = unnormalized(op);
        example_set(test, IN_Q, 1);
        expect_refused(test, "unnormali");
        test = unnormalized(op);
        for (int array = IN_DDX; array < IN_COUNT; array++)
            example_set(test, array, 0);
        test->call.lod_mode = TMU_LOD_GRAD;
        expect_accepted(test);
        test->call.lod_mode = TMU_LOD_QUAD;
        expect_refused(test, "unnormali");
    }
    trial *gather = unnormalized(OP_GATHER);
    expect_accepted(gather);
    gather->call.offset[1] = 1;
    expect_refused(gather, "unnormali");
    expect_refused(unnormalized(OP_GATHER_OFFSETS), "unnormali");
}

static void gather_and_fetch_refuse_the_views_that_have_none(void **state)
{
    (void)state;
    for (operation op = OP_GATHER; op <= OP_GATHER_OFFSETS; op++) {
        expect_refused(call_on(VK_IMAGE_VIEW_TYPE_1D, op), "view");
        expect_refused(call_on(VK_IMAGE_VIEW_TYPE_1D_ARRAY, op), "view");
        expect_refused(call_on(VK_IMAGE_VIEW_TYPE_3D, op), "view");
        trial *test = call_on(VK_IMAGE_VIEW_TYPE_2D, op);
        test->call.component = 4;
        expect_refused(test, "component");
    }
    for (operation op = OP_GATHER_OFFSETS; op <= OP_FETCH; op++) {
        expect_refused(call_on(VK_IMAGE_VIEW_TYPE_CUBE, op), "cube");
        expect_refused(call_on(VK_IMAGE_VIEW_TYPE_CUBE_ARRAY, op), "cube");
    }
}

static void a_multisampled_image_serves_fetch_alone(void **state)
{
    (void)state;
    trial *test = call_on(VK_IMAGE_VIEW_TYPE_2D, OP_FETCH);
    ref_state multisampled = test->stage.state;
    multisampled.image.samples = VK_SAMPLE_COUNT_4_BIT;
    scene_destroy(&test->stage);
    test->stage = scene_create(&multisampled, NULL, FENCE_AFTER);
    expect_accepted(test);
    for (size_t i = 0; i < COUNT_OF(coordinate_ops); i++) {
        test->call.op = coordinate_ops[i];
        expect_refused(test, "multisampled");
    }
}

static void packed_output_refuses_other_formats_and_integers(void **state)
{
    (void)state;
    static const VkFormat others[] = {VK_FORMAT_UNDEFINED, VK_FORMAT_R8G8B8A8_SNORM, VK_FORMAT_R8G8B8_UNORM,
                                      VK_FORMAT_R16G16B16A16_UNORM, VK_FORMAT_MAX_ENUM};
    trial *test = call_on(VK_IMAGE_VIEW_TYPE_2D, OP_PACKED);
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        test->call.packed_format = others[i];
        expect_refused(test, "format");
    }
    test = example_2d(VK_FORMAT_R8G8B8A8_UINT, 2, 2);
    test->call.op = OP_PACKED;
    test->call.packed_format = VK_FORMAT_R8G8B8A8_UNORM;
    expect_refused(test, "integer");
}

static void the_default_sampler_on_integers_serves_fetch_and_gather_alone(void **state)
{
    (void)state;
    results got;
    trial *test = example_2d(VK_FORMAT_R8_UINT, 2, 2);
    subject made = open_subject(test, BASELINE);
    tmu_texture *texture;
    assert_ok(tmu_texture_create(made.image, NULL, NULL, &texture));
    assert_refused(batch_run(texture, &test->stage.state.format, &test->call, &got), "integer");
    for (test->call.op = OP_GATHER; test->call.op <= OP_FETCH; test->call.op++)
        assert_ok(batch_run(texture, &test->stage.state.format, &test->call, &got));
    tmu_texture_destroy(texture);
    subject_close(&made);
}

static void what_the_device_has_off_is_refused(void **state)
{
    (void)state;
    const VkPhysicalDeviceFeatures2 none = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2};
    trial *test = call_on(VK_IMAGE_VIEW_TYPE_2D, OP_SAMPLE);
    const ref_state *plain = &test->stage.state;
    subject made = {0};
    results got;
    assert_ok(tmu_device_create(&(tmu_device_info){.features = &none}, &made.device));
    assert_ok(tmu_image_create(made.device, &plain->image, &made.image));
    assert_ok(tmu_texture_create(made.image, NULL, NULL, &made.texture));
    assert_ok(batch_run(made.texture, &plain->format, &test->call, &got));

    example_set(test, IN_MIN_LOD, 0);
    assert_refused(batch_run(made.texture, &plain->format, &test->call, &got), "shaderResourceMinLod");
    test->call.op = OP_GATHER_OFFSETS;
    assert_refused(batch_run(made.texture, &plain->format, &test->call, &got), "shaderImageGatherExtended");
    test->call.op = OP_GATHER;
    assert_ok(batch_run(made.texture, &plain->format, &test->call, &got));
    subject_close(&made);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(null_arguments_are_refused),
        cmocka_unit_test(an_empty_batch_writes_nothing),
        cmocka_unit_test(each_array_that_the_view_uses_is_needed),
        cmocka_unit_test(a_comparing_sampler_needs_dref_except_for_the_lod),
        cmocka_unit_test(a_bad_lod_mode_or_a_broken_quad_is_refused),
        cmocka_unit_test(cubes_take_no_offset_and_cubes_and_arrays_no_q),
        cmocka_unit_test(offsets_stay_within_the_limits_of_the_device),
        cmocka_unit_test(unnormalized_coordinates_take_no_offset_q_or_quad),
        cmocka_unit_test(gather_and_fetch_refuse_the_views_that_have_none),
        cmocka_unit_test(a_multisampled_image_serves_fetch_alone),
        cmocka_unit_test(packed_output_refuses_other_formats_and_integers),
        cmocka_unit_test(the_default_sampler_on_integers_serves_fetch_and_gather_alone),
        cmocka_unit_test(what_the_device_has_off_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
