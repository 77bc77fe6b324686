/* The text of --help, laid out from a command line's tables. */
#ifndef TMU_TOOLS_HELP_H
#define TMU_TOOLS_HELP_H

#include "common/options.h"

void print_help(const command_line *line);

#endif
