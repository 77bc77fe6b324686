/* system.h on Windows, through its UTF-16 calls: the others read a path in the code page of the process. */
#include "system.h"

#ifdef _WIN32
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <windows.h>

enum { WRITE_ACCESS = 2, STANDARD_OUTPUT = 1 };

/* To be freed. A path that is not UTF-8 can only be meant in the code page. */
static wchar_t *widen(const char *path)
{
    const UINT page = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, NULL, 0) > 0 ? CP_UTF8 : CP_ACP;
    const int length = MultiByteToWideChar(page, 0, path, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)length + 1, sizeof *wide);
    if (wide)
        (void)MultiByteToWideChar(page, 0, path, -1, wide, length);
    return wide;
}

/* To be freed; NULL for a name that UTF-8 cannot hold. */
static char *narrow(const wchar_t *wide)
{
    const int length = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, -1, NULL, 0, NULL, NULL);
    char *path = length > 0 ? malloc((size_t)length) : NULL;
    if (path)
        (void)WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, length, NULL, NULL);
    return path;
}

/* Windows has no name for it, so it answers to the one that other systems give it. */
static bool is_standard_output(const char *path)
{
    return strcmp(path, "/dev/stdout") == 0;
}

static FILE *binary_stream(int descriptor)
{
    if (descriptor < 0)
        return NULL;
    (void)_setmode(descriptor, _O_BINARY);
    FILE *stream = _fdopen(descriptor, "wb");
    if (!stream)
        (void)_close(descriptor);
    return stream;
}

tmu_io_entry tmu_io_system_entry(const char *path)
{
    if (is_standard_output(path))
        return TMU_IO_ENTRY_OTHER;
    wchar_t *wide = widen(path);
    struct _stat64 status;
    const bool exists = wide && _wstat64(wide, &status) == 0;
    free(wide);
    if (!exists)
        return TMU_IO_ENTRY_NONE;
    return (status.st_mode & _S_IFMT) == _S_IFREG ? TMU_IO_ENTRY_FILE : TMU_IO_ENTRY_OTHER;
}

bool tmu_io_system_may_write(const char *path)
{
    wchar_t *wide = widen(path);
    const bool may = wide && _waccess(wide, WRITE_ACCESS) == 0;
    free(wide);
    return may;
}

char *tmu_io_system_resolve(const char *path)
{
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    wchar_t *wide = widen(path);
    HANDLE file = wide ? CreateFileW(wide, 0, sharing, NULL, OPEN_EXISTING, 0, NULL) : INVALID_HANDLE_VALUE;
    free(wide);
    if (file == INVALID_HANDLE_VALUE)
        return NULL;
    const DWORD room = GetFinalPathNameByHandleW(file, NULL, 0, 0);
    wide = calloc((size_t)room + 1, sizeof *wide);
    const DWORD length = wide ? GetFinalPathNameByHandleW(file, wide, room + 1, 0) : 0;
    char *resolved = length > 0 && length <= room ? narrow(wide) : NULL;
    free(wide);
    (void)CloseHandle(file);
    return resolved;
}

FILE *tmu_io_system_open(const char *path, bool writing)
{
    if (writing && is_standard_output(path))
        return binary_stream(_dup(STANDARD_OUTPUT));
    wchar_t *wide = widen(path);
    FILE *stream = wide ? _wfopen(wide, writing ? L"wb" : L"rb") : NULL;
    free(wide);
    return stream;
}

/* A new file takes its folder's permissions. */
FILE *tmu_io_system_create(const char *path, const char *like)
{
    (void)like;
    wchar_t *wide = widen(path);
    const int descriptor =
        wide ? _wopen(wide, _O_WRONLY | _O_CREAT | _O_EXCL | _O_NOINHERIT, _S_IREAD | _S_IWRITE) : -1;
    free(wide);
    FILE *stream = binary_stream(descriptor);
    if (descriptor >= 0 && !stream)
        tmu_io_system_remove(path);
    return stream;
}

uint64_t tmu_io_system_size(FILE *stream)
{
    struct _stat64 status;
    const bool file = _fstat64(_fileno(stream), &status) == 0 && (status.st_mode & _S_IFMT) == _S_IFREG;
    return file ? (uint64_t)status.st_size : 0;
}

bool tmu_io_system_sync(FILE *stream)
{
    return _commit(_fileno(stream)) == 0;
}

bool tmu_io_system_rename(const char *from, const char *to)
{
    wchar_t *wide_from = widen(from);
    wchar_t *wide_to = widen(to);
    const bool moved = wide_from && wide_to && MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING);
    if (!moved)
        errno = GetLastError() == ERROR_INVALID_NAME ? EINVAL : EACCES;
    free(wide_from);
    free(wide_to);
    return moved;
}

void tmu_io_system_remove(const char *path)
{
    wchar_t *wide = widen(path);
    if (wide)
        (void)_wremove(wide);
    free(wide);
}

long tmu_io_system_process(void)
{
    return (long)GetCurrentProcessId();
}
#endif
