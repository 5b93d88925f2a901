/* Opens a map file with the one driver that its bytes call for, and sees that it is whole. */
#ifndef KCLINE_GDAL_DATASETS_H
#define KCLINE_GDAL_DATASETS_H

#include "json_outline.h"

typedef struct datasets {
    GDALDatasetH *all; /* one, or each Shapefile of a zip archive */
    size_t count;
    char *in_memory; /* GDAL's name for the request's bytes, or NULL */
    bool workbook;
    json_outline json;
} datasets;

/* False after a complaint; the caller closes `files` in any case. */
bool datasets_open(datasets *files, const map_request *request);
void datasets_close(datasets *files);

#endif
