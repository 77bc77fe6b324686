/* Writing and reading images, against the specification's "Buffer and Image Addressing". */
#include "support/astc_blocks.h"
#include "support/images.h"

#include <string.h>

static uint32_t blocks_in(uint32_t texels, uint32_t block)
{
    return (texels + block - 1) / block;
}

static ref_state draw_shape(rng *random, VkFormat format, uint32_t kind)
{
    static const VkImageViewType types[] = {VK_IMAGE_VIEW_TYPE_1D_ARRAY, VK_IMAGE_VIEW_TYPE_2D_ARRAY,
                                            VK_IMAGE_VIEW_TYPE_3D, VK_IMAGE_VIEW_TYPE_2D_ARRAY};
    const bool multisampled = kind == 3 && format_supports(format, TMU_FORMAT_MULTISAMPLE);
    VkExtent3D extent = {4 + rng_below(random, 30), 1, kind == 2 ? 5 : 1};
    extent.height += kind ? rng_below(random, 14) : 0;
    ref_state state = state_of(format, types[kind], extent, multisampled ? 1 : 3, kind == 2 ? 1 : 3);
    state.image.samples = multisampled ? 2 << rng_below(random, 4) : 1;
    return state;
}

/* A range of whole blocks, but for the last of the level. */
static void draw_range(rng *random, uint32_t size, uint32_t block, int32_t *start, uint32_t *length)
{
    *start = (int32_t)(rng_below(random, size) / block * block);
    const uint32_t room = size - *start, wanted = (rng_below(random, room) / block + 1) * block;
    *length = wanted < room ? wanted : room;
}

static VkBufferImageCopy draw_region(rng *random, const ref_state *state)
{
    const uint32_t width = state->format.block, height = state->format.block_height, aspects = state->format.aspects;
    const int32_t level = (int32_t)rng_below(random, state->image.mipLevels);
    VkBufferImageCopy region = {.bufferOffset = rng_below(random, 9), .imageSubresource = {aspects, level, 0, 0}};
    if (aspects & (aspects - 1))
        region.imageSubresource.aspectMask = VK_IMAGE_ASPECT_DEPTH_BIT << rng_below(random, 2);
    int32_t layer;
    draw_range(random, state->image.arrayLayers, 1, &layer, &region.imageSubresource.layerCount);
    region.imageSubresource.baseArrayLayer = layer;
    draw_range(random, ref_level_size(state, level, 0), width, &region.imageOffset.x, &region.imageExtent.width);
    draw_range(random, ref_level_size(state, level, 1), height, &region.imageOffset.y, &region.imageExtent.height);
    draw_range(random, ref_level_size(state, level, 2), 1, &region.imageOffset.z, &region.imageExtent.depth);
    if (rng_below(random, 2))
        region.bufferRowLength = (blocks_in(region.imageExtent.width, width) + rng_below(random, 3)) * width;
    if (rng_below(random, 2))
        region.bufferImageHeight = (blocks_in(region.imageExtent.height, height) + rng_below(random, 3)) * height;
    return region;
}

typedef enum direction { MEASURE, INTO_SCENE, OUT_OF_SCENE } direction;

/* Copies element by element, and returns the size of the buffer. */
static size_t model_copy(const scene *stage, const VkBufferImageCopy *region, uint8_t *buffer, direction way)
{
    const ref_format format = ref_format_of(stage->state.image.format, region->imageSubresource.aspectMask);
    const bool shared = format.aspects != region->imageSubresource.aspectMask;
    const size_t kept = shared ? format.fields[0].bits / 8 : format.bytes, bytes = shared && kept == 3 ? 4 : kept;
    const VkExtent3D extent = region->imageExtent;
    const uint32_t samples = stage->state.image.samples, slices = extent.depth * region->imageSubresource.layerCount;
    const uint32_t columns = blocks_in(extent.width, format.block) * samples,
                   rows = blocks_in(extent.height, format.block_height);
    const size_t row_length = region->bufferRowLength ? region->bufferRowLength / format.block * samples : columns;
    const size_t height = region->bufferImageHeight ? region->bufferImageHeight / format.block_height : rows;
    size_t at = 0;
    for (uint32_t n = 0; n < slices * rows * columns; n++) {
        const uint32_t column = n % columns, row = n / columns % rows, slice = n / columns / rows;
        const ref_address address = {region->imageOffset.x + column / samples * format.block,
                                     region->imageOffset.y + row * format.block_height,
                                     region->imageOffset.z + slice % extent.depth,
                                     region->imageSubresource.baseArrayLayer + slice / extent.depth,
                                     region->imageSubresource.mipLevel,
                                     column % samples};
        uint8_t *texel = scene_texel(stage, address) + (shared ? format.fields[0].offset / 8 : 0);
        at = region->bufferOffset + ((slice * height + row) * row_length + column) * bytes;
        if (way == INTO_SCENE)
            memcpy(texel, buffer + at, kept);
        if (way == OUT_OF_SCENE)
            memcpy(memset(buffer + at, 0, bytes), texel, kept);
    }
    return at + bytes;
}

static void check_write_and_read(rng *random, const scene *model, tmu_image *image, fence_side side)
{
    VkBufferImageCopy region = draw_region(random, &model->state);
    fence buffer = fence_allocate(model_copy(model, &region, NULL, MEASURE), side);
    rng_fill(random, buffer.data, buffer.size);
    if (format_is_astc(model->state.image.format)) {
        const astc_pool pool = astc_pool_draw(random, model->state.image.format);
        for (size_t at = region.bufferOffset; at < buffer.size; at += ASTC_BLOCK_BYTES)
            astc_pool_take(&pool, random, buffer.data + at);
    }
    assert_refused(tmu_image_write(image, &region, buffer.data, buffer.size - 1), "pRegions-00171");
    assert_ok(tmu_image_write(image, &region, buffer.data, buffer.size));
    model_copy(model, &region, buffer.data, INTO_SCENE);
    fence_free(&buffer);

    region = draw_region(random, &model->state);
    buffer = fence_allocate(model_copy(model, &region, NULL, MEASURE), side);
    fence wanted = fence_allocate(buffer.size, side);
    rng_fill(random, buffer.data, buffer.size);
    model_copy(model, &region, memcpy(wanted.data, buffer.data, buffer.size), OUT_OF_SCENE);
    assert_refused(tmu_image_read(image, &region, buffer.data, buffer.size - 1), "pRegions-00183");
    assert_ok(tmu_image_read(image, &region, buffer.data, buffer.size));
    assert_memory_equal(buffer.data, wanted.data, buffer.size);
    fence_free(&buffer);
    fence_free(&wanted);
}

static void regions_of_every_format_round_trip(void **unused)
{
    (void)unused;
    rng random = {1};
    for (uint32_t i = 0; i < ref_format_count() * 8; i++) {
        const ref_state state = draw_shape(&random, ref_format_at(i / 8), i % 4);
        const fence_side side = rng_below(&random, 2) ? FENCE_AFTER : FENCE_BEFORE;
        scene model = scene_create(&state, &random, side);
        rng_fill(&random, model.memory.data, model.memory.size);
        scene actual = clone_scene(&model, side);
        tmu_image *image = open_scene(NULL, &actual, i % 8 >= 4);
        for (int round = 0; round < 3; round++)
            check_write_and_read(&random, &model, image, side);
        close_scene(NULL, &actual, image);
        assert_memory_equal(actual.memory.data, model.memory.data, model.memory.size);
        scene_destroy(&actual);
        scene_destroy(&model);
    }
}

static void every_srgb_code_comes_back(void **unused)
{
    (void)unused;
    static const VkFormat formats[] = {VK_FORMAT_R8_SRGB, VK_FORMAT_R8G8B8_SRGB, VK_FORMAT_B8G8R8A8_SRGB};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        const size_t bytes = ref_format_of(formats[i], 0).bytes;
        uint8_t written[256 * 4], read[256 * 4];
        for (size_t n = 0; n < 256 * bytes; n++)
            written[n] = (uint8_t)(n / bytes);
        tmu_image *image = create_image(NULL, info_2d(formats[i], 256, 1));
        assert_ok(tmu_image_write(image, NULL, written, sizeof written));
        assert_ok(tmu_image_read(image, NULL, read, sizeof read));
        assert_memory_equal(read, written, 256 * bytes);
        tmu_image_destroy(image);
    }
}

static void new_images_read_as_zeros(void **unused)
{
    (void)unused;
    static const uint8_t zeros[5 * 5 * 32];
    for (uint32_t i = 0; i < ref_format_count(); i++) {
        const ref_state state = state_of(ref_format_at(i), VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){5, 5, 1}, 1, 1);
        scene stage = scene_create(&state, NULL, FENCE_AFTER);
        /* Padding between depth and stencil is never copied, so it starts as it should end. */
        memset(stage.memory.data, 0xFF, state.format.aspects == VK_IMAGE_ASPECT_COLOR_BIT ? stage.memory.size : 2);
        close_scene(NULL, &stage, create_image(NULL, state.image));
        assert_memory_equal(stage.memory.data, zeros, stage.memory.size);
        scene_destroy(&stage);
    }
}

static void assert_same_texels(const tmu_image *const images[2], const ref_state *state)
{
    enum { MOST = 150 * 14 * 3 };
    static int32_t x[MOST], y[MOST], layer[MOST], level[MOST];
    static uint32_t planes[2][4][MOST];
    for (int32_t at = 0; at < (int32_t)state->image.mipLevels; at++) {
        const int32_t width = ref_level_size(state, at, 0), height = ref_level_size(state, at, 1);
        const int32_t count = width * height * (int32_t)state->image.arrayLayers;
        for (int32_t i = 0; i < count; i++) {
            x[i] = i % width;
            y[i] = i / width % height;
            layer[i] = i / width / height;
            level[i] = at;
        }
        for (int i = 0; i < 2; i++) {
            tmu_texture *texture;
            assert_ok(tmu_texture_create(images[i], NULL, NULL, &texture));
            assert_ok(tmu_fetch(texture, &(tmu_indices){x, y, NULL, layer, level, NULL}, count,
                                &(tmu_planes){planes[i][0], planes[i][1], planes[i][2], planes[i][3]}));
            tmu_texture_destroy(texture);
        }
        assert_memory_equal(planes[0], planes[1], sizeof planes[0]);
    }
}

static void decoded_texels_follow_the_blocks(void **unused)
{
    (void)unused;
    rng random = {2};
    for (uint32_t i = 0; i < ref_format_count(); i++) {
        const ref_state state = state_of(ref_format_at(i), VK_IMAGE_VIEW_TYPE_2D_ARRAY, (VkExtent3D){150, 14, 1}, 3, 3);
        if (state.format.block == 1)
            continue;
        scene stage = scene_create(&state, &random, FENCE_AFTER);
        tmu_image *owned = create_image(NULL, state.image), *wrapped = open_scene(NULL, &stage, false);
        assert_same_texels((const tmu_image *[]){owned, wrapped}, &state);
        for (int round = 0; round < 6; round++)
            check_write_and_read(&random, &stage, owned, FENCE_AFTER);
        assert_same_texels((const tmu_image *[]){owned, wrapped}, &state);
        tmu_image_destroy(owned);
        tmu_image_destroy(wrapped);
        scene_destroy(&stage);
    }
}

static void from_pixels_takes_texels_as_wrapped_memory_holds_them(void **unused)
{
    (void)unused;
    rng random = {3};
    for (uint32_t i = 0; i < ref_format_count(); i++) {
        const ref_state state = state_of(ref_format_at(i), VK_IMAGE_VIEW_TYPE_2D, (VkExtent3D){13, 6, 1}, 1, 1);
        scene stage = scene_create(&state, i % 2 ? &random : NULL, FENCE_AFTER);
        rng_fill(&random, stage.memory.data, stage.memory.size);
        tmu_image *image;
        assert_ok(tmu_image_from_pixels(NULL, state.image.format, 13, 6, stage.memory.data,
                                        i % 2 ? stage.layouts[0].rowPitch : 0, &image));
        VkImageCreateInfo info;
        assert_ok(tmu_image_get_info(image, &info));
        assert_int_equal(info.mipLevels, format_supports(info.format, TMU_FORMAT_MIPS) ? 4 : 1);

        scene copy = clone_scene(&stage, FENCE_AFTER);
        *scene_texel(&copy, (ref_address){.x = 12, .y = 5}) ^= 1;
        close_scene(NULL, &copy, image);
        assert_memory_equal(copy.memory.data, stage.memory.data, stage.memory.size);
        scene_destroy(&copy);
        scene_destroy(&stage);
    }
}

static void each_rule_of_a_region_names_its_vuid(void **unused)
{
    (void)unused;
    enum { LINE, BLOCKS, VOLUME, DEPTH_STENCIL, IMAGES, COLOR = VK_IMAGE_ASPECT_COLOR_BIT };
    const VkImageCreateInfo infos[IMAGES] = {
        state_of(VK_FORMAT_R8_UNORM, VK_IMAGE_VIEW_TYPE_1D, (VkExtent3D){8, 1, 1}, 1, 1).image,
        state_of(VK_FORMAT_BC1_RGB_UNORM_BLOCK, VK_IMAGE_VIEW_TYPE_2D_ARRAY, (VkExtent3D){10, 10, 1}, 2, 2).image,
        state_of(VK_FORMAT_R8_UNORM, VK_IMAGE_VIEW_TYPE_3D, (VkExtent3D){4, 4, 4}, 1, 1).image,
        info_2d(VK_FORMAT_D24_UNORM_S8_UINT, 4, 4),
    };
    static const struct {
        const char *vuid;
        int image;
        VkBufferImageCopy region;
    } cases[] = {
        {"requiredbitmask", LINE, {0, 0, 0, {0, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"09105", DEPTH_STENCIL, {0, 0, 0, {COLOR, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"09103", DEPTH_STENCIL, {0, 0, 0, {6, 0, 0, 1}, {0}, {1, 1, 1}}},
        {"07967", BLOCKS, {0, 0, 0, {COLOR, 2, 0, 1}, {0}, {1, 1, 1}}},
        {"01700", BLOCKS, {0, 0, 0, {COLOR, 0, 0, 0}, {0}, {4, 4, 1}}},
        {"07968", BLOCKS, {0, 0, 0, {COLOR, 0, 1, 2}, {0}, {4, 4, 1}}},
        {"07968", BLOCKS, {0, 0, 0, {COLOR, 0, UINT32_MAX, 2}, {0}, {4, 4, 1}}},
        {"07968", BLOCKS, {0, 0, 0, {COLOR, 0, 2, VK_REMAINING_ARRAY_LAYERS}, {0}, {4, 4, 1}}},
        {"07983", VOLUME, {0, 0, 0, {COLOR, 0, 1, 1}, {0}, {1, 1, 1}}},
        {"06659", VOLUME, {0, 0, 0, {COLOR, 0, 0, 1}, {0}, {0, 1, 1}}},
        {"06660", VOLUME, {0, 0, 0, {COLOR, 0, 0, 1}, {0}, {1, 0, 1}}},
        {"06661", VOLUME, {0, 0, 0, {COLOR, 0, 0, 1}, {0}, {1, 1, 0}}},
        {"07971", VOLUME, {0, 0, 0, {COLOR, 0, 0, 1}, {-1, 0, 0}, {2, 1, 1}}},
        {"07971", VOLUME, {0, 0, 0, {COLOR, 0, 0, 1}, {2, 0, 0}, {UINT32_MAX, 1, 1}}},
        {"07971", BLOCKS, {0, 0, 0, {COLOR, 1, 0, 1}, {0}, {8, 4, 1}}},
        {"07972", VOLUME, {0, 0, 0, {COLOR, 0, 0, 1}, {0, INT32_MAX, 0}, {1, 1, 1}}},
        {"09104", VOLUME, {0, 0, 0, {COLOR, 0, 0, 1}, {0, 0, 3}, {1, 1, 2}}},
        {"07979", LINE, {0, 0, 0, {COLOR, 0, 0, 1}, {0}, {1, 2, 1}}},
        {"07980", BLOCKS, {0, 0, 0, {COLOR, 0, 0, 1}, {0, 0, 1}, {4, 4, 1}}},
        {"09101", VOLUME, {0, 3, 0, {COLOR, 0, 0, 1}, {0}, {4, 4, 1}}},
        {"09102", VOLUME, {0, 0, 3, {COLOR, 0, 0, 1}, {0}, {4, 4, 1}}},
        {"09106", BLOCKS, {0, 6, 0, {COLOR, 0, 0, 1}, {0}, {4, 4, 1}}},
        {"09107", BLOCKS, {0, 0, 6, {COLOR, 0, 0, 1}, {0}, {4, 4, 1}}},
        {"07274", BLOCKS, {0, 0, 0, {COLOR, 0, 0, 1}, {2, 0, 0}, {4, 4, 1}}},
        {"07275", BLOCKS, {0, 0, 0, {COLOR, 0, 0, 1}, {0, 2, 0}, {4, 4, 1}}},
        {"00207", BLOCKS, {0, 0, 0, {COLOR, 0, 0, 1}, {0}, {6, 4, 1}}},
        {"00208", BLOCKS, {0, 0, 0, {COLOR, 0, 0, 1}, {0}, {4, 6, 1}}},
        {"pRegions", VOLUME, {UINT64_MAX - 1, 0, 0, {COLOR, 0, 0, 1}, {0}, {4, 1, 1}}},
        {"pRegions", VOLUME, {0, 1u << 31, 1u << 31, {COLOR, 0, 0, 1}, {0}, {4, 4, 4}}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uint8_t data[256] = {0};
        tmu_image *image = create_image(NULL, infos[cases[i].image]);
        assert_refused(tmu_image_write(image, &cases[i].region, data, sizeof data), cases[i].vuid);
        assert_refused(tmu_image_read(image, &cases[i].region, data, sizeof data), cases[i].vuid);
        tmu_image_destroy(image);
    }
}

static void remaining_layers_run_to_the_last(void **unused)
{
    (void)unused;
    VkImageCreateInfo info = info_2d(VK_FORMAT_R8_UNORM, 1, 1);
    info.arrayLayers = 3;
    tmu_image *image = create_image(NULL, info);
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, VK_REMAINING_ARRAY_LAYERS},
                                      .imageExtent = info.extent};
    uint8_t layers[3];
    assert_ok(tmu_image_write(image, &region, "ab", 2));
    assert_ok(tmu_image_read(image, NULL, layers, 3));
    assert_memory_equal(layers, "\0ab", 3);
    tmu_image_destroy(image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(regions_of_every_format_round_trip),
        cmocka_unit_test(every_srgb_code_comes_back),
        cmocka_unit_test(new_images_read_as_zeros),
        cmocka_unit_test(decoded_texels_follow_the_blocks),
        cmocka_unit_test(from_pixels_takes_texels_as_wrapped_memory_holds_them),
        cmocka_unit_test(each_rule_of_a_region_names_its_vuid),
        cmocka_unit_test(remaining_layers_run_to_the_last),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
