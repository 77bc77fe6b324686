/* Operations that every backend builds from its own in the same way. A backend's header comes before this one. */
#ifndef TMU_SIMD_VECTOR_COMMON_H
#define TMU_SIMD_VECTOR_COMMON_H

enum { NO_BYTE = 0x80 }; /* in a byte shuffle, gives 0 */

INLINE vfloat vf_load(const float *memory) { return vf_from_bits(vi_load(memory)); }
INLINE void vf_store(float *memory, vfloat a) { vi_store(memory, vf_bits(a)); }
INLINE vfloat vf_abs(vfloat a) { return vf_from_bits(vi_and(vf_bits(a), vi_splat(INT32_MAX))); }
/* Flips the sign of a where `sign` is INT32_MIN. */
INLINE vfloat vf_flip(vfloat a, vint sign) { return vf_from_bits(vi_xor(vf_bits(a), sign)); }
INLINE vfloat vf_negate(vfloat a) { return vf_flip(a, vi_splat(INT32_MIN)); }
INLINE vfloat vf_scale(vfloat a, float factor) { return vf_mul(a, vf_splat(factor)); }
INLINE vfloat vf_plus(vfloat a, float term) { return vf_add(a, vf_splat(term)); }
/* NaN gives `low`. */
INLINE vfloat vf_clamp(vfloat a, float low, float high) { return vf_min(vf_max(a, vf_splat(low)), vf_splat(high)); }
INLINE vint vf_ceil_to_int(vfloat a) { return vi_sub(vi_splat(0), vf_floor_to_int(vf_negate(a))); }

INLINE vint vi_load_splat(const uint32_t *value) { return vi_splat((int32_t)*value); }
INLINE vint vi_plus(vint a, int32_t term) { return vi_add(a, vi_splat(term)); }
INLINE vint vi_mask(vint a, int32_t bits) { return vi_and(a, vi_splat(bits)); }
INLINE vint vi_clamp(vint a, vint low, vint high) { return vi_min(vi_max(a, low), high); }
INLINE vmask vi_differs(vint a, vint b) { return vm_not(vi_equal(a, b)); }
INLINE bool vi_any(vint a) { return vm_any(vi_differs(a, vi_splat(0))); }
/* Whether 0 <= a <= last. */
INLINE vmask vi_within(vint a, vint last) { return vi_equal(vi_min_unsigned(a, last), a); }

/* A window is each 16 bytes of a vector, or all of a shorter one. An order for vi_shuffle_bytes that vi_byte_order did
 * not make may name any byte of its lane's window. */
enum { WINDOW_LANES = LANES < 4 ? LANES : 4, WINDOW_BYTES = 4 * WINDOW_LANES };

/* A header with several windows has its own forms of these. */
#ifndef SEVERAL_WINDOWS
/* Each window from an offset of its own. */
INLINE vint vi_load_windows(const uint8_t *memory, const uint32_t *offsets) { return vi_load(memory + *offsets); }

INLINE vint vh_saturate(vint a)
{
    const vint all = vi_splat(-1);
    return vi_xor(vh_max(vi_xor(vh_max(a, vi_splat(0)), all), vi_splat(~0x00FF00FF)), all);
}

/* Each signed half, held to 0 to 255: those of `even` as bytes 0 and 2 of a lane, and those of `odd` as 1 and 3. */
INLINE vint vh_saturate_bytes(vint even, vint odd) { return vi_or(vh_saturate(even), vi_shl(vh_saturate(odd), 8)); }
#endif

#endif
