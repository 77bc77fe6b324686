/* Reads Radiance RGBE files, in all eight orders of their pixels and both kinds of runs. */
#include <math.h>
#include <stdlib.h>

#include "picture.h"

enum { LINE_BYTES = 64, RGBE = 4, RUN_BIT = 128 };

typedef struct radiance_axis {
    char name;
    bool backwards; /* leftwards or upwards */
    uint32_t size;
} radiance_axis;

/* A scanline is a row or a column. */
typedef struct radiance {
    span file;
    size_t at;
    radiance_axis across, along; /* from one scanline to the next, and within one */
    const uint8_t *previous;     /* the pixel that an old run would repeat */
} radiance;

/* Moves past a line of the header, and keeps its start without the spaces. */
static VkResult read_line(radiance *in, char line[LINE_BYTES])
{
    size_t kept = 0;
    for (; in->at < in->file.size && in->file.data[in->at] != '\n'; in->at++) {
        const char letter = (char)in->file.data[in->at];
        if (kept < LINE_BYTES - 1 && letter != ' ' && letter != '\t')
            line[kept++] = letter;
    }
    line[kept] = '\0';
    if (in->at++ == in->file.size)
        return TMU_INVALID("the file is truncated: its header does not end");
    return VK_SUCCESS;
}

/* Reads an axis and its size, such as "-Y768". Y grows upwards. */
static bool read_axis(char **text, radiance_axis *axis)
{
    const char *start = *text;
    if ((start[0] != '+' && start[0] != '-') || (start[1] != 'X' && start[1] != 'Y') || start[2] < '0' ||
        start[2] > '9')
        return false;
    const unsigned long long size = strtoull(start + 2, text, 10);
    *axis = (radiance_axis){start[1], (start[0] == '-') == (start[1] == 'X'),
                            size > UINT32_MAX ? UINT32_MAX : (uint32_t)size};
    return true;
}

static VkResult read_header(radiance *in)
{
    char line[LINE_BYTES] = "";
    TMU_TRY(read_line(in, line));
    if (strchr(line, '\r'))
        return TMU_INVALID("the header has CRLF line ends, as happens when a file is copied as text");
    while (!span_has_text(in->file, in->at, "\n")) {
        TMU_TRY(read_line(in, line));
        if (strcmp(line, "FORMAT=32-bit_rle_xyze") == 0)
            return TMU_UNSUPPORTED(
                "the format 32-bit_rle_xyze is not supported; convert it to RGBE, as ra_xyze -r does");
        if (strncmp(line, "FORMAT=", strlen("FORMAT=")) == 0 && strcmp(line, "FORMAT=32-bit_rle_rgbe") != 0)
            return TMU_UNSUPPORTED("the header states a format other than 32-bit_rle_rgbe");
    }
    in->at++;
    TMU_TRY(read_line(in, line));
    char *text = line;
    if (!read_axis(&text, &in->across) || !read_axis(&text, &in->along) || in->across.name == in->along.name)
        return TMU_INVALID("the header is not followed by a size such as \"-Y 480 +X 640\"");
    return VK_SUCCESS;
}

/* Where a scanline's pixels go. Without `first`, the scanline is only checked. */
typedef struct scanline {
    uint8_t *first;
    ptrdiff_t step;
} scanline;

static VkResult run_too_long(const radiance *in)
{
    return TMU_INVALID("the file is corrupt: the run at offset %" PRIu64 " passes the end of its row",
                       (uint64_t)in->at);
}

/* Whole pixels, of which (1, 1, 1, n) repeats the last. Each further such pixel is a higher byte of the count. */
static VkResult read_pixels(radiance *in, scanline to)
{
    uint32_t shift = 0;
    for (ptrdiff_t done = 0; done < (ptrdiff_t)in->along.size; in->at += RGBE) {
        TMU_TRY(require_bytes(in->file, in->at, RGBE, "a pixel"));
        const uint8_t *pixel = in->file.data + in->at;
        const bool is_run = big_endian(pixel, 3) == 0x010101;
        if (is_run && !in->previous)
            return TMU_INVALID("the file is corrupt: a run has no pixel before it to repeat");
        const ptrdiff_t count = is_run ? (ptrdiff_t)pixel[3] << shift : 1;
        if (count > (ptrdiff_t)in->along.size - done)
            return run_too_long(in);
        in->previous = is_run ? in->previous : pixel;
        shift = is_run ? (shift ? 16 : 8) : 0;
        for (ptrdiff_t i = 0; to.first && i < count; i++)
            memcpy(to.first + (done + i) * to.step, in->previous, RGBE);
        done += count;
    }
    return VK_SUCCESS;
}

/* One component of each pixel, in runs and literal stretches. */
static VkResult read_component(radiance *in, scanline to, ptrdiff_t component)
{
    for (ptrdiff_t done = 0; done < (ptrdiff_t)in->along.size;) {
        TMU_TRY(require_bytes(in->file, in->at, 1, "a run of pixels"));
        const uint8_t *code = in->file.data + in->at;
        const bool repeats = *code > RUN_BIT;
        const ptrdiff_t count = repeats ? *code - RUN_BIT : *code;
        const size_t bytes = 1 + (size_t)(repeats ? 1 : count);
        TMU_TRY(require_bytes(in->file, in->at, bytes, "a run of pixels"));
        if (count > (ptrdiff_t)in->along.size - done)
            return run_too_long(in);
        for (ptrdiff_t i = 0; to.first && i < count; i++)
            to.first[(done + i) * to.step + component] = code[repeats ? 1 : 1 + i];
        in->at += bytes;
        done += count;
    }
    return VK_SUCCESS;
}

static VkResult read_scanline(radiance *in, scanline to)
{
    TMU_TRY(require_bytes(in->file, in->at, RGBE, "a row"));
    const uint32_t length = in->along.size;
    const uint32_t mark = big_endian(in->file.data + in->at, RGBE);
    if (length < 8 || length > INT16_MAX || mark >> 15 != 0x0202 << 1)
        return read_pixels(in, to);
    if ((mark & INT16_MAX) != length)
        return TMU_INVALID("the file is corrupt: a row has %u pixels, but the header says %u", mark & INT16_MAX,
                           length);
    in->at += RGBE;
    in->previous = NULL;
    for (ptrdiff_t component = 0; component < RGBE; component++)
        TMU_TRY(read_component(in, to, component));
    return VK_SUCCESS;
}

/* Puts the pixels upright, or without `pixels` only checks them. */
static VkResult read_scanlines(radiance in, uint8_t *pixels)
{
    const bool rows = in.along.name == 'X';
    const ptrdiff_t along = RGBE * (ptrdiff_t)(rows ? 1 : in.across.size);
    const ptrdiff_t across = RGBE * (ptrdiff_t)(rows ? in.along.size : 1);
    const ptrdiff_t start = in.along.backwards ? (ptrdiff_t)(in.along.size - 1) * along : 0;
    for (uint32_t i = 0; i < in.across.size; i++) {
        const ptrdiff_t line = (ptrdiff_t)(in.across.backwards ? in.across.size - 1 - i : i);
        uint8_t *first = pixels ? pixels + line * across + start : NULL;
        TMU_TRY(read_scanline(&in, (scanline){first, in.along.backwards ? -along : along}));
    }
    return VK_SUCCESS;
}

static void decode_rgbe(const tmu_io_contents *contents, const uint8_t *from, size_t width, uint8_t *to)
{
    (void)contents;
    enum { BIAS = 128 + 8 };
    for (size_t x = 0; x < width; x++, from += RGBE) {
        const float scale = from[3] ? ldexpf(1, from[3] - BIAS) : 0;
        const float color[] = {(float)from[0] * scale, (float)from[1] * scale, (float)from[2] * scale, 1};
        memcpy(to + x * sizeof color, color, sizeof color);
    }
}

VkResult tmu_io_read_hdr(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    radiance in = {.file = file};
    TMU_TRY(read_header(&in));
    const bool rows = in.along.name == 'X';
    tmu_io_picture picture = {rows ? in.along.size : in.across.size, rows ? in.across.size : in.along.size, 3,
                              sizeof(float)};
    contents->convert = decode_rgbe;
    contents->stored_bytes = RGBE;
    TMU_TRY(tmu_io_plan_picture(&picture, options, contents));
    TMU_TRY(read_scanlines(in, NULL));
    TMU_TRY(tmu_io_allocate_picture(contents));
    return read_scanlines(in, contents->memory);
}
