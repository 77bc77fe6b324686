/* Every ASTC format and decode mode against libastcenc, bit for bit, on random blocks and on blocks that it encoded. */
#include "astc/peer.h"
#include "support/astc_blocks.h"
#include "support/images.h"
#include "support/trial.h"

#include <math.h>

/* An image of blocks, and its texels as the peer decodes them: floats, or sRGB codes. */
typedef struct sheet {
    ref_format format;
    uint32_t width, height;
    astc_peer *peer;
    uint8_t *blocks;
    void *texels;
} sheet;

static sheet open_sheet(VkFormat format, uint32_t width, uint32_t height)
{
    astc_peer *peer = astc_peer_open(format, width, height);
    return (sheet){ref_format_of(format, 0),
                   width,
                   height,
                   peer,
                   test_malloc(astc_peer_size(peer)),
                   test_malloc(sizeof(float[4]) * width * height)};
}

static void close_sheet(sheet *self)
{
    astc_peer_close(self->peer);
    test_free(self->blocks);
    test_free(self->texels);
}

/* The peer has no decode modes, but halves hold every bit that the others keep. */
static void apply_mode(VkFormat mode, float color[4])
{
    for (size_t c = 0; c < 4 && mode == VK_FORMAT_R8G8B8A8_UNORM; c++)
        color[c] = fminf(floorf(color[c] * 256), 255) / 255;
    if (mode != VK_FORMAT_E5B9G9R9_UFLOAT_PACK32)
        return;
    const float unit = ldexpf(1, ilogbf(fmaxf(fmaxf(color[0], color[1]), fmaxf(color[2], 0x1p-16f))) - 8);
    for (size_t c = 0; c < 3; c++)
        color[c] = floorf(fmaxf(color[c], 0) / unit) * unit;
    color[3] = 1;
}

static bool is_color(const float color[4], float r, float g, float b, float a)
{
    return color[0] == r && color[1] == g && color[2] == b && color[3] == a;
}

/* Returns whether the texel is an error. In place of magenta the peer may give NaN, or 255/256 of it. */
static bool check_texel(const sheet *self, VkFormat mode, size_t index, float got[4])
{
    const bool srgb = self->format.numeric == TMU_NUMERIC_SRGB, magenta = is_color(got, 1, 0, 1, 1);
    float wanted[4];
    for (size_t c = 0; c < 4; c++) {
        wanted[c] = srgb ? (float)((uint8_t *)self->texels)[4 * index + c] : ((float *)self->texels)[4 * index + c];
        got[c] = srgb ? (float)ref_encode8(got[c], c < 3) : got[c];
    }
    if (isnan(wanted[0]) || (magenta && is_color(wanted, 0xFFp-8f, 0, 0xFFp-8f, 0xFFp-8f)))
        memcpy(wanted, (const float[]){1, 0, 1, 1}, sizeof wanted);
    apply_mode(mode, wanted);
    if (!is_color(got, wanted[0], wanted[1], wanted[2], wanted[3]))
        fail_msg("%s in mode %d, texel %zu: got %a %a %a %a, not %a %a %a %a", self->format.name, mode, index, got[0],
                 got[1], got[2], got[3], wanted[0], wanted[1], wanted[2], wanted[3]);
    return magenta;
}

/* Returns the share of texels that are errors. */
static double check_view(const sheet *self, const tmu_image *image, VkFormat mode)
{
    enum { BATCH = 128 };
    const VkImageViewASTCDecodeModeEXT decode = {VK_STRUCTURE_TYPE_IMAGE_VIEW_ASTC_DECODE_MODE_EXT, NULL, mode};
    VkImageViewCreateInfo view = tmu_view_info(image);
    view.pNext = mode ? &decode : NULL;
    tmu_texture *texture;
    assert_ok(tmu_texture_create(image, &view, NULL, &texture));
    const size_t count = (size_t)self->width * self->height;
    double errors = 0;
    for (size_t start = 0; start < count; start += BATCH) {
        int32_t x[BATCH], y[BATCH];
        float planes[4][BATCH];
        const size_t some = count - start < BATCH ? count - start : BATCH;
        for (size_t i = 0; i < some; i++) {
            x[i] = (int32_t)((start + i) % self->width);
            y[i] = (int32_t)((start + i) / self->width);
        }
        assert_ok(tmu_fetch(texture, &(tmu_indices){.x = x, .y = y}, some,
                            &(tmu_planes){planes[0], planes[1], planes[2], planes[3]}));
        for (size_t i = 0; i < some; i++)
            errors +=
                check_texel(self, mode, start + i, (float[]){planes[0][i], planes[1][i], planes[2][i], planes[3][i]});
    }
    tmu_texture_destroy(texture);
    return errors / (double)count;
}

static double check_sheet(const sheet *self, bool every_way)
{
    const VkImageCreateInfo info = info_2d(self->format.format, self->width, self->height);
    const tmu_numeric numeric = self->format.numeric;
    tmu_image *owned, *wrapped;
    astc_peer_decode(self->peer, self->blocks, numeric == TMU_NUMERIC_SRGB ? 1 : 4, self->texels);
    assert_ok(tmu_image_from_pixels(NULL, info.format, self->width, self->height, self->blocks, 0, &owned));
    assert_ok(tmu_image_wrap(NULL, &info, self->blocks, astc_peer_size(self->peer), NULL, &wrapped));
    const double errors = check_view(self, owned, VK_FORMAT_UNDEFINED);
    if (every_way)
        check_view(self, wrapped, VK_FORMAT_UNDEFINED);
    if (every_way && numeric == TMU_NUMERIC_UNORM)
        check_view(self, owned, VK_FORMAT_R8G8B8A8_UNORM);
    if (every_way && numeric != TMU_NUMERIC_SRGB)
        check_view(self, wrapped, VK_FORMAT_E5B9G9R9_UFLOAT_PACK32);
    tmu_image_destroy(wrapped);
    tmu_image_destroy(owned);
    return errors;
}

static void each_format(void (*check)(VkFormat format, rng *random))
{
    rng random = {trial_seeds(1).first};
    size_t formats = 0;
    for (uint32_t i = 0; tmu_format_at(i); i++) {
        if (format_is_astc(tmu_format_at(i))) {
            check(tmu_format_at(i), &random);
            formats++;
        }
    }
    assert_int_equal(formats, 42);
}

/* Void extents are finite, since the specification leaves others undefined. Half of them give no extent. */
static void make_void_extent(uint8_t *block, rng *random)
{
    if (rng_one_in(random, 2))
        memset(block + 1, 0xFF, 7);
    block[0] = 0xFC;
    block[1] = (uint8_t)((block[1] | 1) ^ 2 * rng_below(random, 2));
    for (size_t c = 0; c < 4 && block[1] & 2; c++)
        block[9 + 2 * c] &= 0xFB;
}

/* Each of the 2048 block modes with each number of partitions, and then some void extents. */
static void check_every_block_mode(VkFormat format, rng *random)
{
    enum { MODES = 1 << 13, BLOCKS = MODES + 128 };
    const ref_format described = ref_format_of(format, 0);
    sheet all = open_sheet(format, described.block, described.block_height * BLOCKS / 4);
    for (size_t part = 0; part < 4; part++) {
        for (size_t i = 0, mode = part * BLOCKS / 4; i < BLOCKS / 4; i++, mode++) {
            uint8_t *const block = all.blocks + i * ASTC_BLOCK_BYTES;
            rng_fill(random, block, ASTC_BLOCK_BYTES);
            block[0] = (uint8_t)mode;
            block[1] = (block[1] & 0xE0) | (mode >> 8 & 0x1F);
            if (mode >= MODES || mode % 512 == 0x1FC)
                make_void_extent(block, random);
        }
        check_sheet(&all, false);
    }
    close_sheet(&all);
}

static void check_legal_blocks(VkFormat format, rng *random)
{
    sheet legal = open_sheet(format, 151, 103);
    astc_pool pool;
    for (size_t i = 0; i < astc_peer_size(legal.peer) / ASTC_BLOCK_BYTES; i++) {
        if (i % ASTC_POOL_BLOCKS == 0)
            pool = astc_pool_draw(random, format);
        memcpy(legal.blocks + i * ASTC_BLOCK_BYTES, pool.blocks[i % ASTC_POOL_BLOCKS], ASTC_BLOCK_BYTES);
    }
    assert_true(check_sheet(&legal, true) < 0.25);
    close_sheet(&legal);
}

static void check_encoded_blocks(VkFormat format, rng *random)
{
    sheet picture = open_sheet(format, 97, 61);
    astc_peer_encode(picture.peer, rng_next(random), picture.blocks);
    assert_true(check_sheet(&picture, true) == 0);
    close_sheet(&picture);
}

static void every_block_mode_agrees(void **unused)
{
    (void)unused;
    each_format(check_every_block_mode);
}

static void random_legal_blocks_agree(void **unused)
{
    (void)unused;
    each_format(check_legal_blocks);
}

static void encoded_pictures_agree(void **unused)
{
    (void)unused;
    each_format(check_encoded_blocks);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_block_mode_agrees),
                                       cmocka_unit_test(random_legal_blocks_agree),
                                       cmocka_unit_test(encoded_pictures_agree)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
