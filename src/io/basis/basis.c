/* Walks the levels, layers and blocks of a Basis Universal file, and stores them in the image's format. */
#include "basis.h"

#include <stdlib.h>

#include "etc1s.h"
#include "formats/blocks/astc.h"
#include "formats/blocks/blocks.h"
#include "io/ktx.h"
#include "uastc.h"

enum { SIDE = 4, TEXELS = 16, RGBA = 4, DECODED_BYTES = TEXELS * RGBA, UASTC_BYTES = 16 };

VkFormat tmu_basis_format(tmu_basis basis, bool blocks_only)
{
    VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    /* ETC2's alpha cannot hold a second ETC1S slice. */
    if (blocks_only && !basis.two_slices)
        format = basis.encoding == TMU_BASIS_UASTC ? VK_FORMAT_ASTC_4x4_UNORM_BLOCK : VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK;
    return basis.srgb ? tmu_io_srgb_twin(format) : format;
}

static VkExtent3D blocks_of(const tmu_io_contents *contents, uint32_t level)
{
    const VkExtent3D extent = tmu_io_level_extent(contents, level);
    return (VkExtent3D){(extent.width + SIDE - 1) / SIDE, (extent.height + SIDE - 1) / SIDE, extent.depth};
}

/* ---- The result ---- */

/* Takes the blocks of one level in their order: by row, then by slice of a volume, then by layer. */
typedef struct sink {
    uint8_t *at;       /* the row of blocks, or the next block if they are kept */
    size_t kept_bytes; /* of a block; 0 if texels are wanted */
    uint32_t width, height, x, y;
} sink;

static VkResult allocate_levels(tmu_io_contents *contents, sink sinks[TMU_IO_MAX_LEVELS])
{
    size_t total = 0;
    for (uint32_t level = 0; level < contents->file.stored_levels; level++)
        total += tmu_io_layer_bytes(contents, level) * contents->info.arrayLayers;
    uint8_t *at = total ? malloc(total) : NULL;
    if (!at)
        return TMU_NO_MEMORY(total, "the transcoded levels");
    contents->memory = at;
    const size_t kept_bytes = contents->format_info.block_width > 1 ? contents->format_info.block_bytes : 0;
    for (uint32_t level = 0; level < contents->file.stored_levels; level++) {
        const VkExtent3D extent = tmu_io_level_extent(contents, level);
        sinks[level] = (sink){at, kept_bytes, extent.width, extent.height, 0, 0};
        contents->levels[level] = (tmu_io_level){at, tmu_io_layer_bytes(contents, level)};
        at += contents->levels[level].layer_pitch * contents->info.arrayLayers;
    }
    return VK_SUCCESS;
}

static void store_block(sink *to, const uint8_t *block)
{
    memcpy(to->at, block, to->kept_bytes);
    to->at += to->kept_bytes;
}

static void store_texels(sink *to, const uint8_t texels[DECODED_BYTES])
{
    enum { LINE_BYTES = SIDE * RGBA };
    const size_t pitch = (size_t)to->width * RGBA;
    const size_t left = (size_t)to->x * RGBA;
    const uint32_t rows = to->height - to->y < SIDE ? to->height - to->y : SIDE;
    for (size_t y = 0; y < rows; y++) {
        if (left + LINE_BYTES <= pitch)
            memcpy(to->at + y * pitch + left, texels + y * LINE_BYTES, LINE_BYTES);
        else
            memcpy(to->at + y * pitch + left, texels + y * LINE_BYTES, pitch - left);
    }
    to->x += SIDE;
    if (to->x >= to->width) {
        to->at += rows * pitch;
        to->x = 0;
        to->y = to->y + rows < to->height ? to->y + rows : 0;
    }
}

/* ---- UASTC ---- */

size_t tmu_basis_uastc_layer_bytes(const tmu_io_contents *contents, uint32_t level)
{
    const VkExtent3D blocks = blocks_of(contents, level);
    return (size_t)blocks.width * blocks.height * blocks.depth * UASTC_BYTES;
}

static void store_uastc(tmu_basis basis, const tmu_uastc_packings *packings, const uint8_t *from, size_t count,
                        sink *to)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t block[UASTC_BYTES];
        uint8_t texels[DECODED_BYTES];
        tmu_uastc_to_astc(packings, from + i * UASTC_BYTES, block);
        if (to->kept_bytes) {
            store_block(to, block);
        } else {
            (basis.srgb ? tmu_decode_astc_4x4_srgb : tmu_decode_astc_4x4_unorm8)(block, texels);
            store_texels(to, texels);
        }
    }
}

VkResult tmu_basis_read_uastc(tmu_basis basis, tmu_io_contents *contents)
{
    contents->file.transcoded_from = "UASTC";
    const tmu_io_contents stored = *contents;
    const tmu_uastc_packings packings = tmu_uastc_find_packings();
    sink sinks[TMU_IO_MAX_LEVELS] = {{0}};
    TMU_TRY(allocate_levels(contents, sinks));
    for (uint32_t level = 0; level < stored.file.stored_levels; level++) {
        const size_t count = stored.levels[level].layer_pitch / UASTC_BYTES * stored.info.arrayLayers;
        store_uastc(basis, &packings, stored.levels[level].data, count, &sinks[level]);
    }
    free(stored.memory);
    return VK_SUCCESS;
}

/* ---- ETC1S ---- */

/* An image is a layer of a level, or one slice of a volume. It has a slice of colour, and perhaps one of alpha. */
typedef struct image_descriptor {
    uint32_t flags;
    struct {
        uint32_t offset, size;
    } slices[2];
} image_descriptor;

_Static_assert(sizeof(image_descriptor) == TMU_ETC1S_DESCRIPTOR_BYTES, "the struct has the file's layout");

typedef struct etc1s_walk {
    const tmu_io_contents *contents;
    const tmu_etc1s_codebook *codebook;
    size_t slices;
    const uint8_t *descriptor;     /* of the next image */
    tmu_etc1s_indices *indices[2]; /* of each slice's blocks; for one row of them while the slices are checked */
    size_t blocks_to_check;
} etc1s_walk;

static void store_etc1s(const etc1s_walk *walk, size_t count, sink *to)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t block[TMU_ETC1S_BYTES];
        uint8_t texels[2][DECODED_BYTES];
        tmu_etc1s_make_block(walk->codebook, walk->indices[0][i], block);
        if (to->kept_bytes) {
            store_block(to, block);
            continue;
        }
        tmu_decode_etc2_rgb(block, texels[0]);
        if (walk->slices == 2) {
            tmu_etc1s_make_block(walk->codebook, walk->indices[1][i], block);
            tmu_decode_etc2_rgb(block, texels[1]);
            /* The specification says red, but the encoder fits green, and the shared endpoints are not all grey. */
            for (size_t texel = 0; texel < TEXELS; texel++)
                texels[0][texel * RGBA + 3] = texels[1][texel * RGBA + 1];
        }
        store_texels(to, texels[0]);
    }
}

static uint32_t take_rows_to_check(etc1s_walk *walk, VkExtent3D blocks)
{
    const size_t most = walk->blocks_to_check / blocks.width;
    const uint32_t rows = most < blocks.height ? (uint32_t)most : blocks.height;
    walk->blocks_to_check -= (size_t)rows * blocks.width;
    return rows;
}

/* Without a sink, only checks the level. */
static VkResult read_etc1s_level(etc1s_walk *walk, uint32_t level, span data, sink *to)
{
    enum { P_FRAME = 2 };
    const VkExtent3D blocks = blocks_of(walk->contents, level);
    for (uint32_t i = 0; i < walk->contents->info.arrayLayers * blocks.depth; i++) {
        image_descriptor image;
        memcpy(&image, walk->descriptor, sizeof image);
        walk->descriptor += sizeof image;
        const bool p_frame = image.flags & P_FRAME;
        if (p_frame && (i == 0 || walk->contents->file.view.viewType != VK_IMAGE_VIEW_TYPE_2D_ARRAY))
            return TMU_INVALID("image %u is a P-frame, but follows no frame of an animation", i);
        for (size_t k = 0; k < walk->slices; k++) {
            if (!span_holds(data, image.slices[k].offset, image.slices[k].size))
                return TMU_INVALID("a slice of image %u lies outside the level", i);
            const tmu_etc1s_slice slice = {{data.data + image.slices[k].offset, image.slices[k].size},
                                           blocks.width,
                                           to ? blocks.height : take_rows_to_check(walk, blocks),
                                           p_frame};
            TMU_TRY(tmu_etc1s_read_slice(walk->codebook, slice, walk->indices[k], to ? blocks.width : 0));
        }
        if (to)
            store_etc1s(walk, (size_t)blocks.width * blocks.height, to);
    }
    return VK_SUCCESS;
}

static VkResult read_etc1s_levels(etc1s_walk walk, const span levels[], sink *sinks)
{
    const VkExtent3D blocks = blocks_of(walk.contents, 0);
    const size_t count = (size_t)blocks.width * (sinks ? blocks.height : 1);
    walk.indices[0] = calloc(walk.slices * count, sizeof(tmu_etc1s_indices));
    if (!walk.indices[0])
        return TMU_NO_MEMORY(walk.slices * count * sizeof(tmu_etc1s_indices), "the blocks' indices");
    walk.indices[1] = walk.indices[0] + count;
    VkResult result = VK_SUCCESS;
    for (uint32_t level = 0; result == VK_SUCCESS && level < walk.contents->file.stored_levels; level++)
        result = tmu_ktx_name_level(read_etc1s_level(&walk, level, levels[level], sinks ? &sinks[level] : NULL), level);
    free(walk.indices[0]);
    return result;
}

VkResult tmu_basis_read_etc1s(tmu_basis basis, span global_data, const span levels[], tmu_io_contents *contents)
{
    contents->file.transcoded_from = "ETC1S";
    size_t images = 0;
    for (uint32_t level = 0; level < contents->file.stored_levels; level++)
        images += (size_t)contents->info.arrayLayers * blocks_of(contents, level).depth;
    tmu_etc1s_codebook *codebook = NULL;
    TMU_TRY(tmu_etc1s_read_codebook(global_data, images, &codebook));
    /* A few bytes of runs can fill any image, so only reading the slices tells whether the size is true. After this
     * many blocks it is quicker to ask for the memory; the rest are checked as they are stored. */
    enum { CHECKED_FIRST = 1 << 24 };
    const etc1s_walk walk = {
        contents, codebook, basis.two_slices ? 2 : 1, global_data.data + TMU_ETC1S_HEADER_BYTES, {0}, CHECKED_FIRST};
    sink sinks[TMU_IO_MAX_LEVELS] = {{0}};
    VkResult result = read_etc1s_levels(walk, levels, NULL);
    if (result == VK_SUCCESS)
        result = allocate_levels(contents, sinks);
    if (result == VK_SUCCESS)
        result = read_etc1s_levels(walk, levels, sinks);
    free(codebook);
    return result;
}
