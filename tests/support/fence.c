/* Memory between two unreadable pages. */
#include "fence.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#if defined(_WIN32)
#include <windows.h>

static size_t page_size(void)
{
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return system.dwPageSize;
}

static bool map(fence *memory, size_t page)
{
    memory->mapping = VirtualAlloc(NULL, memory->mapped, MEM_RESERVE, PAGE_NOACCESS);
    const size_t inner = memory->mapped - 2 * page;
    return memory->mapping && (!inner || VirtualAlloc(memory->mapping + page, inner, MEM_COMMIT, PAGE_READWRITE));
}

static void unmap(const fence *memory)
{
    VirtualFree(memory->mapping, 0, MEM_RELEASE);
}
#elif defined(__wasm__)
/* WebAssembly cannot protect memory, so there the two pages are only padding. */
static size_t page_size(void)
{
    return 64;
}

static bool map(fence *memory, size_t page)
{
    memory->mapping = calloc(memory->mapped / page, page);
    return memory->mapping;
}

static void unmap(const fence *memory)
{
    free(memory->mapping);
}
#else
#include <sys/mman.h>
#include <unistd.h>

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

static bool map(fence *memory, size_t page)
{
    memory->mapping = mmap(NULL, memory->mapped, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return memory->mapping != MAP_FAILED &&
           mprotect(memory->mapping + page, memory->mapped - 2 * page, PROT_READ | PROT_WRITE) == 0;
}

static void unmap(const fence *memory)
{
    munmap(memory->mapping, memory->mapped);
}
#endif

fence fence_allocate(size_t size, fence_side side)
{
    size_t page = page_size(), inner = (size + page - 1) / page * page;
    fence memory = {.size = size, .mapped = inner + 2 * page};
    if (!map(&memory, page)) {
        perror("fence_allocate");
        abort();
    }
    memory.data = memory.mapping + page + (side == FENCE_AFTER ? inner - size : 0);
    return memory;
}

void fence_free(fence *memory)
{
    if (memory->mapping)
        unmap(memory);
    *memory = (fence){0};
}
