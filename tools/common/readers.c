/* The readers of option values: texts, names and numbers. */
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "common/options.h"

enum { MAX_SIDE = 32768 };

bool parse_numbers(const char *text, number_list *list)
{
    number_list found = {0};
    while (found.count < MAX_NUMBERS) {
        char *end = NULL;
        found.values[found.count++] = strtod(text, &end);
        if (end == text)
            return false;
        text = end + strspn(end, " ");
        if (!*text) {
            *list = found;
            return true;
        }
        if (*text++ != ',')
            return false;
    }
    return false;
}

bool numbers_are_whole(const number_list *list, double low, double high)
{
    for (uint32_t i = 0; i < list->count; i++) {
        const double value = list->values[i];
        if (value != floor(value) || value < low || value > high)
            return false;
    }
    return true;
}

bool read_switch(const option *self, const char *text, void *field)
{
    (void)self;
    (void)text;
    *(bool *)field = true;
    return true;
}

bool read_text(const option *self, const char *text, void *field)
{
    *(const char **)field = text;
    return *text || FAIL("%s needs a value: %s %s", self->name, self->name, self->value);
}

bool read_texts(const option *self, const char *text, void *field)
{
    text_list *list = field;
    if (list->count == MAX_TEXTS)
        return FAIL("%s can be given at most %d times", self->name, MAX_TEXTS);
    return read_text(self, text, (void *)&list->texts[list->count++]);
}

bool read_name(const option *self, const char *text, void *field)
{
    int32_t value = 0;
    if (!name_parse(self->names, self->name, text, &value))
        return false;
    memcpy(field, &value, sizeof value);
    return true;
}

bool read_numbers(const option *self, const char *text, void *field)
{
    return parse_numbers(text, field) ||
           FAIL("%s: \"%s\" is not a list of numbers like %s", self->name, text, self->value);
}

bool read_float(const option *self, const char *text, void *field)
{
    number_list list;
    if (!parse_numbers(text, &list) || list.count != 1 || isnan(list.values[0]) || fabs(list.values[0]) > FLT_MAX)
        return FAIL("%s: \"%s\" is not a finite number", self->name, text);
    *(float *)field = (float)list.values[0];
    return true;
}

static bool read_whole(const option *self, const char *text, int32_t low, uint32_t *field)
{
    number_list list;
    if (!parse_numbers(text, &list) || list.count != 1 || !numbers_are_whole(&list, low, INT32_MAX))
        return FAIL("%s: \"%s\" is not a whole number from %d to %d", self->name, text, low, INT32_MAX);
    *field = (uint32_t)list.values[0];
    return true;
}

bool read_index(const option *self, const char *text, void *field)
{
    return read_whole(self, text, 0, field);
}

bool read_count(const option *self, const char *text, void *field)
{
    return read_whole(self, text, 1, field);
}

bool read_size(const option *self, const char *text, void *field)
{
    char *end = NULL;
    const long width = strtol(text, &end, 10);
    const long height = *end && strchr("xX,", *end) ? strtol(end + 1, &end, 10) : width;
    if (*end || width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE)
        return FAIL("%s: \"%s\" is not a size like 800x600, with sides from 1 to %d", self->name, text, MAX_SIDE);
    *(VkExtent2D *)field = (VkExtent2D){(uint32_t)width, (uint32_t)height};
    return true;
}
