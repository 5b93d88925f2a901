/* The first rows of a file, split under one guess at its separator. */
#ifndef KCLINE_SAMPLE_H
#define KCLINE_SAMPLE_H

#include "layout.h"

#define NO_ROW SIZE_MAX

enum {
    SAMPLE_ROWS = 500,
    EXTRA_ROWS = 200
};

typedef struct sample_row {
    record row;
    size_t line;
    size_t width, filled; /* its fields: all, and up to the last that is not empty */
    size_t numberlike;    /* its fields that resemble numbers */
    size_t numeric_bytes; /* in its numeric fields, if it could hold a point; else 0 */
    bool sided;           /* it has angles with both axes' hemispheres */
} sample_row;

typedef struct sample {
    dialect style;
    bool pairs; /* whether a cell with two numbers counts as a point */
    sample_row
        rows[SAMPLE_ROWS + EXTRA_ROWS]; /* no filler, and of a long run of comments only the ends */
    size_t count;
} sample;

typedef struct field_list {
    span *fields; /* owned */
    size_t count;
} field_list;

/* At most MAX_COLUMNS + 1 fields. */
field_list split_fields(span text, const dialect *style);
/* Moves the fields after this one back, and puts it in the gap too. */
void repeat_field(field_list *list, size_t index);
/* Empty past the last. */
span field_at(span text, const dialect *style, size_t column);

void take_sample(sample *rows, span text, size_t first_line, dialect style, bool pairs);
/* Adds later rows of the text, which goes up to `end`, that fill columns which are nearly empty so
 * far. */
void extend_sample(sample *rows, const char *end);

/* The first row from `index` on that is no comment, or the count. */
size_t next_row(const sample *top, size_t index);
bool is_remark(const sample *top, size_t index);

#endif
