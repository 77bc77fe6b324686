/* The engine, for whichever vector header was included before this one. */
#ifndef TMU_SIMD_BACKEND_H
#define TMU_SIMD_BACKEND_H

#include "calls/batch.h"
#include "calls/flat_batch.h"
#include "calls/rect.h"
#include "kernels/weighted_means.h"

static void prepare(tmu_plan *plan)
{
    prepare_staging(plan);
    plan->kernel = find_kernel(plan);
    plan->kernel_name = plan->kernel->name;
    plan->addressing = find_addressing(plan);
    plan->finite = find_finite(plan);
    prepare_byte_orders(plan);
    find_fixed_level(plan);
    const bool linear = plan->fixed.filter == TMU_FILTER_LINEAR;
    plan->fixed.address = address_loops[plan->addressing][linear][true];
    plan->fixed.texels = linear ? plan->kernel->linear : plan->kernel->nearest;
    plan->takes_flat_calls = takes_flat_calls(plan);
    plan->fixed.small_batch = plan->takes_flat_calls && plan->lod_free ? find_small_batch_kernel(plan) : NULL;
}

/* `pixels` prepares a plan for the kernels of pixel/, which are compiled apart since they have four lanes. */
#define ENGINE(pixels)                                                                                      \
    {                                                                                                       \
        .prepare = prepare, .prepare_pixels = (pixels), .sample_flat = sample_flat, .pack_flat = pack_flat, \
        .sample = sample_batch, .gather = gather_batch, .fetch = fetch_batch, .query_lod = query_batch,     \
        .sample_packed = pack_batch, .sample_rect = sample_rect, .average_bytes = average_bytes,            \
        .average_words = average_words,                                                                     \
    }

#endif
