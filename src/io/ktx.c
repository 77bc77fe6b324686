/* Reads the parts that KTX 1 and KTX2 share. */
#include "ktx.h"

VkResult tmu_ktx_check_identifier(span file)
{
    if (!span_has_text(file, 8, "\r\n\x1A\n"))
        return TMU_INVALID("the identifier is corrupt, as happens when a file is copied as text");
    return VK_SUCCESS;
}

static VkImageViewType view_type(tmu_ktx_shape shape)
{
    if (shape.depth)
        return VK_IMAGE_VIEW_TYPE_3D;
    if (shape.faces == CUBE_FACES)
        return shape.layers ? VK_IMAGE_VIEW_TYPE_CUBE_ARRAY : VK_IMAGE_VIEW_TYPE_CUBE;
    if (shape.height)
        return shape.layers ? VK_IMAGE_VIEW_TYPE_2D_ARRAY : VK_IMAGE_VIEW_TYPE_2D;
    return shape.layers ? VK_IMAGE_VIEW_TYPE_1D_ARRAY : VK_IMAGE_VIEW_TYPE_1D;
}

VkResult tmu_ktx_read_shape(tmu_ktx_shape shape, tmu_io_contents *contents)
{
    if (shape.faces != 1 && shape.faces != CUBE_FACES)
        return TMU_INVALID("faceCount is %u, but must be 1 or 6", shape.faces);
    if (shape.faces == CUBE_FACES && shape.depth)
        return TMU_INVALID("pixelDepth is %u, but must be 0 in a cube", shape.depth);
    if (shape.height == 0 && (shape.depth || shape.faces == CUBE_FACES))
        return TMU_INVALID("pixelHeight is 0 in a cube or a 3D image");
    contents->extent = (VkExtent3D){shape.width, at_least_one(shape.height), at_least_one(shape.depth)};
    contents->layers = (uint64_t)at_least_one(shape.layers) * shape.faces;
    contents->asks_for_mips = shape.levels == 0;
    contents->file.stored_levels = at_least_one(shape.levels);
    contents->file.view.viewType = view_type(shape);
    return VK_SUCCESS;
}

/* A value's text, whose NUL is optional. */
static span text_of(span value)
{
    const uint8_t *end = memchr(value.data, 0, value.size);
    return (span){value.data, end ? (size_t)(end - value.data) : value.size};
}

static VkResult read_swizzle(span text, VkComponentMapping *mapping)
{
    /* In the order of VkComponentSwizzle, from ZERO. */
    static const char letters[] = "01rgba";
    VkComponentSwizzle components[4];
    for (size_t i = 0; i < 4; i++) {
        const char *letter = text.size == 4 ? strchr(letters, text.data[i]) : NULL;
        if (!letter)
            return TMU_INVALID("KTXswizzle must be four of the letters r, g, b, a, 0 and 1");
        components[i] = (VkComponentSwizzle)(VK_COMPONENT_SWIZZLE_ZERO + (letter - letters));
    }
    *mapping = (VkComponentMapping){components[0], components[1], components[2], components[3]};
    return VK_SUCCESS;
}

static VkResult read_orientation(span text, VkBool32 flipped[3])
{
    static const uint8_t usual[] = "rdi";
    static const uint8_t reversed[] = "luo";
    size_t axis = 0;
    for (size_t i = 0; i < text.size; i++) {
        /* KTX 1 spells it "S=r,T=d", as may a file converted from it. */
        if (strchr("STR=, ", text.data[i]))
            continue;
        if (axis == 3 || (text.data[i] != usual[axis] && text.data[i] != reversed[axis]))
            return TMU_INVALID("KTXorientation must be r or l, then d or u, then i or o");
        flipped[axis] = text.data[i] == reversed[axis];
        axis++;
    }
    return VK_SUCCESS;
}

static VkResult read_entry(span entry, tmu_io_contents *contents)
{
    const span key = text_of(entry);
    if (key.size == entry.size)
        return TMU_INVALID("a key of the key/value data has no NUL to end it");
    const span value = text_of((span){entry.data + key.size + 1, entry.size - key.size - 1});
    /* A draft of KTX 1 had the capital, and writers still follow it. */
    if (strcmp((const char *)key.data, "KTXorientation") == 0 || strcmp((const char *)key.data, "KTXOrientation") == 0)
        return read_orientation(value, contents->file.flipped);
    /* The specification says that a swizzle has no effect on depth and stencil. */
    const bool color = contents->format < VK_FORMAT_D16_UNORM || contents->format > VK_FORMAT_D32_SFLOAT_S8_UINT;
    if (strcmp((const char *)key.data, "KTXswizzle") == 0 && color)
        return read_swizzle(value, &contents->file.view.components);
    return VK_SUCCESS;
}

VkResult tmu_ktx_read_metadata(span file, uint32_t offset, uint32_t size, bool big, tmu_io_contents *contents)
{
    if (size == 0)
        return VK_SUCCESS;
    TMU_TRY(require_bytes(file, offset, size, "the key/value data"));
    const span metadata = {file.data + offset, size};
    for (uint64_t at = 0; span_holds(metadata, at, 4);) {
        const uint32_t length = tmu_ktx_word(metadata.data + at, big);
        if (!span_holds(metadata, at + 4, length))
            return TMU_INVALID("an entry of %u bytes runs past the end of the key/value data", length);
        if (length > 0)
            TMU_TRY(read_entry((span){metadata.data + at + 4, length}, contents));
        at += 4 + ((uint64_t)length + 3) / 4 * 4;
    }
    return VK_SUCCESS;
}

VkResult tmu_ktx_name_level(VkResult result, uint32_t level)
{
    return result == VK_SUCCESS ? result : TMU_FAIL(result, "level %u: %s", level, tmu_last_error());
}
