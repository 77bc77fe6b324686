/* Contenders that do nothing but call a sampler, on coordinates that were made beforehand. */
#ifndef TMU_BENCH_CALLER_H
#define TMU_BENCH_CALLER_H

#include "speed/bench.h"
#include "speed/contest.h"
#include "speed/hand_sampler.h"

enum { COURSE_SIDE = 256, COURSE_SAMPLES = COURSE_SIDE * COURSE_SIDE };

/* A sample for each pixel of a row's plane: quad after quad, in tiles of 16 x 8. A quad's four share its LOD and
 * derivatives, so every kind of call draws the same picture. */
typedef struct course course;

/* Release it with free(). */
course *course_create(const row *subject);

typedef enum call_kind {
    CALL_HAND,
    CALL_HAND_GRAD,
    CALL_2D,
    CALL_2D_GRAD,
    CALL_3D,
    CALL_SHADOW,
    CALL_QUAD,
    CALL_PLANES, /* tmu_sample */
    CALL_PACKED  /* tmu_sample_packed */
} call_kind;

typedef struct caller {
    call_kind kind;
    const course *path;
    const hand_texture *hand;
    const tmu_texture *texture;
    /* For a batch. */
    uint32_t count;  /* samples a call */
    uint32_t stride; /* from one call's first sample to the next one's: from `count` to 256 */
    bool quads;      /* or else explicit LODs */
    VkFormat format; /* of CALL_PACKED */
    /* Takes the colours as RGBA8. NULL while it is timed. */
    uint32_t *picture;
} caller;

/* The caller must outlast the contest. */
const contender *caller_enter(contest *race, caller *job);

/* Nanoseconds a sample, or a call of a batch. */
double sample_nanoseconds(const contender *entry);
double call_nanoseconds(const contender *entry);

/* Checks that two callers draw the same picture, to within a tolerance as of check_agreement. */
void check_callers(bench *run, const char *work, caller ours, caller theirs, double tolerance);

#endif
