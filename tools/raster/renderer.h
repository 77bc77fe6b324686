/* The model for embedding tmu: a renderer that draws a scene with it. */
#ifndef TMU_RASTER_RENDERER_H
#define TMU_RASTER_RENDERER_H

#include <tmu/tmu.h>

#include "raster/scene.h"

typedef struct renderer {
    const scene *world;
    tmu_device *device;
    tmu_image *images[PAINTINGS];
    tmu_texture *textures[PAINTINGS];

    /* The rasterizer writes to plain memory. tmu wraps that memory, and reads it with no copy. */
    render_target shadow_target, color_target;
    tmu_image *shadow_image, *color_image, *frame_image;
    tmu_texture *shadow_texture;
} renderer;

/* Makes a renderer that draws `world` into `frame`, of R8G8B8A8_SRGB pixels; both must outlive it. It complains and
 * gives false if it cannot. Call renderer_destroy either way. */
bool renderer_create(tmu_backend backend, const scene *world, VkExtent2D size, void *frame, renderer *made);
void renderer_destroy(renderer *self);

/* Draws a frame, and adds to `sampling_seconds` as raster_pass does. */
bool renderer_draw(const renderer *self, double *sampling_seconds);

/* The shaders take a draw call's renderer and material as their uniforms. */
typedef struct bindings {
    const renderer *owner;
    const material *look;
} bindings;

shader shade_sky, shade_surface;

#endif
