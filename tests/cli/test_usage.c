/* What all subcommands share: help, names, wrong usage, output files and progress. */
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/files.h"

static const char *const commands[] = {"info", "extract", "probe", "render", "check"};

static void each_command_has_help_with_examples_and_device_flags(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        char line[64];
        char example[64];
        snprintf(line, sizeof line, "%s --help", commands[i]);
        snprintf(example, sizeof example, "Examples:\n  tmu %s ", commands[i]);
        const outcome *help = run_program(TMU_COMMAND, line);
        assert_outcome(help, 0, example);
        assert_outcome(help, 0, "--device GPU.json");
        assert_outcome(help, 0, "--backend NAME");
        assert_prints("--help", commands[i]);
    }
    assert_prints("--help", "KTX, KTX2, DDS and .astc");
    assert_prints("help probe", "Usage: tmu probe FILE");
    assert_prints("render --filter wrong -h", "nearest, linear, cubic");
}

static void version_is_the_librarys(void **state)
{
    (void)state;
    char version[32];
    snprintf(version, sizeof version, "tmu %d.%d.%d\n", TMU_VERSION_MAJOR, TMU_VERSION_MINOR, TMU_VERSION_PATCH);
    assert_prints("--version", version);
    assert_prints("render --version", version);
}

static void wrong_usage_exits_with_2_and_names_the_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "Usage: tmu COMMAND"},
        {"rendr", "unknown command \"rendr\"; did you mean render?"},
        {"probe", "a file is missing"},
        {"probe ramp.ktx2", "--at S,T"},
        {"probe ramp.ktx2 line.ktx2 --at 0,0", "unexpected argument \"line.ktx2\""},
        {"probe ramp.ktx2 --at", "--at needs a value"},
        {"probe ramp.ktx2 --at --lod 1", "--at needs a value"},
        {"probe ramp.ktx2 --at 0;1", "\"0;1\" is not a list of numbers"},
        {"probe ramp.ktx2 --at 0,1,", "is not a list of numbers"},
        {"probe ramp.ktx2 --at 1,2,3,4", "at most three numbers"},
        {"probe ramp.ktx2 --at 0.5", "--at needs S,T on a 2D view"},
        {"probe ramp.ktx2 --at 0,0 --fitler linear", "unknown option --fitler; did you mean --filter?"},
        {"probe ramp.ktx2 --at 0,0 --aniso 4", "did you mean --anisotropy?"},
        {"probe ramp.ktx2 --at 0,0 --wobble", "unknown option --wobble\n"},
        {"probe ramp.ktx2 --at 0,0 --unnormalized=1", "takes no value"},
        {"probe ramp.ktx2 --at 0,0 --lod 1e99", "not a finite number"},
        {"probe ramp.ktx2 --at 0,0 --base-level -1", "not a whole number from 0"},
        {"probe ramp.ktx2 --at 0,0 --level-count 0", "not a whole number from 1"},
        {"probe ramp.ktx2 --at 0,0 --offset 0.5,0", "--offset takes whole numbers"},
        {"probe ramp.ktx2 --at 0,0 --swizzle rgb", "not four of r, g, b, a, 0 and 1"},
        {"probe ramp.ktx2 --at 0,0 --swizzle r,g,b,a,r", "not four of"},
        {"probe ramp.ktx2 --at 0,0 --swizzle rgbx", "unknown component \"x\""},
        {"probe ramp.ktx2 --at 0,0 --border 1,0,0", "not four numbers"},
        {"probe ramp.ktx2 --at 0,0 --border float-custom", "numbers go with a custom colour"},
        {"probe ramp.ktx2 --at 0,0 --face +x", "--face needs a cube"},
        {"probe uint.ktx2 --at 0,0 --border 0.5,0,0,1", "needs whole numbers from 0"},
        {"probe depth.ktx2 --at 0,0 --compare less", "--compare and --dref need each other"},
        {"info --device old.json --device old.json", "once"},
        {"info --formats ramp.ktx2", "takes no file"},
        {"render ramp.ktx2", "-o OUT.png"},
        {"render ramp.ktx2 -o out.jpg", "cannot write .jpg files"},
        {"render ramp.ktx2 -o out.png --size 0x10", "not a size"},
        {"render ramp.ktx2 -o out.png --size 40000", "sides from 1 to 32768"},
        {"render ramp.ktx2 -o out.png --region 0,0,0,1", "span an area"},
        {"render ramp.ktx2 -o out.png --fov 180", "between 0 and 180"},
        {"extract ramp.ktx2 -o out.png --range 1,1", "two different numbers"},
        {"extract corners.png -o ./corners.png", "is the input file"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_exits(2, cases[i][0], cases[i][1]);
}

static void names_take_any_case_and_vulkans_spelling(void **state)
{
    (void)state;
    assert_prints("probe ramp.ktx2 --at 0,0 --format VK_FORMAT_R8G8B8A8_SRGB", "view R8G8B8A8_SRGB");
    assert_prints("probe ramp.ktx2 --at 0,0 --format=r8g8b8a8-srgb", "view R8G8B8A8_SRGB");
    assert_prints("PROBE ramp.ktx2 --AT 0,0 --filter VK_FILTER_CUBIC_EXT", "filter cubic");
    assert_prints("probe ramp.ktx2 --at 0,0 --address vk_sampler_address_mode_mirrored_repeat", "(mirrored-repeat)");
    assert_prints("probe ramp.ktx2 --at 0,0 --address ClampToEdge", "(clamp-to-edge)");
    assert_prints("probe ramp.ktx2 --at 9,0 --border VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE", "result (1, 1, 1, 1)");
    assert_prints("probe ramp.ktx2 --at 0,0 --swizzle VK_COMPONENT_SWIZZLE_B,one,identity,R", "swizzle b1br");
    assert_prints("probe depth.ktx2 --at 0.25,0 --aspect VK_IMAGE_ASPECT_DEPTH_BIT", "result (0.25, 0, 0, 1)");
}

static void wrong_name_gets_the_nearest_right_one(void **state)
{
    (void)state;
    assert_exits(2, "probe ramp.ktx2 --format R8G8B8A8_UNROM", "did you mean R8G8B8A8_UNORM?");
    assert_exits(2, "probe ramp.ktx2 --format VK_FORMAT_BC7_UNORM", "did you mean BC7_UNORM_BLOCK?");
    assert_exits(2, "probe ramp.ktx2 --format rgba8", "did you mean R8G8B8A8_UNORM?");
    assert_exits(2, "probe ramp.ktx2 --format BGRA8_SRGB", "did you mean B8G8R8A8_SRGB?");
    assert_exits(2, "probe ramp.ktx2 --border-format RG16F", "did you mean R16G16_SFLOAT?");
    assert_exits(2, "probe ramp.ktx2 --format r32ui", "did you mean R32_UINT?");
    assert_exits(2, "probe ramp.ktx2 --format ASTC_7x7_UNORM_BLOCK", "'tmu info --formats' lists");
    assert_exits(2, "probe ramp.ktx2 --border opaque-blak", "did you mean opaque-black?");
    assert_exits(2, "probe ramp.ktx2 --filter lineer",
                 "did you mean linear?\nThe choices are: nearest, linear, cubic\n");
    assert_exits(2, "info --backend avx3", "did you mean avx2?");
}

static void file_named_like_an_option_follows_two_hyphens(void **state)
{
    (void)state;
    assert_int_equal(link("ramp.ktx2", "--help"), 0);
    assert_prints("info -- --help", "size 4 x 1");
}

static void bad_file_exits_with_1_and_is_named(void **state)
{
    (void)state;
    write_file("notes.txt", "not a picture at all", 20);
    write_file("broken.json", "{\"capabilities\": [", 18);
    assert_exits(1, "info missing.png", "missing.png");
    assert_exits(1, "probe notes.txt --at 0,0", "notes.txt");
    assert_exits(1, "render ramp.ktx2 -o out.png --device broken.json", "broken.json");
    assert_exits(1, "extract ramp.ktx2 -o nowhere/out.png", "nowhere/out.png");
}

static void failure_leaves_the_old_output_and_nothing_else(void **state)
{
    (void)state;
    write_file("kept.png", "old", 3);
    write_file("copy", "old", 3);
    assert_exits(1, "render uint.ktx2 --filter linear -o kept.png", "R16_UINT");
    assert_exits(1, "extract ramp.ktx2 --level 1 -o kept.png", "--level 1");
    assert_true(files_are_equal("kept.png", "copy"));
    glob_t found;
    assert_int_equal(glob("*kept*", 0, NULL, &found), 0);
    assert_int_equal(found.gl_pathc, 1);
    globfree(&found);
}

static void lost_standard_output_is_a_failure(void **state)
{
    (void)state;
    if (access("/dev/full", W_OK) != 0) {
        print_message("skipped: there is no /dev/full\n");
        skip();
    }
    assert_outcome(run_redirected(TMU_COMMAND, "info", "/dev/full", NULL), 1, "cannot write to standard output");
}

static void progress_shows_on_a_terminal_and_is_wiped(void **state)
{
    (void)state;
    const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    if (terminal < 0 || grantpt(terminal) != 0 || unlockpt(terminal) != 0) {
        print_message("skipped: no terminal could be made\n");
        skip();
    }
    const char *arguments = "render ramp.ktx2 --size 8x260 -o out.png";
    assert_outcome(run_redirected(TMU_COMMAND, arguments, NULL, ptsname(terminal)), 0, "");
    char shown[1024] = "";
    size_t size = 0;
    for (ssize_t got = 1; got > 0; size += got > 0 ? got : 0)
        got = read(terminal, shown + size, sizeof shown - 1 - size);
    close(terminal);
    assert_non_null(strstr(shown, "\rdrawing 50%"));
    assert_non_null(strstr(shown, "\rwriting\r       \r"));
    assert_runs(arguments);
}

static void flag_that_changes_nothing_is_pointed_out(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"render ramp.ktx2 -o out.png --size 1 --yaw 30", "--fov has no effect without --scene sky"},
        {"render ramp.ktx2 -o out.png --size 1 --span 4", "--span has no effect without --scene plane"},
        {"render cube.ktx2 -o out.png --size 1 --region 0,0,2,2", "--region has no effect"},
        {"render cube.ktx2 -o out.png --size 1 --layer 3", "--layer has no effect without an array view"},
        {"render ramp.ktx2 -o out.png --size 1 --r 1", "--r has no effect without a 3D view"},
        {"render depth.ktx2 -o out.png --size 1 --dref 1", "--dref has no effect without --compare"},
        {"probe ramp.ktx2 --at 0,0 --layer 1", "--layer has no effect without an array view"},
        {"probe array.ktx2 --at 0,0,1", "the third number of --at has no effect"},
        {"probe ramp.ktx2 --at 0,0 --border-format R8_UNORM", "has no effect without a custom --border"},
        {"check old.json --border opaque-white --border-formatless", "has no effect without a custom --border"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const outcome *result = run_program(TMU_COMMAND, cases[i][0]);
        assert_int_equal(result->status, 0);
        assert_non_null(strstr(result->err, cases[i][1]));
    }
}

static void hyphen_is_standard_output_or_input(void **state)
{
    (void)state;
    assert_runs("extract ramp.ktx2 -o named.png");
    assert_outcome(run_redirected(TMU_COMMAND, "extract ramp.ktx2 -o -", "piped.png", NULL), 0, "");
    assert_true(files_are_equal("named.png", "piped.png"));
    assert_int_not_equal(access("-", F_OK), 0);

    assert_non_null(freopen("ramp.ktx2", "rb", stdin));
    assert_prints("info -", "size 4 x 1");
}

static void backend_of_another_cpu_is_blamed_and_no_file(void **state)
{
    (void)state;
    const char *absent = tmu_backend_available(TMU_BACKEND_NEON) ? "avx2" : "neon";
    static const char *const lines[] = {"info", "check old.json --json", "probe ramp.ktx2 --at 0,0 --device old.json"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        char line[96];
        snprintf(line, sizeof line, "%s --backend %s", lines[i], absent);
        const outcome *result = run_program(TMU_COMMAND, line);
        assert_outcome(result, 1, "does not run here; 'tmu info' lists");
        assert_string_equal(result->out, "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_command_has_help_with_examples_and_device_flags),
        cmocka_unit_test(version_is_the_librarys),
        cmocka_unit_test(wrong_usage_exits_with_2_and_names_the_cause),
        cmocka_unit_test(names_take_any_case_and_vulkans_spelling),
        cmocka_unit_test(wrong_name_gets_the_nearest_right_one),
        cmocka_unit_test(file_named_like_an_option_follows_two_hyphens),
        cmocka_unit_test(bad_file_exits_with_1_and_is_named),
        cmocka_unit_test(failure_leaves_the_old_output_and_nothing_else),
        cmocka_unit_test(lost_standard_output_is_a_failure),
        cmocka_unit_test(progress_shows_on_a_terminal_and_is_wiped),
        cmocka_unit_test(flag_that_changes_nothing_is_pointed_out),
        cmocka_unit_test(hyphen_is_standard_output_or_input),
        cmocka_unit_test(backend_of_another_cpu_is_blamed_and_no_file),
    };
    return cmocka_run_group_tests(tests, enter_scratch_with_files, leave_scratch);
}
