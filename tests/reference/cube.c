/* The faces of a cube map. */
#include "cube.h"

#include "choices.h"

/* The specification's table of face and coordinate selection: the axis and sign of sc, tc and the major axis. */
static const struct {
    int axis, sign;
} selection[6][3] = {
    {{2, -1}, {1, -1}, {0, 1}}, {{2, 1}, {1, -1}, {0, -1}}, {{0, 1}, {2, 1}, {1, 1}},
    {{0, 1}, {2, -1}, {1, -1}}, {{0, 1}, {1, -1}, {2, 1}},  {{0, -1}, {1, -1}, {2, -1}},
};

int32_t cube_face(const double direction[3])
{
    int32_t major = 2;
    for (int32_t axis = 1; axis >= 0; axis--)
        if (fabs(direction[axis]) > fabs(direction[major]))
            major = axis;
    return 2 * major + (direction[major] < 0);
}

void cube_to_face(int32_t face, const double vector[3], double local[3])
{
    for (int i = 0; i < 3; i++)
        local[i] = selection[face][i].sign * vector[selection[face][i].axis];
}

void cube_from_face(int32_t face, const double local[3], double vector[3])
{
    for (int i = 0; i < 3; i++)
        vector[selection[face][i].axis] = selection[face][i].sign * local[i];
}

/* Puts the texel's centre in space, on a cube from -size to size, and folds what juts out down the next face. */
cube_texel cube_cross_edge(cube_texel texel, int32_t size)
{
    double local[3] = {2 * texel.x + 1 - size, 2 * texel.y + 1 - size, size}, point[3] = {0};
    int beyond = fabs(local[1]) > size;
    local[2] = fmax(2 * size - fabs(local[beyond]), 1 - size);
    local[beyond] = copysign(size, local[beyond]);
    cube_from_face(texel.face, local, point);

    int32_t face = cube_face(point);
    cube_to_face(face, point, local);
    return (cube_texel){face, (int32_t)(local[0] + size - 1) / 2, (int32_t)(local[1] + size - 1) / 2};
}
