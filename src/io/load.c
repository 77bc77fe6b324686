/* The loading calls: tell a file's type by its content, and hand it to that type's reader. */
#include <stdlib.h>

#include "contents.h"
#include "disk.h"
#include "picture.h"

/* Enough of a file to tell its type. */
enum { SIGNATURE_BYTES = 64 };

typedef struct file_type {
    const char *name;
    size_t offset;
    const char *signature;
    tmu_io_reader *read; /* NULL for a type that is known only so that a refusal can name it */
    const char *cure;    /* for such a type */
} file_type;

static const char to_png[] = "convert it to PNG", unpack[] = "unpack it";

static const file_type signed_types[] = {
    {"KTX2", 0, "\xABKTX 20\xBB", tmu_io_read_ktx2, NULL},
    {"KTX", 0, "\xABKTX 11\xBB", tmu_io_read_ktx1, NULL},
    {"DDS", 0, "DDS ", tmu_io_read_dds, NULL},
    {"PNG", 0, "\x89PNG", tmu_io_read_png, NULL},
    {"JPEG", 0, "\xFF\xD8\xFF", tmu_io_read_jpeg, NULL},
    {"BMP", 0, "BM", tmu_io_read_bmp, NULL},
    {"HDR", 0, "#?", tmu_io_read_hdr, NULL},
    {"ASTC", 0, "\x13\xAB\xA1\x5C", tmu_io_read_astc, NULL},
    {"Basis Universal", 0, "sB\x13", NULL, "convert it to KTX2, which basisu writes with -ktx2"},
    {"PVR", 0, "PVR\x03", NULL, "convert it to KTX2, in ASTC, ETC2 or BC if it is PVRTC"},
    {"PKM", 0, "PKM ", NULL, "convert it to KTX or KTX2"},
    {"GIF", 0, "GIF8", NULL, to_png},
    {"WebP", 8, "WEBP", NULL, to_png},
    {"TIFF", 0, "II*", NULL, to_png},
    {"TIFF", 0, "MM", NULL, to_png},
    {"OpenEXR", 0, "\x76\x2F\x31\x01", NULL, "convert it to KTX2 with a float format, or to Radiance HDR"},
    {"Photoshop PSD", 0, "8BPS", NULL, to_png},
    {"AVIF, HEIF or MP4", 4, "ftyp", NULL, to_png},
    {"JPEG XL", 0, "\xFF\x0A", NULL, to_png},
    {"JPEG XL", 4, "JXL ", NULL, to_png},
    {"QOI", 0, "qoif", NULL, to_png},
    {"Netpbm", 0, "P5", NULL, to_png},
    {"Netpbm", 0, "P6", NULL, to_png},
    {"glTF", 0, "glTF", NULL, "load the images that it holds"},
    {"gzip", 0, "\x1F\x8B", NULL, unpack},
    {"ZIP", 0, "PK\x03\x04", NULL, unpack},
    {"Git LFS pointer", 8, "https://git-lfs", NULL, "fetch the file itself with git lfs pull"},
};

static const file_type tga_type = {"TGA", 0, "", tmu_io_read_tga, NULL};

static const file_type *find_type(span file)
{
    for (size_t i = 0; i < COUNT_OF(signed_types); i++) {
        if (span_has_text(file, signed_types[i].offset, signed_types[i].signature))
            return &signed_types[i];
    }
    return tmu_io_looks_like_tga(file) ? &tga_type : NULL;
}

static VkResult check_type(span file, const file_type *type)
{
    static const char supported[] = "tmu reads PNG, JPEG, TGA, BMP, HDR, KTX, KTX2, DDS and .astc";
    if (file.size == 0)
        return TMU_INVALID("the file is empty");
    if (!type)
        return TMU_UNSUPPORTED("the file is of no known type; %s", supported);
    if (!type->read)
        return TMU_UNSUPPORTED("%s files are not supported: %s; %s", type->name, type->cure, supported);
    return VK_SUCCESS;
}

/* Checks what both calls take, clears the result, and spells out the default options. */
static VkResult begin_load(const tmu_io_options *given, tmu_io_options *options, tmu_io_file *file)
{
    if (!file)
        return TMU_INVALID("file is NULL");
    *file = (tmu_io_file){0};
    *options = given ? *given : (tmu_io_options){0};
    if ((uint32_t)options->color > TMU_IO_COLOR_LINEAR)
        return TMU_INVALID("options->color is %u, which is no tmu_io_color", (uint32_t)options->color);
    if ((uint32_t)options->mips > TMU_IO_MIPS_STORED)
        return TMU_INVALID("options->mips is %u, which is no tmu_io_mips", (uint32_t)options->mips);
    const tmu_mip_options *mips = &options->mip_options;
    if (!(mips->coverage_cutoff >= 0.0f && mips->coverage_cutoff <= 1.0f))
        return TMU_INVALID("options->mip_options.coverage_cutoff is %g, but must be from 0 to 1",
                           (double)mips->coverage_cutoff);
    if (options->mips == TMU_IO_MIPS_AUTO && (mips->weigh_by_alpha || mips->coverage_cutoff > 0.0f || mips->normals))
        options->mips = TMU_IO_MIPS_BUILD;
    if (options->color == TMU_IO_COLOR_AUTO && mips->normals)
        options->color = TMU_IO_COLOR_LINEAR;
    if (options->max_bytes == 0)
        options->max_bytes = TMU_IO_DEFAULT_MAX_BYTES;
    return VK_SUCCESS;
}

static VkResult load(span bytes, const tmu_io_options *options, tmu_io_file *file)
{
    const file_type *type = find_type(bytes);
    TMU_TRY(check_type(bytes, type));
    tmu_io_contents contents = {.file.type = type->name};
    VkResult result = type->read(bytes, options, &contents);
    if (result == VK_SUCCESS)
        result = tmu_io_build(&contents, options, &contents.file.image);
    free(contents.memory);
    if (result != VK_SUCCESS)
        return TMU_FAIL(result, "%s: %s", type->name, tmu_last_error());
    *file = contents.file;
    return VK_SUCCESS;
}

VkResult tmu_io_load_memory(const void *data, size_t size, const tmu_io_options *options, tmu_io_file *file)
{
    tmu_io_options chosen;
    TMU_TRY(begin_load(options, &chosen, file));
    if (!data)
        return TMU_INVALID("data is NULL");
    return load((span){data, size}, &chosen, file);
}

/* No honest file is much longer than its decoded image, and an endless stream has to be cut off somewhere. */
static uint64_t longest_file(uint64_t max_bytes)
{
    const uint64_t metadata = UINT64_C(16) << 20;
    return max_bytes < UINT64_MAX / 4 ? 2 * max_bytes + metadata : UINT64_MAX / 2;
}

/* The type is told first, so that a long file of another kind is refused without being read. */
static VkResult read_and_load(tmu_io_input *input, const tmu_io_options *options, tmu_io_file *file)
{
    TMU_TRY(tmu_io_input_read(input, SIGNATURE_BYTES));
    const span start = {input->data, input->size};
    TMU_TRY(check_type(start, find_type(start)));
    const uint64_t longest = longest_file(options->max_bytes);
    if (input->expected_size <= longest)
        TMU_TRY(tmu_io_input_read(input, longest + 1));
    if (input->expected_size > longest || input->size > longest)
        return TMU_INVALID("the file is too large: over twice the limit of %" PRIu64 " bytes", options->max_bytes);
    return load((span){input->data, input->size}, options, file);
}

VkResult tmu_io_load(const char *path, const tmu_io_options *options, tmu_io_file *file)
{
    tmu_io_options chosen;
    TMU_TRY(begin_load(options, &chosen, file));
    if (!path)
        return TMU_INVALID("path is NULL");
    tmu_io_input input;
    VkResult result = tmu_io_input_open(path, &input);
    if (result == VK_SUCCESS)
        result = read_and_load(&input, &chosen, file);
    tmu_io_input_close(&input);
    return tmu_io_name_path(result, path);
}
