/* The many forms of BMP, TGA and Radiance HDR. */
#include "io/loading.h"
#include "io/picture_fixtures.h"

static const tmu_io_options as_stored = {.color = TMU_IO_COLOR_LINEAR};

/* A letter stands for a colour: red, green, blue, white, black or transparent red. A slash ends a row. */
static void assert_shows(blob bytes, const char *picture)
{
    static const char letters[] = "rgbwkt";
    static const tmu_vec4 colors[] = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 0, 1, 1},
                                      {1, 1, 1, 1}, {0, 0, 0, 1}, {1, 0, 0, 0}};
    const tmu_io_file *file = load_with(bytes, as_stored);
    const VkExtent3D extent = info_of(file).extent;
    assert_int_equal(extent.width, strcspn(picture, "/"));
    assert_int_equal(extent.height * (extent.width + 1), strlen(picture) + 1);
    for (uint32_t i = 0; picture[i]; i++) {
        if (picture[i] != '/')
            assert_texel(file, (int32_t)(i % (extent.width + 1)), (int32_t)(i / (extent.width + 1)),
                         colors[strchr(letters, picture[i]) - letters], 0);
    }
}

static void assert_codes(blob bytes, float r, float g, float b, float a)
{
    assert_texel(load_with(bytes, as_stored), 0, 0, (tmu_vec4){r / 255, g / 255, b / 255, a / 255}, 1e-6);
}

/* ---- BMP ---- */

#define RED 0, 0, 255
#define GREEN 0, 255, 0
#define BLUE 255, 0, 0
#define WHITE 255, 255, 255
#define PALETTE BYTES(RED, 0, GREEN, 0, BLUE, 0, WHITE, 0)

static blob runs(uint32_t bits, int32_t width, int32_t height, blob pixels)
{
    const uint32_t compression = bits == 8 ? BMP_RLE8 : bits == 4 ? BMP_RLE4 : BMP_RLE24;
    return make_bmp((bmp_recipe){40, width, height, bits, compression, PALETTE, pixels});
}

static void every_bmp_header_and_index_size_is_read(void **state)
{
    (void)state;
    static const uint32_t sizes[] = {12, 16, 24, 40, 52, 56, 64, 108, 124};
    static const uint8_t rows[][4] = {{0xA0}, {0xE4}, {0x32, 0x10}, {3, 2, 1}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        for (uint32_t k = 0; k < COUNT_OF(rows); k++) {
            const blob palette = sizes[i] == 12 ? BYTES(RED, GREEN, BLUE, WHITE) : PALETTE;
            assert_shows(make_bmp((bmp_recipe){sizes[i], 3, 1, 1 << k, BMP_PLAIN, palette, blob_of(rows[k], 4)}),
                         k == 0 ? "grg" : "wbg");
        }
        assert_shows(make_bmp((bmp_recipe){sizes[i], 1, 2, 24, .pixels = BYTES(RED, 0, BLUE)}), "b/r");
    }
}

static void bmp_pixels_start_at_the_stated_offset(void **state)
{
    (void)state;
    assert_shows(make_bmp((bmp_recipe){40, 1, -2, 24, BMP_PLAIN, zeros(2), BYTES(RED, 0, BLUE, 0)}), "r/b");
    blob palette = zeros(255 * 4);
    append(&palette, (uint8_t[100]){GREEN}, 100);
    assert_shows(make_bmp((bmp_recipe){40, 2, 1, 8, BMP_PLAIN, palette, BYTES(255, 0)}), "gk");
}

static void bmp_masks_are_read_within_the_header_or_after_it(void **state)
{
    (void)state;
    static const uint32_t forms[][3] = {{40, BMP_MASKS, 255},   {40, BMP_ALPHA_MASKS, 0x44},
                                        {52, BMP_MASKS, 255},   {56, BMP_MASKS, 0x44},
                                        {108, BMP_MASKS, 0x44}, {124, BMP_ALPHA_MASKS, 0x44}};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        assert_codes(make_bmp((bmp_recipe){forms[i][0], 1, 1, 16, forms[i][1], .pixels = BYTES(0x34, 0x12),
                                           .masks = {0xF000, 0xF00, 0xF0, 0xF}}),
                     0x11, 0x22, 0x33, (float)forms[i][2]);
    /* 5:5:5 by default, widened by repeating the bits. */
    assert_codes(make_bmp((bmp_recipe){40, 1, 1, 16, .pixels = BYTES(0x7F, 0x40)}), 132, 24, 255, 255);
}

static void wide_bmp_pixels_keep_their_precision(void **state)
{
    (void)state;
    bmp_recipe ten = {
        56, 1, 1, 32, BMP_MASKS, .pixels = BYTES(1, 0, 0xF8, 0x7F), {0x3FF00000, 0xFFC00, 0x3FF, 3u << 30}};
    assert_texel(load_with(make_bmp(ten), as_stored), 0, 0, (tmu_vec4){1, 512 / 1023.0f, 1 / 1023.0f, 1 / 3.0f}, 2e-5);
    ten.pixels = BYTES(0, 0, 8, 0);
    assert_texel(load(make_bmp(ten)), 0, 0, (tmu_vec4){0, 0.21449f, 0, 0}, 1e-4);
    const bmp_recipe fixed = {40, 1, 1, 64, .pixels = BYTES(0, 0xE0, 0, 0x40, 1, 0, 0, 0x10)};
    assert_texel(load(make_bmp(fixed)), 0, 0, (tmu_vec4){1 / 8192.0f, 2, -1, 0.5f}, 0);
}

static void a_spare_byte_is_alpha_unless_it_is_always_zero(void **state)
{
    (void)state;
    assert_shows(make_bmp((bmp_recipe){40, 2, 1, 32, .pixels = BYTES(RED, 0, BLUE, 0)}), "rb");
    assert_shows(make_bmp((bmp_recipe){40, 2, 1, 32, .pixels = BYTES(RED, 0, BLUE, 255)}), "tb");
    assert_shows(make_tga((tga_recipe){TGA_COLOR, 2, 1, 32, 0, BYTES(RED, 0, BLUE, 0)}), "rb");
    assert_shows(make_tga((tga_recipe){TGA_COLOR, 2, 1, 32, 0, BYTES(RED, 0, BLUE, 255)}), "tb");
}

static void bmp_runs_repeat_copy_and_skip(void **state)
{
    (void)state;
    assert_shows(runs(8, 5, 2, BYTES(0, 3, 1, 2, 3, 0, 2, 1, 0, 0, 5, 3, 0, 1)), "wwwww/gbwgg");
    assert_shows(runs(4, 8, 1, BYTES(0, 5, 0x12, 0x30, 0x20, 0, 3, 0x31, 0, 1)), "gbwrbwgw");
    assert_shows(runs(24, 6, 1, BYTES(0, 3, RED, GREEN, BLUE, 0, 2, WHITE, 0, 1)), "rgbwwk");
    assert_shows(runs(8, 3, 3, BYTES(1, 1, 0, 2, 1, 1, 1, 2, 0, 1)), "rrr/rrb/grr");
    /* A row's padding may be coded, and the end need not be marked. */
    assert_shows(runs(8, 1, -2, BYTES(1, 1, 3, 0, 0, 0, 4, 2)), "g/b");
    assert_truncations_refused(runs(8, 4, 3, BYTES(0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 0, 1, 4, 1)), 2);
}

static void a_bad_bmp_is_refused_with_its_cause(void **state)
{
    (void)state;
    assert_load_refused(runs(8, 2, 1, BYTES(5, 0, 0, 1)), BAD_FILE, "passes the end of row 0");
    assert_load_refused(runs(8, 2, 1, BYTES(0, 2, 0, 2, 0, 1)), BAD_FILE, "leaves the picture");
    assert_load_refused(runs(8, 2, 1, BYTES(2, 4)), BAD_FILE, "index 4, but the palette has 4");
    assert_load_refused(runs(8, -2, 1, BYTES(2, 0)), BAD_FILE, "width is negative");
    assert_load_refused(patched(runs(8, 1, 1, zeros(4)), BMP_OFFSET, 53), BAD_FILE, "inside the header");
    assert_load_refused(patched(runs(8, 1, 1, zeros(4)), BMP_HEADER_SIZE, 13), BAD_FILE, "no header of 13 bytes");
    assert_load_refused(make_bmp((bmp_recipe){40, 1, 1, 8, .pixels = zeros(4)}), BAD_FILE, "need a palette");
    assert_load_refused(make_bmp((bmp_recipe){40, 1, 1, 7}), BAD_FILE, "7 bits");
    assert_load_refused(make_bmp((bmp_recipe){56, 1, 1, 16, BMP_MASKS, .pixels = zeros(4)}), BAD_FILE, "masks are 0");
    assert_load_refused(make_bmp((bmp_recipe){40, 1, 1, 16, BMP_MASKS, .pixels = zeros(4)}), BAD_FILE, "has none");
    assert_load_refused(make_bmp((bmp_recipe){56, 1, 1, 16, BMP_MASKS, .pixels = zeros(4), {5}}), BAD_FILE, "gap");
    assert_load_refused(make_bmp((bmp_recipe){64, 1, 1, 1, BMP_MASKS}), UNSUPPORTED, "Huffman");
    assert_load_refused(make_bmp((bmp_recipe){124, 1, 1, 0, BMP_PNG}), UNSUPPORTED, "embedded PNG");
}

/* ---- TGA ---- */

static void tga_palettes_start_at_their_first_index(void **state)
{
    (void)state;
    assert_shows(make_tga((tga_recipe){TGA_MAPPED, 2, 1, 8, 0, BYTES(3, 2), 2, 24, BYTES(RED, GREEN)}), "gr");
    assert_shows(make_tga((tga_recipe){TGA_MAPPED, 2, 1, 16, 8, BYTES(0, 1, 1, 1), 256, 32, BYTES(RED, 0, BLUE, 255)}),
                 "tb");
    assert_shows(make_tga((tga_recipe){TGA_MAPPED, 2, 1, 8, 1, BYTES(0, 1), 0, 16, BYTES(0, 0x7C, 0x1F, 0x80)}), "tb");
    assert_shows(make_tga((tga_recipe){TGA_COLOR, 1, 1, 24, 0, BYTES(BLUE), 0, 24, BYTES(RED, GREEN)}), "b");
    assert_load_refused(make_tga((tga_recipe){TGA_MAPPED, 1, 1, 8, 0, BYTES(1), 2, 24, BYTES(RED)}), BAD_FILE,
                        "index 1, but the palette goes from 2 to 2");
    assert_load_refused(make_tga((tga_recipe){TGA_MAPPED, 1, 1, 8, 0, BYTES(0)}), BAD_FILE, "no palette");
}

static blob clear_red_tga(uint32_t bits, uint32_t alpha_bits)
{
    return make_tga((tga_recipe){TGA_COLOR, 1, 1, bits, alpha_bits, bits == 32 ? BYTES(RED, 0) : BYTES(0, 0x7C)});
}

static void tga_alpha_is_as_the_file_declares(void **state)
{
    (void)state;
    assert_shows(clear_red_tga(16, 1), "t");
    assert_shows(clear_red_tga(16, 0), "r");
    assert_shows(clear_red_tga(15, 1), "r");
    assert_shows(clear_red_tga(32, 8), "t");
    for (uint8_t type = 0; type <= 4; type++)
        assert_shows(with_tga_alpha_type(clear_red_tga(32, 8), type), type < 3 ? "r" : "t");
    assert_true(load(with_tga_alpha_type(clear_red_tga(32, 8), 4))->premultiplied);
    assert_false(load(with_tga_alpha_type(clear_red_tga(32, 8), 3))->premultiplied);
}

static void grey_tga_has_1_8_or_16_bits(void **state)
{
    (void)state;
    assert_shows(make_tga((tga_recipe){TGA_GREY, 9, 2, 1, 0, BYTES(0xC0, 0x80, 1, 0)}), "kkkkkkkwk/wwkkkkkkw");
    assert_codes(make_tga((tga_recipe){TGA_GREY, 1, 1, 8, 0, BYTES(47)}), 47, 47, 47, 255);
    assert_codes(make_tga((tga_recipe){TGA_GREY, 1, 1, 16, 8, BYTES(47, 9)}), 47, 47, 47, 9);
    assert_texel(load(make_tga((tga_recipe){TGA_GREY, 1, 1, 16, 8, BYTES(255, 51)})), 0, 0, (tmu_vec4){1, 1, 1, 0.2f},
                 1e-6);
    assert_load_refused(make_tga((tga_recipe){TGA_GREY | TGA_IN_RUNS, 1, 1, 1}), UNSUPPORTED, "1-bit");
}

static void tga_runs_cross_rows_and_rows_may_interleave(void **state)
{
    (void)state;
    assert_shows(make_tga((tga_recipe){TGA_COLOR | TGA_IN_RUNS, 2, 3, 24, TGA_TOP_DOWN,
                                       BYTES(0x82, RED, 1, GREEN, BLUE, 0x85, WHITE)}),
                 "rr/rg/bw");
    assert_shows(make_tga((tga_recipe){TGA_COLOR, 1, 4, 24, TGA_TOP_DOWN | 64, BYTES(RED, GREEN, BLUE, WHITE)}),
                 "r/b/g/w");
}

/* ---- Radiance HDR ---- */

#define R 128, 0, 0, 129
#define G 0, 128, 0, 129
#define B 0, 0, 128, 129
#define W 128, 128, 128, 129
#define K 9, 9, 9, 0

static void hdr_comes_upright_from_all_eight_orders(void **state)
{
    (void)state;
    static const char *const orders[][2] = {
        {"-Y 2 +X 3", "rgb/wkk"},  {"+Y 2 +X 3", "wkk/rgb"},  {"-Y 2 -X 3", "bgr/kkw"},  {"+Y 2 -X 3", "kkw/bgr"},
        {"+X 2 -Y 3", "rw/gk/bk"}, {"+X 2 +Y 3", "bk/gk/rw"}, {"-X 2 -Y 3", "wr/kg/kb"}, {"-X 2 +Y 3", "kb/kg/wr"},
    };
    for (size_t i = 0; i < COUNT_OF(orders); i++)
        assert_shows(make_hdr(orders[i][0], BYTES(R, G, B, W, K, K)), orders[i][1]);
}

static void each_hdr_row_has_its_own_kind_of_runs(void **state)
{
    (void)state;
#define NEW_ROW 2, 2, 0, 8, 2, 128, 0, 134, 0, 136, 0, 129, 0, 135, 128, 136, 129
    assert_shows(make_hdr("-Y 3 +X 8", BYTES(NEW_ROW, G, 1, 1, 1, 6, W, NEW_ROW)), "rbbbbbbb/gggggggw/rbbbbbbb");
    assert_shows(make_hdr("+X 1 +Y 8", BYTES(NEW_ROW)), "b/b/b/b/b/b/b/r");
    const tmu_io_file *file = load(make_hdr("-Y 1 +X 260", BYTES(G, 1, 1, 1, 2, 1, 1, 1, 1, B)));
    assert_texel(file, 258, 0, (tmu_vec4){0, 1, 0, 1}, 0);
    assert_texel(file, 259, 0, (tmu_vec4){0, 0, 1, 1}, 0);
}

static void a_bad_hdr_is_refused_with_its_cause(void **state)
{
    (void)state;
    assert_load_refused(make_hdr("-Y 1 +X 2", BYTES(1, 1, 1, 2)), BAD_FILE, "no pixel before it");
    assert_load_refused(make_hdr("-Y 1 +X 2", BYTES(R, 1, 1, 1, 2)), BAD_FILE, "passes the end");
    assert_load_refused(make_hdr("-Y 1 +X 8", BYTES(2, 2, 0, 8, 137, 0)), BAD_FILE, "passes the end");
    assert_load_refused(make_hdr("-Y 1 +X 8", BYTES(2, 2, 0, 9)), BAD_FILE, "a row has 9 pixels");
    assert_load_refused(make_hdr("-Y 1 +Y 1", BYTES(R)), BAD_FILE, "-Y 480 +X 640");
    assert_load_refused(make_hdr("-Y 1 +X 99999999999999999999", BYTES(R)), BAD_FILE, "too large");
    static const char xyze[] = "#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n";
    assert_load_refused(blob_of(xyze, sizeof xyze), UNSUPPORTED, "xyze");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_bmp_header_and_index_size_is_read),
        cmocka_unit_test(bmp_pixels_start_at_the_stated_offset),
        cmocka_unit_test(bmp_masks_are_read_within_the_header_or_after_it),
        cmocka_unit_test(wide_bmp_pixels_keep_their_precision),
        cmocka_unit_test(a_spare_byte_is_alpha_unless_it_is_always_zero),
        cmocka_unit_test(bmp_runs_repeat_copy_and_skip),
        cmocka_unit_test(a_bad_bmp_is_refused_with_its_cause),
        cmocka_unit_test(tga_palettes_start_at_their_first_index),
        cmocka_unit_test(tga_alpha_is_as_the_file_declares),
        cmocka_unit_test(grey_tga_has_1_8_or_16_bits),
        cmocka_unit_test(tga_runs_cross_rows_and_rows_may_interleave),
        cmocka_unit_test(hdr_comes_upright_from_all_eight_orders),
        cmocka_unit_test(each_hdr_row_has_its_own_kind_of_runs),
        cmocka_unit_test(a_bad_hdr_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
