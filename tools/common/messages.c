/* Messages on standard error. */
#include "common/messages.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/progress.h"

static const char *current_name = "tmu";

void set_program_name(const char *name)
{
    current_name = name;
}

const char *program_name(void)
{
    return current_name;
}

void complain(const char *text, ...)
{
    progress_clear();
    /* What was printed before comes first, also where both streams go to one file. */
    (void)fflush(stdout);
    (void)fprintf(stderr, "%s: ", current_name);
    va_list arguments;
    va_start(arguments, text);
    (void)vfprintf(stderr, text, arguments);
    va_end(arguments);
    (void)fputc('\n', stderr);
}

int finish(exit_status status)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return (int)status;
    complain("cannot write to standard output");
    return STATUS_FAILED;
}
