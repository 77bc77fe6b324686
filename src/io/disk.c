/* The calls to the operating system. */
#include "disk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* These return what their POSIX namesakes do. */
#ifdef _WIN32
#include <io.h>
#include <windows.h>

enum { CREATE_FLAGS = O_WRONLY | O_CREAT | O_EXCL | O_BINARY };
#define realpath(path, resolved) _fullpath(resolved, path, 0)
#define fsync _commit

static int rename_over(const char *from, const char *to)
{
    errno = EACCES;
    return MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING) ? 0 : -1;
}
#else
enum { CREATE_FLAGS = O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC };
#define rename_over rename
#endif

#define SYSTEM_FAILURE(action) TMU_FAIL(VK_ERROR_INITIALIZATION_FAILED, "cannot %s: %s", action, strerror(errno))

enum { TEMPORARY_NAME_BYTES = 48, TEMPORARY_NAME_TRIES = 1000, PERMISSION_BITS = 0777, NEW_FILE_PERMISSIONS = 0666 };

VkResult tmu_io_name_path(VkResult result, const char *path)
{
    /* A very long path must not push the cause out of the message. */
    enum { SHOWN = 500 };
    if (result == VK_SUCCESS)
        return result;
    const size_t hidden = strlen(path) > SHOWN ? strlen(path) - SHOWN : 0;
    return TMU_FAIL(result, "%s%s: %s", hidden ? "..." : "", path + hidden, tmu_last_error());
}

VkResult tmu_io_input_open(const char *path, tmu_io_input *input)
{
    *input = (tmu_io_input){.stream = fopen(path, "rb")};
    if (!input->stream)
        return SYSTEM_FAILURE("open the file");
    struct stat status;
    if (fstat(fileno(input->stream), &status) == 0 && S_ISREG(status.st_mode))
        input->expected_size = (uint64_t)status.st_size;
    return VK_SUCCESS;
}

VkResult tmu_io_input_read(tmu_io_input *input, uint64_t size)
{
    while (input->size < size && !feof(input->stream)) {
        /* One byte more than expected finds the end of the file in the same read. */
        uint64_t room = input->size <= input->expected_size ? input->expected_size + 1 : 2 * (uint64_t)input->size;
        room = room < size ? room : size;
        uint8_t *grown = room == (size_t)room ? realloc(input->data, (size_t)room) : NULL;
        if (!grown)
            return TMU_NO_MEMORY(room, "the file");
        input->data = grown;
        input->size += fread(grown + input->size, 1, (size_t)room - input->size, input->stream);
        if (ferror(input->stream))
            return SYSTEM_FAILURE("read the file");
    }
    return VK_SUCCESS;
}

void tmu_io_input_close(tmu_io_input *input)
{
    if (input->stream)
        (void)fclose(input->stream);
    free(input->data);
}

/* A NULL `stream` is one that failed to open. `durable` waits for the disk. */
static VkResult write_and_close(FILE *stream, bool durable, tmu_io_writer *writer, const void *content)
{
    if (!stream)
        return SYSTEM_FAILURE("open the file for writing");
    VkResult result = writer(stream, content);
    if (result == VK_SUCCESS && (fflush(stream) != 0 || ferror(stream) || (durable && fsync(fileno(stream)) != 0)))
        result = SYSTEM_FAILURE("write the file");
    if (fclose(stream) != 0 && result == VK_SUCCESS)
        result = SYSTEM_FAILURE("write the file");
    return result;
}

/* Creates a new file in the folder of `path`, since a rename is atomic only within one file system. `name` has
 * room for the path and TEMPORARY_NAME_BYTES. */
static int create_beside(const char *path, char *name)
{
    size_t folder = strlen(path);
    while (folder > 0 && path[folder - 1] != '/' && path[folder - 1] != '\\')
        folder--;
    memcpy(name, path, strlen(path) + 1);
    int descriptor = -1;
    errno = EEXIST;
    for (int attempt = 0; descriptor < 0 && errno == EEXIST && attempt < TEMPORARY_NAME_TRIES; attempt++) {
        (void)snprintf(name + folder, TEMPORARY_NAME_BYTES, ".tmu-%ld-%d.part", (long)getpid(), attempt);
        descriptor = open(name, CREATE_FLAGS, NEW_FILE_PERMISSIONS);
    }
    return descriptor;
}

/* `old` describes the file that is being replaced, if there is one. */
static VkResult write_and_rename(const char *path, const struct stat *old, char *temporary, tmu_io_writer *writer,
                                 const void *content)
{
    const int descriptor = create_beside(path, temporary);
    if (descriptor < 0)
        return SYSTEM_FAILURE("create the file");
    /* Some file systems have no permissions to keep. */
    if (old)
        (void)chmod(temporary, old->st_mode & PERMISSION_BITS);
    FILE *stream = fdopen(descriptor, "wb");
    VkResult result = write_and_close(stream, true, writer, content);
    if (!stream)
        (void)close(descriptor);
    if (result == VK_SUCCESS && rename_over(temporary, path) != 0)
        result = SYSTEM_FAILURE("put the file in place");
    if (result != VK_SUCCESS)
        (void)remove(temporary);
    return result;
}

VkResult tmu_io_write_whole(const char *path, tmu_io_writer *writer, const void *content)
{
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    /* A pipe or a device is written into, never replaced. */
    if (exists && !S_ISREG(old.st_mode))
        return write_and_close(fopen(path, "wb"), false, writer, content);
    if (exists && access(path, W_OK) != 0)
        return SYSTEM_FAILURE("replace the file");

    /* A symbolic link stays one: the file that it leads to is replaced. */
    char *resolved = exists ? realpath(path, NULL) : NULL;
    const char *target = resolved ? resolved : path;
    const size_t name_bytes = strlen(target) + TEMPORARY_NAME_BYTES;
    char *temporary = malloc(name_bytes);
    const VkResult result = temporary ? write_and_rename(target, exists ? &old : NULL, temporary, writer, content)
                                      : TMU_NO_MEMORY(name_bytes, "a file name");
    free(temporary);
    free(resolved);
    return result;
}
