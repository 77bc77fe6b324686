/* Laying the panels and their labels out. */
#include "demo/sheet.h"

#include <stdio.h>

#include "demo/cutout.h"

enum { PAPER = 0x14171f, FRAME = 0x3a4052, INK = 0xf2f4f8, FAINT_INK = 0x9aa3b8, ACCENT = 0xffc23c };
enum { REMARK_SIZE = 80 };

typedef struct pens {
    pen name, motto, heading, title, remark;
} pens;

/* Paints an area that is grown by `rim` on each side. With no coverage it only becomes opaque. */
static void fill(const picture *sheet, VkRect2D area, int rim, uint32_t color, uint32_t coverage)
{
    for (int y = -rim; y < (int)area.extent.height + rim; y++) {
        for (int x = -rim; x < (int)area.extent.width + rim; x++)
            paint_pixel(sheet, area.offset.x + x, area.offset.y + y, color, coverage);
    }
}

static void label_panel(const picture *sheet, const pens *styles, VkRect2D area, const panel *self,
                        const tmu_texture *texture)
{
    char border_text[REMARK_SIZE] = "";
    VkClearColorValue border;
    if (!self->remark && tmu_texture_border_color(texture, &border) == VK_SUCCESS)
        (void)snprintf(border_text, sizeof border_text, "border (%g, %g, %g, %g)", border.float32[0], border.float32[1],
                       border.float32[2], border.float32[3]);
    const int bottom = area.offset.y + (int)area.extent.height;
    draw_text(sheet, &styles->title, area.offset.x, bottom + 22, self->title);
    draw_text(sheet, &styles->remark, area.offset.x, bottom + 41, self->remark ? self->remark : border_text);
}

static bool draw_panel(const picture *sheet, const pens *styles, const panel_images *images, const section *part,
                       size_t index)
{
    const panel *self = &part->panels[index];
    const VkRect2D area = panel_area(part, index);
    mapping map = panel_mapping(images, part->scene, area.extent);
    map.as_rectangle = true;
    const display shown = plain_display(panel_format(self) == VK_FORMAT_R8G8B8A8_SRGB);
    tmu_texture *texture = NULL;
    fill(sheet, area, 1, FRAME, 255);
    const bool ok = panel_texture(images, self, &texture) && picture_draw(sheet, area, texture, &map, &shown);
    if (ok) {
        if (self->image >= IMAGE_CUTOUT)
            test_alpha(sheet, area);
        /* Alpha is left out, or the quirk's transparent red could not be seen. */
        fill(sheet, area, 0, 0, 0);
        label_panel(sheet, styles, area, self, texture);
    }
    tmu_texture_destroy(texture);
    return ok;
}

bool draw_sheet(const panel_images *images, const font *regular, const font *bold, picture *sheet)
{
    const pens styles = {.name = {bold, 38, INK},
                         .motto = {regular, 20, FAINT_INK},
                         .heading = {bold, 17, ACCENT},
                         .title = {regular, 16, INK},
                         .remark = {regular, 13.5f, FAINT_INK}};
    if (!picture_create((VkExtent2D){SHEET_WIDTH, SHEET_HEIGHT}, false, sheet))
        return false;
    fill(sheet, (VkRect2D){{0, 0}, sheet->size}, 0, PAPER, 255);
    const int after_name = draw_text(sheet, &styles.name, SHEET_MARGIN, 58, "tmu");
    draw_text(sheet, &styles.motto, after_name + 18, 58, "a texture unit for the CPU");

    for (const section *part = sections; part->title; part++) {
        draw_text(sheet, &styles.heading, part->area.offset.x, part->area.offset.y - 13, part->title);
        for (size_t i = 0; part->panels[i].title; i++) {
            if (!draw_panel(sheet, &styles, images, part, i))
                return false;
        }
    }
    return true;
}
