/* Worked answers for decoding, filters, LOD, gather and depth compare. */
#include "support/example.h"

#include <math.h>

static const VkFormat srgb_formats[] = {VK_FORMAT_R8G8B8A8_SRGB, VK_FORMAT_B8G8R8A8_SRGB,
                                        VK_FORMAT_A8B8G8R8_SRGB_PACK32};

static void srgb_is_decoded_in_colour_and_not_in_alpha(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(srgb_formats); i++) {
        trial *test = example_2d(srgb_formats[i / 2], 2, 2);
        state_set_filter(&test->stage.state, i % 2 ? VK_FILTER_LINEAR : VK_FILTER_NEAREST);
        example_fill(test, 188, 188, 188, 188);
        expect_near(test, 0.502886, 0.502886, 0.502886, 0.737255);
    }
}

static void srgb_is_decoded_before_filtering(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(srgb_formats); i++)
        for (int between = 0; between < 3; between++) {
            /* Halfway between two columns, two rows and two levels. */
            trial *test = example_of(srgb_formats[i], VK_IMAGE_VIEW_TYPE_2D,
                                     (VkExtent3D){between == 1 ? 1 : 2, between == 1 ? 2 : 1, 1}, 2, 1);
            example_store(test, (ref_address){.x = between == 0, .y = between == 1, .level = between == 2}, 255, 255,
                          255, 255);
            example_set(test, IN_LOD, between == 2 ? 0.5f : 0);
            expect_near(test, 0.5, 0.5, 0.5, 0.5);
        }
}

static void packed_formats_start_at_the_highest_bit(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        uint32_t bits, code;
        double color[4];
    } rows[] = {
        {VK_FORMAT_R4G4B4A4_UNORM_PACK16, 16, 0xF840, {1, 8 / 15.0, 4 / 15.0, 0}},
        {VK_FORMAT_B4G4R4A4_UNORM_PACK16, 16, 0xF840, {4 / 15.0, 8 / 15.0, 1, 0}},
        {VK_FORMAT_A4R4G4B4_UNORM_PACK16, 16, 0xF840, {8 / 15.0, 4 / 15.0, 0, 1}},
        {VK_FORMAT_R5G6B5_UNORM_PACK16, 16, 0xF840, {1, 2 / 63.0, 0, 1}},
        {VK_FORMAT_A1B5G5R5_UNORM_PACK16_KHR, 16, 0xF840, {0, 2 / 31.0, 30 / 31.0, 1}},
        {VK_FORMAT_A2R10G10B10_SNORM_PACK32, 32, 0x9FF80001, {1, -1, 1 / 511.0, -1}},
        {VK_FORMAT_B10G11R11_UFLOAT_PACK32, 32, 0x702003E0, {1.5, 2, 0.5, 1}},
        {VK_FORMAT_E5B9G9R9_UFLOAT_PACK32, 32, 0xC00C0401, {1, 2, 3, 1}},
        {VK_FORMAT_X8_D24_UNORM_PACK32, 32, 0xAB400000, {0.25, 0, 0, 1}},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        trial *test = example_2d(rows[i].format, 1, 1);
        write_field(test->stage.memory.data, (ref_field){0, rows[i].bits}, rows[i].code);
        expect_near(test, rows[i].color[0], rows[i].color[1], rows[i].color[2], rows[i].color[3]);
    }
}

static void weights_are_rounded_to_the_precision_of_the_device(void **state)
{
    (void)state;
    /* A fraction of 0.3, to the nearest 16th, 32nd, 64th, 128th and 256th. */
    static const double rounded[] = {5 / 16.0, 10 / 32.0, 19 / 64.0, 38 / 128.0, 77 / 256.0};
    for (uint32_t bits = 4; bits <= 8; bits++) {
        trial *test = example_of(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){2, 1, 1}, 2, 1);
        example_store(test, (ref_address){.x = 1}, 255, 0, 0, 0);
        example_store(test, (ref_address){.level = 1}, 0, 255, 0, 0);
        test->stage.state.sub_texel_bits = bits;
        test->stage.state.mipmap_bits = 12 - bits;
        example_set(test, IN_S, 0.4f);
        example_set(test, IN_LOD, 0.3f);
        double delta = rounded[8 - bits];
        expect_near(test, rounded[bits - 4] * (1 - delta), delta, 0, 0);
    }
}

static void a_tap_of_zero_weight_adds_nothing(void **state)
{
    (void)state;
    static const float poisons[] = {INFINITY, -INFINITY, NAN};
    for (size_t i = 0; i < 3 * 2 * 3; i++) {
        trial *test = example_of(VK_FORMAT_R32G32B32A32_SFLOAT, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){4, 4, 1}, 2, 1);
        uint32_t poison = float_code(poisons[i % 3]);
        example_fill(test, poison, poison, poison, poison);
        example_store(test, (ref_address){.x = 1, .y = 2}, float_code(1), float_code(2), float_code(-3), 0);
        state_set_filter(&test->stage.state, i / 3 % 2 ? VK_FILTER_CUBIC_EXT : VK_FILTER_LINEAR);
        test->stage.state.reduction = (VkSamplerReductionMode)(i / 6);
        /* Each is off by less than half a step. */
        example_at(test, 0.3751f, 0.6249f, 0);
        example_set(test, IN_LOD, 0.001f);
        expect_exactly(test, 1, 2, -3, 0);
    }
}

/* A 64 x 64 image in which level n is all n. */
static trial *numbered_levels(void)
{
    trial *test = example_of(VK_FORMAT_R8_USCALED, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){64, 64, 1}, 7, 1);
    for (int32_t level = 0; level < 7; level++)
        for (int32_t i = 0; i < 4096 >> 2 * level; i++)
            example_store(test, (ref_address){.x = i % (64 >> level), .y = i / (64 >> level), .level = level}, level, 0,
                          0, 0);
    return test;
}

static void set_gradients(trial *test, float ds_dx, float dt_dx, float ds_dy, float dt_dy)
{
    test->call.lod_mode = TMU_LOD_GRAD;
    example_set(test, IN_DDX, ds_dx / 64);
    example_set(test, IN_DDX + 1, dt_dx / 64);
    example_set(test, IN_DDY, ds_dy / 64);
    example_set(test, IN_DDY + 1, dt_dy / 64);
}

static void the_logarithm_is_exact_at_powers_of_two(void **state)
{
    (void)state;
    trial *test = numbered_levels();
    for (int log = -20; log <= 20; log++) {
        double level = fmin(fmax(log, 0), 6);
        set_gradients(test, log % 2 ? -ldexpf(1, log) : 0, 0, 0, log % 2 ? 0 : ldexpf(1, log));
        test->call.op = OP_SAMPLE;
        expect_exactly(test, level, 0, 0, 1);
        test->call.op = OP_QUERY_LOD;
        expect_exactly(test, level, log, 0, 0);
    }
}

static void the_lod_takes_the_euclidean_length_and_the_anisotropy(void **state)
{
    (void)state;
    trial *test = numbered_levels();
    test->call.op = OP_QUERY_LOD;
    set_gradients(test, 3, 4, 1, 0);
    expect_within(test, 0x1p-7, log2(5), log2(5), 0, 0);
    test->stage.state.sampler.anisotropyEnable = VK_TRUE;
    test->stage.state.sampler.maxAnisotropy = 4;
    set_gradients(test, 32, 0, 0, 16);
    expect_exactly(test, 4, 4, 0, 0);
    set_gradients(test, 32, 0, 0, 0);
    expect_exactly(test, 3, 3, 0, 0);
    test->stage.state.sampler.minFilter = VK_FILTER_NEAREST;
    expect_exactly(test, 5, 5, 0, 0);
}

static void anisotropic_probes_lie_along_the_major_axis(void **state)
{
    (void)state;
    /* Three probes, at -1/4, 0 and 1/4 of a derivative that is 4 texels long: texels 9, 10 and 11. */
    for (int axis = 0; axis < 2; axis++) {
        trial *test = example_2d(VK_FORMAT_R8_USCALED, 64, 64);
        for (int32_t i = 0; i < 5; i++)
            example_store(test, (ref_address){.x = axis ? 10 : 8 + i, .y = axis ? 8 + i : 10}, 3u << i, 0, 0, 0);
        test->stage.state.sampler.anisotropyEnable = VK_TRUE;
        test->stage.state.sampler.maxAnisotropy = 16;
        example_at(test, 10.5f / 64, 10.5f / 64, 0);
        set_gradients(test, axis ? 1.5f : 4, 0, 0, axis ? 4 : 1.5f);
        expect_within(test, 24 * 0x1p-20, 2 + 4 + 8, 0, 0, 1);
        test->stage.state.sampler.minFilter = VK_FILTER_NEAREST;
        expect_exactly(test, 12, 0, 0, 1);
    }
}

static void the_nearest_level_ties_downward(void **state)
{
    (void)state;
    static const float rows[][2] = {{0.5f, 0}, {1.5f, 1},     {2.5f, 2},      {2.501f, 3}, {-1, 0},
                                    {40, 6},   {INFINITY, 6}, {-INFINITY, 0}, {NAN, 0}};
    trial *test = numbered_levels();
    test->stage.state.sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        example_set(test, IN_LOD, rows[i][0]);
        expect_exactly(test, rows[i][1], 0, 0, 1);
    }
}

static void the_biases_are_summed_and_then_clamped(void **state)
{
    (void)state;
    trial *test = numbered_levels();
    test->stage.state.max_lod_bias = 2;
    test->stage.state.sampler.mipLodBias = 1.5f;
    example_set(test, IN_LOD, 3);
    expect_exactly(test, 4.5, 0, 0, 1);
    set_gradients(test, 8, 0, 0, 8);
    expect_exactly(test, 5, 0, 0, 1);
    example_set(test, IN_LOD, -3);
    expect_exactly(test, 1.5, 0, 0, 1);
}

/* Rows (1, 2) and (3, 4) in one component. */
static trial *numbered_square(VkFormat format, uint32_t component)
{
    trial *test = example_2d(format, 2, 2);
    for (int32_t i = 0; i < 4; i++)
        write_field(scene_texel(&test->stage, (ref_address){.x = i % 2, .y = i / 2}),
                    test->stage.state.format.fields[component], i + 1);
    test->call.op = OP_GATHER;
    test->call.component = component;
    return test;
}

static const VkFormat gather_formats[] = {VK_FORMAT_R8G8B8A8_UINT, VK_FORMAT_B8G8R8A8_USCALED,
                                          VK_FORMAT_R16G16B16A16_SINT, VK_FORMAT_R32G32B32A32_UINT};

static void gather_goes_round_from_the_lower_left(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 4 * COUNT_OF(gather_formats); i++) {
        trial *test = numbered_square(gather_formats[i / 4], i % 4);
        expect_exactly(test, 3, 4, 2, 1);
        /* The mirror image of the square has its texels in the other order. */
        state_set_address_mode(&test->stage.state, VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT);
        example_at(test, -0.5f, 0.5f, 0);
        expect_exactly(test, 4, 3, 1, 2);
    }
    expect_near(numbered_square(VK_FORMAT_B8G8R8A8_UNORM, 0), 3 / 255.0, 4 / 255.0, 2 / 255.0, 1 / 255.0);
}

static void gather_at_a_texel_centre_has_that_texel_last(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(gather_formats); i++) {
        trial *test = numbered_square(gather_formats[i], 0);
        example_at(test, 0.25f, 0.25f, 0);
        expect_exactly(test, 3, 4, 2, 1);
        example_at(test, 0.75f, 0.75f, 0);
        expect_exactly(test, 2, 1, 3, 4);
        /* Less than half a step short of the centre, the linear filter still gives that texel all the weight. */
        example_at(test, 0.7495f, 0.7495f, 0);
        expect_exactly(test, 2, 1, 3, 4);
    }
}

static trial *shadow_map(VkFormat format, VkCompareOp op, float dref)
{
    trial *test = example_2d(format, 2, 2);
    test->stage.state.sampler.compareEnable = VK_TRUE;
    test->stage.state.sampler.compareOp = op;
    example_set(test, IN_DREF, dref);
    return test;
}

static void the_reference_is_clamped_for_unorm_depth_alone(void **state)
{
    (void)state;
    static const VkFormat formats[] = {VK_FORMAT_D16_UNORM,         VK_FORMAT_X8_D24_UNORM_PACK32,
                                       VK_FORMAT_D16_UNORM_S8_UINT, VK_FORMAT_D24_UNORM_S8_UINT,
                                       VK_FORMAT_D32_SFLOAT,        VK_FORMAT_D32_SFLOAT_S8_UINT};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        trial *test = shadow_map(formats[i], VK_COMPARE_OP_GREATER_OR_EQUAL, -0.5f);
        bool unorm = test->stage.state.format.numeric == TMU_NUMERIC_UNORM;
        expect_exactly(test, unorm, 0, 0, 1);
        test = shadow_map(formats[i], VK_COMPARE_OP_LESS_OR_EQUAL, 1.5f);
        example_fill(test, unorm ? UINT32_MAX : float_code(1), 0, 0, 0);
        expect_exactly(test, unorm, 0, 0, 1);
    }
}

static void each_texel_is_compared_before_filtering(void **state)
{
    (void)state;
    /* Against 0.5: one texel is less, one equal and two greater. */
    static const float depths[] = {0.25f, 0.5f, 0.75f, 1};
    static const double passed[] = {0, 0.5, 0.25, 0.75, 0.25, 0.75, 0.5, 1};
    for (VkCompareOp op = VK_COMPARE_OP_NEVER; op <= VK_COMPARE_OP_ALWAYS; op++) {
        trial *test = shadow_map(VK_FORMAT_D32_SFLOAT, op, 0.5f);
        for (int32_t i = 0; i < 4; i++)
            example_store(test, (ref_address){.x = i % 2, .y = i / 2}, float_code(depths[i]), 0, 0, 0);
        expect_exactly(test, passed[op], 0, 0, 1);
        example_at(test, 2, 2, 0);
        example_set(test, IN_DREF, 2);
        example_set(test, IN_Q, 4);
        expect_exactly(test, passed[op], 0, 0, 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(srgb_is_decoded_in_colour_and_not_in_alpha),
        cmocka_unit_test(srgb_is_decoded_before_filtering),
        cmocka_unit_test(packed_formats_start_at_the_highest_bit),
        cmocka_unit_test(weights_are_rounded_to_the_precision_of_the_device),
        cmocka_unit_test(a_tap_of_zero_weight_adds_nothing),
        cmocka_unit_test(the_logarithm_is_exact_at_powers_of_two),
        cmocka_unit_test(the_lod_takes_the_euclidean_length_and_the_anisotropy),
        cmocka_unit_test(anisotropic_probes_lie_along_the_major_axis),
        cmocka_unit_test(the_nearest_level_ties_downward),
        cmocka_unit_test(the_biases_are_summed_and_then_clamped),
        cmocka_unit_test(gather_goes_round_from_the_lower_left),
        cmocka_unit_test(gather_at_a_texel_centre_has_that_texel_last),
        cmocka_unit_test(the_reference_is_clamped_for_unorm_depth_alone),
        cmocka_unit_test(each_texel_is_compared_before_filtering),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
