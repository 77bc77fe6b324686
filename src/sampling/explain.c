/* tmu_explain: the engine's trace of one sample, in Vulkan's terms. */
#include "request.h"
#include "support/error.h"

typedef struct listing {
    const tmu_texture *texture;
    tmu_explanation *explanation;
} listing;

static void list_tap(void *context, const tmu_traced_tap *traced)
{
    const listing *const list = context;
    tmu_explanation *const explanation = list->explanation;
    const bool volume = list->texture->plan.axes == 3;
    if (explanation->tap_count == TMU_MAX_TAPS)
        return;
    tmu_tap *const tap = &explanation->taps[explanation->tap_count++];
    *tap = (tmu_tap){
        .kind = traced->border   ? TMU_TAP_BORDER
                : traced->corner ? TMU_TAP_CORNER
                                 : TMU_TAP_TEXEL,
        .level = traced->level,
        .layer = volume ? 0 : (uint32_t)traced->z,
        .x = traced->x,
        .y = traced->y,
        .z = volume ? traced->z : 0,
        .weight = traced->weight,
    };
    for (size_t c = 0; c < 4; c++)
        tap->value.uint32[c] = traced->channels[list->texture->stored[c]];
}

VkResult tmu_explain(const tmu_texture *texture, const tmu_coords *coords, tmu_explanation *explanation)
{
    static const VkFilter filters[] = {
        [TMU_FILTER_NEAREST] = VK_FILTER_NEAREST,
        [TMU_FILTER_LINEAR] = VK_FILTER_LINEAR,
        [TMU_FILTER_CUBIC] = VK_FILTER_CUBIC_EXT,
    };
    tmu_request request;
    TMU_TRY(tmu_request_init(&request, __func__, TMU_FOR_SAMPLE, texture, coords, 4));
    if (!explanation)
        return TMU_INVALID("%s: explanation is NULL", __func__);

    listing list = {texture, explanation};
    tmu_trace trace = {.visit = list_tap, .context = &list};
    explanation->tap_count = 0;
    tmu_engine_trace(&texture->plan, &request, &trace);
    explanation->lambda = trace.lambda;
    explanation->level = trace.level;
    explanation->minified = trace.minified;
    explanation->filter = filters[trace.filter];
    explanation->probes = trace.probes;
    return VK_SUCCESS;
}
