/* Filtering: which texels a sample takes, with which weights, and how accurate its result has to be. */
#ifndef TMU_TESTS_REFERENCE_FILTER_H
#define TMU_TESTS_REFERENCE_FILTER_H

#include "texels.h"

typedef struct answer {
    double value[4], tolerance[4];
} answer;

/* Each gives one of the right answers, swizzled. `path` says which. */
answer filter_sample(const ref_texture *texture, const ref_probe *probe, choices *path);
answer filter_gather(const ref_texture *texture, const ref_probe *probe, uint32_t component, const VkOffset2D *offsets,
                     choices *path);
answer filter_fetch(const ref_texture *texture, ref_address index);

#endif
