/* The names of the formats that files may hold and tmu lacks. */
#include "foreign_formats.h"

#include <stdio.h>

static const char *const astc_3d_sizes[] = {"3x3x3", "4x3x3", "4x4x3", "4x4x4", "5x4x4",
                                            "5x5x4", "5x5x5", "6x5x5", "6x6x5", "6x6x6"};
static const char *const pvrtc[] = {"PVRTC1_2BPP_UNORM_BLOCK_IMG", "PVRTC1_4BPP_UNORM_BLOCK_IMG",
                                    "PVRTC2_2BPP_UNORM_BLOCK_IMG", "PVRTC2_4BPP_UNORM_BLOCK_IMG",
                                    "PVRTC1_2BPP_SRGB_BLOCK_IMG",  "PVRTC1_4BPP_SRGB_BLOCK_IMG",
                                    "PVRTC2_2BPP_SRGB_BLOCK_IMG",  "PVRTC2_4BPP_SRGB_BLOCK_IMG"};
static const char *const dxgi_video[] = {"NV11", "AI44", "IA44", "P8", "A8P8"};

/* Formats with consecutive numbers: each stem in turn, with each of the suffixes. */
typedef struct family {
    uint32_t first;
    const char *prefix;
    const char *const *stems;
    size_t stem_count, suffix_count;
    const char *suffixes[3];
} family;

#define STEMS(names) names, COUNT_OF(names)
#define ONE_FORMAT(number, name)                       \
    {                                                  \
        number, "", (const char *const[]){name}, 1, 1, \
        {                                              \
            ""                                         \
        }                                              \
    }

static const family vulkan_families[] = {
    {1000054000, "", STEMS(pvrtc), 1, {""}},
    {1000288000, "ASTC_", STEMS(astc_3d_sizes), 3, {"_UNORM_BLOCK_EXT", "_SRGB_BLOCK_EXT", "_SFLOAT_BLOCK_EXT"}},
    ONE_FORMAT(1000464000, "R16G16_SFIXED5_NV"),
};

static const family dxgi_families[] = {
    ONE_FORMAT(0, "UNKNOWN"),
    ONE_FORMAT(66, "R1_UNORM"),
    ONE_FORMAT(89, "R10G10B10_XR_BIAS_A2_UNORM"),
    ONE_FORMAT(106, "420_OPAQUE"),
    {110, "", STEMS(dxgi_video), 1, {""}},
    ONE_FORMAT(131, "V208"),
};

static const char *const gl_pvrtc[] = {"RGB_PVRTC_4BPPV1", "RGB_PVRTC_2BPPV1", "RGBA_PVRTC_4BPPV1",
                                       "RGBA_PVRTC_2BPPV1"};
static const char *const gl_pvrtc_rates[] = {"2BPP", "4BPP"};

static const family gl_families[] = {
    ONE_FORMAT(0x87EE, "ATC_RGBA_INTERPOLATED_ALPHA"),
    {0x8A54, "SRGB_PVRTC_", STEMS(gl_pvrtc_rates), 1, {"V1"}},
    {0x8A56, "SRGB_ALPHA_PVRTC_", STEMS(gl_pvrtc_rates), 1, {"V1"}},
    {0x8C00, "", STEMS(gl_pvrtc), 1, {""}},
    ONE_FORMAT(0x8C92, "ATC_RGB"),
    ONE_FORMAT(0x8C93, "ATC_RGBA_EXPLICIT_ALPHA"),
    {0x9137, "RGBA_PVRTC_", STEMS(gl_pvrtc_rates), 1, {"V2"}},
    {0x93C0, "RGBA_ASTC_", STEMS(astc_3d_sizes), 1, {""}},
    {0x93E0, "SRGB8_ALPHA8_ASTC_", STEMS(astc_3d_sizes), 1, {""}},
    {0x93F0, "SRGB_ALPHA_PVRTC_", STEMS(gl_pvrtc_rates), 1, {"V2"}},
};

static const family color_models[] = {
    ONE_FORMAT(160, "ETC1"),
    ONE_FORMAT(162, "ASTC"),
    ONE_FORMAT(164, "PVRTC"),
    ONE_FORMAT(165, "PVRTC2"),
    ONE_FORMAT(167, "Basis Universal UASTC HDR"),
    ONE_FORMAT(168, "Basis Universal UASTC HDR 6x6"),
    ONE_FORMAT(169, "Basis Universal XUASTC"),
};

static const family direct3d_formats[] = {ONE_FORMAT(40, "A8P8"), ONE_FORMAT(41, "P8"), ONE_FORMAT(117, "CxV8U8")};

static const char cure[] = "convert it to BC, ETC2, ASTC with 2D blocks or an uncompressed RGBA format";

static VkResult refuse(const family *families, size_t count, const char *numbering, uint32_t number)
{
    /* OpenGL's names are looked up by their hexadecimal numbers. */
    char digits[16];
    (void)snprintf(digits, sizeof digits, families == gl_families ? "0x%04X" : "%u", number);
    for (const family *group = families; group < families + count; group++) {
        const size_t index = number - group->first;
        if (index < group->stem_count * group->suffix_count)
            return TMU_UNSUPPORTED("the format %s%s%s (%s %s) is not supported: %s", group->prefix,
                                   group->stems[index / group->suffix_count],
                                   group->suffixes[index % group->suffix_count], numbering, digits, cure);
    }
    return TMU_UNSUPPORTED("%s %s is not supported: %s", numbering, digits, cure);
}

VkResult tmu_io_refuse_gl_format(uint32_t internal_format)
{
    return refuse(gl_families, COUNT_OF(gl_families), "glInternalFormat", internal_format);
}

VkResult tmu_io_refuse_vulkan_format(uint32_t format)
{
    return refuse(vulkan_families, COUNT_OF(vulkan_families), "vkFormat", format);
}

VkResult tmu_io_refuse_dxgi_format(uint32_t format)
{
    return refuse(dxgi_families, COUNT_OF(dxgi_families), "DXGI format", format);
}

VkResult tmu_io_refuse_color_model(uint32_t model)
{
    return refuse(color_models, COUNT_OF(color_models), "VK_FORMAT_UNDEFINED with colour model", model);
}

VkResult tmu_io_refuse_four_cc(uint32_t code)
{
    char letters[5] = "";
    for (size_t i = 0; i < 4; i++) {
        const uint32_t letter = code >> 8 * i & 0xFF;
        /* Only printable text goes into a message. */
        if (letter < ' ' || letter > '~')
            return refuse(direct3d_formats, COUNT_OF(direct3d_formats), "Direct3D format", code);
        letters[i] = (char)letter;
    }
    return TMU_UNSUPPORTED("the format %s (a FourCC) is not supported: %s", letters, cure);
}
