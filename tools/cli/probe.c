/* tmu probe: takes one sample and explains it. */
#include <math.h>
#include <stdio.h>

#include "cli/commands.h"
#include "cli/source.h"
#include "cli/vulkan_names.h"

typedef struct probe_flags {
    number_list at, ddx, ddy, offset;
    int32_t face, gather;
    float layer, lod;
    float q, dref, min_lod; /* NaN if not given */
    state_flags state;
    source_flags source;
} probe_flags;

static const name_entry components[] = {{"r", 0}, {"g", 1}, {"b", 2}, {"a", 3}, {"0", 0},
                                        {"1", 1}, {"2", 2}, {"3", 3}, {0}};
static const name_table component_names = {"component", "", components, NULL};

#define AT(member) offsetof(probe_flags, member)

static const option options[] = {
    {"--at", "S,T[,R]",
     "where to sample. On a cube, three numbers are a direction and two a place on a face; on a 3D "
     "image R is 0.5 by default",
     read_numbers, AT(at), NULL, NULL},
    {"--face", "FACE", "the face of a cube that S,T lies on", read_name, AT(face), &cube_face_names, NULL},
    {"--layer", "LAYER", "the array coordinate", read_float, AT(layer), NULL, NULL},
    {"--lod", "LOD", "the explicit LOD, 0 by default; with derivatives, a bias", read_float, AT(lod), NULL, NULL},
    {"--ddx", "S,T[,R]", "the coordinates' change from one pixel to the next across", read_numbers, AT(ddx), NULL,
     NULL},
    {"--ddy", "S,T[,R]", "their change from one pixel to the next down", read_numbers, AT(ddy), NULL, NULL},
    {"--sample-min-lod", "LOD", "this sample's own lowest LOD", read_float, AT(min_lod), NULL, NULL},
    {"--offset", "X,Y[,Z]", "a texel offset", read_numbers, AT(offset), NULL, NULL},
    {"--q", "Q", "the projective divisor", read_float, AT(q), NULL, NULL},
    {"--dref", "DEPTH", "the reference of --compare", read_float, AT(dref), NULL, NULL},
    {"--gather", "COMPONENT", "also gather this component", read_name, AT(gather), &component_names, NULL},
    {0},
};

/* One sample's coordinates. `coords` points at the other members, and into the flags. */
typedef struct probe {
    uint32_t axes;
    float at[3], ddx[3], ddy[3];
    tmu_coords coords;
} probe;

static exit_status prepare(void *untyped, const char *path)
{
    const probe_flags *flags = untyped;
    (void)path;
    if (flags->at.count == 0)
        return USAGE_ERROR("say where to sample with --at S,T");
    if (flags->at.count > 3 || flags->ddx.count > 3 || flags->ddy.count > 3 || flags->offset.count > 3)
        return USAGE_ERROR("--at, --ddx, --ddy and --offset take at most three numbers");
    if (!numbers_are_whole(&flags->offset, INT32_MIN, INT32_MAX))
        return USAGE_ERROR("--offset takes whole numbers");
    if ((flags->state.compare == NOT_GIVEN) != (isnan(flags->dref) != 0))
        return USAGE_ERROR("--compare and --dref need each other");
    return STATUS_OK;
}

static uint32_t axis_count(const source *self)
{
    const VkImageViewType type = self->state.view.viewType;
    if (is_cube_view(type) || type == VK_IMAGE_VIEW_TYPE_3D)
        return 3;
    return self->info.imageType == VK_IMAGE_TYPE_1D ? 1 : 2;
}

static const float *if_given(const float *flag)
{
    return isnan(*flag) ? NULL : flag;
}

static exit_status place_probe(const source *self, const probe_flags *flags, probe *placed)
{
    const VkImageViewType type = self->state.view.viewType;
    const bool on_face = is_cube_view(type) && flags->at.count == 2;
    *placed = (probe){.axes = axis_count(self)};
    if (flags->at.count == 1 && placed->axes > 1)
        return USAGE_ERROR("--at needs S,T on a %s view", name_of(&view_type_names, (int32_t)type));
    if (flags->face != NOT_GIVEN && !on_face)
        return USAGE_ERROR("--face needs a cube, and two numbers in --at");

    note_idle(flags->at.count == 3 && placed->axes < 3, "the third number of --at", "a 3D or cube view");
    note_idle(flags->layer != 0 && !is_array_view(type), "--layer", "an array view");

    double at[3] = {flags->at.values[0], flags->at.values[1], flags->at.count == 3 ? flags->at.values[2] : 0.5};
    if (on_face) {
        at[2] = 1;
        face_direction((uint32_t)given_or(flags->face, 0), at);
    }
    placed->coords = (tmu_coords){
        .s = &placed->at[0],
        .t = &placed->at[1],
        .r = &placed->at[2],
        .layer = &flags->layer,
        .q = if_given(&flags->q),
        .dref = if_given(&flags->dref),
        .lod_mode = flags->ddx.count || flags->ddy.count ? TMU_LOD_GRAD : TMU_LOD_EXPLICIT,
        .lod = &flags->lod,
        .min_lod = if_given(&flags->min_lod),
    };
    for (size_t i = 0; i < 3; i++) {
        placed->at[i] = (float)at[i];
        placed->ddx[i] = (float)flags->ddx.values[i];
        placed->ddy[i] = (float)flags->ddy.values[i];
        placed->coords.ddx[i] = &placed->ddx[i];
        placed->coords.ddy[i] = &placed->ddy[i];
        placed->coords.offset[i] = (int32_t)flags->offset.values[i];
    }
    return STATUS_OK;
}

static void print_state(const source *self, const probe *placed)
{
    const VkImageViewCreateInfo *view = &self->state.view;
    const VkSamplerCreateInfo *sampler = &self->state.sampler;
    char size[EXTENT_TEXT_SIZE];
    extent_text(&self->info, view->subresourceRange.baseMipLevel, size);
    printf("view     %s, %s, %s\n", tmu_format_name(view->format), name_of(&view_type_names, (int32_t)view->viewType),
           size);

    static const char axis_names[] = "str";
    const VkSamplerAddressMode modes[3] = {sampler->addressModeU, sampler->addressModeV, sampler->addressModeW};
    printf("at      ");
    for (uint32_t i = 0; i < placed->axes; i++) {
        printf("%s %c = %g", i ? "," : "", axis_names[i], placed->at[i]);
        if (!is_cube_view(view->viewType))
            printf(" (%s)", name_of(&address_mode_names, (int32_t)modes[i]));
    }
    if (is_array_view(view->viewType))
        printf(", layer %g", *placed->coords.layer);
    printf("\n");
}

static void print_filter(const source *self, const tmu_explanation *explanation)
{
    const texture_state *state = &self->state;
    printf("LOD      lambda %g, level %g, %s\n", explanation->lambda, explanation->level,
           explanation->minified ? "minified" : "magnified");
    printf("filter   %s, mipmap mode %s", name_of(&filter_names, (int32_t)explanation->filter),
           name_of(&mipmap_mode_names, (int32_t)state->sampler.mipmapMode));
    if (explanation->probes > 1)
        printf(", %u anisotropic probes", explanation->probes);
    if (state->cubic_weights.sType)
        printf(", %s weights", name_of(&cubic_weights_names, (int32_t)state->cubic_weights.cubicWeights));
    if (state->reduction.reductionMode != VK_SAMPLER_REDUCTION_MODE_WEIGHTED_AVERAGE)
        printf(", reduced by %s", name_of(&reduction_names, (int32_t)state->reduction.reductionMode));
    printf("\n");
}

static void print_chroma(const VkSamplerYcbcrConversionCreateInfo *conversion)
{
    printf("chroma   %s, %s, x %s, y %s\n", name_of(&filter_names, (int32_t)conversion->chromaFilter),
           conversion->forceExplicitReconstruction ? "explicit" : "implicit",
           name_of(&chroma_location_names, (int32_t)conversion->xChromaOffset),
           name_of(&chroma_location_names, (int32_t)conversion->yChromaOffset));
}

enum { PLACE_SIZE = 80 };

static void place_text(const source *self, const tmu_tap *tap, char text[PLACE_SIZE])
{
    const VkImageViewType type = self->state.view.viewType;
    const bool cube = is_cube_view(type);
    int used = 0;
    if (tap->kind == TMU_TAP_LUMA || tap->kind == TMU_TAP_CHROMA)
        used += snprintf(text, PLACE_SIZE, "%s ", tap->kind == TMU_TAP_LUMA ? "luma" : "chroma");
    if (is_array_view(type))
        used += snprintf(text + used, PLACE_SIZE - (size_t)used, "layer %u ", cube ? tap->layer / 6 : tap->layer);
    if (cube)
        used += snprintf(text + used, PLACE_SIZE - (size_t)used, "%s ",
                         name_of(&cube_face_names, (int32_t)(tap->layer % 6)));
    text += used;
    const size_t room = PLACE_SIZE - (size_t)used;
    if (tap->kind == TMU_TAP_BORDER || tap->kind == TMU_TAP_CORNER)
        (void)snprintf(text, room, "%s", tap->kind == TMU_TAP_BORDER ? "border" : "corner");
    else if (type == VK_IMAGE_VIEW_TYPE_3D)
        (void)snprintf(text, room, "(%d, %d, %d)", tap->x, tap->y, tap->z);
    else if (axis_count(self) == 1)
        (void)snprintf(text, room, "(%d)", tap->x);
    else
        (void)snprintf(text, room, "(%d, %d)", tap->x, tap->y);
}

static void print_taps(const source *self, const tmu_explanation *explanation)
{
    printf("taps     %-6s %-22s %-12s %s\n", "level", "texel", "weight", "value");
    for (uint32_t i = 0; i < explanation->tap_count; i++) {
        const tmu_tap *tap = &explanation->taps[i];
        char place[PLACE_SIZE];
        char value[COLOR_TEXT_SIZE];
        place_text(self, tap, place);
        color_text(&tap->value, view_value_type(&self->state.view), value);
        printf("         %-6u %-22s %-12g %s\n", tap->level, place, tap->weight, value);
    }
}

static void print_color(const source *self, const char *label, const VkClearColorValue *color, const char *remark)
{
    char text[COLOR_TEXT_SIZE];
    color_text(color, view_value_type(&self->state.view), text);
    printf("%-8s %s%s\n", label, text, remark);
}

static void print_result(const source *self, const probe *placed, const VkClearColorValue *result)
{
    const texture_state *state = &self->state;
    if (placed->coords.dref)
        printf("compare  each tap gives 1 if %s(%g, texel)\n",
               name_of(&compare_op_names, (int32_t)state->sampler.compareOp), *placed->coords.dref);
    char swizzle[5];
    swizzle_text(converts(state) ? state->conversion.components : state->view.components, swizzle);
    printf("swizzle  %s\n", swizzle);
    if (converts(state))
        printf("convert  (Cr, Y', Cb) by the model %s, %s range\n",
               name_of(&ycbcr_model_names, (int32_t)state->conversion.ycbcrModel),
               name_of(&ycbcr_range_names, (int32_t)state->conversion.ycbcrRange));
    VkClearColorValue border;
    if (reaches_border(state) && tmu_texture_border_color(self->texture, &border) == VK_SUCCESS)
        print_color(self, "border", &border, " after the swizzle");
    print_color(self, "result", result, "");
    if (format_info(state->view.format).numeric == TMU_NUMERIC_SRGB) {
        const float *value = result->float32;
        printf("as sRGB  (%u, %u, %u, %u)\n", code_of(value[0], true), code_of(value[1], true), code_of(value[2], true),
               code_of(value[3], false));
    }
}

static tmu_planes planes_in(VkClearColorValue *color)
{
    return (tmu_planes){&color->uint32[0], &color->uint32[1], &color->uint32[2], &color->uint32[3]};
}

static exit_status take_probe(void *untyped, source *self)
{
    const probe_flags *flags = untyped;
    probe placed;
    exit_status status = source_make_texture(self, &flags->state);
    if (status == STATUS_OK)
        status = place_probe(self, flags, &placed);
    if (status != STATUS_OK)
        return status;

    VkClearColorValue result;
    VkClearColorValue gathered;
    const tmu_planes result_planes = planes_in(&result);
    const tmu_planes gather_planes = planes_in(&gathered);
    const bool gathers = flags->gather != NOT_GIVEN;
    tmu_explanation explanation;
    if (!succeeded(tmu_sample(self->texture, &placed.coords, 1, &result_planes)) ||
        !succeeded(tmu_explain(self->texture, &placed.coords, &explanation)) ||
        (gathers && !succeeded(tmu_gather(self->texture, &placed.coords, (uint32_t)flags->gather, 1, &gather_planes))))
        return STATUS_FAILED;

    print_state(self, &placed);
    print_filter(self, &explanation);
    if (explanation.taps[0].kind == TMU_TAP_LUMA)
        print_chroma(&self->state.conversion);
    print_taps(self, &explanation);
    print_result(self, &placed, &result);
    if (gathers)
        print_color(self, "gather", &gathered, "");
    return source_report_hazards(self);
}

exit_status run_probe(int argc, char **argv)
{
    probe_flags flags = {
        .face = NOT_GIVEN, .gather = NOT_GIVEN, .q = NAN, .dref = NAN, .min_lod = NAN, .state = default_state_flags()};
    const option_group groups[] = {
        {"Sample", options, &flags}, STATE_GROUPS(flags.state), SOURCE_GROUPS(flags.source), {0}};
    const file_command command = {
        .usage = "FILE --at S,T [OPTION]...",
        .about = "Takes one sample and explains it: the LOD, each tap with its weight and value, the border, the "
                 "swizzle and the result. The sampler is trilinear and repeating unless a flag says otherwise.",
        .examples = "tmu probe wall.png --at 0.25,0.75 --lod 1.5\n"
                    "tmu probe wall.png --at -0.1,0.5 --border 0.1,0.2,0.3,0.4 --swizzle b1ar\n"
                    "tmu probe floor.dds --at 0.5,0.5 --ddx 0.02,0 --ddy 0,0.004 --anisotropy 16\n"
                    "tmu probe sky.ktx2 --at 1,1,1\n",
        .groups = groups,
        .flags = &flags,
        .source = &flags.source,
        .state = &flags.state,
        .prepare = prepare,
        .work = take_probe,
    };
    return run_file_command(&command, argc, argv);
}
