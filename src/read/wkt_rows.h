/* Splits a table that holds WKT. Unlike in a point file, a geometry is one cell even without
 * quotes, whatever commas and line ends it holds, and a row may be of any length. */
#ifndef KCLINE_WKT_ROWS_H
#define KCLINE_WKT_ROWS_H

#include "../support/support.h"

typedef struct wkt_row {
    span *cells; /* owned; trimmed, and without their quotes */
    size_t count, capacity;
    size_t filled; /* the cells up to the last that is not empty */
    span text;
    size_t line;
    bool comment, stray_quote;
} wkt_row;

typedef struct row_cursor {
    span rest;
    size_t line;
    char separator; /* '\n' where rows have one cell */
} row_cursor;

/* Passes over rows that hold nothing; false at the end. The text lies in a block. */
bool take_wkt_row(row_cursor *cursor, wkt_row *row);

/* Empty past the last. */
static inline span cell_of(const wkt_row *row, size_t column) {
    return column < row->count ? row->cells[column] : (span){row->text.end, row->text.end};
}

bool is_comment_line(span line);
size_t line_ends_in(span text);

#endif
