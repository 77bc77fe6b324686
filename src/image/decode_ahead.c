/* Decodes the blocks of an owned compressed image as they are written, so that sampling finds plain texels. */
#include "decode_ahead.h"

#include <string.h>

enum {
    MAX_BLOCK_BYTES = 16,
    MAX_TEXEL_BYTES = 8,
    BLOCK_ROOM = TMU_MAX_BLOCK_SIDE * TMU_MAX_BLOCK_SIDE * MAX_TEXEL_BYTES
};

/* Blocks are decoded in runs, so that each row of texels is stored by one call. */
enum { RUN_TEXELS = 128, PIECE = 32, RUN_ROOM = RUN_TEXELS * MAX_TEXEL_BYTES + PIECE };

/* Decoding is slow enough to pay for threads long before a copy would. */
enum { DECODE_EFFORT = 32 };

typedef struct decode_job {
    tmu_rows blocks, texels;
} decode_job;

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void decode_run(const decode_job *job, const uint8_t *blocks, size_t count, uint8_t run[][RUN_ROOM])
{
    const tmu_format *const format = job->blocks.format;
    const size_t line_bytes = (size_t)format->block_width * job->texels.format->bytes;
    /* Lines are copied in whole pieces, which needs no call; the next block's line covers the excess. */
    uint8_t texels[BLOCK_ROOM + PIECE] = {0};
    for (size_t i = 0; i < count; i++) {
        format->decode(blocks + i * job->blocks.stride, texels);
        for (size_t x = 0; x < line_bytes; x += PIECE)
            for (size_t y = 0; y < format->block_height; y++)
                memcpy(run[y] + i * line_bytes + x, texels + y * line_bytes + x, PIECE);
    }
}

static void decode_row(const void *context, size_t row)
{
    const decode_job *job = context;
    const tmu_rows *texels = &job->texels;
    const size_t width = job->blocks.format->block_width, height = job->blocks.format->block_height;
    const size_t top = row % job->blocks.height * height;
    const size_t lines = least(height, texels->height - top), run_blocks = RUN_TEXELS / width;
    const uint8_t *from = tmu_row_at(&job->blocks, row);
    uint8_t *to = tmu_row_at(texels, row / job->blocks.height * texels->height + top);
    for (size_t block = 0; block < job->blocks.elements; block += run_blocks) {
        uint8_t run[TMU_MAX_BLOCK_SIDE][RUN_ROOM];
        decode_run(job, from + block * job->blocks.stride, least(run_blocks, job->blocks.elements - block), run);
        const size_t x = block * width;
        for (size_t y = 0; y < lines; y++)
            tmu_rows_store(texels, to + y * texels->row_pitch + x * texels->stride,
                           least(run_blocks * width, texels->elements - x), run[y]);
    }
}

void tmu_decode_ahead(const tmu_image *image, const tmu_region *region)
{
    const decode_job job = {tmu_rows_of(image, &image->stored, region), tmu_rows_of(image, &image->decoded, region)};
    tmu_rows_for_each(&job.blocks, DECODE_EFFORT, decode_row, &job);
}

typedef struct fill_job {
    tmu_rows texels;
    const uint8_t *texel;
} fill_job;

static void fill_row(const void *context, size_t row)
{
    const fill_job *job = context;
    uint8_t *to = tmu_row_at(&job->texels, row);
    tmu_rows_store(&job->texels, to, 1, job->texel);
    const size_t bytes = job->texels.stride * job->texels.elements;
    for (size_t filled = job->texels.stride; filled < bytes; filled *= 2)
        memcpy(to + filled, to, least(filled, bytes - filled));
}

void tmu_decode_zero_blocks(const tmu_image *image)
{
    /* Zeros give all of a block's texels one colour, so the first stands for them all. */
    static const uint8_t zeros[MAX_BLOCK_BYTES] = {0};
    uint8_t texels[BLOCK_ROOM];
    image->format->decode(zeros, texels);
    if (memcmp(texels, zeros, image->decoded.format->bytes) == 0)
        return;
    for (uint32_t level = 0; level < image->levels; level++) {
        const tmu_region region = tmu_whole_level(image, level);
        const fill_job job = {tmu_rows_of(image, &image->decoded, &region), texels};
        tmu_rows_for_each(&job.texels, 1, fill_row, &job);
    }
}
