/* Draws trials, and reports them. */
#include "trial.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

void trial_draw(trial *test, uint64_t seed, operation op, trial_input input)
{
    rng *random = &test->random;
    test->seed = seed;
    *random = (rng){seed << 8 | (uint64_t)op << 1 | input};
    const bool everyday = op == OP_EVERYDAY || (op == OP_ANY && seed % 5 == 4);
    if (op == OP_ANY)
        op = rng_one_in(random, 2) ? OP_SAMPLE : (operation)rng_below(random, OP_COUNT);

    ref_state state = everyday ? draw_everyday_state(random) : draw_state(random, op);
    rng *padding = rng_one_in(random, 2) ? random : NULL;
    test->stage = scene_create(&state, padding, rng_one_in(random, 4) ? FENCE_BEFORE : FENCE_AFTER);
    draw_texels(random, &test->stage, input == INPUT_ODD);
    if (everyday)
        draw_everyday_batch(random, &state, &test->call);
    else
        draw_batch(random, &state, op, &test->call);
    if (input == INPUT_ODD)
        draw_odd_input(random, &test->call);
}

void trial_destroy(trial *test)
{
    scene_destroy(&test->stage);
}

void trial_print(const trial *test, const subject *made, size_t sample)
{
    printf("seed:    TMU_SEED=%" PRIu64 "\n", test->seed);
    if (made)
        printf("subject: %s, %s kernel, %s\n", tmu_backend_name(made->way.backend),
               made->texture ? tmu_texture_kernel_name(made->texture) : "no", made->way.owned ? "owned" : "wrapped");
    state_print(&test->stage.state);
    batch_print(&test->call, sample);
}

seed_range trial_seeds(uint64_t usual_count)
{
    const char *seed = getenv("TMU_SEED"), *scale = getenv("TMU_SCALE");
    uint64_t first = seed ? strtoull(seed, NULL, 10) : 0;
    uint64_t count = scale ? (uint64_t)(strtod(scale, NULL) * (double)usual_count) : seed ? 1 : usual_count;
    return (seed_range){first, first + (count ? count : 1)};
}
