/* The file that a subcommand works on, loaded on the chosen device, and the texture that is made of it. */
#ifndef TMU_CLI_SOURCE_H
#define TMU_CLI_SOURCE_H

#include <tmu/io.h>

#include "cli/device_flags.h"
#include "cli/state_flags.h"

/* All zero is the default. */
typedef struct source_flags {
    device_flags device;
    tmu_io_color color;
    tmu_io_mips mips;
    uint32_t max_mebibytes;
} source_flags;

/* Its target is a source_flags. */
extern const option file_options[];

/* The option groups that fill a source_flags, and those that fill a state_flags. */
/* clang-format off */
#define SOURCE_GROUPS(flags) {"File", file_options, &(flags)}, {"Device", device_options, &(flags).device}
#define STATE_GROUPS(flags) {"Sampler", sampler_options, &(flags)}, {"View", view_options, &(flags)}
/* clang-format on */

typedef struct source {
    tmu_device *device;
    tmu_io_file file;
    VkImageCreateInfo info;
    texture_state state;
    tmu_texture *texture;
} source;

/* Loads a file, with `create_flags` added to its image's. Call source_close whatever it gives. */
exit_status source_open(const char *path, const source_flags *flags, VkImageCreateFlags create_flags, source *opened);
void source_close(source *self);

/* As source_open, with the create flags that the view needs. */
exit_status source_open_for_view(const char *path, const source_flags *flags, const state_flags *view, source *opened);

/* Sets the source's state and texture. */
exit_status source_make_texture(source *self, const state_flags *flags);

/* Complains of each reason why a GPU's result would be undefined, and gives STATUS_FAILED if there is any. */
exit_status source_report_hazards(const source *self);

/* The size of one of the image's levels. */
VkExtent3D level_extent(const VkImageCreateInfo *info, uint32_t level);

/* Writes a size as "64", "64 x 32" or "64 x 32 x 8", as the image's type asks. */
enum { EXTENT_TEXT_SIZE = 40 };
void extent_text(const VkImageCreateInfo *info, uint32_t level, char text[EXTENT_TEXT_SIZE]);

static inline bool is_cube_view(VkImageViewType type)
{
    return type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_CUBE_ARRAY;
}

static inline bool is_array_view(VkImageViewType type)
{
    return type >= VK_IMAGE_VIEW_TYPE_1D_ARRAY;
}

#endif
