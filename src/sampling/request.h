/* Checks the coordinates of a call against its texture, and turns them into the engine's request. */
#ifndef TMU_SRC_SAMPLING_REQUEST_H
#define TMU_SRC_SAMPLING_REQUEST_H

#include "support/error.h"
#include "texture/texture.h"

typedef enum tmu_purpose { TMU_FOR_SAMPLE, TMU_FOR_GATHER, TMU_FOR_QUERY } tmu_purpose;

/* `call` names the function in a message. With a `count` of 0, no array need be there. */
VkResult tmu_request_fill(tmu_request *request, const char *call, tmu_purpose purpose, const tmu_texture *texture,
                          const tmu_coords *coords, size_t count);

/* The same, where `texture` and `coords` may be NULL. */
static inline VkResult tmu_request_init(tmu_request *request, const char *call, tmu_purpose purpose,
                                        const tmu_texture *texture, const tmu_coords *coords, size_t count)
{
    if (!texture || !coords)
        return TMU_INVALID("%s: %s is NULL", call, texture ? "coords" : "texture");
    return tmu_request_fill(request, call, purpose, texture, coords, count);
}

/* For the calls whose results are floats. */
static inline VkResult tmu_check_not_integers(const char *call, const tmu_texture *texture)
{
    if (texture->plan.integers)
        return TMU_INVALID("%s: the view's format is an integer one, whose results only tmu_sample can give", call);
    return VK_SUCCESS;
}

/* For the calls that do not sample. */
static inline VkResult tmu_check_not_converted(const char *call, const tmu_texture *texture)
{
    if (texture->plan.conversion)
        return TMU_INVALID("%s: a texture with a Y'CbCr conversion can only be sampled; take a view of one plane "
                           "(VUID-RuntimeSpirv-OpTypeSampledImage-12206)",
                           call);
    return VK_SUCCESS;
}

/* What a call has beside s and t. */
typedef enum tmu_extra_input { TMU_HAS_R = 1, TMU_HAS_DREF = 2 } tmu_extra_input;

/* For a call that takes no tmu_coords: whether the texture gives floats from s, t and the tmu_extra_input bits. */
VkResult tmu_check_inputs(const char *call, const tmu_texture *texture, uint32_t extras);

/* Checks one of a gather's offsets against the device's limits. */
VkResult tmu_check_gather_offset(const char *call, const tmu_texture *texture, const char *field, size_t index,
                                 int32_t offset);

#endif
