/* Inflates zstd and zlib data whose size is known beforehand. */
#include "inflate.h"

#include <zlib.h>
#ifndef TMU_WITHOUT_ZSTD
#include <zstd.h>
#include <zstd_errors.h>
#endif

static VkResult wrong_size(const char *codec, bool more, size_t size)
{
    return TMU_INVALID("the %s data inflates to %s than the %" PRIu64 " bytes that the header states", codec,
                       more ? "more" : "less", (uint64_t)size);
}

#ifdef TMU_WITHOUT_ZSTD
static VkResult check_zstd(span data, size_t size)
{
    (void)data;
    (void)size;
    return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED, "the data is zstd, and tmu::io was built with TMU_ZSTD off");
}

static VkResult inflate_zstd(span data, uint8_t *to, size_t size)
{
    (void)to;
    return check_zstd(data, size);
}
#else
/* A block of 4 bytes repeats one byte up to 128 KiB. */
enum { ZSTD_MOST_INFLATION = 32768 };

static VkResult check_zstd(span data, size_t size)
{
    if (size / ZSTD_MOST_INFLATION > data.size)
        return wrong_size("zstd", false, size);
    const unsigned long long stated = ZSTD_getFrameContentSize(data.data, data.size);
    if (stated == ZSTD_CONTENTSIZE_UNKNOWN || stated == ZSTD_CONTENTSIZE_ERROR)
        return VK_SUCCESS;
    const bool one_frame = ZSTD_findFrameCompressedSize(data.data, data.size) == data.size;
    return stated > size || (stated < size && one_frame) ? wrong_size("zstd", stated > size, size) : VK_SUCCESS;
}

static VkResult inflate_zstd(span data, uint8_t *to, size_t size)
{
    const size_t result = ZSTD_decompress(to, size, data.data, data.size);
    const ZSTD_ErrorCode error = ZSTD_getErrorCode(result);
    if (error == ZSTD_error_memory_allocation)
        return TMU_FAIL(VK_ERROR_OUT_OF_HOST_MEMORY, "out of memory for zstd");
    if (error != ZSTD_error_no_error && error != ZSTD_error_dstSize_tooSmall)
        return TMU_INVALID("the zstd data is corrupt: %s", ZSTD_getErrorName(result));
    return result == size ? VK_SUCCESS : wrong_size("zstd", error == ZSTD_error_dstSize_tooSmall, size);
}
#endif

static VkResult check_zlib(span data, size_t size)
{
    if ((uLong)size != size || (uLong)data.size != data.size)
        return TMU_INVALID("the level is too large for this system's zlib");
    return size / ZLIB_MOST_INFLATION > data.size ? wrong_size("zlib", false, size) : VK_SUCCESS;
}

static VkResult inflate_zlib(span data, uint8_t *to, size_t size)
{
    uLongf inflated = (uLongf)size;
    const int result = uncompress(to, &inflated, data.data, (uLong)data.size);
    if (result == Z_MEM_ERROR)
        return TMU_FAIL(VK_ERROR_OUT_OF_HOST_MEMORY, "out of memory for zlib");
    if (result != Z_OK && result != Z_BUF_ERROR)
        return TMU_INVALID("the zlib data is corrupt");
    return result == Z_OK && inflated == size ? VK_SUCCESS : wrong_size("zlib", result == Z_BUF_ERROR, size);
}

const tmu_io_codec tmu_io_zstd = {"zstd", check_zstd, inflate_zstd};
const tmu_io_codec tmu_io_zlib = {"zlib", check_zlib, inflate_zlib};
