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
FILTERED_LAYOUTS(DEFINE_EXTREMES)
COMPARED_LAYOUTS(DEFINE_COMPARE)
INTEGER_LAYOUTS(DEFINE_NEAREST)

#define FILTERED_ROW(name, codec, ...) \
    {#name, {TMU_CODEC_##codec, __VA_ARGS__, false}, nearest_##name, linear_##name, false},
#define EXTREMES_ROW(name, codec, ...) \
    {"extremes_" #name, {TMU_CODEC_##codec, __VA_ARGS__, false}, nearest_##name, extremes_##name, true},
#define COMPARED_ROW(name, codec, ...) \
    {"compare_" #name, {TMU_CODEC_##codec, __VA_ARGS__, true}, nearest_##name, compare_##name, false},
#define INTEGER_ROW(name, codec, ...) {#name, {TMU_CODEC_##codec, __VA_ARGS__, false}, nearest_##name, NULL, false},

static const tmu_kernel kernels[] = {
    FILTERED_LAYOUTS(FILTERED_ROW)
    COMPARED_LAYOUTS(COMPARED_ROW)
    INTEGER_LAYOUTS(INTEGER_ROW)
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
