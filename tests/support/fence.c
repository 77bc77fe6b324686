/* Memory between two unreadable pages. */
#include "fence.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

fence fence_allocate(size_t size, fence_side side)
{
    size_t page = (size_t)sysconf(_SC_PAGESIZE), inner = (size + page - 1) / page * page;
    fence memory = {.size = size, .mapped = inner + 2 * page};
    memory.mapping = mmap(NULL, memory.mapped, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (memory.mapping == MAP_FAILED || mprotect(memory.mapping + page, inner, PROT_READ | PROT_WRITE)) {
        perror("fence_allocate");
        abort();
    }
    memory.data = memory.mapping + page + (side == FENCE_AFTER ? inner - size : 0);
    return memory;
}

void fence_free(fence *memory)
{
    if (memory->mapping)
        munmap(memory->mapping, memory->mapped);
    *memory = (fence){0};
}
