/* A plan: everything that sampling needs to know of a texture, as flat numbers. */
#ifndef TMU_SIMD_PLAN_H
#define TMU_SIMD_PLAN_H

#include "pixel_plan.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { TMU_PLAN_LEVELS = 16, TMU_MAX_TEXEL_BYTES = 32 };

/* How the bits of a channel become a number. The first three give a code of up to 16 bits, which is filtered as it
 * is and scaled afterwards. */
typedef enum tmu_codec {
    TMU_CODEC_UNSIGNED,
    TMU_CODEC_SIGNED,
    TMU_CODEC_SRGB,  /* 16-bit linear light through a table; a fourth channel is only widened */
    TMU_CODEC_FIXED, /* unsigned, and too wide to filter exactly: scaled first */
    TMU_CODEC_HALF,
    TMU_CODEC_FLOAT,
    TMU_CODEC_DOUBLE,
    TMU_CODEC_SMALL_FLOAT,     /* no sign, and five bits of exponent */
    TMU_CODEC_SHARED_EXPONENT, /* a mantissa, with the exponent in the texel's top five bits */
    TMU_CODEC_UINT,            /* of 64 bits, the low 32 */
    TMU_CODEC_SINT
} tmu_codec;

/* The shape of a texel, which is what picks a kernel. Channels are numbered from the lowest bits up. */
typedef struct tmu_layout {
    tmu_codec codec;
    uint32_t bytes, channels;
    /* Of every channel, where they are alike and packed from bit 0; the last has fewer if the texel ends there.
     * Else 0, and the fields tell. */
    int32_t bits;
    bool compare; /* the first channel is compared with a reference before it is filtered */
} tmu_layout;

typedef struct tmu_field {
    int32_t offset, bits;
    int32_t least; /* a signed code is raised to this */
    /* A code's value is code * high + code * low. High is a power of two, so the sum is rounded just once more. */
    float high, low;
} tmu_field;

typedef enum tmu_wrap {
    TMU_WRAP_REPEAT,
    TMU_WRAP_MIRROR,
    TMU_WRAP_EDGE,
    TMU_WRAP_BORDER,
    TMU_WRAP_MIRROR_ONCE,
    TMU_WRAP_MASK /* the engine's own: repeat, where the size is a power of two */
} tmu_wrap;

typedef enum tmu_filter { TMU_FILTER_NEAREST, TMU_FILTER_LINEAR, TMU_FILTER_CUBIC } tmu_filter;
typedef enum tmu_cubic {
    TMU_CUBIC_CATMULL_ROM,
    TMU_CUBIC_ZERO_TANGENT,
    TMU_CUBIC_B_SPLINE,
    TMU_CUBIC_MITCHELL
} tmu_cubic;
typedef enum tmu_mixing { TMU_MIX_AVERAGE, TMU_MIX_MIN, TMU_MIX_MAX } tmu_mixing;

/* Where a component of the result comes from: channel 0 to 3, or a constant. */
typedef enum tmu_source { TMU_SOURCE_ZERO = 4, TMU_SOURCE_ONE, TMU_SOURCE_COUNT } tmu_source;

/* How the reference stands to the texel. */
typedef enum tmu_order { TMU_ORDER_LESS, TMU_ORDER_EQUAL, TMU_ORDER_GREATER, TMU_ORDER_NONE } tmu_order;

typedef struct tmu_level_place {
    size_t origin, row_pitch, slice_pitch;
} tmu_level_place;

/* How decoded blocks are kept while a call lasts. */
typedef struct tmu_block_cache {
    uint32_t slot_bytes, slots, columns; /* the last two are powers of two */
    uint32_t reciprocals[2];             /* of a block's width and height */
} tmu_block_cache;

/* Where the texels lie. Level 0 is the view's first; a slice is one of a 3D image, a layer or a cube's face. */
typedef struct tmu_storage {
    const uint8_t *memory;
    /* Texels cannot be loaded in place if they are compressed, or beyond the reach of a 32-bit offset. */
    bool staged;
    void (*decode_block)(const uint8_t *block, uint8_t *texels); /* or NULL */
    uint32_t block_bytes, block_size[2];
    tmu_level_place levels[TMU_PLAN_LEVELS];
    /* The same as tables that a vector can index. Where staged, the engine puts in its own. */
    uint32_t origins[TMU_PLAN_LEVELS], row_pitches[TMU_PLAN_LEVELS], slice_pitches[TMU_PLAN_LEVELS];
    /* The engine fills in these. */
    uint32_t stride; /* between the offsets of a row's texels */
    tmu_block_cache cache;
} tmu_storage;

/* From an LOD to a level. */
typedef struct tmu_lod_rules {
    float bias, max_bias, min_lod, max_lod;
    float min_level, max_level; /* the view's */
    bool blend_levels;
    float steps;        /* of the weight between two levels: up to 256 */
    int32_t coarseness; /* 256 / steps, as a shift */
} tmu_lod_rules;

/* How 8-bit channels become an 8-bit pixel: byte shuffles, and the bits that are flipped after them. */
typedef struct tmu_byte_order {
    uint32_t of_texel;      /* from a texel */
    uint32_t of_channel[4]; /* from each channel's rounded sum */
    uint32_t ones, signs;
} tmu_byte_order;

/* The engine's own loops, over its own types. */
struct points;
struct footprints;
struct channels;
struct tmu_plan;
struct tmu_flat_call;
typedef struct tmu_levels tmu_levels;
typedef void tmu_address_loop(const struct points *p, tmu_levels level, struct footprints *f);
typedef void tmu_texel_loop(const struct points *p, const struct footprints *f, const struct channels *out);
typedef void tmu_small_batch_kernel(const struct tmu_plan *plan, const struct tmu_flat_call *call, size_t count);

typedef struct tmu_plan {
    /* The engine fills in this first group. */
    const struct tmu_kernel *kernel;
    const char *kernel_name;
    uint32_t addressing;   /* a row of the addressing table */
    bool finite;           /* values may be averaged without care for infinity, NaN and -0 */
    bool takes_flat_calls; /* the engine's sample_flat serves it */
    bool lod_free;         /* every LOD gives the `fixed` level and filter */
    struct {
        uint32_t level;
        tmu_filter filter;
        tmu_address_loop *address;
        tmu_texel_loop *texels;
        tmu_small_batch_kernel *small_batch; /* or NULL */
    } fixed;

    bool general; /* take no fast kernel and no shortcut */
    /* NULL but for Y'CbCr (conversion.h). Such a plan is `general`, and its texels are read by the plans of its parts.
     */
    const struct tmu_conversion *conversion;
    tmu_layout layout;
    tmu_field fields[4];
    bool integers;

    uint32_t axes; /* of the image: 1 to 3, and 2 for a cube */
    bool cube, seamless, unnormalized;
    int32_t size[3], levels, samples;
    uint32_t level_sizes[TMU_PLAN_LEVELS][2]; /* the width and height of each level */
    int32_t layers;                           /* cubes, in a cube array */

    tmu_wrap wraps[3];
    int32_t texel_bits; /* the precision of a filter's weights */
    tmu_filter mag_filter, min_filter;
    tmu_mixing reduction;
    tmu_cubic cubic;
    bool range_clamp; /* a cubic average is held between the least and the most of its taps of weight */
    float max_anisotropy;
    tmu_lod_rules lod;

    float outcomes[4]; /* of a comparison, by tmu_order */
    bool clamp_reference;

    uint32_t border[4]; /* by channel, as bits */
    uint32_t one;       /* 1 or 1.0f, as bits */
    uint8_t sources[4]; /* by component of the result: a tmu_source */
    uint8_t targets[4]; /* by channel: the first component that takes it, or 4 */
    bool permutation;   /* each component is the target of a channel */

    tmu_storage storage;

    /* The engine fills in these too. */
    tmu_byte_order byte_orders[2]; /* by whether blue comes first */
    tmu_pixel_plan pixel;
} tmu_plan;

#endif
