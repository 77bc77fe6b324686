/* Making or loading the demo's image. */
#include "demo/subject.h"

#include <math.h>

#include "cli/output_flags.h"

enum { TEST_SIZE = 128, TILE_SIZE = 32, MAX_SIDE = 1024 };

/* Fine lines show aliasing and blur; the colours and the word show which way each copy faces. */
bool make_test_image(const font *bold, picture *subject)
{
    static const uint32_t diagonals[] = {0xffc23c, 0xfb8b3c, 0xee5a5a, 0xb9478f, 0x6a55c2, 0x2f7fd6, 0x1fb0b8};
    if (!picture_create((VkExtent2D){TEST_SIZE, TEST_SIZE}, false, subject))
        return false;
    for (int y = 0; y < TEST_SIZE; y++) {
        for (int x = 0; x < TEST_SIZE; x++) {
            paint_pixel(subject, x, y, diagonals[x / TILE_SIZE + y / TILE_SIZE], 255);
            if ((x + 1) % TILE_SIZE < 2 && (x + 1) % TEST_SIZE >= 2)
                paint_pixel(subject, x, y, 0xffffff, 255);
            if ((y + 1) % TILE_SIZE < 2 && (y + 1) % TEST_SIZE >= 2)
                paint_pixel(subject, x, y, 0xffffff, 255);
            const double from_centre = hypot(x + 0.5 - TEST_SIZE / 2.0, y + 0.5 - TEST_SIZE / 2.0);
            paint_pixel(subject, x, y, 0xffffff, code_of(43 - from_centre, false));
            paint_pixel(subject, x, y, 0x161a26, code_of(41 - from_centre, false));
        }
    }
    const pen style = {bold, 29, 0xffffff};
    draw_text(subject, &style, (TEST_SIZE - draw_text(NULL, &style, 0, 0, "tmu")) / 2, TEST_SIZE / 2 + 9, "tmu");
    return true;
}

/* Lays what is transparent over a chequerboard. */
static void flatten(const picture *subject)
{
    for (uint32_t y = 0; y < subject->size.height; y++) {
        for (uint32_t x = 0; x < subject->size.width; x++) {
            const uint32_t alpha = subject->bytes[((size_t)y * subject->size.width + x) * 4 + 3];
            paint_pixel(subject, (int)x, (int)y, (x / 8 + y / 8) % 2 ? 0x999999 : 0x666666, 255 - alpha);
        }
    }
}

static bool draw_subject(source *file, picture *subject)
{
    state_flags flags = default_state_flags();
    flags.address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    if (is_cube_view(file->file.view.viewType))
        flags.view_type = VK_IMAGE_VIEW_TYPE_2D;
    if (source_make_texture(file, &flags) != STATUS_OK)
        return false;

    const VkExtent3D texels = file->info.extent;
    const double scale = fmin(1, MAX_SIDE / fmax(texels.width, texels.height));
    const VkExtent2D size = {(uint32_t)ceil(texels.width * scale), (uint32_t)ceil(texels.height * scale)};
    const double x = file->file.flipped[0];
    const double y = file->file.flipped[1];
    const mapping upright = flat_mapping(size, (double[]){x, y, 1 - x, 1 - y});
    display shown = display_for(&file->state, &(output_flags){.path = ""});
    shown.encode_srgb = holds_light(file->state.view.format);
    return picture_create(size, false, subject) &&
           picture_draw(subject, (VkRect2D){{0, 0}, size}, file->texture, &upright, &shown);
}

bool load_subject(const char *path, picture *subject)
{
    source file;
    const bool ok = source_open(path, &(source_flags){0}, &file) == STATUS_OK && draw_subject(&file, subject);
    source_close(&file);
    if (ok)
        flatten(subject);
    return ok;
}
