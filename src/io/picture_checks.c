/* Checks that a PNG, JPEG, BMP, TGA or HDR file is whole before stb_image sees it. stb allocates what a header
 * claims, reads a truncated BMP or TGA as if it went on with zeros, and never returns from a truncated HDR. */
#include <stdlib.h>
#include <zlib.h>

#include "picture.h"

static VkResult too_little_data(size_t bytes, tmu_io_picture picture)
{
    return TMU_INVALID("the file is truncated or its size is wrong: %" PRIu64 " bytes cannot hold a %u x %u image",
                       (uint64_t)bytes, picture.width, picture.height);
}

/* ---- PNG ---- */

enum { PNG_FIRST_CHUNK = 8, PNG_CHUNK_FRAME = 12, PNG_HEADER_END = 33, PNG_PALETTE = 3 };

static VkResult walk_png_chunks(span file, size_t *data_bytes, bool *has_transparency)
{
    for (size_t at = PNG_FIRST_CHUNK;;) {
        TMU_TRY(require_bytes(file, at, PNG_CHUNK_FRAME, "a chunk"));
        const uint32_t length = big_endian(file.data + at, 4);
        TMU_TRY(require_bytes(file, at, (uint64_t)length + PNG_CHUNK_FRAME, "a chunk"));
        if (span_has_text(file, at + 4, "IEND"))
            return VK_SUCCESS;
        /* A chunk whose name starts in lower case is not needed, and may be damaged without harm. */
        const bool critical = file.data[at + 4] < 'a';
        if (critical &&
            crc32_z(0, file.data + at + 4, (size_t)length + 4) != big_endian(file.data + at + 8 + length, 4))
            return TMU_INVALID("the file is corrupt: the chunk at offset %" PRIu64 " fails its CRC", (uint64_t)at);
        *data_bytes += span_has_text(file, at + 4, "IDAT") ? length : 0;
        *has_transparency |= span_has_text(file, at + 4, "tRNS");
        at += (size_t)length + PNG_CHUNK_FRAME;
    }
}

VkResult tmu_io_read_png(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    static const uint32_t channels_of_type[8] = {[0] = 1, [2] = 3, [PNG_PALETTE] = 1, [4] = 2, [6] = 4};
    TMU_TRY(require_bytes(file, 0, PNG_HEADER_END, "the header"));
    if (span_has_text(file, 12, "CgBI"))
        return TMU_UNSUPPORTED("Apple's CgBI variant is not supported");
    if (!span_has_text(file, 4, "\r\n\x1A\n") || !span_has_text(file, 12, "IHDR"))
        return TMU_INVALID("the header is corrupt, as happens when a file is copied as text");
    const uint32_t bits = file.data[24];
    const uint32_t type = file.data[25];
    if (type >= COUNT_OF(channels_of_type) || channels_of_type[type] == 0 || bits == 0)
        return TMU_INVALID("there is no colour type %u of %u bits", type, bits);
    tmu_io_picture picture = {big_endian(file.data + 16, 4), big_endian(file.data + 20, 4), channels_of_type[type],
                              bits == 16 ? 2 : 1};
    size_t data_bytes = 0;
    bool has_transparency = false;
    TMU_TRY(walk_png_chunks(file, &data_bytes, &has_transparency));
    const uint64_t most_bits = (uint64_t)data_bytes * ZLIB_MOST_INFLATION * 8;
    if ((uint64_t)picture.width * picture.height > most_bits / bits / picture.channels)
        return too_little_data(data_bytes, picture);
    if (type == PNG_PALETTE)
        picture.channels = 4;
    else if (has_transparency && picture.channels % 2 == 1)
        picture.channels++;
    return tmu_io_decode_picture(file, picture, options, contents);
}

/* ---- JPEG ---- */

enum { JPEG_BASELINE = 0xC0, JPEG_PROGRESSIVE = 0xC2, JPEG_END = 0xD9, JPEG_SCAN = 0xDA, JPEG_MOST_SCANS = 256 };

/* Moves past the next marker that is not part of a scan's coded data, and returns it; 0 at the end of the file. */
static uint8_t next_jpeg_marker(span file, size_t *at)
{
    for (; *at + 1 < file.size; ++*at) {
        const uint8_t code = file.data[*at + 1];
        const bool restart = code >= 0xD0 && code <= 0xD7;
        if (file.data[*at] == 0xFF && code != 0 && code != 0xFF && !restart) {
            *at += 2;
            return code;
        }
    }
    return 0;
}

static VkResult read_jpeg_frame(span file, size_t at, uint8_t marker, tmu_io_picture *picture)
{
    TMU_TRY(require_bytes(file, at, 8, "the frame header"));
    const uint8_t *frame = file.data + at;
    if (marker > JPEG_PROGRESSIVE)
        return TMU_UNSUPPORTED("%s JPEG is not supported", marker & 8 ? "arithmetic" : "lossless or hierarchical");
    if (frame[2] != 8)
        return TMU_UNSUPPORTED("%d-bit JPEG is not supported", frame[2]);
    if (picture->channels)
        return TMU_INVALID("the file is corrupt: it has two frame headers");
    *picture = (tmu_io_picture){big_endian(frame + 5, 2), big_endian(frame + 3, 2), frame[7] == 1 ? 1 : 3, 1};
    return VK_SUCCESS;
}

VkResult tmu_io_read_jpeg(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    tmu_io_picture picture = {0};
    uint32_t scans = 0;
    size_t at = 2;
    for (uint8_t marker = 0; (marker = next_jpeg_marker(file, &at)) != JPEG_END;) {
        if (marker == 0 || !span_holds(file, at, 2))
            return TMU_INVALID("the file is truncated: it has no end marker");
        /* C0 to CF start a frame, but for C4, C8 and CC. */
        if (marker == JPEG_BASELINE || (marker >> 4 == JPEG_BASELINE >> 4 && marker % 4 != 0))
            TMU_TRY(read_jpeg_frame(file, at, marker, &picture));
        /* Each scan may cost a pass over the whole image, however short it is. */
        if (marker == JPEG_SCAN && ++scans > JPEG_MOST_SCANS)
            return TMU_INVALID("the file has more than %d scans", JPEG_MOST_SCANS);
        at += big_endian(file.data + at, 2);
    }
    if (picture.channels == 0 || scans == 0)
        return TMU_INVALID("the file is corrupt: it has no frame header or no scan");
    /* A block of 64 pixels takes a bit at the very least, and subsampling can halve the blocks. */
    if ((uint64_t)picture.width * picture.height / 128 / 8 > file.size)
        return too_little_data(file.size, picture);
    return tmu_io_decode_picture(file, picture, options, contents);
}

/* ---- BMP ---- */

VkResult tmu_io_read_bmp(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    enum { FILE_HEADER = 14, OLD_INFO = 12, INFO = 40, BIT_FIELDS = 3 };
    static const char *const compressions[] = {[1] = "RLE8", [2] = "RLE4", [4] = "JPEG", [5] = "PNG"};
    TMU_TRY(require_bytes(file, 0, FILE_HEADER + OLD_INFO, "the header"));
    const bool old = little_endian(file.data + FILE_HEADER, 4) == OLD_INFO;
    TMU_TRY(require_bytes(file, 0, FILE_HEADER + (old ? OLD_INFO : INFO), "the header"));
    const size_t side_bytes = old ? 2 : 4;
    const uint8_t *sides = file.data + FILE_HEADER + 4;
    const uint32_t height = little_endian(sides + side_bytes, side_bytes);
    const uint32_t bits = little_endian(sides + 2 * side_bytes + 2, 2);
    const uint32_t compression = old ? 0 : little_endian(sides + 12, 4);
    if (compression != 0 && compression != BIT_FIELDS)
        return TMU_UNSUPPORTED("%s compression is not supported",
                               compression < COUNT_OF(compressions) ? compressions[compression] : "this kind of");
    if (bits != 1 && bits != 4 && (bits % 8 != 0 || bits == 0 || bits > 32))
        return TMU_UNSUPPORTED("%u bits a pixel are not supported", bits);

    /* A negative height says that the top row comes first. Some writers leave the last row unpadded. */
    const tmu_io_picture picture = {little_endian(sides, side_bytes), height > INT32_MAX ? 0 - height : height, 4, 1};
    const uint64_t row = ((uint64_t)picture.width * bits + 7) / 8;
    const uint64_t pitch = (row + 3) / 4 * 4;
    if (row > file.size / at_least_one(picture.height))
        return too_little_data(file.size, picture);
    const uint64_t bytes = pitch * (at_least_one(picture.height) - 1) + row;
    TMU_TRY(require_bytes(file, little_endian(file.data + 10, 4), bytes, "the pixel data"));
    return tmu_io_decode_picture(file, picture, options, contents);
}

/* ---- TGA ---- */

static VkResult walk_tga_packets(span file, size_t at, uint64_t pixels, size_t pixel_bytes)
{
    for (uint64_t done = 0; done < pixels;) {
        TMU_TRY(require_bytes(file, at, 1, "a run of pixels"));
        const size_t count = (file.data[at] & 127u) + 1;
        const size_t bytes = 1 + (file.data[at] & 128 ? 1 : count) * pixel_bytes;
        TMU_TRY(require_bytes(file, at, bytes, "a run of pixels"));
        at += bytes;
        done += count;
    }
    return VK_SUCCESS;
}

/* The file holds its 18 bytes of header: its type was told from them. */
VkResult tmu_io_read_tga(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    enum { HEADER_BYTES = 18, GREY = 3, RUN_LENGTH_BIT = 8, RIGHT_TO_LEFT_BIT = 16 };
    const uint8_t *header = file.data;
    const uint32_t pixel_bytes = (header[16] + 7u) / 8;
    const bool grey = (header[2] & ~RUN_LENGTH_BIT) == GREY && pixel_bytes <= 2;
    const tmu_io_picture picture = {little_endian(header + 12, 2), little_endian(header + 14, 2),
                                    grey ? pixel_bytes : 4, 1};
    const size_t palette_bytes = header[1] ? (size_t)little_endian(header + 5, 2) * ((header[7] + 7u) / 8) : 0;
    const size_t start = HEADER_BYTES + palette_bytes + header[0];
    const uint64_t pixels = (uint64_t)picture.width * picture.height;
    TMU_TRY(header[2] & RUN_LENGTH_BIT ? walk_tga_packets(file, start, pixels, pixel_bytes)
                                       : require_bytes(file, start, pixels * pixel_bytes, "the pixel data"));
    contents->file.flipped[0] = (header[17] & RIGHT_TO_LEFT_BIT) != 0;
    return tmu_io_decode_picture(file, picture, options, contents);
}

/* ---- Radiance HDR ---- */

enum { HDR_LINE_BYTES = 64, HDR_PIXEL_BYTES = 4, HDR_RUN = 128 };

/* Moves past a line of the header, and keeps its start. */
static VkResult read_hdr_line(span file, size_t *at, char line[HDR_LINE_BYTES])
{
    const uint8_t *end = memchr(file.data + *at, '\n', file.size - *at);
    if (!end)
        return TMU_INVALID("the file is truncated: its header does not end");
    const size_t length = (size_t)(end - file.data) - *at;
    const size_t kept = length < HDR_LINE_BYTES ? length : HDR_LINE_BYTES - 1;
    memcpy(line, file.data + *at, kept);
    line[kept] = '\0';
    *at += length + 1;
    return VK_SUCCESS;
}

/* Reads an axis and its size, such as "-Y 768"; 0 if the text is anything else. */
static uint32_t read_hdr_axis(char **text, const char *axis)
{
    *text += strspn(*text, " ");
    if (strncmp(*text, axis, strlen(axis)) != 0)
        return 0;
    const long long size = strtoll(*text + strlen(axis), text, 10);
    return size < 0 ? 0 : size > UINT32_MAX ? UINT32_MAX : (uint32_t)size;
}

static VkResult read_hdr_header(span file, size_t *at, tmu_io_picture *picture)
{
    char line[HDR_LINE_BYTES] = "";
    bool rgbe = false;
    do {
        TMU_TRY(read_hdr_line(file, at, line));
        rgbe |= strcmp(line, "FORMAT=32-bit_rle_rgbe") == 0;
        if (strcmp(line, "FORMAT=32-bit_rle_xyze") == 0)
            return TMU_UNSUPPORTED("the format 32-bit_rle_xyze is not supported");
        if (strcmp(line, "#?RADIANCE\r") == 0)
            return TMU_INVALID("the header has CRLF line ends, as happens when a file is copied as text");
    } while (line[0] != '\0');
    if (!rgbe)
        return TMU_INVALID("the header lacks the line FORMAT=32-bit_rle_rgbe");
    TMU_TRY(read_hdr_line(file, at, line));
    char *text = line;
    picture->height = read_hdr_axis(&text, "-Y ");
    picture->width = read_hdr_axis(&text, "+X ");
    if (picture->width == 0 || picture->height == 0)
        return TMU_UNSUPPORTED("only a resolution line of the form \"-Y height +X width\" is supported");
    return VK_SUCCESS;
}

static bool starts_hdr_runs(span file, size_t at)
{
    return span_holds(file, at, 4) && big_endian(file.data + at, 2) == 0x0202 && file.data[at + 2] < HDR_RUN;
}

static VkResult walk_hdr_row(span file, size_t *at, uint32_t width)
{
    TMU_TRY(require_bytes(file, *at, 4, "a row"));
    if (!starts_hdr_runs(file, *at) || big_endian(file.data + *at + 2, 2) != width)
        return TMU_INVALID("the file is corrupt: no row of %u pixels starts at offset %" PRIu64, width, (uint64_t)*at);
    *at += 4;
    /* stb refuses a run that crosses from one component into the next, so the four can be walked as one. */
    for (uint32_t done = 0; done < HDR_PIXEL_BYTES * width;) {
        TMU_TRY(require_bytes(file, *at, 1, "a run of pixels"));
        const uint32_t code = file.data[*at];
        const size_t bytes = 1 + (size_t)(code > HDR_RUN ? 1 : code);
        TMU_TRY(require_bytes(file, *at, bytes, "a run of pixels"));
        *at += bytes;
        done += code > HDR_RUN ? code - HDR_RUN : code;
    }
    return VK_SUCCESS;
}

VkResult tmu_io_read_hdr(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    tmu_io_picture picture = {.channels = 3, .channel_bytes = sizeof(float)};
    size_t at = 0;
    TMU_TRY(read_hdr_header(file, &at, &picture));
    if (picture.width >= 8 && picture.width < 32768 && starts_hdr_runs(file, at)) {
        for (uint32_t y = 0; y < picture.height; y++)
            TMU_TRY(walk_hdr_row(file, &at, picture.width));
    } else if ((uint64_t)picture.width * picture.height > (file.size - at) / HDR_PIXEL_BYTES) {
        return too_little_data(file.size - at, picture);
    }
    return tmu_io_decode_picture(file, picture, options, contents);
}
