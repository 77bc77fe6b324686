/* The scale factor: from derivatives to the LOD before its bias, and to the line of anisotropic probes. */
#ifndef TMU_SIMD_STAGES_LOD_H
#define TMU_SIMD_STAGES_LOD_H

#include "locate.h"

/* Where derivatives come from: the given arrays, or the quads of `values`. */
typedef struct slopes {
    const float *values[3];
    const float *given[2][3]; /* by screen axis */
} slopes;

typedef struct scale_factors {
    ALIGNED float lambda[CHUNK];
    /* With anisotropy: how many probes, and the derivative along which they lie. */
    ALIGNED int32_t probes[CHUNK];
    ALIGNED float major[3][CHUNK];
} scale_factors;

/* Half the logarithm: within 2^-10, and exact at powers of two. A float's bits are its logarithm but for a bulge
 * between those, which a cubic in its mantissa follows. */
INLINE vfloat lod_of(vfloat squared_length)
{
    const vint bits = vf_bits(squared_length), one = vf_bits(vf_splat(1.0f));
    const vfloat straight = vf_scale(vf_from_int(vi_sub(bits, one)), 0x1p-24f);
    const vfloat m = vf_from_bits(vi_or(vi_mask(bits, 0x7FFFFF), one));
    const vfloat arch = vf_mul(vf_plus(m, -1.0f), vf_sub(vf_splat(2.0f), m));
    return vf_add(straight, vf_mul(arch, vf_plus(vf_scale(m, -0.0796f), 0.291f)));
}

INLINE vfloat difference(vfloat to, vfloat from)
{
    return vf_zero_nan(vf_sub(vf_zero_nan(to), vf_zero_nan(from)));
}

/* Along screen x (0) or y (1). A quad shares the derivatives of its first pixel. A cube's directions are finite. */
INLINE vfloat derivative(const slopes *from, bool quads, bool cube, size_t screen, size_t axis, size_t i)
{
    if (!quads)
        return vf_zero_nan(vf_load(from->given[screen][axis] + i));
    const vfloat to = vf_load_quad(from->values[axis], i, 1 + screen), first = vf_load_quad(from->values[axis], i, 0);
    return cube ? vf_sub(to, first) : difference(to, first);
}

/* Both derivatives along one axis of the LANES quads from `i` on. Past the chunk's end its last vector is repeated. */
INLINE void quad_derivatives(const float *values, size_t i, size_t count, vfloat *along_x, vfloat *along_y)
{
    if (LANES >= 4 && count == LANES) {
        /* Each lane of a quad has that quad, whichever of them is spread. */
        *along_x = difference(vf_load_quad(values, 0, 1), vf_load_quad(values, 0, 0));
        *along_y = difference(vf_load_quad(values, 0, 2), vf_load_quad(values, 0, 0));
        return;
    }
    vint vectors[4], corners[4];
    UNROLL
    for (size_t n = 0; n < 4; n++)
        vectors[n] = vi_load(values + (i + n * LANES < count ? i + n * LANES : count - LANES));
    vi_quad_corners(vectors, corners);
    *along_x = difference(vf_from_bits(corners[1]), vf_from_bits(corners[0]));
    *along_y = difference(vf_from_bits(corners[2]), vf_from_bits(corners[0]));
}

/* From derivatives of a direction to those of the point where it hits the cube, whose side is 1. They stay in the
 * cube's own axes, which serve as well for a length. Each sample takes its own face, so a quad may straddle two. */
INLINE void onto_cube(const slopes *from, cube_face face, size_t i, vfloat d[2][3])
{
    const vfloat at[3] = {vf_load(from->values[0] + i), vf_load(from->values[1] + i), vf_load(from->values[2] + i)};
    const vfloat inverse = vf_div(vf_splat(1.0f), major_of(face, (vector3){at[0], at[1], at[2]}));
    const vfloat scale = vf_scale(vf_abs(inverse), 0.5f);
    UNROLL
    for (size_t screen = 0; screen < 2; screen++) {
        const vfloat outward = vf_mul(major_of(face, (vector3){d[screen][0], d[screen][1], d[screen][2]}), inverse);
        UNROLL
        for (size_t axis = 0; axis < 3; axis++)
            d[screen][axis] = vf_mul(vf_sub(d[screen][axis], vf_mul(at[axis], outward)), scale);
    }
}

/* The square of a derivative's length in texels, kept where ratios and logarithms of it are finite and normal. */
INLINE vfloat squared_length(const vfloat d[3], const vfloat size[3], bool solid)
{
    const vfloat u = vf_mul(d[0], size[0]), v = vf_mul(d[1], size[1]), w = vf_mul(d[2], size[2]);
    const vfloat flat = vf_add(vf_mul(u, u), vf_mul(v, v));
    return vf_clamp(solid ? vf_add(flat, vf_mul(w, w)) : flat, 0x1p-80f, 0x1p120f);
}

/* Notes the probes, and returns the squared length that is left for each. */
INLINE vfloat spread_probes(const points *p, vfloat d[2][3], const vfloat lengths[2], size_t i, scale_factors *out)
{
    const float most = p->plan->max_anisotropy;
    const vmask along_x = vf_less(lengths[1], lengths[0]);
    const vfloat longer = vf_max(lengths[0], lengths[1]), shorter = vf_min(lengths[0], lengths[1]);
    vi_store(out->probes + i, vf_ceil_to_int(vf_min(vf_sqrt(vf_div(longer, shorter)), vf_splat(most))));
    vector3 major = {vf_select(along_x, d[0][0], d[1][0]), vf_select(along_x, d[0][1], d[1][1]),
                     vf_select(along_x, d[0][2], d[1][2])};
    if (p->plan->cube)
        major = into_face(numbered_face(vi_load(p->faces + i)), major);
    vf_store(out->major[0] + i, major.x);
    vf_store(out->major[1] + i, major.y);
    vf_store(out->major[2] + i, major.z);
    return vf_max(shorter, vf_div(longer, vf_splat(most * most)));
}

/* An explicit LOD gives no line for the probes to lie on. */
INLINE bool is_anisotropic(const tmu_plan *plan, const tmu_request *request)
{
    return request->derivatives != TMU_DERIVATIVES_NONE && plan->max_anisotropy > 1.0f;
}

/* Isotropic, and neither 3D nor a cube. */
INLINE bool is_flat(const tmu_plan *plan)
{
    return !plan->general && !plan->cube && plan->axes < 3 && plan->max_anisotropy == 1.0f;
}

/* For a flat plan: the LOD of each of the LANES quads from `i` on. */
INLINE vfloat quad_lods(const points *p, size_t i)
{
    const vfloat zero = vf_splat(0.0f);
    const vfloat size[3] = {vf_splat((float)p->plan->size[0]), vf_splat((float)p->plan->size[1]), zero};
    vfloat d[2][3] = {{zero, zero, zero}, {zero, zero, zero}};
    quad_derivatives(p->coords[0], i, p->count, &d[0][0], &d[1][0]);
    quad_derivatives(p->coords[1], i, p->count, &d[0][1], &d[1][1]);
    return lod_of(vf_max(squared_length(d[0], size, false), squared_length(d[1], size, false)));
}

/* What a loop knows of its plan beforehand. */
typedef enum lod_shape { SHAPE_FLAT, SHAPE_CUBE, SHAPE_ANY } lod_shape;

INLINE void scale_factors_of(const points *p, slopes from, bool quads, lod_shape shape, scale_factors *out)
{
    const tmu_plan *const plan = p->plan;
    const bool cube = shape == SHAPE_ANY ? plan->cube : shape == SHAPE_CUBE;
    const bool solid = cube || (shape == SHAPE_ANY && plan->axes == 3);
    const bool anisotropic = shape == SHAPE_ANY && plan->max_anisotropy > 1.0f;
    const int32_t *const faces = p->faces;
    const size_t count = p->count;
    vfloat size[3];
    UNROLL
    for (size_t axis = 0; axis < 3; axis++)
        size[axis] = vf_splat((float)plan->size[cube ? 0 : axis]);

    EACH_VECTOR (i, count) {
        vfloat d[2][3];
        UNROLL
        for (size_t n = 0; n < 6; n++)
            d[n / 3][n % 3] = n % 3 < 2 || solid ? derivative(&from, quads, cube, n / 3, n % 3, i) : vf_splat(0.0f);
        if (cube)
            onto_cube(&from, numbered_face(vi_load(faces + i)), i, d);
        const vfloat lengths[2] = {squared_length(d[0], size, solid), squared_length(d[1], size, solid)};
        const vfloat length = anisotropic ? spread_probes(p, d, lengths, i, out) : vf_max(lengths[0], lengths[1]);
        vf_store(out->lambda + i, lod_of(length));
    }
}

OUTLINE void find_scale_factors(const points *p, const tmu_request *request, size_t start,
                                const location_buffer *location, scale_factors *out)
{
    const tmu_plan *const plan = p->plan;
    const bool quads = request->derivatives == TMU_DERIVATIVES_QUAD;
    slopes from;
    UNROLL
    for (size_t axis = 0; axis < 3; axis++) {
        const float *const ddx = input_from(request, TMU_INPUT_DDX + axis, start);
        const float *const ddy = input_from(request, TMU_INPUT_DDY + axis, start);
        from.values[axis] = plan->cube ? location->directions[axis] : p->coords[axis];
        from.given[0][axis] = ddx ? ddx : no_floats;
        from.given[1][axis] = ddy ? ddy : no_floats;
    }
    if (is_flat(plan) && quads)
        scale_factors_of(p, from, true, SHAPE_FLAT, out);
    else if (is_flat(plan))
        scale_factors_of(p, from, false, SHAPE_FLAT, out);
    else if (quads && plan->cube && plan->max_anisotropy == 1.0f && !plan->general)
        scale_factors_of(p, from, true, SHAPE_CUBE, out);
    else
        scale_factors_of(p, from, quads, SHAPE_ANY, out);
}

#endif
