/* Filtering within a level, between levels and along the axis of anisotropy; then the swizzle. */
#include "filter.h"

#include "cube.h"

#include <float.h>

#define NORMALIZED_TOLERANCE 0x1p-15
#define FLOAT_TOLERANCE 0x1p-20 /* of the largest tap */

/* The texels that have a weight, reduced in each way at once. */
typedef struct reduction {
    double sum[4], least[4], most[4], magnitude[4];
    bool has_nan[4];
    bool filtered;
} reduction;

typedef struct axis_taps {
    int32_t first, count;
    double weights[4];
} axis_taps;

/* One sample in the making. */
typedef struct sampling {
    const ref_texture *texture;
    const int32_t *offset;
    footprint print;
    VkFilter filter;
    choices *path;
    reduction taps;
} sampling;

static const reduction no_taps = {.least = {INFINITY, INFINITY, INFINITY, INFINITY},
                                  .most = {-INFINITY, -INFINITY, -INFINITY, -INFINITY}};

static void add_tap(reduction *taps, const texel *tap, double weight)
{
    for (int c = 0; c < 4; c++) {
        taps->sum[c] += weight * tap->color[c];
        taps->least[c] = fmin(taps->least[c], tap->color[c]);
        taps->most[c] = fmax(taps->most[c], tap->color[c]);
        taps->magnitude[c] = fmax(taps->magnitude[c], tap->magnitude[c]);
        taps->has_nan[c] |= isnan(tap->color[c]) != 0;
    }
    taps->filtered |= tap->blended || weight != 1;
}

static double tolerance_of(const ref_format *format, const reduction *taps, int c)
{
    double value = taps->least[c];
    if (ref_is_integer(format) || (value == taps->most[c] && (value == 0 || value == 1)))
        return 0;
    if (!taps->filtered && format->numeric != TMU_NUMERIC_SRGB)
        return isfinite(value) ? fmax(ldexp(FLT_EPSILON, ilogb(value)), FLT_TRUE_MIN) : 0;
    if (ref_is_normalized(format))
        return NORMALIZED_TOLERANCE;
    return isfinite(taps->magnitude[c]) ? taps->magnitude[c] * FLOAT_TOLERANCE : 0;
}

static answer reduce(const ref_format *format, const reduction *taps, VkSamplerReductionMode mode)
{
    answer result;
    for (int c = 0; c < 4; c++) {
        bool uniform = taps->least[c] == taps->most[c] && isfinite(taps->sum[c]);
        result.value[c] = uniform ? taps->least[c] : taps->sum[c];
        result.tolerance[c] = tolerance_of(format, taps, c);
        if (mode != VK_SAMPLER_REDUCTION_MODE_MIN && mode != VK_SAMPLER_REDUCTION_MODE_MAX)
            continue;
        result.value[c] = mode == VK_SAMPLER_REDUCTION_MODE_MIN ? taps->least[c] : taps->most[c];
        if (!isfinite(taps->magnitude[c]) && isfinite(result.value[c]))
            result.tolerance[c] = fabs(result.value[c]) * FLOAT_TOLERANCE;
        if (taps->has_nan[c]) /* the specification has no minimum or maximum of a NaN */
            result.tolerance[c] = INFINITY;
    }
    return result;
}

static answer swizzle(const ref_state *state, answer color)
{
    VkComponentMapping mapping = state->view.components;
    VkComponentSwizzle sources[4] = {mapping.r, mapping.g, mapping.b, mapping.a};
    answer result;
    for (int c = 0; c < 4; c++) {
        int source = sources[c] == VK_COMPONENT_SWIZZLE_IDENTITY ? c : (int)sources[c] - VK_COMPONENT_SWIZZLE_R;
        result.value[c] = source >= 0 ? color.value[source] : sources[c] == VK_COMPONENT_SWIZZLE_ONE;
        result.tolerance[c] = source >= 0 ? color.tolerance[source] : 0;
    }
    return result;
}

static answer single_texel(const ref_state *state, texel value)
{
    reduction taps = no_taps;
    add_tap(&taps, &value, 1);
    return reduce(&state->format, &taps, VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE);
}

/* The unnormalized coordinate u. Its error allows for wrapping before scaling, as well as after. */
static interval unnormalize(const ref_state *state, fuzzy s, double size, int32_t offset)
{
    double scale = state->sampler.unnormalizedCoordinates ? 1 : size, u = s.value * scale + offset;
    bool exact = s.error == 0 && is_round(s.value) && is_round(u);
    double error = exact ? 0 : s.error * scale + (fmax(fabs(s.value) * scale, size) + fabs((double)offset)) * ROUNDING;
    return (interval){u - error, u + error};
}

/* The specification's matrices, but that its zero-tangent one ends in a 1, with which the weights do not sum to 1. */
static axis_taps cubic_taps(VkCubicFilterWeightsQCOM kind, int32_t first, double a)
{
    static const struct {
        double divisor, rows[4][4];
    } matrices[] = {
        {2, {{0, 2, 0, 0}, {-1, 0, 1, 0}, {2, -5, 4, -1}, {-1, 3, -3, 1}}},
        {2, {{0, 2, 0, 0}, {-2, 0, 2, 0}, {4, -4, 2, -2}, {-2, 2, -2, 2}}},
        {6, {{1, 4, 1, 0}, {-3, 0, 3, 0}, {3, -6, 3, 0}, {-1, 3, -3, 1}}},
        {18, {{1, 16, 1, 0}, {-9, 0, 9, 0}, {15, -36, 27, -6}, {-7, 21, -21, 7}}},
    };
    const double(*rows)[4] = matrices[kind].rows;
    axis_taps taps = {first, 4, {0}};
    for (int n = 0; n < 4; n++)
        taps.weights[n] = (rows[0][n] + a * (rows[1][n] + a * (rows[2][n] + a * rows[3][n]))) / matrices[kind].divisor;
    return taps;
}

static axis_taps taps_along(const sampling *sample, fuzzy s, int32_t level, uint32_t axis)
{
    const ref_state *state = sample->texture->state;
    if (axis >= ref_dimensions(state))
        return (axis_taps){0, 1, {1}};
    double size = ref_level_size(state, level, axis);
    interval u = unnormalize(state, s, size, sample->offset[axis]);
    if (sample->filter == VK_FILTER_NEAREST) {
        double i = choose(sample->path, floor(u.low), floor(u.high));
        return (axis_taps){(int32_t)(cube_is_seamless(state) ? clamp(i, 0, size - 1) : i), 1, {1}};
    }

    double steps = ldexp(1, (int)state->sub_texel_bits);
    double rounded = choose_nearest(sample->path, (interval){(u.low - 0.5) * steps, (u.high - 0.5) * steps}) / steps;
    int32_t i = (int32_t)floor(rounded);
    double a = rounded - i;
    if (sample->filter == VK_FILTER_LINEAR)
        return (axis_taps){i, 2, {1 - a, a}};
    return cubic_taps(state->cubic_weights, i - 1, a);
}

static void filter_level(sampling *sample, const fuzzy position[3], int32_t level, double weight)
{
    const ref_state *state = sample->texture->state;
    reduction before = sample->taps, own = no_taps;
    axis_taps along[3];
    for (uint32_t axis = 0; axis < 3; axis++)
        along[axis] = taps_along(sample, position[axis], level, axis);
    for (int32_t k = 0; k < along[2].count; k++)
        for (int32_t j = 0; j < along[1].count; j++)
            for (int32_t i = 0; i < along[0].count; i++) {
                double tap_weight = weight * along[0].weights[i] * along[1].weights[j] * along[2].weights[k];
                if (tap_weight == 0)
                    continue;
                int32_t index[3] = {along[0].first + i, along[1].first + j, along[2].first + k};
                texel tap = texel_at(sample->texture, &sample->print, level, index, sample->path);
                add_tap(&sample->taps, &tap, tap_weight);
                add_tap(&own, &tap, tap_weight);
            }
    /* A cubic filter overshoots, which a comparison may not. */
    if (state->sampler.compareEnable)
        sample->taps.sum[0] = clamp(sample->taps.sum[0], before.sum[0], before.sum[0] + weight);
    if (state->reduction != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM)
        return;
    for (int c = 0; c < 4; c++)
        if (!isnan(own.sum[c]))
            sample->taps.sum[c] = before.sum[c] + clamp(own.sum[c], weight * own.least[c], weight * own.most[c]);
}

/* Sets the filter, and returns the level parameter at the precision of the mipmap mode, counted in the image. */
static double select_level(sampling *sample)
{
    const ref_state *state = sample->texture->state;
    interval lambda = sample->print.lambda;
    sample->filter = state->sampler.magFilter;
    if (state->sampler.minFilter != state->sampler.magFilter) {
        if (choose(sample->path, lambda.low > 0, lambda.high > 0) != 0)
            sample->filter = state->sampler.minFilter;
        else
            lambda.high = fmin(lambda.high, 0);
    }

    interval d = footprint_level(state, lambda);
    double base = state->view.subresourceRange.baseMipLevel, steps = ldexp(1, (int)state->mipmap_bits);
    if (state->sampler.mipmapMode == VK_SAMPLER_MIPMAP_MODE_NEAREST)
        return base + choose(sample->path, ceil(d.low + 0.5) - 1, ceil(d.high + 0.5) - 1);
    return base + choose_nearest(sample->path, (interval){d.low * steps, d.high * steps}) / steps;
}

static fuzzy step_along(fuzzy from, fuzzy derivative, double distance)
{
    if (distance == 0 || (derivative.value == 0 && derivative.error == 0))
        return from;
    double error = fabs(distance) * derivative.error + (fabs(from.value) / 4 + fabs(derivative.value)) * ROUNDING;
    return (fuzzy){from.value + distance * derivative.value, from.error + error};
}

/* A probe that has stepped along the plane of `face` is a direction again, and selects its own face. */
static int32_t reselect_face(int32_t face, fuzzy position[2], choices *path)
{
    double local[3] = {2 * position[0].value - 1, 2 * position[1].value - 1, 1}, direction[3];
    double error = 2 * (position[0].error + position[1].error) + ROUNDING;
    cube_from_face(face, local, direction);

    double longest = fabs(direction[cube_face(direction) / 2]);
    int32_t faces[3] = {0}, count = 0;
    for (int32_t axis = 0; axis < 3; axis++)
        if (fabs(direction[axis]) >= longest - error)
            faces[count++] = 2 * axis + (direction[axis] < 0);
    face = faces[(int)choose(path, 0, count - 1)];

    cube_to_face(face, direction, local);
    for (int i = 0; i < 2; i++)
        position[i] = (fuzzy){clamp(0.5 * local[i] / local[2] + 0.5, 0, 1), error / longest + ROUNDING / 2};
    return face;
}

/* Cubic weights have both signs. Where the address mode makes several taps one infinite texel, their sum is NaN or
 * that infinity, according to whether the products or the weights are added first. */
static void settle_cubic(sampling *sample)
{
    static const double unbounded[] = {NAN, INFINITY, -INFINITY};
    reduction *taps = &sample->taps;
    for (int c = 0; c < 4; c++)
        if (isnan(taps->sum[c]) && !taps->has_nan[c])
            taps->sum[c] = unbounded[(int)choose(sample->path, 0, 2)];
}

answer filter_sample(const ref_texture *texture, const ref_probe *probe, choices *path)
{
    const ref_state *state = texture->state;
    sampling sample = {texture, probe->offset, footprint_of(state, probe), .path = path, .taps = no_taps};
    const footprint *print = &sample.print;
    double level = select_level(&sample), delta = level - floor(level);
    int count = (int)choose(path, ceil(print->eta.low), ceil(print->eta.high));
    bool along_x =
        count > 1 && choose(path, print->rho[0].low > print->rho[1].high, print->rho[0].high > print->rho[1].low) != 0;

    int32_t face = print->face;
    for (int i = 1; i <= count; i++) {
        fuzzy position[3];
        for (int axis = 0; axis < 3; axis++)
            position[axis] =
                step_along(print->position[axis], print->derivatives[!along_x][axis], i / (count + 1.0) - 0.5);
        if (count > 1 && cube_is_seamless(state))
            sample.print.face = reselect_face(face, position, path);
        filter_level(&sample, position, (int32_t)level, (1 - delta) / count);
        if (delta != 0)
            filter_level(&sample, position, (int32_t)level + 1, delta / count);
    }
    sample.taps.filtered |= sample.filter != VK_FILTER_NEAREST;
    if (sample.filter == VK_FILTER_CUBIC_EXT)
        settle_cubic(&sample);
    return swizzle(state, reduce(&state->format, &sample.taps, state->reduction));
}

answer filter_gather(const ref_texture *texture, const ref_probe *probe, uint32_t component, const VkOffset2D *offsets,
                     choices *path)
{
    static const VkOffset2D square[4] = {{0, 1}, {1, 1}, {1, 0}, {0, 0}};
    const ref_state *state = texture->state;
    sampling sample = {texture, probe->offset, footprint_of(state, probe), VK_FILTER_LINEAR, .path = path};
    int32_t level = (int32_t)state->view.subresourceRange.baseMipLevel;
    int32_t i0 = taps_along(&sample, sample.print.position[0], level, 0).first;
    int32_t j0 = taps_along(&sample, sample.print.position[1], level, 1).first;

    /* A comparing gather has no component operand. The swizzle follows the comparison, as for any texel. */
    component = state->sampler.compareEnable ? 0 : component;
    answer result = {{0}, {0}};
    for (int n = 0; n < 4; n++) {
        VkOffset2D offset = offsets ? offsets[n] : square[n];
        int32_t index[3] = {i0 + offset.x, j0 + offset.y, 0};
        answer color = single_texel(state, texel_at(texture, &sample.print, level, index, path));
        color = swizzle(state, color);
        result.value[n] = color.value[component];
        result.tolerance[n] = color.tolerance[component];
    }
    return result;
}

answer filter_fetch(const ref_texture *texture, ref_address index)
{
    return swizzle(texture->state, single_texel(texture->state, texel_fetch(texture, index)));
}
