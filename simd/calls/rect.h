/* A rectangle of pixels under a projection. */
#ifndef TMU_SIMD_CALLS_RECT_H
#define TMU_SIMD_CALLS_RECT_H

#include "batch.h"

static void sample_rect(const tmu_plan *plan, const tmu_rect *rect)
{
    float values[2][3][CHUNK];
    const tmu_request request = {.inputs = {values[0][0],
                                            plan->axes > 1 ? values[1][0] : NULL, [TMU_INPUT_DDX] = values[0][1],
                                            plan->axes > 1 ? values[1][1] : NULL, [TMU_INPUT_DDY] = values[0][2],
                                            plan->axes > 1 ? values[1][2] : NULL},
                                 .derivatives = TMU_DERIVATIVES_GIVEN};
    for (uint32_t row = 0; row < rect->height; row++) {
        const float y = (float)(rect->y + (int32_t)row) + 0.5f;
        for (size_t start = 0; start < rect->width; start += CHUNK) {
            const size_t count = rect->width - start < CHUNK ? rect->width - start : CHUNK;
            for (size_t i = 0; i < count; i++) {
                const float x = (float)(rect->x + (int32_t)(start + i)) + 0.5f;
                const float w = 1.0f / (rect->q[0] * x + (rect->q[1] * y + rect->q[2]));
                for (size_t n = 0; n < 2; n++) {
                    const float *const m = n ? rect->t : rect->s;
                    values[n][0][i] = (m[0] * x + (m[1] * y + m[2])) * w;
                    values[n][1][i] = (m[0] - values[n][0][i] * rect->q[0]) * w;
                    values[n][2][i] = (m[1] - values[n][0][i] * rect->q[1]) * w;
                }
            }
            packed_batch(plan, &request, count, rect->packing,
                         rect->pixels + row * rect->row_pitch + start * rect->packing.bytes);
        }
    }
}

#endif
