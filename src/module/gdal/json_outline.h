/* GDAL passes over what is no feature, and takes a system that it cannot read for WGS 84. So the
 * outline of a GeoJSON file is read first, to hold GDAL to it. */
#ifndef KCLINE_GDAL_JSON_OUTLINE_H
#define KCLINE_GDAL_JSON_OUTLINE_H

#include "library.h"

typedef struct json_outline {
    bool sequence; /* of texts, as in RFC 8142 or one a line */
    size_t features;
    char crs[512]; /* the start of that member's value, without spaces; or empty */
} json_outline;

/* False after a complaint. */
bool read_json_outline(const map_request *request, const char *path, json_outline *outline);

#endif
