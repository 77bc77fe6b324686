/* Images at the limits, sampled at their far end, where an offset of 32 bits or a product in floats gives out.
 * Only the texels near that end are set, so that the rest costs address space and little memory. */
#include "support/campaign.h"

enum { FAR = 8, BATCHES = 24 };

/* The last texels of the last layers of a level, with whole blocks. */
static VkBufferImageCopy far_region(const ref_state *state, int32_t level)
{
    int32_t size[3], from[3];
    for (uint32_t axis = 0; axis < 3; axis++) {
        size[axis] = ref_level_size(state, level, axis);
        from[axis] = size[axis] > FAR ? (size[axis] - FAR) / 4 * 4 : 0;
    }
    uint32_t layers = state->image.arrayLayers < 6 ? state->image.arrayLayers : 6;
    return (VkBufferImageCopy){
        .imageSubresource = {0, (uint32_t)level, state->image.arrayLayers - layers, layers},
        .imageOffset = {from[0], from[1], from[2]},
        .imageExtent = {size[0] - from[0], size[1] - from[1], size[2] - from[2]},
    };
}

/* Keeping each byte under 64 keeps floats finite. */
static void fill_region(trial *test, VkBufferImageCopy region)
{
    const ref_format *format = &test->stage.state.format;
    VkExtent3D extent = region.imageExtent;
    for (uint32_t i = 0; i < extent.width * extent.height * extent.depth * region.imageSubresource.layerCount; i++) {
        uint32_t row = i / extent.width, slice = row / extent.height;
        ref_address at = {region.imageOffset.x + i % extent.width,
                          region.imageOffset.y + row % extent.height,
                          region.imageOffset.z + slice % extent.depth,
                          region.imageSubresource.baseArrayLayer + slice / extent.depth,
                          region.imageSubresource.mipLevel,
                          0};
        for (uint32_t byte = 0; byte < format->bytes; byte++)
            scene_texel(&test->stage, at)[byte] = (uint8_t)rng_from_to(&test->random, 32, 63);
    }
}

/* Scattered samples also go over the edge, and to other levels. */
static void aim_at_far_end(trial *test, operation op, bool scattered)
{
    const ref_state *state = &test->stage.state;
    batch *call = &test->call;
    *call = (batch){op, 68, .given = {true, true, true, true, [IN_LOD] = true}};
    for (size_t i = 0; i < call->count; i++) {
        for (uint32_t axis = 0; axis < 3; axis++) {
            int32_t size = ref_level_size(state, 0, ref_is_cube(state) ? 0 : axis);
            float texels = rng_between(&test->random, scattered ? -2 : 2, FAR);
            if (op == OP_FETCH)
                call->index[axis][i] = size - 1 - (int32_t)texels % size;
            else
                call->real[axis][i] = 1 - texels / (float)size;
        }
        /* The far corner of a cube's last face, -Z, is towards (-1, -1, -1). */
        for (uint32_t axis = 0; axis < 3 && ref_is_cube(state); axis++)
            call->real[axis][i] *= -1;
        call->real[IN_LOD][i] = scattered ? rng_between(&test->random, 0, (float)state->image.mipLevels) : 0;
        if (op == OP_FETCH)
            call->index[IN_LAYER][i] = (int32_t)state->image.arrayLayers - 1;
        else
            call->real[IN_LAYER][i] = (float)state->image.arrayLayers;
    }
}

static void check_textures(trial *test, subject *made)
{
    ref_state *state = &test->stage.state;
    bool saw_texels = false;
    for (uint32_t i = 0; i < BATCHES; i++) {
        results expected, got;
        operation op = i % 6 == 4 && !ref_is_cube(state)          ? OP_FETCH
                       : i % 6 == 5 && ref_dimensions(state) == 2 ? OP_GATHER
                                                                  : OP_SAMPLE;
        state_set_filter(state, i % 6 == 0 ? VK_FILTER_NEAREST : i % 6 == 1 ? VK_FILTER_CUBIC_EXT : VK_FILTER_LINEAR);
        state_set_address_mode(state, (VkSamplerAddressMode)(i % 5));
        aim_at_far_end(test, op, i >= BATCHES / 2);

        tmu_texture_destroy(made->texture);
        assert_trial_ok(test, made, texture_from_state(made->image, state, &made->texture));
        run_batch(test, made, &test->call, &got);
        assert_int_equal(assert_reference_agrees(test, made, &got), 0);
        subject baseline = open_and_run(test, BASELINE, &expected);
        assert_same_bits(test, made, &expected, &got);
        subject_close(&baseline);
        saw_texels |= got.planes[0][0] != 0;
    }
    assert_true(saw_texels);
}

/* Returns false if the machine has too little memory. */
static bool check_variant(trial *test, variant way)
{
    const ref_state *state = &test->stage.state;
    subject made = open_subject(test, (variant){way.backend, way.general, false});
    if (way.owned) {
        tmu_image *wrapped = made.image;
        tmu_texture_destroy(made.texture);
        made.texture = NULL;
        made.way = way;
        VkResult result = tmu_image_create(made.device, &state->image, &made.image);
        for (int32_t level = 0; level < (int32_t)state->image.mipLevels && !result; level++)
            result = copy_region(wrapped, made.image, state, far_region(state, level));
        tmu_image_destroy(wrapped);
        if (result == VK_ERROR_OUT_OF_HOST_MEMORY) {
            subject_close(&made);
            return false;
        }
        assert_trial_ok(test, &made, result);
    }
    check_textures(test, &made);
    subject_close(&made);
    return true;
}

static void check_image(VkFormat format, VkImageViewType type, VkExtent3D extent, uint32_t levels, uint32_t layers)
{
    static trial test;
    ref_state state = state_of(format, type, extent, levels, layers);
    test = (trial){.stage = scene_create(&state, NULL, FENCE_AFTER)};
    for (int32_t level = 0; level < (int32_t)levels; level++)
        fill_region(&test, far_region(&state, level));

    bool all_ran = true;
    variant way;
    for (uint32_t index = 0; variant_at(index, &way); index++)
        all_ran &= check_variant(&test, way);
    trial_destroy(&test);
    if (!all_ran) {
        print_message("skipped: no memory for the owned image\n");
        skip();
    }
}

static void the_widest_and_the_tallest_images_work(void **state)
{
    (void)state;
    check_image(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){32768, 4, 1}, 16, 1);
    check_image(VK_FORMAT_R8G8B8A8_SRGB, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){3, 32767, 1}, 15, 1);
    check_image(VK_FORMAT_R16G16B16A16_SFLOAT, VK_IMAGE_VIEW_TYPE_1D, (VkExtent3D){32768, 1, 1}, 16, 1);
}

static void an_image_between_two_and_four_gibibytes_works(void **state)
{
    (void)state;
    check_image(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){32768, 20000, 1}, 1, 1);
}

static void a_level_over_four_gibibytes_works(void **state)
{
    (void)state;
    check_image(VK_FORMAT_R16G16B16A16_SFLOAT, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){32768, 16400, 1}, 2, 1);
}

static void levels_that_start_beyond_four_gibibytes_work(void **state)
{
    (void)state;
    check_image(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){32768, 32768, 1}, 16, 1);
}

static void more_than_two_to_the_32_texels_work(void **state)
{
    (void)state;
    check_image(VK_FORMAT_R8_UNORM, VK_IMAGE_VIEW_TYPE_3D, (VkExtent3D){2048, 2048, 1030}, 1, 1);
    check_image(VK_FORMAT_R8_UNORM, VK_IMAGE_VIEW_TYPE_2D_ARRAY, (VkExtent3D){2048, 1030, 1}, 1, 2048);
}

static void a_cube_array_over_four_gibibytes_works(void **state)
{
    (void)state;
    check_image(VK_FORMAT_R32G32B32A32_SFLOAT, VK_IMAGE_VIEW_TYPE_CUBE_ARRAY, (VkExtent3D){512, 512, 1}, 1, 1032);
}

static void a_compressed_image_at_the_limit_works(void **state)
{
    (void)state;
    check_image(VK_FORMAT_BC3_UNORM_BLOCK, VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){32768, 32768, 1}, 1, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_widest_and_the_tallest_images_work),
        cmocka_unit_test(an_image_between_two_and_four_gibibytes_works),
        cmocka_unit_test(a_level_over_four_gibibytes_works),
        cmocka_unit_test(levels_that_start_beyond_four_gibibytes_work),
        cmocka_unit_test(more_than_two_to_the_32_texels_work),
        cmocka_unit_test(a_cube_array_over_four_gibibytes_works),
        cmocka_unit_test(a_compressed_image_at_the_limit_works),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
