/* Y'CbCr: sampling against the drivers, and a scaled NV12 frame against libyuv. */
#include <math.h>
#include <stdlib.h>

#include "common/program.h"
#include "speed/contest.h"
#include "speed/match.h"
#include "speed/picture.h"

#ifdef TMU_BENCH_YUV
#include <libyuv/convert_argb.h>
#include <libyuv/scale.h>
#include <libyuv/scale_argb.h>
#endif

#define NV12 VK_FORMAT_G8_B8R8_2PLANE_420_UNORM
#define CLAMPED .address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE

enum { SAMPLED_ROWS = 5, WIDTH = 1920, HEIGHT = 1080, PIXELS = WIDTH * HEIGHT };

static const row video_rows[] = {
    {"nv12", "NV12 bilinear", NV12, 1024, 1024, CLAMPED, .core = true},
    {"nv12-nearest", "NV12 nearest", NV12, 1024, 1024, CLAMPED, .nearest = true},
    {"i420", "I420 bilinear", VK_FORMAT_G8_B8_R8_3PLANE_420_UNORM, 1024, 1024, CLAMPED},
    {"p010", "P010 bilinear", VK_FORMAT_G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16, 1024, 1024, CLAMPED},
    {"yuy2", "YUY2 bilinear", VK_FORMAT_G8B8G8R8_422_UNORM, 1024, 1024, CLAMPED},
    [SAMPLED_ROWS] = {"720p", "NV12 1280 x 720", NV12, 1280, 720, CLAMPED, .core = true},
    {"1440p", "NV12 2560 x 1440", NV12, 2560, 1440, CLAMPED},
};

const row *video_row_at(size_t index)
{
    return index < COUNT_OF(video_rows) ? &video_rows[index] : NULL;
}

typedef struct scaling {
    const uint8_t *frame;
    int width, height;
    tmu_specimen loaded;
    uint8_t *between; /* libyuv's picture after its first step */
    uint32_t *target;
} scaling;

static void draw_with_tmu(void *context)
{
    static const tmu_projection whole = {.s = {1.0f / WIDTH}, .t = {0, 1.0f / HEIGHT}};
    const scaling *job = context;
    require(tmu_sample_rect(job->loaded.texture, &whole, (VkRect2D){.extent = {WIDTH, HEIGHT}},
                            VK_FORMAT_R8G8B8A8_UNORM, job->target, 0));
}

#ifdef TMU_BENCH_YUV
/* Red comes first where libyuv takes the chroma, and its constants, the other way round. */
static void convert(const uint8_t *frame, int width, int height, void *rgba)
{
    if (NV21ToARGBMatrix(frame, width, frame + (ptrdiff_t)width * height, width, rgba, 4 * width, &kYvuH709Constants,
                         width, height))
        fail("libyuv does not convert the frame");
}

static void scale_then_convert(void *context)
{
    const scaling *job = context;
    if (NV12Scale(job->frame, job->width, job->frame + (ptrdiff_t)job->width * job->height, job->width, job->width,
                  job->height, job->between, WIDTH, job->between + PIXELS, WIDTH, WIDTH, HEIGHT, kFilterBilinear))
        fail("libyuv does not scale the frame");
    convert(job->between, WIDTH, HEIGHT, job->target);
}

static void convert_then_scale(void *context)
{
    const scaling *job = context;
    convert(job->frame, job->width, job->height, job->between);
    if (ARGBScale(job->between, 4 * job->width, job->width, job->height, (uint8_t *)job->target, 4 * WIDTH, WIDTH,
                  HEIGHT, kFilterBilinear))
        fail("libyuv does not scale the picture");
}
#endif

static const struct {
    const char *name;
    void (*draw)(void *);
} peers[2] = {
#ifdef TMU_BENCH_YUV
    {"libyuv, scale first", scale_then_convert},
    {"libyuv, convert first", convert_then_scale},
#else
    {NULL, NULL},
#endif
};

enum { PEERS = COUNT_OF(peers), PLACES = PEERS + MAX_BACKENDS };

/* libyuv enlarges from corner to corner, and converts with the nearest chroma. Only a smooth frame is the same picture
 * despite that; no contender's time depends on the texels. */
static void draw_waves(const specimen *texture)
{
    const size_t width = texture->image.extent.width, height = texture->image.extent.height;
    for (size_t y = 0; y < height * 3 / 2; y++) {
        for (size_t x = 0; x < width; x++) {
            const double wave =
                sin(y < height ? (double)x / 12 : (double)x / 23 + (double)(x % 2)) * cos((double)y / 47);
            texture->texels[y * width + x] = (uint8_t)(128 + wave * (y < height ? 80 : 24));
        }
    }
}

static void put_frame_result(bench *run, cJSON *table, const char *title, const scaling *jobs,
                             const contender **entries)
{
    double best_peer = NAN, closest = NAN;
    table_add_row(table);
    table_put_text(table, "row", title);
    for (size_t i = 0; i < PEERS + run->device_count; i++) {
        if (!entries[i])
            continue;
        const char *name = i < PEERS ? peers[i].name : backend_name(run->devices[i - PEERS]);
        const double difference = picture_difference(jobs[PEERS].target, jobs[i].target, PIXELS);
        check_agreement(run, title, name, difference, i < PEERS ? 5.0 : 0.0);
        table_put_number(table, name, 2, 1e3 * best_seconds(entries[i]));
        best_peer = i < PEERS ? fmin(best_peer, best_seconds(entries[i])) : best_peer;
        closest = i < PEERS ? fmin(closest, difference) : closest;
    }
    if (isnan(best_peer))
        return;
    for (size_t i = 0; i < run->device_count; i++) {
        char column[32];
        snprintf(column, sizeof column, "%s ratio", backend_name(run->devices[i]));
        table_put_number(table, column, 2, best_peer / best_seconds(entries[PEERS + i]));
    }
    table_put_number(table, "difference %", 1, closest);
}

static void time_frame(bench *run, cJSON *table, const row *subject)
{
    show_progress(subject->title);
    const specimen texture = row_specimen(subject);
    draw_waves(&texture);
    scaling jobs[PLACES] = {0};
    const contender *entries[PLACES] = {0};
    contest race = {0};
    for (size_t i = 0; i < PEERS + run->device_count; i++) {
        jobs[i] = (scaling){texture.texels, (int)subject->width, (int)subject->height,
                            .target = allocate(PIXELS * sizeof(uint32_t))};
        if (i >= PEERS) {
            require(tmu_image_wrap(run->devices[i - PEERS], &texture.image, texture.texels, specimen_size(&texture),
                                   NULL, &jobs[i].loaded.image));
            require(tmu_texture_create(jobs[i].loaded.image, NULL, NULL, &jobs[i].loaded.texture));
            entries[i] = contest_enter(&race, draw_with_tmu, &jobs[i]);
        } else if (run->peers && peers[i].draw) {
            jobs[i].between = allocate(((size_t)subject->width * subject->height + PIXELS) * sizeof(uint32_t));
            entries[i] = contest_enter(&race, peers[i].draw, &jobs[i]);
        }
    }
    contest_run(&race, run->turns);
    put_frame_result(run, table, subject->title, jobs, entries);
    for (size_t i = 0; i < PLACES; i++) {
        specimen_unload(&jobs[i].loaded);
        free(jobs[i].between);
        free(jobs[i].target);
    }
    free(texture.texels);
}

void study_video(bench *run)
{
    cJSON *table = NULL;
    for (size_t i = 0; i < SAMPLED_ROWS; i++) {
        if (!run->chosen[i])
            continue;
        table = table ? table : match_table(run, "video", "Y'CbCr");
        const result measured = match_play(run, &video_rows[i]);
        put_result(run, table, video_rows[i].title, &measured, faster_driver(&measured));
    }
    if (table)
        table_print(table, run->markdown);

    table = NULL;
    for (size_t i = SAMPLED_ROWS; i < COUNT_OF(video_rows); i++) {
        if (!run->chosen[i])
            continue;
        table = table ? table
                      : table_create(run->report, "frames",
                                     "Scaled frames: milliseconds for 1920 x 1080 RGBA8, bilinear, and the speed over "
                                     "libyuv's faster way; wrapped images");
        time_frame(run, table, &video_rows[i]);
    }
    if (table && run->peers && !peers[0].draw)
        fputs("libyuv is left out: install libyuv-dev, and build again.\n", stderr);
    if (table)
        table_print(table, run->markdown);
}
