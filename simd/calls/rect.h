/* A rectangle of pixels under a projection. */
#ifndef TMU_SIMD_CALLS_RECT_H
#define TMU_SIMD_CALLS_RECT_H

#include "scaled_frame.h"

/* A turned row crosses many rows of the texture. Within a band, the next row finds them still in the cache. */
enum { BAND_ROWS = 32 };

INLINE tmu_request request_for(const tmu_plan *plan, const projected *at)
{
    tmu_request request = {.derivatives = TMU_DERIVATIVES_GIVEN};
    for (size_t n = 0; n < plan->axes && n < 2; n++) {
        request.inputs[TMU_INPUT_COORDS + n] = at->coords[n];
        request.inputs[TMU_INPUT_DDX + n] = at->ddx[n];
        request.inputs[TMU_INPUT_DDY + n] = at->ddy[n];
    }
    return request;
}

INLINE void choose_projected_levels(const points *p, const projected *at, level_choice *choice)
{
    const tmu_request request = request_for(p->plan, at);
    scale_factors scales;
    const lod_inputs in = find_lods(p, &request, 0, NULL, &scales);
    choose_levels(p, &in, choice);
}

INLINE bool draws_flat(const tmu_plan *plan)
{
    return is_flat(plan) && !plan->storage.staged;
}

/* Any plan, and any projection. */
OUTLINE void draw_chunk(even_rect *job, size_t column, size_t row)
{
    const tmu_plan *const plan = job->plan;
    projected at;
    const points p = aim_at(plan, job->rect, column, row, &at, &job->to);
    project_row(job->rect, job->rect->x + (int32_t)column, job->rect->y + (int32_t)row, p.count, true, &at);
    if (draws_flat(plan)) {
        level_choice choice;
        choose_projected_levels(&p, &at, &choice);
        pack_chosen(&p, &choice, &job->to);
    } else {
        const tmu_request request = request_for(plan, &at);
        pack_batch(plan, &request, job->to.count, job->to.packing, job->to.pixels);
    }
}

/* The levels of the first chunk, which stand for all. */
OUTLINE void choose_even_levels(even_rect *job, level_choice *choice)
{
    projected at;
    const points p = aim_at(job->plan, job->rect, 0, 0, &at, &job->to);
    project_row(job->rect, job->rect->x, job->rect->y, p.count, true, &at);
    choose_projected_levels(&p, &at, choice);
}

static void sample_rect(const tmu_plan *plan, const tmu_rect *rect)
{
    if (plan->conversion && draw_scaled_frame(plan, rect))
        return;
    level_choice choice;
    even_rect job = {plan, rect, &choice, target_of(plan, rect->packing)};
    const bool even_gradients = has_even_gradients(rect), even = draws_flat(plan) && (plan->lod_free || even_gradients);
    if (even && plan->lod_free)
        choose_fixed_level(plan, &choice);
    else if (even)
        choose_even_levels(&job, &choice);
    if (even && even_gradients && draw_scaled(&job))
        return;
    for (size_t top = 0; top < rect->height; top += BAND_ROWS) {
        const size_t bottom = at_most(top + BAND_ROWS, rect->height);
        for (size_t column = 0; column < rect->width; column += CHUNK) {
            for (size_t row = top; row < bottom; row++)
                (even ? draw_even_chunk : draw_chunk)(&job, column, row);
        }
    }
}

#endif
