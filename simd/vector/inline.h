/* What the engine asks of the compiler. */
#ifndef TMU_SIMD_VECTOR_INLINE_H
#define TMU_SIMD_VECTOR_INLINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* Without the optimiser to fold them, or with a sanitizer's checks in each, inlined kernels take minutes and
 * gigabytes to compile. Such builds get the same code as ordinary functions. */
#if !defined(__OPTIMIZE__) || defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define TMU_SMALL_CODE 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || __has_feature(undefined_behavior_sanitizer)
#define TMU_SMALL_CODE 1
#endif
#endif

/* Kernels are stages inlined with constants, so inlining and unrolling are not left to heuristics. */
#if defined(__GNUC__)
#if defined(TMU_SMALL_CODE)
#define INLINE static inline __attribute__((unused))
#else
#define INLINE static inline __attribute__((always_inline, unused))
#endif
#define OUTLINE static __attribute__((noinline, unused))
#define RARELY(condition) __builtin_expect(!!(condition), 0)
/* True only if the compiler can tell that it is: for a shortcut that is not worth a test at run time. */
#define KNOWN(condition) (__builtin_constant_p(condition) && (condition))
/* Makes the compiler forget where a value came from, so that it shares no work with other uses of it. */
#define FORGET(value) __asm__ volatile("" : "+r"(value))
#else
#define FORGET(value) ((void)0)
#define INLINE static inline
#define OUTLINE static
#define RARELY(condition) (condition)
#define KNOWN(condition) (condition)
#endif

#if defined(TMU_SMALL_CODE)
#define UNROLL
#elif defined(__clang__)
#define UNROLL _Pragma("clang loop unroll(full)")
#elif defined(__GNUC__)
#define UNROLL _Pragma("GCC unroll 16")
#else
#define UNROLL
#endif

/* Up to eight bytes at any alignment, as a little-endian number. */
INLINE uint64_t read_bytes(const uint8_t *memory, size_t bytes)
{
    uint64_t value = 0;
    memcpy(&value, memory, bytes);
    return value;
}

#endif
