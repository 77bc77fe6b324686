/* The clock, the turns and the pinning. */
#include "speed/contest.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <time.h>
#ifdef __linux__
#include <sched.h>
#endif
#ifdef _OPENMP
#include <omp.h>
#endif

#include "common/program.h"

static const double turn_seconds = 0.006;
static const double short_run_seconds = 0.012;
static const double most_seconds_a_turn = 0.03;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

const contender *contest_enter(contest *race, void (*run)(void *), void *context)
{
    if (race->count == MAX_CONTENDERS)
        fail("a contest takes at most %d contenders", MAX_CONTENDERS);
    race->entries[race->count] = (contender){.run = run, .context = context, .best = INFINITY};
    return &race->entries[race->count++];
}

/* The first run of a turn finds the caches full of another's texels, so a fast contender runs at least twice. */
static void take_turn(contender *entry)
{
    double spent = 0.0;
    for (uint32_t run = 0; spent < (run < 2 ? short_run_seconds : turn_seconds); run++) {
        const double start = now();
        entry->run(entry->context);
        const double seconds = now() - start;
        entry->best = fmin(entry->best, seconds);
        entry->runs++;
        spent += seconds;
    }
}

void contest_run(contest *race, uint32_t turns)
{
    for (uint32_t turn = 0; turn < turns; turn++)
        for (contender *entry = race->entries; entry < race->entries + race->count; entry++)
            if (turn == 0 || entry->runs * entry->best < turns * most_seconds_a_turn)
                take_turn(entry);
}

double best_seconds(const contender *entry)
{
    return entry ? entry->best : NAN;
}

#ifdef __linux__
/* From the last core down: the first tends to serve the interrupts. */
static void pin_this_thread(const cpu_set_t *allowed, int rank)
{
    cpu_set_t chosen;
    CPU_ZERO(&chosen);
    for (size_t core = CPU_SETSIZE; core-- > 0;)
        if (CPU_ISSET(core, allowed) && rank-- == 0)
            CPU_SET(core, &chosen);
    if (sched_setaffinity(0, sizeof chosen, &chosen) != 0)
        fail("cannot pin to a core: %s", strerror(errno));
}

uint32_t pin_to_cores(uint32_t count)
{
    static cpu_set_t allowed;
    if (CPU_COUNT(&allowed) == 0 && sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        fail("cannot read the CPU affinity: %s", strerror(errno));
#ifdef _OPENMP
    /* A core for each thread: two that share one spin in each other's time. */
    count = count < (uint32_t)CPU_COUNT(&allowed) ? count : (uint32_t)CPU_COUNT(&allowed);
    omp_set_num_threads((int)count);
#pragma omp parallel
    pin_this_thread(&allowed, omp_get_thread_num());
#else
    count = 1;
    pin_this_thread(&allowed, 0);
#endif
    return count;
}
#endif
