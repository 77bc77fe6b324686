/* A rect trial is a scene and one call of tmu_sample_rect, both drawn from one seed. */
#ifndef TMU_TESTS_RECT_H
#define TMU_TESTS_RECT_H

#include "trial.h"

typedef enum warp { SCALED, TURNED, PERSPECTIVE, DEGENERATE, WARPS } warp;

typedef struct rect_trial {
    uint64_t seed;
    rng random; /* for the test to go on with */
    scene stage;
    warp kind;
    tmu_projection projection;
    VkRect2D area;
    VkFormat format;
} rect_trial;

/* Most states are everyday ones, with any filter. A few are of any kind, so the call may be refused. */
void rect_draw(rect_trial *test, uint64_t seed);
void rect_destroy(rect_trial *test);
void rect_print(const rect_trial *test);

/* The bytes of the area's pixels, tight. */
size_t rect_size(const rect_trial *test);

#endif
