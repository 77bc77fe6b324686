/* Draws the scene with lavapipe or SwiftShader. */
#include "speed/peer_driver.h"

#include <stdlib.h>

#include "common/program.h"
#include "scene_shaders.h"
#include "vulkan/pass.h"

/* The fastest of the shapes tried on both drivers. */
static const VkExtent2D workgroup = {64, 2};

typedef struct recording {
    const driver *gpu;
    gpu_pass pass;
    const contender *entry;
} recording;

struct driver_peer {
    const driver *gpu;
    gpu_image texture, target;
    gpu_buffer computed;
    recording recordings[PEER_SHADERS];
    uint32_t drawn[SCENE_PIXELS];
};

#define SHADER_OF(kind, shader) \
    ((shader) == PEER_COMPUTE ? (spirv)SPIRV(scene_##kind##_comp) : (spirv)SPIRV(scene_##kind##_frag))

static spirv shader_of(const row *subject, peer_shader shader)
{
    switch (subject->operation) {
    case SCENE_GATHER:
        return SHADER_OF(gather, shader);
    case SCENE_FETCH:
        return SHADER_OF(fetch, shader);
    case SCENE_OFFSET:
        return SHADER_OF(offset, shader);
    case SCENE_PROJECT:
        return SHADER_OF(project, shader);
    case SCENE_BIAS:
        return SHADER_OF(bias, shader);
    case SCENE_SAMPLE:
        break;
    }
    if (subject->gradients)
        return SHADER_OF(gradients, shader);
    if (subject->shape == SHAPE_ARRAY)
        return SHADER_OF(array, shader);
    if (subject->shape != SHAPE_FLAT)
        return subject->shape == SHAPE_CUBE ? SHADER_OF(cube, shader) : SHADER_OF(volume, shader);
    if (subject->trilinear)
        return SHADER_OF(trilinear, shader);
    if (subject->hashed)
        return SHADER_OF(hashed, shader);
    if (subject->compare)
        return SHADER_OF(shadow, shader);
    return row_scene(subject).red_alone ? SHADER_OF(red, shader) : SHADER_OF(flat, shader);
}

static void replay(void *context)
{
    const recording *self = context;
    driver_run(self->gpu, self->pass.commands);
}

driver_peer *driver_peer_enter(contest *race, const driver *gpu, const row *subject, const specimen *texture)
{
    if (!gpu || subject->cubic || !gpu_texture_supported(gpu, texture))
        return NULL;
    driver_peer *peer = allocate(sizeof *peer);
    peer->gpu = gpu;
    peer->texture = gpu_texture_create(gpu, texture);
    peer->target = gpu_target_create(gpu, VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM,
                                     (VkExtent2D){SCENE_SIDE, SCENE_SIDE}, VK_SAMPLE_COUNT_1_BIT);
    peer->computed = gpu_buffer_create(gpu, NULL, sizeof peer->drawn);
    const scene view = row_scene(subject);
    const struct {
        float plane[5];
        VkExtent2D workgroup;
    } constants = {{view.s_per_x, view.t_per_x, view.s_per_y, view.t_per_y, view.w_per_y}, workgroup};

    /* The fragment shader goes first: SwiftShader decodes blocks and fills a cube's edges only for a draw. */
    for (peer_shader shader = PEER_FRAGMENT; shader < PEER_SHADERS; shader++) {
        const gpu_pass_info info = {.shader = shader_of(subject, shader),
                                    .constants = &constants,
                                    .constants_size = sizeof constants,
                                    .warm_up = true,
                                    .texture = &peer->texture,
                                    .buffer = &peer->computed,
                                    .target = shader == PEER_FRAGMENT ? &peer->target : NULL,
                                    .workgroups = {SCENE_SIDE / workgroup.width, SCENE_SIDE / workgroup.height}};
        recording *next = &peer->recordings[shader];
        *next = (recording){gpu, gpu_pass_create(gpu, &info), contest_enter(race, replay, next)};
    }
    return peer;
}

const contender *driver_peer_contender(const driver_peer *peer, peer_shader shader)
{
    return peer ? peer->recordings[shader].entry : NULL;
}

const uint32_t *driver_peer_picture(driver_peer *peer, peer_shader shader)
{
    if (shader == PEER_COMPUTE)
        return peer->computed.data;
    gpu_target_read(peer->gpu, &peer->target, peer->drawn);
    return peer->drawn;
}

void driver_peer_destroy(driver_peer *peer)
{
    if (!peer)
        return;
    for (size_t i = 0; i < PEER_SHADERS; i++)
        gpu_pass_destroy(peer->gpu, &peer->recordings[i].pass);
    gpu_buffer_destroy(peer->gpu, &peer->computed);
    gpu_image_destroy(peer->gpu, &peer->target);
    gpu_image_destroy(peer->gpu, &peer->texture);
    free(peer);
}
