/* Chooses the layer to read: by its name, or by its kind of geometry. */
#ifndef KCLINE_GDAL_LAYERS_H
#define KCLINE_GDAL_LAYERS_H

#include "datasets.h"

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

/* Whether it is of that kind, or is a collection with such a member. */
bool holds_kind(OGRGeometryH shape, shape_kind wanted);

typedef struct chosen_layer {
    OGRLayerH layer;
    const open_dataset *owner;
} chosen_layer;

/* False after a complaint. */
bool choose_layer(const datasets *files, const map_request *request, chosen_layer *chosen);

#endif
