/* Random rectangles. As in draw.h, no expression draws twice. */
#include "rect.h"

#include "frame.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum { REACH = 1 << 22 };

static bool takes_rects(const ref_state *state)
{
    return !ref_is_cube(state) && ref_dimensions(state) < 3 && !state->sampler.compareEnable;
}

/* What a compositor has: a larger picture in 8 bits, often with one level, under one filter. */
static void make_picture(rng *random, ref_state *state)
{
    static const VkFormat formats[] = {VK_FORMAT_R8G8B8A8_UNORM, VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_UNORM,
                                       VK_FORMAT_B8G8R8A8_UNORM, VK_FORMAT_R8G8B8A8_SRGB,  VK_FORMAT_R8_UNORM};
    static const VkFilter filters[] = {VK_FILTER_NEAREST, VK_FILTER_LINEAR, VK_FILTER_CUBIC_EXT};
    const bool wide = rng_one_in(random, 6);
    VkExtent3D extent = {1 + rng_below(random, wide ? 1500 : 100), 1, 1};
    extent.height += rng_below(random, wide ? 6 : 60);
    extent.width = rng_one_in(random, 4) ? 1u << ilogb(extent.width) : extent.width;
    const uint32_t levels = rng_one_in(random, 4) ? 1 + ilogb(extent.width | extent.height) : 1;
    ref_state picture = state_of(RNG_PICK(random, formats), VK_IMAGE_VIEW_TYPE_2D, extent, levels, 1);
    state_set_filter(&picture, RNG_PICK(random, filters));
    picture.sampler.addressModeU = state->sampler.addressModeU;
    picture.sampler.addressModeV = state->sampler.addressModeV;
    if (rng_one_in(random, 3))
        state_set_address_mode(&picture, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE);
    picture.sampler.borderColor = rng_one_in(random, 2) ? VK_BORDER_COLOR_FLOAT_CUSTOM_EXT : 2 * rng_below(random, 3);
    for (int c = 0; c < 4; c++)
        picture.custom_border.float32[c] = rng_between(random, 0, 1);
    if (rng_one_in(random, 4))
        picture.view.components = state->view.components;
    *state = picture;
}

static ref_state draw_rect_state(rng *random)
{
    const uint32_t kind = rng_below(random, 8);
    ref_state state;
    do
        state = kind < 2 ? draw_state(random, OP_PACKED) : draw_everyday_state(random);
    while (kind > 0 && !takes_rects(&state));
    if (kind >= 4)
        make_picture(random, &state);
    if (kind >= 4 && rng_one_in(random, 5))
        draw_conversion(random, &state);
    return state;
}

static int32_t draw_offset(rng *random, uint32_t extent)
{
    if (rng_one_in(random, 24))
        return rng_one_in(random, 2) ? -REACH : REACH - (int32_t)extent;
    return rng_one_in(random, 2) ? 0 : rng_from_to(random, -300, 2000);
}

/* Blocks, spans longer than any buffer, and columns. */
static VkRect2D draw_area(rng *random)
{
    static const VkExtent2D largest[] = {{20, 6}, {40, 40}, {70, 12}, {70, 12}, {300, 7}, {3, 150}};
    const VkExtent2D most = rng_one_in(random, 24) ? (VkExtent2D){4500, 3} : RNG_PICK(random, largest);
    VkRect2D area;
    area.extent.width = 1 + rng_below(random, most.width);
    area.extent.width += rng_one_in(random, 6) ? -area.extent.width % 16 : 0;
    area.extent.height = 1 + rng_below(random, most.height);
    area.offset.x = draw_offset(random, area.extent.width);
    area.offset.y = draw_offset(random, area.extent.height);
    return area;
}

/* Texels a pixel: round ratios, where the ties are; the whole texture across the area; or any, up or down. */
static float draw_step(rng *random, float texels, uint32_t pixels)
{
    static const float round[] = {1, 1, 0.5f, 2, 0.25f, 4, 1.5f, 2.0f / 3, 3, 1.0f / 3};
    const uint32_t kind = rng_below(random, 3);
    float step = kind == 0 ? RNG_PICK(random, round) : kind == 1 ? texels / (float)pixels : rng_between(random, 1, 2);
    step = kind == 2 ? ldexpf(step, rng_from_to(random, -4, 2)) : step;
    return rng_one_in(random, 5) ? -step : step;
}

/* Row `m` of a projection: `start` at the area's corner, and these steps along x and y. */
static void set_row(float m[3], VkRect2D area, float start, float along_x, float along_y)
{
    m[0] = along_x;
    m[1] = along_y;
    m[2] = start - along_x * (float)area.offset.x - along_y * (float)area.offset.y;
}

static void draw_affine(rect_trial *test)
{
    rng *random = &test->random;
    const ref_state *state = &test->stage.state;
    const uint32_t pixels[] = {test->area.extent.width, test->area.extent.height};
    /* The cosine and the sine, from the tangent of half the angle. */
    float half = test->kind == SCALED ? 0 : rng_between(random, -2, 2);
    half = rng_one_in(random, 6) ? truncf(half) : rng_one_in(random, 4) ? half / 64 : half;
    const float turn[] = {(1 - half * half) / (1 + half * half), 2 * half / (1 + half * half)};
    for (uint32_t axis = 0; axis < 2; axis++) {
        const float texels = (float)ref_level_size(state, (int32_t)state->view.subresourceRange.baseMipLevel, axis);
        const float unit = state->sampler.unnormalizedCoordinates ? 1 : texels;
        const float step = draw_step(random, texels, pixels[axis]) / unit;
        const float starts[] = {step < 0, 0.5f, rng_between(random, -1, 2), 0.25f + 0.5f / texels};
        set_row(axis ? test->projection.t : test->projection.s, test->area, RNG_PICK(random, starts) * (texels / unit),
                step * (axis ? -turn[1] : turn[0]), step * (axis ? turn[0] : turn[1]));
    }
}

static void draw_projection(rect_trial *test)
{
    static const float constant_qs[] = {0, 0, 0, 1, 1, 1, 2, 0.7f, -1};
    static const float odd[] = {NAN, INFINITY, -INFINITY, 0, 0, -0.0f, FLT_MAX, 0x1p31f, -0x1p24f, FLT_MIN, 0x1p-140f};
    rng *random = &test->random;
    tmu_projection *m = &test->projection;
    *m = (tmu_projection){.q = {0, 0, RNG_PICK(random, constant_qs)}};
    draw_affine(test);
    if (test->kind == PERSPECTIVE || (test->kind == DEGENERATE && rng_one_in(random, 3))) {
        /* Some reach the horizon within the area, and some are level along a row. */
        const float tilt = rng_one_in(random, 4) ? 3 : 0.4f;
        const float along_x = rng_one_in(random, 4) ? 0 : rng_between(random, -tilt, tilt);
        const float along_y = rng_between(random, -tilt, tilt);
        set_row(m->q, test->area, 1, along_x / (float)test->area.extent.width,
                along_y / (float)test->area.extent.height);
    }
    if (test->kind != DEGENERATE)
        return;
    float *const rows[] = {m->s, m->t, m->q};
    const uint32_t how = rng_below(random, 6);
    if (how == 0)
        set_row(m->q, test->area, -1.5f, 1, 0); /* zero at the centres of the second column */
    for (int i = 0; i < 3 && how == 1; i++)
        m->t[i] = m->s[i];
    for (uint32_t changes = how < 2 ? 0 : how - 1; changes > 0; changes--) {
        const uint32_t at = rng_below(random, 9);
        rows[at / 3][at % 3] = RNG_PICK(random, odd);
    }
}

void rect_draw(rect_trial *test, uint64_t seed)
{
    static const warp kinds[] = {SCALED, SCALED, SCALED, TURNED, TURNED, PERSPECTIVE, PERSPECTIVE, DEGENERATE};
    rng *random = &test->random;
    test->seed = seed;
    *random = (rng){seed << 8 | 0xFF};
    const ref_state state = draw_rect_state(random);
    rng *padding = rng_one_in(random, 2) ? random : NULL;
    test->stage = scene_create(&state, padding, rng_one_in(random, 3) ? FENCE_BEFORE : FENCE_AFTER);
    draw_texels(random, &test->stage, rng_one_in(random, 8));
    test->kind = RNG_PICK(random, kinds);
    test->area = draw_area(random);
    test->format = RNG_PICK(random, packed_formats);
    if (rng_one_in(random, 2))
        test->format = rng_one_in(random, 2) ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_B8G8R8A8_UNORM;
    draw_projection(test);
}

void rect_destroy(rect_trial *test)
{
    scene_destroy(&test->stage);
}

void rect_print(const rect_trial *test)
{
    const float *const rows[] = {test->projection.s, test->projection.t, test->projection.q};
    printf("seed:    TMU_SEED=%" PRIu64 "\n", test->seed);
    state_print(&test->stage.state);
    printf("call:    tmu_sample_rect of %u x %u at (%d, %d), into %s\n", test->area.extent.width,
           test->area.extent.height, test->area.offset.x, test->area.offset.y, ref_format_of(test->format, 0).name);
    for (int i = 0; i < 3; i++)
        printf("  %c = %.9g X + %.9g Y + %.9g\n", "stq"[i], rows[i][0], rows[i][1], rows[i][2]);
}

size_t rect_size(const rect_trial *test)
{
    return (size_t)test->area.extent.width * test->area.extent.height * packed_size(test->format);
}
