/* GDAL reads a damaged coordinate of KML or GPX as 0, or ends its line there, and passes over
 * elements that are out of place. So the text is checked first, and GDAL is held to it. */
#ifndef KCLINE_GDAL_XML_OUTLINE_H
#define KCLINE_GDAL_XML_OUTLINE_H

#include "library.h"

typedef enum gpx_element {
    GPX_WAYPOINT,
    GPX_ROUTE,
    GPX_TRACK,
    GPX_ROUTE_POINT,
    GPX_TRACK_POINT,
    GPX_TOTAL
} gpx_element;

typedef struct xml_outline {
    size_t gpx[GPX_TOTAL];
    size_t placemarks, vertices; /* of KML, without the vertices of areas */
    bool links_out;              /* it has a NetworkLink to something that is not in `archive` */
} xml_outline;

/* `archive` is GDAL's path of the KMZ that the text is from, or NULL. False after a complaint. */
bool read_xml_outline(const map_request *request, const char *text, const char *archive,
                      xml_outline *outline);

/* How many features GDAL's layer of this name must have; -1 if there is no such layer. */
GIntBig gpx_features(const xml_outline *outline, const char *layer);

#endif
