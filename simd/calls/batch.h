/* Cutting a batch of any size into chunks of whole vectors. */
#ifndef TMU_SIMD_CALLS_BATCH_H
#define TMU_SIMD_CALLS_BATCH_H

#include "operations.h"
#include "stages/pack.h"

/* The last samples, fewer than a vector, as a request of their own that is padded with zeros. */
OUTLINE void run_tail(chunk_operation *operation, points *p, const tmu_request *request, const tmu_outputs *outputs,
                      size_t start, size_t count)
{
    ALIGNED uint32_t inputs[TMU_INPUT_COUNT][LANES], results[4][LANES];
    tmu_request padded = *request;
    tmu_outputs into;
    for (size_t n = 0; n < TMU_INPUT_COUNT; n++)
        padded.inputs[n] = pad_vector(input_from(request, n, start), count, inputs[n]);
    for (size_t n = 0; n < 4; n++)
        into.planes[n] = outputs->planes[n] ? results[n] : NULL;
    p->count = LANES;
    operation(p, &padded, &into, 0);
    store_tail(&into, outputs, start, count);
}

INLINE void run_chunks(chunk_operation *operation, const tmu_plan *plan, staging *room, const tmu_request *request,
                       size_t count, const tmu_outputs *outputs)
{
    points p;
    p.plan = plan;
    p.staging = room;
    const size_t whole = count - count % LANES;
    for (size_t start = 0; start < whole; start += CHUNK) {
        p.count = whole - start < CHUNK ? whole - start : CHUNK;
        operation(&p, request, outputs, start);
    }
    if (whole < count)
        run_tail(operation, &p, request, outputs, whole, count - whole);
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

static void packed_batch(const tmu_plan *plan, const tmu_request *request, size_t count, tmu_packing packing,
                         void *pixels)
{
    channel_buffer results;
    const size_t red = packing.blue_first ? 2 : 0;
    const tmu_outputs outputs = {{results.values[red], results.values[1], results.values[2 - red], results.values[3]}};
    tmu_request part = *request;
    for (size_t start = 0; start < count; start += CHUNK) {
        const size_t some = count - start < CHUNK ? count - start : CHUNK;
        for (size_t n = 0; n < TMU_INPUT_COUNT; n++)
            part.inputs[n] = input_from(request, n, start);
        for (size_t c = 0; c < 4 && some % LANES; c++)
            vf_store(results.values[c] + some - some % LANES, vf_splat(0.0f));
        sample_batch(plan, &part, some, &outputs);
        pack_chunk(packing, &results, some, (uint8_t *)pixels + start * packing.bytes);
    }
}

#endif
