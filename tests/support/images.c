/* Helpers of the image suites. */
#include "support/images.h"

#include "support/subject.h"

#include <math.h>
#include <string.h>

VkImageCreateInfo info_2d(VkFormat format, uint32_t width, uint32_t height)
{
    return (VkImageCreateInfo){.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                               .imageType = VK_IMAGE_TYPE_2D,
                               .format = format,
                               .extent = {width, height, 1},
                               .mipLevels = 1,
                               .arrayLayers = 1,
                               .samples = VK_SAMPLE_COUNT_1_BIT};
}

tmu_image *create_image(const tmu_device *device, VkImageCreateInfo info)
{
    tmu_image *image = NULL;
    assert_ok(tmu_image_create(device, &info, &image));
    return image;
}

tmu_device *create_device(tmu_backend backend, const void *features, const void *properties)
{
    tmu_device *device = NULL;
    assert_ok(tmu_device_create(&(tmu_device_info){backend, features, properties, NULL}, &device));
    return device;
}

bool format_supports(VkFormat format, tmu_format_support support)
{
    tmu_format_info info;
    assert_ok(tmu_format_get_info(format, &info));
    return (info.support & support) != 0;
}

static tmu_image *wrap_scene(const tmu_device *device, const scene *stage)
{
    tmu_image *image = NULL;
    assert_ok(
        tmu_image_wrap(device, &stage->state.image, stage->memory.data, stage->memory.size, stage->layouts, &image));
    return image;
}

static void copy_levels(const tmu_image *from, tmu_image *to, const ref_state *state)
{
    for (int32_t level = 0; level < (int32_t)state->image.mipLevels; level++) {
        VkBufferImageCopy region = {.imageSubresource = {0, level, 0, state->image.arrayLayers}};
        region.imageExtent.width = ref_level_size(state, level, 0);
        region.imageExtent.height = ref_level_size(state, level, 1);
        region.imageExtent.depth = ref_level_size(state, level, 2);
        assert_ok(copy_region(from, to, state, region));
    }
}

tmu_image *open_scene(const tmu_device *device, const scene *stage, bool owned)
{
    tmu_image *wrapped = wrap_scene(device, stage);
    if (!owned)
        return wrapped;
    tmu_image *image = create_image(device, stage->state.image);
    copy_levels(wrapped, image, &stage->state);
    tmu_image_destroy(wrapped);
    return image;
}

void close_scene(const tmu_device *device, const scene *stage, tmu_image *image)
{
    if (tmu_image_memory_size(image)) {
        tmu_image *wrapped = wrap_scene(device, stage);
        copy_levels(image, wrapped, &stage->state);
        tmu_image_destroy(wrapped);
    }
    tmu_image_destroy(image);
}

scene clone_scene(const scene *stage, fence_side side)
{
    scene clone = *stage;
    clone.memory = fence_allocate(stage->memory.size, side);
    memcpy(clone.memory.data, stage->memory.data, stage->memory.size);
    return clone;
}

void mean_add(mean *total, const ref_format *format, const uint8_t *texel, double weight)
{
    double color[4];
    ref_decode(format, texel, color);
    total->weight += weight;
    for (int c = 0; c < 4; c++) {
        total->sum[c] += weight * color[c];
        total->magnitude[c] = fmax(total->magnitude[c], fabs(color[c]));
    }
}

static double float_spacing(double value, int mantissa_bits, int least_exponent)
{
    return ldexp(1, ilogb(fmax(fabs(value), ldexp(1, least_exponent))) - mantissa_bits);
}

/* Between the format's values, where `color` lies. */
static double spacing(const ref_format *format, const double color[4], int c, double magnitude)
{
    const int bits = (int)format->fields[c].bits;
    if (ref_is_normalized(format))
        return 1 / (ldexp(1, bits - (format->numeric == TMU_NUMERIC_SNORM)) - 1);
    if (format->exponent.bits)
        return float_spacing(fmax(color[0], fmax(color[1], color[2])), 8, -16);
    if (format->numeric == TMU_NUMERIC_UFLOAT)
        return float_spacing(color[c], bits - 5, -14);
    if (format->numeric != TMU_NUMERIC_SFLOAT)
        return 1;
    /* The reference narrows doubles as it reads them: the texels, and the result. */
    if (bits == 64)
        return 2 * float_spacing(magnitude, 23, -126);
    return bits == 16 ? float_spacing(color[c], 10, -14) : float_spacing(color[c], 23, -126);
}

void assert_rounded_mean(const ref_format *format, const uint8_t *texel, const mean *total)
{
    double color[4];
    ref_decode(format, texel, color);
    for (int c = 0; c < 4; c++) {
        double got = color[c], wanted = total->sum[c] / total->weight;
        if (!format->fields[c].bits || got == wanted || (isnan(got) && isnan(wanted)))
            continue;
        double tolerance = spacing(format, color, c, total->magnitude[c]) / 2 + total->magnitude[c] * 0x1p-48;
        if (format->numeric == TMU_NUMERIC_SRGB && c < 3) {
            got = ref_srgb_from_linear(got);
            wanted = ref_srgb_from_linear(wanted);
            tolerance += 0x1p-14 / 255; /* linear light is held to 2^-15 of a code */
        }
        if (!isfinite(wanted) || !isfinite(got) || fabs(got - wanted) > tolerance)
            fail_msg("%s: component %d is %.12g, but the mean is %.12g", format->name, c, got, wanted);
    }
}
