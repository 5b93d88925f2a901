/* Parses one block of rows. Blocks are independent, so that threads can share a file. */
#ifndef KCLINE_ROWS_H
#define KCLINE_ROWS_H

#include "layout.h"

/* A point that is not two short decimals: the library reads its text. */
typedef struct spelled_point {
    size_t after;     /* this many decimal points come before it */
    size_t line;      /* from 0, within the block */
    span written[2];  /* in the block */
    size_t offset[3]; /* of its respelled x, y and end */
} spelled_point;

typedef enum section_end {
    SECTION_CONTINUES,
    SECTION_OTHER, /* TSPLIB goes on to other data */
    SECTION_EOF
} section_end;

typedef struct batch {
    int64_t *mantissas;
    int16_t *exponents;
    size_t count, capacity; /* in points */
    spelled_point *spelled;
    size_t spelled_count, spelled_capacity;
    block respelled;
    /* If `keeps_sides`, for each point of either kind: its line, and its side columns' cells. */
    bool keeps_sides;
    size_t *side_lines, side_capacity;
    span *side_cells;
    size_t skipped; /* rows without coordinates */
    size_t lines;   /* parsed; so also the line of the error, from 0 */
    char *error;    /* owned; NULL if the whole block was read */
    span last_row;  /* of a point */
    size_t last_line;
    section_end end;
} batch;

/* Why a field of this name is no number, for the caller to free. */
char *spelling_error(spelling_fault fault, const layout *plan, span field, const char *name);

/* Replaces the batch's contents, which borrow from `text`. */
void parse_rows(const layout *plan, const block *text, batch *rows);
void batch_clear(batch *rows);

#endif
