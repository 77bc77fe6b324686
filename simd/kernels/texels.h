/* The two kernels, nearest and linear: they load the texels of a chunk's footprints, decode and filter them. Each is
 * written once for any layout; table.h inlines them with constant ones. */
#ifndef TMU_SIMD_KERNELS_TEXELS_H
#define TMU_SIMD_KERNELS_TEXELS_H

#include "stages/decode.h"
#include "stages/mix.h"

#define EACH_CHANNEL(c, layout)          \
    UNROLL                               \
    for (uint32_t c = 0; (c) < 4; (c)++) \
        if ((c) < (layout).channels)

/* What a kernel copies before its loop, so that its stores cannot be taken to change it. */
typedef struct reader {
    tmu_field fields[4];
    channels out;
    const uint8_t *memory;
    size_t count;
} reader;

INLINE reader reader_at(tmu_layout layout, const points *p, const uint8_t *memory, const channels *out)
{
    const tmu_plan *const plan = p->plan;
    return (reader){
        {field_of(layout, plan, 0), field_of(layout, plan, 1), field_of(layout, plan, 2), field_of(layout, plan, 3)},
        {{out->at[0], out->at[1], out->at[2], out->at[3]}},
        memory,
        p->count};
}

/* Depth is not compared here, as a cube's corner takes a mean first. */
INLINE void read_nearest(tmu_layout layout, const points *p, const footprints *f, const channels *out)
{
    const reader r = reader_at(layout, p, f->memory, out);
    EACH_VECTOR (i, r.count) {
        const texel t = load_texel(r.memory, f->offsets[0] + i, layout.bytes);
        EACH_CHANNEL (c, layout)
            vf_store(r.out.at[c] + i, value_of(layout, &r.fields[c], decode(layout, &r.fields[c], &t, c)));
    }
}

/* The linear filter in floats: along each row, then between the two. It defines the bits of every other route.
 * Returns whether some result may be NaN. */
INLINE bool filter_floats(tmu_layout layout, tmu_mixing reduction, tap_care care, const points *p, const footprints *f,
                          const channels *out)
{
    const reader r = reader_at(layout, p, f->memory, out);
    const comparison rule = comparison_of(p->plan);
    const float *const references = p->references;
    const tap_care care_down = care == TAPS_EXACT && !layout.compare ? TAPS_FINITE : care;
    vfloat sum = vf_splat(0.0f);
    EACH_VECTOR (i, r.count) {
        const balance across = balance_of(fraction_of(vi_load(f->weights[0] + i)));
        vfloat rows[2][4] = {{across.first}};
        UNROLL
        for (size_t row = 0; row < 2; row++) {
            texel pair[2];
            load_row(r.memory, f, row, i, layout.bytes, pair);
            EACH_CHANNEL (c, layout) {
                vfloat left = decode(layout, &r.fields[c], &pair[0], c);
                vfloat right = decode(layout, &r.fields[c], &pair[1], c);
                if (layout.compare) {
                    left = compare(&rule, vf_load(references + i), value_of(layout, &r.fields[c], left));
                    right = compare(&rule, vf_load(references + i), value_of(layout, &r.fields[c], right));
                }
                rows[row][c] = filter_pair(reduction, care, left, right, &across);
            }
        }
        const balance down = balance_of(fraction_of(vi_load(f->weights[1] + i)));
        EACH_CHANNEL (c, layout) {
            const vfloat filtered = filter_pair(reduction, care_down, rows[0][c], rows[1][c], &down);
            vf_store(r.out.at[c] + i, layout.compare ? filtered : value_of(layout, &r.fields[c], filtered));
            sum = vf_add(sum, filtered);
        }
    }
    return has_infinity(layout) && !layout.compare && vm_any(vm_not(vf_equal(sum, sum)));
}

/* Any layout and any reduction, with every care. */
OUTLINE void filter_carefully(const points *p, const footprints *f, const channels *out)
{
    (void)filter_floats(p->plan->layout, p->plan->reduction, TAPS_ANY, p, f, out);
}

/* One channel of two texels as the two halves of a lane, not yet sign-extended. */
INLINE vint paired_codes(tmu_layout layout, const tmu_field *field, const vint halves[4])
{
    const int32_t half = layout.bytes <= 2 ? 0 : field->offset / 16, shift = field->offset % 16;
    const int32_t beyond = layout.bytes <= 2 ? -1 : shift + field->bits - 16;
    const vint codes = vh_shr(halves[half], shift);
    if (beyond > 0)
        return vi_or(codes, vi_shl(vi_mask(halves[half + 1], ((1 << beyond) - 1) * 0x10001), 16 - shift));
    return KNOWN(shift + field->bits == 16) ? codes : vi_mask(codes, (int32_t)(((1u << field->bits) - 1) * 0x10001u));
}

/* The weights of those two, from the second's. */
INLINE vint weights_as_halves(vint second)
{
    return vi_or(vi_shl(second, 16), vi_sub(vi_splat(UNIT), second));
}

/* UNIT times one channel's average along a row. The dot product takes signed halves, so codes that would not be
 * read as what they are go in with their top bit flipped, and the difference is made good afterwards. */
INLINE vfloat filter_row(tmu_layout layout, const tmu_field *field, const vint halves[4], uint32_t channel,
                         vint weights)
{
    vint codes = paired_codes(layout, field, halves);
    int32_t excess = 0;
    if (layout.codec == TMU_CODEC_SRGB)
        codes = widen_srgb(codes, channel);
    if (layout.codec == TMU_CODEC_SRGB || (layout.codec == TMU_CODEC_UNSIGNED && layout.bits == 16)) {
        excess = -0x8000;
        codes = vi_xor(codes, vi_splat(INT32_MIN + 0x8000));
    } else if (layout.codec == TMU_CODEC_SIGNED) {
        excess = layout.bits == 16 ? 0 : 1 << (field->bits - 1);
        const uint32_t least = (uint16_t)(field->least + excess);
        codes = vh_max(vi_xor(codes, vi_splat(excess * 0x10001)), vi_splat((int32_t)(least * 0x10001u)));
    }
    return vf_from_int(vi_plus(vh_dot(codes, weights), -excess * UNIT));
}

#if defined(WEIGHS_WHOLE_TEXELS)
INLINE vfootprints footprints_at(const uint8_t *memory, const footprints *f, size_t i)
{
    return (vfootprints){memory,
                         {f->offsets[0] + i, f->offsets[1] + i, f->offsets[2] + i, f->offsets[3] + i},
                         f->split[i / LANES],
                         vi_load(f->weights[0] + i),
                         vi_load(f->weights[1] + i)};
}
#endif

/* The weighted average of codes. Along a row it is exact in 24 bits, so integers give what filter_floats gives. */
INLINE void filter_codes(tmu_layout layout, const points *p, const footprints *f, const channels *out)
{
    const reader r = reader_at(layout, p, f->memory, out);
    const bool exact =
        layout.codec != TMU_CODEC_SRGB && (layout.bits ? layout.bits <= 8 : layout.bytes < layout.channels);
    EACH_VECTOR (i, r.count) {
#if defined(WEIGHS_WHOLE_TEXELS)
        if (layout.codec == TMU_CODEC_UNSIGNED && layout.channels == 4 && (layout.bits == 8 || layout.bits == 16)) {
            const vfootprints taps = footprints_at(r.memory, f, i);
            vfloat codes[4];
            vt_average_codes(&taps, layout.bits, codes);
            EACH_CHANNEL (c, layout)
                vf_store(r.out.at[c] + i, scale_code(codes[c], &r.fields[c]));
            continue;
        }
#endif
        const vint across = weights_as_halves(vi_load(f->weights[0] + i));
        const vfloat lower = vf_scale(vf_from_int(vi_load(f->weights[1] + i)), 1.0f / (UNIT * UNIT));
        const vfloat upper = vf_sub(vf_splat(1.0f / UNIT), lower);
        vint top[4], bottom[4];
        load_row_halves(r.memory, f, 0, i, layout.bytes, top);
        load_row_halves(r.memory, f, 1, i, layout.bytes, bottom);
        EACH_CHANNEL (c, layout) {
            const vfloat above = filter_row(layout, &r.fields[c], top, c, across);
            const vfloat below = vf_mul(filter_row(layout, &r.fields[c], bottom, c, across), lower);
            const vfloat code = exact ? vf_exact_mul_add(above, upper, below) : vf_add(vf_mul(above, upper), below);
            vf_store(r.out.at[c] + i, scale_code(code, &r.fields[c]));
        }
    }
}

/* For a constant layout, and the weighted average. Infinite and NaN texels are rare, so care is taken of them only
 * in a chunk that gave NaN without it. */
INLINE void filter_linear(tmu_layout layout, const points *p, const footprints *f, const channels *out)
{
    const tap_care care = layout.compare || layout.bits <= 16 ? TAPS_EXACT : TAPS_FINITE;
    if (has_codes(layout) && !layout.compare)
        filter_codes(layout, p, f, out);
    else if (RARELY(filter_floats(layout, TMU_MIX_AVERAGE, care, p, f, out)))
        filter_carefully(p, f, out);
}

/* For a constant layout, and the minimum or the maximum. */
INLINE void filter_extremes(tmu_layout layout, const points *p, const footprints *f, const channels *out)
{
    if (p->plan->reduction == TMU_MIX_MIN)
        (void)filter_floats(layout, TMU_MIX_MIN, TAPS_ANY, p, f, out);
    else
        (void)filter_floats(layout, TMU_MIX_MAX, TAPS_ANY, p, f, out);
}

#endif
