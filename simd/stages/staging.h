/* Texels that a kernel cannot load in place, because they are compressed or too far apart for 32-bit offsets, are
 * brought to a small buffer first. The same kernels then read that. */
#ifndef TMU_SIMD_STAGES_STAGING_H
#define TMU_SIMD_STAGES_STAGING_H

#include "cube.h"

/* The cache has room for sixteen of the largest blocks: 12 x 12 texels of 8 bytes. */
enum { CACHE_SLOTS = 256, CACHE_BYTES = 16 * 12 * 12 * 8, CACHE_START = CHUNK * 4 * 8 };

/* With this many bits, a block's reciprocal side divides every coordinate exactly, and nothing overflows. */
enum { RECIPROCAL_BITS = 18 };

typedef struct staging {
    /* Copied texels, with a sample's four taps side by side. Those of blocks end at CACHE_START. */
    _Alignas(64) uint8_t texels[CACHE_START + CACHE_BYTES];
    /* Decoded blocks are kept for one call alone, since wrapped memory may change between calls. */
    uint32_t keys[2][CACHE_SLOTS]; /* a block's column and row, and its slice and level: 16 bits each */
} staging;

_Static_assert(CHUNK * 4 * TMU_MAX_TEXEL_BYTES <= CACHE_START + CACHE_BYTES, "room for the largest texels");

/* A staged plan gets pitches with which a texel's offset is its x and y, at 16 bits each. */
INLINE void prepare_staging(tmu_plan *plan)
{
    tmu_storage *const storage = &plan->storage;
    storage->stride = storage->staged ? 1 : plan->layout.bytes;
    for (size_t level = 0; storage->staged && level < TMU_PLAN_LEVELS; level++) {
        storage->origins[level] = storage->slice_pitches[level] = 0;
        storage->row_pitches[level] = 1 << 16;
    }
    if (!storage->decode_block)
        return;
    tmu_block_cache cache = {storage->block_size[0] * storage->block_size[1] * plan->layout.bytes, CACHE_SLOTS, 1, {0}};
    while (cache.slots * cache.slot_bytes > CACHE_BYTES)
        cache.slots /= 2;
    while (cache.columns * cache.columns < cache.slots)
        cache.columns *= 2;
    for (size_t axis = 0; axis < 2; axis++)
        cache.reciprocals[axis] = ((1 << RECIPROCAL_BITS) - 1) / storage->block_size[axis] + 1;
    storage->cache = cache;
}

INLINE staging *start_staging(const tmu_plan *plan, staging *room)
{
    if (!plan->storage.staged)
        return NULL;
    memset(room->keys[0], 0xFF, sizeof room->keys[0]);
    return room;
}

/* Of a texel, or of a block by its column and row. */
INLINE const uint8_t *find_stored(const tmu_storage *storage, size_t bytes, size_t x, size_t y, size_t slice,
                                  size_t level)
{
    const tmu_level_place *const place = &storage->levels[level];
    return storage->memory + place->origin + slice * place->slice_pitch + y * place->row_pitch + x * bytes;
}

/* ---- The cache of decoded blocks ---- */

/* Texels along one axis: their blocks, and how many bytes into a decoded block that axis takes them. */
typedef struct block_place {
    vint block, within;
} block_place;

INLINE block_place place_in_block(const tmu_plan *plan, size_t axis, vint texel)
{
    const tmu_storage *const storage = &plan->storage;
    const uint32_t step = plan->layout.bytes * (axis ? storage->block_size[0] : 1);
    const vint block = vi_shr(vi_mul(texel, vi_load_splat(&storage->cache.reciprocals[axis])), RECIPROCAL_BITS);
    const vint rest = vi_sub(texel, vh_dot(block, vi_load_splat(&storage->block_size[axis])));
    return (block_place){block, vh_dot(rest, vi_splat((int32_t)step))};
}

/* A block's slot is its row * `columns` + its column, wrapped. Odd slices and levels start half the cache away in both
 * directions, so that a filter which goes to and fro between two finds its blocks again. */
INLINE uint32_t odd_slot(const tmu_block_cache *cache)
{
    return (cache->slots + cache->columns) / 2;
}

INLINE void cache_block(const tmu_storage *storage, staging *room, size_t slot, uint32_t within_slice,
                        uint32_t which_slice)
{
    if (room->keys[0][slot] == within_slice && room->keys[1][slot] == which_slice)
        return;
    room->keys[0][slot] = within_slice;
    room->keys[1][slot] = which_slice;
    storage->decode_block(find_stored(storage, storage->block_bytes, within_slice & 0xFFFF, within_slice >> 16,
                                      which_slice & 0xFFFF, which_slice >> 16),
                          room->texels + CACHE_START + slot * storage->cache.slot_bytes);
}

/* ---- Tap by tap, for texels anywhere ---- */

INLINE void stage_far_texels(const points *p, texel_index texel, vint level, uint8_t *to)
{
    const size_t bytes = p->plan->layout.bytes;
    ALIGNED uint32_t x[LANES], y[LANES], slice[LANES], each_level[LANES];
    vi_store(x, texel.x);
    vi_store(y, texel.y);
    vi_store(slice, texel.slice);
    vi_store(each_level, level);
    for (size_t n = 0; n < LANES; n++)
        memcpy(to + 4 * n * bytes, find_stored(&p->plan->storage, bytes, x[n], y[n], slice[n], each_level[n]), bytes);
}

INLINE void stage_block_texels(const points *p, texel_index texel, vint level, size_t bytes, uint8_t *to)
{
    const tmu_storage *const storage = &p->plan->storage;
    const tmu_block_cache *const cache = &storage->cache;
    staging *const room = p->staging;
    const block_place x = place_in_block(p->plan, 0, texel.x), y = place_in_block(p->plan, 1, texel.y);
    const vint start = vh_dot(vh_lows(y.block, vi_mask(vi_add(level, texel.slice), 1)),
                              vi_splat((int32_t)(cache->columns | odd_slot(cache) << 16)));
    const vint slot = vi_mask(vi_add(start, x.block), (int32_t)cache->slots - 1);
    ALIGNED uint32_t keys[2][LANES], slots[LANES], from[LANES];
    vi_store(keys[0], vh_lows(x.block, y.block));
    vi_store(keys[1], vh_lows(texel.slice, level));
    vi_store(slots, slot);
    vi_store(from, vi_add(vh_dot(slot, vi_load_splat(&cache->slot_bytes)), vi_add(x.within, y.within)));
    for (size_t n = 0; n < LANES; n++) {
        cache_block(storage, room, slots[n], keys[0][n], keys[1][n]);
        memcpy(to + 4 * n * bytes, room->texels + CACHE_START + from[n], bytes);
    }
}

/* Copies one tap of the samples from `i` on, and gives each copy's offset in `offsets`. */
OUTLINE void stage_tap(const points *p, const texel_index *texel, vint level, size_t tap, size_t i, uint32_t *offsets)
{
    static const int32_t taps_before[16] = {0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60};
    const size_t bytes = p->plan->layout.bytes, first = 4 * i + tap;
    uint8_t *const to = p->staging->texels + first * bytes;
    vi_store(offsets, vi_mul(vi_plus(vi_load(taps_before), (int32_t)first), vi_splat((int32_t)bytes)));
    if (!p->plan->storage.decode_block)
        stage_far_texels(p, *texel, level, to);
    else if (bytes == 2)
        stage_block_texels(p, *texel, level, 2, to);
    else if (bytes == 4)
        stage_block_texels(p, *texel, level, 4, to);
    else
        stage_block_texels(p, *texel, level, 8, to);
}

#endif
