/* The cubic filter's sets of weights and its range clamp: worked answers, and the rules. */
#include "support/blueprint.h"
#include "support/example.h"

#include <math.h>

#define RANGE_CLAMP VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM
#define WEIGHTS(name) VK_CUBIC_FILTER_WEIGHTS_##name##_QCOM

/* Eight texels, of which the four from 2 on are given. The sample is `fraction` beyond the centre of the second. */
static trial *row_of(VkCubicFilterWeightsQCOM weights, const float taps[4], float fraction)
{
    trial *test = example_2d(VK_FORMAT_R32_SFLOAT, 8, 1);
    state_set_filter(&test->stage.state, VK_FILTER_CUBIC_EXT);
    test->stage.state.cubic_weights = weights;
    for (int32_t n = 0; n < 4; n++)
        example_store(test, (ref_address){.x = 2 + n}, float_code(taps[n]), 0, 0, 0);
    example_at(test, (3.5f + fraction) / 8, 0.5f, 0);
    return test;
}

static void expect_red(const trial *test, double red)
{
    expect_within(test, 0x1p-20, red, 0, 0, 1);
}

static void each_set_weighs_a_lone_texel_as_specified(void **state)
{
    (void)state;
    static const struct {
        VkCubicFilterWeightsQCOM weights;
        double centre, beside, half_way, beyond;
    } sets[] = {
        {WEIGHTS(CATMULL_ROM), 1, 0, 9.0 / 16, -1.0 / 16},
        {WEIGHTS(ZERO_TANGENT_CARDINAL), 1, 0, 5.0 / 8, -1.0 / 8},
        {WEIGHTS(B_SPLINE), 2.0 / 3, 1.0 / 6, 23.0 / 48, 1.0 / 48},
        {WEIGHTS(MITCHELL_NETRAVALI), 8.0 / 9, 1.0 / 18, 77.0 / 144, -5.0 / 144},
    };
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        expect_red(row_of(sets[i].weights, (float[]){0, 1, 0, 0}, 0), sets[i].centre);
        expect_red(row_of(sets[i].weights, (float[]){1, 0, 0, 0}, 0), sets[i].beside);
        expect_red(row_of(sets[i].weights, (float[]){0, 0, 1, 0}, 0.5f), sets[i].half_way);
        expect_red(row_of(sets[i].weights, (float[]){0, 0, 0, 1}, 0.5f), sets[i].beyond);
    }
}

static void a_tap_of_no_weight_counts_for_nothing(void **state)
{
    (void)state;
    expect_red(row_of(WEIGHTS(B_SPLINE), (float[]){0, 1, 0, NAN}, 0), 2.0 / 3);
    expect_exactly(row_of(WEIGHTS(MITCHELL_NETRAVALI), (float[]){1, 1, 1, INFINITY}, 0), 1, 0, 0, 1);
    trial *test = row_of(WEIGHTS(B_SPLINE), (float[]){2, 1, 0, 3}, 0);
    test->stage.state.reduction = VK_SAMPLER_REDUCTION_MODE_MAX;
    expect_exactly(test, 2, 0, 0, 1);
    test->stage.state.cubic_weights = WEIGHTS(ZERO_TANGENT_CARDINAL);
    expect_exactly(test, 1, 0, 0, 1);
}

static void the_range_clamp_cuts_overshoot_and_nothing_else(void **state)
{
    (void)state;
    static const struct {
        float taps[4];
        double free, clamped;
    } rows[] = {{{0, 1, 1, 0}, 9.0 / 8, 1},
                {{1, 0, 0, 1}, -1.0 / 8, 0},
                {{0, 1, 1, 2}, 1, 1},
                {{0, 1, 1, 1.5f}, 33.0 / 32, 33.0 / 32}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        trial *test = row_of(WEIGHTS(CATMULL_ROM), rows[i].taps, 0.5f);
        expect_red(test, rows[i].free);
        test->stage.state.reduction = RANGE_CLAMP;
        expect_red(test, rows[i].clamped);
    }
}

/* One row overshoots its own texels, but the whole sum lies within all sixteen. */
static void the_range_is_that_of_the_whole_footprint(void **state)
{
    (void)state;
    trial *test = example_2d(VK_FORMAT_R32_SFLOAT, 4, 4);
    state_set_filter(&test->stage.state, VK_FILTER_CUBIC_EXT);
    test->stage.state.reduction = RANGE_CLAMP;
    for (int32_t x = 1; x <= 2; x++)
        example_store(test, (ref_address){.x = x, .y = 1}, float_code(1), 0, 0, 0);
    expect_red(test, 9.0 / 8 * 9 / 16);
}

static void weights_need_their_feature_only_with_a_cubic_filter(void **state)
{
    (void)state;
    VkSamplerCubicWeightsCreateInfoQCOM weights = {VK_STRUCTURE_TYPE_SAMPLER_CUBIC_WEIGHTS_CREATE_INFO_QCOM, NULL,
                                                   WEIGHTS(B_SPLINE)};
    blueprint base = blueprint_of(VK_FORMAT_R8_UNORM), plan;
    base.sampler.pNext = &weights;
    base.cubic_weights.selectableCubicWeights = VK_FALSE;
    assert_ok(blueprint_try(&base).result);
    assert_breaks("selectableCubicWeights-09214", base, plan.sampler.minFilter = VK_FILTER_CUBIC_EXT);
    assert_allows(base, plan.sampler.minFilter = VK_FILTER_CUBIC_EXT, weights.cubicWeights = WEIGHTS(CATMULL_ROM));
    assert_breaks("cubicWeights-parameter", base, weights.cubicWeights = (VkCubicFilterWeightsQCOM)4);
}

static void the_range_clamp_has_its_rules(void **state)
{
    (void)state;
    blueprint base = blueprint_of(VK_FORMAT_D16_UNORM), plan;
    base.has_reduction = true;
    base.reduction.reductionMode = RANGE_CLAMP;
    base.sampler.magFilter = VK_FILTER_CUBIC_EXT;
    assert_int_equal(TRY_CHANGED(base, plan.minmax.filterMinmaxImageComponentMapping = VK_FALSE,
                                 plan.view.components.r = VK_COMPONENT_SWIZZLE_G)
                         .hazards,
                     0);
    assert_ok(blueprint_try(&base).result);
    assert_breaks("reductionMode-09213", base, plan.sampler.magFilter = VK_FILTER_LINEAR);
    assert_breaks("cubicRangeClamp-09212", base, plan.cubic_clamp.cubicRangeClamp = VK_FALSE);
    assert_breaks("pNext-06726", base, plan.vulkan12.samplerFilterMinmax = VK_FALSE);
    assert_breaks("compareEnable-01423", base, plan.sampler.compareEnable = VK_TRUE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_set_weighs_a_lone_texel_as_specified),
        cmocka_unit_test(a_tap_of_no_weight_counts_for_nothing),
        cmocka_unit_test(the_range_clamp_cuts_overshoot_and_nothing_else),
        cmocka_unit_test(the_range_is_that_of_the_whole_footprint),
        cmocka_unit_test(weights_need_their_feature_only_with_a_cubic_filter),
        cmocka_unit_test(the_range_clamp_has_its_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
