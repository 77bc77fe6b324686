/* Mip generation: each level is the box-filtered one before it. */
#include "reduce.h"
#include "support/error.h"

static tmu_footprint halve(uint32_t size)
{
    if (size == 1)
        return (tmu_footprint){.step = 1, .taps = 1, .results = 1};
    return (tmu_footprint){.step = 2, .taps = 2 + size % 2, .results = size / 2};
}

VkResult tmu_image_generate_mips(tmu_image *image)
{
    if (!image)
        return TMU_INVALID("image is NULL");
    const tmu_format *format = image->format;
    if (!(tmu_format_supports(format) & TMU_FORMAT_MIPS))
        return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED, "the image's format is %s, and %s; write each level instead",
                        format->name,
                        format->decode         ? "tmu has no encoder for compressed blocks"
                        : format->converted    ? "a Y'CbCr image has one level"
                        : format->stencil.bits ? "its stencil cannot be filtered"
                                               : "integers cannot be filtered");

    const tmu_footprint each_layer = {.step = 1, .taps = 1, .results = image->layers};
    for (uint32_t level = 1; level < image->levels; level++) {
        const tmu_region from = tmu_whole_level(image, level - 1), to = tmu_whole_level(image, level);
        tmu_reduce(&(tmu_reduction){
            .engine = tmu_device_engine(image->device),
            .from = tmu_rows_of(image, &image->stored, &from),
            .to = tmu_rows_of(image, &image->stored, &to),
            .x = halve(from.width),
            .y = halve(from.height),
            .z = image->type == VK_IMAGE_TYPE_3D ? halve(from.slices) : each_layer,
            .mode = VK_RESOLVE_MODE_AVERAGE_BIT,
            .linear_light = format->numeric == TMU_NUMERIC_SRGB,
        });
    }
    return VK_SUCCESS;
}
