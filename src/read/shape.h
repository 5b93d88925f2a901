/* What the parsers of WKT and WKB have in common. */
#ifndef KCLINE_SHAPE_H
#define KCLINE_SHAPE_H

#include "../support/support.h"

typedef enum shape_kind {
    SHAPE_NONE,
    SHAPE_POINT,
    SHAPE_POINTS,
    SHAPE_LINE,
    SHAPE_LINES,
    SHAPE_OTHER
} shape_kind;

static inline bool is_point_kind(shape_kind kind) {
    return kind == SHAPE_POINT || kind == SHAPE_POINTS;
}
static inline bool is_line_kind(shape_kind kind) {
    return kind == SHAPE_LINE || kind == SHAPE_LINES;
}

/* Takes a geometry's vertices in their order. The two that add one return an error for the caller
 * to free, or NULL. */
typedef struct shape_sink {
    char *(*add_text)(void *data, const span xy[2]);
    char *(*add_doubles)(void *data, const double xy[2]);
    void (*end_line)(void *data); /* may be NULL */
    void *data;
} shape_sink;

typedef struct shape_outcome {
    char *error;    /* owned; NULL if there is none */
    const char *at; /* where it lies, or NULL */
    size_t vertices;
    size_t empties;     /* points or lines without a vertex */
    unsigned long srid; /* 0 if none is given */
} shape_outcome;

#endif
