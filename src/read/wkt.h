/* One geometry in well-known text (WKT), or in PostGIS's extension of it. */
#ifndef KCLINE_WKT_H
#define KCLINE_WKT_H

#include "route.h"

typedef enum wkt_kind {
    WKT_NONE,
    WKT_POINT,
    WKT_LINE,
    WKT_LINES,
    WKT_OTHER
} wkt_kind;

typedef struct wkt_start {
    wkt_kind kind;
    span srid;        /* empty if none is given */
    span keyword;     /* with its Z or M, if that is attached */
    size_t ordinates; /* in a vertex; 0 if the keyword does not say */
    const char *body; /* the first bracket, or EMPTY */
} wkt_start;

/* The geometry, sound or not, that `text` starts with. */
wkt_start wkt_at(span text);
/* The first that starts a word of `line`, passing over points. It may go on up to `end`. */
wkt_start wkt_within(span line, const char *end);
/* Where its brackets balance, or `end`. */
const char *wkt_end(const wkt_start *start, const char *end);

typedef struct wkt_outcome {
    char *error;    /* owned; NULL if there is none */
    const char *at; /* where it lies */
    size_t empties; /* EMPTY lines, which give no part */
} wkt_outcome;

/* Adds the parts of the line or lines that fill `text`, which lies in a block. */
wkt_outcome parse_wkt_lines(span text, route *found);

#endif
