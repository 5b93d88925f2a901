/* The coordinate system that a layer states. */
#ifndef KCLINE_GDAL_LAYER_SYSTEM_H
#define KCLINE_GDAL_LAYER_SYSTEM_H

#include "datasets.h"

/* Sets content->system and content->system_implied. False after a complaint. */
bool read_system(OGRLayerH layer, const datasets *files, const map_request *request,
                 map_content *content);

#endif
