/* Loading PNG, JPEG, BMP, TGA and HDR files. */
#include <stb_image.h>
#include <stb_image_write.h>

#include "io/loading.h"

enum { GREY = 0, RGB = 2, GREY_ALPHA = 4, RGB_ALPHA = 6 };
enum { WIDTH = 9, HEIGHT = 8 };

typedef enum picture_type { PNG, BMP, TGA, TGA_RUNS, JPEG, HDR, TYPE_COUNT } picture_type;

static const tmu_io_options as_srgb = {.color = TMU_IO_COLOR_SRGB};
static const tmu_io_options as_linear = {.color = TMU_IO_COLOR_LINEAR};

/* The code 188 as sRGB, and as it is. */
#define LIGHT 0.502886f
#define STORED (188 / 255.0f)

static void collect(void *file, void *data, int size)
{
    append(file, data, size);
}

/* Red rises to the right, and green downwards. */
static blob gradient(picture_type type)
{
    uint8_t bytes[HEIGHT][WIDTH][3];
    float floats[HEIGHT][WIDTH][3];
    for (int i = 0; i < WIDTH * HEIGHT * 3; i++) {
        const int x = i / 3 % WIDTH;
        const int y = i / 3 / WIDTH;
        bytes[y][x][i % 3] = i % 3 == 0 ? 16 * x : i % 3 == 1 ? 16 * y : 64;
        floats[y][x][i % 3] = (float)bytes[y][x][i % 3] / 255;
    }
    blob file = {0};
    stbi_write_tga_with_rle = type == TGA_RUNS;
    if (type == PNG)
        stbi_write_png_to_func(collect, &file, WIDTH, HEIGHT, 3, bytes, 0);
    else if (type == BMP)
        stbi_write_bmp_to_func(collect, &file, WIDTH, HEIGHT, 3, bytes);
    else if (type == JPEG)
        stbi_write_jpg_to_func(collect, &file, WIDTH, HEIGHT, 3, bytes, 100);
    else if (type == HDR)
        stbi_write_hdr_to_func(collect, &file, WIDTH, HEIGHT, 3, &floats[0][0][0]);
    else
        stbi_write_tga_to_func(collect, &file, WIDTH, HEIGHT, 3, bytes);
    return file;
}

/* A PNG of one pixel. */
static blob pixel_png(uint8_t bits, uint8_t color_type, blob row, blob transparency)
{
    const blob file = make_png((png_recipe){1, 1, bits, color_type, row, transparency});
    free(row.data);
    free(transparency.data);
    return file;
}

static blob text(const char *letters)
{
    return blob_of(letters, strlen(letters));
}

static void each_type_is_told_by_content_and_comes_upright(void **state)
{
    (void)state;
    static const char *const names[] = {"PNG", "BMP", "TGA", "TGA", "JPEG", "HDR"};
    /* The embedder's own stb must have no say in tmu's. */
    stbi_set_flip_vertically_on_load(1);
    for (picture_type type = 0; type < TYPE_COUNT; type++) {
        const tmu_io_file *file = load_with(gradient(type), as_linear);
        assert_string_equal(file->type, names[type]);
        assert_int_equal(info_of(file).extent.width, WIDTH);
        assert_int_equal(info_of(file).extent.height, HEIGHT);
        assert_texel(file, 6, 1, (tmu_vec4){96 / 255.0f, 16 / 255.0f, 64 / 255.0f, 1}, type >= JPEG ? 0.01 : 1e-6);
    }
}

static void pictures_are_srgb_with_every_level_unless_asked_otherwise(void **state)
{
    (void)state;
    const tmu_io_file *file = load(gradient(PNG));
    assert_int_equal(file->view.format, VK_FORMAT_R8G8B8A8_SRGB);
    assert_int_equal(info_of(file).mipLevels, 4);
    assert_int_equal(file->stored_levels, 1);
    const VkImageCreateFlags mutable_format = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    file = load_with(gradient(PNG), (tmu_io_options){NULL, TMU_IO_COLOR_LINEAR, TMU_IO_MIPS_STORED, 0, mutable_format});
    assert_int_equal(file->view.format, VK_FORMAT_R8G8B8A8_UNORM);
    assert_int_equal(info_of(file).mipLevels, 1);
    assert_int_equal(info_of(file).flags, mutable_format);
}

static void grey_fills_all_three_colors_and_alpha_is_never_srgb(void **state)
{
    (void)state;
    const blob none = {0};
    assert_texel(load(pixel_png(8, GREY, BYTES(0, 188), none)), 0, 0, (tmu_vec4){LIGHT, LIGHT, LIGHT, 1}, 1e-4);
    assert_texel(load(pixel_png(8, GREY_ALPHA, BYTES(0, 188, 188), none)), 0, 0,
                 (tmu_vec4){LIGHT, LIGHT, LIGHT, STORED}, 1e-4);
    assert_texel(load_with(pixel_png(8, GREY_ALPHA, BYTES(0, 188, 51), none), as_linear), 0, 0,
                 (tmu_vec4){STORED, STORED, STORED, 0.2f}, 1e-6);
    assert_texel(load(pixel_png(8, GREY, BYTES(0, 188), BYTES(0, 188))), 0, 0, (tmu_vec4){LIGHT, LIGHT, LIGHT, 0},
                 1e-4);
}

static void sixteen_bits_are_kept(void **state)
{
    (void)state;
    const blob none = {0};
    const float step = 1 / 65535.0f;
    assert_texel(load(pixel_png(16, GREY, BYTES(0, 1, 2), none)), 0, 0,
                 (tmu_vec4){258 * step, 258 * step, 258 * step, 1}, 1e-8);
    assert_texel(load(pixel_png(16, RGB, BYTES(0, 0, 1, 0, 2, 0, 3), none)), 0, 0,
                 (tmu_vec4){step, 2 * step, 3 * step, 1}, 1e-10);
    assert_texel(load(pixel_png(16, GREY, BYTES(0, 0, 1), BYTES(0, 1))), 0, 0, (tmu_vec4){step, step, step, 0}, 1e-10);
}

static void sixteen_bit_srgb_becomes_linear_floats(void **state)
{
    (void)state;
    const blob none = {0};
    const blob color = pixel_png(16, RGB_ALPHA, BYTES(0, 188, 188, 0, 0, 255, 255, 188, 188), none);
    assert_texel(load_with(color, as_srgb), 0, 0, (tmu_vec4){LIGHT, 0, 1, STORED}, 1e-6);
    const float darkest = 1 / 65535.0f / 12.92f;
    const blob grey = pixel_png(16, GREY_ALPHA, BYTES(0, 0, 1, 255, 255), none);
    assert_texel(load_with(grey, as_srgb), 0, 0, (tmu_vec4){darkest, darkest, darkest, 1}, 1e-12);
}

static void hdr_keeps_values_above_one(void **state)
{
    (void)state;
    const blob file = text("#?RGBE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x40\x01\x8A");
    assert_texel(load_with(file, as_srgb), 0, 0, (tmu_vec4){512, 256, 4, 1}, 0);
}

static void rows_and_columns_may_run_either_way(void **state)
{
    (void)state;
    const tmu_io_file *top_down = load_with(patched(gradient(BMP), 22, -HEIGHT), as_linear);
    assert_texel(top_down, 0, 0, (tmu_vec4){0, 16 * (HEIGHT - 1) / 255.0f, 64 / 255.0f, 1}, 1e-6);
    const blob leftwards = gradient(TGA);
    leftwards.data[17] |= 0x10;
    assert_true(load(leftwards)->flipped[0]);
}

static void every_truncation_is_refused(void **state)
{
    (void)state;
    for (picture_type type = 0; type < TYPE_COUNT; type++) {
        blob file = gradient(type);
        /* A BMP is whole without its last row's padding. */
        file.size -= type == BMP;
        assert_truncations_refused(file, type == TGA || type == TGA_RUNS ? 18 : 4);
    }
    assert_truncations_refused(text("#?RGBE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 1\n\x80\x40\x01\x8A\x80\x40\x01\x8A"),
                               4);
}

static void a_damaged_png_is_refused(void **state)
{
    (void)state;
    const blob file = gradient(PNG);
    file.data[file.size - 24] ^= 1;
    assert_load_refused(file, BAD_FILE, "CRC");
    assert_load_refused(patched(gradient(PNG), 4, 0x0A1A0A), BAD_FILE, "copied as text");
    assert_load_refused(pixel_png(8, 5, BYTES(0, 0), (blob){0}), BAD_FILE, "colour type 5");
    assert_load_refused(pixel_png(8, GREY, BYTES(9, 0), (blob){0}), BAD_FILE, "invalid filter");
}

static void variants_that_stb_lacks_are_refused_by_name(void **state)
{
    (void)state;
    assert_load_refused(BYTES(0xFF, 0xD8, 0xFF, 0xC9, 0, 8, 8, 0, 1, 0, 1, 1), UNSUPPORTED, "arithmetic");
    assert_load_refused(BYTES(0xFF, 0xD8, 0xFF, 0xC1, 0, 8, 12, 0, 1, 0, 1, 1), UNSUPPORTED, "12-bit");
    assert_load_refused(BYTES(0xFF, 0xD8, 0xFF, 0xC0, 0, 8, 8, 0, 1, 0, 1, 4, 0xFF, 0xDA, 0, 2, 0xFF, 0xD9),
                        UNSUPPORTED, "CMYK");
}

static void other_types_are_refused_by_name(void **state)
{
    (void)state;
    assert_load_refused(text("GIF89a"), UNSUPPORTED, "GIF");
    assert_load_refused(text("RIFF1234WEBPVP8 "), UNSUPPORTED, "WebP files are not supported: convert it to PNG");
    assert_load_refused(text("\x76\x2F\x31\x01"), UNSUPPORTED, "OpenEXR files are not supported: convert it to KTX2");
    assert_load_refused(text("sB\x13"), UNSUPPORTED, "Basis Universal files are not supported: convert it to KTX2");
    assert_load_refused(text("PVR\x03"), UNSUPPORTED, "PVR files are not supported: convert it to KTX2");
    assert_load_refused(text("version https://git-lfs.github.com/spec/v1\n"), UNSUPPORTED, "Git LFS");
    assert_load_refused(text("Just some words, and more than eighteen bytes."), UNSUPPORTED, "no known type");
    assert_load_refused(zeros(100), UNSUPPORTED, "no known type");
    assert_load_refused(zeros(0), BAD_FILE, "empty");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_type_is_told_by_content_and_comes_upright),
        cmocka_unit_test(pictures_are_srgb_with_every_level_unless_asked_otherwise),
        cmocka_unit_test(grey_fills_all_three_colors_and_alpha_is_never_srgb),
        cmocka_unit_test(sixteen_bits_are_kept),
        cmocka_unit_test(sixteen_bit_srgb_becomes_linear_floats),
        cmocka_unit_test(hdr_keeps_values_above_one),
        cmocka_unit_test(rows_and_columns_may_run_either_way),
        cmocka_unit_test(every_truncation_is_refused),
        cmocka_unit_test(a_damaged_png_is_refused),
        cmocka_unit_test(variants_that_stb_lacks_are_refused_by_name),
        cmocka_unit_test(other_types_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
