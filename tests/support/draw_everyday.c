/* Random states and batches of the kinds that renderers use most. */
#include "draw.h"

#include <string.h>

everyday_format everyday_format_of(const ref_state *state)
{
    const ref_format *format = &state->format;
    const uint32_t bits = format->fields[0].bits;
    if (state->converts)
        return EVERYDAY_FORMATS;
    if (state->sampler.compareEnable)
        return EVERYDAY_COMPARE;
    if (format->block > 1)
        return EVERYDAY_BLOCKS;
    if (format->aspects != VK_IMAGE_ASPECT_COLOR_BIT)
        return EVERYDAY_FORMATS;
    if (format->numeric == TMU_NUMERIC_SFLOAT)
        return bits == 16 ? EVERYDAY_HALF : bits == 32 ? EVERYDAY_FLOAT : EVERYDAY_FORMATS;
    if (format->numeric == TMU_NUMERIC_SRGB)
        return EVERYDAY_SRGB;
    if (format->numeric != TMU_NUMERIC_UNORM || bits > 8)
        return EVERYDAY_FORMATS;
    return bits == 8 || bits == 0 ? EVERYDAY_BYTES + format->bytes - 1 : EVERYDAY_PACKED;
}

static bool is_everyday(const ref_state *state)
{
    const VkSamplerCreateInfo *sampler = &state->sampler;
    return everyday_format_of(state) != EVERYDAY_FORMATS && ref_dimensions(state) > 1 &&
           !(ref_is_cube(state) && ref_is_array(state)) && !sampler->anisotropyEnable &&
           sampler->minFilter <= VK_FILTER_LINEAR && sampler->magFilter <= VK_FILTER_LINEAR &&
           state->reduction == VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE &&
           !(sampler->compareEnable && state->view.viewType != VK_IMAGE_VIEW_TYPE_2D);
}

ref_state draw_everyday_state(rng *random)
{
    /* Four bytes have the most shortcuts, and the rarer kinds need a share too. */
    const uint32_t wanted = rng_one_in(random, 6) ? EVERYDAY_BYTES + 3 : rng_below(random, 3 * EVERYDAY_FORMATS);
    for (;;) {
        ref_state state = draw_state(random, OP_PACKED);
        if (is_everyday(&state) && (wanted >= EVERYDAY_FORMATS || everyday_format_of(&state) == wanted))
            return state;
    }
}

route everyday_route(const batch *call)
{
    if (call->given[IN_DREF])
        return BY_SHADOW;
    if (call->given[IN_R] || call->given[IN_LAYER])
        return BY_3D;
    return call->lod_mode == TMU_LOD_QUAD ? BY_QUAD : call->lod_mode == TMU_LOD_GRAD ? BY_2D_GRAD : BY_2D;
}

void draw_everyday_batch(rng *random, const ref_state *state, batch *call)
{
    const bool third = ref_is_cube(state) || ref_dimensions(state) == 3, compare = state->sampler.compareEnable;
    const bool layered = ref_is_array(state) && !rng_one_in(random, 4);
    do
        draw_batch(random, state, OP_SAMPLE, call);
    while (call->given[IN_Q] || ((third || layered || compare) && call->lod_mode != TMU_LOD_EXPLICIT));

    const bool lod = call->given[IN_LOD] && call->lod_mode == TMU_LOD_EXPLICIT && !compare;
    memset(call->given, 0, sizeof call->given);
    memset(call->offset, 0, sizeof call->offset);
    call->given[IN_S] = call->given[IN_T] = true;
    call->given[IN_R] = third;
    call->given[IN_LAYER] = layered;
    call->given[IN_DREF] = compare;
    call->given[IN_LOD] = lod;
    for (int axis = 0; axis < 2; axis++)
        call->given[IN_DDX + axis] = call->given[IN_DDY + axis] = call->lod_mode == TMU_LOD_GRAD;
    if (!rng_one_in(random, 4)) {
        const size_t group = call->lod_mode == TMU_LOD_QUAD ? 4 : 1, few = (1 + rng_below(random, 40 / group)) * group;
        call->count = few < call->count ? few : call->count;
    }

    const uint32_t way = rng_below(random, 4);
    call->op = way == 0 ? OP_PACKED : OP_SAMPLE;
    call->route = way < 2 ? BY_BATCH : everyday_route(call);
    for (int c = 1; c < 4 && call->route == BY_SHADOW; c++)
        call->skipped[c] = true;
}
