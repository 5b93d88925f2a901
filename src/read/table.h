/* The sample's rows of data, and what each of their columns holds. */
#ifndef KCLINE_TABLE_H
#define KCLINE_TABLE_H

#include "sample.h"

/* Each count is of the cells that are not missing. */
typedef struct column_facts {
    span first;
    size_t values;
    size_t numbers;         /* or what resembles one; also angles */
    size_t whole, integral; /* as 48 is; as 48.0 is too */
    size_t negative;
    size_t beyond[2];      /* too large for a longitude; for a latitude */
    size_t angles;         /* with a hemisphere or a sign for degrees */
    size_t sided[2];       /* those with E or W; with N or S */
    size_t compass[2];     /* nothing but E or W; N or S */
    size_t negative_sides; /* of those, W or S */
    size_t quadrants;      /* such as NW */
    size_t pairs, sided_pairs;
    size_t points, shapes; /* sound WKT or WKB points; any other geometry */
    bool grouped;          /* a number shows that thousands are separated */
} column_facts;

typedef struct table {
    const sample *top;
    size_t first;      /* the sample's first row of data */
    field_list header; /* empty if there is none */
    span header_text;
    size_t header_line;
    bool row_names;      /* the first column holds them, and the header has gained an empty name */
    column_facts *facts; /* owned */
    size_t columns;
} table;

/* Sets the facts and the number of columns. */
void survey_columns(table *data);
void table_clear(table *data);

/* All zero past the last column. */
const column_facts *facts_of(const table *data, size_t column);

static inline span name_of(const table *data, size_t column) {
    return column < data->header.count ? data->header.fields[column] : span_of("");
}
static inline const sample_row *first_row(const table *data) {
    return &data->top->rows[data->first];
}
/* The first row that could hold a point, or else the first. */
const sample_row *model_row(const table *data);

/* Whether the column counts 0, 1, 2 ... or 1, 2, 3 ... down the sample. */
bool counts_rows(const table *data, size_t column);

#endif
