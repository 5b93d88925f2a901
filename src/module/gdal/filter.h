/* Chooses features by SQL: SQLite's in a GeoPackage, and else GDAL's own. */
#ifndef KCLINE_GDAL_FILTER_H
#define KCLINE_GDAL_FILTER_H

#include "layers.h"

/* Sets the request's filter, after seeing that the layer has its stated features. False after a
 * complaint. */
bool apply_filter(OGRLayerH layer, const map_request *request, GIntBig stated);
/* Tells why GDAL has just refused the filter, or else that it chooses nothing. Returns false. */
bool complain_of_filter(OGRLayerH layer, const map_request *request, bool refused);

/* The caller frees these texts. */

/* NULL unless centers are wanted, and the layer is the tool's own output. */
char *filter_for_centers(OGRLayerH layer, const map_request *request);
/* Chooses the kinds of geometry that hold what is wanted; NULL if no feature does. */
char *filter_for_kind(OGRLayerH layer, const map_request *request);
/* As an identifier of SQL. */
char *quoted_name(const char *name);

#endif
