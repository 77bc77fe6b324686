/* The example scene, made by formulas. */
#include "raster/scene.h"

#include <stdlib.h>

#include <stb_perlin.h>

#include "common/picture.h"

static const float full_turn = 6.2831853f;

const vec3 to_sun = {-0.7f, 0.6f, -0.387f};
const vec3 haze_color = {0.74f, 0.72f, 0.70f};

/* ---- Pictures ---- */

/* Gives the linear colour at (s, t) of a layer. */
typedef vec3 painter(uint32_t layer, float s, float t);

static vec3 on_cube(uint32_t face, float s, float t)
{
    double point[3] = {s, t, 1};
    face_direction(face, point);
    return (vec3){(float)point[0], (float)point[1], (float)point[2]};
}

/* Noise that repeats with the texture. */
static float grain(float s, float t, int cells)
{
    return stb_perlin_noise3(s * (float)cells, t * (float)cells, 0.5f, cells, cells, 0);
}

/* How far a coordinate is from the nearest whole number. */
static float off_line(float value)
{
    return fabsf(value - roundf(value));
}

static vec3 paint_floor(uint32_t layer, float s, float t)
{
    (void)layer;
    const vec3 tile = (s < 0.5f) == (t < 0.5f) ? (vec3){0.72f, 0.66f, 0.56f} : (vec3){0.36f, 0.27f, 0.21f};
    const vec3 stone = scale(tile, 1 + 0.10f * grain(s, t, 8) + 0.07f * grain(s, t, 64));
    const bool inlay = off_line(2 * s) + off_line(2 * t) < 0.11f;
    const bool joint = fminf(off_line(2 * s), off_line(2 * t)) < 0.012f;
    return joint || inlay ? (vec3){0.08f, 0.07f, 0.06f} : stone;
}

static vec3 paint_bricks(uint32_t layer, float s, float t)
{
    (void)layer;
    const float row = floorf(8 * t);
    const float along = 4 * s + row / 2;
    const float firing = stb_perlin_noise3(fmodf(floorf(along), 4) * 1.7f, row * 1.3f, 0.4f, 0, 0, 0);
    if (off_line(along) < 0.025f || off_line(8 * t) < 0.05f)
        return (vec3){0.62f, 0.58f, 0.52f};
    return scale((vec3){0.52f, 0.13f, 0.06f}, 1 + 0.6f * firing + 0.25f * grain(s, t, 64));
}

static vec3 paint_stripes(uint32_t layer, float s, float t)
{
    (void)layer;
    return mix((vec3){0.8f, 0.8f, 0.75f}, (vec3){0.01f, 0.27f, 0.36f}, saturate(50 * off_line(4 * s + t) - 12));
}

static float noise(float x, float y, float z)
{
    return stb_perlin_fbm_noise3(x, y, z, 2.1f, 0.5f, 5);
}

static vec3 paint_sky(uint32_t layer, float s, float t)
{
    const vec3 ray = normalize(on_cube(layer, s, t));
    /* The lower half is seen only in reflections, where it stands in for the floor. */
    if (ray.y < 0) {
        const float across = ray.x / (2 * ray.y);
        const float along = ray.z / (2 * ray.y);
        return mix(haze_color, paint_floor(0, across - floorf(across), along - floorf(along)), saturate(-5 * ray.y));
    }
    const float ridge = 0.04f + 0.045f * noise(3 * ray.x, 3 * ray.z, 7.3f);
    const float cloud = saturate(2.2f * noise(ray.x / (ray.y + 0.15f), ray.z / (ray.y + 0.15f), 2.6f) - 0.1f);
    vec3 color = mix(haze_color, (vec3){0.08f, 0.27f, 0.66f}, 1 - expf(-8 * ray.y));
    color = mix(color, (vec3){0.95f, 0.92f, 0.88f}, cloud * saturate(9 * ray.y));
    color = mix(color, (vec3){1, 0.97f, 0.88f}, saturate(2 * powf(saturate(dot(ray, to_sun)), 90)));
    const vec3 hills = mix(haze_color, (vec3){0.27f, 0.34f, 0.47f}, saturate(22 * ray.y));
    return mix(color, hills, saturate((ridge - ray.y) * 300));
}

static bool make_painting(painter *paint, painting *made)
{
    const uint32_t size = made->size;
    const size_t count = (size_t)size * size * made->layers;
    made->texels = malloc(count * sizeof *made->texels);
    if (!made->texels)
        return FAIL("out of memory for a texture");
#pragma omp parallel for schedule(dynamic, 4096)
    for (size_t i = 0; i < count; i++) {
        const size_t row = i / size;
        const float s = ((float)(i % size) + 0.5f) / (float)size;
        const float t = ((float)(row % size) + 0.5f) / (float)size;
        const vec3 color = paint((uint32_t)(row / size), s, t);
        made->texels[i][0] = code_of(color.x, true);
        made->texels[i][1] = code_of(color.y, true);
        made->texels[i][2] = code_of(color.z, true);
        made->texels[i][3] = 255;
    }
    return true;
}

/* ---- Meshes ---- */

typedef enum shape { SHAPE_BOX, SHAPE_ROOM, SHAPE_SPHERE, SHAPE_TORUS } shape; /* a room is a box seen from inside */

typedef struct placement {
    shape kind;
    vec3 centre, radii;
    float turn;    /* round the y axis, in radians */
    float repeats; /* of the texture */
} placement;

/* The point (s, t) of a shape of radius 1. Only a box or a room has more than one `face`. */
static vertex surface_point(shape kind, uint32_t face, float s, float t)
{
    if (kind == SHAPE_BOX || kind == SHAPE_ROOM)
        return (vertex){on_cube(face, s, t), scale(on_cube(face, 0.5f, 0.5f), kind == SHAPE_BOX ? 1 : -1), s, t};
    const vec3 round = {cosf(s * full_turn), sinf(s * full_turn), 0};
    const float angle = kind == SHAPE_SPHERE ? (t - 0.5f) * full_turn / 2 : t * full_turn;
    const vec3 normal = add(scale(round, cosf(angle)), (vec3){0, 0, sinf(angle)});
    return (vertex){kind == SHAPE_SPHERE ? normal : add(scale(round, 0.72f), scale(normal, 0.28f)), normal, s, t};
}

static vec3 turned(vec3 point, float angle)
{
    return (vec3){point.x * cosf(angle) + point.z * sinf(angle), point.y,
                  point.z * cosf(angle) - point.x * sinf(angle)};
}

static vertex placed(const placement *where, vertex point)
{
    return (vertex){add(where->centre, turned(multiply(point.position, where->radii), where->turn)),
                    turned(point.normal, where->turn), point.s * where->repeats, point.t * where->repeats};
}

/* Orders a triangle's corners so that its front is where its normals point. */
static void face_outwards(vertex corners[3])
{
    const vec3 front =
        cross(subtract(corners[1].position, corners[0].position), subtract(corners[2].position, corners[0].position));
    if (dot(front, corners[0].normal) < 0) {
        const vertex second = corners[1];
        corners[1] = corners[2];
        corners[2] = second;
    }
}

static bool make_mesh(const placement *where, object *made)
{
    static const uint32_t cell_corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    const bool boxy = where->kind == SHAPE_BOX || where->kind == SHAPE_ROOM;
    const uint32_t columns = boxy ? 1 : 48;
    const uint32_t rows = boxy ? 1 : 20;
    const uint32_t count = (boxy ? 6 : 1) * columns * rows * 6;
    vertex *vertices = malloc(count * sizeof *vertices);
    if (!vertices)
        return FAIL("out of memory for a mesh");
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t cell = i / 6;
        const uint32_t column = cell % columns + cell_corners[i % 6][0];
        const uint32_t row = cell / columns % rows + cell_corners[i % 6][1];
        const float s = (float)column / (float)columns;
        const float t = (float)row / (float)rows;
        vertices[i] = placed(where, surface_point(where->kind, cell / (columns * rows), s, t));
        if (i % 3 == 2)
            face_outwards(&vertices[i - 2]);
    }
    made->vertices = vertices;
    made->vertex_count = count;
    return true;
}

/* ---- The scene ---- */

static const struct {
    painter *paint;
    painting blank;
} pictures[PAINTINGS] = {
    [SKY] = {paint_sky, {512, 6, 1, NULL}},
    [FLOOR] = {paint_floor, {512, 1, 16, NULL}},
    [BRICKS] = {paint_bricks, {256, 1, 4, NULL}},
    [STRIPES] = {paint_stripes, {256, 1, 4, NULL}},
};

/* From near to far, so that the depth test saves most shading. */
static const struct {
    placement where;
    material look;
} things[OBJECTS] = {
    {{SHAPE_BOX, {1.7f, 0.35f, -2}, {0.35f, 0.35f, 0.35f}, 0.9f, 0.5f}, {BRICKS, {1, 1, 1}, 0}},
    {{SHAPE_SPHERE, {-0.1f, 1, -0.5f}, {1, 1, 1}, 0, 1}, {STRIPES, {0, 0, 0}, 0.85f}},
    {{SHAPE_TORUS, {-2.7f, 1.2f, 0.2f}, {1.2f, 1.2f, 1.2f}, 0.3f, 2}, {STRIPES, {1, 1, 1}, 0.05f}},
    {{SHAPE_BOX, {2.7f, 0.85f, 1.1f}, {0.85f, 0.85f, 0.85f}, 0.75f, 1}, {BRICKS, {1, 1, 1}, 0}},
    {{SHAPE_BOX, {0, -1, 0}, {200, 1, 200}, 0.35f, 200}, {FLOOR, {1, 1, 1}, 0.02f}},
    {{SHAPE_ROOM, {0, 0, 0}, {300, 300, 300}, 0, 1}, {SKY, {1, 1, 1}, 0}},
};

bool make_scene(uint32_t width, uint32_t height, float degrees, scene *made)
{
    const float angle = degrees * (full_turn / 360);
    const float aspect = (float)width / (float)height;
    *made = (scene){.eye = {7.5f * sinf(angle), 2.6f, -7.5f * cosf(angle)}};
    made->camera = look_at(made->eye, (vec3){0, 1.2f, 0}, 0.36f * aspect, 0.36f, 0.5f, 1000, true);
    made->light = look_at(scale(to_sun, 10), (vec3){0, 0, 0}, 4.5f, 4.5f, 1, 20, false);

    bool ok = true;
    for (int i = 0; ok && i < PAINTINGS; i++) {
        made->paintings[i] = pictures[i].blank;
        /* A thumbnail has little use for the two largest levels, and painting them takes most of its time. */
        made->paintings[i].size /= height < 128 ? 4 : 1;
        ok = make_painting(pictures[i].paint, &made->paintings[i]);
    }
    for (int i = 0; ok && i < OBJECTS; i++) {
        made->objects[i].look = things[i].look;
        ok = make_mesh(&things[i].where, &made->objects[i]);
    }
    return ok;
}

void free_scene(scene *self)
{
    for (int i = 0; i < PAINTINGS; i++)
        free(self->paintings[i].texels);
    for (int i = 0; i < OBJECTS; i++)
        free(self->objects[i].vertices);
}
