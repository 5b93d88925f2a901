/* Makes the parts of a route from lines in WKT or WKB. */
#ifndef KCLINE_ROUTE_LINES_H
#define KCLINE_ROUTE_LINES_H

#include "route.h"
#include "shape.h"

/* Adds the line or lines that fill `cell`, which lies in a block. */
shape_outcome add_route_lines(span cell, route *found);

#endif
