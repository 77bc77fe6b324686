/* Random texels. */
#include "draw.h"

#include "astc_blocks.h"

typedef struct float_style {
    rng *random;
    bool infinities;
} float_style;

static uint64_t draw_64_bits(rng *random)
{
    uint64_t high = rng_next(random);
    return high << 32 | rng_next(random);
}

static uint64_t draw_float(const float_style *style, const ref_format *format, uint32_t bits)
{
    rng *random = style->random;
    bool depth = format->aspects != VK_IMAGE_ASPECT_COLOR_BIT;
    uint32_t exponent_bits = bits == 64 ? 11 : bits == 32 ? 8 : 5;
    uint32_t mantissa_bits = bits - exponent_bits - (format->numeric == TMU_NUMERIC_SFLOAT);
    uint64_t top = (UINT64_C(1) << exponent_bits) - 1, fraction = draw_64_bits(random) >> (64 - mantissa_bits);
    uint64_t exponent = bits <= 16 ? rng_below(random, (uint32_t)top) : top / 2 + rng_from_to(random, -8, 8);
    if (depth)
        exponent = top / 2 - 1 - rng_one_in(random, 2) * (1 + rng_below(random, 2));

    uint32_t special = rng_below(random, depth ? 12 : 40);
    const uint64_t round_exponents[] = {0, top / 2, top / 2 - 1, top}; /* 0, 1, 1/2, infinity */
    if (special < (style->infinities ? 5 : 3)) {
        exponent = round_exponents[special < 3 ? special : 3];
        fraction = special == 4 ? fraction | 1 : 0;
    }
    uint64_t sign = !depth && rng_one_in(random, 2);
    return (sign << exponent_bits | exponent) << mantissa_bits | fraction;
}

static void draw_float_texel(const scene *stage, ref_address address, void *style)
{
    const ref_format *format = &stage->state.format;
    uint8_t *texel = scene_texel(stage, address);
    for (int c = 0; c < 4; c++)
        if (format->fields[c].bits)
            write_field(texel, format->fields[c], draw_float(style, format, format->fields[c].bits));
}

typedef struct astc_style {
    rng *random;
    astc_pool pool;
} astc_style;

/* A few keep their random bits, and so are most likely illegal. */
static void draw_astc_block(const scene *stage, ref_address address, void *context)
{
    astc_style *style = context;
    if (!rng_one_in(style->random, 16))
        astc_pool_take(&style->pool, style->random, scene_texel(stage, address));
}

void draw_texels(rng *random, const scene *stage, bool any_bits)
{
    /* Runs of the extreme codes are where integer sums overflow. */
    static const uint8_t extremes[] = {0x00, 0xFF, 0xFF, 0x80, 0x7F};
    const ref_format *format = &stage->state.format;
    rng_fill(random, stage->memory.data, stage->memory.size);
    if (format->block == 1 && rng_one_in(random, 8)) {
        uint8_t extreme = RNG_PICK(random, extremes);
        for (size_t i = 0; i < stage->memory.size; i++)
            stage->memory.data[i] = rng_one_in(random, 24) ? stage->memory.data[i] : extreme;
    }

    if (format_is_astc(format->format))
        scene_visit(stage, draw_astc_block, &(astc_style){random, astc_pool_draw(random, format->format)});

    bool floats = format->numeric == TMU_NUMERIC_SFLOAT || format->numeric == TMU_NUMERIC_UFLOAT;
    float_style style = {random, rng_one_in(random, 4)};
    if (floats && !any_bits && format->block == 1 && !format->exponent.bits)
        scene_visit(stage, draw_float_texel, &style);
}
