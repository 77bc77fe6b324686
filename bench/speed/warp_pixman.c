/* Draws a rectangle with pixman, in the channel order that it has fast paths for. */
#include <math.h>
#include <pixman.h>
#include <string.h>

#include "common/program.h"
#include "speed/warp.h"

enum {
    CUBIC_TAPS = 4,
    PHASE_BITS = 6,
    PHASES = 1 << PHASE_BITS,
    CUBIC_HEAD = 4,
    CUBIC_SIZE = CUBIC_HEAD + 2 * PHASES * CUBIC_TAPS
};

static double catmull_rom(double distance)
{
    const double x = fabs(distance);
    return x < 1.0 ? (1.5 * x - 2.5) * x * x + 1.0 : ((2.5 - 0.5 * x) * x - 4.0) * x + 2.0;
}

/* pixman's own cubic is Mitchell's, so it gets Vulkan's weights as a table. It counts phases from a texel's edge,
 * where Vulkan counts from the centre. */
static void set_cubic_filter(pixman_image_t *source)
{
    pixman_fixed_t table[CUBIC_SIZE] = {pixman_int_to_fixed(CUBIC_TAPS), pixman_int_to_fixed(CUBIC_TAPS),
                                        pixman_int_to_fixed(PHASE_BITS), pixman_int_to_fixed(PHASE_BITS)};
    for (int i = 0; i < CUBIC_SIZE - CUBIC_HEAD; i++) {
        const int phase = (i / CUBIC_TAPS + PHASES / 2) % PHASES;
        table[CUBIC_HEAD + i] = pixman_double_to_fixed(catmull_rom(i % CUBIC_TAPS - 1 - (phase + 0.5) / PHASES));
    }
    pixman_image_set_filter(source, PIXMAN_FILTER_SEPARABLE_CONVOLUTION, table, CUBIC_SIZE);
}

void warp_with_pixman(void *context)
{
    const warp *job = context;
    pixman_image_t *source =
        pixman_image_create_bits(PIXMAN_a8r8g8b8, job->width, job->height, job->source, job->width * 4);
    pixman_image_t *target =
        pixman_image_create_bits(PIXMAN_a8r8g8b8, WARP_WIDTH, WARP_HEIGHT, job->target, WARP_WIDTH * 4);
    struct pixman_f_transform exact;
    pixman_transform_t fixed;
    memcpy(exact.m, job->matrix, sizeof exact.m);
    if (!source || !target || !pixman_transform_from_pixman_f_transform(&fixed, &exact))
        fail("pixman cannot set up a rectangle");
    pixman_image_set_transform(source, &fixed);
    pixman_image_set_repeat(source, PIXMAN_REPEAT_PAD);
    if (job->filter == WARP_CUBIC)
        set_cubic_filter(source);
    else
        pixman_image_set_filter(source, job->filter == WARP_NEAREST ? PIXMAN_FILTER_NEAREST : PIXMAN_FILTER_BILINEAR,
                                NULL, 0);
    pixman_image_composite32(PIXMAN_OP_SRC, source, NULL, target, 0, 0, 0, 0, 0, 0, WARP_WIDTH, WARP_HEIGHT);
    pixman_image_unref(source);
    pixman_image_unref(target);
}
