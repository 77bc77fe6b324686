/* Runs trials, and fails a cmocka test with an account of the one that went wrong. */
#include "campaign.h"

#include <signal.h>
#include <stdio.h>

static const trial *running;
static struct sigaction cmocka_handler;

/* Returning runs the faulting instruction again, and then cmocka's own handler fails the test. */
static void report_fault(int number)
{
    trial_print(running, NULL, 0);
    fflush(stdout);
    sigaction(number, &cmocka_handler, NULL);
}

void run_trials(uint64_t usual_count, operation op, trial_input input, void (*check)(trial *test))
{
    static trial test;
    running = &test;
    sigaction(SIGSEGV, &(struct sigaction){.sa_handler = report_fault}, &cmocka_handler);
    seed_range seeds = trial_seeds(usual_count);
    for (uint64_t seed = seeds.first; seed < seeds.end; seed++) {
        trial_draw(&test, seed, op, input);
        check(&test);
        trial_destroy(&test);
    }
    sigaction(SIGSEGV, &cmocka_handler, NULL);
}

bool seeds_are_chosen(uint64_t usual_count)
{
    seed_range seeds = trial_seeds(usual_count);
    return seeds.end - seeds.first < usual_count;
}

variant variant_for(const trial *test)
{
    variant way = BASELINE;
    uint32_t count = 1;
    while (variant_at(count, &way))
        count++;
    variant_at((uint32_t)(test->seed % count), &way);
    return way;
}

void fail_trial(const trial *test, const subject *made, size_t sample, const char *why)
{
    trial_print(test, made, sample);
    fflush(stdout);
    fail_msg("%s", why);
}

void assert_trial_ok(const trial *test, const subject *made, VkResult result)
{
    if (result != VK_SUCCESS)
        fail_trial(test, made, 0, tmu_last_error());
}

subject open_subject(const trial *test, variant way)
{
    subject made;
    assert_trial_ok(test, &made, subject_open(&made, &test->stage, way, NULL));
    return made;
}

void run_batch(const trial *test, const subject *made, const batch *call, results *out)
{
    assert_trial_ok(test, made, batch_run(made->texture, &test->stage.state.format, call, out));
}

subject open_and_run(const trial *test, variant way, results *out)
{
    subject made = open_subject(test, way);
    run_batch(test, &made, &test->call, out);
    return made;
}

void assert_same_bits(const trial *test, const subject *made, const results *expected, const results *got)
{
    size_t sample = results_first_difference(expected, got, &test->call);
    if (sample == MAX_BATCH)
        return;
    results_print("expected", expected, &test->stage.state.format, &test->call, sample);
    results_print("got", got, &test->stage.state.format, &test->call, sample);
    fail_trial(test, made, sample, sample < test->call.count ? "the bits differ" : "a store went past the batch");
}

size_t assert_reference_agrees(const trial *test, const subject *made, const results *got)
{
    judge bench;
    size_t undecided = 0;
    assert_trial_ok(test, made, judge_open(&bench, &test->stage, made->image));
    for (size_t sample = 0; sample < test->call.count; sample++) {
        ref_verdict verdict = judge_result(&bench, &test->call, got, sample);
        undecided += verdict.outcome == REF_UNDECIDED;
        if (verdict.outcome == REF_DIFFERS) {
            verdict_print(&verdict);
            results_print("got", got, &test->stage.state.format, &test->call, sample);
            fail_trial(test, made, sample, "the reference differs");
        }
    }
    judge_close(&bench);
    return undecided;
}
