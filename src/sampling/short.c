/* The short calls: one pixel, and one quad. Each jumps to the texture's kernel for it, if there is one. */
#include "request.h"
#include "shortcuts.h"

#include <string.h>

/* The general way: as a batch of one pixel or four. */
static VkResult sample_generally(const char *call, const tmu_texture *texture, const tmu_coords *coords, size_t count,
                                 tmu_vec4 *colors)
{
    const tmu_packing floats = {TMU_PACK_FLOAT, false, sizeof *colors};
    tmu_request request;
    TMU_TRY(tmu_check_inputs(call, texture, (coords->r ? TMU_HAS_R : 0) | (coords->dref ? TMU_HAS_DREF : 0)));
    if (tmu_is_flat_call(texture, coords, count)) {
        const tmu_flat_call flat = tmu_flat_call_of(coords, (tmu_outputs){{NULL}});
        texture->engine->pack_flat(&texture->plan, &flat, count, floats, colors);
    } else {
        TMU_TRY(tmu_request_fill(&request, call, TMU_FOR_SAMPLE, texture, coords, count));
        texture->engine->sample_packed(&texture->plan, &request, count, floats, colors);
    }
    return VK_SUCCESS;
}

static tmu_vec4 sample_one(const char *call, const tmu_texture *texture, const tmu_coords *coords)
{
    tmu_vec4 color = {0.0f, 0.0f, 0.0f, 0.0f};
    (void)sample_generally(call, texture, coords, 1, &color);
    return color;
}

/* The general ways are not inlined, so that a jump to a kernel needs no stack frame. */
OUTLINE tmu_vec4 general_2d(const tmu_texture *texture, float s, float t, float lod)
{
    return sample_one("tmu_sample_2d", texture, &(const tmu_coords){.s = &s, .t = &t, .lod = &lod});
}

tmu_vec4 tmu_sample_2d(const tmu_texture *texture, float s, float t, float lod)
{
    if (RARELY(!texture || !texture->plan.pixel.calls.sample_2d))
        return general_2d(texture, s, t, lod);
    return texture->plan.pixel.calls.sample_2d(&texture->plan, s, t, lod, 0);
}

OUTLINE tmu_vec4 general_grad(const tmu_texture *texture, float s, float t, float dsdx, float dtdx, float dsdy,
                              float dtdy)
{
    const tmu_coords coords = {
        .s = &s, .t = &t, .lod_mode = TMU_LOD_GRAD, .ddx = {&dsdx, &dtdx}, .ddy = {&dsdy, &dtdy}};
    return sample_one("tmu_sample_2d_grad", texture, &coords);
}

tmu_vec4 tmu_sample_2d_grad(const tmu_texture *texture, float s, float t, float dsdx, float dtdx, float dsdy,
                            float dtdy)
{
    if (RARELY(!texture || !texture->plan.pixel.calls.sample_grad))
        return general_grad(texture, s, t, dsdx, dtdx, dsdy, dtdy);
    return texture->plan.pixel.calls.sample_grad(&texture->plan, s, t, dsdx, dtdx, dsdy, dtdy);
}

OUTLINE tmu_vec4 general_3d(const tmu_texture *texture, float s, float t, float r, float lod)
{
    const float *const layer = texture && texture->plan.cube ? NULL : &r;
    return sample_one("tmu_sample_3d", texture,
                      &(const tmu_coords){.s = &s, .t = &t, .r = &r, .layer = layer, .lod = &lod});
}

tmu_vec4 tmu_sample_3d(const tmu_texture *texture, float s, float t, float r, float lod)
{
    if (RARELY(!texture || !texture->plan.pixel.calls.sample_3d))
        return general_3d(texture, s, t, r, lod);
    return texture->plan.pixel.calls.sample_3d(&texture->plan, s, t, r, lod);
}

OUTLINE float general_shadow(const tmu_texture *texture, float s, float t, float dref)
{
    return sample_one("tmu_sample_shadow", texture, &(const tmu_coords){.s = &s, .t = &t, .dref = &dref}).r;
}

float tmu_sample_shadow(const tmu_texture *texture, float s, float t, float dref)
{
    if (RARELY(!texture || !texture->plan.pixel.calls.sample_shadow))
        return general_shadow(texture, s, t, dref);
    return texture->plan.pixel.calls.sample_shadow(&texture->plan, s, t, dref);
}

OUTLINE VkResult general_quad(const tmu_texture *texture, const float s[4], const float t[4], tmu_vec4 colors[4])
{
    if (!colors)
        return TMU_INVALID("tmu_sample_quad: colors is NULL");
    const tmu_coords coords = {.s = s, .t = t, .lod_mode = TMU_LOD_QUAD};
    const VkResult result = sample_generally("tmu_sample_quad", texture, &coords, 4, colors);
    if (result != VK_SUCCESS)
        memset(colors, 0, 4 * sizeof *colors);
    return result;
}

VkResult tmu_sample_quad(const tmu_texture *texture, const float s[4], const float t[4], tmu_vec4 colors[4])
{
    if (RARELY(!texture || !s || !t || !colors || !texture->plan.pixel.calls.sample_quad))
        return general_quad(texture, s, t, colors);
    texture->plan.pixel.calls.sample_quad(&texture->plan, s, t, colors);
    return VK_SUCCESS;
}
