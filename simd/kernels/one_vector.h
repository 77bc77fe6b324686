/* Fused kernels for a batch of just one vector, bilinear on the commonest layouts. With no second vector to work on,
 * the trip of the offsets through memory is idle time; fused, they go from register to register. */
#ifndef TMU_SIMD_KERNELS_ONE_VECTOR_H
#define TMU_SIMD_KERNELS_ONE_VECTOR_H

#include "addressing.h"
#include "stages/swizzle.h"
#include "texels.h"

INLINE void sample_one_vector(tmu_layout layout, tmu_wrap wrap, const tmu_plan *plan, const tmu_flat_call *call)
{
    const points p = flat_points(plan, call, LANES);
    footprints f;
    channel_buffer spare;
    address((addressing_kind){true, true, {wrap, wrap}, true}, &p, (levels){NULL, plan->fixed.level}, &f);
    const channels out = route_channels(plan, &call->outputs, 0, &spare);
    filter_codes(layout, &p, &f, &out);
    if (f.bordered)
        blend_channels(&p, TMU_MIX_AVERAGE, true, true, plan->border, f.coverage, &out);
    if (RARELY(!plan->permutation)) {
        const channels routed = out;
        fill_planes(plan, &routed, &call->outputs, 0, LANES);
    }
}

/* clang-format off */
/* Four unsigned channels of 4, 8 or 16 bits. */
#define EACH_WIDTH(ROW, wrap) ROW(wrap, 4) ROW(wrap, 8) ROW(wrap, 16)
#define DEFINE_FUSED(wrap, bits)                                                                                 \
    static void one_vector_##wrap##_##bits(const tmu_plan *plan, const tmu_flat_call *call)                         \
    {                                                                                                             \
        sample_one_vector((tmu_layout){TMU_CODEC_UNSIGNED, (bits) / 2, 4, bits, false}, TMU_WRAP_##wrap, plan, call); \
    }
#define DEFINE_FUSED_WIDTHS(wrap) EACH_WIDTH(DEFINE_FUSED, wrap)
#define FUSED_NAME(wrap, bits) one_vector_##wrap##_##bits,
#define FUSED_ROW(wrap) [TMU_WRAP_##wrap] = {EACH_WIDTH(FUSED_NAME, wrap)},

EACH_WRAP(DEFINE_FUSED_WIDTHS)

static tmu_one_vector_kernel *const one_vector_kernels[][3] = {EACH_WRAP(FUSED_ROW)};
/* clang-format on */

/* For a flat plan that needs no LOD; NULL if there is none. */
INLINE tmu_one_vector_kernel *find_one_vector(const tmu_plan *plan)
{
    const tmu_layout layout = plan->layout;
    const bool listed = layout.codec == TMU_CODEC_UNSIGNED && layout.channels == 4 &&
                        (layout.bits == 4 || layout.bits == 8 || layout.bits == 16);
    if (!listed || !plan->finite || plan->fixed.filter != TMU_FILTER_LINEAR || plan->addressing >= ADDRESS_ANY)
        return NULL;
    return one_vector_kernels[plan->addressing][layout.bits / 8];
}

#endif
