/* Reduces a Y'CbCr conversion to numbers: a plan for each part of the texel, and what joins their results. */
#include "image/planes.h"
#include "texture.h"

#include <string.h>

/* Scales a code so that `span` gives exactly 1. */
static tmu_field scale_of(double span)
{
    double power = 1;
    while (power < span)
        power *= 2;
    return (tmu_field){.high = (float)(1 / power), .low = (float)(1 / span - 1 / power)};
}

static double largest_code(uint32_t bits)
{
    return (double)((1u << bits) - 1);
}

/* `stored` gets the tmu_source of each component of the part's own format. */
static void plan_part(tmu_texture *texture, uint32_t part, const tmu_image *image, const tmu_state *given,
                      uint8_t stored[4])
{
    tmu_conversion *const conversion = &texture->ycbcr->conversion;
    tmu_plan *const plan = &conversion->parts[part];
    const tmu_image texels = given->view.format->luma ? tmu_image_plane(image, part) : *image;
    tmu_state state = *given;
    if (given->view.format->luma)
        state.view.format = texels.format;
    if (part >= conversion->whole_parts) {
        state.sampler.mag_filter = state.sampler.min_filter = state.ycbcr.chroma_filter;
        state.sampler.unnormalized = conversion->explicit_chroma;
    }
    tmu_plan_texels(plan, &texels, &state.view, stored);
    tmu_plan_sampling(plan, &texels, &state, stored);
    for (size_t c = 0; c < 4; c++) {
        plan->fields[c].high = 1.0f;
        plan->fields[c].low = 0.0f;
    }
    texture->engine->prepare(plan);
}

/* Makes the parts' plans, and finds each component in them as a normalised value. */
static void plan_parts(tmu_texture *texture, const tmu_image *image, const tmu_state *state)
{
    tmu_conversion *const conversion = &texture->ycbcr->conversion;
    const tmu_format *const format = state->view.format;
    uint8_t stored[4] = {0};
    conversion->part_count = format->planes ? format->planes : format->luma ? 2 : 1;
    conversion->whole_parts = format->chroma_shift[0] ? 1 : conversion->part_count;
    conversion->explicit_chroma = format->chroma_shift[0] && state->ycbcr.explicit_reconstruction;
    for (uint32_t part = 0; part < conversion->part_count; part++)
        plan_part(texture, part, image, state, stored);

    const uint8_t parts[4] = {[TMU_CR] = (uint8_t)(conversion->part_count - 1), [TMU_CB] = format->luma ? 1 : 0};
    for (size_t c = 0; c < 4; c++) {
        const tmu_component place = format->components[c];
        tmu_ycbcr_input *const input = &texture->ycbcr->stored[c];
        *input = (tmu_ycbcr_input){parts[c], stored[c], 0.0f, scale_of(place.bits ? largest_code(place.bits) : 1)};
        if (!place.bits)
            input->source = c == TMU_ALPHA ? TMU_SOURCE_ONE : TMU_SOURCE_ZERO;
        else if (format->luma)
            input->source = (uint8_t)(place.offset / (place.bits > 8 ? 16 : 8));
    }
}

/* A cosited sample lies a quarter of a chroma texel before that texel's centre. An odd luma texel is then as near to
 * the next sample as to its own, so the nearest filter leans back by less than a weight's step. */
static void plan_reconstruction(tmu_conversion *conversion, const tmu_format *format, const tmu_ycbcr *ycbcr)
{
    const bool nearest = ycbcr->chroma_filter == VK_FILTER_NEAREST;
    for (size_t axis = 0; axis < 2; axis++) {
        const bool cosited = format->chroma_shift[axis] && ycbcr->locations[axis] == VK_CHROMA_LOCATION_COSITED_EVEN;
        const float texels = !cosited ? 0.0f : nearest ? 0.25f - 0x1p-9f : 0.25f;
        const int32_t size = conversion->parts[conversion->part_count - 1].size[axis];
        conversion->ratio[axis] = format->chroma_shift[axis] ? 0.5f : 1.0f;
        conversion->shift[axis] = conversion->explicit_chroma ? texels : texels / (float)size;
    }
}

/* Sets the input's zero and scale, and returns the number of codes in one unit. */
static double expand_range(tmu_ycbcr_input *input, VkSamplerYcbcrRange range, bool luma, uint32_t bits)
{
    const bool narrow = range == VK_SAMPLER_YCBCR_RANGE_ITU_NARROW;
    const double step = (largest_code(bits) + 1) / 256;
    const double span = !narrow ? largest_code(bits) : luma ? 219 * step : 224 * step;
    input->zero = (float)(!luma ? 128 * step : narrow ? 16 * step : 0);
    input->scale = scale_of(span);
    return span;
}

static void plan_model(tmu_ycbcr_parts *parts, const tmu_format *format, const tmu_ycbcr *ycbcr)
{
    /* The shares of red and of blue in luma. */
    static const double shares[][2] = {
        [VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709] = {0.2126, 0.0722},
        [VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_601] = {0.299, 0.114},
        [VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_2020] = {0.2627, 0.0593},
    };
    tmu_conversion *const conversion = &parts->conversion;
    double spans[3] = {1, 1, 1};
    for (size_t c = 0; c < 4; c++) {
        const VkComponentSwizzle from = ycbcr->swizzle[c];
        tmu_ycbcr_input *const input = &conversion->inputs[c];
        const uint8_t constant = from == VK_COMPONENT_SWIZZLE_ONE ? TMU_SOURCE_ONE : TMU_SOURCE_ZERO;
        *input = from < VK_COMPONENT_SWIZZLE_R ? (tmu_ycbcr_input){0, constant, 0.0f, scale_of(1)}
                                               : parts->stored[from - VK_COMPONENT_SWIZZLE_R];
        if (input->source == TMU_SOURCE_ONE)
            input->zero = -1.0f;
        if (c < 3 && ycbcr->model != VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY)
            spans[c] = expand_range(input, ycbcr->range, c == TMU_LUMA,
                                    format->components[from - VK_COMPONENT_SWIZZLE_R].bits);
    }
    const double red = shares[ycbcr->model][0], blue = shares[ycbcr->model][1], green = 1 - red - blue;
    conversion->mixes = ycbcr->model >= VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709;
    conversion->cr_in_red = (float)(2 * (1 - red) / spans[TMU_CR]);
    conversion->cr_in_green = (float)(-2 * red * (1 - red) / green / spans[TMU_CR]);
    conversion->cb_in_green = (float)(-2 * blue * (1 - blue) / green / spans[TMU_CB]);
    conversion->cb_in_blue = (float)(2 * (1 - blue) / spans[TMU_CB]);
}

void tmu_plan_ycbcr(tmu_texture *texture, const tmu_image *image, const tmu_state *state)
{
    static const uint8_t in_order[4] = {0, 1, 2, 3};
    tmu_conversion *const conversion = &texture->ycbcr->conversion;
    tmu_plan *const plan = &texture->plan;
    memset(texture->ycbcr, 0, sizeof *texture->ycbcr);
    plan_parts(texture, image, state);
    plan_reconstruction(conversion, state->view.format, &state->ycbcr);
    plan_model(texture->ycbcr, state->view.format, &state->ycbcr);

    *plan = conversion->parts[0];
    tmu_plan_sampling(plan, image, state, in_order);
    plan->general = true;
    plan->conversion = conversion;
    for (uint32_t part = 1; part < conversion->part_count; part++)
        plan->storage.staged |= conversion->parts[part].storage.staged;
    texture->engine->prepare(plan);
    if (!image->device->general_kernel)
        plan->kernel_name = "ycbcr";
}
