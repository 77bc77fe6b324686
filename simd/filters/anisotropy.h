/* The anisotropic filter: equally weighted probes along the longer derivative. */
#ifndef TMU_SIMD_FILTERS_ANISOTROPY_H
#define TMU_SIMD_FILTERS_ANISOTROPY_H

#include "filter.h"

INLINE int32_t most_probes(const scale_factors *scales, size_t count)
{
    vint most = vi_splat(1);
    EACH_VECTOR (i, count)
        most = vi_max(most, vi_load(scales->probes + i));
    int32_t probes = 1;
    while (vm_any(vi_less(vi_splat(probes), most)))
        probes++;
    return probes;
}

/* A probe that has left its face of a seamless cube goes on in that face's plane, and finds the face that it hits. */
INLINE void follow_onto_cube(const points *centre, size_t i, location_buffer *buffer)
{
    const vfloat s = vf_load(buffer->coords[0] + i), t = vf_load(buffer->coords[1] + i);
    const vint face = vi_load(centre->faces + i);
    const vector3 local = {vf_clamp(vf_plus(vf_add(s, s), -1.0f), -0x1p20f, 0x1p20f),
                           vf_clamp(vf_plus(vf_add(t, t), -1.0f), -0x1p20f, 0x1p20f), vf_splat(1.0f)};
    const vmask left = vf_less(local.z, vf_max(vf_abs(local.x), vf_abs(local.y)));
    vfloat st[2];
    const vint hit = vi_select(left, hit_cube(out_of_face(numbered_face(face), local), st), face);
    vf_store(buffer->coords[0] + i, vf_select(left, st[0], s));
    vf_store(buffer->coords[1] + i, vf_select(left, st[1], t));
    vi_store(buffer->faces + i, hit);
    vi_store(buffer->slices + i, vi_add(vi_sub(vi_load(centre->slices + i), face), hit));
}

/* Probe n of N, from 1, lies at n / (N + 1) - 1/2 of the derivative. A sample with fewer repeats its last. */
INLINE points probe_points(const points *centre, const scale_factors *scales, int32_t n, location_buffer *buffer)
{
    const tmu_plan *const plan = centre->plan;
    const size_t count = centre->count, axes = plan->axes;
    points probe = *centre;
    EACH_VECTOR (i, count) {
        const vint probes = vi_load(scales->probes + i);
        const vfloat place = vf_div(vf_from_int(vi_min(vi_splat(n), probes)), vf_from_int(vi_plus(probes, 1)));
        for (size_t along = 0; along < axes; along++) {
            const vfloat step = vf_zero_nan(vf_mul(vf_plus(place, -0.5f), vf_load(scales->major[along] + i)));
            vf_store(buffer->coords[along] + i, vf_add(vf_zero_nan(vf_load(centre->coords[along] + i)), step));
        }
        if (plan->seamless)
            follow_onto_cube(centre, i, buffer);
    }
    for (size_t along = 0; along < axes; along++)
        probe.coords[along] = buffer->coords[along];
    if (plan->seamless) {
        probe.faces = buffer->faces;
        probe.slices = buffer->slices;
    }
    return probe;
}

/* Sums go in sixteenths, which cannot overflow. */
INLINE vfloat share_of(tmu_mixing reduction, vfloat value, vint probes)
{
    const vmask whole = vi_equal(probes, vi_splat(1));
    return reduction == TMU_MIX_AVERAGE ? vf_select(whole, value, vf_scale(value, 0.0625f)) : value;
}

INLINE void add_probe(const points *p, const scale_factors *scales, int32_t n, const channel_buffer *probe,
                      channel_buffer *total)
{
    const tmu_mixing reduction = p->plan->reduction;
    const size_t count = p->count, used = p->plan->layout.channels;
    EACH_VECTOR (i, count) {
        const vint probes = vi_load(scales->probes + i);
        for (size_t c = 0; c < used; c++) {
            vfloat sum = share_of(reduction, vf_load(probe->values[c] + i), probes);
            if (n > 1) {
                const vfloat before = vf_load(total->values[c] + i);
                sum = reduction == TMU_MIX_AVERAGE ? vf_add(before, sum) : extreme(reduction, before, sum);
                sum = vf_select(vi_less(probes, vi_splat(n)), before, sum);
            }
            vf_store(total->values[c] + i, sum);
        }
    }
}

OUTLINE void filter_anisotropic(const points *p, const scale_factors *scales, const level_choice *choice,
                                const channels *out)
{
    const int32_t most = most_probes(scales, p->count);
    if (most == 1 && !p->plan->general) {
        filter_isotropic(p, choice, out);
        return;
    }
    location_buffer location;
    channel_buffer probe, total;
    const channels into = channels_in(&probe);
    for (int32_t n = 1; n == 1 || n <= most; n++) {
        const points at = probe_points(p, scales, n, &location);
        filter_isotropic(&at, choice, &into);
        add_probe(p, scales, n, &probe, &total);
    }
    const bool averaged = p->plan->reduction == TMU_MIX_AVERAGE;
    EACH_VECTOR (i, p->count) {
        const vint probes = vi_load(scales->probes + i);
        const vfloat shares = share_of(TMU_MIX_AVERAGE, vf_from_int(probes), probes);
        for (size_t c = 0; c < p->plan->layout.channels; c++) {
            const vfloat sum = vf_load(total.values[c] + i);
            vf_store(out->at[c] + i,
                     averaged ? vf_select(vi_less(vi_splat(1), probes), vf_div(sum, shares), sum) : sum);
        }
    }
}

#endif
