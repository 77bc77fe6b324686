/* Mip generation: each level is the box-filtered one before it. */
#include "mip_options.h"
#include "reduce.h"
#include "support/error.h"
#include "support/inputs.h"

static tmu_footprint halve(uint32_t size)
{
    if (size == 1)
        return (tmu_footprint){.step = 1, .taps = 1, .results = 1};
    return (tmu_footprint){.step = 2, .taps = 2 + size % 2, .results = size / 2};
}

/* Alpha options do nothing where there is no alpha, as on a texture that is opaque. */
static VkResult read_options(tmu_shaping *shaping, const tmu_format *format, const tmu_mip_options *options)
{
    const bool srgb = format->numeric == TMU_NUMERIC_SRGB;
    const VkComponentSwizzle alpha = options->alpha ? options->alpha : VK_COMPONENT_SWIZZLE_A;
    TMU_TRY(
        tmu_check_value(TMU_IN_SWIZZLE, (int32_t)alpha, "mip options alpha", "VUID-VkComponentMapping-a-parameter"));
    if (!(options->coverage_cutoff >= 0.0f && options->coverage_cutoff <= 1.0f))
        return TMU_INVALID("mip options coverage_cutoff is %g; keep it above 0 and at most 1, or 0 for none",
                           (double)options->coverage_cutoff);
    *shaping = (tmu_shaping){.numbers = {format, srgb}, .alpha = 4, .normals = options->normals};
    if (alpha >= VK_COMPONENT_SWIZZLE_R && format->components[alpha - VK_COMPONENT_SWIZZLE_R].bits)
        shaping->alpha = alpha - VK_COMPONENT_SWIZZLE_R;
    shaping->weigh = options->weigh_by_alpha && shaping->alpha < 4;

    const bool uses_alpha = options->weigh_by_alpha || options->coverage_cutoff > 0.0f;
    if (uses_alpha && shaping->alpha < 3 && (srgb || format->numeric == TMU_NUMERIC_UFLOAT))
        return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED,
                        "mip options alpha names a colour of %s, which cannot hold alpha; use a UNORM format",
                        format->name);
    if (options->normals && (srgb || !format->components[1].bits || (uses_alpha && shaping->alpha < 3) ||
                             format->numeric == TMU_NUMERIC_USCALED || format->numeric == TMU_NUMERIC_SSCALED))
        return TMU_FAIL(
            VK_ERROR_FORMAT_NOT_SUPPORTED,
            "mip options ask for normals in %s; they need a UNORM, SNORM or float format with x in red and y in green",
            format->name);
    return VK_SUCCESS;
}

VkResult tmu_image_generate_mips(tmu_image *image)
{
    return tmu_image_generate_mips_with(image, NULL);
}

VkResult tmu_image_generate_mips_with(tmu_image *image, const tmu_mip_options *options)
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

    const tmu_mip_options given = options ? *options : (tmu_mip_options){0};
    tmu_shaping shaping;
    TMU_TRY(read_options(&shaping, format, &given));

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
            .shaping = shaping.weigh || shaping.normals ? &shaping : NULL,
        });
    }
    /* Last, so that no level is made from remapped alpha. */
    if (given.coverage_cutoff > 0.0f && shaping.alpha < 4)
        tmu_keep_coverage(image, shaping.alpha, given.coverage_cutoff);
    return VK_SUCCESS;
}
