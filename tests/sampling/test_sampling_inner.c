/* A chunk whose taps all lie within one level takes a shorter way. Here every sample does, or all but one. */
#include "support/example.h"

#include <math.h>

enum { COUNT = 32, STRAY = 21 };

typedef struct inner_call {
    operation op;
    VkFilter filter;
    int32_t offset[2];
} inner_call;

static const inner_call calls[] = {
    {OP_SAMPLE, VK_FILTER_NEAREST, {3, 2}},        {OP_PACKED, VK_FILTER_NEAREST, {1, -2}},
    {OP_SAMPLE, VK_FILTER_LINEAR, {-2, 3}},        {OP_PACKED, VK_FILTER_LINEAR, {2, 1}},
    {OP_SAMPLE, VK_FILTER_CUBIC_EXT, {0, 0}},      {OP_SAMPLE, VK_FILTER_CUBIC_EXT, {2, -1}},
    {OP_GATHER, VK_FILTER_LINEAR, {0, 0}},         {OP_GATHER, VK_FILTER_LINEAR, {3, 2}},
    {OP_GATHER_OFFSETS, VK_FILTER_LINEAR, {0, 0}}, {OP_FETCH, VK_FILTER_NEAREST, {0, 0}},
};

static void fill_middle(trial *test, const inner_call *kind, const uint32_t size[2])
{
    batch *call = &test->call;
    *call = (batch){kind->op,
                    COUNT,
                    .offset = {kind->offset[0], kind->offset[1]},
                    .gather_offsets = {{2, -3}, {1, -3}, {-2, 0}, {3, 1}},
                    .packed_format = VK_FORMAT_B8G8R8A8_UNORM,
                    .given = {true, true}};
    for (size_t axis = 0; axis < 2; axis++)
        for (size_t i = 0; i < COUNT; i++) {
            call->real[axis][i] = rng_between(&test->random, 0.4f, 0.6f);
            if (kind->op == OP_FETCH)
                call->index[axis][i] = (int32_t)rng_below(&test->random, size[axis]);
        }
}

/* Moves one sample over both edges by half texels, and then far away. Returns false after the last place. */
static bool place_stray(batch *call, size_t axis, uint32_t size, size_t place)
{
    static const float far[] = {NAN, INFINITY, -INFINITY, 0x1p24f, -0x1p24f, 8 - 0x1p24f, 0x1p23f, 65540, -65530};
    enum { NEAR = 20 };
    if (place >= 2 * NEAR + COUNT_OF(far))
        return false;
    const float near = 0.5f * (float)(place % NEAR) - 5 + (place < NEAR ? 0 : (float)size);
    const float texels = place < 2 * NEAR ? near : far[place - 2 * NEAR];
    if (call->op == OP_FETCH)
        call->index[axis][STRAY] = isfinite(texels) ? (int32_t)texels : INT32_MIN;
    else
        call->real[axis][STRAY] = texels / (float)size;
    return true;
}

static void check_strays(trial *test, const inner_call *kind, const uint32_t size[2], variant way)
{
    subject baseline = open_subject(test, BASELINE), made = open_subject(test, way);
    for (size_t axis = 0; axis < 2; axis++) {
        fill_middle(test, kind, size);
        size_t place = 0;
        do {
            results expected, got;
            run_batch(test, &baseline, &test->call, &expected);
            run_batch(test, &made, &test->call, &got);
            assert_same_bits(test, &made, &expected, &got);
        } while (place_stray(&test->call, axis, size[axis], place++));
    }
    subject_close(&made);
    subject_close(&baseline);
}

static void check_texture(VkFormat format, uint32_t width, uint32_t height)
{
    trial *test = example_2d(format, width, height);
    draw_texels(&test->random, &test->stage, false);
    for (size_t n = 0; n < COUNT_OF(calls); n++) {
        state_set_filter(&test->stage.state, calls[n].filter);
        for (int mode = 0; mode <= VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE; mode++) {
            state_set_address_mode(&test->stage.state, (VkSamplerAddressMode)mode);
            variant way;
            for (uint32_t index = 0; variant_at(index, &way); index++)
                if (!way.general && way.owned == (width < 100 && mode % 2))
                    check_strays(test, &calls[n], (const uint32_t[2]){width, height}, way);
        }
    }
}

static void one_stray_sample_keeps_the_general_bits(void **state)
{
    (void)state;
    check_texture(VK_FORMAT_R8G8B8A8_UNORM, 32, 16);
    check_texture(VK_FORMAT_R32_SFLOAT, 19, 23);
    check_texture(VK_FORMAT_R8_UNORM, 32768, 16);
}

static void an_infinite_coordinate_with_an_offset_reads_the_edge(void **state)
{
    (void)state;
    trial *test = example_2d(VK_FORMAT_R8_UNORM, 8, 1);
    state_set_filter(&test->stage.state, VK_FILTER_NEAREST);
    state_set_address_mode(&test->stage.state, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE);
    example_store(test, (ref_address){.x = 7}, 255, 0, 0, 0);
    example_set(test, IN_S, INFINITY);
    test->call.offset[0] = 1;
    expect_exactly(test, 1, 0, 0, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_stray_sample_keeps_the_general_bits),
        cmocka_unit_test(an_infinite_coordinate_with_an_offset_reads_the_edge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
