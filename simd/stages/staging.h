/* Texels that a kernel cannot load in place, because they are compressed or too far apart for 32-bit offsets, are
 * copied to a small buffer first. The same kernels then read that. */
#ifndef TMU_SIMD_STAGES_STAGING_H
#define TMU_SIMD_STAGES_STAGING_H

#include "cube.h"

enum { CACHED_BLOCKS = 32, MAX_DECODED_BYTES = 8 };

typedef struct staging {
    /* A sample's four taps lie side by side. */
    uint8_t texels[CHUNK * 4 * TMU_MAX_TEXEL_BYTES];
    /* Decoded blocks are kept for one call alone, since wrapped memory may change between calls. */
    const uint8_t *blocks[CACHED_BLOCKS];
    uint8_t decoded[CACHED_BLOCKS][16 * MAX_DECODED_BYTES];
} staging;

INLINE staging *start_staging(const tmu_plan *plan, staging *room)
{
    if (!plan->storage.staged)
        return NULL;
    for (size_t i = 0; i < CACHED_BLOCKS; i++)
        room->blocks[i] = NULL;
    return room;
}

INLINE const uint8_t *find_texel(const points *p, size_t x, size_t y, size_t slice, size_t level)
{
    const tmu_storage *const storage = &p->plan->storage;
    const size_t bytes = p->plan->layout.bytes, row_pitch = storage->levels[level].row_pitch;
    const uint8_t *const rows =
        storage->memory + storage->levels[level].origin + slice * storage->levels[level].slice_pitch;
    if (!storage->decode_block)
        return rows + y * row_pitch + x * bytes;

    const uint8_t *const block = rows + y / 4 * row_pitch + x / 4 * storage->block_bytes;
    const size_t slot = x / 4 % 4 + y / 4 % 4 * 4 + (level + slice) % 2 * 16;
    if (p->staging->blocks[slot] != block) {
        storage->decode_block(block, p->staging->decoded[slot]);
        p->staging->blocks[slot] = block;
    }
    return p->staging->decoded[slot] + (y % 4 * 4 + x % 4) * bytes;
}

/* Copies one tap of the samples from `i` on, and gives each copy's offset in `offsets`. */
OUTLINE void stage_tap(const points *p, texel_index texel, vint level, size_t tap, size_t i, uint32_t *offsets)
{
    const size_t bytes = p->plan->layout.bytes;
    ALIGNED uint32_t x[LANES], y[LANES], slice[LANES], each_level[LANES];
    vi_store(x, texel.x);
    vi_store(y, texel.y);
    vi_store(slice, texel.slice);
    vi_store(each_level, level);
    for (size_t lane = 0; lane < LANES; lane++) {
        const uint8_t *const from = find_texel(p, x[lane], y[lane], slice[lane], each_level[lane]);
        offsets[lane] = (uint32_t)(((i + lane) * 4 + tap) * bytes);
        uint8_t *const to = p->staging->texels + offsets[lane];
        if (bytes == 4)
            memcpy(to, from, 4);
        else
            memcpy(to, from, bytes);
    }
}

#endif
