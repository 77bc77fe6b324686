/* Y'CbCr: chroma reconstruction, and the conversion. */
#include "ycbcr.h"

static double expand(double value, uint32_t bits, bool luma, VkSamplerYcbcrRange range)
{
    const double most = ldexp(1, (int)bits) - 1, step = ldexp(1, (int)bits - 8);
    if (range == VK_SAMPLER_YCBCR_RANGE_ITU_FULL)
        return luma ? value : value - ldexp(1, (int)bits - 1) / most;
    return luma ? (value * most - 16 * step) / (219 * step) : (value * most - 128 * step) / (224 * step);
}

void ref_ycbcr_convert(const ref_state *state, double color[4])
{
    /* The Khronos Data Format Specification's Kr and Kb of BT.709, BT.601 and BT.2020. */
    static const double weights[3][2] = {{0.2126, 0.0722}, {0.299, 0.114}, {0.2627, 0.0593}};
    const VkSamplerYcbcrConversionCreateInfo *conversion = &state->conversion;
    const VkComponentMapping mapping = conversion->components;
    const VkComponentSwizzle sources[4] = {mapping.r, mapping.g, mapping.b, mapping.a};
    const double given[4] = {color[0], color[1], color[2], color[3]};
    for (int c = 0; c < 4; c++) {
        const int source = sources[c] == VK_COMPONENT_SWIZZLE_IDENTITY ? c : (int)sources[c] - VK_COMPONENT_SWIZZLE_R;
        color[c] = source >= 0 ? given[source] : sources[c] == VK_COMPONENT_SWIZZLE_ONE;
        if (c < 3 && source >= 0 && conversion->ycbcrModel != VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY)
            color[c] = expand(color[c], state->format.fields[source].bits, c == 1, conversion->ycbcrRange);
    }
    if (conversion->ycbcrModel < VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709)
        return;
    const double *k = weights[conversion->ycbcrModel - VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709], luma = color[1];
    color[0] = luma + 2 * (1 - k[0]) * color[0];
    color[2] = luma + 2 * (1 - k[1]) * color[2];
    color[1] = (luma - k[0] * color[0] - k[1] * color[2]) / (1 - k[0] - k[1]);
}

static bool is_cosited(const ref_state *state, uint32_t axis)
{
    const VkChromaLocation location = axis ? state->conversion.yChromaOffset : state->conversion.xChromaOffset;
    return state->format.halved[axis] && location == VK_CHROMA_LOCATION_COSITED_EVEN;
}

/* The address counts chroma samples, and is clamped to the edge. */
static void read_chroma(const void *context, ref_address at, double color[4])
{
    const ref_texture *texture = context;
    const ref_state *state = texture->state;
    at.x = (int32_t)clamp(at.x * 2, 0, state->image.extent.width - 1);
    at.y = (int32_t)clamp(state->format.halved[1] ? at.y * 2 : at.y, 0, state->image.extent.height - 1);
    texture->read(texture->texels, at, color);
}

static void read_reconstructed(const void *context, ref_address at, double color[4])
{
    const ref_texture *texture = context;
    const ref_state *state = texture->state;
    texture->read(texture->texels, at, color);
    if (state->conversion.chromaFilter == VK_FILTER_NEAREST)
        return;
    const double i = 0.5 * (is_cosited(state, 0) ? at.x : at.x - 0.5);
    const double j = state->format.halved[1] ? 0.5 * (is_cosited(state, 1) ? at.y : at.y - 0.5) : at.y;
    color[0] = color[2] = 0;
    for (int n = 0; n < 4; n++) {
        const int32_t right = n % 2, below = n / 2;
        const double weight = (right ? i - floor(i) : 1 - (i - floor(i))) * (below ? j - floor(j) : 1 - (j - floor(j)));
        double tap[4];
        read_chroma(texture, (ref_address){(int32_t)floor(i) + right, (int32_t)floor(j) + below, 0, at.layer, 0, 0},
                    tap);
        color[0] += weight * tap[0];
        color[2] += weight * tap[2];
    }
}

/* The nearest filter takes a texel's own sample where the next is as near, which docs/arithmetic.md promises. */
static answer filter_chroma(const ref_texture *texture, const ref_probe *probe, choices *path)
{
    ref_state state = *texture->state;
    ref_probe moved = *probe;
    state.sampler.magFilter = state.sampler.minFilter = state.conversion.chromaFilter;
    state.image.extent.width /= 2;
    state.image.extent.height /= state.format.halved[1] ? 2 : 1;
    const double shift = state.conversion.chromaFilter == VK_FILTER_NEAREST ? 0.25 - 0x1p-9 : 0.25;
    for (uint32_t axis = 0; axis < 2; axis++)
        if (is_cosited(&state, axis))
            moved.position[axis] += shift / ref_level_size(&state, 0, axis) * (probe->q != 0 ? probe->q : 1);
    return filter_sample(&(ref_texture){&state, read_chroma, texture}, &moved, path);
}

answer ycbcr_sample(const ref_texture *texture, const ref_probe *probe, choices *path)
{
    const ref_state *state = texture->state;
    const bool subsampled = state->format.halved[0], forced = state->conversion.forceExplicitReconstruction;
    const ref_texture reconstructed = {state, read_reconstructed, texture};
    answer result = filter_sample(subsampled && forced ? &reconstructed : texture, probe, path);
    if (subsampled && !forced) {
        const answer chroma = filter_chroma(texture, probe, path);
        result.value[0] = chroma.value[0];
        result.value[2] = chroma.value[2];
    }
    ref_ycbcr_convert(state, result.value);
    for (int c = 0; c < 4; c++)
        result.tolerance[c] = 0x1p-15;
    return result;
}
