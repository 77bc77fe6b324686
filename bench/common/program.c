/* Errors, memory, arguments and output files of the two programs. */
#include "common/program.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CACHE_LINE = 64 };

static void complain(const char *format, va_list arguments)
{
    show_progress(NULL);
    fprintf(stderr, "%s: ", program_invocation_short_name);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(format, arguments);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void fail_usage(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    complain(format, arguments);
    va_end(arguments);
    fprintf(stderr, "Try '%s --help'.\n", program_invocation_short_name);
    exit(EXIT_USAGE);
}

void require(VkResult result)
{
    if (result != VK_SUCCESS)
        fail("%s", tmu_last_error());
}

void *allocate(size_t size)
{
    void *memory = NULL;
    if (posix_memalign(&memory, CACHE_LINE, size ? size : 1) != 0)
        fail("out of memory: %zu bytes wanted", size);
    return memset(memory, 0, size);
}

uint32_t parse_number(const char *option, const char *text, uint32_t least, uint32_t most)
{
    char *end = NULL;
    const long long value = strtoll(text, &end, 10);
    if (end == text || *end != '\0' || value < least || value > most)
        fail_usage("%s is '%s': it takes a whole number from %u to %u", option, text, least, most);
    return (uint32_t)value;
}

tmu_backend parse_backend(const char *name)
{
    for (tmu_backend backend = TMU_BACKEND_AUTO; tmu_backend_name(backend); backend++) {
        if (strcasecmp(name, tmu_backend_name(backend)) != 0)
            continue;
        if (!tmu_backend_available(backend))
            fail("this CPU cannot run the %s backend", name);
        return backend;
    }
    fail_usage("--backend is '%s': the backends are auto, plain, sse4, avx2, avx512 and neon", name);
}

/* Opens the file beside `path` that is written first. */
static FILE *open_draft(const char *path, char draft[PATH_MAX])
{
    struct stat status;
    if (path[0] == '\0' || (stat(path, &status) == 0 && !S_ISREG(status.st_mode)))
        fail("cannot write '%s': it is not a regular file", path);
    if (snprintf(draft, PATH_MAX, "%s.%ld.part", path, (long)getpid()) >= PATH_MAX)
        fail("cannot write '%s': the path is too long", path);
    FILE *file = fopen(draft, "wx");
    if (!file)
        fail("cannot write '%s': %s", path, strerror(errno));
    return file;
}

void check_output_path(const char *path)
{
    char draft[PATH_MAX];
    fclose(open_draft(path, draft));
    remove(draft);
}

void write_whole_file(const char *path, const char *text)
{
    char draft[PATH_MAX];
    FILE *file = open_draft(path, draft);
    const bool written = fprintf(file, "%s\n", text) >= 0;
    if (fclose(file) != 0 || !written || rename(draft, path) != 0) {
        const int cause = errno;
        remove(draft);
        fail("cannot write '%s': %s", path, strerror(cause));
    }
}

void show_progress(const char *activity)
{
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\r\033[K%.72s", activity ? activity : "");
}
