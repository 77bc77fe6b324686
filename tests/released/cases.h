/* The fixed cases whose bits 0.1 released. They use that version's interface and nothing of the trials, and must never
 * change: the stored digests belong to exactly these draws. No expression draws twice, as C leaves the order open. */
#ifndef TMU_TESTS_RELEASED_CASES_H
#define TMU_TESTS_RELEASED_CASES_H

#include <stdbool.h>
#include <tmu/tmu.h>

enum { MOST_SAMPLES = 160 };

typedef enum filter_kind { NEAREST, LINEAR, CUBIC, ANISOTROPIC, MIN_MAX, FILTER_KINDS } filter_kind;

typedef struct fixed_state {
    bool owned, integer, cube, array;
    uint32_t precision; /* of both kinds of weight */
    VkImageCreateInfo image;
    VkImageViewCreateInfo view;
    VkSamplerCreateInfo sampler;
    float view_min_lod;
    VkSamplerReductionMode reduction;
    VkClearColorValue border;
} fixed_state;

typedef struct fixed_batch {
    size_t count;
    float real[14][MOST_SAMPLES];
    int32_t index[6][MOST_SAMPLES];
    tmu_coords coords;
    tmu_indices indices;
} fixed_batch;

void restart_draws(uint64_t seed);
/* 0 to limit - 1. */
uint32_t below(uint32_t limit);

/* Random bytes. With `moderate`, those of an uncompressed float format are finite and below 2. */
void fixed_texels(const tmu_format_info *info, bool moderate, uint8_t *bytes, size_t size);
/* A format without filters takes NEAREST for every kind. */
fixed_state fixed_state_of(VkFormat format, const tmu_format_info *info, filter_kind kind);
void fixed_batch_of(const fixed_state *state, fixed_batch *batch);

#endif
