/* The console's code page, and the identity of files. */
#define _POSIX_C_SOURCE 200809L
#include "common/system.h"

#ifdef _WIN32
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static UINT former_code_page;

static void restore_console(void)
{
    (void)fflush(NULL);
    (void)SetConsoleOutputCP(former_code_page);
}

void use_utf8_console(void)
{
    former_code_page = GetConsoleOutputCP();
    if (former_code_page != 0 && atexit(restore_console) == 0)
        (void)SetConsoleOutputCP(CP_UTF8);
}

/* stat numbers every file 0 here. */
static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *identity)
{
    const DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    HANDLE file = CreateFileA(path, 0, sharing, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return false;
    const bool known = GetFileInformationByHandle(file, identity);
    (void)CloseHandle(file);
    return known && (identity->nFileIndexHigh || identity->nFileIndexLow);
}

bool is_same_file(const char *a, const char *b)
{
    BY_HANDLE_FILE_INFORMATION first;
    BY_HANDLE_FILE_INFORMATION second;
    return identify(a, &first) && identify(b, &second) && first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
           first.nFileIndexHigh == second.nFileIndexHigh && first.nFileIndexLow == second.nFileIndexLow;
}
#else
#include <sys/stat.h>

void use_utf8_console(void)
{
}

bool is_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_ino == second.st_ino &&
           first.st_dev == second.st_dev;
}
#endif
