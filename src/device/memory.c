/* Allocation, through the device's callbacks or the C library. */
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE /* for madvise */
#endif

#include "device.h"
#include "support/error.h"

#include <stdlib.h>
#include <string.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

enum { ALIGNMENT = 64, HUGE_PAGE_BYTES = 2 << 20 };

/* With small pages, most of the time of a large upload goes into page faults. It is advice, so a refusal is no error.
 */
static void ask_for_huge_pages(uint8_t *memory, size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size / HUGE_PAGE_BYTES < 2)
        return;
    const size_t before = -(uintptr_t)memory % HUGE_PAGE_BYTES;
    (void)madvise(memory + before, (size - before) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#else
    (void)memory;
    (void)size;
#endif
}

/* aligned_alloc has no zeroing twin and Windows lacks it, so this takes a larger block, and notes in the byte
 * before the aligned address how far in that lies. */
static void *allocate_from_libc(size_t size, bool zeroed)
{
    uint8_t *block = zeroed ? calloc(1, size + ALIGNMENT) : malloc(size + ALIGNMENT);
    if (!block)
        return NULL;
    ask_for_huge_pages(block, size);
    const size_t skipped = ALIGNMENT - (uintptr_t)block % ALIGNMENT;
    block[skipped - 1] = (uint8_t)skipped;
    return block + skipped;
}

static void *allocate_from_callbacks(const VkAllocationCallbacks *allocator, size_t size, bool zeroed)
{
    /* A callback may answer a size of 0 with NULL, which would read as a failure. */
    void *memory =
        allocator->pfnAllocation(allocator->pUserData, size ? size : 1, ALIGNMENT, VK_SYSTEM_ALLOCATION_SCOPE_OBJECT);
    return memory && zeroed ? memset(memory, 0, size) : memory;
}

static void *allocate(const tmu_device *device, size_t size, bool zeroed, const char *what)
{
    const VkAllocationCallbacks *allocator = &tmu_device_or_ideal(device)->allocator;
    void *memory = NULL;
    if (size <= (size_t)PTRDIFF_MAX - ALIGNMENT)
        memory = allocator->pfnAllocation ? allocate_from_callbacks(allocator, size, zeroed)
                                          : allocate_from_libc(size, zeroed);
    if (!memory)
        tmu_set_error("out of memory: %zu bytes for %s", size, what);
    return memory;
}

void *tmu_allocate(const tmu_device *device, size_t size, const char *what)
{
    return allocate(device, size, false, what);
}

void *tmu_allocate_zeroed(const tmu_device *device, size_t size, const char *what)
{
    return allocate(device, size, true, what);
}

void tmu_free(const tmu_device *device, void *memory)
{
    if (!memory)
        return;
    const VkAllocationCallbacks *allocator = &tmu_device_or_ideal(device)->allocator;
    if (allocator->pfnFree) {
        allocator->pfnFree(allocator->pUserData, memory);
    } else {
        uint8_t *aligned = memory;
        free(aligned - aligned[-1]);
    }
}
