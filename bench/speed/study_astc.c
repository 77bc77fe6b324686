/* ASTC: sampling beside the drivers, of which SwiftShader has it, and uploading beside libastcenc's decoding. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "astc/peer.h"
#include "common/program.h"
#include "speed/contest.h"
#include "speed/match.h"
#include "speed/picture.h"

#define ASTC(name) VK_FORMAT_ASTC_##name##_BLOCK
#define SIZE 1024, 1024

/* Both sides are whole blocks of every size. The tile is encoded once, and repeated. */
enum { UPLOAD_SIDE = 960, TILE_SIDE = 240, UPLOAD_TEXELS = UPLOAD_SIDE * UPLOAD_SIDE };

static const row sampled[] = {
    {"astc-bilinear", "6 x 6 bilinear", ASTC(6x6_UNORM), SIZE, .core = false},
    {"astc-trilinear", "6 x 6 trilinear", ASTC(6x6_UNORM), SIZE, .trilinear = true},
    {"astc-srgb-bilinear", "sRGB 4 x 4 bilinear", ASTC(4x4_SRGB), SIZE, .core = false},
    {"astc-srgb-trilinear", "sRGB 8 x 8 trilinear", ASTC(8x8_SRGB), SIZE, .trilinear = true},
    {"astc-12x12", "12 x 12 bilinear", ASTC(12x12_UNORM), SIZE, .core = false},
};

#define UPLOAD(name, title, format)                                                  \
    {                                                                                \
        "upload-" name, title, ASTC(format), UPLOAD_SIDE, UPLOAD_SIDE, .core = false \
    }

static const row uploaded[] = {
    UPLOAD("4x4", "4 x 4", 4x4_UNORM),
    UPLOAD("6x6", "6 x 6", 6x6_UNORM),
    UPLOAD("12x12", "12 x 12", 12x12_UNORM),
    UPLOAD("srgb-4x4", "sRGB 4 x 4", 4x4_SRGB),
    UPLOAD("srgb-8x8", "sRGB 8 x 8", 8x8_SRGB),
    UPLOAD("hdr-4x4", "HDR 4 x 4", 4x4_SFLOAT),
    UPLOAD("hdr-10x6", "HDR 10 x 6", 10x6_SFLOAT),
};

const row *astc_row_at(size_t index)
{
    if (index < COUNT_OF(sampled))
        return &sampled[index];
    return index - COUNT_OF(sampled) < COUNT_OF(uploaded) ? &uploaded[index - COUNT_OF(sampled)] : NULL;
}

#ifdef TMU_BENCH_ASTCENC
typedef struct upload {
    const tmu_device *device;
    VkFormat format;
    astc_peer *peer;
    uint8_t *blocks;
    tmu_image *image;
    uint32_t *bytes;
    uint64_t *halves;
} upload;

static void encode_picture(const upload *self)
{
    const tmu_format_info info = format_info(self->format);
    const size_t tile_pitch = (size_t)TILE_SIDE / info.block_width * info.block_bytes;
    const size_t tile_rows = TILE_SIDE / info.block_height, across = UPLOAD_SIDE / TILE_SIDE;
    astc_peer *encoder = astc_peer_open(self->format, TILE_SIDE, TILE_SIDE);
    uint8_t *tile = allocate(astc_peer_size(encoder));
    astc_peer_encode(encoder, 1, tile);
    for (size_t i = 0; i < across * across * tile_rows; i++)
        memcpy(self->blocks + i * tile_pitch, tile + i / across % tile_rows * tile_pitch, tile_pitch);
    free(tile);
    astc_peer_close(encoder);
}

static void decode_to_bytes(void *context)
{
    const upload *self = context;
    astc_peer_decode(self->peer, self->blocks, 1, self->bytes);
}

static void decode_to_halves(void *context)
{
    const upload *self = context;
    astc_peer_decode(self->peer, self->blocks, 2, self->halves);
}

static void write_image(void *context)
{
    const upload *self = context;
    require(tmu_image_write(self->image, NULL, self->blocks, astc_peer_size(self->peer)));
}

static void make_image(void *context)
{
    upload *self = context;
    tmu_image_destroy(self->image);
    require(tmu_image_from_pixels(self->device, self->format, UPLOAD_SIDE, UPLOAD_SIDE, self->blocks, 0, &self->image));
}

static double difference_from_peer(const upload *self)
{
    const tmu_projection whole = {.s = {1.0f / UPLOAD_SIDE, 0, 0}, .t = {0, 1.0f / UPLOAD_SIDE, 0}};
    const bool srgb = format_info(self->format).numeric == TMU_NUMERIC_SRGB;
    uint32_t *ours = allocate(UPLOAD_TEXELS * sizeof *ours);
    tmu_texture *texture = NULL;
    require(tmu_texture_create(self->image, NULL, NULL, &texture));
    require(tmu_sample_rect(texture, &whole, (VkRect2D){{0, 0}, {UPLOAD_SIDE, UPLOAD_SIDE}},
                            srgb ? VK_FORMAT_R8G8B8A8_SRGB : VK_FORMAT_R8G8B8A8_UNORM, ours, 0));
    const double difference = picture_difference(ours, self->bytes, UPLOAD_TEXELS);
    tmu_texture_destroy(texture);
    free(ours);
    return difference;
}

/* The peer writes into memory that it has, as tmu_image_write does, and in the faster of its two types. */
static void time_upload(bench *run, cJSON *table, const row *subject)
{
    show_progress(subject->title);
    upload job = {
        run->devices[run->device_count - 1], subject->format, astc_peer_open(subject->format, UPLOAD_SIDE, UPLOAD_SIDE),
        .bytes = allocate(UPLOAD_TEXELS * sizeof *job.bytes), .halves = allocate(UPLOAD_TEXELS * sizeof *job.halves)};
    job.blocks = allocate(astc_peer_size(job.peer));
    encode_picture(&job);
    make_image(&job);
    contest race = {0};
    const contender *bytes = contest_enter(&race, decode_to_bytes, &job),
                    *halves = contest_enter(&race, decode_to_halves, &job);
    const contender *written = contest_enter(&race, write_image, &job), *made = contest_enter(&race, make_image, &job);
    contest_run(&race, run->turns);
    check_agreement(run, subject->title, "libastcenc", difference_from_peer(&job), 0.1);

    const double peer = fmin(best_seconds(bytes), best_seconds(halves));
    table_add_row(table);
    table_put_text(table, "row", subject->title);
    table_put_number(table, "libastcenc", 0, UPLOAD_TEXELS * 1e-6 / peer);
    table_put_number(table, "write", 0, UPLOAD_TEXELS * 1e-6 / best_seconds(written));
    table_put_number(table, "new image", 0, UPLOAD_TEXELS * 1e-6 / best_seconds(made));
    table_put_number(table, "write ratio", 2, peer / best_seconds(written));
    table_put_number(table, "new image ratio", 2, peer / best_seconds(made));
    tmu_image_destroy(job.image);
    astc_peer_close(job.peer);
    free(job.blocks);
    free(job.bytes);
    free(job.halves);
}

static void study_uploads(bench *run, const bool *chosen)
{
    cJSON *table =
        table_create(run->report, "astc uploads",
                     "Uploading ASTC on one core: million texels a second, and the ratio to libastcenc's decoding");
    for (size_t i = 0; i < COUNT_OF(uploaded); i++)
        if (chosen[i])
            time_upload(run, table, &uploaded[i]);
    table_print(table, run->markdown);
}
#else
static void study_uploads(bench *run, const bool *chosen)
{
    (void)run;
    (void)chosen;
    fputs("ASTC's uploads are left out: the benchmark was built without libastcenc-dev.\n", stderr);
}
#endif

void study_astc(bench *run)
{
    cJSON *table = NULL;
    for (size_t i = 0; i < COUNT_OF(sampled); i++) {
        if (!run->chosen[i])
            continue;
        table = table ? table : match_table(run, "astc", "ASTC");
        const result measured = match_play(run, &sampled[i]);
        put_result(run, table, sampled[i].title, &measured, faster_driver(&measured));
    }
    if (table)
        table_print(table, run->markdown);
    if (memchr(run->chosen + COUNT_OF(sampled), true, COUNT_OF(uploaded)))
        study_uploads(run, run->chosen + COUNT_OF(sampled));
}
