/* Loading fixtures, and assertions about what comes back. */
#include "io/loading.h"

#include <math.h>

static tmu_io_file loaded;

blob blob_of(const void *bytes, size_t size)
{
    return (blob){memcpy(zeros(size).data, bytes, size), size};
}

blob zeros(size_t size)
{
    const blob bytes = {calloc(size ? size : 1, 1), size};
    if (!bytes.data)
        abort();
    return bytes;
}

blob patched(blob file, size_t offset, uint32_t value)
{
    patch_number(&file, offset, value, 4);
    return file;
}

int close_loaded(void **state)
{
    (void)state;
    tmu_image_destroy(loaded.image);
    loaded.image = NULL;
    return 0;
}

const tmu_io_file *load_with(blob bytes, tmu_io_options options)
{
    close_loaded(NULL);
    const VkResult result = tmu_io_load_memory(bytes.data, bytes.size, &options, &loaded);
    free(bytes.data);
    assert_ok(result);
    return &loaded;
}

const tmu_io_file *load(blob bytes)
{
    return load_with(bytes, (tmu_io_options){0});
}

void assert_refused_with(blob bytes, tmu_io_options options, VkResult code, const char *words)
{
    tmu_io_file file;
    memset(&file, 0xFF, sizeof file);
    const VkResult result = tmu_io_load_memory(bytes.data, bytes.size, &options, &file);
    free(bytes.data);
    if (result != code || !strstr(tmu_last_error(), words))
        fail_msg("expected %d and \"%s\", but got %d and \"%s\"", code, words, result, tmu_last_error());
    assert_null(file.image);
    assert_null(file.type);
}

void assert_load_refused(blob bytes, VkResult code, const char *words)
{
    assert_refused_with(bytes, (tmu_io_options){0}, code, words);
}

void assert_truncations_refused(blob bytes, size_t shortest)
{
    for (size_t size = shortest; size < bytes.size; size++)
        assert_load_refused(blob_of(bytes.data, size), BAD_FILE, "truncated");
    load(bytes);
}

VkImageCreateInfo info_of(const tmu_io_file *file)
{
    VkImageCreateInfo info;
    assert_ok(tmu_image_get_info(file->image, &info));
    return info;
}

static uint32_t side_at(uint32_t side, uint32_t level)
{
    return side >> level ? side >> level : 1;
}

void assert_holds_pattern(const tmu_io_file *file)
{
    const VkImageCreateInfo info = info_of(file);
    for (uint32_t i = 0; i < file->stored_levels * info.arrayLayers; i++) {
        const uint32_t level = i / info.arrayLayers;
        const uint32_t layer = i % info.arrayLayers;
        const VkBufferImageCopy region = {
            .imageSubresource = {file->view.subresourceRange.aspectMask, level, layer, 1},
            .imageExtent = {side_at(info.extent.width, level), side_at(info.extent.height, level),
                            side_at(info.extent.depth, level)},
        };
        const blob expected = layer_pattern(info.format, info.extent, level, layer);
        const blob got = zeros(expected.size);
        assert_ok(tmu_image_read(file->image, &region, got.data, got.size));
        if (memcmp(got.data, expected.data, got.size) != 0)
            fail_msg("%s: level %u of layer %u differs", tmu_format_name(info.format), level, layer);
        free(got.data);
        free(expected.data);
    }
}

tmu_texture *fetchable(const tmu_io_file *file)
{
    VkImageViewCreateInfo view = file->view;
    tmu_texture *texture = NULL;
    assert_ok(tmu_texture_create(file->image, &view, NULL, &texture));
    if (view.viewType == VK_IMAGE_VIEW_TYPE_CUBE || view.viewType == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY) {
        tmu_texture_destroy(texture);
        view.viewType = VK_IMAGE_VIEW_TYPE_2D_ARRAY;
        assert_ok(tmu_texture_create(file->image, &view, NULL, &texture));
    }
    return texture;
}

void assert_texel(const tmu_io_file *file, int32_t x, int32_t y, tmu_vec4 expected, double tolerance)
{
    tmu_texture *texture = fetchable(file);
    tmu_vec4 got = {0};
    assert_ok(tmu_fetch(texture, &(tmu_indices){.x = &x, .y = &y}, 1, &(tmu_planes){&got.r, &got.g, &got.b, &got.a}));
    tmu_texture_destroy(texture);
    if (!(fabsf(got.r - expected.r) <= tolerance && fabsf(got.g - expected.g) <= tolerance &&
          fabsf(got.b - expected.b) <= tolerance && fabsf(got.a - expected.a) <= tolerance))
        fail_msg("%s %s: texel (%d, %d) is (%g, %g, %g, %g), not (%g, %g, %g, %g)", file->type,
                 tmu_format_name(file->view.format), x, y, got.r, got.g, got.b, got.a, expected.r, expected.g,
                 expected.b, expected.a);
}

static uint32_t read_last_texel(const tmu_io_file *file, VkImageAspectFlags aspect)
{
    const VkExtent3D extent = info_of(file).extent;
    const VkBufferImageCopy region = {.imageSubresource = {aspect, 0, 0, 1},
                                      .imageOffset = {(int32_t)extent.width - 1, (int32_t)extent.height - 1, 0},
                                      .imageExtent = {1, 1, 1}};
    uint32_t value = 0;
    assert_ok(tmu_image_read(file->image, &region, &value, sizeof value));
    return value;
}

void assert_depth_and_stencil(const tmu_io_file *file, uint32_t depth, uint8_t stencil)
{
    assert_int_equal(file->view.subresourceRange.aspectMask, VK_IMAGE_ASPECT_DEPTH_BIT);
    assert_int_equal(read_last_texel(file, VK_IMAGE_ASPECT_DEPTH_BIT), depth);
    assert_int_equal(read_last_texel(file, VK_IMAGE_ASPECT_STENCIL_BIT), stencil);
}
