/* Chooses the layer to read: by its name, or by its kind of geometry. */
#ifndef KCLINE_GDAL_LAYERS_H
#define KCLINE_GDAL_LAYERS_H

#include "datasets.h"

#include <ogr_api.h>

typedef enum shape_kind {
    SHAPE_POINTS,
    SHAPE_LINES,
    SHAPE_AREAS,
    SHAPE_ANY /* a collection, or a layer that does not say */
} shape_kind;

shape_kind kind_of_type(OGRwkbGeometryType type);

static inline shape_kind wanted_kind(const map_request *request) {
    return request->lines ? SHAPE_LINES : SHAPE_POINTS;
}

/* NULL after a complaint. */
OGRLayerH choose_layer(const datasets *files, const map_request *request);

#endif
