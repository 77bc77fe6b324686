/* The labelled sheet. */
#ifndef TMU_DEMO_SHEET_H
#define TMU_DEMO_SHEET_H

#include "demo/panels.h"
#include "demo/text.h"

/* Makes `sheet`, which the caller destroys whatever this gives. */
bool draw_sheet(const panel_images *images, const font *regular, const font *bold, picture *sheet);

#endif
