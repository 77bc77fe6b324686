/* Cutting a batch of any size into chunks of whole vectors. */
#ifndef TMU_SIMD_CALLS_BATCH_H
#define TMU_SIMD_CALLS_BATCH_H

#include "operations.h"

/* The last chunk, where it is no whole number of vectors, as a request of its own. */
OUTLINE void run_ragged(chunk_operation *operation, points *p, const tmu_request *request, const tmu_outputs *outputs,
                        size_t start, size_t count)
{
    ALIGNED uint32_t inputs[TMU_INPUT_COUNT][CHUNK];
    channel_buffer results;
    tmu_request padded = *request;
    const tmu_outputs into = padded_outputs(outputs, &results);
    for (size_t n = 0; n < TMU_INPUT_COUNT; n++)
        padded.inputs[n] = pad_vectors(input_from(request, n, start), count, inputs[n]);
    p->count = whole_vectors(count);
    operation(p, &padded, &into, 0);
    store_ragged_planes(&results, outputs, start, count);
}

INLINE void run_chunks(chunk_operation *operation, const tmu_plan *plan, staging *room, const tmu_request *request,
                       size_t count, const tmu_outputs *outputs)
{
    points p;
    p.plan = plan;
    p.staging = room;
    for (size_t start = 0; start < count; start += CHUNK) {
        p.count = count - start < CHUNK ? count - start : CHUNK;
        if (RARELY(p.count % LANES))
            run_ragged(operation, &p, request, outputs, start, p.count);
        else
            operation(&p, request, outputs, start);
    }
}

/* A function of its own, so that other plans do not need the stack that staging takes. */
OUTLINE void run_staged(chunk_operation *operation, const tmu_plan *plan, const tmu_request *request, size_t count,
                        const tmu_outputs *outputs)
{
    staging room;
    run_chunks(operation, plan, start_staging(plan, &room), request, count, outputs);
}

INLINE void run_batch(chunk_operation *operation, const tmu_plan *plan, const tmu_request *request, size_t count,
                      const tmu_outputs *outputs)
{
    if (plan->storage.staged)
        run_staged(operation, plan, request, count, outputs);
    else
        run_chunks(operation, plan, NULL, request, count, outputs);
}

static void sample_batch(const tmu_plan *plan, const tmu_request *request, size_t count, const tmu_outputs *outputs)
{
    run_batch(sample_chunk, plan, request, count, outputs);
}

static void gather_batch(const tmu_plan *plan, const tmu_request *request, size_t count, const tmu_outputs *outputs)
{
    run_batch(gather_chunk, plan, request, count, outputs);
}

static void fetch_batch(const tmu_plan *plan, const tmu_request *request, size_t count, const tmu_outputs *outputs)
{
    run_batch(fetch_chunk, plan, request, count, outputs);
}

static void query_batch(const tmu_plan *plan, const tmu_request *request, size_t count, const tmu_outputs *outputs)
{
    run_batch(query_chunk, plan, request, count, outputs);
}

#endif
