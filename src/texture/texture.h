/* A texture: the plan that the engine samples, and what the checks of each call need. */
#ifndef TMU_SRC_TEXTURE_TEXTURE_H
#define TMU_SRC_TEXTURE_TEXTURE_H

#include "conversion.h"
#include "engine.h"
#include "state/state.h"

/* A conversion, and where each component lies before its swizzle. */
typedef struct tmu_ycbcr_parts {
    tmu_conversion conversion;
    tmu_ycbcr_input stored[4];
} tmu_ycbcr_parts;

struct tmu_texture {
    tmu_plan plan;
    const tmu_engine *engine;
    const tmu_device *device;
    bool arrayed;
    bool samplable;        /* neither multisampled, nor integers under the default sampler */
    bool takes_flat_calls; /* the plan is, and no call with just s and t can be invalid */
    uint8_t stored[4];     /* by component before the swizzle: a tmu_source */
    uint32_t hazards;
    tmu_ycbcr_parts ycbcr[]; /* one where the plan has a conversion, else none */
};

/* Fills in the plan's layout, fields and storage, and tells which source each component R, G, B and A is in. */
void tmu_plan_texels(tmu_plan *plan, const tmu_image *image, const tmu_view *view, uint8_t stored[4]);

/* Fills in the rest of a plan that tmu_plan_texels has begun, but for the engine's own part. */
void tmu_plan_sampling(tmu_plan *plan, const tmu_image *image, const tmu_state *state, const uint8_t stored[4]);

/* Makes and prepares all the plans of a texture that has its engine, and room for a conversion. */
void tmu_plan_ycbcr(tmu_texture *texture, const tmu_image *image, const tmu_state *state);

#endif
