/* Filters the rows of a sheet, whose header may stand below titles. */
#ifndef KCLINE_GDAL_SHEET_FILTER_H
#define KCLINE_GDAL_SHEET_FILTER_H

#include "layers.h"

/* For each row, whether the request's filter keeps it; the header and what is above it are kept.
 * The caller frees the list. NULL after a complaint. */
bool *choose_rows(OGRLayerH sheet, const map_request *request);

#endif
