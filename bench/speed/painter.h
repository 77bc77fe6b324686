/* tmu as a contender: one row's texture on one backend, and the picture that it draws. */
#ifndef TMU_BENCH_PAINTER_H
#define TMU_BENCH_PAINTER_H

#include "speed/bench.h"
#include "speed/contest.h"
#include "speed/frame.h"

typedef struct painter {
    tmu_specimen loaded;
    frame job;
    frame_drawer *draw;
} painter;

painter painter_create(const bench *run, const tmu_device *device, const row *subject, const specimen *texture);
void painter_destroy(painter *artist);

/* A batch of less than a quad takes gradients. */
void painter_set_batch(painter *artist, uint32_t batch);

/* Draws one frame: a contender's `run`, whose context is the painter. */
void painter_draw(void *artist);

/* Million samples a second, for a contender that draws the scene. */
double sample_rate(const contender *entry);

#endif
