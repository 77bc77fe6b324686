/* tmu_explain: its taps are the image's texels, and with their weights they make the sample. */
#include "support/example.h"

#include <math.h>
#include <stdio.h>

static tmu_explanation explain(const trial *test, const subject *made, size_t sample)
{
    results unused;
    tmu_explanation story;
    batch_arrays arrays = batch_arrays_at(&test->call, sample, &unused);
    tmu_coords coords = batch_coords(&test->call, &arrays);
    assert_trial_ok(test, made, tmu_explain(made->texture, &coords, &story));
    assert_in_range(story.tap_count, 1, TMU_MAX_TAPS);
    return story;
}

static bool is_close(double a, double b, double tolerance)
{
    return a == b || fabs(a - b) <= tolerance || (isnan(a) && isnan(b));
}

static double tap_value(const trial *test, const tmu_tap *tap, int c, size_t sample)
{
    const ref_state *state = &test->stage.state;
    double value = ref_number(&state->format, tap->value.uint32[c]);
    if (!state->sampler.compareEnable || c)
        return value;
    float dref = test->call.real[IN_DREF][sample] / (test->call.given[IN_Q] ? test->call.real[IN_Q][sample] : 1);
    if (state->format.numeric == TMU_NUMERIC_UNORM || state->format.numeric == TMU_NUMERIC_SRGB)
        dref = fminf(fmaxf(dref, 0), 1);
    VkCompareOp op = state->sampler.compareOp;
    if (isnan(value))
        return op == VK_COMPARE_OP_NOT_EQUAL || op == VK_COMPARE_OP_ALWAYS;
    return op >> ((dref >= value) + (dref > value)) & 1;
}

static bool taps_make(const trial *test, const tmu_explanation *story, int c, size_t sample, double result)
{
    const ref_state *state = &test->stage.state;
    double sums[MAX_LEVELS] = {0}, weights[MAX_LEVELS] = {0}, sum = 0, least = INFINITY, most = -INFINITY, largest = 0;
    double lows[MAX_LEVELS] = {0}, highs[MAX_LEVELS] = {0};
    bool clamped = state->reduction == VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM,
         seen[MAX_LEVELS] = {0};
    for (uint32_t i = 0; i < story->tap_count; i++) {
        double value = tap_value(test, &story->taps[i], c, sample);
        uint32_t level = story->taps[i].level;
        sums[level] += story->taps[i].weight * value;
        weights[level] += story->taps[i].weight;
        lows[level] = seen[level] ? fmin(lows[level], value) : value;
        highs[level] = seen[level] ? fmax(highs[level], value) : value;
        seen[level] = true;
        least = fmin(least, value);
        most = fmax(most, value);
        largest = isfinite(value) ? fmax(largest, fabs(value)) : largest;
    }
    for (int level = 0; level < MAX_LEVELS; level++) {
        if (clamped && !isnan(sums[level]))
            sums[level] = fmin(fmax(sums[level], lows[level] * weights[level]), highs[level] * weights[level]);
        sum += state->sampler.compareEnable ? fmin(fmax(sums[level], 0), weights[level]) : sums[level];
    }
    double tolerance = ref_is_integer(&state->format)      ? 0
                       : ref_is_normalized(&state->format) ? NORMALIZED_ACCURACY
                                                           : largest * 0x1p-20;
    if (clamped || state->reduction == VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE)
        return isnan(sum) ? !isfinite(result) : is_close(sum, result, tolerance);
    return isnan(sum) || is_close(state->reduction == VK_SAMPLER_REDUCTION_MODE_MIN ? least : most, result, tolerance);
}

static bool tap_is_the_texel(const judge *bench, const tmu_tap *tap)
{
    /* Fetch as through an array view, which has a cube's faces as layers. */
    ref_state state = bench->stage->state;
    state.view.viewType = ref_is_cube(&state) ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : state.view.viewType;
    ref_texture texture = judge_texture(bench);
    texture.state = &state;
    double value[4];
    for (int c = 0; c < 4; c++)
        value[c] = ref_number(&state.format, tap->value.uint32[c]);
    ref_address at = {tap->x, tap->y, tap->z, (int32_t)tap->layer, (int32_t)tap->level, 0};
    return ref_judge_fetch(&texture, at, (ref_result){&value[0], &value[1], &value[2], &value[3]}).outcome ==
           REF_AGREES;
}

static const char *fault_in_taps(const judge *bench, const tmu_explanation *story)
{
    double total = 0;
    for (uint32_t i = 0; i < story->tap_count; i++) {
        const tmu_tap *tap = &story->taps[i];
        total += tap->weight;
        if (tap->weight == 0)
            return "a tap has no weight";
        if (tap->kind == TMU_TAP_TEXEL && !tap_is_the_texel(bench, tap))
            return "a tap's value is not that of the texel that it names";
        if (tap->kind == TMU_TAP_CORNER && !ref_is_cube(&bench->stage->state))
            return "a corner tap outside a cube";
    }
    return fabs(total - 1) <= 0x1p-20 ? NULL : "the weights do not sum to 1";
}

static const char *fault_in_lod(const ref_state *state, const tmu_explanation *story, const results *lod, size_t sample)
{
    if (!state->sampler.unnormalizedCoordinates &&
        (float_code(story->level) != lod->planes[0][sample] || float_code(story->lambda) != lod->planes[1][sample]))
        return "the level or lambda is not the query's";
    if (story->filter != (story->minified ? state->sampler.minFilter : state->sampler.magFilter))
        return "the filter is not the sampler's";
    float most = state->sampler.anisotropyEnable ? ceilf(state->sampler.maxAnisotropy) : 1;
    return story->probes >= 1 && (float)story->probes <= most ? NULL : "too many probes, or none";
}

static void print_taps(const ref_format *format, const tmu_explanation *story)
{
    for (uint32_t i = 0; i < story->tap_count; i++) {
        const tmu_tap *tap = &story->taps[i];
        printf("tap:     kind %d, level %u, layer %u, at %d %d %d, weight %.9g, red %.9g\n", tap->kind, tap->level,
               tap->layer, tap->x, tap->y, tap->z, tap->weight, ref_number(format, tap->value.uint32[0]));
    }
}

static void check_explanations(trial *test)
{
    const ref_state *state = &test->stage.state;
    if (state->converts) /* the suite `sampling_ycbcr` has these */
        return;
    results colors, lod;
    judge bench;
    /* Taps come before the swizzle. */
    test->stage.state.view.components = (VkComponentMapping){0};
    batch query = test->call;
    query.op = state->sampler.unnormalizedCoordinates ? OP_SAMPLE : OP_QUERY_LOD;
    query.skipped[0] = query.skipped[1] = false;
    subject made = open_and_run(test, variant_for(test), &colors);
    run_batch(test, &made, &query, &lod);
    assert_ok(judge_open(&bench, &test->stage, made.image));

    for (size_t sample = 0; sample < test->call.count; sample += 12) {
        tmu_explanation story = explain(test, &made, sample);
        const char *fault = fault_in_taps(&bench, &story);
        fault = fault ? fault : fault_in_lod(state, &story, &lod, sample);
        for (int c = 0; c < 4 && !fault; c++)
            if (!test->call.skipped[c] &&
                !taps_make(test, &story, c, sample, ref_number(&state->format, colors.planes[c][sample])))
                fault = "the taps do not make the sample";
        if (fault) {
            print_taps(&state->format, &story);
            results_print("sample", &colors, &state->format, &test->call, sample);
            fail_trial(test, &made, sample, fault);
        }
    }
    judge_close(&bench);
    subject_close(&made);
}

static void the_taps_and_weights_make_the_sample(void **state)
{
    (void)state;
    run_trials(2000, OP_SAMPLE, INPUT_SANE, check_explanations);
}

static void assert_kinds(const trial *test, uint32_t texels, uint32_t borders, uint32_t corners)
{
    subject made = open_subject(test, BASELINE);
    tmu_explanation story = explain(test, &made, 0);
    uint32_t counts[3] = {0};
    for (uint32_t i = 0; i < story.tap_count; i++)
        counts[story.taps[i].kind]++;
    assert_int_equal(counts[TMU_TAP_TEXEL], texels);
    assert_int_equal(counts[TMU_TAP_BORDER], borders);
    assert_int_equal(counts[TMU_TAP_CORNER], corners);
    subject_close(&made);
}

static void borders_and_corners_are_named(void **state)
{
    (void)state;
    trial *test = example_2d(VK_FORMAT_R8G8B8A8_UNORM, 4, 4);
    state_set_address_mode(&test->stage.state, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
    example_at(test, 0, 0, 0);
    assert_kinds(test, 1, 3, 0);
    example_at(test, 0.125f, 0.5f, 0);
    assert_kinds(test, 2, 0, 0);
    assert_kinds(example_of(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_VIEW_TYPE_CUBE, (VkExtent3D){4, 4, 1}, 1, 6), 3, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_taps_and_weights_make_the_sample),
        cmocka_unit_test(borders_and_corners_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
