/* The calls that sample into pixels: a batch, and a rectangle. */
#include "request.h"
#include "shortcuts.h"
#include "support/checked.h"

#include <string.h>

/* NULL if there is none. */
static const tmu_packing *find_packing(VkFormat format)
{
    static const struct {
        VkFormat format;
        tmu_packing packing;
    } packings[] = {
        {VK_FORMAT_R8G8B8A8_UNORM, {TMU_PACK_UNORM8, false, 4}},
        {VK_FORMAT_B8G8R8A8_UNORM, {TMU_PACK_UNORM8, true, 4}},
        {VK_FORMAT_R8G8B8A8_SRGB, {TMU_PACK_SRGB8, false, 4}},
        {VK_FORMAT_B8G8R8A8_SRGB, {TMU_PACK_SRGB8, true, 4}},
        {VK_FORMAT_R5G6B5_UNORM_PACK16, {TMU_PACK_565, false, 2}},
        {VK_FORMAT_R16G16B16A16_SFLOAT, {TMU_PACK_HALF, false, 8}},
        {VK_FORMAT_R32G32B32A32_SFLOAT, {TMU_PACK_FLOAT, false, 16}},
    };
    for (size_t i = 0; i < sizeof packings / sizeof packings[0]; i++) {
        if (packings[i].format == format)
            return &packings[i].packing;
    }
    return NULL;
}

static VkResult require_packing(const char *call, VkFormat format, tmu_packing *packing)
{
    const tmu_packing *const found = find_packing(format);
    if (found) {
        *packing = *found;
        return VK_SUCCESS;
    }
    const char *const name = tmu_format_name(format);
    return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED,
                    "%s: format is %s (%d); it must be R8G8B8A8 or B8G8R8A8, UNORM or SRGB, or R5G6B5_UNORM_PACK16, "
                    "R16G16B16A16_SFLOAT or R32G32B32A32_SFLOAT",
                    call, name ? name : "unknown", (int)format);
}

OUTLINE VkResult pack_checked(const char *call, const tmu_texture *texture, const tmu_coords *coords, size_t count,
                              VkFormat format, void *pixels)
{
    tmu_request request;
    tmu_packing packing;
    TMU_TRY(tmu_request_init(&request, call, TMU_FOR_SAMPLE, texture, coords, count));
    TMU_TRY(tmu_check_not_integers(call, texture));
    TMU_TRY(require_packing(call, format, &packing));
    if (!pixels && count)
        return TMU_INVALID("%s: pixels is NULL", call);
    texture->engine->sample_packed(&texture->plan, &request, count, packing, pixels);
    return VK_SUCCESS;
}

VkResult tmu_sample_packed(const tmu_texture *texture, const tmu_coords *coords, size_t count, VkFormat format,
                           void *pixels)
{
    const tmu_packing *const packing = find_packing(format);
    tmu_vec4 colors[TMU_FEW];
    if (!texture || !coords || !pixels || !packing || texture->plan.integers)
        return pack_checked(__func__, texture, coords, count, format, pixels);
    if (count - 1 < TMU_FEW && tmu_sample_few(texture, coords, count, colors)) {
        texture->plan.pixel.pack(packing, colors, count, pixels);
        return VK_SUCCESS;
    }
    if (!tmu_is_flat_call(texture, coords, count))
        return pack_checked(__func__, texture, coords, count, format, pixels);
    const tmu_flat_call call = tmu_flat_call_of(coords, (tmu_outputs){{NULL}});
    texture->engine->pack_flat(&texture->plan, &call, count, *packing, pixels);
    return VK_SUCCESS;
}

/* Within these bounds a pixel's centre is exact as a float. */
static VkResult check_side(const char *call, char axis, int32_t offset, uint32_t extent)
{
    const int64_t reach = 1 << 22, end = (int64_t)offset + extent;
    if (offset < -reach || end > reach)
        return TMU_INVALID("%s: the area spans %c = %d to %lld, which leaves -2^22 to 2^22", call, axis, offset,
                           (long long)end);
    return VK_SUCCESS;
}

static VkResult check_rows(const char *call, tmu_rect *rect)
{
    const size_t row_bytes = (size_t)rect->width * rect->packing.bytes;
    rect->row_pitch = rect->row_pitch ? rect->row_pitch : row_bytes;
    if (rect->row_pitch < row_bytes)
        return TMU_INVALID("%s: row_pitch is %zu, but a row has %zu bytes", call, rect->row_pitch, row_bytes);
    if (!rect->width || !rect->height)
        return VK_SUCCESS;
    if (tmu_size_span(rect->height, rect->row_pitch, row_bytes) == TMU_TOO_LARGE)
        return TMU_INVALID("%s: row_pitch is %zu, so the rows reach beyond any size of memory", call, rect->row_pitch);
    return rect->pixels ? VK_SUCCESS : TMU_INVALID("%s: pixels is NULL", call);
}

VkResult tmu_sample_rect(const tmu_texture *texture, const tmu_projection *projection, VkRect2D area, VkFormat format,
                         void *pixels, size_t row_pitch)
{
    if (!texture || !projection)
        return TMU_INVALID("%s: %s is NULL", __func__, texture ? "projection" : "texture");
    tmu_rect rect = {.x = area.offset.x,
                     .y = area.offset.y,
                     .width = area.extent.width,
                     .height = area.extent.height,
                     .pixels = pixels,
                     .row_pitch = row_pitch};
    TMU_TRY(tmu_check_inputs(__func__, texture, 0));
    TMU_TRY(require_packing(__func__, format, &rect.packing));
    TMU_TRY(check_side(__func__, 'x', rect.x, rect.width));
    TMU_TRY(check_side(__func__, 'y', rect.y, rect.height));
    TMU_TRY(check_rows(__func__, &rect));
    memcpy(rect.s, projection->s, sizeof rect.s);
    memcpy(rect.t, projection->t, sizeof rect.t);
    memcpy(rect.q, projection->q, sizeof rect.q);
    if (rect.q[0] == 0.0f && rect.q[1] == 0.0f && rect.q[2] == 0.0f)
        rect.q[2] = 1.0f;
    if (rect.width && rect.height)
        texture->engine->sample_rect(&texture->plan, &rect);
    return VK_SUCCESS;
}
