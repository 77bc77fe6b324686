/* tmu extract: writes the stored values of one level and layer as a picture. */
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/output_flags.h"
#include "cli/vulkan_names.h"
#include "common/progress.h"

typedef struct extract_flags {
    uint32_t level, layer, slice;
    int32_t face;
    state_flags state;
    output_flags output;
    source_flags source;
} extract_flags;

#define AT(member) offsetof(extract_flags, member)

static const option options[] = {
    {"--level", "N", "the mip level", read_index, AT(level), NULL, NULL},
    {"--layer", "N", "the layer of an array, or the cube of a cube array", read_index, AT(layer), NULL, NULL},
    {"--face", "FACE", "a cube's face, by name or from 0 to 5", read_name, AT(face), &cube_face_names, NULL},
    {"--slice", "Z", "the slice of a 3D image", read_index, AT(slice), NULL, NULL},
    {"--aspect", "ASPECT", "what is read of a depth and stencil format, or one plane", read_name, AT(state.aspect),
     &aspect_names, NULL},
    {"--swizzle", "RGBA", "replaces the file's own, such as aaa1 to see alpha", read_swizzle, AT(state.swizzle), NULL,
     NULL},
    {0},
};

/* The format that reads an sRGB format's codes without decoding them; any other format itself. */
static VkFormat undecoded_format(VkFormat format)
{
    const char *name = tmu_format_name(format);
    const char *srgb = strstr(name, "_SRGB");
    int32_t twin = (int32_t)format;
    if (srgb) {
        char twin_name[FORMAT_NAME_SIZE];
        (void)snprintf(twin_name, sizeof twin_name, "%.*s_UNORM%s", (int)(srgb - name), name, srgb + strlen("_SRGB"));
        (void)name_lookup(&format_names, twin_name, &twin);
    }
    return (VkFormat)twin;
}

static bool is_below(const char *flag, uint32_t index, uint32_t count)
{
    return index < count || FAIL("%s %u is not in the file, whose last is %u", flag, index, count - 1);
}

/* Narrows the view to the one level and layer, which tmu_fetch can read even of a cube. */
static bool choose_view(const source *self, extract_flags *flags)
{
    const VkImageCreateInfo *info = &self->info;
    const uint32_t faces = is_cube_view(self->file.view.viewType) ? 6 : 1;
    if (flags->face != NOT_GIVEN && faces == 1)
        return FAIL("--face needs a cube, and the file is none");
    if (!is_below("--level", flags->level, info->mipLevels) ||
        !is_below("--layer", flags->layer, info->arrayLayers / faces) ||
        !is_below("--slice", flags->slice, level_extent(info, flags->level).depth))
        return false;

    static const VkImageViewType view_types[] = {[VK_IMAGE_TYPE_1D] = VK_IMAGE_VIEW_TYPE_1D,
                                                 [VK_IMAGE_TYPE_2D] = VK_IMAGE_VIEW_TYPE_2D,
                                                 [VK_IMAGE_TYPE_3D] = VK_IMAGE_VIEW_TYPE_3D};
    state_flags *state = &flags->state;
    state->view_type = (int32_t)view_types[info->imageType];
    if (state->aspect < VK_IMAGE_ASPECT_PLANE_0_BIT)
        state->format = (int32_t)(is_hdr_path(flags->output.path) ? info->format : undecoded_format(info->format));
    state->base_level = flags->level;
    state->base_layer = flags->layer * faces + (uint32_t)given_or(flags->face, 0);
    state->filter = VK_FILTER_NEAREST;
    /* So each texel takes the chroma that is stored with it. */
    state->explicit_chroma = self->file.conversion && state->aspect < VK_IMAGE_ASPECT_PLANE_0_BIT;
    return true;
}

/* What is converted cannot be fetched, so it is sampled at the texels' centres. */
static VkResult read_texels(const source *self, VkExtent3D size, const tmu_indices *at, uint32_t count,
                            const tmu_planes *planes)
{
    if (!converts(&self->state))
        return tmu_fetch(self->texture, at, count, planes);
    float centres[3][BATCH_SIZE];
    for (uint32_t i = 0; i < count; i++) {
        centres[0][i] = ((float)at->x[i] + 0.5f) / (float)size.width;
        centres[1][i] = ((float)at->y[i] + 0.5f) / (float)size.height;
        centres[2][i] = ((float)at->z[i] + 0.5f) / (float)size.depth;
    }
    return tmu_sample(self->texture, &(tmu_coords){.s = centres[0], .t = centres[1], .r = centres[2]}, count, planes);
}

static bool fetch_row(const picture *out, const source *self, VkExtent3D size, uint32_t y, uint32_t z,
                      const display *shown)
{
    for (uint32_t left = 0; left < out->size.width; left += BATCH_SIZE) {
        const uint32_t count = out->size.width - left < BATCH_SIZE ? out->size.width - left : BATCH_SIZE;
        int32_t at[3][BATCH_SIZE];
        for (uint32_t i = 0; i < count; i++) {
            at[0][i] = (int32_t)(left + i);
            at[1][i] = (int32_t)y;
            at[2][i] = (int32_t)z;
        }
        value_batch values;
        const tmu_planes planes = planes_of(&values);
        if (!succeeded(read_texels(self, size, &(tmu_indices){.x = at[0], .y = at[1], .z = at[2]}, count, &planes)))
            return false;
        for (uint32_t i = 0; i < count; i++)
            picture_store(out, left + i, y, shown, &values, i);
    }
    return true;
}

static exit_status prepare(void *untyped, const char *path)
{
    extract_flags *flags = untyped;
    flags->source.create_flags = VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    if (flags->level == 0)
        flags->source.mips = TMU_IO_MIPS_STORED;
    const exit_status status = settle_output(&flags->output, path);
    flags->source.keep_codes =
        status == STATUS_OK && flags->source.color == TMU_IO_COLOR_AUTO && !is_hdr_path(flags->output.path);
    return status;
}

static exit_status extract(void *untyped, source *self)
{
    extract_flags *flags = untyped;
    if (!choose_view(self, flags))
        return STATUS_FAILED;
    const exit_status status = source_make_texture(self, &flags->state);
    if (status != STATUS_OK)
        return status;

    VkExtent3D size = level_extent(&self->info, flags->level);
    tmu_plane_info planes[3];
    if (tmu_format_get_planes(self->info.format, planes) > 1 && flags->state.aspect > VK_IMAGE_ASPECT_PLANE_0_BIT)
        size = (VkExtent3D){size.width / planes[1].width_divisor, size.height / planes[1].height_divisor, 1};
    const display shown = display_for(&self->state, &flags->output);
    picture out;
    bool ok = picture_create((VkExtent2D){size.width, size.height}, is_hdr_path(flags->output.path), &out);
    for (uint32_t y = 0; ok && y < size.height; y++) {
        if (y % BAND_HEIGHT == 0)
            progress_share("reading", y, size.height);
        ok = fetch_row(&out, self, size, y, flags->slice, &shown);
    }
    ok = ok && picture_save(&out, flags->output.path);
    picture_destroy(&out);
    return status_of(ok);
}

exit_status run_extract(int argc, char **argv)
{
    extract_flags flags = {.face = NOT_GIVEN, .state = default_state_flags()};
    const option_group groups[] = {
        {"Output", output_options, &flags.output}, {"Part", options, &flags}, SOURCE_GROUPS(flags.source), {0}};
    const file_command command = {
        .usage = "FILE -o OUT.png [OPTION]...",
        .about = "Writes level 0 of layer 0, or the part that is named: the stored values at 8 bits, unfiltered and "
                 "through the file's own swizzle. An .hdr file gets linear floats.",
        .examples = "tmu extract wall.dds -o wall.png\n"
                    "tmu extract sky.ktx2 --face -y --level 2 -o ground.hdr\n"
                    "tmu extract ids.ktx2 --range 0,20 -o ids.png\n",
        .groups = groups,
        .flags = &flags,
        .source = &flags.source,
        .state = &flags.state,
        .prepare = prepare,
        .work = extract,
    };
    return run_file_command(&command, argc, argv);
}
