/* The points of one block of rows, on their way to the library. */
#ifndef KCLINE_BATCH_H
#define KCLINE_BATCH_H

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
    size_t skipped, halves; /* rows without coordinates, and those of them that have one */
    unsigned long srid;     /* of the rows so far, or 0 */
    size_t lines;           /* parsed; so also the line of the error, from 0 */
    char *error;            /* owned; NULL if the whole block was read */
    span last_row;          /* of a point */
    size_t last_line;
    section_end end;
} batch;

void batch_empty(batch *rows);
void batch_clear(batch *rows);

/* For one more point. */
void batch_make_room(batch *rows, const layout *plan);

/* Notes the line of the point that follows `decimals` short ones, and returns its cells. */
static inline span *batch_start_sides(batch *rows, const layout *plan, size_t decimals,
                                      size_t line) {
    size_t index = decimals + rows->spelled_count;
    rows->side_lines[index] = line;
    return rows->side_cells + index * plan->side.count;
}

/* Adds the point whose x and y, each with a line feed, end `respelled` at these offsets. */
void batch_add(batch *rows, const layout *plan, const span written[2], const size_t offset[3],
               const span *sides);

#endif
