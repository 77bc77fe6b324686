/* All that the library asks of a compiler beyond ISO C11, vector intrinsics aside. Each hint has a standard form that
 * gives the same bits more slowly; TMU_STANDARD_C picks those on any compiler. */
#ifndef TMU_SIMD_COMPILER_H
#define TMU_SIMD_COMPILER_H

#include <stdint.h>

/* Without the optimiser to fold them, or with a sanitizer's checks in each, inlined kernels take minutes and
 * gigabytes to compile. Such builds get the same code as ordinary functions. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define TMU_SMALL_CODE 1
#elif (defined(__GNUC__) || defined(__clang__)) && !defined(__OPTIMIZE__)
#define TMU_SMALL_CODE 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || __has_feature(undefined_behavior_sanitizer)
#define TMU_SMALL_CODE 1
#endif
#endif

/* clang-cl speaks both dialects, and does not define __GNUC__. */
#if defined(TMU_STANDARD_C)
#elif defined(__GNUC__) || defined(__clang__)
#define TMU_GNU_HINTS
#elif defined(_MSC_VER)
#define TMU_MICROSOFT_HINTS
#endif

/* ---- Inlining. Kernels are stages inlined with constants, so this is not left to heuristics. ---- */

#if defined(TMU_GNU_HINTS) && defined(TMU_SMALL_CODE)
#define INLINE static inline __attribute__((unused))
#elif defined(TMU_GNU_HINTS)
#define INLINE static inline __attribute__((always_inline, unused))
#elif defined(TMU_MICROSOFT_HINTS) && !defined(TMU_SMALL_CODE)
#define INLINE static __forceinline
#else
#define INLINE static inline
#endif

/* Never inlined. The standard form says `inline` only so that a file may leave the function unused. */
#if defined(TMU_GNU_HINTS)
#define OUTLINE static __attribute__((noinline, unused))
#elif defined(TMU_MICROSOFT_HINTS)
#define OUTLINE static __declspec(noinline)
#else
#define OUTLINE static inline
#endif

/* Before a loop of at most 16 turns, whose count is a constant once its function is inlined. */
#if !defined(TMU_GNU_HINTS) || defined(TMU_SMALL_CODE)
#define UNROLL
#elif defined(__clang__)
#define UNROLL _Pragma("clang loop unroll(full)")
#else
#define UNROLL _Pragma("GCC unroll 16")
#endif

/* Before a short loop that should become vector code, which gcc may not make of it once it is unrolled. */
#if defined(TMU_GNU_HINTS) && !defined(__clang__)
#define ROLLED _Pragma("GCC unroll 1")
#else
#define ROLLED
#endif

/* ---- Branches and values ---- */

#if defined(TMU_GNU_HINTS)
#define RARELY(condition) __builtin_expect(!!(condition), 0)
/* True only if the compiler can tell that it is: for a shortcut that is not worth a test at run time. */
#define KNOWN(condition) (__builtin_constant_p(condition) && (condition))
/* Makes the compiler forget where a value came from, so that it shares no work with other uses of it. */
#define FORGET(value) __asm__ volatile("" : "+r"(value))
/* Asks for the cache line at an address, which need not be readable. */
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define RARELY(condition) (condition)
#define KNOWN(condition) (condition)
#define FORGET(value) ((void)0)
#define PREFETCH(address) ((void)(address))
#endif

/* A function that is seldom called, whose arguments from `first` on are checked against the format `text`. */
#if defined(TMU_GNU_HINTS) && defined(__MINGW32__) && !defined(__clang__)
#define TMU_REPORTS(text, first) __attribute__((cold, format(gnu_printf, text, first)))
#elif defined(TMU_GNU_HINTS)
#define TMU_REPORTS(text, first) __attribute__((cold, format(printf, text, first)))
#else
#define TMU_REPORTS(text, first)
#endif

#if defined(TMU_MICROSOFT_HINTS)
#define THREAD_LOCAL __declspec(thread)
#else
#define THREAD_LOCAL _Thread_local
#endif

/* ---- Asking an x86 CPU what it has. C has no way, so these are there even with TMU_STANDARD_C. ---- */

typedef struct cpuid_leaf {
    uint32_t eax, ebx, ecx, edx;
} cpuid_leaf;

#if defined(__x86_64__) && (defined(__GNUC__) || defined(__clang__))
static inline cpuid_leaf read_cpuid(uint32_t number)
{
    cpuid_leaf leaf;
    __asm__("cpuid" : "=a"(leaf.eax), "=b"(leaf.ebx), "=c"(leaf.ecx), "=d"(leaf.edx) : "a"(number), "c"(0));
    return leaf;
}

/* Faults unless cpuid reports OSXSAVE. */
static inline uint32_t read_xcr0(void)
{
    uint32_t low;
    __asm__ volatile("xgetbv" : "=a"(low) : "c"(0) : "edx");
    return low;
}
#elif defined(_M_X64)
#include <intrin.h>

static inline cpuid_leaf read_cpuid(uint32_t number)
{
    int words[4];
    __cpuidex(words, (int)number, 0);
    return (cpuid_leaf){(uint32_t)words[0], (uint32_t)words[1], (uint32_t)words[2], (uint32_t)words[3]};
}

static inline uint32_t read_xcr0(void)
{
    return (uint32_t)_xgetbv(0);
}
#endif

#endif
