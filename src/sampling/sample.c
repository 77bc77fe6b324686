/* The calls that sample a batch into planes: each checks its arguments and hands the batch to the texture's engine. */
#include "request.h"
#include "shortcuts.h"

#include <string.h>

static VkResult run(const char *call, tmu_operation *operation, const tmu_texture *texture, const tmu_request *request,
                    size_t count, const tmu_planes *planes)
{
    if (!planes)
        return TMU_INVALID("%s: planes is NULL", call);
    operation(&texture->plan, request, count, &(const tmu_outputs){{planes->r, planes->g, planes->b, planes->a}});
    return VK_SUCCESS;
}

/* Not inlined, so that the flat way does not pay for this one's stack frame. */
OUTLINE VkResult sample_checked(const char *call, const tmu_texture *texture, const tmu_coords *coords, size_t count,
                                const tmu_planes *planes)
{
    tmu_request request;
    TMU_TRY(tmu_request_init(&request, call, TMU_FOR_SAMPLE, texture, coords, count));
    return run(call, texture->engine->sample, texture, &request, count, planes);
}

INLINE VkResult sample_batch(const tmu_texture *texture, const tmu_coords *coords, size_t count,
                             const tmu_planes *planes)
{
    if (!tmu_is_flat_call(texture, coords, count))
        return sample_checked("tmu_sample", texture, coords, count, planes);
    const tmu_flat_call call = tmu_flat_call_of(coords, (tmu_outputs){{planes->r, planes->g, planes->b, planes->a}});
    texture->engine->sample_flat(&texture->plan, &call, count);
    return VK_SUCCESS;
}

INLINE void put_component(void *plane, size_t i, const float *value)
{
    if (plane)
        memcpy((float *)plane + i, value, sizeof *value);
}

OUTLINE VkResult sample_few(const tmu_texture *texture, const tmu_coords *coords, size_t count,
                            const tmu_planes *planes)
{
    tmu_vec4 colors[TMU_FEW];
    if (!tmu_sample_few(texture, coords, count, colors))
        return sample_batch(texture, coords, count, planes);
    const tmu_planes to = *planes;
    for (size_t i = 0; i < count; i++) {
        put_component(to.r, i, &colors[i].r);
        put_component(to.g, i, &colors[i].g);
        put_component(to.b, i, &colors[i].b);
        put_component(to.a, i, &colors[i].a);
    }
    return VK_SUCCESS;
}

VkResult tmu_sample(const tmu_texture *texture, const tmu_coords *coords, size_t count, const tmu_planes *planes)
{
    if (!texture || !coords || !planes)
        return sample_checked(__func__, texture, coords, count, planes);
    return count - 1 < TMU_FEW ? sample_few(texture, coords, count, planes)
                               : sample_batch(texture, coords, count, planes);
}

static VkResult start_gather(tmu_request *request, const char *call, const tmu_texture *texture,
                             const tmu_coords *coords, size_t count, const tmu_gathering *gathering)
{
    TMU_TRY(tmu_request_init(request, call, TMU_FOR_GATHER, texture, coords, count));
    if (gathering->component > 3)
        return TMU_INVALID("%s: component is %u; it must be 0 to 3", call, gathering->component);
    request->gathering = gathering;
    return VK_SUCCESS;
}

VkResult tmu_gather(const tmu_texture *texture, const tmu_coords *coords, uint32_t component, size_t count,
                    const tmu_planes *planes)
{
    const tmu_gathering gathering = {component, {{0, 1, 0}, {1, 1, 0}, {1, 0, 0}, {0, 0, 0}}};
    tmu_request request;
    TMU_TRY(start_gather(&request, __func__, texture, coords, count, &gathering));
    return run(__func__, texture->engine->gather, texture, &request, count, planes);
}

VkResult tmu_gather_offsets(const tmu_texture *texture, const tmu_coords *coords, uint32_t component,
                            const VkOffset2D offsets[4], size_t count, const tmu_planes *planes)
{
    tmu_gathering gathering = {.component = component};
    tmu_request request;
    TMU_TRY(start_gather(&request, __func__, texture, coords, count, &gathering));
    if (!offsets)
        return TMU_INVALID("%s: offsets is NULL", __func__);
    if (texture->plan.cube)
        return TMU_INVALID("%s: a cube view cannot take offsets", __func__);
    if (texture->plan.unnormalized)
        return TMU_INVALID("%s: unnormalizedCoordinates forbids offsets; use tmu_gather", __func__);
    if (!texture->device->features.shaderImageGatherExtended)
        return TMU_FAIL(VK_ERROR_FEATURE_NOT_PRESENT, "%s: the device has shaderImageGatherExtended off", __func__);
    for (size_t n = 0; n < 4; n++) {
        TMU_TRY(tmu_check_gather_offset(__func__, texture, "offsets", n, offsets[n].x));
        TMU_TRY(tmu_check_gather_offset(__func__, texture, "offsets", n, offsets[n].y));
        gathering.steps[n][0] = offsets[n].x;
        gathering.steps[n][1] = offsets[n].y;
    }
    return run(__func__, texture->engine->gather, texture, &request, count, planes);
}

VkResult tmu_fetch(const tmu_texture *texture, const tmu_indices *indices, size_t count, const tmu_planes *planes)
{
    if (!texture || !indices)
        return TMU_INVALID("%s: %s is NULL", __func__, texture ? "indices" : "texture");
    const tmu_plan *const plan = &texture->plan;
    TMU_TRY(tmu_check_not_converted(__func__, texture));
    if (plan->cube)
        return TMU_INVALID("%s: a cube view cannot be fetched from; take a 2D array view of its faces", __func__);
    const tmu_request request = {.inputs = {
                                     [TMU_INPUT_COORDS] = indices->x,
                                     [TMU_INPUT_COORDS + 1] = plan->axes > 1 ? indices->y : NULL,
                                     [TMU_INPUT_COORDS + 2] = plan->axes > 2 ? indices->z : NULL,
                                     [TMU_INPUT_LAYER] = texture->arrayed ? indices->layer : NULL,
                                     [TMU_INPUT_SAMPLE] = plan->samples > 1 ? indices->sample : NULL,
                                     [TMU_INPUT_LEVEL] = indices->level,
                                 }};
    return run(__func__, texture->engine->fetch, texture, &request, count, planes);
}

VkResult tmu_query_lod(const tmu_texture *texture, const tmu_coords *coords, size_t count, float *level, float *lambda)
{
    tmu_request request;
    TMU_TRY(tmu_request_init(&request, __func__, TMU_FOR_QUERY, texture, coords, count));
    return run(__func__, texture->engine->query_lod, texture, &request, count,
               &(const tmu_planes){level, lambda, NULL, NULL});
}
