/* The first stage: projection, the layer, the cube's face and the depth reference. */
#ifndef TMU_SIMD_STAGES_LOCATE_H
#define TMU_SIMD_STAGES_LOCATE_H

#include "cube.h"

/* Room for what this stage works out; inputs that need no work are used where they are. */
typedef struct location_buffer {
    ALIGNED float coords[3][CHUNK], directions[3][CHUNK], references[CHUNK];
    ALIGNED int32_t slices[CHUNK], faces[CHUNK];
} location_buffer;

OUTLINE const float *project(const float *values, const float *q, size_t count, float *projected)
{
    EACH_VECTOR (i, count)
        vf_store(projected + i, vf_div(vf_zero_nan(vf_load(values + i)), vf_zero_nan(vf_load(q + i))));
    return projected;
}

INLINE vfloat settled_reference(bool clamp, vfloat reference)
{
    return clamp ? vf_clamp(reference, 0.0f, 1.0f) : vf_zero_nan(reference);
}

OUTLINE const float *settle_references(const tmu_plan *plan, const float *dref, size_t count, float *references)
{
    const bool clamp = plan->clamp_reference;
    EACH_VECTOR (i, count)
        vf_store(references + i, settled_reference(clamp, vf_load(dref + i)));
    return references;
}

INLINE vint layer_of(int32_t layers, vfloat layer)
{
    return vf_round_to_int(vf_clamp(layer, 0.0f, (float)(layers - 1)));
}

OUTLINE const int32_t *choose_layers(const tmu_plan *plan, const float *layer, size_t count, int32_t *slices)
{
    const int32_t layers = plan->layers;
    const vint stride = vi_splat(plan->cube ? 6 : 1);
    EACH_VECTOR (i, count)
        vi_store(slices + i, vi_mul(layer_of(layers, vf_load(layer + i)), stride));
    return slices;
}

/* An infinite direction is made finite, and small enough that the difference of two is finite too. */
INLINE vfloat settled_direction(vfloat value)
{
    return vf_clamp(vf_zero_nan(value), -0x1p126f, 0x1p126f);
}

INLINE vfloat settle_direction(const float *values, float *settled)
{
    const vfloat value = settled_direction(vf_load(values));
    vf_store(settled, value);
    return value;
}

OUTLINE void choose_faces(points *p, location_buffer *buffer)
{
    const float *const x = p->coords[0], *const y = p->coords[1], *const z = p->coords[2];
    const int32_t *const first_faces = p->slices ? p->slices : no_ints;
    const size_t count = p->count;
    EACH_VECTOR (i, count) {
        const vector3 direction = {settle_direction(x + i, buffer->directions[0] + i),
                                   settle_direction(y + i, buffer->directions[1] + i),
                                   settle_direction(z + i, buffer->directions[2] + i)};
        vfloat st[2];
        const vint face = hit_cube(direction, st);
        vf_store(buffer->coords[0] + i, st[0]);
        vf_store(buffer->coords[1] + i, st[1]);
        vi_store(buffer->faces + i, face);
        vi_store(buffer->slices + i, vi_add(vi_load(first_faces + i), face));
    }
    p->coords[0] = buffer->coords[0];
    p->coords[1] = buffer->coords[1];
    p->faces = buffer->faces;
    p->slices = buffer->slices;
}

/* Fills in `p`, whose plan, count and staging are set, for the samples from `start` on. */
INLINE void locate(points *p, const tmu_request *request, size_t start, location_buffer *buffer)
{
    const tmu_plan *const plan = p->plan;
    const float *const q = input_from(request, TMU_INPUT_Q, start);
    const float *const layer = input_from(request, TMU_INPUT_LAYER, start);
    const float *dref = input_from(request, TMU_INPUT_DREF, start);

    UNROLL
    for (size_t axis = 0; axis < 3; axis++) {
        const float *const given = input_from(request, TMU_INPUT_COORDS + axis, start);
        p->coords[axis] = !given ? no_floats : q ? project(given, q, p->count, buffer->coords[axis]) : given;
    }
    if (dref && q)
        dref = project(dref, q, p->count, buffer->references);
    p->references = dref ? settle_references(plan, dref, p->count, buffer->references) : NULL;
    p->slices = layer ? choose_layers(plan, layer, p->count, buffer->slices) : NULL;
    p->faces = no_ints;
    p->offset = request->offset;
    if (plan->cube)
        choose_faces(p, buffer);
}

#endif
