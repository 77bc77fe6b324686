/* The renderer of the example scene: its images, textures and render targets, and the passes of a frame. */
#ifndef TMU_RASTER_RENDERER_H
#define TMU_RASTER_RENDERER_H

#include "common/picture.h"

typedef struct renderer renderer;

/* Makes a renderer that draws into the bytes of `frame`. Complains and gives NULL if it cannot. */
renderer *renderer_create(tmu_backend backend, const picture *frame);
void renderer_destroy(renderer *self);

tmu_backend renderer_backend(const renderer *self);

/* Draws a frame with the camera `degrees` round the objects, and adds to `sampling_seconds` as raster_pass does. */
bool renderer_draw(renderer *self, float degrees, double *sampling_seconds);

#endif
