/* The reference's own formats. The table holds names alone, since the specification defines a layout by its name:
 * components in order of address or, in a _PACK format, from the highest bit down. */
#include "formats.h"

#include "ycbcr.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define ROW(name) {VK_FORMAT_##name, #name}
#define SIX(layout, pack) ROW(layout##_UNORM##pack), ROW(layout##_SNORM##pack), ROW(layout##_USCALED##pack), \
                          ROW(layout##_SSCALED##pack), ROW(layout##_UINT##pack), ROW(layout##_SINT##pack)
#define BYTES(layout) SIX(layout, ), ROW(layout##_SRGB)
#define SHORTS(layout) SIX(layout, ), ROW(layout##_SFLOAT)
#define WORDS(layout) ROW(layout##_UINT), ROW(layout##_SINT), ROW(layout##_SFLOAT)
#define BLOCKS(kind, first, second, bytes, components) \
    {VK_FORMAT_##kind##_##first##_BLOCK, #kind "_" #first "_BLOCK", bytes, components}, \
    {VK_FORMAT_##kind##_##second##_BLOCK, #kind "_" #second "_BLOCK", bytes, components}
#define ASTC(size) BLOCKS(ASTC_##size, UNORM, SRGB, 16, 4), \
    {VK_FORMAT_ASTC_##size##_SFLOAT_BLOCK, "ASTC_" #size "_SFLOAT_BLOCK", 16, 4}

static const struct plain_row {
    VkFormat format;
    const char *name;
} plain_rows[] = {
    ROW(R4G4_UNORM_PACK8), ROW(R4G4B4A4_UNORM_PACK16), ROW(B4G4R4A4_UNORM_PACK16), ROW(A4R4G4B4_UNORM_PACK16),
    ROW(A4B4G4R4_UNORM_PACK16), ROW(R5G6B5_UNORM_PACK16), ROW(B5G6R5_UNORM_PACK16), ROW(R5G5B5A1_UNORM_PACK16),
    ROW(B5G5R5A1_UNORM_PACK16), ROW(A1R5G5B5_UNORM_PACK16),
    {VK_FORMAT_A1B5G5R5_UNORM_PACK16_KHR, "A1B5G5R5_UNORM_PACK16"}, {VK_FORMAT_A8_UNORM_KHR, "A8_UNORM"},
    BYTES(R8), BYTES(R8G8), BYTES(R8G8B8), BYTES(B8G8R8), BYTES(R8G8B8A8), BYTES(B8G8R8A8),
    SIX(A8B8G8R8, _PACK32), ROW(A8B8G8R8_SRGB_PACK32), SIX(A2R10G10B10, _PACK32), SIX(A2B10G10R10, _PACK32),
    SHORTS(R16), SHORTS(R16G16), SHORTS(R16G16B16), SHORTS(R16G16B16A16),
    WORDS(R32), WORDS(R32G32), WORDS(R32G32B32), WORDS(R32G32B32A32),
    WORDS(R64), WORDS(R64G64), WORDS(R64G64B64), WORDS(R64G64B64A64),
    ROW(R10X6_UNORM_PACK16), ROW(R10X6G10X6_UNORM_2PACK16), ROW(R10X6G10X6B10X6A10X6_UNORM_4PACK16),
    ROW(R12X4_UNORM_PACK16), ROW(R12X4G12X4_UNORM_2PACK16),
    ROW(B10G11R11_UFLOAT_PACK32), ROW(E5B9G9R9_UFLOAT_PACK32),
    ROW(D16_UNORM), ROW(X8_D24_UNORM_PACK32), ROW(D32_SFLOAT), ROW(S8_UINT),
    ROW(D16_UNORM_S8_UINT), ROW(D24_UNORM_S8_UINT), ROW(D32_SFLOAT_S8_UINT),
};

static const struct block_row {
    VkFormat format;
    const char *name;
    uint32_t bytes, components;
} block_rows[] = {
    BLOCKS(BC1_RGB, UNORM, SRGB, 8, 3), BLOCKS(BC1_RGBA, UNORM, SRGB, 8, 4), BLOCKS(BC2, UNORM, SRGB, 16, 4),
    BLOCKS(BC3, UNORM, SRGB, 16, 4), BLOCKS(BC4, UNORM, SNORM, 8, 1), BLOCKS(BC5, UNORM, SNORM, 16, 2),
    BLOCKS(BC6H, UFLOAT, SFLOAT, 16, 3), BLOCKS(BC7, UNORM, SRGB, 16, 4), BLOCKS(ETC2_R8G8B8, UNORM, SRGB, 8, 3),
    BLOCKS(ETC2_R8G8B8A1, UNORM, SRGB, 8, 4), BLOCKS(ETC2_R8G8B8A8, UNORM, SRGB, 16, 4),
    BLOCKS(EAC_R11, UNORM, SNORM, 8, 1), BLOCKS(EAC_R11G11, UNORM, SNORM, 16, 2),
    ASTC(4x4), ASTC(5x4), ASTC(5x5), ASTC(6x5), ASTC(6x6), ASTC(8x5), ASTC(8x6), ASTC(8x8), ASTC(10x5), ASTC(10x6),
    ASTC(10x8), ASTC(10x10), ASTC(12x10), ASTC(12x12),
};
/* clang-format on */

enum { PLAIN_ROWS = sizeof plain_rows / sizeof *plain_rows, BLOCK_ROWS = sizeof block_rows / sizeof *block_rows };

uint32_t ref_format_count(void)
{
    return PLAIN_ROWS + BLOCK_ROWS;
}

VkFormat ref_format_at(uint32_t index)
{
    return index < PLAIN_ROWS ? plain_rows[index].format : block_rows[index - PLAIN_ROWS].format;
}

/* The first suffix in this order, so that depth comes before stencil. */
static tmu_numeric numeric_of(const char *name)
{
    static const struct {
        const char *suffix;
        tmu_numeric numeric;
    } suffixes[] = {{"_UNORM", TMU_NUMERIC_UNORM},     {"_SNORM", TMU_NUMERIC_SNORM},    {"_SRGB", TMU_NUMERIC_SRGB},
                    {"_UFLOAT", TMU_NUMERIC_UFLOAT},   {"_SFLOAT", TMU_NUMERIC_SFLOAT},  {"_SINT", TMU_NUMERIC_SINT},
                    {"_USCALED", TMU_NUMERIC_USCALED}, {"_SSCALED", TMU_NUMERIC_SSCALED}};
    for (size_t i = 0; i < sizeof suffixes / sizeof *suffixes; i++)
        if (strstr(name, suffixes[i].suffix))
            return suffixes[i].numeric;
    return TMU_NUMERIC_UINT;
}

enum { DEPTH = 4, STENCIL, EXPONENT, UNUSED, LETTERS };

/* Finds each letter of "RGBADSEX" that a width follows, and returns the sum of the widths. */
static uint32_t parse_fields(const char *name, ref_field fields[LETTERS])
{
    static const char letters[] = "RGBADSEX";
    uint32_t total = 0;
    for (const char *at = name; *at; at++) {
        const char *letter = strchr(letters, *at);
        if (letter && at[1] >= '1' && at[1] <= '9') {
            fields[letter - letters] = (ref_field){total, (uint32_t)strtoul(at + 1, NULL, 10)};
            total += fields[letter - letters].bits;
        }
    }
    for (int i = 0; i < LETTERS && strstr(name, "_PACK"); i++)
        fields[i].offset = total - fields[i].offset - fields[i].bits;
    /* Each word of a format of several is packed on its own, with its unused bits lowest. */
    for (int i = 0; i < 4 && strstr(name, "PACK16") && !strstr(name, "_PACK"); i++)
        fields[i].offset += fields[UNUSED].bits;
    return total;
}

static ref_format plain_format(const struct plain_row *row, VkImageAspectFlags aspect)
{
    ref_field fields[LETTERS] = {{0}};
    uint32_t total = parse_fields(row->name, fields);
    ref_format format = {row->format, row->name, total / 8, 1, .block_height = 1, .numeric = numeric_of(row->name)};
    format.exponent = fields[EXPONENT];
    memcpy(format.fields, fields, sizeof format.fields);

    if (fields[DEPTH].bits) {
        format.aspects |= VK_IMAGE_ASPECT_DEPTH_BIT;
        format.fields[0] = fields[DEPTH];
    }
    if (fields[STENCIL].bits) {
        format.aspects |= VK_IMAGE_ASPECT_STENCIL_BIT;
        format.bytes = fields[DEPTH].bits ? (total + 31) / 32 * 4 : 1;
        if (aspect == VK_IMAGE_ASPECT_STENCIL_BIT || !fields[DEPTH].bits) {
            format.fields[0] = fields[STENCIL];
            format.numeric = TMU_NUMERIC_UINT;
        }
    }
    if (!format.aspects)
        format.aspects = VK_IMAGE_ASPECT_COLOR_BIT;
    return format;
}

static ref_format block_format(const struct block_row *row)
{
    ref_format format = {
        row->format, row->name, row->bytes, 4, VK_IMAGE_ASPECT_COLOR_BIT, .numeric = numeric_of(row->name)};
    format.block_height = 4;
    if (strncmp(row->name, "ASTC_", 5) == 0) {
        format.block = (uint32_t)strtoul(row->name + 5, NULL, 10);
        format.block_height = (uint32_t)strtoul(strchr(row->name, 'x') + 1, NULL, 10);
    }
    for (uint32_t c = 0; c < row->components; c++)
        format.fields[c].bits = 8;
    return format;
}

ref_format ref_format_of(VkFormat format, VkImageAspectFlags aspect)
{
    for (size_t i = 0; i < PLAIN_ROWS; i++)
        if (plain_rows[i].format == format)
            return plain_format(&plain_rows[i], aspect);
    for (size_t i = 0; i < BLOCK_ROWS; i++)
        if (block_rows[i].format == format)
            return block_format(&block_rows[i]);
    return ref_ycbcr_format_of(format);
}

uint32_t ref_block_side(const ref_format *format, uint32_t axis)
{
    return axis == 0 ? format->block : axis == 1 ? format->block_height : 1;
}

bool ref_is_integer(const ref_format *format)
{
    return format->numeric == TMU_NUMERIC_UINT || format->numeric == TMU_NUMERIC_SINT;
}

bool ref_is_normalized(const ref_format *format)
{
    return format->numeric == TMU_NUMERIC_UNORM || format->numeric == TMU_NUMERIC_SNORM ||
           format->numeric == TMU_NUMERIC_SRGB;
}

static uint64_t read_field(const uint8_t *texel, ref_field field)
{
    uint64_t value = 0;
    for (uint32_t byte = (field.offset + field.bits + 7) / 8; byte-- > field.offset / 8;)
        value = value << 8 | texel[byte];
    value >>= field.offset % 8;
    return field.bits < 64 ? value & ((UINT64_C(1) << field.bits) - 1) : value;
}

/* A 64-bit integer is narrowed to its low 32 bits. */
static double integer_value(uint64_t code, uint32_t bits, bool is_signed)
{
    double range = ldexp(1, bits < 32 ? (int)bits : 32), value = (uint32_t)code;
    return is_signed && value >= range / 2 ? value - range : value;
}

/* A float of 10, 11, 16, 32 or 64 bits. The last is narrowed to the nearest of 32. */
static double float_value(uint64_t code, uint32_t bits, bool is_signed)
{
    int exponent_bits = bits == 64 ? 11 : bits == 32 ? 8 : 5;
    int mantissa_bits = (int)bits - exponent_bits - is_signed;
    int top = (1 << exponent_bits) - 1, exponent = (int)(code >> mantissa_bits & (uint64_t)top);
    double fraction = ldexp((double)(code & ((UINT64_C(1) << mantissa_bits) - 1)), -mantissa_bits);
    double value = exponent ? ldexp(1 + fraction, exponent - top / 2) : ldexp(fraction, 1 - top / 2);
    if (exponent == top)
        value = fraction == 0 ? INFINITY : NAN;
    return (float)(is_signed && code >> (bits - 1) ? -value : value);
}

static double component_value(tmu_numeric numeric, uint64_t code, uint32_t bits)
{
    switch (numeric) {
    case TMU_NUMERIC_UNORM:
    case TMU_NUMERIC_SRGB:
        return (double)code / (ldexp(1, (int)bits) - 1);
    case TMU_NUMERIC_SNORM:
        return fmax(integer_value(code, bits, true) / (ldexp(1, (int)bits - 1) - 1), -1);
    case TMU_NUMERIC_UFLOAT:
    case TMU_NUMERIC_SFLOAT:
        return float_value(code, bits, numeric == TMU_NUMERIC_SFLOAT);
    default:
        return integer_value(code, bits, numeric == TMU_NUMERIC_SINT || numeric == TMU_NUMERIC_SSCALED);
    }
}

void ref_decode(const ref_format *format, const uint8_t *texel, double color[4])
{
    for (int c = 0; c < 4; c++) {
        ref_field field = format->fields[c];
        if (!field.bits)
            continue;
        uint64_t code = read_field(texel, field);
        if (format->exponent.bits)
            color[c] = ldexp((double)code, (int)read_field(texel, format->exponent) - 15 - 9);
        else
            color[c] = component_value(format->numeric, code, field.bits);
        if (format->numeric == TMU_NUMERIC_SRGB && c < 3)
            color[c] = ref_srgb_to_linear(color[c]);
    }
    ref_substitute(format, color);
}

void ref_substitute(const ref_format *format, double color[4])
{
    for (int c = 0; c < 4; c++)
        if (!format->fields[c].bits)
            color[c] = c == 3;
}

double ref_srgb_to_linear(double encoded)
{
    return encoded <= 0.04045 ? encoded / 12.92 : pow((encoded + 0.055) / 1.055, 2.4);
}

double ref_srgb_from_linear(double linear)
{
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * pow(linear, 1 / 2.4) - 0.055;
}

uint8_t ref_encode8(double linear, bool srgb)
{
    double value = fmin(fmax(linear, 0), 1);
    if (srgb)
        value = ref_srgb_from_linear(value);
    return (uint8_t)nearbyint(value * 255);
}

double ref_number(const ref_format *format, uint32_t result)
{
    if (ref_is_integer(format))
        return integer_value(result, 32, format->numeric == TMU_NUMERIC_SINT);
    float value;
    memcpy(&value, &result, sizeof value);
    return value;
}
