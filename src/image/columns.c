/* Describes a format as fields of 32-bit words, and sorts a row's texels into columns. */
#include "columns.h"

#include "formats/srgb.h"
#include "rows.h"

#include <string.h>

static tmu_mean_field field_of(const tmu_format *format, tmu_component component, bool light)
{
    tmu_mean_field field = {light ? TMU_CODEC_SRGB : TMU_CODEC_UNSIGNED, component.offset, component.bits, 0};
    if (format->numeric == TMU_NUMERIC_SNORM || format->numeric == TMU_NUMERIC_SSCALED) {
        field.codec = TMU_CODEC_SIGNED;
        field.least = -(1 << (field.bits - 1)) + (format->numeric == TMU_NUMERIC_SNORM);
    } else if (format->numeric == TMU_NUMERIC_UFLOAT) {
        field.codec = TMU_CODEC_SMALL_FLOAT;
    } else if (format->numeric == TMU_NUMERIC_SFLOAT) {
        field.codec = field.bits == 16 ? TMU_CODEC_HALF : TMU_CODEC_FLOAT;
    }
    return field;
}

bool tmu_describe_words(tmu_weighted_mean *mean, const tmu_format *format, bool linear_light)
{
    const tmu_component *components = format->components;
    if (components[0].bits > 32 || format->format == VK_FORMAT_E5B9G9R9_UFLOAT_PACK32)
        return false;
    /* A texel that does not tile a word has like components, which do. */
    uint32_t channels = 0;
    for (size_t c = 0; c < 4; c++)
        channels += components[c].bits != 0;
    const int32_t period = 8 * (4 % format->bytes && channels ? format->bytes / (int32_t)channels : format->bytes);

    *mean =
        (tmu_weighted_mean){.texel_bytes = format->bytes, .to_light = tmu_srgb_to_light, .buckets = tmu_srgb_buckets};
    for (int32_t start = 0; start < 32; start += period) {
        for (size_t c = 0; c < 4; c++) {
            if (!components[c].bits || components[c].offset >= period)
                continue;
            tmu_mean_field *field = &mean->fields[mean->field_count++];
            *field = field_of(format, components[c], linear_light && c < 3);
            field->shift += start;
        }
    }
    return true;
}

static inline void deal_pairs(uint8_t *restrict evens, uint8_t *restrict odds, const uint8_t *restrict texels,
                              size_t count, size_t bytes)
{
    for (size_t i = 0; i < count / 2; i++) {
        memcpy(evens + i * bytes, texels + 2 * i * bytes, bytes);
        memcpy(odds + i * bytes, texels + (2 * i + 1) * bytes, bytes);
    }
    if (count % 2)
        memcpy(evens + count / 2 * bytes, texels + (count - 1) * bytes, bytes);
}

void tmu_deal_columns(uint8_t *to, size_t pitch, size_t columns, const uint8_t *texels, size_t count, size_t bytes)
{
    for (size_t column = 0; column < columns; column++)
        memset(to + column * pitch + count / columns * bytes, 0, TMU_MEAN_SLACK);
    if (columns == 1) {
        memcpy(to, texels, count * bytes);
        return;
    }
    /* With a constant size the compiler shuffles whole vectors. */
    const size_t paired = columns == 2 ? bytes : 0;
    if (paired == 1)
        deal_pairs(to, to + pitch, texels, count, 1);
    else if (paired == 2)
        deal_pairs(to, to + pitch, texels, count, 2);
    else if (paired == 3)
        deal_pairs(to, to + pitch, texels, count, 3);
    else if (paired == 6)
        deal_pairs(to, to + pitch, texels, count, 6);
    else if (paired == 12)
        deal_pairs(to, to + pitch, texels, count, 12);
    else
        for (size_t column = 0; column < columns; column++)
            tmu_copy_strided(to + column * pitch, bytes, texels + column * bytes, columns * bytes, count / columns,
                             bytes);
}
