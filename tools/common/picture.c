/* Drawing and saving pictures. */
#include "common/picture.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <tmu/io.h>

#include "common/progress.h"

/* What follows the last dot of the file's name, or "". */
static const char *extension_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && !strpbrk(dot, "/\\") ? dot + 1 : "";
}

bool is_hdr_path(const char *path)
{
    return name_distance(extension_of(path), "hdr") == 0;
}

bool read_png_path(const option *self, const char *text, void *field)
{
    const char *extension = extension_of(text);
    if (*extension && name_distance(extension, "png") != 0)
        return FAIL("%s: cannot write .%s files; name a .png file", self->name, extension);
    return read_text(self, text, field);
}

bool read_output_path(const option *self, const char *text, void *field)
{
    return is_hdr_path(text) ? read_text(self, text, field) : read_png_path(self, text, field);
}

bool picture_create(VkExtent2D size, bool hdr, picture *made)
{
    void *pixels = calloc((size_t)size.width * size.height, hdr ? 4 * sizeof(float) : 4);
    *made = (picture){size, hdr ? NULL : pixels, hdr ? pixels : NULL};
    return pixels || FAIL("out of memory for a picture of %u x %u", size.width, size.height);
}

void picture_destroy(picture *self)
{
    free(self->bytes);
    free(self->floats);
    *self = (picture){0};
}

bool picture_save(const picture *self, const char *path)
{
    progress_stage("writing");
    const VkExtent2D size = self->size;
    const VkResult result = self->floats ? tmu_io_save_hdr(path, size.width, size.height, 4, self->floats, 0)
                                         : tmu_io_save_png(path, size.width, size.height, 4, self->bytes, 0);
    progress_clear();
    return succeeded(result);
}

display plain_display(bool encode_srgb)
{
    return (display){VALUE_FLOAT, {0, 0, 0, 0}, {1, 1, 1, 1}, encode_srgb, false};
}

uint8_t code_of(double value, bool encode_srgb)
{
    value = fmin(fmax(value, 0), 1);
    if (encode_srgb)
        value = value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
    return (uint8_t)lround(value * 255);
}

tmu_planes planes_of(value_batch *values)
{
    return (tmu_planes){&values->channels[0], &values->channels[1], &values->channels[2], &values->channels[3]};
}

void picture_store(const picture *self, uint32_t x, uint32_t y, const display *shown, const value_batch *values,
                   uint32_t sample)
{
    const size_t first = ((size_t)y * self->size.width + x) * 4;
    for (size_t i = 0; i < 4; i++) {
        const size_t from = shown->grey && i < 3 ? 0 : i;
        double value = values->channels[from].uint32[sample];
        if (shown->type == VALUE_FLOAT)
            value = values->channels[from].float32[sample];
        else if (shown->type == VALUE_SINT)
            value = values->channels[from].int32[sample];
        value = (value - shown->low[from]) / (shown->high[from] - shown->low[from]);
        if (self->floats)
            self->floats[first + i] = (float)value;
        else
            self->bytes[first + i] = code_of(value, shown->encode_srgb && i < 3);
    }
}

/* Whether a display shows what tmu's own packing gives. */
static bool is_plain(const display *shown)
{
    bool plain = shown->type == VALUE_FLOAT && !shown->grey;
    for (size_t i = 0; i < 4; i++)
        plain &= shown->low[i] == 0 && shown->high[i] == 1;
    return plain;
}

static VkResult draw_rectangle(const picture *self, VkRect2D area, uint32_t y, const tmu_texture *texture,
                               const mapping *map, const display *shown)
{
    const tmu_projection projection = projection_of(map);
    const VkRect2D rows = {{0, (int32_t)y}, {area.extent.width, y + 1 < area.extent.height ? 2 : 1}};
    const size_t pitch = (size_t)self->size.width * 4;
    const size_t first = ((size_t)area.offset.y + y) * pitch + (size_t)area.offset.x * 4;
    if (self->floats)
        return tmu_sample_rect(texture, &projection, rows, VK_FORMAT_R32G32B32A32_SFLOAT, self->floats + first,
                               pitch * sizeof(float));
    const VkFormat format = shown->encode_srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM;
    return tmu_sample_rect(texture, &projection, rows, format, self->bytes + first, pitch);
}

/* Draws rows `y` and `y + 1` of the area. Pixels of a quad that stick out of it serve only the derivatives. */
static VkResult draw_quad_row(const picture *self, VkRect2D area, uint32_t y, const tmu_texture *texture,
                              const mapping *map, const display *shown)
{
    if (map->kind == MAPPING_PLANE && map->as_rectangle && is_plain(shown))
        return draw_rectangle(self, area, y, texture, map, shown);
    for (uint32_t x = 0; x < area.extent.width; x += BATCH_WIDTH) {
        quad_batch batch;
        value_batch values;
        const tmu_planes planes = planes_of(&values);
        map_quads(map, x, y, area.extent.width - x, &batch);
        const VkResult result = tmu_sample(texture, &batch.coords, batch.count, &planes);
        if (result != VK_SUCCESS)
            return result;
        for (uint32_t i = 0; i < batch.count; i++) {
            const uint32_t across = x + quad_x(i);
            const uint32_t down = y + quad_y(i);
            if (across < area.extent.width && down < area.extent.height)
                picture_store(self, (uint32_t)area.offset.x + across, (uint32_t)area.offset.y + down, shown, &values,
                              i);
        }
    }
    return VK_SUCCESS;
}

bool picture_draw(const picture *self, VkRect2D area, const tmu_texture *texture, const mapping *map,
                  const display *shown)
{
    /* Whether sampling fails does not depend on the coordinates' values. So the first row, drawn on this thread
     * where tmu_last_error() can be read, answers for all. */
    if (!succeeded(draw_quad_row(self, area, 0, texture, map, shown)))
        return false;
    const uint32_t height = area.extent.height;
    for (uint32_t top = 2; top < height; top += BAND_HEIGHT) {
        progress_share("drawing", top, height);
        const uint32_t bottom = height - top < BAND_HEIGHT ? height : top + BAND_HEIGHT;
#pragma omp parallel for
        for (uint32_t y = top; y < bottom; y += 2)
            (void)draw_quad_row(self, area, y, texture, map, shown);
    }
    progress_clear();
    return true;
}
