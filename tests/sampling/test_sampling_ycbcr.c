/* Y'CbCr: worked answers, the defaults, views of a plane, and the taps of tmu_explain. The trials of the other suites
 * have conversions too. */
#include "support/example.h"
#include "support/frame.h"

#include <math.h>

#define NV12 VK_FORMAT_G8_B8R8_2PLANE_420_UNORM
#define MODEL(name) VK_SAMPLER_YCBCR_MODEL_CONVERSION_##name

enum { CR, LUMA, CB };

static trial *frame_example(VkFormat format, uint32_t width, uint32_t height)
{
    trial *test = example_2d(format, width, height);
    state_convert(&test->stage.state);
    return test;
}

static void fill_frame(const trial *test, uint32_t luma, uint32_t cb, uint32_t cr)
{
    const VkExtent3D extent = test->stage.state.image.extent;
    const uint32_t codes[4] = {cr, luma, cb, UINT32_MAX};
    for (uint32_t i = 0; i < 4 * extent.width * extent.height; i++) {
        const ref_address at = {.x = (int32_t)(i / 4 % extent.width), .y = (int32_t)(i / 4 / extent.width)};
        frame_write(&test->stage, at, (int)(i % 4), codes[i % 4]);
    }
}

static void black_and_white_are_exact_in_every_format(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 4 * REF_YCBCR_FORMATS; i++) {
        trial *test = frame_example(ref_ycbcr_format_at(i / 4), 4, 4);
        const uint32_t step = 1u << (test->stage.state.format.fields[LUMA].bits - 8);
        const bool narrow = i % 2;
        test->stage.state.conversion.ycbcrRange = (VkSamplerYcbcrRange)narrow;
        test->stage.state.conversion.forceExplicitReconstruction = i / 2 % 2;
        example_at(test, 0.41f, 0.57f, 0);
        fill_frame(test, narrow ? 16 * step : 0, 128 * step, 128 * step);
        expect_exactly(test, 0, 0, 0, 1);
        fill_frame(test, narrow ? 235 * step : 256 * step - 1, 128 * step, 128 * step);
        expect_exactly(test, 1, 1, 1, 1);
    }
}

/* The 10-bit codes of full red, green and blue under each recommendation. Rounding them costs up to 0.002. */
static void each_model_gives_its_primaries(void **state)
{
    (void)state;
    static const uint32_t codes[3][3][3] = {{{250, 409, 960}, {691, 167, 105}, {127, 960, 471}},
                                            {{326, 361, 960}, {578, 215, 137}, {164, 960, 439}},
                                            {{294, 387, 960}, {658, 189, 100}, {116, 960, 476}}};
    for (uint32_t i = 0; i < 9; i++) {
        trial *test = frame_example(VK_FORMAT_G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16, 2, 2);
        const uint32_t *code = codes[i / 3][i % 3];
        test->stage.state.conversion.ycbcrModel = MODEL(YCBCR_709) + i / 3;
        fill_frame(test, code[0], code[1], code[2]);
        expect_within(test, 0.002, i % 3 == 0, i % 3 == 1, i % 3 == 2, 1);
    }
}

static void the_identity_models_and_the_swizzle_keep_components_apart(void **state)
{
    (void)state;
    trial *test = frame_example(NV12, 2, 2);
    VkSamplerYcbcrConversionCreateInfo *conversion = &test->stage.state.conversion;
    fill_frame(test, 255, 16, 184);
    conversion->ycbcrModel = MODEL(YCBCR_IDENTITY);
    expect_near(test, 0.25, 239.0 / 219, -0.5, 1);
    conversion->ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_FULL;
    expect_near(test, 56.0 / 255, 1, -112.0 / 255, 1);
    conversion->ycbcrModel = MODEL(RGB_IDENTITY);
    conversion->components =
        (VkComponentMapping){VK_COMPONENT_SWIZZLE_B, 0, VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_ZERO};
    expect_near(test, 16.0 / 255, 1, 184.0 / 255, 0);
}

/* A row of six texels, whose three samples of Cr are 0, 64 and 192. */
static void chroma_follows_its_location_filter_and_reconstruction(void **state)
{
    (void)state;
    static const struct {
        VkChromaLocation location;
        VkFilter filter;
        float u, implicit, forced;
    } cases[] = {
        {VK_CHROMA_LOCATION_COSITED_EVEN, VK_FILTER_LINEAR, 2.5f, 64, 64},
        {VK_CHROMA_LOCATION_COSITED_EVEN, VK_FILTER_LINEAR, 3.5f, 128, 128},
        {VK_CHROMA_LOCATION_COSITED_EVEN, VK_FILTER_LINEAR, 5.5f, 192, 192},
        {VK_CHROMA_LOCATION_MIDPOINT, VK_FILTER_LINEAR, 2.5f, 48, 48},
        {VK_CHROMA_LOCATION_MIDPOINT, VK_FILTER_LINEAR, 3.0f, 64, 72},
        {VK_CHROMA_LOCATION_MIDPOINT, VK_FILTER_NEAREST, 1.75f, 0, 16},
        {VK_CHROMA_LOCATION_COSITED_EVEN, VK_FILTER_NEAREST, 1.5f, 0, 0},
        {VK_CHROMA_LOCATION_COSITED_EVEN, VK_FILTER_NEAREST, 1.75f, 64, 16},
    };
    static const VkFormat formats[] = {NV12, VK_FORMAT_G8_B8_R8_3PLANE_422_UNORM, VK_FORMAT_B8G8R8G8_422_UNORM};
    for (size_t i = 0; i < COUNT_OF(cases) * COUNT_OF(formats); i++) {
        const size_t n = i / COUNT_OF(formats);
        trial *test = frame_example(formats[i % COUNT_OF(formats)], 6, 2);
        VkSamplerYcbcrConversionCreateInfo *conversion = &test->stage.state.conversion;
        frame_write(&test->stage, (ref_address){.x = 2}, CR, 64);
        frame_write(&test->stage, (ref_address){.x = 4}, CR, 192);
        conversion->ycbcrModel = MODEL(RGB_IDENTITY);
        conversion->xChromaOffset = cases[n].location;
        conversion->chromaFilter = cases[n].filter;
        example_at(test, cases[n].u / 6, 0, 0);
        expect_near(test, cases[n].implicit / 255, 0, 0, 1);
        conversion->forceExplicitReconstruction = VK_TRUE;
        expect_near(test, cases[n].forced / 255, 0, 0, 1);
    }
}

static void check_null_sampler(trial *test)
{
    ref_state *state = &test->stage.state;
    if (!state->format.needs_conversion)
        return;
    state_convert(state);
    state_set_filter(state, VK_FILTER_LINEAR);
    results expected, got;
    subject made = open_and_run(test, variant_for(test), &expected);
    tmu_texture_destroy(made.texture);
    assert_ok(tmu_texture_create(made.image, ref_is_array(state) ? &state->view : NULL, NULL, &made.texture));
    run_batch(test, &made, &test->call, &got);
    assert_same_bits(test, &made, &expected, &got);
    subject_close(&made);
}

static void no_sampler_means_bt709_narrow_and_cosited_in_x(void **state)
{
    (void)state;
    run_trials(1000, OP_SAMPLE, INPUT_SANE, check_null_sampler);
}

static void assert_plane_fetches(const scene *stage, const tmu_image *image, uint32_t plane, tmu_plane_info info)
{
    VkImageViewCreateInfo view = stage->state.view;
    view.format = info.format;
    view.subresourceRange = (VkImageSubresourceRange){VK_IMAGE_ASPECT_PLANE_0_BIT << plane, 0, 1, 1, 1};
    tmu_texture *texture;
    assert_ok(tmu_texture_create(image, &view, NULL, &texture));
    const int32_t x = 6 / (int32_t)info.width_divisor - 1, y = 4 / (int32_t)info.height_divisor - 1, beyond = x + 1;
    float got[2];
    double color[4];
    frame_read(stage, (ref_address){.x = 5, .y = 3, .layer = 1}, color);
    assert_ok(tmu_fetch(texture, &(tmu_indices){.x = &x, .y = &y}, 1, &(tmu_planes){.r = &got[0], .g = &got[1]}));
    assert_float_equal(got[0], color[plane == 0 ? LUMA : plane == 1 ? CB : CR], 0x1p-23);
    assert_float_equal(got[1], (plane == 1 && stage->state.format.planes == 2 ? color[CR] : 0), 0x1p-23);
    assert_ok(tmu_fetch(texture, &(tmu_indices){.x = &beyond}, 1, &(tmu_planes){.r = &got[0]}));
    assert_true(got[0] == 0);
    tmu_texture_destroy(texture);
}

static void a_view_of_one_plane_is_an_ordinary_texture(void **unused)
{
    (void)unused;
    rng random = {1};
    for (uint32_t i = 0; i < 2 * REF_YCBCR_FORMATS; i++) {
        ref_state state =
            state_of(ref_ycbcr_format_at(i / 2), VK_IMAGE_VIEW_TYPE_2D_ARRAY, (VkExtent3D){6, 4, 1}, 1, 2);
        state_convert(&state);
        state.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
        scene stage = scene_create(&state, &random, FENCE_AFTER);
        draw_texels(&random, &stage, true);
        subject made;
        assert_ok(subject_open(&made, &stage, (variant){TMU_BACKEND_AUTO, false, i % 2}, NULL));
        tmu_plane_info planes[3];
        assert_int_equal(tmu_format_get_planes(state.image.format, planes),
                         state.format.planes ? state.format.planes : 1);
        for (uint32_t plane = 0; plane < state.format.planes; plane++)
            assert_plane_fetches(&stage, made.image, plane, planes[plane]);
        subject_close(&made);
        scene_destroy(&stage);
    }
}

static void only_sampling_without_offsets_is_allowed(void **state)
{
    (void)state;
    subject made = open_subject(frame_example(NV12, 2, 2), BASELINE);
    const float at = 0.5f;
    const VkOffset2D offsets[4] = {{0}};
    float result = 7;
    tmu_coords coords = {.s = &at, .t = &at};
    const tmu_planes planes = {.r = &result};
    assert_refused(tmu_gather(made.texture, &coords, 0, 1, &planes), "12206");
    assert_refused(tmu_gather_offsets(made.texture, &coords, 0, offsets, 1, &planes), "12206");
    assert_refused(tmu_fetch(made.texture, &(tmu_indices){0}, 1, &planes), "view of one plane");
    assert_refused(tmu_query_lod(made.texture, &coords, 1, &result, NULL), "12206");
    coords.offset[1] = 1;
    assert_refused(tmu_sample(made.texture, &coords, 1, &planes), "10718");
    assert_true(result == 7);
    subject_close(&made);
}

static bool tap_is_in_the_frame(const scene *stage, const tmu_tap *tap)
{
    const ref_format *format = &stage->state.format;
    const bool chroma = tap->kind == TMU_TAP_CHROMA;
    const int32_t layer = (int32_t)(tap->layer + stage->state.view.subresourceRange.baseArrayLayer);
    double color[4];
    frame_read(stage, (ref_address){tap->x << chroma, tap->y << (chroma && format->halved[1]), 0, layer, 0, 0}, color);
    bool same = format->halved[0] == (chroma || tap->kind == TMU_TAP_LUMA);
    for (int c = 0; c < 4; c++) {
        const bool has = !format->halved[0] || chroma == (c == CR || c == CB);
        same = same && fabs(tap->value.float32[c] - (has ? color[c] : 0)) <= 0x1p-23;
    }
    return same;
}

static const char *fault_in_story(const trial *test, const tmu_explanation *story, const results *colors, size_t sample)
{
    const ref_state *state = &test->stage.state;
    double color[4] = {0}, weights = 0;
    for (const tmu_tap *tap = story->taps; tap < story->taps + story->tap_count; tap++) {
        if (tap->weight == 0 || (state->format.needs_conversion && !tap_is_in_the_frame(&test->stage, tap)))
            return "a tap has no weight, or is not the sample that it names";
        weights += tap->weight;
        for (int c = 0; c < 4; c++)
            color[c] += (double)tap->weight * tap->value.float32[c];
    }
    if (fabs(weights - (1 + state->format.halved[0])) > 0x1p-19)
        return "the weights of luma, or those of chroma, do not sum to 1";
    ref_ycbcr_convert(state, color);
    for (int c = 0; c < 4; c++)
        if (!test->call.skipped[c] &&
            !(fabs(color[c] - ref_number(&state->format, colors->planes[c][sample])) <= NORMALIZED_ACCURACY))
            return "the taps do not make the sample";
    return NULL;
}

static void check_explanations(trial *test)
{
    if (!test->stage.state.converts)
        return;
    results colors, unused;
    subject made = open_and_run(test, variant_for(test), &colors);
    for (size_t sample = 0; sample < test->call.count; sample += 12) {
        tmu_explanation story;
        const batch_arrays arrays = batch_arrays_at(&test->call, sample, &unused);
        const tmu_coords coords = batch_coords(&test->call, &arrays);
        assert_trial_ok(test, &made, tmu_explain(made.texture, &coords, &story));
        const char *fault = fault_in_story(test, &story, &colors, sample);
        if (fault)
            fail_trial(test, &made, sample, fault);
    }
    subject_close(&made);
}

static void the_taps_and_weights_make_the_sample(void **state)
{
    (void)state;
    run_trials(5000, OP_SAMPLE, INPUT_SANE, check_explanations);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(black_and_white_are_exact_in_every_format),
        cmocka_unit_test(each_model_gives_its_primaries),
        cmocka_unit_test(the_identity_models_and_the_swizzle_keep_components_apart),
        cmocka_unit_test(chroma_follows_its_location_filter_and_reconstruction),
        cmocka_unit_test(no_sampler_means_bt709_narrow_and_cosited_in_x),
        cmocka_unit_test(a_view_of_one_plane_is_an_ordinary_texture),
        cmocka_unit_test(only_sampling_without_offsets_is_allowed),
        cmocka_unit_test(the_taps_and_weights_make_the_sample),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
