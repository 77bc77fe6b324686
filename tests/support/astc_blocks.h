/* Random ASTC blocks that are legal, as only a few in a hundred random bit patterns are. */
#ifndef TMU_TESTS_ASTC_BLOCKS_H
#define TMU_TESTS_ASTC_BLOCKS_H

#include "support/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <tmu/tmu.h>

enum { ASTC_BLOCK_BYTES = 16, ASTC_POOL_BLOCKS = 32 };

typedef struct astc_pool {
    uint8_t blocks[ASTC_POOL_BLOCKS][ASTC_BLOCK_BYTES];
} astc_pool;

static inline bool format_is_astc(VkFormat format)
{
    return strncmp(tmu_format_name(format), "ASTC", 4) == 0;
}

/* Draws each block again while its first texel has the error colour, or is not finite and so undefined. */
static inline astc_pool astc_pool_draw(rng *random, VkFormat format)
{
    astc_pool pool;
    uint8_t block[ASTC_BLOCK_BYTES];
    tmu_image *image = NULL;
    tmu_texture *texture = NULL;
    const VkImageCreateInfo info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                    .imageType = VK_IMAGE_TYPE_2D,
                                    .format = format,
                                    .extent = {1, 1, 1},
                                    .mipLevels = 1,
                                    .arrayLayers = 1,
                                    .samples = VK_SAMPLE_COUNT_1_BIT};
    if (tmu_image_wrap(NULL, &info, block, sizeof block, NULL, &image) ||
        tmu_texture_create(image, NULL, NULL, &texture))
        abort();
    for (size_t drawn = 0; drawn < ASTC_POOL_BLOCKS;) {
        rng_fill(random, block, sizeof block);
        const tmu_vec4 color = tmu_sample_2d(texture, 0.5f, 0.5f, 0.0f);
        if ((color.r != 1.0f || color.g != 0.0f || color.b != 1.0f) && isfinite(color.r + color.g + color.b + color.a))
            memcpy(pool.blocks[drawn++], block, sizeof block);
    }
    tmu_texture_destroy(texture);
    tmu_image_destroy(image);
    return pool;
}

/* One of the pool, with other colours and weights. No mode has bits in those bytes, unless weights reach below them. */
static inline void astc_pool_take(const astc_pool *pool, rng *random, uint8_t *block)
{
    memcpy(block, RNG_PICK(random, pool->blocks), ASTC_BLOCK_BYTES);
    rng_fill(random, block + 4, 1);
    rng_fill(random, block + 13, 3);
}

#endif
