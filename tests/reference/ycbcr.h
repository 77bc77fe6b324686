/* The formats that need a Y'CbCr conversion, chroma reconstruction, and the conversion. */
#ifndef TMU_TESTS_REFERENCE_YCBCR_H
#define TMU_TESTS_REFERENCE_YCBCR_H

#include "filter.h"

enum { REF_YCBCR_FORMATS = 33 };
VkFormat ref_ycbcr_format_at(uint32_t index);

/* Aborts on any other format. */
ref_format ref_ycbcr_format_of(VkFormat format);

/* 1 for a packed format. */
uint32_t ref_plane_count(const ref_format *format);

/* Where a component (0 to 3) of the texel in column x lies: its plane, and its bits counted from the start of its row.
 * Returns false if the format lacks it. */
bool ref_ycbcr_place(const ref_format *format, int component, uint32_t x, uint32_t *plane, ref_field *field);

/* The swizzle, range expansion and model of the state's conversion, on a colour with reconstructed chroma. */
void ref_ycbcr_convert(const ref_state *state, double color[4]);

/* As filter_sample, for a state that converts. */
answer ycbcr_sample(const ref_texture *texture, const ref_probe *probe, choices *path);

#endif
