/* Making textures, and asking about them. */
#include "texture.h"

#include "image/planes.h"
#include "support/error.h"

static void plan_texture(tmu_texture *texture, const tmu_image *image, const tmu_state *state)
{
    if (state->ycbcr.enabled) {
        tmu_plan_ycbcr(texture, image, state);
        return;
    }
    tmu_plan_texels(&texture->plan, image, &state->view, texture->stored);
    tmu_plan_sampling(&texture->plan, image, state, texture->stored);
    texture->engine->prepare(&texture->plan);
    if (texture->engine->prepare_pixels)
        texture->engine->prepare_pixels(&texture->plan);
}

/* A square image has oblong faces in a 4:2:2 chroma plane, and in a view of blocks that are not square. */
static VkResult check_faces(const tmu_plan *plan)
{
    if (plan->cube && plan->size[0] != plan->size[1])
        return TMU_INVALID(
            "viewType is a cube, but this view's faces have %d x %d texels and are not square; take a 2D array view",
            plan->size[0], plan->size[1]);
    return VK_SUCCESS;
}

VkResult tmu_texture_create(const tmu_image *image, const VkImageViewCreateInfo *view,
                            const VkSamplerCreateInfo *sampler, tmu_texture **texture)
{
    if (!texture)
        return TMU_INVALID("tmu_texture_create: texture is NULL");
    *texture = NULL;
    if (!image)
        return TMU_INVALID("tmu_texture_create: image is NULL");
    tmu_state state;
    TMU_TRY(tmu_state_init(&state, image, view, sampler));
    const size_t size = sizeof(tmu_texture) + (state.ycbcr.enabled ? sizeof(tmu_ycbcr_parts) : 0);
    tmu_texture *const made = tmu_allocate(image->device, size, "a texture");
    if (!made)
        return VK_ERROR_OUT_OF_HOST_MEMORY;

    const VkImageViewType type = state.view.type;
    *made = (tmu_texture){
        .engine = tmu_device_engine(image->device),
        .device = image->device,
        .arrayed = type == VK_IMAGE_VIEW_TYPE_1D_ARRAY || type == VK_IMAGE_VIEW_TYPE_2D_ARRAY ||
                   type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY,
        .hazards = state.hazards,
    };
    if (state.view.plane >= 0) {
        const tmu_image plane = tmu_image_plane(image, (uint32_t)state.view.plane);
        plan_texture(made, &plane, &state);
    } else {
        plan_texture(made, image, &state);
    }
    const VkResult result = check_faces(&made->plan);
    if (result != VK_SUCCESS) {
        tmu_texture_destroy(made);
        return result;
    }
    made->samplable = image->samples == 1 && !(made->plan.integers && state.sampler.implied);
    made->takes_flat_calls = made->plan.takes_flat_calls && made->samplable && !made->plan.unnormalized;
    *texture = made;
    return VK_SUCCESS;
}

void tmu_texture_destroy(tmu_texture *texture)
{
    if (texture)
        tmu_free(texture->device, texture);
}

VkResult tmu_query_size(const tmu_texture *texture, uint32_t level, tmu_texture_size *size)
{
    if (!texture || !size)
        return TMU_INVALID("tmu_query_size: %s is NULL", texture ? "size" : "texture");
    const tmu_plan *const plan = &texture->plan;
    if (level >= (uint32_t)plan->levels)
        return TMU_INVALID("tmu_query_size: level is %u, but the view's last is %d", level, plan->levels - 1);
    *size = (tmu_texture_size){
        .extent = {plan->level_sizes[level][0], plan->level_sizes[level][1],
                   tmu_level_size((uint32_t)plan->size[2], level)},
        .levels = (uint32_t)plan->levels,
        .layers = (uint32_t)plan->layers,
        .samples = (uint32_t)plan->samples,
    };
    return VK_SUCCESS;
}

uint32_t tmu_texture_hazards(const tmu_texture *texture)
{
    return texture ? texture->hazards : 0;
}

VkResult tmu_texture_border_color(const tmu_texture *texture, VkClearColorValue *color)
{
    if (!texture || !color)
        return TMU_INVALID("tmu_texture_border_color: %s is NULL", texture ? "color" : "texture");
    const tmu_plan *const plan = &texture->plan;
    for (size_t c = 0; c < 4; c++) {
        const uint8_t source = plan->sources[c];
        color->uint32[c] = source < TMU_SOURCE_ZERO ? plan->border[source] : source == TMU_SOURCE_ONE ? plan->one : 0;
    }
    return VK_SUCCESS;
}

const char *tmu_texture_kernel_name(const tmu_texture *texture)
{
    return texture ? texture->plan.kernel_name : NULL;
}
