/* What a texture tells of its own size. */
#include "support/blueprint.h"

static void assert_size(const blueprint *plan, uint32_t level, tmu_texture_size expected)
{
    tmu_image *image = NULL;
    tmu_texture *texture = NULL;
    tmu_texture_size size;
    assert_ok(tmu_image_create(NULL, &plan->image, &image));
    assert_ok(tmu_texture_create(image, &plan->view, NULL, &texture));
    assert_ok(tmu_query_size(texture, level, &size));
    assert_memory_equal(&size, &expected, sizeof size);
    assert_refused(tmu_query_size(texture, expected.levels, &size), "the view's last");
    assert_refused(tmu_query_size(texture, 0, NULL), "size is NULL");
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
}

static void levels_and_layers_are_the_views(void **state)
{
    (void)state;
    blueprint plan = blueprint_of(VK_FORMAT_R8_UNORM);
    plan.image.extent = (VkExtent3D){44, 5, 1};
    plan.image.mipLevels = 6;
    plan.image.arrayLayers = 13;
    plan.view.viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    plan.view.subresourceRange.baseMipLevel = plan.view.subresourceRange.baseArrayLayer = 1;
    assert_size(&plan, 0, (tmu_texture_size){{22, 2, 1}, 5, 12, 1});
    assert_size(&plan, 2, (tmu_texture_size){{5, 1, 1}, 5, 12, 1});
    plan.image.extent.height = 44;
    plan.image.flags = VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    plan.view.viewType = VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
    assert_size(&plan, 1, (tmu_texture_size){{11, 11, 1}, 5, 2, 1});
    assert_refused(tmu_query_size(NULL, 0, &(tmu_texture_size){0}), "texture is NULL");
}

static void the_extent_is_in_the_views_texels(void **state)
{
    (void)state;
    blueprint plan = blueprint_of(VK_FORMAT_R8_UNORM);
    plan.image.samples = VK_SAMPLE_COUNT_4_BIT;
    assert_size(&plan, 0, (tmu_texture_size){{8, 8, 1}, 1, 1, 4});

    plan = blueprint_of(VK_FORMAT_R8_UNORM);
    plan.image.imageType = VK_IMAGE_TYPE_3D;
    plan.image.extent.depth = 13;
    plan.image.mipLevels = 3;
    plan.view.viewType = VK_IMAGE_VIEW_TYPE_3D;
    assert_size(&plan, 2, (tmu_texture_size){{2, 2, 3}, 3, 1, 1});

    plan = blueprint_of(VK_FORMAT_BC1_RGB_UNORM_BLOCK);
    plan.image.extent.width = 9;
    assert_size(&plan, 0, (tmu_texture_size){{9, 8, 1}, 1, 1, 1});
    plan.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT | VK_IMAGE_CREATE_BLOCK_TEXEL_VIEW_COMPATIBLE_BIT;
    plan.view.format = VK_FORMAT_R32G32_UINT;
    assert_size(&plan, 0, (tmu_texture_size){{3, 2, 1}, 1, 1, 1});

    plan = blueprint_of(VK_FORMAT_G8B8G8R8_422_UNORM);
    assert_size(&plan, 0, (tmu_texture_size){{8, 8, 1}, 1, 1, 1});
    plan = blueprint_of(VK_FORMAT_G8_B8R8_2PLANE_420_UNORM);
    plan.image.flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    plan.view.format = VK_FORMAT_R8G8_UNORM;
    plan.view.subresourceRange.aspectMask = VK_IMAGE_ASPECT_PLANE_1_BIT;
    assert_size(&plan, 0, (tmu_texture_size){{4, 4, 1}, 1, 1, 1});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(levels_and_layers_are_the_views),
        cmocka_unit_test(the_extent_is_in_the_views_texels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
