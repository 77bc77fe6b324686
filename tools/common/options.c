/* Reading a command line against tables of options. */
#include "common/options.h"

#include <stdio.h>
#include <string.h>

#include "common/help.h"

enum { NAME_SIZE = 64 };

void suggest_help(void)
{
    (void)fprintf(stderr, "Try '%s --help'.\n", program_name());
}

void print_version(void)
{
    const uint32_t version = tmu_version();
    printf("tmu %u.%u.%u\n", version / 10000, version / 100 % 100, version % 100);
}

typedef struct match {
    const option *found;
    void *target;
    size_t distance;
} match;

static match nearest_option(const option_group *groups, const char *name)
{
    match best = {NULL, NULL, SIZE_MAX};
    for (const option_group *group = groups; group->options; group++) {
        for (const option *candidate = group->options; candidate->name; candidate++) {
            const bool is_alias = candidate->alias && strcmp(candidate->alias, name) == 0;
            const size_t distance = is_alias ? 0 : name_distance(name, candidate->name);
            if (distance < best.distance)
                best = (match){candidate, group->target, distance};
        }
    }
    return best;
}

/* Reads the option at argv[*at], and moves `at` on to its value if that is the next argument. */
static bool read_option(const option_group *groups, int argc, char **argv, int *at)
{
    const char *argument = argv[*at];
    const size_t length = strcspn(argument, "=");
    char name[NAME_SIZE];
    (void)snprintf(name, sizeof name, "%.*s", (int)(length < NAME_SIZE ? length : NAME_SIZE), argument);

    const match best = nearest_option(groups, name);
    if (!best.found || best.distance > strlen(name) / 3)
        return FAIL("unknown option %s", name);
    if (best.distance > 0)
        return FAIL("unknown option %s; did you mean %s?", name, best.found->name);

    const char *value = argument[length] ? argument + length + 1 : NULL;
    if (value && !best.found->value)
        return FAIL("%s takes no value", name);
    if (!value && best.found->value) {
        if (*at + 1 == argc || strncmp(argv[*at + 1], "--", 2) == 0)
            return FAIL("%s needs a value: %s %s", name, name, best.found->value);
        value = argv[++*at];
    }
    return best.found->read(best.found, value, (char *)best.target + best.found->offset);
}

static bool read_arguments(const command_line *line, int argc, char **argv)
{
    size_t operands = 0;
    bool options_ended = false;
    for (int at = 1; at < argc; at++) {
        if (!options_ended && strcmp(argv[at], "--") == 0) {
            options_ended = true;
        } else if (!options_ended && argv[at][0] == '-' && argv[at][1]) {
            if (!read_option(line->groups, argc, argv, &at))
                return false;
        } else if (operands < line->max_operands) {
            line->operands[operands++] = argv[at];
        } else {
            return FAIL("unexpected argument \"%s\"", argv[at]);
        }
    }
    return operands >= line->min_operands || FAIL("a file is missing; usage: %s %s", program_name(), line->usage);
}

static bool has_argument(int argc, char **argv, const char *wanted)
{
    for (int at = 1; at < argc && strcmp(argv[at], "--") != 0; at++) {
        if (strcmp(argv[at], wanted) == 0)
            return true;
    }
    return false;
}

bool options_parse(const command_line *line, int argc, char **argv, exit_status *status)
{
    *status = STATUS_OK;
    if (has_argument(argc, argv, "--help") || has_argument(argc, argv, "-h")) {
        print_help(line);
        return false;
    }
    if (has_argument(argc, argv, "--version")) {
        print_version();
        return false;
    }
    if (read_arguments(line, argc, argv))
        return true;
    suggest_help();
    *status = STATUS_USAGE;
    return false;
}
