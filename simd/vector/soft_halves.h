/* vf_from_halves for instruction sets that cannot convert 16-bit floats. It is included amid their operations. */
#ifndef TMU_SIMD_VECTOR_SOFT_HALVES_H
#define TMU_SIMD_VECTOR_SOFT_HALVES_H

/* From a half in bits 13 to 28, sign-extended. The exponent's new bits are set, so that infinity and NaN stay what
 * they are, and are then scaled away. A denormal is thus read with a leading 1, as less than 2^-14; twice that, less
 * 2^-14, is its value, and is the smaller of the two for denormals alone. No step meets a denormal float. */
INLINE vfloat float_from_shifted_half(vint half)
{
    const vint sign = vi_and(half, vi_splat(INT32_MIN));
    const vfloat normal = vf_mul(vf_from_bits(vi_or(vi_xor(half, sign), vi_splat(0x70000000))), vf_splat(0x1p-112f));
    const vfloat denormal = vf_sub(vf_add(normal, normal), vf_splat(0x1p-14f));
    return vf_from_bits(vi_or(vf_bits(vf_min(denormal, normal)), sign));
}

INLINE void vf_from_halves(vint a, vfloat values[2])
{
    values[0] = float_from_shifted_half(vh_dot(a, vi_splat(1 << 13)));
    values[1] = float_from_shifted_half(vh_dot(a, vi_splat(1 << 29)));
}

#endif
