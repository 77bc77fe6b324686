/* The supercompression schemes of KTX2. */
#ifndef TMU_SRC_IO_INFLATE_H
#define TMU_SRC_IO_INFLATE_H

#include "bytes.h"

typedef struct tmu_io_codec {
    const char *name;
    /* Fails if it is plain, without inflating, that the data does not come to `size` bytes. */
    VkResult (*check)(span data, size_t size);
    /* Fails unless it comes to exactly `size` bytes. Stops there, however much more it holds. */
    VkResult (*inflate)(span data, uint8_t *to, size_t size);
} tmu_io_codec;

extern const tmu_io_codec tmu_io_zstd, tmu_io_zlib;

#endif
