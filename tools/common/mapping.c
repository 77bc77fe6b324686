/* Mappings from pixels to texture coordinates. */
#include "common/mapping.h"

#include <math.h>

static const double pi = 3.14159265358979323846;

static mapping empty_mapping(mapping_kind kind)
{
    return (mapping){.kind = kind, .scale = {1, 1}, .lod_mode = TMU_LOD_QUAD};
}

mapping flat_mapping(VkExtent2D size, const double region[4])
{
    mapping map = empty_mapping(MAPPING_PLANE);
    map.rows[0][0] = (region[2] - region[0]) / size.width;
    map.rows[0][2] = region[0];
    map.rows[1][1] = (region[3] - region[1]) / size.height;
    map.rows[1][2] = region[1];
    map.rows[2][2] = 1;
    return map;
}

mapping plane_mapping(VkExtent2D size, double span, double aspect)
{
    /* w is the reciprocal of the distance, with the near edge at 1. Across it, the view is as wide as it is far. */
    const double far_w = 0.03;
    const double w[3] = {0, (1 - far_w) / size.height, far_w};
    mapping map = empty_mapping(MAPPING_PLANE);
    for (int i = 0; i < 3; i++) {
        map.rows[0][i] = 0.5 * w[i];
        map.rows[1][i] = (1 + span) * w[i];
        map.rows[2][i] = w[i];
    }
    map.rows[0][0] += span / aspect / size.width;
    map.rows[0][2] -= span / aspect / 2;
    map.rows[1][2] -= span;
    return map;
}

mapping sky_mapping(VkExtent2D size, double yaw, double pitch, double fov)
{
    const double turn = yaw * pi / 180;
    const double tilt = pitch * pi / 180;
    const double right[3] = {cos(turn), 0, -sin(turn)};
    const double down[3] = {sin(turn) * sin(tilt), -cos(tilt), cos(turn) * sin(tilt)};
    const double ahead[3] = {sin(turn) * cos(tilt), sin(tilt), cos(turn) * cos(tilt)};
    const double step = 2 * tan(fov * pi / 360) / size.width;
    mapping map = empty_mapping(MAPPING_DIRECTION);
    for (int i = 0; i < 3; i++) {
        map.rows[i][0] = right[i] * step;
        map.rows[i][1] = down[i] * step;
        map.rows[i][2] = ahead[i] - (right[i] * size.width + down[i] * size.height) * step / 2;
    }
    return map;
}

tmu_projection projection_of(const mapping *map)
{
    tmu_projection projection;
    for (int i = 0; i < 3; i++) {
        projection.s[i] = (float)(map->origin[0] * map->rows[2][i] + map->scale[0] * map->rows[0][i]);
        projection.t[i] = (float)(map->origin[1] * map->rows[2][i] + map->scale[1] * map->rows[1][i]);
        projection.q[i] = (float)map->rows[2][i];
    }
    return projection;
}

void face_direction(uint32_t face, double point[3])
{
    const double sc = 2 * point[0] - point[2];
    const double tc = 2 * point[1] - point[2];
    const double major = point[2];
    const double directions[6][3] = {{major, -tc, -sc}, {-major, -tc, sc}, {sc, major, tc},
                                     {sc, -major, -tc}, {sc, -tc, major},  {-sc, -tc, -major}};
    for (int i = 0; i < 3; i++)
        point[i] = directions[face][i] + 0.0; /* the sum turns -0 into 0 */
}

mapping face_mapping(mapping flat, uint32_t face)
{
    flat.kind = MAPPING_DIRECTION;
    for (int column = 0; column < 3; column++) {
        double point[3] = {flat.rows[0][column], flat.rows[1][column], flat.rows[2][column]};
        face_direction(face, point);
        for (int i = 0; i < 3; i++)
            flat.rows[i][column] = point[i];
    }
    return flat;
}

/* `first_s` is s at the quad's first pixel, or NaN for that pixel itself. */
static void map_pixel(const mapping *map, double x, double y, double first_s, double point[3])
{
    for (int i = 0; i < 3; i++)
        point[i] = map->rows[i][0] * x + map->rows[i][1] * y + map->rows[i][2];
    if (map->kind == MAPPING_DIRECTION)
        return;
    double s = 0;
    double t = 0;
    if (map->kind == MAPPING_PLANE) {
        s = point[0] / point[2];
        t = point[1] / point[2];
    } else {
        s = 0.5 + atan2(point[0], point[2]) / (2 * pi);
        t = 0.5 - atan2(point[1], hypot(point[0], point[2])) / pi;
        /* A quad on the seam would see a whole turn as its derivative, and take the smallest level. */
        s += isnan(first_s) ? 0 : round(first_s - s);
    }
    point[0] = s;
    point[1] = t;
    point[2] = map->r;
}

void map_quads(const mapping *map, uint32_t x, uint32_t y, uint32_t width, quad_batch *batch)
{
    batch->count = width < BATCH_WIDTH ? (width + 1) / 2 * 4 : BATCH_SIZE;
    double first_s = NAN;
    for (uint32_t i = 0; i < batch->count; i++) {
        double point[3];
        map_pixel(map, x + quad_x(i) + 0.5, y + quad_y(i) + 0.5, i % 4 ? first_s : NAN, point);
        first_s = i % 4 ? first_s : point[0];
        batch->s[i] = (float)(map->origin[0] + map->scale[0] * point[0]);
        batch->t[i] = (float)(map->origin[1] + map->scale[1] * point[1]);
        batch->r[i] = (float)point[2];
        batch->layer[i] = map->layer;
        batch->dref[i] = map->dref;
        batch->lod[i] = map->lod;
    }
    batch->coords = (tmu_coords){.s = batch->s,
                                 .t = batch->t,
                                 .r = batch->r,
                                 .layer = batch->layer,
                                 .dref = batch->dref,
                                 .lod_mode = map->lod_mode,
                                 .lod = batch->lod};
}
