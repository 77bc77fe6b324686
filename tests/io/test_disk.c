/* Loading from a path, and saving whole or not at all. Each test runs in an empty folder. */
#include <dirent.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/loading.h"

static const tmu_io_options as_linear = {.color = TMU_IO_COLOR_LINEAR};
static const uint8_t red[4] = {255, 0, 0, 255};
static char folder[32];

static blob read_stream(FILE *stream)
{
    assert_non_null(stream);
    blob bytes = zeros(1 << 16);
    bytes.size = fread(bytes.data, 1, bytes.size, stream);
    fclose(stream);
    return bytes;
}

static const tmu_io_file *load_saved(const char *path)
{
    return load_with(read_stream(fopen(path, "rb")), as_linear);
}

/* Removes the working folder's files, and counts them. */
static int clear_folder(void)
{
    int count = 0;
    DIR *entries = opendir(".");
    if (!entries)
        return -1;
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries))
        count += unlink(entry->d_name) == 0;
    closedir(entries);
    return count;
}

static int enter_folder(void **state)
{
    (void)state;
    snprintf(folder, sizeof folder, "io-XXXXXX");
    return mkdtemp(folder) ? chdir(folder) : -1;
}

static int leave_folder(void **state)
{
    (void)state;
    clear_folder();
    return chdir("..") == 0 ? rmdir(folder) : -1;
}

static void a_path_is_loaded_by_content_whatever_its_name(void **state)
{
    (void)state;
    const blob bytes = make_ktx2((ktx2_recipe){VK_FORMAT_R16G16_SFLOAT, {70, 50}, 0, 3});
    assert_true(write_blob("caf\xC3\xA9 100%s.png", bytes));
    free(bytes.data);
    tmu_io_file file;
    assert_ok(tmu_io_load("caf\xC3\xA9 100%s.png", NULL, &file));
    assert_holds_pattern(&file);
    tmu_image_destroy(file.image);
}

static void a_pipe_can_be_loaded(void **state)
{
    (void)state;
    const blob bytes = make_ktx2((ktx2_recipe){VK_FORMAT_R8_UNORM, {50, 50}, 0, 1});
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(write(ends[1], bytes.data, bytes.size), bytes.size);
    close(ends[1]);
    free(bytes.data);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    tmu_io_file file;
    assert_ok(tmu_io_load(path, NULL, &file));
    close(ends[0]);
    assert_holds_pattern(&file);
    tmu_image_destroy(file.image);
}

static void a_failure_names_the_path_and_the_cause(void **state)
{
    (void)state;
    tmu_io_file file;
    assert_int_equal(tmu_io_load("absent.dds", NULL, &file), VK_ERROR_INITIALIZATION_FAILED);
    assert_string_equal(tmu_last_error(), "absent.dds: cannot open the file: No such file or directory");
    assert_refused(tmu_io_load(".", NULL, &file), "Is a directory");
    char long_path[3000] = "";
    memset(long_path, 'x', sizeof long_path - 1);
    assert_refused(tmu_io_load(long_path, NULL, &file), "too long");
    assert_true(write_blob("short.dds", (blob){(uint8_t *)"DDS ", 4}));
    assert_refused(tmu_io_load("short.dds", NULL, &file), "short.dds: DDS: the file is truncated");
    assert_int_equal(truncate("short.dds", 20 << 20), 0);
    assert_refused(tmu_io_load("short.dds", &(tmu_io_options){.max_bytes = 1000}, &file), "the file is too large");
}

static void bad_arguments_are_named(void **state)
{
    (void)state;
    tmu_io_file file;
    assert_refused(tmu_io_load(NULL, NULL, &file), "path is NULL");
    assert_refused(tmu_io_load("a.png", NULL, NULL), "file is NULL");
    assert_refused(tmu_io_load_memory(NULL, 4, NULL, &file), "data is NULL");
    assert_refused(tmu_io_load_memory(red, 4, &(tmu_io_options){.color = 3}, &file), "options->color");
    assert_refused(tmu_io_load_memory(red, 4, &(tmu_io_options){.mips = -1}, &file), "options->mips");
    assert_refused(tmu_io_save_png(NULL, 1, 1, 4, red, 0), "path is NULL");
    assert_refused(tmu_io_save_hdr("a.hdr", 1, 1, 4, NULL, 0), "pixels is NULL");
    assert_refused(tmu_io_save_png("a.png", 0, 1, 4, red, 0), "width");
    assert_refused(tmu_io_save_png("a.png", 1, 1, 5, red, 0), "channels");
    assert_refused(tmu_io_save_png("a.png", 1, 1, 4, red, 3), "row_pitch");
    assert_refused(tmu_io_save_png("a.png", 1, 2, 4, red, SIZE_MAX), "row_pitch");
    assert_refused(tmu_io_save_png("a.png", 65536, 65536, 4, red, 0), "too large");
    assert_int_equal(clear_folder(), 0);
}

static void a_png_keeps_each_count_of_channels(void **state)
{
    (void)state;
    static const uint8_t rows[2][5] = {{1, 2, 3, 4, 5}, {51, 102, 153, 204, 9}};
    static const tmu_vec4 expected[] = {
        {0.2f, 0.2f, 0.2f, 1}, {0.2f, 0.2f, 0.2f, 0.4f}, {0.2f, 0.4f, 0.6f, 1}, {0.2f, 0.4f, 0.6f, 0.8f}};
    for (uint32_t channels = 1; channels <= 4; channels++) {
        assert_ok(tmu_io_save_png("out.png", 1, 2, channels, rows[0], sizeof rows[0]));
        assert_texel(load_saved("out.png"), 0, 1, expected[channels - 1], 1e-6);
    }
    assert_int_equal(clear_folder(), 1);
}

static void an_hdr_holds_what_rgbe_can(void **state)
{
    (void)state;
    /* Rows of 8 pixels or more are run-length coded. */
    static const float pixels[2][8][4] = {{{0}}, {{512, 256, 4, 0.5f}, {-1, NAN, 2, 1}, {INFINITY, 0, 0, 1}}};
    for (uint32_t width = 3; width <= 8; width += 5) {
        assert_ok(tmu_io_save_hdr("out.hdr", width, 2, 4, pixels[0][0], sizeof pixels[0]));
        const tmu_io_file *file = load_saved("out.hdr");
        assert_texel(file, 0, 1, (tmu_vec4){512, 256, 4, 1}, 0);
        assert_texel(file, 1, 1, (tmu_vec4){0, 0, 2, 1}, 0);
        assert_texel(file, 2, 1, (tmu_vec4){0x1.FEp126f, 0, 0, 1}, 0x1p119);
    }
}

static void a_failed_save_leaves_the_old_file_and_no_other(void **state)
{
    (void)state;
    assert_ok(tmu_io_save_png("out.png", 1, 1, 4, red, 0));
    const blob noise = layer_pattern(VK_FORMAT_R8G8B8A8_UNORM, (VkExtent3D){100, 100, 1}, 0, 0);
    /* As a full disk would, this stops the writing part of the way through. */
    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){1000, usual.rlim_max}), 0);
    const VkResult over_old = tmu_io_save_png("out.png", 100, 100, 4, noise.data, 0);
    const VkResult new_file = tmu_io_save_hdr("new.hdr", 100, 100, 1, (const float *)noise.data, 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
    free(noise.data);
    assert_int_equal(over_old, VK_ERROR_INITIALIZATION_FAILED);
    assert_refused(new_file, "new.hdr: cannot write the file: File too large");
    assert_refused(tmu_io_save_png("absent/out.png", 1, 1, 4, red, 0), "No such file or directory");
    assert_refused(tmu_io_save_png(".", 1, 1, 4, red, 0), "Is a directory");
    assert_texel(load_saved("out.png"), 0, 0, (tmu_vec4){1, 0, 0, 1}, 0);
    assert_int_equal(clear_folder(), 1);
}

static void saving_keeps_a_link_and_the_permissions(void **state)
{
    (void)state;
    struct stat status;
    assert_true(write_blob("real.png", (blob){0}));
    assert_int_equal(chmod("real.png", 0600), 0);
    assert_int_equal(symlink("real.png", "link.png"), 0);
    assert_ok(tmu_io_save_png("link.png", 1, 1, 4, red, 0));
    assert_true(lstat("link.png", &status) == 0 && S_ISLNK(status.st_mode));
    assert_true(stat("real.png", &status) == 0 && (status.st_mode & 0777) == 0600);
    assert_texel(load_saved("real.png"), 0, 0, (tmu_vec4){1, 0, 0, 1}, 0);
}

static void a_pipe_is_written_into_and_not_replaced(void **state)
{
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    FILE *reader = fdopen(open("pipe", O_RDONLY | O_NONBLOCK), "rb");
    assert_ok(tmu_io_save_png("pipe", 1, 1, 4, red, 0));
    assert_texel(load_with(read_stream(reader), as_linear), 0, 0, (tmu_vec4){1, 0, 0, 1}, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(a_path_is_loaded_by_content_whatever_its_name, enter_folder, leave_folder),
        cmocka_unit_test_setup_teardown(a_pipe_can_be_loaded, enter_folder, leave_folder),
        cmocka_unit_test_setup_teardown(a_failure_names_the_path_and_the_cause, enter_folder, leave_folder),
        cmocka_unit_test_setup_teardown(bad_arguments_are_named, enter_folder, leave_folder),
        cmocka_unit_test_setup_teardown(a_png_keeps_each_count_of_channels, enter_folder, leave_folder),
        cmocka_unit_test_setup_teardown(an_hdr_holds_what_rgbe_can, enter_folder, leave_folder),
        cmocka_unit_test_setup_teardown(a_failed_save_leaves_the_old_file_and_no_other, enter_folder, leave_folder),
        cmocka_unit_test_setup_teardown(saving_keeps_a_link_and_the_permissions, enter_folder, leave_folder),
        cmocka_unit_test_setup_teardown(a_pipe_is_written_into_and_not_replaced, enter_folder, leave_folder),
    };
    return cmocka_run_group_tests(tests, NULL, close_loaded);
}
