/* From a subcommand's arguments to its loaded file and its texture. */
#include "cli/source.h"

#include <stdio.h>
#include <string.h>

#include "common/progress.h"

static const name_entry colors[] = {
    {"auto", TMU_IO_COLOR_AUTO}, {"srgb", TMU_IO_COLOR_SRGB}, {"linear", TMU_IO_COLOR_LINEAR}, {0}};
static const name_table color_names = {"colour space", "TMU_IO_COLOR_", colors, NULL};

static const name_entry mips[] = {
    {"auto", TMU_IO_MIPS_AUTO}, {"build", TMU_IO_MIPS_BUILD}, {"stored", TMU_IO_MIPS_STORED}, {0}};
static const name_table mips_names = {"choice of levels", "TMU_IO_MIPS_", mips, NULL};

static bool read_cutoff(const option *self, const char *text, void *field)
{
    const float *cutoff = field;
    return read_float(self, text, field) &&
           ((*cutoff > 0 && *cutoff <= 1) || FAIL("%s: %s is not above 0 and at most 1", self->name, text));
}

const option file_options[] = {
    {"--color", "SPACE", "what the stored colours mean", read_name, offsetof(source_flags, color), &color_names, NULL},
    {"--mips", "WHICH", "which levels the image gets", read_name, offsetof(source_flags, mips), &mips_names, NULL},
    {"--blocks-only", NULL, "keep a compressed image as its blocks alone: far less memory, and slower sampling",
     read_switch, offsetof(source_flags, blocks_only), NULL, NULL},
    {"--mip-weigh-alpha", NULL, "build levels with colour weighed by alpha, against dark fringes", read_switch,
     offsetof(source_flags, mip_alpha), NULL, NULL},
    {"--mip-coverage", "CUTOFF", "build levels that keep the coverage of an alpha test at this cut-off", read_cutoff,
     offsetof(source_flags, mip_coverage), NULL, NULL},
    {"--mip-normals", NULL, "build levels of unit normals; implies --color linear", read_switch,
     offsetof(source_flags, mip_normals), NULL, NULL},
    {"--max-memory", "MIB", "refuse an image whose texels take more; 4096 by default", read_count,
     offsetof(source_flags, max_mebibytes), NULL, NULL},
    {0},
};

exit_status source_open(const char *path, const source_flags *flags, source *opened)
{
    *opened = (source){0};
    gpu_report report;
    const exit_status status = device_from_flags(&flags->device, &report, &opened->device);
    if (status != STATUS_OK)
        return status;
    const tmu_io_options options = {.device = opened->device,
                                    .color = flags->color,
                                    .mips = flags->mips,
                                    .mip_options = {.weigh_by_alpha = flags->mip_alpha,
                                                    .coverage_cutoff = flags->mip_coverage,
                                                    .normals = flags->mip_normals},
                                    .max_bytes = (uint64_t)flags->max_mebibytes << 20,
                                    .flags = flags->create_flags,
                                    .keep_codes = flags->keep_codes,
                                    .blocks_only = flags->blocks_only};
    progress_stage("loading");
    const VkResult result = tmu_io_load(strcmp(path, "-") == 0 ? "/dev/stdin" : path, &options, &opened->file);
    progress_clear();
    if (!succeeded(result) || !succeeded(tmu_image_get_info(opened->file.image, &opened->info)))
        return STATUS_FAILED;
    const tmu_io_file *file = &opened->file;
    if (file->claimed_levels > file->stored_levels)
        complain("%s: the header claims %u levels, but the file holds %u", path, file->claimed_levels,
                 file->stored_levels);
    note_idle((flags->mip_alpha || flags->mip_normals || flags->mip_coverage > 0) &&
                  opened->info.mipLevels == file->stored_levels,
              "a --mip- option", "levels to build: a file with one level, in a format that has mips");
    const VkFormat format = opened->info.format;
    const char *missing = flags->device.reports.count ? gpu_report_missing_compression(&report, format) : NULL;
    return status_of(!missing ||
                     FAIL("%s: the format is %s, but the device lacks %s", path, tmu_format_name(format), missing));
}

void source_close(source *self)
{
    tmu_texture_destroy(self->texture);
    tmu_image_destroy(self->file.image);
    tmu_device_destroy(self->device);
}

/* As source_open, with the create flags that the view needs. */
static exit_status open_for_view(const char *path, source_flags flags, const state_flags *view, source *opened)
{
    if (view->format != NOT_GIVEN || view->aspect >= VK_IMAGE_ASPECT_PLANE_0_BIT)
        flags.create_flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    if (view->view_type != NOT_GIVEN && is_cube_view((VkImageViewType)view->view_type))
        flags.create_flags |= VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT;
    const exit_status status = source_open(path, &flags, opened);
    if (status != STATUS_OK || view->view_type != VK_IMAGE_VIEW_TYPE_2D || opened->info.imageType != VK_IMAGE_TYPE_3D)
        return status;
    /* Only a 3D image may have this flag, and only loading tells that it is one. */
    source_close(opened);
    flags.create_flags |= VK_IMAGE_CREATE_2D_VIEW_COMPATIBLE_BIT_EXT;
    return source_open(path, &flags, opened);
}

exit_status run_file_command(const file_command *command, int argc, char **argv)
{
    const char *path = NULL;
    const command_line line = {command->usage, command->about, command->examples, command->groups, 1, 1, &path};
    exit_status status = STATUS_OK;
    if (!options_parse(&line, argc, argv, &status))
        return status;
    status = command->prepare(command->flags, path);
    if (status != STATUS_OK)
        return status;
    note_idle_state_flags(command->state);

    source opened;
    status = open_for_view(path, *command->source, command->state, &opened);
    if (status == STATUS_OK)
        status = command->work(command->flags, &opened);
    source_close(&opened);
    return status;
}

/* The file's conversion stands in for the flags that are not given, unless the view reads something else. */
static state_flags with_conversion(const tmu_io_file *file, state_flags flags)
{
    const VkSamplerYcbcrConversionCreateInfo *own = file->conversion;
    if (!own || flags.aspect >= VK_IMAGE_ASPECT_PLANE_0_BIT ||
        given_or(flags.format, (int32_t)own->format) != (int32_t)own->format)
        return flags;
    flags.ycbcr_model = given_or(flags.ycbcr_model, (int32_t)own->ycbcrModel);
    flags.ycbcr_range = given_or(flags.ycbcr_range, (int32_t)own->ycbcrRange);
    flags.chroma_x = given_or(flags.chroma_x, (int32_t)own->xChromaOffset);
    flags.chroma_y = given_or(flags.chroma_y, (int32_t)own->yChromaOffset);
    return flags;
}

exit_status source_make_texture(source *self, const state_flags *flags)
{
    const state_flags completed = with_conversion(&self->file, *flags);
    if (!state_from_flags(&completed, &self->file.view, &self->state))
        return STATUS_USAGE;
    const texture_state *state = &self->state;
    return status_of(succeeded(tmu_texture_create(self->file.image, &state->view, &state->sampler, &self->texture)));
}

exit_status source_report_hazards(const source *self)
{
    const uint32_t hazards = tmu_texture_hazards(self->texture);
    for (uint32_t bit = 1; bit != 0; bit <<= 1) {
        if (hazards & bit)
            complain("undefined on a GPU: %s", tmu_hazard_text(bit));
    }
    return status_of(hazards == 0);
}

static uint32_t level_side(uint32_t side, uint32_t level)
{
    return side >> level ? side >> level : 1;
}

VkExtent3D level_extent(const VkImageCreateInfo *info, uint32_t level)
{
    const VkExtent3D base = info->extent;
    return (VkExtent3D){level_side(base.width, level), level_side(base.height, level), level_side(base.depth, level)};
}

void extent_text(const VkImageCreateInfo *info, uint32_t level, char text[EXTENT_TEXT_SIZE])
{
    const VkExtent3D size = level_extent(info, level);
    if (info->imageType == VK_IMAGE_TYPE_1D)
        (void)snprintf(text, EXTENT_TEXT_SIZE, "%u", size.width);
    else if (info->imageType == VK_IMAGE_TYPE_2D)
        (void)snprintf(text, EXTENT_TEXT_SIZE, "%u x %u", size.width, size.height);
    else
        (void)snprintf(text, EXTENT_TEXT_SIZE, "%u x %u x %u", size.width, size.height, size.depth);
}
