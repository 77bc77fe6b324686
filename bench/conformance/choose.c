/* Chooses a random state and operation that the specification allows. */
#include "conformance/choose.h"

#include "common/program.h"
#include "conformance/probes.h"

static bool one_in(rng *random, uint32_t chances)
{
    return rng_below(random, chances) == 0;
}

/* The coordinates that the view takes, without the layer: 3 for a cube. */
static uint32_t trial_axes(const trial *test)
{
    return trial_is_cube(test) ? 3 : (uint32_t)test->texture.image.imageType + 1;
}

/* Any format, with more weight on blocks and depth than their number would give, and less on integers. */
static VkFormat choose_format(rng *random)
{
    uint32_t count = 0;
    while (tmu_format_at(count) != VK_FORMAT_UNDEFINED)
        count++;
    const uint32_t wish = rng_below(random, 8);
    if (wish == 0)
        return one_in(random, 2) ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_R8G8B8A8_SRGB;
    for (;;) {
        const VkFormat format = tmu_format_at(rng_below(random, count));
        const tmu_format_info info = format_info(format);
        if (!(info.support & TMU_FORMAT_YCBCR) && (wish != 1 || info.block_width > 1) &&
            (wish != 2 || info.aspects != VK_IMAGE_ASPECT_COLOR_BIT) &&
            (wish < 3 || wish > 5 || !format_is_integer(format)))
            return format;
    }
}

static VkImageViewType choose_view_type(rng *random, VkFormat format)
{
    const tmu_format_info info = format_info(format);
    for (;;) {
        const VkImageViewType type = one_in(random, 4) ? VK_IMAGE_VIEW_TYPE_2D : (VkImageViewType)rng_below(random, 7);
        const bool line = type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_1D_ARRAY;
        if (!(line && info.block_width > 1) &&
            !(type == VK_IMAGE_VIEW_TYPE_3D && info.aspects != VK_IMAGE_ASPECT_COLOR_BIT))
            return type;
    }
}

/* The drivers have paths of their own for powers of two. */
static uint32_t choose_size(rng *random, bool power_of_two)
{
    return power_of_two ? 1u << rng_below(random, 6) : 1 + rng_below(random, 40);
}

static void choose_image(trial *test, rng *random)
{
    const VkFormat format = choose_format(random);
    const VkImageViewType type = choose_view_type(random, format);
    test->texture = specimen_describe(format, type, (VkExtent3D){1, 1, 1}, 1, 1);
    VkImageCreateInfo *image = &test->texture.image;
    VkImageSubresourceRange *range = &test->texture.view.subresourceRange;

    const bool power_of_two = one_in(random, 2);
    image->extent.width = choose_size(random, power_of_two);
    if (image->imageType != VK_IMAGE_TYPE_1D)
        image->extent.height = trial_is_cube(test) ? image->extent.width : choose_size(random, power_of_two);
    if (image->imageType == VK_IMAGE_TYPE_3D)
        image->extent.depth = choose_size(random, power_of_two);

    const uint32_t most_levels = full_level_count(image->extent);
    image->mipLevels = one_in(random, 2) ? most_levels : 1 + rng_below(random, most_levels);
    range->baseMipLevel = one_in(random, 4) ? rng_below(random, image->mipLevels) : 0;
    range->levelCount = image->mipLevels - range->baseMipLevel;
    if (one_in(random, 4))
        range->levelCount = 1 + rng_below(random, range->levelCount);

    range->layerCount = (trial_is_cube(test) ? 6 : 1) * (trial_is_array(test) ? 1 + rng_below(random, 4) : 1);
    range->baseArrayLayer = image->imageType != VK_IMAGE_TYPE_3D && one_in(random, 4) ? 1 + rng_below(random, 6) : 0;
    image->arrayLayers = range->baseArrayLayer + range->layerCount;
}

static void choose_view(trial *test, rng *random)
{
    VkImageViewCreateInfo *view = &test->texture.view;
    if (format_info(view->format).aspects & VK_IMAGE_ASPECT_STENCIL_BIT && one_in(random, 3))
        view->subresourceRange.aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT;
    if (view->format == VK_FORMAT_R8G8B8A8_SRGB && one_in(random, 3)) {
        test->texture.image.format = VK_FORMAT_R8G8B8A8_UNORM;
        test->texture.image.flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    }
    VkComponentSwizzle *const components[] = {&view->components.r, &view->components.g, &view->components.b,
                                              &view->components.a};
    const bool swizzled = one_in(random, 3);
    for (size_t i = 0; swizzled && i < COUNT_OF(components); i++)
        *components[i] = (VkComponentSwizzle)rng_below(random, VK_COMPONENT_SWIZZLE_A + 1);
}

static operation_kind choose_kind(const trial *test, rng *random)
{
    const bool gathers = test->texture.image.imageType == VK_IMAGE_TYPE_2D;
    const uint32_t roll = rng_below(random, 20);
    if (roll < 4 && gathers)
        return OPERATION_GATHER;
    if (roll == 4 && gathers && !trial_is_cube(test) && !trial_is_integer(test))
        return OPERATION_GATHER_OFFSETS;
    if ((roll == 5 || roll == 6) && !trial_is_cube(test))
        return OPERATION_FETCH;
    return roll == 7 ? OPERATION_QUERY_LOD : OPERATION_SAMPLE;
}

static void choose_operation(trial *test, rng *random)
{
    operation *op = &test->op;
    op->kind = choose_kind(test, random);
    const bool samples = op->kind == OPERATION_SAMPLE;
    const bool samples_or_gathers = samples || op->kind == OPERATION_GATHER;
    op->lod_mode = samples ? (tmu_lod_mode)rng_below(random, 3) : TMU_LOD_EXPLICIT;
    if (op->kind == OPERATION_QUERY_LOD)
        op->lod_mode = TMU_LOD_QUAD;
    op->compare = samples_or_gathers && test->texture.view.subresourceRange.aspectMask == VK_IMAGE_ASPECT_DEPTH_BIT &&
                  !one_in(random, 4);
    op->project = samples && !trial_is_cube(test) && !trial_is_array(test) && one_in(random, 4);
    op->shifted = samples_or_gathers && !trial_is_cube(test) && one_in(random, 4);
    op->component = op->compare ? 0 : rng_below(random, 4);
    for (size_t axis = 0; op->shifted && axis < trial_axes(test); axis++)
        op->offset[axis] = (int32_t)rng_below(random, 16) - 8;
    /* A compare gives one number, which no swizzle is needed to move. */
    if (op->compare)
        test->texture.view.components = (VkComponentMapping){0};
}

/* Turns some fetches into those of a multisampled image, in the formats that a shader here can fill. */
static void choose_samples(trial *test, rng *random)
{
    if (test->op.kind != OPERATION_FETCH || !one_in(random, 8))
        return;
    const VkFormat format = one_in(random, 2) ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_R8G8B8A8_SRGB;
    const VkExtent3D extent = {test->texture.image.extent.width, test->texture.image.extent.height, 1};
    test->texture = specimen_describe(format, VK_IMAGE_VIEW_TYPE_2D, extent, 1, 1);
    test->texture.image.samples = VK_SAMPLE_COUNT_4_BIT;
}

static void choose_border(trial *test, rng *random)
{
    static const VkBorderColor colors[][2] = {
        {VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK, VK_BORDER_COLOR_INT_TRANSPARENT_BLACK},
        {VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, VK_BORDER_COLOR_INT_OPAQUE_BLACK},
        {VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE, VK_BORDER_COLOR_INT_OPAQUE_WHITE},
        {VK_BORDER_COLOR_FLOAT_CUSTOM_EXT, VK_BORDER_COLOR_INT_CUSTOM_EXT}};
    const bool integer = trial_is_integer(test);
    const tmu_format_info info = format_info(test->texture.view.format);
    test->texture.sampler.borderColor = colors[rng_below(random, COUNT_OF(colors))][integer];
    for (size_t c = 0; c < 4; c++) {
        if (integer)
            test->texture.custom_border.uint32[c] = rng_below(random, info.bits[c] >= 8 ? 128 : 2);
        else
            test->texture.custom_border.float32[c] = rng_between(random, 0.0f, 1.0f);
    }
}

static void choose_filters(trial *test, rng *random)
{
    VkSamplerCreateInfo *sampler = &test->texture.sampler;
    if (trial_is_integer(test))
        return;
    sampler->magFilter = one_in(random, 3) ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
    sampler->minFilter = one_in(random, 3) ? (VkFilter)!sampler->magFilter : sampler->magFilter;
    sampler->mipmapMode = (VkSamplerMipmapMode)rng_below(random, 2);
    /* lavapipe has min and max on few formats but those of one component. */
    const bool one_component = format_info(test->texture.view.format).bits[1] == 0;
    if (test->op.kind == OPERATION_SAMPLE && !test->op.compare && one_in(random, one_component ? 3 : 24))
        test->texture.reduction = one_in(random, 2) ? VK_SAMPLER_REDUCTION_MODE_MIN : VK_SAMPLER_REDUCTION_MODE_MAX;
}

static void choose_sampler(trial *test, rng *random)
{
    VkSamplerCreateInfo *sampler = &test->texture.sampler;
    choose_filters(test, random);
    choose_border(test, random);
    const bool mixed = one_in(random, 2);
    sampler->addressModeU = (VkSamplerAddressMode)rng_below(random, 5);
    sampler->addressModeV = mixed ? (VkSamplerAddressMode)rng_below(random, 5) : sampler->addressModeU;
    sampler->addressModeW = mixed ? (VkSamplerAddressMode)rng_below(random, 5) : sampler->addressModeU;
    sampler->compareEnable = test->op.compare;
    sampler->compareOp = (VkCompareOp)rng_below(random, 8);
    sampler->mipLodBias = one_in(random, 3) ? rng_between(random, -2.0f, 2.0f) : 0.0f;
    sampler->minLod = one_in(random, 4) ? rng_between(random, 0.0f, 2.0f) : 0.0f;
    sampler->maxLod = one_in(random, 4) ? sampler->minLod + rng_between(random, 0.0f, 3.0f) : VK_LOD_CLAMP_NONE;
    if (trial_is_cube(test) && one_in(random, 8))
        sampler->flags = VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT;
}

/* Gives some plain samples unnormalised coordinates, and takes away what those forbid. */
static void choose_unnormalised(trial *test, rng *random)
{
    VkSamplerCreateInfo *sampler = &test->texture.sampler;
    if (test->op.kind != OPERATION_SAMPLE || test->op.compare || test->texture.view.viewType > VK_IMAGE_VIEW_TYPE_2D ||
        !one_in(random, 8))
        return;
    test->op = (operation){.kind = OPERATION_SAMPLE, .lod_mode = TMU_LOD_EXPLICIT};
    test->texture.view.subresourceRange.levelCount = 1;
    sampler->unnormalizedCoordinates = VK_TRUE;
    sampler->minFilter = sampler->magFilter;
    sampler->mipmapMode = VK_SAMPLER_MIPMAP_MODE_NEAREST;
    sampler->mipLodBias = sampler->minLod = sampler->maxLod = 0.0f;
    sampler->addressModeU = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE + rng_below(random, 2);
    sampler->addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE + rng_below(random, 2);
}

/* The position of a BC7 block's first set bit is its mode, so random bits would seldom reach the last modes. */
static void spread_bc7_modes(trial *test, rng *random)
{
    const VkFormat format = test->texture.image.format;
    const size_t size = specimen_size(&test->texture);
    for (size_t i = 0; (format == VK_FORMAT_BC7_UNORM_BLOCK || format == VK_FORMAT_BC7_SRGB_BLOCK) && i < size; i += 16)
        test->texture.texels[i] = (uint8_t)((test->texture.texels[i] | 1u) << rng_below(random, 8));
}

/* The Y'CbCr trials keep to what the one driver that has a conversion offers: cosited 4:2:0 in 2D, under one filter. */
static void choose_video(trial *test, rng *random)
{
    static const VkFormat formats[] = {VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, VK_FORMAT_G8_B8_R8_3PLANE_420_UNORM,
                                       VK_FORMAT_G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16};
    VkExtent3D extent = {2 * choose_size(random, false), 1, 1};
    extent.height = 2 * choose_size(random, false);
    test->texture =
        specimen_describe(formats[rng_below(random, COUNT_OF(formats))], VK_IMAGE_VIEW_TYPE_2D, extent, 1, 1);
    test->op = (operation){.kind = OPERATION_SAMPLE, .lod_mode = test->op.lod_mode, .project = test->op.project};

    VkSamplerCreateInfo *sampler = &test->texture.sampler;
    VkSamplerYcbcrConversionCreateInfo *conversion = &test->texture.conversion;
    sampler->addressModeU = sampler->addressModeV = sampler->addressModeW = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    sampler->magFilter = sampler->minFilter = conversion->chromaFilter =
        one_in(random, 3) ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
    conversion->sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO;
    conversion->format = test->texture.image.format;
    conversion->ycbcrModel = (VkSamplerYcbcrModelConversion)rng_below(random, 5);
    conversion->ycbcrRange = (VkSamplerYcbcrRange)rng_below(random, 2);
    if (one_in(random, 3))
        conversion->components = (VkComponentMapping){.r = VK_COMPONENT_SWIZZLE_B, .b = VK_COMPONENT_SWIZZLE_R};
}

trial *trial_choose(uint32_t seed, uint32_t number)
{
    rng random = {(uint64_t)seed << 32 | number};
    random.state = (uint64_t)rng_next(&random) << 32 | number;
    trial *test = allocate(sizeof *test);
    test->number = number;
    choose_image(test, &random);
    choose_view(test, &random);
    choose_operation(test, &random);
    choose_samples(test, &random);
    choose_sampler(test, &random);
    choose_unnormalised(test, &random);
    if (number % 25 == 24)
        choose_video(test, &random);
    specimen_fill(&test->texture, &random, true);
    spread_bc7_modes(test, &random);
    trial_place_probes(test, &random);
    return test;
}
