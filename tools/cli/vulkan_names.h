/* What the command calls Vulkan's enum values. */
#ifndef TMU_CLI_VULKAN_NAMES_H
#define TMU_CLI_VULKAN_NAMES_H

#include <tmu/tmu.h>

#include "common/names.h"

/* "opaque-black" and its kin: the float or the integer colour, whichever the view's format takes. */
enum { BORDER_TRANSPARENT_BLACK = -2, BORDER_OPAQUE_BLACK = -3, BORDER_OPAQUE_WHITE = -4 };

enum { FORMAT_NAME_SIZE = 64 };

extern const name_table format_names, filter_names, mipmap_mode_names, address_mode_names, border_names,
    compare_op_names, reduction_names, cubic_weights_names, view_type_names, aspect_names, decode_mode_names,
    swizzle_names, cube_face_names, ycbcr_model_names, ycbcr_range_names, chroma_location_names;

/* Writes a mapping as four letters, such as "bgr1". The identity is spelled out as "rgba". */
void swizzle_text(VkComponentMapping mapping, char text[5]);

/* The component that a mapping puts at `index`, with the identity spelled out. */
VkComponentSwizzle swizzle_at(VkComponentMapping mapping, uint32_t index);

#endif
