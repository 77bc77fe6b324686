/* tmu_explain: the engine's trace of one sample, in Vulkan's terms. */
#include "request.h"
#include "support/error.h"

#include <math.h>

typedef struct listing {
    const tmu_texture *texture;
    tmu_explanation *explanation;
    /* Under a Y'CbCr conversion: the part being traced, its taps so far, and a factor of its weights. */
    uint32_t part, visited;
    float share;
} listing;

static tmu_tap tap_of(const tmu_plan *plan, const tmu_traced_tap *traced)
{
    const bool volume = plan->axes == 3;
    return (tmu_tap){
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
}

static void list_tap(void *context, const tmu_traced_tap *traced)
{
    const listing *const list = context;
    tmu_explanation *const explanation = list->explanation;
    if (explanation->tap_count == TMU_MAX_TAPS)
        return;
    tmu_tap *const tap = &explanation->taps[explanation->tap_count++];
    *tap = tap_of(&list->texture->plan, traced);
    for (size_t c = 0; c < 4; c++)
        tap->value.uint32[c] = traced->channels[list->texture->stored[c]];
}

/* ---- Y'CbCr. Each part is traced as a texture of its own, and fills in its components of the taps. ---- */

/* Several luma taps may lead to one chroma sample, which is listed once. There are at most 16 of each. */
static tmu_tap *find_chroma_tap(tmu_explanation *explanation, tmu_tap place)
{
    for (tmu_tap *tap = explanation->taps; tap < explanation->taps + explanation->tap_count; tap++)
        if (tap->kind == TMU_TAP_CHROMA && tap->x == place.x && tap->y == place.y)
            return tap;
    place.kind = TMU_TAP_CHROMA;
    place.weight = 0.0f;
    explanation->taps[explanation->tap_count] = place;
    return &explanation->taps[explanation->tap_count++];
}

static void list_part_tap(void *context, const tmu_traced_tap *traced)
{
    listing *const list = context;
    tmu_explanation *const explanation = list->explanation;
    const tmu_ycbcr_parts *const parts = list->texture->ycbcr;
    const uint32_t whole = parts->conversion.whole_parts;
    const tmu_tap place = tap_of(&list->texture->plan, traced);
    /* The whole parts all have the same taps, in the same order. */
    tmu_tap *const tap = list->part < whole ? &explanation->taps[list->visited++] : find_chroma_tap(explanation, place);
    if (list->part == 0) {
        *tap = place;
        tap->kind = whole < parts->conversion.part_count ? TMU_TAP_LUMA : place.kind;
        explanation->tap_count++;
    } else if (list->part == whole) {
        tap->weight += place.weight * list->share;
    }
    for (size_t c = 0; c < 4; c++) {
        const tmu_ycbcr_input *const input = &parts->stored[c];
        const VkClearColorValue code = {.uint32 = {traced->channels[input->source]}};
        if (input->part == list->part)
            tap->value.float32[c] = code.float32[0] * input->scale.high + code.float32[0] * input->scale.low;
    }
}

/* `at` is in the units of the chroma plans, before the conversion's shift. */
static void trace_chroma(listing list, const tmu_request *request, const float at[2])
{
    const tmu_conversion *const conversion = list.texture->plan.conversion;
    const float s = at[0] + conversion->shift[0], t = at[1] + conversion->shift[1];
    const tmu_request shifted = {.inputs = {&s, &t, [TMU_INPUT_LAYER] = request->inputs[TMU_INPUT_LAYER]}};
    tmu_trace trace = {.visit = list_part_tap, .context = &list};
    for (list.part = conversion->whole_parts; list.part < conversion->part_count; list.part++)
        tmu_engine_trace(&conversion->parts[list.part], &shifted, &trace);
}

static float number_or_zero(float value)
{
    return isnan(value) ? 0.0f : value;
}

static float projected(const tmu_request *request, size_t axis)
{
    const float *const coord = request->inputs[TMU_INPUT_COORDS + axis], *const q = request->inputs[TMU_INPUT_Q];
    return number_or_zero(number_or_zero(*coord) / (q ? number_or_zero(*q) : 1.0f));
}

/* Taps that became one may have cancelled each other's weights. */
static void drop_weightless(tmu_explanation *explanation)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < explanation->tap_count; i++)
        if (explanation->taps[i].weight != 0.0f)
            explanation->taps[kept++] = explanation->taps[i];
    explanation->tap_count = kept;
}

static void trace_converted(listing *list, const tmu_request *request, tmu_trace *trace)
{
    const tmu_conversion *const conversion = list->texture->plan.conversion;
    trace->visit = list_part_tap;
    for (list->part = 0; list->part < conversion->whole_parts; list->part++) {
        list->visited = 0;
        tmu_engine_trace(&conversion->parts[list->part], request, trace);
    }
    const uint32_t luma_taps = list->explanation->tap_count;
    for (uint32_t i = 0; conversion->explicit_chroma && i < luma_taps; i++) {
        const tmu_tap *const luma = &list->explanation->taps[i];
        const float centre[2] = {((float)luma->x + 0.5f) * conversion->ratio[0],
                                 ((float)luma->y + 0.5f) * conversion->ratio[1]};
        list->share = luma->weight;
        trace_chroma(*list, request, centre);
    }
    if (!conversion->explicit_chroma && conversion->whole_parts < conversion->part_count)
        trace_chroma(*list, request, (const float[2]){projected(request, 0), projected(request, 1)});
    drop_weightless(list->explanation);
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

    listing list = {texture, explanation, .share = 1.0f};
    tmu_trace trace = {.visit = list_tap, .context = &list};
    explanation->tap_count = 0;
    if (texture->plan.conversion)
        trace_converted(&list, &request, &trace);
    else
        tmu_engine_trace(&texture->plan, &request, &trace);
    explanation->lambda = trace.lambda;
    explanation->level = trace.level;
    explanation->minified = trace.minified;
    explanation->filter = filters[trace.filter];
    explanation->probes = trace.probes;
    return VK_SUCCESS;
}
