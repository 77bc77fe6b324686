/* Reads a file as far as is asked, and writes one by renaming a complete copy into place. */
#include "disk.h"

#include <errno.h>
#include <stdlib.h>

#include "system.h"

#define SYSTEM_FAILURE(action) TMU_FAIL(VK_ERROR_INITIALIZATION_FAILED, "cannot %s: %s", action, strerror(errno))

enum { TEMPORARY_NAME_BYTES = 48, TEMPORARY_NAME_TRIES = 1000 };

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
    *input = (tmu_io_input){.stream = tmu_io_system_open(path, false)};
    if (!input->stream)
        return SYSTEM_FAILURE("open the file");
    input->expected_size = tmu_io_system_size(input->stream);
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
    if (result == VK_SUCCESS && (fflush(stream) != 0 || ferror(stream) || (durable && !tmu_io_system_sync(stream))))
        result = SYSTEM_FAILURE("write the file");
    if (fclose(stream) != 0 && result == VK_SUCCESS)
        result = SYSTEM_FAILURE("write the file");
    return result;
}

/* Creates a new file in the folder of `path`, since a rename is atomic only within one file system. `name` has
 * room for the path and TEMPORARY_NAME_BYTES. */
static FILE *create_beside(const char *path, char *name)
{
    size_t folder = strlen(path);
    while (folder > 0 && path[folder - 1] != '/' && path[folder - 1] != '\\')
        folder--;
    memcpy(name, path, strlen(path) + 1);
    FILE *stream = NULL;
    errno = EEXIST;
    for (int attempt = 0; !stream && errno == EEXIST && attempt < TEMPORARY_NAME_TRIES; attempt++) {
        (void)snprintf(name + folder, TEMPORARY_NAME_BYTES, ".tmu-%ld-%d.part", tmu_io_system_process(), attempt);
        stream = tmu_io_system_create(name, path);
    }
    return stream;
}

static VkResult write_and_rename(const char *path, char *temporary, tmu_io_writer *writer, const void *content)
{
    FILE *stream = create_beside(path, temporary);
    if (!stream)
        return SYSTEM_FAILURE("create the file");
    VkResult result = write_and_close(stream, true, writer, content);
    if (result == VK_SUCCESS && !tmu_io_system_rename(temporary, path))
        result = SYSTEM_FAILURE("put the file in place");
    if (result != VK_SUCCESS)
        tmu_io_system_remove(temporary);
    return result;
}

VkResult tmu_io_write_whole(const char *path, tmu_io_writer *writer, const void *content)
{
    const tmu_io_entry old = tmu_io_system_entry(path);
    /* A pipe or a device is written into, never replaced. */
    if (old == TMU_IO_ENTRY_OTHER)
        return write_and_close(tmu_io_system_open(path, true), false, writer, content);
    if (old == TMU_IO_ENTRY_FILE && !tmu_io_system_may_write(path))
        return SYSTEM_FAILURE("replace the file");

    /* A symbolic link stays one: the file that it leads to is replaced. */
    char *resolved = old == TMU_IO_ENTRY_FILE ? tmu_io_system_resolve(path) : NULL;
    const char *target = resolved ? resolved : path;
    const size_t name_bytes = strlen(target) + TEMPORARY_NAME_BYTES;
    char *temporary = malloc(name_bytes);
    const VkResult result =
        temporary ? write_and_rename(target, temporary, writer, content) : TMU_NO_MEMORY(name_bytes, "a file name");
    free(temporary);
    free(resolved);
    return result;
}
