/* Reads KTX 2.0 files. */
#include <stdlib.h>

#include "basis/basis.h"
#include "contents.h"
#include "foreign_formats.h"
#include "inflate.h"
#include "ktx.h"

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
enum {
    DESCRIPTOR_MODEL = 12,
    DESCRIPTOR_PRIMARIES = 13,
    DESCRIPTOR_TRANSFER = 14,
    DESCRIPTOR_FLAGS = 15,
    FLAG_PREMULTIPLIED = 1
};

/* The primaries choose the matrix, luma's lowest code the range, and the samples' positions where chroma lies. */
static tmu_io_ycbcr read_ycbcr(span descriptor)
{
    enum { MODEL_RGB = 1, FIRST_SAMPLE = 28, SAMPLE_BYTES = 16, CHANNEL = 3, POSITION = 4, LOWER = 8 };
    enum { BT601_EBU = 2, BT601_SMPTE = 3, BT2020 = 4, NTSC_1953 = 8, PAL_525 = 9 };
    const uint8_t primaries = descriptor.data[DESCRIPTOR_PRIMARIES];
    tmu_io_ycbcr ycbcr = {VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709, VK_SAMPLER_YCBCR_RANGE_ITU_NARROW,
                          VK_CHROMA_LOCATION_COSITED_EVEN};
    if (descriptor.data[DESCRIPTOR_MODEL] == MODEL_RGB)
        return (tmu_io_ycbcr){0};
    if (primaries == BT601_EBU || primaries == BT601_SMPTE || primaries == NTSC_1953 || primaries == PAL_525)
        ycbcr.model = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_601;
    else if (primaries == BT2020)
        ycbcr.model = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_2020;
    uint8_t luma_x = UINT8_MAX, chroma_x = 0;
    for (size_t at = FIRST_SAMPLE; at < FIRST_SAMPLE + 4 * SAMPLE_BYTES && span_holds(descriptor, at, SAMPLE_BYTES);
         at += SAMPLE_BYTES) {
        const uint8_t *sample = descriptor.data + at;
        if (sample[CHANNEL] % 16 != 0) {
            chroma_x = sample[POSITION];
            continue;
        }
        luma_x = sample[POSITION] < luma_x ? sample[POSITION] : luma_x;
        if (little_endian(sample + LOWER, 4) == 0)
            ycbcr.range = VK_SAMPLER_YCBCR_RANGE_ITU_FULL;
    }
    if (chroma_x > luma_x)
        ycbcr.x_offset = VK_CHROMA_LOCATION_MIDPOINT;
    return ycbcr;
}

/* Basis Universal has no vkFormat. Its descriptor has a sample for each slice. */
static VkResult find_basis(const ktx2_header *header, const uint8_t *descriptor, tmu_basis *basis)
{
    enum { BLOCK_SIZE = 10, BLOCK_OF_TWO_SAMPLES = 56 };
    const uint32_t model = header->format == VK_FORMAT_UNDEFINED ? descriptor[DESCRIPTOR_MODEL] : 0;
    if (header->format == VK_FORMAT_UNDEFINED && model != TMU_BASIS_ETC1S && model != TMU_BASIS_UASTC)
        return tmu_io_refuse_color_model(model);
    if ((model == TMU_BASIS_ETC1S) != (header->scheme == SCHEME_BASIS_LZ))
        return TMU_INVALID("ETC1S and BasisLZ need each other, but the file has only one of them");
    basis->encoding = (tmu_basis_encoding)model;
    basis->srgb = descriptor[DESCRIPTOR_TRANSFER] == TMU_IO_TRANSFER_SRGB;
    basis->two_slices = model == TMU_BASIS_ETC1S && little_endian(descriptor + BLOCK_SIZE, 2) >= BLOCK_OF_TWO_SAMPLES;
    return VK_SUCCESS;
}

static VkResult read_format(span file, const ktx2_header *header, tmu_basis *basis, tmu_io_contents *contents)
{
    TMU_TRY(require_bytes(file, header->descriptor_offset, header->descriptor_size, "the data format descriptor"));
    if (header->descriptor_size <= DESCRIPTOR_FLAGS)
        return TMU_INVALID("dfdByteLength is %u, too short for a data format descriptor", header->descriptor_size);
    const uint8_t *descriptor = file.data + header->descriptor_offset;
    contents->curve = tmu_io_khronos_curve(descriptor[DESCRIPTOR_TRANSFER]);
    TMU_TRY(find_basis(header, descriptor, basis));
    if (!basis->encoding && (header->format > INT32_MAX || !tmu_format_name((VkFormat)header->format)))
        return tmu_io_refuse_vulkan_format(header->format);
    if (header->scheme > SCHEME_ZLIB)
        return TMU_UNSUPPORTED("supercompression scheme %u is not supported, only BasisLZ, zstd and zlib",
                               header->scheme);
    contents->format = (VkFormat)header->format;
    if (tmu_format_get_planes(contents->format, NULL) > 1)
        return TMU_UNSUPPORTED(
            "the format %s is multi-planar, which KTX2 prohibits: convert it to DDS or a packed 422 format",
            tmu_format_name(contents->format));
    contents->video = tmu_io_video_of(contents->format);
    if (contents->video.shift_x)
        contents->ycbcr = read_ycbcr((span){descriptor, header->descriptor_size});
    contents->stencil_first = contents->format == VK_FORMAT_D24_UNORM_S8_UINT;
    contents->file.premultiplied = descriptor[DESCRIPTOR_FLAGS] & FLAG_PREMULTIPLIED;
    return VK_SUCCESS;
}

/* The bytes of one layer of a level, once it is inflated. */
typedef size_t layer_measure(const tmu_io_contents *contents, uint32_t level);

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

static VkResult read_levels(span file, const tmu_io_codec *codec, layer_measure *layer_bytes, tmu_io_contents *contents)
{
    const uint32_t count = contents->file.stored_levels;
    const size_t index_bytes = count * sizeof(ktx2_level);
    ktx2_level index[TMU_IO_MAX_LEVELS];
    TMU_TRY(require_bytes(file, sizeof(ktx2_header), index_bytes, "the level index"));
    memcpy(index, file.data + sizeof(ktx2_header), index_bytes);

    span stored[TMU_IO_MAX_LEVELS] = {{0}};
    size_t total = 0;
    for (uint32_t level = 0; level < count; level++) {
        const size_t bytes = layer_bytes(contents, level) * contents->info.arrayLayers;
        const size_t index_end = sizeof(ktx2_header) + index_bytes;
        TMU_TRY(tmu_ktx_name_level(find_level(file, index[level], index_end, codec, bytes, &stored[level]), level));
        contents->levels[level] = (tmu_io_level){stored[level].data, layer_bytes(contents, level)};
        total += bytes;
    }
    if (!codec || total == 0)
        return VK_SUCCESS;

    /* All is inflated before the image is made, so that data which falls short costs only what it holds. */
    uint8_t *to = contents->memory = malloc(total);
    if (!to)
        return TMU_NO_MEMORY(total, "the inflated levels");
    for (uint32_t level = 0; level < count; level++) {
        const size_t bytes = layer_bytes(contents, level) * contents->info.arrayLayers;
        TMU_TRY(tmu_ktx_name_level(codec->inflate(stored[level], to, bytes), level));
        contents->levels[level].data = to;
        to += bytes;
    }
    return VK_SUCCESS;
}

static VkResult read_basis_lz(span file, const ktx2_header *header, tmu_basis basis, tmu_io_contents *contents)
{
    span levels[TMU_IO_MAX_LEVELS] = {{0}};
    TMU_TRY(require_bytes(file, sizeof *header, contents->file.stored_levels * sizeof(ktx2_level), "the level index"));
    for (uint32_t i = 0; i < contents->file.stored_levels; i++) {
        ktx2_level level;
        memcpy(&level, file.data + sizeof *header + i * sizeof level, sizeof level);
        TMU_TRY(tmu_ktx_name_level(require_bytes(file, level.offset, level.size, "the level"), i));
        levels[i] = (span){file.data + level.offset, (size_t)level.size};
    }
    TMU_TRY(require_bytes(file, header->global_offset, header->global_size, "the global data"));
    contents->file.supercompression = "BasisLZ";
    return tmu_basis_read_etc1s(basis, (span){file.data + header->global_offset, (size_t)header->global_size}, levels,
                                contents);
}

VkResult tmu_io_read_ktx2(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    static const tmu_io_codec *const codecs[] = {[SCHEME_ZSTD] = &tmu_io_zstd, [SCHEME_ZLIB] = &tmu_io_zlib};
    ktx2_header header;
    TMU_TRY(require_bytes(file, 0, sizeof header, "the header"));
    memcpy(&header, file.data, sizeof header);
    TMU_TRY(tmu_ktx_check_identifier(file));
    tmu_basis basis = {0};
    TMU_TRY(read_format(file, &header, &basis, contents));
    if (basis.encoding)
        contents->format = tmu_basis_format(basis, options->blocks_only);
    const tmu_ktx_shape shape = {header.width, header.height, header.depth, header.layers, header.faces, header.levels};
    TMU_TRY(tmu_ktx_read_shape(shape, contents));
    TMU_TRY(tmu_ktx_read_metadata(file, header.metadata_offset, header.metadata_size, false, contents));
    TMU_TRY(tmu_io_plan(contents, options));
    if (basis.encoding == TMU_BASIS_ETC1S)
        return read_basis_lz(file, &header, basis, contents);
    const tmu_io_codec *codec = codecs[header.scheme];
    contents->file.supercompression = codec ? codec->name : NULL;
    TMU_TRY(read_levels(file, codec, basis.encoding ? tmu_basis_uastc_layer_bytes : tmu_io_layer_bytes, contents));
    return basis.encoding ? tmu_basis_read_uastc(basis, contents) : VK_SUCCESS;
}
