/* Texels that a kernel cannot load in place, because they are compressed or too far apart for 32-bit offsets, are
 * copied to a small buffer first. The same kernels then read that. */
#ifndef TMU_SIMD_STAGES_STAGING_H
#define TMU_SIMD_STAGES_STAGING_H

#include "cube.h"

enum { CACHED_BLOCKS = 32, BLOCK_ROOM_BITS = 7 };

typedef struct staging {
    /* A sample's four taps lie side by side. */
    uint8_t texels[CHUNK * 4 * TMU_MAX_TEXEL_BYTES];
    /* Decoded blocks are kept for one call alone, since wrapped memory may change between calls. */
    uint32_t keys[2][CACHED_BLOCKS]; /* a block's column and row, and its slice and level: 16 bits each */
    uint8_t decoded[CACHED_BLOCKS << BLOCK_ROOM_BITS];
} staging;

INLINE staging *start_staging(const tmu_plan *plan, staging *room)
{
    if (!plan->storage.staged)
        return NULL;
    memset(room->keys, 0xFF, sizeof room->keys);
    return room;
}

/* Of a texel, or of a block by its column and row. */
INLINE const uint8_t *find_stored(const tmu_storage *storage, size_t bytes, size_t x, size_t y, size_t slice,
                                  size_t level)
{
    const tmu_level_place *const place = &storage->levels[level];
    return storage->memory + place->origin + slice * place->slice_pitch + y * place->row_pitch + x * bytes;
}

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

OUTLINE void cache_block(const points *p, size_t slot, uint32_t within_slice, uint32_t which_slice)
{
    const tmu_storage *const storage = &p->plan->storage;
    storage->decode_block(find_stored(storage, storage->block_bytes, within_slice & 0xFFFF, within_slice >> 16,
                                      which_slice & 0xFFFF, which_slice >> 16),
                          p->staging->decoded + (slot << BLOCK_ROOM_BITS));
    p->staging->keys[0][slot] = within_slice;
    p->staging->keys[1][slot] = which_slice;
}

/* The cache holds any four by four blocks of two neighbouring slices or levels. */
INLINE void stage_block_texels(const points *p, texel_index texel, vint level, size_t bytes, uint8_t *to)
{
    const staging *const room = p->staging;
    const vint column = vi_shr(texel.x, 2), row = vi_shr(texel.y, 2);
    const vint slots =
        vi_or(vi_or(vi_mask(column, 3), vi_mask(texel.y, 12)), vi_shl(vi_mask(vi_add(level, texel.slice), 1), 4));
    const vint in_block = vi_or(vi_mask(texel.x, 3), vi_shl(vi_mask(texel.y, 3), 2));
    ALIGNED uint32_t keys[2][LANES], from[LANES];
    vi_store(keys[0], vh_lows(column, row));
    vi_store(keys[1], vh_lows(texel.slice, level));
    vi_store(from, vi_add(vi_shl(slots, BLOCK_ROOM_BITS), vi_mul(in_block, vi_splat((int32_t)bytes))));
    for (size_t n = 0; n < LANES; n++) {
        const size_t slot = from[n] >> BLOCK_ROOM_BITS;
        if (RARELY(room->keys[0][slot] != keys[0][n] || room->keys[1][slot] != keys[1][n]))
            cache_block(p, slot, keys[0][n], keys[1][n]);
        memcpy(to + 4 * n * bytes, room->decoded + from[n], bytes);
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
