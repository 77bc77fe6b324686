/* The sampling chapter of the Vulkan specification in double precision, sharing no code with the library.
 *
 * It judges a result rather than making one. Where float rounding could put a coordinate or a LOD on either side of
 * a weight step or a tie, it tries each side, and holds the result to the full accuracy at those weights. */
#ifndef TMU_TESTS_REFERENCE_H
#define TMU_TESTS_REFERENCE_H

#include "formats.h"

/* A texel of the image: levels and layers count from the image's first. */
typedef struct ref_address {
    int32_t x, y, z, layer, level, sample;
} ref_address;

/* All the state that bears on a sample. No struct has a chain, a default or a "remaining" count. */
typedef struct ref_state {
    uint32_t sub_texel_bits, mipmap_bits;
    float max_lod_bias;
    bool rgba4_quirk;

    VkImageCreateInfo image;
    VkImageViewCreateInfo view;
    ref_format format; /* the view's */
    float view_min_lod;
    VkFormat decode_mode; /* of ASTC; undefined where none is given */

    VkSamplerCreateInfo sampler;
    VkSamplerReductionMode reduction;
    VkCubicFilterWeightsQCOM cubic_weights;
    VkClearColorValue custom_border;
    bool converts;
    VkSamplerYcbcrConversionCreateInfo conversion;
} ref_state;

typedef struct ref_texture {
    const ref_state *state;
    /* Subsampled chroma is that of the sample which the texel shares. */
    void (*read)(const void *texels, ref_address address, double color[4]);
    const void *texels;
} ref_texture;

/* What a shader gives for one sample. All is finite. */
typedef struct ref_probe {
    double position[3], layer, dref;
    double q; /* 0 without projection */
    tmu_lod_mode lod_mode;
    double lod, min_lod;    /* min_lod is -INFINITY where absent */
    double gradients[2][3]; /* TMU_LOD_GRAD: along x, along y */
    double quad[3][4];      /* TMU_LOD_QUAD: s, t, r and q of the quad's first three pixels */
    int32_t offset[3];
} ref_probe;

typedef enum ref_outcome {
    REF_AGREES,
    REF_DIFFERS,
    REF_UNDECIDED /* the probe lies on too many steps at once to try every side */
} ref_outcome;

typedef struct ref_verdict {
    ref_outcome outcome;
    double expected[4], tolerance[4]; /* of the answer that came nearest */
} ref_verdict;

/* In each `got`, a plane that the call skipped is NULL. */
typedef const double *ref_result[4];

ref_verdict ref_judge_sample(const ref_texture *texture, const ref_probe *probe, const ref_result got);
/* `offsets` is NULL, or the four of a gather with offsets. */
ref_verdict ref_judge_gather(const ref_texture *texture, const ref_probe *probe, uint32_t component,
                             const VkOffset2D *offsets, const ref_result got);
/* Levels and layers of `index` count from the view's first. */
ref_verdict ref_judge_fetch(const ref_texture *texture, ref_address index, const ref_result got);
/* `got` has the level, then lambda. */
ref_verdict ref_judge_lod(const ref_state *state, const ref_probe *probe, const ref_result got);

bool ref_is_cube(const ref_state *state);
bool ref_is_array(const ref_state *state);
/* The axes of a level that the view addresses: 2 for a cube. */
uint32_t ref_dimensions(const ref_state *state);
/* The size of one of the image's levels along an axis. */
int32_t ref_level_size(const ref_state *state, int32_t level, uint32_t axis);

#endif
