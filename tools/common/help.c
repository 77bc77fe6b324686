/* Laying out --help. */
#include "common/help.h"

#include <stdio.h>
#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 100, TEXT_SIZE = 600, LIST_SIZE = 300 };

/* Prints `text` from `column` on, broken at spaces. Further lines start at the same column. */
static void print_wrapped(const char *text, int column)
{
    int at = column;
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (at > column && at + 1 + length > LINE_WIDTH) {
            printf("\n%*s", column, "");
            at = column;
        }
        at += printf("%s%.*s", at > column ? " " : "", length, text);
        text += length;
        text += strspn(text, " ");
    }
    printf("\n");
}

static void print_option(const option *self)
{
    const int width = printf("  %s%s%s %s", self->alias ? self->alias : "", self->alias ? ", " : "", self->name,
                             self->value ? self->value : "");
    if (width < HELP_COLUMN)
        printf("%*s", HELP_COLUMN - width, "");
    else
        printf("\n%*s", HELP_COLUMN, "");

    char list[LIST_SIZE];
    const bool listed = self->names && name_list(self->names, list, sizeof list);
    char text[TEXT_SIZE];
    (void)snprintf(text, sizeof text, listed ? "%s [%s]" : "%s%s", self->help, listed ? list : "");
    print_wrapped(text, HELP_COLUMN);
}

void print_help(const command_line *line)
{
    printf("Usage: %s %s\n\n", program_name(), line->usage);
    print_wrapped(line->about, 0);

    printf("\nExamples:\n");
    for (const char *example = line->examples; *example;) {
        const size_t length = strcspn(example, "\n");
        printf("  %.*s\n", (int)length, example);
        example += length + (example[length] ? 1 : 0);
    }
    for (const option_group *group = line->groups; group->options; group++) {
        printf("\n%s:\n", group->title);
        for (const option *each = group->options; each->name; each++)
            print_option(each);
    }
    printf("\n");
    print_option(&(option){.name = "--help", .help = "print this text", .alias = "-h"});
    print_option(&(option){.name = "--version", .help = "print tmu's version"});
}
