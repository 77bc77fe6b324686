/* tmu extract. */
#include <stdlib.h>

#include <tmu/io.h>

#include "cli/files.h"

static void gives_back_every_stored_srgb_code(void **state)
{
    (void)state;
    uint8_t codes[3][300][4];
    for (size_t i = 0; i < sizeof codes; i++)
        ((uint8_t *)codes)[i] = i / 4 + i % 4 * 50;
    assert_ok(tmu_io_save_png("codes.png", 300, 3, 4, codes[0][0], 0));
    assert_runs("extract codes.png -o out.png");
    assert_true(files_are_equal("codes.png", "out.png"));
}

static void applies_the_files_swizzle_or_the_given_one(void **state)
{
    (void)state;
    assert_draws("extract grey.png", 0x646464ff, 0xc8c8c880);
    assert_draws("extract corners.png --swizzle ab01", 0xff0000ff, 0xff0000ff, 0xffff00ff, 0x102000ff);
}

static void keeps_the_stored_order_of_rows(void **state)
{
    (void)state;
    assert_draws("extract upside.ktx2", 0x0000ffff, 0x80402010, 0xff0000ff, 0x00ff00ff);
}

static void picks_the_level_layer_face_and_slice(void **state)
{
    (void)state;
    assert_draws("extract stripes.png --level 6", 0xbcbcbcff);
    assert_draws("extract line.ktx2", 0x000000ff, 0x3c0000ff, 0x780000ff, 0xb40000ff);
    assert_draws("extract array.ktx2", 0x0a0000ff);
    assert_draws("extract array.ktx2 --layer 2", 0x1e0000ff);
    assert_draws("extract cube.ktx2 --face -x", 0x140000ff);
    assert_draws("extract cubes.ktx2 --layer 1 --face 5", 0x780000ff);
    assert_draws("extract volume.ktx2 --slice 1", 0x140000ff);
}

static void part_that_the_file_lacks_is_named(void **state)
{
    (void)state;
    assert_exits(1, "extract stripes.png --level 7 -o out.png", "--level 7 is not in the file, whose last is 6");
    assert_exits(1, "extract cubes.ktx2 --layer 2 -o out.png", "--layer 2 is not in the file, whose last is 1");
    assert_exits(1, "extract volume.ktx2 --slice 2 -o out.png", "--slice 2");
    assert_exits(1, "extract ramp.ktx2 --face +x -o out.png", "--face needs a cube");
    assert_exits(1, "extract ramp.ktx2 --face +z -o out.png", "--face needs a cube");
    assert_exits(1, "extract ramp.ktx2 --aspect stencil -o out.png", "aspect");
}

static void spreads_each_formats_range_over_8_bits(void **state)
{
    (void)state;
    assert_draws("extract uint.ktx2", 0x000000ff, 0xff0000ff);
    assert_draws("extract uint.ktx2 --range 0,15", 0x550000ff, 0xff0000ff);
    assert_draws("extract sint.ktx2", 0x000000ff, 0xff0000ff);
    assert_draws("extract snorm.ktx2", 0x000000ff, 0x800000ff, 0xff0000ff);
    assert_draws("extract float.ktx2", 0x400000ff, 0xff0000ff);
    assert_draws("extract float.ktx2 --exposure -3", 0x080000ff, 0x800000ff);
    assert_draws("extract depth.ktx2", 0x404040ff, 0xbfbfbfff);
    assert_draws("extract stencil.ktx2", 0x070707ff, 0xc8c8c8ff);
}

static void hdr_output_keeps_linear_values(void **state)
{
    (void)state;
    assert_runs("extract float.ktx2 -o out.HDR");
    assert_prints("probe out.HDR --at 0.75,0.5", "result (4, 0, 0, 1)");
    assert_runs("extract grey.png -o out.hdr");
    assert_prints("probe out.hdr --at 0.25,0.5", "result (0.12");
}

static void blue_of_a_signed_pair_is_the_grey_of_zero(void **state)
{
    (void)state;
    uint8_t pair[2] = {0x7f, 0x81};
    const blob file = make_ktx2(
        (ktx2_recipe){.format = VK_FORMAT_R8G8_SNORM, .extent = {1, 1, 0}, .levels = 1, .stored = {pair, sizeof pair}});
    write_file("pair.ktx2", file.data, file.size);
    free(file.data);
    assert_draws("extract pair.ktx2", 0xff0080ff);
    assert_draws("extract pair.ktx2 --swizzle rg01", 0xff0000ff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_back_every_stored_srgb_code),
        cmocka_unit_test(applies_the_files_swizzle_or_the_given_one),
        cmocka_unit_test(keeps_the_stored_order_of_rows),
        cmocka_unit_test(picks_the_level_layer_face_and_slice),
        cmocka_unit_test(part_that_the_file_lacks_is_named),
        cmocka_unit_test(spreads_each_formats_range_over_8_bits),
        cmocka_unit_test(hdr_output_keeps_linear_values),
        cmocka_unit_test(blue_of_a_signed_pair_is_the_grey_of_zero),
    };
    return cmocka_run_group_tests(tests, enter_scratch_with_files, leave_scratch);
}
