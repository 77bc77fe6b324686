/* The names of a trial's features. */
#include "conformance/features.h"

#include <string.h>

#include "common/program.h"

static const char *const address_modes[] = {"address: repeat", "address: mirrored repeat", "address: clamp to edge",
                                            "address: clamp to border", "address: mirror clamp to edge"};

static void add_if(features *list, bool used, const char *name)
{
    for (size_t i = 0; used && i < list->count; i++)
        used = strcmp(list->names[i], name) != 0;
    if (used && list->count < MAX_TRIAL_FEATURES)
        list->names[list->count++] = name;
}

static const char *format_feature(const trial *test)
{
    static const char *const numerics[] = {"format: UNORM",        "format: SNORM",   "format: scaled",
                                           "format: scaled",       "format: integer", "format: integer",
                                           "format: packed float", "format: float",   "format: sRGB"};
    static const struct {
        VkFormat last;
        const char *name;
    } blocks[] = {
        {VK_FORMAT_BC3_SRGB_BLOCK, "format: BC1 to BC3"},     {VK_FORMAT_BC5_SNORM_BLOCK, "format: BC4 and BC5"},
        {VK_FORMAT_BC6H_SFLOAT_BLOCK, "format: BC6H"},        {VK_FORMAT_BC7_SRGB_BLOCK, "format: BC7"},
        {VK_FORMAT_ETC2_R8G8B8A8_SRGB_BLOCK, "format: ETC2"}, {VK_FORMAT_EAC_R11G11_SNORM_BLOCK, "format: EAC"},
        {VK_FORMAT_ASTC_12x12_SRGB_BLOCK, "format: ASTC"}};
    const VkImageViewCreateInfo *view = &test->texture.view;
    if (specimen_converts(&test->texture))
        return "format: Y'CbCr";
    if (view->subresourceRange.aspectMask != VK_IMAGE_ASPECT_COLOR_BIT)
        return trial_is_integer(test) ? "format: stencil" : "format: depth";
    for (size_t i = 0; format_info(view->format).block_width > 1 && i < COUNT_OF(blocks); i++)
        if (view->format <= blocks[i].last)
            return blocks[i].name;
    return numerics[trial_numeric(test)];
}

static void add_view(features *list, const trial *test)
{
    static const char *const types[] = {"view: 1D",       "view: 2D",       "view: 3D",        "view: cube",
                                        "view: 1D array", "view: 2D array", "view: cube array"};
    const VkImageViewCreateInfo *view = &test->texture.view;
    const VkComponentMapping swizzle = view->components;
    add_if(list, true, types[view->viewType]);
    add_if(list, test->texture.image.samples > 1, "view: multisampled");
    add_if(list, swizzle.r || swizzle.g || swizzle.b || swizzle.a, "view: swizzled");
    add_if(list, view->format != test->texture.image.format, "view: sRGB over UNORM");
    add_if(list, view->subresourceRange.baseMipLevel || view->subresourceRange.baseArrayLayer, "view: of a range");
}

static void add_addressing(features *list, const trial *test)
{
    const VkSamplerCreateInfo *sampler = &test->texture.sampler;
    const VkSamplerAddressMode modes[] = {sampler->addressModeU, sampler->addressModeV, sampler->addressModeW};
    const bool seamless = trial_is_cube(test) && !sampler->flags;
    for (size_t axis = 0; !seamless && axis < COUNT_OF(modes) && axis <= test->texture.image.imageType; axis++) {
        add_if(list, true, address_modes[modes[axis]]);
        add_if(list,
               modes[axis] == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER &&
                   sampler->borderColor > VK_BORDER_COLOR_INT_OPAQUE_WHITE,
               "address: custom border");
    }
    add_if(list, sampler->flags, "address: non-seamless cube");
    add_if(list, sampler->unnormalizedCoordinates, "address: unnormalised");
    add_if(list, test->op.shifted, "address: offset");
    add_if(list, test->op.project, "address: projected");
}

static void add_filtering(features *list, const trial *test)
{
    static const char *const filters[] = {"filter: nearest", "filter: mixed", "filter: linear"};
    static const char *const mipmap_modes[] = {"filter: nearest level", "filter: linear levels"};
    static const char *const lod_modes[] = {"LOD: explicit", "LOD: gradients", "LOD: quads"};
    const VkSamplerCreateInfo *sampler = &test->texture.sampler;
    add_if(list, true, filters[sampler->magFilter + sampler->minFilter]);
    add_if(list, test->texture.view.subresourceRange.levelCount > 1, mipmap_modes[sampler->mipmapMode]);
    add_if(list, test->texture.reduction, "filter: min and max");
    add_if(list, true, lod_modes[test->op.lod_mode]);
    add_if(list, sampler->mipLodBias != 0.0f, "LOD: biased");
    add_if(list, sampler->minLod > 0.0f || sampler->maxLod < VK_LOD_CLAMP_NONE, "LOD: clamped");
}

features trial_features(const trial *test)
{
    static const char *const kinds[] = {"operation: sample", "operation: gather", "operation: gather, four offsets",
                                        "operation: fetch", "operation: LOD query"};
    features list = {0};
    add_if(&list, true, kinds[test->op.kind]);
    add_if(&list, test->op.compare, "operation: depth compare");
    add_if(&list, true, format_feature(test));
    add_view(&list, test);
    if (test->op.kind < OPERATION_FETCH)
        add_addressing(&list, test);
    if (test->op.kind == OPERATION_SAMPLE)
        add_filtering(&list, test);
    return list;
}

void trial_print(const trial *test)
{
    const VkImageCreateInfo *image = &test->texture.image;
    const VkImageSubresourceRange *range = &test->texture.view.subresourceRange;
    const VkComponentMapping *swizzle = &test->texture.view.components;
    const VkSamplerCreateInfo *sampler = &test->texture.sampler;
    const features list = trial_features(test);
    printf("trial %u: %s, %u x %u x %u, levels %u + %u, layers %u + %u\n ", test->number,
           tmu_format_name(test->texture.view.format), image->extent.width, image->extent.height, image->extent.depth,
           range->baseMipLevel, range->levelCount, range->baseArrayLayer, range->layerCount);
    for (size_t i = 0; i < list.count; i++)
        printf(" %s;", list.names[i]);
    printf("\n  as Vulkan's enums: swizzle %d %d %d %d, mag %d, min %d, mipmap %d, address %d %d %d, border %d, "
           "compare %d, reduction %d\n",
           swizzle->r, swizzle->g, swizzle->b, swizzle->a, sampler->magFilter, sampler->minFilter, sampler->mipmapMode,
           sampler->addressModeU, sampler->addressModeV, sampler->addressModeW, sampler->borderColor,
           sampler->compareOp, test->texture.reduction);
    printf("  bias %g, LOD %g to %g, offset %d %d %d, component %u\n", sampler->mipLodBias, sampler->minLod,
           sampler->maxLod, test->op.offset[0], test->op.offset[1], test->op.offset[2], test->op.component);
    const VkSamplerYcbcrConversionCreateInfo *conversion = &test->texture.conversion;
    if (specimen_converts(&test->texture))
        printf("  model %d, range %d, chroma at %d %d, red from %d\n", conversion->ycbcrModel, conversion->ycbcrRange,
               conversion->xChromaOffset, conversion->yChromaOffset, conversion->components.r);
}
