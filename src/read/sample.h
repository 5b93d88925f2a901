/* The first rows of a file, split under one guess at its separator. */
#ifndef KCLINE_SAMPLE_H
#define KCLINE_SAMPLE_H

#include "layout.h"

enum {
    SAMPLE_ROWS = 500
};

typedef struct sample_row {
    record row;
    size_t line;
    size_t width, filled; /* its fields: all, and up to the last that is not empty */
    size_t numeric_bytes; /* in its numeric fields, if it could hold a point; else 0 */
} sample_row;

typedef struct sample {
    dialect style;
    sample_row rows[SAMPLE_ROWS]; /* no filler, and of a long run of comments only the ends */
    size_t count;
} sample;

typedef struct field_list {
    span *fields; /* owned */
    size_t count;
} field_list;

/* At most MAX_COLUMNS + 1 fields. */
field_list split_fields(span text, const dialect *style);
/* Empty past the last. */
span field_at(span text, const dialect *style, size_t column);

void take_sample(sample *rows, span text, size_t first_line, dialect style);

#endif
