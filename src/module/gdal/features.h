/* Reads a layer's points or lines: all of them, or none. */
#ifndef KCLINE_GDAL_FEATURES_H
#define KCLINE_GDAL_FEATURES_H

#include "layers.h"

typedef struct feature_tally {
    size_t seen;
    size_t missing; /* of those, the ones that are left out for having no geometry */
} feature_tally;

/* False after a complaint. */
bool read_features(OGRLayerH layer, const map_request *request, map_content *content,
                   feature_tally *tally);

#endif
