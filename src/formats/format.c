/* The format table, and the questions that it answers. */
#include "format.h"

#include "blocks/astc.h"
#include "blocks/blocks.h"
#include "support/error.h"
#include "support/inputs.h"

/* Vulkan numbers its first formats from 1, and later runs far beyond them. A format's slot in the table closes the
 * gaps; it is 0, the empty slot, for a format that tmu lacks. */
enum { LAST_CORE = VK_FORMAT_EAC_R11G11_SNORM_BLOCK, FIRST_YCBCR = LAST_CORE + 5, FIRST_ASTC = FIRST_YCBCR + 38 };
enum { SLOTS = TMU_FORMAT_COUNT + 1 };
#define AFTER(format, first) ((uint32_t)(format) - (uint32_t)(first))
#define RUN_SLOT(format, first, count, slot) (AFTER(format, first) < (count) ? (slot) + AFTER(format, first) : 0)
#define SLOT(format)                                                             \
    (RUN_SLOT(format, VK_FORMAT_R4G4_UNORM_PACK8, LAST_CORE, 1) +                \
     RUN_SLOT(format, VK_FORMAT_A4R4G4B4_UNORM_PACK16, 2, LAST_CORE + 1) +       \
     RUN_SLOT(format, VK_FORMAT_A1B5G5R5_UNORM_PACK16_KHR, 2, LAST_CORE + 3) +   \
     RUN_SLOT(format, VK_FORMAT_G8B8G8R8_422_UNORM, 34, FIRST_YCBCR) +           \
     RUN_SLOT(format, VK_FORMAT_G8_B8R8_2PLANE_444_UNORM, 4, FIRST_YCBCR + 34) + \
     RUN_SLOT(format, VK_FORMAT_ASTC_4x4_UNORM_BLOCK, 28, FIRST_ASTC) +          \
     RUN_SLOT(format, VK_FORMAT_ASTC_4x4_SFLOAT_BLOCK, 14, FIRST_ASTC + 28))

// clang-format off
/* Components of n bits each, in the order of the macro's name from the lowest address. */
#define R(n) {0, n}
#define RG(n) R(n), {n, n}
#define RGB(n) RG(n), {2 * (n), n}
#define RGBA(n) RGB(n), {3 * (n), n}
#define BGR(n) {2 * (n), n}, {n, n}, {0, n}
#define BGRA(n) BGR(n), {3 * (n), n}

#define BLOCK_ROW(value, text, size, width, height, type, ...) \
    [SLOT(value)] = {.format = (value), .name = (text), .bytes = (size), .block_width = (width), \
                     .block_height = (height), .numeric = TMU_NUMERIC_##type, __VA_ARGS__}
#define ROW(value, text, size, type, ...) BLOCK_ROW(value, text, size, 1, 1, type, __VA_ARGS__)
#define COLORS(...) .aspects = VK_IMAGE_ASPECT_COLOR_BIT, .components = {__VA_ARGS__}

#define COLOR(id, size, type, ...) ROW(VK_FORMAT_##id, #id, size, type, COLORS(__VA_ARGS__))
#define COLOR_KHR(id, size, type, ...) ROW(VK_FORMAT_##id##_KHR, #id, size, type, COLORS(__VA_ARGS__))
#define DEPTH_STENCIL(id, size, type, depth_bits, stencil_bits) \
    ROW(VK_FORMAT_##id, #id, size, type, .components = {R(depth_bits)}, \
        .stencil = {(stencil_bits) ? (depth_bits) : 0, stencil_bits}, \
        .aspects = ((depth_bits) ? VK_IMAGE_ASPECT_DEPTH_BIT : 0) | ((stencil_bits) ? VK_IMAGE_ASPECT_STENCIL_BIT : 0))
#define BLOCK(id, size, type, decoder, into, ...) \
    BLOCK_ROW(VK_FORMAT_##id, #id, size, 4, 4, type, COLORS(__VA_ARGS__), \
        .decode = tmu_decode_##decoder, .decoded = VK_FORMAT_##into##_##type)
#define BC6H(id, type, decoder) \
    BLOCK_ROW(VK_FORMAT_##id, #id, 16, 4, 4, type, COLORS(RGB(16)), \
        .decode = tmu_decode_##decoder, .decoded = VK_FORMAT_R16G16B16A16_SFLOAT)
#define ASTC_ROW(w, h, type, way, into, n) \
    BLOCK_ROW(VK_FORMAT_ASTC_##w##x##h##_##type##_BLOCK, "ASTC_" #w "x" #h "_" #type "_BLOCK", 16, w, h, type, \
        COLORS(RGBA(n)), .decode = TMU_ASTC_DECODER(w, h, way), .decoded = VK_FORMAT_##into, .astc = true),
#define ASTC(w, h) \
    ASTC_ROW(w, h, UNORM, half, R16G16B16A16_SFLOAT, 16) \
    ASTC_ROW(w, h, SRGB, srgb, R8G8B8A8_SRGB, 8) \
    ASTC_ROW(w, h, SFLOAT, hdr_half, R16G16B16A16_SFLOAT, 16)

/* A Y'CbCr component has n bits, at the top of a byte or of 16 bits; `index` counts those words. */
#define WORD(n) ((n) > 8 ? 2 : 1)
#define TOP(index, n) {8 * WORD(n) * ((index) + 1) - (n), n}
#define PADDED(id, words, ...) ROW(VK_FORMAT_##id, #id, 2 * (words), UNORM, COLORS(__VA_ARGS__), .converted = (words) == 4)
#define PAIRS(id, n, r, g, b, two, four) \
    BLOCK_ROW(VK_FORMAT_##id, #id, 4 * WORD(n), 2, 1, UNORM, COLORS(TOP(r, n), TOP(g, n), TOP(b, n)), \
        .luma = VK_FORMAT_##two, .chroma = VK_FORMAT_##four, .chroma_shift = {1, 0}, .converted = true)
#define PLANAR(id, n, count, x, y, first, others) \
    ROW(VK_FORMAT_##id, #id, 3 * WORD(n), UNORM, COLORS(TOP(3 - (count), n), TOP(0, n), TOP(0, n)), .planes = (count), \
        .luma = VK_FORMAT_##first, .chroma = VK_FORMAT_##others, .chroma_shift = {x, y}, .converted = true)
#define PLANARS(c, ratio, x, y, n, pack, one, two) \
    PLANAR(G##c##_B##c##_R##c##_3PLANE_##ratio##_UNORM##pack, n, 3, x, y, one, one), \
    PLANAR(G##c##_B##c##R##c##_2PLANE_##ratio##_UNORM##pack, n, 2, x, y, one, two)
#define YCBCR(c, n, pack3, pack4, one, two, four) \
    PAIRS(G##c##B##c##G##c##R##c##_422_UNORM##pack4, n, 3, 0, 1, two, four), \
    PAIRS(B##c##G##c##R##c##G##c##_422_UNORM##pack4, n, 2, 1, 0, two, four), \
    PLANARS(c, 420, 1, 1, n, pack3, one, two), \
    PLANARS(c, 422, 1, 0, n, pack3, one, two), \
    PLANARS(c, 444, 0, 0, n, pack3, one, two)
// clang-format on

static const tmu_format formats[SLOTS] = {
    /* Name, bytes, numeric format, then {offset, bits} of R, G, B and A. */
    COLOR(R4G4_UNORM_PACK8, 1, UNORM, {4, 4}, {0, 4}),
    COLOR(R4G4B4A4_UNORM_PACK16, 2, UNORM, {12, 4}, {8, 4}, {4, 4}, {0, 4}),
    COLOR(B4G4R4A4_UNORM_PACK16, 2, UNORM, {4, 4}, {8, 4}, {12, 4}, {0, 4}),
    COLOR(R5G6B5_UNORM_PACK16, 2, UNORM, {11, 5}, {5, 6}, {0, 5}),
    COLOR(B5G6R5_UNORM_PACK16, 2, UNORM, {0, 5}, {5, 6}, {11, 5}),
    COLOR(R5G5B5A1_UNORM_PACK16, 2, UNORM, {11, 5}, {6, 5}, {1, 5}, {0, 1}),
    COLOR(B5G5R5A1_UNORM_PACK16, 2, UNORM, {1, 5}, {6, 5}, {11, 5}, {0, 1}),
    COLOR(A1R5G5B5_UNORM_PACK16, 2, UNORM, {10, 5}, {5, 5}, {0, 5}, {15, 1}), COLOR(R8_UNORM, 1, UNORM, R(8)),
    COLOR(R8_SNORM, 1, SNORM, R(8)), COLOR(R8_USCALED, 1, USCALED, R(8)), COLOR(R8_SSCALED, 1, SSCALED, R(8)),
    COLOR(R8_UINT, 1, UINT, R(8)), COLOR(R8_SINT, 1, SINT, R(8)), COLOR(R8_SRGB, 1, SRGB, R(8)),
    COLOR(R8G8_UNORM, 2, UNORM, RG(8)), COLOR(R8G8_SNORM, 2, SNORM, RG(8)), COLOR(R8G8_USCALED, 2, USCALED, RG(8)),
    COLOR(R8G8_SSCALED, 2, SSCALED, RG(8)), COLOR(R8G8_UINT, 2, UINT, RG(8)), COLOR(R8G8_SINT, 2, SINT, RG(8)),
    COLOR(R8G8_SRGB, 2, SRGB, RG(8)), COLOR(R8G8B8_UNORM, 3, UNORM, RGB(8)), COLOR(R8G8B8_SNORM, 3, SNORM, RGB(8)),
    COLOR(R8G8B8_USCALED, 3, USCALED, RGB(8)), COLOR(R8G8B8_SSCALED, 3, SSCALED, RGB(8)),
    COLOR(R8G8B8_UINT, 3, UINT, RGB(8)), COLOR(R8G8B8_SINT, 3, SINT, RGB(8)), COLOR(R8G8B8_SRGB, 3, SRGB, RGB(8)),
    COLOR(B8G8R8_UNORM, 3, UNORM, BGR(8)), COLOR(B8G8R8_SNORM, 3, SNORM, BGR(8)),
    COLOR(B8G8R8_USCALED, 3, USCALED, BGR(8)), COLOR(B8G8R8_SSCALED, 3, SSCALED, BGR(8)),
    COLOR(B8G8R8_UINT, 3, UINT, BGR(8)), COLOR(B8G8R8_SINT, 3, SINT, BGR(8)), COLOR(B8G8R8_SRGB, 3, SRGB, BGR(8)),
    COLOR(R8G8B8A8_UNORM, 4, UNORM, RGBA(8)), COLOR(R8G8B8A8_SNORM, 4, SNORM, RGBA(8)),
    COLOR(R8G8B8A8_USCALED, 4, USCALED, RGBA(8)), COLOR(R8G8B8A8_SSCALED, 4, SSCALED, RGBA(8)),
    COLOR(R8G8B8A8_UINT, 4, UINT, RGBA(8)), COLOR(R8G8B8A8_SINT, 4, SINT, RGBA(8)),
    COLOR(R8G8B8A8_SRGB, 4, SRGB, RGBA(8)), COLOR(B8G8R8A8_UNORM, 4, UNORM, BGRA(8)),
    COLOR(B8G8R8A8_SNORM, 4, SNORM, BGRA(8)), COLOR(B8G8R8A8_USCALED, 4, USCALED, BGRA(8)),
    COLOR(B8G8R8A8_SSCALED, 4, SSCALED, BGRA(8)), COLOR(B8G8R8A8_UINT, 4, UINT, BGRA(8)),
    COLOR(B8G8R8A8_SINT, 4, SINT, BGRA(8)), COLOR(B8G8R8A8_SRGB, 4, SRGB, BGRA(8)),
    COLOR(A8B8G8R8_UNORM_PACK32, 4, UNORM, RGBA(8)), COLOR(A8B8G8R8_SNORM_PACK32, 4, SNORM, RGBA(8)),
    COLOR(A8B8G8R8_USCALED_PACK32, 4, USCALED, RGBA(8)), COLOR(A8B8G8R8_SSCALED_PACK32, 4, SSCALED, RGBA(8)),
    COLOR(A8B8G8R8_UINT_PACK32, 4, UINT, RGBA(8)), COLOR(A8B8G8R8_SINT_PACK32, 4, SINT, RGBA(8)),
    COLOR(A8B8G8R8_SRGB_PACK32, 4, SRGB, RGBA(8)),
    COLOR(A2R10G10B10_UNORM_PACK32, 4, UNORM, {20, 10}, {10, 10}, {0, 10}, {30, 2}),
    COLOR(A2R10G10B10_SNORM_PACK32, 4, SNORM, {20, 10}, {10, 10}, {0, 10}, {30, 2}),
    COLOR(A2R10G10B10_USCALED_PACK32, 4, USCALED, {20, 10}, {10, 10}, {0, 10}, {30, 2}),
    COLOR(A2R10G10B10_SSCALED_PACK32, 4, SSCALED, {20, 10}, {10, 10}, {0, 10}, {30, 2}),
    COLOR(A2R10G10B10_UINT_PACK32, 4, UINT, {20, 10}, {10, 10}, {0, 10}, {30, 2}),
    COLOR(A2R10G10B10_SINT_PACK32, 4, SINT, {20, 10}, {10, 10}, {0, 10}, {30, 2}),
    COLOR(A2B10G10R10_UNORM_PACK32, 4, UNORM, {0, 10}, {10, 10}, {20, 10}, {30, 2}),
    COLOR(A2B10G10R10_SNORM_PACK32, 4, SNORM, {0, 10}, {10, 10}, {20, 10}, {30, 2}),
    COLOR(A2B10G10R10_USCALED_PACK32, 4, USCALED, {0, 10}, {10, 10}, {20, 10}, {30, 2}),
    COLOR(A2B10G10R10_SSCALED_PACK32, 4, SSCALED, {0, 10}, {10, 10}, {20, 10}, {30, 2}),
    COLOR(A2B10G10R10_UINT_PACK32, 4, UINT, {0, 10}, {10, 10}, {20, 10}, {30, 2}),
    COLOR(A2B10G10R10_SINT_PACK32, 4, SINT, {0, 10}, {10, 10}, {20, 10}, {30, 2}), COLOR(R16_UNORM, 2, UNORM, R(16)),
    COLOR(R16_SNORM, 2, SNORM, R(16)), COLOR(R16_USCALED, 2, USCALED, R(16)), COLOR(R16_SSCALED, 2, SSCALED, R(16)),
    COLOR(R16_UINT, 2, UINT, R(16)), COLOR(R16_SINT, 2, SINT, R(16)), COLOR(R16_SFLOAT, 2, SFLOAT, R(16)),
    COLOR(R16G16_UNORM, 4, UNORM, RG(16)), COLOR(R16G16_SNORM, 4, SNORM, RG(16)),
    COLOR(R16G16_USCALED, 4, USCALED, RG(16)), COLOR(R16G16_SSCALED, 4, SSCALED, RG(16)),
    COLOR(R16G16_UINT, 4, UINT, RG(16)), COLOR(R16G16_SINT, 4, SINT, RG(16)), COLOR(R16G16_SFLOAT, 4, SFLOAT, RG(16)),
    COLOR(R16G16B16_UNORM, 6, UNORM, RGB(16)), COLOR(R16G16B16_SNORM, 6, SNORM, RGB(16)),
    COLOR(R16G16B16_USCALED, 6, USCALED, RGB(16)), COLOR(R16G16B16_SSCALED, 6, SSCALED, RGB(16)),
    COLOR(R16G16B16_UINT, 6, UINT, RGB(16)), COLOR(R16G16B16_SINT, 6, SINT, RGB(16)),
    COLOR(R16G16B16_SFLOAT, 6, SFLOAT, RGB(16)), COLOR(R16G16B16A16_UNORM, 8, UNORM, RGBA(16)),
    COLOR(R16G16B16A16_SNORM, 8, SNORM, RGBA(16)), COLOR(R16G16B16A16_USCALED, 8, USCALED, RGBA(16)),
    COLOR(R16G16B16A16_SSCALED, 8, SSCALED, RGBA(16)), COLOR(R16G16B16A16_UINT, 8, UINT, RGBA(16)),
    COLOR(R16G16B16A16_SINT, 8, SINT, RGBA(16)), COLOR(R16G16B16A16_SFLOAT, 8, SFLOAT, RGBA(16)),
    COLOR(R32_UINT, 4, UINT, R(32)), COLOR(R32_SINT, 4, SINT, R(32)), COLOR(R32_SFLOAT, 4, SFLOAT, R(32)),
    COLOR(R32G32_UINT, 8, UINT, RG(32)), COLOR(R32G32_SINT, 8, SINT, RG(32)), COLOR(R32G32_SFLOAT, 8, SFLOAT, RG(32)),
    COLOR(R32G32B32_UINT, 12, UINT, RGB(32)), COLOR(R32G32B32_SINT, 12, SINT, RGB(32)),
    COLOR(R32G32B32_SFLOAT, 12, SFLOAT, RGB(32)), COLOR(R32G32B32A32_UINT, 16, UINT, RGBA(32)),
    COLOR(R32G32B32A32_SINT, 16, SINT, RGBA(32)), COLOR(R32G32B32A32_SFLOAT, 16, SFLOAT, RGBA(32)),
    COLOR(R64_UINT, 8, UINT, R(64)), COLOR(R64_SINT, 8, SINT, R(64)), COLOR(R64_SFLOAT, 8, SFLOAT, R(64)),
    COLOR(R64G64_UINT, 16, UINT, RG(64)), COLOR(R64G64_SINT, 16, SINT, RG(64)),
    COLOR(R64G64_SFLOAT, 16, SFLOAT, RG(64)), COLOR(R64G64B64_UINT, 24, UINT, RGB(64)),
    COLOR(R64G64B64_SINT, 24, SINT, RGB(64)), COLOR(R64G64B64_SFLOAT, 24, SFLOAT, RGB(64)),
    COLOR(R64G64B64A64_UINT, 32, UINT, RGBA(64)), COLOR(R64G64B64A64_SINT, 32, SINT, RGBA(64)),
    COLOR(R64G64B64A64_SFLOAT, 32, SFLOAT, RGBA(64)),
    COLOR(B10G11R11_UFLOAT_PACK32, 4, UFLOAT, {0, 11}, {11, 11}, {22, 10}),
    COLOR(E5B9G9R9_UFLOAT_PACK32, 4, UFLOAT, {0, 9}, {9, 9}, {18, 9}),
    COLOR(A4R4G4B4_UNORM_PACK16, 2, UNORM, {8, 4}, {4, 4}, {0, 4}, {12, 4}),
    COLOR(A4B4G4R4_UNORM_PACK16, 2, UNORM, {0, 4}, {4, 4}, {8, 4}, {12, 4}),
    COLOR_KHR(A1B5G5R5_UNORM_PACK16, 2, UNORM, {0, 5}, {5, 5}, {10, 5}, {15, 1}),
    COLOR_KHR(A8_UNORM, 1, UNORM, [3] = {0, 8}),

    /* Name, 16-bit words, then the components. */
    PADDED(R10X6_UNORM_PACK16, 1, TOP(0, 10)), PADDED(R10X6G10X6_UNORM_2PACK16, 2, TOP(0, 10), TOP(1, 10)),
    PADDED(R10X6G10X6B10X6A10X6_UNORM_4PACK16, 4, TOP(0, 10), TOP(1, 10), TOP(2, 10), TOP(3, 10)),
    PADDED(R12X4_UNORM_PACK16, 1, TOP(0, 12)), PADDED(R12X4G12X4_UNORM_2PACK16, 2, TOP(0, 12), TOP(1, 12)),
    PADDED(R12X4G12X4B12X4A12X4_UNORM_4PACK16, 4, TOP(0, 12), TOP(1, 12), TOP(2, 12), TOP(3, 12)),

    /* Eight formats each: a component as named, its bits, two suffixes, and the formats of 1, 2 and 4 such. */
    YCBCR(8, 8, , , R8_UNORM, R8G8_UNORM, R8G8B8A8_UNORM),
    YCBCR(10X6, 10, _3PACK16, _4PACK16, R10X6_UNORM_PACK16, R10X6G10X6_UNORM_2PACK16,
          R10X6G10X6B10X6A10X6_UNORM_4PACK16),
    YCBCR(12X4, 12, _3PACK16, _4PACK16, R12X4_UNORM_PACK16, R12X4G12X4_UNORM_2PACK16,
          R12X4G12X4B12X4A12X4_UNORM_4PACK16),
    YCBCR(16, 16, , , R16_UNORM, R16G16_UNORM, R16G16B16A16_UNORM),

    /* Name, bytes, numeric format, bits of depth, bits of the stencil that follows it. */
    DEPTH_STENCIL(D16_UNORM, 2, UNORM, 16, 0), DEPTH_STENCIL(X8_D24_UNORM_PACK32, 4, UNORM, 24, 0),
    DEPTH_STENCIL(D32_SFLOAT, 4, SFLOAT, 32, 0), DEPTH_STENCIL(S8_UINT, 1, UINT, 0, 8),
    DEPTH_STENCIL(D16_UNORM_S8_UINT, 4, UNORM, 16, 8), DEPTH_STENCIL(D24_UNORM_S8_UINT, 4, UNORM, 24, 8),
    DEPTH_STENCIL(D32_SFLOAT_S8_UINT, 8, SFLOAT, 32, 8),

    /* Name, bytes of a block, numeric format, decoder, the layout that it writes, the components that count. */
    BLOCK(BC1_RGB_UNORM_BLOCK, 8, UNORM, bc1_rgb, R8G8B8A8, RGB(8)),
    BLOCK(BC1_RGB_SRGB_BLOCK, 8, SRGB, bc1_rgb, R8G8B8A8, RGB(8)),
    BLOCK(BC1_RGBA_UNORM_BLOCK, 8, UNORM, bc1_rgba, R8G8B8A8, RGBA(8)),
    BLOCK(BC1_RGBA_SRGB_BLOCK, 8, SRGB, bc1_rgba, R8G8B8A8, RGBA(8)),
    BLOCK(BC2_UNORM_BLOCK, 16, UNORM, bc2, R8G8B8A8, RGBA(8)), BLOCK(BC2_SRGB_BLOCK, 16, SRGB, bc2, R8G8B8A8, RGBA(8)),
    BLOCK(BC3_UNORM_BLOCK, 16, UNORM, bc3, R8G8B8A8, RGBA(8)), BLOCK(BC3_SRGB_BLOCK, 16, SRGB, bc3, R8G8B8A8, RGBA(8)),
    BLOCK(BC4_UNORM_BLOCK, 8, UNORM, bc4_unorm, R16, R(16)), BLOCK(BC4_SNORM_BLOCK, 8, SNORM, bc4_snorm, R16, R(16)),
    BLOCK(BC5_UNORM_BLOCK, 16, UNORM, bc5_unorm, R16G16, RG(16)),
    BLOCK(BC5_SNORM_BLOCK, 16, SNORM, bc5_snorm, R16G16, RG(16)), BC6H(BC6H_UFLOAT_BLOCK, UFLOAT, bc6h_ufloat),
    BC6H(BC6H_SFLOAT_BLOCK, SFLOAT, bc6h_sfloat), BLOCK(BC7_UNORM_BLOCK, 16, UNORM, bc7, R8G8B8A8, RGBA(8)),
    BLOCK(BC7_SRGB_BLOCK, 16, SRGB, bc7, R8G8B8A8, RGBA(8)),
    BLOCK(ETC2_R8G8B8_UNORM_BLOCK, 8, UNORM, etc2_rgb, R8G8B8A8, RGB(8)),
    BLOCK(ETC2_R8G8B8_SRGB_BLOCK, 8, SRGB, etc2_rgb, R8G8B8A8, RGB(8)),
    BLOCK(ETC2_R8G8B8A1_UNORM_BLOCK, 8, UNORM, etc2_rgba1, R8G8B8A8, RGBA(8)),
    BLOCK(ETC2_R8G8B8A1_SRGB_BLOCK, 8, SRGB, etc2_rgba1, R8G8B8A8, RGBA(8)),
    BLOCK(ETC2_R8G8B8A8_UNORM_BLOCK, 16, UNORM, etc2_rgba8, R8G8B8A8, RGBA(8)),
    BLOCK(ETC2_R8G8B8A8_SRGB_BLOCK, 16, SRGB, etc2_rgba8, R8G8B8A8, RGBA(8)),
    BLOCK(EAC_R11_UNORM_BLOCK, 8, UNORM, eac_r11_unorm, R16, R(16)),
    BLOCK(EAC_R11_SNORM_BLOCK, 8, SNORM, eac_r11_snorm, R16, R(16)),
    BLOCK(EAC_R11G11_UNORM_BLOCK, 16, UNORM, eac_rg11_unorm, R16G16, RG(16)),
    BLOCK(EAC_R11G11_SNORM_BLOCK, 16, SNORM, eac_rg11_snorm, R16G16, RG(16)), TMU_ASTC_SIZES(ASTC)};

const tmu_format *tmu_format_find(VkFormat format)
{
    const uint32_t slot = SLOT(format);
    return slot ? &formats[slot] : NULL;
}

VkResult tmu_format_require(VkFormat format, const char *field, const tmu_format **found)
{
    *found = tmu_format_find(format);
    if (*found)
        return VK_SUCCESS;
    TMU_TRY(tmu_check_value(TMU_IN_FORMAT, (int32_t)format, field, NULL));
    return TMU_FAIL(VK_ERROR_FORMAT_NOT_SUPPORTED,
                    "%s is %d, which tmu does not support; it has Vulkan's core uncompressed and Y'CbCr "
                    "formats, BC1 to BC7, ETC2, EAC and ASTC with 2D blocks",
                    field, (int)format);
}

uint32_t tmu_format_index(const tmu_format *format)
{
    return (uint32_t)(format - formats) - 1;
}

bool tmu_formats_compatible(const tmu_format *a, const tmu_format *b)
{
    if (a->aspects != VK_IMAGE_ASPECT_COLOR_BIT || b->aspects != VK_IMAGE_ASPECT_COLOR_BIT || a->converted ||
        b->converted)
        return a == b;
    if (a->astc || b->astc)
        return a->astc == b->astc && a->block_width == b->block_width && a->block_height == b->block_height;
    /* Each other class of compressed formats is a pair of neighbours. */
    if (a->decode || b->decode)
        return AFTER(a->format, VK_FORMAT_BC1_RGB_UNORM_BLOCK) / 2 ==
               AFTER(b->format, VK_FORMAT_BC1_RGB_UNORM_BLOCK) / 2;
    /* A8, the one format without red, is in a class of its own. */
    return a->bytes == b->bytes && !a->components[0].bits == !b->components[0].bits;
}

uint32_t tmu_format_supports(const tmu_format *format)
{
    const bool filter = !tmu_format_is_integer(format, format->aspects);
    uint32_t support = filter ? TMU_FORMAT_FILTER : 0;
    /* Depth is red alone, too. */
    const tmu_component *components = format->components;
    if (filter && components[0].bits && !(components[1].bits | components[2].bits | components[3].bits))
        support |= TMU_FORMAT_COMPARE;
    if (format->decode)
        return support;
    if (format->converted && format->format != VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16)
        return support | TMU_FORMAT_YCBCR;
    support |= TMU_FORMAT_MULTISAMPLE;
    if (filter)
        support |= TMU_FORMAT_AVERAGE;
    if (filter && !format->stencil.bits)
        support |= TMU_FORMAT_MIPS;
    return support;
}

VkResult tmu_format_get_info(VkFormat format, tmu_format_info *info)
{
    if (!info)
        return TMU_INVALID("info is NULL");
    const tmu_format *row = NULL;
    TMU_TRY(tmu_format_require(format, "format", &row));
    *info = (tmu_format_info){
        .block_bytes = row->bytes,
        .block_width = row->block_width,
        .block_height = row->block_height,
        .numeric = row->numeric,
        .aspects = row->aspects,
        .support = tmu_format_supports(row),
    };
    for (int i = 0; i < 4; i++)
        info->bits[i] = row->components[i].bits;
    if (row->stencil.bits)
        info->bits[1] = row->stencil.bits;
    return VK_SUCCESS;
}

uint32_t tmu_format_get_planes(VkFormat format, tmu_plane_info planes[3])
{
    const tmu_format *const row = tmu_format_find(format);
    const uint32_t count = !row ? 0 : row->planes ? row->planes : 1;
    for (uint32_t i = 0; planes && i < count; i++)
        planes[i] = i ? (tmu_plane_info){row->chroma, 1u << row->chroma_shift[0], 1u << row->chroma_shift[1]}
                      : (tmu_plane_info){row->planes ? row->luma : format, 1, 1};
    return count;
}

const char *tmu_format_name(VkFormat format)
{
    return formats[SLOT(format)].name;
}

VkFormat tmu_format_at(uint32_t index)
{
    return index < TMU_FORMAT_COUNT ? formats[index + 1].format : VK_FORMAT_UNDEFINED;
}
