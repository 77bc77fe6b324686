/* Draws the fixed texels, states and batches. */
#include "cases.h"

#include <math.h>

static uint64_t position;

void restart_draws(uint64_t seed)
{
    position = seed;
}

/* SplitMix64. */
uint32_t below(uint32_t limit)
{
    uint64_t z = position += 0x9E3779B97F4A7C15u;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9u;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBu;
    return (uint32_t)(((z ^ (z >> 31)) >> 32) * limit >> 32);
}

static bool one_in(uint32_t times)
{
    return below(times) == 0;
}

static float between(float low, float high)
{
    return low + (high - low) * ((float)below(1 << 24) * 0x1p-24f);
}

void fixed_texels(const tmu_format_info *info, bool moderate, uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        bytes[i] = (uint8_t)below(256);
    if (!moderate || info->numeric != TMU_NUMERIC_SFLOAT || info->block_width > 1)
        return;
    /* The bits to keep and to set in the top 16 of a float of 2, 4 or 8 bytes. */
    static const uint16_t keep[] = {0x8FFF, 0x81FF, 0x802F}, set[] = {0x3000, 0x3E00, 0x3FC0};
    const size_t step = info->bits[0] / 8, kind = step / 4;
    for (size_t top = step - 1; top < size; top += step) {
        const unsigned bits = ((bytes[top] << 8 | bytes[top - 1]) & keep[kind]) | set[kind];
        bytes[top] = (uint8_t)(bits >> 8);
        bytes[top - 1] = (uint8_t)bits;
    }
}

static uint32_t draw_size(uint32_t largest_log)
{
    const uint32_t power = 1u << below(largest_log + 1);
    return one_in(2) ? power : 1 + below(power + power / 2);
}

static void draw_image(fixed_state *state, VkImageViewType type)
{
    const bool line = type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_1D_ARRAY;
    const bool volume = type == VK_IMAGE_VIEW_TYPE_3D;
    VkImageCreateInfo *image = &state->image;
    VkExtent3D *extent = &image->extent;
    state->cube = type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    state->array = type > VK_IMAGE_VIEW_TYPE_CUBE;
    state->view.viewType = type;
    image->imageType = line ? VK_IMAGE_TYPE_1D : volume ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D;
    image->flags = state->cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
    const uint32_t largest_log = state->cube || volume ? 3 : 5;
    extent->width = draw_size(largest_log);
    extent->height = line ? 1 : state->cube ? extent->width : draw_size(largest_log);
    extent->depth = volume ? draw_size(largest_log) : 1;
    image->arrayLayers = (state->array ? 1 + below(3) : 1) * (state->cube ? 6 : 1);
    const uint32_t sizes = one_in(4) ? 1 : extent->width | extent->height | extent->depth;
    while (sizes >> image->mipLevels)
        image->mipLevels++;
}

static void draw_view(fixed_state *state, const tmu_format_info *info, filter_kind kind)
{
    VkImageSubresourceRange *range = &state->view.subresourceRange;
    range->aspectMask = info->aspects & -info->aspects;
    if (info->aspects & VK_IMAGE_ASPECT_STENCIL_BIT && kind == NEAREST && one_in(2))
        range->aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT;
    state->integer = info->numeric == TMU_NUMERIC_UINT || info->numeric == TMU_NUMERIC_SINT ||
                     range->aspectMask == VK_IMAGE_ASPECT_STENCIL_BIT;
    range->baseMipLevel = one_in(6) ? below(state->image.mipLevels) : 0;
    range->levelCount = state->image.mipLevels - range->baseMipLevel;
    range->layerCount = state->image.arrayLayers;
    if (one_in(12))
        state->view_min_lod = between(0, (float)state->image.mipLevels - 1);
    VkComponentMapping *mapping = &state->view.components;
    VkComponentSwizzle *components[4] = {&mapping->r, &mapping->g, &mapping->b, &mapping->a};
    for (int c = one_in(4) ? 0 : 4; c < 4; c++)
        *components[c] = (VkComponentSwizzle)below(7);
}

static void draw_filter(fixed_state *state, filter_kind kind)
{
    VkSamplerCreateInfo *sampler = &state->sampler;
    sampler->minFilter = kind == NEAREST ? VK_FILTER_NEAREST : kind == CUBIC ? VK_FILTER_CUBIC_EXT : VK_FILTER_LINEAR;
    if (kind == MIN_MAX && one_in(4))
        sampler->minFilter = VK_FILTER_CUBIC_EXT;
    sampler->magFilter = one_in(6) ? (VkFilter)below(2) : sampler->minFilter;
    sampler->mipmapMode = one_in(3) ? VK_SAMPLER_MIPMAP_MODE_NEAREST : VK_SAMPLER_MIPMAP_MODE_LINEAR;
    sampler->anisotropyEnable = kind == ANISOTROPIC;
    sampler->maxAnisotropy = one_in(2) ? 16 : between(1, 16);
    if (kind == MIN_MAX)
        state->reduction = one_in(2) ? VK_SAMPLER_REDUCTION_MODE_MIN : VK_SAMPLER_REDUCTION_MODE_MAX;
    else if (state->view.subresourceRange.aspectMask == VK_IMAGE_ASPECT_DEPTH_BIT)
        sampler->compareEnable = !one_in(3);
    sampler->compareOp = (VkCompareOp)below(8);
}

static void draw_addressing(fixed_state *state)
{
    VkSamplerCreateInfo *sampler = &state->sampler;
    sampler->addressModeU = sampler->addressModeV = sampler->addressModeW = (VkSamplerAddressMode)below(5);
    if (one_in(3)) {
        sampler->addressModeV = (VkSamplerAddressMode)below(5);
        sampler->addressModeW = (VkSamplerAddressMode)below(5);
    }
    sampler->flags = one_in(6) ? VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT : 0;
    /* Each integer colour follows its float one. */
    sampler->borderColor = (one_in(2) ? VK_BORDER_COLOR_FLOAT_CUSTOM_EXT : 2 * below(3)) + state->integer;
    for (int c = 0; c < 4; c++)
        if (state->integer)
            state->border.uint32[c] = below(2);
        else
            state->border.float32[c] = between(0, 0.99f);
}

static void draw_lod_limits(fixed_state *state)
{
    VkSamplerCreateInfo *sampler = &state->sampler;
    sampler->mipLodBias = one_in(5) ? between(-2, 2) : 0;
    sampler->minLod = one_in(8) ? between(-1, 2) : 0;
    sampler->maxLod = one_in(6) ? sampler->minLod + (float)below(8) / 2 : VK_LOD_CLAMP_NONE;
    if (state->view.viewType > VK_IMAGE_VIEW_TYPE_2D || sampler->anisotropyEnable || !one_in(12))
        return;
    sampler->unnormalizedCoordinates = VK_TRUE;
    sampler->magFilter = sampler->minFilter;
    sampler->mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST;
    sampler->minLod = sampler->maxLod = state->view_min_lod = 0;
    sampler->compareEnable = VK_FALSE;
    sampler->addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE + below(2);
    sampler->addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE + below(2);
    state->view.subresourceRange.levelCount = 1;
}

fixed_state fixed_state_of(VkFormat format, const tmu_format_info *info, filter_kind kind)
{
    fixed_state state = {
        .image = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, .format = format, .samples = VK_SAMPLE_COUNT_1_BIT},
        .view = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .format = format},
        .sampler = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO},
    };
    state.owned = one_in(2);
    state.precision = one_in(8) ? 4 + below(4) : 8;
    draw_image(&state, one_in(2) ? VK_IMAGE_VIEW_TYPE_2D : (VkImageViewType)below(7));
    draw_view(&state, info, kind);
    if (!state.integer)
        draw_filter(&state, kind);
    draw_addressing(&state);
    draw_lod_limits(&state);
    return state;
}

enum { S, LAYER = 3, Q, DREF, LOD, MIN_LOD, DDX, DDY = DDX + 3, ARRAYS = DDY + 3 };

/* Runs of pixels on a plane, row by row of quads. A run of one is scattered. */
static void draw_coordinates(const fixed_state *state, fixed_batch *batch)
{
    static const size_t runs[] = {1, 4, 4, 32, MOST_SAMPLES, MOST_SAMPLES};
    const size_t run = runs[below(6)];
    const float scale = state->sampler.unnormalizedCoordinates ? (float)state->image.extent.width : 1;
    const float reach = one_in(3) ? 0 : 2;
    float origin[3] = {0}, steps[6] = {0}, lod = 0;
    for (size_t i = 0; i < batch->count; i++) {
        if (i % run == 0) {
            const float longest = 1 / (float)(1 << below(9));
            for (int n = 0; n < 3; n++)
                origin[n] = between(state->cube ? -1 : -reach, 1 + (state->cube ? 0 : reach));
            for (int n = 0; n < 6; n++)
                steps[n] = between(-longest, longest);
            lod = between(-1.5f, (float)state->image.mipLevels);
        }
        const size_t pixel = i % run, x = pixel / 4 % 4 * 2 + pixel % 2, y = pixel / 16 * 2 + pixel / 2 % 2;
        for (int n = 0; n < 3; n++)
            batch->real[S + n][i] = scale * (origin[n] + (float)x * steps[n] + (float)y * steps[3 + n]);
        for (int n = 0; n < 6; n++)
            batch->real[DDX + n][i] = steps[n];
        batch->real[LOD][i] = lod;
        batch->real[LAYER][i] = between(-1, 3.5f);
        batch->real[Q][i] = between(0.9f, 1.1f);
        batch->real[DREF][i] = between(-0.2f, 1.2f);
        batch->real[MIN_LOD][i] = between(state->sampler.minLod - 2, state->sampler.minLod);
    }
}

/* Some batches move to round numbers, where the ties are, and some get odd ones. */
static void disturb(fixed_batch *batch)
{
    static const float odd[] = {NAN, INFINITY, -INFINITY, 0x1p31f, -0x1p100f, 0x1.000002p23f, -0x1p-130f, -0.0f};
    const float parts = one_in(5) ? (float)(2 << below(12)) : 0;
    const bool has_odd = one_in(6);
    for (int array = 0; array < ARRAYS; array++)
        for (size_t i = 0; i < batch->count; i++) {
            float *value = &batch->real[array][i];
            *value = parts > 0 ? floorf(*value * parts) / parts : *value;
            *value = has_odd && array != MIN_LOD && one_in(16) ? odd[below(8)] : *value;
        }
}

static void draw_indices(const fixed_state *state, fixed_batch *batch)
{
    const VkImageCreateInfo *image = &state->image;
    const uint32_t ends[] = {image->extent.width, image->extent.height, image->extent.depth,
                             image->arrayLayers,  image->mipLevels,     image->samples};
    for (int array = 0; array < 6; array++)
        for (size_t i = 0; i < batch->count; i++) {
            const uint32_t end = array == 4 && one_in(2) ? 1 : ends[array];
            batch->index[array][i] = one_in(16) ? (int32_t)below(end + 2) - 1 : (int32_t)below(end);
        }
    batch->indices = (tmu_indices){batch->index[0], batch->index[1], batch->index[2],
                                   batch->index[3], batch->index[4], batch->index[5]};
}

void fixed_batch_of(const fixed_state *state, fixed_batch *batch)
{
    static const size_t counts[] = {1, 4, 8, 16, 128};
    const bool normalized = !state->sampler.unnormalizedCoordinates;
    float(*in)[MOST_SAMPLES] = batch->real;
    tmu_coords *coords = &batch->coords;
    *coords = (tmu_coords){.s = in[S],
                           .t = in[S + 1],
                           .r = in[S + 2],
                           .layer = in[LAYER],
                           .dref = in[DREF],
                           .ddx = {in[DDX], in[DDX + 1], in[DDX + 2]},
                           .ddy = {in[DDY], in[DDY + 1], in[DDY + 2]}};
    coords->lod_mode = normalized ? (tmu_lod_mode)below(3) : TMU_LOD_EXPLICIT;
    coords->lod = normalized && one_in(4) != (coords->lod_mode == TMU_LOD_EXPLICIT) ? in[LOD] : NULL;
    coords->min_lod = normalized && one_in(10) ? in[MIN_LOD] : NULL;
    coords->q = normalized && !state->cube && !state->array && one_in(8) ? in[Q] : NULL;
    if (normalized && !state->cube && one_in(6))
        for (uint32_t axis = 0; axis <= state->image.imageType; axis++)
            coords->offset[axis] = (int32_t)below(16) - 8;
    const uint32_t longest = one_in(4) ? MOST_SAMPLES : 40;
    batch->count = one_in(2) ? counts[below(5)] : 1 + below(longest);
    if (coords->lod_mode == TMU_LOD_QUAD)
        batch->count = (batch->count + 3) / 4 * 4;
    draw_coordinates(state, batch);
    disturb(batch);
    draw_indices(state, batch);
}
