/* A private copy of stb. Its functions are static, so an embedder's own copy neither clashes with it nor changes
 * it through stb's global settings, such as the vertical flip. */
#include "stb.h"

#include <limits.h>
#include <stdlib.h>
#include <zlib.h>

/* stb inflates a PNG until its data ends, whatever the header said. A ceiling on one allocation stops that. */
static THREAD_LOCAL struct {
    uint64_t ceiling;
    bool reached;
} allocations;

/* NOLINTNEXTLINE(clang-diagnostic-unused-function): stb calls it, and the analyser does not see stb */
static void *reallocate_below_ceiling(void *memory, size_t size)
{
    allocations.reached |= size > allocations.ceiling;
    return size > allocations.ceiling ? NULL : realloc(memory, size ? size : 1);
}

/* zlib makes smaller files than stb's own compressor, and survives a failed allocation. */
/* NOLINTNEXTLINE(clang-diagnostic-unused-function): stb calls it, and the analyser does not see stb */
static unsigned char *compress_with_zlib(const unsigned char *data, int size, int *compressed_size, int quality)
{
    (void)quality;
    uLongf room = compressBound((uLong)size);
    unsigned char *compressed = malloc(room);
    if (!compressed || compress(compressed, &room, data, (uLong)size) != Z_OK) {
        free(compressed);
        return NULL;
    }
    *compressed_size = (int)room;
    return compressed;
}

/* The static analyser would report on stb's insides, which are not ours to mend, so it sees only declarations. */
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#endif

#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_NO_LINEAR
#define STBI_NO_STDIO
#define STBI_ASSERT(condition) ((void)0)
#define STBI_MALLOC(size) reallocate_below_ceiling(NULL, size)
#define STBI_REALLOC(memory, size) reallocate_below_ceiling(memory, size)
#define STBI_FREE(memory) free(memory)
#include <stb_image.h>

#define STBIW_ASSERT(condition) ((void)0)
#define STBIW_ZLIB_COMPRESS compress_with_zlib
#include <stb_image_write.h>

/* Generous: room for JPEG's padding to whole blocks, and for buffers that grow by doubling. */
static uint64_t allocation_ceiling(span file, const tmu_io_picture *picture)
{
    enum { PADDING = 32, MOST_CHANNELS = 4, TABLES = 1 << 20 };
    const uint64_t pixels = ((uint64_t)picture->width + PADDING) * (picture->height + PADDING);
    return 2 * (pixels * MOST_CHANNELS * picture->channel_bytes + file.size) + TABLES;
}

static VkResult explain_failure(const tmu_io_picture *picture)
{
    const char *reason = stbi_failure_reason() ? stbi_failure_reason() : "no reason given";
    if (allocations.reached)
        return TMU_INVALID("the data inflates to more than a %u x %u image holds", picture->width, picture->height);
    if (strcmp(reason, "outofmem") == 0)
        return TMU_FAIL(VK_ERROR_OUT_OF_HOST_MEMORY, "out of memory for a %u x %u image", picture->width,
                        picture->height);
    return TMU_INVALID("the file is corrupt or beyond stb_image, which says: %s", reason);
}

VkResult tmu_io_stb_decode(span file, const tmu_io_picture *picture, void **pixels)
{
    const uint64_t bytes = (uint64_t)picture->width * picture->height * picture->channels * picture->channel_bytes;
    if (file.size > INT_MAX || bytes > INT_MAX)
        return TMU_INVALID("the image is too large: stb_image's limit is 2 GiB, for the file and for its pixels");
    allocations.ceiling = allocation_ceiling(file, picture);
    allocations.reached = false;
    const int size = (int)file.size;
    const int channels = (int)picture->channels;
    int width = 0;
    int height = 0;
    int stored_channels = 0;
    if (picture->channel_bytes == sizeof(uint16_t))
        *pixels = stbi_load_16_from_memory(file.data, size, &width, &height, &stored_channels, channels);
    else
        *pixels = stbi_load_from_memory(file.data, size, &width, &height, &stored_channels, channels);
    if (!*pixels)
        return explain_failure(picture);
    if ((uint32_t)width != picture->width || (uint32_t)height != picture->height)
        return TMU_INVALID("the header says %u x %u, but the data is %d x %d", picture->width, picture->height, width,
                           height);
    return VK_SUCCESS;
}

static void write_to_stream(void *stream, void *data, int size)
{
    (void)fwrite(data, 1, (size_t)size, stream);
}

static VkResult encoded(int succeeded)
{
    return succeeded ? VK_SUCCESS : TMU_FAIL(VK_ERROR_OUT_OF_HOST_MEMORY, "out of memory while encoding");
}

VkResult tmu_io_stb_write_png(FILE *stream, const tmu_io_picture *picture, const uint8_t *pixels)
{
    return encoded(stbi_write_png_to_func(write_to_stream, stream, (int)picture->width, (int)picture->height,
                                          (int)picture->channels, pixels, 0));
}

VkResult tmu_io_stb_write_hdr(FILE *stream, const tmu_io_picture *picture, const float *pixels)
{
    return encoded(stbi_write_hdr_to_func(write_to_stream, stream, (int)picture->width, (int)picture->height,
                                          (int)picture->channels, pixels));
}
