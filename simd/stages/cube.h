/* Cube maps: from a direction to a face and back, and across a face's edge. */
#ifndef TMU_SIMD_STAGES_CUBE_H
#define TMU_SIMD_STAGES_CUBE_H

#include "chunk.h"

/* Faces are numbered +X, -X, +Y, -Y, +Z, -Z. */
typedef struct cube_face {
    vmask is_y, is_z; /* is_z overrides */
    vint sign;        /* INT32_MIN on a negative face */
} cube_face;

typedef struct vector3 {
    vfloat x, y, z;
} vector3;

INLINE vfloat major_of(cube_face face, vector3 v)
{
    return vf_select(face.is_z, v.z, vf_select(face.is_y, v.y, v.x));
}

/* Ties go to z, then to y. */
INLINE cube_face face_toward(vector3 direction)
{
    const vfloat x = vf_abs(direction.x), y = vf_abs(direction.y), z = vf_abs(direction.z);
    cube_face face = {vf_less_equal(x, y), vf_less_equal(vf_max(x, y), z), vi_splat(0)};
    face.sign = vi_select(vf_less(major_of(face, direction), vf_splat(0.0f)), vi_splat(INT32_MIN), face.sign);
    return face;
}

INLINE vint face_number(cube_face face)
{
    const vint axis = vi_select(face.is_z, vi_splat(4), vi_select(face.is_y, vi_splat(2), vi_splat(0)));
    return vi_add(axis, vi_shr(face.sign, 31));
}

INLINE cube_face numbered_face(vint number)
{
    return (cube_face){vi_less(vi_splat(1), number), vi_less(vi_splat(3), number), vi_shl(number, 31)};
}

/* A direction, or its derivative, in a face's own axes: x along s, y along t, and z outward. */
INLINE vector3 into_face(cube_face face, vector3 v)
{
    const vfloat z = vf_flip(v.z, face.sign), down = vf_negate(v.y);
    return (vector3){vf_select(face.is_z, vf_flip(v.x, face.sign), vf_select(face.is_y, v.x, vf_negate(z))),
                     vf_select(face.is_z, down, vf_select(face.is_y, z, down)), vf_flip(major_of(face, v), face.sign)};
}

INLINE vector3 out_of_face(cube_face face, vector3 v)
{
    const vfloat s = vf_flip(v.x, face.sign), down = vf_negate(v.y), outward = vf_flip(v.z, face.sign);
    return (vector3){vf_select(face.is_z, s, vf_select(face.is_y, v.x, outward)),
                     vf_select(face.is_z, down, vf_select(face.is_y, outward, down)),
                     vf_select(face.is_z, outward, vf_select(face.is_y, vf_flip(v.y, face.sign), vf_negate(s)))};
}

/* From -1 to 1 across a face, to 0 to 1. */
INLINE vfloat face_coord(vfloat across)
{
    return vf_scale(vf_plus(across, 1.0f), 0.5f);
}

/* Where a direction hits the cube: 0 to 1 in `st`, on the face that is returned. A zero one hits the centre. */
INLINE vint hit_cube(vector3 direction, vfloat st[2])
{
    const cube_face face = face_toward(direction);
    const vector3 local = into_face(face, direction);
    st[0] = face_coord(vf_zero_nan(vf_div(local.x, local.z)));
    st[1] = face_coord(vf_zero_nan(vf_div(local.y, local.z)));
    return face_number(face);
}

typedef struct texel_index {
    vint x, y, slice;
} texel_index;

/* A texel that lies beyond one edge of its face, as one of the next face. It is folded over the edge, in half texels
 * from the cube's centre, where every number is whole and exact. Any other texel stays; y must be within the face
 * where x is not. */
INLINE texel_index over_the_edge(texel_index texel, vint face, vint size)
{
    const vint last = vi_plus(size, -1), least = vi_sub(vi_splat(0), size);
    const vint u = vi_sub(vi_shl(texel.x, 1), last), v = vi_sub(vi_shl(texel.y, 1), last);
    const vint beyond = vi_sub(vi_max(vi_abs(u), vi_abs(v)), size);
    const vint outward = vi_clamp(vi_sub(size, beyond), vi_plus(least, 1), size);
    const vector3 folded = {vf_from_int(vi_clamp(u, least, size)), vf_from_int(vi_clamp(v, least, size)),
                            vf_from_int(outward)};
    const vector3 direction = out_of_face(numbered_face(face), folded);
    const cube_face next = face_toward(direction);
    const vector3 local = into_face(next, direction);
    return (texel_index){vi_shr(vi_add(vf_round_to_int(local.x), last), 1),
                         vi_shr(vi_add(vf_round_to_int(local.y), last), 1),
                         vi_add(vi_sub(texel.slice, face), face_number(next))};
}

/* As over_the_edge, for any texel: one beyond a corner gives way to its neighbour across the edge in x. */
INLINE texel_index seamless_texel(texel_index texel, vint face, vint size)
{
    const vint last = vi_plus(size, -1);
    texel.y = vi_select(vi_within(texel.x, last), texel.y, vi_clamp(texel.y, vi_splat(0), last));
    return over_the_edge(texel, face, size);
}

#endif
