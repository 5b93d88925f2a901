/* The columns that options ask for. */
#ifndef KCLINE_REQUEST_H
#define KCLINE_REQUEST_H

#include "table.h"

/* `X,Y`, where each may be several columns joined by +; or one column, perhaps with the order of
 * the pairs in it, as in `place:latlon`. */
typedef struct column_request {
    size_t axes; /* 1 or 2; 0 if the text has neither form */
    span name[2][PART_TOTAL];
    size_t names[2];
    span order;
} column_request;

/* A name of the header is never split, whatever characters it holds. */
column_request parse_request(const char *text, const field_list *header);

typedef enum request_fit {
    REQUEST_BY_NUMBER,
    REQUEST_NAMED, /* the header has all its names */
    REQUEST_UNMET
} request_fit;

request_fit fit_request(const char *text, const field_list *header);

/* The first column with this name in any letter case, or NO_COLUMN. */
size_t find_column(const field_list *header, span name);

/* The column of the header that a name or number given to `option` means. False after a
 * complaint. */
bool resolve_column(const table *data, span name, const char *option, const char *file,
                    size_t *column);

#endif
