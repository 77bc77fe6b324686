/* Addressing a chunk whose taps all lie within one level, as most do. Then no tap is wrapped, an offset is one more
 * addition, and every tap is a fixed number of bytes from its sample's first. */
#ifndef TMU_SIMD_STAGES_INNER_H
#define TMU_SIMD_STAGES_INNER_H

#include "address.h"

/* The steps of the outermost taps, from the nearest texel or from the linear filter's first. */
typedef struct tap_reach {
    int32_t least[2], most[2];
} tap_reach;

typedef struct inner_axis {
    axis along;
    vint shift, period, last; /* in UNITs */
} inner_axis;

INLINE inner_axis inner_axis_of(const points *p, size_t n, bool linear, uint32_t level, tap_reach reach)
{
    const tmu_plan *const plan = p->plan;
    const int32_t size = (int32_t)plan->level_sizes[level][n];
    const int32_t shift = reach.least[n] + (p->offset && n < plan->axes ? p->offset[n] : 0);
    return (inner_axis){simple_axis(vi_splat(size), plan->wraps[n]), vi_splat(shift * UNIT - (linear ? HALF_UNIT : 0)),
                        vi_splat(plan->wraps[n] == TMU_WRAP_REPEAT ? size * UNIT : 0),
                        vi_splat((size - reach.most[n] + reach.least[n]) * UNIT - 1)};
}

/* The nearest texel is bounded in UNITs too: its index could overflow on the way to them. */
INLINE vint inner_position(const inner_axis *a, bool linear, vfloat coord)
{
    const vint position =
        linear ? position_of(&a->along, coord) : vf_floor_to_int(to_bounded_texels(&a->along, coord, UNIT));
    return repeated(vi_add(position, a->shift), a->period);
}

INLINE bool can_be_inner(const tmu_plan *plan, levels level, tap_reach reach)
{
    return !level.each && !plan->general && !plan->seamless && !plan->storage.staged && !plan->unnormalized &&
           plan->texel_bits == UNIT_BITS &&
           reach.most[0] - reach.least[0] < (int32_t)plan->level_sizes[level.shared][0] &&
           reach.most[1] - reach.least[1] < (int32_t)plan->level_sizes[level.shared][1];
}

INLINE bool place_inner(const points *p, bool linear, uint32_t level, tap_reach reach, footprints *f)
{
    const inner_axis u = inner_axis_of(p, 0, linear, level, reach), v = inner_axis_of(p, 1, linear, level, reach);
    const level_place place = shared_place(p->plan, level);
    const float *const s = p->coords[0], *const t = p->coords[1];
    const int32_t *const slices = p->slices;
    const size_t count = p->count;
    EACH_VECTOR (i, count) {
        const vint x = inner_position(&u, linear, vf_load(s + i)), y = inner_position(&v, linear, vf_load(t + i));
        if (vm_any(vm_not(vm_and(vi_within(x, u.last), vi_within(y, v.last)))))
            return false;
        vint first = vi_add(vi_mul(vi_shr(x, UNIT_BITS), place.bytes), vi_mul(vi_shr(y, UNIT_BITS), place.row_pitch));
        if (RARELY(slices))
            first = vi_add(first, vi_mul(vi_load(slices + i), place.slice_pitch));
        vi_store(f->offsets[0] + i, first);
        if (linear) {
            vi_store(f->offsets[2] + i, vi_add(first, place.row_pitch));
            vi_store(f->weights[0] + i, vi_mask(x, UNIT - 1));
            vi_store(f->weights[1] + i, vi_mask(y, UNIT - 1));
        }
    }
    return true;
}

/* Returns whether the chunk is such a one. Its footprints then start at the least steps. */
OUTLINE bool address_inner(const points *p, bool linear, levels level, const tap_reach *reach, footprints *f)
{
    if (!can_be_inner(p->plan, level, *reach))
        return false;
    start_footprints(p, f);
    f->memory += p->plan->storage.origins[level.shared];
    memset(f->split, 0, sizeof f->split);
    return linear ? place_inner(p, true, level.shared, *reach, f) : place_inner(p, false, level.shared, *reach, f);
}

#endif
