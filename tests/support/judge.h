/* Puts a batch and its results before the reference. */
#ifndef TMU_TESTS_JUDGE_H
#define TMU_TESTS_JUDGE_H

#include "batch.h"
#include "subject.h"

typedef struct judge {
    const scene *stage;
    tmu_texture *blocks; /* a compressed image's texels are those that fetch gives */
} judge;

/* `image` holds the scene's texels. */
VkResult judge_open(judge *bench, const scene *stage, const tmu_image *image);
void judge_close(judge *bench);

ref_texture judge_texture(const judge *bench);

/* The verdict on one sample of any batch but a packed one. */
ref_verdict judge_result(const judge *bench, const batch *call, const results *out, size_t sample);

void verdict_print(const ref_verdict *verdict);

#endif
