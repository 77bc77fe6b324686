/* Reads TGA files: grey, colour or a palette, plain or in runs. */
#include "picture.h"
#include "picture_curves.h"

enum { HEADER_BYTES = 18, EXTENSION_BYTES = 495, EXTENSION_GAMMA = 478, RGBA = 4 };
enum { MAPPED = 1, COLOR, GREY, RUN_LENGTH_BIT = 8 };

/* Of the header's last byte. */
enum { ALPHA_BITS = 15, RIGHT_TO_LEFT = 16, TOP_DOWN = 32, INTERLEAVE_SHIFT = 6 };

/* What the spare bits of a pixel mean, in the numbers of the extension area. */
enum { NO_ALPHA, IGNORED_ALPHA, RETAINED_ALPHA, STRAIGHT_ALPHA, PREMULTIPLIED_ALPHA, UNSTATED_ALPHA };

typedef enum tga_alpha { OPAQUE, DECLARED, UNLESS_ALL_ZERO } tga_alpha;

typedef struct tga {
    span file;
    uint32_t kind, descriptor;
    uint32_t pixel_bits, color_bits; /* these differ if a pixel is an index */
    bool has_runs;
    tga_alpha alpha;
    uint32_t first_index, colors;
    size_t palette_offset, offset;
    tmu_io_picture picture;
} tga;

static bool is_color_size(uint32_t bits)
{
    return bits == 8 || bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

bool tmu_io_looks_like_tga(span file)
{
    if (file.size < HEADER_BYTES || file.data[1] > 1)
        return false;
    const int kind = file.data[2] & ~RUN_LENGTH_BIT;
    return kind >= MAPPED && kind <= GREY && (is_color_size(file.data[16]) || (kind == GREY && file.data[16] == 1));
}

static size_t bytes_of(uint32_t bits)
{
    return (bits + 7) / 8;
}

/* Version 2 ends in a footer, which may lead to an extension area. NULL if there is none. */
static const uint8_t *find_extension(span file)
{
    enum { FOOTER_BYTES = 26 };
    if (file.size < HEADER_BYTES + FOOTER_BYTES || !span_has_text(file, file.size - 18, "TRUEVISION-XFILE."))
        return NULL;
    const uint32_t offset = little_endian(file.data + file.size - FOOTER_BYTES, 4);
    return offset >= HEADER_BYTES && span_holds(file, offset, EXTENSION_BYTES) ? file.data + offset : NULL;
}

/* A ratio of 1 says only that the writer corrected nothing. */
static void read_gamma(const uint8_t *extension, tmu_io_contents *contents)
{
    const uint32_t numerator = little_endian(extension + EXTENSION_GAMMA, 2);
    const uint32_t denominator = little_endian(extension + EXTENSION_GAMMA + 2, 2);
    if (denominator != 0 && numerator > denominator)
        tmu_io_declare_gamma((double)numerator / denominator, contents);
}

static tga_alpha choose_alpha(const tga *in, uint32_t stated)
{
    const bool counted = in->descriptor & ALPHA_BITS;
    if (in->color_bits != 16 && in->color_bits != 32)
        return OPAQUE;
    if (stated == STRAIGHT_ALPHA || stated == PREMULTIPLIED_ALPHA)
        return DECLARED;
    if (stated == IGNORED_ALPHA || stated == RETAINED_ALPHA)
        return OPAQUE;
    /* Some writers leave the extension area blank, and many fill a byte of alpha without counting its bits. */
    if (stated == NO_ALPHA)
        return counted ? UNLESS_ALL_ZERO : OPAQUE;
    if (counted)
        return DECLARED;
    return in->color_bits == 32 || in->kind == GREY ? UNLESS_ALL_ZERO : OPAQUE;
}

/* The file holds its header: its type was told from that. */
static VkResult read_header(tga *in)
{
    const uint8_t *header = in->file.data;
    in->kind = header[2] & ~(uint32_t)RUN_LENGTH_BIT;
    in->has_runs = header[2] & RUN_LENGTH_BIT;
    in->first_index = little_endian(header + 3, 2);
    in->colors = header[1] ? little_endian(header + 5, 2) : 0;
    in->pixel_bits = header[16];
    in->color_bits = in->kind == MAPPED ? header[7] : header[16];
    in->descriptor = header[17];
    in->palette_offset = (size_t)HEADER_BYTES + header[0];
    in->offset = in->palette_offset + in->colors * bytes_of(header[7]);
    if (in->kind == GREY && (in->pixel_bits == 15 || in->pixel_bits > 16))
        in->kind = COLOR;
    const uint32_t channels = in->kind == GREY ? (uint32_t)bytes_of(in->pixel_bits) : RGBA;
    in->picture = (tmu_io_picture){little_endian(header + 12, 2), little_endian(header + 14, 2), channels, 1};
    if (in->pixel_bits == 1 && in->has_runs)
        return TMU_UNSUPPORTED("runs of 1-bit pixels are not supported; convert the file to PNG");
    if (in->kind != MAPPED)
        return VK_SUCCESS;
    if (in->colors == 0)
        return TMU_INVALID("the pixels are indices, but the file has no palette");
    if (!is_color_size(in->color_bits) || (in->pixel_bits != 8 && in->pixel_bits != 16))
        return TMU_INVALID("there is no palette of %u-bit colours and %u-bit indices", in->color_bits, in->pixel_bits);
    return VK_SUCCESS;
}

static size_t row_bytes(const tga *in)
{
    return in->pixel_bits == 1 ? bytes_of(in->picture.width) : in->picture.width * bytes_of(in->pixel_bits);
}

static size_t packet_pixels(uint8_t code)
{
    return (code & 127u) + 1;
}

static VkResult check_length(const tga *in)
{
    if (!in->has_runs)
        return require_bytes(in->file, in->offset, (uint64_t)row_bytes(in) * in->picture.height, "the pixel data");
    size_t at = in->offset;
    for (size_t done = 0; done < (size_t)in->picture.width * in->picture.height;) {
        TMU_TRY(require_bytes(in->file, at, 1, "a run of pixels"));
        const uint8_t code = in->file.data[at];
        const size_t bytes = 1 + (code & 128 ? 1 : packet_pixels(code)) * bytes_of(in->pixel_bits);
        TMU_TRY(require_bytes(in->file, at, bytes, "a run of pixels"));
        at += bytes;
        done += packet_pixels(code);
    }
    return VK_SUCCESS;
}

static uint8_t widen5(uint32_t value)
{
    return (uint8_t)((value & 31) * UINT8_MAX / 31);
}

static void unpack_color(const tga *in, const uint8_t *from, uint8_t color[RGBA])
{
    const size_t bytes = bytes_of(in->color_bits);
    color[3] = in->alpha == OPAQUE ? UINT8_MAX : from[bytes - 1];
    if (bytes == 1 || in->kind == GREY) {
        color[0] = color[1] = color[2] = from[0];
    } else if (bytes == 2) {
        const uint32_t packed = little_endian(from, 2);
        const uint8_t alpha = color[3] & 128 ? UINT8_MAX : 0;
        memcpy(color, (uint8_t[]){widen5(packed >> 10), widen5(packed >> 5), widen5(packed), alpha}, RGBA);
    } else {
        memcpy(color, (uint8_t[]){from[2], from[1], from[0]}, 3);
    }
}

static VkResult write_pixel(const tga *in, const uint8_t *from, uint8_t *to)
{
    if (in->kind == MAPPED) {
        const uint32_t index = little_endian(from, in->pixel_bits / 8);
        if (index - in->first_index >= in->colors)
            return TMU_INVALID("a pixel has index %u, but the palette goes from %u to %u", index, in->first_index,
                               in->first_index + in->colors - 1);
        from = in->file.data + in->palette_offset + (index - in->first_index) * bytes_of(in->color_bits);
    }
    uint8_t color[RGBA];
    unpack_color(in, from, color);
    if (in->picture.channels == RGBA) {
        memcpy(to, color, RGBA);
    } else {
        to[in->picture.channels - 1] = color[3];
        to[0] = color[0];
    }
    return VK_SUCCESS;
}

/* A packet may go on into the next row. */
typedef struct tga_cursor {
    const uint8_t *from;
    size_t left; /* pixels of the packet */
    bool repeats;
} tga_cursor;

static VkResult read_row(const tga *in, tga_cursor *next, uint8_t *to)
{
    if (in->pixel_bits == 1) {
        for (size_t x = 0; x < in->picture.width; x++)
            to[x] = next->from[x / 8] << x % 8 & 128 ? UINT8_MAX : 0;
        next->from += row_bytes(in);
        return VK_SUCCESS;
    }
    for (size_t x = 0; x < in->picture.width; x++) {
        if (next->left == 0)
            *next = (tga_cursor){next->from + 1, packet_pixels(*next->from), *next->from & 128};
        TMU_TRY(write_pixel(in, next->from, to + x * in->picture.channels));
        if (--next->left == 0 || !next->repeats)
            next->from += bytes_of(in->pixel_bits);
    }
    return VK_SUCCESS;
}

static VkResult read_rows(const tga *in, uint8_t *pixels)
{
    static const size_t passes_of_interleave[] = {1, 2, 4, 1};
    const size_t passes = passes_of_interleave[in->descriptor >> INTERLEAVE_SHIFT];
    const size_t height = in->picture.height;
    tga_cursor next = {in->file.data + in->offset, in->has_runs ? 0 : SIZE_MAX, false};
    for (size_t pass = 0; pass < passes; pass++) {
        for (size_t y = pass; y < height; y += passes) {
            const size_t row = in->descriptor & TOP_DOWN ? y : height - 1 - y;
            TMU_TRY(read_row(in, &next, pixels + row * in->picture.width * in->picture.channels));
        }
    }
    return VK_SUCCESS;
}

VkResult tmu_io_read_tga(span file, const tmu_io_options *options, tmu_io_contents *contents)
{
    tga in = {.file = file};
    TMU_TRY(read_header(&in));
    const uint8_t *extension = find_extension(file);
    const uint32_t stated = extension ? extension[EXTENSION_BYTES - 1] : UNSTATED_ALPHA;
    if (extension)
        read_gamma(extension, contents);
    in.alpha = choose_alpha(&in, stated);
    contents->file.premultiplied = in.alpha == DECLARED && stated == PREMULTIPLIED_ALPHA;
    contents->file.flipped[0] = (in.descriptor & RIGHT_TO_LEFT) != 0;
    TMU_TRY(tmu_io_plan_picture(&in.picture, options, contents));
    TMU_TRY(check_length(&in));
    TMU_TRY(tmu_io_allocate_picture(contents));
    TMU_TRY(read_rows(&in, contents->memory));
    if (in.alpha == UNLESS_ALL_ZERO)
        tmu_io_fill_unused_alpha(contents);
    return VK_SUCCESS;
}
