/* The portable backend, which also traces samples for all of them. */
#include "vector/plain.h"

#include "backend.h"
#include "calls/trace.h"

const tmu_engine tmu_engine_plain = ENGINE(NULL);

void tmu_engine_trace(const tmu_plan *plan, const tmu_request *request, tmu_trace *trace)
{
    tmu_plan own = *plan;
    prepare(&own);
    trace_sample(&own, request, trace);
}
