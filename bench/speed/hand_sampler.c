/* The hand-written sampler. It divides nothing, scales the codes once, and keeps the channels in loops of four that
 * the compiler makes one vector of. */
#include "speed/hand_sampler.h"

#include <math.h>
#include <stddef.h>

typedef struct neighbours {
    int32_t low, high;
    float weight; /* of the high one */
} neighbours;

static inline float clamp(float value, float least, float most)
{
    value = value > least ? value : least;
    return value < most ? value : most;
}

/* In texels, from 0 to `size`. */
static inline float wrap(float coordinate, int32_t size, bool repeat)
{
    return (repeat ? coordinate - floorf(coordinate) : clamp(coordinate, 0.0f, 1.0f)) * (float)size;
}

static inline int32_t nearest_index(float coordinate, int32_t size, bool repeat)
{
    const int32_t index = (int32_t)wrap(coordinate, size, repeat);
    return index < size ? index : size - 1;
}

static inline neighbours linear_indices(float coordinate, int32_t size, bool repeat)
{
    const float place = wrap(coordinate, size, repeat) - 0.5f;
    const float whole = floorf(place);
    neighbours pair = {(int32_t)whole, (int32_t)whole + 1, place - whole};
    if (pair.low < 0)
        pair.low = repeat ? size - 1 : 0;
    if (pair.high >= size)
        pair.high = repeat ? 0 : size - 1;
    return pair;
}

/* Its four codes, from 0 to 255. */
static inline hand_color texel(const hand_level *level, int32_t x, int32_t y)
{
    const uint8_t *codes = level->texels + (ptrdiff_t)(y * level->width + x) * 4;
    return (hand_color){{codes[0], codes[1], codes[2], codes[3]}};
}

static inline hand_color mix(hand_color low, hand_color high, float weight)
{
    for (size_t c = 0; c < 4; c++)
        low.rgba[c] += (high.rgba[c] - low.rgba[c]) * weight;
    return low;
}

/* Left to itself gcc would call this, and pass the colour through memory. */
__attribute__((always_inline)) static inline hand_color bilinear(const hand_texture *texture, const hand_level *level,
                                                                 float s, float t)
{
    const neighbours x = linear_indices(s, level->width, texture->repeat_s);
    const neighbours y = linear_indices(t, level->height, texture->repeat_t);
    return mix(mix(texel(level, x.low, y.low), texel(level, x.high, y.low), x.weight),
               mix(texel(level, x.low, y.high), texel(level, x.high, y.high), x.weight), y.weight);
}

static inline hand_color normalised(hand_color codes)
{
    for (size_t c = 0; c < 4; c++)
        codes.rgba[c] *= 1.0f / 255.0f;
    return codes;
}

hand_color hand_sample(const hand_texture *texture, float s, float t, float lod)
{
    const hand_level *level = texture->levels;
    if (texture->filter == HAND_NEAREST)
        return normalised(texel(level, nearest_index(s, level->width, texture->repeat_s),
                                nearest_index(t, level->height, texture->repeat_t)));
    if (texture->filter == HAND_BILINEAR || lod <= 0.0f)
        return normalised(bilinear(texture, level, s, t));
    const int32_t finer = (int32_t)lod;
    if (finer >= texture->last_level)
        return normalised(bilinear(texture, level + texture->last_level, s, t));
    return normalised(
        mix(bilinear(texture, level + finer, s, t), bilinear(texture, level + finer + 1, s, t), lod - (float)finer));
}

hand_color hand_sample_grad(const hand_texture *texture, float s, float t, float dsdx, float dtdx, float dsdy,
                            float dtdy)
{
    return hand_sample(texture, s, t, hand_lod(texture, dsdx, dtdx, dsdy, dtdy));
}
