/* The rules of a sampling call: which arrays it needs, and what the specification forbids. */
#include "request.h"

static VkResult check_texture(const char *call, tmu_purpose purpose, const tmu_texture *texture)
{
    const tmu_plan *const plan = &texture->plan;
    if (plan->samples > 1)
        return TMU_INVALID("%s: the image is multisampled (%d samples), so it cannot be sampled; use tmu_fetch or "
                           "tmu_image_resolve",
                           call, plan->samples);
    if (purpose == TMU_FOR_SAMPLE && !texture->samplable)
        return TMU_INVALID("%s: an integer format cannot take the linear filter of the default sampler; pass a sampler "
                           "with VK_FILTER_NEAREST and VK_SAMPLER_MIPMAP_MODE_NEAREST (VUID-vkCmdDraw-magFilter-04553)",
                           call);
    if (purpose != TMU_FOR_SAMPLE)
        TMU_TRY(tmu_check_not_converted(call, texture));
    if (purpose == TMU_FOR_GATHER && plan->axes != 2)
        return TMU_INVALID("%s: a %uD view cannot be gathered; its viewType must be 2D, cube or an array of them", call,
                           plan->axes);
    return VK_SUCCESS;
}

static VkResult take_coordinates(tmu_request *request, const char *call, tmu_purpose purpose,
                                 const tmu_texture *texture, const tmu_coords *coords, size_t count)
{
    const tmu_plan *const plan = &texture->plan;
    const float *const given[3] = {coords->s, coords->t, coords->r};
    const uint32_t needed = plan->cube ? 3 : plan->axes;
    for (uint32_t axis = 0; axis < needed && axis < 3; axis++) {
        if (!given[axis] && count)
            return TMU_INVALID("%s: coords.%c is NULL, but this view type needs %u coordinate arrays", call,
                               "str"[axis], needed);
        request->inputs[TMU_INPUT_COORDS + axis] = given[axis];
    }
    if (texture->arrayed)
        request->inputs[TMU_INPUT_LAYER] = coords->layer;
    if (plan->layout.compare && purpose != TMU_FOR_QUERY) {
        if (!coords->dref && count)
            return TMU_INVALID("%s: coords.dref is NULL, but the sampler has compareEnable", call);
        request->inputs[TMU_INPUT_DREF] = coords->dref;
    }
    if (coords->q && (plan->cube || texture->arrayed))
        return TMU_INVALID("%s: coords.q is given, but a cube or array view cannot take projection", call);
    if (coords->q && plan->unnormalized)
        return TMU_INVALID("%s: coords.q is given, but unnormalizedCoordinates forbids projection "
                           "(VUID-vkCmdDraw-None-08610)",
                           call);
    request->inputs[TMU_INPUT_Q] = coords->q;
    return VK_SUCCESS;
}

static VkResult take_gradients(tmu_request *request, const char *call, const tmu_plan *plan, const tmu_coords *coords,
                               size_t count)
{
    for (uint32_t axis = 0; axis < (plan->cube ? 3 : plan->axes); axis++) {
        if ((!coords->ddx[axis] || !coords->ddy[axis]) && count)
            return TMU_INVALID("%s: coords.%s[%u] is NULL, but lod_mode is TMU_LOD_GRAD", call,
                               coords->ddx[axis] ? "ddy" : "ddx", axis);
        request->inputs[TMU_INPUT_DDX + axis] = coords->ddx[axis];
        request->inputs[TMU_INPUT_DDY + axis] = coords->ddy[axis];
    }
    request->derivatives = TMU_DERIVATIVES_GIVEN;
    return VK_SUCCESS;
}

static VkResult take_lod(tmu_request *request, const char *call, const tmu_texture *texture, const tmu_coords *coords,
                         size_t count)
{
    if (coords->min_lod && !texture->device->features.shaderResourceMinLod)
        return TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT,
                        "%s: coords.min_lod is given, but the device has shaderResourceMinLod off", call);
    request->inputs[TMU_INPUT_LOD] = coords->lod;
    request->inputs[TMU_INPUT_MIN_LOD] = coords->min_lod;
    if (coords->lod_mode == TMU_LOD_EXPLICIT)
        return VK_SUCCESS;
    if (coords->lod_mode == TMU_LOD_GRAD)
        return take_gradients(request, call, &texture->plan, coords, count);
    if (coords->lod_mode != TMU_LOD_QUAD)
        return TMU_INVALID("%s: coords.lod_mode is %d, which is no tmu_lod_mode", call, (int)coords->lod_mode);
    if (count % 4)
        return TMU_INVALID("%s: count is %zu, but TMU_LOD_QUAD needs a multiple of 4", call, count);
    if (texture->plan.unnormalized)
        return TMU_INVALID("%s: coords.lod_mode is TMU_LOD_QUAD, but unnormalizedCoordinates forbids an implicit LOD "
                           "(VUID-vkCmdDraw-None-08610)",
                           call);
    request->derivatives = TMU_DERIVATIVES_QUAD;
    return VK_SUCCESS;
}

VkResult tmu_check_gather_offset(const char *call, const tmu_texture *texture, const char *field, size_t index,
                                 int32_t offset)
{
    const tmu_properties *const limits = &texture->device->properties;
    if (offset >= limits->minTexelGatherOffset && offset <= (int32_t)limits->maxTexelGatherOffset)
        return VK_SUCCESS;
    return TMU_INVALID("%s: %s[%zu] has %d, outside minTexelGatherOffset to maxTexelGatherOffset, %d to %u "
                       "(VUID-RuntimeSpirv-OpImage-%s)",
                       call, field, index, offset, limits->minTexelGatherOffset, limits->maxTexelGatherOffset,
                       offset < 0 ? "06376" : "06377");
}

static VkResult check_offset(const char *call, tmu_purpose purpose, const tmu_texture *texture, size_t axis,
                             int32_t offset)
{
    const tmu_properties *const limits = &texture->device->properties;
    if (texture->plan.cube)
        return TMU_INVALID("%s: coords.offset[%zu] is %d, but a cube view cannot take offsets", call, axis, offset);
    if (texture->plan.conversion)
        return TMU_INVALID("%s: coords.offset[%zu] is %d, but a Y'CbCr conversion forbids offsets "
                           "(VUID-RuntimeSpirv-ConstOffset-10718)",
                           call, axis, offset);
    if (texture->plan.unnormalized)
        return TMU_INVALID("%s: coords.offset[%zu] is %d, but unnormalizedCoordinates forbids offsets "
                           "(VUID-vkCmdDraw-None-08611)",
                           call, axis, offset);
    if (purpose == TMU_FOR_GATHER)
        return tmu_check_gather_offset(call, texture, "coords.offset", axis, offset);
    if (offset < limits->minTexelOffset || offset > (int32_t)limits->maxTexelOffset)
        return TMU_INVALID("%s: coords.offset[%zu] is %d, outside minTexelOffset to maxTexelOffset, %d to %u "
                           "(VUID-RuntimeSpirv-OpImageSample-%s)",
                           call, axis, offset, limits->minTexelOffset, limits->maxTexelOffset,
                           offset < 0 ? "06435" : "06436");
    return VK_SUCCESS;
}

VkResult tmu_request_fill(tmu_request *request, const char *call, tmu_purpose purpose, const tmu_texture *texture,
                          const tmu_coords *coords, size_t count)
{
    /* A copy, since compilers clear a struct of this size with a string instruction that is slow to start. */
    static const tmu_request empty;
    *request = empty;
    TMU_TRY(check_texture(call, purpose, texture));
    TMU_TRY(take_coordinates(request, call, purpose, texture, coords, count));
    if (purpose != TMU_FOR_GATHER)
        TMU_TRY(take_lod(request, call, texture, coords, count));
    for (size_t axis = 0; axis < (texture->plan.cube ? 3 : texture->plan.axes); axis++) {
        if (coords->offset[axis]) {
            TMU_TRY(check_offset(call, purpose, texture, axis, coords->offset[axis]));
            request->offset = coords->offset;
        }
    }
    return VK_SUCCESS;
}

VkResult tmu_check_inputs(const char *call, const tmu_texture *texture, uint32_t extras)
{
    if (!texture)
        return TMU_INVALID("%s: texture is NULL", call);
    const tmu_plan *const plan = &texture->plan;
    TMU_TRY(tmu_check_not_integers(call, texture));
    TMU_TRY(check_texture(call, TMU_FOR_SAMPLE, texture));
    if ((plan->cube || plan->axes == 3) && !(extras & TMU_HAS_R))
        return TMU_INVALID("%s: a %s view needs a third coordinate, as in coords.r; use tmu_sample_3d or tmu_sample",
                           call, plan->cube ? "cube" : "3D");
    if (plan->layout.compare && !(extras & TMU_HAS_DREF))
        return TMU_INVALID("%s: the sampler has compareEnable, which needs a reference, as in coords.dref; use "
                           "tmu_sample_shadow or tmu_sample",
                           call);
    return VK_SUCCESS;
}
