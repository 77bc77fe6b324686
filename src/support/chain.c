/* Walking Vulkan's pNext chains. */
#include "chain.h"

#include "error.h"

#include <string.h>

/* Copied out, since the caller's struct is not a VkBaseInStructure to the aliasing rules. */
static VkBaseInStructure head_of(const void *link)
{
    VkBaseInStructure head;
    memcpy(&head, link, sizeof head);
    return head;
}

VkResult tmu_chain_check(const void *chain, const char *field)
{
    /* In a loop, a walker meets one that goes at half its speed. */
    const void *slow = chain;
    for (size_t steps = 1; chain; steps++) {
        chain = head_of(chain).pNext;
        if (chain == slow)
            return TMU_INVALID("%s is a chain that loops; end it with a NULL pNext", field);
        if (steps % 2 == 0)
            slow = head_of(slow).pNext;
    }
    return VK_SUCCESS;
}

const void *tmu_chain_find(const void *chain, VkStructureType type)
{
    while (chain && head_of(chain).sType != type)
        chain = head_of(chain).pNext;
    return chain;
}

VkResult tmu_chain_find_unique(const void *chain, VkStructureType type, const char *owner, const void **found)
{
    *found = tmu_chain_find(chain, type);
    if (*found && tmu_chain_find(head_of(*found).pNext, type))
        return TMU_INVALID("%s.pNext holds two structs of sType %d; keep one (VUID-%s-sType-unique)", owner, (int)type,
                           owner);
    return VK_SUCCESS;
}
