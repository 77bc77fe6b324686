/* Fused kernels for a small batch of whole vectors, on the commonest layouts. With so few vectors to work on, the calls
 * between the passes and the trip of the offsets through memory would be half of the time. */
#ifndef TMU_SIMD_KERNELS_SMALL_BATCH_H
#define TMU_SIMD_KERNELS_SMALL_BATCH_H

#include "addressing.h"
#include "stages/swizzle.h"
#include "texels.h"

enum { SMALL_BATCH = 16 };

INLINE void sample_small_batch(tmu_layout layout, bool linear, tmu_wrap wrap, const tmu_plan *plan,
                               const tmu_flat_call *call, size_t count)
{
    const points p = flat_points(plan, call, (size_t)LANES == SMALL_BATCH ? LANES : count);
    footprints f;
    channel_buffer spare;
    address((addressing_kind){linear, true, {wrap, wrap}, true}, &p, (levels){NULL, plan->fixed.level}, &f);
    const channels out = route_channels(plan, &call->outputs, 0, &spare);
    if (linear)
        filter_codes(layout, &p, &f, &out);
    else
        read_nearest(layout, &p, &f, &out);
    if (f.bordered)
        blend_channels(&p, TMU_MIX_AVERAGE, true, true, plan->border, f.coverage, &out);
    if (RARELY(!plan->permutation)) {
        const channels routed = out;
        fill_planes(plan, &routed, &call->outputs, 0, p.count);
    }
}

/* clang-format off */
/* Four unsigned channels of 4, 8 or 16 bits. */
#define EACH_WIDTH(ROW, wrap) ROW(wrap, 4) ROW(wrap, 8) ROW(wrap, 16)
#define DEFINE_FUSED(function, linear, wrap, bits)                                        \
    static void function(const tmu_plan *plan, const tmu_flat_call *call, size_t count)   \
    {                                                                                     \
        const tmu_layout layout = {TMU_CODEC_UNSIGNED, (bits) / 2, 4, bits, false};       \
        sample_small_batch(layout, linear, TMU_WRAP_##wrap, plan, call, count);           \
    }
#define DEFINE_FUSED_FILTERS(wrap, bits)                          \
    DEFINE_FUSED(small_nearest_##wrap##_##bits, false, wrap, bits) \
    DEFINE_FUSED(small_linear_##wrap##_##bits, true, wrap, bits)
#define DEFINE_FUSED_WIDTHS(wrap) EACH_WIDTH(DEFINE_FUSED_FILTERS, wrap)
#define FUSED_NAMES(wrap, bits) {small_nearest_##wrap##_##bits, small_linear_##wrap##_##bits},
#define FUSED_ROW(wrap) [TMU_WRAP_##wrap] = {EACH_WIDTH(FUSED_NAMES, wrap)},

EACH_WRAP(DEFINE_FUSED_WIDTHS)

/* By address mode, by width, then by whether the filter is linear. */
static tmu_small_batch_kernel *const small_batch_kernels[][3][2] = {EACH_WRAP(FUSED_ROW)};
/* clang-format on */

/* For a flat plan that needs no LOD; NULL if there is none. Where a small batch is many vectors, none is needed. */
INLINE tmu_small_batch_kernel *find_small_batch_kernel(const tmu_plan *plan)
{
    const tmu_layout layout = plan->layout;
    const bool listed = layout.codec == TMU_CODEC_UNSIGNED && layout.channels == 4 &&
                        (layout.bits == 4 || layout.bits == 8 || layout.bits == 16);
    if (!listed || 2 * LANES < SMALL_BATCH || !plan->finite || plan->addressing >= ADDRESS_ANY)
        return NULL;
    return small_batch_kernels[plan->addressing][layout.bits / 8][plan->fixed.filter == TMU_FILTER_LINEAR];
}

#endif
