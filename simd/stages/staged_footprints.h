/* Stages a chunk's footprints, which addressing has left as x and y. Where all their blocks fit in the cache at once,
 * each is decoded once and the kernel reads it there; else they are copied tap by tap. */
#ifndef TMU_SIMD_STAGES_STAGED_FOOTPRINTS_H
#define TMU_SIMD_STAGES_STAGED_FOOTPRINTS_H

#include "address.h"

/* The x and y, at 16 bits each, of the first tap of the samples from `i` on and of their last. */
typedef struct corners {
    vint first, last;
} corners;

INLINE corners corners_at(const footprints *f, bool linear, size_t i)
{
    const vint first = vi_load(f->offsets[0] + i);
    if (!linear)
        return (corners){first, first};
    return (corners){first, f->split[i / LANES] ? vi_load(f->offsets[3] + i) : vi_plus(vi_load(f->offsets[2] + i), 1)};
}

/* A rectangle of blocks in one slice, and the slots that they take. */
typedef struct block_window {
    uint32_t first[2], count[2];
    uint32_t which_slice;
    uint32_t columns, start; /* a block's slot is start + row * columns + column, wrapped */
} block_window;

/* The largest low half of any lane, and the largest high half. None is negative. */
INLINE void largest_halves(vint values, uint32_t largest[2])
{
    ALIGNED int32_t lanes[LANES];
    int32_t low = 0, both = 0;
    vi_store(lanes, values);
    for (size_t n = 0; n < LANES; n++) {
        low = (lanes[n] & 0xFFFF) > low ? lanes[n] & 0xFFFF : low;
        both = lanes[n] > both ? lanes[n] : both;
    }
    largest[0] = (uint32_t)low;
    largest[1] = (uint32_t)both >> 16;
}

/* False if the footprints lie in several slices, or so far apart that two of their blocks might share a slot. */
INLINE bool find_window(const points *p, bool linear, uint32_t level, const footprints *f, block_window *window)
{
    const tmu_block_cache *const cache = &p->plan->storage.cache;
    const int32_t slice = p->slices ? p->slices[0] : 0;
    const vint flip = vi_splat(0x7FFF7FFF);
    vint most = vi_splat(0), least_flipped = most, other_slices = most;
    EACH_VECTOR (i, p->count) {
        const corners at = corners_at(f, linear, i);
        most = vh_max(most, vh_max(at.first, at.last));
        least_flipped = vh_max(least_flipped, vh_max(vi_xor(at.first, flip), vi_xor(at.last, flip)));
        other_slices = vi_or(other_slices, vi_xor(slices_at(p, i), vi_splat(slice)));
    }
    uint32_t ends[2][2];
    largest_halves(least_flipped, ends[0]);
    largest_halves(most, ends[1]);
    for (size_t axis = 0; axis < 2; axis++) {
        window->first[axis] = (ends[0][axis] ^ 0x7FFF) * cache->reciprocals[axis] >> RECIPROCAL_BITS;
        window->count[axis] = (ends[1][axis] * cache->reciprocals[axis] >> RECIPROCAL_BITS) - window->first[axis] + 1;
    }
    /* The usual number of columns finds the blocks of earlier passes again. */
    const bool usual = window->count[0] <= cache->columns && window->count[1] * cache->columns <= cache->slots;
    window->columns = usual ? cache->columns : window->count[0];
    window->start = ((uint32_t)slice + level) % 2 * odd_slot(cache);
    window->which_slice = (uint32_t)slice | level << 16;
    return window->count[1] * window->columns <= cache->slots && !vi_any(other_slices);
}

/* Gives each tap its offset in the cache, and marks the slots that they touch. */
INLINE void point_into_window(const points *p, bool linear, const block_window *window, footprints *f,
                              uint8_t touched[CACHE_SLOTS])
{
    const tmu_plan *const plan = p->plan;
    const vint last_slot = vi_splat((int32_t)plan->storage.cache.slots - 1);
    const vint slot_bytes = vi_load_splat(&plan->storage.cache.slot_bytes);
    const vint columns = vi_load_splat(&window->columns), start = vi_load_splat(&window->start);
    const size_t taps = linear ? 4 : 1, count = p->count;
    ALIGNED uint32_t slots[4][CHUNK];
    EACH_VECTOR (i, count) {
        const corners at = corners_at(f, linear, i);
        const block_place x[2] = {place_in_block(plan, 0, vi_mask(at.first, 0xFFFF)),
                                  place_in_block(plan, 0, vi_mask(at.last, 0xFFFF))};
        const block_place y[2] = {place_in_block(plan, 1, vi_shr(at.first, 16)),
                                  place_in_block(plan, 1, vi_shr(at.last, 16))};
        UNROLL
        for (size_t tap = 0; tap < taps; tap++) {
            const vint row_start = vi_add(vh_dot(y[tap / 2].block, columns), start);
            const vint slot = vi_and(vi_add(row_start, x[tap % 2].block), last_slot);
            const vint within = vi_add(x[tap % 2].within, y[tap / 2].within);
            vi_store(slots[tap] + i, slot);
            vi_store(f->offsets[tap] + i, vi_add(vh_dot(slot, slot_bytes), within));
        }
        f->split[i / LANES] = true;
    }
    for (size_t i = 0; i < count; i++) {
        UNROLL
        for (size_t tap = 0; tap < taps; tap++)
            touched[slots[tap][i]] = 1;
    }
}

/* The touched blocks are listed first, since a branch on each slot would often be mispredicted. */
INLINE void fill_window(const points *p, const block_window *window, const uint8_t touched[CACHE_SLOTS])
{
    const tmu_storage *const storage = &p->plan->storage;
    const uint32_t last_slot = storage->cache.slots - 1;
    uint32_t blocks[CACHE_SLOTS];
    size_t count = 0;
    for (uint32_t row = window->first[1]; row < window->first[1] + window->count[1]; row++) {
        for (uint32_t column = window->first[0]; column < window->first[0] + window->count[0]; column++) {
            blocks[count] = column | row << 16;
            count += touched[(window->start + row * window->columns + column) & last_slot];
        }
    }
    for (size_t n = 0; n < count; n++) {
        const uint32_t slot = (window->start + (blocks[n] >> 16) * window->columns + blocks[n]) & last_slot;
        cache_block(storage, p->staging, slot, blocks[n], window->which_slice);
    }
}

INLINE void stage_each_tap(const points *p, bool linear, levels level, footprints *f)
{
    EACH_VECTOR (i, p->count) {
        const corners at = corners_at(f, linear, i);
        for (size_t tap = 0; tap < (linear ? 4u : 1u); tap++) {
            const texel_index texel = {vi_mask(tap % 2 ? at.last : at.first, 0xFFFF),
                                       vi_shr(tap / 2 ? at.last : at.first, 16), slices_at(p, i)};
            stage_tap(p, &texel, level_at(level, i), tap, i, f->offsets[tap] + i);
        }
        f->split[i / LANES] = false;
    }
    f->memory = p->staging->texels;
}

OUTLINE void stage_footprints(const points *p, bool linear, levels level, footprints *f)
{
    block_window window;
    if (!p->plan->storage.decode_block || p->plan->general || level.each ||
        !find_window(p, linear, level.shared, f, &window)) {
        stage_each_tap(p, linear, level, f);
        return;
    }
    uint8_t touched[CACHE_SLOTS] = {0};
    if (linear)
        point_into_window(p, true, &window, f, touched);
    else
        point_into_window(p, false, &window, f, touched);
    fill_window(p, &window, touched);
    f->memory = p->staging->texels + CACHE_START;
}

#endif
