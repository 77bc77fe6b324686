/* What counts as the same answer, and the verdict on each probe. */
#include "conformance/judge.h"

#include <math.h>

#include "common/program.h"
#include "conformance/features.h"

/* The drivers filter at 8 bits: one step for their weights, and one for their result. */
static const float color_tolerance = 2.0f / 255.0f;

/* One step of lavapipe's mipmapPrecisionBits, the coarser of the two. */
static const float lod_tolerance = 1.0f / 16.0f;

typedef struct hearing {
    const trial *test;
    variants ours;
    answers theirs[DRIVER_COUNT];
    bool answered[DRIVER_COUNT];
    float tolerances[PROBE_COUNT];
} hearing;

static bool is_exact(const trial *test)
{
    return trial_is_integer(test) && test->op.kind != OPERATION_QUERY_LOD;
}

/* BC6H has no range to take 8 bits of, and a bright texel of little weight outshines the others. */
static float largest_tap(const tmu_texture *texture, const trial *test, size_t i)
{
    float lambda[4];
    const tmu_coords quad = trial_coords(test, i / 4 * 4);
    require(tmu_query_lod(texture, &quad, 4, NULL, lambda));
    const float lod = lambda[i % 4] - test->texture.sampler.mipLodBias;
    tmu_coords one = trial_coords(test, i);
    one.lod_mode = TMU_LOD_EXPLICIT;
    one.lod = &lod;
    tmu_explanation made;
    require(tmu_explain(texture, &one, &made));
    float largest = 1.0f;
    for (size_t tap = 0; tap < made.tap_count; tap++)
        for (size_t c = 0; c < 4; c++)
            largest = fmaxf(largest, fabsf(made.taps[tap].value.float32[c]));
    return largest;
}

static float tolerance_of(const tmu_texture *texture, const trial *test, size_t i)
{
    const VkFormat format = test->texture.view.format;
    if (test->op.kind == OPERATION_QUERY_LOD)
        return lod_tolerance;
    if ((format == VK_FORMAT_BC6H_UFLOAT_BLOCK || format == VK_FORMAT_BC6H_SFLOAT_BLOCK) &&
        test->op.kind == OPERATION_SAMPLE)
        return color_tolerance * largest_tap(texture, test, i);
    const tmu_format_info info = format_info(format);
    const bool scaled = info.numeric == TMU_NUMERIC_USCALED || info.numeric == TMU_NUMERIC_SSCALED;
    return ldexpf(color_tolerance, scaled ? (int)info.bits[0] : 0);
}

/* Whether two parties give the same answer to probe i. */
static bool same(const hearing *heard, const answers *first, const answers *second, size_t i)
{
    const VkClearColorValue *a = &first->values[i];
    const VkClearColorValue *b = &second->values[i];
    for (size_t c = 0; c < 4; c++) {
        const bool close = !is_exact(heard->test) && fabsf(a->float32[c] - b->float32[c]) <= heard->tolerances[i];
        if (a->uint32[c] != b->uint32[c] && !close)
            return false;
    }
    return true;
}

static void print_answer(const trial *test, const char *whose, const VkClearColorValue *value)
{
    printf("    %-12s", whose);
    for (size_t c = 0; c < 4; c++) {
        if (is_exact(test))
            printf(" %10d", value->int32[c]);
        else
            printf(" %10.5f", value->float32[c]);
    }
    putchar('\n');
}

static void print_probe(const hearing *heard, const tmu_texture *texture, size_t i)
{
    const trial *test = heard->test;
    const probes *at = &test->at;
    float level[4] = {0};
    float lambda[4] = {0};
    const tmu_coords quad = trial_coords(test, i / 4 * 4);
    if (test->op.kind == OPERATION_FETCH) {
        printf("  probe %zu: index %d %d %d, layer %d, level or sample %d\n", i, at->index[0][i], at->index[1][i],
               at->index[2][i], at->layer_index[i], at->level_or_sample[i]);
    } else {
        tmu_query_lod(texture, &quad, 4, level, lambda);
        printf("  probe %zu: at %.7g %.7g %.7g, layer %.3g, q %g, dref %g; tmu's lambda %g, level %g\n", i,
               at->position[0][i], at->position[1][i], at->position[2][i], at->layer[i], at->q[i], at->dref[i],
               lambda[i % 4], level[i % 4]);
    }
    print_answer(test, "tmu", &heard->ours.given[0].values[i]);
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        if (heard->answered[kind])
            print_answer(test, driver_name(kind), &heard->theirs[kind].values[i]);
}

static cause trace(const hearing *heard, driver_kind kind, size_t i)
{
    for (size_t v = 0; v < heard->ours.count; v++)
        if (same(heard, &heard->ours.given[v], &heard->theirs[kind], i))
            return heard->ours.causes[v];
    return CAUSE_UNKNOWN;
}

/* Counts one probe, and tells whether it is worth showing. */
static bool judge_probe(const court *bench, const hearing *heard, size_t i, tally *counts)
{
    cause closest = CAUSE_UNKNOWN;
    bool differs_from_one = false;
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++) {
        if (!heard->answered[kind])
            continue;
        const cause reason = trace(heard, kind, i);
        counts->asked[kind]++;
        counts->matched[kind] += reason != CAUSE_UNKNOWN;
        closest = reason < closest ? reason : closest;
        differs_from_one |= reason == CAUSE_UNKNOWN;
    }
    const bool both = heard->answered[DRIVER_LAVAPIPE] && heard->answered[DRIVER_SWIFTSHADER];
    /* Where lavapipe has no Y'CbCr, SwiftShader judges it alone. */
    const bool alone = !both && heard->answered[DRIVER_SWIFTSHADER] && specimen_converts(&heard->test->texture);
    const bool shared = both || alone;
    const bool judged =
        alone || (both && same(heard, &heard->theirs[DRIVER_LAVAPIPE], &heard->theirs[DRIVER_SWIFTSHADER], i));
    counts->shared += shared;
    counts->judged += judged;
    counts->by_cause[closest] += judged;
    return bench->show_every ? differs_from_one : judged && closest == CAUSE_UNKNOWN;
}

tally judge_trial(const court *bench, const trial *test)
{
    hearing heard = {.test = test};
    tmu_specimen loaded = specimen_load(&test->texture, bench->device, test->number % 2);
    ask_tmu_variants(loaded.texture, test, &heard.ours);
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        heard.answered[kind] = ask_driver(bench->drivers[kind], test, &heard.theirs[kind]);

    tally counts = {0};
    uint32_t differing = 0;
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        heard.tolerances[i] = tolerance_of(loaded.texture, test, i);
        if (!judge_probe(bench, &heard, i, &counts) || differing++ >= bench->shown)
            continue;
        show_progress(NULL);
        if (differing == 1)
            trial_print(test);
        print_probe(&heard, loaded.texture, i);
    }
    if (bench->shown && differing)
        printf("  %u of its %d probes differ\n\n", differing, PROBE_COUNT);
    specimen_unload(&loaded);
    return counts;
}
