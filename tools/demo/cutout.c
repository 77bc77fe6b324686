/* Drawing the leaves, and cutting them out. */
#include "demo/cutout.h"

#include <math.h>

#include "demo/text.h"

enum { SIDE = 256, LEAVES = 330, LEAF_REACH = 11, SKY = 0xdcecf8 };

/* A pointed leaf. Irrational steps scatter its place, direction and shade. */
static void draw_leaf(const picture *tile, int n)
{
    const int left = (int)(fmod(n * 0.7548776662, 1) * SIDE), top = (int)(fmod(n * 0.5698402910, 1) * SIDE);
    const double turn = n * n * 2.39996, shade = fmod(n * 0.6180339887, 1);
    for (int y = -LEAF_REACH; y <= LEAF_REACH; y++) {
        for (int x = -LEAF_REACH; x <= LEAF_REACH; x++) {
            const double along = (x * cos(turn) + y * sin(turn)) / LEAF_REACH, across = y * cos(turn) - x * sin(turn);
            if (fabs(across) >= 2.4 * (1 - along * along))
                continue;
            uint8_t *texel = tile->bytes + 4 * (size_t)((top + y + SIDE) % SIDE * SIDE + (left + x + SIDE) % SIDE);
            texel[0] = (uint8_t)(90 + 110 * shade);
            texel[1] = (uint8_t)(175 + 40 * shade);
            texel[2] = 50;
            texel[3] = 255;
        }
    }
}

bool make_cutout(const tmu_device *device, const tmu_mip_options *options, tmu_image **image)
{
    picture tile;
    if (!picture_create((VkExtent2D){SIDE, SIDE}, false, &tile))
        return false;
    for (int n = 0; n < LEAVES; n++)
        draw_leaf(&tile, n);
    const bool ok =
        succeeded(tmu_image_from_pixels(device, VK_FORMAT_R8G8B8A8_SRGB, SIDE, SIDE, tile.bytes, 0, image)) &&
        succeeded(tmu_image_generate_mips_with(*image, options));
    picture_destroy(&tile);
    return ok;
}

void test_alpha(const picture *sheet, VkRect2D area)
{
    for (int y = area.offset.y; y < area.offset.y + (int)area.extent.height; y++) {
        for (int x = area.offset.x; x < area.offset.x + (int)area.extent.width; x++) {
            if (sheet->bytes[((size_t)y * sheet->size.width + (size_t)x) * 4 + 3] < 255 * CUTOUT_CUTOFF)
                paint_pixel(sheet, x, y, SKY, 255);
        }
    }
}
