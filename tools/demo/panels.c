/* The table of panels, and tmu's objects for them. */
#include "demo/panels.h"

#include "demo/cutout.h"
#include "demo/video.h"

#include <math.h>
#include <stdlib.h>

enum { PANEL_GAP = 14 };

static const panel filters[] = {
    {"nearest", "one texel", .filter = VK_FILTER_NEAREST},
    {"bilinear", "2 x 2 texels", .filter = VK_FILTER_LINEAR},
    {"cubic", "4 x 4 texels, Catmull-Rom", .filter = VK_FILTER_CUBIC_EXT},
    {"trilinear", "two mip levels", .filter = VK_FILTER_LINEAR, .mipmapped = true},
    {"anisotropic", "up to 16 trilinear probes", .filter = VK_FILTER_LINEAR, .mipmapped = true, .anisotropic = true},
    {0},
};

#define ADDRESSED(mode) .filter = VK_FILTER_LINEAR, .mipmapped = true, .address = VK_SAMPLER_ADDRESS_MODE_##mode
#define BORDERED(color) ADDRESSED(CLAMP_TO_BORDER), .border = VK_BORDER_COLOR_FLOAT_##color

static const panel address_modes[] = {
    {"repeat", "", ADDRESSED(REPEAT)},
    {"mirrored repeat", "", ADDRESSED(MIRRORED_REPEAT)},
    {"clamp to edge", "", ADDRESSED(CLAMP_TO_EDGE)},
    {"clamp to border", "", BORDERED(OPAQUE_WHITE)},
    {"mirror clamp to edge", "", ADDRESSED(MIRROR_CLAMP_TO_EDGE)},
    {0},
};

static const VkClearColorValue custom_border = {{0.9f, 0.3f, 0.05f, 1}};

static const panel borders[] = {
    {"identity", NULL, BORDERED(CUSTOM_EXT)},
    {"swizzled to BGRA", NULL, BORDERED(CUSTOM_EXT),
     .swizzle = {.r = VK_COMPONENT_SWIZZLE_B, .b = VK_COMPONENT_SWIZZLE_R}},
    {0},
};

static const panel transfers[] = {
    {"sRGB", "blends light", IMAGE_SWATCHES_SRGB, ADDRESSED(CLAMP_TO_EDGE)},
    {"naive", "blends codes: too dark", IMAGE_SWATCHES_UNORM, ADDRESSED(CLAMP_TO_EDGE)},
    {0},
};

static const panel quirks[] = {
    {"quirk off", NULL, IMAGE_RGBA4, BORDERED(OPAQUE_BLACK)},
    {"quirk on", NULL, IMAGE_RGBA4_QUIRK, BORDERED(OPAQUE_BLACK)},
    {0},
};

#define VIDEO IMAGE_VIDEO, .address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE
#define CHANNELS(r, g, b) .swizzle = {VK_COMPONENT_SWIZZLE_##r, VK_COMPONENT_SWIZZLE_##g, VK_COMPONENT_SWIZZLE_##b, 0}

static const panel videos[] = {
    {"plane 0", "luma", VIDEO, .plane = VK_IMAGE_ASPECT_PLANE_0_BIT, CHANNELS(R, R, R)},
    {"plane 1", "Cr in red, Cb in blue", VIDEO, .plane = VK_IMAGE_ASPECT_PLANE_1_BIT, CHANNELS(G, ZERO, R)},
    {"nearest", "BT.709, narrow range", VIDEO, .filter = VK_FILTER_NEAREST},
    {"nearest, linear chroma", "", VIDEO, .chroma_filter = VK_FILTER_LINEAR},
    {"bilinear", "", VIDEO, .filter = VK_FILTER_LINEAR, .chroma_filter = VK_FILTER_LINEAR},
    {0},
};

static const panel cutouts[] = {
    {"plain means", "darkens, and thins out", IMAGE_CUTOUT, ADDRESSED(REPEAT)},
    {"weighed by alpha", "keeps its colour", IMAGE_CUTOUT_WEIGHED, ADDRESSED(REPEAT)},
    {"and coverage kept", "keeps its density too", IMAGE_CUTOUT_COVERED, ADDRESSED(REPEAT)},
    {0},
};

const section sections[] = {
    {"Filters on a receding plane", {{32, 116}, {1216, 250}}, PANEL_PLANE, filters},
    {"Address modes", {{32, 460}, {1216, 174}}, PANEL_WITH_MARGIN, address_modes},
    {"A custom border under a swizzle", {{32, 712}, {386, 156}}, PANEL_WITH_MARGIN, borders},
    {"Between four sRGB texels", {{447, 712}, {386, 156}}, PANEL_BETWEEN_TEXELS, transfers},
    {"Opaque black on R4G4B4A4", {{862, 712}, {386, 156}}, PANEL_WITH_MARGIN, quirks},
    {"Y'CbCr: a small NV12 frame", {{32, 964}, {1216, 156}}, PANEL_WHOLE, videos},
    {"Mip options: leaves under an alpha test", {{32, 1216}, {1216, 204}}, PANEL_PLANE, cutouts},
    {0},
};

static const VkFormat formats[IMAGE_COUNT] = {
    [IMAGE_SUBJECT] = VK_FORMAT_R8G8B8A8_SRGB,
    [IMAGE_SWATCHES_SRGB] = VK_FORMAT_R8G8B8A8_SRGB,
    [IMAGE_SWATCHES_UNORM] = VK_FORMAT_R8G8B8A8_UNORM,
    [IMAGE_RGBA4] = VK_FORMAT_R4G4B4A4_UNORM_PACK16,
    [IMAGE_RGBA4_QUIRK] = VK_FORMAT_R4G4B4A4_UNORM_PACK16,
    [IMAGE_CUTOUT] = VK_FORMAT_R8G8B8A8_SRGB,
    [IMAGE_CUTOUT_WEIGHED] = VK_FORMAT_R8G8B8A8_SRGB,
    [IMAGE_CUTOUT_COVERED] = VK_FORMAT_R8G8B8A8_SRGB,
    [IMAGE_VIDEO] = VK_FORMAT_G8_B8R8_2PLANE_420_UNORM,
};

static bool make_image(panel_images *self, panel_image index, VkExtent2D size, const void *texels)
{
    const tmu_device *device = index == IMAGE_RGBA4_QUIRK ? self->quirky : self->ideal;
    return succeeded(
        tmu_image_from_pixels(device, formats[index], size.width, size.height, texels, 0, &self->images[index]));
}

static bool make_rgba4_images(panel_images *self, const picture *subject)
{
    const size_t count = (size_t)subject->size.width * subject->size.height;
    uint16_t *texels = calloc(count, sizeof *texels);
    if (!texels)
        return FAIL("out of memory");
    for (size_t i = 0; i < count * 4; i++)
        texels[i / 4] = (uint16_t)(texels[i / 4] << 4 | (subject->bytes[i] + 8) / 17);
    const bool ok = make_image(self, IMAGE_RGBA4, subject->size, texels) &&
                    make_image(self, IMAGE_RGBA4_QUIRK, subject->size, texels);
    free(texels);
    return ok;
}

static bool make_cutouts(panel_images *self)
{
    const tmu_mip_options weighed = {.weigh_by_alpha = VK_TRUE};
    const tmu_mip_options covered = {.weigh_by_alpha = VK_TRUE, .coverage_cutoff = CUTOUT_CUTOFF};
    return make_cutout(self->ideal, NULL, &self->images[IMAGE_CUTOUT]) &&
           make_cutout(self->ideal, &weighed, &self->images[IMAGE_CUTOUT_WEIGHED]) &&
           make_cutout(self->ideal, &covered, &self->images[IMAGE_CUTOUT_COVERED]);
}

bool panel_images_create(const picture *subject, tmu_backend backend, panel_images *made)
{
    static const uint8_t swatches[2][2][4] = {{{255, 0, 0, 255}, {0, 255, 0, 255}},
                                              {{255, 0, 255, 255}, {0, 255, 255, 255}}};
    const VkPhysicalDeviceMaintenance10PropertiesKHR quirk = {
        .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_10_PROPERTIES_KHR, .rgba4OpaqueBlackSwizzled = VK_FALSE};
    *made = (panel_images){.aspect = (double)subject->size.width / subject->size.height};
    return succeeded(tmu_device_create(&(tmu_device_info){.backend = backend}, &made->ideal)) &&
           succeeded(tmu_device_create(&(tmu_device_info){.backend = backend, .properties = &quirk}, &made->quirky)) &&
           make_image(made, IMAGE_SUBJECT, subject->size, subject->bytes) &&
           make_image(made, IMAGE_SWATCHES_SRGB, (VkExtent2D){2, 2}, swatches) &&
           make_image(made, IMAGE_SWATCHES_UNORM, (VkExtent2D){2, 2}, swatches) && make_rgba4_images(made, subject) &&
           make_video(made->ideal, made->images[IMAGE_SUBJECT], &made->images[IMAGE_VIDEO]) && make_cutouts(made);
}

void panel_images_destroy(panel_images *self)
{
    for (size_t i = 0; i < IMAGE_COUNT; i++)
        tmu_image_destroy(self->images[i]);
    tmu_device_destroy(self->ideal);
    tmu_device_destroy(self->quirky);
}

VkFormat panel_format(const panel *self)
{
    if (self->plane)
        return self->plane == VK_IMAGE_ASPECT_PLANE_0_BIT ? VK_FORMAT_R8_UNORM : VK_FORMAT_R8G8_UNORM;
    return formats[self->image];
}

bool panel_texture(const panel_images *images, const panel *self, tmu_texture **texture)
{
    const VkImageViewCreateInfo view = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .viewType = VK_IMAGE_VIEW_TYPE_2D,
        .format = panel_format(self),
        .components = self->swizzle,
        .subresourceRange = {self->plane ? self->plane : VK_IMAGE_ASPECT_COLOR_BIT, 0,
                             self->mipmapped ? VK_REMAINING_MIP_LEVELS : 1, 0, 1},
    };
    const VkSamplerCustomBorderColorCreateInfoEXT custom = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT,
        .customBorderColor = custom_border,
        .format = view.format,
    };
    const VkSamplerYcbcrConversionCreateInfo conversion = video_conversion(self->chroma_filter);
    VkSamplerCreateInfo sampler = {
        .sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
        .pNext = self->border == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ? &custom : NULL,
        .magFilter = self->filter,
        .minFilter = self->filter,
        .mipmapMode = self->mipmapped ? VK_SAMPLER_MIPMAP_MODE_LINEAR : VK_SAMPLER_MIPMAP_MODE_NEAREST,
        .addressModeU = self->address,
        .addressModeV = self->address,
        .addressModeW = self->address,
        .anisotropyEnable = self->anisotropic,
        .maxAnisotropy = 16,
        .maxLod = VK_LOD_CLAMP_NONE,
        .borderColor = self->border,
    };
    if (view.format == conversion.format)
        sampler.pNext = &conversion;
    return succeeded(tmu_texture_create(images->images[self->image], &view, &sampler, texture));
}

mapping panel_mapping(const panel_images *images, panel_scene scene, VkExtent2D size)
{
    const double aspect = fmin(fmax(images->aspect, 0.5), 2);
    if (scene == PANEL_PLANE)
        return plane_mapping(size, 0.9, aspect);
    if (scene == PANEL_BETWEEN_TEXELS)
        return flat_mapping(size, (double[]){0.25, 0.25, 0.75, 0.75});
    if (scene == PANEL_WHOLE)
        return flat_mapping(size, (double[]){0, 0, 1, 1});
    /* The image in the middle, at most half as wide and half as high as the panel. */
    const double stretch = size.width / aspect / size.height;
    const double across = fmax(1, stretch);
    const double down = across / stretch;
    return flat_mapping(size, (double[]){0.5 - across, 0.5 - down, 0.5 + across, 0.5 + down});
}

VkRect2D panel_area(const section *self, size_t index)
{
    uint32_t count = 1;
    while (self->panels[count].title)
        count++;
    const uint32_t pitch = (self->area.extent.width + PANEL_GAP) / count;
    return (VkRect2D){{self->area.offset.x + (int32_t)(pitch * index), self->area.offset.y},
                      {pitch - PANEL_GAP, self->area.extent.height}};
}
