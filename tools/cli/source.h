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
    bool mip_alpha, mip_normals;
    float mip_coverage;
    uint32_t max_mebibytes;
    bool blocks_only;
    bool keep_codes;                 /* no option sets it */
    VkImageCreateFlags create_flags; /* added to the image's; no option sets them */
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

/* Loads a file, or standard input if `path` is "-". Call source_close whatever it gives. */
exit_status source_open(const char *path, const source_flags *flags, source *opened);
void source_close(source *self);

/* A subcommand that works on one file. `groups` fill its `flags`, of which `source` and `state` are parts. */
typedef struct file_command {
    const char *usage, *about, *examples;
    const option_group *groups;
    void *flags;
    const source_flags *source;
    const state_flags *state;
    exit_status (*prepare)(void *flags, const char *path); /* what can be settled before the file is loaded */
    exit_status (*work)(void *flags, source *opened);
} file_command;

exit_status run_file_command(const file_command *command, int argc, char **argv);

/* Sets the source's state and texture. */
exit_status source_make_texture(source *self, const state_flags *flags);

/* Complains of each reason why a GPU's result would be undefined, and gives STATUS_FAILED if there is any. */
exit_status source_report_hazards(const source *self);

/* The size of one of the image's levels. */
VkExtent3D level_extent(const VkImageCreateInfo *info, uint32_t level);

/* Writes a size as "64", "64 x 32" or "64 x 32 x 8", as the image's type asks. */
enum { EXTENT_TEXT_SIZE = 40 };
void extent_text(const VkImageCreateInfo *info, uint32_t level, char text[EXTENT_TEXT_SIZE]);

#endif
