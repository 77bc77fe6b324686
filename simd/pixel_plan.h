/* The part of a plan that serves one pixel or one quad. Its arrays of four are vectors: by axis where they place a
 * sample, and by component of the result where they read one. */
#ifndef TMU_SIMD_PIXEL_PLAN_H
#define TMU_SIMD_PIXEL_PLAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Four floats. Both sides of the engine define it alike, so that a public call can end in a jump to its kernel. */
struct tmu_vec4;
struct tmu_plan;
struct tmu_packing;
struct tmu_pixel_reader;

typedef struct tmu_vec4 tmu_pixel_2d(const struct tmu_plan *plan, float s, float t, float lod, uint32_t slice);
typedef struct tmu_vec4 tmu_pixel_grad(const struct tmu_plan *plan, float s, float t, float dsdx, float dtdx,
                                       float dsdy, float dtdy);
typedef struct tmu_vec4 tmu_pixel_3d(const struct tmu_plan *plan, float s, float t, float r, float lod);
typedef float tmu_pixel_shadow(const struct tmu_plan *plan, float s, float t, float reference);
typedef void tmu_pixel_quad(const struct tmu_plan *plan, const float s[4], const float t[4], struct tmu_vec4 *colors);

/* The first `count` of four colours. */
typedef void tmu_pixel_packer(const struct tmu_packing *packing, const struct tmu_vec4 *colors, size_t count,
                              void *pixels);

/* Each is NULL where the engine has no kernel for that call on this plan. */
typedef struct tmu_pixel_calls {
    tmu_pixel_2d *sample_2d;
    tmu_pixel_grad *sample_grad;
    tmu_pixel_3d *sample_3d;
    tmu_pixel_shadow *sample_shadow;
    tmu_pixel_quad *sample_quad;
} tmu_pixel_calls;

/* Positions count in 256ths of a texel. */
typedef struct tmu_pixel_level {
    float scale[4];    /* from a coordinate to a position */
    int32_t period[4]; /* what brings a negative position back where the mode repeats; else 0 */
    uint32_t ends[2]
                 [4]; /* by whether the filter is linear: the kernel reads in place where its first tap is below this */
    int32_t size[4];
    uint32_t row_pitch, slice_pitch;
    const uint8_t *memory;
} tmu_pixel_level;

typedef struct tmu_pixel_plan {
    tmu_pixel_calls calls;
    tmu_pixel_packer *pack;
    tmu_pixel_2d *in_slice; /* what follows the choice of a layer or a face */
    const struct tmu_pixel_reader *reader;

    float frequency[4], wavelength[4]; /* a mode's periods in one unit, and the negative length of one; or 0 */
    int32_t half_texel[4];             /* a constant, which gcc would build anew in each call */
    int32_t mirrors[4];                /* all ones where the mode does */
    int32_t magnitude[4];              /* and there, all but a float's sign */

    uint8_t order[16];     /* a byte shuffle, from two texels to their components side by side */
    uint32_t kept[4];      /* the bits of those that are the component's */
    uint32_t flip[4];      /* the bits that make them signed */
    uint32_t least[4];     /* to which they are then raised */
    int32_t excess[4];     /* what the flip takes from a weighted pair */
    float high[4], low[4]; /* as in tmu_field, for 256 times the kept bits */
    uint32_t ones[4];      /* 1.0f where the swizzle gives it */
    uint32_t border[4];

    uint32_t face_orders[6][4], face_signs[6][4]; /* from a direction to a face's own axes */

    float size[2];              /* of the first level */
    float min_level, max_level; /* the sampler's clamps and the view's in one */
    bool linear[2];             /* by whether the biased LOD is above 0 */
    tmu_pixel_level fixed;      /* the level of a plan that needs no LOD */
    tmu_pixel_level levels[16];
} tmu_pixel_plan;

#endif
