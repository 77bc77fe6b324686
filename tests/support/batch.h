/* A batch is one sampling call as plain data: the operation, its arguments and its arrays. */
#ifndef TMU_TESTS_BATCH_H
#define TMU_TESTS_BATCH_H

#include "reference/reference.h"

enum { MAX_BATCH = 208 };

typedef enum operation {
    OP_SAMPLE,
    OP_PACKED,
    OP_GATHER,
    OP_GATHER_OFFSETS,
    OP_FETCH,
    OP_QUERY_LOD,
    OP_COUNT
} operation;

/* The call that carries an OP_SAMPLE batch: tmu_sample, or a short call for each pixel or quad. */
typedef enum route { BY_BATCH, BY_2D, BY_2D_GRAD, BY_3D, BY_SHADOW, BY_QUAD, ROUTE_COUNT } route;

enum { PACKED_FORMATS = 7 };
extern const VkFormat packed_formats[PACKED_FORMATS];

/* The arrays of tmu_coords; and over the first of them, those of tmu_indices. */
enum {
    IN_S,
    IN_T,
    IN_R,
    IN_LAYER,
    IN_Q,
    IN_DREF,
    IN_LOD,
    IN_MIN_LOD,
    IN_DDX,
    IN_DDY = IN_DDX + 3,
    IN_COUNT = IN_DDY + 3
};
enum { IN_X, IN_Y, IN_Z, IN_LEVEL = IN_LAYER + 1, IN_SAMPLE };

typedef struct batch {
    operation op;
    size_t count;
    tmu_lod_mode lod_mode;
    int32_t offset[3];
    uint32_t component;
    VkOffset2D gather_offsets[4];
    VkFormat packed_format;
    route route;
    bool given[IN_COUNT], skipped[4]; /* arrays that are not NULL; planes that are */
    union {
        float real[IN_COUNT][MAX_BATCH];
        int32_t index[IN_COUNT][MAX_BATCH];
    };
} batch;

typedef union results {
    uint32_t planes[4][MAX_BATCH]; /* a LOD query has the level, then lambda */
    uint8_t pixels[MAX_BATCH * 16];
} results;

/* Where a call reads and writes. Packed pixels go to the first plane. */
typedef struct batch_arrays {
    const void *in[IN_COUNT];
    void *out[4];
} batch_arrays;

/* The batch's own arrays from sample `first` on, and the matching part of `out`. */
batch_arrays batch_arrays_at(const batch *call, size_t first, results *out);
size_t packed_size(VkFormat format);
/* The bytes that one sample takes in a plane. */
size_t batch_result_size(const batch *call);
tmu_coords batch_coords(const batch *call, const batch_arrays *arrays);
VkResult batch_call(const tmu_texture *texture, const batch *call, const batch_arrays *arrays, size_t count);

/* Makes the whole call, between results_clear and results_settle. */
VkResult batch_run(const tmu_texture *texture, const ref_format *format, const batch *call, results *out);

/* Fills with a pattern, so that a stray or a missing store shows. */
void results_clear(results *out);
/* Gives every NaN the same payload: the one thing that may differ between backends. */
void results_settle(results *out, const ref_format *format, const batch *call);
void pixels_settle(void *pixels, size_t count, VkFormat format);
/* The first sample whose bits differ, or MAX_BATCH. */
size_t results_first_difference(const results *a, const results *b, const batch *call);

void batch_print(const batch *call, size_t sample);
void results_print(const char *label, const results *out, const ref_format *format, const batch *call, size_t sample);

#endif
