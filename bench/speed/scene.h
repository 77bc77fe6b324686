/* The picture that every contender draws: each pixel is the mean of 8 samples from a turned plane. */
#ifndef TMU_BENCH_SCENE_H
#define TMU_BENCH_SCENE_H

#include <stdbool.h>

enum {
    SCENE_SIDE = 512,
    SCENE_PIXELS = SCENE_SIDE * SCENE_SIDE, /* each R8G8B8A8_UNORM */
    SCENE_TAPS = 8,
    SCENE_SAMPLES = SCENE_PIXELS * SCENE_TAPS
};

#define SCENE_TAP_STEP 0.0037f
#define SCENE_ORIGIN_S 0.1f
#define SCENE_ORIGIN_T (-0.05f)
#define SCENE_DREF 0.5f

/* How a sample is taken. Each but the first changes one thing; shaders/scene.glsl has the numbers too. */
typedef enum scene_operation {
    SCENE_SAMPLE,
    SCENE_GATHER,  /* of red */
    SCENE_FETCH,   /* from a repeating texture of SCENE_FETCH_SIDE */
    SCENE_OFFSET,  /* by SCENE_OFFSET_X and SCENE_OFFSET_Y */
    SCENE_PROJECT, /* by q = 1 + SCENE_Q_PER_Y * y */
    SCENE_BIAS     /* by SCENE_LOD_BIAS */
} scene_operation;

enum { SCENE_FETCH_SIDE = 1024, SCENE_OFFSET_X = 3, SCENE_OFFSET_Y = -2 };
#define SCENE_Q_PER_Y (-0.0005f)
#define SCENE_LOD_BIAS 0.5f

/* Pixel (x, y) starts at origin + (per_x * x + per_y * y) / (1 + w_per_y * y). shaders/scene.glsl draws the
 * same. */
typedef struct scene {
    float s_per_x, t_per_x, s_per_y, t_per_y, w_per_y;
    bool mipmapped; /* the LOD comes from derivatives, and is otherwise 0 */
    bool hashed;    /* each pixel starts at a place of its own, and not on the plane */
    bool red_alone;
    scene_operation operation;
} scene;

#endif
