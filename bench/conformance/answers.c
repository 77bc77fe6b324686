/* Runs a trial's operation through tmu's calls, and through a driver's fragment shader. */
#include "conformance/answers.h"

#include <string.h>

#include "common/program.h"
#include "probe_shaders.h"
#include "vulkan/pass.h"

tmu_coords trial_coords(const trial *test, size_t first)
{
    const probes *at = &test->at;
    tmu_coords coords = {.s = at->position[0] + first,
                         .t = at->position[1] + first,
                         .r = at->position[2] + first,
                         .layer = at->layer + first,
                         .q = test->op.project ? at->q + first : NULL,
                         .dref = at->dref + first,
                         .lod_mode = test->op.lod_mode,
                         .lod = at->lod + first};
    for (size_t axis = 0; axis < 3; axis++) {
        coords.ddx[axis] = at->ddx[axis] + first;
        coords.ddy[axis] = at->ddy[axis] + first;
        coords.offset[axis] = test->op.offset[axis];
    }
    return coords;
}

static VkResult call_tmu(const tmu_texture *texture, const trial *test, const tmu_planes *planes)
{
    const probes *at = &test->at;
    const tmu_coords coords = trial_coords(test, 0);
    tmu_indices indices = {at->index[0], at->index[1], at->index[2], at->layer_index, NULL, NULL};
    *(test->texture.image.samples > 1 ? &indices.sample : &indices.level) = at->level_or_sample;
    switch (test->op.kind) {
    case OPERATION_GATHER:
        return tmu_gather(texture, &coords, test->op.component, PROBE_COUNT, planes);
    case OPERATION_GATHER_OFFSETS:
        return tmu_gather_offsets(texture, &coords, test->op.component, gather_offsets, PROBE_COUNT, planes);
    case OPERATION_FETCH:
        return tmu_fetch(texture, &indices, PROBE_COUNT, planes);
    case OPERATION_QUERY_LOD:
        return tmu_query_lod(texture, &coords, PROBE_COUNT, planes->r, planes->g);
    default:
        return tmu_sample(texture, &coords, PROBE_COUNT, planes);
    }
}

void ask_tmu(const tmu_texture *texture, const trial *test, answers *given)
{
    float planes[4][PROBE_COUNT] = {0};
    if (call_tmu(texture, test, &(tmu_planes){planes[0], planes[1], planes[2], planes[3]}) != VK_SUCCESS)
        fail("tmu refuses trial %u: %s", test->number, tmu_last_error());
    /* The shader repeats a compare's one number. */
    const bool one_number = test->op.compare && test->op.kind == OPERATION_SAMPLE;
    for (size_t i = 0; i < PROBE_COUNT; i++)
        for (size_t c = 0; c < 4; c++)
            memcpy(&given->values[i].uint32[c], &planes[one_number ? 0 : c][i], sizeof(float));
}

#define SAMPLED_TYPES(view)                                                                  \
    {                                                                                        \
        SPIRV(probe_##view##_frag), SPIRV(probe_u##view##_frag), SPIRV(probe_i##view##_frag) \
    }

static spirv shader_of(const trial *test)
{
    /* In the order of VkImageViewType. */
    static const spirv shaders[][3] = {SAMPLED_TYPES(1D),       SAMPLED_TYPES(2D),      SAMPLED_TYPES(3D),
                                       SAMPLED_TYPES(Cube),     SAMPLED_TYPES(1DArray), SAMPLED_TYPES(2DArray),
                                       SAMPLED_TYPES(CubeArray)};
    static const spirv four_offsets[] = {SPIRV(probe_offsets_2D_frag), SPIRV(probe_offsets_2DArray_frag)};
    if (test->texture.image.samples > 1)
        return (spirv)SPIRV(probe_2DMS_frag);
    if (test->op.kind == OPERATION_GATHER_OFFSETS)
        return four_offsets[trial_is_array(test)];
    return shaders[test->texture.view.viewType][trial_is_integer(test) + (trial_numeric(test) == TMU_NUMERIC_SINT)];
}

bool ask_driver(const driver *gpu, const trial *test, answers *given)
{
    if (!gpu_texture_supported(gpu, &test->texture) ||
        (test->op.kind == OPERATION_GATHER_OFFSETS && !gpu->gather_offsets))
        return false;
    const gpu_image texture = gpu_texture_create(gpu, &test->texture);
    const gpu_buffer buffer = gpu_buffer_create(gpu, &test->at, sizeof test->at);
    const gpu_image target = gpu_target_create(gpu, VK_FORMAT_R32G32B32A32_UINT, VK_FORMAT_R32G32B32A32_UINT,
                                               (VkExtent2D){PROBE_SIDE, PROBE_SIDE}, VK_SAMPLE_COUNT_1_BIT);
    const gpu_pass pass = gpu_pass_create(gpu, &(gpu_pass_info){.shader = shader_of(test),
                                                                .constants = &test->op,
                                                                .constants_size = sizeof test->op,
                                                                .texture = &texture,
                                                                .buffer = &buffer,
                                                                .target = &target});
    driver_run(gpu, pass.commands);
    VkClearColorValue pixels[PROBE_SIDE][PROBE_SIDE];
    gpu_target_read(gpu, &target, pixels);
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        const size_t quad = i / 4;
        given->values[i] = pixels[quad / (PROBE_SIDE / 2) * 2 + i / 2 % 2][quad % (PROBE_SIDE / 2) * 2 + i % 2];
    }
    gpu_pass_destroy(gpu, &pass);
    gpu_image_destroy(gpu, &target);
    gpu_buffer_destroy(gpu, &buffer);
    gpu_image_destroy(gpu, &texture);
    return true;
}
