/* Reading a block's bits and writing its texels, at any alignment. */
#ifndef TMU_SRC_FORMATS_BLOCKS_BITS_H
#define TMU_SRC_FORMATS_BLOCKS_BITS_H

#include "compiler.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum { BLOCK_TEXELS = 16 };

static inline uint64_t load_little_endian(const uint8_t *bytes)
{
    uint64_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static inline uint64_t load_big_endian(const uint8_t *bytes)
{
    return (uint64_t)bytes[0] << 56 | (uint64_t)bytes[1] << 48 | (uint64_t)bytes[2] << 40 | (uint64_t)bytes[3] << 32 |
           (uint64_t)bytes[4] << 24 | (uint64_t)bytes[5] << 16 | (uint64_t)bytes[6] << 8 | bytes[7];
}

/* `count` bits, fewer than 32, from bit `first` up. */
static inline uint32_t field(uint64_t word, uint32_t first, uint32_t count)
{
    return (uint32_t)(word >> first) & ((1u << count) - 1);
}

/* The bits of a block that have not been read yet. */
typedef struct bit_stream {
    uint64_t low, high;
} bit_stream;

static inline bit_stream stream_of(const uint8_t *block)
{
    return (bit_stream){load_little_endian(block), load_little_endian(block + 8)};
}

/* Takes 0 to 63 bits. */
INLINE uint64_t take_wide(bit_stream *stream, uint32_t count)
{
    const uint64_t taken = stream->low & ((UINT64_C(1) << count) - 1);
    /* Two shifts, since one by 64 is undefined. */
    stream->low = stream->low >> count | stream->high << 1 << (63 - count);
    stream->high >>= count;
    return taken;
}

INLINE uint32_t take(bit_stream *stream, uint32_t count)
{
    return (uint32_t)take_wide(stream, count);
}

INLINE bit_stream bits_from(bit_stream bits, uint32_t first)
{
    if (first >= 64)
        bits = (bit_stream){bits.high, 0};
    take_wide(&bits, first % 64);
    return bits;
}

/* The low `bits` of `value` as a two's complement number. */
static inline int32_t sign_extend(uint32_t value, uint32_t bits)
{
    const uint32_t sign = 1u << (bits - 1);
    return (int32_t)((value & (2 * sign - 1)) ^ sign) - (int32_t)sign;
}

/* Widens 4 to 8 `bits` to 8, by repeating the top ones below. */
static inline uint32_t replicate(uint32_t value, uint32_t bits)
{
    return value << (8 - bits) | value >> (2 * bits - 8);
}

static inline int32_t clamp(int32_t value, int32_t low, int32_t high)
{
    return value < low ? low : value > high ? high : value;
}

/* The fraction value / range in units of 1 / one, rounded to nearest with ties away from zero. */
INLINE int32_t rescale(int32_t value, int32_t range, int32_t one)
{
    return (2 * value * one + (value < 0 ? -range : range)) / (2 * range);
}

static inline uint32_t pack_rgba(uint32_t r, uint32_t g, uint32_t b, uint32_t a)
{
    return r | g << 8 | b << 16 | a << 24;
}

static inline void store_rgba(uint8_t *texels, size_t texel, uint32_t rgba)
{
    memcpy(texels + 4 * texel, &rgba, sizeof rgba);
}

/* One channel of texels that is coded on its own: where it lies and what 1.0 is. */
typedef struct channel {
    uint8_t *first;
    size_t stride, bytes;
    bool is_signed;
} channel;

static inline channel alpha_of(uint8_t *texels)
{
    return (channel){texels + 3, 4, 1, false};
}

static inline channel channel16(uint8_t *texels, size_t index, size_t count, bool is_signed)
{
    return (channel){texels + 2 * index, 2 * count, 2, is_signed};
}

static inline int32_t channel_one(channel out)
{
    return (1 << (8 * out.bytes - out.is_signed)) - 1;
}

INLINE void store_channel(channel out, size_t texel, int32_t value)
{
    memcpy(out.first + texel * out.stride, &value, out.bytes);
}

#endif
