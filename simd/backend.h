/* The engine, for whichever vector header was included before this one. */
#ifndef TMU_SIMD_BACKEND_H
#define TMU_SIMD_BACKEND_H

#include "kernels/resolve.h"
#include "stages/batch.h"
#include "stages/direct.h"

static void prepare(tmu_plan *plan)
{
    plan->kernel = find_kernel(plan);
    plan->kernel_name = plan->kernel->name;
    plan->addressing = find_addressing(plan);
    plan->finite = find_finite(plan);
    find_only_level(plan);
    const bool linear = plan->only.filter == TMU_FILTER_LINEAR;
    plan->only.address = address_loops[plan->addressing][linear][true];
    plan->only.texels = linear ? plan->kernel->linear : plan->kernel->nearest;
    plan->direct = is_direct(plan);
    plan->only.single = plan->direct && plan->lod_free ? find_single(plan) : NULL;
}

#define ENGINE                                                                                                         \
    {                                                                                                                  \
        .prepare = prepare, .sample_direct = sample_direct, .sample = sample_batch, .gather = gather_batch,            \
        .fetch = fetch_batch, .query_lod = query_batch, .sample_packed = packed_batch, .average_bytes = average_bytes, \
    }

#endif
