/* Reads DDS files. Their writers disagree on the flags, so as little as possible is made to depend on those. */
#include "dds_formats.h"

typedef struct dds_header {
    uint32_t magic, size, flags, height, width, pitch, depth, levels, reserved[11];
    tmu_dds_pixel_format pixel;
    uint32_t caps, caps2, unused[3];
} dds_header;

typedef struct dx10_header {
    uint32_t format, dimension, flags, array_size, alpha_mode;
} dx10_header;

_Static_assert(sizeof(dds_header) == 128 && sizeof(dx10_header) == 20, "the structs have the file's layout");

enum { HEADER_SIZE = 124, OLD_HEADER_SIZE = 24 };
enum { FLAG_LEVELS = 0x20000, FLAG_DEPTH = 0x800000, CAPS_LEVELS = 0x400000 };
enum { PIXEL_FOUR_CC = 0x4, PIXEL_PREMULTIPLIED = 0x8000 };
enum { CAPS2_CUBE = 0x200, CAPS2_FIRST_FACE = 0x400, CAPS2_VOLUME = 0x200000 };
enum { DX10_UNSTATED, DX10_1D = 2, DX10_2D, DX10_3D, DX10_FLAG_CUBE = 0x4 };
enum { ALPHA_PREMULTIPLIED = 2, ALPHA_OPAQUE = 3, ALPHA_MODE_MASK = 7 };

static uint32_t count_faces(uint32_t caps2)
{
    uint32_t faces = 0;
    for (uint32_t face = 0; face < CUBE_FACES; face++)
        faces += (caps2 & (uint32_t)CAPS2_FIRST_FACE << face) != 0;
    return faces ? faces : CUBE_FACES;
}

static VkResult read_old_header(const dds_header *header, tmu_io_contents *contents)
{
    VkImageViewType *type = &contents->file.view.viewType;
    const bool volume = (header->caps2 & CAPS2_VOLUME) || ((header->flags & FLAG_DEPTH) && header->depth > 1);
    *type = volume ? VK_IMAGE_VIEW_TYPE_3D : VK_IMAGE_VIEW_TYPE_2D;
    if (header->caps2 & CAPS2_CUBE) {
        if (header->caps2 & CAPS2_VOLUME)
            return TMU_INVALID("the header says both cube and volume");
        /* Direct3D 9 lets a cube lack faces. Those that it has become an array, as in KTX2. */
        contents->layers = count_faces(header->caps2);
        *type = contents->layers == CUBE_FACES ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    }
    const tmu_dds_pixel_format pixel = header->pixel;
    if (pixel.four_cc && ((pixel.flags & PIXEL_FOUR_CC) || pixel.bits == 0))
        return tmu_dds_read_four_cc(pixel.four_cc, contents);
    contents->file.premultiplied = (pixel.flags & PIXEL_PREMULTIPLIED) != 0;
    return tmu_dds_read_masks(pixel, contents);
}

static VkResult read_dx10_header(const dds_header *header, dx10_header dx10, tmu_io_contents *contents)
{
    VkImageViewType *type = &contents->file.view.viewType;
    const bool array = dx10.array_size > 1;
    contents->layers = at_least_one(dx10.array_size);
    if (dx10.dimension == DX10_3D) {
        *type = VK_IMAGE_VIEW_TYPE_3D;
    } else if (dx10.dimension == DX10_1D) {
        if (header->height > 1)
            return TMU_INVALID("the height is %u in a 1D texture", header->height);
        contents->extent.height = 1;
        *type = array ? VK_IMAGE_VIEW_TYPE_1D_ARRAY : VK_IMAGE_VIEW_TYPE_1D;
    } else if (dx10.dimension != DX10_2D && dx10.dimension != DX10_UNSTATED) {
        return TMU_INVALID("resourceDimension is %u, but a texture has 2, 3 or 4", dx10.dimension);
    } else if ((dx10.flags & DX10_FLAG_CUBE) || (header->caps2 & CAPS2_CUBE)) {
        contents->layers *= CUBE_FACES;
        *type = array ? VK_IMAGE_VIEW_TYPE_CUBE_ARRAY : VK_IMAGE_VIEW_TYPE_CUBE;
    } else {
        *type = array ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D;
    }
    contents->file.premultiplied = (dx10.alpha_mode & ALPHA_MODE_MASK) == ALPHA_PREMULTIPLIED;
    if ((dx10.alpha_mode & ALPHA_MODE_MASK) == ALPHA_OPAQUE)
        contents->file.view.components.a = VK_COMPONENT_SWIZZLE_ONE;
    return tmu_dds_read_dxgi_format(dx10.format, contents);
}

/* The bytes of one layer with all its levels. */
static size_t chain_bytes(const tmu_io_contents *contents)
{
    size_t bytes = 0;
    for (uint32_t level = 0; level < contents->file.stored_levels; level++)
        bytes += tmu_io_layer_bytes(contents, level);
    return bytes;
}

/* Some writers pad rows to 4 bytes. Others only say so, so the file must also be long enough. */
static void detect_padded_rows(const dds_header *header, size_t available, tmu_io_contents *contents)
{
    const size_t tight = tmu_io_row_bytes(contents, 0);
    contents->padded_rows = true;
    const size_t padded = tmu_io_row_bytes(contents, 0);
    contents->padded_rows =
        padded != tight && padded == header->pitch && chain_bytes(contents) * contents->layers <= available;
}

/* Some writers count a lone cube's faces as six array elements. Then the data is exactly one cube. */
static void detect_lone_cube(size_t available, tmu_io_contents *contents)
{
    if (contents->file.view.viewType != VK_IMAGE_VIEW_TYPE_CUBE_ARRAY ||
        contents->layers != (uint64_t)CUBE_FACES * CUBE_FACES || available != chain_bytes(contents) * CUBE_FACES)
        return;
    contents->file.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE;
    contents->layers = contents->info.arrayLayers = contents->file.view.subresourceRange.layerCount = CUBE_FACES;
}

/* Each layer comes with all its levels. Whatever follows the last is ignored. */
static VkResult find_levels(span file, size_t start, const dds_header *header, tmu_io_contents *contents)
{
    detect_lone_cube(file.size - start, contents);
    detect_padded_rows(header, file.size - start, contents);
    const size_t chain = chain_bytes(contents);
    TMU_TRY(require_bytes(file, start, chain * contents->layers, "the texel data"));
    for (uint32_t level = 0; level < contents->file.stored_levels; level++) {
        contents->levels[level] = (tmu_io_level){file.data + start, chain};
        start += tmu_io_layer_bytes(contents, level);
    }
    return VK_SUCCESS;
}

VkResult tmu_io_read_dds(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    dds_header header;
    size_t start = sizeof header;
    TMU_TRY(require_bytes(file, 0, sizeof header, "the header"));
    memcpy(&header, file.data, sizeof header);
    if (header.size != HEADER_SIZE && header.size != OLD_HEADER_SIZE)
        return TMU_INVALID("the header's size is %u, but must be %d", header.size, HEADER_SIZE);
    contents->extent = (VkExtent3D){header.width, header.height, 1};
    contents->layers = 1;
    if (header.pixel.four_cc == FOUR_CC('D', 'X', '1', '0')) {
        dx10_header dx10;
        TMU_TRY(require_bytes(file, start, sizeof dx10, "the DX10 header"));
        memcpy(&dx10, file.data + start, sizeof dx10);
        start += sizeof dx10;
        TMU_TRY(read_dx10_header(&header, dx10, contents));
    } else {
        TMU_TRY(read_old_header(&header, contents));
    }
    if (contents->file.view.viewType == VK_IMAGE_VIEW_TYPE_3D)
        contents->extent.depth = at_least_one(header.depth);

    /* A count of levels that no flag vouches for may be true or left over. The length of the file tells which. */
    contents->file.stored_levels = at_least_one(header.levels);
    const bool vouched = (header.flags & FLAG_LEVELS) || (header.caps & CAPS_LEVELS);
    if (!vouched && contents->file.stored_levels > 1) {
        tmu_io_contents trial = *contents;
        if (tmu_io_plan(&trial, &(tmu_io_options){.max_bytes = UINT64_MAX}) != VK_SUCCESS ||
            !span_holds(file, start, chain_bytes(&trial) * trial.layers))
            contents->file.stored_levels = 1;
    }
    TMU_TRY(tmu_io_plan(contents, options));
    return find_levels(file, start, &header, contents);
}
