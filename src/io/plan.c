/* From a file's header and the caller's options to the image that will be made, with nothing allocated yet. */
#include "contents.h"

enum { MAX_SIDE = 32768, MAX_SIDE_3D = 2048, MAX_LAYERS = 2048 };

/* clang-format off */
#define TWINS(name, suffix) {VK_FORMAT_##name##_UNORM##suffix, VK_FORMAT_##name##_SRGB##suffix}
static const struct {
    VkFormat linear, srgb;
} twins[] = {
    TWINS(R8,), TWINS(R8G8,), TWINS(R8G8B8,), TWINS(B8G8R8,), TWINS(R8G8B8A8,), TWINS(B8G8R8A8,),
    TWINS(A8B8G8R8, _PACK32), TWINS(BC1_RGB, _BLOCK), TWINS(BC1_RGBA, _BLOCK), TWINS(BC2, _BLOCK), TWINS(BC3, _BLOCK),
    TWINS(BC7, _BLOCK), TWINS(ETC2_R8G8B8, _BLOCK), TWINS(ETC2_R8G8B8A1, _BLOCK), TWINS(ETC2_R8G8B8A8, _BLOCK),
    TWINS(ASTC_4x4, _BLOCK), TWINS(ASTC_5x4, _BLOCK), TWINS(ASTC_5x5, _BLOCK), TWINS(ASTC_6x5, _BLOCK),
    TWINS(ASTC_6x6, _BLOCK), TWINS(ASTC_8x5, _BLOCK), TWINS(ASTC_8x6, _BLOCK), TWINS(ASTC_8x8, _BLOCK),
    TWINS(ASTC_10x5, _BLOCK), TWINS(ASTC_10x6, _BLOCK), TWINS(ASTC_10x8, _BLOCK), TWINS(ASTC_10x10, _BLOCK),
    TWINS(ASTC_12x10, _BLOCK), TWINS(ASTC_12x12, _BLOCK),
};
/* clang-format on */

/* sRGB is decoded before the swizzle, so under such a swizzle it would be decoded on the wrong components. */
static bool trades_color_and_alpha(VkComponentMapping swizzle)
{
    return swizzle.r == VK_COMPONENT_SWIZZLE_A || swizzle.g == VK_COMPONENT_SWIZZLE_A ||
           swizzle.b == VK_COMPONENT_SWIZZLE_A || swizzle.a == VK_COMPONENT_SWIZZLE_R ||
           swizzle.a == VK_COMPONENT_SWIZZLE_G || swizzle.a == VK_COMPONENT_SWIZZLE_B;
}

VkFormat tmu_io_srgb_twin(VkFormat format)
{
    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        if (format == twins[i].linear)
            return twins[i].srgb;
    }
    return format;
}

static VkFormat choose_twin(const tmu_io_contents *contents, tmu_io_color color)
{
    const bool srgb = color == TMU_IO_COLOR_SRGB || (color == TMU_IO_COLOR_AUTO && tmu_io_is_srgb(&contents->curve));
    if (srgb && !trades_color_and_alpha(contents->file.view.components))
        return tmu_io_srgb_twin(contents->format);
    for (size_t i = 0; i < COUNT_OF(twins); i++) {
        if (color == TMU_IO_COLOR_LINEAR && contents->format == twins[i].srgb)
            return twins[i].linear;
    }
    return contents->format;
}

/* Whether the texels are colours that a curve can be applied to, and that sampling applies none to. */
static bool takes_curve(const tmu_io_contents *contents)
{
    const tmu_format_info *format = &contents->format_info;
    return format->aspects == VK_IMAGE_ASPECT_COLOR_BIT && (format->support & TMU_FORMAT_FILTER) &&
           format->numeric != TMU_NUMERIC_SRGB && format->bits[0] && !contents->convert && !contents->video.bits &&
           !contents->file.conversion;
}

/* A curve that no format has is decoded into floats: 16 linear bits would lose the dark shades. */
static VkResult choose_format(tmu_io_contents *contents, const tmu_io_options *options)
{
    tmu_io_file *file = &contents->file;
    const tmu_io_video *video = &contents->video;
    if (video->bits) {
        const bool flat =
            file->view.viewType == VK_IMAGE_VIEW_TYPE_2D || file->view.viewType == VK_IMAGE_VIEW_TYPE_2D_ARRAY;
        contents->format = tmu_io_video_format(video, contents->extent, flat && file->stored_levels == 1);
    }
    file->view.pNext = file->conversion = tmu_io_video_conversion(contents->format, contents->ycbcr);
    /* Vulkan allows no swizzle beside a conversion. */
    if (file->conversion)
        file->view.components = (VkComponentMapping){0};
    file->view.format = file->conversion ? contents->format : choose_twin(contents, options->color);
    TMU_TRY(tmu_format_get_info(file->view.format, &contents->format_info));
    if (options->color == TMU_IO_COLOR_SRGB && contents->curve.to_light)
        contents->curve = tmu_io_khronos_curve(TMU_IO_TRANSFER_SRGB);
    contents->linearize = contents->curve.to_light && options->color != TMU_IO_COLOR_LINEAR && !options->keep_codes &&
                          takes_curve(contents);
    const bool srgb = contents->format_info.numeric == TMU_NUMERIC_SRGB;
    file->transfer = srgb ? tmu_io_khronos_curve(TMU_IO_TRANSFER_SRGB).name : contents->curve.name;
    file->transfer_decoded = srgb || contents->linearize;
    if (contents->linearize) {
        const uint32_t *bits = contents->format_info.bits;
        file->view.format = bits[2]   ? VK_FORMAT_R32G32B32A32_SFLOAT
                            : bits[1] ? VK_FORMAT_R32G32_SFLOAT
                                      : VK_FORMAT_R32_SFLOAT;
    }
    return VK_SUCCESS;
}

static VkImageType image_type(VkImageViewType view_type)
{
    if (view_type == VK_IMAGE_VIEW_TYPE_1D || view_type == VK_IMAGE_VIEW_TYPE_1D_ARRAY)
        return VK_IMAGE_TYPE_1D;
    return view_type == VK_IMAGE_VIEW_TYPE_3D ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D;
}

static bool is_cube(VkImageViewType view_type)
{
    return view_type == VK_IMAGE_VIEW_TYPE_CUBE || view_type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
}

uint32_t tmu_io_most_levels(VkExtent3D extent)
{
    uint32_t levels = 0;
    for (uint32_t sides = extent.width | extent.height | extent.depth; sides; sides >>= 1)
        levels++;
    return levels;
}

static VkResult check_shape(const tmu_io_contents *contents)
{
    const VkExtent3D extent = contents->extent;
    const VkImageViewType type = contents->file.view.viewType;
    const uint32_t limit = type == VK_IMAGE_VIEW_TYPE_3D ? MAX_SIDE_3D : MAX_SIDE;
    if (extent.width == 0 || extent.height == 0)
        return TMU_INVALID("the image is %u x %u: its width and height must not be 0", extent.width, extent.height);
    if (extent.width > limit || extent.height > limit || extent.depth > limit)
        return TMU_INVALID("the image is too large: %u x %u x %u, and the limit is %u texels a side", extent.width,
                           extent.height, extent.depth, limit);
    if (contents->layers > MAX_LAYERS)
        return TMU_INVALID("the image is too large: %" PRIu64 " layers, and the limit is %d", contents->layers,
                           MAX_LAYERS);
    if (type == VK_IMAGE_VIEW_TYPE_3D && contents->layers > 1)
        return TMU_UNSUPPORTED("an array of 3D images is not supported: Vulkan has none");
    if (is_cube(type) && extent.width != extent.height)
        return TMU_INVALID("the cube's faces are %u x %u, but must be square", extent.width, extent.height);
    if (contents->file.stored_levels > tmu_io_most_levels(extent))
        return TMU_INVALID("the file claims %u levels, but a %u x %u x %u image has at most %u",
                           contents->file.stored_levels, extent.width, extent.height, extent.depth,
                           tmu_io_most_levels(extent));
    return VK_SUCCESS;
}

static uint32_t choose_levels(const tmu_io_contents *contents, const tmu_format_info *format, tmu_io_mips mips)
{
    const bool wanted = mips == TMU_IO_MIPS_BUILD || (mips == TMU_IO_MIPS_AUTO && contents->asks_for_mips);
    if (wanted && contents->file.stored_levels == 1 && (format->support & TMU_FORMAT_MIPS))
        return tmu_io_most_levels(contents->extent);
    return contents->file.stored_levels;
}

static uint32_t decoded_texel_bytes(const tmu_format_info *format)
{
    /* A decoded texel of three components has room for a fourth. */
    const uint32_t components = format->bits[2] ? 4 : format->bits[1] ? 2 : 1;
    return components * ((format->bits[0] + 7) / 8);
}

static size_t blocks_across(uint32_t texels, uint32_t block_side)
{
    return (texels + block_side - 1) / block_side;
}

static VkResult check_size(const tmu_io_contents *contents, tmu_format_info format, const tmu_io_options *options)
{
    if (format.block_height > 1 && !options->blocks_only)
        format = (tmu_format_info){.block_bytes = decoded_texel_bytes(&format), .block_width = 1, .block_height = 1};
    /* The shape is within its limits, so this stays under 2^47. */
    uint64_t bytes = 0;
    for (uint32_t level = 0; level < contents->info.mipLevels; level++) {
        const VkExtent3D extent = tmu_io_level_extent(contents, level);
        bytes += contents->layers * blocks_across(extent.width, format.block_width) *
                 blocks_across(extent.height, format.block_height) * extent.depth * format.block_bytes;
    }
    const uint64_t max_bytes = options->max_bytes;
    if (bytes > max_bytes)
        return TMU_INVALID("the image is too large: it decodes to %" PRIu64 " bytes, and the limit is %" PRIu64, bytes,
                           max_bytes);
    /* Padding makes the stored size up to 8 times the decoded one, in an image that is one texel wide. */
    if (bytes > SIZE_MAX / 8)
        return TMU_NO_MEMORY(bytes, "the image");
    return VK_SUCCESS;
}

VkResult tmu_io_plan(tmu_io_contents *contents, const tmu_io_options *options)
{
    VkImageViewCreateInfo *view = &contents->file.view;
    tmu_format_info format;
    TMU_TRY(choose_format(contents, options));
    TMU_TRY(tmu_format_get_info(view->format, &format));
    TMU_TRY(check_shape(contents));
    if (contents->file.claimed_levels < contents->file.stored_levels)
        contents->file.claimed_levels = contents->file.stored_levels;
    if (!contents->convert)
        contents->stored_bytes = contents->format_info.block_bytes;
    contents->info = (VkImageCreateInfo){
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .flags = options->flags | (is_cube(view->viewType) ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0u),
        .imageType = image_type(view->viewType),
        .format = view->format,
        .extent = contents->extent,
        .mipLevels = choose_levels(contents, &format, options->mips),
        .arrayLayers = (uint32_t)contents->layers,
        .samples = VK_SAMPLE_COUNT_1_BIT,
    };
    const VkImageAspectFlags aspects = contents->format_info.aspects;
    view->sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO;
    view->subresourceRange = (VkImageSubresourceRange){
        .aspectMask = aspects & VK_IMAGE_ASPECT_DEPTH_BIT ? VK_IMAGE_ASPECT_DEPTH_BIT : aspects,
        .levelCount = contents->info.mipLevels,
        .layerCount = contents->info.arrayLayers,
    };
    return check_size(contents, format, options);
}

VkExtent3D tmu_io_level_extent(const tmu_io_contents *contents, uint32_t level)
{
    const VkExtent3D full = contents->extent;
    return (VkExtent3D){at_least_one(full.width >> level), at_least_one(full.height >> level),
                        at_least_one(full.depth >> level)};
}

size_t tmu_io_row_bytes(const tmu_io_contents *contents, uint32_t level)
{
    const uint32_t width = tmu_io_level_extent(contents, level).width;
    const size_t tight = blocks_across(width, contents->format_info.block_width) * contents->stored_bytes;
    return contents->padded_rows ? (tight + 3) / 4 * 4 : tight;
}

size_t tmu_io_layer_bytes(const tmu_io_contents *contents, uint32_t level)
{
    const VkExtent3D extent = tmu_io_level_extent(contents, level);
    if (contents->video.bits)
        return tmu_io_video_slice_bytes(&contents->video, extent) * extent.depth;
    return tmu_io_row_bytes(contents, level) * blocks_across(extent.height, contents->format_info.block_height) *
           extent.depth;
}
