/* The transfer functions that pictures declare. A declaration that is damaged counts as none. */
#ifndef TMU_SRC_IO_PICTURE_CURVES_H
#define TMU_SRC_IO_PICTURE_CURVES_H

#include "contents.h"

/* Each sets `curve` and `declares_linear`, if the file says anything. Only the PNG's can fail, for want of memory. */
VkResult tmu_io_read_png_curve(span file, tmu_io_contents *contents);
void tmu_io_read_icc_curve(span profile, tmu_io_contents *contents);
void tmu_io_declare_gamma(double gamma, tmu_io_contents *contents);

#endif
