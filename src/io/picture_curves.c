/* Reads the transfer function from a PNG's chunks, and from an ICC profile. */
#include "picture_curves.h"

#include <math.h>
#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

static void declare(tmu_io_curve curve, tmu_io_contents *contents)
{
    contents->curve = curve;
    contents->declares_linear = curve.name == NULL;
}

void tmu_io_declare_gamma(double gamma, tmu_io_contents *contents)
{
    /* Beyond these it is a field that was never set, or a number of the wrong scale. */
    if (gamma >= 0.1 && gamma <= 10)
        declare(tmu_io_power_curve(gamma), contents);
}

/* ---- ICC profiles ---- */

enum { ICC_TAG_COUNT = 128, ICC_TAG_BYTES = 12, ICC_CURVE_HEADER = 12 };

/* Green's curve, or grey's. */
static span find_icc_curve(span profile)
{
    const uint32_t count = span_holds(profile, ICC_TAG_COUNT, 4) ? big_endian(profile.data + ICC_TAG_COUNT, 4) : 0;
    size_t at = ICC_TAG_COUNT + 4;
    for (uint32_t i = 0; i < count && span_holds(profile, at, ICC_TAG_BYTES); i++, at += ICC_TAG_BYTES) {
        const uint32_t offset = big_endian(profile.data + at + 4, 4), size = big_endian(profile.data + at + 8, 4);
        if ((span_has_text(profile, at, "gTRC") || span_has_text(profile, at, "kTRC")) &&
            span_holds(profile, offset, size))
            return (span){profile.data + offset, size};
    }
    return (span){0};
}

static double parametric_light(span curve, double code)
{
    static const size_t counts[] = {1, 3, 4, 5, 7};
    const uint32_t kind = big_endian(curve.data + 8, 2);
    if (kind >= COUNT_OF(counts) || !span_holds(curve, ICC_CURVE_HEADER, 4 * counts[kind]))
        return NAN;
    enum { GAMMA, A, B, C, D, E, F, NUMBERS };
    double p[NUMBERS] = {[A] = 1};
    for (size_t i = 0; i < counts[kind]; i++) {
        const double number = big_endian(curve.data + ICC_CURVE_HEADER + 4 * i, 4) / 65536.0;
        p[i] = number < 32768 ? number : number - 65536;
    }
    const double power = pow(fmax(p[A] * code + p[B], 0), p[GAMMA]);
    if (kind <= 2)
        return power + p[C];
    return code >= p[D] ? power + p[E] : p[C] * code + p[F];
}

/* The light of a code below 1; NaN if the curve is damaged. */
static double icc_light(span curve, double code)
{
    if (span_has_text(curve, 0, "para"))
        return parametric_light(curve, code);
    const uint32_t count = big_endian(curve.data + 8, 4);
    if (!span_has_text(curve, 0, "curv") || !span_holds(curve, ICC_CURVE_HEADER, UINT64_C(2) * count))
        return NAN;
    const uint8_t *table = curve.data + ICC_CURVE_HEADER;
    if (count < 2)
        return count ? pow(code, big_endian(table, 2) / 256.0) : code;
    const double place = code * (count - 1);
    const size_t index = (size_t)place;
    const double low = big_endian(table + 2 * index, 2), high = big_endian(table + 2 * index + 2, 2);
    return (low + (high - low) * (place - (double)index)) / UINT16_MAX;
}

/* Tables are coarse, so this allows a quarter of an 8-bit code. */
static bool follows(span curve, const tmu_io_curve *known)
{
    for (int step = 1; step < 16; step++) {
        const double code = step / 16.0;
        if (!(fabs(icc_light(curve, code) - known->to_light(known, code)) < 0.001))
            return false;
    }
    return true;
}

void tmu_io_read_icc_curve(span profile, tmu_io_contents *contents)
{
    static const uint8_t usual[] = {TMU_IO_TRANSFER_SRGB, TMU_IO_TRANSFER_ITU};
    const span curve = find_icc_curve(profile);
    if (curve.size < ICC_CURVE_HEADER)
        return;
    for (size_t i = 0; i < COUNT_OF(usual); i++) {
        const tmu_io_curve known = tmu_io_khronos_curve(usual[i]);
        if (follows(curve, &known)) {
            declare(known, contents);
            return;
        }
    }
    tmu_io_curve power = tmu_io_power_curve(3);
    power.gamma = -log2(icc_light(curve, 0.5));
    if (follows(curve, &power))
        tmu_io_declare_gamma(power.gamma, contents);
}

/* ---- PNG ---- */

enum { PNG_FIRST_CHUNK = 8, PNG_CHUNK_FRAME = 12, MOST_PROFILE_BYTES = 1 << 18 };

/* The content of a chunk that comes before the pixels and is sound; `data` is NULL if there is none. */
static span find_chunk(span file, const char *name, size_t least_size)
{
    for (size_t at = PNG_FIRST_CHUNK; span_holds(file, at, PNG_CHUNK_FRAME) && !span_has_text(file, at + 4, "IDAT");) {
        const size_t length = big_endian(file.data + at, 4);
        if (!span_holds(file, at + PNG_CHUNK_FRAME, length))
            break;
        if (span_has_text(file, at + 4, name) && length >= least_size &&
            crc32_z(0, file.data + at + 4, length + 4) == big_endian(file.data + at + 8 + length, 4))
            return (span){file.data + at + 8, length};
        at += length + PNG_CHUNK_FRAME;
    }
    return (span){0};
}

/* The numbers of ITU-T H.273. */
static bool read_cicp(uint8_t transfer, tmu_io_contents *contents)
{
    static const uint8_t khronos[] = {
        [1] = TMU_IO_TRANSFER_ITU,   [4] = TMU_IO_TRANSFER_SRGB,    [5] = TMU_IO_TRANSFER_PAL_625,
        [6] = TMU_IO_TRANSFER_ITU,   [7] = TMU_IO_TRANSFER_ST240,   [8] = TMU_IO_TRANSFER_LINEAR,
        [13] = TMU_IO_TRANSFER_SRGB, [14] = TMU_IO_TRANSFER_ITU,    [15] = TMU_IO_TRANSFER_ITU,
        [16] = TMU_IO_TRANSFER_PQ,   [17] = TMU_IO_TRANSFER_DCI_P3, [18] = TMU_IO_TRANSFER_HLG,
    };
    if (transfer >= COUNT_OF(khronos) || khronos[transfer] == 0)
        return false;
    declare(tmu_io_khronos_curve(khronos[transfer]), contents);
    return true;
}

/* A name, its NUL, the method of compression, and a zlib stream. The curves are near the start of a profile. */
static VkResult read_profile_chunk(span chunk, tmu_io_contents *contents)
{
    const uint8_t *name_end = memchr(chunk.data, 0, chunk.size - 2);
    if (!name_end)
        return VK_SUCCESS;
    uint8_t *profile = malloc(MOST_PROFILE_BYTES);
    z_stream stream = {.next_in = name_end + 2,
                       .avail_in = (uInt)(chunk.data + chunk.size - (name_end + 2)),
                       .next_out = profile,
                       .avail_out = MOST_PROFILE_BYTES};
    int status = profile ? inflateInit(&stream) : Z_MEM_ERROR;
    if (status == Z_OK) {
        status = inflate(&stream, Z_FINISH);
        (void)inflateEnd(&stream);
    }
    if (status == Z_STREAM_END || status == Z_BUF_ERROR)
        tmu_io_read_icc_curve((span){profile, stream.total_out}, contents);
    free(profile);
    return status == Z_MEM_ERROR ? TMU_NO_MEMORY(MOST_PROFILE_BYTES, "the colour profile") : VK_SUCCESS;
}

/* In the order of precedence that PNG gives the four chunks. */
VkResult tmu_io_read_png_curve(span file, tmu_io_contents *contents)
{
    const span cicp = find_chunk(file, "cICP", 4), profile = find_chunk(file, "iCCP", 3);
    const span gamma = find_chunk(file, "gAMA", 4);
    if (cicp.data && read_cicp(cicp.data[1], contents))
        return VK_SUCCESS;
    if (profile.data)
        TMU_TRY(read_profile_chunk(profile, contents));
    if (contents->curve.name || contents->declares_linear)
        return VK_SUCCESS;
    if (find_chunk(file, "sRGB", 1).data)
        declare(tmu_io_khronos_curve(TMU_IO_TRANSFER_SRGB), contents);
    else if (gamma.data)
        tmu_io_declare_gamma(100000.0 / at_least_one(big_endian(gamma.data, 4)), contents);
    return VK_SUCCESS;
}
