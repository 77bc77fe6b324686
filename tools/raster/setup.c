/* Transforming, clipping, snapping and culling triangles. */
#include "raster/setup.h"

#include <stdlib.h>

#include "common/messages.h"

/* Each of the six planes can add one corner. */
enum { PLANES = 6, MAX_CORNERS = 3 + PLANES };

typedef struct corner {
    float clip[4];
    vertex attributes;
} corner;

typedef struct polygon {
    int count;
    corner corners[MAX_CORNERS];
} polygon;

/* Not negative inside the plane: -w <= x <= w, -w <= y <= w and 0 <= z <= w. */
static float distance_inside(const corner *point, int plane)
{
    const float value = point->clip[plane / 2];
    if (plane % 2)
        return point->clip[3] - value;
    return plane == 4 ? value : point->clip[3] + value;
}

/* Always from the inside outwards, so that both triangles of an edge get the very same point. */
static corner crossing(const corner *in, const corner *out, int plane)
{
    const float share = distance_inside(in, plane) / (distance_inside(in, plane) - distance_inside(out, plane));
    const vertex *a = &in->attributes;
    const vertex *b = &out->attributes;
    corner point = {.attributes = {mix(a->position, b->position, share), mix(a->normal, b->normal, share),
                                   a->s + (b->s - a->s) * share, a->t + (b->t - a->t) * share}};
    for (int i = 0; i < 4; i++)
        point.clip[i] = in->clip[i] + (out->clip[i] - in->clip[i]) * share;
    return point;
}

static void clip(polygon *shape, int plane)
{
    bool inside[MAX_CORNERS] = {false};
    bool all_inside = true;
    for (int i = 0; i < shape->count; i++) {
        inside[i] = distance_inside(&shape->corners[i], plane) >= 0;
        all_inside &= inside[i];
    }
    if (all_inside)
        return;
    const polygon whole = *shape;
    shape->count = 0;
    for (int i = 0; i < whole.count; i++) {
        const int next = (i + 1) % whole.count;
        if (inside[i] && shape->count < MAX_CORNERS)
            shape->corners[shape->count++] = whole.corners[i];
        if (inside[i] != inside[next] && shape->count < MAX_CORNERS)
            shape->corners[shape->count++] =
                crossing(&whole.corners[inside[i] ? i : next], &whole.corners[inside[i] ? next : i], plane);
    }
}

static int snap(const corner *point, int axis, int size)
{
    return (int)lrintf(saturate(0.5f + 0.5f * point->clip[axis] / point->clip[3]) * (float)(size * SUBPIXELS));
}

/* False if the triangle faces away or has no area. */
static bool project(const render_target *target, const corner *const corners[3], triangle *made)
{
    int x[3];
    int y[3];
    for (int i = 0; i < 3; i++) {
        x[i] = snap(corners[i], 0, target->width);
        y[i] = snap(corners[i], 1, target->height);
    }
    const int64_t area = (int64_t)(x[1] - x[0]) * (y[2] - y[0]) - (int64_t)(y[1] - y[0]) * (x[2] - x[0]);
    if (area <= 0)
        return false;
    for (int i = 0; i < 3; i++) {
        const int from = (i + 1) % 3;
        const int to = (i + 2) % 3;
        const int64_t per_x = y[from] - y[to];
        const int64_t per_y = x[to] - x[from];
        /* A sample exactly on an edge belongs to the triangle whose top or left edge that is. */
        const bool top_or_left = per_x > 0 || (per_x == 0 && per_y > 0);
        made->edges[i] = (edge){per_x, per_y, -per_x * x[from] - per_y * y[from] - (top_or_left ? 0 : 1)};
        made->inverse_w[i] = 1 / corners[i]->clip[3];
        made->depth[i] = corners[i]->clip[2] * made->inverse_w[i] / (float)area;
        made->corners[i] = corners[i]->attributes;
    }
    made->bounds =
        (box){smaller(x[0], smaller(x[1], x[2])) / SUBPIXELS, smaller(y[0], smaller(y[1], y[2])) / SUBPIXELS,
              larger(x[0], larger(x[1], x[2])) / SUBPIXELS + 1, larger(y[0], larger(y[1], y[2])) / SUBPIXELS + 1};
    return true;
}

static bool make_room(triangle_list *list)
{
    if (list->count + MAX_CORNERS <= list->capacity)
        return true;
    const size_t capacity = list->capacity * 2 + 1024;
    triangle *items = realloc(list->items, capacity * sizeof *items);
    if (!items)
        return FAIL("out of memory for %zu triangles", capacity);
    list->items = items;
    list->capacity = capacity;
    return true;
}

bool set_up_triangles(const render_target *target, const matrix *camera, const draw_call *draw, triangle_list *list)
{
    for (size_t first = 0; first + 3 <= draw->vertex_count; first += 3) {
        polygon shape;
        shape.count = 3;
        for (size_t i = 0; i < 3; i++) {
            shape.corners[i].attributes = draw->vertices[first + i];
            for (int row = 0; row < 4; row++)
                shape.corners[i].clip[row] = transform(camera, row, draw->vertices[first + i].position);
        }
        for (int plane = 0; plane < PLANES; plane++)
            clip(&shape, plane);

        if (!make_room(list))
            return false;
        for (int i = 2; i < shape.count; i++) {
            const corner *const fan[3] = {&shape.corners[0], &shape.corners[i - 1], &shape.corners[i]};
            if (project(target, fan, &list->items[list->count]))
                list->items[list->count++].draw = draw;
        }
    }
    return true;
}
