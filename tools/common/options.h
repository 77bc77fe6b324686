/* The option parser. A program lists its options in tables, which also give its --help. */
#ifndef TMU_TOOLS_OPTIONS_H
#define TMU_TOOLS_OPTIONS_H

#include "common/messages.h"
#include "common/names.h"

typedef struct option option;

/* Stores `text` in `field`, or complains and gives false. `text` is NULL for a switch, and otherwise stays alive. */
typedef bool option_reader(const option *self, const char *text, void *field);

struct option {
    const char *name;  /* "--filter"; NULL ends a table */
    const char *value; /* what --help calls its value, or NULL for a switch */
    const char *help;
    option_reader *read;
    size_t offset;           /* of its field in the group's target */
    const name_table *names; /* for read_name; --help lists them */
    const char *alias;       /* "-o", or NULL */
};

typedef struct option_group {
    const char *title;
    const option *options; /* NULL ends a list of groups */
    void *target;
} option_group;

typedef struct command_line {
    const char *usage;    /* what follows the program's name: "FILE -o OUT.png [OPTION]..." */
    const char *about;    /* a paragraph, wrapped by --help */
    const char *examples; /* lines, each ending in a newline */
    const option_group *groups;
    size_t min_operands, max_operands;
    const char **operands; /* room for max_operands; those not given are left alone */
} command_line;

/* Reads argv[1] onwards: "--name value", "--name=value", and operands anywhere or after "--". Gives true if the
 * program should go on; otherwise it has printed the help, the version or a complaint, and set `status`. */
bool options_parse(const command_line *line, int argc, char **argv, exit_status *status);

/* Complains, points at --help and gives STATUS_USAGE. */
#define USAGE_ERROR(...) (complain(__VA_ARGS__), suggest_help(), (exit_status)STATUS_USAGE)
void suggest_help(void);
void print_version(void);

enum { MAX_NUMBERS = 8, MAX_TEXTS = 64 };

/* Numbers between commas. A count of 0 means that the option was not given. */
typedef struct number_list {
    uint32_t count;
    double values[MAX_NUMBERS];
} number_list;

/* Each value of an option that may be repeated. */
typedef struct text_list {
    uint32_t count;
    const char *texts[MAX_TEXTS];
} text_list;

option_reader read_switch;  /* bool */
option_reader read_text;    /* const char * */
option_reader read_texts;   /* text_list */
option_reader read_name;    /* int32_t, or an enum of that size */
option_reader read_float;   /* float, finite */
option_reader read_index;   /* uint32_t, below 2^31 */
option_reader read_count;   /* uint32_t, from 1 and below 2^31 */
option_reader read_size;    /* VkExtent2D, from "WIDTHxHEIGHT" or one number for both, up to 32768 */
option_reader read_numbers; /* number_list; "nan" and "inf" are numbers too */

/* Whether all of `text` is a list of numbers; if so, sets `list`. It does not complain. */
bool parse_numbers(const char *text, number_list *list);

/* Whether every number of the list is a whole one from `low` to `high`. */
bool numbers_are_whole(const number_list *list, double low, double high);

#endif
