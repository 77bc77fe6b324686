/* The machine's limit: a sampler that only loads each footprint and stores the planes. It decodes and filters
 * nothing, and finds addresses in the cheapest way that touches about the same memory. Part of frame.c. */
#ifndef TMU_BENCH_BARE_H
#define TMU_BENCH_BARE_H

#include <math.h>

#include "speed/frame.h"

#ifdef __AVX__
typedef uint8_t bare_widest __attribute__((vector_size(32), aligned(1), may_alias));
#else
typedef uint8_t bare_widest __attribute__((vector_size(16), aligned(1), may_alias));
#endif
typedef uint8_t bare_16 __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint64_t bare_8 __attribute__((aligned(1), may_alias));
typedef uint32_t bare_4 __attribute__((aligned(1), may_alias));

/* Loads what `first` points to, from each offset beyond it. Volatile loads are made although nothing uses them. */
#define BARE_LOAD_ALL(first, offsets)                                        \
    _Pragma("GCC unroll 16") for (size_t i = 0; i < BARE_BATCH; i++)(void) * \
        (volatile __typeof__(*(first)) *)((const uint8_t *)(first) + (offsets)[i])

static inline void bare_load(const uint8_t *texels, const uint32_t *offsets, uint32_t bytes)
{
    if (bytes <= sizeof(bare_4)) {
        BARE_LOAD_ALL((const bare_4 *)texels, offsets);
    } else if (bytes == sizeof(bare_8)) {
        BARE_LOAD_ALL((const bare_8 *)texels, offsets);
    } else if (bytes == sizeof(bare_16)) {
        BARE_LOAD_ALL((const bare_16 *)texels, offsets);
    } else {
        for (size_t done = 0; done < bytes; done += sizeof(bare_widest))
            BARE_LOAD_ALL((const bare_widest *)(texels + done), offsets);
    }
}

/* The texel at a coordinate, repeating. The 16 keeps the number positive. */
static inline uint32_t bare_index(float coordinate, float size)
{
    const float ahead = coordinate + 16.0f;
    return (uint32_t)(int32_t)((ahead - (float)(int32_t)ahead) * size);
}

static inline void bare_level(const bare_texture *texture, const tmu_coords *coords, uint32_t level, float shift)
{
    const uint32_t width = texture->width >> level;
    const uint32_t height = texture->height >> level;
    const uint32_t step = texture->texel_bytes * texture->row_texels;
    const uint32_t pitch = width * step + 64; /* a power of two would crowd the cache's sets */
    const uint32_t slice = pitch * height;
    _Alignas(64) uint32_t offsets[BARE_BATCH];
    for (size_t i = 0; i < BARE_BATCH; i++)
        offsets[i] =
            bare_index(coords->s[i], (float)width) * step + bare_index(coords->t[i] + shift, (float)height) * pitch;
    if (texture->depth > 1)
        for (size_t i = 0; i < BARE_BATCH; i++)
            offsets[i] += bare_index(coords->r[i], (float)texture->depth) * slice;

    /* Each level after the first lies twice its own size in, where it meets no other. */
    const uint8_t *texels =
        texture->texels + (level ? (size_t)texture->width * texture->height * step + 2 * (size_t)slice : 0);
    for (size_t z = 0; z < (texture->depth > 1 ? 2u : 1u); z++)
        for (size_t y = 0; y < texture->rows; y++)
            bare_load(texels + z * slice + y * pitch, offsets, texture->load_bytes);
}

/* The first quad chooses the levels and the anisotropic probes for the whole batch. */
static inline void bare_levels(const bare_texture *texture, const tmu_coords *coords)
{
    const float *s = coords->s;
    const float *t = coords->t;
    const float across = sqrtf((s[1] - s[0]) * (s[1] - s[0]) + (t[1] - t[0]) * (t[1] - t[0]));
    const float down = sqrtf((s[2] - s[0]) * (s[2] - s[0]) + (t[2] - t[0]) * (t[2] - t[0]));
    const float major = across > down ? across : down;
    const uint32_t stretch = texture->anisotropic ? (uint32_t)(major / across) + 1 : 1;
    const uint32_t probes = stretch < 16 ? stretch : 16;
    const uint32_t level = 31 - (uint32_t)__builtin_clz((uint32_t)(major / (float)probes * (float)texture->width) | 1);
    for (uint32_t probe = 0; probe < probes; probe++) {
        bare_level(texture, coords, level, major * (float)probe / (float)probes);
        bare_level(texture, coords, level + 1, major * (float)probe / (float)probes);
    }
}

static inline void bare_store(float *restrict plane, const float *restrict values)
{
    for (size_t i = 0; plane && i < BARE_BATCH; i++)
        plane[i] = values[i] + 1.0f;
}

/* Takes BARE_BATCH samples. It is a call, as tmu_sample is. */
__attribute__((noinline)) static void bare_sample(const bare_texture *texture, const tmu_coords *coords,
                                                  const tmu_planes *planes)
{
    if (coords->lod_mode == TMU_LOD_QUAD)
        bare_levels(texture, coords);
    else
        bare_level(texture, coords, 0, 0.0f);
    bare_store(planes->r, coords->s);
    bare_store(planes->g, coords->s);
    bare_store(planes->b, coords->s);
    bare_store(planes->a, coords->s);
}

#endif
