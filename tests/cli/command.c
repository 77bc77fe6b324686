/* Starting the tools, and judging how they ended. */
#include "cli/command.h"

#include <dirent.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_ARGUMENTS = 160, LINE_SIZE = 4096 };

extern char **environ;

static char scratch[] = "scratch-XXXXXX";
static char last_line[LINE_SIZE];

int enter_scratch(void **state)
{
    (void)state;
    return mkdtemp(scratch) ? chdir(scratch) : -1;
}

int leave_scratch(void **state)
{
    (void)state;
    DIR *folder = opendir(".");
    if (!folder)
        return -1;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder))
        unlink(entry->d_name);
    closedir(folder);
    return chdir("..") || rmdir(scratch);
}

/* Reads and removes a file that caught a stream; `text` is empty if there is none. */
static void collect(const char *path, char text[OUTPUT_SIZE])
{
    FILE *file = fopen(path, "rb");
    text[file ? fread(text, 1, OUTPUT_SIZE - 1, file) : 0] = '\0';
    if (file)
        fclose(file);
    unlink(path);
}

const outcome *run_redirected(const char *program, const char *arguments, const char *out_path, const char *err_path)
{
    char words[LINE_SIZE];
    snprintf(last_line, sizeof last_line, "%s", arguments);
    snprintf(words, sizeof words, "%s", arguments);
    char *argv[MAX_ARGUMENTS + 1] = {(char *)program};
    size_t count = 1;
    for (char *word = strtok(words, " "); word && count < MAX_ARGUMENTS; word = strtok(NULL, " "))
        argv[count++] = word;

    const int mode = O_WRONLY | O_CREAT | O_NOCTTY;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, out_path ? out_path : ".out", mode, 0600);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, err_path ? err_path : ".err", mode, 0600);
    pid_t child = 0;
    assert_int_equal(posix_spawn(&child, program, &actions, NULL, argv, environ), 0);
    posix_spawn_file_actions_destroy(&actions);

    static outcome result;
    int ending = 0;
    assert_int_equal(waitpid(child, &ending, 0), child);
    result.status = WIFEXITED(ending) ? WEXITSTATUS(ending) : -1;
    collect(".out", result.out);
    collect(".err", result.err);
    return &result;
}

const outcome *run_program(const char *program, const char *arguments)
{
    return run_redirected(program, arguments, NULL, NULL);
}

static bool starts_with(const char *text, const char *words)
{
    while (*words && *text == *words) {
        text += *text == ' ' ? strspn(text, " ") : 1;
        words += *words == ' ' ? strspn(words, " ") : 1;
    }
    return !*words;
}

static bool contains(const char *text, const char *words)
{
    while (*text && !starts_with(text, words))
        text++;
    return starts_with(text, words);
}

void check_outcome(const outcome *result, int status, const char *words, const char *file, int line)
{
    /* A sanitizer exits with 1, as a refusal does. */
    const bool clean =
        status ? !strstr(result->err, "Sanitizer") && !strstr(result->err, "runtime error") : !*result->err;
    if (result->status == status && clean && contains(status ? result->err : result->out, words))
        return;
    fprintf(stderr, "\"%s\": wanted status %d and \"%s\", got %d:\n%s%s", last_line, status, words, result->status,
            result->out, result->err);
    _fail(file, line);
}
