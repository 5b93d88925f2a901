/* The attributes of features: their weights and names, and their values as text. */
#ifndef KCLINE_GDAL_ATTRIBUTES_H
#define KCLINE_GDAL_ATTRIBUTES_H

#include "layers.h"

enum {
    NO_FIELD = -1,
    FEATURE_ID = -2
};

typedef struct chosen_fields {
    int weight, id;
    bool weight_is_double;
} chosen_fields;

/* Finds the request's fields, and has the layer leave out the others. False after a complaint. */
bool choose_fields(OGRLayerH layer, const map_request *request, chosen_fields *fields);

/* Gives the feature's attributes to the request's taker. Returns NULL, or the error for the caller
 * to free. */
char *take_attributes(OGRFeatureH feature, const chosen_fields *fields, const map_request *request);

const char *field_name(OGRFeatureDefnH form, int field);
/* For a message. The caller frees it. */
char *list_fields(OGRFeatureDefnH form);

/* Empty for a null. It is valid until the next call. */
const char *field_text(OGRFeatureH feature, int field);

#endif
