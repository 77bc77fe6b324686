/* tmu render. */
#include <stdio.h>
#include <stdlib.h>

#include "cli/files.h"

static void assert_size(const char *arguments, uint32_t width, uint32_t height)
{
    assert_runs(arguments);
    assert_int_equal(read_png("out.png").width, width);
    assert_int_equal(read_png("out.png").height, height);
}

static void flat_at_its_own_size_is_the_image_upright(void **state)
{
    (void)state;
    assert_draws("render corners.png --size 2", CORNERS);
    assert_draws("render upside.ktx2 --size 2x2", CORNERS);
    assert_draws("render upside.ktx2 --size 2x2 --unnormalized", CORNERS);
    assert_runs("render stripes.png --size 64 -o out.png");
    assert_true(files_are_equal("stripes.png", "out.png"));
}

static void size_suits_the_texture_and_the_scene(void **state)
{
    (void)state;
    assert_size("render ramp.ktx2 -o out.png", 512, 128);
    assert_size("render line.ktx2 -o out.png", 512, 64);
    assert_size("render cube.ktx2 --scene flat -o out.png", 512, 384);
    assert_size("render cube.ktx2 -o out.png", 960, 540);
    assert_size("render stripes.png --region 0,0,5,1 -o out.png", 320, 64);
    assert_size("render ramp.ktx2 --size 131x3 -o out.png", 131, 3);
}

static void flat_picture_does_not_blend_opposite_edges(void **state)
{
    (void)state;
    assert_runs("render ramp.ktx2 --size 16x1 -o out.png");
    assert_int_equal(pixel_at("out.png", 0, 0), 0x000000ff);
    assert_int_equal(pixel_at("out.png", 15, 0), 0xb40000ff);
}

static void address_mode_or_border_brings_a_margin(void **state)
{
    (void)state;
    assert_draws("render ramp.ktx2 --size 8x1 --filter nearest --address mirror", 0x3c0000ff, 0x000000ff, 0x000000ff,
                 0x3c0000ff, 0x780000ff, 0xb40000ff, 0xb40000ff, 0x780000ff);
    assert_runs("render corners.png --size 4 --border 1,0.5,0,1 --swizzle bgra -o out.png");
    assert_int_equal(pixel_at("out.png", 0, 0), 0x00bcffff);
    assert_int_equal(pixel_at("out.png", 1, 1), 0x0000ffff);
    assert_draws("render ramp.ktx2 --size 2x1 --region 1.25,0,1.75,1", 0x3c0000ff, 0x780000ff);
}

static void lod_comes_from_quads_unless_it_is_given(void **state)
{
    (void)state;
    assert_draws("render stripes.png --size 1 --filter nearest", 0xbcbcbcff);
    assert_draws("render stripes.png --size 1 --filter nearest --lod 0", 0x000000ff);
}

static void each_kind_of_texture_is_shown(void **state)
{
    (void)state;
    assert_draws("render array.ktx2 --size 1 --layer 1", 0x140000ff);
    assert_draws("render volume.ktx2 --size 1", 0x0f0000ff);
    assert_draws("render volume.ktx2 --size 1 --r 1", 0x140000ff);
    assert_draws("render uint.ktx2 --size 2x1 --range 0,15", 0x550000ff, 0xff0000ff);
    assert_draws("render depth.ktx2 --size 2x1", 0x404040ff, 0xbfbfbfff);
    assert_draws("render depth.ktx2 --size 2x1 --compare less", 0x000000ff, 0xffffffff);
    assert_draws("render depth.ktx2 --size 2x1 --compare less --dref 0.1", 0xffffffff, 0xffffffff);
    assert_draws("render float.ktx2 --size 2x1", 0x890000ff, 0xff0000ff);
    assert_draws("render float.ktx2 --size 2x1 --encode none --exposure -3", 0x080000ff, 0x800000ff);
}

static void sky_looks_where_it_is_told(void **state)
{
    (void)state;
    assert_draws("render cube.ktx2 --size 1", 0x320000ff);
    assert_draws("render cube.ktx2 --size 1 --yaw 90", 0x0a0000ff);
    assert_draws("render cube.ktx2 --size 1 --pitch 90", 0x1e0000ff);
    assert_draws("render cubes.ktx2 --size 1 --layer 1 --yaw 180", 0x780000ff);
    assert_draws("render cube.ktx2 --size 3x1 --fov 150 --filter nearest", 0x140000ff, 0x320000ff, 0x0a0000ff);
    assert_draws("render cube.ktx2 --size 1x3 --fov 120 --filter nearest", 0x1e0000ff, 0x320000ff, 0x280000ff);
}

static void flat_cube_is_a_cross_of_upright_faces(void **state)
{
    (void)state;
    assert_draws("render cube.ktx2 --scene flat --size 4x3", 0, 0x1e0000ff, 0, 0, 0x140000ff, 0x320000ff, 0x0a0000ff,
                 0x3c0000ff, 0, 0x280000ff, 0, 0);
    assert_exits(1, "render cube.ktx2 --scene flat --size 3 -o out.png", "at least 4x3");

    const blob file =
        make_ktx2((ktx2_recipe){.format = VK_FORMAT_R8G8B8A8_UNORM, .extent = {2, 2, 0}, .levels = 1, .cube = true});
    write_file("noise.ktx2", file.data, file.size);
    free(file.data);
    assert_runs("render noise.ktx2 --scene flat --size 8x6 -o cross.png");
    static const uint32_t corners[6][2] = {{4, 2}, {0, 2}, {2, 0}, {2, 4}, {2, 2}, {6, 2}};
    for (uint32_t face = 0; face < 6; face++) {
        char line[64];
        snprintf(line, sizeof line, "extract noise.ktx2 --face %u -o face.png", face);
        assert_runs(line);
        for (uint32_t i = 0; i < 4; i++)
            assert_int_equal(pixel_at("cross.png", corners[face][0] + i % 2, corners[face][1] + i / 2),
                             pixel_at("face.png", i % 2, i / 2));
    }
}

static void panorama_has_no_seam(void **state)
{
    (void)state;
    assert_draws("render ramp.ktx2 --scene sky --size 1 --yaw 45", 0x780000ff);
    assert_draws("render ramp.ktx2 --scene sky --size 2x1 --yaw 180 --fov 10 --filter nearest --mips build", 0xb40000ff,
                 0x000000ff);
}

static void plane_is_sharp_near_and_blurred_far(void **state)
{
    (void)state;
    assert_runs("render stripes.png --scene plane --size 64x200 --span 0.25 --mag-filter nearest -o out.png");
    assert_int_equal(pixel_at("out.png", 30, 199), 0xffffffff);
    assert_int_equal(pixel_at("out.png", 34, 199), 0x000000ff);
    assert_int_equal(pixel_at("out.png", 30, 0), 0xbcbcbcff);
    assert_draws("render cube.ktx2 --scene plane --size 1 --layer 3", 0x280000ff);
}

static void each_backend_draws_the_same_file(void **state)
{
    (void)state;
    assert_runs("render stripes.png --scene plane --size 150x70 --anisotropy 8 --backend plain -o plain.png");
    assert_runs("render stripes.png --scene plane --size 150x70 --anisotropy 8 -o out.png");
    assert_true(files_are_equal("plain.png", "out.png"));
}

static void undefined_state_is_drawn_and_exits_with_1(void **state)
{
    (void)state;
    assert_exits(1, "render rgba4.ktx2 --size 8 --filter nearest --border opaque-black --device old.json -o quirk.png",
                 tmu_hazard_text(TMU_HAZARD_RGBA4_OPAQUE_BLACK));
    assert_int_equal(pixel_at("quirk.png", 0, 0), 0x0000ff00);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(flat_at_its_own_size_is_the_image_upright),
        cmocka_unit_test(size_suits_the_texture_and_the_scene),
        cmocka_unit_test(flat_picture_does_not_blend_opposite_edges),
        cmocka_unit_test(address_mode_or_border_brings_a_margin),
        cmocka_unit_test(lod_comes_from_quads_unless_it_is_given),
        cmocka_unit_test(each_kind_of_texture_is_shown),
        cmocka_unit_test(sky_looks_where_it_is_told),
        cmocka_unit_test(flat_cube_is_a_cross_of_upright_faces),
        cmocka_unit_test(panorama_has_no_seam),
        cmocka_unit_test(plane_is_sharp_near_and_blurred_far),
        cmocka_unit_test(each_backend_draws_the_same_file),
        cmocka_unit_test(undefined_state_is_drawn_and_exits_with_1),
    };
    return cmocka_run_group_tests(tests, enter_scratch_with_files, leave_scratch);
}
