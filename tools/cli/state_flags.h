/* Every sampler and view state as a flag, and the create-infos that the flags stand for. */
#ifndef TMU_CLI_STATE_FLAGS_H
#define TMU_CLI_STATE_FLAGS_H

#include "common/options.h"
#include "common/picture.h"

enum { NOT_GIVEN = -1 };

static inline int32_t given_or(int32_t flag, int32_t fallback)
{
    return flag == NOT_GIVEN ? fallback : flag;
}

/* If `idle`, tells the user that a flag changes nothing, and what it needs. That is no failure, since a script may
 * give the same flags to many kinds of file. */
void note_idle(bool idle, const char *flag, const char *need);

typedef struct swizzle_flag {
    bool given;
    VkComponentMapping mapping;
} swizzle_flag;

/* Reads a swizzle_flag from "bgr1", four names between commas, or "identity". */
option_reader read_swizzle;

typedef struct border_flag {
    int32_t name;       /* of border_names, or NOT_GIVEN */
    number_list custom; /* four numbers, or none */
} border_flag;

/* The flags as they were typed. Each int32_t is an enum value or NOT_GIVEN. */
typedef struct state_flags {
    int32_t filter, mag_filter, min_filter, mipmap_mode;
    int32_t address, address_u, address_v, address_w;
    float lod_bias, min_lod;
    float max_lod, anisotropy; /* NaN if not given */
    int32_t compare, reduction, cubic_weights;
    bool unnormalized, non_seamless;
    border_flag border;
    int32_t border_format;
    bool border_formatless;
    swizzle_flag border_swizzle;
    int32_t border_srgb;

    int32_t ycbcr_model, ycbcr_range, chroma_x, chroma_y, chroma_filter;
    bool explicit_chroma;

    int32_t format, view_type, aspect, decode_mode;
    swizzle_flag swizzle;
    uint32_t base_level, base_layer;
    uint32_t level_count, layer_count; /* 0 if not given */
    float view_min_lod;
} state_flags;

/* Both groups have a state_flags as their target. Start it from default_state_flags(). */
extern const option sampler_options[], view_options[];
state_flags default_state_flags(void);
void note_idle_state_flags(const state_flags *flags);

/* `view` and `sampler` point at the other members through pNext, so a state must not be copied. */
typedef struct texture_state {
    VkImageViewCreateInfo view;
    VkSamplerCreateInfo sampler;
    VkImageViewMinLodCreateInfoEXT view_min_lod;
    VkImageViewASTCDecodeModeEXT decode_mode; /* all zero unless it is chained */
    VkSamplerCustomBorderColorCreateInfoEXT custom_border;
    VkSamplerBorderColorComponentMappingCreateInfoEXT border_mapping;
    VkSamplerReductionModeCreateInfo reduction;
    VkSamplerCubicWeightsCreateInfoQCOM cubic_weights;
    VkSamplerYcbcrConversionCreateInfo conversion; /* all zero unless it is chained */
} texture_state;

/* Applies the flags to `whole`, the view of a whole image. What no flag sets is trilinear and repeating, or what
 * the format and the other flags demand: nearest on integers, clamp-to-border under --border, and
 * clamp-to-edge with a conversion on Y'CbCr. It leaves validation
 * to tmu_texture_create, and complains only of a custom border that is not made of integers where it must be. */
bool state_from_flags(const state_flags *flags, const VkImageViewCreateInfo *whole, texture_state *state);

static inline bool converts(const texture_state *state)
{
    return state->conversion.sType == VK_STRUCTURE_TYPE_SAMPLER_YCBCR_CONVERSION_CREATE_INFO;
}

/* Whether the flags name a border colour. */
bool has_border(const state_flags *flags);

/* Whether an address mode that the view uses is clamp-to-border. */
bool reaches_border(const texture_state *state);

static inline bool is_1d_view(VkImageViewType type)
{
    return type == VK_IMAGE_VIEW_TYPE_1D || type == VK_IMAGE_VIEW_TYPE_1D_ARRAY;
}

static inline bool is_cube_view(VkImageViewType type)
{
    return type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
}

static inline bool is_array_view(VkImageViewType type)
{
    return type >= VK_IMAGE_VIEW_TYPE_1D_ARRAY;
}

/* All zero for a format that tmu lacks. */
tmu_format_info format_info(VkFormat format);

/* Whether a view gives floats or integers. */
value_type view_value_type(const VkImageViewCreateInfo *view);

/* Writes a colour as "(0.25, 0, 1, 1)". */
enum { COLOR_TEXT_SIZE = 80 };
void color_text(const VkClearColorValue *color, value_type type, char text[COLOR_TEXT_SIZE]);

#endif
