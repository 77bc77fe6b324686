/* A small renderer, in the common part of C and C++. It draws a checkerboard as a floor that recedes a level a row,
 * and succeeds if the nearest row is the board itself and the farthest is grey. */
#include <stdio.h>
#include <string.h>

#include <tmu/tmu.h>

enum { LEVELS = 7, SIDE = 1 << (LEVELS - 1), HALF_THE_LIGHT = 188 };

static uint8_t board[SIDE][SIDE][4];
static uint8_t frame[LEVELS][SIDE][4];

static VkResult draw_row(const tmu_texture *texture, int row)
{
    float s[SIDE], t[SIDE], lod[SIDE];
    for (int x = 0; x < SIDE; x++) {
        s[x] = ((float)x + 0.5f) * (float)(1 << row) / (float)SIDE;
        t[x] = 0.5f / (float)SIDE;
        lod[x] = (float)row;
    }
    tmu_coords coords;
    memset(&coords, 0, sizeof coords);
    coords.s = s;
    coords.t = t;
    coords.lod = lod;
    return tmu_sample_packed(texture, &coords, SIDE, VK_FORMAT_R8G8B8A8_SRGB, frame[row]);
}

static VkResult draw(void)
{
    tmu_image *image = NULL;
    tmu_texture *texture = NULL;
    VkResult result = tmu_image_from_pixels(NULL, VK_FORMAT_R8G8B8A8_SRGB, SIDE, SIDE, board, 0, &image);
    if (result == VK_SUCCESS)
        result = tmu_texture_create(image, NULL, NULL, &texture);
    for (int row = 0; row < LEVELS && result == VK_SUCCESS; row++)
        result = draw_row(texture, row);
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    return result;
}

int main(void)
{
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            memset(board[y][x], (x + y) % 2 ? 255 : 0, sizeof board[y][x]);

    if (draw() != VK_SUCCESS) {
        fprintf(stderr, "%s\n", tmu_last_error());
        return 1;
    }
    const int sharp = memcmp(frame[0], board[0], sizeof frame[0]) == 0;
    const int grey = frame[LEVELS - 1][0][0];
    printf("tmu %u on %s: the near row is %s, and the far one %d\n", tmu_version(),
           tmu_backend_name(tmu_device_backend(NULL)), sharp ? "sharp" : "wrong", grey);
    return sharp && grey == HALF_THE_LIGHT && tmu_version() == TMU_VERSION ? 0 : 1;
}
