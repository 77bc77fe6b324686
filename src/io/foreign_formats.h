/* Refusals that name a format which tmu lacks. Each returns VK_ERROR_FORMAT_NOT_SUPPORTED. */
#ifndef TMU_SRC_IO_FOREIGN_FORMATS_H
#define TMU_SRC_IO_FOREIGN_FORMATS_H

#include "bytes.h"

VkResult tmu_io_refuse_vulkan_format(uint32_t format);
VkResult tmu_io_refuse_gl_format(uint32_t internal_format);
VkResult tmu_io_refuse_dxgi_format(uint32_t format);

/* For a KTX2 file with no Vulkan format: the colour model of its data format descriptor. */
VkResult tmu_io_refuse_color_model(uint32_t model);

/* For a DDS file with the old header: four letters, or a Direct3D 9 format's number. */
VkResult tmu_io_refuse_four_cc(uint32_t code);

#endif
