/* From filtered Y'CbCr codes to a colour: range expansion, and the model. */
#ifndef TMU_SIMD_STAGES_CONVERT_H
#define TMU_SIMD_STAGES_CONVERT_H

#include "conversion.h"
#include "decode.h"

/* A conversion's numbers as a copy, so that a loop's stores cannot be taken to change them. */
typedef struct color_model {
    tmu_ycbcr_input inputs[4];
    float cr_in_red, cr_in_green, cb_in_green, cb_in_blue;
} color_model;

INLINE color_model color_model_of(const tmu_conversion *c)
{
    return (color_model){{c->inputs[0], c->inputs[1], c->inputs[2], c->inputs[3]},
                         c->cr_in_red,
                         c->cr_in_green,
                         c->cb_in_green,
                         c->cb_in_blue};
}

INLINE vfloat centred(const tmu_ycbcr_input *input, vfloat code)
{
    return vf_sub(code, vf_splat(input->zero));
}

INLINE vfloat expanded(const tmu_ycbcr_input *input, vfloat code)
{
    return scale_code(centred(input, code), &input->scale);
}

/* Turns the codes of Cr, Y' and Cb into red, green and blue. */
INLINE void convert_codes(const color_model *model, bool mixes, vfloat values[3])
{
    const vfloat luma = expanded(&model->inputs[TMU_LUMA], values[TMU_LUMA]);
    if (!mixes) {
        values[TMU_CR] = expanded(&model->inputs[TMU_CR], values[TMU_CR]);
        values[TMU_LUMA] = luma;
        values[TMU_CB] = expanded(&model->inputs[TMU_CB], values[TMU_CB]);
        return;
    }
    const vfloat cr = centred(&model->inputs[TMU_CR], values[TMU_CR]);
    const vfloat cb = centred(&model->inputs[TMU_CB], values[TMU_CB]);
    values[0] = vf_add(luma, vf_scale(cr, model->cr_in_red));
    values[1] = vf_add(luma, vf_add(vf_scale(cr, model->cr_in_green), vf_scale(cb, model->cb_in_green)));
    values[2] = vf_add(luma, vf_scale(cb, model->cb_in_blue));
}

/* `codes` has the results of each part. A constant is a code of 0, which its input's zero turns into itself. */
OUTLINE void convert_chunk(const tmu_conversion *conversion, const channel_buffer codes[], size_t count,
                           const channels *out)
{
    const color_model model = color_model_of(conversion);
    const bool mixes = conversion->mixes;
    const channels to = *out;
    const float *from[4];
    UNROLL
    for (size_t c = 0; c < 4; c++) {
        const tmu_ycbcr_input *const input = &model.inputs[c];
        from[c] = input->source < TMU_SOURCE_ZERO ? codes[input->part].values[input->source] : no_floats;
    }
    EACH_VECTOR (i, count) {
        vfloat values[3] = {vf_load(from[0] + i), vf_load(from[1] + i), vf_load(from[2] + i)};
        convert_codes(&model, mixes, values);
        UNROLL
        for (size_t c = 0; c < 3; c++)
            vf_store(to.at[c] + i, values[c]);
        vf_store(to.at[TMU_ALPHA] + i, expanded(&model.inputs[TMU_ALPHA], vf_load(from[TMU_ALPHA] + i)));
    }
}

#endif
