/* A span of a file's bytes, and the numbers in it. */
#ifndef TMU_SRC_IO_BYTES_H
#define TMU_SRC_IO_BYTES_H

#include <inttypes.h>
#include <stdbool.h>
#include <string.h>

#include "support/error.h"

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define TMU_UNSUPPORTED(...) TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED, __VA_ARGS__)
#define TMU_NO_MEMORY(size, what) \
    TMU_FAIL(VK_ERROR_OUT_OF_HOST_MEMORY, "out of memory: %" PRIu64 " bytes for %s", (uint64_t)(size), what)

/* No zlib stream inflates to more than this many times its size. */
enum { ZLIB_MOST_INFLATION = 1032 };

typedef struct span {
    const uint8_t *data;
    size_t size;
} span;

static inline bool span_holds(span bytes, uint64_t offset, uint64_t size)
{
    return offset <= bytes.size && size <= bytes.size - offset;
}

/* Whether `text`, without its NUL, lies at `offset`. */
static inline bool span_has_text(span bytes, size_t offset, const char *text)
{
    return span_holds(bytes, offset, strlen(text)) && memcmp(bytes.data + offset, text, strlen(text)) == 0;
}

/* Fails unless the file holds `what`. */
static inline VkResult require_bytes(span file, uint64_t offset, uint64_t size, const char *what)
{
    if (span_holds(file, offset, size))
        return VK_SUCCESS;
    return TMU_INVALID("the file is truncated: %s needs %" PRIu64 " bytes at offset %" PRIu64
                       ", but the file has %" PRIu64 " in all",
                       what, size, offset, (uint64_t)file.size);
}

/* A number of 1 to 4 bytes. */
static inline uint32_t little_endian(const uint8_t *bytes, size_t count)
{
    uint32_t value = 0;
    for (size_t i = count; i-- > 0;)
        value = value << 8 | bytes[i];
    return value;
}

static inline uint32_t big_endian(const uint8_t *bytes, size_t count)
{
    uint32_t value = 0;
    for (size_t i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

static inline uint32_t at_least_one(uint32_t count)
{
    return count ? count : 1;
}

#endif
