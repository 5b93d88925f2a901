/* The answers for a range of k, written one by one: a table, an array in JSON, or one map. */
#ifndef KCLINE_RANGE_TABLE_H
#define KCLINE_RANGE_TABLE_H

#include "geojson.h"

typedef struct range_table {
    FILE *out;
    output_format format;
    size_t last_k, rows;
    collection map;
} range_table;

void range_table_add(range_table *table, const report *answer);
/* A table without rows is not written at all. */
void range_table_end(const range_table *table);

#endif
