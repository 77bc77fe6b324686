/* Multisample resolve: the rules of vkCmdResolveImage2, and the choice of a mode for each aspect. */
#include "reduce.h"
#include "region.h"
#include "support/error.h"
#include "support/inputs.h"

#define COMMAND "VUID-VkResolveImageInfo2"
#define VUID(tail) " (" COMMAND "-" tail ")"
#define MODE_VUID(tail) " (VUID-VkResolveImageModeInfoKHR-" tail ")"

enum {
    SKIP_TRANSFER = VK_RESOLVE_IMAGE_SKIP_TRANSFER_FUNCTION_BIT_KHR,
    ENABLE_TRANSFER = VK_RESOLVE_IMAGE_ENABLE_TRANSFER_FUNCTION_BIT_KHR,
    DEPTH_AND_STENCIL = VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT
};

/* A multisampled image is 2D, so the source needs no rule for 1D or 3D. */
static const tmu_region_rules source_rules = {
    .subresource = "srcSubresource",
    .offset = "srcOffset",
    .extent = "extent",
    .command = COMMAND,
    .aspect = "srcSubresource-11800",
    .level = "srcSubresource-01709",
    .layers = "srcSubresource-01711",
    .flat = {[1] = "srcImage-00273"},
    .bounds = {"srcOffset-00269", "srcOffset-00270"},
    .empty = {"", "", ""},
};

static const tmu_region_rules destination_rules = {
    .subresource = "dstSubresource",
    .offset = "dstOffset",
    .extent = "extent",
    .command = COMMAND,
    .aspect = "dstSubresource-11801",
    .level = "dstSubresource-01710",
    .layers = "dstSubresource-01712",
    .volume = "srcImage-04447",
    .flat = {"dstImage-00276", "dstImage-00278"},
    .bounds = {"dstOffset-00274", "dstOffset-00275", "dstOffset-00277"},
    .empty = {"", "", ""},
};

/* One side of a resolve. */
typedef struct side {
    const tmu_image *image;
    tmu_region region;
} side;

/* The device whose rules hold. An image of the NULL device can serve any other. */
static const tmu_device *device_of(const tmu_image *from, const tmu_image *to)
{
    return from->device == tmu_device_or_ideal(NULL) ? to->device : from->device;
}

static VkResult check_images(const tmu_image *from, const tmu_image *to)
{
    if (!from || !to)
        return TMU_INVALID("%s is NULL", from ? "to" : "from");
    if (to->device != device_of(from, to) && to->device != tmu_device_or_ideal(NULL))
        return TMU_INVALID("from and to were made on two devices; make both on one, or either on the NULL device%s",
                           VUID("commonparent"));
    if (from->samples == 1)
        return TMU_INVALID("from has samples of 1, but must be multisampled" VUID("srcImage-00257"));
    if (to->samples != 1)
        return TMU_INVALID("to has samples of %u, but must have 1" VUID("dstImage-00259"), to->samples);
    if (from->format != to->format)
        return TMU_INVALID("from has the format %s and to has %s, but they must be the same" VUID("srcImage-01386"),
                           from->format->name, to->format->name);
    return VK_SUCCESS;
}

static VkResult check_region(side *from, side *to, const VkImageResolve *region)
{
    const VkImageSubresourceLayers *source = &region->srcSubresource, *destination = &region->dstSubresource;
    TMU_TRY(tmu_region_init(&from->region, from->image, source, region->srcOffset, region->extent, &source_rules));
    if (to->image->type == VK_IMAGE_TYPE_3D && from->region.slices != 1)
        return TMU_INVALID("srcSubresource.layerCount is %u, but must be 1 for a 3D destination" VUID("srcImage-04446"),
                           source->layerCount);
    TMU_TRY(
        tmu_region_init(&to->region, to->image, destination, region->dstOffset, region->extent, &destination_rules));
    if (source->aspectMask != destination->aspectMask)
        return TMU_INVALID("srcSubresource.aspectMask is 0x%x, but that of dstSubresource is 0x%x%s",
                           source->aspectMask, destination->aspectMask, VUID("srcSubresource-11802"));
    const bool remaining =
        source->layerCount == VK_REMAINING_ARRAY_LAYERS || destination->layerCount == VK_REMAINING_ARRAY_LAYERS;
    if (from->region.slices != to->region.slices)
        return TMU_INVALID("srcSubresource.layerCount comes to %u, but that of dstSubresource to %u "
                           "(VUID-VkImageResolve2-layerCount-%s)",
                           from->region.slices, to->region.slices, remaining ? "08804" : "08803");
    return VK_SUCCESS;
}

/* Whether any of the rows has a byte in [start, end). The addresses belong to different objects, so are numbers. */
static bool rows_reach(const tmu_rows *rows, uintptr_t start, uintptr_t end)
{
    const size_t row_bytes = rows->stride * rows->elements;
    for (size_t slice = 0; slice < rows->slices; slice++) {
        const uintptr_t first = (uintptr_t)rows->first + slice * rows->slice_pitch;
        const size_t rows_before = start < first + row_bytes ? 0 : (start - first - row_bytes) / rows->row_pitch + 1;
        if (rows_before < rows->height && first + rows_before * rows->row_pitch < end)
            return true;
    }
    return false;
}

static tmu_rows rows_of(const side *part, VkImageAspectFlags aspects)
{
    tmu_region region = part->region;
    region.aspects = aspects;
    return tmu_rows_of(part->image, &part->image->stored, &region);
}

static VkResult check_apart(const side *from, const side *to)
{
    const VkImageAspectFlags whole_texels = from->image->format->aspects;
    const tmu_rows source = rows_of(from, whole_texels), destination = rows_of(to, whole_texels);
    const uintptr_t memory = (uintptr_t)to->image->stored.memory;
    if (!rows_reach(&source, memory, memory + to->image->stored.size))
        return VK_SUCCESS;
    for (size_t row = 0; row < tmu_rows_count(&destination); row++) {
        const uintptr_t start = (uintptr_t)tmu_row_at(&destination, row);
        if (rows_reach(&source, start, start + destination.stride * destination.elements))
            return TMU_INVALID("the region's texels in from and to overlap in memory" VUID("pRegions-00255"));
    }
    return VK_SUCCESS;
}

static VkResult check_flags(const tmu_device *device, const VkResolveImageModeInfoKHR *mode, const tmu_format *format)
{
    if (mode->sType != VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR)
        return TMU_INVALID("sType is %d, but must be VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR%s", (int)mode->sType,
                           MODE_VUID("sType-sType"));
    if (!mode->flags)
        return VK_SUCCESS;
    TMU_TRY(
        tmu_check_flags(TMU_IN_RESOLVE_FLAGS, mode->flags, "flags", "VUID-VkResolveImageModeInfoKHR-flags-parameter"));
    if (mode->flags == (SKIP_TRANSFER | ENABLE_TRANSFER))
        return TMU_INVALID("flags both skips and enables the transfer function" MODE_VUID("flags-10995"));
    if (!device->properties.resolveSrgbFormatSupportsTransferFunctionControl)
        return TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT,
                        "flags is 0x%x, but the device's resolveSrgbFormatSupportsTransferFunctionControl is false%s",
                        mode->flags, MODE_VUID("flags-10996"));
    if (mode->resolveMode != VK_RESOLVE_MODE_AVERAGE_BIT)
        return TMU_INVALID("flags is 0x%x, which needs a resolveMode of AVERAGE" MODE_VUID("flags-10997"), mode->flags);
    if (format->numeric != TMU_NUMERIC_SRGB)
        return TMU_INVALID("flags is 0x%x, which needs an sRGB format, not %s" VUID("pNext-10982"), mode->flags,
                           format->name);
    return VK_SUCCESS;
}

/* A mode is one of the `allowed` bits. */
static VkResult check_mode(const char *field, VkResolveModeFlagBits mode, VkResolveModeFlags allowed, const char *why,
                           const char *if_none, const char *if_other)
{
    const uint32_t bits = (uint32_t)mode;
    if (mode == VK_RESOLVE_MODE_NONE)
        return TMU_INVALID("%s is NONE, but the region has that aspect%s", field, if_none);
    TMU_TRY(tmu_check_value(TMU_IN_RESOLVE_MODE, (int32_t)mode, field, NULL));
    if (!(bits & allowed) || (bits & (bits - 1)))
        return TMU_INVALID("%s is 0x%x, but must be one bit of 0x%x: %s%s", field, bits, allowed, why, if_other);
    return VK_SUCCESS;
}

static VkResolveModeFlagBits default_mode(const tmu_format *format)
{
    const bool average =
        format->aspects == VK_IMAGE_ASPECT_COLOR_BIT && !tmu_format_is_integer(format, format->aspects);
    return average ? VK_RESOLVE_MODE_AVERAGE_BIT : VK_RESOLVE_MODE_SAMPLE_ZERO_BIT;
}

static VkResult check_modes(const tmu_device *device, const VkResolveImageModeInfoKHR *mode, const tmu_format *format,
                            VkImageAspectFlags aspects)
{
    const tmu_properties *properties = &device->properties;
    if (aspects == VK_IMAGE_ASPECT_COLOR_BIT) {
        const bool integer = tmu_format_is_integer(format, aspects);
        return check_mode("resolveMode", mode->resolveMode, (VkResolveModeFlags)default_mode(format),
                          integer ? "integers take SAMPLE_ZERO" : "colours take AVERAGE", VUID("srcImage-10983"),
                          integer ? VUID("srcImage-10985") : VUID("srcImage-10984"));
    }
    if (aspects & VK_IMAGE_ASPECT_DEPTH_BIT)
        TMU_TRY(check_mode("resolveMode", mode->resolveMode, properties->supportedDepthResolveModes,
                           "the device's supportedDepthResolveModes", VUID("srcImage-10987"), VUID("srcImage-10989")));
    if (aspects & VK_IMAGE_ASPECT_STENCIL_BIT)
        TMU_TRY(check_mode("stencilResolveMode", mode->stencilResolveMode, properties->supportedStencilResolveModes,
                           "the device's supportedStencilResolveModes", VUID("srcImage-10988"),
                           VUID("srcImage-10990")));
    if (aspects == DEPTH_AND_STENCIL && !properties->independentResolve &&
        mode->resolveMode != mode->stencilResolveMode)
        return TMU_INVALID("resolveMode and stencilResolveMode differ, but the device's independentResolve is false%s",
                           VUID("srcImage-10991"));
    if (aspects != format->aspects && !properties->independentResolveNone)
        return TMU_INVALID("aspectMask is 0x%x, but must have both depth and stencil, as the device's "
                           "independentResolveNone is false" VUID("srcImage-10992"),
                           aspects);
    return VK_SUCCESS;
}

static void resolve_aspect(const side *from, const side *to, VkImageAspectFlags aspect,
                           const VkResolveImageModeInfoKHR *mode)
{
    const tmu_image *image = from->image;
    const tmu_device *device = device_of(image, to->image);
    const bool by_default =
        !device->features.maintenance10 || device->properties.resolveSrgbFormatAppliesTransferFunction;
    const bool transfer = mode->flags ? mode->flags == ENABLE_TRANSFER : by_default;
    tmu_reduce(&(tmu_reduction){
        .engine = tmu_device_engine(device),
        .from = rows_of(from, aspect),
        .to = rows_of(to, aspect),
        .x = {image->samples, image->samples, from->region.width},
        .y = {1, 1, from->region.height},
        .z = {1, 1, from->region.slices},
        .mode = aspect == VK_IMAGE_ASPECT_STENCIL_BIT ? mode->stencilResolveMode : mode->resolveMode,
        .linear_light = transfer && image->format->numeric == TMU_NUMERIC_SRGB,
    });
}

VkResult tmu_image_resolve(const tmu_image *from, tmu_image *to, const VkImageResolve *region,
                           const VkResolveImageModeInfoKHR *mode)
{
    TMU_TRY(check_images(from, to));
    const VkImageSubresourceLayers all = {from->format->aspects, 0, 0, from->layers};
    const VkImageResolve whole = {.srcSubresource = all, .dstSubresource = all, .extent = from->extent};
    const VkResolveImageModeInfoKHR implied = {.sType = VK_STRUCTURE_TYPE_RESOLVE_IMAGE_MODE_INFO_KHR,
                                               .resolveMode = default_mode(from->format),
                                               .stencilResolveMode = VK_RESOLVE_MODE_SAMPLE_ZERO_BIT};
    const tmu_device *device = device_of(from, to);
    side source = {.image = from}, destination = {.image = to};
    TMU_TRY(check_region(&source, &destination, region ? region : &whole));
    TMU_TRY(check_apart(&source, &destination));
    /* With no mode given this may be a render pass's resolve, which takes depth and stencil without the extension. */
    if (mode && (source.region.aspects & DEPTH_AND_STENCIL) && !device->features.maintenance10)
        return TMU_LACKS("a mode is given for depth or stencil, but the device lacks maintenance10; pass a NULL mode "
                         "to take sample zero (VUID-VkImageResolve2-maintenance10-10994)");
    mode = mode ? mode : &implied;
    TMU_TRY(check_flags(device, mode, from->format));
    TMU_TRY(check_modes(device, mode, from->format, source.region.aspects));
    for (VkImageAspectFlags aspect = VK_IMAGE_ASPECT_COLOR_BIT; aspect <= VK_IMAGE_ASPECT_STENCIL_BIT; aspect <<= 1)
        if (source.region.aspects & aspect)
            resolve_aspect(&source, &destination, aspect, mode);
    return VK_SUCCESS;
}
