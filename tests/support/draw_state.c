/* Random valid states: a device, an image, a view and a sampler that may go together. */
#include "draw.h"
#include "frame.h"

#include <math.h>
#include <string.h>

/* What is being drawn, and for what. */
typedef struct wish {
    rng *random;
    operation op;
    bool usual;
} wish;

/* True once in `times`, and much more rarely in a usual state. */
static bool now_and_then(const wish *want, uint32_t times)
{
    return rng_one_in(want->random, want->usual ? 6 * times : times);
}

static VkFormat draw_format(const wish *want)
{
    static const VkFormat favourites[] = {VK_FORMAT_R8G8B8A8_UNORM,
                                          VK_FORMAT_R8G8B8A8_SRGB,
                                          VK_FORMAT_B8G8R8A8_UNORM,
                                          VK_FORMAT_B8G8R8A8_SRGB,
                                          VK_FORMAT_R4G4B4A4_UNORM_PACK16,
                                          VK_FORMAT_B4G4R4A4_UNORM_PACK16,
                                          VK_FORMAT_R8_UNORM,
                                          VK_FORMAT_R8G8_UNORM,
                                          VK_FORMAT_A2B10G10R10_UNORM_PACK32,
                                          VK_FORMAT_R16G16B16A16_SFLOAT,
                                          VK_FORMAT_R32G32B32A32_SFLOAT,
                                          VK_FORMAT_D16_UNORM,
                                          VK_FORMAT_D32_SFLOAT,
                                          VK_FORMAT_D24_UNORM_S8_UINT};
    for (;;) {
        VkFormat format = rng_one_in(want->random, 3) ? RNG_PICK(want->random, favourites)
                                                      : ref_format_at(rng_below(want->random, ref_format_count()));
        ref_format described = ref_format_of(format, 0);
        /* A third of all formats are integers, which have no filter to test. */
        if (!ref_is_integer(&described) || (want->op != OP_PACKED && rng_one_in(want->random, 2)))
            return format;
    }
}

static VkImageViewType draw_view_type(const wish *want)
{
    static const uint32_t cubes = 1u << VK_IMAGE_VIEW_TYPE_CUBE | 1u << VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    static const uint32_t flat = 1u << VK_IMAGE_VIEW_TYPE_2D | 1u << VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    uint32_t allowed = want->op == OP_GATHER           ? flat | cubes
                       : want->op == OP_GATHER_OFFSETS ? flat
                       : want->op == OP_FETCH          ? ~cubes
                                                       : ~0u;
    if (want->usual && !rng_one_in(want->random, 3))
        return VK_IMAGE_VIEW_TYPE_2D;
    for (;;) {
        uint32_t type = rng_below(want->random, VK_IMAGE_VIEW_TYPE_CUBE_ARRAY + 1);
        if (allowed >> type & 1)
            return (VkImageViewType)type;
    }
}

static uint32_t draw_size(rng *random, int32_t largest_log)
{
    int32_t log = rng_from_to(random, 0, largest_log);
    return rng_one_in(random, 2) ? 1u << log : (uint32_t)rng_from_to(random, 1, 1 << log) | rng_below(random, 2);
}

static VkExtent3D draw_extent(rng *random, VkImageType type, bool cube)
{
    if (cube || type == VK_IMAGE_TYPE_3D) {
        uint32_t width = draw_size(random, 4), height = draw_size(random, 4), depth = draw_size(random, 4);
        return cube ? (VkExtent3D){width, width, 1} : (VkExtent3D){width, height, depth};
    }
    bool thin = rng_one_in(random, 8);
    uint32_t length = draw_size(random, thin ? 10 : 6), breadth = draw_size(random, thin ? 2 : 6);
    if (type == VK_IMAGE_TYPE_1D)
        return (VkExtent3D){length, 1, 1};
    return rng_one_in(random, 2) ? (VkExtent3D){length, breadth, 1} : (VkExtent3D){breadth, length, 1};
}

static void draw_shape(const wish *want, ref_state *state)
{
    rng *random = want->random;
    VkImageCreateInfo *image = &state->image;
    VkExtent3D *extent = &image->extent;
    if (state->view.viewType == VK_IMAGE_VIEW_TYPE_2D && now_and_then(want, 10) &&
        state->format.aspects == VK_IMAGE_ASPECT_COLOR_BIT) {
        image->imageType = VK_IMAGE_TYPE_3D;
        image->flags |= VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT;
    }
    *extent = draw_extent(random, image->imageType, ref_is_cube(state));

    bool volume = image->imageType == VK_IMAGE_TYPE_3D;
    int32_t all_levels = 1 + ilogb(extent->width | extent->height | extent->depth);
    image->mipLevels = rng_one_in(random, 4)   ? 1
                       : rng_one_in(random, 3) ? rng_from_to(random, 1, all_levels)
                                               : all_levels;
    uint32_t layers = ref_is_array(state) ? rng_from_to(random, 1, 3) : 1;
    state->view.subresourceRange.layerCount = layers * (ref_is_cube(state) ? 6 : 1);
    image->arrayLayers = volume ? 1 : state->view.subresourceRange.layerCount + (now_and_then(want, 2) ? 2 : 0);

    if (want->op == OP_FETCH && image->imageType == VK_IMAGE_TYPE_2D && state->format.block == 1 &&
        rng_one_in(random, 4)) {
        image->samples = (VkSampleCountFlagBits)(2 << rng_below(random, 4));
        image->mipLevels = 1;
        *extent = (VkExtent3D){extent->width % 16 + 1, extent->height % 16 + 1, 1};
    }
}

static void draw_range(const wish *want, ref_state *state)
{
    rng *random = want->random;
    VkImageSubresourceRange *range = &state->view.subresourceRange;
    uint32_t levels = state->image.mipLevels, layers = state->image.arrayLayers;
    range->baseMipLevel = now_and_then(want, 3) ? rng_below(random, levels) : 0;
    range->levelCount = levels - range->baseMipLevel;
    if (now_and_then(want, 3))
        range->levelCount = 1 + rng_below(random, range->levelCount);
    if (state->image.flags & VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT) {
        layers = (uint32_t)ref_level_size(state, (int32_t)range->baseMipLevel, 2);
        range->levelCount = 1;
    }
    range->baseArrayLayer = rng_below(random, layers - range->layerCount + 1);
    if (now_and_then(want, 6)) {
        float lod = rng_between(random, 0, (float)(range->baseMipLevel + range->levelCount - 1));
        state->view_min_lod = rng_one_in(random, 2) ? floorf(2 * lod) / 2 : lod;
    }
}

/* The compatibility classes of the specification. A8 and R10X6G10X6B10X6A10X6 each have their own. */
static bool compatible(const ref_format *a, const ref_format *b)
{
    if (a->block != b->block || strstr(a->name, "_4PACK16") || strstr(b->name, "_4PACK16"))
        return false;
    if (a->block > 1) {
        size_t kind = strlen(a->name) - strlen("_BLOCK");
        while (a->name[kind - 1] != '_')
            kind--;
        return a->fields[3].bits == b->fields[3].bits && strncmp(a->name, b->name, kind) == 0;
    }
    return a->bytes == b->bytes && (a->aspects | b->aspects) == VK_IMAGE_ASPECT_COLOR_BIT && a->fields[0].bits &&
           b->fields[0].bits;
}

/* The view keeps its format, and the image gets the next one of the same class. */
static void draw_mutable_format(rng *random, ref_state *state)
{
    uint32_t start = rng_below(random, ref_format_count());
    state->image.flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    for (uint32_t i = 0; i < ref_format_count(); i++) {
        ref_format other = ref_format_of(ref_format_at((start + i) % ref_format_count()), 0);
        if (other.format != state->format.format && compatible(&state->format, &other)) {
            state->image.format = other.format;
            return;
        }
    }
}

static void draw_view(const wish *want, ref_state *state)
{
    rng *random = want->random;
    draw_range(want, state);
    if (state->format.aspects & VK_IMAGE_ASPECT_STENCIL_BIT && want->op != OP_PACKED && rng_one_in(random, 4)) {
        state->view.subresourceRange.aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT;
        state->format = ref_format_of(state->view.format, VK_IMAGE_ASPECT_STENCIL_BIT);
    }
    if (now_and_then(want, 4))
        draw_mutable_format(random, state);
    VkComponentMapping *mapping = &state->view.components;
    VkComponentSwizzle *components[4] = {&mapping->r, &mapping->g, &mapping->b, &mapping->a};
    for (int c = rng_one_in(random, 3) ? 0 : 4; c < 4; c++)
        *components[c] = (VkComponentSwizzle)rng_below(random, VK_COMPONENT_SWIZZLE_A + 1);
}

static void draw_filters(const wish *want, ref_state *state)
{
    static const VkFilter filters[] = {VK_FILTER_NEAREST, VK_FILTER_LINEAR, VK_FILTER_LINEAR, VK_FILTER_LINEAR};
    static const float anisotropies[] = {1, 2, 3.5f, 4, 8, 16, 16};
    rng *random = want->random;
    VkSamplerCreateInfo *sampler = &state->sampler;
    state_set_filter(state, now_and_then(want, 5) ? VK_FILTER_CUBIC_EXT : RNG_PICK(random, filters));
    if (now_and_then(want, 2))
        *(rng_one_in(random, 2) ? &sampler->minFilter : &sampler->magFilter) = RNG_PICK(random, filters);
    sampler->mipmapMode = rng_one_in(random, 3) ? VK_SAMPLER_MIPMAP_MODE_NEAREST : VK_SAMPLER_MIPMAP_MODE_LINEAR;

    if (sampler->minFilter != VK_FILTER_CUBIC_EXT && sampler->magFilter != VK_FILTER_CUBIC_EXT &&
        rng_one_in(random, 5)) {
        sampler->anisotropyEnable = VK_TRUE;
        sampler->maxAnisotropy = RNG_PICK(random, anisotropies);
    }
    const ref_field *fields = state->format.fields;
    if (fields[0].bits && !fields[1].bits &&
        !rng_one_in(random, state->format.aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? 3 : 2)) {
        sampler->compareEnable = VK_TRUE;
        sampler->compareOp = (VkCompareOp)rng_below(random, VK_COMPARE_OP_ALWAYS + 1);
    } else if (now_and_then(want, 6)) {
        state->reduction = rng_one_in(random, 2) ? VK_SAMPLER_REDUCTION_MODE_MIN : VK_SAMPLER_REDUCTION_MODE_MAX;
    } else if (sampler->magFilter == VK_FILTER_CUBIC_EXT && rng_one_in(random, 3)) {
        state->reduction = VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM;
    }
    if (rng_one_in(random, 2))
        state->cubic_weights = (VkCubicFilterWeightsQCOM)rng_below(random, 4);
}

static float draw_lod(rng *random, float low, float high)
{
    float lod = rng_between(random, low, high);
    return rng_one_in(random, 2) ? truncf(4 * lod) / 4 : lod;
}

static void draw_lod_limits(const wish *want, ref_state *state)
{
    VkSamplerCreateInfo *sampler = &state->sampler;
    if (now_and_then(want, 2))
        sampler->mipLodBias = draw_lod(want->random, -2, 2);
    if (now_and_then(want, 4))
        sampler->minLod = draw_lod(want->random, -2, 3);
    if (now_and_then(want, 3))
        sampler->maxLod = sampler->minLod + (rng_one_in(want->random, 4) ? 0 : draw_lod(want->random, 0, 4));
}

/* Within the range of the component, or 0 where the format has none. */
static void draw_custom_component(rng *random, const ref_format *format, int c, VkClearColorValue *color)
{
    uint32_t bits = format->fields[c].bits < 32 ? format->fields[c].bits : 32;
    tmu_numeric numeric = format->numeric;
    if (!bits) {
        color->uint32[c] = 0;
        return;
    }
    uint32_t code = rng_next(random) >> (32 - bits);
    int32_t signed_code = (int32_t)((int64_t)code - ((int64_t)1 << (bits - 1)));
    if (ref_is_integer(format))
        color->uint32[c] = numeric == TMU_NUMERIC_UINT ? code : (uint32_t)signed_code;
    else if (numeric == TMU_NUMERIC_USCALED || numeric == TMU_NUMERIC_SSCALED)
        color->float32[c] = (numeric == TMU_NUMERIC_USCALED ? (float)code : (float)signed_code) * 0.75f;
    else if (ref_is_normalized(format) || format->aspects != VK_IMAGE_ASPECT_COLOR_BIT)
        color->float32[c] = rng_between(random, numeric == TMU_NUMERIC_SNORM ? -1 : 0, 1);
    else
        color->float32[c] = rng_between(random, numeric == TMU_NUMERIC_SFLOAT ? -8 : 0, 8);
}

static void draw_addressing(const wish *want, ref_state *state)
{
    static const VkBorderColor borders[2][4] = {
        {VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK, VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK,
         VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT},
        {VK_BORDER_COLOR_INT_TRANSPARENT_BLACK, VK_BORDER_COLOR_INT_OPAQUE_BLACK, VK_BORDER_COLOR_INT_OPAQUE_WHITE,
         VK_BORDER_COLOR_INT_CUSTOM_EXT}};
    rng *random = want->random;
    VkSamplerCreateInfo *sampler = &state->sampler;
    uint32_t modes = VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE + 1;
    state_set_address_mode(state, (VkSamplerAddressMode)rng_below(random, modes));
    if (now_and_then(want, 1)) {
        sampler->addressModeV = (VkSamplerAddressMode)rng_below(random, modes);
        sampler->addressModeW = (VkSamplerAddressMode)rng_below(random, modes);
    }
    if (now_and_then(want, 3))
        sampler->flags = VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT;
    sampler->borderColor = borders[ref_is_integer(&state->format)][rng_one_in(random, 3) ? 3 : rng_below(random, 4)];
    for (int c = 0; c < 4; c++)
        draw_custom_component(random, &state->format, c, &state->custom_border);
}

static void make_unnormalized(rng *random, ref_state *state)
{
    static const VkSamplerAddressMode modes[] = {VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE,
                                                 VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER};
    VkSamplerCreateInfo *sampler = &state->sampler;
    sampler->unnormalizedCoordinates = VK_TRUE;
    sampler->minFilter = sampler->magFilter;
    sampler->mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST;
    sampler->minLod = sampler->maxLod = state->view_min_lod = 0;
    sampler->anisotropyEnable = sampler->compareEnable = VK_FALSE;
    sampler->addressModeU = RNG_PICK(random, modes);
    sampler->addressModeV = RNG_PICK(random, modes);
    state->view.subresourceRange.levelCount = 1;
}

ref_state draw_state(rng *random, operation op)
{
    wish want = {random, op, rng_one_in(random, 2)};
    VkFormat format = draw_format(&want);
    ref_state state = state_of(format, draw_view_type(&want), (VkExtent3D){1, 1, 1}, 1, 1);
    if (now_and_then(&want, 3)) {
        state.sub_texel_bits = (uint32_t)rng_from_to(random, 4, 8);
        state.mipmap_bits = (uint32_t)rng_from_to(random, 4, 8);
        state.max_lod_bias = 2;
    }
    state.rgba4_quirk = rng_one_in(random, 2);
    draw_shape(&want, &state);
    draw_view(&want, &state);

    if (ref_is_integer(&state.format)) {
        state_set_filter(&state, VK_FILTER_NEAREST);
        state.sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST;
    } else {
        draw_filters(&want, &state);
    }
    draw_lod_limits(&want, &state);
    draw_addressing(&want, &state);
    if (state.view.viewType <= VK_IMAGE_VIEW_TYPE_2D && op != OP_GATHER_OFFSETS && op != OP_QUERY_LOD &&
        rng_one_in(random, 12))
        make_unnormalized(random, &state);
    if ((op == OP_SAMPLE || op == OP_PACKED) && rng_one_in(random, 8))
        draw_conversion(random, &state);
    static const VkFormat decode_modes[] = {VK_FORMAT_R16G16B16A16_SFLOAT, VK_FORMAT_R8G8B8A8_UNORM,
                                            VK_FORMAT_E5B9G9R9_UFLOAT_PACK32};
    if (strstr(state.format.name, "ASTC") && rng_one_in(random, 2))
        state.decode_mode = RNG_PICK(random, decode_modes);
    return state;
}
