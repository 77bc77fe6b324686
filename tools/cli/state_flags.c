/* The sampler and view flags: their tables, and the readers of formats, swizzles and border colours. */
#include "cli/state_flags.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/vulkan_names.h"

enum { COMPONENT_SIZE = 40 };

static const name_entry truths[] = {{"true", 1}, {"false", 0}, {"yes", 1}, {"no", 0}, {"1", 1}, {"0", 0}, {0}};
static const name_table truth_names = {"truth value", "VK_", truths, NULL};

/* Spells a name of OpenGL's kind as Vulkan would: RGBA8 as R8G8B8A8_UNORM, and RG16F as R16G16_SFLOAT. */
static bool spell_out(const char *text, char name[FORMAT_NAME_SIZE])
{
    static const char *const endings[][2] = {{"", "_UNORM"}, {"f", "_SFLOAT"}, {"ui", "_UINT"}, {"i", "_SINT"}};
    char channels[5];
    char bits[3];
    int used = 0;
    if (sscanf(text, "%4[RGBArgba]%2[0-9]%n", channels, bits, &used) != 2)
        return false;
    const char *ending = text + used;
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        ending = name_distance(text + used, endings[i][0]) == 0 ? endings[i][1] : ending;
    size_t length = 0;
    for (const char *channel = channels; *channel; channel++)
        length += (size_t)snprintf(name + length, FORMAT_NAME_SIZE - length, "%c%s", *channel, bits);
    (void)snprintf(name + length, FORMAT_NAME_SIZE - length, "%s", ending);
    return true;
}

/* The formats are too many to list in a complaint, and a short name is far from the one that it stands for. */
static bool read_format(const option *self, const char *text, void *field)
{
    char name[FORMAT_NAME_SIZE];
    int32_t meant = 0;
    if (name_lookup(self->names, text, field))
        return true;
    if (spell_out(text, name) && name_lookup(self->names, name, &meant))
        return FAIL("%s: unknown format \"%s\"; did you mean %s?", self->name, text, name_of(self->names, meant));
    (void)name_parse(self->names, self->name, text, &meant);
    (void)fputs("'tmu info --formats' lists the formats that tmu has.\n", stderr);
    return false;
}

bool read_swizzle(const option *self, const char *text, void *field)
{
    int32_t parts[4] = {0};
    const bool identity = name_lookup(&swizzle_names, text, &parts[0]) && parts[0] == VK_COMPONENT_SWIZZLE_IDENTITY;
    const bool has_commas = strchr(text, ',') != NULL;
    const char *rest = text;
    size_t count = 0;
    for (; !identity && count < 4 && *rest && (has_commas || strlen(text) == 4); count++) {
        const size_t length = has_commas ? strcspn(rest, ",") : 1;
        char part[COMPONENT_SIZE];
        (void)snprintf(part, sizeof part, "%.*s", (int)(length < sizeof part ? length : sizeof part), rest);
        if (!name_parse(&swizzle_names, self->name, part, &parts[count]))
            return false;
        rest += length + (count < 3 && rest[length] == ',' ? 1 : 0);
    }
    if (!identity && (count < 4 || *rest))
        return FAIL("%s: \"%s\" is not four of r, g, b, a, 0 and 1, like bgr1", self->name, text);
    *(swizzle_flag *)field = (swizzle_flag){true,
                                            {(VkComponentSwizzle)parts[0], (VkComponentSwizzle)parts[1],
                                             (VkComponentSwizzle)parts[2], (VkComponentSwizzle)parts[3]}};
    return true;
}

/* Takes a name, four numbers, or both: "int-custom:1,2,3,4". */
static bool read_border(const option *self, const char *text, void *field)
{
    border_flag border = {.name = NOT_GIVEN};
    const char *colon = strchr(text, ':');
    const char *numbers = colon ? colon + 1 : text;
    const bool has_numbers = colon || strchr(text, ',') || isdigit((unsigned char)text[0]);
    if (colon || !has_numbers) {
        char name[COMPONENT_SIZE * 2];
        (void)snprintf(name, sizeof name, "%s", text);
        name[strcspn(name, ":")] = '\0';
        if (!name_parse(&border_names, self->name, name, &border.name))
            return false;
    }
    if (has_numbers && (!parse_numbers(numbers, &border.custom) || border.custom.count != 4))
        return FAIL("%s: \"%s\" is not four numbers like 0.1,0.2,0.3,1", self->name, numbers);

    const bool custom = border.name == NOT_GIVEN || border.name == VK_BORDER_COLOR_FLOAT_CUSTOM_EXT ||
                        border.name == VK_BORDER_COLOR_INT_CUSTOM_EXT;
    if (custom != has_numbers)
        return FAIL("%s: numbers go with a custom colour and no other, as in float-custom:0.1,0.2,0.3,1", self->name);
    *(border_flag *)field = border;
    return true;
}

#define AT(member) offsetof(state_flags, member)

const option sampler_options[] = {
    {"--filter", "FILTER", "both filters; linear, or nearest on integers", read_name, AT(filter), &filter_names, NULL},
    {"--mag-filter", "FILTER", "the filter for magnification alone", read_name, AT(mag_filter), &filter_names, NULL},
    {"--min-filter", "FILTER", "the filter for minification alone", read_name, AT(min_filter), &filter_names, NULL},
    {"--mipmap-mode", "MODE", "between levels; nearest under a nearest minification filter, else linear", read_name,
     AT(mipmap_mode), &mipmap_mode_names, NULL},
    {"--address", "MODE", "all three address modes", read_name, AT(address), &address_mode_names, NULL},
    {"--address-u", "MODE", "the address mode of s alone", read_name, AT(address_u), &address_mode_names, NULL},
    {"--address-v", "MODE", "the address mode of t alone", read_name, AT(address_v), &address_mode_names, NULL},
    {"--address-w", "MODE", "the address mode of r alone", read_name, AT(address_w), &address_mode_names, NULL},
    {"--lod-bias", "BIAS", "added to each LOD", read_float, AT(lod_bias), NULL, NULL},
    {"--min-lod", "LOD", "the lowest LOD; 0 by default", read_float, AT(min_lod), NULL, NULL},
    {"--max-lod", "LOD", "the highest LOD; no limit by default", read_float, AT(max_lod), NULL, NULL},
    {"--anisotropy", "RATIO", "filter anisotropically, from 1 to 16", read_float, AT(anisotropy), NULL, NULL},
    {"--compare", "OP", "compare depth with a reference", read_name, AT(compare), &compare_op_names, NULL},
    {"--reduction", "MODE", "how taps are combined", read_name, AT(reduction), &reduction_names, NULL},
    {"--cubic-weights", "WEIGHTS", "those of a cubic filter", read_name, AT(cubic_weights), &cubic_weights_names, NULL},
    {"--unnormalized", NULL, "coordinates count texels", read_switch, AT(unnormalized), NULL, NULL},
    {"--non-seamless", NULL, "filter each cube face on its own", read_switch, AT(non_seamless), NULL, NULL},
    {"--border", "COLOR",
     "transparent-black, opaque-black, opaque-white, or a custom R,G,B,A. It is float or integer as the format is, "
     "unless named in full: int-opaque-black, float-custom:R,G,B,A. Implies clamp-to-border where no address mode is "
     "given",
     read_border, AT(border), NULL, NULL},
    {"--border-format", "FORMAT", "the format stated with a custom colour; the view's by default", read_format,
     AT(border_format), &format_names, NULL},
    {"--border-formatless", NULL, "state no format with a custom colour", read_switch, AT(border_formatless), NULL,
     NULL},
    {"--border-swizzle", "RGBA", "chain VkSamplerBorderColorComponentMappingCreateInfoEXT, with these components",
     read_swizzle, AT(border_swizzle), NULL, NULL},
    {"--border-srgb", "BOOL", "chain that struct, with this srgb; either member is the view's by default", read_name,
     AT(border_srgb), &truth_names, NULL},
    {"--ycbcr-model", "MODEL", "convert from Y'CbCr, as a video format does by default with 709", read_name,
     AT(ycbcr_model), &ycbcr_model_names, NULL},
    {"--ycbcr-range", "RANGE", "the conversion's range; narrow by default", read_name, AT(ycbcr_range),
     &ycbcr_range_names, NULL},
    {"--chroma-x", "LOCATION", "where chroma lies across; cosited by default", read_name, AT(chroma_x),
     &chroma_location_names, NULL},
    {"--chroma-y", "LOCATION", "where it lies down; midpoint by default", read_name, AT(chroma_y),
     &chroma_location_names, NULL},
    {"--chroma-filter", "FILTER", "the filter for chroma; nearest under --filter nearest, else linear", read_name,
     AT(chroma_filter), &filter_names, NULL},
    {"--explicit-chroma", NULL, "reconstruct chroma at each luma texel, before filtering", read_switch,
     AT(explicit_chroma), NULL, NULL},
    {0},
};

const option view_options[] = {
    {"--format", "FORMAT", "the view's format, such as R8G8B8A8_SRGB", read_format, AT(format), &format_names, NULL},
    {"--view-type", "TYPE", "the view's type", read_name, AT(view_type), &view_type_names, NULL},
    {"--swizzle", "RGBA", "four of r, g, b, a, 0 and 1, such as bgr1; replaces a file's own", read_swizzle, AT(swizzle),
     NULL, NULL},
    {"--aspect", "ASPECT", "what is read of a depth and stencil format, or one plane", read_name, AT(aspect),
     &aspect_names, NULL},
    {"--base-level", "N", "the view's first level", read_index, AT(base_level), NULL, "--level"},
    {"--level-count", "N", "its levels; all the rest by default", read_count, AT(level_count), NULL, NULL},
    {"--base-layer", "N", "the view's first layer", read_index, AT(base_layer), NULL, NULL},
    {"--layer-count", "N", "its layers; as many as its type takes by default", read_count, AT(layer_count), NULL, NULL},
    {"--view-min-lod", "LOD", "the minLod of VkImageViewMinLodCreateInfoEXT", read_float, AT(view_min_lod), NULL, NULL},
    {"--decode-mode", "MODE", "what ASTC is decoded into", read_name, AT(decode_mode), &decode_mode_names, NULL},
    {0},
};

state_flags default_state_flags(void)
{
    return (state_flags){
        .filter = NOT_GIVEN,
        .mag_filter = NOT_GIVEN,
        .min_filter = NOT_GIVEN,
        .mipmap_mode = NOT_GIVEN,
        .address = NOT_GIVEN,
        .address_u = NOT_GIVEN,
        .address_v = NOT_GIVEN,
        .address_w = NOT_GIVEN,
        .max_lod = NAN,
        .anisotropy = NAN,
        .compare = NOT_GIVEN,
        .reduction = NOT_GIVEN,
        .cubic_weights = NOT_GIVEN,
        .border.name = NOT_GIVEN,
        .border_format = NOT_GIVEN,
        .border_srgb = NOT_GIVEN,
        .ycbcr_model = NOT_GIVEN,
        .ycbcr_range = NOT_GIVEN,
        .chroma_x = NOT_GIVEN,
        .chroma_y = NOT_GIVEN,
        .chroma_filter = NOT_GIVEN,
        .format = NOT_GIVEN,
        .view_type = NOT_GIVEN,
        .aspect = NOT_GIVEN,
        .decode_mode = NOT_GIVEN,
    };
}

void note_idle(bool idle, const char *flag, const char *need)
{
    if (idle)
        complain("%s has no effect without %s", flag, need);
}

void note_idle_state_flags(const state_flags *flags)
{
    const bool custom = flags->border.custom.count > 0;
    const bool cubic = given_or(flags->mag_filter, flags->filter) == VK_FILTER_CUBIC_EXT ||
                       given_or(flags->min_filter, flags->filter) == VK_FILTER_CUBIC_EXT;
    note_idle(flags->cubic_weights != NOT_GIVEN && !cubic, "--cubic-weights", "--filter cubic");
    note_idle(flags->border_format != NOT_GIVEN && !custom, "--border-format", "a custom --border");
    note_idle(flags->border_formatless && !custom, "--border-formatless", "a custom --border");
}
