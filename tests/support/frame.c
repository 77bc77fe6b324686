/* Draws Y'CbCr states, and lays out, reads and copies their planes. */
#include "frame.h"

#include <stdlib.h>
#include <string.h>

void state_convert(ref_state *state)
{
    state->converts = true;
    state->conversion = (VkSamplerYcbcrConversionCreateInfo){
        VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
        .format = state->view.format,
        .ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709,
        .ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_NARROW,
        .yChromaOffset = VK_CHROMA_LOCATION_MIDPOINT,
        .chromaFilter = VK_FILTER_LINEAR,
    };
    state_set_address_mode(state, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE);
}

static void draw_frame(rng *random, ref_state *state)
{
    const VkFormat format = rng_one_in(random, 4) ? VK_FORMAT_G8_B8R8_2PLANE_420_UNORM
                                                  : ref_ycbcr_format_at(rng_below(random, REF_YCBCR_FORMATS));
    const ref_format described = ref_format_of(format, 0);
    const bool array = rng_one_in(random, 4);
    VkExtent3D extent = {1, 1, 1};
    extent.width = (1 + rng_below(random, rng_one_in(random, 4) ? 2 : 48)) << described.halved[0];
    extent.height = (1 + rng_below(random, rng_one_in(random, 4) ? 2 : 16)) << described.halved[1];
    const ref_state frame =
        state_of(format, array ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D, extent, 1, array ? 3 : 1);
    state->image = frame.image;
    state->view = frame.view;
    state->format = frame.format;
    state->view_min_lod = 0;
    state->view.subresourceRange.baseArrayLayer = array ? rng_below(random, 2) : 0;
    state->view.subresourceRange.layerCount -= state->view.subresourceRange.baseArrayLayer;
    state->sampler.borderColor = VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK;
}

static void draw_components(rng *random, ref_state *state)
{
    static const VkComponentSwizzle alphas[] = {VK_COMPONENT_SWIZZLE_A, VK_COMPONENT_SWIZZLE_ZERO,
                                                VK_COMPONENT_SWIZZLE_ONE};
    VkSamplerYcbcrConversionCreateInfo *conversion = &state->conversion;
    VkComponentMapping *mapping = &conversion->components;
    VkComponentSwizzle *components[4] = {&mapping->r, &mapping->g, &mapping->b, &mapping->a};
    const bool swizzled = rng_one_in(random, 3);
    if (swizzled && state->format.halved[0])
        *mapping = (VkComponentMapping){VK_COMPONENT_SWIZZLE_B, 0, VK_COMPONENT_SWIZZLE_R, RNG_PICK(random, alphas)};
    for (int c = 0; c < 4 && swizzled && !state->format.halved[0]; c++)
        *components[c] = (VkComponentSwizzle)rng_from_to(random, rng_one_in(random, 4) ? 0 : VK_COMPONENT_SWIZZLE_R,
                                                         VK_COMPONENT_SWIZZLE_A);
    for (int c = 0; c < 3; c++) {
        const int source = *components[c] ? (int)*components[c] - VK_COMPONENT_SWIZZLE_R : c;
        const uint32_t bits = source < 0 ? 0 : state->format.fields[source].bits;
        if (!bits)
            conversion->ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY;
        if (bits < 8)
            conversion->ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_FULL;
    }
}

void draw_conversion(rng *random, ref_state *state)
{
    static const VkFilter filters[] = {VK_FILTER_NEAREST, VK_FILTER_LINEAR, VK_FILTER_LINEAR, VK_FILTER_LINEAR};
    const ref_format *format = &state->format;
    if (format->numeric != TMU_NUMERIC_UNORM || format->aspects != VK_IMAGE_ASPECT_COLOR_BIT ||
        strstr(format->name, "_BLOCK") || rng_one_in(random, 2))
        draw_frame(random, state);
    state_convert(state);
    state->view.components = (VkComponentMapping){0};
    state->reduction = VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE;
    state->sampler.anisotropyEnable = state->sampler.compareEnable = state->sampler.unnormalizedCoordinates = VK_FALSE;

    VkSamplerYcbcrConversionCreateInfo *conversion = &state->conversion;
    conversion->ycbcrModel = (VkSamplerYcbcrModelConversion)rng_below(random, 5);
    conversion->ycbcrRange = (VkSamplerYcbcrRange)rng_below(random, 2);
    conversion->xChromaOffset = (VkChromaLocation)rng_below(random, 2);
    conversion->yChromaOffset = (VkChromaLocation)rng_below(random, 2);
    conversion->chromaFilter = RNG_PICK(random, filters);
    conversion->forceExplicitReconstruction = rng_one_in(random, 3);
    if (!conversion->forceExplicitReconstruction && rng_one_in(random, 12))
        conversion->chromaFilter = VK_FILTER_CUBIC_EXT;
    draw_components(random, state);
}

/* The row that holds a component, or NULL if the format lacks it. */
static uint8_t *find_component(const scene *stage, ref_address at, int component, ref_field *field)
{
    uint32_t plane;
    if (!ref_ycbcr_place(&stage->state.format, component, (uint32_t)at.x, &plane, field))
        return NULL;
    const VkSubresourceLayout *layout = &stage->layouts[plane];
    const size_t y = (size_t)at.y >> (plane && stage->state.format.halved[1]);
    return stage->memory.data + layout->offset + (size_t)at.layer * layout->arrayPitch + y * layout->rowPitch;
}

void frame_read(const scene *stage, ref_address at, double color[4])
{
    for (int c = 0; c < 4; c++) {
        ref_format alone = {.numeric = TMU_NUMERIC_UNORM};
        const uint8_t *row = find_component(stage, at, c, &alone.fields[0]);
        double decoded[4] = {1};
        if (row)
            ref_decode(&alone, row, decoded);
        color[c] = decoded[0];
    }
}

void frame_write(const scene *stage, ref_address at, int component, uint32_t code)
{
    ref_field field;
    uint8_t *row = find_component(stage, at, component, &field);
    if (row)
        write_field(row, field, code);
}

VkResult frame_wrap(const tmu_device *device, const scene *stage, tmu_image **image)
{
    tmu_plane_memory planes[3];
    for (uint32_t i = 0; i < 3; i++)
        planes[i] = (tmu_plane_memory){stage->memory.data + stage->layouts[i].offset, stage->layouts[i].size,
                                       stage->layouts[i].rowPitch};
    return tmu_image_wrap_planes(device, &stage->state.image, planes, ref_plane_count(&stage->state.format), image);
}

/* Widens a span to whole pairs if chroma is halved, and then counts it in pairs if the plane is. */
static void fit_span(int32_t *start, uint32_t *size, bool halved, bool in_pairs)
{
    const uint32_t first = (uint32_t)*start & ~(uint32_t)halved, end = (*start + *size + halved) & ~(uint32_t)halved;
    *start = (int32_t)(first >> (halved && in_pairs));
    *size = (end - first) >> (halved && in_pairs);
}

VkResult frame_copy_region(const tmu_image *from, tmu_image *to, const ref_state *state, VkBufferImageCopy region)
{
    const ref_format *format = &state->format;
    const size_t size = (size_t)state->image.extent.width * state->image.extent.height * state->image.arrayLayers * 8;
    void *buffer = malloc(size);
    VkResult result = buffer ? VK_SUCCESS : VK_ERROR_OUT_OF_HOST_MEMORY;
    for (uint32_t plane = 0; plane < ref_plane_count(format) && !result; plane++) {
        VkBufferImageCopy part = region;
        part.imageSubresource.aspectMask =
            format->planes ? (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << plane : VK_IMAGE_ASPECT_COLOR_BIT;
        fit_span(&part.imageOffset.x, &part.imageExtent.width, format->halved[0], plane);
        fit_span(&part.imageOffset.y, &part.imageExtent.height, format->halved[1], plane);
        result = tmu_image_read(from, &part, buffer, size);
        result = result ? result : tmu_image_write(to, &part, buffer, size);
    }
    free(buffer);
    return result;
}
