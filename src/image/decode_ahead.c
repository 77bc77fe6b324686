/* Decodes the blocks of an owned compressed image as they are written, so that sampling finds plain texels. */
#include "decode_ahead.h"

#include <string.h>

enum { MAX_BLOCK_BYTES = 16, MAX_TEXEL_BYTES = 8, BLOCK_TEXELS = TMU_BLOCK_SIDE * TMU_BLOCK_SIDE };

/* Blocks are decoded in runs, so that each row of texels is stored by one call. */
enum { RUN_BLOCKS = 32, RUN_TEXELS = RUN_BLOCKS * TMU_BLOCK_SIDE };

/* Decoding is slow enough to pay for threads long before a copy would. */
enum { DECODE_EFFORT = 32 };

typedef struct decode_job {
    tmu_rows blocks, texels;
} decode_job;

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void decode_run(const decode_job *job, const uint8_t *blocks, size_t count,
                       uint8_t run[TMU_BLOCK_SIDE][RUN_TEXELS * MAX_TEXEL_BYTES])
{
    const size_t line_bytes = (size_t)TMU_BLOCK_SIDE * job->texels.format->bytes;
    /* Each line is copied at the largest size, which needs no call; the next block's line covers the excess. */
    uint8_t texels[BLOCK_TEXELS * MAX_TEXEL_BYTES] = {0};
    for (size_t i = 0; i < count; i++) {
        job->blocks.format->decode(blocks + i * job->blocks.stride, texels);
        for (size_t y = 0; y < TMU_BLOCK_SIDE; y++)
            memcpy(run[y] + i * line_bytes, texels + y * line_bytes, sizeof texels / TMU_BLOCK_SIDE);
    }
}

static void decode_row(const void *context, size_t row)
{
    const decode_job *job = context;
    const tmu_rows *texels = &job->texels;
    const size_t top = row % job->blocks.height * TMU_BLOCK_SIDE;
    const size_t lines = least(TMU_BLOCK_SIDE, texels->height - top);
    const uint8_t *from = tmu_row_at(&job->blocks, row);
    uint8_t *to = tmu_row_at(texels, row / job->blocks.height * texels->height + top);
    for (size_t block = 0; block < job->blocks.elements; block += RUN_BLOCKS) {
        uint8_t run[TMU_BLOCK_SIDE][RUN_TEXELS * MAX_TEXEL_BYTES];
        decode_run(job, from + block * job->blocks.stride, least(RUN_BLOCKS, job->blocks.elements - block), run);
        const size_t x = block * TMU_BLOCK_SIDE;
        for (size_t y = 0; y < lines; y++)
            tmu_rows_store(texels, to + y * texels->row_pitch + x * texels->stride,
                           least(RUN_TEXELS, texels->elements - x), run[y]);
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
    /* Zeros give all sixteen texels the same index, so the first stands for them all. */
    static const uint8_t zeros[MAX_BLOCK_BYTES] = {0};
    uint8_t texels[BLOCK_TEXELS * MAX_TEXEL_BYTES];
    image->format->decode(zeros, texels);
    if (memcmp(texels, zeros, image->decoded.format->bytes) == 0)
        return;
    for (uint32_t level = 0; level < image->levels; level++) {
        const tmu_region region = tmu_whole_level(image, level);
        const fill_job job = {tmu_rows_of(image, &image->decoded, &region), texels};
        tmu_rows_for_each(&job.texels, 1, fill_row, &job);
    }
}
