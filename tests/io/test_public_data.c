/* Public files from other writers, against their sources' own decodings. Skipped where the set is absent. */
#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

#include "io/loading.h"

enum { SKIPPED = 77, PATH_BYTES = 1024 };

static const tmu_io_options as_stored = {.color = TMU_IO_COLOR_LINEAR, .mips = TMU_IO_MIPS_STORED};

/* A file with one of these in its name is refused, and the message has it too. */
static const char *const foreign_formats[] = {"R1_UNORM"};

/* How a source showed a file's values in its PNG. */
typedef struct showing {
    tmu_format_info format;
    bool cross, red_as_grey, no_blue, only_green, divided_by_alpha;
    int tolerance;
} showing;

static showing showing_of(const char *path, const tmu_io_file *file)
{
    showing shown = {0};
    assert_ok(tmu_format_get_info(file->view.format, &shown.format));
    const uint32_t *bits = shown.format.bits;
    const bool dds = strcmp(file->type, "DDS") == 0;
    shown.cross = dds && file->view.viewType == VK_IMAGE_VIEW_TYPE_CUBE;
    shown.red_as_grey = (dds || shown.format.aspects == VK_IMAGE_ASPECT_DEPTH_BIT) && bits[0] && !bits[1];
    shown.no_blue = dds && bits[1] && !bits[2] && shown.format.numeric != TMU_NUMERIC_UNORM;
    shown.only_green = strstr(path, "BC3n");
    shown.divided_by_alpha = dds && file->premultiplied;
    shown.tolerance = strcmp(file->type, "PNG") != 0;
    return shown;
}

static void fetch_texel(const tmu_texture *texture, int32_t x, int32_t y, int32_t layer, float texel[4])
{
    const tmu_indices indices = {.x = &x, .y = &y, .layer = &layer};
    assert_ok(tmu_fetch(texture, &indices, 1, &(tmu_planes){texel, texel + 1, texel + 2, texel + 3}));
}

/* The largest difference, in 8-bit steps. */
static double difference(const showing *shown, float got[4], float expected[4])
{
    const bool is_signed = shown->format.numeric == TMU_NUMERIC_SNORM;
    if (shown->red_as_grey)
        got[1] = got[2] = got[0];
    double worst = 0;
    for (int i = 0; i < 4; i++) {
        if ((shown->only_green && i != 1) || (shown->no_blue && i == 2))
            continue;
        double value = is_signed ? got[i] / 2 + 0.5 : fmin(fmax(got[i], 0), 1);
        if (shown->divided_by_alpha && i < 3) {
            value = fmin(value, got[3]);
            expected[i] *= expected[3];
        }
        worst = fmax(worst, fabs(round(255 * value) - round(255.0 * expected[i])));
    }
    return worst;
}

static double compare(const char *path, const tmu_io_file *file, const tmu_io_file *picture)
{
    /* A DDS cube is shown as a cross of 4 x 3 faces. */
    static const int32_t cross[6][2] = {{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}};
    const int32_t width = (int32_t)info_of(file).extent.width;
    const int32_t height = (int32_t)info_of(file).extent.height;
    const showing shown = showing_of(path, file);
    const bool cube = shown.cross;
    assert_int_equal(info_of(picture).extent.width, cube ? 4 * width : width);
    tmu_texture *texture = fetchable(file);
    tmu_texture *reference = fetchable(picture);
    double worst = 0;
    for (int32_t i = 0; i < width * height * (cube ? 6 : 1); i++) {
        const int32_t x = i % width;
        const int32_t y = i / width % height;
        const int32_t face = i / width / height;
        float got[4] = {0};
        float expected[4] = {0};
        if (file->conversion) {
            const tmu_vec4 color =
                tmu_sample_2d(texture, ((float)x + 0.5f) / (float)width, ((float)y + 0.5f) / (float)height, 0);
            memcpy(got, &color, sizeof got);
        } else {
            fetch_texel(texture, x, y, face, got);
        }
        fetch_texel(reference, x + cube * cross[face][0] * width, y + cube * cross[face][1] * height, 0, expected);
        worst = fmax(worst, difference(&shown, got, expected));
    }
    tmu_texture_destroy(reference);
    tmu_texture_destroy(texture);
    return worst - shown.tolerance;
}

/* A texture's PNG lies beside it, and a PNG's in the folder "expected". */
static bool find_decoding(const char *path, char decoding[PATH_BYTES])
{
    static const char *const same_texels[][2] = {
        {"dds/pillow/ati2.dds", "dds/pillow/bc5_unorm.dds"},
        {"dds/pillow/bc1_typeless.dds", "dds/pillow/dxt1-rgb-4bbp-noalpha_MipMaps-1.dds"},
        {"dds/pillow/bc4_typeless.dds", "dds/pillow/bc4_unorm.dds"},
        {"dds/pillow/bc4u.dds", "dds/pillow/ati1.dds"},
    };
    for (size_t i = 0; i < COUNT_OF(same_texels); i++)
        path = strcmp(path, same_texels[i][0]) == 0 ? same_texels[i][1] : path;
    const char *name = strrchr(path, '/');
    const char *suffix = strrchr(path, '.');
    if (strcmp(suffix, ".png") == 0)
        snprintf(decoding, PATH_BYTES, "%.*s/expected%s", (int)(name - path), path, name);
    else
        snprintf(decoding, PATH_BYTES, "%.*s.png", (int)(suffix - path), path);
    return access(decoding, R_OK) == 0;
}

static bool is_refused_by_name(const char *path, VkResult result)
{
    for (size_t i = 0; i < COUNT_OF(foreign_formats); i++) {
        if (!strstr(path, foreign_formats[i]))
            continue;
        char name[PATH_BYTES];
        snprintf(name, sizeof name, "%.*s", (int)strcspn(foreign_formats[i], "_"), foreign_formats[i]);
        assert_int_equal(result, UNSUPPORTED);
        assert_non_null(strstr(strstr(tmu_last_error(), "the format"), name));
        return true;
    }
    return false;
}

static void check_files(const char *pattern)
{
    glob_t found;
    assert_int_equal(glob(pattern, 0, NULL, &found), 0);
    size_t refused = 0;
    size_t compared = 0;
    size_t wrong = 0;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        char decoding[PATH_BYTES];
        tmu_io_file file;
        tmu_io_file picture = {0};
        const VkResult result = tmu_io_load(path, &as_stored, &file);
        if (is_refused_by_name(path, result)) {
            refused++;
            continue;
        }
        assert_ok(result);
        tmu_texture_destroy(fetchable(&file));
        /* These pictures show the texels before the file's swizzle. */
        if (file.transcoded_from)
            file.view.components = (VkComponentMapping){0};
        if (find_decoding(path, decoding)) {
            assert_ok(tmu_io_load(decoding, &as_stored, &picture));
            const double excess = compare(path, &file, &picture);
            if (excess > 0)
                print_error("%s is %g steps beyond its tolerance\n", path, excess);
            wrong += excess > 0;
            compared++;
        }
        tmu_image_destroy(picture.image);
        tmu_image_destroy(file.image);
    }
    print_message("%s: %zu files, %zu compared, %zu refused by name\n", pattern, found.gl_pathc, compared, refused);
    globfree(&found);
    assert_int_equal(wrong, 0);
}

static void dds_files_match_their_decodings(void **state)
{
    (void)state;
    check_files("dds/*/*.dds");
}

static void ktx2_files_match_their_decodings(void **state)
{
    (void)state;
    check_files("ktx2/*/*.ktx2");
}

static void ktx1_and_astc_files_match_their_decodings(void **state)
{
    (void)state;
    check_files("ktx1/*.ktx");
    check_files("astc/*.[adk][sdt][tsx]*");
}

static void basis_files_match_their_decodings(void **state)
{
    (void)state;
    check_files("basis/*.ktx2");
}

/* Each has its level 0 beside it, as bare halves. */
static void hdr_astc_files_match_their_decodings(void **state)
{
    (void)state;
    glob_t found;
    assert_int_equal(glob("astc/*.rgba16f", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *name = found.gl_pathv[i];
        char path[PATH_BYTES];
        snprintf(path, sizeof path, "%.*s%s", (int)(strrchr(name, '.') - name), name,
                 strstr(name, "hdr.") ? ".astc" : ".ktx2");
        tmu_io_file file, decoding = {0};
        assert_ok(tmu_io_load(path, NULL, &file));
        const VkExtent3D extent = info_of(&file).extent;
        uint16_t halves[16 * 16 * 4];
        FILE *stream = fopen(name, "rb");
        assert_non_null(stream);
        assert_int_equal(fread(halves, 8, COUNT_OF(halves) / 4, stream), extent.width * extent.height);
        fclose(stream);
        assert_ok(tmu_image_wrap_pixels(NULL, VK_FORMAT_R16G16B16A16_SFLOAT, extent.width, extent.height, halves, 0,
                                        &decoding.image));
        decoding.view = tmu_view_info(decoding.image);
        tmu_texture *reference = fetchable(&decoding);
        for (uint32_t at = 0; at < extent.width * extent.height; at++) {
            const int32_t x = (int32_t)(at % extent.width), y = (int32_t)(at / extent.width);
            float texel[4] = {0};
            fetch_texel(reference, x, y, 0, texel);
            assert_texel(&file, x, y, (tmu_vec4){texel[0], texel[1], texel[2], texel[3]}, 0);
        }
        tmu_texture_destroy(reference);
        tmu_image_destroy(decoding.image);
        tmu_image_destroy(file.image);
    }
    globfree(&found);
}

static void pictures_match_their_decodings(void **state)
{
    (void)state;
    check_files("png/*.png");
    check_files("photo/*");
}

int main(void)
{
    if (chdir(DATA) != 0) {
        print_message("skipped: there is no public data set at %s\n", DATA);
        return SKIPPED;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dds_files_match_their_decodings),
        cmocka_unit_test(ktx2_files_match_their_decodings),
        cmocka_unit_test(basis_files_match_their_decodings),
        cmocka_unit_test(ktx1_and_astc_files_match_their_decodings),
        cmocka_unit_test(hdr_astc_files_match_their_decodings),
        cmocka_unit_test(pictures_match_their_decodings),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
