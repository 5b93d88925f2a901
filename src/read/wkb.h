/* One geometry in hexadecimal well-known binary (WKB): ISO's, or PostGIS's extension of it. */
#ifndef KCLINE_WKB_H
#define KCLINE_WKB_H

#include "shape.h"

typedef struct wkb_start {
    shape_kind kind;
    const char *keyword; /* as WKT calls it */
    const char *end;     /* of its digits */
} wkb_start;

/* The geometry, sound or not, that `text` starts with. */
wkb_start wkb_at(span text);

/* The text is of a kind other than SHAPE_NONE and SHAPE_OTHER. */
shape_outcome parse_wkb(span text, const shape_sink *sink);

#endif
