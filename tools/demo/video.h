/* The demo's subject as a frame of video. */
#ifndef TMU_DEMO_VIDEO_H
#define TMU_DEMO_VIDEO_H

#include "common/picture.h"

/* Encodes the middle of an sRGB image as an NV12 frame whose planes can be viewed. It is small, so that its chroma
 * samples can be seen. */
bool make_video(const tmu_device *device, const tmu_image *subject, tmu_image **video);

/* What decodes that frame. */
VkSamplerYcbcrConversionCreateInfo video_conversion(VkFilter chroma_filter);

#endif
