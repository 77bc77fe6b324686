/* Many threads on one device, image and texture. ThreadSanitizer runs this too. */
#include "support/campaign.h"

#include <pthread.h>
#include <string.h>

enum { THREADS = 8, ROUNDS = 3 };

typedef struct worker {
    pthread_barrier_t *start;
    const trial *test;
    const subject *made;
    int number;
    bool failed;
    results got[ROUNDS];
} worker;

/* Runs `work` on every worker at once. */
static void run_workers(worker workers[THREADS], void *(*work)(void *), const trial *test, const subject *made)
{
    pthread_t threads[THREADS];
    pthread_barrier_t start;
    assert_int_equal(pthread_barrier_init(&start, NULL, THREADS), 0);
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (worker){&start, test, made, .number = i};
        assert_int_equal(pthread_create(&threads[i], NULL, work, &workers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    pthread_barrier_destroy(&start);
    for (int i = 0; i < THREADS; i++)
        assert_false(workers[i].failed);
}

/* In one round, each thread makes a texture of its own on the shared image, as a draw call would. */
static void *sample(void *argument)
{
    worker *self = argument;
    const ref_state *state = &self->test->stage.state;
    pthread_barrier_wait(self->start);
    for (int round = 0; round < ROUNDS; round++) {
        tmu_texture *own = NULL;
        if (round == self->number % ROUNDS)
            self->failed |= texture_from_state(self->made->image, state, &own) != VK_SUCCESS;
        self->failed |= batch_run(own ? own : self->made->texture, &state->format, &self->test->call,
                                  &self->got[round]) != VK_SUCCESS;
        tmu_texture_destroy(own);
    }
    return NULL;
}

/* The threads go first, so that nothing that is built on first use has been built. */
static void check_threads(trial *test)
{
    static worker workers[THREADS];
    results alone;
    subject made = open_subject(test, variant_for(test));
    run_workers(workers, sample, test, &made);
    run_batch(test, &made, &test->call, &alone);
    for (int i = 0; i < THREADS * ROUNDS; i++)
        assert_same_bits(test, &made, &alone, &workers[i / ROUNDS].got[i % ROUNDS]);
    subject_close(&made);
}

static void many_threads_get_the_bits_of_one(void **state)
{
    (void)state;
    run_trials(150, OP_ANY, INPUT_SANE, check_threads);
}

static void *use_the_ideal_device(void *argument)
{
    static const uint8_t pixel[4] = {255, 0, 255, 0};
    worker *self = argument;
    tmu_image *image = NULL;
    tmu_texture *texture = NULL;
    pthread_barrier_wait(self->start);
    self->failed = tmu_image_from_pixels(NULL, VK_FORMAT_R8G8B8A8_SRGB, 1, 1, pixel, 0, &image) ||
                   tmu_texture_create(image, NULL, NULL, &texture) || tmu_sample_2d(texture, 0, 0, 0).b != 1;
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    return NULL;
}

static void threads_may_be_the_first_to_use_the_ideal_device(void **state)
{
    (void)state;
    static worker workers[THREADS];
    run_workers(workers, use_the_ideal_device, NULL, NULL);
}

static void *fail_in_turn(void *argument)
{
    worker *self = argument;
    self->failed = *tmu_last_error() != '\0';
    if (self->number % 2)
        self->failed |= tmu_sample(NULL, &(tmu_coords){0}, 1, &(tmu_planes){0}) == VK_SUCCESS;
    pthread_barrier_wait(self->start);
    self->failed |= (strstr(tmu_last_error(), "texture") != NULL) != self->number % 2;
    return NULL;
}

static void each_thread_has_its_own_last_error(void **state)
{
    (void)state;
    static worker workers[THREADS];
    run_workers(workers, fail_in_turn, NULL, NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_may_be_the_first_to_use_the_ideal_device),
        cmocka_unit_test(many_threads_get_the_bits_of_one),
        cmocka_unit_test(each_thread_has_its_own_last_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
