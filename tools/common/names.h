/* Names of enum values as users type them: in any letter case, with - or _, with or without the Vulkan prefix. */
#ifndef TMU_TOOLS_NAMES_H
#define TMU_TOOLS_NAMES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct name_entry {
    const char *name;
    int32_t value;
} name_entry;

typedef struct name_table {
    const char *kind;          /* for messages: "address mode" */
    const char *prefix;        /* "VK_SAMPLER_ADDRESS_MODE_", or "" */
    const name_entry *entries; /* ends with a NULL name; a value's first entry is its name, the rest are aliases */
    name_entry (*entry_at)(size_t index); /* in place of `entries`, for a list that the library holds */
} name_table;

/* Whether `text` is one of the table's names; if so, sets `value`. */
bool name_lookup(const name_table *table, const char *text, int32_t *value);

/* As name_lookup, but a miss gets a complaint that starts with `context` and suggests the nearest name. */
bool name_parse(const name_table *table, const char *context, const char *text, int32_t *value);

/* The name of a value, or "unknown". */
const char *name_of(const name_table *table, int32_t value);

/* Writes the table's names without their aliases, as "a, b, c". False if they do not fit. */
bool name_list(const name_table *table, char *text, size_t size);

/* How many slips of the keyboard lie between `typed` and `name`; 0 if they differ only in case and separators. */
size_t name_distance(const char *typed, const char *name);

extern const name_table backend_names;

#endif
