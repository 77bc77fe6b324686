/* What a real program would load from files: the scene's texels and meshes, made by formulas. */
#ifndef TMU_RASTER_ASSETS_H
#define TMU_RASTER_ASSETS_H

#include "raster/raster.h"

extern const vec3 to_sun, haze_color;

/* Each gives the linear colour at (s, t) of a layer. The sky has six, the faces of a cube. */
typedef vec3 painter(uint32_t layer, float s, float t);
painter paint_sky, paint_floor, paint_bricks, paint_stripes;

typedef enum shape { SHAPE_BOX, SHAPE_ROOM, SHAPE_SPHERE, SHAPE_TORUS } shape; /* a room is a box seen from inside */

typedef struct placement {
    shape kind;
    vec3 centre, radii;
    float turn;    /* round the y axis, in radians */
    float repeats; /* of the texture */
} placement;

/* Sets a draw call's vertices, which the caller frees. False if memory ran out. */
bool make_mesh(const placement *where, draw_call *draw);

#endif
