/* GPU reports: what is read from them, the forms in which people save them, and the broken ones. */
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/gpu_report.h"

/* Backquotes stand for double quotes. */
#define REPORT(block) "{`capabilities`: {`device`: {" block "}}}"

static const char full_report[] =
    "{\n"
    "\t`profiles`: {`VP_TEST`: {`label`: `Test\xC2\xAE GPU \xF0\x9F\x8E\xAE`, `capabilities`: [`device`]}},\n"
    "\t`capabilities`: {`device`: {\n"
    "\t\t`extensions`: {`VK_EXT_custom_border_color`: 12},\n"
    "\t\t`features`: {`VkPhysicalDeviceCustomBorderColorFeaturesEXT`: {`customBorderColors`: true}},\n"
    "\t\t`properties`: {`VkPhysicalDeviceProperties`: {`limits`: {`maxSamplerLodBias`: 2.5, `minTexelOffset`: -8,\n"
    "\t\t\t`sampledImageColorSampleCounts`: [`VK_SAMPLE_COUNT_1_BIT`, `VK_SAMPLE_COUNT_16_BIT`]}}}\n"
    "\t}}\n"
    "}\n";

static char *with_quotes(const char *text)
{
    char *copy = strdup(text);
    assert_non_null(copy);
    for (char *quote = strchr(copy, '`'); quote; quote = strchr(quote, '`'))
        *quote = '"';
    return copy;
}

static bool parse(const char *text, gpu_report *report)
{
    char *json = with_quotes(text);
    const bool ok = gpu_report_parse(json, strlen(json), report);
    free(json);
    return ok;
}

static gpu_report parsed(const char *text)
{
    gpu_report report;
    if (!parse(text, &report))
        fail_msg("%s", report.error);
    return report;
}

static void assert_error(const gpu_report *report, const char *words)
{
    if (!strstr(report->error, words))
        fail_msg("\"%s\" lacks \"%s\"", report->error, words);
}

static void a_report_becomes_a_device(void **state)
{
    (void)state;
    const gpu_report report = parsed(full_report);
    assert_string_equal(report.name, "Test\xC2\xAE GPU \xF0\x9F\x8E\xAE");
    tmu_device *device = NULL;
    assert_ok(gpu_report_create_device(&report, TMU_BACKEND_PLAIN, &device));

    VkPhysicalDeviceBorderColorSwizzleFeaturesEXT swizzle = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BORDER_COLOR_SWIZZLE_FEATURES_EXT};
    VkPhysicalDeviceCustomBorderColorFeaturesEXT custom = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT, .pNext = &swizzle};
    assert_ok(tmu_device_get_features(device, &custom));
    assert_true(custom.customBorderColors);
    assert_false(custom.customBorderColorWithoutFormat || swizzle.borderColorSwizzle);

    VkPhysicalDeviceMaintenance10PropertiesKHR ten = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR};
    VkPhysicalDeviceProperties2 core = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &ten};
    assert_ok(tmu_device_get_properties(device, &core));
    const VkPhysicalDeviceLimits *limits = &core.properties.limits;
    assert_true(limits->maxSamplerLodBias == 2.5f && limits->minTexelOffset == -8);
    assert_int_equal(limits->sampledImageColorSampleCounts, 0x11);
    assert_int_equal(limits->maxImageDimension2D, 32768);
    assert_false(ten.rgba4OpaqueBlackSwizzled || ten.resolveSrgbFormatSupportsTransferFunctionControl);
    assert_true(ten.resolveSrgbFormatAppliesTransferFunction);
    tmu_device_destroy(device);
}

static void a_member_counts_only_with_its_extension(void **state)
{
    (void)state;
#define MEMBERS                                                                                \
    "`features`: {`A`: {`borderColorSwizzle`: true}, `B`: {`imageViewFormatSwizzle`: false}}," \
    "`properties`: {`C`: {`rgba4OpaqueBlackSwizzled`: true, `resolveSrgbFormatAppliesTransferFunction`: false}}"
    const gpu_report without = parsed(REPORT(MEMBERS));
    const gpu_report with = parsed(REPORT(MEMBERS ", `extensions`: {`VK_EXT_border_color_swizzle`: 1, "
                                                  "`VK_KHR_maintenance10`: 1, `VK_KHR_portability_subset`: 1}"));
    assert_true(with.features.border_swizzle.borderColorSwizzle && !without.features.border_swizzle.borderColorSwizzle);
    assert_true(!with.features.portability.imageViewFormatSwizzle &&
                without.features.portability.imageViewFormatSwizzle);
    assert_true(with.features.portability.events && !with.features.portability.imageView2DOn3DImage);
    assert_true(without.features.portability.imageView2DOn3DImage &&
                without.features.portability.multisampleArrayImage);
    assert_true(with.properties.maintenance10.rgba4OpaqueBlackSwizzled &&
                !without.properties.maintenance10.rgba4OpaqueBlackSwizzled);
    assert_false(with.properties.maintenance10.resolveSrgbFormatAppliesTransferFunction);
}

static void members_are_found_in_the_core_struct_or_the_extensions(void **state)
{
    (void)state;
    const char *const forms[] = {
        REPORT("`features`: {`VkPhysicalDeviceFeatures`: {`samplerAnisotropy`: true}, "
               "`VkPhysicalDeviceVulkan12Features`: {`samplerFilterMinmax`: true}},"
               "`properties`: {`VkPhysicalDeviceProperties`: {`deviceName`: `N`, `limits`: {`mipmapPrecisionBits`: 4}},"
               "`VkPhysicalDeviceVulkan12Properties`: {`supportedDepthResolveModes`: "
               "[`VK_RESOLVE_MODE_SAMPLE_ZERO_BIT`]}}"),
        REPORT("`features`: {`VkPhysicalDeviceFeatures2KHR`: {`features`: {`samplerAnisotropy`: 1}}}, `extensions`: "
               "{`VK_EXT_sampler_filter_minmax`: 2},"
               "`properties`: {`VkPhysicalDeviceProperties2`: {`properties`: {`deviceName`: `N`, `limits`: "
               "{`mipmapPrecisionBits`: 4.0}}},"
               "`VkPhysicalDeviceDepthStencilResolvePropertiesKHR`: {`supportedDepthResolveModes`: "
               "[`VK_RESOLVE_MODE_SAMPLE_ZERO_BIT_KHR`]}}"),
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const gpu_report report = parsed(forms[i]);
        assert_string_equal(report.name, "N");
        assert_true(report.features.core.features.samplerAnisotropy && report.features.vulkan12.samplerFilterMinmax);
        assert_int_equal(report.properties.core.properties.limits.mipmapPrecisionBits, 4);
        assert_int_equal(report.properties.vulkan12.supportedDepthResolveModes, VK_RESOLVE_MODE_SAMPLE_ZERO_BIT);
    }
}

static void only_the_profiles_own_blocks_are_merged(void **state)
{
    (void)state;
    const gpu_report report =
        parsed("{`profiles`: {`P`: {`capabilities`: [`a`, `b`, [`c`]]}}, `capabilities`: {"
               "`a`: {`features`: {`F`: {`minLod`: true}}}, `b`: {`extensions`: {`VK_EXT_image_view_min_lod`: 1}},"
               "`c`: {`features`: {`F`: {`imageCubeArray`: true}}}}}");
    assert_string_equal(report.name, "P");
    assert_true(report.features.view_min_lod.minLod);
    assert_false(report.features.core.features.imageCubeArray);
}

static void a_name_cannot_steer_the_terminal(void **state)
{
    (void)state;
    const gpu_report report =
        parsed("{`profiles`: {`P`: {`label`: `a\\u001b[2J\\n\xAE\xC2\x9B\xED\xA0\x80z`}}, `capabilities`: {`d`: {}}}");
    assert_string_equal(report.name, "a?[2J"
                                     "???"
                                     "????"
                                     "z");
}

/* ---- Forms of saving ---- */

typedef struct saved_form {
    size_t unit_bytes;
    bool big_endian, mark, crlf;
} saved_form;

static size_t put_unit(uint8_t *out, size_t at, uint32_t unit, saved_form form)
{
    for (size_t i = 0; i < form.unit_bytes; i++)
        out[at + i] = (uint8_t)(unit >> 8 * (form.big_endian ? form.unit_bytes - 1 - i : i));
    return at + form.unit_bytes;
}

/* In a wide form, it knows just the two characters outside ASCII that full_report has. */
static size_t save_as(saved_form form, const char *text, uint8_t *out)
{
    size_t at = 0;
    if (form.mark && form.unit_bytes > 1)
        at = put_unit(out, at, 0xFEFF, form);
    for (const char *mark = "\xEF\xBB\xBF"; form.mark && form.unit_bytes == 1 && *mark; mark++)
        at = put_unit(out, at, (uint8_t)*mark, form);
    for (const uint8_t *c = (const uint8_t *)text; *c; c++) {
        if (*c == '\n' && form.crlf)
            at = put_unit(out, at, '\r', form);
        if (*c < 0x80 || form.unit_bytes == 1)
            at = put_unit(out, at, *c, form);
        else if (*c == 0xC2)
            at = put_unit(out, at, 0xAE, form);
        else if (*c == 0xF0 && form.unit_bytes == 2)
            at = put_unit(out, put_unit(out, at, 0xD83C, form), 0xDFAE, form);
        else if (*c == 0xF0)
            at = put_unit(out, at, 0x1F3AE, form);
    }
    return at;
}

static void every_encoding_and_line_end_gives_the_same_report(void **state)
{
    (void)state;
    const gpu_report expected = parsed(full_report);
    char *text = with_quotes(full_report);
    for (uint32_t i = 0; i < 24; i++) {
        uint8_t bytes[sizeof full_report * 5];
        const size_t size = save_as((saved_form){1u << i / 8, i & 1, i & 2, i & 4}, text, bytes);
        gpu_report report;
        if (!gpu_report_parse(bytes, size, &report))
            fail_msg("form %u: %s", i, report.error);
        assert_string_equal(report.name, expected.name);
        assert_true(report.features.custom_border.customBorderColors);
        assert_true(report.properties.core.properties.limits.maxSamplerLodBias == 2.5f);
    }
    free(text);
}

/* ---- Broken files ---- */

static void a_broken_file_gets_the_place_and_the_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {" \n", "empty"},
        {"\n\nVULKANINFO", "line 3, column 1: no JSON object"},
        {"{`a`: 1,\r\n}", "line 1, column 8: a comma before"},
        {"{\r\n  // why\r\n}", "line 2, column 3: a comment"},
        {"// why\n{}", "line 1, column 1: a comment"},
        {"{\r'a': 1}", "line 2, column 1: a single quote"},
        {"{`\xC2\xAE`: \xE2\x80\x9C", "line 1, column 7: a character outside ASCII"},
        {"{`a: 1,\n`b`: 2}", "line 1, column 2: a string that is not closed"},
        {"{`a`: 1\n `b`: 2}", "line 2, column 2: invalid JSON near"},
        {"{`a`:\nTrue}", "line 2, column 1: invalid JSON near `True}`"},
        {"{}\n{}", "line 2, column 1: more text follows"},
        {"{`VkPhysicalDeviceFeatures`: {}}", "no Vulkan Profiles JSON"},
        {"{`capabilities`: {`d`: 1}}", "capabilities.d must be an object"},
        {"{`capabilities`: {`d`: {}}, `profiles`: {`a`: {}, `b`: {}}}", "2 entries"},
        {"{`capabilities`: {`d`: {}}, `profiles`: {`a`: {`capabilities`: [`e`]}}}", "names \"e\""},
        {REPORT("`extensions`: []"), "capabilities.device.extensions must be an object"},
        {REPORT("`features`: {`F`: []}"), "features.F must be an object"},
        {REPORT("`features`: {`F`: {`minLod`: `yes`}}"), "F.minLod must be true or false"},
        {REPORT("`properties`: {`P`: {`limits`: {`maxTexelOffset`: 1e10}}}"), "P.maxTexelOffset must be a whole"},
        {REPORT("`properties`: {`P`: {`limits`: {`minTexelOffset`: -1.5}}}"), "P.minTexelOffset must be a whole"},
        {REPORT("`properties`: {`P`: {`limits`: {`maxSamplerLodBias`: 1e999}}}"), "must be a number that is finite"},
        {REPORT("`properties`: {`P`: {`supportedDepthResolveModes`: [1]}}"), "must be a list of flag names"},
        {REPORT("`formats`: {`VK_FORMAT_R8_UNORM`: {`F`: {`optimalTilingFeatures`: true}}}"), "VK_FORMAT_R8_UNORM: "},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        gpu_report report;
        assert_false(parse(cases[i][0], &report));
        assert_error(&report, cases[i][1]);
    }
}

static void a_file_cut_anywhere_is_called_cut_short(void **state)
{
    (void)state;
    char *text = with_quotes(full_report);
    for (size_t size = 1; size < strlen(text) - 1; size++) {
        gpu_report report;
        assert_false(gpu_report_parse(text, size, &report));
        assert_error(&report, "cut short");
    }
    free(text);
}

static void deep_dense_and_huge_files_are_refused(void **state)
{
    (void)state;
    char *text = malloc(GPU_REPORT_MAX_BYTES + 1);
    assert_non_null(text);
    gpu_report report;
    memset(text, '{', GPU_REPORT_MAX_BYTES + 1);
    assert_false(gpu_report_parse(text, GPU_REPORT_MAX_BYTES + 1, &report));
    assert_error(&report, "larger than 16 MiB");
    assert_false(gpu_report_parse(text, 100000, &report));
    assert_error(&report, "column 65: brackets nest");
    for (size_t i = 1; i < 2000000; i++)
        text[i] = "0,"[i % 2];
    assert_false(gpu_report_parse(text, 2000000, &report));
    assert_error(&report, "more than 200000 values");
    free(text);
}

static void a_missing_file_and_a_folder_get_the_systems_reason(void **state)
{
    (void)state;
    gpu_report report;
    assert_false(gpu_report_load("no such report.json", &report));
    assert_error(&report, "cannot open it: No such file");
    assert_false(gpu_report_load(".", &report));
    assert_error(&report, "Is a directory");
}

static void gpu_has_a_name_even_where_the_profiles_key_is_empty(void **state)
{
    (void)state;
    assert_string_equal(parsed("{`profiles`: {``: {}}, `capabilities`: {`device`: {}}}").name, "unnamed GPU");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_report_becomes_a_device),
        cmocka_unit_test(a_member_counts_only_with_its_extension),
        cmocka_unit_test(members_are_found_in_the_core_struct_or_the_extensions),
        cmocka_unit_test(only_the_profiles_own_blocks_are_merged),
        cmocka_unit_test(a_name_cannot_steer_the_terminal),
        cmocka_unit_test(every_encoding_and_line_end_gives_the_same_report),
        cmocka_unit_test(a_broken_file_gets_the_place_and_the_cause),
        cmocka_unit_test(a_file_cut_anywhere_is_called_cut_short),
        cmocka_unit_test(deep_dense_and_huge_files_are_refused),
        cmocka_unit_test(a_missing_file_and_a_folder_get_the_systems_reason),
        cmocka_unit_test(gpu_has_a_name_even_where_the_profiles_key_is_empty),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
