/* Looking names up, and finding the one that was meant. */
#include "common/names.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "common/messages.h"

enum { KEY_SIZE = 96, LIST_SIZE = 200 };

/* A name in lower case and without separators. One that is cut short here is longer than any right one. */
typedef struct key {
    size_t length;
    char text[KEY_SIZE];
} key;

static key key_of(const char *name)
{
    key result = {0};
    /* The hyphen of "-x" is a sign. */
    if (name[0] == '-' && strlen(name) == 2)
        result.text[result.length++] = '-';
    for (; *name && result.length < KEY_SIZE - 1; name++) {
        if (!strchr("-_ ", *name))
            result.text[result.length++] = (char)tolower((unsigned char)*name);
    }
    return result;
}

static bool drop_prefix(key *name, const char *prefix)
{
    const key start = key_of(prefix);
    if (name->length <= start.length || strncmp(name->text, start.text, start.length) != 0)
        return false;
    name->length -= start.length;
    memmove(name->text, name->text + start.length, name->length + 1);
    return true;
}

static void drop_suffix(key *name, const char *suffix)
{
    const size_t length = strlen(suffix);
    if (name->length > length && strcmp(name->text + name->length - length, suffix) == 0) {
        name->length -= length;
        name->text[name->length] = '\0';
    }
}

/* What is left of a name without Vulkan's decorations: VK_IMAGE_ASPECT_DEPTH_BIT is "depth". */
static key bare_key(const name_table *table, const char *name)
{
    key result = key_of(name);
    if (!drop_prefix(&result, table->prefix) && strncmp(table->prefix, "VK_", 3) == 0)
        drop_prefix(&result, table->prefix + 3);
    static const char *const suffixes[] = {"ext", "khr", "img", "qcom", "bit"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        drop_suffix(&result, suffixes[i]);
    return result;
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* The edit distance, where swapping two neighbours is one slip. */
static size_t key_distance(const key *a, const key *b)
{
    size_t rows[3][KEY_SIZE] = {{0}};
    for (size_t j = 0; j <= b->length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a->length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        const size_t *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b->length; j++) {
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + (a->text[i - 1] != b->text[j - 1]));
            if (i > 1 && j > 1 && a->text[i - 1] == b->text[j - 2] && a->text[i - 2] == b->text[j - 1])
                row[j] = smaller(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a->length % 3][b->length];
}

/* As key_distance, but a name that was cut short counts as one slip, however much is missing. */
static size_t slips(const key *typed, const key *name)
{
    const bool cut_short = typed->length >= 3 && strncmp(typed->text, name->text, typed->length) == 0;
    const size_t distance = key_distance(typed, name);
    return cut_short ? smaller(distance, 1) : distance;
}

size_t name_distance(const char *typed, const char *name)
{
    const key a = key_of(typed);
    const key b = key_of(name);
    return slips(&a, &b);
}

static name_entry entry_at(const name_table *table, size_t index)
{
    return table->entries ? table->entries[index] : table->entry_at(index);
}

static name_entry nearest_entry(const name_table *table, const char *text, size_t *distance)
{
    const key typed = bare_key(table, text);
    name_entry nearest = entry_at(table, 0);
    *distance = SIZE_MAX;
    for (size_t i = 0; entry_at(table, i).name; i++) {
        const key name = bare_key(table, entry_at(table, i).name);
        const size_t found = slips(&typed, &name);
        if (found < *distance) {
            *distance = found;
            nearest = entry_at(table, i);
        }
    }
    return nearest;
}

bool name_lookup(const name_table *table, const char *text, int32_t *value)
{
    size_t distance = 0;
    const name_entry nearest = nearest_entry(table, text, &distance);
    if (distance == 0)
        *value = nearest.value;
    return distance == 0;
}

bool name_parse(const name_table *table, const char *context, const char *text, int32_t *value)
{
    if (name_lookup(table, text, value))
        return true;
    size_t distance = 0;
    const name_entry nearest = nearest_entry(table, text, &distance);
    char list[LIST_SIZE];
    const bool listed = name_list(table, list, sizeof list);
    return FAIL("%s%sunknown %s \"%s\"; did you mean %s?%s%s", context, *context ? ": " : "", table->kind, text,
                name_of(table, nearest.value), listed ? "\nThe choices are: " : "", listed ? list : "");
}

const char *name_of(const name_table *table, int32_t value)
{
    for (size_t i = 0; entry_at(table, i).name; i++) {
        if (entry_at(table, i).value == value)
            return entry_at(table, i).name;
    }
    return "unknown";
}

bool name_list(const name_table *table, char *text, size_t size)
{
    size_t used = 0;
    for (size_t i = 0; entry_at(table, i).name; i++) {
        const name_entry entry = entry_at(table, i);
        if (strcmp(name_of(table, entry.value), entry.name) != 0)
            continue;
        used += (size_t)snprintf(text + used, size - used, "%s%s", used ? ", " : "", entry.name);
        if (used >= size)
            return false;
    }
    return true;
}

static name_entry backend_at(size_t index)
{
    return (name_entry){tmu_backend_name((tmu_backend)index), (int32_t)index};
}

const name_table backend_names = {"backend", "TMU_BACKEND_", NULL, backend_at};
