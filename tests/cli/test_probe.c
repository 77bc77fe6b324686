/* tmu probe, and through it each sampler and view flag. */
#include <stdlib.h>
#include <string.h>

#include "cli/files.h"

static void explains_taps_weights_and_result(void **state)
{
    (void)state;
    assert_prints("probe ramp.ktx2 --at -0.0625,0.5", "view R8G8B8A8_UNORM, 2D, 4 x 1\n"
                                                      "at s = -0.0625 (repeat), t = 0.5 (repeat)\n"
                                                      "LOD lambda 0, level 0, magnified\n"
                                                      "filter linear, mipmap mode linear\n"
                                                      "taps level texel weight value\n"
                                                      " 0 (3, 0) 0.75 (0.705882, 0, 0, 1)\n"
                                                      " 0 (0, 0) 0.25 (0, 0, 0, 1)\n"
                                                      "swizzle rgba\n"
                                                      "result (0.529412, 0, 0, 1)\n");
}

static void filter_flags_choose_the_filter(void **state)
{
    (void)state;
    assert_prints("probe ramp.ktx2 --at 0.3,0.5 --filter nearest", "result (0.235294,");
    assert_prints("probe ramp.ktx2 --at 0.5,0.5 --filter cubic", "(0, 0) -0.0625");
    assert_prints("probe ramp.ktx2 --at 0.375,0.5 --filter cubic --cubic-weights b-spline", "(1, 0) 0.444444");
    assert_prints("probe ramp.ktx2 --at 0.5,0.5 --filter cubic --cubic-weights VK_CUBIC_FILTER_WEIGHTS_B_SPLINE_QCOM",
                  "b-spline weights");
    assert_prints("probe ramp.ktx2 --at 0,0.5 --filter cubic --address clamp", "result (-0.0147059,");
    assert_prints("probe ramp.ktx2 --at 0,0.5 --filter cubic --address clamp --reduction range-clamp", "result (0,");
    assert_non_null(
        strstr(run_program(TMU_COMMAND, "probe ramp.ktx2 --at 0,0 --cubic-weights mitchell")->err, "no effect"));
    assert_prints("probe ramp.ktx2 --at 0.5,0.5 --mag-filter nearest", "filter nearest");
    assert_prints("probe ramp.ktx2 --at 0.5,0.5 --mag-filter nearest --lod 1", "filter linear");
    assert_prints("probe ramp.ktx2 --at 0.5,0.5 --min-filter nearest --lod 1", "filter nearest, mipmap mode nearest");
    assert_prints("probe ramp.ktx2 --at 0.5,0.5 --reduction min", "result (0.235294,");
    assert_prints("probe ramp.ktx2 --at 0.5,0.5 --reduction max", "result (0.470588,");
    assert_prints("probe stripes.png --at 0.5,0.5 --ddx 0.125,0 --ddy 0,0.03125 --anisotropy 16",
                  "4 anisotropic probes");
}

static void ycbcr_flags_choose_the_conversion(void **state)
{
    (void)state;
    static uint8_t pairs[] = {51, 0, 102, 255, 153, 255, 204, 0};
    const blob file =
        make_ktx2((ktx2_recipe){VK_FORMAT_G8B8G8R8_422_UNORM, {4, 1}, .levels = 1, .stored = {pairs, sizeof pairs}});
    write_file("yuy2.ktx2", file.data, file.size);
    free(file.data);
    assert_prints("probe yuy2.ktx2 --at 0.375,0.5 --ycbcr-model rgb-identity --ycbcr-range full --chroma-x cosited "
                  "--chroma-y midpoint",
                  "chroma linear, implicit, x cosited, y midpoint\n"
                  "taps level texel weight value\n"
                  " 0 luma (1, 0) 1 (0, 0.4, 0, 1)\n"
                  " 0 chroma (0, 0) 0.5 (1, 0, 0, 0)\n"
                  " 0 chroma (1, 0) 0.5 (0, 0, 1, 0)\n"
                  "swizzle rgba\n"
                  "convert (Cr, Y', Cb) by the model rgb-identity, full range\n"
                  "result (0.5, 0.4, 0.5, 1)\n");
    assert_prints("probe yuy2.ktx2 --at 0.375,0.5 --chroma-x midpoint", "chroma (0, 0) 0.75");
    assert_prints("probe yuy2.ktx2 --at 0.4375,0.5 --chroma-filter nearest --explicit-chroma", "chroma (1, 0) 0.25");
}

static void mip_options_reach_the_levels_that_are_built(void **state)
{
    (void)state;
    /* Grey 100 at alpha 255 and 200 at 128, whose alpha is in green: 150 plainly, and 133 by weight. */
    assert_prints("probe grey.png --at 0,0 --lod 1 --color linear", "result (0.588235,");
    assert_prints("probe grey.png --at 0,0 --lod 1 --color linear --mip-weigh-alpha", "result (0.521569,");
    /* Three of the four corners pass, but their mean alpha is 195. */
    assert_prints("probe corners.png --at 0,0 --lod 1 --mip-coverage 0.8", ", 0.8)\n");
    /* A file that asks for no levels gets them. */
    assert_prints("probe ramp.ktx2 --at 0,0 --lod 2 --mip-normals", "level 2");
    assert_prints("probe corners.png --at 0,0 --mip-normals", "view R8G8B8A8_UNORM");
    assert_exits(2, "probe grey.png --at 0,0 --mip-coverage 2", "is not above 0 and at most 1");
    assert_exits(1, "probe corners.png --at 0,0 --mip-normals --color srgb", "normals in R8G8B8A8_SRGB");
}

static void address_flags_work_per_axis(void **state)
{
    (void)state;
    assert_prints("probe ramp.ktx2 --at -0.375,0.5 --filter nearest --address mirrored-repeat", "result (0.235294,");
    assert_prints("probe volume.ktx2 --at 0,0 --address clamp --address-v mirror --address-w mirror-once",
                  "(clamp-to-edge), t = 0 (mirrored-repeat), r = 0.5 (mirror-clamp-to-edge)");
    assert_prints("probe ramp.ktx2 --at 2.5,0.5 --unnormalized", "result (0.470588,");
    assert_prints("probe ramp.ktx2 --at nan,0.5 --address-u clamp", "result (0, 0, 0, 1)");
}

static void lod_flags_choose_the_level(void **state)
{
    (void)state;
    assert_prints("probe stripes.png --at 0,0 --lod 1.5", "lambda 1.5, level 1.5, minified");
    assert_prints("probe stripes.png --at 0,0 --lod 1.25 --mipmap-mode nearest", "level 1,");
    assert_prints("probe stripes.png --at 0,0 --ddx 0.125,0", "lambda 3,");
    assert_prints("probe stripes.png --at 0,0 --ddy 0,0.125 --lod 1 --lod-bias -2", "lambda 2,");
    assert_prints("probe stripes.png --at 0,0 --min-lod 2", "level 2,");
    assert_prints("probe stripes.png --at 0,0 --lod 5 --max-lod 3", "level 3,");
    assert_prints("probe stripes.png --at 0,0 --sample-min-lod 4", "level 4,");
    assert_prints("probe stripes.png --at 0,0 --view-min-lod 2", "level 2,");
    assert_prints("probe stripes.png --at 0,0 --lod 5 --level-count 2", "level 1,");
    assert_prints("probe stripes.png --at 0,0 --base-level 2", "2D, 16 x 16");
}

static void border_implies_clamping_to_it_unless_a_mode_is_given(void **state)
{
    (void)state;
    assert_prints("probe ramp.ktx2 --at 0,0.5 --border opaque-white", "0 border 0.5 (1, 1, 1, 1)");
    assert_prints("probe ramp.ktx2 --at 0,0.5 --border opaque-white", "result (0.5, 0.5, 0.5, 1)");
    assert_prints("probe ramp.ktx2 --at 0,0.5 --border opaque-white --address clamp", "result (0, 0, 0, 1)");
    assert_prints("probe ramp.ktx2 --at 9,0.5 --address border", "result (0, 0, 0, 0)");
}

static void custom_border_is_swizzled_and_takes_the_formats_type(void **state)
{
    (void)state;
    assert_prints("probe ramp.ktx2 --at 9,9 --border 0.1,0.2,0.3,0.4 --swizzle b1ar",
                  "border (0.3, 1, 0.4, 0.1) after the swizzle\nresult (0.3, 1, 0.4, 0.1)");
    assert_prints("probe ramp.ktx2 --at 0.9375,0.5 --border 0.1,0.2,0.3,0.4 --swizzle bgra",
                  "result (0.075, 0.05, 0.554412, 0.85)");
    assert_prints("probe uint.ktx2 --at 9,9 --border 700,0,0,1", "result (700, 0, 0, 1)");
    assert_prints("probe sint.ktx2 --at 9,9 --border -7,0,0,1 --border-formatless", "result (-7, 0, 0, 1)");
    assert_prints("probe uint.ktx2 --at 9,9 --border opaque-white", "result (1, 0, 0, 1)");
}

static void srgb_is_decoded_before_filtering(void **state)
{
    (void)state;
    assert_prints("probe stripes.png --at 0.5,0.5", "result (0.5, 0.5, 0.5, 1)\nas sRGB (188, 188, 188, 255)");
}

static void each_view_type_names_its_taps(void **state)
{
    (void)state;
    assert_prints("probe line.ktx2 --at 0.375", "0 (1) 1 (0.235294,");
    assert_prints("probe array.ktx2 --at 0.5,0.5 --layer 2", "layer 2 (0, 0) 1 (0.117647,");
    assert_prints("probe array.ktx2 --at 0.5,0.5 --view-type 2d --base-layer 1", "result (0.0784314,");
    assert_prints("probe array.ktx2 --at 0.5,0.5 --layer 2 --layer-count 2", "result (0.0784314,");
    assert_prints("probe volume.ktx2 --at 0.5,0.5,0.75", "(0, 0, 1) 1 (0.0784314,");
    assert_prints("probe volume.ktx2 --at 0.5,0.5 --view-type 2d --base-layer 1", "result (0.0784314,");
    assert_prints("probe cube.ktx2 --at 0,-1,0", "-y (0, 0) 1 (0.156863,");
    assert_prints("probe cube.ktx2 --at 0.5,0.5 --face -x", "at s = -1, t = 0, r = 0\n");
    assert_prints("probe cubes.ktx2 --at 0,0,1 --layer 1", "layer 1 +z (0, 0) 1 (0.431373,");
    assert_prints("probe cube.ktx2 --at 1,1,0", "result (0.0784314,");
    assert_prints("probe cube.ktx2 --at 1,1,0 --non-seamless --address clamp", "result (0.117647,");
    assert_prints("probe cube.ktx2 --at 1,1,1", "corner");
}

static void integers_and_depth_keep_their_values(void **state)
{
    (void)state;
    assert_prints("probe uint.ktx2 --at 0.75,0.5", "result (65535, 0, 0, 1)");
    assert_prints("probe sint.ktx2 --at 0.25,0.5", "result (-128, 0, 0, 1)");
    assert_prints("probe stencil.ktx2 --at 0.75,0.5", "result (200, 0, 0, 1)");
    assert_prints("probe float.ktx2 --at 0.75,0.5", "result (4, 0, 0, 1)");
    assert_prints("probe depth.ktx2 --at 0.375,0.5 --compare less --dref 0.5", "result (0.25,");
    assert_prints("probe depth.ktx2 --at 0.375,0.5 --compare greater --dref 0.5", "result (0.75,");
}

static void offsets_projection_and_gather(void **state)
{
    (void)state;
    assert_prints("probe ramp.ktx2 --at 0.125,0.5 --offset 2,0", "result (0.470588,");
    assert_prints("probe ramp.ktx2 --at 0.75,1 --q 2", "result (0.235294,");
    assert_prints("probe uint.ktx2 --at 0.5,0.5 --gather r", "gather (5, 65535, 65535, 5)");
}

static void invalid_state_exits_with_1(void **state)
{
    (void)state;
    assert_exits(1, "probe ramp.ktx2 --at 0,0 --anisotropy 64", "maxAnisotropy");
    assert_exits(1, "probe ramp.ktx2 --at 0,0 --base-level 40", "baseMipLevel");
    assert_exits(1, "probe ramp.ktx2 --at 0,0 --format R8_UNORM", "R8_UNORM");
    assert_exits(1, "probe cube.ktx2 --at 0,0,1 --offset 1,0", "cube");
    assert_exits(1, "probe ramp.ktx2 --at 0,0 --border 0,0,1,1 --device old.json", "04085");
}

static void undefined_state_is_explained_and_exits_with_1(void **state)
{
    (void)state;
    static const struct {
        const char *arguments;
        tmu_hazard hazard;
    } cases[] = {
        {"probe ramp.ktx2 --at 9,9 --border opaque-black --swizzle abgr --device old.json", TMU_HAZARD_BORDER_SWIZZLE},
        {"probe ramp.ktx2 --at 9,9 --border opaque-black --border-swizzle abgr", TMU_HAZARD_MAPPING_COMPONENTS},
        {"probe ramp.ktx2 --at 9,9 --border opaque-black --border-srgb true", TMU_HAZARD_MAPPING_SRGB},
        {"probe ramp.ktx2 --at 9,9 --border int-opaque-white", TMU_HAZARD_BORDER_TYPE},
        {"probe ramp.ktx2 --at 9,9 --border 0,0,1,1 --border-format R8_UNORM", TMU_HAZARD_BORDER_FORMAT},
        {"probe ramp.ktx2 --at 9,9 --border float-custom:2,0,0,1 --border-formatless", TMU_HAZARD_BORDER_RANGE},
        {"probe rgba4.ktx2 --at 9,9 --border opaque-black --device old.json", TMU_HAZARD_RGBA4_OPAQUE_BLACK},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome *result = run_program(TMU_COMMAND, cases[i].arguments);
        assert_outcome(result, 1, tmu_hazard_text(cases[i].hazard));
        assert_non_null(strstr(result->out, "result"));
    }
}

static void seamless_cube_has_no_border(void **state)
{
    (void)state;
    assert_null(strstr(run_program(TMU_COMMAND, "probe cube.ktx2 --at 1,1,0 --border opaque-white")->out, "border"));
    assert_prints("probe cube.ktx2 --at 1,1,0 --border opaque-white --non-seamless", "border (1, 1, 1, 1) after");
}

static void level_is_short_for_base_level(void **state)
{
    (void)state;
    assert_prints("probe stripes.png --at 0,0 --level 2", "2D, 16 x 16\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(explains_taps_weights_and_result),
        cmocka_unit_test(filter_flags_choose_the_filter),
        cmocka_unit_test(ycbcr_flags_choose_the_conversion),
        cmocka_unit_test(mip_options_reach_the_levels_that_are_built),
        cmocka_unit_test(address_flags_work_per_axis),
        cmocka_unit_test(lod_flags_choose_the_level),
        cmocka_unit_test(border_implies_clamping_to_it_unless_a_mode_is_given),
        cmocka_unit_test(custom_border_is_swizzled_and_takes_the_formats_type),
        cmocka_unit_test(srgb_is_decoded_before_filtering),
        cmocka_unit_test(each_view_type_names_its_taps),
        cmocka_unit_test(integers_and_depth_keep_their_values),
        cmocka_unit_test(offsets_projection_and_gather),
        cmocka_unit_test(invalid_state_exits_with_1),
        cmocka_unit_test(undefined_state_is_explained_and_exits_with_1),
        cmocka_unit_test(seamless_cube_has_no_border),
        cmocka_unit_test(level_is_short_for_base_level),
    };
    return cmocka_run_group_tests(tests, enter_scratch_with_files, leave_scratch);
}
