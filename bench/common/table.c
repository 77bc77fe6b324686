/* Builds tables of results as JSON, and prints them. */
#include "common/table.h"

#include <math.h>
#include <string.h>

#include "common/program.h"

enum { CELL_SIZE = 160, TEXT_COLUMN = -1 };

static cJSON *member(const cJSON *object, const char *name)
{
    return cJSON_GetObjectItemCaseSensitive(object, name);
}

static cJSON *append_object(cJSON *array)
{
    cJSON *object = cJSON_CreateObject();
    if (!cJSON_AddItemToArray(array, object))
        fail("out of memory for the report");
    return object;
}

cJSON *table_create(cJSON *report, const char *name, const char *title)
{
    if (!member(report, "tables"))
        cJSON_AddArrayToObject(report, "tables");
    cJSON *table = append_object(member(report, "tables"));
    cJSON_AddStringToObject(table, "name", name);
    cJSON_AddStringToObject(table, "title", title);
    cJSON_AddArrayToObject(table, "columns");
    cJSON_AddArrayToObject(table, "rows");
    return table;
}

void table_add_row(cJSON *table)
{
    append_object(member(table, "rows"));
}

static const char *name_of(const cJSON *column)
{
    return cJSON_GetStringValue(member(column, "name"));
}

/* The row being filled, once the table has that column. */
static cJSON *last_row(cJSON *table, const char *name, int decimals)
{
    cJSON *columns = member(table, "columns");
    cJSON *column = columns->child;
    while (column && strcmp(name_of(column), name) != 0)
        column = column->next;
    if (!column) {
        column = append_object(columns);
        cJSON_AddStringToObject(column, "name", name);
        if (decimals != TEXT_COLUMN)
            cJSON_AddNumberToObject(column, "decimals", decimals);
    }
    const cJSON *rows = member(table, "rows");
    return cJSON_GetArrayItem(rows, cJSON_GetArraySize(rows) - 1);
}

void table_put_text(cJSON *table, const char *column, const char *text)
{
    cJSON_AddStringToObject(last_row(table, column, TEXT_COLUMN), column, text);
}

void table_put_number(cJSON *table, const char *column, int decimals, double number)
{
    cJSON *row = last_row(table, column, decimals);
    if (isfinite(number))
        cJSON_AddNumberToObject(row, column, number);
}

/* A cell as it is printed; a NULL row is the heading. */
static int format_cell(char text[CELL_SIZE], const cJSON *row, const cJSON *column)
{
    const cJSON *cell = row ? member(row, name_of(column)) : member(column, "name");
    if (cJSON_IsNumber(cell))
        snprintf(text, CELL_SIZE, "%.*f", member(column, "decimals")->valueint, cell->valuedouble);
    else
        snprintf(text, CELL_SIZE, "%s", cell ? cell->valuestring : "");
    return (int)strlen(text);
}

static int column_width(const cJSON *table, const cJSON *column)
{
    char text[CELL_SIZE];
    int width = format_cell(text, NULL, column);
    for (const cJSON *row = member(table, "rows")->child; row; row = row->next) {
        const int length = format_cell(text, row, column);
        width = length > width ? length : width;
    }
    return width;
}

static void print_row(const cJSON *table, const cJSON *row, bool markdown)
{
    for (const cJSON *column = member(table, "columns")->child; column; column = column->next) {
        char text[CELL_SIZE];
        format_cell(text, row, column);
        if (markdown)
            printf("| %s ", text);
        else if (member(column, "decimals"))
            printf("  %*s", column_width(table, column), text);
        else
            printf("  %-*s", column->next ? column_width(table, column) : 0, text);
    }
    puts(markdown ? "|" : "");
}

void table_print(const cJSON *table, bool markdown)
{
    show_progress(NULL);
    printf("\n%s\n\n", cJSON_GetStringValue(member(table, "title")));
    print_row(table, NULL, markdown);
    if (markdown) {
        for (const cJSON *column = member(table, "columns")->child; column; column = column->next)
            fputs(member(column, "decimals") ? "| ---: " : "| --- ", stdout);
        puts("|");
    }
    for (const cJSON *row = member(table, "rows")->child; row; row = row->next)
        print_row(table, row, markdown);
    fflush(stdout);
}

void report_save(const cJSON *report, const char *path)
{
    char *text = cJSON_Print(report);
    if (!text)
        fail("out of memory for the report");
    write_whole_file(path, text);
    cJSON_free(text);
}
