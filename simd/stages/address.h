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
                         vi_load_splat(&storage->stride)};
}

INLINE level_place each_place(const tmu_plan *plan, vint level)
{
    const tmu_storage *const storage = &plan->storage;
    return (level_place){level, vi_lookup(storage->origins, level), vi_lookup(storage->row_pitches, level),
                         vi_lookup(storage->slice_pitches, level), vi_load_splat(&storage->stride)};
}

INLINE void start_footprints(const points *p, footprints *f)
{
    f->memory = RARELY(p->staging) ? p->staging->texels : p->plan->storage.memory;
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
        stage_tap(p, &texel, place->level, tap, i, f->offsets[tap] + i);
        return;
    }
    const vint slice = vi_add(place->origin, vi_mul(texel.slice, place->slice_pitch));
    const vint within = vi_add(vi_mul(texel.y, place->row_pitch), vi_mul(texel.x, place->bytes));
    vi_store(f->offsets[tap] + i, vi_add(slice, within));
}

/* As place_tap for all taps of two spans, which share most of the work. Staging comes afterwards. */
INLINE void place_spans(const int32_t *slices, const level_place *place, span x, span y, bool linear, size_t i,
                        footprints *f)
{
    vint left = vi_add(place->origin, vi_mul(x.first, place->bytes));
    if (RARELY(slices))
        left = vi_add(left, vi_mul(vi_load(slices + i), place->slice_pitch));
    const vint top = vi_mul(y.first, place->row_pitch);
    vi_store(f->offsets[0] + i, vi_add(top, left));
    if (!linear)
        return;
    const vint bottom = vi_mul(y.second, place->row_pitch);
    vi_store(f->offsets[2] + i, vi_add(bottom, left));
    const bool split = vm_any(x.apart);
    f->split[i / LANES] = split;
    if (RARELY(split)) {
        const vint right = vi_add(left, vi_mul(vi_sub(x.second, x.first), place->bytes));
        vi_store(f->offsets[1] + i, vi_add(top, right));
        vi_store(f->offsets[3] + i, vi_add(bottom, right));
    }
}

/* What an addressing loop knows beforehand. */
typedef struct addressing_kind {
    bool linear;
    bool simple; /* both axes are simple ones with these `wraps` */
    tmu_wrap wraps[2];
    bool shared; /* all samples have one level */
} addressing_kind;

INLINE void address(addressing_kind kind, const points *p, levels level, footprints *f)
{
    const tmu_plan *const plan = p->plan;
    const float *const s = p->coords[0], *const t = p->coords[1];
    const int32_t *const slices = p->slices;
    const size_t count = p->count;
    const bool border = kind.simple ? kind.wraps[0] == TMU_WRAP_BORDER || kind.wraps[1] == TMU_WRAP_BORDER
                                    : plan->wraps[0] == TMU_WRAP_BORDER || plan->wraps[1] == TMU_WRAP_BORDER;
    level_place place = shared_place(plan, level.shared);
    axis u = kind.simple ? simple_axis(vi_load_splat(&plan->level_sizes[level.shared][0]), kind.wraps[0])
                         : any_axis(p, 0, place.level);
    axis v = kind.simple ? simple_axis(vi_load_splat(&plan->level_sizes[level.shared][1]), kind.wraps[1])
                         : any_axis(p, 1, place.level);
    vint least_covered = vi_splat(UNIT * UNIT);
    start_footprints(p, f);
    if (kind.shared) {
        f->memory = plan->storage.memory + plan->storage.origins[level.shared];
        place.origin = vi_splat(0);
    }

    EACH_VECTOR (i, count) {
        if (!kind.shared && level.each) {
            place = each_place(plan, vi_load(level.each + i));
            u = kind.simple ? simple_axis(level_size(plan, 0, place.level), kind.wraps[0])
                            : any_axis(p, 0, place.level);
            v = kind.simple ? simple_axis(level_size(plan, 1, place.level), kind.wraps[1])
                            : any_axis(p, 1, place.level);
        }
        const span x = span_of(&u, vf_load(s + i), kind.linear), y = span_of(&v, vf_load(t + i), kind.linear);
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

/* Places all four taps of the split vectors, whose first texels' x and y are in the offsets of the right taps. */
OUTLINE void place_across_edges(const points *p, levels level, footprints *f)
{
    EACH_VECTOR (i, p->count) {
        if (!f->split[i / LANES])
            continue;
        const level_place place =
            level.each ? each_place(p->plan, vi_load(level.each + i)) : shared_place(p->plan, level.shared);
        const vint size = level_size(p->plan, 0, place.level), last = vi_plus(size, -1);
        const vint x = vi_load(f->offsets[1] + i), y = vi_load(f->offsets[3] + i);
        for (int32_t tap = 0; tap < 4; tap++) {
            const texel_index texel = {vi_plus(x, tap % 2), vi_plus(y, tap / 2), slices_at(p, i)};
            place_tap(p, &place, seamless_texel(texel, vi_load(p->faces + i), size), (size_t)tap, i, f);
            f->cornered |= vm_any(vm_not(vm_or(vi_within(texel.x, last), vi_within(texel.y, last))));
        }
    }
}

/* A face's coordinates are within 0 to 1, so they need no wrapping. The span may reach one texel beyond the face. */
INLINE span face_span(vfloat coord, vfloat steps, int32_t coarseness)
{
    const vint start = vi_plus(vi_shl(vf_round_to_int(vf_mul(coord, steps)), coarseness), -HALF_UNIT);
    const vint first = vi_shr_signed(start, UNIT_BITS);
    return (span){first, vi_plus(first, 1), vi_mask(start, UNIT - 1), vi_splat(UNIT), vi_less(first, first)};
}

/* The linear filter on a seamless cube. Vectors that leave their faces are put off, to keep calls out of the loop. */
INLINE void address_seamless(const points *p, levels level, int32_t coarseness, footprints *f)
{
    const tmu_plan *const plan = p->plan;
    const float *const s = p->coords[0], *const t = p->coords[1];
    const int32_t *const slices = p->slices;
    const size_t count = p->count;
    const bool always = p->staging || plan->general;
    level_place place = shared_place(plan, level.shared);
    vint size = level_size(plan, 0, place.level);
    bool crossed = false;
    start_footprints(p, f);
    EACH_VECTOR (i, count) {
        if (level.each) {
            place = each_place(plan, vi_load(level.each + i));
            size = level_size(plan, 0, place.level);
        }
        const vfloat steps = vf_scale(vf_from_int(size), (float)(UNIT >> coarseness));
        const span x = face_span(vf_load(s + i), steps, coarseness), y = face_span(vf_load(t + i), steps, coarseness);
        vi_store(f->weights[0] + i, x.weight);
        vi_store(f->weights[1] + i, y.weight);
        place_spans(slices, &place, x, y, true, i, f);
        const vint room = vi_sub(vi_plus(size, -2), vi_max(x.first, y.first));
        if (RARELY(vm_any(vi_less(vi_or(vi_or(x.first, y.first), room), vi_splat(0))) || always)) {
            vi_store(f->offsets[1] + i, x.first);
            vi_store(f->offsets[3] + i, y.first);
            f->split[i / LANES] = crossed = true;
        }
    }
    if (RARELY(crossed))
        place_across_edges(p, level, f);
}

#endif
