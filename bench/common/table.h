/* Tables of results. They are kept as JSON, and printed as aligned text or as Markdown:
 *   {"name": ..., "title": ..., "columns": [{"name": ..., "decimals": ...}], "rows": [{COLUMN: VALUE}]} */
#ifndef TMU_BENCH_TABLE_H
#define TMU_BENCH_TABLE_H

#include <cJSON.h>
#include <stdbool.h>

/* Adds an empty table to the "tables" of `report`, which owns it. */
cJSON *table_create(cJSON *report, const char *name, const char *title);

/* Starts a row. The cells that follow go into it; a column is made by its first cell. */
void table_add_row(cJSON *table);
void table_put_text(cJSON *table, const char *column, const char *text);

/* NaN leaves the cell empty. */
void table_put_number(cJSON *table, const char *column, int decimals, double number);

void table_print(const cJSON *table, bool markdown);

/* Writes a report and its tables to a file, as JSON. */
void report_save(const cJSON *report, const char *path);

#endif
