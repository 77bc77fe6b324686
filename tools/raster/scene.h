/* What a real program would load from files: pictures, meshes and their materials. Nothing here calls tmu. */
#ifndef TMU_RASTER_SCENE_H
#define TMU_RASTER_SCENE_H

#include "raster/raster.h"

enum { SKY, FLOOR, BRICKS, STRIPES, PAINTINGS };

/* The objects that cast a shadow come first. */
enum { OBJECTS = 6, SHADOW_CASTERS = 4 };

/* Square R8G8B8A8_SRGB layers. The sky has six, the faces of a cube. */
typedef struct painting {
    uint32_t size, layers;
    float anisotropy;
    uint8_t (*texels)[4];
} painting;

typedef struct material {
    int painting;
    vec3 tint;
    float mirror; /* the share of the sky that is reflected head-on */
} material;

typedef struct object {
    material look;
    vertex *vertices;
    size_t vertex_count;
} object;

typedef struct scene {
    painting paintings[PAINTINGS];
    object objects[OBJECTS];
    vec3 eye;
    matrix camera, light; /* into the frame, and into the shadow map */
} scene;

extern const vec3 to_sun, haze_color;

/* Makes the scene for a frame of that size, seen from `degrees` round the objects. It complains and gives false if
 * memory runs out. Call free_scene either way. */
bool make_scene(uint32_t width, uint32_t height, float degrees, scene *made);
void free_scene(scene *self);

#endif
