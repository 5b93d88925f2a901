/* One geometry in well-known text (WKT), or in PostGIS's extension of it. */
#ifndef KCLINE_WKT_H
#define KCLINE_WKT_H

#include "shape.h"

typedef struct wkt_start {
    shape_kind kind;
    span srid;        /* empty if none is given */
    span keyword;     /* with its Z or M, if that is attached */
    size_t ordinates; /* in a vertex; 0 if the keyword does not say */
    const char *body; /* the first bracket, or EMPTY */
} wkt_start;

/* The geometry, sound or not, that `text` starts with. */
wkt_start wkt_at(span text);
/* Where its brackets balance, or `end`. */
const char *wkt_end(const wkt_start *start, const char *end);

/* The geometry, which goes up to `end`, is of a kind other than SHAPE_NONE and SHAPE_OTHER. */
shape_outcome parse_wkt(const wkt_start *start, const char *end, const shape_sink *sink);

#endif
