/* A trial is a scene and a batch, both drawn from one seed. */
#ifndef TMU_TESTS_TRIAL_H
#define TMU_TESTS_TRIAL_H

#include "draw.h"
#include "subject.h"

/* Any operation, with the most weight on tmu_sample. */
#define OP_ANY OP_COUNT
/* What renderers do most, and has the most kernels: see draw_everyday_state. A fifth of OP_ANY is this. */
#define OP_EVERYDAY ((operation)(OP_COUNT + 1))

typedef enum trial_input {
    INPUT_SANE, /* what the reference can judge */
    INPUT_ODD   /* any bits in the texels; NaN, infinite, huge and denormal numbers in the batch */
} trial_input;

typedef struct trial {
    uint64_t seed;
    rng random; /* for the test to go on with */
    scene stage;
    batch call;
} trial;

void trial_draw(trial *test, uint64_t seed, operation op, trial_input input);
void trial_destroy(trial *test);

/* Prints the whole state, the input of one sample, and how to run this trial alone. */
void trial_print(const trial *test, const subject *made, size_t sample);

typedef struct seed_range {
    uint64_t first, end;
} seed_range;

/* The seeds 0 to `usual_count` - 1, unless the environment says otherwise: TMU_SEED=N is that seed alone, and
 * TMU_SCALE=K is K times as many, from TMU_SEED on if that is set too. */
seed_range trial_seeds(uint64_t usual_count);

#endif
