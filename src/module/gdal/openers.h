/* Each opens one format with its own driver, and sees that the file is whole. They are false after
 * a complaint, and the caller closes `files` in any case. */
#ifndef KCLINE_GDAL_OPENERS_H
#define KCLINE_GDAL_OPENERS_H

#include "datasets.h"

bool open_geojson(datasets *files, const map_request *request);
bool open_gpx(datasets *files, const map_request *request);
/* A NUL follows the text. `member` is its name, and `archive` as for read_xml_outline. */
bool open_kml(datasets *files, const map_request *request, span text, const char *member,
              const char *archive);
bool open_shapefile(datasets *files, const map_request *request, const char *path);
bool open_geopackage(datasets *files, const map_request *request);
bool open_flatgeobuf(datasets *files, const map_request *request);
bool open_zip(datasets *files, const map_request *request);
/* `archive` is GDAL's path of the folder that the zip archive at `path` unpacks to. */
bool open_xlsx(datasets *files, const map_request *request, const char *path, const char *archive);
bool open_ods(datasets *files, const map_request *request, const char *archive);

#endif
