/* One answer: each backend's kernels, on owned and wrapped images, give the bits of plain C's general kernel. */
#include "support/campaign.h"

#include <string.h>

enum { SANE_TRIALS = 3000, ODD_TRIALS = 1500, MAX_KERNELS = 256, ENOUGH_TRIALS = 3 };

typedef struct census {
    size_t count;
    struct {
        const char *name;
        size_t uses;
    } kernels[MAX_KERNELS];
} census;

static tmu_backend backend;
static census reached;

static size_t *uses_of(census *all, const char *name)
{
    size_t i = 0;
    while (i < all->count && strcmp(all->kernels[i].name, name) != 0)
        i++;
    assert_true(i < MAX_KERNELS);
    all->kernels[i].name = name;
    all->count += i == all->count;
    return &all->kernels[i].uses;
}

static void check_against_baseline(trial *test)
{
    results expected, got;
    subject baseline = open_and_run(test, BASELINE, &expected);
    assert_string_equal(tmu_texture_kernel_name(baseline.texture), "general");
    subject_close(&baseline);

    variant way;
    for (uint32_t index = 1; variant_at(index, &way); index++) {
        if (way.backend != backend)
            continue;
        subject made = open_and_run(test, way, &got);
        assert_same_bits(test, &made, &expected, &got);
        *uses_of(&reached, tmu_texture_kernel_name(made.texture)) += test->call.op == OP_SAMPLE;
        subject_close(&made);
    }
}

/* Chance may leave a rare kernel out of the usual trials, so this looks among later ones for those of its format. */
static void reach_kernel(const char *name, VkFormat format)
{
    static trial test;
    for (uint64_t seed = SANE_TRIALS; *uses_of(&reached, name) < ENOUGH_TRIALS; seed++) {
        if (seed > 10 * (uint64_t)SANE_TRIALS)
            fail_msg("too few trials reach the kernel %s of %s", name, tmu_format_name(format));
        trial_draw(&test, seed, OP_SAMPLE, INPUT_SANE);
        if (test.stage.state.view.format == format)
            check_against_baseline(&test);
        trial_destroy(&test);
    }
}

/* The API has no list of kernels, so this asks which one each format gets, owned and wrapped, in each type of view. */
static void assert_format_kernels_reached(VkFormat format)
{
    for (VkImageViewType type = VK_IMAGE_VIEW_TYPE_1D; type <= VK_IMAGE_VIEW_TYPE_CUBE; type++) {
        bool cube = type == VK_IMAGE_VIEW_TYPE_CUBE;
        ref_state state =
            state_of(format, type, (VkExtent3D){4, type == VK_IMAGE_VIEW_TYPE_1D ? 1 : 4, 1}, 1, cube ? 6 : 1);
        scene stage = scene_create(&state, NULL, FENCE_AFTER);
        for (int owned = 0; owned < 2; owned++) {
            subject made;
            assert_ok(subject_open(&made, &stage, (variant){backend, false, owned}, NULL));
            reach_kernel(tmu_texture_kernel_name(made.texture), format);
            subject_close(&made);
        }
        scene_destroy(&stage);
    }
}

static void check_backend(tmu_backend which)
{
    if (!tmu_backend_available(which)) {
        print_message("skipped: this CPU or build has no %s backend\n", tmu_backend_name(which));
        skip();
    }
    backend = which;
    reached = (census){0};
    run_trials(SANE_TRIALS, OP_SAMPLE, INPUT_SANE, check_against_baseline);
    run_trials(SANE_TRIALS, OP_ANY, INPUT_SANE, check_against_baseline);
    run_trials(ODD_TRIALS, OP_ANY, INPUT_ODD, check_against_baseline);
    if (seeds_are_chosen(SANE_TRIALS))
        return;
    for (uint32_t index = 0; index < ref_format_count(); index++)
        assert_format_kernels_reached(ref_format_at(index));
    print_message("%zu kernels reached\n", reached.count);
    assert_true(reached.count > 1);
}

static void plain_kernels_give_the_same_bits(void **state)
{
    (void)state;
    check_backend(TMU_BACKEND_PLAIN);
}

static void sse4_gives_the_same_bits(void **state)
{
    (void)state;
    check_backend(TMU_BACKEND_SSE4);
}

static void avx2_gives_the_same_bits(void **state)
{
    (void)state;
    check_backend(TMU_BACKEND_AVX2);
}

static void avx512_gives_the_same_bits(void **state)
{
    (void)state;
    check_backend(TMU_BACKEND_AVX512);
}

static void neon_gives_the_same_bits(void **state)
{
    (void)state;
    check_backend(TMU_BACKEND_NEON);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_kernels_give_the_same_bits), cmocka_unit_test(sse4_gives_the_same_bits),
        cmocka_unit_test(avx2_gives_the_same_bits),         cmocka_unit_test(avx512_gives_the_same_bits),
        cmocka_unit_test(neon_gives_the_same_bits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
