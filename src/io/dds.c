/* Reads DDS files. Their writers disagree on the flags, so as little as possible is made to depend on those. */
#include "astc_file.h"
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
enum { PIXEL_ALPHA = 0x1, PIXEL_FOUR_CC = 0x4, PIXEL_PREMULTIPLIED = 0x8000, PIXEL_LUMINANCE = 0x20000 };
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

/* The bytes of one layer with that many levels. Some writers go on past 1 x 1, with more levels of that size. */
static uint64_t chain_bytes(const tmu_io_contents *contents, uint32_t levels)
{
    const uint32_t most = tmu_io_most_levels(contents->extent);
    uint64_t bytes = levels > most ? (uint64_t)(levels - most) * tmu_io_layer_bytes(contents, most - 1) : 0;
    for (uint32_t level = 0; level < levels && level < most; level++)
        bytes += tmu_io_layer_bytes(contents, level);
    return bytes;
}

/* Whether the data holds each layer with that many levels, and if `exactly`, no more. Takes on the oddities of
 * writers that make it so. */
static bool try_levels(const dds_header *header, uint32_t levels, size_t available, bool exactly,
                       tmu_io_contents *contents)
{
    /* Some count a lone cube's faces as six array elements. Then the data is exactly one cube. */
    contents->padded_rows = false;
    if (contents->file.view.viewType == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY &&
        contents->layers == (uint64_t)CUBE_FACES * CUBE_FACES &&
        available == chain_bytes(contents, levels) * CUBE_FACES) {
        contents->file.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE;
        contents->layers = CUBE_FACES;
    }
    /* Some pad rows to 4 bytes. Others only say so, so the length must agree too. */
    const size_t tight = tmu_io_row_bytes(contents, 0);
    contents->padded_rows = tight % 4 != 0 && header->pitch == (tight + 3) / 4 * 4;
    for (;;) {
        const uint64_t bytes = chain_bytes(contents, levels) * contents->layers;
        if (exactly ? bytes == available : bytes <= available)
            return true;
        if (!contents->padded_rows)
            return false;
        contents->padded_rows = false;
    }
}

/* The levels that each layer has in the file; the header's count if no other makes sense of it. */
static uint32_t count_levels(const dds_header *header, size_t available, tmu_io_contents *contents)
{
    const uint32_t claimed = at_least_one(header->levels);
    const uint32_t most = tmu_io_most_levels(contents->extent);
    const uint32_t possible = claimed < most ? claimed : most;
    /* A count that no flag vouches for may be true or left over. The length of the file tells which. */
    if (!(header->flags & FLAG_LEVELS) && !(header->caps & CAPS_LEVELS)) {
        if (claimed <= most && try_levels(header, claimed, available, false, contents))
            return claimed;
        try_levels(header, 1, available, false, contents);
        return 1;
    }
    contents->file.claimed_levels = claimed;
    if (try_levels(header, claimed, available, claimed > most, contents))
        return claimed;
    for (uint32_t levels = possible; levels > 0; levels--) {
        if (try_levels(header, levels, available, true, contents))
            return levels;
    }
    /* Where the second layer starts is known only from an exact length, but a lone one keeps its whole levels. */
    for (uint32_t levels = possible; levels > 0 && contents->layers == 1; levels--) {
        if (try_levels(header, levels, available, false, contents))
            return levels;
    }
    return claimed;
}

/* Each layer comes with all its levels. Whatever follows the last is ignored. */
static VkResult find_levels(span file, size_t start, const dds_header *header, const tmu_io_options *options,
                            tmu_io_contents *contents)
{
    /* The sizes of levels come from a plan, so a first one is made of level 0 alone. */
    contents->file.stored_levels = 1;
    TMU_TRY(tmu_io_plan(contents, &(tmu_io_options){.max_bytes = UINT64_MAX}));
    const uint32_t levels = count_levels(header, file.size - start, contents);
    const uint32_t most = tmu_io_most_levels(contents->extent);
    contents->file.stored_levels = levels < most ? levels : most;
    TMU_TRY(tmu_io_plan(contents, options));

    const uint64_t chain = chain_bytes(contents, levels);
    TMU_TRY(require_bytes(file, start, chain * contents->layers, "the texel data"));
    for (uint32_t level = 0; level < contents->file.stored_levels; level++) {
        contents->levels[level] = (tmu_io_level){file.data + start, (size_t)chain};
        start += tmu_io_layer_bytes(contents, level);
    }
    return tmu_io_detect_hdr(contents, options);
}

/* Pillow 9.4 states 24 bits for 8-bit luminance, with or without alpha. Then the file is too short for them. */
static void mend_luminance(dds_header *header, size_t available)
{
    const uint64_t texels = (uint64_t)header->width * header->height;
    tmu_dds_pixel_format *pixel = &header->pixel;
    const uint32_t bytes = pixel->flags & PIXEL_ALPHA ? 2 : 1;
    if (!(pixel->flags & PIXEL_LUMINANCE) || pixel->bits != 24 || available % bytes != 0 || available / bytes != texels)
        return;
    pixel->bits = 8 * bytes;
    pixel->masks[0] = 0xFF;
    pixel->masks[3] = 0xFF00;
}

/* Some writers leave the code in a header that states masks. Then what follows makes no sense as a second header. */
static bool has_dx10_header(span file, const dds_header *header)
{
    const size_t dimension = sizeof *header + offsetof(dx10_header, dimension);
    const bool masks = header->pixel.flags && !(header->pixel.flags & PIXEL_FOUR_CC) && header->pixel.bits;
    return header->pixel.four_cc == FOUR_CC('D', 'X', '1', '0') &&
           !(masks && span_holds(file, dimension, 4) && little_endian(file.data + dimension, 4) > DX10_3D);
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
    if (has_dx10_header(file, &header)) {
        dx10_header dx10;
        TMU_TRY(require_bytes(file, start, sizeof dx10, "the DX10 header"));
        memcpy(&dx10, file.data + start, sizeof dx10);
        start += sizeof dx10;
        TMU_TRY(read_dx10_header(&header, dx10, contents));
    } else {
        mend_luminance(&header, file.size - start);
        TMU_TRY(read_old_header(&header, contents));
    }
    if (contents->file.view.viewType == VK_IMAGE_VIEW_TYPE_3D)
        contents->extent.depth = at_least_one(header.depth);
    return find_levels(file, start, &header, options, contents);
}
