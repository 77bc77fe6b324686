/* Reading one tap of every sample at a time, each wrapped on its own: the way of gather and of the cubic filter. */
#ifndef TMU_SIMD_FILTERS_TAPS_H
#define TMU_SIMD_FILTERS_TAPS_H

#include "kernels/table.h"

/* The texel at or before each sample, not yet wrapped or offset, and the way from it to the next. */
typedef struct origins {
    ALIGNED int32_t indices[3][CHUNK];
    ALIGNED float fractions[3][CHUNK];
} origins;

/* How a tap that lies beyond a cube's corner is read: as one of the three texels that meet there. */
typedef enum corner_side { CORNER_OWN, CORNER_ACROSS_X, CORNER_ACROSS_Y } corner_side;

typedef struct tap {
    texel_index texel;
    vmask inside, corner;
} tap;

OUTLINE void find_origins(const points *p, levels level, bool nearest, origins *out)
{
    for (size_t n = 0; n < 3; n++) {
        EACH_VECTOR (i, p->count) {
            vint start = vi_splat(0), index = start;
            if (n < p->plan->axes) {
                const axis a = any_axis(p, n, level_at(level, i));
                const vfloat coord = vf_load(p->coords[n] + i);
                start = nearest ? start : vi_plus(position_of(&a, coord), -HALF_UNIT);
                index = nearest ? nearest_index(&a, coord) : vi_shr_signed(start, UNIT_BITS);
                if (nearest && p->plan->seamless)
                    index = wrap_index(&a, index).first;
            }
            vi_store(out->indices[n] + i, index);
            vf_store(out->fractions[n] + i, fraction_of(vi_mask(start, UNIT - 1)));
        }
    }
}

INLINE tap seamless_tap(const points *p, vint level, const origins *from, const int32_t step[3], corner_side side,
                        size_t i)
{
    const vint zero = vi_splat(0), size = level_size(p->plan, 0, level), last = vi_plus(size, -1);
    const vint x = vi_plus(vi_load(from->indices[0] + i), step[0]), y = vi_plus(vi_load(from->indices[1] + i), step[1]);
    const vint near_x = vi_clamp(x, zero, last), near_y = vi_clamp(y, zero, last);
    const vmask corner = vm_and(vi_differs(x, near_x), vi_differs(y, near_y));
    /* The corner's own neighbours are one texel over the edge, however far the tap is. */
    const vint over_x = vi_clamp(x, vi_splat(-1), size), over_y = vi_clamp(y, vi_splat(-1), size);
    const texel_index texel = {vi_select(corner, side == CORNER_ACROSS_X ? over_x : near_x, x),
                               vi_select(corner, side == CORNER_ACROSS_Y ? over_y : near_y, y), slices_at(p, i)};
    return (tap){over_the_edge(texel, vi_load(p->faces + i), size), vi_equal(zero, zero), corner};
}

INLINE span wrapped_step(const points *p, vint level, const origins *from, const int32_t step[3], size_t n, size_t i)
{
    const axis a = any_axis(p, n, level);
    return wrap_index(&a, moved(&a, vi_load(from->indices[n] + i), a.offset + step[n]));
}

/* The tap that lies `step` texels from each origin. */
INLINE tap tap_at(const points *p, vint level, const origins *from, const int32_t step[3], corner_side side, size_t i)
{
    if (p->plan->seamless)
        return seamless_tap(p, level, from, step, side, i);
    const span x = wrapped_step(p, level, from, step, 0, i), y = wrapped_step(p, level, from, step, 1, i);
    vint slice = slices_at(p, i), coverage = vi_min(x.coverage, y.coverage);
    if (p->plan->axes == 3) {
        const span z = wrapped_step(p, level, from, step, 2, i);
        slice = z.first;
        coverage = vi_min(coverage, z.coverage);
    }
    return (tap){{x.first, y.first, slice}, vi_less(vi_splat(0), coverage), vi_less(slice, slice)};
}

/* Reads the texels or the border at one step. `corners` gets 1 where a tap lay beyond a corner; returns whether any
 * did. */
OUTLINE bool read_side(const points *p, levels level, const origins *from, const int32_t step[3], corner_side side,
                       float *corners, const channels *out)
{
    footprints f;
    start_footprints(p, &f);
    level_place place = shared_place(p->plan, level.shared);
    EACH_VECTOR (i, p->count) {
        if (level.each)
            place = each_place(p->plan, vi_load(level.each + i));
        const tap t = tap_at(p, place.level, from, step, side, i);
        place_tap(p, &place, t.texel, 0, i, &f);
        vf_store(f.coverage + i, vf_or_zero(t.inside, vf_splat(1.0f)));
        vf_store(corners + i, vf_or_zero(t.corner, vf_splat(1.0f)));
        f.bordered |= vm_any(vm_not(t.inside));
        f.cornered |= vm_any(t.corner);
    }
    p->plan->kernel->nearest(p, &f, out);
    if (f.bordered)
        blend_border(p, f.coverage, false, out);
    return f.cornered;
}

OUTLINE void mean_at_corners(const points *p, levels level, const origins *from, const int32_t step[3],
                             const channels *out)
{
    channel_buffer across_x, across_y;
    const channels x = channels_in(&across_x), y = channels_in(&across_y);
    ALIGNED float corners[CHUNK];
    (void)read_side(p, level, from, step, CORNER_ACROSS_X, corners, &x);
    (void)read_side(p, level, from, step, CORNER_ACROSS_Y, corners, &y);
    for (size_t c = 0; c < p->plan->layout.channels; c++) {
        EACH_VECTOR (i, p->count) {
            const vfloat own = vf_load(out->at[c] + i),
                         mean = corner_mean(own, vf_load(x.at[c] + i), vf_load(y.at[c] + i));
            vf_store(out->at[c] + i, vf_select(vf_equal(vf_load(corners + i), vf_splat(0.0f)), own, mean));
        }
    }
}

/* The values at one step, before depth compare. Integers have no mean, so a corner takes its own face's. */
INLINE void read_values(const points *p, levels level, const origins *from, const int32_t step[3], const channels *out)
{
    ALIGNED float corners[CHUNK];
    if (read_side(p, level, from, step, CORNER_OWN, corners, out) && !p->plan->integers)
        mean_at_corners(p, level, from, step, out);
}

OUTLINE void read_tap(const points *p, levels level, const origins *from, const int32_t step[3], const channels *out)
{
    read_values(p, level, from, step, out);
    if (p->plan->layout.compare)
        compare_chunk(p, out->at[0]);
}

/* Filters again, tap by tap, those samples of a seamless cube whose linear footprint has a corner. */
OUTLINE void mend_corners(const points *p, levels level, const channels *out)
{
    origins from;
    channel_buffer taps[4];
    find_origins(p, level, false, &from);
    for (int32_t n = 0; n < 4; n++) {
        const channels into = channels_in(&taps[n]);
        read_tap(p, level, &from, (const int32_t[3]){n % 2, n / 2, 0}, &into);
    }
    const tmu_mixing reduction = p->plan->reduction;
    EACH_VECTOR (i, p->count) {
        const vint x = vi_load(from.indices[0] + i), y = vi_load(from.indices[1] + i);
        const vint zero = vi_splat(0), last = vi_plus(level_size(p->plan, 0, level_at(level, i)), -1);
        const vmask corner =
            vm_and(vm_or(vi_less(x, zero), vi_equal(x, last)), vm_or(vi_less(y, zero), vi_equal(y, last)));
        const balance across = balance_of(vf_load(from.fractions[0] + i));
        const balance down = balance_of(vf_load(from.fractions[1] + i));
        for (size_t c = 0; c < p->plan->layout.channels; c++) {
            const vfloat filtered = blend_taps(reduction, taps, c, i, &across, &down);
            vf_store(out->at[c] + i, vf_select(corner, filtered, vf_load(out->at[c] + i)));
        }
    }
}

#endif
