/* Shows a verdict, to people and to scripts. */
#include "cli/check_verdict.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/gpu_report_text.h"

enum { LABEL_COLUMNS = 13, TEXT_COLUMNS = 87, PATH_SIZE = 4096 };

static const char *const outcome_names[] = {"defined", "unknown", "undefined", "invalid", "unreadable"};

/* ---- For people ---- */

static int line_length(const char *text)
{
    if (strlen(text) <= TEXT_COLUMNS)
        return (int)strlen(text);
    int length = TEXT_COLUMNS;
    while (length > 0 && text[length] != ' ')
        length--;
    return length ? length : (int)strcspn(text, " ");
}

/* Prints nothing for a text that is NULL or empty. */
static void print_row(const char *label, const char *text)
{
    while (text && *text) {
        const int length = line_length(text);
        printf("  %-*s%.*s\n", LABEL_COLUMNS - 2, label, length, text);
        text += length + (text[length] == ' ');
        label = "";
    }
}

void verdict_print(const verdict *self, const char *gpu)
{
    printf("%s: %s\n", gpu, outcome_names[self->outcome]);
    for (uint32_t i = 0; i < self->finding_count; i++) {
        print_row("rule", self->findings[i].rule);
        print_row("", self->findings[i].vuid);
        print_row("missing", self->findings[i].missing);
        print_row("cure", self->findings[i].cure);
    }
    print_row("works here", self->remedy);
    if (self->has_border) {
        char color[COLOR_TEXT_SIZE];
        color_text(&self->border, self->border_type, color);
        print_row(verdict_passes(self) ? "border" : "tmu gives", color);
    } else if (verdict_passes(self)) {
        print_row("border", "none, as no address mode in use is clamp-to-border");
    }
}

/* ---- For scripts ---- */

static bool add_text(cJSON *object, const char *key, const char *text)
{
    return text && *text ? cJSON_AddStringToObject(object, key, text) != NULL
                         : cJSON_AddNullToObject(object, key) != NULL;
}

/* The shortest decimal that reads back as the float, so that 0.1 does not come out as 0.10000000149011612. */
static double shortest(float value)
{
    char text[32];
    for (int digits = 6; digits < 9; digits++) {
        (void)snprintf(text, sizeof text, "%.*g", digits, (double)value);
        if (strtof(text, NULL) == value)
            return strtod(text, NULL);
    }
    return value;
}

static bool add_border(cJSON *object, const verdict *self)
{
    if (!self->has_border)
        return cJSON_AddNullToObject(object, "border") != NULL;
    double values[4];
    for (size_t i = 0; i < 4; i++) {
        if (self->border_type == VALUE_FLOAT)
            values[i] = shortest(self->border.float32[i]);
        else
            values[i] =
                self->border_type == VALUE_SINT ? (double)self->border.int32[i] : (double)self->border.uint32[i];
    }
    return cJSON_AddItemToObject(object, "border", cJSON_CreateDoubleArray(values, 4));
}

static bool add_findings(cJSON *object, const verdict *self)
{
    cJSON *list = cJSON_AddArrayToObject(object, "findings");
    bool ok = list != NULL;
    for (uint32_t i = 0; ok && i < self->finding_count; i++) {
        const finding *found = &self->findings[i];
        cJSON *item = cJSON_CreateObject();
        ok = cJSON_AddItemToArray(list, item) && add_text(item, "rule", found->rule) &&
             add_text(item, "cure", found->cure) && add_text(item, "vuid", found->vuid) &&
             add_text(item, "hazard", found->hazard) && add_text(item, "missing", found->missing);
    }
    return ok;
}

bool verdict_print_json(const verdict *self, const char *gpu, const char *path)
{
    char file[PATH_SIZE];
    copy_printable(file, sizeof file, path);
    cJSON *object = cJSON_CreateObject();
    const bool built = add_text(object, "file", file) && add_text(object, "gpu", gpu) &&
                       add_text(object, "verdict", outcome_names[self->outcome]) && add_border(object, self) &&
                       add_findings(object, self) && add_text(object, "remedy", self->remedy);
    char *text = built ? cJSON_PrintUnformatted(object) : NULL;
    cJSON_Delete(object);
    if (!text)
        return FAIL("out of memory");
    (void)fputs(text, stdout);
    cJSON_free(text);
    return true;
}
