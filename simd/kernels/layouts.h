/* The texel layouts that have kernels of their own. */
#ifndef TMU_SIMD_KERNELS_LAYOUTS_H
#define TMU_SIMD_KERNELS_LAYOUTS_H

/* clang-format off */
/* Rows give the name, codec, bytes, channels and bits of a layout. */
#define ONE_TO_FOUR(ROW, name, codec, bits)      \
    ROW(name##x1, codec, (bits) / 8, 1, bits)     \
    ROW(name##x2, codec, (bits) / 4, 2, bits)     \
    ROW(name##x3, codec, (bits) / 8 * 3, 3, bits) \
    ROW(name##x4, codec, (bits) / 2, 4, bits)

#define FILTERED_LAYOUTS(ROW)                      \
    ONE_TO_FOUR(ROW, unsigned8, UNSIGNED, 8)       \
    ONE_TO_FOUR(ROW, unsigned16, UNSIGNED, 16)     \
    ONE_TO_FOUR(ROW, half, HALF, 16)               \
    ONE_TO_FOUR(ROW, float, FLOAT, 32)             \
    ONE_TO_FOUR(ROW, srgb8, SRGB, 8)               \
    ONE_TO_FOUR(ROW, signed8, SIGNED, 8)           \
    ONE_TO_FOUR(ROW, signed16, SIGNED, 16)         \
    ONE_TO_FOUR(ROW, double, DOUBLE, 64)           \
    ROW(unsigned4x2, UNSIGNED, 1, 2, 4)            \
    ROW(unsigned4x4, UNSIGNED, 2, 4, 4)            \
    ROW(unsigned5x4, UNSIGNED, 2, 4, 5)            \
    ROW(packed16x3, UNSIGNED, 2, 3, 0)             \
    ROW(packed16x4, UNSIGNED, 2, 4, 0)             \
    ROW(padded16x1, UNSIGNED, 2, 1, 0)             \
    ROW(padded16x2, UNSIGNED, 4, 2, 0)             \
    ROW(padded16x4, UNSIGNED, 8, 4, 0)             \
    ROW(packed32x4, UNSIGNED, 4, 4, 10)            \
    ROW(signed_packed32x4, SIGNED, 4, 4, 10)       \
    ROW(small_floatx3, SMALL_FLOAT, 4, 3, 11)      \
    ROW(shared_exponent, SHARED_EXPONENT, 4, 3, 9) \
    ROW(depth16_of_32, UNSIGNED, 4, 1, 16)         \
    ROW(depth24, FIXED, 4, 1, 24)                  \
    ROW(depth32_of_64, FLOAT, 8, 1, 32)

/* Each of these is a filtered layout too. */
#define COMPARED_LAYOUTS(ROW)              \
    ROW(unsigned8x1, UNSIGNED, 1, 1, 8)    \
    ROW(halfx1, HALF, 2, 1, 16)            \
    ROW(unsigned16x1, UNSIGNED, 2, 1, 16)  \
    ROW(depth16_of_32, UNSIGNED, 4, 1, 16) \
    ROW(depth24, FIXED, 4, 1, 24)          \
    ROW(floatx1, FLOAT, 4, 1, 32)          \
    ROW(depth32_of_64, FLOAT, 8, 1, 32)

/* And these, whose minimum or maximum is what depth and height pyramids take. */
#define PYRAMID_LAYOUTS(ROW)              \
    ROW(unsigned8x1, UNSIGNED, 1, 1, 8)   \
    ROW(unsigned16x1, UNSIGNED, 2, 1, 16) \
    ROW(depth24, FIXED, 4, 1, 24)         \
    ROW(halfx1, HALF, 2, 1, 16)           \
    ROW(floatx1, FLOAT, 4, 1, 32)

/* 32-bit integers are read as floats are. */
#define INTEGER_LAYOUTS(ROW)           \
    ONE_TO_FOUR(ROW, uint8, UINT, 8)   \
    ONE_TO_FOUR(ROW, sint8, SINT, 8)   \
    ONE_TO_FOUR(ROW, uint16, UINT, 16) \
    ONE_TO_FOUR(ROW, sint16, SINT, 16) \
    ONE_TO_FOUR(ROW, int64, UINT, 64)  \
    ROW(uint_packed32x4, UINT, 4, 4, 10)\
    ROW(sint_packed32x4, SINT, 4, 4, 10)\
    ROW(stencil_of_32, UINT, 4, 1, 0)
/* clang-format on */

#endif
