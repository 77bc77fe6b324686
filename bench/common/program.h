/* What both programs need to start and to give up: errors, memory and arguments. */
#ifndef TMU_BENCH_PROGRAM_H
#define TMU_BENCH_PROGRAM_H

#include <stdbool.h>
#include <stdio.h>
#include <tmu/tmu.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { EXIT_USAGE = 2, EXIT_SKIPPED = 77 };

/* Print the cause and end the program, with status 1 and EXIT_USAGE. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void fail_usage(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Ends the program with tmu's message unless a call to tmu succeeded. */
void require(VkResult result);

/* Zeroed, aligned to a cache line and never NULL. Release it with free(). */
void *allocate(size_t size);

/* The value of a numeric option, or a usage error. */
uint32_t parse_number(const char *option, const char *text, uint32_t least, uint32_t most);

/* The backend of that name, or an error if there is none or this CPU lacks it. */
tmu_backend parse_backend(const char *name);

/* Fails now, and not after a long run, if `path` cannot be written. */
void check_output_path(const char *path);

/* Writes `text` to a file that appears whole or not at all. */
void write_whole_file(const char *path, const char *text);

/* Shows what is being done on one line of a terminal, and nowhere else. NULL clears the line. */
void show_progress(const char *activity);

#endif
