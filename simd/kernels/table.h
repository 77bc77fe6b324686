/* The table of kernels: the loops of texels.h, inlined with the constants of each row. */
#ifndef TMU_SIMD_KERNELS_TABLE_H
#define TMU_SIMD_KERNELS_TABLE_H

#include "layouts.h"
#include "texels.h"

typedef struct tmu_kernel {
    const char *name;
    tmu_layout layout;
    tmu_texel_loop *nearest, *linear;
    bool extremes; /* `linear` takes the minimum or the maximum, not the average */
} tmu_kernel;

/* Reads one tap with the plan's nearest kernel: at its `own` offsets in a split vector, else `step` bytes after the
 * `first`. */
OUTLINE void read_placed_tap(const points *p, const uint8_t *memory, const bool *split, const uint32_t *own,
                             const uint32_t *first, uint32_t step, channel_buffer *values)
{
    const channels out = channels_in(values);
    const size_t count = p->count;
    footprints f;
    f.memory = memory;
    EACH_VECTOR (i, count)
        vi_store(f.offsets[0] + i, split[i / LANES] ? vi_load(own + i) : vi_plus(vi_load(first + i), (int32_t)step));
    p->plan->kernel->nearest(p, &f, &out);
}

INLINE void reduce_taps(tmu_mixing reduction, const points *p, const footprints *f, const channel_buffer taps[4],
                        const channels *out)
{
    const size_t count = p->count, used = p->plan->layout.channels;
    EACH_VECTOR (i, count) {
        const balance across = balance_of(fraction_of(vi_load(f->weights[0] + i)));
        const balance down = balance_of(fraction_of(vi_load(f->weights[1] + i)));
        for (size_t c = 0; c < used; c++)
            vf_store(out->at[c] + i, blend_taps(reduction, taps, c, i, &across, &down));
    }
}

/* The minimum or the maximum. Scaling keeps the order of codes, so it may come first. */
static void extremes_by_taps(const points *p, const footprints *f, const channels *out)
{
    channel_buffer taps[4];
    for (uint32_t n = 0; n < 4; n++)
        read_placed_tap(p, f->memory, f->split, f->offsets[n], f->offsets[n & 2], n % 2 * p->plan->layout.bytes,
                        &taps[n]);
    if (p->plan->reduction == TMU_MIX_MIN)
        reduce_taps(TMU_MIX_MIN, p, f, taps, out);
    else
        reduce_taps(TMU_MIX_MAX, p, f, taps, out);
}

/* clang-format off */
#define DEFINE_LOOP(function, loop, codec, bytes, used, bits, compare)                   \
    static void function(const points *p, const footprints *f, const channels *out)      \
    {                                                                                    \
        loop((tmu_layout){TMU_CODEC_##codec, bytes, used, bits, compare}, p, f, out);    \
    }
#define DEFINE_NEAREST(name, ...) DEFINE_LOOP(nearest_##name, read_nearest, __VA_ARGS__, false)
#define DEFINE_LINEAR(name, ...) DEFINE_LOOP(linear_##name, filter_linear, __VA_ARGS__, false)
#define DEFINE_EXTREMES(name, ...) DEFINE_LOOP(extremes_##name, filter_extremes, __VA_ARGS__, false)
#define DEFINE_COMPARE(name, ...) DEFINE_LOOP(compare_##name, filter_linear, __VA_ARGS__, true)

FILTERED_LAYOUTS(DEFINE_NEAREST)
FILTERED_LAYOUTS(DEFINE_LINEAR)
PYRAMID_LAYOUTS(DEFINE_EXTREMES)
COMPARED_LAYOUTS(DEFINE_COMPARE)
INTEGER_LAYOUTS(DEFINE_NEAREST)

#define FILTERED_ROW(name, codec, ...) \
    {#name, {TMU_CODEC_##codec, __VA_ARGS__, false}, nearest_##name, linear_##name, false},
#define PYRAMID_ROW(name, codec, ...) \
    {"extremes_" #name, {TMU_CODEC_##codec, __VA_ARGS__, false}, nearest_##name, extremes_##name, true},
#define EXTREMES_ROW(name, codec, ...) \
    {"extremes_" #name, {TMU_CODEC_##codec, __VA_ARGS__, false}, nearest_##name, extremes_by_taps, true},
#define COMPARED_ROW(name, codec, ...) \
    {"compare_" #name, {TMU_CODEC_##codec, __VA_ARGS__, true}, nearest_##name, compare_##name, false},
#define INTEGER_ROW(name, codec, ...) {#name, {TMU_CODEC_##codec, __VA_ARGS__, false}, nearest_##name, NULL, false},

/* The first row that fits is taken. */
static const tmu_kernel kernels[] = {
    FILTERED_LAYOUTS(FILTERED_ROW)
    COMPARED_LAYOUTS(COMPARED_ROW)
    INTEGER_LAYOUTS(INTEGER_ROW)
    PYRAMID_LAYOUTS(PYRAMID_ROW)
    FILTERED_LAYOUTS(EXTREMES_ROW)
};
/* clang-format on */

static void nearest_general(const points *p, const footprints *f, const channels *out)
{
    read_nearest(p->plan->layout, p, f, out);
}

static const tmu_kernel general_kernel = {.name = "general", .nearest = nearest_general, .linear = filter_carefully};

INLINE const tmu_kernel *find_kernel(const tmu_plan *plan)
{
    const bool extremes = plan->reduction != TMU_MIX_AVERAGE;
    for (size_t i = 0; !plan->general && i < sizeof kernels / sizeof kernels[0]; i++) {
        if (same_layout(kernels[i].layout, plan->layout) && kernels[i].extremes == extremes)
            return &kernels[i];
    }
    return &general_kernel;
}

#endif
