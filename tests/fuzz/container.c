/* Fuzzes the reader of one type of file. A file either opens as a usable image, or is refused with a clean message
 * and nothing left over. */
#include <tmu/io.h>

#include "fuzz/fuzz.h"

/* How each target's files start. Basis Universal is KTX2 with no format, and TGA has no signature. */
#define SIGNATURE_ktx2 "\xABKTX 20\xBB"
#define SIGNATURE_basis SIGNATURE_ktx2 "\r\n\x1A\n\0\0\0\0"
#define SIGNATURE_ktx "\xABKTX 11\xBB"
#define SIGNATURE_astc "\x13\xAB\xA1\x5C"
#define SIGNATURE_dds "DDS "
#define SIGNATURE_bmp "BM"
#define SIGNATURE_tga ""
#define SIGNATURE_hdr "#?"

static const char signature[] = SIGNATURE;

/* Low, so that runs stay quick. */
enum { MAX_BYTES = 1 << 18 };

static void check_opened(const tmu_io_file *file, const tmu_io_options *options)
{
    VkImageCreateInfo info;
    REQUIRE(tmu_image_get_info(file->image, &info) == VK_SUCCESS);
    REQUIRE(info.format == file->view.format);
    REQUIRE(info.mipLevels == file->view.subresourceRange.levelCount && info.mipLevels >= file->stored_levels);
    REQUIRE(info.arrayLayers == file->view.subresourceRange.layerCount);
    /* Blocks that are kept alone have up to 9 texels a byte. */
    REQUIRE((uint64_t)info.extent.width * info.extent.height * info.extent.depth * info.arrayLayers <=
            (options->blocks_only ? 9 : 1) * options->max_bytes);
    REQUIRE(file->claimed_levels >= file->stored_levels && file->view.pNext == file->conversion);
    tmu_texture *texture = NULL;
    REQUIRE(tmu_texture_create(file->image, &file->view, NULL, &texture) == VK_SUCCESS);
    tmu_texture_destroy(texture);
}

static void check_refused(const tmu_io_file *file)
{
    REQUIRE(file->image == NULL);
    REQUIRE(tmu_last_error()[0] != '\0');
    /* No byte of the file may reach a terminal through the message. */
    for (const char *letter = tmu_last_error(); *letter; letter++)
        REQUIRE(*letter >= ' ' && *letter <= '~');
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* Other files may lead to stb_image, which is not under test. A TGA's second byte is 0 or 1. */
    if (size <= sizeof signature || memcmp(data, signature, sizeof signature - 1) != 0 || (!*signature && data[1] > 1))
        return 0;
    const uint8_t choice = data[size - 1];
    const tmu_io_options options = {
        .color = (tmu_io_color)(choice % 3),
        .mips = (tmu_io_mips)(choice / 3 % 3),
        .max_bytes = MAX_BYTES,
        .flags = choice & 128 ? VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT : 0,
        .keep_codes = choice / 9 % 2,
        .blocks_only = choice / 18 % 2,
    };
    tmu_io_file file;
    if (tmu_io_load_memory(data, size, &options, &file) == VK_SUCCESS)
        check_opened(&file, &options);
    else
        check_refused(&file);
    tmu_image_destroy(file.image);
    return 0;
}
