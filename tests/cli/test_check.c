/* tmu check: its verdicts, remedies, JSON and exit statuses. */
#include <cJSON.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/files.h"

/* Backquotes stand for double quotes. */
static void write_report(const char *path, const char *label, const char *block)
{
    char text[2048];
    const int size = snprintf(text, sizeof text,
                              "{`profiles`: {`P`: {`label`: `%s`}}, `capabilities`: {`device`: {%s}}}", label, block);
    for (char *quote = strchr(text, '`'); quote; quote = strchr(quote, '`'))
        *quote = '"';
    write_file(path, text, (size_t)size);
}

#define EXTENSIONS "`extensions`: {`VK_EXT_custom_border_color`: 1, `VK_EXT_border_color_swizzle`: 1"
#define FEATURES "}, `features`: {`F`: {`customBorderColors`: true, "

static int enter_scratch_with_reports(void **state)
{
    (void)state;
    const int status = enter_scratch(state);
    write_report("bare.json", "Bare", "");
    write_report("custom.json", "Custom", EXTENSIONS FEATURES "`customBorderColorWithoutFormat`: true}}");
    write_report("mapped.json", "Mapped", EXTENSIONS FEATURES "`borderColorSwizzle`: true}}");
    write_report("full.json", "Full",
                 EXTENSIONS ", `VK_KHR_maintenance10`: 1, `VK_EXT_filter_cubic`: 1" FEATURES
                            "`borderColorSwizzle`: true, `borderColorSwizzleFromImage`: true, `imageCubeArray`: true}},"
                            "`properties`: {`P`: {`rgba4OpaqueBlackSwizzled`: true}}");
    write_report("few.json", "Few",
                 "`formats`: {`VK_FORMAT_R32_SFLOAT`: {`VkFormatProperties`: {`optimalTilingFeatures`: "
                 "[`VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT`]}}}");
    write_file("broken.json", "{\n\"a\": ", 7);
    return status;
}

/* The status is 1, and the words are on standard output. */
static void assert_fails_with(const char *arguments, const char *words)
{
    outcome result = *run_program(TMU_COMMAND, arguments);
    assert_int_equal(result.status, 1);
    assert_string_equal(result.err, "");
    result.status = 0;
    assert_outcome(&result, 0, words);
}

static cJSON *json_of(const char *arguments, int status)
{
    const outcome *result = run_program(TMU_COMMAND, arguments);
    assert_int_equal(result->status, status);
    cJSON *list = cJSON_ParseWithOpts(result->out, NULL, true);
    assert_true(cJSON_IsArray(list));
    return list;
}

static const cJSON *member(const cJSON *list, int index, const char *key)
{
    const cJSON *item = cJSON_GetObjectItemCaseSensitive(cJSON_GetArrayItem(list, index), key);
    assert_non_null(item);
    return item;
}

static void a_defined_state_gives_its_border_colour(void **state)
{
    (void)state;
    assert_prints("check --device full.json --format R8G8B8A8_UNORM --border opaque-black --swizzle abgr",
                  "Full: defined\n border (1, 0, 0, 0)\n");
    assert_prints("check custom.json --format vk_format_r8g8_unorm --border 0.1,0.2,0.3,0.4", "(0.1, 0.2, 0, 1)");
    assert_prints("check custom.json --format R16G16_SINT --border -7,300,0,0", "(-7, 300, 0, 1)");
    assert_prints("check bare.json --border opaque-white --swizzle a0gr", "(1, 0, 1, 1)");
    assert_prints("check bare.json --border opaque-black --swizzle abgr --address repeat", "border none");
    assert_prints("check bare.json --border opaque-black --swizzle abgr --view-type cube", "border none");
}

static void an_undefined_state_names_what_is_missing(void **state)
{
    (void)state;
    assert_fails_with("check bare.json --border opaque-black --swizzle abgr", "Bare: undefined\n");
    assert_fails_with("check bare.json --border opaque-black --swizzle abgr", "missing borderColorSwizzle\n");
    assert_fails_with("check mapped.json --border opaque-black --swizzle abgr",
                      "missing borderColorSwizzleFromImage\n");
    assert_fails_with("check bare.json --border opaque-black --format B4G4R4A4_UNORM_PACK16",
                      "missing rgba4OpaqueBlackSwizzled\n");
    assert_fails_with("check bare.json --border opaque-black --format B4G4R4A4_UNORM_PACK16", "tmu gives (0, 0, 1, 0)");
    assert_prints("check full.json --border opaque-black --format B4G4R4A4_UNORM_PACK16", "(0, 0, 0, 1)");
}

static void a_broken_rule_gives_the_vuid_and_the_cure(void **state)
{
    (void)state;
    assert_fails_with("check bare.json --border 1,0,0,1",
                      "VUID-VkSamplerCreateInfo-customBorderColors-04085\n missing customBorderColors\n"
                      " cure use a standard border colour\n");
    assert_fails_with("check few.json --format R8_UNORM",
                      "cannot sample R8_UNORM\n VUID-VkImageViewCreateInfo-usage-02274");
    assert_fails_with("check custom.json --border 1,0,0,1 --border-formatless --format B5G6R5_UNORM_PACK16",
                      "format-04015\n cure state the view's format\n");
    assert_fails_with("check few.json --format R32_SFLOAT", "magFilter-04553");
    assert_fails_with("check few.json --format R32_SFLOAT --filter nearest --mipmap-mode linear", "mipmapMode-04770");
    assert_runs("check few.json --format R32_SFLOAT --filter nearest");
    assert_fails_with("check bare.json --filter cubic", "missing VK_EXT_filter_cubic\n");
    assert_fails_with("check bare.json --view-min-lod 1", "missing minLod\n");
    assert_fails_with("check bare.json --format BC7_SRGB_BLOCK", "missing textureCompressionBC\n");
    assert_runs("check full.json --filter cubic");
}

#define FORMAT(name, bits) \
    "`VK_FORMAT_" name "`: {`F`: {`optimalTilingFeatures`: [`VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT`" bits "]}}"
#define BIT(name) ", `VK_FORMAT_FEATURE_2_SAMPLED_IMAGE_" name "_BIT`"
#define MINMAX                                                                                                     \
    "`features`: {`F`: {`samplerFilterMinmax`: true}}, `properties`: {`P`: {`filterMinmaxImageComponentMapping`: " \
    "true, `filterMinmaxSingleComponentFormats`: true}}, "

static void a_filter_needs_the_format_feature_and_the_extension(void **state)
{
    (void)state;
    write_report("bits.json", "Bits",
                 MINMAX "`extensions`: {`VK_IMG_filter_cubic`: 1}, `formats`: {" FORMAT(
                     "R8G8B8A8_UNORM",
                     BIT("FILTER_LINEAR") BIT("FILTER_CUBIC")) ", " FORMAT("R8_UNORM",
                                                                           BIT("FILTER_LINEAR") BIT("FILTER_MINMAX")
                                                                               BIT("DEPTH_COMPARISON")) "}");
    assert_prints("check bits.json --reduction min --format R8_UNORM", "Bits: defined");
    assert_fails_with("check bits.json --reduction min", "magFilter-09598");
    assert_fails_with("check bits.json --reduction max --filter nearest --mipmap-mode linear", "mipmapMode-09599");
    assert_prints("check bits.json --reduction max --filter nearest", "Bits: defined");
    assert_prints("check bits.json --compare less --format R8_UNORM", "Bits: defined");
    assert_fails_with("check few.json --compare less --format R32_SFLOAT", "cannot compare R32_SFLOAT");
    assert_prints("check bits.json --filter cubic", "Bits: defined");
    assert_fails_with("check bits.json --filter cubic --view-type 3d", "None-02693\n missing VK_EXT_filter_cubic");
    assert_fails_with("check bits.json --filter cubic --view-type cube", "None-02693");
    assert_fails_with("check bits.json --filter cubic --format R8_UNORM", "no CUBIC filter for R8_UNORM");
    assert_fails_with("check bits.json --filter cubic --cubic-weights b-spline", "missing selectableCubicWeights");
    assert_fails_with("check bits.json --filter cubic --reduction range-clamp", "missing cubicRangeClamp");
}

static void a_bit_that_a_report_never_lists_is_unknown(void **state)
{
    (void)state;
    write_report("silent.json", "Silent",
                 MINMAX "`formats`: {" FORMAT("R8G8B8A8_UNORM", BIT("FILTER_LINEAR")) ", " FORMAT("R8_UNORM", "") "}");
    assert_prints("check silent.json --reduction min", "Silent: unknown");
    assert_prints("check silent.json --reduction min --json", "\"verdict\":\"unknown\"");
    assert_prints("check silent.json --reduction min --format R8_UNORM", "Silent: defined");
}

static void a_listed_compressed_format_needs_no_feature(void **state)
{
    (void)state;
    write_report("bc1.json", "BC1", "`formats`: {" FORMAT("BC1_RGB_UNORM_BLOCK", BIT("FILTER_LINEAR")) "}");
    assert_prints("check bc1.json --format BC1_RGB_UNORM_BLOCK", "BC1: defined");
    assert_fails_with("check bc1.json --format BC7_UNORM_BLOCK", "missing textureCompressionBC\n");
    assert_fails_with("check bc1.json --format EAC_R11_UNORM_BLOCK", "missing textureCompressionETC2\n");
}

static void a_conversion_needs_its_feature(void **state)
{
    (void)state;
    write_report("video.json", "Video", "`features`: {`F`: {`samplerYcbcrConversion`: true}}");
    write_report("still.json", "Still", "`features`: {`F`: {`samplerYcbcrConversion`: false}}");
    assert_fails_with("check still.json --format G8_B8R8_2PLANE_420_UNORM", "lacks samplerYcbcrConversion");
    assert_fails_with("check video.json --format G8_B8R8_2PLANE_444_UNORM", "lacks ycbcr2plane444Formats");
    assert_non_null(
        strstr(run_program(TMU_COMMAND, "check video.json --format G8B8G8R8_422_UNORM")->out, "Video: unknown"));
}

static void astc_needs_its_profile_and_its_decode_mode(void **state)
{
    (void)state;
    write_report("ldr.json", "LDR", "`features`: {`F`: {`textureCompressionASTC_LDR`: true}}");
    write_report(
        "hdr.json", "HDR",
        "`extensions`: {`VK_EXT_astc_decode_mode`: 1}, `features`: {`F`: {`textureCompressionASTC_HDR`: true}}");
    write_report("shared.json", "Shared",
                 "`extensions`: {`VK_EXT_astc_decode_mode`: 1}, `features`: {`F`: {`textureCompressionASTC_HDR`: true, "
                 "`decodeModeSharedExponent`: true}}");
    assert_prints("check ldr.json --format astc_10x5_srgb_block", "LDR: defined");
    assert_fails_with("check ldr.json --format ASTC_4x4_SFLOAT_BLOCK", "missing textureCompressionASTC_HDR\n");
    assert_fails_with("check hdr.json --format ASTC_4x4_UNORM_BLOCK", "missing textureCompressionASTC_LDR\n");
    assert_fails_with("check ldr.json --format ASTC_4x4_UNORM_BLOCK --decode-mode unorm8",
                      "missing VK_EXT_astc_decode_mode\n");
    assert_prints("check hdr.json --format ASTC_4x4_SFLOAT_BLOCK --decode-mode float16", "HDR: defined");
    assert_fails_with("check hdr.json --format ASTC_4x4_SFLOAT_BLOCK --decode-mode rgb9e5",
                      "missing decodeModeSharedExponent\n");
    assert_prints("check shared.json --format ASTC_4x4_SFLOAT_BLOCK --decode-mode rgb9e5", "Shared: defined");
}

static void the_remedy_is_the_least_that_works_on_that_gpu(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"mapped.json --border opaque-black --swizzle abgr",
         "chain a mapping struct that matches the view: --border-swizzle abgr"},
        {"custom.json --border opaque-black --swizzle abgr", "swizzle in the shader: leave out --swizzle"},
        {"custom.json --border opaque-black --format R4G4B4A4_UNORM_PACK16",
         "give the border as the custom colour --border 0,0,0,1"},
        {"mapped.json --border opaque-black --format R4G4B4A4_UNORM_PACK16 --swizzle bgra",
         "give the border as the custom colour --border 0,0,0,1, and chain a mapping struct that matches the view: "
         "--border-swizzle bgra"},
        {"mapped.json --border 1,0,0,1 --border-formatless",
         "state the view's format: leave out --border-format and --border-formatless"},
        {"custom.json --border opaque-white --border-srgb true",
         "chain no mapping struct: leave out --border-swizzle and --border-srgb"},
        {"bare.json --border opaque-black --format R4G4B4A4_UNORM_PACK16", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char arguments[256];
        (void)snprintf(arguments, sizeof arguments, "check --json %s", cases[i][0]);
        cJSON *list = json_of(arguments, 1);
        if (cases[i][1])
            assert_string_equal(member(list, 0, "remedy")->valuestring, cases[i][1]);
        else
            assert_true(cJSON_IsNull(member(list, 0, "remedy")));
        cJSON_Delete(list);
    }
}

static void any_view_is_checked_without_an_image(void **state)
{
    (void)state;
    assert_runs("check full.json --view-type 1d-array --base-layer 5 --base-level 9");
    assert_runs("check full.json --view-type 3d --level-count 4");
    assert_runs("check full.json --view-type cube-array --base-layer 6");
    assert_runs("check full.json --format D24_UNORM_S8_UINT --aspect stencil");
    assert_fails_with("check full.json --view-type cube --layer-count 3", "viewType-02960");
    assert_fails_with("check bare.json --view-type cube-array", "imageCubeArray");
    assert_fails_with("check bare.json --view-min-lod 2.5", "minLod-06455");
    assert_fails_with("check bare.json --base-level 2000000000", "subresourceRange-01478");
}

static void json_has_an_object_for_each_file_even_a_broken_one(void **state)
{
    (void)state;
    cJSON *list = json_of(
        "check --json --device full.json --device broken.json custom.json bare.json --border 0.1,0,1,1 --swizzle grba",
        1);
    assert_int_equal(cJSON_GetArraySize(list), 4);
    const char *const verdicts[] = {"defined", "unreadable", "undefined", "invalid"};
    for (int i = 0; i < 4; i++)
        assert_string_equal(member(list, i, "verdict")->valuestring, verdicts[i]);
    assert_true(cJSON_GetArrayItem(member(list, 0, "border"), 1)->valuedouble == 0.1);
    assert_int_equal(cJSON_GetArraySize(member(list, 0, "findings")), 0);
    assert_string_equal(member(list, 1, "file")->valuestring, "broken.json");
    assert_string_equal(member(member(list, 2, "findings"), 0, "hazard")->valuestring, "border-swizzle");
    assert_string_equal(member(member(list, 3, "findings"), 0, "vuid")->valuestring,
                        "VUID-VkSamplerCreateInfo-customBorderColors-04085");
    assert_true(cJSON_IsNull(member(list, 3, "border")));
    cJSON_Delete(list);
}

static void names_stay_text_in_json(void **state)
{
    (void)state;
    write_report("a\"b\\.json", "\\`,\\\\", "");
    cJSON *list = json_of("check --json a\"b\\.json", 0);
    assert_string_equal(member(list, 0, "file")->valuestring, "a\"b\\.json");
    assert_string_equal(member(list, 0, "gpu")->valuestring, "\",\\");
    cJSON_Delete(list);
}

static void a_bad_file_exits_with_1_and_wrong_usage_with_2(void **state)
{
    (void)state;
    assert_exits(1, "check broken.json full.json", "broken.json: line 2, column 6: the file ends");
    assert_non_null(strstr(run_program(TMU_COMMAND, "check broken.json full.json")->out, "Full: defined"));
    assert_exits(1, "check --device absent.json", "absent.json: cannot open it");
    write_report("coarse.json", "Coarse", "`properties`: {`P`: {`limits`: {`subTexelPrecisionBits`: 2}}}");
    assert_exits(1, "check coarse.json", "coarse.json: limit subTexelPrecisionBits is 2");
    assert_exits(2, "check --border opaque-black", "no GPU report");
    assert_exits(2, "check full.json --format R8G8B8A8_UNROM", "R8G8B8A8_UNORM");
    assert_exits(2, "check full.json --format R8_UINT --border 0.5,0,0,0", "whole numbers");
}

static void real_reports_give_their_gpus_verdicts(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        /* in the file's name; then the verdicts on swizzled opaque black, and on a custom colour */
        {"amd_radeon_rx_9070", "defined", "defined"},
        {"arc_tm__b580", "undefined", "defined"},
        {"apple_m1", "undefined", "invalid"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[1024];
        glob_t found;
        (void)snprintf(text, sizeof text, "%s/profiles/*%s*.json", TMU_DATA_DIR, cases[i][0]);
        if (glob(text, 0, NULL, &found) != 0) {
            print_message("skipped: there is no public report at %s\n", text);
            skip();
        }
        /* The path may have spaces, at which the arguments would be split. */
        (void)remove("real.json");
        assert_int_equal(symlink(found.gl_pathv[0], "real.json"), 0);
        globfree(&found);
        for (size_t k = 1; k <= 2; k++) {
            const char *arguments = k == 1 ? "check real.json --json --border opaque-black --swizzle abgr"
                                           : "check real.json --json --border 1,0,0,1";
            cJSON *list = json_of(arguments, strcmp(cases[i][k], "defined") != 0);
            assert_string_equal(member(list, 0, "verdict")->valuestring, cases[i][k]);
            cJSON_Delete(list);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_defined_state_gives_its_border_colour),
        cmocka_unit_test(an_undefined_state_names_what_is_missing),
        cmocka_unit_test(a_broken_rule_gives_the_vuid_and_the_cure),
        cmocka_unit_test(a_filter_needs_the_format_feature_and_the_extension),
        cmocka_unit_test(a_bit_that_a_report_never_lists_is_unknown),
        cmocka_unit_test(a_listed_compressed_format_needs_no_feature),
        cmocka_unit_test(a_conversion_needs_its_feature),
        cmocka_unit_test(astc_needs_its_profile_and_its_decode_mode),
        cmocka_unit_test(the_remedy_is_the_least_that_works_on_that_gpu),
        cmocka_unit_test(any_view_is_checked_without_an_image),
        cmocka_unit_test(json_has_an_object_for_each_file_even_a_broken_one),
        cmocka_unit_test(names_stay_text_in_json),
        cmocka_unit_test(a_bad_file_exits_with_1_and_wrong_usage_with_2),
        cmocka_unit_test(real_reports_give_their_gpus_verdicts),
    };
    return cmocka_run_group_tests(tests, enter_scratch_with_reports, leave_scratch);
}
