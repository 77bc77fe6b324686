/* Reads BMP files: the headers of Windows and OS/2, with a palette, runs or bit masks. */
#include "picture.h"
#include "picture_curves.h"

enum { FILE_HEADER = 14, CORE_HEADER = 12, SHORTEST_HEADER = 16, INFO_HEADER = 40, V4_HEADER = 108, V5_HEADER = 124 };

/* OS/2 has its own meanings for 3 and 4, which the pixel's size tells apart. */
enum { PLAIN, RLE8, RLE4, MASKS, JPEG, PNG, ALPHA_MASKS, CMYK = 11, CMYK_RLE4 = 13, HUFFMAN = MASKS, RLE24 = JPEG };

/* What follows a count of 0. A higher number is a count of literal pixels. */
enum { END_OF_ROW, END_OF_PICTURE, SKIP };

enum { RGBA = 4, MOST_COLORS = 256 };

/* A component of a pixel. Multiplying its value repeats its bits, so that they fill 64. */
typedef struct bmp_mask {
    uint32_t mask, shift;
    uint64_t repeat;
} bmp_mask;

typedef struct bmp {
    span file;
    uint32_t header_size, offset, bits, compression;
    bool top_down, has_runs;
    tmu_io_picture picture;
    bmp_mask masks[RGBA];
    uint32_t colors;
    uint8_t palette[MOST_COLORS][RGBA];
} bmp;

/* A field that a short header lacks is 0. */
static uint32_t header_field(const bmp *in, size_t offset, size_t bytes)
{
    return offset + bytes <= in->header_size ? little_endian(in->file.data + FILE_HEADER + offset, bytes) : 0;
}

static VkResult check_compression(bmp *in)
{
    const uint32_t bits = in->bits;
    const uint32_t kind = in->compression;
    in->has_runs = (kind == RLE8 && bits == 8) || (kind == RLE4 && bits == 4) || (kind == RLE24 && bits == 24);
    const bool masked = (kind == MASKS || kind == ALPHA_MASKS) && (bits == 16 || bits == 24 || bits == 32);
    const bool plain = kind == PLAIN && (bits == 24 || (bits >= 1 && bits <= 64 && (bits & (bits - 1)) == 0));
    if (in->has_runs || masked || plain)
        return VK_SUCCESS;
    if (kind == HUFFMAN && bits == 1)
        return TMU_UNSUPPORTED("OS/2's Huffman compression is not supported; convert the file to PNG");
    if (kind == JPEG || kind == PNG)
        return TMU_UNSUPPORTED("an embedded %s is not supported; convert the file to PNG",
                               kind == PNG ? "PNG" : "JPEG");
    if (kind >= CMYK && kind <= CMYK_RLE4)
        return TMU_UNSUPPORTED("CMYK is not supported; convert the file to PNG");
    if (kind > ALPHA_MASKS)
        return TMU_UNSUPPORTED("compression %u is not supported; convert the file to PNG", kind);
    return TMU_INVALID("compression %u cannot have %u bits a pixel", kind, bits);
}

static VkResult read_header(bmp *in)
{
    TMU_TRY(require_bytes(in->file, 0, FILE_HEADER + CORE_HEADER, "the header"));
    in->offset = little_endian(in->file.data + 10, 4);
    in->header_size = little_endian(in->file.data + FILE_HEADER, 4);
    if (in->header_size != CORE_HEADER && (in->header_size < SHORTEST_HEADER || in->header_size > V5_HEADER))
        return TMU_INVALID("there is no header of %u bytes", in->header_size);
    TMU_TRY(require_bytes(in->file, 0, FILE_HEADER + in->header_size, "the header"));
    const size_t side_bytes = in->header_size == CORE_HEADER ? 2 : 4;
    const uint32_t width = header_field(in, 4, side_bytes);
    const uint32_t height = header_field(in, 4 + side_bytes, side_bytes);
    if (width > INT32_MAX)
        return TMU_INVALID("the width is negative");
    in->top_down = height > INT32_MAX;
    in->bits = header_field(in, 6 + 2 * side_bytes, 2);
    in->compression = header_field(in, 16, 4);
    in->picture = (tmu_io_picture){width, in->top_down ? 0 - height : height, RGBA, in->bits == 64 ? sizeof(float) : 1};
    return check_compression(in);
}

static VkResult check_offset(const bmp *in)
{
    if (in->offset < FILE_HEADER + in->header_size)
        return TMU_INVALID("the pixel data's offset is %u, which is inside the header", in->offset);
    return require_bytes(in->file, in->offset, 1, "the pixel data");
}

/* Writers misstate the number of colours, so the palette is whatever lies before the pixels. */
static VkResult read_palette(bmp *in)
{
    const size_t start = FILE_HEADER + in->header_size;
    const size_t entry_bytes = in->header_size == CORE_HEADER ? 3 : 4;
    for (size_t at = start; in->colors < MOST_COLORS && at + entry_bytes <= in->offset; at += entry_bytes) {
        const uint8_t *entry = in->file.data + at;
        memcpy(in->palette[in->colors++], (uint8_t[]){entry[2], entry[1], entry[0], UINT8_MAX}, RGBA);
    }
    return in->colors ? VK_SUCCESS : TMU_INVALID("pixels of %u bits need a palette, but the file has none", in->bits);
}

static VkResult set_mask(bmp *in, size_t component, uint32_t mask)
{
    mask &= UINT32_MAX >> (32 - in->bits);
    if (mask == 0)
        return VK_SUCCESS;
    bmp_mask *set = &in->masks[component];
    set->mask = mask;
    while (!(mask >> set->shift & 1))
        set->shift++;
    const uint64_t values = (uint64_t)(mask >> set->shift) + 1;
    if (values & (values - 1))
        return TMU_INVALID("the mask 0x%08x has a gap in its bits", mask);
    for (uint64_t place = (UINT64_C(1) << 63) / values * 2; place; place /= values)
        set->repeat |= place;
    if (values > UINT8_MAX + 1)
        in->picture.channel_bytes = 2;
    return VK_SUCCESS;
}

/* The masks lie in one place, whether that is within the header or after it. */
static VkResult read_masks(bmp *in)
{
    uint32_t masks[RGBA] = {0xFF0000, 0xFF00, 0xFF, 0xFF000000};
    size_t stated = 0;
    if (in->compression != PLAIN)
        stated = in->compression == ALPHA_MASKS || in->header_size >= INFO_HEADER + sizeof masks ? 4 : 3;
    if (stated && in->offset < FILE_HEADER + INFO_HEADER + 4 * stated)
        return TMU_INVALID("the header calls for bit masks, but the file has none before its pixels");
    if (stated) {
        memset(masks, 0, sizeof masks);
        memcpy(masks, in->file.data + FILE_HEADER + INFO_HEADER, 4 * stated);
    } else if (in->bits == 16) {
        const uint32_t alpha = in->header_size >= V4_HEADER ? header_field(in, INFO_HEADER + 12, 4) : 0;
        memcpy(masks, (uint32_t[]){0x7C00, 0x3E0, 0x1F, alpha & 0x8000}, sizeof masks);
    }
    if (!(masks[0] | masks[1] | masks[2] | masks[3]))
        return TMU_INVALID("all of the masks are 0");
    for (size_t i = 0; i < RGBA; i++)
        TMU_TRY(set_mask(in, i, masks[i]));
    return VK_SUCCESS;
}

static uint64_t row_bytes(const bmp *in)
{
    return ((uint64_t)in->picture.width * in->bits + 7) / 8;
}

static uint64_t row_pitch(const bmp *in)
{
    return (row_bytes(in) + 3) / 4 * 4;
}

static uint8_t *row_of(const bmp *in, uint8_t *pixels, size_t stored_row)
{
    const size_t row = in->top_down ? stored_row : in->picture.height - 1 - stored_row;
    return pixels + row * in->picture.width * RGBA * in->picture.channel_bytes;
}

/* Paints `count` pixels of a palette, or of RLE24. With `repeats`, they take turns within the first byte or pixel. */
static VkResult paint(const bmp *in, const uint8_t *from, size_t count, bool repeats, uint8_t *to)
{
    for (size_t i = 0; i < count; i++, to += RGBA) {
        const size_t bit = i * in->bits;
        const uint8_t *at = repeats ? from : from + bit / 8;
        if (in->bits == 24) {
            memcpy(to, (uint8_t[]){at[2], at[1], at[0], UINT8_MAX}, RGBA);
            continue;
        }
        const uint32_t index = (uint32_t)(uint8_t)(*at << bit % 8) >> (8 - in->bits);
        if (index >= in->colors)
            return TMU_INVALID("a pixel has index %u, but the palette has %u colours", index, in->colors);
        memcpy(to, in->palette[index], RGBA);
    }
    return VK_SUCCESS;
}

static void unpack_masks(const bmp *in, const uint8_t *from, uint8_t *to)
{
    const size_t pixel_bytes = in->bits / 8;
    const bool wide = in->picture.channel_bytes == 2;
    for (size_t x = 0; x < in->picture.width; x++) {
        const uint32_t pixel = little_endian(from + x * pixel_bytes, pixel_bytes);
        for (size_t i = 0; i < RGBA; i++) {
            const bmp_mask *part = &in->masks[i];
            const uint64_t value =
                i == 3 && !part->mask ? UINT64_MAX : ((pixel & part->mask) >> part->shift) * part->repeat;
            if (wide)
                *to++ = (uint8_t)(value >> 48);
            *to++ = (uint8_t)(value >> 56);
        }
    }
}

/* A pixel of 64 bits is linear B, G, R and A, signed and with 13 bits of fraction. */
static void unpack_fixed_point(const bmp *in, const uint8_t *from, uint8_t *to)
{
    for (size_t x = 0; x < in->picture.width; x++) {
        int16_t stored[RGBA];
        memcpy(stored, from + x * sizeof stored, sizeof stored);
        const float one = 8192;
        const float color[] = {stored[2] / one, stored[1] / one, stored[0] / one, stored[3] / one};
        memcpy(to + x * sizeof color, color, sizeof color);
    }
}

static VkResult read_rows(const bmp *in, tmu_io_contents *contents)
{
    /* Some writers leave the last row unpadded. */
    const uint32_t height = in->picture.height;
    TMU_TRY(require_bytes(in->file, in->offset, row_pitch(in) * (height - 1) + row_bytes(in), "the pixel data"));
    TMU_TRY(tmu_io_allocate_picture(contents));
    for (size_t y = 0; y < height; y++) {
        const uint8_t *from = in->file.data + in->offset + y * row_pitch(in);
        uint8_t *to = row_of(in, contents->memory, y);
        if (in->bits == 64)
            unpack_fixed_point(in, from, to);
        else if (in->bits <= 8 || (in->bits == 24 && in->compression == PLAIN))
            TMU_TRY(paint(in, from, in->picture.width, false, to));
        else
            unpack_masks(in, from, to);
    }
    if (in->compression == PLAIN && in->picture.channel_bytes == 1)
        tmu_io_fill_unused_alpha(contents);
    return VK_SUCCESS;
}

typedef struct bmp_cursor {
    size_t at;
    uint32_t x, y;
} bmp_cursor;

static VkResult read_run(const bmp *in, bmp_cursor *next, uint8_t *pixels)
{
    const uint8_t *code = in->file.data + next->at;
    const bool repeats = code[0] != 0;
    const uint32_t count = repeats ? code[0] : code[1];
    const size_t bytes = repeats ? 1 + (in->bits + 7) / 8 : 2 + (count * in->bits + 15) / 16 * 2;
    TMU_TRY(require_bytes(in->file, next->at, bytes, "a run of pixels"));
    /* ImageMagick codes a row's padding too. */
    if ((uint64_t)(next->x + count) * in->bits > 8 * row_pitch(in))
        return TMU_INVALID("the file is corrupt: a run passes the end of row %u", next->y);
    if (pixels && next->x < in->picture.width) {
        const uint32_t room = in->picture.width - next->x;
        TMU_TRY(paint(in, code + (repeats ? 1 : 2), count < room ? count : room, repeats,
                      row_of(in, pixels, next->y) + (size_t)next->x * RGBA));
    }
    next->at += bytes;
    next->x += count;
    return VK_SUCCESS;
}

static VkResult read_skip(const bmp *in, bmp_cursor *next)
{
    TMU_TRY(require_bytes(in->file, next->at, 4, "a skip"));
    next->x += in->file.data[next->at + 2];
    next->y += in->file.data[next->at + 3];
    next->at += 4;
    if (next->x > in->picture.width || next->y > in->picture.height)
        return TMU_INVALID("the file is corrupt: a skip leaves the picture");
    return VK_SUCCESS;
}

/* Without `pixels`, only checks that the runs are whole. */
static VkResult walk_runs(const bmp *in, uint8_t *pixels)
{
    const uint32_t height = in->picture.height;
    bmp_cursor next = {in->offset, 0, 0};
    while (next.y < height - 1 || (next.y < height && next.x < in->picture.width)) {
        TMU_TRY(require_bytes(in->file, next.at, 2, "a run of pixels"));
        const uint8_t *code = in->file.data + next.at;
        if (code[0] != 0 || code[1] > SKIP)
            TMU_TRY(read_run(in, &next, pixels));
        else if (code[1] == SKIP)
            TMU_TRY(read_skip(in, &next));
        else
            next = (bmp_cursor){next.at + 2, 0, code[1] == END_OF_ROW ? next.y + 1 : height};
    }
    return VK_SUCCESS;
}

static VkResult read_runs(const bmp *in, tmu_io_contents *contents)
{
    /* Two bytes could skip a picture of any size, so only so much may be left unpainted. */
    enum { MOST_PIXELS_A_BYTE = 128, MOST_SKIPPED = 2048 * 2048 };
    const size_t count = (size_t)in->picture.width * in->picture.height;
    if (count > (uint64_t)(in->file.size - in->offset) * MOST_PIXELS_A_BYTE + MOST_SKIPPED)
        return tmu_io_too_little_data(in->file.size - in->offset, in->picture);
    TMU_TRY(walk_runs(in, NULL));
    TMU_TRY(tmu_io_allocate_picture(contents));
    /* A skipped pixel has index 0, or is black. */
    TMU_TRY(paint(in, (const uint8_t[3]){0}, count, true, contents->memory));
    return walk_runs(in, contents->memory);
}

/* It is sRGB, however wide the masks, unless one of the two longest headers has a gamma or a profile. */
static void read_curve(const bmp *in, tmu_io_contents *contents)
{
    enum { COLOR_SPACE = 56, GREEN_GAMMA = 100, PROFILE_OFFSET = 112, PROFILE_SIZE = 116 };
    enum { CALIBRATED = 0, EMBEDDED = 0x4D424544 };
    const uint32_t space = header_field(in, COLOR_SPACE, 4), size = header_field(in, PROFILE_SIZE, 4);
    const uint64_t offset = (uint64_t)FILE_HEADER + header_field(in, PROFILE_OFFSET, 4);
    const double gamma = header_field(in, GREEN_GAMMA, 4) / 65536.0;
    contents->curve = tmu_io_khronos_curve(TMU_IO_TRANSFER_SRGB);
    /* Writers differ on whether it is the power that decodes, or the one that encoded. */
    if (space == CALIBRATED && gamma > 0)
        tmu_io_declare_gamma(gamma < 1 ? 1 / gamma : gamma, contents);
    if (space == EMBEDDED && span_holds(in->file, offset, size))
        tmu_io_read_icc_curve((span){in->file.data + offset, size}, contents);
}

VkResult tmu_io_read_bmp(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    bmp in = {.file = file};
    TMU_TRY(read_header(&in));
    TMU_TRY(check_offset(&in));
    if (in.bits <= 8)
        TMU_TRY(read_palette(&in));
    else if (!in.has_runs && in.bits <= 32)
        TMU_TRY(read_masks(&in));
    if (in.bits != 64)
        read_curve(&in, contents);
    TMU_TRY(tmu_io_plan_picture(&in.picture, options, contents));
    return in.has_runs ? read_runs(&in, contents) : read_rows(&in, contents);
}
