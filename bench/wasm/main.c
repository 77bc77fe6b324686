/* tmu_bench.wasm: the core rows on WebAssembly SIMD, beside plain WebAssembly and the hand-written sampler. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/program.h"
#include "speed/contest.h"
#include "speed/frame.h"
#include "speed/hand_sampler.h"
#include "speed/mean.h"
#include "speed/rows.h"

enum { WASM, PLAIN, HAND, CONTENDERS };
enum { BATCH = 128, USUAL_TURNS = 5, PICTURE_BYTES = SCENE_PIXELS * sizeof(uint32_t) };

/* The hand-written sampler's weights are floats and its LOD is exact, which moves a code by less than this. */
static const double hand_tolerance = 0.5;

/* It works out the LOD once for each quad, as tmu does. */
static void sample_by_hand(const void *peer, const tmu_coords *coords, size_t count, const tmu_planes *planes)
{
    const hand_texture *texture = peer;
    const float *s = coords->s;
    const float *t = coords->t;
    float lod = 0.0f;
    for (size_t i = 0; i < count; i++) {
        if (texture->filter == HAND_TRILINEAR && i % 4 == 0)
            lod = hand_lod(texture, s[i + 1] - s[i], t[i + 1] - t[i], s[i + 2] - s[i], t[i + 2] - t[i]);
        const hand_color color = hand_sample(texture, s[i], t[i], lod);
        ((float *)planes->r)[i] = color.rgba[0];
        ((float *)planes->g)[i] = color.rgba[1];
        ((float *)planes->b)[i] = color.rgba[2];
        ((float *)planes->a)[i] = color.rgba[3];
    }
}

static void draw(void *job)
{
    draw_frame_baseline(job, 0, 1);
}

/* In codes. */
static double mean_difference(const frame *ours, const frame *theirs)
{
    const uint8_t *a = (const uint8_t *)ours->picture;
    const uint8_t *b = (const uint8_t *)theirs->picture;
    double sum = 0.0;
    for (size_t i = 0; i < PICTURE_BYTES; i++)
        sum += abs(a[i] - b[i]);
    return sum / PICTURE_BYTES;
}

/* Fills in each contender's best time, or NaN where the hand-written sampler cannot draw the row. */
static void time_row(const row *subject, tmu_device *const devices[HAND], uint32_t turns, double seconds[CONTENDERS])
{
    const specimen texture = row_specimen(subject);
    const bool by_hand =
        subject->format == VK_FORMAT_R8G8B8A8_UNORM && subject->address == VK_SAMPLER_ADDRESS_MODE_REPEAT;
    const hand_texture hand = row_hand_texture(subject, &texture);
    tmu_specimen loaded[HAND];
    frame jobs[CONTENDERS];
    for (size_t i = 0; i < CONTENDERS; i++)
        jobs[i] = (frame){.view = row_scene(subject), .batch = BATCH, .picture = allocate(PICTURE_BYTES)};
    contest race = {0};
    const contender *entries[CONTENDERS] = {NULL};
    for (size_t i = 0; i < HAND; i++) {
        loaded[i] = specimen_load(&texture, devices[i], false);
        jobs[i].texture = loaded[i].texture;
        entries[i] = contest_enter(&race, draw, &jobs[i]);
    }
    jobs[HAND].sample_peer = sample_by_hand;
    jobs[HAND].peer = &hand;
    if (by_hand)
        entries[HAND] = contest_enter(&race, draw, &jobs[HAND]);
    contest_run(&race, turns);

    if (mean_difference(&jobs[WASM], &jobs[PLAIN]) > 0.0)
        fail("%s: the two backends' pictures differ", subject->title);
    if (by_hand && mean_difference(&jobs[WASM], &jobs[HAND]) > hand_tolerance)
        fail("%s: the hand-written sampler's picture is another", subject->title);
    for (size_t i = 0; i < CONTENDERS; i++) {
        seconds[i] = best_seconds(entries[i]);
        free(jobs[i].picture);
    }
    for (size_t i = 0; i < HAND; i++)
        specimen_unload(&loaded[i]);
    free(texture.texels);
}

static void print_number(double value, int decimals)
{
    if (isnan(value))
        printf("%12s", "-");
    else
        printf("%12.*f", decimals, value);
}

int main(int argc, char **argv)
{
    if (argc > 2 || (argc == 2 && strcmp(argv[1], "--help") == 0)) {
        puts("Usage: tmu_bench.wasm [TURNS]\nTimes the core rows; each contender's best run in TURNS turns counts.");
        return argc == 2 ? EXIT_SUCCESS : EXIT_USAGE;
    }
    const uint32_t turns = argc == 2 ? parse_number("TURNS", argv[1], 1, 1000) : USUAL_TURNS;
    tmu_device *devices[HAND];
    require(tmu_device_create(&(tmu_device_info){.backend = TMU_BACKEND_WASM}, &devices[WASM]));
    require(tmu_device_create(&(tmu_device_info){.backend = TMU_BACKEND_PLAIN}, &devices[PLAIN]));

    printf("Millions of samples a second, %d a call\n%-34s%12s%12s%12s%12s%12s\n", BATCH, "row", "wasm", "plain",
           "by hand", "over plain", "over hand");
    mean ratios[CONTENDERS] = {{0}};
    for (const row *subject = rows; subject < rows + ROW_COUNT; subject++) {
        if (!subject->core)
            continue;
        double seconds[CONTENDERS];
        time_row(subject, devices, turns, seconds);
        printf("%-34s", subject->title);
        for (size_t i = 0; i < CONTENDERS; i++)
            print_number(SCENE_SAMPLES * 1e-6 / seconds[i], 0);
        for (size_t i = PLAIN; i < CONTENDERS; i++) {
            print_number(seconds[i] / seconds[WASM], 2);
            if (!isnan(seconds[i]))
                mean_add(&ratios[i], seconds[i] / seconds[WASM]);
        }
        putchar('\n');
    }
    printf("%-70s%12.2f%12.2f\n", "geometric mean", mean_value(ratios[PLAIN]), mean_value(ratios[HAND]));
    for (size_t i = 0; i < HAND; i++)
        tmu_device_destroy(devices[i]);
    return EXIT_SUCCESS;
}
