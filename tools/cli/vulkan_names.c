/* The tables of names. Each has Vulkan's own spelling, and may add shorter ones. */
#include "cli/vulkan_names.h"

static name_entry format_at(size_t index)
{
    const VkFormat format = tmu_format_at((uint32_t)index);
    return (name_entry){tmu_format_name(format), (int32_t)format};
}

const name_table format_names = {"format", "VK_FORMAT_", NULL, format_at};

static const name_entry filters[] = {
    {"nearest", VK_FILTER_NEAREST},
    {"linear", VK_FILTER_LINEAR},
    {"cubic", VK_FILTER_CUBIC_EXT},
    {"point", VK_FILTER_NEAREST},
    {"bilinear", VK_FILTER_LINEAR},
    {"bicubic", VK_FILTER_CUBIC_EXT},
    {0},
};
const name_table filter_names = {"filter", "VK_FILTER_", filters, NULL};

static const name_entry mipmap_modes[] = {
    {"nearest", VK_SAMPLER_MIPMAP_MODE_NEAREST},
    {"linear", VK_SAMPLER_MIPMAP_MODE_LINEAR},
    {0},
};
const name_table mipmap_mode_names = {"mipmap mode", "VK_SAMPLER_MIPMAP_MODE_", mipmap_modes, NULL};

static const name_entry address_modes[] = {
    {"repeat", VK_SAMPLER_ADDRESS_MODE_REPEAT},
    {"mirrored-repeat", VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT},
    {"clamp-to-edge", VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE},
    {"clamp-to-border", VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER},
    {"mirror-clamp-to-edge", VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE},
    {"wrap", VK_SAMPLER_ADDRESS_MODE_REPEAT},
    {"mirror", VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT},
    {"clamp", VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE},
    {"border", VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER},
    {"mirror-once", VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE},
    {0},
};
const name_table address_mode_names = {"address mode", "VK_SAMPLER_ADDRESS_MODE_", address_modes, NULL};

static const name_entry borders[] = {
    {"transparent-black", BORDER_TRANSPARENT_BLACK},
    {"opaque-black", BORDER_OPAQUE_BLACK},
    {"opaque-white", BORDER_OPAQUE_WHITE},
    {"float-transparent-black", VK_BORDER_COLOR_FLOAT_TRANSPARENT_BLACK},
    {"float-opaque-black", VK_BORDER_COLOR_FLOAT_OPAQUE_BLACK},
    {"float-opaque-white", VK_BORDER_COLOR_FLOAT_OPAQUE_WHITE},
    {"float-custom", VK_BORDER_COLOR_FLOAT_CUSTOM_EXT},
    {"int-transparent-black", VK_BORDER_COLOR_INT_TRANSPARENT_BLACK},
    {"int-opaque-black", VK_BORDER_COLOR_INT_OPAQUE_BLACK},
    {"int-opaque-white", VK_BORDER_COLOR_INT_OPAQUE_WHITE},
    {"int-custom", VK_BORDER_COLOR_INT_CUSTOM_EXT},
    {0},
};
const name_table border_names = {"border colour", "VK_BORDER_COLOR_", borders, NULL};

static const name_entry compare_ops[] = {
    {"never", VK_COMPARE_OP_NEVER},
    {"less", VK_COMPARE_OP_LESS},
    {"equal", VK_COMPARE_OP_EQUAL},
    {"less-or-equal", VK_COMPARE_OP_LESS_OR_EQUAL},
    {"greater", VK_COMPARE_OP_GREATER},
    {"not-equal", VK_COMPARE_OP_NOT_EQUAL},
    {"greater-or-equal", VK_COMPARE_OP_GREATER_OR_EQUAL},
    {"always", VK_COMPARE_OP_ALWAYS},
    {"lequal", VK_COMPARE_OP_LESS_OR_EQUAL},
    {"gequal", VK_COMPARE_OP_GREATER_OR_EQUAL},
    {0},
};
const name_table compare_op_names = {"compare operator", "VK_COMPARE_OP_", compare_ops, NULL};

static const name_entry reductions[] = {
    {"weighted-average", VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE},
    {"min", VK_SAMPLER_REDUCTION_MODE_MIN},
    {"max", VK_SAMPLER_REDUCTION_MODE_MAX},
    {"weighted-average-rangeclamp", VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM},
    {"average", VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE},
    {"range-clamp", VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE_RANGECLAMP_QCOM},
    {0},
};
const name_table reduction_names = {"reduction mode", "VK_SAMPLER_REDUCTION_MODE_", reductions, NULL};

static const name_entry cubic_weights[] = {
    {"catmull-rom", VK_CUBIC_FILTER_WEIGHTS_CATMULL_ROM_QCOM},
    {"zero-tangent-cardinal", VK_CUBIC_FILTER_WEIGHTS_ZERO_TANGENT_CARDINAL_QCOM},
    {"b-spline", VK_CUBIC_FILTER_WEIGHTS_B_SPLINE_QCOM},
    {"mitchell-netravali", VK_CUBIC_FILTER_WEIGHTS_MITCHELL_NETRAVALI_QCOM},
    {"zero-tangent", VK_CUBIC_FILTER_WEIGHTS_ZERO_TANGENT_CARDINAL_QCOM},
    {"mitchell", VK_CUBIC_FILTER_WEIGHTS_MITCHELL_NETRAVALI_QCOM},
    {0},
};
const name_table cubic_weights_names = {"set of cubic weights", "VK_CUBIC_FILTER_WEIGHTS_", cubic_weights, NULL};

static const name_entry ycbcr_models[] = {
    {"rgb-identity", VK_SAMPLER_YCBCR_MODEL_CONVERSION_RGB_IDENTITY},
    {"ycbcr-identity", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_IDENTITY},
    {"709", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709},
    {"601", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_601},
    {"2020", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_2020},
    {"ycbcr-709", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_709},
    {"ycbcr-601", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_601},
    {"ycbcr-2020", VK_SAMPLER_YCBCR_MODEL_CONVERSION_YCBCR_2020},
    {0},
};
const name_table ycbcr_model_names = {"model", "VK_SAMPLER_YCBCR_MODEL_CONVERSION_", ycbcr_models, NULL};

static const name_entry ycbcr_ranges[] = {
    {"full", VK_SAMPLER_YCBCR_RANGE_ITU_FULL},
    {"narrow", VK_SAMPLER_YCBCR_RANGE_ITU_NARROW},
    {"itu-full", VK_SAMPLER_YCBCR_RANGE_ITU_FULL},
    {"itu-narrow", VK_SAMPLER_YCBCR_RANGE_ITU_NARROW},
    {0},
};
const name_table ycbcr_range_names = {"range", "VK_SAMPLER_YCBCR_RANGE_", ycbcr_ranges, NULL};

static const name_entry chroma_locations[] = {
    {"cosited", VK_CHROMA_LOCATION_COSITED_EVEN},
    {"midpoint", VK_CHROMA_LOCATION_MIDPOINT},
    {"cosited-even", VK_CHROMA_LOCATION_COSITED_EVEN},
    {0},
};
const name_table chroma_location_names = {"chroma location", "VK_CHROMA_LOCATION_", chroma_locations, NULL};

static const name_entry view_types[] = {
    {"1D", VK_IMAGE_VIEW_TYPE_1D},
    {"2D", VK_IMAGE_VIEW_TYPE_2D},
    {"3D", VK_IMAGE_VIEW_TYPE_3D},
    {"cube", VK_IMAGE_VIEW_TYPE_CUBE},
    {"1D-array", VK_IMAGE_VIEW_TYPE_1D_ARRAY},
    {"2D-array", VK_IMAGE_VIEW_TYPE_2D_ARRAY},
    {"cube-array", VK_IMAGE_VIEW_TYPE_CUBE_ARRAY},
    {0},
};
const name_table view_type_names = {"view type", "VK_IMAGE_VIEW_TYPE_", view_types, NULL};

static const name_entry aspects[] = {
    {"color", VK_IMAGE_ASPECT_COLOR_BIT},     {"depth", VK_IMAGE_ASPECT_DEPTH_BIT},
    {"stencil", VK_IMAGE_ASPECT_STENCIL_BIT}, {"colour", VK_IMAGE_ASPECT_COLOR_BIT},
    {"plane-0", VK_IMAGE_ASPECT_PLANE_0_BIT}, {"plane-1", VK_IMAGE_ASPECT_PLANE_1_BIT},
    {"plane-2", VK_IMAGE_ASPECT_PLANE_2_BIT}, {0},
};
const name_table aspect_names = {"aspect", "VK_IMAGE_ASPECT_", aspects, NULL};

static const name_entry decode_modes[] = {
    {"float16", VK_FORMAT_R16G16B16A16_SFLOAT},
    {"unorm8", VK_FORMAT_R8G8B8A8_UNORM},
    {"rgb9e5", VK_FORMAT_E5B9G9R9_UFLOAT_PACK32},
    {0},
};
const name_table decode_mode_names = {"decode mode", "decode_", decode_modes, NULL};

static const name_entry swizzles[] = {
    {"r", VK_COMPONENT_SWIZZLE_R},
    {"g", VK_COMPONENT_SWIZZLE_G},
    {"b", VK_COMPONENT_SWIZZLE_B},
    {"a", VK_COMPONENT_SWIZZLE_A},
    {"0", VK_COMPONENT_SWIZZLE_ZERO},
    {"1", VK_COMPONENT_SWIZZLE_ONE},
    {"identity", VK_COMPONENT_SWIZZLE_IDENTITY},
    {"zero", VK_COMPONENT_SWIZZLE_ZERO},
    {"one", VK_COMPONENT_SWIZZLE_ONE},
    {0},
};
const name_table swizzle_names = {"component", "VK_COMPONENT_SWIZZLE_", swizzles, NULL};

static const name_entry cube_faces[] = {
    {"+x", 0}, {"-x", 1}, {"+y", 2}, {"-y", 3}, {"+z", 4}, {"-z", 5}, {"0", 0},
    {"1", 1},  {"2", 2},  {"3", 3},  {"4", 4},  {"5", 5},  {0},
};
const name_table cube_face_names = {"cube face", "", cube_faces, NULL};

VkComponentSwizzle swizzle_at(VkComponentMapping mapping, uint32_t index)
{
    const VkComponentSwizzle all[4] = {mapping.r, mapping.g, mapping.b, mapping.a};
    const VkComponentSwizzle own = (VkComponentSwizzle)(VK_COMPONENT_SWIZZLE_R + index);
    return all[index] == VK_COMPONENT_SWIZZLE_IDENTITY ? own : all[index];
}

void swizzle_text(VkComponentMapping mapping, char text[5])
{
    for (uint32_t i = 0; i < 4; i++)
        text[i] = name_of(&swizzle_names, (int32_t)swizzle_at(mapping, i))[0];
    text[4] = '\0';
}
