/* From the bytes of a JSON file, as people save them, to a tree. */
#include "cli/gpu_report_text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A real report nests 7 deep and has some 5,000 values. cJSON takes about 100 bytes for each. */
enum { MAX_DEPTH = 64, MAX_VALUES = 200000 };

enum { REPLACEMENT_CHARACTER = 0xFFFD, END_OF_FILE_MARK = 0x1A };

/* ---- Printable text ---- */

/* The length of the UTF-8 character at `text`; 0 if it is malformed or a control character. */
static size_t printable_length(const uint8_t *text)
{
    static const uint32_t least_code[] = {0, 0, 0xA0, 0x800, 0x10000};
    if (text[0] < 0x80)
        return text[0] >= ' ' && text[0] != 0x7F;
    if (text[0] < 0xC0 || text[0] >= 0xF8)
        return 0;

    const size_t length = 2u + (text[0] >= 0xE0) + (text[0] >= 0xF0);
    uint32_t code = text[0] & (0x7Fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3Fu);
    }
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= least_code[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

void copy_printable(char *copy, size_t size, const char *text)
{
    size_t at = 0;
    while (text[at]) {
        const size_t length = printable_length((const uint8_t *)text + at);
        const size_t step = length ? length : 1;
        if (at + step >= size)
            break;
        memcpy(copy + at, length ? text + at : "?", step);
        at += step;
    }
    copy[at] = '\0';
}

void set_report_error(gpu_report *report, const char *text, ...)
{
    char message[2 * GPU_REPORT_TEXT_SIZE] = "";
    va_list arguments;
    va_start(arguments, text);
    (void)vsnprintf(message, sizeof message, text, arguments);
    va_end(arguments);
    copy_printable(report->error, sizeof report->error, message);
}

/* ---- Encodings ---- */

typedef struct encoding {
    size_t unit_bytes;
    bool big_endian;
} encoding;

static uint32_t unit_at(const uint8_t *bytes, encoding form)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < form.unit_bytes; i++)
        unit = unit << 8 | bytes[form.big_endian ? i : form.unit_bytes - 1 - i];
    return unit;
}

/* JSON starts with a byte-order mark or with ASCII, so the right encoding is the widest that reads one of those. */
static encoding detect_encoding(const uint8_t *bytes, size_t size)
{
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        const uint32_t first = size >= wide[i].unit_bytes ? unit_at(bytes, wide[i]) : 0;
        if (first == 0xFEFF || (first > 0 && first < 0x80))
            return wide[i];
    }
    return (encoding){1, false};
}

static char *put_utf8(char *out, uint32_t code)
{
    const uint32_t more = (uint32_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    static const uint8_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    *out++ = (char)(lead[more] | code >> (6 * more));
    for (uint32_t i = more; i-- > 0;)
        *out++ = (char)(0x80 | (code >> (6 * i) & 0x3F));
    return out;
}

static char *put_wide_text(char *out, const uint8_t *bytes, size_t size, encoding form)
{
    const size_t units = size / form.unit_bytes;
    for (size_t i = 0; i < units; i++) {
        uint32_t code = unit_at(bytes + i * form.unit_bytes, form);
        const uint32_t next = i + 1 < units ? unit_at(bytes + (i + 1) * form.unit_bytes, form) : 0;
        if (code >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10) {
            code = 0x10000 + ((code & 0x3FF) << 10) + (next & 0x3FF);
            i++;
        }
        out = put_utf8(out, code <= 0x10FFFF ? code : REPLACEMENT_CHARACTER);
    }
    return out;
}

typedef struct text_span {
    const char *start, *end; /* *end is NUL */
} text_span;

/* Writes UTF-8 into `buffer`, which has room for 2 * size + 1 bytes. The span leaves out what editors put round it. */
static text_span decode(char *buffer, const uint8_t *bytes, size_t size)
{
    const encoding form = detect_encoding(bytes, size);
    char *end = buffer + size;
    if (form.unit_bytes > 1)
        end = put_wide_text(buffer, bytes, size, form);
    else if (size > 0)
        memcpy(buffer, bytes, size);

    while (end > buffer && (end[-1] == '\0' || end[-1] == END_OF_FILE_MARK))
        end--;
    *end = '\0';
    while (strncmp(buffer, "\xEF\xBB\xBF", 3) == 0)
        buffer += 3;
    return (text_span){buffer, end};
}

/* ---- Syntax ---- */

static bool fail_at(gpu_report *report, text_span text, const char *place, const char *cause)
{
    size_t line = 1;
    size_t column = 1;
    for (const char *c = text.start; c < place; c++) {
        const bool line_ends = *c == '\n' || (*c == '\r' && c[1] != '\n');
        line += line_ends;
        column = line_ends ? 1 : column + ((*c & 0xC0) != 0x80);
    }
    return REPORT_FAIL(report, "line %zu, column %zu: %s", line, column, cause);
}

static const char *skip_space(const char *text)
{
    return text + strspn(text, " \t\r\n");
}

/* Where the string that opens at `quote` stops: at its closing quote, or where its line or the text ends. */
static const char *end_of_string(const char *quote)
{
    const char *c = quote + 1;
    while (*c && !strchr("\"\r\n", *c))
        c += *c == '\\' && c[1] ? 2 : 1;
    return c;
}

/* What is wrong with the character at `c`, outside a string; NULL if cJSON must judge it. */
static const char *fault_of(const char *c)
{
    const char *after_comma = *c == ',' ? skip_space(c + 1) : "";
    if (*after_comma == '}' || *after_comma == ']')
        return "a comma before a closing bracket, which JSON does not allow";
    if (*c == '/' || *c == '#')
        return "a comment, which JSON does not allow";
    if (*c == '\'')
        return "a single quote, where JSON needs a double one";
    if (*c == '\0')
        return "a NUL byte, so this is no text file";
    if (*c & 0x80)
        return "a character outside ASCII, such as a curly quote or a no-break space, outside a string";
    return NULL;
}

/* Bounds the work before cJSON starts, and names the faults for which cJSON has only a place. */
static bool check_shape(gpu_report *report, text_span text)
{
    int32_t depth = 0;
    int32_t values = 0;
    for (const char *c = text.start; c < text.end; c++) {
        const char *fault = fault_of(c);
        if (fault)
            return fail_at(report, text, c, fault);
        if (*c == '"') {
            const char *quote = c;
            c = end_of_string(quote);
            if (c == text.end)
                return fail_at(report, text, c, "the file ends inside a string, so it was cut short");
            if (*c != '"')
                return fail_at(report, text, quote, "a string that is not closed on its line");
        }
        const bool opens = *c == '{' || *c == '[';
        depth += opens - (*c == '}' || *c == ']');
        values += opens || *c == ',';
        if (depth > MAX_DEPTH)
            return fail_at(report, text, c, "brackets nest more than 64 deep, as in no GPU report");
        if (values > MAX_VALUES)
            return fail_at(report, text, c, "more than 200000 values, as in no GPU report");
    }
    return depth <= 0 || fail_at(report, text, text.end,
                                 "the file ends with a bracket still open: it was cut short, or lacks a } or ]");
}

static void explain_syntax_error(gpu_report *report, text_span text, const char *place)
{
    char excerpt[24];
    char cause[GPU_REPORT_TEXT_SIZE];
    const size_t rest_of_line = strcspn(place, "\r\n");
    copy_printable(excerpt, rest_of_line < sizeof excerpt ? rest_of_line + 1 : sizeof excerpt, place);
    (void)snprintf(cause, sizeof cause,
                   "invalid JSON near `%s`: a comma, a colon, a quote or a value is missing or wrong", excerpt);
    (void)fail_at(report, text, place, cause);
}

static cJSON *parse_text(gpu_report *report, text_span text)
{
    const char *first = skip_space(text.start);
    if (first == text.end) {
        set_report_error(report, "the file is empty (vulkaninfo --json writes a file of its own; name it with -o)");
        return NULL;
    }
    if (*first != '{' && *first != '/') {
        (void)fail_at(report, text, first,
                      "no JSON object starts here; save the report with vulkaninfo --json, or as a profile from "
                      "vulkan.gpuinfo.org");
        return NULL;
    }
    if (!check_shape(report, text))
        return NULL;

    const char *stop = first;
    cJSON *tree = cJSON_ParseWithOpts(first, &stop, false);
    if (!tree) {
        explain_syntax_error(report, text, stop);
    } else if (skip_space(stop) != text.end) {
        (void)fail_at(report, text, skip_space(stop), "more text follows the report; keep one report in a file");
        cJSON_Delete(tree);
        tree = NULL;
    }
    return tree;
}

cJSON *parse_report_json(const uint8_t *bytes, size_t size, gpu_report *report)
{
    if (size > GPU_REPORT_MAX_BYTES) {
        set_report_error(report, "the file is larger than %d MiB, as no GPU report is", GPU_REPORT_MAX_BYTES >> 20);
        return NULL;
    }
    char *buffer = calloc(2 * size + 1, 1);
    if (!buffer) {
        set_report_error(report, "out of memory");
        return NULL;
    }
    cJSON *tree = parse_text(report, decode(buffer, bytes, size));
    free(buffer);
    return tree;
}
