/* What tmu::io asks of the operating system. A path is UTF-8 on Windows, and bytes elsewhere. A failure sets errno. */
#ifndef TMU_SRC_IO_SYSTEM_H
#define TMU_SRC_IO_SYSTEM_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef enum tmu_io_entry {
    TMU_IO_ENTRY_NONE,
    TMU_IO_ENTRY_FILE,
    TMU_IO_ENTRY_OTHER /* a pipe, a device or a folder */
} tmu_io_entry;

tmu_io_entry tmu_io_system_entry(const char *path);
bool tmu_io_system_may_write(const char *path);

/* Where a path leads through symbolic links, to be freed; NULL if that cannot be told. */
char *tmu_io_system_resolve(const char *path);

/* As fopen, with "rb" or "wb". */
FILE *tmu_io_system_open(const char *path, bool writing);

/* Opens a file that must be new, or fails with EEXIST. It takes the permissions of the file `like`, if there is one. */
FILE *tmu_io_system_create(const char *path, const char *like);

/* 0 for anything but a file. */
uint64_t tmu_io_system_size(FILE *stream);

/* Waits until what has been flushed is on the disk. */
bool tmu_io_system_sync(FILE *stream);

/* Replaces what is at `to`. */
bool tmu_io_system_rename(const char *from, const char *to);
void tmu_io_system_remove(const char *path);

long tmu_io_system_process(void);

#endif
