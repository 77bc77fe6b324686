/* Decoding: from a texel's words to the number in one of its channels. */
#ifndef TMU_SIMD_STAGES_DECODE_H
#define TMU_SIMD_STAGES_DECODE_H

#include "load.h"

/* A plan's field, with whatever a kernel's constant layout already says of it. */
INLINE tmu_field field_of(tmu_layout layout, const tmu_plan *plan, uint32_t channel)
{
    if (!layout.bits)
        return plan->fields[channel];
    const int32_t offset = (int32_t)channel * layout.bits, room = 8 * (int32_t)layout.bytes - offset;
    tmu_field field = plan->fields[room < layout.bits ? channel : 0];
    field.offset = offset;
    field.bits = room < layout.bits ? room : layout.bits;
    return field;
}

INLINE bool same_layout(tmu_layout a, tmu_layout b)
{
    return a.codec == b.codec && a.bytes == b.bytes && a.channels == b.channels && a.bits == b.bits &&
           a.compare == b.compare;
}

INLINE bool has_codes(tmu_layout layout)
{
    return layout.codec <= TMU_CODEC_SRGB;
}

INLINE bool has_infinity(tmu_layout layout)
{
    return layout.codec >= TMU_CODEC_HALF && layout.codec <= TMU_CODEC_SMALL_FLOAT;
}

INLINE vint word_of(tmu_layout layout, const tmu_field *field, const texel *t)
{
    return t->words[layout.bytes <= 4 ? 0 : field->offset / 32];
}

INLINE vint unsigned_bits(vint word, const tmu_field *field)
{
    const int32_t shift = field->offset % 32;
    if (field->bits >= 32)
        return word;
    if (KNOWN(shift + field->bits == 32))
        return vi_shr(word, shift);
    if (KNOWN(field->bits == 8 && shift % 8 == 0 && shift > 0))
        return vi_byte(word, shift / 8);
    return vi_mask(vi_shr(word, shift), (int32_t)((1u << field->bits) - 1));
}

INLINE vint signed_bits(vint word, const tmu_field *field)
{
    if (field->bits >= 32)
        return word;
    return vi_shr_signed(vi_shl(word, 32 - field->offset % 32 - field->bits), 32 - field->bits);
}

/* Both halves from sRGB codes to 16 bits. The fourth channel is linear already. */
INLINE vint widen_srgb(vint codes, uint32_t channel)
{
    return channel == 3 ? vi_or(codes, vi_shl(codes, 8)) : vh_lookup(tmu_srgb_to_linear16, codes);
}

INLINE vfloat scale_by_parts(vfloat code, vfloat high, vfloat low)
{
    return vf_exact_mul_add(code, high, vf_mul(code, low));
}

INLINE vfloat scale_code(vfloat code, const tmu_field *field)
{
    return scale_by_parts(code, vf_splat(field->high), vf_splat(field->low));
}

INLINE vfloat half_at(vint word, int32_t offset)
{
    vfloat halves[2];
    vf_from_halves(word, halves);
    return offset % 32 ? halves[1] : halves[0];
}

/* A channel as it is filtered: a code, a value, or the bits of an integer. */
INLINE vfloat decode_as(tmu_layout layout, const tmu_field *field, const texel *t, uint32_t channel)
{
    const vint word = word_of(layout, field, t);
    switch (layout.codec) {
    case TMU_CODEC_UNSIGNED:
        return vf_from_int(unsigned_bits(word, field));
    case TMU_CODEC_SIGNED:
        return vf_from_int(vi_max(signed_bits(word, field), vi_splat(field->least)));
    case TMU_CODEC_SRGB:
        return vf_from_int(widen_srgb(unsigned_bits(word, field), channel));
    case TMU_CODEC_FIXED:
        return scale_code(vf_from_int(unsigned_bits(word, field)), field);
    case TMU_CODEC_HALF:
        return half_at(word, field->offset);
    case TMU_CODEC_DOUBLE:
        return vf_from_double(word, t->words[field->offset / 32 + 1]);
    case TMU_CODEC_SMALL_FLOAT:
        return half_at(vi_shl(unsigned_bits(word, field), 15 - field->bits), 0);
    case TMU_CODEC_SHARED_EXPONENT: /* mantissa * 2^(exponent - 24) */
        return vf_mul(vf_from_int(unsigned_bits(word, field)),
                      vf_from_bits(vi_shl(vi_plus(vi_shr(word, 27), 103), 23)));
    case TMU_CODEC_SINT:
        return vf_from_bits(signed_bits(word, field));
    default:
        return vf_from_bits(unsigned_bits(word, field));
    }
}

OUTLINE vfloat decode_any(const tmu_layout *layout, const tmu_field *field, const texel *t, uint32_t channel)
{
    return decode_as(*layout, field, t, channel);
}

/* Only a kernel that knows its codec gets the code inlined: every case for every tap would be most of the library. */
INLINE vfloat decode(tmu_layout layout, const tmu_field *field, const texel *t, uint32_t channel)
{
    if (KNOWN(layout.codec <= TMU_CODEC_SINT))
        return decode_as(layout, field, t, channel);
    const tmu_layout any = layout;
    const tmu_field own = *field;
    const texel copy = *t;
    return decode_any(&any, &own, &copy, channel);
}

/* The value of what `decode` gave, filtered or not. */
INLINE vfloat value_of(tmu_layout layout, const tmu_field *field, vfloat decoded)
{
    return has_codes(layout) ? scale_code(decoded, field) : decoded;
}

#endif
