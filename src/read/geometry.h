/* A cell that holds a geometry, as WKT or as hexadecimal WKB. */
#ifndef KCLINE_GEOMETRY_H
#define KCLINE_GEOMETRY_H

#include "shape.h"

typedef struct geometry_start {
    shape_kind kind;
    const char *begin;
    span keyword; /* as WKT calls it */
    bool binary;
} geometry_start;

/* The geometry, sound or not, that `text` starts with. */
geometry_start geometry_at(span text);
/* The first that starts a word of `line`, passing over points and over WKB other than lines. It may
 * go on up to `end`. */
geometry_start geometry_within(span line, const char *end);
/* Where it ends, or `end`. */
const char *geometry_end(const geometry_start *start, const char *end);

/* Whether the cell is meant as a geometry, however damaged, and not as a column's name. */
bool resembles_geometry(span cell);
/* Whether it is a POINT or MULTIPOINT without a fault in its form; if so, how many it holds. */
bool count_points(span cell, size_t *count);

/* Both give an error for the other kinds of geometry. */
shape_outcome parse_points(span cell, const shape_sink *sink);
shape_outcome parse_lines(span cell, const shape_sink *sink);

#endif
