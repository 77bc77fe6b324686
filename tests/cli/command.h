/* Runs the tools as a user would, in a scratch folder, and keeps what they print. */
#ifndef TMU_TESTS_CLI_COMMAND_H
#define TMU_TESTS_CLI_COMMAND_H

#include "support/suite.h"

/* A group's set-up and tear-down: they make an empty working folder, and remove it with its files. */
int enter_scratch(void **state);
int leave_scratch(void **state);

enum { OUTPUT_SIZE = 32768 };

typedef struct outcome {
    int status;
    char out[OUTPUT_SIZE], err[OUTPUT_SIZE];
} outcome;

/* Runs TMU_COMMAND, TMU_DEMO or TMU_SCENE, with no shell: `arguments` is split at its spaces. The outcome lasts
 * until the next run. */
const outcome *run_program(const char *program, const char *arguments);

/* The same, with standard output and standard error going to the files at these paths where they are not NULL. */
const outcome *run_redirected(const char *program, const char *arguments, const char *out_path, const char *err_path);

/* `tmu ARGUMENTS` succeeds with nothing on standard error. */
#define assert_runs(arguments) assert_prints((arguments), "")
/* It also prints `words`. Any run of spaces matches any other, here and below. */
#define assert_prints(arguments, words) assert_outcome(run_program(TMU_COMMAND, (arguments)), 0, (words))
/* It exits with `status`, and has `words` on standard error. */
#define assert_exits(status, arguments, words) assert_outcome(run_program(TMU_COMMAND, (arguments)), (status), (words))

#define assert_outcome(result, status, words) check_outcome((result), (status), (words), __FILE__, __LINE__)
void check_outcome(const outcome *result, int status, const char *words, const char *file, int line);

#endif
