/* The subcommands. Each takes its own name as argv[0], and the arguments that follow it. */
#ifndef TMU_CLI_COMMANDS_H
#define TMU_CLI_COMMANDS_H

#include "common/messages.h"

exit_status run_info(int argc, char **argv);
exit_status run_extract(int argc, char **argv);
exit_status run_probe(int argc, char **argv);
exit_status run_render(int argc, char **argv);
exit_status run_check(int argc, char **argv);

#endif
