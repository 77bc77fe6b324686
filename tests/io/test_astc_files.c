/* ASTC in each container. */
#include "io/loading.h"

enum { SIZES = 14 };

#define UNORM(size) ((VkFormat)(VK_FORMAT_ASTC_4x4_UNORM_BLOCK + 2 * (size)))
#define SRGB(size) ((VkFormat)(VK_FORMAT_ASTC_4x4_SRGB_BLOCK + 2 * (size)))
#define SFLOAT(size) ((VkFormat)(VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK + (size)))

/* Blocks of one colour: (0.5, 0, 1, 1) as codes, and (4, 0, 1, 1) as halves. */
#define LDR_BLOCK 0xFC, 0xFD, 255, 255, 255, 255, 255, 255, 0, 0x80, 0, 0, 255, 255, 255, 255
#define HDR_BLOCK 0xFC, 0xFF, 255, 255, 255, 255, 255, 255, 0, 0x44, 0, 0, 0, 0x3C, 0, 0x3C

/* Two blocks across, in the three containers whose headers cannot say HDR. */
static blob file_of(uint32_t container, uint32_t size, blob blocks)
{
    tmu_format_info info;
    assert_ok(tmu_format_get_info(UNORM(size), &info));
    const VkExtent3D extent = {info.block_width + 1, info.block_height, 0};
    const char four_cc[] = {'A', 'S', (char)('0' + info.block_width), (char)('0' + info.block_height)};
    const blob file =
        container == 0 ? make_astc(UNORM(size), extent, blocks)
        : container == 1
            ? make_ktx1((ktx1_recipe){UNORM(size), 0x93B0 + size, .extent = extent, .stored = blocks})
            : make_dds((dds_recipe){
                  .extent = extent, .dxgi = container == 2 ? 134 + 4 * size : 0, .four_cc = four_cc, .stored = blocks});
    free(blocks.data);
    return file;
}

static void a_file_is_hdr_if_any_block_is(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < 4 * SIZES; i++) {
        const uint32_t container = i / SIZES, size = i % SIZES;
        const tmu_io_file *file = load(file_of(container, size, BYTES(LDR_BLOCK, LDR_BLOCK)));
        assert_int_equal(file->view.format, container == 0 ? SRGB(size) : UNORM(size));
        assert_texel(file, 0, 0, (tmu_vec4){container == 0 ? 0.21586f : 0.5f, 0, 1, 1}, 1e-4);
        file = load(file_of(container, size, BYTES(LDR_BLOCK, HDR_BLOCK)));
        assert_int_equal(file->view.format, SFLOAT(size));
        assert_null(file->transfer);
        assert_texel(file, (int32_t)info_of(file).extent.width - 1, 0, (tmu_vec4){4, 0, 1, 1}, 0);
    }
    const tmu_io_options linear = {.color = TMU_IO_COLOR_LINEAR};
    assert_int_equal(load_with(file_of(0, 3, BYTES(LDR_BLOCK, LDR_BLOCK)), linear)->view.format, UNORM(3));
}

/* Every texel of a legal LDR block is the same in both formats, and an HDR endpoint makes some magenta in UNORM. */
static void blocks_that_decode_otherwise_as_sfloat_are_hdr(void **state)
{
    (void)state;
    enum { BLOCKS = 3000, TEXELS = 36 };
    const blob blocks = layer_pattern(UNORM(4), (VkExtent3D){6 * BLOCKS, 6, 1}, 0, 0);
    int32_t x[TEXELS], y[TEXELS];
    for (int32_t i = 0; i < TEXELS; i++) {
        x[i] = i % 6;
        y[i] = i / 6;
    }
    size_t differing = 0, told = 0;
    for (uint8_t *block = blocks.data; block < blocks.data + blocks.size; block += 16) {
        uint32_t bits[2][4][TEXELS];
        for (size_t hdr = 0; hdr < 2; hdr++) {
            tmu_image *image = NULL;
            tmu_texture *texture = NULL;
            assert_ok(tmu_image_wrap_pixels(NULL, hdr ? SFLOAT(4) : UNORM(4), 6, 6, block, 0, &image));
            assert_ok(tmu_texture_create(image, NULL, NULL, &texture));
            assert_ok(tmu_fetch(texture, &(tmu_indices){.x = x, .y = y}, TEXELS,
                                &(tmu_planes){bits[hdr][0], bits[hdr][1], bits[hdr][2], bits[hdr][3]}));
            tmu_texture_destroy(texture);
            tmu_image_destroy(image);
        }
        const bool differs = memcmp(bits[0], bits[1], sizeof bits[0]) != 0;
        assert_true(!differs || tmu_astc_has_hdr(UNORM(4), block, 1));
        differing += differs;
        told += tmu_astc_has_hdr(UNORM(4), block, 1);
    }
    /* The few others have an HDR partition that no texel is in. */
    assert_true(differing > 100 && told < differing + differing / 8);
    assert_false(tmu_astc_has_hdr(VK_FORMAT_BC7_UNORM_BLOCK, blocks.data, BLOCKS));
    free(blocks.data);
}

static void srgb_levels_and_layers_keep_their_blocks(void **state)
{
    (void)state;
    for (uint32_t size = 0; size < SIZES; size++) {
        const tmu_io_file *file = load(make_ktx1((ktx1_recipe){SRGB(size), 0x93D0 + size, .extent = {25, 13}, 2, 5}));
        assert_int_equal(file->view.format, SRGB(size));
        assert_holds_pattern(file);
        file = load(make_dds((dds_recipe){SRGB(size), {25, 13}, 2, 5, .dxgi = 135 + 4 * size}));
        assert_int_equal(file->view.format, SRGB(size));
        assert_holds_pattern(file);
    }
    const tmu_io_file *volume = load(make_astc(UNORM(2), (VkExtent3D){7, 6, 3}, (blob){0}));
    assert_int_equal(volume->view.viewType, VK_IMAGE_VIEW_TYPE_3D);
    assert_holds_pattern(volume);
}

static void a_bad_astc_file_is_refused_with_its_cause(void **state)
{
    (void)state;
    assert_load_refused(patched(file_of(0, 0, zeros(32)), 4, 0x05040404), UNSUPPORTED, "3D blocks (4 x 4 x 4)");
    assert_load_refused(patched(file_of(0, 0, zeros(32)), 4, 0x05010407), BAD_FILE, "7 x 4");
    assert_load_refused(make_astc(UNORM(0), (VkExtent3D){0, 4, 1}, (blob){0}), BAD_FILE, "must not be 0");
    assert_truncations_refused(file_of(0, 5, zeros(32)), 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_hdr_if_any_block_is),
        cmocka_unit_test(blocks_that_decode_otherwise_as_sfloat_are_hdr),
        cmocka_unit_test(srgb_levels_and_layers_keep_their_blocks),
        cmocka_unit_test(a_bad_astc_file_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
