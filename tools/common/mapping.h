/* Where each pixel of a picture falls on a texture: flat, on a receding plane, or on the sky. */
#ifndef TMU_TOOLS_MAPPING_H
#define TMU_TOOLS_MAPPING_H

#include <stdbool.h>

#include <tmu/tmu.h>

/* What the three numbers that a mapping's matrix gives stand for. */
typedef enum mapping_kind {
    MAPPING_PLANE,     /* s * w, t * w and w */
    MAPPING_DIRECTION, /* a direction into a cube */
    MAPPING_PANORAMA   /* a direction into a 2D image of longitude and latitude */
} mapping_kind;

typedef struct mapping {
    mapping_kind kind;
    double rows[3][3];          /* each is multiplied by a pixel's centre (x, y, 1) */
    double scale[2], origin[2]; /* s and t become origin + scale * s or t; not for a cube */
    float r, layer, dref, lod;  /* the same for each pixel */
    tmu_lod_mode lod_mode;      /* quad or explicit */
    bool as_rectangle;          /* a plane may be drawn by tmu_sample_rect: it needs no r, layer, dref or lod */
} mapping;

/* `region` is s and t at the picture's top left, then at its bottom right. */
mapping flat_mapping(VkExtent2D size, const double region[4]);

/* A floor that recedes to just under the horizon. Its near edge is `span` texture heights across; `aspect` is the
 * texture's width over its height. */
mapping plane_mapping(VkExtent2D size, double span, double aspect);

/* A camera that looks along +z with +y up, turned right by `yaw` and up by `pitch`. `fov` is across; all in degrees. */
mapping sky_mapping(VkExtent2D size, double yaw, double pitch, double fov);

/* A MAPPING_PLANE's s and t, for tmu_sample_rect. */
tmu_projection projection_of(const mapping *map);

/* Turns (s * w, t * w, w) on a cube's face, 0 to 5, into a direction. */
void face_direction(uint32_t face, double point[3]);

/* Moves a flat mapping onto a cube's face. */
mapping face_mapping(mapping flat, uint32_t face);

enum { BATCH_SIZE = 256, BATCH_WIDTH = BATCH_SIZE / 2 };

/* The coordinates of a run of 2x2 quads. `coords` points into the batch. */
typedef struct quad_batch {
    float s[BATCH_SIZE], t[BATCH_SIZE], r[BATCH_SIZE], layer[BATCH_SIZE], dref[BATCH_SIZE], lod[BATCH_SIZE];
    tmu_coords coords;
    uint32_t count;
} quad_batch;

/* Fills a batch with the quads that cover up to BATCH_WIDTH of the `width` pixels from (x, y) rightwards. */
void map_quads(const mapping *map, uint32_t x, uint32_t y, uint32_t width, quad_batch *batch);

/* How far a batch's sample is from the batch's first pixel. */
static inline uint32_t quad_x(uint32_t sample)
{
    return sample / 4 * 2 + sample % 2;
}

static inline uint32_t quad_y(uint32_t sample)
{
    return sample / 2 % 2;
}

#endif
