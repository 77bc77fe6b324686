/* Finds the Vulkan format and the swizzle that a DDS file's bit masks describe. */
#include "dds_formats.h"

enum {
    HAS_ALPHA = 0x1,
    ALPHA_ONLY = 0x2,
    PALETTES = 0x8 | 0x20 | 0x800 | 0x1000,
    RGB = 0x40,
    YUV = 0x200,
    LUMINANCE = 0x20000,
    BUMP_LUMINANCE = 0x40000,
    SIGNED = 0x80000,
};

typedef struct layout {
    uint32_t bits, masks[4];
    VkFormat unsigned_format, signed_format;
} layout;

#define UNSIGNED_ONLY(name) VK_FORMAT_##name, VK_FORMAT_UNDEFINED
#define EITHER_SIGN(name) VK_FORMAT_##name##_UNORM, VK_FORMAT_##name##_SNORM

static const layout layouts[] = {
    {8, {0xFF}, EITHER_SIGN(R8)},
    {8, {0, 0, 0, 0xFF}, UNSIGNED_ONLY(A8_UNORM_KHR)},
    {8, {0xF0, 0x0F}, UNSIGNED_ONLY(R4G4_UNORM_PACK8)},
    {16, {0xFFFF}, EITHER_SIGN(R16)},
    {16, {0xFF, 0xFF00}, EITHER_SIGN(R8G8)},
    {16, {0xF800, 0x7E0, 0x1F}, UNSIGNED_ONLY(R5G6B5_UNORM_PACK16)},
    {16, {0x1F, 0x7E0, 0xF800}, UNSIGNED_ONLY(B5G6R5_UNORM_PACK16)},
    {16, {0x7C00, 0x3E0, 0x1F, 0x8000}, UNSIGNED_ONLY(A1R5G5B5_UNORM_PACK16)},
    {16, {0xF800, 0x7C0, 0x3E, 0x1}, UNSIGNED_ONLY(R5G5B5A1_UNORM_PACK16)},
    {16, {0xF00, 0xF0, 0xF, 0xF000}, UNSIGNED_ONLY(A4R4G4B4_UNORM_PACK16)},
    {16, {0xF000, 0xF00, 0xF0, 0xF}, UNSIGNED_ONLY(R4G4B4A4_UNORM_PACK16)},
    {24, {0xFF, 0xFF00, 0xFF0000}, EITHER_SIGN(R8G8B8)},
    {24, {0xFF0000, 0xFF00, 0xFF}, EITHER_SIGN(B8G8R8)},
    {32, {0xFF, 0xFF00, 0xFF0000, 0xFF000000}, EITHER_SIGN(R8G8B8A8)},
    {32, {0xFF0000, 0xFF00, 0xFF, 0xFF000000}, EITHER_SIGN(B8G8R8A8)},
    {32, {0xFFFF, 0xFFFF0000}, EITHER_SIGN(R16G16)},
    /* Direct3D's own tools wrote these two with the red and blue masks swapped, and other writers follow them. */
    {32, {0x3FF00000, 0xFFC00, 0x3FF, 0xC0000000}, UNSIGNED_ONLY(A2B10G10R10_UNORM_PACK32)},
    {32, {0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000}, UNSIGNED_ONLY(A2R10G10B10_UNORM_PACK32)},
    /* Direct3D 9 has no other format with one 32-bit component. */
    {32, {0xFFFFFFFF}, UNSIGNED_ONLY(R32_SFLOAT)},
};

static uint32_t all_bits(uint32_t bits)
{
    return UINT32_MAX >> (32 - bits);
}

/* Clears the masks that the flags do not vouch for, and mends those that old writers put outside a grey texel. */
static void tidy_masks(tmu_dds_pixel_format *pixel)
{
    uint32_t *masks = pixel->masks;
    if (!(pixel->flags & (HAS_ALPHA | ALPHA_ONLY | SIGNED)))
        masks[3] = 0;
    if (pixel->flags & LUMINANCE) {
        if (pixel->bits == 8 && masks[0] == 0xFF && masks[3] == 0xFF00)
            pixel->bits = 16;
        const uint32_t texel = all_bits(pixel->bits);
        if (masks[3] & ~texel)
            masks[3] = texel & ~all_bits(pixel->bits / 2);
        if (masks[0] == 0 || (masks[0] & ~texel))
            masks[0] = texel & ~masks[3];
        masks[1] = masks[2] = masks[0];
    } else if ((pixel->flags & (ALPHA_ONLY | RGB)) == ALPHA_ONLY) {
        masks[0] = masks[1] = masks[2] = 0;
    }
}

/* How well a layout serves these masks: 0 if it cannot, and more for each component that needs no swizzle. */
static uint32_t fit(const layout *candidate, const uint32_t masks[4], VkComponentSwizzle swizzle[4])
{
    uint32_t score = 1;
    for (uint32_t i = 0; i < 4; i++) {
        uint32_t source = 0;
        while (source < 4 && candidate->masks[source] != masks[i])
            source++;
        if (masks[i] == candidate->masks[i]) {
            swizzle[i] = VK_COMPONENT_SWIZZLE_IDENTITY;
            score++;
        } else if (masks[i] == 0) {
            swizzle[i] = i == 3 ? VK_COMPONENT_SWIZZLE_ONE : VK_COMPONENT_SWIZZLE_ZERO;
        } else if (source < 4) {
            swizzle[i] = (VkComponentSwizzle)(VK_COMPONENT_SWIZZLE_R + source);
        } else {
            return 0;
        }
    }
    return score;
}

static bool choose_layout(const tmu_dds_pixel_format *pixel, tmu_io_contents *contents)
{
    uint32_t best = 0;
    for (const layout *candidate = layouts; candidate < layouts + COUNT_OF(layouts); candidate++) {
        const VkFormat format = pixel->flags & SIGNED ? candidate->signed_format : candidate->unsigned_format;
        VkComponentSwizzle swizzle[4] = {VK_COMPONENT_SWIZZLE_IDENTITY};
        const uint32_t score = candidate->bits == pixel->bits && format ? fit(candidate, pixel->masks, swizzle) : 0;
        if (score <= best)
            continue;
        best = score;
        contents->format = format;
        contents->file.view.components = (VkComponentMapping){swizzle[0], swizzle[1], swizzle[2], swizzle[3]};
    }
    /* Luminance is spelled out as in other files: (R, R, R, ONE) or (R, R, R, G). */
    VkComponentMapping *mapping = &contents->file.view.components;
    if (mapping->r == VK_COMPONENT_SWIZZLE_IDENTITY && mapping->g == VK_COMPONENT_SWIZZLE_R) {
        mapping->r = VK_COMPONENT_SWIZZLE_R;
        mapping->a = pixel->masks[3] ? mapping->a : VK_COMPONENT_SWIZZLE_ONE;
    }
    return best > 0;
}

/* For masks that match no Vulkan format, such as 3:3:2. A field over its mask is its value, wherever it lies. */
static void widen_to_16_bits(const tmu_io_contents *contents, const uint8_t *from, size_t width, uint8_t *to)
{
    for (size_t x = 0; x < width; x++) {
        const uint32_t texel = little_endian(from + x * contents->stored_bytes, contents->stored_bytes);
        uint16_t rgba[4] = {0, 0, 0, UINT16_MAX};
        for (size_t i = 0; i < 4; i++) {
            const uint64_t mask = contents->masks[i];
            if (mask)
                rgba[i] = (uint16_t)(((texel & mask) * UINT16_MAX + mask / 2) / mask);
        }
        memcpy(to + x * sizeof rgba, rgba, sizeof rgba);
    }
}

static VkResult check_masks(const tmu_dds_pixel_format *pixel)
{
    const uint32_t *masks = pixel->masks;
    bool sound = (masks[0] | masks[1] | masks[2] | masks[3]) != 0;
    for (size_t i = 0; i < 4; i++) {
        /* Adding its lowest bit to one run of bits carries right through it. */
        const bool one_run = ((masks[i] + (masks[i] & (0 - masks[i]))) & masks[i]) == 0;
        sound = sound && one_run && masks[i] <= all_bits(pixel->bits);
    }
    if (sound)
        return VK_SUCCESS;
    return TMU_INVALID("the masks %#x, %#x, %#x and %#x are not fields of a %u-bit texel", masks[0], masks[1], masks[2],
                       masks[3], pixel->bits);
}

VkResult tmu_dds_read_masks(tmu_dds_pixel_format pixel, tmu_io_contents *contents)
{
    if (pixel.flags & PALETTES)
        return TMU_UNSUPPORTED("the palette formats (P4, P8, A8P8) are not supported");
    if (pixel.flags & YUV)
        return TMU_UNSUPPORTED("YUV formats are not supported");
    if (pixel.bits == 0 || pixel.bits > 32 || pixel.bits % 8 != 0)
        return TMU_INVALID("the pixel format has no FourCC and %u bits, but masks need 8, 16, 24 or 32", pixel.bits);
    tidy_masks(&pixel);
    TMU_TRY(check_masks(&pixel));
    if (!(pixel.flags & BUMP_LUMINANCE) && choose_layout(&pixel, contents))
        return VK_SUCCESS;
    if (pixel.flags & (SIGNED | BUMP_LUMINANCE))
        return TMU_UNSUPPORTED("bump formats of mixed sign (L6V5U5, X8L8V8U8, A2W10V10U10) are not supported");
    contents->format = VK_FORMAT_R16G16B16A16_UNORM;
    contents->convert = widen_to_16_bits;
    contents->stored_bytes = pixel.bits / 8;
    memcpy(contents->masks, pixel.masks, sizeof pixel.masks);
    return VK_SUCCESS;
}
