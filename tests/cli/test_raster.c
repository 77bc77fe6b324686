/* The example rasterizer: its rules, and its frame on each backend and thread count. */
#include <stdlib.h>
#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#include "cli/files.h"
#include "common/picture.h"
#include "raster/renderer.h"

enum { WIDTH = 75, HEIGHT = 67, SAMPLES = WIDTH * HEIGHT * 4 };

static float depths[SAMPLES];
static uint8_t colors[SAMPLES][4];
static const render_target target = {WIDTH, HEIGHT, 4, depths, colors};

/* Red is s, and green is t. */
static bool shade_coordinates(const void *uniforms, fragments *batch)
{
    (void)uniforms;
    for (size_t i = 0; i < batch->count; i++)
        set(&batch->color, i, (vec3){batch->s[i], batch->t[i], 0});
    return batch->count % 4 == 0;
}

static bool shade_failing(const void *uniforms, fragments *batch)
{
    (void)uniforms;
    (void)batch;
    return false;
}

/* From the origin along +z, with a right angle of view. */
static bool draw_with(shader *shade, const vertex *vertices, size_t count)
{
    const matrix camera = look_at((vec3){0, 0, 0}, (vec3){0, 0, 1}, 1, 1, 0.5f, 100, true);
    double seconds = 0;
    return raster_pass(&target, &camera, &(draw_call){vertices, count, shade, NULL}, 1, &seconds);
}

static vertex corner(float x, float y, float z, float s)
{
    return (vertex){.position = {x, y, z}, .s = s};
}

static const uint8_t *color_at(int x, int y)
{
    return colors[(y * WIDTH + x) * 4];
}

static void triangles_round_a_point_cover_each_sample_once(void **state)
{
    (void)state;
    /* The hub is on a sample, and the spokes run through others and far off the screen. */
    static const float spokes[8][2] = {{0, 1}, {1, 1}, {1, 0}, {0.3f, -1}, {0, -1}, {-1, -0.7f}, {-1, 0}, {-1, 1}};
    const float hub_x = (30 + 0.375f) / WIDTH * 2 - 1;
    const float hub_y = 1 - (20 + 0.125f) / HEIGHT * 2;
    static uint8_t times[SAMPLES];
    for (int i = 0; i < 8; i++) {
        const float *a = spokes[i];
        const float *b = spokes[(i + 1) % 8];
        const vertex slice[3] = {corner(hub_x, hub_y, 1, 0), corner(hub_x + 9 * a[0], hub_y + 9 * a[1], 1, 0),
                                 corner(hub_x + 9 * b[0], hub_y + 9 * b[1], 1, 0)};
        assert_true(draw_with(shade_coordinates, slice, 3));
        for (int sample = 0; sample < SAMPLES; sample++)
            times[sample] += colors[sample][3] == 255;
    }
    for (int sample = 0; sample < SAMPLES; sample++)
        assert_int_equal(times[sample], 1);
}

static void floor_that_passes_behind_the_eye_is_clipped_and_in_perspective(void **state)
{
    (void)state;
    /* One below the eye, with s = z / 20. */
    const vertex ground[3] = {corner(-90, -1, -5, -0.25f), corner(0, -1, 90, 4.5f), corner(90, -1, -5, -0.25f)};
    assert_true(draw_with(shade_coordinates, ground, 3));
    for (int y = 0; y < HEIGHT / 2; y++)
        assert_int_equal(color_at(WIDTH / 2, y)[3], 0);
    for (int y = HEIGHT / 2 + 2; y < HEIGHT; y++) {
        const double z = 1 / ((y + 0.5) / HEIGHT * 2 - 1);
        assert_in_range(color_at(WIDTH / 2, y)[0], code_of(z / 20, true) - 1, code_of(z / 20, true) + 1);
    }
}

static void nearest_front_face_wins_in_any_order(void **state)
{
    (void)state;
    const vertex walls[12] = {corner(-99, -9, 3, 0), corner(0, 99, 3, 0),  corner(99, -9, 3, 0),
                              corner(-99, -9, 2, 1), corner(0, 99, 2, 1),  corner(99, -9, 2, 1),
                              corner(-99, -9, 4, 0), corner(0, 99, 4, 0),  corner(99, -9, 4, 0),
                              corner(-99, -9, 1, 0), corner(99, -9, 1, 0), corner(0, 99, 1, 0)};
    assert_true(draw_with(shade_coordinates, walls, 12));
    for (int sample = 0; sample < SAMPLES; sample++)
        assert_int_equal(colors[sample][0], 255);
    assert_false(draw_with(shade_failing, walls, 3));
}

static void draw_frame(const renderer *artist, int threads)
{
#ifdef _OPENMP
    omp_set_num_threads(threads);
#else
    (void)threads;
#endif
    double seconds = 0;
    assert_true(renderer_draw(artist, &seconds));
}

static void assert_same_frame(tmu_backend backend)
{
    enum { FRAME_WIDTH = 161, FRAME_HEIGHT = 91 };
    static uint8_t first[FRAME_WIDTH * FRAME_HEIGHT * 4];
    if (!tmu_backend_available(backend)) {
        print_message("skipped: this CPU lacks the backend %s\n", tmu_backend_name(backend));
        skip();
    }
    static uint8_t frame[sizeof first];
    scene world;
    renderer artist;
    assert_true(make_scene(FRAME_WIDTH, FRAME_HEIGHT, 0, &world));
    assert_true(renderer_create(backend, &world, (VkExtent2D){FRAME_WIDTH, FRAME_HEIGHT}, frame, &artist));
    for (int threads = 1; threads <= 3; threads += 2) {
        memset(frame, 0, sizeof first);
        draw_frame(&artist, threads);
        if (backend == TMU_BACKEND_PLAIN && threads == 1)
            memcpy(first, frame, sizeof first);
        assert_true(memcmp(frame, first, sizeof first) == 0);
    }
    renderer_destroy(&artist);
    free_scene(&world);
}

static void frame_is_the_same_on_any_thread_count(void **state)
{
    (void)state;
    assert_same_frame(TMU_BACKEND_PLAIN);
}

static void sse4_draws_the_plain_frame(void **state)
{
    (void)state;
    assert_same_frame(TMU_BACKEND_SSE4);
}

static void avx2_draws_the_plain_frame(void **state)
{
    (void)state;
    assert_same_frame(TMU_BACKEND_AVX2);
}

static void avx512_draws_the_plain_frame(void **state)
{
    (void)state;
    assert_same_frame(TMU_BACKEND_AVX512);
}

static void neon_draws_the_plain_frame(void **state)
{
    (void)state;
    assert_same_frame(TMU_BACKEND_NEON);
}

static void program_writes_a_whole_frame_and_its_speed(void **state)
{
    (void)state;
    const outcome *result = run_program(TMU_SCENE, "--size 160x90 --frames 1 --threads 1");
    assert_outcome(result, 0, "frames a second, ");
    assert_outcome(result, 0, "% spent sampling\nwrote scene.png");
    const png_pixels frame = read_png("scene.png");
    assert_int_equal(frame.width * frame.height, 160 * 90);
    for (size_t i = 0; i < 160 * 90; i++)
        assert_int_equal(frame.pixels[i] & 255, 255);
    assert_outcome(run_program(TMU_SCENE, "--frames 0"), 2, "--frames");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(triangles_round_a_point_cover_each_sample_once),
        cmocka_unit_test(floor_that_passes_behind_the_eye_is_clipped_and_in_perspective),
        cmocka_unit_test(nearest_front_face_wins_in_any_order),
        cmocka_unit_test(frame_is_the_same_on_any_thread_count),
        cmocka_unit_test(sse4_draws_the_plain_frame),
        cmocka_unit_test(avx2_draws_the_plain_frame),
        cmocka_unit_test(avx512_draws_the_plain_frame),
        cmocka_unit_test(neon_draws_the_plain_frame),
        cmocka_unit_test(program_writes_a_whole_frame_and_its_speed),
    };
    return cmocka_run_group_tests(tests, enter_scratch_with_files, leave_scratch);
}
