/* From 8-bit texels to 8-bit pixels without a float: the bits that the other kernels and pack.h give. */
#ifndef TMU_SIMD_KERNELS_BYTES_H
#define TMU_SIMD_KERNELS_BYTES_H

#include "texels.h"

typedef void tmu_byte_loop(const points *p, const footprints *f, const tmu_byte_order *order, uint8_t *pixels);

INLINE tmu_byte_order byte_order_of(const tmu_plan *plan, bool blue_first)
{
    const uint32_t nothing = NO_BYTE * 0x01010101u;
    tmu_byte_order order = {nothing, {nothing, nothing, nothing, nothing}, 0, 0};
    UNROLL
    for (uint32_t n = 0; n < 4; n++) {
        const uint32_t source = plan->sources[blue_first && n % 2 == 0 ? 2 - n : n];
        if (source < TMU_SOURCE_ZERO) {
            order.of_texel ^= (NO_BYTE | source) << 8 * n;
            order.of_channel[source] ^= (NO_BYTE | 2u) << 8 * n;
            order.signs |= 0x80u << 8 * n;
        } else if (source == TMU_SOURCE_ONE) {
            order.ones |= 0xFFu << 8 * n;
        }
    }
    return order;
}

INLINE void copy_bytes(uint32_t bytes, const points *p, const footprints *f, const tmu_byte_order *order,
                       uint8_t *pixels)
{
    const vint shuffle = vi_byte_order(order->of_texel), ones = vi_load_splat(&order->ones);
    const uint8_t *const memory = f->memory;
    const size_t count = p->count;
    EACH_VECTOR (i, count) {
        const texel t = load_texel(memory, f->offsets[0] + i, bytes);
        vi_store(pixels + 4 * i, vi_or(vi_shuffle_bytes(t.words[0], shuffle), ones));
    }
}

/* From a sum of codes in 65536ths, less 2^23, to a word whose third byte is the rounded code with its top bit flipped.
 * Ties go up, but for those from 128.5 to 253.5, whose floats lie just below them. */
INLINE vint round_sum(vint sum)
{
    const vint ties_down = vi_plus(sum, INT32_MIN + 0x7FFF);
    return vi_count_in(ties_down, vi_less(vi_splat(INT32_MIN + (126 << 16)), ties_down));
}

#if defined(WEIGHS_WHOLE_TEXELS)
INLINE void filter_whole_texels(const points *p, const footprints *f, const tmu_byte_order *order, uint8_t *pixels)
{
    const vint shuffle = vi_byte_order(order->of_texel), flipped = vi_splat((int32_t)(order->ones | order->signs));
    const uint8_t *const memory = f->memory;
    const size_t count = p->count;
    EACH_VECTOR (i, count) {
        const vfootprints taps = footprints_at(memory, f, i);
        vint sums[LANES];
        vt_weigh_bytes(&taps, sums);
        UNROLL
        for (size_t n = 0; n < LANES; n++)
            sums[n] = round_sum(vi_plus(sums[n], -(1 << 23)));
        vi_store(pixels + 4 * i, vi_xor(vi_shuffle_bytes(vt_third_bytes(sums), shuffle), flipped));
    }
}
#endif

/* Down first, since the two texels of a row fit one lane until the last step. */
INLINE void filter_bytes(uint32_t bytes, const points *p, const footprints *f, const tmu_byte_order *order,
                         uint8_t *pixels)
{
#if defined(WEIGHS_WHOLE_TEXELS)
    if (bytes == 4) {
        filter_whole_texels(p, f, order, pixels);
        return;
    }
#endif
    const tmu_layout layout = {TMU_CODEC_UNSIGNED, bytes, bytes, 8, false};
    const vint shuffles[4] = {vi_byte_order(order->of_channel[0]), vi_byte_order(order->of_channel[1]),
                              vi_byte_order(order->of_channel[2]), vi_byte_order(order->of_channel[3])};
    const vint flipped = vi_splat((int32_t)(order->ones | order->signs));
    const uint8_t *const memory = f->memory;
    const size_t count = p->count;
    EACH_VECTOR (i, count) {
        const vint across = weights_as_halves(vi_load(f->weights[0] + i));
        const vint lower = vh_lows(vi_load(f->weights[1] + i), vi_load(f->weights[1] + i));
        const vint upper = vi_sub(vi_splat(UNIT * 0x10001), lower);
        vint top[4], bottom[4], pixel = flipped;
        load_row_halves(memory, f, 0, i, bytes, top);
        load_row_halves(memory, f, 1, i, bytes, bottom);
        EACH_CHANNEL (c, layout) {
            const tmu_field field = {.offset = 8 * (int32_t)c, .bits = 8};
            const vint columns = vi_add(vh_mul(paired_codes(layout, &field, top), upper),
                                        vh_mul(paired_codes(layout, &field, bottom), lower));
            const vint sum = vh_dot(vi_xor(columns, vi_splat(INT32_MIN + 0x8000)), across);
            pixel = vi_xor(pixel, vi_shuffle_bytes(round_sum(sum), shuffles[c]));
        }
        vi_store(pixels + 4 * i, pixel);
    }
}

/* clang-format off */
#define DEFINE_BYTE_LOOP(loop, bytes)                                                                              \
    static void loop##_##bytes(const points *p, const footprints *f, const tmu_byte_order *order, uint8_t *pixels) \
    {                                                                                                              \
        loop(bytes, p, f, order, pixels);                                                                          \
    }
#define EACH_SIZE(ROW) ROW(1) ROW(2) ROW(3) ROW(4)
#define DEFINE_BYTE_LOOPS(bytes) DEFINE_BYTE_LOOP(copy_bytes, bytes) DEFINE_BYTE_LOOP(filter_bytes, bytes)
#define BYTE_ROW(bytes) [bytes] = {copy_bytes_##bytes, filter_bytes_##bytes},

EACH_SIZE(DEFINE_BYTE_LOOPS)

/* By the bytes of a texel, then by whether the filter is linear. */
static tmu_byte_loop *const byte_loops[][2] = {EACH_SIZE(BYTE_ROW)};
/* clang-format on */

/* sRGB codes come back as they were, unless the swizzle takes alpha for a colour or a colour for alpha. */
INLINE bool keeps_srgb_codes(const tmu_plan *plan)
{
    return plan->sources[0] != 3 && plan->sources[1] != 3 && plan->sources[2] != 3 && plan->sources[3] >= 3;
}

INLINE void prepare_byte_orders(tmu_plan *plan)
{
    if (plan->layout.bits != 8)
        return;
    plan->byte_orders[false] = byte_order_of(plan, false);
    plan->byte_orders[true] = byte_order_of(plan, true);
}

/* NULL if there is none. */
INLINE tmu_byte_loop *find_byte_loop(const tmu_plan *plan, tmu_packing packing, bool linear)
{
    const tmu_layout layout = plan->layout;
    if (plan->general || layout.bits != 8 || layout.bytes != layout.channels || layout.compare)
        return NULL;
    const bool unorm = packing.type == TMU_PACK_UNORM8 && layout.codec == TMU_CODEC_UNSIGNED &&
                       plan->fields[0].high == 1.0f / 256 && (!linear || plan->reduction == TMU_MIX_AVERAGE);
    const bool srgb =
        packing.type == TMU_PACK_SRGB8 && layout.codec == TMU_CODEC_SRGB && !linear && keeps_srgb_codes(plan);
    return unorm || srgb ? byte_loops[layout.bytes][linear] : NULL;
}

#endif
