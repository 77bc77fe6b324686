/* The one error path: record why, and return the code. */
#ifndef TMU_SRC_SUPPORT_ERROR_H
#define TMU_SRC_SUPPORT_ERROR_H

#include "compiler.h"

#include <tmu/tmu.h>

/* Sets this thread's tmu_last_error(). The arguments may include the text that it replaces. */
TMU_REPORTS(1, 2) void tmu_set_error(const char *text, ...);

/* Macros, so that compilers and analysers see which code comes back. */
#define TMU_FAIL(code, ...) (tmu_set_error(__VA_ARGS__), (code))
#define TMU_INVALID(...) TMU_FAIL(VK_ERROR_VALIDATION_FAILED_EXT, __VA_ARGS__)
#define TMU_LACKS(...) TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT, __VA_ARGS__)

/* Returns from the caller with the failure of `call`. For functions that have nothing to clean up. */
#define TMU_TRY(call)                  \
    do {                               \
        const VkResult tried = (call); \
        if (tried != VK_SUCCESS)       \
            return tried;              \
    } while (0)

#endif
