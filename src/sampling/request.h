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

/* Checks one of a gather's offsets against the device's limits. */
VkResult tmu_check_gather_offset(const char *call, const tmu_texture *texture, const char *field, size_t index,
                                 int32_t offset);

#endif
