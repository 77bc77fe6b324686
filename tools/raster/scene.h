/* The example scene: its images, textures and render targets, and the passes of a frame. */
#ifndef TMU_RASTER_SCENE_H
#define TMU_RASTER_SCENE_H

#include "common/picture.h"

typedef struct scene scene;

/* Makes a scene that draws into the bytes of `frame`. Complains and gives NULL if it cannot. */
scene *scene_create(tmu_backend backend, const picture *frame);
void scene_destroy(scene *self);

tmu_backend scene_backend(const scene *self);

/* Draws a frame with the camera `degrees` round the objects, and adds to `sampling_seconds` as raster_pass does. */
bool scene_draw(scene *self, float degrees, double *sampling_seconds);

#endif
