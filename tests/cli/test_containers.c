/* The subcommands on Y'CbCr, ASTC, declared curves and overstated levels. */
#include <stdlib.h>

#include "cli/files.h"

static void save(const char *path, blob file)
{
    write_file(path, file.data, file.size);
    free(file.data);
}

static void a_frame_is_converted_as_its_file_says(void **state)
{
    (void)state;
    /* Pure red in BT.601, and the same chroma at the lowest luma. */
    uint8_t codes[] = {82, 82, 82, 16, 90, 240};
    save("frame.dds", make_dds((dds_recipe){.extent = {2, 2, 0}, .dxgi = 103, .stored = {codes, sizeof codes}}));
    assert_draws("extract frame.dds", 0xff0100ff, 0xff0100ff, 0xff0100ff, 0xb30000ff);
    assert_draws("extract frame.dds --aspect plane-1", 0x5af000ff);
    assert_draws("render frame.dds --size 2x2", 0xff0100ff, 0xff0100ff, 0xff0100ff, 0xb30000ff);
    assert_prints("info frame.dds", "conversion 601, narrow range, chroma cosited in x\nlevels 1\n 0 2 x 2, 6 bytes\n");
    assert_prints("probe frame.dds --at 0.25,0.25", "result (1.002");
    assert_prints("probe frame.dds --at 0.25,0.25 --ycbcr-model 709", "result (1.088");
}

static void extract_keeps_the_codes_under_a_declared_curve(void **state)
{
    (void)state;
    uint8_t code[] = {128, 128};
    save("wide.ktx2", make_ktx2((ktx2_recipe){.format = VK_FORMAT_R16_UNORM,
                                              .extent = {1, 1, 0},
                                              .levels = 1,
                                              .stored = {code, sizeof code},
                                              .transfer = 2}));
    assert_prints("probe wide.ktx2 --at 0.5,0.5", "result (0.21586");
    assert_prints("info wide.ktx2", "transfer sRGB\n");
    assert_prints("info wide.ktx2 --color linear", "transfer sRGB, not decoded\n");
    assert_draws("extract wide.ktx2", 0x800000ff);
    assert_draws("render wide.ktx2 --size 1x1", 0x800000ff);
}

static void blocks_alone_give_the_same_picture(void **state)
{
    (void)state;
    uint8_t block[] = {0xFC, 0xFD, 255, 255, 255, 255, 255, 255, 0x80, 0x80, 0, 0, 0x33, 0x33, 255, 255};
    save("one.astc", make_astc(VK_FORMAT_ASTC_6x6_UNORM_BLOCK, (VkExtent3D){1, 1, 1}, (blob){block, sizeof block}));
    assert_prints("info one.astc --blocks-only", "memory 16 bytes\n");
    assert_prints("info one.astc", "format ASTC_6x6_SRGB_BLOCK\n");
    assert_draws("extract one.astc", 0x800033ff);
    assert_draws("render one.astc --blocks-only --size 1x1", 0x800033ff);
}

static void overstated_levels_are_told(void **state)
{
    (void)state;
    blob file = make_dds((dds_recipe){.format = VK_FORMAT_R8_UNORM, .extent = {8, 8, 0}, .levels = 2, .dxgi = 61});
    patch_number(&file, DDS_LEVELS, 4, 4);
    save("short.dds", file);
    const outcome *result = run_program(TMU_COMMAND, "info short.dds");
    assert_int_equal(result->status, 0);
    assert_string_equal(result->err, "tmu info: short.dds: the header claims 4 levels, but the file holds 2\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frame_is_converted_as_its_file_says),
        cmocka_unit_test(extract_keeps_the_codes_under_a_declared_curve),
        cmocka_unit_test(blocks_alone_give_the_same_picture),
        cmocka_unit_test(overstated_levels_are_told),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
