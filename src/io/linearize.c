/* Decodes a transfer function that no format has. tmu itself reads the stored texels, so they may be of any format. */
#include <math.h>

#include "contents.h"

enum { RUN = 256, TABLE_CODES = 1024 };

typedef struct decoder {
    const tmu_io_curve *curve;
    uint32_t components;
    bool linear[4];              /* alpha, wherever it is stored */
    uint32_t last_code[4];       /* of a UNORM component; else 0 */
    float table[3][TABLE_CODES]; /* the light of each code, where they are few */
} decoder;

static void prepare(const tmu_io_contents *contents, decoder *self)
{
    const tmu_format_info *format = &contents->format_info;
    const VkComponentMapping swizzle = contents->file.view.components;
    const bool codes = format->numeric == TMU_NUMERIC_UNORM && format->block_width == 1;
    *self = (decoder){.curve = &contents->curve, .components = format->bits[2] ? 4 : format->bits[1] ? 2 : 1};
    self->linear[3] = true;
    for (uint32_t i = 0; i < 3; i++) {
        const VkComponentSwizzle name = (VkComponentSwizzle)(VK_COMPONENT_SWIZZLE_R + i);
        self->linear[i] = swizzle.a == name && swizzle.r != name;
        const uint32_t last = self->last_code[i] = codes ? (1u << format->bits[i]) - 1 : 0;
        for (uint32_t code = 0; last > 0 && last < TABLE_CODES && code <= last; code++)
            self->table[i][code] = (float)self->curve->to_light(self->curve, (double)code / last);
    }
}

static float decode(const decoder *self, uint32_t component, float value)
{
    const uint32_t last = self->last_code[component];
    if (self->linear[component])
        return value;
    if (last == 0)
        return (float)self->curve->to_light(self->curve, value);
    /* The code is taken back from its float, so that the light is rounded only once. */
    const long code = lrint((double)value * last);
    return last < TABLE_CODES ? self->table[component][code]
                              : (float)self->curve->to_light(self->curve, (double)code / last);
}

static VkResult write_run(const decoder *self, const tmu_texture *stored, const VkBufferImageCopy *run,
                          tmu_image *image)
{
    const uint32_t count = run->imageExtent.width;
    int32_t at[3][RUN];
    for (uint32_t i = 0; i < count; i++) {
        at[0][i] = run->imageOffset.x + (int32_t)i;
        at[1][i] = run->imageOffset.y;
        at[2][i] = run->imageOffset.z;
    }
    float values[4][RUN];
    TMU_TRY(tmu_fetch(stored, &(tmu_indices){.x = at[0], .y = at[1], .z = at[2]}, count,
                      &(tmu_planes){values[0], values[1], values[2], values[3]}));
    float texels[4 * RUN];
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t component = 0; component < self->components; component++)
            texels[i * self->components + component] = decode(self, component, values[component][i]);
    }
    return tmu_image_write(image, run, texels, sizeof texels);
}

static VkResult write_layer(const decoder *self, const tmu_io_contents *contents, uint32_t level, uint32_t layer,
                            tmu_image *image)
{
    VkImageCreateInfo info = contents->info;
    const VkExtent3D extent = info.extent = tmu_io_level_extent(contents, level);
    info.format = contents->format;
    info.flags = 0;
    info.mipLevels = info.arrayLayers = 1;
    /* Wrapping takes memory that may be written, but this image is only read. */
    const union {
        const uint8_t *data;
        void *memory;
    } texels = {contents->levels[level].data + layer * contents->levels[level].layer_pitch};
    const VkSubresourceLayout rows = {.rowPitch = tmu_io_row_bytes(contents, level)};
    tmu_image *stored = NULL;
    tmu_texture *texture = NULL;
    VkResult result = tmu_image_wrap(NULL, &info, texels.memory, tmu_io_layer_bytes(contents, level), &rows, &stored);
    if (result == VK_SUCCESS)
        result = tmu_texture_create(stored, NULL, NULL, &texture);
    for (uint32_t row = 0; row < extent.height * extent.depth; row++) {
        for (uint32_t x = 0; result == VK_SUCCESS && x < extent.width; x += RUN) {
            const VkBufferImageCopy run = {
                .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, layer, 1},
                .imageOffset = {(int32_t)x, (int32_t)(row % extent.height), (int32_t)(row / extent.height)},
                .imageExtent = {extent.width - x < RUN ? extent.width - x : RUN, 1, 1},
            };
            result = write_run(self, texture, &run, image);
        }
    }
    tmu_texture_destroy(texture);
    tmu_image_destroy(stored);
    return result;
}

VkResult tmu_io_write_linear(const tmu_io_contents *contents, tmu_image *image)
{
    decoder self;
    prepare(contents, &self);
    for (uint32_t level = 0; level < contents->file.stored_levels; level++) {
        for (uint32_t layer = 0; layer < contents->info.arrayLayers; layer++)
            TMU_TRY(write_layer(&self, contents, level, layer, image));
    }
    return VK_SUCCESS;
}
