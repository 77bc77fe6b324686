/* The saving calls. */
#include <stdlib.h>
#include <tmu/io.h>

#include "disk.h"
#include "stb.h"

/* stb counts bytes in an int, and needs room above that for its filters and a failed compression. */
enum { MOST_VALUES = 1 << 30, MOST_WIDTH = 1 << 20 };

typedef struct tight_picture {
    tmu_io_picture picture;
    void *pixels;
} tight_picture;

static VkResult write_png(FILE *stream, const void *content)
{
    const tight_picture *tight = content;
    return tmu_io_stb_write_png(stream, &tight->picture, tight->pixels);
}

static VkResult write_hdr(FILE *stream, const void *content)
{
    const float largest = 0x1.FEp126f;
    const tight_picture *tight = content;
    float *values = tight->pixels;
    /* stb would turn what RGBE cannot hold into arbitrary bytes. NaN fails the first comparison. */
    for (size_t i = 0; i < (size_t)tight->picture.width * tight->picture.height * tight->picture.channels; i++)
        values[i] = values[i] > 0 ? (values[i] < largest ? values[i] : largest) : 0;
    return tmu_io_stb_write_hdr(stream, &tight->picture, values);
}

static VkResult check_picture(tmu_io_picture picture)
{
    if (picture.width == 0 || picture.height == 0)
        return TMU_INVALID("width and height are %u and %u, but must not be 0", picture.width, picture.height);
    if (picture.channels < 1 || picture.channels > 4)
        return TMU_INVALID("channels is %u, but must be 1 to 4", picture.channels);
    if (picture.width > MOST_WIDTH || ((uint64_t)picture.width * picture.channels + 1) * picture.height > MOST_VALUES)
        return TMU_INVALID("a %u x %u picture is too large to save: the limits are 2^20 pixels a row and 2^30 values",
                           picture.width, picture.height);
    return VK_SUCCESS;
}

static VkResult save(const char *path, tmu_io_picture picture, const void *pixels, size_t row_pitch,
                     tmu_io_writer *writer)
{
    if (!path || !pixels)
        return TMU_INVALID("%s is NULL", path ? "pixels" : "path");
    TMU_TRY(check_picture(picture));
    const size_t row_bytes = (size_t)picture.width * picture.channels * picture.channel_bytes;
    row_pitch = row_pitch ? row_pitch : row_bytes;
    if (row_pitch < row_bytes || row_pitch > SIZE_MAX / picture.height)
        return TMU_INVALID("row_pitch is %" PRIu64 ", which does not suit %u rows of %" PRIu64 " bytes",
                           (uint64_t)row_pitch, picture.height, (uint64_t)row_bytes);

    uint8_t *copy = malloc(row_bytes * picture.height);
    if (!copy)
        return TMU_NO_MEMORY(row_bytes * picture.height, "the picture");
    for (size_t y = 0; y < picture.height; y++)
        memcpy(copy + y * row_bytes, (const uint8_t *)pixels + y * row_pitch, row_bytes);
    const VkResult result = tmu_io_write_whole(path, writer, &(tight_picture){picture, copy});
    free(copy);
    return tmu_io_name_path(result, path);
}

VkResult tmu_io_save_png(const char *path, uint32_t width, uint32_t height, uint32_t channels, const uint8_t *pixels,
                         size_t row_pitch)
{
    return save(path, (tmu_io_picture){width, height, channels, sizeof *pixels}, pixels, row_pitch, write_png);
}

VkResult tmu_io_save_hdr(const char *path, uint32_t width, uint32_t height, uint32_t channels, const float *pixels,
                         size_t row_pitch)
{
    return save(path, (tmu_io_picture){width, height, channels, sizeof *pixels}, pixels, row_pitch, write_hdr);
}
