/* Frames with one plane that reaches beyond 4 GiB, and one that does not. Only their rows are ever touched. */
#include "support/images.h"
#include "support/subject.h"

#include <string.h>

enum { SIDE = 4, PIXELS = 24 };

static void draw(variant way, const tmu_plane_memory planes[2], float pixels[PIXELS][PIXELS][4])
{
    const VkImageCreateInfo info = info_2d(VK_FORMAT_G8_B8R8_2PLANE_420_UNORM, SIDE, SIDE);
    const tmu_projection whole = {.s = {1.0f / PIXELS}, .t = {0, 1.0f / PIXELS}};
    tmu_device *device = create_device(way.backend, NULL, NULL);
    tmu_image *image;
    tmu_texture *texture;
    assert_ok(tmu_device_force_general_kernel(device, way.general));
    assert_ok(tmu_image_wrap_planes(device, &info, planes, 2, &image));
    assert_ok(tmu_texture_create(image, NULL, NULL, &texture));
    assert_ok(tmu_sample_rect(texture, &whole, (VkRect2D){.extent = {PIXELS, PIXELS}}, VK_FORMAT_R32G32B32A32_SFLOAT,
                              pixels, 0));
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    tmu_device_destroy(device);
}

static void a_far_plane_gives_the_bits_of_a_near_one(void **state)
{
    (void)state;
    if (SIZE_MAX <= UINT32_MAX)
        skip();
    static float expected[PIXELS][PIXELS][4], got[PIXELS][PIXELS][4];
    uint8_t tight[2][SIDE * SIDE];
    rng_fill(&(rng){1}, tight[0], sizeof tight[0]);
    rng_fill(&(rng){2}, tight[1], sizeof tight[1]);
    for (size_t moved = 0; moved < 2; moved++) {
        tmu_plane_memory planes[2] = {{tight[0], sizeof tight[0], 0}, {tight[1], sizeof tight[1], 0}};
        draw(BASELINE, planes, expected);
        const size_t rows = SIDE >> moved, pitch = (size_t)UINT32_MAX / (rows - 1) + 9;
        fence memory = fence_allocate(pitch * (rows - 1) + SIDE, FENCE_AFTER);
        for (size_t row = 0; row < rows; row++)
            memcpy(memory.data + row * pitch, tight[moved] + row * SIDE, SIDE);
        planes[moved] = (tmu_plane_memory){memory.data, memory.size, pitch};
        variant way;
        for (uint32_t index = 0; variant_at(index, &way); index++) {
            draw(way, planes, got);
            assert_memory_equal(got, expected, sizeof got);
        }
        fence_free(&memory);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_far_plane_gives_the_bits_of_a_near_one)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
