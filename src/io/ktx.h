/* What KTX 1 and KTX2 have in common: how a header states the shape, and the key/value data. */
#ifndef TMU_SRC_IO_KTX_H
#define TMU_SRC_IO_KTX_H

#include "contents.h"

/* A height, depth or count of layers of 0 says that the image has no such axis; 0 levels asks for them to be built. */
typedef struct tmu_ktx_shape {
    uint32_t width, height, depth, layers, faces, levels;
} tmu_ktx_shape;

VkResult tmu_ktx_check_identifier(span file);
VkResult tmu_ktx_read_shape(tmu_ktx_shape shape, tmu_io_contents *contents);

/* The format must be known by now. */
VkResult tmu_ktx_read_metadata(span file, uint32_t offset, uint32_t size, bool big, tmu_io_contents *contents);

/* Returns `result`, having put the level before the message if it is a failure. */
VkResult tmu_ktx_name_level(VkResult result, uint32_t level);

/* A word of a file that is big-endian or not. */
static inline uint32_t tmu_ktx_word(const uint8_t *bytes, bool big)
{
    return big ? big_endian(bytes, 4) : little_endian(bytes, 4);
}

#endif
