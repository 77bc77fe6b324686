/* OpenGL's way to state a format, which KTX 1 uses. */
#ifndef TMU_SRC_IO_GL_FORMATS_H
#define TMU_SRC_IO_GL_FORMATS_H

#include "contents.h"

typedef struct tmu_gl_format {
    uint32_t type, format, internal_format, base_format;
    bool big_endian;
} tmu_gl_format;

/* Sets the format and the swizzle of `contents`. The bytes of each `*reversed` stored ones must then change their
 * order, which is nothing to do if that is 1. */
VkResult tmu_gl_read_format(tmu_gl_format gl, tmu_io_contents *contents, uint32_t *reversed);

#endif
