/* What counts as the same answer, and the verdict on each probe. */
#include "conformance/judge.h"

#include <math.h>
#include <string.h>

#include "common/program.h"
#include "conformance/features.h"

/* The drivers filter at 8 bits: one step for their weights, and one for their result. */
static const float color_tolerance = 2.0f / 255.0f;

/* One step of lavapipe's mipmapPrecisionBits, the coarser of the two. */
static const float lod_tolerance = 1.0f / 16.0f;

typedef struct hearing {
    const trial *test;
    answers ours, theirs[DRIVER_COUNT];
    bool answered[DRIVER_COUNT];
} hearing;

static bool is_exact(const trial *test)
{
    return trial_is_integer(test) && test->op.kind != OPERATION_QUERY_LOD;
}

/* The size of the values that a probe mixes: 1 for most formats. */
static float magnitude(const trial *test, const VkClearColorValue *value)
{
    const tmu_format_info info = format_info(test->texture.view.format);
    if (info.numeric == TMU_NUMERIC_USCALED || info.numeric == TMU_NUMERIC_SSCALED)
        return ldexpf(1.0f, (int)info.bits[0]);
    float largest = 1.0f;
    for (size_t c = 0; c < 4; c++)
        largest = fmaxf(largest, fabsf(value->float32[c]));
    return largest;
}

static bool same(const trial *test, const VkClearColorValue *a, const VkClearColorValue *b)
{
    if (is_exact(test))
        return memcmp(a->uint32, b->uint32, sizeof a->uint32) == 0;
    const float tolerance = test->op.kind == OPERATION_QUERY_LOD
                                ? lod_tolerance
                                : color_tolerance * fminf(magnitude(test, a), magnitude(test, b));
    for (size_t c = 0; c < 4; c++)
        if (a->uint32[c] != b->uint32[c] && !(fabsf(a->float32[c] - b->float32[c]) <= tolerance))
            return false;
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
    print_answer(test, "tmu", &heard->ours.values[i]);
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        if (heard->answered[kind])
            print_answer(test, driver_name(kind), &heard->theirs[kind].values[i]);
}

/* Counts one probe, and tells whether it is worth showing. */
static bool judge_probe(const court *bench, const hearing *heard, size_t i, tally *counts)
{
    bool matches_one = false;
    bool differs_from_one = false;
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++) {
        if (!heard->answered[kind])
            continue;
        const bool matches = same(heard->test, &heard->ours.values[i], &heard->theirs[kind].values[i]);
        counts->asked[kind]++;
        counts->matched[kind] += matches;
        matches_one |= matches;
        differs_from_one |= !matches;
    }
    const bool shared = heard->answered[DRIVER_LAVAPIPE] && heard->answered[DRIVER_SWIFTSHADER];
    const bool judged = shared && same(heard->test, &heard->theirs[DRIVER_LAVAPIPE].values[i],
                                       &heard->theirs[DRIVER_SWIFTSHADER].values[i]);
    counts->shared += shared;
    counts->judged += judged;
    counts->agreed += judged && matches_one;
    return bench->show_every ? differs_from_one : judged && !matches_one;
}

tally judge_trial(const court *bench, const trial *test)
{
    hearing heard = {.test = test};
    tmu_specimen loaded = specimen_load(&test->texture, bench->device, test->number % 2);
    ask_tmu(loaded.texture, test, &heard.ours);
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++)
        heard.answered[kind] = ask_driver(bench->drivers[kind], test, &heard.theirs[kind]);

    tally counts = {0};
    uint32_t differing = 0;
    for (size_t i = 0; i < PROBE_COUNT; i++) {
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
