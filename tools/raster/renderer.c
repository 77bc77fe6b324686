/* Making tmu's objects once, and drawing a frame with them. */
#include "raster/renderer.h"

#include <stdlib.h>

#include "raster/assets.h"
#include "raster/shaders.h"

enum { SHADOW_SIZE = 1024, SAMPLES = 4 };
enum { SKY, FLOOR, BRICKS, STRIPES, PAINTINGS };

static const struct {
    painter *paint;
    uint32_t size, layers;
    float anisotropy;
} paintings[PAINTINGS] = {
    [SKY] = {paint_sky, 512, 6, 1},
    [FLOOR] = {paint_floor, 512, 1, 16},
    [BRICKS] = {paint_bricks, 256, 1, 4},
    [STRIPES] = {paint_stripes, 256, 1, 4},
};

/* From near to far, so that the depth test saves most shading. The last two cast no shadow. */
static const struct {
    placement where;
    int painting;
    vec3 tint;
    float mirror;
} objects[] = {
    {{SHAPE_BOX, {1.7f, 0.35f, -2}, {0.35f, 0.35f, 0.35f}, 0.9f, 0.5f}, BRICKS, {1, 1, 1}, 0},
    {{SHAPE_SPHERE, {-0.1f, 1, -0.5f}, {1, 1, 1}, 0, 1}, STRIPES, {0, 0, 0}, 0.85f},
    {{SHAPE_TORUS, {-2.7f, 1.2f, 0.2f}, {1.2f, 1.2f, 1.2f}, 0.3f, 2}, STRIPES, {1, 1, 1}, 0.05f},
    {{SHAPE_BOX, {2.7f, 0.85f, 1.1f}, {0.85f, 0.85f, 0.85f}, 0.75f, 1}, BRICKS, {1, 1, 1}, 0},
    {{SHAPE_BOX, {0, -1, 0}, {200, 1, 200}, 0.35f, 200}, FLOOR, {1, 1, 1}, 0.02f},
    {{SHAPE_ROOM, {0, 0, 0}, {300, 300, 300}, 0, 1}, SKY, {1, 1, 1}, 0},
};

enum { OBJECTS = COUNT_OF(objects), SHADOW_CASTERS = OBJECTS - 2 };

struct renderer {
    tmu_device *device;
    tmu_image *images[PAINTINGS];
    tmu_texture *textures[PAINTINGS];

    /* The rasterizer writes to plain memory. tmu wraps that memory, and reads it with no copy. */
    render_target shadow_target, color_target;
    tmu_image *shadow_image, *color_image, *frame_image;
    tmu_texture *shadow_texture;

    environment world;
    material materials[OBJECTS];
    draw_call draws[OBJECTS];
};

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

static VkSamplerCreateInfo trilinear_sampler(void)
{
    return (VkSamplerCreateInfo){.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
                                 .magFilter = VK_FILTER_LINEAR,
                                 .minFilter = VK_FILTER_LINEAR,
                                 .mipmapMode = VK_SAMPLER_MIPMAP_MODE_LINEAR,
                                 .maxLod = VK_LOD_CLAMP_NONE};
}

/* Paints level 0 of an image, and has tmu build the others. */
static bool upload(tmu_image *image, painter *paint, uint32_t size, uint32_t layers)
{
    const size_t count = (size_t)size * size * layers;
    uint8_t(*texels)[4] = malloc(count * sizeof *texels);
    if (!texels)
        return FAIL("out of memory for a texture");
#pragma omp parallel for schedule(dynamic, 4096)
    for (size_t i = 0; i < count; i++) {
        const size_t row = i / size;
        const float s = ((float)(i % size) + 0.5f) / (float)size;
        const float t = ((float)(row % size) + 0.5f) / (float)size;
        const vec3 color = paint((uint32_t)(row / size), s, t);
        texels[i][0] = code_of(color.x, true);
        texels[i][1] = code_of(color.y, true);
        texels[i][2] = code_of(color.z, true);
        texels[i][3] = 255;
    }
    const bool ok = succeeded(tmu_image_write(image, NULL, texels, count * sizeof *texels));
    free(texels);
    return ok && succeeded(tmu_image_generate_mips(image));
}

static bool make_texture(renderer *self, int index)
{
    /* A thumbnail has little use for the two largest levels, and painting them takes most of its time. */
    const uint32_t size = paintings[index].size / (self->color_target.height < 128 ? 4 : 1);
    const bool cube = paintings[index].layers == 6;
    VkImageCreateInfo info = image_info(VK_FORMAT_R8G8B8A8_SRGB, size, size);
    info.flags = cube ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0;
    info.arrayLayers = paintings[index].layers;
    while (size >> info.mipLevels)
        info.mipLevels++;

    const VkImageViewCreateInfo view = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .viewType = cube ? VK_IMAGE_VIEW_TYPE_CUBE : VK_IMAGE_VIEW_TYPE_2D,
        .format = info.format,
        .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, info.mipLevels, 0, info.arrayLayers}};
    VkSamplerCreateInfo sampler = trilinear_sampler();
    sampler.anisotropyEnable = paintings[index].anisotropy > 1;
    sampler.maxAnisotropy = paintings[index].anisotropy;

    return succeeded(tmu_image_create(self->device, &info, &self->images[index])) &&
           upload(self->images[index], paintings[index].paint, size, info.arrayLayers) &&
           succeeded(tmu_texture_create(self->images[index], &view, &sampler, &self->textures[index]));
}

static bool make_shadow_map(renderer *self)
{
    const size_t bytes = sizeof(float) * SHADOW_SIZE * SHADOW_SIZE;
    self->shadow_target = (render_target){SHADOW_SIZE, SHADOW_SIZE, 1, malloc(bytes), NULL};
    if (!self->shadow_target.depth)
        return FAIL("out of memory for the shadow map");
    const VkImageCreateInfo info = image_info(VK_FORMAT_D32_SFLOAT, SHADOW_SIZE, SHADOW_SIZE);

    /* Beyond the map lies a border at the far plane, so that all is lit there. */
    VkSamplerCreateInfo sampler = trilinear_sampler();
    sampler.addressModeU = sampler.addressModeV = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER;
    sampler.borderColor = VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE;
    sampler.compareEnable = VK_TRUE;
    sampler.compareOp = VK_COMPARE_OP_LESS_OR_EQUAL;

    return succeeded(
               tmu_image_wrap(self->device, &info, self->shadow_target.depth, bytes, NULL, &self->shadow_image)) &&
           succeeded(tmu_texture_create(self->shadow_image, NULL, &sampler, &self->shadow_texture));
}

static bool make_color_target(renderer *self, const picture *frame)
{
    const size_t frame_bytes = (size_t)frame->size.width * frame->size.height * 4;
    const size_t bytes = frame_bytes * SAMPLES;
    render_target *target = &self->color_target;
    *target = (render_target){(int)frame->size.width, (int)frame->size.height, SAMPLES, malloc(bytes), malloc(bytes)};
    if (!target->depth || !target->color)
        return FAIL("out of memory for a frame of %d x %d", target->width, target->height);

    const VkImageCreateInfo resolved = image_info(VK_FORMAT_R8G8B8A8_SRGB, frame->size.width, frame->size.height);
    VkImageCreateInfo multisampled = resolved;
    multisampled.samples = VK_SAMPLE_COUNT_4_BIT;
    return succeeded(tmu_image_wrap(self->device, &multisampled, target->color, bytes, NULL, &self->color_image)) &&
           succeeded(tmu_image_wrap(self->device, &resolved, frame->bytes, frame_bytes, NULL, &self->frame_image));
}

static bool fill_renderer(renderer *self, tmu_backend backend, const picture *frame)
{
    bool ok = succeeded(tmu_device_create(&(tmu_device_info){.backend = backend}, &self->device)) &&
              make_shadow_map(self) && make_color_target(self, frame);
    for (int i = 0; ok && i < PAINTINGS; i++)
        ok = make_texture(self, i);
    for (size_t i = 0; ok && i < OBJECTS; i++) {
        const int painting = objects[i].painting;
        self->materials[i] = (material){&self->world, self->textures[painting], objects[i].tint, objects[i].mirror};
        self->draws[i].shade = painting == SKY ? shade_sky : shade_surface;
        self->draws[i].uniforms = &self->materials[i];
        ok = make_mesh(&objects[i].where, &self->draws[i]);
    }
    self->world.sky = self->textures[SKY];
    self->world.shadow = self->shadow_texture;
    self->world.light = look_at(scale(to_sun, 10), (vec3){0, 0, 0}, 4.5f, 4.5f, 1, 20, false);
    return ok;
}

renderer *renderer_create(tmu_backend backend, const picture *frame)
{
    renderer *self = calloc(1, sizeof *self);
    if (!self)
        complain("out of memory for the scene");
    else if (fill_renderer(self, backend, frame))
        return self;
    renderer_destroy(self);
    return NULL;
}

/* Textures go before their images, and images before their device and their wrapped memory. */
void renderer_destroy(renderer *self)
{
    if (!self)
        return;
    for (size_t i = 0; i < OBJECTS; i++)
        free((void *)self->draws[i].vertices);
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
    free(self);
}

tmu_backend renderer_backend(const renderer *self)
{
    return tmu_device_backend(self->device);
}

bool renderer_draw(renderer *self, float degrees, double *sampling_seconds)
{
    const float angle = degrees * 0.017453292f;
    const float aspect = (float)self->color_target.width / (float)self->color_target.height;
    self->world.eye = (vec3){7.5f * sinf(angle), 2.6f, -7.5f * cosf(angle)};
    const matrix camera = look_at(self->world.eye, (vec3){0, 1.2f, 0}, 0.36f * aspect, 0.36f, 0.5f, 1000, true);

    /* The resolve averages in linear light, as the ideal device does for sRGB. */
    return raster_pass(&self->shadow_target, &self->world.light, self->draws, SHADOW_CASTERS, sampling_seconds) &&
           raster_pass(&self->color_target, &camera, self->draws, OBJECTS, sampling_seconds) &&
           succeeded(tmu_image_resolve(self->color_image, self->frame_image, NULL, NULL));
}
