/* Draws the scene with tmu, as a software renderer would. */
#ifndef TMU_BENCH_FRAME_H
#define TMU_BENCH_FRAME_H

#include <stdbool.h>
#include <tmu/tmu.h>

#include "speed/scene.h"

enum { MAX_BATCH = 1024, BARE_BATCH = 128 };

/* Stands in for a texture, to find how fast its texels can be loaded at all. */
typedef struct bare_texture {
    const uint8_t *texels; /* room for four times width x height x depth texels */
    uint32_t width, height, depth, texel_bytes;
    uint32_t rows;       /* of the footprint, each one load: 1 if nearest or if rows are stored in pairs */
    uint32_t load_bytes; /* a power of two up to 64 */
    uint32_t row_texels; /* 2 if rows are stored in pairs, else 1 */
    bool anisotropic;
} bare_texture;

typedef struct frame {
    scene view;
    const tmu_texture *texture;
    const bare_texture *bare; /* if not NULL, it takes the place of `texture`, in batches of BARE_BATCH */
    /* If not NULL, it takes the place of tmu_sample, and `peer` that of `texture`. */
    void (*sample_peer)(const void *peer, const tmu_coords *coords, size_t count, const tmu_planes *planes);
    const void *peer;
    bool solid; /* a cube, a volume or an array, which take r or a layer */
    bool gradients, integer;
    uint32_t batch;    /* samples a call: a power of two up to MAX_BATCH */
    uint32_t *picture; /* SCENE_PIXELS */
} frame;

/* Draws share number `share` of `shares`. One source is compiled for each instruction set, so that the loop round
 * a backend is as wide as the backend. */
typedef void frame_drawer(const frame *job, uint32_t share, uint32_t shares);
frame_drawer draw_frame_baseline, draw_frame_sse4, draw_frame_avx2, draw_frame_avx512;

#endif
