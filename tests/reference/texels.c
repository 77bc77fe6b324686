/* Wrapping, cube edges, border replacement and depth compare. */
#include "texels.h"

#include "cube.h"

bool ref_is_cube(const ref_state *state)
{
    return state->view.viewType == VK_IMAGE_VIEW_TYPE_CUBE || state->view.viewType == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
}

bool ref_is_array(const ref_state *state)
{
    return state->view.viewType >= VK_IMAGE_VIEW_TYPE_1D_ARRAY;
}

uint32_t ref_dimensions(const ref_state *state)
{
    VkImageViewType type = state->view.viewType;
    if (type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_1D_ARRAY)
        return 1;
    return type == VK_IMAGE_VIEW_TYPE_3D ? 3 : 2;
}

int32_t ref_level_size(const ref_state *state, int32_t level, uint32_t axis)
{
    VkExtent3D extent = state->image.extent;
    uint32_t size = (axis == 0 ? extent.width : axis == 1 ? extent.height : extent.depth) >> level;
    return size ? (int32_t)size : 1;
}

bool cube_is_seamless(const ref_state *state)
{
    return ref_is_cube(state) && !(state->sampler.flags & VK_SAMPLER_CREATE_NON_SEAMLESS_CUBE_MAP_BIT_EXT);
}

/* The view's minimum LOD hides whole levels from fetch and gather. */
static bool level_is_hidden(const ref_state *state, int64_t level)
{
    return level < (int64_t)state->view_min_lod;
}

static int32_t clamp_index(int32_t i, int32_t low, int32_t high)
{
    return i < low ? low : i > high ? high : i;
}

static int32_t modulo(int32_t i, int32_t size)
{
    return (i % size + size) % size;
}

static int32_t mirror(int32_t n)
{
    return n >= 0 ? n : -(1 + n);
}

static int32_t wrap(VkSamplerAddressMode mode, int32_t i, int32_t size)
{
    switch (mode) {
    case VK_SAMPLER_ADDRESS_MODE_REPEAT:
        return modulo(i, size);
    case VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT:
        return size - 1 - mirror(modulo(i, 2 * size) - size);
    case VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE:
        return clamp_index(i, 0, size - 1);
    case VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER:
        return clamp_index(i, -1, size);
    default:
        return clamp_index(mirror(i), 0, size - 1);
    }
}

static texel with_magnitudes(texel value)
{
    for (int c = 0; c < 4; c++)
        value.magnitude[c] = fabs(value.color[c]);
    return value;
}

/* The layer of `address` counts from the view's first. In a 2D view of a 3D image it is a slice. */
static texel read_texel(const ref_texture *texture, ref_address address)
{
    const ref_state *state = texture->state;
    address.layer += (int32_t)state->view.subresourceRange.baseArrayLayer;
    if (state->image.imageType == VK_IMAGE_TYPE_3D) {
        address.z += address.layer;
        address.layer = 0;
    }
    texel value = {0};
    texture->read(texture->texels, address, value.color);
    return with_magnitudes(value);
}

static texel zero_texel(const ref_state *state)
{
    texel zero = {0};
    ref_substitute(&state->format, zero.color);
    return zero;
}

static texel border_texel(const ref_state *state)
{
    VkBorderColor border = state->sampler.borderColor;
    bool white = border == VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE || border == VK_BORDER_COLOR_INT_OPAQUE_WHITE;
    bool black = border == VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK || border == VK_BORDER_COLOR_INT_OPAQUE_BLACK;
    bool custom = border == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT || border == VK_BORDER_COLOR_INT_CUSTOM_EXT;
    int opaque = 3;
    if (state->rgba4_quirk && state->view.format == VK_FORMAT_R4G4B4A4_UNORM_PACK16)
        opaque = 0;
    if (state->rgba4_quirk && state->view.format == VK_FORMAT_B4G4R4A4_UNORM_PACK16)
        opaque = 2;

    texel value = {0};
    for (int c = 0; c < 4; c++)
        value.color[c] =
            custom ? ref_number(&state->format, state->custom_border.uint32[c]) : white || (black && c == opaque);
    ref_substitute(&state->format, value.color);
    return with_magnitudes(value);
}

static texel wrapped_texel(const ref_texture *texture, int32_t layer, int32_t level, const int32_t index[3])
{
    const ref_state *state = texture->state;
    VkSamplerAddressMode modes[3] = {state->sampler.addressModeU, state->sampler.addressModeV,
                                     state->sampler.addressModeW};
    int32_t at[3] = {0};
    for (uint32_t axis = 0; axis < 3 && axis < ref_dimensions(state); axis++) {
        int32_t size = ref_level_size(state, level, axis);
        at[axis] = wrap(modes[axis], index[axis], size);
        if (at[axis] < 0 || at[axis] >= size)
            return border_texel(state);
    }
    return read_texel(texture, (ref_address){at[0], at[1], at[2], layer, level, 0});
}

static texel face_texel(const ref_texture *texture, int32_t cube, int32_t level, cube_texel at)
{
    int32_t size = ref_level_size(texture->state, level, 0);
    if (at.x < 0 || at.x >= size || at.y < 0 || at.y >= size)
        at = cube_cross_edge(at, size);
    return read_texel(texture, (ref_address){at.x, at.y, 0, cube + at.face, level, 0});
}

static texel seamless_texel(const ref_texture *texture, int32_t cube, int32_t level, cube_texel at)
{
    int32_t size = ref_level_size(texture->state, level, 0);
    cube_texel own = {at.face, clamp_index(at.x, 0, size - 1), clamp_index(at.y, 0, size - 1)};
    if (own.x == at.x || own.y == at.y)
        return face_texel(texture, cube, level, at);

    texel value = face_texel(texture, cube, level, own);
    if (ref_is_integer(&texture->state->format))
        return value;
    texel beside = face_texel(texture, cube, level, (cube_texel){at.face, clamp_index(at.x, -1, size), own.y});
    texel above = face_texel(texture, cube, level, (cube_texel){at.face, own.x, clamp_index(at.y, -1, size)});
    for (int c = 0; c < 4; c++) {
        value.color[c] = (value.color[c] + beside.color[c] + above.color[c]) / 3;
        value.magnitude[c] = fmax(value.magnitude[c], fmax(beside.magnitude[c], above.magnitude[c]));
    }
    value.blended = true;
    return value;
}

/* The operators are numbered so that their three bits ask for less, equal and greater. */
static bool passes(const ref_state *state, fuzzy dref, const texel *depth, choices *path)
{
    double value = depth->color[0], error = dref.error;
    if (isnan(value))
        return state->sampler.compareOp == VK_COMPARE_OP_NOT_EQUAL || state->sampler.compareOp == VK_COMPARE_OP_ALWAYS;
    if (isfinite(value) && (depth->blended || value != (float)value))
        error += depth->magnitude[0] * ROUNDING;
    if (state->format.numeric == TMU_NUMERIC_SRGB && value > 0 && value < 1)
        error += 0x1p-16; /* it is held as 16-bit linear light */
    interval reference = {dref.value - error, dref.value + error};
    if (state->format.numeric == TMU_NUMERIC_UNORM || state->format.numeric == TMU_NUMERIC_SRGB)
        reference = (interval){clamp(reference.low, 0, 1), clamp(reference.high, 0, 1)};

    double order = choose(path, (reference.low >= value) + (reference.low > value),
                          (reference.high >= value) + (reference.high > value));
    return ((uint32_t)state->sampler.compareOp >> (uint32_t)order & 1) != 0;
}

texel texel_at(const ref_texture *texture, const footprint *print, int32_t level, const int32_t index[3], choices *path)
{
    const ref_state *state = texture->state;
    if (level_is_hidden(state, level))
        return zero_texel(state);
    texel value;
    if (cube_is_seamless(state))
        value = seamless_texel(texture, print->layer, level, (cube_texel){print->face, index[0], index[1]});
    else
        value = wrapped_texel(texture, print->layer + print->face, level, index);
    if (state->sampler.compareEnable)
        value = with_magnitudes((texel){.color = {passes(state, print->dref, &value, path), 0, 0, 1}});
    return value;
}

texel texel_fetch(const ref_texture *texture, ref_address index)
{
    const ref_state *state = texture->state;
    const VkImageSubresourceRange *range = &state->view.subresourceRange;
    uint32_t dimensions = ref_dimensions(state);
    int32_t at[3] = {index.x, dimensions > 1 ? index.y : 0, dimensions > 2 ? index.z : 0};
    int32_t layer = ref_is_array(state) ? index.layer : 0;

    bool inside = (uint32_t)index.level < range->levelCount && (uint32_t)layer < range->layerCount &&
                  (uint32_t)index.sample < (uint32_t)state->image.samples &&
                  !level_is_hidden(state, (int64_t)index.level + range->baseMipLevel);
    int32_t level = inside ? index.level + (int32_t)range->baseMipLevel : 0;
    for (uint32_t axis = 0; axis < 3; axis++)
        inside = inside && at[axis] >= 0 && at[axis] < ref_level_size(state, level, axis);
    if (inside)
        return read_texel(texture, (ref_address){at[0], at[1], at[2], layer, level, index.sample});

    return zero_texel(state);
}
