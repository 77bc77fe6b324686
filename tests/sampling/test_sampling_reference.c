/* Every operation on random states, against the double-precision reference. The variants take turns. */
#include "support/campaign.h"

static size_t judged, undecided;

static void check_against_reference(trial *test)
{
    results got;
    subject made = open_and_run(test, variant_for(test), &got);
    undecided += assert_reference_agrees(test, &made, &got);
    judged += test->call.count;
    subject_close(&made);
}

static void judge_trials(uint64_t count, operation op)
{
    judged = undecided = 0;
    run_trials(count, op, INPUT_SANE, check_against_reference);
    print_message("%zu samples, %zu undecided\n", judged, undecided);
    /* A reference that gave up often would pass anything. */
    assert_true(undecided <= judged / 2000 || seeds_are_chosen(count));
}

static void samples_match_the_reference(void **state)
{
    (void)state;
    judge_trials(6000, OP_SAMPLE);
}

static void gathers_match_the_reference(void **state)
{
    (void)state;
    judge_trials(1200, OP_GATHER);
}

static void gathers_with_offsets_match_the_reference(void **state)
{
    (void)state;
    judge_trials(500, OP_GATHER_OFFSETS);
}

static void fetches_match_the_reference(void **state)
{
    (void)state;
    judge_trials(1200, OP_FETCH);
}

static void lod_queries_match_the_reference(void **state)
{
    (void)state;
    judge_trials(1000, OP_QUERY_LOD);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_match_the_reference),
        cmocka_unit_test(gathers_match_the_reference),
        cmocka_unit_test(gathers_with_offsets_match_the_reference),
        cmocka_unit_test(fetches_match_the_reference),
        cmocka_unit_test(lod_queries_match_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
