/* The linear filter of bytes.h for a magnified rectangle, where a row of the texture serves several rows of pixels: it
 * is filtered along x just once. */
#ifndef TMU_SIMD_KERNELS_KEPT_ROWS_H
#define TMU_SIMD_KERNELS_KEPT_ROWS_H

#include "bytes.h"

/* By channel: the sums along x of two rows, less 2^15, as the halves of a word. The later row is in the high half. */
typedef struct kept_rows {
    ALIGNED int32_t sums[4][CHUNK];
} kept_rows;

typedef struct kept_step {
    const uint8_t *row; /* to take in, in the place of the earlier one; or NULL */
    int32_t weight;     /* of the later row */
    size_t count;
    const tmu_byte_order *order;
} kept_step;

typedef void kept_row_loop(const kept_step *step, const footprints *columns, kept_rows *kept, uint8_t *pixels);

INLINE void filter_kept(uint32_t bytes, bool takes, const kept_step *step, const footprints *columns, kept_rows *kept,
                        uint8_t *pixels)
{
    const tmu_layout layout = {TMU_CODEC_UNSIGNED, bytes, bytes, 8, false};
    const tmu_byte_order *const order = step->order;
    const vint shuffles[4] = {vi_byte_order(order->of_channel[0]), vi_byte_order(order->of_channel[1]),
                              vi_byte_order(order->of_channel[2]), vi_byte_order(order->of_channel[3])};
    const vint flipped = vi_splat((int32_t)(order->ones | order->signs)),
               down = weights_as_halves(vi_splat(step->weight));
    const uint8_t *const row = step->row;
    const size_t count = step->count;
    EACH_VECTOR (i, count) {
        vint halves[4] = {down, down, down, down}, pixel = flipped;
        if (takes)
            load_row_halves(row, columns, 0, i, bytes, halves);
        const vint across = weights_as_halves(vi_load(columns->weights[0] + i));
        EACH_CHANNEL (c, layout) {
            const tmu_field field = {.offset = 8 * (int32_t)c, .bits = 8};
            vint sums = vi_load(kept->sums[c] + i);
            if (takes) {
                const vint later = vi_shl(vh_dot(paired_codes(layout, &field, halves), across), 16);
                sums = vi_xor(vi_or(vi_shr(sums, 16), later), vi_splat(INT32_MIN));
                vi_store(kept->sums[c] + i, sums);
            }
            pixel = vi_xor(pixel, vi_shuffle_bytes(round_sum(vh_dot(sums, down)), shuffles[c]));
        }
        vi_store(pixels + 4 * i, pixel);
    }
}

/* clang-format off */
#define DEFINE_KEPT(bytes)                                                                                      \
    static void filter_kept_##bytes(const kept_step *step, const footprints *columns, kept_rows *kept,          \
                                    uint8_t *pixels)                                                            \
    {                                                                                                           \
        if (step->row)                                                                                          \
            filter_kept(bytes, true, step, columns, kept, pixels);                                              \
        else                                                                                                    \
            filter_kept(bytes, false, step, columns, kept, pixels);                                             \
    }
#define KEPT_ROW(bytes) [bytes] = filter_kept_##bytes,

EACH_SIZE(DEFINE_KEPT)

/* By the bytes of a texel. */
static kept_row_loop *const kept_row_loops[] = {EACH_SIZE(KEPT_ROW)};
/* clang-format on */

#endif
