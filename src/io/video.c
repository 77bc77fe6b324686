/* The layouts of video in files, their conversions, and the way into an image. */
#include "video.h"

#define F(name) VK_FORMAT_##name

/* clang-format off */
#define PAIRS(c, bits, pack) \
    {F(G##c##B##c##G##c##R##c##_422_UNORM##pack), bits, 1, 1, 0, {3, 0, 1}}, \
    {F(B##c##G##c##R##c##G##c##_422_UNORM##pack), bits, 1, 1, 0, {2, 1, 0}}

static const tmu_io_video layouts[] = {
    PAIRS(8, 8,), PAIRS(10X6, 10, _4PACK16), PAIRS(12X4, 12, _4PACK16), PAIRS(16, 16,),
    {F(R12X4G12X4B12X4A12X4_UNORM_4PACK16), 12, 1, 0, 0, {0, 1, 2, 3}},
    {F(G8_B8R8_2PLANE_420_UNORM), 8, 2, 1, 1, {1, 0, 0}},
    {F(G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16), 10, 2, 1, 1, {1, 0, 0}},
    {F(G16_B16R16_2PLANE_420_UNORM), 16, 2, 1, 1, {1, 0, 0}},
    {F(G8_B8R8_2PLANE_422_UNORM), 8, 2, 1, 0, {1, 0, 0}},
    {F(G8_B8_R8_3PLANE_420_UNORM), 8, 3, 1, 1, {1, 0, 0}},
    {F(G8_B8_R8_3PLANE_444_UNORM), 8, 3, 0, 0, {1, 0, 0}},
};

/* A view points at its conversion and may be copied freely, so each one that a file can have is a constant. */
#define CONVERSION(name, model, range, offset) \
    {.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO, .format = F(name), \
     .ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_##model, .ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_##range, \
     .xChromaOffset = VK_CHROMA_LOCATION_##offset, .yChromaOffset = VK_CHROMA_LOCATION_MIDPOINT, \
     .chromaFilter = VK_FILTER_LINEAR}
#define OFFSETS(name, model, range) CONVERSION(name, model, range, COSITED_EVEN), CONVERSION(name, model, range, MIDPOINT)
#define RANGES(name, model) OFFSETS(name, model, FULL), OFFSETS(name, model, NARROW)
#define ANY(name) \
    OFFSETS(name, RGB_IDENTITY, FULL), RANGES(name, YCBCR_709), RANGES(name, YCBCR_601), RANGES(name, YCBCR_2020)
#define ANY_PAIRS(c, pack) ANY(G##c##B##c##G##c##R##c##_422_UNORM##pack), ANY(B##c##G##c##R##c##G##c##_422_UNORM##pack)
#define DIRECT3D(name) CONVERSION(name, YCBCR_601, NARROW, COSITED_EVEN)

static const VkSamplerYcbcrConversionCreateInfo conversions[] = {
    ANY_PAIRS(8,), ANY_PAIRS(10X6, _4PACK16), ANY_PAIRS(12X4, _4PACK16), ANY_PAIRS(16,),
    ANY(R8G8B8A8_UNORM), ANY(R16G16B16A16_UNORM),
    CONVERSION(R12X4G12X4B12X4A12X4_UNORM_4PACK16, RGB_IDENTITY, FULL, COSITED_EVEN),
    DIRECT3D(A2R10G10B10_UNORM_PACK32), DIRECT3D(G8_B8R8_2PLANE_420_UNORM),
    DIRECT3D(G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16), DIRECT3D(G16_B16R16_2PLANE_420_UNORM),
    DIRECT3D(G8_B8R8_2PLANE_422_UNORM), DIRECT3D(G8_B8_R8_3PLANE_420_UNORM), DIRECT3D(G8_B8_R8_3PLANE_444_UNORM),
};
/* clang-format on */

enum { CR, LUMA, CB, ALPHA, RUN = 256 };

tmu_io_video tmu_io_video_of(VkFormat format)
{
    for (size_t i = 0; i < COUNT_OF(layouts); i++) {
        if (layouts[i].format == format)
            return layouts[i];
    }
    return (tmu_io_video){0};
}

VkFormat tmu_io_video_format(const tmu_io_video *video, VkExtent3D extent, bool frame)
{
    if (video->format && frame && !(extent.width & video->shift_x) && !(extent.height & video->shift_y))
        return video->format;
    return video->bits == 8 ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_R16G16B16A16_UNORM;
}

const VkSamplerYcbcrConversionCreateInfo *tmu_io_video_conversion(VkFormat format, tmu_io_ycbcr meaning)
{
    if (meaning.model == VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY && !tmu_io_video_of(format).bits)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(conversions); i++) {
        const VkSamplerYcbcrConversionCreateInfo *row = &conversions[i];
        if (row->format == format && row->ycbcrModel == meaning.model && row->ycbcrRange == meaning.range &&
            row->xChromaOffset == meaning.x_offset)
            return row;
    }
    return NULL;
}

static size_t word_bytes(const tmu_io_video *video)
{
    return video->bits > 8 ? 2 : 1;
}

/* An odd side ends in a chroma sample of its own. */
static VkExtent3D chroma_extent(const tmu_io_video *video, VkExtent3D extent)
{
    return (VkExtent3D){(extent.width + video->shift_x) >> video->shift_x,
                        (extent.height + video->shift_y) >> video->shift_y, 1};
}

size_t tmu_io_video_slice_bytes(const tmu_io_video *video, VkExtent3D extent)
{
    const VkExtent3D chroma = chroma_extent(video, extent);
    const size_t samples = (size_t)chroma.width * chroma.height;
    return (video->planes == 1 ? 4 * samples : (size_t)extent.width * extent.height + 2 * samples) * word_bytes(video);
}

/* Where a texel's component lies in its slice, in words. */
static size_t place_of(const tmu_io_video *video, VkExtent3D extent, uint32_t x, uint32_t y, uint32_t component)
{
    const VkExtent3D chroma = chroma_extent(video, extent);
    const size_t sample = (size_t)(y >> video->shift_y) * chroma.width + (x >> video->shift_x);
    const size_t place = video->places[component];
    if (video->planes == 1)
        return 4 * sample + place + (component == LUMA ? 2 * (x & video->shift_x) : 0);
    if (component == LUMA)
        return (size_t)y * extent.width + x;
    const size_t after_luma = video->planes == 2 ? 2 * sample + place : place * chroma.width * chroma.height + sample;
    return (size_t)extent.width * extent.height + after_luma;
}

/* The 16-bit code that means what a word's top bits do. Narrow range scales by a power of two, and full range by the
 * highest code, with chroma about its middle. */
static uint16_t widen(uint32_t word, uint32_t bits, tmu_io_ycbcr meaning, uint32_t component)
{
    const uint32_t code = word >> (16 - bits), last = (1u << bits) - 1;
    if (meaning.range == VK_SAMPLER_YCBCR_RANGE_ITU_NARROW && component != ALPHA)
        return (uint16_t)(code << (16 - bits));
    const bool chroma = meaning.model != VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY && component % 2 == 0;
    const uint32_t scaled = (code * UINT16_MAX + last / 2) / last;
    const uint32_t excess = chroma ? ((last / 2 + 1) * UINT16_MAX + last / 2) / last - 32768 : 0;
    return (uint16_t)(scaled > excess ? scaled - excess : 0);
}

static VkResult spread_run(const tmu_io_video *video, tmu_io_ycbcr meaning, const uint8_t *slice, VkExtent3D extent,
                           const VkBufferImageCopy *run, tmu_image *image)
{
    const uint32_t stored = video->planes == 1 && !video->shift_x ? 4 : 3;
    const size_t bytes = word_bytes(video);
    uint8_t texels[sizeof(uint16_t) * 4 * RUN];
    memset(texels, UINT8_MAX, sizeof texels);
    for (uint32_t i = 0; i < run->imageExtent.width; i++) {
        for (uint32_t component = 0; component < stored; component++) {
            const uint32_t x = (uint32_t)run->imageOffset.x + i;
            const uint8_t *from = slice + place_of(video, extent, x, (uint32_t)run->imageOffset.y, component) * bytes;
            uint8_t *to = texels + (4 * i + component) * bytes;
            if (bytes == 1) {
                *to = *from;
            } else {
                const uint16_t code = widen(little_endian(from, 2), video->bits, meaning, component);
                memcpy(to, &code, sizeof code);
            }
        }
    }
    return tmu_image_write(image, run, texels, sizeof texels);
}

static VkResult write_planes(const tmu_io_video *video, const uint8_t *from, VkBufferImageCopy region, tmu_image *image)
{
    const VkExtent3D extent = region.imageExtent;
    const size_t size = tmu_io_video_slice_bytes(video, extent);
    for (uint32_t plane = 0; plane < video->planes; plane++) {
        const uint32_t first_component[] = {LUMA, CB, CR};
        if (video->planes > 1) {
            region.imageSubresource.aspectMask = (VkImageAspectFlags)VK_IMAGE_ASPECT_PLANE_0_BIT << plane;
            region.imageExtent = plane ? chroma_extent(video, extent) : extent;
            region.bufferOffset = place_of(video, extent, 0, 0, first_component[plane % 3]) * word_bytes(video);
        }
        TMU_TRY(tmu_image_write(image, &region, from, size));
    }
    return VK_SUCCESS;
}

VkResult tmu_io_video_write(const tmu_io_video *video, tmu_io_ycbcr meaning, const uint8_t *from,
                            VkBufferImageCopy region, tmu_image *image)
{
    VkImageCreateInfo info;
    TMU_TRY(tmu_image_get_info(image, &info));
    if (info.format == video->format)
        return write_planes(video, from, region, image);
    const VkExtent3D extent = region.imageExtent;
    for (uint32_t row = 0; row < extent.height * extent.depth; row++) {
        const uint8_t *slice = from + row / extent.height * tmu_io_video_slice_bytes(video, extent);
        for (uint32_t x = 0; x < extent.width; x += RUN) {
            region.imageOffset =
                (VkOffset3D){(int32_t)x, (int32_t)(row % extent.height), (int32_t)(row / extent.height)};
            region.imageExtent = (VkExtent3D){extent.width - x < RUN ? extent.width - x : RUN, 1, 1};
            TMU_TRY(spread_run(video, meaning, slice, extent, &region, image));
        }
    }
    return VK_SUCCESS;
}
