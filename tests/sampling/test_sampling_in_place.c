/* Results may be written over the inputs, and planes that are not wanted may share their memory. */
#include "support/campaign.h"

#include <string.h>

enum { TRIALS = 4000, MOST_LEAD = 20 };

static void prepare(trial *test)
{
    batch *call = &test->call;
    const size_t group = call->lod_mode == TMU_LOD_QUAD ? 4 : 1;
    const size_t few = (1 + rng_below(&test->random, 40 / group)) * group;
    call->route = BY_BATCH;
    call->count = few < call->count && rng_one_in(&test->random, 2) ? few : call->count;
}

/* Each plane starts where an input does, or a little before it. */
static void check_in_place(trial *test)
{
    static float rooms[IN_COUNT][MOST_LEAD + MAX_BATCH];
    const batch *call = &test->call;
    const size_t size = batch_result_size(call);
    if (size > sizeof(float))
        return;
    prepare(test);
    results expected, got;
    subject made = open_and_run(test, variant_for(test), &expected);
    results_clear(&got);
    const batch_arrays own = batch_arrays_at(call, 0, &got);
    batch_arrays shared = own;
    int order[IN_COUNT], inputs = 0;
    for (int i = 0; i < IN_COUNT; i++)
        if (own.in[i]) {
            shared.in[i] = memcpy(rooms[i] + MOST_LEAD, own.in[i], call->count * sizeof(float));
            order[inputs++] = i;
        }
    const uint32_t turn = rng_below(&test->random, IN_COUNT), first_plane = rng_below(&test->random, 4);
    const size_t lead = rng_one_in(&test->random, 4) ? rng_below(&test->random, MOST_LEAD) : 0;
    for (int n = 0; n < 4 && n < inputs; n++) {
        const uint32_t c = call->op == OP_PACKED ? (uint32_t)n : (first_plane + n) % 4;
        shared.out[c] = own.out[c] ? rooms[order[(turn + n) % inputs]] + MOST_LEAD - lead : NULL;
    }

    assert_trial_ok(test, &made, batch_call(made.texture, call, &shared, call->count));
    for (int c = 0; c < 4; c++)
        if (own.out[c])
            memmove(own.out[c], shared.out[c], call->count * size);
    results_settle(&got, &test->stage.state.format, call);
    assert_same_bits(test, &made, &expected, &got);
    subject_close(&made);
}

static void results_may_replace_the_inputs(void **state)
{
    (void)state;
    run_trials(TRIALS, OP_ANY, INPUT_SANE, check_in_place);
    run_trials(TRIALS, OP_EVERYDAY, INPUT_SANE, check_in_place);
}

/* What the shared plane ends up with is not defined, and a swizzle may copy from it. */
static void check_shared_plane(trial *test)
{
    results expected, got;
    prepare(test);
    test->call.op = OP_SAMPLE;
    test->stage.state.view.components = (VkComponentMapping){0};
    const uint32_t from = rng_below(&test->random, 4), to = (from + 1 + rng_below(&test->random, 3)) % 4;
    test->call.skipped[from] = test->call.skipped[to] = true;
    subject made = open_and_run(test, variant_for(test), &expected);

    float unwanted[MAX_BATCH];
    results_clear(&got);
    batch_arrays arrays = batch_arrays_at(&test->call, 0, &got);
    arrays.out[from] = arrays.out[to] = unwanted;
    assert_trial_ok(test, &made, batch_call(made.texture, &test->call, &arrays, test->call.count));
    results_settle(&got, &test->stage.state.format, &test->call);
    assert_same_bits(test, &made, &expected, &got);
    subject_close(&made);
}

static void unwanted_planes_may_share_their_memory(void **state)
{
    (void)state;
    run_trials(TRIALS / 2, OP_SAMPLE, INPUT_SANE, check_shared_plane);
    run_trials(TRIALS, OP_EVERYDAY, INPUT_SANE, check_shared_plane);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_may_replace_the_inputs),
        cmocka_unit_test(unwanted_planes_may_share_their_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
