/* Addressing four taps that lie at fixed steps from the linear filter's first texel: a gather's, or a row or a column
 * of the cubic filter's. Each axis is worked out once, however many taps share it. */
#ifndef TMU_SIMD_STAGES_STEPS_H
#define TMU_SIMD_STAGES_STEPS_H

#include "address.h"

typedef struct stepped_taps {
    ALIGNED uint32_t offsets[4][CHUNK];
    ALIGNED int32_t coverage[4][CHUNK]; /* 0 on the border; only in a vector that is bordered */
    /* Unless a vector is split, no tap of it was wrapped, so they lie as far apart as their steps. */
    bool split[CHUNK / LANES], bordered[CHUNK / LANES];
} stepped_taps;

INLINE bool has_stepped_taps(const tmu_plan *plan)
{
    return !plan->general && !plan->seamless && !plan->storage.staged && plan->axes < 3;
}

typedef struct axis_place {
    axis along;
    vint origin, stride;
} axis_place;

/* The offsets along x have the level's origin in them. */
INLINE axis_place axis_place_of(const points *p, size_t n, level_place place)
{
    return (axis_place){any_axis(p, n, place.level), n ? vi_splat(0) : place.origin, n ? place.row_pitch : place.bytes};
}

INLINE void wrap_stepped_taps(const axis_place *place, vint origin, vint index, const int32_t steps[4], size_t i,
                              stepped_taps *out)
{
    for (size_t k = 0; k < 4; k++) {
        const span tap = wrap_index(&place->along, moved(&place->along, index, steps[k]));
        vi_store(out->offsets[k] + i, vi_add(origin, vi_mul(tap.first, place->stride)));
        vi_store(out->coverage[k] + i, tap.coverage);
    }
}

/* Along x (0) or y (1). `fractions` gets the way from the first texel to the next. */
OUTLINE void find_stepped_taps(const points *p, size_t n, levels level, const int32_t steps[4], stepped_taps *out,
                               float *fractions)
{
    const tmu_plan *const plan = p->plan;
    const float *const coords = p->coords[n];
    const int32_t *const slices = n ? NULL : p->slices;
    const int32_t each[4] = {steps[0], steps[1], steps[2], steps[3]};
    const size_t count = p->count;
    int32_t least = each[0], most = each[0];
    for (size_t k = 1; k < 4; k++) {
        least = each[k] < least ? each[k] : least;
        most = each[k] > most ? each[k] : most;
    }
    level_place stored = shared_place(plan, level.shared);
    axis_place place = axis_place_of(p, n, stored);
    EACH_VECTOR (i, count) {
        if (RARELY(level.each)) {
            stored = each_place(plan, vi_load(level.each + i));
            place = axis_place_of(p, n, stored);
        }
        const axis *const a = &place.along;
        const vint start = vi_plus(position_of(a, vf_load(coords + i)), -HALF_UNIT);
        vint index = vi_plus(vi_shr_signed(start, UNIT_BITS), a->offset), origin = place.origin;
        if (a->wrap == TMU_WRAP_REPEAT)
            index = repeated(index, a->size);
        if (RARELY(slices))
            origin = vi_add(origin, vi_mul(vi_load(slices + i), stored.slice_pitch));
        vf_store(fractions + i, fraction_of(vi_mask(start, UNIT - 1)));
        const vint room = vi_or(vi_plus(index, least), vi_sub(a->size, vi_plus(index, most + 1)));
        const bool split = vm_any(vi_less(room, vi_splat(0)));
        out->split[i / LANES] = split;
        out->bordered[i / LANES] = split && a->wrap == TMU_WRAP_BORDER;
        if (RARELY(split)) {
            wrap_stepped_taps(&place, origin, index, each, i, out);
            continue;
        }
        const vint first = vi_add(origin, vi_mul(index, place.stride));
        UNROLL
        for (size_t k = 0; k < 4; k++)
            vi_store(out->offsets[k] + i, vi_add(first, vi_mul(vi_splat(each[k]), place.stride)));
    }
}

INLINE vint coverage_at(const stepped_taps *taps, size_t k, size_t i)
{
    return taps->bordered[i / LANES] ? vi_load(taps->coverage[k] + i) : vi_splat(UNIT);
}

/* Tap k of a vector lies in column k, and in the given row. */
INLINE void join_tap(const stepped_taps *columns, const stepped_taps *rows, size_t k, size_t row, bool bordered,
                     size_t i, stepped_taps *out)
{
    vi_store(out->offsets[k] + i, vi_add(vi_load(columns->offsets[k] + i), vi_load(rows->offsets[row] + i)));
    if (RARELY(bordered))
        vi_store(out->coverage[k] + i, vi_min(coverage_at(columns, k, i), coverage_at(rows, row, i)));
}

/* The four columns within one of the rows. A vector that is not split gets just its first tap. */
OUTLINE void move_to_row(const points *p, const stepped_taps *columns, const stepped_taps *rows, size_t row,
                         stepped_taps *out)
{
    const size_t count = p->count;
    EACH_VECTOR (i, count) {
        const bool bordered = columns->bordered[i / LANES] || rows->bordered[i / LANES];
        const bool split = columns->split[i / LANES] || bordered;
        out->split[i / LANES] = split;
        out->bordered[i / LANES] = bordered;
        join_tap(columns, rows, 0, row, bordered, i, out);
        for (size_t k = 1; RARELY(split) && k < 4; k++)
            join_tap(columns, rows, k, row, bordered, i, out);
    }
}

INLINE vfloat or_border(const stepped_taps *taps, size_t k, size_t i, vfloat value, const uint32_t *border)
{
    const vmask outside = vi_equal(vi_load(taps->coverage[k] + i), vi_splat(0));
    return vf_select(outside, vf_from_bits(vi_load_splat(border)), value);
}

#endif
