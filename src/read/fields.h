/* Splits text into lines, records and fields. A record is a line, except that quotes may hold
 * line ends. A POINT or MULTIPOINT in WKT is one field even without quotes. */
#ifndef KCLINE_FIELDS_H
#define KCLINE_FIELDS_H

#include "../support/support.h"

typedef struct dialect {
    char separator;      /* ' ' stands for any run of blanks */
    const char *comment; /* NULL for the usual marks, "" for none */
} dialect;

typedef enum quote_fault {
    QUOTE_FINE,
    QUOTE_UNCLOSED,
    QUOTE_STRAY /* text between a closing quote and the separator */
} quote_fault;

typedef struct record {
    span text;    /* without its line end */
    size_t lines; /* that it takes up */
    size_t mark;  /* the length up to the end of its comment mark; 0 if it has none */
    quote_fault fault;
} record;

/* These two move the first line or record out of `rest`; false if there is none. */
bool take_line(span *rest, span *line);
bool take_record(span *rest, const dialect *style, record *row);

typedef struct field_cursor {
    span rest;
    const dialect *style;
    bool done;
} field_cursor;

field_cursor fields_of(span text, const dialect *style);
/* The next field, trimmed and without its outer quotes. */
bool take_field(field_cursor *cursor, span *field);

/* The length of a line's indent and comment mark; 0 if it is no comment. */
size_t comment_mark(span text, const dialect *style);

/* Skips the blanks that cannot start an empty field. */
const char *skip_indent(span text, const dialect *style);

/* The quote that closes a field; two in a row stand for one. NULL if there is none. */
const char *closing_quote(span inside);

/* Whether it holds control characters that no text has. */
bool holds_binary(span text);

/* Whether the text holds nothing but separators and space, a code fence, or a table's rule. */
bool is_filler(span text, const dialect *style);

#endif
