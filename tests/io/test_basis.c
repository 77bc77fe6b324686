/* Basis Universal in KTX2: ETC1S with BasisLZ, and UASTC. */
#include <zlib.h>

#include "io/basis_fixtures.h"
#include "io/loading.h"
#include "support/random.h"

static const tmu_io_options as_blocks = {.blocks_only = VK_TRUE};

static uint32_t side_at(uint32_t side, uint32_t level)
{
    return side >> level ? side >> level : 1;
}

/* All layers of a level of an RGBA8 image. */
static blob texels_of(const tmu_io_file *file, uint32_t level, VkExtent3D *extent)
{
    const VkImageCreateInfo info = info_of(file);
    *extent = (VkExtent3D){side_at(info.extent.width, level), side_at(info.extent.height, level),
                           side_at(info.extent.depth, level)};
    const VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, 0, info.arrayLayers},
                                      .imageExtent = *extent};
    const blob texels = zeros((size_t)4 * extent->width * extent->height * extent->depth * info.arrayLayers);
    assert_ok(tmu_image_read(file->image, &region, texels.data, texels.size));
    return texels;
}

static const ktx2_recipe shapes[] = {
    {.extent = {13, 10}, .levels = 4},
    {.extent = {5, 5}, .layers = 2, .levels = 3, .cube = true},
    {.extent = {9, 3}, .layers = 3, .levels = 2},
    {.extent = {6, 5, 5}, .levels = 3},
    {.extent = {1, 1}, .levels = 1},
};

/* ---- ETC1S ---- */

static void assert_default_image(const uint8_t *texels, VkExtent3D extent, uint32_t slice, bool alpha)
{
    for (uint32_t i = 0; i < 4 * extent.width * extent.height; i++) {
        const uint32_t x = i / 4 % extent.width, y = i / 4 / extent.width;
        const bool is_alpha = i % 4 == 3;
        const uint32_t endpoint = etc1s_default_endpoint(slice + is_alpha, y / 4 * ((extent.width + 3) / 4) + x / 4);
        const uint8_t value = etc1s_value(endpoint, endpoint % ETC1S_SELECTORS, x % 4, y % 4, is_alpha ? 1 : i % 4);
        assert_int_equal(texels[i], is_alpha && !alpha ? 255 : value);
    }
}

static void etc1s_fills_every_level_layer_face_and_slice(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * COUNT_OF(shapes); i++) {
        const bool alpha = i % 2;
        const tmu_io_file *file = load(make_etc1s((basis_recipe){shapes[i / 2], .alpha = alpha}));
        assert_string_equal(file->supercompression, "BasisLZ");
        assert_string_equal(file->transcoded_from, "ETC1S");
        assert_int_equal(file->stored_levels, shapes[i / 2].levels);
        for (uint32_t level = 0, slice = 0; level < file->stored_levels; level++) {
            VkExtent3D extent;
            const blob texels = texels_of(file, level, &extent);
            for (size_t at = 0; at < texels.size; at += (size_t)4 * extent.width * extent.height, slice += 1 + alpha)
                assert_default_image(texels.data + at, extent, slice, alpha);
            free(texels.data);
        }
    }
}

/* A slice is written as pairs of a table and a symbol, or of minus a number of bits and their value. */
#define PREDICT(first, right, below, last) ETC1S_PREDICTIONS, (first) | (right) << 2 | (below) << 4 | (last) << 6
#define PREDICTION_RUN ETC1S_PREDICTIONS, 256
#define STEP(step) ETC1S_STEP, step
#define SELECT(selector) ETC1S_SELECTOR, selector
#define RECALL(place) ETC1S_SELECTOR, ETC1S_SELECTORS + (place)
#define SELECTOR_RUN(symbol) RECALL(ETC1S_HISTORY), ETC1S_RUN, symbol
#define SLICE(...) slice_of((const int[]){__VA_ARGS__, 0})

enum { LEFT, ABOVE, DIAGONAL, NEW, KEPT = DIAGONAL };

static blob slice_of(const int *script)
{
    bit_writer to = {0};
    for (; *script; script += 2) {
        if (*script < 0)
            put_bits(&to, script[1], -*script);
        else
            put_symbol(&to, (etc1s_table)*script, script[1]);
    }
    return to.bytes;
}

static blob etc1s_of(uint32_t columns, uint32_t rows, blob slice)
{
    return make_etc1s((basis_recipe){{.extent = {4 * columns, 4 * rows}, .levels = 1}, .slices = {slice}});
}

/* Each block's endpoint and selector, as two digits. */
static void assert_blocks(blob bytes, const char *digits)
{
    VkExtent3D extent;
    const blob texels = texels_of(load(bytes), 0, &extent);
    assert_int_equal(strlen(digits) + 1, 3 * texels.size / 64);
    for (uint32_t i = 0; i < texels.size; i++) {
        const uint32_t x = i / 4 % extent.width, y = i / 4 / extent.width;
        const char *block = digits + (size_t)3 * (y / 4 * extent.width / 4 + x / 4);
        if (i % 4 < 3)
            assert_int_equal(texels.data[i], etc1s_value(block[0] - '0', block[1] - '0', x % 4, y % 4, i % 4));
    }
    free(texels.data);
}

static void endpoints_come_from_a_neighbour_or_a_step(void **state)
{
    (void)state;
    const blob slice = SLICE(PREDICT(NEW, NEW, ABOVE, LEFT), STEP(5), SELECT(1), STEP(2), SELECT(2), /* row 0 */
                             PREDICT(NEW, 0, DIAGONAL, 0), STEP(28), SELECT(3),                      /* wraps */
                             SELECT(4), SELECT(5), SELECT(6));
    assert_blocks(etc1s_of(3, 2, slice), "51 72 33 54 55 76");
}

static void selectors_move_towards_the_front_of_their_history(void **state)
{
    (void)state;
    /* The history goes 0 0 1 2, 0 0 3 2, 0 3 0 2, 3 0 0 2. */
    const blob slice =
        SLICE(PREDICT(NEW, LEFT, 0, 0), STEP(1), SELECT(1), SELECT(2), PREDICT(LEFT, LEFT, 0, 0), SELECT(3), RECALL(2),
              PREDICTION_RUN, -5, 0, RECALL(1), SELECTOR_RUN(0), RECALL(3), RECALL(1));
    assert_blocks(etc1s_of(10, 1, slice), "11 12 13 13 13 13 13 13 12 12");
}

static void long_runs_are_counted_in_pieces(void **state)
{
    (void)state;
    /* 3 + 0x61 groups and 3 + 0xC4 selectors; then one block of its own. */
    const blob slice = SLICE(PREDICT(NEW, NEW, 0, 0), STEP(0), SELECT(7), STEP(0), SELECT(7), PREDICT(LEFT, LEFT, 0, 0),
                             SELECT(7), SELECTOR_RUN(63), -8, 0xC4, -8, 1, PREDICTION_RUN, -5, 0x11, -5, 6, SELECT(4),
                             SELECT(5), PREDICT(NEW, 0, 0, 0), STEP(9), SELECT(6));
    char digits[3 * 205] = "07 07 07 ";
    for (size_t i = 3; i < 202; i++)
        memcpy(digits + 3 * i, "00 ", 4);
    memcpy(digits + (size_t)3 * 202, "04 05 96", 9);
    assert_blocks(etc1s_of(205, 1, slice), digits);
}

static blob animation(bool cube)
{
    const blob first = SLICE(PREDICT(NEW, NEW, NEW, NEW), STEP(1), SELECT(1), STEP(1), SELECT(2), STEP(1), SELECT(3),
                             STEP(1), SELECT(4));
    const blob next = SLICE(PREDICT(KEPT, LEFT, NEW, KEPT), SELECT(5), STEP(5), SELECT(6));
    return make_etc1s(
        (basis_recipe){{.extent = {8, 8}, .layers = 2, .levels = 1, .cube = cube}, .slices = {first, next}});
}

static void a_p_frame_keeps_blocks_of_the_layer_before(void **state)
{
    (void)state;
    assert_blocks(animation(false), "11 22 33 44 11 15 66 44");
    assert_load_refused(animation(true), BAD_FILE, "P-frame");
}

static void a_bad_slice_is_refused_with_its_cause(void **state)
{
    (void)state;
    for (int source = LEFT; source <= DIAGONAL; source++)
        assert_load_refused(etc1s_of(1, 1, SLICE(PREDICT(source, 0, 0, 0), SELECT(0))), BAD_FILE, "outside the image");
    assert_load_refused(etc1s_of(2, 1, SLICE(PREDICT(NEW, NEW, 0, 0), STEP(1), SELECT(0), STEP(63), SELECT(0))),
                        BAD_FILE, "endpoint is not in the codebook");
    assert_load_refused(etc1s_of(1, 1, SLICE(PREDICT(NEW, 0, 0, 0), STEP(0), RECALL(ETC1S_HISTORY + 1))), BAD_FILE,
                        "selector is not in the codebook");
    assert_load_refused(etc1s_of(1, 1, SLICE(ETC1S_PREDICTIONS, 300, -16, 0)), BAD_FILE, "Huffman table lacks");
    assert_load_refused(etc1s_of(1, 1, SLICE(PREDICTION_RUN, -24, -1, -24, -1)), BAD_FILE, "does not end");
    assert_load_refused(etc1s_of(1, 1, SLICE(PREDICT(NEW, 0, 0, 0))), BAD_FILE, "level 0: a slice is truncated");
}

static blob small_etc1s(void)
{
    return make_etc1s((basis_recipe){shapes[4]});
}

static blob with_global_word(size_t offset, uint32_t value)
{
    const blob file = small_etc1s();
    uint32_t start = 0;
    memcpy(&start, file.data + KTX2_GLOBAL_OFFSET, sizeof start);
    return patched(file, start + offset, value);
}

static void bad_global_data_is_refused_with_its_cause(void **state)
{
    (void)state;
    enum { COUNTS = 0, ENDPOINT_BYTES = 4, FLAGS = 20, SLICE_OFFSET = 24, FIRST_TABLE = 40 };
    assert_load_refused(with_global_word(COUNTS, 32), BAD_FILE, "0 selectors");
    assert_load_refused(with_global_word(COUNTS, 8 << 16 | 40), BAD_FILE, "endpoints is truncated");
    assert_load_refused(with_global_word(COUNTS, 9 << 16 | 32), BAD_FILE, "selectors is truncated");
    assert_load_refused(with_global_word(ENDPOINT_BYTES, UINT32_MAX), BAD_FILE, "sgdByteLength");
    assert_load_refused(with_global_word(FLAGS, 2), BAD_FILE, "P-frame");
    assert_load_refused(with_global_word(SLICE_OFFSET, UINT32_MAX), BAD_FILE, "outside the level");
    assert_load_refused(with_global_word(FIRST_TABLE, 22 << 14 | 1), BAD_FILE, "more than 21");
    assert_load_refused(with_global_word(FIRST_TABLE, 0111 << 19 | 3 << 14 | 1), BAD_FILE, "more codes");
    assert_load_refused(with_global_word(FIRST_TABLE, 1 << 19 | 1 << 14 | 2), BAD_FILE, "run of lengths");
    assert_load_refused(patched(small_etc1s(), KTX2_SCHEME, KTX2_ZSTD), BAD_FILE, "ETC1S and BasisLZ");
    assert_truncations_refused(small_etc1s(), 12);
}

/* ---- UASTC ---- */

static void set_bits(uint8_t *block, uint32_t first, uint32_t count, uint32_t value)
{
    for (uint32_t i = 0, bit = first; i < count; i++, bit++)
        block[bit / 8] = (block[bit / 8] & ~(1u << bit % 8)) | (value >> i & 1) << bit % 8;
}

/* Random blocks, with each pattern. The checksums are of what Binomial's own transcoder makes of them. */
static void every_uastc_mode_matches_the_reference_transcoder(void **state)
{
    (void)state;
    static const struct {
        uint32_t code, code_bits, checksum, patterns, pattern_at;
    } modes[] = {
        {0x01, 4, 0x995F1BDE},         {0x35, 6, 0x62A59A31},         {0x1D, 5, 0x9F581525, 30, 20},
        {0x03, 5, 0x8A45B44A, 11, 20}, {0x13, 5, 0xD157E321, 30, 20}, {0x0B, 5, 0xCE3D1517},
        {0x1B, 5, 0x1119A3F5},         {0x07, 5, 0x092DA807, 19, 20}, {0x17, 5, 0x422EA8A5},
        {0x0F, 5, 0xFC66EB53, 30, 28}, {0x02, 3, 0x17BAC670},         {0x00, 2, 0x1156C37F},
        {0x06, 3, 0xDAA40A7A},         {0x1F, 5, 0x2E6D18AB},         {0x0D, 5, 0xF9657FEA},
        {0x05, 7, 0xCA3F36DE},         {0x15, 6, 0x24E28852, 30, 29}, {0x25, 6, 0xF9C9ECB9},
        {0x09, 4, 0x2FAA201B},
    };
    for (uint32_t mode = 0; mode < COUNT_OF(modes); mode++) {
        const blob blocks = zeros(16 * 1024);
        rng_fill(&(rng){mode}, blocks.data, blocks.size);
        for (size_t i = 0; i < 1024; i++) {
            set_bits(blocks.data + 16 * i, 0, modes[mode].code_bits, modes[mode].code);
            if (modes[mode].patterns)
                set_bits(blocks.data + 16 * i, modes[mode].pattern_at, mode == 3 ? 4 : 5, i % modes[mode].patterns);
        }
        VkExtent3D extent;
        const blob file = make_uastc((basis_recipe){{.extent = {128, 128}, .levels = 1, .stored = blocks}});
        const blob texels = texels_of(load(file), 0, &extent);
        if (crc32(0, texels.data, texels.size) != modes[mode].checksum)
            fail_msg("mode %u differs", mode);
        free(texels.data);
        free(blocks.data);
    }
}

static void assert_block_color(blob block, bool srgb, int32_t x, tmu_vec4 codes)
{
    const blob file = make_uastc((basis_recipe){{.extent = {4, 4}, .levels = 1, .stored = block}, srgb});
    free(block.data);
    assert_texel(load_with(file, (tmu_io_options){.color = TMU_IO_COLOR_LINEAR}), x, 0,
                 (tmu_vec4){codes.r / 255, codes.g / 255, codes.b / 255, codes.a / 255}, 1e-6);
}

static blob block_with(uint32_t code, uint32_t first, uint32_t count, uint32_t value)
{
    const blob block = zeros(16);
    block.data[0] = code;
    set_bits(block.data, first, count, value);
    return block;
}

static void an_invalid_uastc_block_is_magenta(void **state)
{
    (void)state;
    assert_block_color(block_with(0x17, 5, 32, 0x04030201), false, 0, (tmu_vec4){1, 2, 3, 4});
    assert_block_color(block_with(0x45, 0, 0, 0), false, 0, (tmu_vec4){255, 0, 255, 255});
    assert_block_color(block_with(0x1D, 20, 5, 30), true, 0, (tmu_vec4){255, 0, 255, 255});
}

static void srgb_uastc_rounds_where_linear_truncates(void **state)
{
    (void)state;
    for (int srgb = 0; srgb < 2; srgb++) {
        /* In mode 1, texel 1 lies 43/64 of the way from a red of 0 to one of 1. */
        const blob block = block_with(0x35, 29, 8, 1);
        set_bits(block.data, 70, 2, 2);
        assert_block_color(block, srgb, 1, (tmu_vec4){(float)srgb, 0, 0, 255});
    }
}

/* The texels of a layer of a level are those of a plain 2D file of its blocks. */
static void assert_uastc_level(const ktx2_recipe *shape, uint32_t level)
{
    VkExtent3D extent;
    const blob all = texels_of(load(make_uastc((basis_recipe){*shape})), level, &extent);
    const size_t slice_bytes = (size_t)4 * extent.width * extent.height;
    const VkExtent3D flat = {extent.width, extent.height, 0};
    const size_t depth = extent.depth;
    for (size_t i = 0; i < all.size / slice_bytes; i++) {
        const blob layer = layer_pattern(VK_FORMAT_BC7_UNORM_BLOCK, shape->extent, level, i / depth);
        const blob blocks = {layer.data + i % depth * (layer.size / depth), layer.size / depth};
        const blob one = texels_of(load(make_uastc((basis_recipe){{.extent = flat, .stored = blocks}})), 0, &extent);
        assert_memory_equal(all.data + i * slice_bytes, one.data, slice_bytes);
        free(one.data);
        free(layer.data);
    }
    free(all.data);
}

static void uastc_fills_every_level_layer_face_and_slice(void **state)
{
    (void)state;
    static const uint32_t schemes[] = {KTX2_PLAIN, KTX2_ZSTD, KTX2_ZLIB};
    for (size_t i = 0; i < COUNT_OF(shapes) * COUNT_OF(schemes); i++) {
        ktx2_recipe shape = shapes[i / COUNT_OF(schemes)];
        shape.scheme = schemes[i % COUNT_OF(schemes)];
        for (uint32_t level = 0; level < shape.levels; level++)
            assert_uastc_level(&shape, level);
    }
    assert_truncations_refused(make_uastc((basis_recipe){shapes[0]}), 12);
}

/* ---- Both ---- */

static void the_descriptor_and_the_options_choose_the_format(void **state)
{
    (void)state;
    const basis_recipe linear = {shapes[0]}, srgb = {shapes[0], true}, alpha = {shapes[0], true, true};
    assert_int_equal(load(make_etc1s(linear))->view.format, VK_FORMAT_R8G8B8A8_UNORM);
    assert_int_equal(load(make_uastc(srgb))->view.format, VK_FORMAT_R8G8B8A8_SRGB);
    assert_int_equal(load_with(make_etc1s(linear), as_blocks)->view.format, VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK);
    assert_int_equal(load_with(make_etc1s(alpha), as_blocks)->view.format, VK_FORMAT_R8G8B8A8_SRGB);
    assert_int_equal(load_with(make_uastc(alpha), as_blocks)->view.format, VK_FORMAT_ASTC_4x4_SRGB_BLOCK);
    assert_int_equal(info_of(load(make_etc1s((basis_recipe){{.extent = {8, 8}, .levels = 0}}))).mipLevels, 4);
}

/* Some texels of the last layer's last slice, at level 1. */
static void fetch_last(blob bytes, tmu_io_options options, float planes[4][9])
{
    const tmu_io_file *file = load_with(bytes, options);
    const VkImageCreateInfo info = info_of(file);
    int32_t x[9], y[9], z[9], layer[9], level[9];
    for (uint32_t i = 0; i < 9; i++) {
        x[i] = (int32_t)(i % side_at(info.extent.width, 1));
        y[i] = (int32_t)(i / 2 % side_at(info.extent.height, 1));
        z[i] = (int32_t)side_at(info.extent.depth, 1) - 1;
        layer[i] = (int32_t)info.arrayLayers - 1;
        level[i] = 1;
    }
    tmu_texture *texture = fetchable(file);
    assert_ok(tmu_fetch(texture, &(tmu_indices){.x = x, .y = y, .z = z, .layer = layer, .level = level}, 9,
                        &(tmu_planes){planes[0], planes[1], planes[2], planes[3]}));
    tmu_texture_destroy(texture);
}

static void kept_blocks_hold_the_same_texels(void **state)
{
    (void)state;
    for (size_t i = 0; i < 2 * (COUNT_OF(shapes) - 1); i++) {
        blob (*const make)(basis_recipe) = i % 2 ? make_uastc : make_etc1s;
        float decoded[4][9], kept[4][9];
        fetch_last(make((basis_recipe){shapes[i / 2], true}), (tmu_io_options){0}, decoded);
        fetch_last(make((basis_recipe){shapes[i / 2], true}), as_blocks, kept);
        assert_memory_equal(decoded, kept, sizeof kept);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(etc1s_fills_every_level_layer_face_and_slice),
        cmocka_unit_test(endpoints_come_from_a_neighbour_or_a_step),
        cmocka_unit_test(selectors_move_towards_the_front_of_their_history),
        cmocka_unit_test(long_runs_are_counted_in_pieces),
        cmocka_unit_test(a_p_frame_keeps_blocks_of_the_layer_before),
        cmocka_unit_test(a_bad_slice_is_refused_with_its_cause),
        cmocka_unit_test(bad_global_data_is_refused_with_its_cause),
        cmocka_unit_test(every_uastc_mode_matches_the_reference_transcoder),
        cmocka_unit_test(an_invalid_uastc_block_is_magenta),
        cmocka_unit_test(srgb_uastc_rounds_where_linear_truncates),
        cmocka_unit_test(uastc_fills_every_level_layer_face_and_slice),
        cmocka_unit_test(the_descriptor_and_the_options_choose_the_format),
        cmocka_unit_test(kept_blocks_hold_the_same_texels),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
