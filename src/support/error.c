/* The per-thread error message, and the library's version. */
#include "error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MESSAGE_BYTES = 1024 };

static THREAD_LOCAL char last_error[MESSAGE_BYTES];

void tmu_set_error(const char *text, ...)
{
    char message[MESSAGE_BYTES] = "";
    va_list arguments;
    va_start(arguments, text);
    (void)vsnprintf(message, sizeof message, text, arguments);
    va_end(arguments);
    memcpy(last_error, message, sizeof message);
}

const char *tmu_last_error(void)
{
    return last_error;
}

uint32_t tmu_version(void)
{
    return TMU_VERSION;
}
