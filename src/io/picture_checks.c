/* Checks that a PNG or JPEG file is whole before stb_image sees it, since stb allocates what a header claims. */
#include <zlib.h>

#include "picture.h"
#include "picture_curves.h"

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
        return tmu_io_too_little_data(data_bytes, picture);
    if (type == PNG_PALETTE)
        picture.channels = 4;
    else if (has_transparency && picture.channels % 2 == 1)
        picture.channels++;
    TMU_TRY(tmu_io_read_png_curve(file, contents));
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
    *picture = (tmu_io_picture){big_endian(frame + 5, 2), big_endian(frame + 3, 2), at_least_one(frame[7]), 1};
    return VK_SUCCESS;
}

/* Only Adobe's marker says whether four channels are CMYK or YCCK, and that they are inverted. */
static bool states_four_channels(span file, size_t at, uint8_t marker)
{
    enum { ADOBE = 0xEE, TRANSFORM = 13, CMYK = 0, YCCK = 2 };
    return marker == ADOBE && span_has_text(file, at + 2, "Adobe") && span_holds(file, at + TRANSFORM, 1) &&
           (file.data[at + TRANSFORM] == CMYK || file.data[at + TRANSFORM] == YCCK);
}

/* A long profile is cut into numbered parts. Its curves are in the first. */
static void read_jpeg_curve(span file, size_t at, uint8_t marker, tmu_io_contents *contents)
{
    enum { PROFILE = 0xE2, PART = 14, START = 16 };
    const size_t length = big_endian(file.data + at, 2);
    if (marker == PROFILE && length > START && span_holds(file, at, length) &&
        span_has_text(file, at + 2, "ICC_PROFILE") && file.data[at + PART] == 1)
        tmu_io_read_icc_curve((span){file.data + at + START, length - START}, contents);
}

VkResult tmu_io_read_jpeg(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    tmu_io_picture picture = {0};
    uint32_t scans = 0;
    bool has_adobe_marker = false;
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
        has_adobe_marker |= states_four_channels(file, at, marker);
        read_jpeg_curve(file, at, marker, contents);
        at += big_endian(file.data + at, 2);
    }
    if (picture.channels == 0 || scans == 0)
        return TMU_INVALID("the file is corrupt: it has no frame header or no scan");
    if (picture.channels == 4 && !has_adobe_marker)
        return TMU_UNSUPPORTED("CMYK without Adobe's marker is not supported; convert the file to RGB");
    picture.channels = picture.channels == 1 ? 1 : 3;
    /* A block of 64 pixels takes a bit at the very least, and subsampling can halve the blocks. */
    if ((uint64_t)picture.width * picture.height / 128 / 8 > file.size)
        return tmu_io_too_little_data(file.size, picture);
    return tmu_io_decode_picture(file, picture, options, contents);
}
