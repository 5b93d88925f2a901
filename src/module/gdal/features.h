/* Reads a layer's points or lines: all of them, or none. */
#ifndef KCLINE_GDAL_FEATURES_H
#define KCLINE_GDAL_FEATURES_H

#include "layers.h"

/* `*seen` counts the features, with those that are skipped. False after a complaint. */
bool read_features(OGRLayerH layer, const map_request *request, map_content *content, size_t *seen);

#endif
