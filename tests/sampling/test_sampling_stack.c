/* Where the kernels are inlined, a short call on an everyday texture needs under 1 KiB of stack, and no call 128. */
#include "../../simd/compiler.h"
#include "support/campaign.h"
#include "support/rect.h"

#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

enum { TRIALS = 2000, STACK_BYTES = 256 * 1024, LIMIT = 1024, FIBER_BYTES = 128 * 1024, PAINT = 0xA5 };

static _Alignas(64) uint8_t stack[STACK_BYTES];
static const tmu_texture *texture;
static const batch *input;

/* The compiler cannot drop calls into the library, so their results can be. */
static void make_calls(void)
{
    static tmu_vec4 colors[4];
    const route way = everyday_route(input);
    const float(*in)[MAX_BATCH] = input->real;
    for (size_t i = 0; i < input->count; i += way == BY_QUAD ? 4 : 1) {
        const float s = in[IN_S][i], t = in[IN_T][i];
        if (way == BY_2D)
            (void)tmu_sample_2d(texture, s, t, in[IN_LOD][i]);
        else if (way == BY_2D_GRAD)
            (void)tmu_sample_2d_grad(texture, s, t, in[IN_DDX][i], in[IN_DDX + 1][i], in[IN_DDY][i], in[IN_DDY + 1][i]);
        else if (way == BY_3D)
            (void)tmu_sample_3d(texture, s, t, in[input->given[IN_R] ? IN_R : IN_LAYER][i], in[IN_LOD][i]);
        else if (way == BY_SHADOW)
            (void)tmu_sample_shadow(texture, s, t, in[IN_DREF][i]);
        else
            (void)tmu_sample_quad(texture, &in[IN_S][i], &in[IN_T][i], colors);
    }
}

/* Runs the calls on a painted stack of their own. The count includes the frame of `calls`. */
static size_t stack_used(void (*calls)(void))
{
    static ucontext_t outer, inner;
    calls(); /* so that the dynamic linker has done its work */
    memset(stack, PAINT, sizeof stack);
    assert_int_equal(getcontext(&inner), 0);
    inner.uc_stack = (stack_t){.ss_sp = stack, .ss_size = sizeof stack};
    inner.uc_link = &outer;
    makecontext(&inner, calls, 0);
    assert_int_equal(swapcontext(&outer, &inner), 0);
    size_t clean = 0;
    while (clean < sizeof stack && stack[clean] == PAINT)
        clean++;
    return sizeof stack - clean;
}

static size_t most_used;

static void check_stack(trial *test)
{
    const ref_state *state = &test->stage.state;
    const bool blocks = everyday_format_of(state) == EVERYDAY_BLOCKS;
    const bool red_moved =
        state->view.components.r != VK_COMPONENT_SWIZZLE_IDENTITY && state->view.components.r != VK_COMPONENT_SWIZZLE_R;
    const bool unlike_depth = state->view.subresourceRange.aspectMask == VK_IMAGE_ASPECT_COLOR_BIT &&
                              state->view.format != VK_FORMAT_R16_UNORM && state->view.format != VK_FORMAT_R32_SFLOAT;
    variant way = variant_for(test);
    way.general = false;
    way.owned = way.owned || blocks;
    /* These take the general way. */
    if (way.backend == TMU_BACKEND_PLAIN ||
        (blocks && (state->image.format != state->view.format || state->decode_mode)) ||
        (state->sampler.compareEnable && (red_moved || unlike_depth)))
        return;
    subject made = open_subject(test, way);
    texture = made.texture;
    input = &test->call;
    const size_t used = stack_used(make_calls);
    most_used = used > most_used ? used : most_used;
    if (used == 0 || used >= LIMIT) {
        print_message("%zu bytes of stack\n", used);
        test->call.route = everyday_route(input);
        fail_trial(test, &made, 0, "the short call needs too much stack");
    }
    subject_close(&made);
}

static void require_inlined_kernels(void)
{
#ifdef TMU_SMALL_CODE
    print_message("skipped: this build does not inline the kernels\n");
    skip();
#endif
}

static void short_calls_need_under_a_kibibyte(void **state)
{
    (void)state;
    require_inlined_kernels();
    if (tmu_device_backend(NULL) == TMU_BACKEND_PLAIN) {
        print_message("skipped: plain C has no kernels for short calls\n");
        skip();
    }
    run_trials(TRIALS, OP_EVERYDAY, INPUT_SANE, check_stack);
    run_trials(TRIALS / 4, OP_EVERYDAY, INPUT_ODD, check_stack);
    print_message("at most %zu bytes\n", most_used);
}

static rect_trial rectangle;
static void *pixels;

static void make_batch_call(void)
{
    static results out;
    const batch_arrays arrays = batch_arrays_at(input, 0, &out);
    (void)batch_call(texture, input, &arrays, input->count);
}

static void draw_rectangle(void)
{
    (void)tmu_sample_rect(texture, &rectangle.projection, rectangle.area, rectangle.format, pixels, 0);
}

static void check_fiber(const scene *stage, bool owned, void (*calls)(void))
{
    subject made;
    assert_ok(subject_open(&made, stage, (variant){TMU_BACKEND_AUTO, false, owned}, NULL));
    texture = made.texture;
    const size_t used = stack_used(calls);
    most_used = used > most_used ? used : most_used;
    subject_close(&made);
}

static void check_batch_in_fiber(trial *test)
{
    input = &test->call;
    check_fiber(&test->stage, false, make_batch_call);
}

static void any_call_fits_the_stack_of_a_fiber(void **state)
{
    (void)state;
    require_inlined_kernels();
    most_used = 0;
    for (uint64_t seed = 0; seed < TRIALS / 4; seed++) {
        rect_draw(&rectangle, seed);
        pixels = malloc(rect_size(&rectangle));
        check_fiber(&rectangle.stage, seed % 2, draw_rectangle);
        free(pixels);
        rect_destroy(&rectangle);
    }
    print_message("rectangles: at most %zu bytes\n", most_used);
    run_trials(TRIALS, OP_ANY, INPUT_SANE, check_batch_in_fiber);
    print_message("all calls: at most %zu bytes\n", most_used);
    assert_in_range(most_used, 1, FIBER_BYTES);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_calls_need_under_a_kibibyte),
        cmocka_unit_test(any_call_fits_the_stack_of_a_fiber),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
