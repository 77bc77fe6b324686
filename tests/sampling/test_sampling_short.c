/* The short calls and short batches: each gives the bits of the baseline's tmu_sample. */
#include "support/campaign.h"

#include <string.h>

enum { TRIALS = 6000, ENOUGH_TRIALS = 3, VIEWS = VK_IMAGE_VIEW_TYPE_2D_ARRAY + 1, LONGEST_SHORT_BATCH = 40 };

typedef enum trait { ONE_WIDE, ONE_HIGH, ODD_SIZE, MIXED_MODES, BORDER, SWIZZLED, NEAREST, TRILINEAR, TRAITS } trait;

static struct {
    size_t views[EVERYDAY_FORMATS][VIEWS], traits[EVERYDAY_FORMATS][TRAITS], routes[EVERYDAY_FORMATS][ROUTE_COUNT];
    size_t counts[MAX_BATCH + 1];
} reached;

static void take_census(const trial *test)
{
    const ref_state *state = &test->stage.state;
    const VkSamplerCreateInfo *sampler = &state->sampler;
    const VkExtent3D size = state->image.extent;
    const everyday_format format = everyday_format_of(state);
    const bool traits[TRAITS] = {
        [ONE_WIDE] = size.width == 1,
        [ONE_HIGH] = size.height == 1,
        [ODD_SIZE] = size.width > 1 && size.width % 2,
        [MIXED_MODES] = sampler->addressModeU != sampler->addressModeV,
        [BORDER] = sampler->addressModeU == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER,
        [SWIZZLED] = state->view.components.r > VK_COMPONENT_SWIZZLE_R,
        [NEAREST] = sampler->minFilter == VK_FILTER_NEAREST,
        [TRILINEAR] = sampler->minFilter == VK_FILTER_LINEAR && sampler->mipmapMode == VK_SAMPLER_MIPMAP_MODE_LINEAR &&
                      state->view.subresourceRange.levelCount > 1,
    };
    for (int i = 0; i < TRAITS; i++)
        reached.traits[format][i] += traits[i];
    reached.views[format][state->view.viewType]++;
    reached.routes[format][everyday_route(&test->call)]++;
    reached.counts[test->call.count]++;
}

static void assert_reached(size_t trials, const char *what, int which, int format)
{
    if (trials < ENOUGH_TRIALS)
        fail_msg("too few trials reach %s %d of everyday format %d", what, which, format);
}

static void assert_all_reached(void)
{
    static const VkImageViewType views[] = {VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_3D, VK_IMAGE_VIEW_TYPE_CUBE,
                                            VK_IMAGE_VIEW_TYPE_2D_ARRAY};
    for (int format = 0; format < EVERYDAY_FORMATS; format++) {
        const bool compare = format == EVERYDAY_COMPARE;
        for (size_t i = 0; i < (compare ? 1 : COUNT_OF(views)); i++)
            assert_reached(reached.views[format][views[i]], "view type", views[i], format);
        for (int i = 0; i < TRAITS; i++)
            assert_reached(reached.traits[format][i], "trait", i, format);
        for (int way = BY_2D; way < ROUTE_COUNT; way++)
            if (compare == (way == BY_SHADOW))
                assert_reached(reached.routes[format][way], "route", way, format);
    }
    for (int count = 1; count <= LONGEST_SHORT_BATCH; count++)
        assert_true(reached.counts[count] >= ENOUGH_TRIALS);
}

/* As one call, and as calls of one sample and of four, which have kernels of their own. */
static void check_pieces(trial *test, const subject *made, const results *expected)
{
    const batch *call = &test->call;
    const size_t pieces[] = {call->count, 4, 1};
    for (size_t i = 0; i < (call->route ? 1 : call->lod_mode == TMU_LOD_QUAD ? 2 : 3); i++) {
        results got;
        results_clear(&got);
        for (size_t first = 0; first < call->count; first += pieces[i]) {
            const batch_arrays arrays = batch_arrays_at(call, first, &got);
            const size_t left = call->count - first;
            assert_trial_ok(test, made, batch_call(made->texture, call, &arrays, left < pieces[i] ? left : pieces[i]));
        }
        results_settle(&got, &test->stage.state.format, call);
        assert_same_bits(test, made, expected, &got);
    }
}

static void check_every_way(trial *test)
{
    batch *call = &test->call;
    const route shorthand = everyday_route(call);
    results planes, pixels;
    take_census(test);
    for (int c = 1; c < 4 && shorthand == BY_SHADOW; c++)
        call->skipped[c] = true;
    call->route = BY_BATCH;
    call->op = OP_SAMPLE;
    subject baseline = open_and_run(test, BASELINE, &planes);
    call->op = OP_PACKED;
    run_batch(test, &baseline, call, &pixels);
    subject_close(&baseline);

    variant way;
    for (uint32_t index = 0; variant_at(index, &way); index++) {
        if (way.general && test->seed % 8 != 0)
            continue;
        subject made = open_subject(test, way);
        for (int turn = 0; turn < 3; turn++) {
            call->op = turn == 0 ? OP_PACKED : OP_SAMPLE;
            call->route = turn == 2 ? shorthand : BY_BATCH;
            check_pieces(test, &made, turn == 0 ? &pixels : &planes);
        }
        subject_close(&made);
    }
}

static void everyday_states_give_the_same_bits_by_every_call(void **state)
{
    (void)state;
    run_trials(TRIALS, OP_EVERYDAY, INPUT_SANE, check_every_way);
    if (!seeds_are_chosen(TRIALS))
        assert_all_reached();
}

static void odd_input_gives_the_same_bits_by_every_call(void **state)
{
    (void)state;
    run_trials(TRIALS / 3, OP_EVERYDAY, INPUT_ODD, check_every_way);
}

/* The batch of tmu_sample that a short call stands for, on any view. */
static void give_inputs(batch *call, const ref_state *state, route way)
{
    memset(call->given, 0, sizeof call->given);
    memset(call->offset, 0, sizeof call->offset);
    memcpy(call->real[IN_LAYER], call->real[IN_R], sizeof call->real[IN_R]);
    call->route = BY_BATCH;
    call->count = 4;
    call->lod_mode = way == BY_QUAD ? TMU_LOD_QUAD : way == BY_2D_GRAD ? TMU_LOD_GRAD : TMU_LOD_EXPLICIT;
    call->given[IN_S] = call->given[IN_T] = true;
    call->given[IN_R] = way == BY_3D;
    call->given[IN_LAYER] = way == BY_3D && !ref_is_cube(state);
    call->given[IN_LOD] = way == BY_2D || way == BY_3D;
    call->given[IN_DREF] = way == BY_SHADOW;
    for (int axis = 0; axis < 2; axis++)
        call->given[IN_DDX + axis] = call->given[IN_DDY + axis] = way == BY_2D_GRAD;
    for (int c = 0; c < 4; c++)
        call->skipped[c] = way == BY_SHADOW && c > 0;
}

static void check_any_texture(trial *test)
{
    static const char *const names[] = {
        "", "tmu_sample_2d:", "tmu_sample_2d_grad:", "tmu_sample_3d:", "tmu_sample_shadow:", "tmu_sample_quad:"};
    const ref_format *format = &test->stage.state.format, floats = {.numeric = TMU_NUMERIC_SFLOAT};
    batch *call = &test->call;
    call->op = OP_SAMPLE;
    subject made = open_subject(test, variant_for(test));
    for (route way = BY_2D; way < ROUTE_COUNT; way++) {
        results expected, got;
        give_inputs(call, &test->stage.state, way);
        const bool refused = batch_run(made.texture, format, call, &expected) != VK_SUCCESS || ref_is_integer(format);
        for (int c = 0; c < 4 && refused; c++)
            memset(expected.planes[c], call->skipped[c] ? 0xCD : 0, call->count * sizeof(float));

        assert_refused(tmu_device_get_features(NULL, NULL), "chain");
        call->route = way;
        const VkResult result = batch_run(made.texture, &floats, call, &got);
        assert_same_bits(test, &made, &expected, &got);
        if (!strstr(tmu_last_error(), refused ? names[way] : "chain") || (result != 0) != (refused && way == BY_QUAD))
            fail_trial(test, &made, 0, refused ? "the call does not report its failure" : tmu_last_error());
    }
    subject_close(&made);
}

static void on_any_texture_a_short_call_is_tmu_sample_or_zeros_and_an_error(void **state)
{
    (void)state;
    run_trials(TRIALS / 2, OP_SAMPLE, INPUT_SANE, check_any_texture);
    run_trials(TRIALS / 6, OP_SAMPLE, INPUT_ODD, check_any_texture);
    run_trials(TRIALS / 3, OP_EVERYDAY, INPUT_SANE, check_any_texture);
    run_trials(TRIALS / 20, OP_FETCH, INPUT_SANE, check_any_texture);
}

static fence room;

/* The colours lie against either fence, or over the coordinates. */
static void check_quad_memory(trial *test)
{
    const float *s = test->call.real[IN_S], *t = test->call.real[IN_T];
    tmu_vec4 expected[4];
    subject made = open_subject(test, variant_for(test));
    const VkResult result = tmu_sample_quad(made.texture, s, t, expected);
    pixels_settle(expected, 4, VK_FORMAT_R32G32B32A32_SFLOAT);
    for (int place = 0; place < 3; place++) {
        float *memory = (float *)(place == 0 ? room.data + room.size - sizeof expected : room.data);
        if (place == 2) {
            s = memcpy(memory, s, 4 * sizeof *s);
            t = memcpy(memory + 4, t, 4 * sizeof *t);
        }
        assert_int_equal(tmu_sample_quad(made.texture, s, t, (tmu_vec4 *)memory), result);
        pixels_settle(memory, 4, VK_FORMAT_R32G32B32A32_SFLOAT);
        assert_memory_equal(memory, expected, sizeof expected);
    }
    subject_close(&made);
}

static void a_quad_writes_its_four_colors_and_nothing_else(void **state)
{
    (void)state;
    room = fence_allocate(65536 /* whole pages */, FENCE_AFTER);
    run_trials(TRIALS / 3, OP_EVERYDAY, INPUT_SANE, check_quad_memory);
    fence_free(&room);
}

static void null_arguments_give_zeros_and_an_error(void **state)
{
    (void)state;
    static const tmu_vec4 zeros[4];
    static batch call;
    const ref_state plain = state_of(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){2, 2, 1}, 1, 1);
    for (route way = BY_2D; way < ROUTE_COUNT; way++) {
        results got;
        give_inputs(&call, &plain, way);
        call.route = way;
        assert_refused(tmu_device_get_features(NULL, NULL), "chain");
        (void)batch_run(NULL, &plain.format, &call, &got);
        assert_non_null(strstr(tmu_last_error(), "texture is NULL"));
        for (int c = 0; c < (way == BY_SHADOW ? 1 : 4); c++)
            assert_memory_equal(got.planes[c], zeros, 4 * sizeof(float));
    }

    scene stage = scene_create(&plain, NULL, FENCE_AFTER);
    subject made;
    const float *at = call.real[IN_S];
    assert_ok(subject_open(&made, &stage, (variant){TMU_BACKEND_AUTO, false, true}, NULL));
    for (int missing = 0; missing < 2; missing++) {
        tmu_vec4 colors[4];
        memset(colors, 0xCD, sizeof colors);
        assert_refused(tmu_sample_quad(made.texture, missing ? at : NULL, missing ? NULL : at, colors),
                       missing ? "t is NULL" : "s is NULL");
        assert_memory_equal(colors, zeros, sizeof colors);
    }
    assert_refused(tmu_sample_quad(made.texture, at, at, NULL), "colors is NULL");
    subject_close(&made);
    scene_destroy(&stage);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(everyday_states_give_the_same_bits_by_every_call),
        cmocka_unit_test(odd_input_gives_the_same_bits_by_every_call),
        cmocka_unit_test(on_any_texture_a_short_call_is_tmu_sample_or_zeros_and_an_error),
        cmocka_unit_test(a_quad_writes_its_four_colors_and_nothing_else),
        cmocka_unit_test(null_arguments_give_zeros_and_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
