/* The tmu command: picks the subcommand. */
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "common/options.h"
#include "common/system.h"

static const struct {
    const char *name;
    const char *summary;
    exit_status (*run)(int argc, char **argv);
} commands[] = {
    {"info", "a file's format and shape, or this CPU's backends", run_info},
    {"extract", "write one level and layer of a file as a picture", run_extract},
    {"probe", "take one sample and explain it: LOD, taps, weights, border, swizzle", run_probe},
    {"render", "draw a texture flat, on a receding plane or as a sky", run_render},
    {"check", "tell whether a sampler and view state is defined on a GPU", run_check},
};

static name_entry command_at(size_t index)
{
    return (name_entry){index < COUNT_OF(commands) ? commands[index].name : NULL, (int32_t)index};
}

static const name_table command_names = {"command", "", NULL, command_at};

static void print_commands(FILE *stream)
{
    (void)fputs(
        "Usage: tmu COMMAND [ARGUMENT]...\n\n"
        "Samples PNG, JPEG, TGA, BMP, HDR, KTX, KTX2, DDS and .astc files as a Vulkan GPU would.\n\nCommands:\n",
        stream);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        (void)fprintf(stream, "  %-9s %s\n", commands[i].name, commands[i].summary);
    (void)fputs("\nExamples:\n"
                "  tmu info wall.ktx2\n"
                "  tmu render wall.ktx2 --scene plane --anisotropy 16 -o wall.png\n"
                "  tmu probe wall.ktx2 --at 0.5,0.5 --lod 1.5\n\n"
                "'tmu COMMAND --help' lists a command's options; 'tmu --version' prints the version.\n"
                "The exit status is 0 on success, 1 for a bad file or an invalid or undefined state, and 2 for\n"
                "wrong usage.\n",
                stream);
}

static exit_status run_command(int argc, char **argv)
{
    int32_t index = 0;
    if (!name_parse(&command_names, "", argv[0], &index)) {
        suggest_help();
        return STATUS_USAGE;
    }
    static char name[32];
    (void)snprintf(name, sizeof name, "tmu %s", commands[index].name);
    set_program_name(name);
    return commands[index].run(argc, argv);
}

static exit_status run(int argc, char **argv)
{
    if (argc < 2) {
        print_commands(stderr);
        return STATUS_USAGE;
    }
    if (name_distance(argv[1], "version") == 0) {
        print_version();
        return STATUS_OK;
    }
    if (name_distance(argv[1], "help") != 0 && strcmp(argv[1], "-h") != 0)
        return run_command(argc - 1, argv + 1);
    if (argc > 2)
        return run_command(2, (char *[]){argv[2], (char[]){"--help"}, NULL});
    print_commands(stdout);
    return STATUS_OK;
}

int main(int argc, char **argv)
{
    use_utf8_console();
    return finish(run(argc, argv));
}
