/* Lettering: DejaVu Sans where it is installed, and a small bitmap font elsewhere. */
#ifndef TMU_DEMO_TEXT_H
#define TMU_DEMO_TEXT_H

#include <stb_truetype.h>

#include "common/picture.h"

typedef struct font {
    unsigned char *file; /* NULL for the bitmap font */
    stbtt_fontinfo info;
} font;

/* Opens a font file such as "DejaVuSans.ttf" in the system's usual places, or else the bitmap font. */
font font_open(const char *file_name);
void font_close(font *self);

typedef struct pen {
    const font *face;
    float size;     /* the em, in pixels */
    uint32_t color; /* 0xRRGGBB */
} pen;

/* Lays `color` over a pixel of a picture of bytes, with `coverage` out of 255. Pixels outside it are skipped. */
void paint_pixel(const picture *sheet, int x, int y, uint32_t color, uint32_t coverage);

/* Writes ASCII text rightwards from `x`, and gives where it ends. A NULL `sheet` only measures. */
int draw_text(const picture *sheet, const pen *style, int x, int baseline, const char *text);

#endif
