/* The cubic filter, along one axis after another. */
#ifndef TMU_SIMD_FILTERS_CUBIC_H
#define TMU_SIMD_FILTERS_CUBIC_H

#include "kernels/cubic_rows.h"
#include "stages/inner.h"
#include "taps.h"

INLINE void mix_lines(const points *p, tmu_mixing reduction, bool finite, const channel_buffer *const line[4],
                      const float *fractions, const channels *into)
{
    const cubic_curve curve = *cubic_curve_of(p->plan);
    const channel_buffer *const from[4] = {line[0], line[1], line[2], line[3]};
    const channels out = {{into->at[0], into->at[1], into->at[2], into->at[3]}};
    const size_t count = p->count, used = p->plan->layout.channels;
    const bool blurs = curve.blur > 0.0f;
    EACH_VECTOR (i, count) {
        const vfloat fraction = vf_load(fractions + i);
        vfloat weights[4];
        cubic_weights(&curve, fraction, weights);
        UNROLL
        for (size_t c = 0; c < 4; c++) {
            if (c > 0 && c >= used)
                break;
            const vfloat taps[4] = {vf_load(from[0]->values[c] + i), vf_load(from[1]->values[c] + i),
                                    vf_load(from[2]->values[c] + i), vf_load(from[3]->values[c] + i)};
            vf_store(out.at[c] + i, finite ? finite_cubic(blurs, taps, fraction, weights)
                                           : cubic_of(reduction, blurs, taps, fraction, weights));
        }
    }
}

OUTLINE void cubic_along(const points *p, tmu_mixing reduction, const channel_buffer *const line[4],
                         const float *fractions, const channels *out)
{
    if (p->plan->finite && reduction == TMU_MIX_AVERAGE)
        mix_lines(p, TMU_MIX_AVERAGE, true, line, fractions, out);
    else
        mix_lines(p, reduction, false, line, fractions, out);
}

/* Whether a row of four taps can be read and filtered at once. */
INLINE bool has_cubic_rows(const tmu_plan *plan)
{
    return has_stepped_taps(plan) && plan->reduction == TMU_MIX_AVERAGE && !plan->range_clamp && !plan->layout.compare;
}

/* A row of any layout. */
static void cubic_row_by_taps(const points *p, const uint8_t *memory, const stepped_taps *taps,
                              const cubic_balance *across, const channels *out)
{
    const tmu_plan *const plan = p->plan;
    channel_buffer line[4];
    for (uint32_t k = 0; k < 4; k++) {
        read_placed_tap(p, memory, taps->split, taps->offsets[k], taps->offsets[0], k * plan->layout.bytes, &line[k]);
        EACH_VECTOR (i, p->count) {
            for (size_t c = 0; RARELY(taps->bordered[i / LANES]) && c < plan->layout.channels; c++)
                vf_store(line[k].values[c] + i,
                         or_border(taps, k, i, vf_load(line[k].values[c] + i), plan->border + c));
        }
    }
    cubic_along(p, TMU_MIX_AVERAGE, (const channel_buffer *const[4]){line, line + 1, line + 2, line + 3},
                across->fractions, out);
}

INLINE tmu_cubic_loop *cubic_loop_of(const tmu_plan *plan)
{
    tmu_cubic_loop *const loop = find_cubic_loop(plan);
    return loop ? loop : cubic_row_by_taps;
}

/* Where all sixteen taps are inside, gives the memory of the first row; else NULL. */
OUTLINE const uint8_t *find_inner_rows(const points *p, levels level, stepped_taps *line, float *across, float *down)
{
    footprints f;
    if (!address_inner(p, true, level, &(const tap_reach){{-1, -1}, {2, 2}}, &f))
        return NULL;
    EACH_VECTOR (i, p->count) {
        vi_store(line->offsets[0] + i, vi_load(f.offsets[0] + i));
        vf_store(across + i, fraction_of(vi_load(f.weights[0] + i)));
        vf_store(down + i, fraction_of(vi_load(f.weights[1] + i)));
    }
    memset(line->split, 0, sizeof line->split);
    memset(line->bordered, 0, sizeof line->bordered);
    return f.memory;
}

static const int32_t cubic_steps[4] = {-1, 0, 1, 2};

OUTLINE void cubic_by_rows(const points *p, levels level, const channels *out)
{
    stepped_taps columns, rows, line;
    cubic_balance across;
    channel_buffer lines[4];
    ALIGNED float down[CHUNK];
    const tmu_storage *const storage = &p->plan->storage;
    tmu_cubic_loop *const filter_row_of = cubic_loop_of(p->plan);
    const uint8_t *const inner = find_inner_rows(p, level, &line, across.fractions, down);
    if (!inner)
        find_stepped_taps(p, 0, level, cubic_steps, &columns, across.fractions);
    weigh_cubic_taps(p, &across);
    if (p->plan->axes == 1) {
        filter_row_of(p, storage->memory, &columns, &across, out);
        return;
    }
    if (!inner)
        find_stepped_taps(p, 1, level, cubic_steps, &rows, down);
    for (size_t n = 0; n < 4; n++) {
        const channels into = channels_in(&lines[n]);
        if (!inner)
            move_to_row(p, &columns, &rows, n, &line);
        filter_row_of(p, inner ? inner + n * storage->row_pitches[level.shared] : storage->memory, &line, &across,
                      &into);
    }
    cubic_along(p, TMU_MIX_AVERAGE, (const channel_buffer *const[4]){lines, lines + 1, lines + 2, lines + 3}, down,
                out);
}

/* Tap n's step along each axis is a digit of n in base 4. Each four taps fill a line along x, whose result is the
 * next entry of the line along y, and so on. */
OUTLINE void reduce_cubic(const points *p, tmu_mixing reduction, levels level, const origins *from, const channels *out)
{
    const uint32_t axes = p->plan->axes;
    channel_buffer lines[3][4];
    for (int32_t n = 0; n < 1 << 2 * axes; n++) {
        const int32_t digits[4] = {n % 4, n / 4 % 4, n / 16, 0};
        const int32_t step[3] = {digits[0] - 1, axes > 1 ? digits[1] - 1 : 0, axes > 2 ? digits[2] - 1 : 0};
        channels into = channels_in(&lines[0][digits[0]]);
        read_tap(p, level, from, step, &into);
        for (uint32_t along = 0; along < axes && along < 3 && digits[along] == 3; along++) {
            into = along + 1 == axes ? *out : channels_in(&lines[(along + 1) % 3][digits[along + 1]]);
            const channel_buffer *const line[4] = {lines[along], lines[along] + 1, lines[along] + 2, lines[along] + 3};
            cubic_along(p, reduction, line, from->fractions[along], &into);
        }
    }
}

/* Keeps averages on the inner side of their taps' minimum or maximum. A NaN stays. */
OUTLINE void hold_within(const points *p, tmu_mixing bound, levels level, const origins *from, const channels *out)
{
    channel_buffer bounds;
    const channels into = channels_in(&bounds);
    const tmu_mixing inward = bound == TMU_MIX_MIN ? TMU_MIX_MAX : TMU_MIX_MIN;
    reduce_cubic(p, bound, level, from, &into);
    for (size_t c = 0; c < p->plan->layout.channels; c++) {
        EACH_VECTOR (i, p->count)
            vf_store(out->at[c] + i, extreme(inward, vf_load(into.at[c] + i), vf_load(out->at[c] + i)));
    }
}

OUTLINE void cubic_by_taps(const points *p, levels level, const channels *out)
{
    origins from;
    find_origins(p, level, false, &from);
    reduce_cubic(p, p->plan->reduction, level, &from, out);
    if (p->plan->range_clamp) {
        hold_within(p, TMU_MIX_MIN, level, &from, out);
        hold_within(p, TMU_MIX_MAX, level, &from, out);
    }
    if (p->plan->layout.compare) {
        EACH_VECTOR (i, p->count)
            vf_store(out->at[0] + i, vf_clamp(vf_load(out->at[0] + i), 0.0f, 1.0f));
    }
}

INLINE void filter_cubic(const points *p, levels level, const channels *out)
{
    if (has_cubic_rows(p->plan))
        cubic_by_rows(p, level, out);
    else
        cubic_by_taps(p, level, out);
}

#endif
