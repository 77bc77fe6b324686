/* The flags of the subcommands that write a picture, and how each kind of format is shown. */
#ifndef TMU_CLI_OUTPUT_FLAGS_H
#define TMU_CLI_OUTPUT_FLAGS_H

#include "cli/source.h"

/* All zero is the default. */
typedef struct output_flags {
    const char *path;
    number_list range;
    float exposure;
} output_flags;

extern const option output_options[];

/* Complains unless there is an output file and it is not the input. Turns "-" into standard output's path. */
exit_status settle_output(output_flags *flags, const char *input);

/* Whether a format samples to linear light, which needs the sRGB curve to be seen: sRGB and float colour. */
bool holds_light(VkFormat format);

/* Spreads the whole range of each of the view's channels from black to white, or the range in `flags`. An HDR file
 * takes values as they are. Depth and stencil are grey unless they are swizzled. */
display display_for(const texture_state *state, const output_flags *flags);

#endif
