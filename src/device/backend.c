/* Which backends this CPU runs, and which one a device uses. */
#include "device.h"
#include "engine.h"

#include <stdatomic.h>

#ifdef TMU_HAS_X86
#include <cpuid.h>
#endif

/* In the order of tmu_backend, where a later one is faster. `engine` is NULL where the build lacks it. */
static const struct {
    const char *name;
    const tmu_engine *engine;
} backends[] = {
    {"auto", NULL},
    {"plain", &tmu_engine_plain},
#ifdef TMU_HAS_X86
    {"avx2", &tmu_engine_avx2},
    {"avx512", &tmu_engine_avx512},
#else
    {"avx2", NULL}, {"avx512", NULL},
#endif
#ifdef TMU_HAS_NEON
    {"neon", &tmu_engine_neon},
#else
    {"neon", NULL},
#endif
};

#ifdef TMU_HAS_X86
/* The registers that the system saves for a thread, as bits of XCR0. Without them the instructions fault. */
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xE6 };

static bool has_all(uint32_t bits, uint32_t wanted)
{
    return (bits & wanted) == wanted;
}

static tmu_backend detect_fastest(void)
{
    uint32_t eax = 0;
    uint32_t ebx = 0;
    uint32_t ecx = 0;
    uint32_t edx = 0;
    if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) || !has_all(ecx, bit_OSXSAVE | bit_AVX | bit_FMA | bit_F16C))
        return TMU_BACKEND_PLAIN;

    uint32_t saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    if (!has_all(saved, SAVES_YMM) || !__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) ||
        !has_all(ebx, bit_AVX2 | bit_BMI2))
        return TMU_BACKEND_PLAIN;

    const uint32_t avx512 = (uint32_t)bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | (uint32_t)bit_AVX512VL;
    return has_all(saved, SAVES_ZMM) && has_all(ebx, avx512) ? TMU_BACKEND_AVX512 : TMU_BACKEND_AVX2;
}
#else
static tmu_backend detect_fastest(void)
{
    /* Every 64-bit Arm CPU has NEON. */
    return backends[TMU_BACKEND_NEON].engine ? TMU_BACKEND_NEON : TMU_BACKEND_PLAIN;
}
#endif

/* cpuid costs microseconds in a virtual machine, so ask once. Threads that race store the same answer. */
static tmu_backend fastest_backend(void)
{
    static atomic_int known = TMU_BACKEND_AUTO;
    tmu_backend fastest = (tmu_backend)atomic_load_explicit(&known, memory_order_relaxed);
    if (fastest == TMU_BACKEND_AUTO) {
        fastest = detect_fastest();
        atomic_store_explicit(&known, (int)fastest, memory_order_relaxed);
    }
    return fastest;
}

const char *tmu_backend_name(tmu_backend backend)
{
    return (size_t)backend < sizeof backends / sizeof backends[0] ? backends[backend].name : NULL;
}

VkBool32 tmu_backend_available(tmu_backend backend)
{
    if (backend == TMU_BACKEND_AUTO)
        return VK_TRUE;
    return tmu_backend_name(backend) && backends[backend].engine && backend <= fastest_backend();
}

tmu_backend tmu_device_backend(const tmu_device *device)
{
    return device && device->backend != TMU_BACKEND_AUTO ? device->backend : fastest_backend();
}

const tmu_engine *tmu_device_engine(const tmu_device *device)
{
    return backends[tmu_device_backend(device)].engine;
}
