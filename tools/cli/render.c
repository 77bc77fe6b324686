/* tmu render: draws a texture flat, on a receding plane or as a sky. */
#include <math.h>

#include "cli/commands.h"
#include "cli/output_flags.h"

typedef enum scene { SCENE_AUTO, SCENE_FLAT, SCENE_PLANE, SCENE_SKY } scene;
typedef enum encoding { ENCODING_AUTO, ENCODING_SRGB, ENCODING_NONE } encoding;

typedef struct render_flags {
    scene scene;
    encoding encoding;
    VkExtent2D size;
    number_list region;
    float span, yaw, pitch, fov;
    float r, layer, dref;
    float lod; /* NaN if not given */
    state_flags state;
    output_flags output;
    source_flags source;
} render_flags;

static const render_flags defaults = {.span = 2, .fov = 110, .r = 0.5f, .dref = 0.5f, .lod = NAN};

static const name_entry scenes[] = {{"flat", SCENE_FLAT}, {"plane", SCENE_PLANE}, {"sky", SCENE_SKY}, {0}};
static const name_table scene_names = {"scene", "", scenes, NULL};

static const name_entry encodings[] = {{"auto", ENCODING_AUTO}, {"srgb", ENCODING_SRGB}, {"none", ENCODING_NONE}, {0}};
static const name_table encoding_names = {"encoding", "", encodings, NULL};

#define AT(member) offsetof(render_flags, member)

static const option options[] = {
    {"--scene", "SCENE", "what is drawn; by default a cube is a sky, and anything else flat", read_name, AT(scene),
     &scene_names, NULL},
    {"--size", "WxH", "the picture's size", read_size, AT(size), NULL, NULL},
    {"--region", "S0,T0,S1,T1",
     "flat: the normalised coordinates of the top left and bottom right; by default the texture, with a margin "
     "under an address mode or border",
     read_numbers, AT(region), NULL, NULL},
    {"--span", "N", "plane: texture heights across its near edge; 2 by default", read_float, AT(span), NULL, NULL},
    {"--yaw", "DEGREES", "sky: turn right from +z", read_float, AT(yaw), NULL, NULL},
    {"--pitch", "DEGREES", "sky: look up", read_float, AT(pitch), NULL, NULL},
    {"--fov", "DEGREES", "sky: the angle across; 110 by default", read_float, AT(fov), NULL, NULL},
    {"--layer", "LAYER", "the array coordinate", read_float, AT(layer), NULL, NULL},
    {"--r", "R", "the third coordinate of a 3D image; 0.5 by default", read_float, AT(r), NULL, NULL},
    {"--dref", "DEPTH", "the reference of --compare; 0.5 by default", read_float, AT(dref), NULL, NULL},
    {"--lod", "LOD", "an explicit LOD, in place of that from each 2x2 quad", read_float, AT(lod), NULL, NULL},
    {"--encode", "CURVE", "the curve applied for a PNG; auto is sRGB for sRGB and float colour", read_name,
     AT(encoding), &encoding_names, NULL},
    {0},
};

static exit_status prepare(void *untyped, const char *path)
{
    render_flags *flags = untyped;
    const double *region = flags->region.values;
    if (flags->region.count &&
        (flags->region.count != 4 || !isnormal(region[2] - region[0]) || !isnormal(region[3] - region[1])))
        return USAGE_ERROR("--region takes two corners that span an area, like -1,-1,2,2");
    if (flags->fov <= 0 || flags->fov >= 180)
        return USAGE_ERROR("--fov must be between 0 and 180");
    if (flags->span <= 0)
        return USAGE_ERROR("--span must be above 0");
    return settle_output(&flags->output, path);
}

/* The size of the view's first level. A 1D image is shown as a strip. */
static void shown_texels(const source *self, double *width, double *height)
{
    const VkExtent3D size = level_extent(&self->info, self->state.view.subresourceRange.baseMipLevel);
    *width = size.width;
    *height = self->info.imageType == VK_IMAGE_TYPE_1D ? size.width / 8.0 : size.height;
}

/* A pixel for each texel, but a whole number of pixels if that would be tiny, and fewer if it would be huge. */
static VkExtent2D fitting_size(double width, double height)
{
    const double longer = fmax(fmax(width, height), 1e-9);
    const double scale = longer < 256 ? floor(512 / longer) : fmin(1, 8192 / longer);
    return (VkExtent2D){(uint32_t)fmax(1, round(width * scale)), (uint32_t)fmax(1, round(height * scale))};
}

static VkExtent2D picture_size(const source *self, const render_flags *flags)
{
    if (flags->size.width)
        return flags->size;
    if (flags->scene != SCENE_FLAT)
        return (VkExtent2D){960, 540};
    double width = 0;
    double height = 0;
    shown_texels(self, &width, &height);
    if (is_cube_view(self->state.view.viewType))
        return fitting_size(4 * width, 3 * height);
    const double *region = flags->region.values;
    return fitting_size(width * fabs(region[2] - region[0]), height * fabs(region[3] - region[1]));
}

/* Adds what does not depend on the scene: the constant coordinates, the file's orientation, and texel units. */
static bool draw(const source *self, const render_flags *flags, const picture *out, VkRect2D area, mapping map)
{
    const bool unnormalized = flags->state.unnormalized;
    map.r = self->file.flipped[2] ? 1 - flags->r : flags->r;
    map.layer = flags->layer;
    map.dref = flags->dref;
    map.lod_mode = isnan(flags->lod) && !unnormalized ? TMU_LOD_QUAD : TMU_LOD_EXPLICIT;
    map.lod = isnan(flags->lod) ? 0 : flags->lod;
    /* On the plane, a rectangle's gradients would not give each quad's LOD. */
    map.as_rectangle = flags->scene == SCENE_FLAT && map.lod_mode == TMU_LOD_QUAD && map.layer == 0 &&
                       !self->state.sampler.compareEnable && self->state.view.viewType != VK_IMAGE_VIEW_TYPE_3D;

    const VkExtent3D texels = level_extent(&self->info, self->state.view.subresourceRange.baseMipLevel);
    const double units[2] = {unnormalized ? texels.width : 1, unnormalized ? texels.height : 1};
    for (size_t i = 0; i < 2 && map.kind != MAPPING_DIRECTION; i++) {
        map.scale[i] = self->file.flipped[i] ? -units[i] : units[i];
        map.origin[i] = self->file.flipped[i] ? units[i] : 0;
    }

    display shown = display_for(&self->state, &flags->output);
    shown.encode_srgb =
        flags->encoding == ENCODING_AUTO ? holds_light(self->state.view.format) : flags->encoding == ENCODING_SRGB;
    return picture_draw(out, area, self->texture, &map, &shown);
}

/* A cube unfolded into a cross of four cells by three, with +z in its middle. */
static bool draw_cross(const source *self, const render_flags *flags, const picture *out)
{
    static const double whole_face[4] = {0, 0, 1, 1};
    static const uint32_t cells[6][2] = {{2, 1}, {0, 1}, {1, 0}, {1, 2}, {1, 1}, {3, 1}};
    const VkExtent2D cell = {out->size.width / 4, out->size.height / 3};
    if (cell.width == 0 || cell.height == 0)
        return FAIL("an unfolded cube needs a --size of at least 4x3");
    for (uint32_t face = 0; face < 6; face++) {
        const VkRect2D area = {{(int32_t)(cells[face][0] * cell.width), (int32_t)(cells[face][1] * cell.height)}, cell};
        if (!draw(self, flags, out, area, face_mapping(flat_mapping(cell, whole_face), face)))
            return false;
    }
    return true;
}

static bool draw_scene(const source *self, const render_flags *flags, const picture *out)
{
    const bool cube = is_cube_view(self->state.view.viewType);
    const VkRect2D all = {{0, 0}, out->size};
    if (flags->scene == SCENE_FLAT)
        return cube ? draw_cross(self, flags, out)
                    : draw(self, flags, out, all, flat_mapping(out->size, flags->region.values));
    if (flags->scene == SCENE_PLANE) {
        const VkExtent3D texels = self->info.extent;
        const double aspect = self->info.imageType == VK_IMAGE_TYPE_1D ? 1 : (double)texels.width / texels.height;
        return draw(self, flags, out, all, plane_mapping(out->size, flags->span, aspect));
    }
    mapping sky = sky_mapping(out->size, flags->yaw, flags->pitch, flags->fov);
    sky.kind = cube ? MAPPING_DIRECTION : MAPPING_PANORAMA;
    return draw(self, flags, out, all, sky);
}

static void note_idle_flags(const render_flags *flags, VkImageViewType type)
{
    const bool turned = flags->yaw != 0 || flags->pitch != 0 || flags->fov != defaults.fov;
    note_idle(turned && flags->scene != SCENE_SKY, "--yaw, --pitch or --fov", "--scene sky");
    note_idle(flags->span != defaults.span && flags->scene != SCENE_PLANE, "--span", "--scene plane");
    note_idle(flags->region.count && (flags->scene != SCENE_FLAT || is_cube_view(type)), "--region",
              "--scene flat and a view that is no cube");
    note_idle(flags->layer != 0 && !is_array_view(type), "--layer", "an array view");
    note_idle(flags->r != defaults.r && type != VK_IMAGE_VIEW_TYPE_3D, "--r", "a 3D view");
    note_idle(flags->dref != defaults.dref && flags->state.compare == NOT_GIVEN, "--dref", "--compare");
}

/* Settles what the flags leave to the file. */
static void adapt_flags(const source *self, render_flags *flags)
{
    state_flags *state = &flags->state;
    state->view_type = given_or(state->view_type, (int32_t)self->file.view.viewType);
    const bool cube = is_cube_view((VkImageViewType)state->view_type);
    if (flags->scene == SCENE_AUTO)
        flags->scene = cube ? SCENE_SKY : SCENE_FLAT;
    if (cube && flags->scene == SCENE_PLANE)
        state->view_type = VK_IMAGE_VIEW_TYPE_2D_ARRAY;
    note_idle_flags(flags, (VkImageViewType)state->view_type);

    /* Address modes show only outside the texture, so naming one brings a margin. Where none is named, repeating
     * would blend each edge of a flat picture with the opposite one, and a panorama's poles with each other. */
    const bool addressed = state->address != NOT_GIVEN || state->address_u != NOT_GIVEN ||
                           state->address_v != NOT_GIVEN || has_border(state);
    if (!addressed && flags->scene == SCENE_SKY)
        state->address_v = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    if (!addressed && flags->scene == SCENE_FLAT && !flags->region.count)
        state->address = VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE;
    if (!flags->region.count)
        flags->region = addressed ? (number_list){4, {-0.5, -0.5, 1.5, 1.5}} : (number_list){4, {0, 0, 1, 1}};
}

static exit_status render(void *untyped, source *self)
{
    render_flags *flags = untyped;
    adapt_flags(self, flags);
    const exit_status status = source_make_texture(self, &flags->state);
    if (status != STATUS_OK)
        return status;
    picture out;
    const bool ok = picture_create(picture_size(self, flags), is_hdr_path(flags->output.path), &out) &&
                    draw_scene(self, flags, &out) && picture_save(&out, flags->output.path);
    picture_destroy(&out);
    return ok ? source_report_hazards(self) : STATUS_FAILED;
}

exit_status run_render(int argc, char **argv)
{
    render_flags flags = defaults;
    flags.state = default_state_flags();
    const option_group groups[] = {{"Output", output_options, &flags.output},
                                   {"Scene", options, &flags},
                                   STATE_GROUPS(flags.state),
                                   SOURCE_GROUPS(flags.source),
                                   {0}};
    const file_command command = {
        .usage = "FILE -o OUT.png [OPTION]...",
        .about = "Draws the texture with the given sampler state: flat, on a receding plane, or as a sky. A flat cube "
                 "is unfolded into a cross; any other image as a sky is a panorama of longitude and latitude.",
        .examples = "tmu render wall.ktx2 -o wall.png\n"
                    "tmu render wall.png --border 1,0.5,0,1 --swizzle bgra -o border.png\n"
                    "tmu render floor.dds --scene plane --anisotropy 16 -o floor.png\n"
                    "tmu render sky.ktx2 --yaw 45 --exposure -1 -o sky.png\n",
        .groups = groups,
        .flags = &flags,
        .source = &flags.source,
        .state = &flags.state,
        .prepare = prepare,
        .work = render,
    };
    return run_file_command(&command, argc, argv);
}
