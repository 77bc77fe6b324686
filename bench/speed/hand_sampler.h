/* The sampler that a renderer's author writes for speed: RGBA8 alone, of any size, with its state read at run time and
 * no care for odd input. Plain C that needs nothing else of the benchmark. */
#ifndef TMU_BENCH_HAND_SAMPLER_H
#define TMU_BENCH_HAND_SAMPLER_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>

enum { HAND_MAX_LEVELS = 16 };

typedef enum hand_filter { HAND_NEAREST, HAND_BILINEAR, HAND_TRILINEAR } hand_filter;

typedef struct hand_level {
    const uint8_t *texels; /* tight rows */
    int32_t width, height;
} hand_level;

typedef struct hand_texture {
    hand_filter filter;
    bool repeat_s, repeat_t; /* or else clamp to the edge */
    int32_t last_level;
    hand_level levels[HAND_MAX_LEVELS];
} hand_texture;

typedef struct hand_color {
    float rgba[4];
} hand_color;

static inline float hand_lod(const hand_texture *texture, float dsdx, float dtdx, float dsdy, float dtdy)
{
    const float width = (float)texture->levels[0].width;
    const float height = (float)texture->levels[0].height;
    const float across = dsdx * width * (dsdx * width) + dtdx * height * (dtdx * height);
    const float down = dsdy * width * (dsdy * width) + dtdy * height * (dtdy * height);
    return 0.5f * log2f(across > down ? across : down);
}

hand_color hand_sample(const hand_texture *texture, float s, float t, float lod);
hand_color hand_sample_grad(const hand_texture *texture, float s, float t, float dsdx, float dtdx, float dsdy,
                            float dtdy);

#endif
