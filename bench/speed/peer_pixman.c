/* Draws the scene with pixman: one transformed copy for each tap. It has no fast way to sum them, so its time leaves
 * the sum out. */
#include "speed/peer_pixman.h"

#include <pixman.h>
#include <stdlib.h>

#include "common/program.h"

enum { NO_BYTE = 4 };

/* Channel order costs the others nothing, so pixman gets the order that it has fast paths for. */
static const struct pixman_format {
    VkFormat format;
    pixman_format_code_t source;
    uint8_t bytes[4]; /* where R, G, B and A then lie in a target pixel */
} formats[] = {
    {VK_FORMAT_R8G8B8A8_UNORM, PIXMAN_a8r8g8b8, {0, 1, 2, 3}},
    {VK_FORMAT_B8G8R8A8_UNORM, PIXMAN_a8r8g8b8, {2, 1, 0, 3}},
    {VK_FORMAT_R8G8B8A8_SRGB, PIXMAN_a8r8g8b8_sRGB, {0, 1, 2, 3}},
    {VK_FORMAT_R8_UNORM, PIXMAN_a8, {3, NO_BYTE, NO_BYTE, NO_BYTE}},
    {VK_FORMAT_A2B10G10R10_UNORM_PACK32, PIXMAN_a2r10g10b10, {0, 1, 2, 3}},
    {VK_FORMAT_R32G32B32A32_SFLOAT, PIXMAN_rgba_float, {2, 1, 0, 3}},
};

static const pixman_repeat_t repeats[] = {
    [VK_SAMPLER_ADDRESS_MODE_REPEAT] = PIXMAN_REPEAT_NORMAL,
    [VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT] = PIXMAN_REPEAT_REFLECT,
    [VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE] = PIXMAN_REPEAT_PAD,
};

struct pixman_peer {
    uint32_t copied[SCENE_PIXELS], picture[SCENE_PIXELS];
    uint16_t sums[SCENE_PIXELS][4];
    const struct pixman_format *format;
    pixman_image_t *source, *target;
    pixman_transform_t transforms[SCENE_TAPS];
    const contender *entry;
};

const char *pixman_peer_version(void)
{
    return pixman_version_string();
}

static void copy_tap(pixman_peer *peer, size_t tap)
{
    pixman_image_set_transform(peer->source, &peer->transforms[tap]);
    pixman_image_composite32(PIXMAN_OP_SRC, peer->source, NULL, peer->target, 0, 0, 0, 0, 0, 0, SCENE_SIDE, SCENE_SIDE);
}

static void copy_every_tap(void *peer)
{
    for (size_t tap = 0; tap < SCENE_TAPS; tap++)
        copy_tap(peer, tap);
}

static pixman_transform_t tap_transform(const row *subject, size_t tap)
{
    const scene view = row_scene(subject);
    const double width = subject->width;
    const double height = subject->height;
    const double along = (double)tap * SCENE_TAP_STEP;
    const struct pixman_f_transform exact = {
        {{view.s_per_x * width, view.s_per_y * width, (SCENE_ORIGIN_S + along) * width},
         {view.t_per_x * height, view.t_per_y * height, (SCENE_ORIGIN_T + along) * height},
         {0.0, 0.0, 1.0}}};
    pixman_transform_t fixed;
    if (!pixman_transform_from_pixman_f_transform(&fixed, &exact))
        fail("%s: pixman cannot hold the transform", subject->title);
    return fixed;
}

pixman_peer *pixman_peer_enter(contest *race, const row *subject, const specimen *texture)
{
    const struct pixman_format *format = NULL;
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i].format == subject->format)
            format = &formats[i];
    if (!format || subject->shape != SHAPE_FLAT || subject->trilinear || subject->hashed || subject->cubic ||
        subject->t_repeats || subject->reduction != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE ||
        subject->operation != SCENE_SAMPLE || subject->address >= COUNT_OF(repeats))
        return NULL;

    pixman_peer *peer = allocate(sizeof *peer);
    const uint32_t pitch = subject->width * format_info(subject->format).block_bytes;
    peer->format = format;
    peer->source = pixman_image_create_bits(format->source, (int)subject->width, (int)subject->height,
                                            (void *)texture->texels, (int)pitch);
    peer->target = pixman_image_create_bits(PIXMAN_a8r8g8b8, SCENE_SIDE, SCENE_SIDE, peer->copied, SCENE_SIDE * 4);
    if (!peer->source || !peer->target)
        fail("%s: pixman cannot make its images", subject->title);
    pixman_image_set_repeat(peer->source, repeats[subject->address]);
    pixman_image_set_filter(peer->source, subject->nearest ? PIXMAN_FILTER_NEAREST : PIXMAN_FILTER_BILINEAR, NULL, 0);
    for (size_t tap = 0; tap < SCENE_TAPS; tap++)
        peer->transforms[tap] = tap_transform(subject, tap);
    peer->entry = contest_enter(race, copy_every_tap, peer);
    return peer;
}

const contender *pixman_peer_contender(const pixman_peer *peer)
{
    return peer ? peer->entry : NULL;
}

const uint32_t *pixman_peer_picture(pixman_peer *peer)
{
    for (size_t tap = 0; tap < SCENE_TAPS; tap++) {
        copy_tap(peer, tap);
        for (size_t i = 0; i < SCENE_PIXELS; i++) {
            peer->picture[i] = 0;
            for (size_t c = 0; c < 4; c++) {
                const uint8_t code = (uint8_t)((uint64_t)peer->copied[i] >> 8 * peer->format->bytes[c]);
                peer->sums[i][c] = (uint16_t)((tap ? peer->sums[i][c] : SCENE_TAPS / 2) + code);
                peer->picture[i] |= (uint32_t)(peer->sums[i][c] / SCENE_TAPS) << 8 * c;
            }
        }
    }
    return peer->picture;
}

void pixman_peer_destroy(pixman_peer *peer)
{
    if (!peer)
        return;
    pixman_image_unref(peer->source);
    pixman_image_unref(peer->target);
    free(peer);
}
