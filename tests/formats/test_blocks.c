/* The block formats' texels, against the formulas and worked examples of the Khronos Data Format specification. */
#include <math.h>
#include <string.h>

#include "support/random.h"
#include "support/suite.h"

/* One wrapped block, whose bytes a test changes between fetches. */
static struct {
    uint8_t bytes[16];
    float texels[4][16];
    tmu_image *image;
    tmu_texture *texture;
    uint32_t bits_put;
} block;

static int close_block(void **state)
{
    (void)state;
    tmu_texture_destroy(block.texture);
    tmu_image_destroy(block.image);
    memset(&block, 0, sizeof block);
    return 0;
}

static void open_block(VkFormat format)
{
    const VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                    .imageType = VK_IMAGE_TYPE_2D,
                                    .format = format,
                                    .extent = {4, 4, 1},
                                    .mipLevels = 1,
                                    .arrayLayers = 1,
                                    .samples = VK_SAMPLE_COUNT_1_BIT};
    close_block(NULL);
    assert_ok(tmu_image_wrap(NULL, &info, block.bytes, sizeof block.bytes, NULL, &block.image));
    assert_ok(tmu_texture_create(block.image, NULL, NULL, &block.texture));
}

static void decode(void)
{
    static const int32_t x[16] = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3};
    static const int32_t y[16] = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3};
    const tmu_planes planes = {block.texels[0], block.texels[1], block.texels[2], block.texels[3]};
    assert_ok(tmu_fetch(block.texture, &(tmu_indices){.x = x, .y = y}, 16, &planes));
    block.bits_put = 0;
}

/* Writes the block from its lowest bit up. */
static void put(uint64_t value, uint32_t bits)
{
    for (uint32_t i = 0; i < bits; i++, block.bits_put++) {
        uint8_t *byte = &block.bytes[block.bits_put / 8];
        *byte = (*byte & ~(1 << block.bits_put % 8)) | (value >> i & 1) << block.bits_put % 8;
    }
}

static void put_big_endian(uint64_t word)
{
    for (int shift = 56; shift >= 0; shift -= 8)
        put(word >> shift, 8);
}

/* A component in units of 1 / one. */
static long code(int texel, int component, double one)
{
    return lround(block.texels[component][texel] * one);
}

static void assert_rgba8(int texel, long r, long g, long b, long a)
{
    const long expected[4] = {r, g, b, a};
    for (int i = 0; i < 4; i++) {
        if (code(texel, i, 255) != expected[i])
            fail_msg("component %d of texel %d is %ld, not %ld", i, texel, code(texel, i, 255), expected[i]);
    }
}

/* ---- BC1 to BC5 ---- */

/* Texel n has index n % 4, or n % 8. */
#define EACH_2_BIT_INDEX 0xE4E4E4E4u
#define EACH_3_BIT_INDEX 0xFAC688FAC688u

static void bc1_rounds_every_interpolation_to_nearest(void **state)
{
    (void)state;
    open_block(VK_FORMAT_BC1_RGB_UNORM_BLOCK);
    for (uint32_t pair = 0; pair < 64 * 64; pair++) {
        const uint32_t ends[2][3] = {{pair % 32, pair % 64, pair / 64 % 32}, {pair / 64 % 32, pair / 64, pair % 32}};
        const uint32_t color0 = ends[0][0] << 11 | ends[0][1] << 5 | ends[0][2];
        const uint32_t color1 = ends[1][0] << 11 | ends[1][1] << 5 | ends[1][2];
        put(color0 | color1 << 16 | (uint64_t)EACH_2_BIT_INDEX << 32, 64);
        decode();
        for (int i = 0; i < 3; i++) {
            const double a = ends[0][i];
            const double b = ends[1][i];
            const double four[] = {a, b, (2 * a + b) / 3, (a + 2 * b) / 3};
            const double three[] = {a, b, (a + b) / 2, 0};
            const double *palette = color0 > color1 ? four : three;
            for (int texel = 0; texel < 16; texel++)
                assert_int_equal(code(texel, i, 255), lround(palette[texel % 4] * 255 / (i == 1 ? 63 : 31)));
        }
    }
}

static void swapped_colors_mean_transparent_black_or_a_fourth_color(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        long grey, alpha;
    } cases[] = {
        {VK_FORMAT_BC1_RGBA_UNORM_BLOCK, 0, 0},  {VK_FORMAT_BC1_RGBA_SRGB_BLOCK, 0, 0},
        {VK_FORMAT_BC1_RGB_UNORM_BLOCK, 0, 255}, {VK_FORMAT_BC1_RGB_SRGB_BLOCK, 0, 255},
        {VK_FORMAT_BC2_UNORM_BLOCK, 170, 255},   {VK_FORMAT_BC3_UNORM_BLOCK, 170, 255},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_block(cases[i].format);
        put(UINT64_MAX, cases[i].format >= VK_FORMAT_BC2_UNORM_BLOCK ? 64 : 0);
        put(0xFFFF0000u | (uint64_t)EACH_2_BIT_INDEX << 32, 64);
        decode();
        assert_rgba8(1, 255, 255, 255, 255);
        assert_rgba8(3, cases[i].grey, cases[i].grey, cases[i].grey, cases[i].alpha);
    }
}

static void bc2_stores_four_bits_of_alpha_a_texel(void **state)
{
    (void)state;
    open_block(VK_FORMAT_BC2_UNORM_BLOCK);
    put(0xFEDCBA9876543210u, 64);
    put(0xF800, 64);
    decode();
    for (int texel = 0; texel < 16; texel++)
        assert_rgba8(texel, 255, 0, 0, 17 * texel);
}

static double ramp_value(int code0, int code1, int index, bool is_signed)
{
    const double a = is_signed ? fmax((int8_t)code0 / 127.0, -1) : code0 / 255.0;
    const double b = is_signed ? fmax((int8_t)code1 / 127.0, -1) : code1 / 255.0;
    if (index < 2)
        return index ? b : a;
    if (is_signed ? (int8_t)code0 > (int8_t)code1 : code0 > code1)
        return ((8 - index) * a + (index - 1) * b) / 7;
    return index == 7 ? 1 : index == 6 ? -is_signed : ((6 - index) * a + (index - 1) * b) / 5;
}

static void every_ramp_rounds_to_nearest(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        int half, component;
        double one;
    } cases[] = {
        {VK_FORMAT_BC3_UNORM_BLOCK, 0, 3, 255},   {VK_FORMAT_BC4_UNORM_BLOCK, 0, 0, 65535},
        {VK_FORMAT_BC4_SNORM_BLOCK, 0, 0, 32767}, {VK_FORMAT_BC5_UNORM_BLOCK, 0, 0, 65535},
        {VK_FORMAT_BC5_UNORM_BLOCK, 1, 1, 65535}, {VK_FORMAT_BC5_SNORM_BLOCK, 1, 1, 32767},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_block(cases[i].format);
        /* All the pairs of ends, of BC4; BC3 and BC5 share its code. */
        const bool bc4 = cases[i].format == VK_FORMAT_BC4_UNORM_BLOCK || cases[i].format == VK_FORMAT_BC4_SNORM_BLOCK;
        for (int pair = 0; pair < 65536; pair += bc4 ? 1 : 17) {
            put(0, 64 * cases[i].half);
            put(pair | EACH_3_BIT_INDEX << 16, 64);
            decode();
            for (int texel = 0; texel < 16; texel++) {
                const double value = ramp_value(pair % 256, pair / 256, texel % 8, cases[i].one == 32767);
                assert_int_equal(code(texel, cases[i].component, cases[i].one), lround(value * cases[i].one));
            }
        }
    }
}

/* ---- BC6H and BC7 ---- */

static const int weights4[16] = {0, 4, 9, 13, 17, 21, 26, 30, 34, 38, 43, 47, 51, 55, 60, 64};

static int weigh(int a, int b, int weight)
{
    return ((64 - weight) * a + weight * b + 32) >> 6;
}

/* Texel n gets index n. The first is an anchor, and so a bit short. */
static void put_each_4_bit_index(void)
{
    for (int texel = 0; texel < 16; texel++)
        put(texel, texel ? 4 : 3);
}

static void bc7_puts_the_p_bit_below_each_endpoint(void **state)
{
    (void)state;
    static const int ends[4][2] = {{0, 127}, {100, 3}, {64, 64}, {127, 10}};
    open_block(VK_FORMAT_BC7_UNORM_BLOCK);
    put(1 << 6, 7);
    for (int i = 0; i < 8; i++)
        put(ends[i / 2][i % 2], 7);
    put(2, 2);
    put_each_4_bit_index();
    decode();
    for (int i = 0; i < 4; i++) {
        for (int texel = 0; texel < 16; texel++)
            assert_int_equal(code(texel, i, 255), weigh(2 * ends[i][0], 2 * ends[i][1] + 1, weights4[texel]));
    }
}

/* The specification's example: mode 2, partition 6, where texel 9 is in subset 1 with its index in bits 115 and 116. */
static void bc7_finds_a_texels_subset_and_index(void **state)
{
    (void)state;
    open_block(VK_FORMAT_BC7_UNORM_BLOCK);
    put(1 << 2 | 6 << 3, 9);
    for (int endpoint = 0; endpoint < 18; endpoint++)
        put(endpoint == 3 || endpoint == 6 + 4 ? 31 : 0, 5);
    put(1 << (115 - 99), 29);
    decode();
    assert_rgba8(9, weigh(0, 255, 21), 0, 0, 255);
    assert_rgba8(8, 0, 0, 0, 255);
    assert_rgba8(2, 0, 255, 0, 255);
}

static void bc7_rotates_and_selects_indices(void **state)
{
    (void)state;
    open_block(VK_FORMAT_BC7_UNORM_BLOCK);
    for (int choice = 0; choice < 8; choice++) {
        /* Mode 4, from 0 to 255 in all four. Texel 0 has the 2-bit index 1 and the 3-bit index 3. */
        put(1 << 4 | choice << 5, 8);
        for (int i = 0; i < 8; i++)
            put(i % 2 ? 63 : 0, i < 6 ? 5 : 6);
        put(1, 31);
        put(3, 47);
        decode();
        const int alpha_at = (choice + 3) % 4;
        for (int i = 0; i < 4; i++)
            assert_int_equal(code(0, i, 255), weigh(0, 255, (i == alpha_at) != (choice >= 4) ? 27 : 21));
    }
}

static float from_half(int bits)
{
    const int exponent = bits >> 10 & 31;
    const float size =
        exponent ? ldexpf((float)(1024 + (bits & 1023)), exponent - 25) : ldexpf((float)(bits & 1023), -24);
    return bits & 0x8000 ? -size : size;
}

static void bc6h_spans_the_finite_halves(void **state)
{
    (void)state;
    for (int is_signed = 0; is_signed < 2; is_signed++) {
        /* Mode 3, with 10-bit endpoints: red from 0 to the largest; green from the code 0x201 to 0. */
        open_block(is_signed ? VK_FORMAT_BC6H_SFLOAT_BLOCK : VK_FORMAT_BC6H_UFLOAT_BLOCK);
        put(3, 5);
        put(0x201 << 10, 30);
        put(is_signed ? 0x1FF : 0x3FF, 30);
        put_each_4_bit_index();
        decode();
        for (int texel = 0; texel < 16; texel++) {
            const int red = weigh(0, 0xFFFF >> is_signed, weights4[texel]) * 31 >> (6 - is_signed);
            assert_true(block.texels[0][texel] == from_half(red) && block.texels[3][texel] == 1);
        }
        assert_true(block.texels[0][15] == 65504);
        assert_true(block.texels[1][0] == (is_signed ? -65504 : from_half((0x201 * 64 + 32) * 31 >> 6)));
    }
}

static void reserved_modes_are_black(void **state)
{
    (void)state;
    static const uint8_t bc6h_modes[] = {19, 23, 27, 31};
    open_block(VK_FORMAT_BC7_UNORM_BLOCK);
    memset(block.bytes + 1, 0xFF, 15);
    decode();
    assert_rgba8(7, 0, 0, 0, 0);
    for (size_t i = 0; i < 2 * COUNT_OF(bc6h_modes); i++) {
        open_block(i % 2 ? VK_FORMAT_BC6H_SFLOAT_BLOCK : VK_FORMAT_BC6H_UFLOAT_BLOCK);
        memset(block.bytes, 0xFF, 16);
        put(bc6h_modes[i / 2], 5);
        decode();
        assert_rgba8(7, 0, 0, 0, 255);
    }
}

/* Random blocks reach every mode and partition. The sums are those of an independent decoder, bcdec, whose zeros
 * have no sign. */
static void random_bptc_blocks_agree_with_another_decoder(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        uint32_t sum;
    } cases[] = {{VK_FORMAT_BC7_UNORM_BLOCK, 0xAF271887},
                 {VK_FORMAT_BC6H_UFLOAT_BLOCK, 0xECE066B8},
                 {VK_FORMAT_BC6H_SFLOAT_BLOCK, 0x9F056189}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const bool bc7 = cases[i].format == VK_FORMAT_BC7_UNORM_BLOCK;
        open_block(cases[i].format);
        rng random = {1};
        uint32_t sum = 0;
        for (int n = 0; n < 20000; n++) {
            rng_fill(&random, block.bytes, sizeof block.bytes);
            block.bytes[0] = bc7 ? (block.bytes[0] | 1) << n % 8 : block.bytes[0];
            decode();
            for (int j = 0; j < 64; j++) {
                const double value = fmax(block.texels[j % 4][j / 4], -65536);
                sum = sum * 31 + (uint32_t)(llround(value * (bc7 ? 255 : 0x1p24)) % 1000003);
            }
        }
        assert_int_equal(sum, cases[i].sum);
    }
}

/* ---- ETC2 and EAC ---- */

#define AT(value, first) ((uint64_t)(value) << (first))
#define DIFFERENTIAL AT(1, 33)
#define FLIPPED AT(1, 32)
/* Texels count down the columns, so each texel's index is its y. */
#define INDEX_IS_Y 0xCCCCAAAAu

typedef struct etc2_example {
    uint64_t word;
    uint8_t paints[2][4][3]; /* of the two halves; T and H have only one */
} etc2_example;

/* The specification's examples of the individual, differential, T and H modes. Where it prints 58 for 68 - 18, this
 * has 50. */
static const etc2_example etc2_examples[] = {
    {AT(0x4EB398, 40) | AT(4, 37) | AT(0, 34),
     {{{86, 205, 171}, {128, 247, 213}, {50, 169, 135}, {8, 127, 93}},
      {{240, 53, 138}, {246, 59, 144}, {236, 49, 134}, {230, 43, 128}}}},
    {AT(29, 59) | AT(4, 56) | AT(26, 51) | AT(5, 48) | AT(8, 43) | AT(3, 40) | AT(2, 37) | AT(3, 34) | DIFFERENTIAL,
     {{{248, 223, 75}, {255, 243, 95}, {230, 205, 57}, {210, 185, 37}},
      {{219, 202, 103}, {248, 231, 132}, {193, 176, 77}, {164, 147, 48}}}},
    {AT(0xF9, 56) | AT(0x184CD, 36) | AT(2, 34) | AT(1, 32) | DIFFERENTIAL,
     {{{221, 17, 136}, {100, 236, 253}, {68, 204, 221}, {36, 172, 189}}}},
    {AT(13, 59) | AT(0, 56) | AT(3, 51) | AT(1, 50) | AT(0x4CD, 35) | AT(1, 34) | DIFFERENTIAL,
     {{{253, 49, 168}, {189, 0, 104}, {100, 236, 253}, {36, 172, 189}}}},
};

static void assert_paints(const etc2_example *example, bool halves, bool flipped)
{
    for (int texel = 0; texel < 16; texel++) {
        const uint8_t *paint = example->paints[halves ? (flipped ? texel / 8 : texel % 4 / 2) : 0][texel / 4];
        assert_rgba8(texel, paint[0], paint[1], paint[2], 255);
    }
}

static void etc2_paints_the_specifications_examples(void **state)
{
    (void)state;
    open_block(VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK);
    for (size_t i = 0; i < COUNT_OF(etc2_examples); i++) {
        const bool halves = i < 2;
        for (int flipped = 0; flipped <= halves; flipped++) {
            put_big_endian(etc2_examples[i].word | INDEX_IS_Y | (flipped ? FLIPPED : 0));
            decode();
            assert_paints(&etc2_examples[i], halves, flipped);
        }
    }
}

static void punch_through_alpha_clears_index_two(void **state)
{
    (void)state;
    open_block(VK_FORMAT_ETC2_R8G8B8A1_UNORM_BLOCK);
    for (size_t i = 1; i < COUNT_OF(etc2_examples); i++) {
        put_big_endian(etc2_examples[i].word | INDEX_IS_Y);
        decode();
        assert_paints(&etc2_examples[i], i == 1, false);
        put_big_endian((etc2_examples[i].word | INDEX_IS_Y) & ~DIFFERENTIAL);
        decode();
        const uint8_t *first = i == 1 ? (const uint8_t[]){239, 214, 66} : etc2_examples[i].paints[0][0];
        const uint8_t *last = etc2_examples[i].paints[0][3];
        assert_rgba8(0, first[0], first[1], first[2], 255);
        assert_rgba8(8, 0, 0, 0, 0);
        assert_rgba8(11, 0, 0, 0, 0);
        assert_rgba8(12, last[0], last[1], last[2], 255);
    }
}

static void etc2_planar_mode_is_always_opaque(void **state)
{
    (void)state;
    const uint64_t origin = AT(12, 57) | AT(1, 56) | AT(1, 48) | AT(7, 45) | AT(3, 43) | AT(6, 39);
    const uint64_t word = origin | AT(25, 34) | AT(5, 25) | AT(37, 19) | AT(40, 13) | AT(112, 6) | 45;
    for (int punch_through = 0; punch_through < 2; punch_through++) {
        open_block(punch_through ? VK_FORMAT_ETC2_R8G8B8A1_UNORM_BLOCK : VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK);
        put_big_endian(word | (punch_through ? 0 : DIFFERENTIAL));
        decode();
        assert_rgba8(0, 48, 129, 251, 255);
        assert_rgba8(2, 126, 70, 201, 255);
        assert_rgba8(9, 144, 147, 191, 255);
        assert_rgba8(12, 134, 201, 199, 255);
        assert_rgba8(15, 250, 112, 124, 255);
    }
}

static void eac_gives_the_specifications_examples(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        int half, component, base, multiplier;
        double expected, one;
    } cases[] = {
        {VK_FORMAT_ETC2_R8G8B8A8_UNORM_BLOCK, 0, 3, 103, 2, 83 / 255.0, 255},
        {VK_FORMAT_ETC2_R8G8B8A8_UNORM_BLOCK, 0, 3, 103, 0, 103 / 255.0, 255},
        {VK_FORMAT_ETC2_R8G8B8A8_UNORM_BLOCK, 0, 3, 103, 15, 0, 255},
        {VK_FORMAT_EAC_R11_UNORM_BLOCK, 0, 0, 103, 2, 668 / 2047.0, 65535},
        {VK_FORMAT_EAC_R11G11_UNORM_BLOCK, 1, 1, 103, 0, 818 / 2047.0, 65535},
        {VK_FORMAT_EAC_R11_SNORM_BLOCK, 0, 0, 60, 2, 320 / 1023.0, 32767},
        {VK_FORMAT_EAC_R11G11_SNORM_BLOCK, 1, 1, 60, 0, 470 / 1023.0, 32767},
        {VK_FORMAT_EAC_R11G11_SNORM_BLOCK, 0, 0, 0xC4, 2, -640 / 1023.0, 32767},
        {VK_FORMAT_EAC_R11_SNORM_BLOCK, 0, 0, 0x80, 1, -1, 32767},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        open_block(cases[i].format);
        put(0, 64 * cases[i].half);
        /* Table 13; the second texel of the first column has index 3, which is -10. */
        put_big_endian(AT(cases[i].base, 56) | AT(cases[i].multiplier, 52) | AT(13, 48) | AT(3, 42));
        decode();
        assert_int_equal(code(4, cases[i].component, cases[i].one), lround(cases[i].expected * cases[i].one));
    }
    /* The base -128 is read as -127, and index 4 adds nothing. */
    put_big_endian(AT(0x80, 56) | AT(13, 48) | AT(4, 45));
    decode();
    assert_int_equal(code(0, 0, 1023), -127 * 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bc1_rounds_every_interpolation_to_nearest),
        cmocka_unit_test(swapped_colors_mean_transparent_black_or_a_fourth_color),
        cmocka_unit_test(bc2_stores_four_bits_of_alpha_a_texel),
        cmocka_unit_test(every_ramp_rounds_to_nearest),
        cmocka_unit_test(bc7_puts_the_p_bit_below_each_endpoint),
        cmocka_unit_test(bc7_finds_a_texels_subset_and_index),
        cmocka_unit_test(bc7_rotates_and_selects_indices),
        cmocka_unit_test(bc6h_spans_the_finite_halves),
        cmocka_unit_test(reserved_modes_are_black),
        cmocka_unit_test(random_bptc_blocks_agree_with_another_decoder),
        cmocka_unit_test(etc2_paints_the_specifications_examples),
        cmocka_unit_test(punch_through_alpha_clears_index_two),
        cmocka_unit_test(etc2_planar_mode_is_always_opaque),
        cmocka_unit_test(eac_gives_the_specifications_examples),
    };
    return cmocka_run_group_tests(tests, NULL, close_block);
}
