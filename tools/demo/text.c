/* Drawing text through stb's two font libraries. */
#include "demo/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <stb_easy_font.h>

enum { MAX_FONT_BYTES = 4 << 20, PATH_SIZE = 200, GLYPH_QUADS = 64 };

static const char *const font_folders[] = {"/usr/share/fonts/truetype/dejavu", "/usr/share/fonts/dejavu-sans-fonts",
                                           "/usr/share/fonts/dejavu", "/usr/share/fonts/TTF"};

font font_open(const char *file_name)
{
    font opened = {.file = calloc(MAX_FONT_BYTES, 1)};
    for (size_t i = 0; opened.file && i < COUNT_OF(font_folders); i++) {
        char path[PATH_SIZE];
        (void)snprintf(path, sizeof path, "%s/%s", font_folders[i], file_name);
        FILE *stream = fopen(path, "rb");
        if (!stream)
            continue;
        const bool whole = fread(opened.file, 1, MAX_FONT_BYTES, stream) > 0 && feof(stream);
        (void)fclose(stream);
        if (whole && stbtt_InitFont(&opened.info, opened.file, 0))
            return opened;
    }
    font_close(&opened);
    return opened;
}

void font_close(font *self)
{
    free(self->file);
    self->file = NULL;
}

void paint_pixel(const picture *sheet, int x, int y, uint32_t color, uint32_t coverage)
{
    if (x < 0 || y < 0 || (uint32_t)x >= sheet->size.width || (uint32_t)y >= sheet->size.height)
        return;
    uint8_t *pixel = sheet->bytes + ((size_t)y * sheet->size.width + (size_t)x) * 4;
    for (int i = 0; i < 3; i++)
        pixel[i] = (uint8_t)(((color >> (16 - 8 * i) & 255) * coverage + pixel[i] * (255 - coverage) + 127) / 255);
    pixel[3] = 255;
}

/* Both kinds of glyph give how far the pen moves. */
static float draw_outline_glyph(const picture *sheet, const pen *style, float x, int baseline, char letter)
{
    const stbtt_fontinfo *info = &style->face->info;
    const float scale = stbtt_ScaleForMappingEmToPixels(info, style->size);
    int width = 0;
    int height = 0;
    int left = 0;
    int top = 0;
    unsigned char *coverage =
        stbtt_GetCodepointBitmapSubpixel(info, scale, scale, x - floorf(x), 0, letter, &width, &height, &left, &top);
    for (int i = 0; sheet && coverage && i < width * height; i++)
        paint_pixel(sheet, (int)x + left + i % width, baseline + top + i / width, style->color, coverage[i]);
    stbtt_FreeBitmap(coverage, NULL);
    int advance = 0;
    stbtt_GetCodepointHMetrics(info, letter, &advance, NULL);
    return (float)advance * scale;
}

static float draw_bitmap_glyph(const picture *sheet, const pen *style, float x, int baseline, char letter)
{
    const int zoom = (int)fmaxf(1, roundf(style->size / 11));
    const int ascent = 7;
    char text[2] = {letter, '\0'};
    struct {
        float x, y, z;
        unsigned char color[4];
    } corners[GLYPH_QUADS][4];
    const int count = stb_easy_font_print(0, 0, text, NULL, corners, sizeof corners);
    for (int i = 0; sheet && i < count; i++) {
        for (int down = (int)corners[i][0].y * zoom; down < (int)corners[i][2].y * zoom; down++) {
            for (int across = (int)corners[i][0].x * zoom; across < (int)corners[i][2].x * zoom; across++)
                paint_pixel(sheet, (int)x + across, baseline - ascent * zoom + down, style->color, 255);
        }
    }
    return (float)(stb_easy_font_width(text) * zoom);
}

int draw_text(const picture *sheet, const pen *style, int x, int baseline, const char *text)
{
    float at = (float)x;
    for (; *text; text++)
        at += (style->face->file ? draw_outline_glyph : draw_bitmap_glyph)(sheet, style, at, baseline, *text);
    return (int)ceilf(at);
}
