/* Reads KTX 2.0 files. */
#include <stdlib.h>

#include "contents.h"
#include "foreign_formats.h"
#include "inflate.h"

typedef struct ktx2_header {
    char identifier[12];
    uint32_t format, type_size, width, height, depth, layers, faces, levels, scheme;
    uint32_t descriptor_offset, descriptor_size, metadata_offset, metadata_size;
    uint64_t global_offset, global_size;
} ktx2_header;

typedef struct ktx2_level {
    uint64_t offset, size, inflated_size;
} ktx2_level;

_Static_assert(sizeof(ktx2_header) == 80 && sizeof(ktx2_level) == 24, "the structs have the file's layout");

enum { SCHEME_NONE, SCHEME_BASIS_LZ, SCHEME_ZSTD, SCHEME_ZLIB };

/* Places in the data format descriptor, and its one flag. */
enum { DESCRIPTOR_MODEL = 12, DESCRIPTOR_FLAGS = 15, FLAG_PREMULTIPLIED = 1 };

static VkResult read_format(span file, const ktx2_header *header, tmu_io_contents *contents)
{
    TMU_TRY(require_bytes(file, header->descriptor_offset, header->descriptor_size, "the data format descriptor"));
    if (header->descriptor_size <= DESCRIPTOR_FLAGS)
        return TMU_INVALID("dfdByteLength is %u, too short for a data format descriptor", header->descriptor_size);
    const uint8_t *descriptor = file.data + header->descriptor_offset;
    if (header->scheme == SCHEME_BASIS_LZ)
        return TMU_UNSUPPORTED("the format Basis Universal ETC1S (BasisLZ) is not supported");
    if (header->format == VK_FORMAT_UNDEFINED)
        return tmu_io_refuse_color_model(descriptor[DESCRIPTOR_MODEL]);
    if (header->format > INT32_MAX || !tmu_format_name((VkFormat)header->format))
        return tmu_io_refuse_vulkan_format(header->format);
    if (header->scheme > SCHEME_ZLIB)
        return TMU_UNSUPPORTED("supercompression scheme %u is not supported, only zstd and zlib", header->scheme);
    contents->format = (VkFormat)header->format;
    contents->stencil_first = contents->format == VK_FORMAT_D24_UNORM_S8_UINT;
    contents->file.premultiplied = descriptor[DESCRIPTOR_FLAGS] & FLAG_PREMULTIPLIED;
    return VK_SUCCESS;
}

static VkImageViewType view_type(const ktx2_header *header)
{
    if (header->depth)
        return VK_IMAGE_VIEW_TYPE_3D;
    if (header->faces == CUBE_FACES)
        return header->layers ? VK_IMAGE_VIEW_TYPE_CUBE_ARRAY : VK_IMAGE_VIEW_TYPE_CUBE;
    if (header->height)
        return header->layers ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D;
    return header->layers ? VK_IMAGE_VIEW_TYPE_1D_ARRAY : VK_IMAGE_VIEW_TYPE_1D;
}

static VkResult read_shape(const ktx2_header *header, tmu_io_contents *contents)
{
    if (header->faces != 1 && header->faces != CUBE_FACES)
        return TMU_INVALID("faceCount is %u, but must be 1 or 6", header->faces);
    if (header->faces == CUBE_FACES && header->depth)
        return TMU_INVALID("pixelDepth is %u, but must be 0 in a cube", header->depth);
    if (header->height == 0 && (header->depth || header->faces == CUBE_FACES))
        return TMU_INVALID("pixelHeight is 0 in a cube or a 3D image");
    contents->extent = (VkExtent3D){header->width, at_least_one(header->height), at_least_one(header->depth)};
    contents->layers = (uint64_t)at_least_one(header->layers) * header->faces;
    contents->asks_for_mips = header->levels == 0;
    contents->file.stored_levels = at_least_one(header->levels);
    contents->file.view.viewType = view_type(header);
    return VK_SUCCESS;
}

/* A value's text, whose NUL is optional. */
static span text_of(span value)
{
    const uint8_t *end = memchr(value.data, 0, value.size);
    return (span){value.data, end ? (size_t)(end - value.data) : value.size};
}

static VkResult read_swizzle(span text, VkComponentMapping *mapping)
{
    /* In the order of VkComponentSwizzle, from ZERO. */
    static const char letters[] = "01rgba";
    VkComponentSwizzle components[4];
    for (size_t i = 0; i < 4; i++) {
        const char *letter = text.size == 4 ? strchr(letters, text.data[i]) : NULL;
        if (!letter)
            return TMU_INVALID("KTXswizzle must be four of the letters r, g, b, a, 0 and 1");
        components[i] = (VkComponentSwizzle)(VK_COMPONENT_SWIZZLE_ZERO + (letter - letters));
    }
    *mapping = (VkComponentMapping){components[0], components[1], components[2], components[3]};
    return VK_SUCCESS;
}

static VkResult read_orientation(span text, VkBool32 flipped[3])
{
    static const uint8_t usual[] = "rdi";
    static const uint8_t reversed[] = "luo";
    size_t axis = 0;
    for (size_t i = 0; i < text.size; i++) {
        /* Files converted from KTX 1 may keep its spelling, "S=r,T=d". */
        if (strchr("STR=, ", text.data[i]))
            continue;
        if (axis == 3 || (text.data[i] != usual[axis] && text.data[i] != reversed[axis]))
            return TMU_INVALID("KTXorientation must be r or l, then d or u, then i or o");
        flipped[axis] = text.data[i] == reversed[axis];
        axis++;
    }
    return VK_SUCCESS;
}

static VkResult read_entry(span entry, tmu_io_contents *contents)
{
    const span key = text_of(entry);
    if (key.size == entry.size)
        return TMU_INVALID("a key of the key/value data has no NUL to end it");
    const span value = text_of((span){entry.data + key.size + 1, entry.size - key.size - 1});
    if (strcmp((const char *)key.data, "KTXorientation") == 0)
        return read_orientation(value, contents->file.flipped);
    /* The specification says that a swizzle has no effect on depth and stencil. */
    const bool color = contents->format < VK_FORMAT_D16_UNORM || contents->format > VK_FORMAT_D32_SFLOAT_S8_UINT;
    if (strcmp((const char *)key.data, "KTXswizzle") == 0 && color)
        return read_swizzle(value, &contents->file.view.components);
    return VK_SUCCESS;
}

static VkResult read_metadata(span file, const ktx2_header *header, tmu_io_contents *contents)
{
    if (header->metadata_size == 0)
        return VK_SUCCESS;
    TMU_TRY(require_bytes(file, header->metadata_offset, header->metadata_size, "the key/value data"));
    const span metadata = {file.data + header->metadata_offset, header->metadata_size};
    for (uint64_t at = 0; span_holds(metadata, at, 4);) {
        const uint32_t size = little_endian(metadata.data + at, 4);
        if (!span_holds(metadata, at + 4, size))
            return TMU_INVALID("an entry of %u bytes runs past the end of the key/value data", size);
        if (size > 0)
            TMU_TRY(read_entry((span){metadata.data + at + 4, size}, contents));
        at += 4 + ((uint64_t)size + 3) / 4 * 4;
    }
    return VK_SUCCESS;
}

static size_t level_bytes(const tmu_io_contents *contents, uint32_t level)
{
    return tmu_io_layer_bytes(contents, level) * contents->info.arrayLayers;
}

static VkResult name_level(VkResult result, uint32_t level)
{
    return result == VK_SUCCESS ? result : TMU_FAIL(result, "level %u: %s", level, tmu_last_error());
}

/* Finds a level's bytes, which must make up `expected` bytes of texels. `codec` is NULL if they are stored plain. */
static VkResult find_level(span file, ktx2_level level, size_t index_end, const tmu_io_codec *codec, size_t expected,
                           span *stored)
{
    const uint64_t claimed = codec ? level.inflated_size : level.size;
    if (claimed != expected)
        return TMU_INVALID("%s is %" PRIu64 ", but the format and size need %" PRIu64,
                           codec ? "uncompressedByteLength" : "byteLength", claimed, (uint64_t)expected);
    if (level.offset < index_end)
        return TMU_INVALID("byteOffset is %" PRIu64 ", which is inside the header", level.offset);
    TMU_TRY(require_bytes(file, level.offset, level.size, "the level"));
    *stored = (span){file.data + level.offset, (size_t)level.size};
    return codec ? codec->check(*stored, expected) : VK_SUCCESS;
}

static VkResult read_levels(span file, const tmu_io_codec *codec, tmu_io_contents *contents)
{
    const uint32_t count = contents->file.stored_levels;
    const size_t index_bytes = count * sizeof(ktx2_level);
    ktx2_level index[TMU_IO_MAX_LEVELS];
    TMU_TRY(require_bytes(file, sizeof(ktx2_header), index_bytes, "the level index"));
    memcpy(index, file.data + sizeof(ktx2_header), index_bytes);

    span stored[TMU_IO_MAX_LEVELS] = {{0}};
    size_t total = 0;
    for (uint32_t level = 0; level < count; level++) {
        const size_t bytes = level_bytes(contents, level);
        const size_t index_end = sizeof(ktx2_header) + index_bytes;
        TMU_TRY(name_level(find_level(file, index[level], index_end, codec, bytes, &stored[level]), level));
        contents->levels[level] = (tmu_io_level){stored[level].data, tmu_io_layer_bytes(contents, level)};
        total += bytes;
    }
    if (!codec || total == 0)
        return VK_SUCCESS;

    /* All is inflated before the image is made, so that data which falls short costs only what it holds. */
    uint8_t *to = contents->memory = malloc(total);
    if (!to)
        return TMU_NO_MEMORY(total, "the inflated levels");
    for (uint32_t level = 0; level < count; level++) {
        TMU_TRY(name_level(codec->inflate(stored[level], to, level_bytes(contents, level)), level));
        contents->levels[level].data = to;
        to += level_bytes(contents, level);
    }
    return VK_SUCCESS;
}

VkResult tmu_io_read_ktx2(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    static const tmu_io_codec *const codecs[] = {[SCHEME_ZSTD] = &tmu_io_zstd, [SCHEME_ZLIB] = &tmu_io_zlib};
    ktx2_header header;
    TMU_TRY(require_bytes(file, 0, sizeof header, "the header"));
    memcpy(&header, file.data, sizeof header);
    if (!span_has_text(file, 8, "\r\n\x1A\n"))
        return TMU_INVALID("the identifier is corrupt, as happens when a file is copied as text");
    TMU_TRY(read_format(file, &header, contents));
    TMU_TRY(read_shape(&header, contents));
    TMU_TRY(read_metadata(file, &header, contents));
    TMU_TRY(tmu_io_plan(contents, options));
    const tmu_io_codec *codec = codecs[header.scheme];
    contents->file.supercompression = codec ? codec->name : NULL;
    return read_levels(file, codec, contents);
}
