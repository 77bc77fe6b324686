/* The first half of a pass: from vertices to clipped triangles on the pixel grid. */
#ifndef TMU_RASTER_SETUP_H
#define TMU_RASTER_SETUP_H

#include "raster/raster.h"

/* Positions on the screen are integers, so that triangles that share an edge neither overlap nor leave a gap. */
enum { SUBPIXELS = 256 };

/* Pixels from (left, top) up to but without (right, bottom). */
typedef struct box {
    int left, top, right, bottom;
} box;

/* per_x * x + per_y * y + constant: not negative on the triangle's side of the edge. */
typedef struct edge {
    int64_t per_x, per_y, constant;
} edge;

typedef struct triangle {
    box bounds;
    edge edges[3];  /* edge n faces corner n, so its value is that corner's weight */
    float depth[3]; /* each corner's, over the sum of the weights */
    float inverse_w[3];
    vertex corners[3];
    const draw_call *draw;
} triangle;

typedef struct triangle_list {
    triangle *items; /* the caller frees it */
    size_t count, capacity;
} triangle_list;

/* Appends what can be seen of a draw call. False if memory ran out. */
bool set_up_triangles(const render_target *target, const matrix *camera, const draw_call *draw, triangle_list *list);

static inline int smaller(int a, int b)
{
    return a < b ? a : b;
}

static inline int larger(int a, int b)
{
    return a > b ? a : b;
}

#endif
