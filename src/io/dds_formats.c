/* Maps DXGI formats and FourCC codes to Vulkan's formats. */
#include "dds_formats.h"

#include "astc_file.h"
#include "foreign_formats.h"

#define F(name) VK_FORMAT_##name
/* DXGI numbers its integer formats in this order. */
#define INTEGERS(name) F(name##_UNORM), F(name##_UINT), F(name##_SNORM), F(name##_SINT)
/* A typeless format is read as the typed one that files mostly mean by it. */
#define FAMILY_32(name) F(name##_SFLOAT), F(name##_SFLOAT), F(name##_UINT), F(name##_SINT)
#define FAMILY_16(name) F(name##_UNORM), F(name##_SFLOAT), INTEGERS(name)
#define FAMILY_BC(name, other) F(name##_UNORM_BLOCK), F(name##_UNORM_BLOCK), F(name##_##other##_BLOCK)

/* clang-format off */
static const VkFormat dxgi_formats[] = {
    [1] = FAMILY_32(R32G32B32A32),
    [5] = FAMILY_32(R32G32B32),
    [9] = FAMILY_16(R16G16B16A16),
    [15] = FAMILY_32(R32G32),
    [19] = F(D32_SFLOAT_S8_UINT), F(D32_SFLOAT_S8_UINT), F(D32_SFLOAT_S8_UINT), F(D32_SFLOAT_S8_UINT),
    [23] = F(A2B10G10R10_UNORM_PACK32), F(A2B10G10R10_UNORM_PACK32), F(A2B10G10R10_UINT_PACK32),
    [26] = F(B10G11R11_UFLOAT_PACK32),
    [27] = F(R8G8B8A8_UNORM), F(R8G8B8A8_UNORM), F(R8G8B8A8_SRGB), F(R8G8B8A8_UINT), F(R8G8B8A8_SNORM),
    [32] = F(R8G8B8A8_SINT),
    [33] = FAMILY_16(R16G16),
    [39] = F(R32_SFLOAT), F(D32_SFLOAT), F(R32_SFLOAT), F(R32_UINT), F(R32_SINT),
    [44] = F(D24_UNORM_S8_UINT), F(D24_UNORM_S8_UINT), F(X8_D24_UNORM_PACK32), F(D24_UNORM_S8_UINT),
    [48] = F(R8G8_UNORM), INTEGERS(R8G8),
    [53] = F(R16_UNORM), F(R16_SFLOAT), F(D16_UNORM), INTEGERS(R16),
    [60] = F(R8_UNORM), INTEGERS(R8),
    [65] = F(A8_UNORM_KHR),
    [67] = F(E5B9G9R9_UFLOAT_PACK32),
    [70] = FAMILY_BC(BC1_RGBA, SRGB),
    [73] = FAMILY_BC(BC2, SRGB),
    [76] = FAMILY_BC(BC3, SRGB),
    [79] = FAMILY_BC(BC4, SNORM),
    [82] = FAMILY_BC(BC5, SNORM),
    [85] = F(R5G6B5_UNORM_PACK16), F(A1R5G5B5_UNORM_PACK16), F(B8G8R8A8_UNORM), F(B8G8R8A8_UNORM),
    [90] = F(B8G8R8A8_UNORM), F(B8G8R8A8_SRGB), F(B8G8R8A8_UNORM), F(B8G8R8A8_SRGB),
    [94] = F(BC6H_UFLOAT_BLOCK), F(BC6H_UFLOAT_BLOCK), F(BC6H_SFLOAT_BLOCK),
    [97] = FAMILY_BC(BC7, SRGB),
    [115] = F(A4R4G4B4_UNORM_PACK16),
    [191] = F(R4G4B4A4_UNORM_PACK16),
};
/* clang-format on */

enum { DXGI_B8G8R8X8_UNORM = 88, DXGI_B8G8R8X8_TYPELESS = 92, DXGI_B8G8R8X8_UNORM_SRGB = 93 };

/* ASTC's sizes have four numbers each: typeless, UNORM, sRGB, and one that is not used. */
enum { DXGI_ASTC = 133, DXGI_ASTC_COUNT = 14 * 4 };

typedef struct video_format {
    uint32_t dxgi, code;
    VkFormat format;     /* that lies as the file's texels do */
    tmu_io_video layout; /* if there is none */
    bool rgb;
} video_format;

static const video_format video_formats[] = {
    {68, FOUR_CC('R', 'G', 'B', 'G'), .layout = {F(UNDEFINED), 8, 1, 1, 0, {0, 1, 2}}, .rgb = true},
    {69, FOUR_CC('G', 'R', 'G', 'B'), .layout = {F(UNDEFINED), 8, 1, 1, 0, {1, 0, 3}}, .rgb = true},
    {100, FOUR_CC('A', 'Y', 'U', 'V'), .layout = {F(UNDEFINED), 8, 1, 0, 0, {0, 2, 1, 3}}},
    {101, FOUR_CC('Y', '4', '1', '0'), .format = F(A2R10G10B10_UNORM_PACK32)},
    {102, FOUR_CC('Y', '4', '1', '6'), .layout = {F(UNDEFINED), 16, 1, 0, 0, {2, 1, 0, 3}}},
    {103, FOUR_CC('N', 'V', '1', '2'), .format = F(G8_B8R8_2PLANE_420_UNORM)},
    {104, FOUR_CC('P', '0', '1', '0'), .format = F(G10X6_B10X6R10X6_2PLANE_420_UNORM_3PACK16)},
    {105, FOUR_CC('P', '0', '1', '6'), .format = F(G16_B16R16_2PLANE_420_UNORM)},
    {107, FOUR_CC('Y', 'U', 'Y', '2'), .format = F(G8B8G8R8_422_UNORM)},
    {108, FOUR_CC('Y', '2', '1', '0'), .format = F(G10X6B10X6G10X6R10X6_422_UNORM_4PACK16)},
    {109, FOUR_CC('Y', '2', '1', '6'), .format = F(G16B16G16R16_422_UNORM)},
    {130, FOUR_CC('P', '2', '0', '8'), .format = F(G8_B8R8_2PLANE_422_UNORM)},
    {132, FOUR_CC('V', '4', '0', '8'), .format = F(G8_B8_R8_3PLANE_444_UNORM)},
    {0, FOUR_CC('U', 'Y', 'V', 'Y'), .format = F(B8G8R8G8_422_UNORM)},
    {0, FOUR_CC('I', '4', '2', '0'), .format = F(G8_B8_R8_3PLANE_420_UNORM)},
    {0, FOUR_CC('I', 'Y', 'U', 'V'), .format = F(G8_B8_R8_3PLANE_420_UNORM)},
    {0, FOUR_CC('Y', 'V', '1', '2'), .layout = {F(UNDEFINED), 8, 3, 1, 1, {0, 0, 1}}},
};

/* By either number; the other is 0. DDS states no conversion, and its writers use BT.601. */
static bool find_video(uint32_t dxgi, uint32_t code, tmu_io_contents *contents)
{
    for (const video_format *row = video_formats; row < video_formats + COUNT_OF(video_formats); row++) {
        if (dxgi ? row->dxgi != dxgi : row->code != code)
            continue;
        contents->format = row->format;
        contents->video = row->format ? tmu_io_video_of(row->format) : row->layout;
        if (!row->rgb)
            contents->ycbcr = (tmu_io_ycbcr){VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_601,
                                             VK_SAMPLER_YCBCR_RANGE_ITU_NARROW, VK_CHROMA_LOCATION_COSITED_EVEN};
        return true;
    }
    return false;
}

VkResult tmu_dds_read_dxgi_format(uint32_t format, tmu_io_contents *contents)
{
    const uint32_t astc = format - DXGI_ASTC;
    if (astc < DXGI_ASTC_COUNT && astc % 4 != 3) {
        contents->format = (VkFormat)(VK_FORMAT_ASTC_4x4_UNORM_BLOCK + astc / 4 * 2 + astc % 4 / 2);
        return VK_SUCCESS;
    }
    if (find_video(format, 0, contents))
        return VK_SUCCESS;
    if (format >= COUNT_OF(dxgi_formats) || dxgi_formats[format] == VK_FORMAT_UNDEFINED)
        return tmu_io_refuse_dxgi_format(format);
    contents->format = dxgi_formats[format];
    if (format == DXGI_B8G8R8X8_UNORM || format == DXGI_B8G8R8X8_TYPELESS || format == DXGI_B8G8R8X8_UNORM_SRGB)
        contents->file.view.components.a = VK_COMPONENT_SWIZZLE_ONE;
    return VK_SUCCESS;
}

typedef struct four_cc_format {
    uint32_t code;
    VkFormat format;
    enum { PLAIN, PREMULTIPLIED, RED_IN_ALPHA } meaning;
} four_cc_format;

static const four_cc_format four_cc_formats[] = {
    {FOUR_CC('D', 'X', 'T', '1'), F(BC1_RGBA_UNORM_BLOCK), PLAIN},
    {FOUR_CC('D', 'X', 'T', '2'), F(BC2_UNORM_BLOCK), PREMULTIPLIED},
    {FOUR_CC('D', 'X', 'T', '3'), F(BC2_UNORM_BLOCK), PLAIN},
    {FOUR_CC('D', 'X', 'T', '4'), F(BC3_UNORM_BLOCK), PREMULTIPLIED},
    {FOUR_CC('D', 'X', 'T', '5'), F(BC3_UNORM_BLOCK), PLAIN},
    {FOUR_CC('R', 'X', 'G', 'B'), F(BC3_UNORM_BLOCK), RED_IN_ALPHA},
    {FOUR_CC('A', 'T', 'I', '1'), F(BC4_UNORM_BLOCK), PLAIN},
    {FOUR_CC('B', 'C', '4', 'U'), F(BC4_UNORM_BLOCK), PLAIN},
    {FOUR_CC('B', 'C', '4', 'S'), F(BC4_SNORM_BLOCK), PLAIN},
    {FOUR_CC('A', 'T', 'I', '2'), F(BC5_UNORM_BLOCK), PLAIN},
    {FOUR_CC('B', 'C', '5', 'U'), F(BC5_UNORM_BLOCK), PLAIN},
    {FOUR_CC('B', 'C', '5', 'S'), F(BC5_SNORM_BLOCK), PLAIN},
    {FOUR_CC('B', 'C', '6', 'H'), F(BC6H_UFLOAT_BLOCK), PLAIN},
    {FOUR_CC('B', 'C', '7', 'L'), F(BC7_UNORM_BLOCK), PLAIN},
    {FOUR_CC('B', 'C', '7', 0), F(BC7_UNORM_BLOCK), PLAIN},
    {FOUR_CC('E', 'T', 'C', ' '), F(ETC2_R8G8B8_UNORM_BLOCK), PLAIN},
    {FOUR_CC('E', 'T', 'C', '1'), F(ETC2_R8G8B8_UNORM_BLOCK), PLAIN},
    {FOUR_CC('E', 'T', 'C', '2'), F(ETC2_R8G8B8_UNORM_BLOCK), PLAIN},
    /* Direct3D 9's numbers. Most writers use them only for the wide formats, which masks cannot describe. */
    {20, F(B8G8R8_UNORM), PLAIN},
    {21, F(B8G8R8A8_UNORM), PLAIN},
    {23, F(R5G6B5_UNORM_PACK16), PLAIN},
    {25, F(A1R5G5B5_UNORM_PACK16), PLAIN},
    {26, F(A4R4G4B4_UNORM_PACK16), PLAIN},
    {28, F(A8_UNORM_KHR), PLAIN},
    {31, F(A2B10G10R10_UNORM_PACK32), PLAIN},
    {32, F(R8G8B8A8_UNORM), PLAIN},
    {34, F(R16G16_UNORM), PLAIN},
    {35, F(A2R10G10B10_UNORM_PACK32), PLAIN},
    {36, F(R16G16B16A16_UNORM), PLAIN},
    {60, F(R8G8_SNORM), PLAIN},
    {63, F(R8G8B8A8_SNORM), PLAIN},
    {64, F(R16G16_SNORM), PLAIN},
    {110, F(R16G16B16A16_SNORM), PLAIN},
    {111, F(R16_SFLOAT), PLAIN},
    {112, F(R16G16_SFLOAT), PLAIN},
    {113, F(R16G16B16A16_SFLOAT), PLAIN},
    {114, F(R32_SFLOAT), PLAIN},
    {115, F(R32G32_SFLOAT), PLAIN},
    {116, F(R32G32B32A32_SFLOAT), PLAIN},
};

VkResult tmu_dds_read_four_cc(uint32_t code, tmu_io_contents *contents)
{
    for (const four_cc_format *row = four_cc_formats; row < four_cc_formats + COUNT_OF(four_cc_formats); row++) {
        if (row->code != code)
            continue;
        contents->format = row->format;
        contents->file.premultiplied = row->meaning == PREMULTIPLIED;
        if (row->meaning == RED_IN_ALPHA) {
            contents->file.view.components.r = VK_COMPONENT_SWIZZLE_A;
            contents->file.view.components.a = VK_COMPONENT_SWIZZLE_ONE;
        }
        return VK_SUCCESS;
    }
    /* "AS", then the block's width and height, each added to the digit 0. */
    if ((code & 0xFFFF) == FOUR_CC('A', 'S', 0, 0))
        contents->format = tmu_io_astc_format((code >> 16 & 0xFF) - '0', (code >> 24) - '0');
    return contents->format || find_video(0, code, contents) ? VK_SUCCESS : tmu_io_refuse_four_cc(code);
}
