/* The valid-usage rules of an image view. */
#include "image/planes.h"
#include "rules.h"
#include "support/chain.h"
#include "support/inputs.h"

#define VUID(name) " (VUID-VkImageViewCreateInfo-" name ")"

/* Indexed by VkImageViewType. */
static const struct {
    const char *name;
    VkImageType image_type;
} view_types[] = {
    {"1D", VK_IMAGE_TYPE_1D},         {"2D", VK_IMAGE_TYPE_2D},       {"3D", VK_IMAGE_TYPE_3D},
    {"CUBE", VK_IMAGE_TYPE_2D},       {"1D_ARRAY", VK_IMAGE_TYPE_1D}, {"2D_ARRAY", VK_IMAGE_TYPE_2D},
    {"CUBE_ARRAY", VK_IMAGE_TYPE_2D},
};

const char *tmu_view_type_name(VkImageViewType type)
{
    return view_types[type].name;
}

VkResult tmu_swizzle_init(VkComponentSwizzle swizzle[4], const VkComponentMapping *components, const char *owner)
{
    const VkComponentSwizzle given[4] = {components->r, components->g, components->b, components->a};
    for (uint32_t i = 0; i < 4; i++) {
        if ((uint32_t)given[i] > VK_COMPONENT_SWIZZLE_A)
            return TMU_INVALID("%s components.%c is %d, which is no VkComponentSwizzle "
                               "(VUID-VkComponentMapping-%c-parameter)",
                               owner, "rgba"[i], (int)given[i], "rgba"[i]);
        swizzle[i] =
            given[i] == VK_COMPONENT_SWIZZLE_IDENTITY ? (VkComponentSwizzle)(VK_COMPONENT_SWIZZLE_R + i) : given[i];
    }
    return VK_SUCCESS;
}

static VkResult check_header(const VkImageViewCreateInfo *info)
{
    if (info->sType != VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO)
        return TMU_INVALID("view sType is %d; set it to VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO" VUID("sType-sType"),
                           (int)info->sType);
    TMU_TRY(
        tmu_check_flags(TMU_IN_VIEW_FLAGS, info->flags, "view flags", "VUID-VkImageViewCreateInfo-flags-parameter"));
    TMU_TRY(tmu_check_value(TMU_IN_VIEW_TYPE, (int32_t)info->viewType, "viewType",
                            "VUID-VkImageViewCreateInfo-viewType-parameter"));
    TMU_TRY(tmu_check_flags(TMU_IN_ASPECTS, info->subresourceRange.aspectMask, "view aspectMask", NULL));
    return tmu_check_structs(TMU_IN_VIEW_CHAIN, info->pNext, "view pNext");
}

static bool is_slice_view(const tmu_view *view, const tmu_image *image)
{
    return image->type == VK_IMAGE_TYPE_3D && view_types[view->type].image_type == VK_IMAGE_TYPE_2D &&
           !tmu_view_is_cube(view);
}

/* Vulkan can make more of these views, as attachments; it samples only the 2D one. */
static VkResult check_slice_view(const tmu_view *view, const tmu_image *image)
{
    const bool array_compatible = image->flags & VK_IMAGE_CREATE_2D_ARRAY_COMPATIBLE_BIT;
    if (view->type == VK_IMAGE_VIEW_TYPE_2D_ARRAY)
        return TMU_INVALID("viewType is 2D_ARRAY, which cannot be sampled from a 3D image; use a 3D view%s",
                           array_compatible ? " (VUID-VkDescriptorImageInfo-imageView-06712)" : VUID("image-06723"));
    if (!(image->flags & VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT))
        return TMU_INVALID(
            "viewType is 2D, but the image is 3D; make it with VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT%s",
            array_compatible ? " (VUID-VkDescriptorImageInfo-imageView-07796)" : VUID("image-06728"));
    if (!image->device->features.sampler2DViewOf3D)
        return TMU_LACKS("viewType is 2D on a 3D image, but the device lacks sampler2DViewOf3D; use a 3D view "
                         "(VUID-VkDescriptorImageInfo-descriptorType-06714)");
    return VK_SUCCESS;
}

static VkResult set_type(tmu_view *view, const tmu_image *image, VkImageViewType type)
{
    view->type = type;
    const char *name = view_types[type].name;

    if (is_slice_view(view, image))
        return check_slice_view(view, image);
    if (view_types[type].image_type != image->type)
        return TMU_INVALID("viewType is %s, which a %dD image cannot have" VUID("subResourceRange-01021"), name,
                           (int)image->type + 1);
    if (!tmu_view_is_cube(view))
        return VK_SUCCESS;
    if (image->samples > 1)
        return TMU_INVALID("viewType is %s, but the image is multisampled; use 2D or 2D_ARRAY" VUID("image-04972"),
                           name);
    if (!(image->flags & VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT))
        return TMU_INVALID("viewType is %s, but the image is no cube; make it with "
                           "VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT" VUID("image-01003"),
                           name);
    if (type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY && !image->device->features.imageCubeArray)
        return TMU_LACKS("viewType is CUBE_ARRAY, but the device lacks imageCubeArray; view one cube at a time" VUID(
            "viewType-01004"));
    return VK_SUCCESS;
}

static bool same_component_bits(const tmu_format *a, const tmu_format *b)
{
    for (uint32_t i = 0; i < 4; i++)
        if (a->components[i].bits != b->components[i].bits)
            return false;
    return true;
}

/* Finds the plane that the aspect names, if any, and then makes that aspect the plane's colour. */
static VkResult set_plane(tmu_view *view, const tmu_format *format, VkImageAspectFlags *aspect)
{
    const VkImageAspectFlags planes = *aspect & (VK_IMAGE_ASPECT_PLANE_0_BIT * ((1u << format->planes) - 1));
    view->plane = tmu_plane_of_aspect(format, *aspect);
    if (planes && (*aspect & VK_IMAGE_ASPECT_COLOR_BIT))
        return TMU_INVALID("view aspectMask is 0x%x, with both colour and a plane; name one "
                           "(VUID-VkImageSubresourceRange-aspectMask-01670)",
                           *aspect);
    if (planes & (planes - 1))
        return TMU_INVALID(
            "view aspectMask is 0x%x, with several planes; make a texture for each" VUID("subresourceRange-07818"),
            *aspect);
    if (format->planes && view->plane < 0 && (*aspect & ~(VkImageAspectFlags)VK_IMAGE_ASPECT_COLOR_BIT))
        return TMU_INVALID(
            "view aspectMask is 0x%x, but %s has colour and the planes 0 to %d" VUID("subresourceRange-09594"), *aspect,
            format->name, format->planes - 1);
    if (view->plane >= 0)
        *aspect = VK_IMAGE_ASPECT_COLOR_BIT;
    return VK_SUCCESS;
}

/* Sets `own` to the format of the plane that the view shows. */
static VkResult check_plane_format(const tmu_view *view, const tmu_image *image, const tmu_format **own)
{
    if (view->plane < 0)
        return TMU_INVALID("view format is %s, but that of a multi-planar image's colour must be its own, %s; to view "
                           "a plane, name it in aspectMask" VUID("format-12398"),
                           view->format->name, image->format->name);
    *own = tmu_format_find(view->plane ? image->format->chroma : image->format->luma);
    if (!tmu_formats_compatible(view->format, *own))
        return TMU_INVALID("view format is %s, which is not compatible with plane %d of %s; use %s" VUID("image-01586"),
                           view->format->name, view->plane, image->format->name, (*own)->name);
    return VK_SUCCESS;
}

/* For a view whose format is not the image's, or that shows one plane. */
static VkResult check_other_format(const tmu_view *view, const tmu_image *image)
{
    const tmu_format *format = view->format, *own = image->format;
    const bool texel_view = image->flags & VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT;
    if (view->plane >= 0 && !(image->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT))
        return TMU_INVALID("view aspectMask names plane %d, which needs an image made with "
                           "VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT%s",
                           view->plane,
                           format == own ? " (VUID-VkDescriptorImageInfo-sampler-01564)" : VUID("image-12397"));
    if (!(image->flags & VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT))
        return TMU_INVALID("view format is %s, but the image's is %s; use that, or make the image with "
                           "VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT" VUID("image-12397"),
                           format->name, own->name);
    if (own->planes)
        TMU_TRY(check_plane_format(view, image, &own));
    if (!tmu_image_takes_view(image, format))
        return TMU_INVALID("view format is %s, which is not compatible with the image's %s%s", format->name, own->name,
                           texel_view ? VUID("image-01583") : VUID("image-01761"));
    if (!image->device->features.imageViewFormatReinterpretation && !same_component_bits(format, own))
        return TMU_LACKS("view format is %s over %s, but the device lacks imageViewFormatReinterpretation; keep the "
                         "components and their bits" VUID("imageViewFormatReinterpretation-04466"),
                         format->name, own->name);
    return tmu_device_check_format(image->device, format->format, "view format");
}

static VkResult set_format(tmu_view *view, const tmu_image *image, VkFormat format)
{
    view->format = tmu_format_find(format);
    if (format == VK_FORMAT_UNDEFINED)
        return TMU_INVALID("view format is VK_FORMAT_UNDEFINED; use the image's, %s" VUID("image-12397"),
                           image->format->name);
    if (!view->format) {
        TMU_TRY(tmu_check_value(TMU_IN_FORMAT, (int32_t)format, "view format", NULL));
        return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED, "view format is %d, which tmu lacks" VUID("None-02273"),
                        (int)format);
    }
    if (view->format != image->format || view->plane >= 0)
        TMU_TRY(check_other_format(view, image));
    if (image->unlisted[tmu_format_index(view->format)])
        return TMU_INVALID("view format is %s, which the image's VkImageFormatListCreateInfo leaves out; add it to "
                           "pViewFormats" VUID("pNext-01585"),
                           view->format->name);
    return VK_SUCCESS;
}

static VkResult set_aspect(tmu_view *view, VkImageAspectFlags aspect)
{
    view->aspect = aspect;
    if (!aspect)
        return TMU_INVALID("view aspectMask is 0; name colour, depth or stencil "
                           "(VUID-VkImageSubresourceRange-aspectMask-requiredbitmask)");
    if (aspect & ~view->format->aspects)
        return TMU_INVALID("view aspectMask is 0x%x, but %s has only the aspects 0x%x" VUID("subresourceRange-09594"),
                           aspect, view->format->name, view->format->aspects);
    if (aspect == (VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT))
        return TMU_INVALID("view aspectMask has both depth and stencil; make a texture for each "
                           "(VUID-VkDescriptorImageInfo-imageView-01976)");
    return VK_SUCCESS;
}

static VkResult set_levels(tmu_view *view, const tmu_image *image, const VkImageSubresourceRange *range)
{
    if (range->baseMipLevel >= image->levels)
        return TMU_INVALID("view baseMipLevel is %u, but the image's last level is %u" VUID("subresourceRange-01478"),
                           range->baseMipLevel, image->levels - 1);
    const uint32_t remaining = image->levels - range->baseMipLevel;
    view->base_level = range->baseMipLevel;
    view->levels = range->levelCount == VK_REMAINING_MIP_LEVELS ? remaining : range->levelCount;

    if (view->levels == 0)
        return TMU_INVALID("view levelCount is 0; give 1 or more, or VK_REMAINING_MIP_LEVELS "
                           "(VUID-VkImageSubresourceRange-levelCount-01720)");
    if (view->levels > remaining)
        return TMU_INVALID(
            "view levelCount is %u, but the image has %u from level %u on" VUID("subresourceRange-01718"), view->levels,
            remaining, view->base_level);
    if (view->levels > 1 && is_slice_view(view, image))
        return TMU_INVALID("view levelCount is %u, but a 2D view of a 3D image has one level" VUID("image-04970"),
                           view->levels);
    if (view->levels > 1 && tmu_views_blocks(image, view->format))
        return TMU_INVALID("view levelCount is %u, but a view of blocks as texels has one level" VUID("image-07072"),
                           view->levels);
    return VK_SUCCESS;
}

/* Vulkan has one rule for a count that is given and another for VK_REMAINING_ARRAY_LAYERS. */
static VkResult check_layers_fit_type(const tmu_view *view, bool given)
{
    const char *needs = NULL;
    if (view->type <= VK_IMAGE_VIEW_TYPE_3D && view->layers != 1)
        needs = given ? "1" VUID("imageViewType-04973") : "1" VUID("imageViewType-04974");
    if (view->type == VK_IMAGE_VIEW_TYPE_CUBE && view->layers != 6)
        needs = given ? "6" VUID("viewType-02960") : "6" VUID("viewType-02962");
    if (view->type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY && view->layers % 6 != 0)
        needs = given ? "a multiple of 6" VUID("viewType-02961") : "a multiple of 6" VUID("viewType-02963");
    if (needs)
        return TMU_INVALID("view layerCount is %u, but viewType %s needs %s", view->layers, view_types[view->type].name,
                           needs);
    return VK_SUCCESS;
}

static VkResult set_layers(tmu_view *view, const tmu_image *image, const VkImageSubresourceRange *range)
{
    const bool slices = is_slice_view(view, image);
    const uint32_t layers = slices ? tmu_level_size(image->extent.depth, view->base_level) : image->layers;
    if (range->baseArrayLayer >= layers)
        return TMU_INVALID("view baseArrayLayer is %u, but the image's last is %u%s", range->baseArrayLayer, layers - 1,
                           slices ? VUID("image-02724") : VUID("image-06724"));
    const uint32_t remaining = layers - range->baseArrayLayer;
    const bool given = range->layerCount != VK_REMAINING_ARRAY_LAYERS;
    view->base_layer = range->baseArrayLayer;
    view->layers = given ? range->layerCount : remaining;

    if (view->layers == 0)
        return TMU_INVALID("view layerCount is 0; give 1 or more, or VK_REMAINING_ARRAY_LAYERS "
                           "(VUID-VkImageSubresourceRange-layerCount-01721)");
    if (view->layers > remaining)
        return TMU_INVALID("view layerCount is %u, but the image has %u from layer %u on%s", view->layers, remaining,
                           view->base_layer, slices ? VUID("subresourceRange-02725") : VUID("subresourceRange-06725"));
    return check_layers_fit_type(view, given);
}

static VkResult set_swizzle(tmu_view *view, const tmu_device *device, const VkComponentMapping *components)
{
    TMU_TRY(tmu_swizzle_init(view->swizzle, components, "view"));
    if (!device->features.imageViewFormatSwizzle && !tmu_swizzle_is_identity(view->swizzle))
        return TMU_LACKS("view components are not the identity, but the device lacks imageViewFormatSwizzle; swizzle "
                         "in the shader" VUID("imageViewFormatSwizzle-04465"));
    return VK_SUCCESS;
}

static VkResult set_min_lod(tmu_view *view, const tmu_device *device, const void *chain)
{
    const void *found = NULL;
    TMU_TRY(tmu_chain_find_unique(chain, VK_STRUCTURE_TYPE_IMAGE_VIEW_MIN_LOD_CREATE_INFO_EXT, "VkImageViewCreateInfo",
                                  &found));
    const VkImageViewMinLodCreateInfoEXT *info = found;
    view->min_lod = info ? info->minLod : 0.0f;

    const uint32_t last_level = view->base_level + view->levels - 1;
    if (view->min_lod != 0.0f && !device->features.minLod)
        return TMU_LACKS("view minLod is %g, but the device lacks the minLod feature; use the sampler's minLod "
                         "(VUID-VkImageViewMinLodCreateInfoEXT-minLod-06455)",
                         (double)view->min_lod);
    if (!(view->min_lod <= (float)last_level))
        return TMU_INVALID("view minLod is %g, but the view's last level is %u "
                           "(VUID-VkImageViewMinLodCreateInfoEXT-minLod-06456)",
                           (double)view->min_lod, last_level);
    return VK_SUCCESS;
}

static VkResult set_range(tmu_view *view, const tmu_image *image, const VkImageSubresourceRange *range)
{
    TMU_TRY(set_aspect(view, range->aspectMask));
    TMU_TRY(set_levels(view, image, range));
    return set_layers(view, image, range);
}

VkResult tmu_view_init(tmu_view *view, const tmu_image *image, const VkImageViewCreateInfo *info)
{
    VkImageViewCreateInfo given = info ? *info : tmu_view_info(image);
    TMU_TRY(check_header(&given));
    TMU_TRY(set_type(view, image, given.viewType));
    TMU_TRY(set_plane(view, image->format, &given.subresourceRange.aspectMask));
    TMU_TRY(set_format(view, image, given.format));
    TMU_TRY(set_range(view, image, &given.subresourceRange));
    TMU_TRY(set_swizzle(view, image->device, &given.components));
    TMU_TRY(tmu_view_set_decode_mode(view, image->device, given.pNext));
    return set_min_lod(view, image->device, given.pNext);
}
