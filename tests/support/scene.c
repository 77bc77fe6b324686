/* Scenes: default state, the layout of texels, and a printed account of both. */
#include "scene.h"

#include "reference/ycbcr.h"

#include <stdio.h>

static VkImageType image_type_of(const ref_state *state)
{
    return (VkImageType)(VK_IMAGE_TYPE_1D + ref_dimensions(state) - 1);
}

ref_state state_of(VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t levels, uint32_t layers)
{
    ref_state state = {
        .sub_texel_bits = 8,
        .mipmap_bits = 8,
        .max_lod_bias = 15,
        .image = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, .format = format, .extent = extent, .mipLevels = levels,
                  .arrayLayers = layers, .samples = VK_SAMPLE_COUNT_1_BIT},
        .view = {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO, .viewType = type, .format = format},
        .format = ref_format_of(format, 0),
        .sampler = {VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, .maxLod = VK_LOD_CLAMP_NONE},
    };
    VkImageAspectFlags first_aspect = state.format.aspects & (0 - state.format.aspects);
    state.view.subresourceRange = (VkImageSubresourceRange){first_aspect, 0, levels, 0, layers};
    state.image.imageType = image_type_of(&state);
    state.image.flags = ref_is_cube(&state) ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
    if (!ref_is_integer(&state.format)) {
        state_set_filter(&state, VK_FILTER_LINEAR);
        state.sampler.mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR;
    }
    return state;
}

void state_set_filter(ref_state *state, VkFilter filter)
{
    state->sampler.magFilter = state->sampler.minFilter = filter;
}

void state_set_address_mode(ref_state *state, VkSamplerAddressMode mode)
{
    state->sampler.addressModeU = state->sampler.addressModeV = state->sampler.addressModeW = mode;
}

static const char *filter_name(VkFilter filter)
{
    return filter == VK_FILTER_NEAREST ? "nearest" : filter == VK_FILTER_LINEAR ? "linear" : "cubic";
}

static void print_sampler(const ref_state *state)
{
    static const char *const modes[] = {"repeat", "mirrored repeat", "edge", "border", "mirror edge"};
    static const char *const reductions[] = {"average", "min", "max"};
    const VkSamplerCreateInfo *sampler = &state->sampler;
    printf("sampler: mag %s, min %s, mip %s, %s; address %s, %s, %s; flags %#x, unnormalized %u, cubic weights %d\n",
           filter_name(sampler->magFilter), filter_name(sampler->minFilter), filter_name((VkFilter)sampler->mipmapMode),
           state->reduction < 3 ? reductions[state->reduction] : "clamped", modes[sampler->addressModeU],
           modes[sampler->addressModeV], modes[sampler->addressModeW], sampler->flags, sampler->unnormalizedCoordinates,
           state->cubic_weights);
    printf("         bias %.9g, LOD %.9g to %.9g; anisotropy %u (%.9g); compare %u (op %d); border %d (",
           sampler->mipLodBias, sampler->minLod, sampler->maxLod, sampler->anisotropyEnable, sampler->maxAnisotropy,
           sampler->compareEnable, sampler->compareOp, sampler->borderColor);
    for (int c = 0; c < 4; c++)
        printf("%.10g%s", ref_number(&state->format, state->custom_border.uint32[c]), c < 3 ? " " : ")\n");
}

void state_print(const ref_state *state)
{
    static const char *const types[] = {"1D", "2D", "3D", "cube", "1D array", "2D array", "cube array"};
    static const char swizzles[] = "i01rgba";
    const VkImageCreateInfo *image = &state->image;
    const VkImageSubresourceRange *range = &state->view.subresourceRange;
    const VkComponentMapping *mapping = &state->view.components;
    printf("device:  %u sub-texel bits, %u mipmap bits, bias up to %g, RGBA4 quirk %d\n", state->sub_texel_bits,
           state->mipmap_bits, state->max_lod_bias, state->rgba4_quirk);
    printf("image:   %s %s, %u x %u x %u, %u levels, %u layers, %d samples, flags %#x\n", types[image->imageType],
           ref_format_of(image->format, 0).name, image->extent.width, image->extent.height, image->extent.depth,
           image->mipLevels, image->arrayLayers, image->samples, image->flags);
    printf("view:    %s %s, aspect %u, levels %u + %u, layers %u + %u, swizzle %c%c%c%c, min LOD %.9g\n",
           types[state->view.viewType], state->format.name, range->aspectMask, range->baseMipLevel, range->levelCount,
           range->baseArrayLayer, range->layerCount, swizzles[mapping->r], swizzles[mapping->g], swizzles[mapping->b],
           swizzles[mapping->a], state->view_min_lod);
    if (state->decode_mode)
        printf("         decoded as %s\n", ref_format_of(state->decode_mode, 0).name);
    print_sampler(state);
    const VkSamplerYcbcrConversionCreateInfo *ycbcr = &state->conversion;
    mapping = &ycbcr->components;
    if (state->converts)
        printf("Y'CbCr:  model %d, range %d, swizzle %c%c%c%c, chroma at %d %d, %s, explicit %u\n", ycbcr->ycbcrModel,
               ycbcr->ycbcrRange, swizzles[mapping->r], swizzles[mapping->g], swizzles[mapping->b],
               swizzles[mapping->a], ycbcr->xChromaOffset, ycbcr->yChromaOffset, filter_name(ycbcr->chromaFilter),
               ycbcr->forceExplicitReconstruction);
}

static size_t blocks_along(const ref_state *state, int32_t level, uint32_t axis)
{
    uint32_t block = ref_block_side(&state->format, axis);
    return ((uint32_t)ref_level_size(state, level, axis) + block - 1) / block;
}

static size_t gap(rng *padding)
{
    return padding ? rng_below(padding, 8) : 0;
}

/* The bytes of a row of a plane, for an even number of luma texels where chroma is subsampled. */
static size_t row_bytes(const ref_format *format, uint32_t plane, uint32_t width)
{
    size_t end = 0;
    for (int c = 0; c < 4; c++) {
        uint32_t in;
        ref_field field;
        if (ref_ycbcr_place(format, c, width - 1, &in, &field) && in == plane && field.offset + field.bits > end)
            end = field.offset + field.bits;
    }
    return end / 8;
}

/* Sets the layouts, and returns the size of the memory. With `padding`, the planes come in any order. */
static size_t lay_out_planes(scene *stage, rng *padding)
{
    const ref_state *state = &stage->state;
    const uint32_t count = ref_plane_count(&state->format), first = padding ? rng_below(padding, count) : 0;
    size_t end = 0;
    for (uint32_t n = 0; n < count; n++) {
        const uint32_t plane = (first + n) % count;
        const size_t bytes = row_bytes(&state->format, plane, state->image.extent.width);
        const size_t rows = state->image.extent.height >> (plane && state->format.halved[1]);
        VkSubresourceLayout *layout = &stage->layouts[plane];
        layout->offset = end + (padding && n ? rng_below(padding, 8) : 0);
        layout->rowPitch = bytes + (padding ? rng_below(padding, 8) : 0);
        layout->arrayPitch = layout->rowPitch * rows;
        layout->size = layout->arrayPitch * state->image.arrayLayers - layout->rowPitch + bytes;
        end = layout->offset + layout->size;
    }
    return end;
}

scene scene_create(const ref_state *state, rng *padding, fence_side side)
{
    scene stage = {.state = *state};
    if (state->format.needs_conversion) {
        stage.memory = fence_allocate(lay_out_planes(&stage, padding), side);
        return stage;
    }
    size_t end = 0;
    for (int32_t level = 0; level < (int32_t)state->image.mipLevels; level++) {
        VkSubresourceLayout *layout = &stage.layouts[level];
        size_t row = blocks_along(state, level, 0) * state->format.bytes * state->image.samples;
        size_t rows = blocks_along(state, level, 1), slices = blocks_along(state, level, 2);
        layout->offset = level ? end + gap(padding) : 0;
        layout->rowPitch = row + gap(padding);
        layout->depthPitch = layout->rowPitch * rows + gap(padding);
        layout->arrayPitch = layout->depthPitch * slices + gap(padding);
        layout->size = (state->image.arrayLayers - 1) * layout->arrayPitch + (slices - 1) * layout->depthPitch +
                       (rows - 1) * layout->rowPitch + row;
        end = layout->offset + layout->size;
    }
    stage.memory = fence_allocate(end, side);
    return stage;
}

void scene_destroy(scene *stage)
{
    fence_free(&stage->memory);
}

uint8_t *scene_texel(const scene *stage, ref_address address)
{
    const ref_format *format = &stage->state.format;
    const VkSubresourceLayout *layout = &stage->layouts[address.level];
    size_t in_row = (size_t)address.x / format->block * stage->state.image.samples + (size_t)address.sample;
    return stage->memory.data + layout->offset + (size_t)address.layer * layout->arrayPitch +
           (size_t)address.z * layout->depthPitch + (size_t)address.y / format->block_height * layout->rowPitch +
           in_row * format->bytes;
}

void scene_visit(const scene *stage, void (*visit)(const scene *stage, ref_address address, void *context),
                 void *context)
{
    const ref_state *state = &stage->state;
    int32_t block = (int32_t)state->format.block, samples = (int32_t)state->image.samples;
    for (int32_t level = 0; level < (int32_t)state->image.mipLevels; level++) {
        int32_t columns = (int32_t)blocks_along(state, level, 0), rows = (int32_t)blocks_along(state, level, 1);
        int32_t depth = ref_level_size(state, level, 2), slices = depth * (int32_t)state->image.arrayLayers;
        for (int32_t slice = 0; slice < slices; slice++)
            for (int32_t y = 0; y < rows; y++)
                for (int32_t i = 0; i < columns * samples; i++)
                    visit(stage,
                          (ref_address){i / samples * block, y * (int32_t)state->format.block_height, slice % depth,
                                        slice / depth, level, i % samples},
                          context);
    }
}

void write_field(uint8_t *texel, ref_field field, uint64_t code)
{
    for (uint32_t done = 0; done < field.bits;) {
        uint32_t at = field.offset + done, room = 8 - at % 8,
                 count = field.bits - done < room ? field.bits - done : room;
        uint32_t mask = ((1u << count) - 1) << at % 8;
        texel[at / 8] = (uint8_t)((texel[at / 8] & ~mask) | ((code >> done) << at % 8 & mask));
        done += count;
    }
}
