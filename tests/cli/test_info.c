/* tmu info. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/files.h"

static void tells_format_and_shape(void **state)
{
    (void)state;
    assert_prints("info ramp.ktx2", "type KTX2\nformat R8G8B8A8_UNORM\n");
    assert_prints("info line.ktx2", "view 1D\nsize 4\nlayers 1\n");
    assert_prints("info array.ktx2", "view 2D-array\nsize 1 x 1\nlayers 3\n");
    assert_prints("info volume.ktx2", "view 3D\nsize 1 x 1 x 2\n");
    assert_prints("info cubes.ktx2", "view cube-array\nsize 1 x 1\nlayers 12 (6 faces x 2)\n");
    assert_prints("info grey.png --color linear", "swizzle rrrg\n");
    assert_prints("info upside.ktx2", "flipped y\n");
    assert_prints("info depth.ktx2", "compare");
}

static void lists_each_level_and_which_were_built(void **state)
{
    (void)state;
    const blob file = make_ktx2((ktx2_recipe){
        .format = VK_FORMAT_BC1_RGBA_UNORM_BLOCK, .extent = {10, 6, 0}, .levels = 4, .scheme = KTX2_ZSTD});
    write_file("blocks.ktx2", file.data, file.size);
    free(file.data);
    assert_prints("info blocks.ktx2", "supercompression zstd\n");
    assert_prints("info blocks.ktx2",
                  "levels 4\n 0 10 x 6, 48 bytes\n 1 5 x 3, 16 bytes\n 2 2 x 1, 8 bytes\n 3 1 x 1, 8 bytes\n");
    assert_prints("info corners.png", "0 2 x 2, 16 bytes\n 1 1 x 1, 4 bytes, built on loading\n");
}

static void file_flags_reach_the_loader(void **state)
{
    (void)state;
    assert_prints("info corners.png", "R8G8B8A8_SRGB");
    assert_prints("info corners.png --color linear", "R8G8B8A8_UNORM");
    assert_prints("info corners.png --mips stored", "levels 1\n");
    assert_prints("info ramp.ktx2 --mips build", "levels 3\n");
    const blob file = make_ktx2((ktx2_recipe){.format = VK_FORMAT_R8_UNORM, .extent = {1024, 1025, 0}, .levels = 1});
    write_file("big.ktx2", file.data, file.size);
    free(file.data);
    assert_exits(1, "info big.ktx2 --max-memory 1", "limit");
    assert_runs("info big.ktx2 --max-memory 2");
}

static void bad_file_does_not_stop_the_others(void **state)
{
    (void)state;
    const outcome *result = run_program(TMU_COMMAND, "info missing.png line.ktx2");
    assert_outcome(result, 1, "missing.png");
    assert_non_null(strstr(result->out, "line.ktx2"));
}

static void tells_which_backends_run_here(void **state)
{
    (void)state;
    for (tmu_backend backend = TMU_BACKEND_PLAIN; tmu_backend_name(backend); backend++) {
        char line[64];
        char words[64];
        snprintf(line, sizeof line, "info --backend %s", tmu_backend_name(backend));
        snprintf(words, sizeof words, " %s %s\n", tmu_backend_name(backend),
                 tmu_backend_available(backend) ? "available, in use" : "not here");
        assert_prints(tmu_backend_available(backend) ? line : "info", words);
        if (!tmu_backend_available(backend))
            assert_exits(1, line, "backend");
    }
}

static void tells_the_devices_features(void **state)
{
    (void)state;
    assert_prints("info", "customBorderColors yes\n");
    assert_prints("info --device old.json", "customBorderColors no\n");
    assert_prints("info --device old.json", "rgba4OpaqueBlackSwizzled no\n");
}

static void lists_the_formats(void **state)
{
    (void)state;
    assert_prints("info --formats", "\nBC7_SRGB_BLOCK 16 4 x 4 nearest, filter\n");
    assert_prints("info --formats --device old.json", "\nBC7_SRGB_BLOCK 16 4 x 4 nothing on this device\n");
    assert_exits(1, "info --formats --device missing.json", "missing.json");
    assert_null(strstr(run_program(TMU_COMMAND, "info --formats")->out, "nothing"));
    assert_prints("info --formats", "\nR16_UINT 2 1 x 1 nearest, ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tells_format_and_shape),
        cmocka_unit_test(lists_each_level_and_which_were_built),
        cmocka_unit_test(file_flags_reach_the_loader),
        cmocka_unit_test(bad_file_does_not_stop_the_others),
        cmocka_unit_test(tells_which_backends_run_here),
        cmocka_unit_test(tells_the_devices_features),
        cmocka_unit_test(lists_the_formats),
    };
    return cmocka_run_group_tests(tests, enter_scratch_with_files, leave_scratch);
}
