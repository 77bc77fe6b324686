/* Maps OpenGL's formats to Vulkan's. A pixel format and a type say how the bytes lie. The internal format says what
 * they mean, and stands in for the other two where a writer leaves them 0. */
#include "gl_formats.h"

#include "foreign_formats.h"

/* clang-format off */
enum {
    BYTE = 0x1400, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, INT, UNSIGNED_INT, FLOAT, DOUBLE = 0x140A, HALF,
    HALF_OES = 0x8D61,
    PACKED_4444 = 0x8033, PACKED_5551, PACKED_8888,
    PACKED_565 = 0x8363, REVERSED_565, REVERSED_4444, REVERSED_1555, REVERSED_8888, REVERSED_2_10_10_10,
    PACKED_24_8 = 0x84FA, REVERSED_10_11_11 = 0x8C3B, REVERSED_5999 = 0x8C3E, FLOAT_AND_24_8 = 0x8DAD
};

enum {
    STENCIL = 0x1901, DEPTH, RED, GREEN, BLUE, ALPHA, RGB, RGBA, LUMINANCE, LUMINANCE_ALPHA,
    INTENSITY = 0x8049, BGR = 0x80E0, BGRA, RG = 0x8227, RG_INTEGER, DEPTH_STENCIL = 0x84F9,
    SRGB = 0x8C40, SRGB_ALPHA = 0x8C42, SLUMINANCE_ALPHA = 0x8C44, SLUMINANCE = 0x8C46,
    RED_INTEGER = 0x8D94, GREEN_INTEGER, BLUE_INTEGER, ALPHA_INTEGER, RGB_INTEGER, RGBA_INTEGER, BGR_INTEGER,
    BGRA_INTEGER, LUMINANCE_INTEGER, LUMINANCE_ALPHA_INTEGER
};

typedef enum meaning { PLAIN, INTEGER, IN_SRGB } meaning;

typedef struct pixel_format {
    uint32_t number, plain; /* the same order of components, with no other meaning */
    meaning meaning;
} pixel_format;

static const pixel_format pixel_formats[] = {
    {RED_INTEGER, RED, INTEGER}, {GREEN_INTEGER, GREEN, INTEGER}, {BLUE_INTEGER, BLUE, INTEGER},
    {ALPHA_INTEGER, ALPHA, INTEGER}, {RG_INTEGER, RG, INTEGER}, {RGB_INTEGER, RGB, INTEGER},
    {RGBA_INTEGER, RGBA, INTEGER}, {BGR_INTEGER, BGR, INTEGER}, {BGRA_INTEGER, BGRA, INTEGER},
    {LUMINANCE_INTEGER, LUMINANCE, INTEGER}, {LUMINANCE_ALPHA_INTEGER, LUMINANCE_ALPHA, INTEGER},
    {SRGB, RGB, IN_SRGB}, {SRGB_ALPHA, RGBA, IN_SRGB},
    {SLUMINANCE, LUMINANCE, IN_SRGB}, {SLUMINANCE_ALPHA, LUMINANCE_ALPHA, IN_SRGB},
};

/* The layout that an internal format implies. */
typedef struct internal_format {
    uint32_t number, format, type;
    meaning meaning;
} internal_format;

/* The integer formats of one type are numbered in this order, and so are the float ones. */
#define SIX(first, type, meaning) \
    {first, RGBA, type, meaning}, {(first) + 1, RGB, type, meaning}, {(first) + 2, ALPHA, type, meaning}, \
    {(first) + 3, INTENSITY, type, meaning}, {(first) + 4, LUMINANCE, type, meaning}, \
    {(first) + 5, LUMINANCE_ALPHA, type, meaning}
#define INTEGERS(first, format) \
    {first, format, BYTE, INTEGER}, {(first) + 1, format, UNSIGNED_BYTE, INTEGER}, \
    {(first) + 2, format, SHORT, INTEGER}, {(first) + 3, format, UNSIGNED_SHORT, INTEGER}, \
    {(first) + 4, format, INT, INTEGER}, {(first) + 5, format, UNSIGNED_INT, INTEGER}
#define FOUR(first, type, a, b, c, d) \
    {first, a, type, PLAIN}, {(first) + 1, b, type, PLAIN}, {(first) + 2, c, type, PLAIN}, {(first) + 3, d, type, PLAIN}
#define BYTES(number, format) {number, format, UNSIGNED_BYTE, PLAIN}
#define SHORTS(number, format) {number, format, UNSIGNED_SHORT, PLAIN}
#define SRGB_BYTES(number, format) {number, format, UNSIGNED_BYTE, IN_SRGB}

static const internal_format internal_formats[] = {
    BYTES(RED, RED), BYTES(RG, RG), BYTES(RGB, RGB), BYTES(RGBA, RGBA), BYTES(BGRA, BGRA), BYTES(ALPHA, ALPHA),
    BYTES(LUMINANCE, LUMINANCE), BYTES(LUMINANCE_ALPHA, LUMINANCE_ALPHA), BYTES(INTENSITY, INTENSITY),
    BYTES(0x8229, RED), BYTES(0x822B, RG), BYTES(0x8051, RGB), BYTES(0x8058, RGBA), BYTES(0x93A1, BGRA),
    BYTES(0x803C, ALPHA), BYTES(0x8040, LUMINANCE), BYTES(0x8045, LUMINANCE_ALPHA), BYTES(0x804B, INTENSITY),
    SHORTS(0x822A, RED), SHORTS(0x822C, RG), SHORTS(0x8054, RGB), SHORTS(0x805B, RGBA),
    SHORTS(0x803E, ALPHA), SHORTS(0x8042, LUMINANCE), SHORTS(0x8048, LUMINANCE_ALPHA), SHORTS(0x804D, INTENSITY),
    SRGB_BYTES(0x8FBD, RED), SRGB_BYTES(0x8FBE, RG), SRGB_BYTES(SRGB, RGB), SRGB_BYTES(0x8C41, RGB),
    SRGB_BYTES(SRGB_ALPHA, RGBA), SRGB_BYTES(0x8C43, RGBA), SRGB_BYTES(SLUMINANCE, LUMINANCE),
    SRGB_BYTES(0x8C47, LUMINANCE), SRGB_BYTES(SLUMINANCE_ALPHA, LUMINANCE_ALPHA), SRGB_BYTES(0x8C45, LUMINANCE_ALPHA),
    FOUR(0x8F94, BYTE, RED, RG, RGB, RGBA), FOUR(0x9014, BYTE, ALPHA, LUMINANCE, LUMINANCE_ALPHA, INTENSITY),
    FOUR(0x8F98, SHORT, RED, RG, RGB, RGBA), FOUR(0x9018, SHORT, ALPHA, LUMINANCE, LUMINANCE_ALPHA, INTENSITY),
    {0x822D, RED, HALF, PLAIN}, {0x822F, RG, HALF, PLAIN}, SIX(0x881A, HALF, PLAIN),
    {0x822E, RED, FLOAT, PLAIN}, {0x8230, RG, FLOAT, PLAIN}, SIX(0x8814, FLOAT, PLAIN),
    INTEGERS(0x8231, RED), INTEGERS(0x8237, RG),
    SIX(0x8D70, UNSIGNED_INT, INTEGER), SIX(0x8D76, UNSIGNED_SHORT, INTEGER), SIX(0x8D7C, UNSIGNED_BYTE, INTEGER),
    SIX(0x8D82, INT, INTEGER), SIX(0x8D88, SHORT, INTEGER), SIX(0x8D8E, BYTE, INTEGER),
    {0x8056, RGBA, PACKED_4444, PLAIN}, {0x8057, RGBA, PACKED_5551, PLAIN}, {0x8D62, RGB, PACKED_565, PLAIN},
    {0x8059, RGBA, REVERSED_2_10_10_10, PLAIN}, {0x906F, RGBA, REVERSED_2_10_10_10, INTEGER},
    {0x8C3A, RGB, REVERSED_10_11_11, PLAIN}, {0x8C3D, RGB, REVERSED_5999, PLAIN},
    SHORTS(0x81A5, DEPTH), {0x81A6, DEPTH, UNSIGNED_INT, PLAIN}, {0x8CAC, DEPTH, FLOAT, PLAIN}, BYTES(0x8D48, STENCIL),
    {0x88F0, DEPTH_STENCIL, PACKED_24_8, PLAIN}, {0x8CAD, DEPTH_STENCIL, FLOAT_AND_24_8, PLAIN},
};

#define F(name) VK_FORMAT_##name

/* The layouts that have a Vulkan format of their own. */
static const struct {
    uint32_t format, type, word_bytes;
    VkFormat plain, integer;
} whole_layouts[] = {
    {RGBA, PACKED_4444, 2, F(R4G4B4A4_UNORM_PACK16), F(UNDEFINED)},
    {BGRA, PACKED_4444, 2, F(B4G4R4A4_UNORM_PACK16), F(UNDEFINED)},
    {RGBA, REVERSED_4444, 2, F(A4B4G4R4_UNORM_PACK16), F(UNDEFINED)},
    {BGRA, REVERSED_4444, 2, F(A4R4G4B4_UNORM_PACK16), F(UNDEFINED)},
    {RGBA, PACKED_5551, 2, F(R5G5B5A1_UNORM_PACK16), F(UNDEFINED)},
    {BGRA, PACKED_5551, 2, F(B5G5R5A1_UNORM_PACK16), F(UNDEFINED)},
    {RGBA, REVERSED_1555, 2, F(A1B5G5R5_UNORM_PACK16_KHR), F(UNDEFINED)},
    {BGRA, REVERSED_1555, 2, F(A1R5G5B5_UNORM_PACK16), F(UNDEFINED)},
    {RGB, PACKED_565, 2, F(R5G6B5_UNORM_PACK16), F(UNDEFINED)},
    {BGR, PACKED_565, 2, F(B5G6R5_UNORM_PACK16), F(UNDEFINED)},
    {RGB, REVERSED_565, 2, F(B5G6R5_UNORM_PACK16), F(UNDEFINED)},
    {BGR, REVERSED_565, 2, F(R5G6B5_UNORM_PACK16), F(UNDEFINED)},
    {RGBA, REVERSED_8888, 4, F(R8G8B8A8_UNORM), F(R8G8B8A8_UINT)},
    {BGRA, REVERSED_8888, 4, F(B8G8R8A8_UNORM), F(B8G8R8A8_UINT)},
    {RGBA, REVERSED_2_10_10_10, 4, F(A2B10G10R10_UNORM_PACK32), F(A2B10G10R10_UINT_PACK32)},
    {BGRA, REVERSED_2_10_10_10, 4, F(A2R10G10B10_UNORM_PACK32), F(A2R10G10B10_UINT_PACK32)},
    {RGB, REVERSED_10_11_11, 4, F(B10G11R11_UFLOAT_PACK32), F(UNDEFINED)},
    {RGB, REVERSED_5999, 4, F(E5B9G9R9_UFLOAT_PACK32), F(UNDEFINED)},
    {BGR, UNSIGNED_BYTE, 1, F(B8G8R8_UNORM), F(B8G8R8_UINT)},
    {BGR, BYTE, 1, F(B8G8R8_SNORM), F(B8G8R8_SINT)},
    {BGRA, UNSIGNED_BYTE, 1, F(B8G8R8A8_UNORM), F(B8G8R8A8_UINT)},
    {BGRA, BYTE, 1, F(B8G8R8A8_SNORM), F(B8G8R8A8_SINT)},
    {ALPHA, UNSIGNED_BYTE, 1, F(A8_UNORM_KHR), F(UNDEFINED)},
    {DEPTH, UNSIGNED_SHORT, 2, F(D16_UNORM), F(UNDEFINED)},
    {DEPTH, UNSIGNED_INT, 4, F(X8_D24_UNORM_PACK32), F(UNDEFINED)},
    {DEPTH, FLOAT, 4, F(D32_SFLOAT), F(UNDEFINED)},
    {STENCIL, UNSIGNED_BYTE, 1, F(S8_UINT), F(S8_UINT)},
    {DEPTH_STENCIL, PACKED_24_8, 4, F(D24_UNORM_S8_UINT), F(UNDEFINED)},
    {DEPTH_STENCIL, FLOAT_AND_24_8, 4, F(D32_SFLOAT_S8_UINT), F(UNDEFINED)},
};

/* The others are one to four components of one type, and a swizzle. */
#define BY_COUNT(n, kind) \
    {F(R##n##_##kind), F(R##n##G##n##_##kind), F(R##n##G##n##B##n##_##kind), F(R##n##G##n##B##n##A##n##_##kind)}

static const struct {
    uint32_t type, word_bytes;
    VkFormat plain[4], integer[4];
} component_types[] = {
    {UNSIGNED_BYTE, 1, BY_COUNT(8, UNORM), BY_COUNT(8, UINT)},
    {BYTE, 1, BY_COUNT(8, SNORM), BY_COUNT(8, SINT)},
    {UNSIGNED_SHORT, 2, BY_COUNT(16, UNORM), BY_COUNT(16, UINT)},
    {SHORT, 2, BY_COUNT(16, SNORM), BY_COUNT(16, SINT)},
    {UNSIGNED_INT, 4, {F(UNDEFINED)}, BY_COUNT(32, UINT)},
    {INT, 4, {F(UNDEFINED)}, BY_COUNT(32, SINT)},
    {HALF, 2, BY_COUNT(16, SFLOAT), {F(UNDEFINED)}},
    {HALF_OES, 2, BY_COUNT(16, SFLOAT), {F(UNDEFINED)}},
    {FLOAT, 4, BY_COUNT(32, SFLOAT), {F(UNDEFINED)}},
    {DOUBLE, 8, BY_COUNT(64, SFLOAT), {F(UNDEFINED)}},
};

#define SWIZZLE(r, g, b, a) \
    {VK_COMPONENT_SWIZZLE_##r, VK_COMPONENT_SWIZZLE_##g, VK_COMPONENT_SWIZZLE_##b, VK_COMPONENT_SWIZZLE_##a}
#define AS_STORED SWIZZLE(IDENTITY, IDENTITY, IDENTITY, IDENTITY)

typedef struct component_order {
    uint32_t format, count;
    VkComponentMapping swizzle;
} component_order;

static const component_order component_orders[] = {
    {RED, 1, AS_STORED}, {RG, 2, AS_STORED}, {RGB, 3, AS_STORED}, {RGBA, 4, AS_STORED},
    {GREEN, 1, SWIZZLE(ZERO, R, ZERO, ONE)}, {BLUE, 1, SWIZZLE(ZERO, ZERO, R, ONE)},
    {ALPHA, 1, SWIZZLE(ZERO, ZERO, ZERO, R)}, {BGR, 3, SWIZZLE(B, G, R, ONE)}, {BGRA, 4, SWIZZLE(B, G, R, A)},
    {LUMINANCE, 1, SWIZZLE(R, R, R, ONE)}, {LUMINANCE_ALPHA, 2, SWIZZLE(R, R, R, G)},
    {INTENSITY, 1, SWIZZLE(R, R, R, R)},
};

/* `count` formats from `first` on, which Vulkan numbers `step` apart. */
static const struct {
    uint32_t first, count, step;
    VkFormat format;
    VkComponentMapping swizzle;
} compressed_formats[] = {
    {0x83F0, 4, 2, F(BC1_RGB_UNORM_BLOCK), AS_STORED},
    {0x8C4C, 4, 2, F(BC1_RGB_SRGB_BLOCK), AS_STORED},
    {0x8DBB, 4, 1, F(BC4_UNORM_BLOCK), AS_STORED},
    {0x8C70, 2, 1, F(BC4_UNORM_BLOCK), SWIZZLE(R, R, R, ONE)}, /* LATC */
    {0x8C72, 2, 1, F(BC5_UNORM_BLOCK), SWIZZLE(R, R, R, G)},
    {0x87F9, 2, 2, F(BC4_UNORM_BLOCK), AS_STORED}, /* 3DC */
    {0x8E8C, 2, 1, F(BC7_UNORM_BLOCK), AS_STORED},
    {0x8E8E, 1, 1, F(BC6H_SFLOAT_BLOCK), AS_STORED},
    {0x8E8F, 1, 1, F(BC6H_UFLOAT_BLOCK), AS_STORED},
    {0x8D64, 1, 1, F(ETC2_R8G8B8_UNORM_BLOCK), AS_STORED}, /* ETC1 */
    {0x88EE, 1, 1, F(ETC2_R8G8B8_SRGB_BLOCK), AS_STORED},
    {0x9270, 4, 1, F(EAC_R11_UNORM_BLOCK), AS_STORED},
    {0x9274, 6, 1, F(ETC2_R8G8B8_UNORM_BLOCK), AS_STORED},
    {0x93B0, 14, 2, F(ASTC_4x4_UNORM_BLOCK), AS_STORED},
    {0x93D0, 14, 2, F(ASTC_4x4_SRGB_BLOCK), AS_STORED},
};
/* clang-format on */

static bool find_compressed(uint32_t number, tmu_io_contents *contents)
{
    for (size_t i = 0; i < COUNT_OF(compressed_formats); i++) {
        const uint32_t index = number - compressed_formats[i].first;
        if (index >= compressed_formats[i].count)
            continue;
        contents->format = (VkFormat)((uint32_t)compressed_formats[i].format + index * compressed_formats[i].step);
        contents->file.view.components = compressed_formats[i].swizzle;
        return true;
    }
    return false;
}

/* The plain pixel format, the type and the meaning that the header's fields come to. */
static internal_format settle_layout(tmu_gl_format gl, tmu_io_contents *contents)
{
    internal_format layout = {0};
    for (size_t i = 0; i < COUNT_OF(internal_formats); i++) {
        if (internal_formats[i].number == gl.internal_format)
            layout = internal_formats[i];
    }
    const uint32_t kept = layout.format;
    if (gl.type)
        layout.type = gl.type;
    if (gl.format)
        layout.format = gl.format;
    else if (kept == RGBA && gl.base_format == BGRA)
        layout.format = BGRA;
    for (size_t i = 0; i < COUNT_OF(pixel_formats); i++) {
        if (pixel_formats[i].number != layout.format)
            continue;
        layout.format = pixel_formats[i].plain;
        layout.meaning = pixel_formats[i].meaning;
    }
    /* The internal format also says which components the texture has: these two come from red. */
    if (layout.format == RED || layout.format == LUMINANCE)
        layout.format = kept == INTENSITY || kept == LUMINANCE ? kept : layout.format;
    if (kept == RGB && (layout.format == RGBA || layout.format == BGRA))
        contents->file.view.components.a = VK_COMPONENT_SWIZZLE_ONE;
    return layout;
}

/* Sets the format, if there is one, and gives the size of the numbers that it is made of. */
static uint32_t find_uncompressed(internal_format layout, tmu_io_contents *contents)
{
    const bool integer = layout.meaning == INTEGER;
    for (size_t i = 0; i < COUNT_OF(whole_layouts); i++) {
        const VkFormat format = integer ? whole_layouts[i].integer : whole_layouts[i].plain;
        if (whole_layouts[i].format == layout.format && whole_layouts[i].type == layout.type && format) {
            contents->format = format;
            return whole_layouts[i].word_bytes;
        }
    }
    const component_order *order = NULL;
    for (size_t i = 0; i < COUNT_OF(component_orders); i++)
        order = component_orders[i].format == layout.format ? &component_orders[i] : order;
    for (size_t i = 0; order && i < COUNT_OF(component_types); i++) {
        if (component_types[i].type != layout.type)
            continue;
        contents->format = (integer ? component_types[i].integer : component_types[i].plain)[order->count - 1];
        VkComponentMapping *swizzle = &contents->file.view.components;
        *swizzle = (VkComponentMapping){order->swizzle.r, order->swizzle.g, order->swizzle.b,
                                        swizzle->a ? swizzle->a : order->swizzle.a};
        return component_types[i].word_bytes;
    }
    return 1;
}

/* R8G8_SRGB cannot hold grey and alpha: it would decode the alpha too. */
static void spread_luminance(const tmu_io_contents *contents, const uint8_t *from, size_t width, uint8_t *to)
{
    (void)contents;
    for (size_t x = 0; x < width; x++) {
        memset(to + 4 * x, from[2 * x], 3);
        to[4 * x + 3] = from[2 * x + 1];
    }
}

/* OpenGL's depth fills all 32 bits. */
static void narrow_depth(const tmu_io_contents *contents, const uint8_t *from, size_t width, uint8_t *to)
{
    (void)contents;
    for (size_t x = 0; x < width; x++) {
        const uint32_t depth = little_endian(from + 4 * x + 1, 3);
        memcpy(to + 4 * x, &depth, sizeof depth);
    }
}

VkResult tmu_gl_read_format(tmu_gl_format gl, tmu_io_contents *contents, uint32_t *reversed)
{
    *reversed = 1;
    if (find_compressed(gl.internal_format, contents))
        return VK_SUCCESS;
    internal_format layout = settle_layout(gl, contents);
    bool big = gl.big_endian;
    if (layout.type == PACKED_8888) {
        layout.type = REVERSED_8888;
        big = !big;
    }
    const uint32_t word_bytes = find_uncompressed(layout, contents);
    if (contents->format == VK_FORMAT_UNDEFINED && gl.type == 0)
        return tmu_io_refuse_gl_format(gl.internal_format);
    if (contents->format == VK_FORMAT_UNDEFINED)
        return TMU_UNSUPPORTED("glFormat 0x%04X with glType 0x%04X is not supported: Vulkan has no such format",
                               gl.format, gl.type);
    *reversed = big ? word_bytes : 1;
    contents->stencil_first = contents->format == VK_FORMAT_D24_UNORM_S8_UINT;
    if (contents->format == VK_FORMAT_X8_D24_UNORM_PACK32) {
        contents->convert = narrow_depth;
        contents->stored_bytes = 4;
    } else if (layout.meaning == IN_SRGB && layout.format == LUMINANCE_ALPHA && layout.type == UNSIGNED_BYTE) {
        contents->format = VK_FORMAT_R8G8B8A8_SRGB;
        contents->file.view.components = (VkComponentMapping){0};
        contents->convert = spread_luminance;
        contents->stored_bytes = 2;
    } else if (layout.meaning == IN_SRGB) {
        contents->format = tmu_io_srgb_twin(contents->format);
        contents->curve = tmu_io_khronos_curve(TMU_IO_TRANSFER_SRGB);
    }
    return VK_SUCCESS;
}
