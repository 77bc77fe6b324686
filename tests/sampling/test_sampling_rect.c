/* tmu_sample_rect: each pixel is tmu_sample_packed's at the projection's coordinates and gradients. */
#include "support/example.h"
#include "support/frame.h"
#include "support/rect.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TRIALS = 2500, ENOUGH_TRIALS = 20, UNTOUCHED = 0xCD, REACH = 1 << 22 };

static VkResult sample_by_formula(const rect_trial *test, const tmu_texture *texture, uint8_t *pixels)
{
    const VkRect2D area = test->area;
    const size_t count = (size_t)area.extent.width * area.extent.height;
    tmu_projection m = test->projection;
    m.q[2] = m.q[0] == 0 && m.q[1] == 0 && m.q[2] == 0 ? 1 : m.q[2];
    float *memory = malloc(6 * count * sizeof *memory), *in[6];
    assert_non_null(memory);
    for (size_t n = 0; n < 6; n++)
        in[n] = memory + n * count;
    for (size_t i = 0; i < count; i++) {
        const float x = (float)(area.offset.x + (int32_t)(i % area.extent.width)) + 0.5f;
        const float y = (float)(area.offset.y + (int32_t)(i / area.extent.width)) + 0.5f;
        const float w = 1 / (m.q[0] * x + (m.q[1] * y + m.q[2]));
        for (size_t axis = 0; axis < 2; axis++) {
            const float *row = axis ? m.t : m.s;
            in[axis][i] = (row[0] * x + (row[1] * y + row[2])) * w;
            in[2 + axis][i] = (row[0] - in[axis][i] * m.q[0]) * w;
            in[4 + axis][i] = (row[1] - in[axis][i] * m.q[1]) * w;
        }
    }
    const tmu_coords coords = {in[0], in[1], .lod_mode = TMU_LOD_GRAD, .ddx = {in[2], in[3]}, .ddy = {in[4], in[5]}};
    const VkResult result = tmu_sample_packed(texture, &coords, count, test->format, pixels);
    pixels_settle(pixels, count, test->format);
    free(memory);
    return result;
}

/* Rows with a gap after each but the last, against an unreadable page. */
typedef struct canvas {
    fence memory;
    size_t row_bytes, pitch;
} canvas;

/* Draws a part of the area, counted from its corner, in up to 2^`cuts` calls. */
static VkResult draw_part(rect_trial *test, const subject *made, const canvas *to, VkRect2D part, int cuts)
{
    VkRect2D parts[8] = {part};
    size_t count = 1;
    for (; cuts > 0; cuts--, count *= 2)
        for (size_t i = 0; i < count; i++) {
            VkRect2D *first = &parts[i], *second = &parts[count + i];
            const bool across = rng_one_in(&test->random, 2);
            *second = *first;
            uint32_t *kept = across ? &first->extent.width : &first->extent.height;
            *kept = rng_below(&test->random, *kept + 1);
            *(across ? &second->offset.x : &second->offset.y) += (int32_t)*kept;
            *(across ? &second->extent.width : &second->extent.height) -= *kept;
        }
    VkResult result = VK_SUCCESS;
    /* From the last to the first, so that a store beyond a part's right or lower edge is not painted over. */
    while (count-- > 0 && result == VK_SUCCESS) {
        VkRect2D area = parts[count];
        uint8_t *pixels = to->memory.data;
        if (area.extent.width && area.extent.height)
            pixels += (size_t)area.offset.y * to->pitch + (size_t)area.offset.x * packed_size(test->format);
        area.offset = (VkOffset2D){area.offset.x + test->area.offset.x, area.offset.y + test->area.offset.y};
        const bool tight = area.extent.width * packed_size(test->format) == to->pitch && test->seed % 2;
        result = tmu_sample_rect(made->texture, &test->projection, area, test->format, pixels, tight ? 0 : to->pitch);
    }
    return result;
}

static void fail_rect(const rect_trial *test, const subject *made, const char *why)
{
    printf("subject: %s, %s kernel, %s\n", tmu_backend_name(made->way.backend), made->way.general ? "general" : "usual",
           made->way.owned ? "owned" : "wrapped");
    rect_print(test);
    fflush(stdout);
    fail_msg("%s", why);
}

/* `expected` is tight, or NULL if nothing may be written. */
static void assert_canvas(const rect_trial *test, const subject *made, const canvas *got, const uint8_t *expected)
{
    const size_t size = packed_size(test->format);
    for (size_t y = 0; y < test->area.extent.height; y++) {
        uint8_t *row = got->memory.data + y * got->pitch;
        pixels_settle(row, test->area.extent.width, test->format);
        const size_t end = y + 1 < test->area.extent.height ? got->pitch : got->row_bytes;
        const size_t drawn = expected ? got->row_bytes : 0;
        size_t i = expected && memcmp(row, expected + y * drawn, drawn) == 0 ? drawn : 0;
        for (; i < end; i++) {
            const uint8_t wanted = i < drawn ? expected[y * drawn + i] : UNTOUCHED;
            if (row[i] == wanted)
                continue;
            printf("pixel (%zu, %zu) of the area has %02x in byte %zu, not %02x; the pitch is %zu\n", i / size, y,
                   row[i], i % size, wanted, got->pitch);
            fail_rect(test, made, i < drawn ? "the bits differ" : "a store went outside the area");
        }
    }
}

static void check_variant(rect_trial *test, variant way, VkResult verdict, const uint8_t *expected)
{
    rng *random = &test->random;
    subject made;
    assert_ok(subject_open(&made, &test->stage, way, NULL));
    canvas to = {.row_bytes = test->area.extent.width * packed_size(test->format)};
    to.pitch = to.row_bytes + (rng_one_in(random, 2) ? 0 : rng_below(random, 70));
    to.memory = fence_allocate((test->area.extent.height - 1) * to.pitch + to.row_bytes,
                               rng_one_in(random, 3) ? FENCE_BEFORE : FENCE_AFTER);
    memset(to.memory.data, UNTOUCHED, to.memory.size);
    const int cuts = rng_one_in(random, 3) ? rng_from_to(random, 1, 3) : 0;
    if (draw_part(test, &made, &to, (VkRect2D){.extent = test->area.extent}, cuts) != verdict)
        fail_rect(test, &made, verdict ? "tmu_sample_packed refuses this" : tmu_last_error());
    assert_canvas(test, &made, &to, verdict ? NULL : expected);
    fence_free(&to.memory);
    subject_close(&made);
}

static void any_split_of_any_rectangle_gives_the_formula(void **state)
{
    (void)state;
    static rect_trial test;
    size_t reached[WARPS][3] = {{0}}, refused = 0;
    const seed_range seeds = trial_seeds(TRIALS);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        rect_draw(&test, seed);
        subject baseline;
        uint8_t *expected = calloc(1, rect_size(&test));
        assert_ok(subject_open(&baseline, &test.stage, BASELINE, NULL));
        const VkResult verdict = sample_by_formula(&test, baseline.texture, expected);
        subject_close(&baseline);
        variant way;
        for (uint32_t index = 0; variant_at(index, &way); index++)
            if (!way.general || seed % 16 == 0)
                check_variant(&test, way, verdict, expected);
        const VkFilter filter = test.stage.state.sampler.magFilter;
        reached[test.kind][filter == VK_FILTER_CUBIC_EXT ? 2 : filter] += verdict == VK_SUCCESS;
        refused += verdict != VK_SUCCESS;
        free(expected);
        rect_destroy(&test);
    }
    for (int i = 0; i < WARPS * 3 && !seeds_are_chosen(TRIALS); i++)
        assert_true(reached[i / 3][i % 3] >= ENOUGH_TRIALS && refused >= ENOUGH_TRIALS);
}

typedef struct scaling {
    VkExtent3D picture;
    VkExtent2D area;
    float steps[2]; /* texels a pixel */
} scaling;

static void check_scaling(const scaling *shape, const ref_state *picture, uint64_t seed)
{
    const float along_s = shape->steps[0] / (float)shape->picture.width;
    const float along_t = shape->steps[1] / (float)shape->picture.height;
    rect_trial test = {.seed = seed,
                       .random = {seed},
                       .stage = scene_create(picture, NULL, FENCE_AFTER),
                       .projection = {.s = {along_s, 0, along_s < 0}, .t = {0, along_t, along_t < 0}},
                       .area = {.extent = shape->area},
                       .format = VK_FORMAT_B8G8R8A8_UNORM};
    draw_texels(&test.random, &test.stage, false);
    subject baseline;
    uint8_t *expected = calloc(1, rect_size(&test));
    assert_ok(subject_open(&baseline, &test.stage, BASELINE, NULL));
    assert_ok(sample_by_formula(&test, baseline.texture, expected));
    subject_close(&baseline);
    variant way;
    for (uint32_t index = 0; variant_at(index, &way); index++)
        if (!way.general && way.owned == seed % 2)
            check_variant(&test, way, VK_SUCCESS, expected);
    free(expected);
    rect_destroy(&test);
}

/* Random areas are seldom wider than a strip of 1024 columns, or taller than the 128 rows that are placed at once. */
static void large_scaled_rectangles_give_the_formula(void **state)
{
    (void)state;
    static const scaling shapes[] = {
        {{900, 6, 1}, {2101, 7}, {0.5f, 0.5f}},       {{700, 6, 1}, {1027, 9}, {-0.7f, -0.4f}},
        {{32768, 4, 1}, {1040, 4}, {31.5f, 1}},       {{18, 100, 1}, {19, 300}, {0.5f, 0.4f}},
        {{18, 100, 1}, {19, 300}, {0.6f, -0.375f}},   {{18, 300, 1}, {17, 260}, {-1, -1.2f}},
        {{4, 32768, 1}, {5, 270}, {0.75f, -122.25f}},
    };
    static const VkFormat formats[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8_UNORM, VK_FORMAT_B8G8R8_UNORM,
                                       VK_FORMAT_R8G8_UNORM, VK_FORMAT_R8G8B8A8_SRGB};
    static const VkFilter filters[] = {VK_FILTER_LINEAR, VK_FILTER_NEAREST, VK_FILTER_CUBIC_EXT};
    enum { MODES = VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE + 1 };
    uint64_t seed = 0;
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        for (size_t n = 0; n < COUNT_OF(filters) * MODES; n++) {
            const VkFormat format = formats[(i + n) % COUNT_OF(formats)];
            ref_state picture = state_of(format, VK_IMAGE_VIEW_TYPE_2D, shapes[i].picture, 1, 1);
            state_set_filter(&picture, filters[n / MODES]);
            state_set_address_mode(&picture, (VkSamplerAddressMode)(n % MODES));
            check_scaling(&shapes[i], &picture, seed++);
        }
        ref_state frame = state_of(VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, VK_IMAGE_VIEW_TYPE_2D, shapes[i].picture, 1, 1);
        state_convert(&frame);
        check_scaling(&shapes[i], &frame, 2 * i);
    }
}

static subject open_ramp(void)
{
    trial *test = example_2d(VK_FORMAT_R8G8B8A8_UNORM, 2, 1);
    state_set_address_mode(&test->stage.state, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE);
    example_store(test, (ref_address){.x = 1}, 200, 100, 40, 255);
    return open_subject(test, (variant){TMU_BACKEND_AUTO, false, true});
}

static void two_texels_stretch_over_four_pixels(void **state)
{
    (void)state;
    static const uint8_t expected[4][4] = {{0, 0, 0, 0}, {50, 25, 10, 64}, {150, 75, 30, 191}, {200, 100, 40, 255}};
    uint8_t got[4][4];
    subject made = open_ramp();
    const tmu_projection stretch = {.s = {0.25f, 0, 0.75f}};
    assert_ok(tmu_sample_rect(made.texture, &stretch, (VkRect2D){{-3, 7}, {4, 1}}, VK_FORMAT_R8G8B8A8_UNORM, got, 0));
    assert_memory_equal(got, expected, sizeof got);
    subject_close(&made);
}

static void a_bad_area_pitch_or_format_is_refused_with_nothing_written(void **state)
{
    (void)state;
    static const struct {
        VkRect2D area;
        size_t pitch;
        const char *words; /* NULL where the area is empty */
    } cases[] = {
        {{{0, 0}, {2, 2}}, 7, "row_pitch"},
        {{{0, 0}, {2, 1}}, 7, "row_pitch"},
        {{{0, 0}, {2, 3}}, SIZE_MAX / 2 + 1, "row_pitch"},
        {{{-REACH - 1, 0}, {2, 2}}, 0, "area"},
        {{{0, -REACH - 1}, {2, 2}}, 0, "area"},
        {{{REACH - 1, 0}, {2, 2}}, 0, "area"},
        {{{0, REACH - 1}, {2, 2}}, 0, "area"},
        {{{INT32_MAX, INT32_MIN}, {2, 2}}, 0, "area"},
        {{{1, 0}, {UINT32_MAX, 1}}, 0, "area"},
        {{{0, 1}, {1, UINT32_MAX}}, 0, "area"},
        {{{0, 0}, {0, 2}}, 0, NULL},
        {{{0, 0}, {2, 0}}, 0, NULL},
    };
    const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    const tmu_projection projection = {.s = {1}, .t = {0, 1}};
    const VkRect2D area = {.extent = {2, 2}};
    fence none = fence_allocate(1, FENCE_AFTER);
    void *unwritable = none.mapping;
    subject made = open_ramp();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const VkResult result =
            tmu_sample_rect(made.texture, &projection, cases[i].area, format, unwritable, cases[i].pitch);
        if (cases[i].words)
            assert_refused(result, cases[i].words);
        else
            assert_ok(result);
    }
    assert_refused(tmu_sample_rect(NULL, &projection, area, format, unwritable, 0), "texture is NULL");
    assert_refused(tmu_sample_rect(made.texture, NULL, area, format, unwritable, 0), "projection is NULL");
    assert_refused(tmu_sample_rect(made.texture, &projection, area, format, NULL, 0), "pixels is NULL");
    assert_refused(tmu_sample_rect(made.texture, &projection, area, VK_FORMAT_B5G6R5_UNORM_PACK16, unwritable, 0),
                   "format is B5G6R5");
    subject_close(&made);

    made = open_subject(example_2d(VK_FORMAT_R8G8B8A8_UINT, 2, 2), BASELINE);
    assert_refused(tmu_sample_rect(made.texture, &projection, area, format, unwritable, 0), "integer");
    subject_close(&made);
    trial *shadow = example_2d(VK_FORMAT_D16_UNORM, 2, 2);
    shadow->stage.state.sampler.compareEnable = VK_TRUE;
    made = open_subject(shadow, BASELINE);
    assert_refused(tmu_sample_rect(made.texture, &projection, area, format, unwritable, 0), "compareEnable");
    subject_close(&made);
    fence_free(&none);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_split_of_any_rectangle_gives_the_formula),
        cmocka_unit_test(large_scaled_rectangles_give_the_formula),
        cmocka_unit_test(two_texels_stretch_over_four_pixels),
        cmocka_unit_test(a_bad_area_pitch_or_format_is_refused_with_nothing_written),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
