/* Chooses the columns that hold x and y, and the weights. */
#ifndef KCLINE_COLUMNS_H
#define KCLINE_COLUMNS_H

#include "names.h"

typedef struct table {
    const sample *top;
    size_t first;      /* the sample's first row of data */
    field_list header; /* empty if there is none */
    size_t header_line;
} table;

/* Whether these fields name the columns: those requested, if any are by name, or else a known
 * pair. */
bool header_has_columns(const field_list *header, const char *request);

/* The column of the header that a name or number given to `option` means. False after a
 * complaint. */
bool resolve_column(const table *data, span name, const char *option, const char *file,
                    size_t *column);

/* Sets the plan's columns, and says which unless they were requested. False after a complaint. */
bool choose_columns(const table *data, const read_settings *asked, layout *plan);

#endif
