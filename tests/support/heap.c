/* The callbacks of a counting heap. */
#include "heap.h"

#include <stdlib.h>
#include <string.h>

static VKAPI_ATTR void *VKAPI_CALL allocate(void *user, size_t size, size_t alignment, VkSystemAllocationScope scope)
{
    (void)scope;
    heap *memory = user;
    void *block = NULL;
    if (++memory->requests == memory->failing ||
        posix_memalign(&block, alignment < sizeof block ? sizeof block : alignment, size))
        return NULL;
    memory->live++;
    /* Nothing may count on fresh memory being zero. */
    return memset(block, 0xA5, size);
}

static VKAPI_ATTR void *VKAPI_CALL reallocate(void *user, void *original, size_t size, size_t alignment,
                                              VkSystemAllocationScope scope)
{
    assert_null(original);
    return allocate(user, size, alignment, scope);
}

static VKAPI_ATTR void VKAPI_CALL release(void *user, void *block)
{
    ((heap *)user)->live -= block != NULL;
    free(block);
}

VkAllocationCallbacks callbacks_for(heap *memory)
{
    return (VkAllocationCallbacks){memory, allocate, reallocate, release, NULL, NULL};
}
