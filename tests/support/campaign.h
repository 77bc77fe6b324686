/* Trials under cmocka. Whatever fails here prints the trial first. */
#ifndef TMU_TESTS_CAMPAIGN_H
#define TMU_TESTS_CAMPAIGN_H

#include "judge.h"
#include "suite.h"
#include "trial.h"

/* Calls `check` on the trial of each seed. If it faults, the trial is printed too. */
void run_trials(uint64_t usual_count, operation op, trial_input input, void (*check)(trial *test));

/* Whether the environment has changed the seeds, so that a count of what they reach means nothing. */
bool seeds_are_chosen(uint64_t usual_count);

/* The variants take turns from one seed to the next. */
variant variant_for(const trial *test);

subject open_subject(const trial *test, variant way);
/* Opens the subject, and makes the trial's call on it. */
subject open_and_run(const trial *test, variant way, results *out);
void run_batch(const trial *test, const subject *made, const batch *call, results *out);

/* Fails the test. `made` may be NULL. */
void fail_trial(const trial *test, const subject *made, size_t sample, const char *why);
void assert_trial_ok(const trial *test, const subject *made, VkResult result);
void assert_same_bits(const trial *test, const subject *made, const results *expected, const results *got);

/* Returns the number of samples that the reference could not decide. */
size_t assert_reference_agrees(const trial *test, const subject *made, const results *got);

#endif
