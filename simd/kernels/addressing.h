/* The table of addressing loops: address.h inlined for each pair of address modes. */
#ifndef TMU_SIMD_KERNELS_ADDRESSING_H
#define TMU_SIMD_KERNELS_ADDRESSING_H

#include "stages/inner.h"
#include "stages/staged_footprints.h"

/* clang-format off */
#define DEFINE_ADDRESS(function, ...)                                  \
    static void function(const points *p, levels level, footprints *f) \
    {                                                                  \
        address((addressing_kind){__VA_ARGS__}, p, level, f);          \
    }
#define DEFINE_SHARED(u, v)                                                                   \
    DEFINE_ADDRESS(nearest_shared_##u##_##v, false, true, {TMU_WRAP_##u, TMU_WRAP_##v}, true) \
    DEFINE_ADDRESS(linear_shared_##u##_##v, true, true, {TMU_WRAP_##u, TMU_WRAP_##v}, true)
#define DEFINE_SIMPLE(wrap)                                                                     \
    DEFINE_ADDRESS(nearest_each_##wrap, false, true, {TMU_WRAP_##wrap, TMU_WRAP_##wrap}, false) \
    DEFINE_ADDRESS(linear_each_##wrap, true, true, {TMU_WRAP_##wrap, TMU_WRAP_##wrap}, false)   \
    DEFINE_SHARED(wrap, wrap)
#define PAIR_OF(u, v, each) \
    {{nearest_each_##each, nearest_shared_##u##_##v}, {linear_each_##each, linear_shared_##u##_##v}}
#define SIMPLE_ROW(wrap) [TMU_WRAP_##wrap] = PAIR_OF(wrap, wrap, wrap),
#define MIXED_ROW(u, v) [ADDRESS_MIXED + TMU_WRAP_##u * TMU_WRAP_MASK + TMU_WRAP_##v] = PAIR_OF(u, v, mixed),
#define EACH_WRAP(ROW) ROW(REPEAT) ROW(MIRROR) ROW(EDGE) ROW(BORDER) ROW(MIRROR_ONCE) ROW(MASK)
#define BOTH_WAYS(ROW, u, v) ROW(u, v) ROW(v, u)
#define EACH_MIX(ROW)                                                                                 \
    BOTH_WAYS(ROW, REPEAT, MIRROR) BOTH_WAYS(ROW, REPEAT, EDGE) BOTH_WAYS(ROW, REPEAT, BORDER)        \
    BOTH_WAYS(ROW, MIRROR, EDGE) BOTH_WAYS(ROW, MIRROR, BORDER) BOTH_WAYS(ROW, EDGE, BORDER)          \
    BOTH_WAYS(ROW, MIRROR_ONCE, REPEAT) BOTH_WAYS(ROW, MIRROR_ONCE, MIRROR)                           \
    BOTH_WAYS(ROW, MIRROR_ONCE, EDGE) BOTH_WAYS(ROW, MIRROR_ONCE, BORDER)

EACH_WRAP(DEFINE_SIMPLE)
EACH_MIX(DEFINE_SHARED)
DEFINE_ADDRESS(nearest_each_mixed, false, true, {p->plan->wraps[0], p->plan->wraps[1]}, false)
DEFINE_ADDRESS(linear_each_mixed, true, true, {p->plan->wraps[0], p->plan->wraps[1]}, false)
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

enum { ADDRESS_ANY = TMU_WRAP_MASK + 1, ADDRESS_SEAMLESS, ADDRESS_SEAMLESS_STAGED, ADDRESS_MIXED };

/* By row, then by whether the filter is linear, then by whether all samples share a level. */
static tmu_address_loop *const address_loops[][2][2] = {
    EACH_WRAP(SIMPLE_ROW)
    EACH_MIX(MIXED_ROW)
    [ADDRESS_ANY] = {{nearest_any, nearest_any}, {linear_any, linear_any}},
    [ADDRESS_SEAMLESS] = {{nearest_each_EDGE, nearest_shared_EDGE_EDGE}, {seamless_each, seamless_shared}},
    [ADDRESS_SEAMLESS_STAGED] = {{nearest_any, nearest_any}, {seamless_each, seamless_each}},
};
/* clang-format on */

INLINE uint32_t find_addressing(const tmu_plan *plan)
{
    if (plan->seamless)
        return plan->storage.staged || plan->general ? ADDRESS_SEAMLESS_STAGED : ADDRESS_SEAMLESS;
    if (plan->general || plan->unnormalized || plan->texel_bits != UNIT_BITS)
        return ADDRESS_ANY;
    if (plan->wraps[0] != plan->wraps[1])
        return ADDRESS_MIXED + plan->wraps[0] * TMU_WRAP_MASK + plan->wraps[1];
    const bool powers_of_two = !(plan->size[0] & (plan->size[0] - 1)) && !(plan->size[1] & (plan->size[1] - 1));
    return plan->wraps[0] == TMU_WRAP_REPEAT && powers_of_two ? TMU_WRAP_MASK : plan->wraps[0];
}

INLINE void address_chunk(const points *p, bool linear, levels level, footprints *f)
{
    if (RARELY(p->offset) && address_inner(p, linear, level, &(const tap_reach){{0, 0}, {linear, linear}}, f))
        return;
    address_loops[p->offset ? ADDRESS_ANY : p->plan->addressing][linear][!level.each](p, level, f);
    /* Across a cube's edges, taps are staged as they are placed. */
    if (RARELY(p->staging) && !(linear && p->plan->seamless))
        stage_footprints(p, linear, level, f);
}

#endif
