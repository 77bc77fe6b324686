/* The table of addressing loops: address.h inlined for each address mode that both axes share. */
#ifndef TMU_SIMD_KERNELS_ADDRESSING_H
#define TMU_SIMD_KERNELS_ADDRESSING_H

#include "stages/address.h"

/* clang-format off */
#define DEFINE_ADDRESS(function, ...)                                  \
    static void function(const points *p, levels level, footprints *f) \
    {                                                                  \
        address((addressing_kind){__VA_ARGS__}, p, level, f);          \
    }
#define DEFINE_SIMPLE(wrap)                                                   \
    DEFINE_ADDRESS(nearest_each_##wrap, false, true, TMU_WRAP_##wrap, false)  \
    DEFINE_ADDRESS(nearest_shared_##wrap, false, true, TMU_WRAP_##wrap, true) \
    DEFINE_ADDRESS(linear_each_##wrap, true, true, TMU_WRAP_##wrap, false)    \
    DEFINE_ADDRESS(linear_shared_##wrap, true, true, TMU_WRAP_##wrap, true)
#define SIMPLE_ROW(wrap) \
    [TMU_WRAP_##wrap] = {{nearest_each_##wrap, nearest_shared_##wrap}, {linear_each_##wrap, linear_shared_##wrap}},
#define EACH_WRAP(ROW) ROW(REPEAT) ROW(MIRROR) ROW(EDGE) ROW(BORDER) ROW(MIRROR_ONCE) ROW(MASK)

EACH_WRAP(DEFINE_SIMPLE)
DEFINE_ADDRESS(nearest_any, .linear = false)
DEFINE_ADDRESS(linear_any, .linear = true)

static void seamless_each(const points *p, levels level, footprints *f)
{
    address_seamless(p, level, UNIT_BITS - p->plan->texel_bits, f);
}

static void seamless_shared(const points *p, levels level, footprints *f)
{
    if (p->plan->texel_bits == UNIT_BITS)
        address_seamless(p, (levels){NULL, level.shared}, 0, f);
    else
        seamless_each(p, level, f);
}

enum { ADDRESS_ANY = TMU_WRAP_MASK + 1, ADDRESS_SEAMLESS, ADDRESS_SEAMLESS_STAGED };

/* By row, then by whether the filter is linear, then by whether all samples share a level. */
static tmu_address_loop *const address_loops[][2][2] = {
    EACH_WRAP(SIMPLE_ROW)
    [ADDRESS_ANY] = {{nearest_any, nearest_any}, {linear_any, linear_any}},
    [ADDRESS_SEAMLESS] = {{nearest_each_EDGE, nearest_shared_EDGE}, {seamless_each, seamless_shared}},
    [ADDRESS_SEAMLESS_STAGED] = {{nearest_any, nearest_any}, {seamless_each, seamless_each}},
};
/* clang-format on */

INLINE uint32_t find_addressing(const tmu_plan *plan)
{
    if (plan->seamless)
        return plan->storage.staged || plan->general ? ADDRESS_SEAMLESS_STAGED : ADDRESS_SEAMLESS;
    const bool simple = !plan->general && !plan->storage.staged && !plan->unnormalized &&
                        plan->texel_bits == UNIT_BITS && plan->wraps[0] == plan->wraps[1];
    if (!simple)
        return ADDRESS_ANY;
    const bool powers_of_two = !(plan->size[0] & (plan->size[0] - 1)) && !(plan->size[1] & (plan->size[1] - 1));
    return plan->wraps[0] == TMU_WRAP_REPEAT && powers_of_two ? TMU_WRAP_MASK : plan->wraps[0];
}

INLINE void address_chunk(const points *p, bool linear, levels level, footprints *f)
{
    address_loops[p->offset ? ADDRESS_ANY : p->plan->addressing][linear][!level.each](p, level, f);
}

#endif
