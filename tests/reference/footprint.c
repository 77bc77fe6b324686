/* Projection, cube face, scale factor and LOD, each with the error that floats may add to it. */
#include "footprint.h"

#include "cube.h"

#define LOGARITHM_ERROR 0x1p-7
/* The LOD query need not tell smaller scale factors apart. */
#define SMALLEST_RHO 0x1p-40

static fuzzy project(double value, double q)
{
    return q == 0 ? (fuzzy){value, 0} : (fuzzy){value / q, fabs(value / q) * ROUNDING / 2};
}

static fuzzy derivative(const ref_probe *probe, int screen_axis, uint32_t axis)
{
    if (probe->lod_mode != TMU_LOD_QUAD)
        return (fuzzy){probe->lod_mode == TMU_LOD_GRAD ? probe->gradients[screen_axis][axis] : 0, 0};
    const double *first = probe->quad[0], *next = probe->quad[1 + screen_axis];
    fuzzy from = project(first[axis], first[3]), to = project(next[axis], next[3]);
    return (fuzzy){to.value - from.value, from.error + to.error + fabs(to.value - from.value) * ROUNDING / 4};
}

static void move_onto_face(footprint *print, const double direction[3])
{
    double at[3];
    print->face = cube_face(direction);
    cube_to_face(print->face, direction, at);
    for (int screen_axis = 0; screen_axis < 2; screen_axis++) {
        fuzzy *d = print->derivatives[screen_axis];
        double vector[3] = {d[0].value, d[1].value, d[2].value}, step[3];
        cube_to_face(print->face, vector, step);
        for (int i = 0; i < 2; i++) {
            double along = at[2] * step[i], outward = at[i] * step[2], scale = 0.5 / (at[2] * at[2]);
            d[i] = (fuzzy){(along - outward) * scale, (fabs(along) + fabs(outward)) * scale * 2 * ROUNDING};
        }
    }
    for (int i = 0; i < 2; i++)
        print->position[i] = (fuzzy){0.5 * at[i] / at[2] + 0.5, ROUNDING / 2};
}

static interval scale_factor(const ref_state *state, const fuzzy derivatives[3])
{
    double low = 0, high = 0;
    for (uint32_t axis = 0; axis < ref_dimensions(state); axis++) {
        double size = ref_level_size(state, (int32_t)state->view.subresourceRange.baseMipLevel, axis);
        low = hypot(low, fmax(fabs(derivatives[axis].value) - derivatives[axis].error, 0) * size);
        high = hypot(high, (fabs(derivatives[axis].value) + derivatives[axis].error) * size);
    }
    return (interval){low * (1 - ROUNDING), high * (1 + ROUNDING)};
}

/* Sets eta, and returns log2(rho_max / eta). */
static interval measure(const ref_state *state, footprint *print)
{
    const VkSamplerCreateInfo *sampler = &state->sampler;
    double most = sampler->anisotropyEnable && sampler->minFilter != VK_FILTER_NEAREST ? sampler->maxAnisotropy : 1;
    interval x = print->rho[0] = scale_factor(state, print->derivatives[0]);
    interval y = print->rho[1] = scale_factor(state, print->derivatives[1]);
    interval major = {fmax(x.low, y.low), fmax(x.high, y.high)}, minor = {fmin(x.low, y.low), fmin(x.high, y.high)};

    /* 0 / 0 is NaN, which clamp() turns into 1: a footprint that is a point. */
    print->eta = (interval){clamp(major.low / minor.high, 1, most), clamp(major.high / minor.low, 1, most)};
    return (interval){log2(fmax(minor.low, major.low / most)) - LOGARITHM_ERROR,
                      log2(fmax(fmax(minor.high, major.high / most), SMALLEST_RHO)) + LOGARITHM_ERROR};
}

static void find_lod(const ref_state *state, const ref_probe *probe, footprint *print)
{
    bool is_explicit = probe->lod_mode == TMU_LOD_EXPLICIT;
    print->eta = (interval){1, 1};
    interval base = is_explicit ? (interval){probe->lod, probe->lod} : measure(state, print);
    double bias = state->sampler.mipLodBias + (is_explicit ? 0 : probe->lod);
    bias = clamp(bias, -state->max_lod_bias, state->max_lod_bias);

    bool exact = bias == 0 || (is_round(bias) && is_round(base.high));
    double error = exact ? 0 : (fabs(base.high) + fabs(bias)) * ROUNDING;
    print->biased = (interval){base.low + bias - error, base.high + bias + error};

    double least = fmax(state->sampler.minLod, probe->min_lod), most = state->sampler.maxLod;
    print->lambda = (interval){clamp(print->biased.low, least, most), clamp(print->biased.high, least, most)};
}

footprint footprint_of(const ref_state *state, const ref_probe *probe)
{
    footprint print = {.dref = project(probe->dref, probe->q)};
    for (uint32_t axis = 0; axis < 3; axis++) {
        print.position[axis] = project(probe->position[axis], probe->q);
        for (int screen_axis = 0; screen_axis < 2; screen_axis++)
            print.derivatives[screen_axis][axis] = derivative(probe, screen_axis, axis);
    }
    if (ref_is_cube(state))
        move_onto_face(&print, probe->position);
    if (ref_is_array(state)) {
        int32_t faces = ref_is_cube(state) ? 6 : 1, count = (int32_t)state->view.subresourceRange.layerCount / faces;
        print.layer = faces * (int32_t)clamp(nearbyint(probe->layer), 0, count - 1);
    }
    find_lod(state, probe, &print);
    return print;
}

static double level_bound(const ref_state *state, double lambda, double side)
{
    const VkImageSubresourceRange *range = &state->view.subresourceRange;
    double last = range->levelCount - 1;
    double level = fmax(clamp(lambda, 0, last), (double)state->view_min_lod - range->baseMipLevel);
    return is_round(level) ? level : clamp(level + side * (level + range->baseMipLevel + 1) * ROUNDING, 0, last);
}

interval footprint_level(const ref_state *state, interval lambda)
{
    return (interval){level_bound(state, lambda.low, -1), level_bound(state, lambda.high, 1)};
}
