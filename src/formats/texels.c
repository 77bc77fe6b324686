/* Unpacks and packs the components of any uncompressed format, as its row of the table describes them. */
#include "texels.h"

#include "srgb.h"

#include <math.h>
#include <string.h>

/* The floats of 16, 11 and 10 bits, and the shared exponent, all have 5 bits of exponent with a bias of 15. */
enum { EXPONENT_BITS = 5, EXPONENT_BIAS = 15, EXPONENT_SPECIAL = 31 };
enum { SHARED_MANTISSA_BITS = 9, SHARED_EXPONENT_OFFSET = 27 };
enum { DOUBLE_MANTISSA_BITS = 52, DOUBLE_BIAS = 1023 };

typedef enum encoding { UNSIGNED, SIGNED, LIGHT, SMALL_FLOAT, SHARED_EXPONENT, FLOAT, DOUBLE } encoding;

/* A component, and the word of 1, 2, 4 or 8 bytes that holds it. */
typedef struct field {
    encoding encoding;
    size_t offset, word_bytes;
    uint32_t shift, bits;
    uint32_t mantissa_bits; /* of a small float */
    int32_t lowest;         /* of a signed code: SNORM's two lowest both mean -1 */
} field;

static tmu_component component_of(const tmu_format *format, uint32_t component)
{
    return component == 0 && format->stencil.bits ? format->stencil : format->components[component];
}

bool tmu_numbers_have(tmu_numbers numbers, uint32_t component)
{
    return component_of(numbers.format, component).bits != 0;
}

static encoding encoding_of(tmu_numbers numbers, uint32_t component, uint32_t bits)
{
    switch (numbers.format->numeric) {
    case TMU_NUMERIC_SNORM:
    case TMU_NUMERIC_SSCALED:
    case TMU_NUMERIC_SINT:
        return SIGNED;
    case TMU_NUMERIC_UFLOAT:
        return bits == SHARED_MANTISSA_BITS ? SHARED_EXPONENT : SMALL_FLOAT;
    case TMU_NUMERIC_SFLOAT:
        return bits == 16 ? SMALL_FLOAT : bits == 32 ? FLOAT : DOUBLE;
    default:
        return numbers.linear_light && component < 3 ? LIGHT : UNSIGNED;
    }
}

double tmu_numbers_one(tmu_numbers numbers, uint32_t component)
{
    const tmu_numeric numeric = numbers.format->numeric;
    const uint32_t bits = component_of(numbers.format, component).bits;
    if (encoding_of(numbers, component, bits) == LIGHT)
        return tmu_srgb_to_light[255];
    if (numeric == TMU_NUMERIC_UNORM || numeric == TMU_NUMERIC_SRGB)
        return (1u << bits) - 1;
    return numeric == TMU_NUMERIC_SNORM ? ((1u << bits) - 1) >> 1 : 1;
}

static field field_of(tmu_numbers numbers, uint32_t component)
{
    const tmu_format *format = numbers.format;
    const tmu_component place = component_of(format, component);
    const bool packed = place.bits % 8 || place.bits == 24;
    /* The only packed texels of more than four bytes are made of 16-bit words. */
    const uint32_t word_bytes = !packed ? place.bits / 8u : format->bytes > 4 ? 2 : format->bytes;
    const uint32_t shift = packed ? place.offset % (8 * word_bytes) : 0;
    field result = {.encoding = encoding_of(numbers, component, place.bits),
                    .offset = (place.offset - shift) / 8,
                    .word_bytes = word_bytes,
                    .shift = shift,
                    .bits = place.bits};
    if (result.encoding == SMALL_FLOAT)
        result.mantissa_bits = result.bits - EXPONENT_BITS - (format->numeric == TMU_NUMERIC_SFLOAT);
    if (result.encoding == SIGNED)
        result.lowest = (int32_t)(-((int64_t)1 << (place.bits - 1)) + (format->numeric == TMU_NUMERIC_SNORM));
    return result;
}

/* ---- Floats. These keep clear of denormal arithmetic, so that flush-to-zero does not change a small float. ---- */

static double double_from_bits(uint64_t bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static uint64_t bits_of_double(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static double power_of_two(int32_t exponent)
{
    return double_from_bits((uint64_t)(exponent + DOUBLE_BIAS) << DOUBLE_MANTISSA_BITS);
}

/* floor(log2(value)) of a positive value, or `lowest` if that is greater. */
static int32_t exponent_of(double value, int32_t lowest)
{
    const int32_t exponent = (int32_t)(bits_of_double(value) >> DOUBLE_MANTISSA_BITS) - DOUBLE_BIAS;
    return exponent > lowest ? exponent : lowest;
}

static inline double from_small_float(uint32_t code, uint32_t mantissa_bits)
{
    const uint32_t one = 1u << mantissa_bits, sign = one << EXPONENT_BITS, magnitude = code & (sign - 1);
    uint64_t bits =
        ((uint64_t)magnitude << (DOUBLE_MANTISSA_BITS - mantissa_bits)) + bits_of_double(power_of_two(-EXPONENT_BIAS));
    if (magnitude < one)
        bits = bits_of_double(magnitude * power_of_two(1 - EXPONENT_BIAS - (int32_t)mantissa_bits));
    else if (magnitude >= sign - one)
        bits |= bits_of_double(INFINITY);
    return double_from_bits(bits | (uint64_t)(code >> (mantissa_bits + EXPONENT_BITS)) << 63);
}

static inline uint32_t to_small_float(double value, uint32_t mantissa_bits)
{
    const uint32_t infinity = (uint32_t)EXPONENT_SPECIAL << mantissa_bits;
    if (isnan(value))
        return infinity | (1u << mantissa_bits) / 2;
    const uint32_t sign = (uint32_t)(bits_of_double(value) >> 63) << (mantissa_bits + EXPONENT_BITS);
    if (isinf(value))
        return sign | infinity;
    /* Adding a number whose last bit is worth the result's last bit rounds to even. The implicit one, like a carry
     * from the rounding, then adds to the exponent. */
    const int32_t exponent = exponent_of(fabs(value), 1 - EXPONENT_BIAS);
    const double rounder = power_of_two(exponent - (int32_t)mantissa_bits + DOUBLE_MANTISSA_BITS);
    const uint32_t mantissa = (uint32_t)bits_of_double(fabs(value) + rounder);
    return sign | (((uint32_t)(exponent + EXPONENT_BIAS - 1) << mantissa_bits) + mantissa);
}

static double from_float(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static uint32_t to_float(double value)
{
    const float narrowed = isnan(value) ? NAN : (float)value;
    uint32_t bits;
    memcpy(&bits, &narrowed, sizeof bits);
    return bits;
}

static double shared_exponent_unit(uint32_t exponent)
{
    return power_of_two((int32_t)exponent - EXPONENT_BIAS - SHARED_MANTISSA_BITS);
}

/* The specification's "RGB to Shared Exponent Conversion". */
static uint32_t to_shared_exponent(const double rgb[3])
{
    const double greatest = fmax(rgb[0], fmax(rgb[1], rgb[2]));
    uint32_t exponent = (uint32_t)(exponent_of(greatest, -EXPONENT_BIAS - 1) + EXPONENT_BIAS + 1);
    exponent += (uint32_t)(greatest / shared_exponent_unit(exponent) + 0.5) >> SHARED_MANTISSA_BITS;
    uint32_t word = exponent << SHARED_EXPONENT_OFFSET;
    for (uint32_t i = 0; i < 3; i++)
        word |= (uint32_t)floor(rgb[i] / shared_exponent_unit(exponent) + 0.5) << (i * SHARED_MANTISSA_BITS);
    return word;
}

/* ---- Runs of texels. Each encoding is a constant in a loop of its own, which leaves no switch in any loop. ---- */

static inline double number_of(field place, encoding kind, uint64_t word)
{
    const uint32_t mask = UINT32_MAX >> (32 - (kind == DOUBLE ? 32 : place.bits));
    const uint32_t code = (uint32_t)word >> place.shift & mask;
    switch (kind) {
    case UNSIGNED:
        return code;
    case SIGNED: {
        const int64_t half = (int64_t)(mask / 2) + 1, value = (code ^ half) - half;
        return (double)(value < place.lowest ? place.lowest : value);
    }
    case LIGHT:
        return tmu_srgb_to_light[code];
    case SMALL_FLOAT:
        return from_small_float(code, place.mantissa_bits);
    case SHARED_EXPONENT:
        return code * shared_exponent_unit((uint32_t)word >> SHARED_EXPONENT_OFFSET);
    case FLOAT:
        return from_float(code);
    default:
        return double_from_bits(word);
    }
}

static inline uint64_t code_of(field place, encoding kind, double value)
{
    switch (kind) {
    case LIGHT:
        return tmu_srgb_from_light((uint32_t)value);
    case SMALL_FLOAT:
        return to_small_float(value, place.mantissa_bits);
    case FLOAT:
        return to_float(value);
    case DOUBLE:
        return bits_of_double(isnan(value) ? NAN : value);
    default: {
        /* Counting from the lowest code makes the conversion round down. */
        const int64_t code = (int64_t)(value - place.lowest + 0.5) + place.lowest;
        return (uint32_t)code & UINT32_MAX >> (32 - place.bits);
    }
    }
}

static inline uint64_t load_word(const uint8_t *at, size_t bytes)
{
    uint64_t word = 0;
    memcpy(&word, at, bytes);
    return word;
}

static inline void merge_word(uint8_t *at, size_t bytes, uint64_t word)
{
    word |= load_word(at, bytes);
    memcpy(at, &word, bytes);
}

// clang-format off
/* Each encoding, with the sizes of word that hold it. */
#define FOR_EACH_FIELD(X) \
    X(UNSIGNED, 1) X(UNSIGNED, 2) X(UNSIGNED, 4) X(SIGNED, 1) X(SIGNED, 2) X(SIGNED, 4) X(LIGHT, 1) \
    X(SMALL_FLOAT, 2) X(SMALL_FLOAT, 4) X(FLOAT, 4) X(DOUBLE, 8)
#define KEY(kind, bytes) ((size_t)(kind) * 16 + (bytes))
// clang-format on

void tmu_numbers_add(tmu_numbers numbers, uint32_t component, const uint8_t *texels, size_t count, double weight,
                     double *sums)
{
    const field place = field_of(numbers, component);
    const size_t stride = numbers.format->bytes;
    texels += place.offset;
#define ADD(kind, bytes)                                                                       \
    case KEY(kind, bytes):                                                                     \
        for (size_t i = 0; i < count; i++)                                                     \
            sums[i] += weight * number_of(place, kind, load_word(texels + i * stride, bytes)); \
        break;
    switch (KEY(place.encoding, place.word_bytes)) {
        FOR_EACH_FIELD(ADD)
        ADD(SHARED_EXPONENT, 4)
    }
#undef ADD
}

static void pack_component(field place, const double *values, size_t count, uint8_t *texels, size_t stride)
{
    texels += place.offset;
#define PACK(kind, bytes)                                                                           \
    case KEY(kind, bytes):                                                                          \
        for (size_t i = 0; i < count; i++)                                                          \
            merge_word(texels + i * stride, bytes, code_of(place, kind, values[i]) << place.shift); \
        break;
    switch (KEY(place.encoding, place.word_bytes)) {
        FOR_EACH_FIELD(PACK)
    }
#undef PACK
}

void tmu_numbers_pack(tmu_numbers numbers, double values[4][TMU_RUN], size_t count, uint8_t *texels)
{
    const size_t stride = numbers.format->bytes;
    if (numbers.format->format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32) {
        for (size_t i = 0; i < count; i++) {
            const uint32_t word = to_shared_exponent((const double[]){values[0][i], values[1][i], values[2][i]});
            memcpy(texels + i * stride, &word, sizeof word);
        }
        return;
    }
    memset(texels, 0, count * stride);
    for (uint32_t component = 0; component < 4; component++)
        if (tmu_numbers_have(numbers, component))
            pack_component(field_of(numbers, component), values[component], count, texels, stride);
}
