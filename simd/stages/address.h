/* Addressing within a slice: from coordinates to the byte offsets and weights that a kernel reads. */
#ifndef TMU_SIMD_STAGES_ADDRESS_H
#define TMU_SIMD_STAGES_ADDRESS_H

#include "staging.h"
#include "wrap.h"

typedef struct footprints {
    /* By tap: top left, top right, bottom left, bottom right. The nearest filter has just the first. */
    ALIGNED uint32_t offsets[4][CHUNK];
    ALIGNED int32_t weights[2][CHUNK]; /* of the right taps, and of the bottom ones */
    ALIGNED float coverage[CHUNK];     /* if bordered */
    /* Unless a vector is split, each right tap follows its left one in memory and has no offset of its own. */
    bool split[CHUNK / LANES];
    bool bordered, cornered; /* some sample touches the border, or a cube's corner */
    const uint8_t *memory;
} footprints;

/* Where the texels of each lane's level lie. */
typedef struct level_place {
    vint level, origin, row_pitch, slice_pitch, bytes;
} level_place;

INLINE level_place shared_place(const tmu_plan *plan, uint32_t level)
{
    const tmu_storage *const storage = &plan->storage;
    return (level_place){vi_splat((int32_t)level), vi_load_splat(storage->origins + level),
                         vi_load_splat(storage->row_pitches + level), vi_load_splat(storage->slice_pitches + level),
                         vi_load_splat(&plan->layout.bytes)};
}

INLINE level_place each_place(const tmu_plan *plan, vint level)
{
    const tmu_storage *const storage = &plan->storage;
    return (level_place){level, vi_lookup(storage->origins, level), vi_lookup(storage->row_pitches, level),
                         vi_lookup(storage->slice_pitches, level), vi_load_splat(&plan->layout.bytes)};
}

INLINE void start_footprints(const points *p, footprints *f)
{
    f->memory = p->staging ? p->staging->texels : p->plan->storage.memory;
    f->bordered = f->cornered = false;
}

INLINE vint slices_at(const points *p, size_t i)
{
    return p->slices ? vi_load(p->slices + i) : vi_splat(0);
}

/* Gives one tap its offsets, wherever its texels are. */
INLINE void place_tap(const points *p, const level_place *place, texel_index texel, size_t tap, size_t i, footprints *f)
{
    if (p->staging) {
        stage_tap(p, texel, place->level, tap, i, f->offsets[tap] + i);
        return;
    }
    const vint slice = vi_add(place->origin, vi_mul(texel.slice, place->slice_pitch));
    const vint within = vi_add(vi_mul(texel.y, place->row_pitch), vi_mul(texel.x, place->bytes));
    vi_store(f->offsets[tap] + i, vi_add(slice, within));
}

/* As place_tap for all taps of two spans that are not staged; they share most of the work. */
INLINE void place_spans(const int32_t *slices, const level_place *place, span x, span y, bool linear, size_t i,
                        footprints *f)
{
    const vint slice = slices ? vi_add(place->origin, vi_mul(vi_load(slices + i), place->slice_pitch)) : place->origin;
    const vint left = vi_add(slice, vi_mul(x.first, place->bytes)), top = vi_mul(y.first, place->row_pitch);
    vi_store(f->offsets[0] + i, vi_add(top, left));
    if (!linear)
        return;
    const vint bottom = vi_mul(y.second, place->row_pitch);
    vi_store(f->offsets[2] + i, vi_add(bottom, left));
    const bool split = vm_any(x.apart);
    f->split[i / LANES] = split;
    if (RARELY(split)) {
        const vint right = vi_add(slice, vi_mul(x.second, place->bytes));
        vi_store(f->offsets[1] + i, vi_add(top, right));
        vi_store(f->offsets[3] + i, vi_add(bottom, right));
    }
}

INLINE void stage_spans(const points *p, const level_place *place, span x, span y, bool linear, size_t i, footprints *f)
{
    for (size_t tap = 0; tap < (linear ? 4u : 1u); tap++) {
        const texel_index texel = {tap % 2 ? x.second : x.first, tap / 2 ? y.second : y.first, slices_at(p, i)};
        stage_tap(p, texel, place->level, tap, i, f->offsets[tap] + i);
    }
    f->split[i / LANES] = false;
}

/* What an addressing loop knows beforehand. */
typedef struct addressing_kind {
    bool linear;
    bool simple; /* both axes are simple ones with this `wrap`, and nothing is staged */
    tmu_wrap wrap;
    bool shared; /* all samples have one level */
} addressing_kind;

INLINE void address(addressing_kind kind, const points *p, levels level, footprints *f)
{
    const tmu_plan *const plan = p->plan;
    const float *const s = p->coords[0], *const t = p->coords[1];
    const int32_t *const slices = p->slices;
    const size_t count = p->count;
    const bool border = kind.simple ? kind.wrap == TMU_WRAP_BORDER
                                    : plan->wraps[0] == TMU_WRAP_BORDER || plan->wraps[1] == TMU_WRAP_BORDER;
    level_place place = shared_place(plan, level.shared);
    axis u = kind.simple ? simple_axis(plan, 0, place.level, kind.wrap) : any_axis(p, 0, place.level);
    axis v = kind.simple ? simple_axis(plan, 1, place.level, kind.wrap) : any_axis(p, 1, place.level);
    vint least_covered = vi_splat(UNIT * UNIT);
    start_footprints(p, f);

    EACH_VECTOR (i, count) {
        if (!kind.shared && level.each) {
            place = each_place(plan, vi_load(level.each + i));
            u = kind.simple ? simple_axis(plan, 0, place.level, kind.wrap) : any_axis(p, 0, place.level);
            v = kind.simple ? simple_axis(plan, 1, place.level, kind.wrap) : any_axis(p, 1, place.level);
        }
        const span x = span_of(&u, vf_load(s + i), kind.linear), y = span_of(&v, vf_load(t + i), kind.linear);
        if (!kind.simple && p->staging)
            stage_spans(p, &place, x, y, kind.linear, i, f);
        else
            place_spans(slices, &place, x, y, kind.linear, i, f);
        if (kind.linear) {
            vi_store(f->weights[0] + i, x.weight);
            vi_store(f->weights[1] + i, y.weight);
        }
        if (border) {
            const vint covered = vh_dot(x.coverage, y.coverage);
            vf_store(f->coverage + i, vf_scale(vf_from_int(covered), 1.0f / (UNIT * UNIT)));
            least_covered = vi_min(least_covered, covered);
        }
    }
    f->bordered = border && vm_any(vi_less(least_covered, vi_splat(UNIT * UNIT)));
}

/* The four taps of vectors in which some footprint leaves its face. Returns whether one has a corner. */
OUTLINE bool place_across_edges(const points *p, const level_place *place, vint x, vint y, size_t i, footprints *f)
{
    const vint size = level_size(p->plan, 0, place->level), last = vi_plus(size, -1);
    bool cornered = false;
    for (int32_t tap = 0; tap < 4; tap++) {
        const texel_index texel = {vi_plus(x, tap % 2), vi_plus(y, tap / 2), slices_at(p, i)};
        place_tap(p, place, seamless_texel(texel, vi_load(p->faces + i), size), (size_t)tap, i, f);
        cornered |= vm_any(vm_not(vm_or(vi_within(texel.x, last), vi_within(texel.y, last))));
    }
    f->split[i / LANES] = true;
    return cornered;
}

/* The linear filter on a seamless cube. */
OUTLINE void address_seamless(const points *p, levels level, footprints *f)
{
    const tmu_plan *const plan = p->plan;
    const int32_t coarseness = UNIT_BITS - plan->texel_bits;
    level_place place = shared_place(plan, level.shared);
    start_footprints(p, f);
    EACH_VECTOR (i, p->count) {
        if (level.each)
            place = each_place(plan, vi_load(level.each + i));
        axis a = simple_axis(plan, 0, place.level, TMU_WRAP_EDGE);
        a.coarseness = coarseness;
        span spans[2];
        UNROLL
        for (size_t n = 0; n < 2; n++) {
            const vint start = vi_plus(position_of(&a, vf_load(p->coords[n] + i)), -HALF_UNIT);
            const vint first = vi_shr_signed(start, UNIT_BITS);
            spans[n] = (span){first, vi_plus(first, 1), vi_mask(start, UNIT - 1), first, vi_less(first, first)};
            vi_store(f->weights[n] + i, spans[n].weight);
        }
        const vmask before = vi_less(vi_min(spans[0].first, spans[1].first), vi_splat(0));
        const vmask after = vi_equal(vi_max(spans[0].second, spans[1].second), a.size);
        if (RARELY(vm_any(vm_or(before, after)) || p->staging || plan->general)) {
            const level_place copy = place;
            f->cornered |= place_across_edges(p, &copy, spans[0].first, spans[1].first, i, f);
        } else {
            place_spans(p->slices, &place, spans[0], spans[1], true, i, f);
        }
    }
}

#endif
