/* Worked answers for address modes, borders, swizzles and cube seams. */
#include "support/example.h"

#include <float.h>
#include <math.h>

static const VkFormat ramp_formats[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8_UNORM,
                                        VK_FORMAT_R8G8B8_UNORM};
static const VkFilter filters[] = {VK_FILTER_NEAREST, VK_FILTER_LINEAR, VK_FILTER_CUBIC_EXT};

/* Four opaque texels along one axis, with red 0, 60, 120 and 180. */
static trial *ramp(VkFormat format, VkImageViewType type, int axis)
{
    trial *test = example_of(format, type, (VkExtent3D){axis == 0 ? 4 : 1, axis == 1 ? 4 : 1, axis == 2 ? 4 : 1}, 1, 1);
    for (int32_t i = 0; i < 4; i++)
        example_store(test, (ref_address){.x = axis == 0 ? i : 0, .y = axis == 1 ? i : 0, .z = axis == 2 ? i : 0},
                      60 * i, 0, 0, 255);
    return test;
}

static void expect_on_every_ramp(VkSamplerAddressMode mode, VkFilter filter, float coordinate, double red)
{
    for (size_t i = 0; i < COUNT_OF(ramp_formats); i++)
        for (VkImageViewType type = VK_IMAGE_VIEW_TYPE_1D; type <= VK_IMAGE_VIEW_TYPE_3D; type++)
            for (int axis = 0; axis <= (int)type; axis++) {
                trial *test = ramp(ramp_formats[i], type, axis);
                state_set_filter(&test->stage.state, filter);
                state_set_address_mode(&test->stage.state, mode);
                test->stage.state.sampler.borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK;
                example_set(test, IN_S + axis, coordinate);
                expect_near(test, red / 255, 0, 0, 1);
            }
}

static void repeat_wraps_below_zero(void **state)
{
    (void)state;
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_FILTER_LINEAR, -0.0625f, 135);
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_FILTER_NEAREST, -0.0625f, 180);
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_FILTER_CUBIC_EXT, 0, (-120 + 9 * 180 + 9 * 0 - 60) / 16.0);
}

static void mirrors_reflect_below_zero(void **state)
{
    (void)state;
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT, VK_FILTER_NEAREST, -0.375f, 60);
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT, VK_FILTER_LINEAR, -1.25f, 150);
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE, VK_FILTER_NEAREST, -0.375f, 60);
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE, VK_FILTER_LINEAR, -1.25f, 180);
}

/* The index is mirrored, not the coordinate: u = -2 is texel -2, which reflects to 1 and not to 2. */
static void mirrors_reflect_the_index_on_a_texel_boundary(void **state)
{
    (void)state;
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT, VK_FILTER_NEAREST, -0.5f, 60);
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT, VK_FILTER_NEAREST, 1.5f, 60);
    expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE, VK_FILTER_NEAREST, -0.5f, 60);
}

static void infinite_and_huge_coordinates_clamp_or_read_as_zero(void **state)
{
    (void)state;
    static const float huge[] = {INFINITY, FLT_MAX, 0x1p64f, 0x1p31f, 0x1p24f};
    for (size_t i = 0; i < 2 * COUNT_OF(huge); i++)
        for (VkFilter filter = VK_FILTER_NEAREST; filter <= VK_FILTER_LINEAR; filter++) {
            float s = i % 2 ? -huge[i / 2] : huge[i / 2];
            expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_REPEAT, filter, s, filter == VK_FILTER_LINEAR ? 90 : 0);
            expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT, filter, s, 0);
            expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, filter, s, s > 0 ? 180 : 0);
            expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER, filter, s, 0);
            expect_on_every_ramp(VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE, filter, s, 180);
        }
}

static void the_edge_is_half_border(void **state)
{
    (void)state;
    for (int axis = 0; axis < 3; axis++) {
        trial *test = ramp(VK_FORMAT_R8G8B8A8_UNORM, axis < 2 ? VK_IMAGE_VIEW_TYPE_2D : VK_IMAGE_VIEW_TYPE_3D, axis);
        state_set_address_mode(&test->stage.state, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
        test->stage.state.sampler.borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
        example_set(test, IN_S + axis, 0);
        expect_near(test, 0.5, 0.5, 0.5, 1);
        example_set(test, IN_S + axis, 1);
        expect_near(test, (180 / 255.0 + 1) / 2, 0.5, 0.5, 1);
    }
}

/* A sample that lies wholly outside, with the custom colour (0.1, 0.2, 0.3, 0.4) at hand. */
static trial *outside(VkFormat format, VkBorderColor border, VkFilter filter)
{
    trial *test = example_2d(format, 4, 4);
    state_set_filter(&test->stage.state, filter);
    state_set_address_mode(&test->stage.state, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER);
    test->stage.state.sampler.borderColor = border;
    test->stage.state.custom_border = (VkClearColorValue){{0.1f, 0.2f, 0.3f, 0.4f}};
    example_set(test, IN_S, -1.3f);
    return test;
}

/* On an sRGB view too it is linear, and on a format of four bits it is not rounded. */
static void a_custom_border_goes_through_the_swizzle_once(void **state)
{
    (void)state;
    static const VkFormat formats[] = {VK_FORMAT_R8G8B8A8_UNORM,        VK_FORMAT_B8G8R8A8_UNORM,
                                       VK_FORMAT_R8G8B8A8_SRGB,         VK_FORMAT_B8G8R8A8_SRGB,
                                       VK_FORMAT_B4G4R4A4_UNORM_PACK16, VK_FORMAT_R16G16B16A16_SFLOAT,
                                       VK_FORMAT_BC3_SRGB_BLOCK};
    for (size_t i = 0; i < COUNT_OF(formats) * COUNT_OF(filters); i++) {
        trial *test =
            outside(formats[i / COUNT_OF(filters)], VK_BORDER_COLOR_FLOAT_CUSTOM_EXT, filters[i % COUNT_OF(filters)]);
        expect_near(test, 0.1, 0.2, 0.3, 0.4);
        test->stage.state.view.components = (VkComponentMapping){VK_COMPONENT_SWIZZLE_B, VK_COMPONENT_SWIZZLE_ONE,
                                                                 VK_COMPONENT_SWIZZLE_A, VK_COMPONENT_SWIZZLE_R};
        expect_near(test, 0.3, 1, 0.4, 0.1);
    }
}

static void a_border_has_only_the_components_of_the_format(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        expect_near(outside(VK_FORMAT_R8G8_UNORM, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT, filters[i]), 0.1, 0.2, 0, 1);
        expect_near(outside(VK_FORMAT_A8_UNORM_KHR, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT, filters[i]), 0, 0, 0, 0.4);
        expect_near(outside(VK_FORMAT_D16_UNORM, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT, filters[i]), 0.1, 0, 0, 1);
        expect_exactly(outside(VK_FORMAT_R8G8_UNORM, VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK, filters[i]), 0, 0, 0, 1);
        expect_exactly(outside(VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK, filters[i]), 0,
                       0, 0, 1);
        expect_exactly(outside(VK_FORMAT_BC1_RGBA_UNORM_BLOCK, VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK, filters[i]), 0,
                       0, 0, 0);
    }
    expect_exactly(outside(VK_FORMAT_R16G16_SINT, VK_BORDER_COLOR_INT_OPAQUE_WHITE, VK_FILTER_NEAREST), 1, 1, 0, 1);
}

static void the_rgba4_quirk_moves_the_alpha_of_opaque_black(void **state)
{
    (void)state;
    static const struct {
        VkFormat format;
        VkBorderColor border;
        double color[4];
    } rows[] = {
        {VK_FORMAT_B4G4R4A4_UNORM_PACK16, VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, {0, 0, 1, 0}},
        {VK_FORMAT_R4G4B4A4_UNORM_PACK16, VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, {1, 0, 0, 0}},
        {VK_FORMAT_A4R4G4B4_UNORM_PACK16, VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, {0, 0, 0, 1}},
        {VK_FORMAT_B4G4R4A4_UNORM_PACK16, VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE, {1, 1, 1, 1}},
        {VK_FORMAT_B4G4R4A4_UNORM_PACK16, VK_BORDER_COLOR_FLOAT_CUSTOM_EXT, {0.1, 0.2, 0.3, 0.4}},
    };
    for (size_t i = 0; i < COUNT_OF(rows) * COUNT_OF(filters); i++) {
        const double *color = rows[i % COUNT_OF(rows)].color;
        trial *test =
            outside(rows[i % COUNT_OF(rows)].format, rows[i % COUNT_OF(rows)].border, filters[i / COUNT_OF(rows)]);
        test->stage.state.rgba4_quirk = true;
        expect_near(test, color[0], color[1], color[2], color[3]);
        test->stage.state.view.components = (VkComponentMapping){VK_COMPONENT_SWIZZLE_B, VK_COMPONENT_SWIZZLE_G,
                                                                 VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_A};
        expect_near(test, color[2], color[1], color[0], color[3]);
    }
    expect_exactly(outside(VK_FORMAT_B4G4R4A4_UNORM_PACK16, VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK, VK_FILTER_LINEAR), 0, 0,
                   0, 1);
}

/* Face n is all of the value 2^n / 255. */
static trial *painted_cube(VkFormat format, int32_t size)
{
    trial *test = example_of(format, VK_IMAGE_VIEW_TYPE_CUBE, (VkExtent3D){size, size, 1}, 1, 6);
    for (int32_t i = 0; i < 6 * size * size; i++)
        example_store(test, (ref_address){.x = i / 6 % size, .y = i / 6 / size, .layer = i % 6}, 1u << i % 6, 0, 0,
                      255);
    return test;
}

/* The directions of the 6 faces, 12 edges and 8 corners, by number; `faces` gets the bit of each face there. */
static int aim_at_cube(trial *test, int number, int *faces)
{
    int direction[3] = {number % 3 - 1, number / 3 % 3 - 1, number / 9 - 1}, count = 0;
    *faces = 0;
    for (int axis = 0; axis < 3; axis++) {
        *faces |= direction[axis] ? 1 << (2 * axis + (direction[axis] < 0)) : 0;
        count += direction[axis] != 0;
    }
    example_at(test, (float)direction[0], (float)direction[1], (float)direction[2]);
    return count;
}

static void cube_seams_give_the_mean_of_the_faces_that_meet(void **state)
{
    (void)state;
    static const VkFormat formats[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8_UNORM};
    for (int i = 0; i < 2 * 4 * 27; i++) {
        int faces;
        trial *test = painted_cube(formats[i % 2], 1 + i / 2 % 4);
        int count = aim_at_cube(test, i / 8, &faces);
        if (count)
            expect_near(test, faces / 255.0 / count, 0, 0, 1);
    }
}

static void a_tie_between_faces_goes_to_z_then_y(void **state)
{
    (void)state;
    for (int i = 0; i < 2 * 27; i++) {
        int faces;
        trial *test = painted_cube(VK_FORMAT_R8G8B8A8_UNORM, 2);
        if (i % 2) {
            state_set_filter(&test->stage.state, VK_FILTER_NEAREST);
        } else {
            test->stage.state.sampler.flags = VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT;
        }
        /* No direction at all is the centre of +Z. */
        double red = aim_at_cube(test, i / 2, &faces) ? ldexp(1, ilogb(faces)) : 16;
        expect_near(test, red / 255, 0, 0, 1);
    }
}

static void a_layer_rounds_to_nearest_even_and_clamps(void **state)
{
    (void)state;
    static const float rows[][2] = {{0.5f, 0}, {1.5f, 2},     {2.5f, 2},      {0.51f, 1}, {-3, 0},
                                    {9, 3},    {INFINITY, 3}, {-INFINITY, 0}, {NAN, 0},   {0x1p31f, 3}};
    for (VkImageViewType type = VK_IMAGE_VIEW_TYPE_1D_ARRAY; type <= VK_IMAGE_VIEW_TYPE_CUBE_ARRAY; type++) {
        int32_t faces = type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY ? 6 : 1;
        trial *test = example_of(VK_FORMAT_R8_UINT, type, (VkExtent3D){1, 1, 1}, 1, 4 * faces);
        for (int32_t layer = 0; layer < 4 * faces; layer++)
            example_store(test, (ref_address){.layer = layer}, layer / faces, 0, 0, 0);
        for (size_t i = 0; i < COUNT_OF(rows); i++) {
            example_set(test, IN_LAYER, rows[i][0]);
            expect_exactly(test, rows[i][1], 0, 0, 1);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeat_wraps_below_zero),
        cmocka_unit_test(mirrors_reflect_below_zero),
        cmocka_unit_test(mirrors_reflect_the_index_on_a_texel_boundary),
        cmocka_unit_test(infinite_and_huge_coordinates_clamp_or_read_as_zero),
        cmocka_unit_test(the_edge_is_half_border),
        cmocka_unit_test(a_custom_border_goes_through_the_swizzle_once),
        cmocka_unit_test(a_border_has_only_the_components_of_the_format),
        cmocka_unit_test(the_rgba4_quirk_moves_the_alpha_of_opaque_black),
        cmocka_unit_test(cube_seams_give_the_mean_of_the_faces_that_meet),
        cmocka_unit_test(a_tie_between_faces_goes_to_z_then_y),
        cmocka_unit_test(a_layer_rounds_to_nearest_even_and_clamps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
