/* The image that the sheet shows, as opaque sRGB bytes. */
#ifndef TMU_DEMO_SUBJECT_H
#define TMU_DEMO_SUBJECT_H

#include "demo/text.h"

/* Draws the demo's own test image. */
bool make_test_image(const font *bold, picture *subject);

/* Loads any file that tmu reads: its first layer, reduced if it is large. */
bool load_subject(const char *path, picture *subject);

#endif
