/* What the sheet shows: each panel is an image, a view and a sampler. */
#ifndef TMU_DEMO_PANELS_H
#define TMU_DEMO_PANELS_H

#include "common/picture.h"

typedef enum panel_image {
    IMAGE_SUBJECT,
    IMAGE_SWATCHES_SRGB,
    IMAGE_SWATCHES_UNORM, /* the same codes */
    IMAGE_RGBA4,
    IMAGE_RGBA4_QUIRK, /* on a device with the quirk */
    IMAGE_VIDEO,       /* the subject as a small NV12 frame */
    IMAGE_CUTOUT,      /* leaves, with plain means for levels */
    IMAGE_CUTOUT_WEIGHED,
    IMAGE_CUTOUT_COVERED,
    IMAGE_COUNT
} panel_image;

/* A panel's state is zero, and so Vulkan's first value, where its row does not say. */
typedef struct panel {
    const char *title;
    const char *remark; /* or NULL for the colour that the border returns */
    panel_image image;
    VkFilter filter;
    bool mipmapped, anisotropic;
    VkSamplerAddressMode address;
    VkBorderColor border;
    VkComponentMapping swizzle;
    /* For IMAGE_VIDEO: */
    VkImageAspectFlags plane; /* or 0 to convert */
    VkFilter chroma_filter;
} panel;

typedef enum panel_scene { PANEL_PLANE, PANEL_WITH_MARGIN, PANEL_BETWEEN_TEXELS, PANEL_WHOLE } panel_scene;

typedef struct section {
    const char *title;
    VkRect2D area; /* of its panels together */
    panel_scene scene;
    const panel *panels; /* ends with a NULL title */
} section;

/* Ends with a NULL title. The first section is that of the filters. */
extern const section sections[];
enum { SHEET_WIDTH = 1280, SHEET_HEIGHT = 1490, SHEET_MARGIN = 32 };

typedef struct panel_images {
    tmu_device *ideal, *quirky;
    tmu_image *images[IMAGE_COUNT];
    double aspect; /* the subject's width over its height */
} panel_images;

/* Call panel_images_destroy whatever it gives. */
bool panel_images_create(const picture *subject, tmu_backend backend, panel_images *made);
void panel_images_destroy(panel_images *self);

bool panel_texture(const panel_images *images, const panel *self, tmu_texture **texture);
VkFormat panel_format(const panel *self);
mapping panel_mapping(const panel_images *images, panel_scene scene, VkExtent2D size);

/* Where a section's panel lies on the sheet. */
VkRect2D panel_area(const section *self, size_t index);

#endif
