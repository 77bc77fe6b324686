/* Places a trial's probes: on and off the texture, at every level, magnified and minified. */
#include "conformance/probes.h"

#include <math.h>

static void level_size(const trial *test, uint32_t level, uint32_t size[3])
{
    const VkExtent3D extent =
        specimen_level(&test->texture, test->texture.view.subresourceRange.baseMipLevel + level).imageExtent;
    size[0] = extent.width;
    size[1] = extent.height;
    size[2] = extent.depth;
}

/* Fetches stay in bounds, since the drivers' results are undefined beyond them. */
static void place_index(trial *test, size_t i, rng *random)
{
    const VkImageSubresourceRange *range = &test->texture.view.subresourceRange;
    const uint32_t level = rng_below(random, range->levelCount);
    uint32_t size[3];
    level_size(test, level, size);
    for (size_t axis = 0; axis < 3; axis++)
        test->at.index[axis][i] = (int32_t)rng_below(random, size[axis]);
    test->at.layer_index[i] = (int32_t)rng_below(random, range->layerCount);
    test->at.level_or_sample[i] = (int32_t)(level + rng_below(random, test->texture.image.samples));
}

/* Half of the points lie on the texture, or within a cube's face, and half anywhere near. */
static void choose_point(const trial *test, rng *random, float point[3])
{
    const bool inside = rng_below(random, 2);
    for (size_t axis = 0; axis < 3; axis++) {
        if (trial_is_cube(test))
            point[axis] = rng_between(random, -1.0f, 1.0f);
        else
            point[axis] = inside ? rng_between(random, 0.0f, 1.0f) : rng_between(random, -1.5f, 2.5f);
    }
    if (trial_is_cube(test))
        point[rng_below(random, 3)] = rng_below(random, 2) ? 1.0f : -1.0f;
}

static void place_quad(trial *test, size_t first, rng *random)
{
    probes *at = &test->at;
    const VkImageSubresourceRange *range = &test->texture.view.subresourceRange;
    const bool unnormalised = test->texture.sampler.unnormalizedCoordinates;
    const float lod = unnormalised ? 0.0f : rng_between(random, -1.5f, (float)range->levelCount + 0.5f);
    const float bias =
        test->op.kind == OPERATION_SAMPLE && rng_below(random, 2) ? rng_between(random, -1.0f, 1.0f) : 0.0f;
    const float lods[] = {[TMU_LOD_EXPLICIT] = lod, [TMU_LOD_GRAD] = 0.0f, [TMU_LOD_QUAD] = bias};
    uint32_t size[3];
    float point[3];
    level_size(test, 0, size);
    choose_point(test, random, point);

    for (size_t axis = 0; axis < 3; axis++) {
        /* A quad is a parallelogram, so coarse and fine derivatives are the same. */
        const float reach = exp2f(lod) / (float)size[trial_is_cube(test) ? 0 : axis];
        const float ddx = rng_between(random, -reach, reach);
        const float ddy = rng_between(random, -reach, reach);
        const float unit = unnormalised ? (float)size[axis] : 1.0f;
        for (size_t pixel = 0; pixel < 4; pixel++) {
            at->position[axis][first + pixel] =
                unit * (point[axis] + (pixel & 1 ? ddx : 0.0f) + (pixel & 2 ? ddy : 0.0f));
            at->ddx[axis][first + pixel] = ddx;
            at->ddy[axis][first + pixel] = ddy;
            at->lod[first + pixel] = lods[test->op.lod_mode];
        }
    }
}

static void project(probes *at, size_t i, rng *random)
{
    at->q[i] = rng_between(random, 0.25f, 4.0f);
    at->dref[i] *= at->q[i];
    for (size_t axis = 0; axis < 3; axis++)
        at->position[axis][i] *= at->q[i];
}

void trial_place_probes(trial *test, rng *random)
{
    const uint32_t layers = test->texture.view.subresourceRange.layerCount / (trial_is_cube(test) ? 6 : 1);
    for (size_t i = 0; i < PROBE_COUNT; i++) {
        if (i % 4 == 0)
            place_quad(test, i, random);
        place_index(test, i, random);
        test->at.layer[i] = rng_between(random, -1.0f, (float)layers);
        test->at.dref[i] = rng_between(random, -0.1f, 1.1f);
        if (test->op.project)
            project(&test->at, i, random);
    }
}
