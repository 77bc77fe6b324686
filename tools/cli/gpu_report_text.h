/* From the bytes of a JSON file, as people save them, to a tree. */
#ifndef TMU_CLI_GPU_REPORT_TEXT_H
#define TMU_CLI_GPU_REPORT_TEXT_H

#include <cJSON.h>

#include "cli/gpu_report.h"
#include "common/messages.h"

/* Sets the report's `error`. */
PRINTS(2, 3) void set_report_error(gpu_report *report, const char *text, ...);

/* The same, and gives false. A macro, so that compilers and analysers see the value. */
#define REPORT_FAIL(report, ...) (set_report_error((report), __VA_ARGS__), false)

/* The tree, for cJSON_Delete; or NULL, with the line, the column and the cause in the report's `error`. */
cJSON *parse_report_json(const uint8_t *bytes, size_t size, gpu_report *report);

/* Copies as much of `text` as fits into `size` bytes, with ? for each control character and each byte that is not
 * UTF-8. The copy is safe to show on a terminal and to put into JSON. */
void copy_printable(char *copy, size_t size, const char *text);

#endif
