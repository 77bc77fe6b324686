/* The progress line and the clock. */
#define _POSIX_C_SOURCE 200809L
#include "common/progress.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { LINE_SIZE = 64 };

static int shown_width;

/* Padded with spaces, not erased with an escape code, so that any terminal will do. */
void progress_stage(const char *stage)
{
    if (isatty(STDERR_FILENO))
        shown_width = fprintf(stderr, "\r%-*s", shown_width, stage) - 1;
}

void progress_share(const char *stage, uint64_t done, uint64_t total)
{
    char line[LINE_SIZE];
    (void)snprintf(line, sizeof line, "%s %u%%", stage, (unsigned)(done * 100 / total));
    progress_stage(line);
}

void progress_clear(void)
{
    if (shown_width > 0)
        (void)fprintf(stderr, "\r%*s\r", shown_width, "");
    shown_width = 0;
}

double seconds_now(void)
{
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
