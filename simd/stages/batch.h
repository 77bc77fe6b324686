/* Cutting a batch of any size into chunks of whole vectors. */
#ifndef TMU_SIMD_STAGES_BATCH_H
#define TMU_SIMD_STAGES_BATCH_H

#include "operations.h"
#include "pack.h"

/* The last samples, fewer than a vector, as a request of their own that is padded with zeros. */
typedef struct padded_request {
    ALIGNED uint32_t values[TMU_INPUT_COUNT][LANES];
    tmu_request request;
} padded_request;

INLINE void pad_request(const tmu_request *request, size_t start, size_t count, padded_request *padded)
{
    padded->request = *request;
    for (size_t n = 0; n < TMU_INPUT_COUNT; n++) {
        if (!request->inputs[n])
            continue;
        vi_store(padded->values[n], vi_load_first(input_from(request, n, start), count));
        padded->request.inputs[n] = padded->values[n];
    }
}

OUTLINE void run_tail(chunk_operation *operation, points *p, const tmu_request *request, const tmu_outputs *outputs,
                      size_t start, size_t count)
{
    padded_request padded;
    ALIGNED uint32_t results[4][LANES];
    tmu_outputs into;
    pad_request(request, start, count, &padded);
    for (size_t n = 0; n < 4; n++)
        into.planes[n] = outputs->planes[n] ? results[n] : NULL;
    p->count = LANES;
    operation(p, &padded.request, &into, 0);
    for (size_t n = 0; n < 4; n++) {
        if (outputs->planes[n])
            vi_store_first((uint32_t *)outputs->planes[n] + start, vi_load(results[n]), count);
    }
}

INLINE void run_batch(chunk_operation *operation, const tmu_plan *plan, const tmu_request *request, size_t count,
                      const tmu_outputs *outputs)
{
    staging room;
    points p;
    p.plan = plan;
    p.staging = start_staging(plan, &room);
    const size_t whole = count - count % LANES;
    for (size_t start = 0; start < whole; start += CHUNK) {
        p.count = whole - start < CHUNK ? whole - start : CHUNK;
        operation(&p, request, outputs, start);
    }
    if (whole < count)
        run_tail(operation, &p, request, outputs, whole, count - whole);
}

static void sample_batch(const tmu_plan *plan, const tmu_request *request, size_t count, const tmu_outputs *outputs)
{
    run_batch(sample_chunk, plan, request, count, outputs);
}

INLINE bool is_direct(const tmu_plan *plan)
{
    return plan->lod_free && plan->max_anisotropy == 1.0f && plan->axes == 2 && !plan->cube && plan->layers == 1 &&
           !plan->layout.compare && !plan->storage.staged && plan->only.filter != TMU_FILTER_CUBIC;
}

/* sample_batch without the stages that a direct plan skips: for a short batch they would be half of the work. */
static void sample_direct(const tmu_plan *plan, const float *s, const float *t, size_t count,
                          const tmu_outputs *outputs)
{
    const bool linear = plan->only.filter == TMU_FILTER_LINEAR;
    for (size_t start = 0; start < count; start += CHUNK) {
        const points p = {
            plan, count - start < CHUNK ? count - start : CHUNK, {s + start, t + start, NULL}, NULL, NULL, NULL, NULL,
            NULL};
        footprints f;
        channel_buffer spare;
        address_chunk(&p, linear, (levels){NULL, plan->only.level}, &f);
        const channels out = route_channels(plan, outputs, start, &spare);
        filter_footprints(&p, linear, &f, &out);
        finish_swizzle(plan, &out, outputs, start, p.count);
    }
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
        pack_chunk(packing, &results, some, (uint8_t *)pixels + start * packed_bytes(packing));
    }
}

#endif
