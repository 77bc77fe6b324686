/* Reduces an image and a view to numbers: where the texels lie, and how their bits are read. */
#include "texture.h"

/* What the engine reads: the decoded copy of a compressed image where it serves this view, else the stored texels. */
static const tmu_surface *surface_for(const tmu_image *image, const tmu_view *view)
{
    return image->decoded.memory && view->decode == image->format->decode ? &image->decoded : &image->stored;
}

static void plan_storage(tmu_storage *storage, const tmu_surface *surface, const tmu_view *view)
{
    storage->memory = surface->memory;
    storage->decode_block = surface->format->decode ? view->decode : NULL;
    storage->block_bytes = view->format->bytes;
    storage->block_size[0] = view->format->block_width;
    storage->block_size[1] = view->format->block_height;
    storage->staged = storage->decode_block || (uint64_t)surface->size > UINT32_MAX;
    for (uint32_t level = 0; level < view->levels; level++) {
        const tmu_level_layout *const layout = &surface->levels[view->base_level + level];
        const size_t origin = layout->offset + view->base_layer * layout->slice_pitch;
        storage->levels[level] = (tmu_level_place){origin, layout->row_pitch, layout->slice_pitch};
        storage->origins[level] = (uint32_t)origin;
        storage->row_pitches[level] = (uint32_t)layout->row_pitch;
        storage->slice_pitches[level] = (uint32_t)layout->slice_pitch;
    }
}

static tmu_codec codec_of(const tmu_format *format, tmu_numeric numeric, int32_t bits)
{
    switch (numeric) {
    case TMU_NUMERIC_UNORM:
    case TMU_NUMERIC_USCALED:
        return bits > 16 ? TMU_CODEC_FIXED : TMU_CODEC_UNSIGNED;
    case TMU_NUMERIC_SNORM:
    case TMU_NUMERIC_SSCALED:
        return TMU_CODEC_SIGNED;
    case TMU_NUMERIC_SRGB:
        return bits == 16 ? TMU_CODEC_UNSIGNED : TMU_CODEC_SRGB;
    case TMU_NUMERIC_UFLOAT:
        return format->format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32 ? TMU_CODEC_SHARED_EXPONENT : TMU_CODEC_SMALL_FLOAT;
    case TMU_NUMERIC_SFLOAT:
        return bits == 16 ? TMU_CODEC_HALF : bits == 32 ? TMU_CODEC_FLOAT : TMU_CODEC_DOUBLE;
    default: /* Whole words are passed on as they are, whatever they mean. */
        return bits == 32                                 ? TMU_CODEC_FLOAT
               : numeric == TMU_NUMERIC_SINT && bits < 32 ? TMU_CODEC_SINT
                                                          : TMU_CODEC_UINT;
    }
}

static tmu_field field_of(tmu_numeric numeric, int32_t offset, int32_t bits)
{
    tmu_field field = {offset, bits, 0, 1.0f, 0.0f};
    if (numeric == TMU_NUMERIC_SSCALED)
        field.least = -(1 << (bits - 1));
    if (numeric == TMU_NUMERIC_UNORM || numeric == TMU_NUMERIC_SNORM || numeric == TMU_NUMERIC_SRGB) {
        const int32_t power = 1 << (numeric == TMU_NUMERIC_SRGB ? 16 : numeric == TMU_NUMERIC_SNORM ? bits - 1 : bits);
        field.least = 1 - power;
        field.high = 1.0f / (float)power;
        field.low = field.high / (float)(power - 1);
    }
    return field;
}

/* Channels are numbered in the order of their bits, so that formats which differ only in that share a kernel. */
static uint8_t channel_of(const tmu_component components[4], size_t component)
{
    uint8_t below = 0;
    for (size_t other = 0; other < 4; other++)
        below = (uint8_t)(below + (components[other].bits && components[other].offset < components[component].offset));
    return below;
}

static int32_t common_bits(const tmu_plan *plan)
{
    const int32_t bits = plan->fields[0].bits;
    for (uint32_t channel = 0; channel < plan->layout.channels; channel++) {
        const int32_t offset = (int32_t)channel * bits, room = 8 * (int32_t)plan->layout.bytes - offset;
        if (plan->fields[channel].offset != offset || plan->fields[channel].bits != (room < bits ? room : bits))
            return 0;
    }
    return bits;
}

void tmu_plan_texels(tmu_plan *plan, const tmu_image *image, const tmu_view *view, uint8_t stored[4])
{
    const tmu_surface *const surface = surface_for(image, view);
    const tmu_format *const format = view->decode ? tmu_format_find(view->decoded) : view->format;
    const bool stencil = view->aspect == VK_IMAGE_ASPECT_STENCIL_BIT;
    const tmu_component stencil_only[4] = {format->stencil};
    const tmu_component *const components = stencil ? stencil_only : format->components;
    const tmu_numeric numeric = stencil ? TMU_NUMERIC_UINT : format->numeric;
    const int32_t widening = surface->widened ? 2 : 1;

    plan->layout.bytes = (uint32_t)(format->bytes * widening);
    for (size_t c = 0; c < 4; c++) {
        stored[c] = c < 3 ? TMU_SOURCE_ZERO : TMU_SOURCE_ONE;
        if (!components[c].bits)
            continue;
        const uint8_t channel = channel_of(components, c);
        plan->fields[channel] = field_of(numeric, components[c].offset * widening, components[c].bits * widening);
        plan->layout.channels++;
        /* A compressed format may lack a component that its decoder writes. */
        if (stencil || view->format->components[c].bits)
            stored[c] = channel;
    }
    plan->layout.bits = common_bits(plan);
    plan->layout.codec = codec_of(format, numeric, plan->fields[0].bits);
    plan->integers = tmu_format_is_integer(format, view->aspect);
    plan->clamp_reference = numeric == TMU_NUMERIC_UNORM || numeric == TMU_NUMERIC_SRGB;
    plan_storage(&plan->storage, surface, view);
}
