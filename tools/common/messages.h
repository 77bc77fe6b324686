/* How the tools fail: a line on standard error, and an exit status. */
#ifndef TMU_TOOLS_MESSAGES_H
#define TMU_TOOLS_MESSAGES_H

#include <stdbool.h>

#include <tmu/tmu.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#if defined(__MINGW32__)
#define PRINTS(text, first) __attribute__((format(gnu_printf, text, first)))
#elif defined(__GNUC__)
#define PRINTS(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTS(text, first)
#endif

typedef enum exit_status {
    STATUS_OK,
    STATUS_FAILED, /* a bad file, or an invalid or undefined state */
    STATUS_USAGE
} exit_status;

static inline exit_status status_of(bool success)
{
    return success ? STATUS_OK : STATUS_FAILED;
}

/* Sets the name that starts each message, such as "tmu probe". The text must stay alive. */
void set_program_name(const char *name);
const char *program_name(void);

/* Prints "PROGRAM: text" and a newline. */
PRINTS(1, 2) void complain(const char *text, ...);

/* Complains and gives false. A macro, so that compilers and analysers see the value. */
#define FAIL(...) (complain(__VA_ARGS__), false)

/* Whether a call of tmu succeeded. If not, complains with tmu_last_error(). */
static inline bool succeeded(VkResult result)
{
    return result == VK_SUCCESS || FAIL("%s", tmu_last_error());
}

/* What main returns: `status`, or STATUS_FAILED if standard output could not be written. */
int finish(exit_status status);

#endif
