/* The known causes of a difference, each as a change to a trial's probes. */
#include "conformance/causes.h"

#include <math.h>
#include <stdlib.h>

#include "common/program.h"

const char *cause_text(cause reason)
{
    static const char *const texts[CAUSE_COUNT] = {
        [CAUSE_NONE] = "the same answer as asked",
        [CAUSE_LOGARITHM] = "the same at the driver's approximate LOD",
        [CAUSE_FOOTPRINT] = "the same from a gather's unrounded position",
        [CAUSE_UNKNOWN] = "another answer",
    };
    return texts[reason];
}

static void add_variant(const tmu_texture *texture, const trial *changed, cause reason, variants *ours)
{
    ours->causes[ours->count] = reason;
    ask_tmu(texture, changed, &ours->given[ours->count++]);
}

/* The drivers take the logarithm of a power of the scale factor as a straight line between powers of two. */
static float logarithm_error(float lambda, float power)
{
    const float fraction = lambda * power - floorf(lambda * power);
    return (exp2f(fraction) - 1.0f - fraction) / power;
}

static void add_logarithms(const tmu_texture *texture, const trial *test, trial *changed, variants *ours)
{
    static const float powers[DRIVER_COUNT] = {[DRIVER_LAVAPIPE] = 2.0f, [DRIVER_SWIFTSHADER] = 4.0f};
    const tmu_coords coords = trial_coords(test, 0);
    float lambda[PROBE_COUNT];
    require(tmu_query_lod(texture, &coords, PROBE_COUNT, NULL, lambda));
    for (driver_kind kind = 0; kind < DRIVER_COUNT; kind++) {
        for (size_t i = 0; i < PROBE_COUNT; i++) {
            const float unbiased = lambda[i] - test->at.lod[i] - test->texture.sampler.mipLodBias;
            changed->at.lod[i] =
                test->at.lod[i] + (isfinite(unbiased) ? logarithm_error(unbiased, powers[kind]) : 0.0f);
        }
        add_variant(texture, changed, CAUSE_LOGARITHM, ours);
    }
}

/* tmu rounds a position to 1/256 texel before it takes the footprint, and the drivers' gathers do not. Half a step
 * back undoes that. On a cube, which way is back depends on the face. */
static void add_footprints(const tmu_texture *texture, const trial *test, trial *changed, variants *ours)
{
    const VkExtent3D extent =
        specimen_level(&test->texture, test->texture.view.subresourceRange.baseMipLevel).imageExtent;
    const bool cube = trial_is_cube(test);
    const float steps[] = {0x1p-9f / (float)extent.width, 0x1p-9f / (float)extent.height,
                           0x1p-9f / (float)extent.width};
    for (uint32_t forward = 0; forward < (cube ? 8u : 1u); forward++) {
        for (size_t i = 0; i < PROBE_COUNT; i++) {
            const float point[] = {test->at.position[0][i], test->at.position[1][i], test->at.position[2][i]};
            const float major = fmaxf(fabsf(point[0]), fmaxf(fabsf(point[1]), fabsf(point[2])));
            for (size_t axis = 0; axis < 3; axis++) {
                const float on_face = fabsf(point[axis]) == major ? 0.0f : 2.0f * major;
                const float step = steps[axis] * (cube ? on_face : 1.0f);
                changed->at.position[axis][i] = point[axis] + (forward >> axis & 1 ? step : -step);
            }
        }
        add_variant(texture, changed, CAUSE_FOOTPRINT, ours);
    }
}

void ask_tmu_variants(const tmu_texture *texture, const trial *test, variants *ours)
{
    ours->count = 0;
    add_variant(texture, test, CAUSE_NONE, ours);
    trial *changed = allocate(sizeof *changed);
    *changed = *test;
    if (test->op.kind == OPERATION_GATHER || test->op.kind == OPERATION_GATHER_OFFSETS)
        add_footprints(texture, test, changed, ours);
    else if (test->op.lod_mode != TMU_LOD_EXPLICIT && !specimen_converts(&test->texture))
        add_logarithms(texture, test, changed, ours);
    free(changed);
}
