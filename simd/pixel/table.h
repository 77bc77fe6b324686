/* The table of kernels for one pixel and one quad, and the calls that lead into them. */
#ifndef TMU_SIMD_PIXEL_TABLE_H
#define TMU_SIMD_PIXEL_TABLE_H

#include "kernels/layouts.h"
#include "quad.h"
#include "stages/pack.h"

typedef struct pixel_kernel {
    pixel_layout layout;
    tmu_pixel_reader reader;
    tmu_pixel_2d *fixed[2], *mipped; /* by whether the filter is linear */
    tmu_pixel_3d *volume;
    tmu_pixel_quad *quad;
} pixel_kernel;

typedef struct shadow_kernel {
    tmu_layout layout;
    tmu_pixel_reader reader;
    tmu_pixel_shadow *fixed[2];
} shadow_kernel;

/* clang-format off */
/* Rows give the kind of a texel, and its bytes. */
#define PIXEL_LAYOUTS(ROW)                                                              \
    ROW(BYTES, 4) ROW(BYTES, 3) ROW(BYTES, 2) ROW(BYTES, 1)                             \
    ROW(CODES, 8) ROW(CODES, 6) ROW(CODES, 4) ROW(CODES, 3) ROW(CODES, 2) ROW(CODES, 1) \
    ROW(SRGB, 4) ROW(SRGB, 3) ROW(SRGB, 2) ROW(SRGB, 1)                                 \
    ROW(HALF, 8) ROW(HALF, 6) ROW(HALF, 4) ROW(HALF, 2)                                 \
    ROW(FLOAT, 16) ROW(FLOAT, 12) ROW(FLOAT, 8) ROW(FLOAT, 4)

#define DEFINE_FIXED(function, layout, linear)                                                         \
    static struct tmu_vec4 function(const tmu_plan *plan, float s, float t, float lod, uint32_t slice) \
    {                                                                                                  \
        (void)lod;                                                                                     \
        return fixed_2d(layout, linear, plan, s, t, slice);                                            \
    }
#define DEFINE_PIXEL_KERNEL(name, layout)                                                                    \
    static vfloat read_##name(const tmu_plan *plan, const pixel_taps *taps)                                  \
    {                                                                                                        \
        return read_nearest_pixel(layout, &plan->pixel, taps->at[0]);                                        \
    }                                                                                                        \
    static vfloat filter_##name(const tmu_plan *plan, const pixel_taps *taps)                                \
    {                                                                                                        \
        return filter_pixel(layout, false, &plan->pixel, taps);                                              \
    }                                                                                                        \
    DEFINE_FIXED(nearest_##name, layout, false)                                                              \
    DEFINE_FIXED(linear_##name, layout, true)                                                                \
    static struct tmu_vec4 mipped_##name(const tmu_plan *plan, float s, float t, float lod, uint32_t slice)  \
    {                                                                                                        \
        return pixel_at_lod(plan, (pixel_sample){layout, false, false, vp_two_floats(s, t), slice}, lod);    \
    }                                                                                                        \
    static struct tmu_vec4 volume_##name(const tmu_plan *plan, float s, float t, float r, float lod)         \
    {                                                                                                        \
        return pixel_at_lod(plan, (pixel_sample){layout, true, false, vp_floats(s, t, r, r), 0}, lod);       \
    }                                                                                                        \
    static void quad_##name(const tmu_plan *plan, const float s[4], const float t[4], struct tmu_vec4 *out)  \
    {                                                                                                        \
        sample_quad(layout, plan, s, t, out);                                                                \
    }
#define DEFINE_PIXEL(kind, bytes) DEFINE_PIXEL_KERNEL(kind##_##bytes, ((pixel_layout){PIXEL_##kind, bytes}))
#define PIXEL_NAMES(name) \
    {{read_##name, filter_##name}}, {nearest_##name, linear_##name}, mipped_##name, volume_##name, quad_##name
#define PIXEL_ROW(kind, bytes) {{PIXEL_##kind, bytes}, PIXEL_NAMES(kind##_##bytes)},

#define DEFINE_SHADOW_FILTER(name, layout, linear)                                        \
    static vfloat compare_##name(const tmu_plan *plan, const pixel_taps *taps)            \
    {                                                                                     \
        return compare_pixel(layout, linear, false, plan, taps);                          \
    }                                                                                     \
    static float shadow_##name(const tmu_plan *plan, float s, float t, float reference)   \
    {                                                                                     \
        return fixed_shadow(layout, linear, plan, s, t, reference);                       \
    }
#define DEFINE_SHADOW(name, codec, ...)                                                               \
    DEFINE_SHADOW_FILTER(nearest_##name, ((tmu_layout){TMU_CODEC_##codec, __VA_ARGS__, true}), false) \
    DEFINE_SHADOW_FILTER(linear_##name, ((tmu_layout){TMU_CODEC_##codec, __VA_ARGS__, true}), true)
#define SHADOW_ROW(name, codec, ...)                                                             \
    {{TMU_CODEC_##codec, __VA_ARGS__, true}, {{compare_nearest_##name, compare_linear_##name}}, \
     {shadow_nearest_##name, shadow_linear_##name}},

PIXEL_LAYOUTS(DEFINE_PIXEL)
COMPARED_LAYOUTS(DEFINE_SHADOW)

static const pixel_kernel pixel_kernels[] = {PIXEL_LAYOUTS(PIXEL_ROW)};
static const shadow_kernel shadow_kernels[] = {COMPARED_LAYOUTS(SHADOW_ROW)};
/* clang-format on */

static struct tmu_vec4 pixel_by_gradients(const tmu_plan *plan, float s, float t, float dsdx, float dtdx, float dsdy,
                                          float dtdy)
{
    if (plan->lod_free)
        return plan->pixel.in_slice(plan, s, t, 0.0f, 0);
    const vfloat ds = vf_zero_nan(vp_floats(dsdx, dsdx, dsdy, dsdy)),
                 dt = vf_zero_nan(vp_floats(dtdx, dtdx, dtdy, dtdy));
    return plan->pixel.in_slice(plan, s, t, vp_first(lod_of_lanes(plan, ds, dt)), 0);
}

static struct tmu_vec4 pixel_in_layer(const tmu_plan *plan, float s, float t, float r, float lod)
{
    return plan->pixel.in_slice(plan, s, t, lod, (uint32_t)vp_low_word(layer_of(plan->layers, vf_splat(r))));
}

/* The face is the one of face_toward: magnitudes compare as their bits do. */
INLINE uint32_t face_of_bits(uint32_t x, uint32_t y, uint32_t z, uint32_t *major)
{
    const bool is_y = x << 1 <= y << 1;
    const uint32_t nearer = is_y ? y : x;
    const bool is_z = nearer << 1 <= z << 1;
    *major = is_z ? z : nearer;
    return (is_z ? 4u : is_y ? 2u : 0u) + (*major >> 31);
}

/* For a direction that is zero, huge or NaN. */
OUTLINE struct tmu_vec4 pixel_on_any_face(const tmu_plan *plan, float s, float t, float r, float lod)
{
    const vector3 direction = {settled_direction(vf_splat(s)), settled_direction(vf_splat(t)),
                               settled_direction(vf_splat(r))};
    vfloat st[2];
    const vint face = hit_cube(direction, st);
    return plan->pixel.in_slice(plan, vp_first(st[0]), vp_first(st[1]), lod, (uint32_t)vp_low_word(face));
}

static struct tmu_vec4 pixel_on_cube(const tmu_plan *plan, float s, float t, float r, float lod)
{
    const uint32_t least = 1 << 23, huge = (127 + 126) << 23;
    uint32_t bits[3], major;
    memcpy(&bits[0], &s, sizeof s);
    memcpy(&bits[1], &t, sizeof t);
    memcpy(&bits[2], &r, sizeof r);
    const uint32_t face = face_of_bits(bits[0], bits[1], bits[2], &major);
    if (RARELY((major & INT32_MAX) - least >= huge - least))
        return pixel_on_any_face(plan, s, t, r, lod);
    const vint turned = vp_bytes(vf_bits(vp_floats(s, t, r, r)), vi_load(plan->pixel.face_orders[face]));
    const vfloat local = vf_flip(vf_from_bits(turned), vi_load(plan->pixel.face_signs[face]));
    const vfloat st = face_coord(vf_div(local, vp_upper(local)));
    return plan->pixel.in_slice(plan, vp_first(st), vp_first(lane_of(st, 1)), lod, face);
}

static void pack_colors(const tmu_packing *packing, const struct tmu_vec4 *colors, size_t count, void *pixels)
{
    vint rows[4], columns[4];
    ALIGNED float values[4][4];
    UNROLL
    for (size_t n = 0; n < 4; n++)
        rows[n] = n < count ? vp_words(read_bytes((const uint8_t *)(colors + n), 8),
                                       read_bytes((const uint8_t *)(colors + n) + 8, 8))
                            : vi_splat(0);
    vi_quad_corners(rows, columns);
    UNROLL
    for (size_t c = 0; c < 4; c++)
        vi_store(values[c], columns[c]);
    const size_t red = packing->blue_first ? 2 : 0;
    pack_chunk(*packing, (const float *const[4]){values[red], values[1], values[2 - red], values[3]}, count, pixels);
}

#endif
