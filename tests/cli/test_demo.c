/* The demo and its sheet. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/files.h"
#include "demo/sheet.h"
#include "demo/subject.h"

enum { FILTERS, ADDRESS_MODES, BORDERS, TRANSFERS, QUIRKS, VIDEO, CUTOUTS };

/* The pixel at shares of a panel's width and height. */
static uint32_t panel_pixel(png_pixels sheet, int part, size_t index, double across, double down)
{
    const VkRect2D area = panel_area(&sections[part], index);
    const uint32_t x = area.offset.x + (uint32_t)(area.extent.width * across);
    const uint32_t y = area.offset.y + (uint32_t)(area.extent.height * down);
    return sheet.pixels[y * sheet.width + x];
}

static bool panels_differ(png_pixels sheet, int part, size_t a, size_t b)
{
    for (int i = 0; i < 400; i++) {
        const int row = i / 20;
        if (panel_pixel(sheet, part, a, i % 20 / 20.0, row / 20.0) !=
            panel_pixel(sheet, part, b, i % 20 / 20.0, row / 20.0))
            return true;
    }
    return false;
}

/* How many of a cut-out's far pixels are leaves, not sky; and their mean green. */
static uint32_t count_far_leaves(png_pixels sheet, size_t index, uint32_t *green)
{
    uint32_t leaves = 0, sum = 0;
    for (int i = 0; i < 3000; i++) {
        const int row = i / 300;
        const uint32_t pixel = panel_pixel(sheet, CUTOUTS, index, i % 300 / 300.0, 0.1 + row / 50.0);
        if ((pixel >> 8 & 0xFF) < 100) {
            leaves++;
            sum += pixel >> 16 & 0xFF;
        }
    }
    *green = leaves ? sum / leaves : 0;
    return leaves;
}

static void sheet_shows_what_its_labels_say(void **state)
{
    (void)state;
    const outcome *result = run_program(TMU_DEMO, "");
    assert_outcome(result, 0, "million samples a second");
    assert_outcome(result, 0, tmu_backend_name(tmu_device_backend(NULL)));
    const png_pixels sheet = read_png("demo.png");
    assert_int_equal(sheet.width, SHEET_WIDTH);
    for (size_t a = 0; a < 5; a++) {
        for (size_t b = 0; b < a; b++)
            assert_true(panels_differ(sheet, FILTERS, a, b) && panels_differ(sheet, ADDRESS_MODES, a, b));
    }
    assert_int_equal(panel_pixel(sheet, ADDRESS_MODES, 3, 0, 0), 0xffffffff);
    assert_int_equal(panel_pixel(sheet, BORDERS, 0, 0, 0), 0xf3953fff);
    assert_int_equal(panel_pixel(sheet, BORDERS, 1, 0, 0), 0x3f95f3ff);
    assert_in_range(panel_pixel(sheet, TRANSFERS, 0, 0.5, 0) >> 24, 185, 191);
    assert_in_range(panel_pixel(sheet, TRANSFERS, 1, 0.5, 0) >> 24, 124, 132);
    assert_int_equal(panel_pixel(sheet, QUIRKS, 0, 0, 0), 0x000000ff);
    assert_int_equal(panel_pixel(sheet, QUIRKS, 1, 0, 0), 0xff0000ff);
    uint32_t plain_green = 0, green = 0;
    assert_true(count_far_leaves(sheet, 2, &green) > 2 * count_far_leaves(sheet, 0, &plain_green));
    assert_true(green > plain_green + 20);
}

static void sheet_shows_the_given_image(void **state)
{
    (void)state;
    assert_outcome(run_program(TMU_DEMO, "cube.ktx2 -o sheet.png"), 0, "wrote sheet.png");
    assert_int_equal(panel_pixel(read_png("sheet.png"), ADDRESS_MODES, 0, 0.5, 0.5), 0x0a0000ff);
}

static void any_kind_of_file_becomes_an_upright_opaque_image(void **state)
{
    (void)state;
    static const struct {
        const char *path;
        uint8_t first[4];
    } cases[] = {{"upside.ktx2", {255, 0, 0, 255}}, {"grey.png", {100, 100, 100, 255}},
                 {"float.ktx2", {137, 0, 0, 255}},  {"depth.ktx2", {64, 64, 64, 255}},
                 {"stencil.ktx2", {7, 7, 7, 255}},  {"line.ktx2", {0, 0, 0, 255}}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        picture subject;
        assert_true(load_subject(cases[i].path, &subject));
        assert_memory_equal(subject.bytes, cases[i].first, 4);
        assert_int_equal(subject.bytes[subject.size.width * subject.size.height * 4 - 1], 255);
        picture_destroy(&subject);
    }
}

static void labels_are_drawn_without_a_font_file(void **state)
{
    (void)state;
    font missing = font_open("NoSuchFont.ttf");
    picture paper;
    assert_true(picture_create((VkExtent2D){16, 16}, false, &paper));
    const int end = draw_text(&paper, &(pen){&missing, 11, 0xffffff}, 2, 12, "L");
    assert_in_range(end, 5, 12);
    assert_int_equal(paper.bytes[(8 * 16 + 2) * 4], 255);
    assert_int_equal(paper.bytes[(8 * 16 + 4) * 4], 0);
    picture_destroy(&paper);
    font_close(&missing);
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    assert_outcome(run_program(TMU_DEMO, "missing.png"), 1, "missing.png");
    assert_outcome(run_program(TMU_DEMO, "corners.png -o corners.png"), 2, "is the input file");
    assert_outcome(run_program(TMU_DEMO, "-o sheet.hdr"), 2, "cannot write .hdr");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sheet_shows_what_its_labels_say),
        cmocka_unit_test(sheet_shows_the_given_image),
        cmocka_unit_test(any_kind_of_file_becomes_an_upright_opaque_image),
        cmocka_unit_test(labels_are_drawn_without_a_font_file),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, enter_scratch_with_files, leave_scratch);
}
