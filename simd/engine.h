/* The one header through which the library uses the engine. It speaks numbers only. */
#ifndef TMU_SIMD_ENGINE_H
#define TMU_SIMD_ENGINE_H

#include "mean.h"
#include "plan.h"

/* Linear light of each sRGB code, rounded to 16 bits. No two are equal. */
extern const uint16_t tmu_srgb_to_linear16[256];

/* The least linear value that rounds to a code above n; infinite for 255. */
extern const float tmu_srgb_thresholds[256];

/* The arrays of a batch. A fetch has integers where a sample has floats. */
typedef enum tmu_input {
    TMU_INPUT_COORDS = 0, /* three */
    TMU_INPUT_LAYER = 3,
    TMU_INPUT_Q,
    TMU_INPUT_SAMPLE = TMU_INPUT_Q,
    TMU_INPUT_DREF,
    TMU_INPUT_LOD,
    TMU_INPUT_LEVEL = TMU_INPUT_LOD,
    TMU_INPUT_MIN_LOD,
    TMU_INPUT_DDX,                     /* three */
    TMU_INPUT_DDY = TMU_INPUT_DDX + 3, /* three */
    TMU_INPUT_COUNT = TMU_INPUT_DDY + 3
} tmu_input;

typedef enum tmu_derivatives { TMU_DERIVATIVES_NONE, TMU_DERIVATIVES_GIVEN, TMU_DERIVATIVES_QUAD } tmu_derivatives;

/* What a gather reads: one component at four places, counted from the linear filter's first texel. */
typedef struct tmu_gathering {
    uint32_t component;
    int32_t steps[4][3];
} tmu_gathering;

/* A validated batch. An input is NULL where it is absent or unused. */
typedef struct tmu_request {
    const void *inputs[TMU_INPUT_COUNT];
    tmu_derivatives derivatives;
    const int32_t *offset; /* three, or NULL for none */
    const tmu_gathering *gathering;
} tmu_request;

/* Four arrays of 32-bit results; NULL is skipped. */
typedef struct tmu_outputs {
    void *planes[4];
} tmu_outputs;

/* A request and its outputs, where there is no other input and no offset. */
typedef struct tmu_flat_call {
    const float *s, *t;
    const float *lod; /* explicit; NULL for 0, and with quads */
    bool quads;
    tmu_outputs outputs;
} tmu_flat_call;

typedef enum tmu_pack_type {
    TMU_PACK_UNORM8,
    TMU_PACK_SRGB8,
    TMU_PACK_565,
    TMU_PACK_HALF,
    TMU_PACK_FLOAT
} tmu_pack_type;

typedef struct tmu_packing {
    tmu_pack_type type;
    bool blue_first;
    uint8_t bytes; /* of a pixel */
} tmu_packing;

/* Pixels that are not empty, and whose x and y are within 2^22 of zero. */
typedef struct tmu_rect {
    float s[3], t[3], q[3]; /* each is [0] * X + ([1] * Y + [2]) at a pixel's centre */
    int32_t x, y;
    uint32_t width, height;
    tmu_packing packing;
    uint8_t *pixels;
    size_t row_pitch;
} tmu_rect;

typedef void tmu_operation(const tmu_plan *plan, const tmu_request *request, size_t count, const tmu_outputs *outputs);

/* Means of texels that have one to four 8-bit components, each rounded to nearest with ties upward. */
enum { TMU_MEAN_TEXELS = 256, TMU_LIGHT_STEP_BITS = 15 };
typedef struct tmu_mean {
    const uint8_t *const *rows;
    uint32_t row_count; /* 1, 2 or 4 */
    uint32_t step;      /* the neighbours in each row that make one result: a power of two, 16 at most in all rows */
    uint32_t bytes;
    int32_t flip, least; /* codes are compared and summed as max(code ^ flip, least); `flip` has all four bytes */
    /* If not NULL, the first three components are averaged as to_light[code]. The code of a mean is then
     * (buckets[mean >> TMU_LIGHT_STEP_BITS] + the mean's lower bits) >> TMU_LIGHT_STEP_BITS. */
    const uint32_t *to_light, *buckets;
} tmu_mean;

typedef struct tmu_engine {
    /* Picks the kernel and the shortcuts of a plan that is otherwise complete. */
    void (*prepare)(tmu_plan *plan);
    /* Then its part for one pixel and one quad; NULL in a backend that has no such kernels. */
    void (*prepare_pixels)(tmu_plan *plan);
    /* Quicker ways into `sample` and `sample_packed`, for a plan that takes flat calls. */
    void (*sample_flat)(const tmu_plan *plan, const tmu_flat_call *call, size_t count);
    void (*pack_flat)(const tmu_plan *plan, const tmu_flat_call *call, size_t count, tmu_packing packing, void *pixels);
    tmu_operation *sample, *gather, *fetch;
    tmu_operation *query_lod; /* the level, then the LOD */
    void (*sample_packed)(const tmu_plan *plan, const tmu_request *request, size_t count, tmu_packing packing,
                          void *pixels);
    void (*sample_rect)(const tmu_plan *plan, const tmu_rect *rect);
    /* `count` results, from at most TMU_MEAN_TEXELS texels of each row. */
    void (*average_bytes)(const tmu_mean *mean, size_t count, uint8_t *results);
    /* At most TMU_MEAN_COLUMN_BYTES of results; it writes whole vectors. */
    void (*average_words)(const tmu_weighted_mean *mean, size_t bytes, uint8_t *results);
} tmu_engine;

/* A build has plain, and those others for which simd/backends.cmake defines TMU_HAS_NAME. */
extern const tmu_engine tmu_engine_plain, tmu_engine_sse4, tmu_engine_avx2, tmu_engine_avx512, tmu_engine_neon,
    tmu_engine_wasm;

void tmu_prepare_pixels_sse4(tmu_plan *plan);
void tmu_prepare_pixels_avx2(tmu_plan *plan);
void tmu_prepare_pixels_neon(tmu_plan *plan);
void tmu_prepare_pixels_wasm(tmu_plan *plan);

typedef struct tmu_traced_tap {
    bool border, corner;
    uint32_t level;
    int32_t x, y, z; /* z is the slice or the layer */
    float weight;
    uint32_t channels[TMU_SOURCE_COUNT]; /* by tmu_source */
} tmu_traced_tap;

typedef struct tmu_trace {
    void (*visit)(void *context, const tmu_traced_tap *tap);
    void *context;
    /* Filled in: */
    float lambda, level;
    bool minified;
    tmu_filter filter;
    uint32_t probes;
} tmu_trace;

/* Visits each tap that weighs in the first sample of a request. */
void tmu_engine_trace(const tmu_plan *plan, const tmu_request *request, tmu_trace *trace);

#endif
