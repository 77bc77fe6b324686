/* system.h on POSIX. */
#include "system.h"

#ifndef _WIN32
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PERMISSION_BITS = 0777, NEW_FILE_PERMISSIONS = 0666 };

tmu_io_entry tmu_io_system_entry(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return TMU_IO_ENTRY_NONE;
    return S_ISREG(status.st_mode) ? TMU_IO_ENTRY_FILE : TMU_IO_ENTRY_OTHER;
}

bool tmu_io_system_may_write(const char *path)
{
    return access(path, W_OK) == 0;
}

char *tmu_io_system_resolve(const char *path)
{
    return realpath(path, NULL);
}

FILE *tmu_io_system_open(const char *path, bool writing)
{
    return fopen(path, writing ? "wb" : "rb");
}

FILE *tmu_io_system_create(const char *path, const char *like)
{
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, NEW_FILE_PERMISSIONS);
    if (descriptor < 0)
        return NULL;
    /* Some file systems have no permissions to keep. */
    struct stat old;
    if (stat(like, &old) == 0)
        (void)fchmod(descriptor, old.st_mode & PERMISSION_BITS);
    FILE *stream = fdopen(descriptor, "wb");
    if (!stream) {
        (void)close(descriptor);
        tmu_io_system_remove(path);
    }
    return stream;
}

uint64_t tmu_io_system_size(FILE *stream)
{
    struct stat status;
    return fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode) ? (uint64_t)status.st_size : 0;
}

bool tmu_io_system_sync(FILE *stream)
{
    return fsync(fileno(stream)) == 0;
}

bool tmu_io_system_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

void tmu_io_system_remove(const char *path)
{
    (void)remove(path);
}

long tmu_io_system_process(void)
{
    return (long)getpid();
}
#endif
