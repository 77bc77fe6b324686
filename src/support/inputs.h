/* Refuses by name the Vulkan state that tmu lacks, so that none is skipped in silence. */
#ifndef TMU_SRC_SUPPORT_INPUTS_H
#define TMU_SRC_SUPPORT_INPUTS_H

#include <tmu/tmu.h>

/* Where an input is given. */
typedef enum tmu_input_place {
    TMU_IN_IMAGE_CHAIN,
    TMU_IN_IMAGE_FLAGS,
    TMU_IN_IMAGE_TYPE,
    TMU_IN_SAMPLES,
    TMU_IN_FORMAT,
    TMU_IN_VIEW_CHAIN,
    TMU_IN_VIEW_FLAGS,
    TMU_IN_VIEW_TYPE,
    TMU_IN_ASPECTS,
    TMU_IN_SWIZZLE,
    TMU_IN_SAMPLER_CHAIN,
    TMU_IN_SAMPLER_FLAGS,
    TMU_IN_FILTER,
    TMU_IN_MIPMAP_MODE,
    TMU_IN_ADDRESS_MODE,
    TMU_IN_COMPARE_OP,
    TMU_IN_BORDER_COLOR,
    TMU_IN_REDUCTION,
    TMU_IN_CUBIC_WEIGHTS,
    TMU_IN_YCBCR_MODEL,
    TMU_IN_YCBCR_RANGE,
    TMU_IN_CHROMA_LOCATION,
    TMU_IN_RESOLVE_CHAIN,
    TMU_IN_RESOLVE_FLAGS,
    TMU_IN_RESOLVE_MODE
} tmu_input_place;

/* In each of these, `field` names the input in the message. An input that Vulkan does not define is refused with
 * `vuid`; where that is NULL it passes, as an unknown struct does. */
VkResult tmu_check_value(tmu_input_place place, int32_t value, const char *field, const char *vuid);
VkResult tmu_check_flags(tmu_input_place place, VkFlags flags, const char *field, const char *vuid);
/* Also fails on a chain that loops. */
VkResult tmu_check_structs(tmu_input_place place, const void *chain, const char *field);

#endif
