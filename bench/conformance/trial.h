/* A trial is one random state and operation, with the probes that it is asked at. */
#ifndef TMU_BENCH_TRIAL_H
#define TMU_BENCH_TRIAL_H

#include "common/specimen.h"

enum { PROBE_SIDE = 32, PROBE_COUNT = PROBE_SIDE * PROBE_SIDE };

typedef enum operation_kind {
    OPERATION_SAMPLE,
    OPERATION_GATHER,
    OPERATION_GATHER_OFFSETS,
    OPERATION_FETCH,
    OPERATION_QUERY_LOD
} operation_kind;

/* These are also the specialization constants of shaders/probe.glsl, in order. */
typedef struct operation {
    operation_kind kind;
    tmu_lod_mode lod_mode;
    VkBool32 compare, project, shifted; /* `shifted`: the offset is used */
    uint32_t component;
    int32_t offset[3];
} operation;

/* The shader's buffer. Each four probes are a quad, which shares its LOD and gradients. */
typedef struct probes {
    float position[3][PROBE_COUNT], layer[PROBE_COUNT], q[PROBE_COUNT], dref[PROBE_COUNT], lod[PROBE_COUNT];
    float ddx[3][PROBE_COUNT], ddy[3][PROBE_COUNT];
    int32_t index[3][PROBE_COUNT], layer_index[PROBE_COUNT], level_or_sample[PROBE_COUNT];
} probes;

typedef struct trial {
    uint32_t number;
    specimen texture;
    operation op;
    probes at;
} trial;

extern const VkOffset2D gather_offsets[4];

void trial_destroy(trial *test);

bool trial_is_cube(const trial *test);
bool trial_is_array(const trial *test);

/* What the texels are sampled as; TMU_NUMERIC_UINT for stencil. */
tmu_numeric trial_numeric(const trial *test);
bool trial_is_integer(const trial *test);

#endif
