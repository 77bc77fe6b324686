/* Files on disk: reading one into memory, and writing one whole or not at all. */
#ifndef TMU_SRC_IO_DISK_H
#define TMU_SRC_IO_DISK_H

#include <stdio.h>

#include "bytes.h"

typedef struct tmu_io_input {
    FILE *stream;
    uint64_t expected_size; /* 0 for a pipe */
    uint8_t *data;
    size_t size;
} tmu_io_input;

/* Close the input even if opening it fails. */
VkResult tmu_io_input_open(const char *path, tmu_io_input *input);
void tmu_io_input_close(tmu_io_input *input);

/* Reads on until the input holds `size` bytes, or the file ends. */
VkResult tmu_io_input_read(tmu_io_input *input, uint64_t size);

/* Writes a file's content. It need not look for errors of the stream. */
typedef VkResult tmu_io_writer(FILE *stream, const void *content);

VkResult tmu_io_write_whole(const char *path, tmu_io_writer *writer, const void *content);

/* Returns `result`, having put the path before the message if it is a failure. */
VkResult tmu_io_name_path(VkResult result, const char *path);

#endif
