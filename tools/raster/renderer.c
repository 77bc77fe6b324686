/* Making tmu's objects once, and drawing a frame with them. */
#include "raster/renderer.h"

#include <stdlib.h>

#include "common/messages.h"

enum { SHADOW_SIZE = 1024, SAMPLES = 4 };

static const VkSamplerCreateInfo trilinear = {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                              .magFilter = VK_FILTER_LINEAR,
                                              .minFilter = VK_FILTER_LINEAR,
                                              .mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR,
                                              .maxLod = VK_LOD_CLAMP_NONE};

static VkImageCreateInfo image_info(VkFormat format, uint32_t width, uint32_t height)
{
    return (VkImageCreateInfo){.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                               .imageType = VK_IMAGE_TYPE_2D,
                               .format = format,
                               .extent = {width, height, 1},
                               .mipLevels = 1,
                               .arrayLayers = 1,
                               .samples = VK_SAMPLE_COUNT_1_BIT};
}

/* An asset goes into an owned image: write level 0, and have tmu build the others. A NULL view is the whole
 * image, and so a cube where the image can be one. */
static bool make_texture(const tmu_device *device, const painting *asset, tmu_image **image, tmu_texture **texture)
{
    VkImageCreateInfo info = image_info(VK_FORMAT_R8G8B8A8_SRGB, asset->size, asset->size);
    info.flags = asset->layers == 6 ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
    info.arrayLayers = asset->layers;
    while (asset->size >> info.mipLevels)
        info.mipLevels++;
    const size_t bytes = sizeof *asset->texels * asset->size * asset->size * asset->layers;

    VkSamplerCreateInfo sampler = trilinear;
    sampler.anisotropyEnable = asset->anisotropy > 1;
    sampler.maxAnisotropy = asset->anisotropy;

    return succeeded(tmu_image_create(device, &info, image)) &&
           succeeded(tmu_image_write(*image, NULL, asset->texels, bytes)) &&
           succeeded(tmu_image_generate_mips(*image)) && succeeded(tmu_texture_create(*image, NULL, &sampler, texture));
}

/* A target that is sampled is wrapped, so its texture sees each new frame. */
static bool make_shadow_map(renderer *self)
{
    const size_t bytes = sizeof(float) * SHADOW_SIZE * SHADOW_SIZE;
    float *depth = malloc(bytes);
    self->shadow_target = (render_target){SHADOW_SIZE, SHADOW_SIZE, 1, depth, NULL};
    if (!depth)
        return FAIL("out of memory for the shadow map");
    const VkImageCreateInfo info = image_info(VK_FORMAT_D32_SFLOAT, SHADOW_SIZE, SHADOW_SIZE);

    /* Beyond the map lies a border at the far plane, so that all is lit there. */
    VkSamplerCreateInfo sampler = trilinear;
    sampler.addressModeU = sampler.addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    sampler.borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    sampler.compareEnable = VK_TRUE;
    sampler.compareOp = VK_COMPARE_OP_LESS_OR_EQUAL;

    return succeeded(tmu_image_wrap(self->device, &info, depth, bytes, NULL, &self->shadow_image)) &&
           succeeded(tmu_texture_create(self->shadow_image, NULL, &sampler, &self->shadow_texture));
}

/* So are both ends of the resolve. */
static bool make_color_target(renderer *self, VkExtent2D size, void *frame)
{
    const size_t frame_bytes = (size_t)size.width * size.height * 4;
    const size_t bytes = frame_bytes * SAMPLES;
    render_target *target = &self->color_target;
    *target = (render_target){(int)size.width, (int)size.height, SAMPLES, malloc(bytes), malloc(bytes)};
    if (!target->depth || !target->color)
        return FAIL("out of memory for a frame of %u x %u", size.width, size.height);

    const VkImageCreateInfo resolved = image_info(VK_FORMAT_R8G8B8A8_SRGB, size.width, size.height);
    VkImageCreateInfo multisampled = resolved;
    multisampled.samples = VK_SAMPLE_COUNT_4_BIT;
    return succeeded(tmu_image_wrap(self->device, &multisampled, target->color, bytes, NULL, &self->color_image)) &&
           succeeded(tmu_image_wrap(self->device, &resolved, frame, frame_bytes, NULL, &self->frame_image));
}

bool renderer_create(tmu_backend backend, const scene *world, VkExtent2D size, void *frame, renderer *made)
{
    *made = (renderer){.world = world};
    bool ok = succeeded(tmu_device_create(&(tmu_device_info){.backend = backend}, &made->device));
    for (int i = 0; ok && i < PAINTINGS; i++)
        ok = make_texture(made->device, &world->paintings[i], &made->images[i], &made->textures[i]);
    return ok && make_shadow_map(made) && make_color_target(made, size, frame);
}

bool renderer_draw(const renderer *self, double *sampling_seconds)
{
    const scene *world = self->world;
    bindings bound[OBJECTS];
    draw_call draws[OBJECTS];
    for (int i = 0; i < OBJECTS; i++) {
        const object *thing = &world->objects[i];
        bound[i] = (bindings){self, &thing->look};
        shader *shade = thing->look.painting == SKY ? shade_sky : shade_surface;
        draws[i] = (draw_call){thing->vertices, thing->vertex_count, shade, &bound[i]};
    }
    /* The resolve averages in linear light, as the ideal device does for sRGB. */
    return raster_pass(&self->shadow_target, &world->light, draws, SHADOW_CASTERS, sampling_seconds) &&
           raster_pass(&self->color_target, &world->camera, draws, OBJECTS, sampling_seconds) &&
           succeeded(tmu_image_resolve(self->color_image, self->frame_image, NULL, NULL));
}

/* Textures go before their images, and images before their device and their wrapped memory. */
void renderer_destroy(renderer *self)
{
    for (int i = 0; i < PAINTINGS; i++) {
        tmu_texture_destroy(self->textures[i]);
        tmu_image_destroy(self->images[i]);
    }
    tmu_texture_destroy(self->shadow_texture);
    tmu_image_destroy(self->shadow_image);
    tmu_image_destroy(self->color_image);
    tmu_image_destroy(self->frame_image);
    tmu_device_destroy(self->device);
    free(self->shadow_target.depth);
    free(self->color_target.depth);
    free(self->color_target.color);
}
