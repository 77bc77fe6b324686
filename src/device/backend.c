/* Which backends this CPU runs, and which one a device uses. */
#include "compiler.h"
#include "device.h"
#include "engine.h"

#include <stdatomic.h>

static const char *const names[] = {"auto", "plain", "avx2", "avx512", "neon", "sse4", "wasm"};
enum { BACKEND_COUNT = sizeof names / sizeof names[0] };

/* Those that the build has, the slowest first. A CPU that runs one runs all before it. */
static const struct {
    tmu_backend backend;
    const tmu_engine *engine;
} built[] = {
    {TMU_BACKEND_PLAIN, &tmu_engine_plain},
#ifdef TMU_HAS_SSE4
    {TMU_BACKEND_SSE4, &tmu_engine_sse4},
#endif
#ifdef TMU_HAS_AVX2
    {TMU_BACKEND_AVX2, &tmu_engine_avx2},
#endif
#ifdef TMU_HAS_AVX512
    {TMU_BACKEND_AVX512, &tmu_engine_avx512},
#endif
#ifdef TMU_HAS_NEON
    {TMU_BACKEND_NEON, &tmu_engine_neon},
#endif
#ifdef TMU_HAS_WASM
    {TMU_BACKEND_WASM, &tmu_engine_wasm},
#endif
};

#if defined(TMU_HAS_SSE4) || defined(TMU_HAS_AVX2) || defined(TMU_HAS_AVX512)
/* Bits of cpuid's leaf 1 in ecx, and of its leaf 7 in ebx. */
enum { SSSE3 = 9, FMA = 12, SSE4_1 = 19, OSXSAVE = 27, AVX = 28, F16C = 29 };
enum { BMI1 = 3, AVX2 = 5, BMI2 = 8, AVX512F = 16, AVX512DQ = 17, AVX512BW = 30, AVX512VL = 31 };

/* The registers that the system saves for a thread, as bits of XCR0. Without them the instructions fault. */
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xE6 };

static bool has_all(uint32_t bits, uint32_t wanted)
{
    return (bits & wanted) == wanted;
}

static bool cpu_runs(tmu_backend backend)
{
    const uint32_t basic = read_cpuid(1).ecx;
    if (!has_all(basic, 1u << SSSE3 | 1u << SSE4_1))
        return false;
    if (backend == TMU_BACKEND_SSE4)
        return true;
    if (!has_all(basic, 1u << OSXSAVE | 1u << AVX | 1u << FMA | 1u << F16C) || read_cpuid(0).eax < 7)
        return false;
    const uint32_t saved = read_xcr0(), extended = read_cpuid(7).ebx;
    if (!has_all(saved, SAVES_YMM) || !has_all(extended, 1u << AVX2 | 1u << BMI1 | 1u << BMI2))
        return false;
    const uint32_t avx512 = 1u << AVX512F | 1u << AVX512DQ | 1u << AVX512BW | 1u << AVX512VL;
    return backend == TMU_BACKEND_AVX2 || (has_all(saved, SAVES_ZMM) && has_all(extended, avx512));
}
#else
/* Every 64-bit Arm CPU has NEON, and a WebAssembly engine without SIMD does not load a module that has it. */
static bool cpu_runs(tmu_backend backend)
{
    (void)backend;
    return true;
}
#endif

/* How many of `built` this CPU runs. cpuid costs microseconds in a virtual machine, so ask once. Threads that race
 * store the same answer. */
static uint32_t usable_count(void)
{
    static atomic_uint known;
    uint32_t count = atomic_load_explicit(&known, memory_order_relaxed);
    if (count == 0) {
        count = sizeof built / sizeof built[0];
        while (count > 1 && !cpu_runs(built[count - 1].backend))
            count--;
        atomic_store_explicit(&known, count, memory_order_relaxed);
    }
    return count;
}

/* NULL where the build lacks the backend, or the CPU. */
static const tmu_engine *engine_of(tmu_backend backend)
{
    for (uint32_t i = usable_count(); i-- > 0;)
        if (built[i].backend == backend)
            return built[i].engine;
    return NULL;
}

const char *tmu_backend_name(tmu_backend backend)
{
    return (size_t)backend < BACKEND_COUNT ? names[backend] : NULL;
}

VkBool32 tmu_backend_available(tmu_backend backend)
{
    return backend == TMU_BACKEND_AUTO || engine_of(backend);
}

tmu_backend tmu_device_backend(const tmu_device *device)
{
    return device && device->backend != TMU_BACKEND_AUTO ? device->backend : built[usable_count() - 1].backend;
}

const tmu_engine *tmu_device_engine(const tmu_device *device)
{
    return engine_of(tmu_device_backend(device));
}
