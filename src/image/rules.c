/* The valid-usage rules of VkImageCreateInfo that have a meaning without a GPU. */
#include "rules.h"

#include "support/chain.h"
#include "support/error.h"
#include "support/inputs.h"

#define VUID(tail) " (VUID-VkImageCreateInfo-" tail ")"

static VkResult check_format(const tmu_device *device, VkFormat format, const tmu_format **found)
{
    if (format == VK_FORMAT_UNDEFINED)
        return TMU_INVALID("format must not be VK_FORMAT_UNDEFINED" VUID("format-00943"));
    TMU_TRY(tmu_format_require(format, "format", found));
    return tmu_device_check_format(device, format, "format");
}

typedef struct limit {
    const char *name;
    uint32_t value;
} limit;

static limit extent_limit(const tmu_properties *properties, const VkImageCreateInfo *info)
{
    if (info->imageType == VK_IMAGE_TYPE_1D)
        return (limit){"maxImageDimension1D", properties->maxImageDimension1D};
    if (info->imageType == VK_IMAGE_TYPE_3D)
        return (limit){"maxImageDimension3D", properties->maxImageDimension3D};
    if (info->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT)
        return (limit){"maxImageDimensionCube", properties->maxImageDimensionCube};
    return (limit){"maxImageDimension2D", properties->maxImageDimension2D};
}

static VkResult check_counts(const tmu_properties *properties, const VkImageCreateInfo *info)
{
    const limit side = extent_limit(properties, info);
    const limit layers = {"maxImageArrayLayers", properties->maxImageArrayLayers};
    const limit levels = {"the whole mip chain of that extent", tmu_level_count(info->extent)};
    const struct {
        const char *field;
        uint32_t value;
        limit most;
        const char *if_zero, *if_over;
    } counts[] = {
        {"extent.width", info->extent.width, side, VUID("extent-00944"), VUID("extent-02252")},
        {"extent.height", info->extent.height, side, VUID("extent-00945"), VUID("extent-02253")},
        {"extent.depth", info->extent.depth, side, VUID("extent-00946"), VUID("extent-02254")},
        {"mipLevels", info->mipLevels, levels, VUID("mipLevels-00947"), VUID("mipLevels-00958")},
        {"arrayLayers", info->arrayLayers, layers, VUID("arrayLayers-00948"), VUID("arrayLayers-02256")},
    };
    for (size_t i = 0; i < sizeof counts / sizeof counts[0]; i++) {
        if (counts[i].value == 0)
            return TMU_INVALID("%s is 0, but must be at least 1%s", counts[i].field, counts[i].if_zero);
        if (counts[i].value > counts[i].most.value)
            return TMU_INVALID("%s is %u, but %s is %u%s", counts[i].field, counts[i].value, counts[i].most.name,
                               counts[i].most.value, counts[i].if_over);
    }
    return VK_SUCCESS;
}

static VkResult check_shape(const VkImageCreateInfo *info)
{
    const VkExtent3D extent = info->extent;
    if (info->imageType == VK_IMAGE_TYPE_1D && (extent.height != 1 || extent.depth != 1))
        return TMU_INVALID("extent.height is %u and extent.depth is %u, but both must be 1 in a 1D image%s",
                           extent.height, extent.depth, VUID("imageType-00956"));
    if (info->imageType == VK_IMAGE_TYPE_2D && extent.depth != 1)
        return TMU_INVALID("extent.depth is %u, but must be 1 in a 2D image" VUID("imageType-00957"), extent.depth);
    if (info->imageType == VK_IMAGE_TYPE_3D && info->arrayLayers != 1)
        return TMU_INVALID("arrayLayers is %u, but must be 1 in a 3D image" VUID("imageType-00961"), info->arrayLayers);
    return VK_SUCCESS;
}

static VkResult check_flags(const VkImageCreateInfo *info, const tmu_format *format)
{
    const bool volume = info->imageType == VK_IMAGE_TYPE_3D;
#define FLAG(name) VK_IMAGE_CREATE_##name, "VK_IMAGE_CREATE_" #name
    const struct {
        VkImageCreateFlags flag;
        const char *name;
        bool allowed;
        const char *needs;
    } rules[] = {
        {FLAG(CUBE_COMPATIBLE_BIT), info->imageType == VK_IMAGE_TYPE_2D, "a 2D imageType" VUID("flags-00949")},
        {FLAG(CUBE_COMPATIBLE_BIT), info->extent.width == info->extent.height,
         "extent.width and extent.height to be equal" VUID("flags-08865")},
        {FLAG(CUBE_COMPATIBLE_BIT), info->arrayLayers >= 6, "arrayLayers of 6 or more" VUID("flags-08866")},
        {FLAG(2D_ARRAY_COMPATIBLE_BIT), volume, "a 3D imageType" VUID("flags-00950")},
        {FLAG(2D_VIEW_COMPATIBLE_BIT_EXT), volume, "a 3D imageType" VUID("flags-07755")},
        {FLAG(BLOCK_TEXEL_VIEW_COMPATIBLE_BIT), format->decode != NULL, "a compressed format" VUID("flags-01572")},
        {FLAG(BLOCK_TEXEL_VIEW_COMPATIBLE_BIT), (info->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT) != 0,
         "VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT" VUID("flags-01573")},
        {FLAG(DISJOINT_BIT), format->planes || (info->flags & VK_IMAGE_CREATE_ALIAS_BIT),
         "VK_IMAGE_CREATE_ALIAS_BIT in a format of one plane" VUID("format-01577")},
        {FLAG(SAMPLE_LOCATIONS_COMPATIBLE_DEPTH_BIT_EXT), (format->aspects & VK_IMAGE_ASPECT_DEPTH_BIT) != 0,
         "a depth format" VUID("flags-01533")},
    };
#undef FLAG
    for (size_t i = 0; i < sizeof rules / sizeof rules[0]; i++)
        if ((info->flags & rules[i].flag) && !rules[i].allowed)
            return TMU_INVALID("flags has %s, which needs %s", rules[i].name, rules[i].needs);
    return VK_SUCCESS;
}

/* For a format that needs a Y'CbCr conversion. */
static VkResult check_video(const tmu_features *features, const VkImageCreateInfo *info, const tmu_format *format)
{
    const struct {
        const char *field;
        uint32_t value;
        bool allowed;
        const char *needs;
    } rules[] = {
        {"imageType", info->imageType, info->imageType == VK_IMAGE_TYPE_2D, "VK_IMAGE_TYPE_2D" VUID("format-06412")},
        {"mipLevels", info->mipLevels, info->mipLevels == 1, "1" VUID("format-06410")},
        {"samples", info->samples, info->samples == VK_SAMPLE_COUNT_1_BIT, "1" VUID("format-06411")},
        {"extent.width", info->extent.width, !(info->extent.width & format->chroma_shift[0]),
         "a multiple of 2" VUID("format-04712")},
        {"extent.height", info->extent.height, !(info->extent.height & format->chroma_shift[1]),
         "a multiple of 2" VUID("format-04713")},
    };
    for (size_t i = 0; i < sizeof rules / sizeof rules[0]; i++)
        if (!rules[i].allowed)
            return TMU_INVALID("%s is %u, but %s needs %s", rules[i].field, rules[i].value, format->name,
                               rules[i].needs);
    if (info->arrayLayers > 1 && !features->ycbcrImageArrays)
        return TMU_LACKS("arrayLayers is %u in %s, but the device lacks ycbcrImageArrays; make an image for each "
                         "layer" VUID("arrayLayers-02256"),
                         info->arrayLayers, format->name);
    if (format->planes == 2 && !format->chroma_shift[0] && !features->ycbcr2plane444Formats)
        return TMU_LACKS(
            "format is %s, but the device lacks ycbcr2plane444Formats; use three planes" VUID("None-12279"),
            format->name);
    return VK_SUCCESS;
}

static VkSampleCountFlags sample_counts(const tmu_properties *properties, const tmu_format *format)
{
    if (!(tmu_format_supports(format) & TMU_FORMAT_MULTISAMPLE))
        return 0;
    if (format->aspects == VK_IMAGE_ASPECT_COLOR_BIT)
        return tmu_format_is_integer(format, format->aspects) ? properties->sampledImageIntegerSampleCounts
                                                              : properties->sampledImageColorSampleCounts;
    const VkSampleCountFlags any = ~(VkSampleCountFlags)0;
    return (format->aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? properties->sampledImageDepthSampleCounts : any) &
           (format->aspects & VK_IMAGE_ASPECT_STENCIL_BIT ? properties->sampledImageStencilSampleCounts : any);
}

static VkResult check_samples(const tmu_properties *properties, const VkImageCreateInfo *info, const tmu_format *format)
{
    const uint32_t samples = (uint32_t)info->samples;
    const VkSampleCountFlags allowed = sample_counts(properties, format) | VK_SAMPLE_COUNT_1_BIT;
    if (!(samples & allowed) || (samples & (samples - 1)))
        return TMU_INVALID("samples is %u, but must be one bit of 0x%x, the device's sample counts for %s%s", samples,
                           allowed, format->name, VUID("samples-02258"));
    if (samples > 1 && (info->imageType != VK_IMAGE_TYPE_2D || (info->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT) ||
                        info->mipLevels != 1))
        return TMU_INVALID("samples is %u, which needs a 2D imageType, mipLevels of 1 and no cube flag%s", samples,
                           VUID("samples-02257"));
    return VK_SUCCESS;
}

static VkResult check_portability(const tmu_features *features, const VkImageCreateInfo *info)
{
    if ((info->flags & VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT) && !features->imageView2DOn3DImage)
        return TMU_LACKS("flags has VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT, but the device lacks "
                         "imageView2DOn3DImage; leave the flag out" VUID("imageView2DOn3DImage-04459"));
    if (info->samples != VK_SAMPLE_COUNT_1_BIT && info->arrayLayers != 1 && !features->multisampleArrayImage)
        return TMU_LACKS("arrayLayers is %u in a multisampled image, but the device lacks multisampleArrayImage; make "
                         "an image for each layer" VUID("multisampleArrayImage-04460"),
                         info->arrayLayers);
    return VK_SUCCESS;
}

static VkResult read_format_list(tmu_image *image, const VkImageFormatListCreateInfo *list)
{
    const VkImageCreateFlags flags = image->flags;
    const tmu_format *format = image->format;
    if (list->viewFormatCount > 1 && !(flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT))
        return TMU_INVALID("viewFormatCount is %u, which needs VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT" VUID("flags-04738"),
                           list->viewFormatCount);
    if (list->viewFormatCount && !list->pViewFormats)
        return TMU_INVALID("pViewFormats is NULL (VUID-VkImageFormatListCreateInfo-pViewFormats-parameter)");
    for (size_t i = 0; i < TMU_FORMAT_COUNT; i++)
        image->unlisted[i] = list->viewFormatCount != 0;
    for (uint32_t i = 0; i < list->viewFormatCount; i++) {
        if (list->pViewFormats[i] == VK_FORMAT_UNDEFINED)
            return TMU_INVALID("pViewFormats[%u] is VK_FORMAT_UNDEFINED "
                               "(VUID-VkImageFormatListCreateInfo-viewFormatCount-09540)",
                               i);
        /* One that tmu lacks may well be compatible. It fails if a view asks for it. */
        const tmu_format *view = tmu_format_find(list->pViewFormats[i]);
        if (!view)
            continue;
        if (!tmu_image_takes_view(image, view))
            return TMU_INVALID("pViewFormats[%u] is %s, which is not compatible with %s%s", i, view->name, format->name,
                               format->planes ? " or a plane of it" VUID("pNext-10062") : VUID("pNext-06722"));
        image->unlisted[tmu_format_index(view)] = false;
    }
    return VK_SUCCESS;
}

/* Copies the info, with the flags of a VkImageCreateFlags2CreateInfoKHR in place of its own. */
static VkResult read_header(VkImageCreateInfo *info, const VkImageCreateInfo *given)
{
    if (!given)
        return TMU_INVALID("info is NULL");
    if (given->sType != VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO)
        return TMU_INVALID("sType is %d, but must be VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO" VUID("sType-sType"),
                           (int)given->sType);
    const void *found = NULL;
    TMU_TRY(tmu_check_structs(TMU_IN_IMAGE_CHAIN, given->pNext, "pNext"));
    TMU_TRY(tmu_chain_find_unique(given->pNext, VK_STRUCTURE_TYPE_IMAGE_CREATE_FLAGS_2_CREATE_INFO_KHR,
                                  "VkImageCreateInfo", &found));
    const VkImageCreateFlags2CreateInfoKHR *wide = found;
    *info = *given;
    info->flags = wide ? (VkImageCreateFlags)wide->flags : given->flags;
    TMU_TRY(tmu_check_flags(TMU_IN_IMAGE_FLAGS, info->flags, "flags", NULL));
    TMU_TRY(tmu_check_value(TMU_IN_SAMPLES, (int32_t)info->samples, "samples", NULL));
    return tmu_check_value(TMU_IN_IMAGE_TYPE, (int32_t)info->imageType, "imageType",
                           "VUID-VkImageCreateInfo-imageType-parameter");
}

VkResult tmu_image_describe(tmu_image *image, const tmu_device *device, const VkImageCreateInfo *given)
{
    device = tmu_device_or_ideal(device);
    VkImageCreateInfo effective;
    const VkImageCreateInfo *const info = &effective;
    TMU_TRY(read_header(&effective, given));
    const tmu_format *format = NULL;
    TMU_TRY(check_format(device, info->format, &format));
    TMU_TRY(check_counts(&device->properties, info));
    TMU_TRY(check_shape(info));
    TMU_TRY(check_flags(info, format));
    if (tmu_needs_conversion(device, format))
        TMU_TRY(check_video(&device->features, info, format));
    TMU_TRY(check_samples(&device->properties, info, format));
    TMU_TRY(check_portability(&device->features, info));
    *image = (tmu_image){.device = device,
                         .format = format,
                         .flags = info->flags,
                         .type = info->imageType,
                         .extent = info->extent,
                         .levels = info->mipLevels,
                         .layers = info->arrayLayers,
                         .samples = (uint32_t)info->samples,
                         .stored.format = format};

    const void *list = NULL;
    TMU_TRY(tmu_chain_find_unique(info->pNext, VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, "VkImageCreateInfo",
                                  &list));
    return list ? read_format_list(image, list) : VK_SUCCESS;
}
