/* Y'CbCr. As for the other formats, a layout is read from its name: planes are parted by underscores, and components
 * come in order of address, each at the top of its byte or its 16 bits. */
#include "ycbcr.h"

#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define ROW(name) {VK_FORMAT_##name, #name}
#define PLANAR(n, ratio, pack) \
    ROW(G##n##_B##n##_R##n##_3PLANE_##ratio##_UNORM##pack), ROW(G##n##_B##n##R##n##_2PLANE_##ratio##_UNORM##pack)
#define EIGHT(n, three, four) ROW(G##n##B##n##G##n##R##n##_422_UNORM##four), ROW(B##n##G##n##R##n##G##n##_422_UNORM##four), \
                              PLANAR(n, 420, three), PLANAR(n, 422, three), PLANAR(n, 444, three)

static const struct {
    VkFormat format;
    const char *name;
} rows[REF_YCBCR_FORMATS] = {
    EIGHT(8, , ), EIGHT(10X6, _3PACK16, _4PACK16), EIGHT(12X4, _3PACK16, _4PACK16), EIGHT(16, , ),
    ROW(R12X4G12X4B12X4A12X4_UNORM_4PACK16),
};
/* clang-format on */

VkFormat ref_ycbcr_format_at(uint32_t index)
{
    return rows[index].format;
}

static bool is_component(const char *at)
{
    return strchr("RGBA", at[0]) && at[1] >= '1' && at[1] <= '9';
}

ref_format ref_ycbcr_format_of(VkFormat format)
{
    size_t i = 0;
    while (rows[i].format != format)
        if (++i == REF_YCBCR_FORMATS)
            abort();
    const char *name = rows[i].name, *planar = strstr(name, "PLANE");
    const uint32_t bits = (uint32_t)strtoul(name + 1, NULL, 10);
    ref_format described = ref_format_of(VK_FORMAT_R8G8B8A8_UNORM, 0);
    described.format = format;
    described.name = name;
    described.bytes = (planar ? 3 : 4) * (bits > 8 ? 2 : 1);
    described.needs_conversion = true;
    described.planes = planar ? (uint32_t)(planar[-1] - '0') : 0;
    described.halved[0] = strstr(name, "_42") != NULL;
    described.halved[1] = strstr(name, "_420") != NULL;
    for (int c = 0; c < 4; c++)
        described.fields[c] = (ref_field){0, c < 3 || strstr(name, "A12") ? bits : 0};
    return described;
}

bool ref_ycbcr_place(const ref_format *format, int component, uint32_t x, uint32_t *plane, ref_field *field)
{
    const uint32_t bits = format->fields[component].bits, word = bits > 8 ? 16 : 8;
    uint32_t current = 0, words[8] = {0}, found[2] = {0}, count = 0;
    for (const char *at = format->name; *at; at++) {
        current += *at == '_';
        if (is_component(at) && *at == "RGBA"[component]) {
            *plane = current;
            found[count++] = words[current];
        }
        words[current] += is_component(at);
    }
    if (!count)
        return false;
    const bool shared = count == 2 || (component != 1 && format->halved[0]);
    *field = (ref_field){((shared ? x / 2 : x) * words[*plane] + found[x % count] + 1) * word - bits, bits};
    return true;
}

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
