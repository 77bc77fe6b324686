/* tmu_scene: draws the example scene a number of times, and tells how fast that went. */
#include <stdio.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#include "common/picture.h"
#include "common/progress.h"
#include "common/system.h"
#include "raster/renderer.h"

enum { MAX_THREADS = 1024 };

typedef struct scene_flags {
    const char *output;
    VkExtent2D size;
    uint32_t frames, threads;
    float angle;
    tmu_backend backend;
} scene_flags;

#define AT(member) offsetof(scene_flags, member)

static const option options[] = {
    {"--output", "FILE", "the PNG to write; scene.png by default", read_png_path, AT(output), NULL, "-o"},
    {"--size", "WxH", "the frame's size; 1280x720 by default", read_size, AT(size), NULL, NULL},
    {"--frames", "N", "how many frames are timed; 10 by default", read_count, AT(frames), NULL, NULL},
    {"--threads", "N", "how many threads draw; one for each core by default", read_count, AT(threads), NULL, NULL},
    {"--angle", "DEGREES", "moves the camera round the objects", read_float, AT(angle), NULL, NULL},
    {"--backend", "NAME", "the instruction set that samples", read_name, AT(backend), &backend_names, NULL},
    {0},
};

/* Gives the number of threads that will draw. */
static int use_threads(uint32_t wanted)
{
#ifdef _OPENMP
    if (wanted > 0)
        omp_set_num_threads((int)wanted);
    return omp_get_max_threads();
#else
    if (wanted > 1)
        complain("built without OpenMP, so one thread draws");
    return 1;
#endif
}

static bool time_frames(const renderer *artist, const scene_flags *flags, int threads)
{
    /* The first frame also pays for touching the targets' memory, so it is not timed. */
    double sampling = 0;
    bool ok = renderer_draw(artist, &sampling);
    sampling = 0;
    const double start = seconds_now();
    for (uint32_t i = 0; ok && i < flags->frames; i++) {
        progress_share("drawing", i, flags->frames);
        ok = renderer_draw(artist, &sampling);
    }
    const double seconds = seconds_now() - start;
    progress_clear();
    if (ok)
        printf("%u x %u, 4 samples a pixel, backend %s, %d thread%s: %.2f frames a second, %.0f%% spent sampling\n",
               flags->size.width, flags->size.height, tmu_backend_name(tmu_device_backend(artist->device)), threads,
               threads == 1 ? "" : "s", flags->frames / seconds, 100 * sampling / (seconds * threads));
    return ok;
}

static exit_status run(const scene_flags *flags)
{
    if (flags->threads > MAX_THREADS)
        return USAGE_ERROR("--threads can be at most %d", MAX_THREADS);
    const int threads = use_threads(flags->threads);
    picture frame;
    scene world = {0};
    renderer artist = {0};
    const bool ok = picture_create(flags->size, false, &frame) &&
                    make_scene(frame.size.width, frame.size.height, flags->angle, &world) &&
                    renderer_create(flags->backend, &world, frame.size, frame.bytes, &artist) &&
                    time_frames(&artist, flags, threads) && picture_save(&frame, flags->output);
    if (ok)
        printf("wrote %s\n", flags->output);
    renderer_destroy(&artist);
    free_scene(&world);
    picture_destroy(&frame);
    return status_of(ok);
}

int main(int argc, char **argv)
{
    use_utf8_console();
    set_program_name("tmu_scene");
    scene_flags flags = {.output = "scene.png", .size = {1280, 720}, .frames = 10};
    const option_group groups[] = {{"Options", options, &flags}, {0}};
    const command_line line = {
        .usage = "[OPTION]...",
        .about = "Draws a scene with the example rasterizer, and prints the frames a second and the share of the time "
                 "spent in tmu_sample. The frame is the same for any backend and thread count.",
        .examples = "tmu_scene -o scene.png\ntmu_scene --threads 1 --backend plain --size 640x360\n",
        .groups = groups,
    };
    exit_status status = STATUS_OK;
    return finish(options_parse(&line, argc, argv, &status) ? run(&flags) : status);
}
