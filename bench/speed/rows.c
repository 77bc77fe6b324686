/* The table of rows, and the scene and the texture that a row stands for. */
#include "speed/rows.h"

#include <math.h>
#include <string.h>

#define RGBA8 VK_FORMAT_R8G8B8A8_UNORM
#define SRGB8 VK_FORMAT_R8G8B8A8_SRGB
#define HALF4 VK_FORMAT_R16G16B16A16_SFLOAT
#define CLAMPED .address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE
#define MIRRORED .address = VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT
#define SWIZZLED_BORDER                                 \
    .address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER, \
    .swizzle = {VK_COMPONENT_SWIZZLE_A, VK_COMPONENT_SWIZZLE_B, VK_COMPONENT_SWIZZLE_G, VK_COMPONENT_SWIZZLE_R}

const row rows[ROW_COUNT] = {
    {"nearest", "RGBA8 nearest", RGBA8, 1024, 1024, .core = true, .nearest = true},
    {"bilinear", "RGBA8 bilinear", RGBA8, 1024, 1024, .core = true},
    {"mirrored", "BGRA8 1000 x 750, mirrored", VK_FORMAT_B8G8R8A8_UNORM, 1000, 750, .core = true, MIRRORED},
    {"border", "RGBA8, custom border, swizzle", RGBA8, 1024, 1024, .core = true, SWIZZLED_BORDER},
    {"bgra4-border", "B4G4R4A4, custom border, swizzle", VK_FORMAT_B4G4R4A4_UNORM_PACK16, 1024, 1024, .core = true,
     SWIZZLED_BORDER},
    {"srgb-bilinear", "sRGB bilinear", SRGB8, 1024, 1024, .core = true},
    {"trilinear", "RGBA8 trilinear", RGBA8, 1024, 1024, .core = true, .trilinear = true},
    {"srgb-trilinear", "sRGB trilinear", SRGB8, 1024, 1024, .core = true, .trilinear = true},
    {"anisotropic", "sRGB, anisotropy 16", SRGB8, 1024, 1024, .trilinear = true, .anisotropic = true},
    {"hashed", "RGBA8 2048 x 2048, hashed", RGBA8, 2048, 2048, .hashed = true},
    {"r8", "R8, clamped", VK_FORMAT_R8_UNORM, 1024, 1024, CLAMPED},
    {"rgb10a2", "RGB10A2, clamped", VK_FORMAT_A2B10G10R10_UNORM_PACK32, 1024, 1024, CLAMPED},
    {"rgba16f", "RGBA16F, clamped", HALF4, 1024, 1024, CLAMPED},
    {"rgba32f", "RGBA32F, clamped", VK_FORMAT_R32G32B32A32_SFLOAT, 1024, 1024, CLAMPED},
    {"compare", "D32 compare, clamped", VK_FORMAT_D32_SFLOAT, 1024, 1024, CLAMPED, .compare = true},
    {"cube", "RGBA16F cube, trilinear", HALF4, 512, 512, .shape = SHAPE_CUBE, CLAMPED, .trilinear = true},
    {"volume", "RGBA8 128 x 128 x 128", RGBA8, 128, 128, .shape = SHAPE_VOLUME},
    {"bc1", "BC1 trilinear", VK_FORMAT_BC1_RGBA_UNORM_BLOCK, 1024, 1024, .trilinear = true},
    {"bc7", "BC7 bilinear", VK_FORMAT_BC7_UNORM_BLOCK, 1024, 1024, .trilinear = false},
};

const row *row_named(const char *name)
{
    for (size_t i = 0; i < ROW_COUNT; i++)
        if (strcasecmp(rows[i].name, name) == 0)
            return &rows[i];
    return NULL;
}

const row *row_at(size_t index)
{
    return index < ROW_COUNT ? &rows[index] : NULL;
}

bool rows_choose(row_list *list, const char *word, bool *chosen)
{
    for (size_t i = 0; list(i); i++)
        if (strcasecmp(word, list(i)->name) == 0)
            return chosen[i] = true;
    bool found = false;
    for (size_t i = 0; word[0] && list(i); i++)
        if (strcasecmp(word, list(i)->core ? "core" : "further") == 0 || strcasestr(list(i)->name, word))
            found = chosen[i] = true;
    return found;
}

static float texels_per_pixel(const row *subject)
{
    if (subject->density > 0.0f)
        return subject->density;
    if (subject->shape == SHAPE_VOLUME)
        return 0.4f;
    return subject->trilinear ? 1.6f : 1.1f;
}

scene row_scene(const row *subject)
{
    const float angle = (float)(23 + subject->turn) * (float)M_PI / 180.0f;
    const float across = texels_per_pixel(subject);
    const float down = subject->anisotropic ? 5.0f * across : across;
    const float width = (float)subject->width;
    const float height = (float)subject->height;
    const tmu_format_info info = format_info(subject->format);
    const bool one_component = info.aspects != VK_IMAGE_ASPECT_COLOR_BIT || (info.bits[0] && !info.bits[1]);
    return (scene){
        .s_per_x = across * cosf(angle) / width,
        .t_per_x = across * sinf(angle) / height,
        .s_per_y = -down * sinf(angle) / width,
        .t_per_y = down * cosf(angle) / height,
        .w_per_y = subject->trilinear ? -0.6f / SCENE_SIDE : 0.0f,
        .mipmapped = subject->trilinear,
        .hashed = subject->hashed,
        .red_alone = one_component,
        .operation = subject->operation,
    };
}

static void describe_sampler(const row *subject, specimen *texture)
{
    VkSamplerCreateInfo *sampler = &texture->sampler;
    sampler->magFilter = sampler->minFilter = subject->nearest ? VK_FILTER_NEAREST : VK_FILTER_LINEAR;
    if (subject->cubic)
        sampler->magFilter = sampler->minFilter = VK_FILTER_CUBIC_EXT;
    sampler->addressModeU = sampler->addressModeW = subject->address;
    sampler->addressModeV = subject->t_repeats ? VK_SAMPLER_ADDRESS_MODE_REPEAT : subject->address;
    texture->reduction = subject->reduction;
    sampler->anisotropyEnable = subject->anisotropic;
    sampler->maxAnisotropy = subject->anisotropic ? 16.0f : 1.0f;
    sampler->compareEnable = subject->compare;
    sampler->compareOp = VK_COMPARE_OP_LESS;
    if (subject->trilinear) {
        sampler->mipmapMode = subject->nearest_mips ? VK_SAMPLER_MIPMAP_MODE_NEAREST : VK_SAMPLER_MIPMAP_MODE_LINEAR;
        sampler->maxLod = VK_LOD_CLAMP_NONE;
    }
    if (format_info(subject->format).support & TMU_FORMAT_YCBCR)
        texture->conversion =
            (VkSamplerYcbcrConversionCreateInfo){.sType = VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO,
                                                 .format = subject->format,
                                                 .ycbcrModel = VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709,
                                                 .ycbcrRange = VK_SAMPLER_YCBCR_RANGE_ITU_NARROW,
                                                 .xChromaOffset = VK_CHROMA_LOCATION_COSITED_EVEN,
                                                 .yChromaOffset = VK_CHROMA_LOCATION_COSITED_EVEN,
                                                 .chromaFilter = sampler->magFilter};
    if (subject->address == VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER) {
        sampler->borderColor = VK_BORDER_COLOR_FLOAT_CUSTOM_EXT;
        texture->custom_border = (VkClearColorValue){.float32 = {0.2f, 0.4f, 0.6f, 0.8f}};
    }
}

specimen row_specimen(const row *subject)
{
    static const VkImageViewType view_types[] = {VK_IMAGE_VIEW_TYPE_2D, VK_IMAGE_VIEW_TYPE_CUBE, VK_IMAGE_VIEW_TYPE_3D,
                                                 VK_IMAGE_VIEW_TYPE_2D_ARRAY};
    static const uint32_t layers[] = {1, 6, 1, 2};
    const VkExtent3D extent = {subject->width, subject->height, subject->shape == SHAPE_VOLUME ? subject->width : 1};
    specimen texture = specimen_describe(subject->format, view_types[subject->shape], extent,
                                         subject->trilinear ? full_level_count(extent) : 1, layers[subject->shape]);
    texture.view.components = subject->swizzle;
    describe_sampler(subject, &texture);
    specimen_fill(&texture, &(rng){1}, false);
    return texture;
}

hand_texture row_hand_texture(const row *subject, const specimen *texture)
{
    const hand_filter linear = subject->trilinear ? HAND_TRILINEAR : HAND_BILINEAR;
    hand_texture made = {.filter = subject->nearest ? HAND_NEAREST : linear,
                         .repeat_s = true,
                         .repeat_t = true,
                         .last_level = (int32_t)texture->image.mipLevels - 1};
    for (uint32_t i = 0; i < texture->image.mipLevels; i++) {
        const VkBufferImageCopy level = specimen_level(texture, i);
        made.levels[i] = (hand_level){texture->texels + level.bufferOffset, (int32_t)level.imageExtent.width,
                                      (int32_t)level.imageExtent.height};
    }
    return made;
}
