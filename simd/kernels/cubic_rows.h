/* The kernel for one row of the cubic filter, and its table. */
#ifndef TMU_SIMD_KERNELS_CUBIC_ROWS_H
#define TMU_SIMD_KERNELS_CUBIC_ROWS_H

#include "stages/cubic_curve.h"
#include "stages/steps.h"
#include "texels.h"

typedef struct cubic_balance {
    ALIGNED float fractions[CHUNK], weights[4][CHUNK];
} cubic_balance;

typedef void tmu_cubic_loop(const points *p, const uint8_t *memory, const stepped_taps *taps,
                            const cubic_balance *across, const channels *out);

OUTLINE void weigh_cubic_taps(const points *p, cubic_balance *across)
{
    const cubic_curve curve = *cubic_curve_of(p->plan);
    const size_t count = p->count;
    EACH_VECTOR (i, count) {
        vfloat weights[4];
        cubic_weights(&curve, vf_load(across->fractions + i), weights);
        UNROLL
        for (size_t k = 0; k < 4; k++)
            vf_store(across->weights[k] + i, weights[k]);
    }
}

INLINE void load_line(const uint8_t *memory, const stepped_taps *taps, size_t i, uint32_t bytes, texel line[4])
{
    if (RARELY(taps->split[i / LANES])) {
        FORGET(taps);
        UNROLL
        for (size_t k = 0; k < 4; k++)
            line[k] = load_texel(memory, taps->offsets[k] + i, bytes);
    } else if (bytes == 4) {
        const texel all = load_texel(memory, taps->offsets[0] + i, 16);
        UNROLL
        for (size_t k = 0; k < 4; k++)
            line[k] = (texel){{all.words[k]}};
    } else {
        load_neighbours(memory, taps->offsets[0] + i, bytes, line);
        load_neighbours(memory + 2 * (size_t)bytes, taps->offsets[0] + i, bytes, line + 2);
    }
}

/* With `finite`, for a plan that is. */
INLINE void filter_cubic_row(tmu_layout layout, bool finite, const points *p, const uint8_t *memory,
                             const stepped_taps *taps, const cubic_balance *across, const channels *out)
{
    const reader r = reader_at(layout, p, memory, out);
    const bool blurs = cubic_curve_of(p->plan)->blur > 0.0f;
    EACH_VECTOR (i, r.count) {
        texel line[4];
        load_line(memory, taps, i, layout.bytes, line);
        const bool bordered = taps->bordered[i / LANES];
        const vfloat fraction = vf_load(across->fractions + i);
        const vfloat weights[4] = {vf_load(across->weights[0] + i), vf_load(across->weights[1] + i),
                                   vf_load(across->weights[2] + i), vf_load(across->weights[3] + i)};
        EACH_CHANNEL (c, layout) {
            vfloat values[4];
            UNROLL
            for (size_t k = 0; k < 4; k++)
                values[k] = value_of(layout, &r.fields[c], decode(layout, &r.fields[c], &line[k], c));
            if (RARELY(bordered)) {
                UNROLL
                for (size_t k = 0; k < 4; k++)
                    values[k] = or_border(taps, k, i, values[k], p->plan->border + c);
            }
            vf_store(r.out.at[c] + i, finite ? finite_cubic(blurs, values, fraction, weights)
                                             : cubic_of(TMU_MIX_AVERAGE, blurs, values, fraction, weights));
        }
    }
}

/* clang-format off */
/* What people scale pictures in. The rows are as in layouts.h. */
#define CUBIC_LAYOUTS(ROW)                    \
    ROW(unsigned8x4, UNSIGNED, 4, 4, 8)       \
    ROW(unsigned8x3, UNSIGNED, 3, 3, 8)       \
    ROW(unsigned8x2, UNSIGNED, 2, 2, 8)       \
    ROW(unsigned8x1, UNSIGNED, 1, 1, 8)       \
    ROW(unsigned16x4, UNSIGNED, 8, 4, 16)     \
    ROW(unsigned16x1, UNSIGNED, 2, 1, 16)     \
    ROW(srgb8x4, SRGB, 4, 4, 8)               \
    ROW(halfx4, HALF, 8, 4, 16)               \
    ROW(floatx4, FLOAT, 16, 4, 32)            \
    ROW(floatx1, FLOAT, 4, 1, 32)

#define DEFINE_CUBIC(name, codec, ...)                                                          \
    static void cubic_##name(const points *p, const uint8_t *memory, const stepped_taps *taps,  \
                             const cubic_balance *across, const channels *out)                  \
    {                                                                                           \
        const tmu_layout layout = {TMU_CODEC_##codec, __VA_ARGS__, false};                      \
        filter_cubic_row(layout, has_codes(layout), p, memory, taps, across, out);              \
    }
#define CUBIC_ROW(name, codec, ...) {{TMU_CODEC_##codec, __VA_ARGS__, false}, cubic_##name},

CUBIC_LAYOUTS(DEFINE_CUBIC)

static const struct {
    tmu_layout layout;
    tmu_cubic_loop *loop;
} cubic_loops[] = {CUBIC_LAYOUTS(CUBIC_ROW)};
/* clang-format on */

/* NULL if there is none. Plain C has none, to keep the library small. */
INLINE tmu_cubic_loop *find_cubic_loop(const tmu_plan *plan)
{
    for (size_t i = 0; LANES > 1 && i < sizeof cubic_loops / sizeof cubic_loops[0]; i++) {
        if (same_layout(cubic_loops[i].layout, plan->layout) && (plan->finite || !has_codes(plan->layout)))
            return cubic_loops[i].loop;
    }
    return NULL;
}

#endif
