/* Assertions about tmu's results. */
#include "suite.h"

#include <string.h>

void check_ok(VkResult result, const char *file, int line)
{
    if (result != VK_SUCCESS) {
        print_error("failed with %d: %s\n", result, tmu_last_error());
        _fail(file, line);
    }
}

void check_refused(VkResult result, const char *words, const char *file, int line)
{
    if (result >= VK_SUCCESS || !strstr(tmu_last_error(), words)) {
        print_error("wanted a refusal with \"%s\", got %d: %s\n", words, result, tmu_last_error());
        _fail(file, line);
    }
}
