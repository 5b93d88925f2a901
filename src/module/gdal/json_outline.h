/* GDAL passes over what is no feature, reads a malformed geometry as none or as a part of itself,
 * and heeds a system only at the top. So a GeoJSON text is checked first, and GDAL is held to it.
 */
#ifndef KCLINE_GDAL_JSON_OUTLINE_H
#define KCLINE_GDAL_JSON_OUTLINE_H

#include "library.h"

typedef struct json_outline {
    size_t texts; /* several, as in RFC 8142 or one a line, are each a feature or a geometry */
    size_t features, without_geometry;
    span crs;     /* the value of that member, which is the same throughout; or empty */
    bool partial; /* a server says that it has sent only some of the features */
} json_outline;

/* Each text goes to `records` as in RFC 8142, unless that is NULL. False after a complaint. */
bool read_json_outline(const map_request *request, span text, FILE *records, json_outline *outline);

#endif
