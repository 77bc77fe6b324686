/* Judging: holds a result against each right answer in turn. */
#include "ycbcr.h"

#include <string.h>

enum { MAX_ATTEMPTS = 2048 };

typedef struct hearing {
    ref_verdict verdict;
    double excess; /* of the nearest answer so far */
    uint32_t attempts;
    choices path;
} hearing;

/* How far the worst component lies outside its tolerance. */
static double excess_of(const answer *right, const ref_result got)
{
    double worst = 0;
    for (int c = 0; c < 4; c++) {
        if (!got[c] || *got[c] == right->value[c] || isinf(right->tolerance[c]) ||
            (isnan(*got[c]) && isnan(right->value[c])))
            continue;
        double excess = fabs(*got[c] - right->value[c]) - right->tolerance[c];
        worst = isnan(excess) ? INFINITY : fmax(worst, excess);
    }
    return worst;
}

/* Weighs one answer, and returns whether there is another to try. */
static bool consider(hearing *court, answer right, const ref_result got)
{
    double excess = excess_of(&right, got);
    if (court->attempts++ == 0 || excess < court->excess) {
        court->excess = excess;
        memcpy(court->verdict.expected, right.value, sizeof right.value);
        memcpy(court->verdict.tolerance, right.tolerance, sizeof right.tolerance);
    }
    if (excess == 0) {
        court->verdict.outcome = REF_AGREES;
        return false;
    }
    bool more = choices_advance(&court->path);
    court->verdict.outcome = more || court->path.overflowed ? REF_UNDECIDED : REF_DIFFERS;
    return more && court->attempts < MAX_ATTEMPTS;
}

static ref_verdict judge_one(answer right, const ref_result got)
{
    hearing court = {0};
    consider(&court, right, got);
    return court.verdict;
}

ref_verdict ref_judge_sample(const ref_texture *texture, const ref_probe *probe, const ref_result got)
{
    hearing court = {0};
    while (
        consider(&court, (texture->state->converts ? ycbcr_sample : filter_sample)(texture, probe, &court.path), got))
        continue;
    return court.verdict;
}

ref_verdict ref_judge_gather(const ref_texture *texture, const ref_probe *probe, uint32_t component,
                             const VkOffset2D *offsets, const ref_result got)
{
    hearing court = {0};
    while (consider(&court, filter_gather(texture, probe, component, offsets, &court.path), got))
        continue;
    return court.verdict;
}

ref_verdict ref_judge_fetch(const ref_texture *texture, ref_address index, const ref_result got)
{
    return judge_one(filter_fetch(texture, index), got);
}

/* Between levels, the query may give the level parameter with or without the rounding of its fraction. */
ref_verdict ref_judge_lod(const ref_state *state, const ref_probe *probe, const ref_result got)
{
    footprint print = footprint_of(state, probe);
    interval d = footprint_level(state, print.lambda);
    double steps = ldexp(1, (int)state->mipmap_bits);
    if (state->sampler.mipmapMode == VK_SAMPLER_MIPMAP_MODE_NEAREST)
        d = (interval){ceil(d.low + 0.5) - 1, ceil(d.high + 0.5) - 1};
    else
        d = (interval){fmin(d.low, ceil(d.low * steps - 0.5) / steps),
                       fmax(d.high, floor(d.high * steps + 0.5) / steps)};

    interval ranges[2] = {d, print.biased};
    answer nearest = {{0}, {0}};
    for (int i = 0; i < 2; i++)
        nearest.value[i] = got[i] ? clamp(*got[i], ranges[i].low, ranges[i].high) : 0;
    return judge_one(nearest, got);
}
