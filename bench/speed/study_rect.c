/* tmu_sample_rect against OpenCV and pixman. All read the same memory, and each writes a picture of its own. */
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "speed/contest.h"
#include "speed/mean.h"
#include "speed/picture.h"
#include "speed/warp.h"

#define SOURCE(width, height) VK_FORMAT_R8G8B8A8_UNORM, width, height, .address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE

static const struct rect_row {
    row subject;
    warp_kind kind;
} rect_rows[] = {
    {{"scaled-nearest", "scaled, nearest", SOURCE(1280, 720), .core = true, .nearest = true}, WARP_SCALED},
    {{"scaled-bilinear", "scaled, bilinear", SOURCE(1280, 720), .core = true}, WARP_SCALED},
    {{"scaled-cubic", "scaled, cubic", SOURCE(1280, 720), .core = true, .cubic = true}, WARP_SCALED},
    {{"turned-nearest", "turned, nearest", SOURCE(1920, 1080), .core = true, .nearest = true}, WARP_TURNED},
    {{"turned-bilinear", "turned, bilinear", SOURCE(1920, 1080), .core = true}, WARP_TURNED},
    {{"turned-cubic", "turned, cubic", SOURCE(1920, 1080), .core = true, .cubic = true}, WARP_TURNED},
    {{"perspective-nearest", "in perspective, nearest", SOURCE(1920, 1080), .core = true, .nearest = true},
     WARP_PERSPECTIVE},
    {{"perspective-bilinear", "in perspective, bilinear", SOURCE(1920, 1080), .core = true}, WARP_PERSPECTIVE},
    {{"perspective-cubic", "in perspective, cubic", SOURCE(1920, 1080), .core = true, .cubic = true}, WARP_PERSPECTIVE},
    {{"shrunk-nearest", "shrunk, nearest", SOURCE(2560, 1440), .nearest = true}, WARP_SCALED},
    {{"shrunk-bilinear", "shrunk, bilinear", SOURCE(2560, 1440)}, WARP_SCALED},
    {{"shrunk-cubic", "shrunk, cubic", SOURCE(2560, 1440), .cubic = true}, WARP_SCALED},
};

static const struct {
    const char *name;
    void (*draw)(void *);
} peers[] = {
#ifdef TMU_BENCH_OPENCV
    {"OpenCV", warp_with_opencv},
#endif
    {"pixman", warp_with_pixman},
};

enum { PEERS = COUNT_OF(peers), PLACES = PEERS + MAX_BACKENDS };

const row *rect_row_at(size_t index)
{
    return index < COUNT_OF(rect_rows) ? &rect_rows[index].subject : NULL;
}

/* Turned by 10 degrees, and a keystone: both stay within the source, where the peers are fastest. Their numbers are
 * whole 65536ths, which pixman holds exactly. */
static const double turned[3][3] = {
    {48405 / 65536.0, -8535 / 65536.0, 321.25}, {8535 / 65536.0, 48405 / 65536.0, 16.25}, {0, 0, 1}};
static const double keystone[3][3] = {{63001 / 65536.0, 20011 / 65536.0, 20.25},
                                      {1001 / 65536.0, 80021 / 65536.0, 10.25},
                                      {1 / 65536.0, 20 / 65536.0, 1}};

static warp warp_of(const struct rect_row *entry, const specimen *texture)
{
    const row *subject = &entry->subject;
    const warp_filter smooth = subject->cubic ? WARP_CUBIC : WARP_BILINEAR;
    warp job = {entry->kind, subject->nearest ? WARP_NEAREST : smooth, .source = (void *)texture->texels,
                .width = (int32_t)subject->width, .height = (int32_t)subject->height};
    if (job.kind != WARP_SCALED) {
        memcpy(job.matrix, job.kind == WARP_TURNED ? turned : keystone, sizeof job.matrix);
        return job;
    }
    const double scales[] = {(double)job.width / WARP_WIDTH, (double)job.height / WARP_HEIGHT};
    for (size_t axis = 0; axis < 2; axis++) {
        job.matrix[axis][axis] = scales[axis];
        /* OpenCV's fastest resize takes the texel at a pixel's corner. The eighth keeps the others off ties. */
        job.matrix[axis][2] = subject->nearest ? 0.125 - 0.5 * scales[axis] : 0.0;
    }
    job.matrix[2][2] = 1.0;
    return job;
}

typedef struct rect_painter {
    tmu_specimen loaded;
    tmu_projection projection;
    uint32_t *target;
} rect_painter;

static rect_painter rect_painter_create(const tmu_device *device, const specimen *texture, const warp *job)
{
    rect_painter artist = {.target = job->target};
    require(tmu_image_wrap(device, &texture->image, job->source, specimen_size(texture), NULL, &artist.loaded.image));
    require(tmu_texture_create(artist.loaded.image, NULL, &texture->sampler, &artist.loaded.texture));
    for (size_t i = 0; i < 3; i++) {
        artist.projection.s[i] = (float)(job->matrix[0][i] / job->width);
        artist.projection.t[i] = (float)(job->matrix[1][i] / job->height);
        artist.projection.q[i] = (float)job->matrix[2][i];
    }
    return artist;
}

static void draw_with_tmu(void *context)
{
    const rect_painter *artist = context;
    require(tmu_sample_rect(artist->loaded.texture, &artist->projection,
                            (VkRect2D){.extent = {WARP_WIDTH, WARP_HEIGHT}}, VK_FORMAT_R8G8B8A8_UNORM, artist->target,
                            0));
}

typedef struct rect_result {
    double milliseconds[PLACES]; /* the peers, then tmu's backends */
    double best_peer, difference;
} rect_result;

/* OpenCV keeps 5 bits of a weight, and its cubic is sharper than Vulkan's. */
static double check_pictures(bench *run, const row *subject, const warp *jobs)
{
    double closest = NAN;
    for (size_t i = run->peers ? 0 : PEERS; i < PEERS + run->device_count; i++) {
        const double difference = picture_difference(jobs[PEERS].target, jobs[i].target, WARP_PIXELS);
        if (i < PEERS) {
            check_agreement(run, subject->title, peers[i].name, difference, subject->cubic ? 10.0 : 4.0);
            closest = fmin(closest, difference);
        } else {
            check_agreement(run, subject->title, backend_name(run->devices[i - PEERS]), difference, 0.0);
        }
    }
    return closest;
}

static rect_result measure(bench *run, const struct rect_row *entry)
{
    show_progress(entry->subject.title);
    const specimen texture = row_specimen(&entry->subject);
    const size_t places = PEERS + run->device_count;
    warp jobs[PLACES] = {0};
    rect_painter artists[PLACES] = {0};
    const contender *entries[PLACES] = {0};
    contest race = {0};
    for (size_t i = 0; i < places; i++) {
        jobs[i] = warp_of(entry, &texture);
        jobs[i].target = allocate(WARP_PIXELS * sizeof(uint32_t));
        if (i >= PEERS) {
            artists[i] = rect_painter_create(run->devices[i - PEERS], &texture, &jobs[i]);
            entries[i] = contest_enter(&race, draw_with_tmu, &artists[i]);
        } else if (run->peers) {
            entries[i] = contest_enter(&race, peers[i].draw, &jobs[i]);
        }
    }
    contest_run(&race, run->turns);

    rect_result measured = {.best_peer = NAN, .difference = check_pictures(run, &entry->subject, jobs)};
    for (size_t i = 0; i < places; i++) {
        measured.milliseconds[i] = 1e3 * best_seconds(entries[i]);
        if (i < PEERS)
            measured.best_peer = fmin(measured.best_peer, measured.milliseconds[i]);
        specimen_unload(&artists[i].loaded);
        free(jobs[i].target);
    }
    free(texture.texels);
    return measured;
}

static void put_rect_result(const bench *run, cJSON *table, const char *title, const rect_result *measured)
{
    table_add_row(table);
    table_put_text(table, "row", title);
    for (size_t i = run->peers ? 0 : PEERS; i < PEERS + run->device_count; i++)
        table_put_number(table, i < PEERS ? peers[i].name : backend_name(run->devices[i - PEERS]), 2,
                         measured->milliseconds[i]);
    if (!run->peers)
        return;
    for (size_t i = 0; i < run->device_count; i++) {
        char column[32];
        snprintf(column, sizeof column, "%s ratio", backend_name(run->devices[i]));
        table_put_number(table, column, 2, measured->best_peer / measured->milliseconds[PEERS + i]);
    }
    table_put_number(table, "difference %", 1, measured->difference);
}

void study_rect(bench *run)
{
#ifndef TMU_BENCH_OPENCV
    if (run->peers)
        fputs("OpenCV is left out: install libopencv-imgproc-dev and g++, and build again.\n", stderr);
#endif
    cJSON *table = table_create(
        run->report, "rect",
        run->peers
            ? "Rectangles: milliseconds for 1920 x 1080 RGBA8, and the speed over the fastest peer's; wrapped images"
            : "Rectangles: milliseconds for 1920 x 1080 RGBA8; wrapped images");
    mean times[PLACES] = {0};
    mean best_peer = {0};
    for (size_t i = 0; i < COUNT_OF(rect_rows); i++) {
        if (!run->chosen[i])
            continue;
        const rect_result measured = measure(run, &rect_rows[i]);
        put_rect_result(run, table, rect_rows[i].subject.title, &measured);
        if (!rect_rows[i].subject.core)
            continue;
        mean_add(&best_peer, measured.best_peer);
        for (size_t k = 0; k < PEERS + run->device_count; k++)
            mean_add(&times[k], measured.milliseconds[k]);
    }
    if (best_peer.count > 1) {
        rect_result means = {.best_peer = mean_value(best_peer), .difference = NAN};
        for (size_t k = 0; k < PLACES; k++)
            means.milliseconds[k] = mean_value(times[k]);
        char title[64];
        snprintf(title, sizeof title, "geometric mean of %.0f core rows", best_peer.count);
        put_rect_result(run, table, title, &means);
    }
    table_print(table, run->markdown);
}
