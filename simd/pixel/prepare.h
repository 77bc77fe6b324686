/* Fills in the part of a plan that serves one pixel or one quad, where there are kernels for it. */
#ifndef TMU_SIMD_PIXEL_PREPARE_H
#define TMU_SIMD_PIXEL_PREPARE_H

#include "table.h"

INLINE const pixel_kernel *find_pixel_kernel(const tmu_plan *plan)
{
    const tmu_layout layout = plan->layout;
    const bool whole = (uint32_t)layout.bits * layout.channels == 8 * layout.bytes;
    pixel_kind kind = PIXEL_CODES;
    if (layout.codec == TMU_CODEC_SRGB || layout.codec == TMU_CODEC_HALF || layout.codec == TMU_CODEC_FLOAT)
        kind = layout.codec == TMU_CODEC_SRGB ? PIXEL_SRGB : layout.codec == TMU_CODEC_HALF ? PIXEL_HALF : PIXEL_FLOAT;
    else if (layout.codec == TMU_CODEC_UNSIGNED)
        kind = layout.bits == 8 && whole ? PIXEL_BYTES : PIXEL_CODES;
    else if (layout.codec != TMU_CODEC_SIGNED || (layout.bits != 8 && layout.bits != 16))
        return NULL;
    for (size_t i = 0; i < sizeof pixel_kernels / sizeof pixel_kernels[0]; i++) {
        if (pixel_kernels[i].layout.kind == kind && pixel_kernels[i].layout.bytes == layout.bytes)
            return &pixel_kernels[i];
    }
    return NULL;
}

INLINE const shadow_kernel *find_shadow_kernel(const tmu_plan *plan)
{
    for (size_t i = 0; i < sizeof shadow_kernels / sizeof shadow_kernels[0]; i++) {
        if (same_layout(shadow_kernels[i].layout, plan->layout))
            return &shadow_kernels[i];
    }
    return NULL;
}

/* One component of a pair of texels, each `bytes` long. A signed byte goes to the top of its half, for its sign. */
INLINE void prepare_component(tmu_pixel_plan *own, size_t c, const tmu_field *field, uint32_t bytes, bool is_signed)
{
    const uint32_t first = (uint32_t)field->offset / 8, last = (uint32_t)(field->offset + field->bits - 1) / 8;
    const bool raised = is_signed && first == last;
    const int32_t shift = raised ? 8 : field->offset % 8;
    const uint32_t left = raised ? NO_BYTE | first << 8 : first | (last > first ? last : NO_BYTE) << 8;
    const uint32_t right = left + (raised ? bytes << 8 : last > first ? bytes * 0x101 : bytes);
    const uint32_t order = field->bits == 32 ? first * 0x01010101 + 0x03020100 : left | right << 16;
    memcpy(own->order + 4 * c, &order, sizeof order);
    if (field->bits == 32)
        return;
    own->kept[c] = (((1u << field->bits) - 1) << shift) * 0x10001;
    own->flip[c] = is_signed ? 0 : 0x80008000;
    own->least[c] = (is_signed ? (uint16_t)(field->least * (1 << shift)) : 0x8000u) * 0x10001u;
    own->excess[c] = is_signed ? 0 : 0x8000 * UNIT;
    const float scale = weight_table.fractions[UNIT >> shift] / UNIT;
    own->high[c] = field->high * scale;
    own->low[c] = field->low * scale;
}

INLINE void prepare_components(tmu_plan *plan)
{
    tmu_pixel_plan *const own = &plan->pixel;
    const bool srgb = plan->layout.codec == TMU_CODEC_SRGB;
    memset(own->order, NO_BYTE, sizeof own->order);
    for (size_t c = 0; c < 4; c++) {
        const uint32_t source = plan->sources[c];
        own->ones[c] = source == TMU_SOURCE_ONE ? plan->one : 0;
        if (source >= TMU_SOURCE_ZERO)
            continue;
        tmu_field field = plan->fields[source];
        field.offset *= srgb ? 2 : 1;
        field.bits *= srgb ? 2 : 1;
        prepare_component(own, c, &field, srgb ? 8 : plan->layout.bytes, plan->layout.codec == TMU_CODEC_SIGNED);
        own->border[c] = plan->border[source];
    }
}

INLINE void prepare_places(tmu_plan *plan)
{
    tmu_pixel_plan *const own = &plan->pixel;
    const vint wraps = vp_words(plan->wraps[0] | (uint64_t)plan->wraps[1] << 32, plan->wraps[2]), zero = vi_splat(0);
    const vmask repeats = vi_equal(wraps, vi_splat(TMU_WRAP_REPEAT)),
                folds = vi_equal(wraps, vi_splat(TMU_WRAP_MIRROR));
    const vmask mirrors = vm_or(folds, vi_equal(wraps, vi_splat(TMU_WRAP_MIRROR_ONCE)));
    vf_store(own->frequency, vf_select(repeats, vf_splat(1.0f), vf_or_zero(folds, vf_splat(0.5f))));
    vf_store(own->wavelength, vf_select(repeats, vf_splat(-1.0f), vf_or_zero(folds, vf_splat(-2.0f))));
    vi_store(own->half_texel, vi_splat(HALF_UNIT));
    vi_store(own->mirrors, vi_select(mirrors, vi_splat(-1), zero));
    vi_store(own->magnitude, vi_select(mirrors, vi_splat(INT32_MAX), vi_splat(-1)));
    const int32_t whole[4] = {plan->size[0], plan->size[1], plan->size[2], 1};
    for (uint32_t n = 0; n < (uint32_t)plan->levels; n++) {
        tmu_pixel_level *const level = &own->levels[n];
        const vint texels = vi_max(vi_shr(vi_load(whole), (int32_t)n), vi_splat(1)), size = vi_shl(texels, UNIT_BITS);
        vi_store(level->size, texels);
        vf_store(level->scale, plan->unnormalized ? vf_splat(UNIT) : vf_from_int(size));
        vi_store(level->period, vi_select(repeats, size, zero));
        vi_store(level->ends[false], size);
        /* The kernels know just the full precision of weights. */
        vi_store(level->ends[true], plan->texel_bits == UNIT_BITS ? vi_plus(size, -UNIT) : zero);
        level->row_pitch = plan->storage.row_pitches[n];
        level->slice_pitch = plan->storage.slice_pitches[n];
        level->memory = plan->storage.memory + plan->storage.origins[n];
    }
    own->fixed = own->levels[plan->fixed.level];
}

/* What into_face does on each face, found by giving it numbers whose bits are byte shuffles. */
INLINE void prepare_faces(tmu_pixel_plan *own)
{
    const vector3 orders = {vf_from_bits(vi_splat(0x03020100)), vf_from_bits(vi_splat(0x07060504)),
                            vf_from_bits(vi_splat(0x0B0A0908))};
    for (int32_t face = 0; face < 6; face++) {
        const vector3 local = into_face(numbered_face(vi_splat(face)), orders);
        const vint moved =
            vf_bits(vp_floats(vp_first(local.x), vp_first(local.y), vp_first(local.z), vp_first(local.z)));
        vi_store(own->face_orders[face], vi_mask(moved, INT32_MAX));
        vi_store(own->face_signs[face], vi_mask(moved, INT32_MIN));
    }
}

INLINE void prepare_lod(tmu_plan *plan)
{
    tmu_pixel_plan *const own = &plan->pixel;
    const tmu_lod_rules *const rules = &plan->lod;
    own->size[0] = (float)plan->size[0];
    own->size[1] = (float)plan->size[1];
    own->min_level = vp_first(vf_clamp(vf_splat(rules->min_lod), rules->min_level, rules->max_level));
    own->max_level = vp_first(vf_clamp(vf_splat(rules->max_lod), rules->min_level, rules->max_level));
    own->linear[0] = (rules->min_lod > 0.0f ? plan->min_filter : plan->mag_filter) == TMU_FILTER_LINEAR;
    own->linear[1] = (rules->max_lod > 0.0f ? plan->min_filter : plan->mag_filter) == TMU_FILTER_LINEAR;
}

INLINE void choose_shadow_call(tmu_plan *plan, const shadow_kernel *kernel)
{
    tmu_pixel_plan *const own = &plan->pixel;
    bool linear = false;
    const uint32_t fixed = pixel_level_of(plan, vf_splat(0.0f), &linear);
    own->reader = &kernel->reader;
    own->fixed = own->levels[fixed / UNIT];
    own->calls.sample_shadow = fixed % UNIT ? shadow_anywhere : kernel->fixed[linear];
}

INLINE void choose_pixel_calls(tmu_plan *plan, const pixel_kernel *kernel)
{
    tmu_pixel_plan *const own = &plan->pixel;
    own->reader = &kernel->reader;
    own->in_slice = plan->lod_free ? kernel->fixed[plan->fixed.filter == TMU_FILTER_LINEAR] : kernel->mipped;
    if (plan->cube)
        prepare_faces(own);
    if (plan->cube || plan->axes == 3) {
        own->calls.sample_3d = plan->cube ? pixel_on_cube : kernel->volume;
        return;
    }
    own->calls.sample_2d = own->in_slice;
    own->calls.sample_3d = pixel_in_layer;
    if (plan->max_anisotropy > 1.0f)
        return;
    own->calls.sample_grad = pixel_by_gradients;
    if (!plan->unnormalized)
        own->calls.sample_quad = kernel->quad;
}

/* The plan's pixel part is all zero, and the rest of it complete. */
static void prepare_pixels(tmu_plan *plan)
{
    if (plan->general || plan->integers || plan->samples > 1 || plan->axes < 2 || plan->storage.staged ||
        plan->reduction != TMU_MIX_AVERAGE || plan->mag_filter > TMU_FILTER_LINEAR ||
        plan->min_filter > TMU_FILTER_LINEAR)
        return;
    const bool shadows = plan->layout.compare && plan->axes == 2 && !plan->cube && plan->sources[0] == 0;
    const shadow_kernel *const shadow = shadows ? find_shadow_kernel(plan) : NULL;
    const pixel_kernel *const kernel = plan->layout.compare ? NULL : find_pixel_kernel(plan);
    if (!shadow && !kernel)
        return;
    plan->pixel.pack = pack_colors;
    prepare_components(plan);
    prepare_places(plan);
    prepare_lod(plan);
    if (shadow)
        choose_shadow_call(plan, shadow);
    else
        choose_pixel_calls(plan, kernel);
}

#endif
