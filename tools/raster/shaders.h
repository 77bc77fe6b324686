/* The scene's two shaders. */
#ifndef TMU_RASTER_SHADERS_H
#define TMU_RASTER_SHADERS_H

#include <tmu/tmu.h>

#include "raster/raster.h"

typedef struct environment {
    vec3 eye;
    matrix light; /* into the shadow map */
    const tmu_texture *sky, *shadow;
} environment;

typedef struct material {
    const environment *world;
    const tmu_texture *albedo;
    vec3 tint;
    float mirror; /* the share of the sky that is reflected head-on */
} material;

/* Both take a material as their uniforms. */
shader shade_sky, shade_surface;

#endif
