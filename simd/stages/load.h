/* Loading texels of any size into 32-bit words. Exactly their bytes are read, as memory may end right after them. */
#ifndef TMU_SIMD_STAGES_LOAD_H
#define TMU_SIMD_STAGES_LOAD_H

#include "address.h"

enum { TEXEL_WORDS = TMU_MAX_TEXEL_BYTES / 4 };

/* Bits beyond the texel's size are arbitrary. */
typedef struct texel {
    vint words[TEXEL_WORDS];
} texel;

/* `bytes` is 1, 2 or 3 times a power of two, up to 32. */
INLINE texel load_texel(const uint8_t *memory, const uint32_t *offsets, uint32_t bytes)
{
    const vint zero = vi_splat(0);
    texel t = {{zero, zero, zero, zero, zero, zero, zero, zero}};
    if (bytes >= 16)
        vi_gather4(memory, offsets, false, t.words);
    else if (bytes >= 8)
        vi_gather2(memory, offsets, false, t.words);
    else if (bytes >= 4)
        t.words[0] = vi_gather(memory, offsets, 4);
    else if (bytes >= 2)
        t.words[0] = vi_gather(memory, offsets, 2);
    else
        t.words[0] = vi_gather(memory, offsets, 1);

    if (bytes == 3)
        t.words[0] = vh_lows(t.words[0], vi_gather(memory + 2, offsets, 1));
    else if (bytes == 6)
        t.words[1] = vi_gather(memory + 4, offsets, 2);
    else if (bytes == 12)
        t.words[2] = vi_gather(memory + 8, offsets, 4);
    else if (bytes == 24)
        vi_gather2(memory + 16, offsets, false, t.words + 4);
    else if (bytes == 32)
        vi_gather4(memory + 16, offsets, false, t.words + 4);
    return t;
}

/* Two texels that lie side by side, in as few loads as their size allows. */
INLINE void load_neighbours(const uint8_t *memory, const uint32_t *offsets, uint32_t bytes, texel pair[2])
{
    pair[0] = pair[1] = load_texel(memory, offsets, bytes <= 8 ? 2 * bytes : bytes);
    const vint *const both = pair[0].words;
    if (bytes > 8) {
        pair[1] = load_texel(memory + bytes, offsets, bytes);
    } else if (bytes % 4 == 0) {
        pair[1].words[0] = both[bytes / 4];
        pair[1].words[1] = both[bytes / 4 + 1];
    } else if (bytes < 3) {
        pair[1].words[0] = vi_shr(both[0], 8 * (int32_t)bytes);
    } else {
        const int32_t shift = 8 * (int32_t)(bytes % 4);
        pair[1].words[0] = vi_or(vi_shr(both[bytes / 4], shift), vi_shl(both[bytes / 4 + 1], 32 - shift));
        pair[1].words[1] = vi_shr(both[bytes / 4 + 1], shift);
    }
}

OUTLINE void load_apart(const uint8_t *memory, const uint32_t *left, const uint32_t *right, bool split, uint32_t bytes,
                        texel pair[2])
{
    for (size_t side = 0; side < 2; side++) {
        FORGET(side);
        pair[side] = load_texel(memory + (split ? 0 : side * bytes), split && side ? right : left, bytes);
    }
}

/* The left and right taps of a footprint's top (0) or bottom (1) row. */
INLINE void load_row(const uint8_t *memory, const footprints *f, size_t row, size_t i, uint32_t bytes, texel pair[2])
{
    /* The loads of a split vector are half of a kernel's code, so only the usual sizes have their own. */
    if (!KNOWN(bytes > 0) || RARELY(bytes > 4 && bytes != 8 && bytes != 16 && f->split[i / LANES])) {
        texel apart[2];
        load_apart(memory, f->offsets[2 * row] + i, f->offsets[2 * row + 1] + i, f->split[i / LANES], bytes, apart);
        pair[0] = apart[0];
        pair[1] = apart[1];
    } else if (RARELY(f->split[i / LANES])) {
        /* Else the addresses that both branches use are worked out before the test, and spilled. */
        FORGET(f);
        pair[0] = load_texel(memory, f->offsets[2 * row] + i, bytes);
        pair[1] = load_texel(memory, f->offsets[2 * row + 1] + i, bytes);
    } else {
        load_neighbours(memory, f->offsets[2 * row] + i, bytes, pair);
    }
}

/* As load_row for texels of up to 8 bytes, 16 bits at a time: each lane of `halves` has the left tap's bits in its
 * low half and the right tap's in its high one. */
INLINE void load_row_halves(const uint8_t *memory, const footprints *f, size_t row, size_t i, uint32_t bytes,
                            vint halves[4])
{
    const uint32_t *const offsets = f->offsets[2 * row] + i;
    halves[1] = halves[2] = halves[3] = vi_splat(0);
    if (RARELY(f->split[i / LANES]) || (bytes != 2 && bytes != 4 && bytes != 8)) {
        texel pair[2];
        load_row(memory, f, row, i, bytes, pair);
        UNROLL
        for (size_t word = 0; word < 2; word++) {
            halves[2 * word] = vh_lows(pair[0].words[word], pair[1].words[word]);
            halves[2 * word + 1] = vh_highs(pair[0].words[word], pair[1].words[word]);
        }
    } else if (bytes == 2) {
        halves[0] = vi_gather(memory, offsets, 4);
    } else if (bytes == 4) {
        vi_gather2(memory, offsets, true, halves);
    } else {
        vi_gather4(memory, offsets, true, halves);
    }
}

#endif
