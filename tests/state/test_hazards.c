/* The border colour and the hazards, over the whole truth table. */
#include "reference/formats.h"
#include "support/blueprint.h"

#include <math.h>
#include <string.h>

#define SWIZZLE(r, g, b, a)                                                                                    \
    {                                                                                                          \
        VK_COMPONENT_SWIZZLE_##r, VK_COMPONENT_SWIZZLE_##g, VK_COMPONENT_SWIZZLE_##b, VK_COMPONENT_SWIZZLE_##a \
    }
#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM

/* ---- The truth table ---- */

enum { CUSTOM = 1, WITHOUT_FORMAT = 2, SWIZZLES = 4, FROM_IMAGE = 8, NO_QUIRK = 16, ALL_FEATURES = 31 };

typedef enum colour { TRANSPARENT, BLACK, WHITE, STATED, STATED_OTHER, FORMATLESS, FORMATLESS_LARGE, COLOURS } colour;
typedef enum mapping { ABSENT, MATCHING, OTHER_COMPONENTS, OTHER_SRGB, MAPPINGS } mapping;

static const struct swizzle_row {
    VkComponentMapping components;
    const char *reads; /* which of the border's components each result is, or 0 or 1 */
} swizzles[] = {
    {SWIZZLE(IDENTITY, IDENTITY, IDENTITY, IDENTITY), "rgba"},
    {SWIZZLE(R, G, B, A), "rgba"},
    {SWIZZLE(A, B, G, R), "abgr"},
    {SWIZZLE(IDENTITY, ZERO, IDENTITY, ONE), "r0b1"},
};

static const struct format_row {
    VkFormat format;
    const char *has;
    bool integer, srgb, needs_format;
    int quirk_channel; /* where the quirk puts alpha, or -1 */
} formats[] = {
    {RGBA8, "rgba", false, false, false, -1},
    {VK_FORMAT_B8G8R8A8_SRGB, "rgba", false, true, false, -1},
    {VK_FORMAT_R4G4B4A4_UNORM_PACK16, "rgba", false, false, false, 0},
    {VK_FORMAT_B4G4R4A4_UNORM_PACK16, "rgba", false, false, true, 2},
    {VK_FORMAT_A4R4G4B4_UNORM_PACK16, "rgba", false, false, false, -1},
    {VK_FORMAT_B5G6R5_UNORM_PACK16, "rgb", false, false, true, -1},
    {VK_FORMAT_R8G8_UINT, "rg", true, false, false, -1},
    {VK_FORMAT_D16_UNORM, "r", false, false, false, -1},
};

typedef struct table_row {
    uint32_t features;
    colour colour;
    bool integer;
    mapping mapping;
    const struct swizzle_row *swizzle;
    const struct format_row *format;
} table_row;

/* Whole numbers, so that they mean the same as floats and as integers. */
static const int32_t colours[COLOURS][4] = {{0, 0, 0, 0}, {0, 0, 0, 1}, {1, 1, 1, 1},  {1, 0, 1, 0},
                                            {1, 0, 1, 0}, {1, 0, 1, 0}, {300, 0, 1, 0}};

static blueprint blueprint_of_row(const table_row *row)
{
    static const VkBorderColor names[][2] = {
        {VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK, VK_BORDER_COLOR_INT_TRANSPARENT_BLACK},
        {VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, VK_BORDER_COLOR_INT_OPAQUE_BLACK},
        {VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE, VK_BORDER_COLOR_INT_OPAQUE_WHITE},
        {VK_BORDER_COLOR_FLOAT_CUSTOM_EXT, VK_BORDER_COLOR_INT_CUSTOM_EXT},
    };
    blueprint plan = blueprint_of(row->format->format);
    plan.custom_features.customBorderColors = (row->features & CUSTOM) != 0;
    plan.custom_features.customBorderColorWithoutFormat = (row->features & WITHOUT_FORMAT) != 0;
    plan.swizzle_features.borderColorSwizzle = (row->features & SWIZZLES) != 0;
    plan.swizzle_features.borderColorSwizzleFromImage = (row->features & FROM_IMAGE) != 0;
    plan.maintenance10.rgba4OpaqueBlackSwizzled = (row->features & NO_QUIRK) != 0;

    blueprint_set_border(&plan, names[row->colour < STATED ? row->colour : STATED][row->integer]);
    for (size_t i = 0; i < 4; i++) {
        if (row->integer)
            plan.custom.customBorderColor.int32[i] = colours[row->colour][i];
        else
            plan.custom.customBorderColor.float32[i] = (float)colours[row->colour][i];
    }
    if (row->colour == STATED_OTHER)
        plan.custom.format = row->integer ? VK_FORMAT_R32G32B32A32_SINT : VK_FORMAT_R32G32B32A32_SFLOAT;
    if (row->colour >= FORMATLESS)
        plan.custom.format = VK_FORMAT_UNDEFINED;

    plan.view.components = plan.mapping.components = row->swizzle->components;
    plan.has_mapping = row->mapping != ABSENT;
    plan.mapping.srgb = row->format->srgb != (row->mapping == OTHER_SRGB);
    if (row->mapping == OTHER_COMPONENTS)
        plan.mapping.components.b = VK_COMPONENT_SWIZZLE_ONE;
    return plan;
}

static const char *expected_refusal(const table_row *row)
{
    if (row->colour >= STATED && !(row->features & CUSTOM))
        return "04085";
    if (row->colour >= FORMATLESS && !(row->features & WITHOUT_FORMAT))
        return "04014";
    if (row->colour == STATED && row->integer != row->format->integer && row->format->format != VK_FORMAT_D16_UNORM)
        return "07605";
    return row->mapping != ABSENT && !(row->features & SWIZZLES) ? "06437" : NULL;
}

static bool quirk_applies(const table_row *row)
{
    return row->colour == BLACK && row->format->quirk_channel >= 0 && !(row->features & NO_QUIRK);
}

static uint32_t expected_hazards(const table_row *row)
{
    const bool swizzled = strcmp(row->swizzle->reads, "rgba") != 0;
    const bool covered = (row->features & SWIZZLES) && ((row->features & FROM_IMAGE) || row->mapping != ABSENT);
    return TMU_HAZARD_BORDER_SWIZZLE * (row->colour != TRANSPARENT && row->colour != WHITE && swizzled && !covered) +
           TMU_HAZARD_MAPPING_COMPONENTS * (row->mapping == OTHER_COMPONENTS) +
           TMU_HAZARD_MAPPING_SRGB * (row->mapping == OTHER_SRGB) +
           TMU_HAZARD_BORDER_TYPE * (row->integer != row->format->integer) +
           TMU_HAZARD_BORDER_FORMAT * (row->colour == STATED_OTHER) +
           TMU_HAZARD_BORDER_RANGE * (row->colour == FORMATLESS_LARGE) +
           TMU_HAZARD_BORDER_FORMATLESS * (row->colour >= FORMATLESS && row->format->needs_format) +
           TMU_HAZARD_RGBA4_OPAQUE_BLACK * quirk_applies(row);
}

static VkClearColorValue expected_border(const table_row *row)
{
    static const char sources[] = "rgba01";
    int32_t values[6] = {0, 0, 0, 1, 0, 1};
    memcpy(values, colours[row->colour], strlen(row->format->has) * sizeof *values);
    if (row->colour == FORMATLESS_LARGE)
        values[0] = row->format->integer ? 255 : 1;
    if (quirk_applies(row)) {
        values[row->format->quirk_channel] = 1;
        values[3] = 0;
    }
    VkClearColorValue color;
    for (size_t i = 0; i < 4; i++) {
        const int32_t value = values[strchr(sources, row->swizzle->reads[i]) - sources];
        if (row->format->integer)
            color.int32[i] = value;
        else
            color.float32[i] = (float)value;
    }
    return color;
}

static size_t take_digit(size_t *number, size_t base)
{
    const size_t digit = *number % base;
    *number /= base;
    return digit;
}

static void every_row_of_the_truth_table_holds(void **state)
{
    (void)state;
    const size_t rows = COUNT_OF(formats) * COUNT_OF(swizzles) * MAPPINGS * 2 * COLOURS * (ALL_FEATURES + 1);
    for (size_t index = 0; index < rows; index++) {
        size_t rest = index;
        table_row row;
        row.features = take_digit(&rest, ALL_FEATURES + 1);
        row.colour = take_digit(&rest, COLOURS);
        row.integer = take_digit(&rest, 2);
        row.mapping = take_digit(&rest, MAPPINGS);
        row.swizzle = &swizzles[take_digit(&rest, COUNT_OF(swizzles))];
        row.format = &formats[rest];

        const blueprint plan = blueprint_of_row(&row);
        VkClearColorValue sampled = {0};
        const blueprint_outcome outcome = blueprint_try_outside(&plan, &sampled);
        if (expected_refusal(&row)) {
            assert_refused(outcome.result, expected_refusal(&row));
            continue;
        }
        assert_ok(outcome.result);
        if (outcome.hazards != expected_hazards(&row))
            fail_msg("row %zu has the hazards 0x%x, not 0x%x", index, outcome.hazards, expected_hazards(&row));
        const VkClearColorValue expected = expected_border(&row);
        assert_memory_equal(outcome.border.uint32, expected.uint32, sizeof expected);
        assert_memory_equal(sampled.uint32, expected.uint32, sizeof expected);
    }
}

/* ---- Beyond the table ---- */

static void only_an_address_mode_in_use_makes_a_hazard(void **state)
{
    (void)state;
    static const struct {
        VkImageType image;
        VkImageViewType view;
        VkSamplerCreateFlags flags;
        uint32_t axes;
    } shapes[] = {
        {VK_IMAGE_TYPE_1D, VK_IMAGE_VIEW_TYPE_1D, 0, 1},
        {VK_IMAGE_TYPE_1D, VK_IMAGE_VIEW_TYPE_1D_ARRAY, 0, 1},
        {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D, 0, 2},
        {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_2D_ARRAY, 0, 2},
        {VK_IMAGE_TYPE_3D, VK_IMAGE_VIEW_TYPE_3D, 0, 3},
        {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_CUBE, 0, 0},
        {VK_IMAGE_TYPE_2D, VK_IMAGE_VIEW_TYPE_CUBE, VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT, 2},
    };
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        blueprint base = blueprint_of(RGBA8);
        blueprint plan;
        base.image.imageType = shapes[i].image;
        base.image.extent.height = shapes[i].image == VK_IMAGE_TYPE_1D ? 1 : 8;
        if (shapes[i].view == VK_IMAGE_VIEW_TYPE_CUBE) {
            base.image.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
            base.image.arrayLayers = 6;
        }
        base.view.viewType = shapes[i].view;
        base.sampler.flags = shapes[i].flags;
        base.sampler.borderColor = VK_BORDER_COLOR_INT_OPAQUE_WHITE;
        VkSamplerAddressMode *modes[] = {&plan.sampler.addressModeU, &plan.sampler.addressModeV,
                                         &plan.sampler.addressModeW};
        for (uint32_t axis = 0; axis < 3; axis++) {
            const blueprint_outcome outcome = TRY_CHANGED(base, *modes[axis] = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
            assert_ok(outcome.result);
            assert_int_equal(outcome.hazards, axis < shapes[i].axes ? TMU_HAZARD_BORDER_TYPE : 0);
        }
    }
}

static void the_mapping_struct_may_spell_the_identity_otherwise(void **state)
{
    (void)state;
    blueprint plan = blueprint_of(RGBA8);
    blueprint_set_border(&plan, VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK);
    plan.swizzle_features.borderColorSwizzleFromImage = VK_FALSE;
    plan.view.components = (VkComponentMapping)SWIZZLE(IDENTITY, G, A, B);
    plan.mapping.components = (VkComponentMapping)SWIZZLE(R, IDENTITY, A, B);
    plan.has_mapping = true;
    const blueprint_outcome outcome = blueprint_try(&plan);
    assert_ok(outcome.result);
    assert_int_equal(outcome.hazards, 0);
}

static void exactly_four_formats_need_a_border_format(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < ref_format_count(); i++) {
        const VkFormat format = ref_format_at(i);
        blueprint plan = blueprint_of(format);
        blueprint_set_border(&plan, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT);
        plan.custom.format = VK_FORMAT_UNDEFINED;
        const bool named = format == VK_FORMAT_B4G4R4A4_UNORM_PACK16 || format == VK_FORMAT_B5G6R5_UNORM_PACK16 ||
                           format == VK_FORMAT_A1B5G5R5_UNORM_PACK16_KHR || format == VK_FORMAT_B5G5R5A1_UNORM_PACK16;
        const blueprint_outcome outcome = blueprint_try(&plan);
        assert_ok(outcome.result);
        assert_int_equal(outcome.hazards & ~TMU_HAZARD_BORDER_TYPE, named ? TMU_HAZARD_BORDER_FORMATLESS : 0);
    }
}

static void a_custom_colour_becomes_a_texel_of_the_view(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        bool integer;
        VkClearColorValue given, texel;
        uint32_t hazards;
    } cases[] = {
        {VK_FORMAT_R8G8_UNORM, false, {{0.1f, 0.2f, 0.3f, 0.4f}}, {{0.1f, 0.2f, 0, 1}}, 0},
        {VK_FORMAT_R8G8B8A8_SRGB, false, {{0.25f, 0.25f, 0.25f, 0.25f}}, {{0.25f, 0.25f, 0.25f, 0.25f}}, 0},
        {VK_FORMAT_A8_UNORM_KHR, false, {{9, 9, 9, 0.4f}}, {{0, 0, 0, 0.4f}}, 0},
        {VK_FORMAT_BC1_RGB_UNORM_BLOCK, false, {{0.1f, 0.2f, 0.3f, 0}}, {{0.1f, 0.2f, 0.3f, 1}}, 0},
        {VK_FORMAT_D32_SFLOAT_S8_UINT, false, {{0.5f, 9, 9, 9}}, {{0.5f, 0, 0, 1}}, 0},
        {VK_FORMAT_R32G32_SFLOAT, false, {{-1e30f, INFINITY, 9, 9}}, {{-1e30f, INFINITY, 0, 1}}, 0},
        {VK_FORMAT_R32G32_UINT,
         true,
         {.uint32 = {UINT32_MAX, 16777217, 9, 9}},
         {.uint32 = {UINT32_MAX, 16777217, 0, 1}},
         0},
        {VK_FORMAT_R64_SINT, true, {.int32 = {INT32_MIN, 9, 9, 9}}, {.int32 = {INT32_MIN, 0, 0, 1}}, 0},
        {VK_FORMAT_S8_UINT, true, {.uint32 = {200, 200, 9, 9}}, {.uint32 = {200, 0, 0, 1}}, 0},
        {RGBA8, false, {{-1, 2, NAN, INFINITY}}, {{0, 1, 0, 1}}, TMU_HAZARD_BORDER_RANGE},
        {VK_FORMAT_R8G8_SNORM, false, {{-2, 2, 0, 0}}, {{-1, 1, 0, 1}}, TMU_HAZARD_BORDER_RANGE},
        {VK_FORMAT_R16_SFLOAT, false, {{1e9f, 0, 0, 0}}, {{65504, 0, 0, 1}}, TMU_HAZARD_BORDER_RANGE},
        {VK_FORMAT_R8G8_SINT,
         true,
         {.int32 = {-999, 999, 0, 0}},
         {.int32 = {-128, 127, 0, 1}},
         TMU_HAZARD_BORDER_RANGE},
        {VK_FORMAT_R32G32_SINT,
         false,
         {{1e20f, NAN, 0, 0}},
         {.int32 = {INT32_MAX, 0, 0, 1}},
         TMU_HAZARD_BORDER_RANGE | TMU_HAZARD_BORDER_TYPE},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        blueprint plan = blueprint_of(cases[i].format);
        blueprint_set_border(&plan,
                             cases[i].integer ? VK_BORDER_COLOR_INT_CUSTOM_EXT : VK_BORDER_COLOR_FLOAT_CUSTOM_EXT);
        plan.custom.format = VK_FORMAT_UNDEFINED;
        plan.custom.customBorderColor = cases[i].given;
        const blueprint_outcome outcome = blueprint_try(&plan);
        assert_ok(outcome.result);
        assert_int_equal(outcome.hazards, cases[i].hazards);
        assert_memory_equal(outcome.border.uint32, cases[i].texel.uint32, sizeof outcome.border);
    }
}

static uint32_t hazards_of(blueprint_outcome outcome)
{
    assert_ok(outcome.result);
    return outcome.hazards;
}

static void a_swizzle_to_one_on_depth_needs_its_property(void **state)
{
    (void)state;
    blueprint base = blueprint_of(VK_FORMAT_D24_UNORM_S8_UINT);
    blueprint plan;
    base.view.components.a = VK_COMPONENT_SWIZZLE_ONE;
    assert_int_equal(hazards_of(blueprint_try(&base)), 0);
    base.maintenance5_properties.depthStencilSwizzleOneSupport = VK_FALSE;
    assert_int_equal(hazards_of(blueprint_try(&base)), TMU_HAZARD_DEPTH_SWIZZLE_ONE);
    assert_int_equal(hazards_of(TRY_CHANGED(base, plan.view.subresourceRange.aspectMask = VK_IMAGE_ASPECT_STENCIL_BIT)),
                     TMU_HAZARD_DEPTH_SWIZZLE_ONE);
    assert_int_equal(hazards_of(TRY_CHANGED(base, plan.view.components.a = VK_COMPONENT_SWIZZLE_ZERO)), 0);
    assert_int_equal(hazards_of(TRY_CHANGED(base, plan.image.format = plan.view.format = RGBA8,
                                            plan.view.subresourceRange.aspectMask = VK_IMAGE_ASPECT_COLOR_BIT)),
                     0);
}

static void a_min_filter_of_more_than_red_needs_its_property(void **state)
{
    (void)state;
    blueprint base = blueprint_of(RGBA8);
    blueprint plan;
    base.view.components.r = VK_COMPONENT_SWIZZLE_G;
    base.has_reduction = true;
    base.reduction.reductionMode = VK_SAMPLER_REDUCTION_MODE_MIN;
    assert_int_equal(hazards_of(blueprint_try(&base)), 0);
    base.minmax.filterMinmaxImageComponentMapping = VK_FALSE;
    assert_int_equal(hazards_of(blueprint_try(&base)), TMU_HAZARD_MINMAX_SWIZZLE);
    assert_int_equal(hazards_of(TRY_CHANGED(base, plan.has_reduction = false)), 0);
    assert_int_equal(hazards_of(TRY_CHANGED(base, plan.view.components.r = VK_COMPONENT_SWIZZLE_R)),
                     TMU_HAZARD_MINMAX_SWIZZLE);
    base.view.components.r = VK_COMPONENT_SWIZZLE_R;
    base.image.format = base.view.format = VK_FORMAT_R8_UNORM;
    assert_int_equal(hazards_of(blueprint_try(&base)), 0);
    assert_int_equal(hazards_of(TRY_CHANGED(base, plan.view.components.g = VK_COMPONENT_SWIZZLE_R)),
                     TMU_HAZARD_MINMAX_SWIZZLE);
}

static void a_formatless_stencil_border_may_come_from_green(void **state)
{
    (void)state;
    blueprint base = blueprint_of(VK_FORMAT_S8_UINT), plan;
    blueprint_set_border(&base, VK_BORDER_COLOR_INT_CUSTOM_EXT);
    base.custom.customBorderColor = (VkClearColorValue){.uint32 = {7, 9, 0, 0}};
    assert_int_equal(hazards_of(blueprint_try(&base)), 0);
    base.custom.format = VK_FORMAT_UNDEFINED;
    assert_int_equal(hazards_of(blueprint_try(&base)), TMU_HAZARD_BORDER_FORMATLESS);
    assert_int_equal(blueprint_try(&base).border.uint32[0], 7);
    assert_int_equal(hazards_of(TRY_CHANGED(base, plan.custom.customBorderColor.uint32[1] = 7)), 0);
}

static void each_hazard_has_a_sentence_with_a_cure(void **state)
{
    (void)state;
    for (uint32_t bit = 1; bit <= TMU_HAZARD_MINMAX_SWIZZLE; bit *= 2) {
        assert_non_null(tmu_hazard_text(bit));
        assert_non_null(strstr(tmu_hazard_text(bit), "; "));
        assert_null(tmu_hazard_text(bit * 3));
    }
    assert_null(tmu_hazard_text(0));
    assert_null(tmu_hazard_text(1u << 30));
}

static void a_colour_that_states_another_format_is_not_clamped(void **state)
{
    (void)state;
    blueprint plan = blueprint_of(RGBA8);
    VkClearColorValue sampled;
    blueprint_set_border(&plan, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT);
    plan.sampler.magFilter = VK_FILTER_LINEAR;
    plan.custom.format = VK_FORMAT_R32G32B32A32_SFLOAT;
    plan.custom.customBorderColor = (VkClearColorValue){.float32 = {2, -3, 0.5f, 1e6f}};
    assert_int_equal(hazards_of(blueprint_try_outside(&plan, &sampled)), TMU_HAZARD_BORDER_FORMAT);
    assert_memory_equal(&sampled, &plan.custom.customBorderColor, sizeof sampled);

    plan.sampler.magFilter = VK_FILTER_NEAREST;
    plan.image.format = plan.view.format = VK_FORMAT_R8G8B8A8_UINT;
    plan.custom.customBorderColor.float32[2] = 1e30f;
    const uint32_t converted[4] = {2, 0, UINT32_MAX, 1000000};
    assert_int_equal(hazards_of(blueprint_try_outside(&plan, &sampled)),
                     TMU_HAZARD_BORDER_FORMAT | TMU_HAZARD_BORDER_TYPE);
    assert_memory_equal(&sampled, converted, sizeof sampled);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_of_the_truth_table_holds),
        cmocka_unit_test(only_an_address_mode_in_use_makes_a_hazard),
        cmocka_unit_test(the_mapping_struct_may_spell_the_identity_otherwise),
        cmocka_unit_test(exactly_four_formats_need_a_border_format),
        cmocka_unit_test(a_custom_colour_becomes_a_texel_of_the_view),
        cmocka_unit_test(a_swizzle_to_one_on_depth_needs_its_property),
        cmocka_unit_test(a_min_filter_of_more_than_red_needs_its_property),
        cmocka_unit_test(a_formatless_stencil_border_may_come_from_green),
        cmocka_unit_test(each_hazard_has_a_sentence_with_a_cure),
        cmocka_unit_test(a_colour_that_states_another_format_is_not_clamped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
