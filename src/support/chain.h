/* Walking Vulkan's pNext chains. */
#ifndef TMU_SRC_SUPPORT_CHAIN_H
#define TMU_SRC_SUPPORT_CHAIN_H

#include <tmu/tmu.h>

/* Fails on a chain that loops, which no walk would leave. `field` names the chain in the message. */
VkResult tmu_chain_check(const void *chain, const char *field);

/* The first struct of that type in a chain that does not loop, or NULL. */
const void *tmu_chain_find(const void *chain, VkStructureType type);

/* As tmu_chain_find, but fails where the chain of the struct named `owner` holds two of that type. */
VkResult tmu_chain_find_unique(const void *chain, VkStructureType type, const char *owner, const void **found);

#endif
