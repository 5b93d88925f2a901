#include "layers.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_LISTED = 20
};

/* From worst to best. */
typedef enum fitness {
    FIT_NONE,
    FIT_TABLE,    /* no geometry, but its columns may hold coordinates */
    FIT_VERTICES, /* GDAL's view of the vertices of GPX's lines */
    FIT_GEOMETRY
} fitness;

typedef struct candidate {
    OGRLayerH layer;
    fitness fit;
} candidate;

shape_kind kind_of_type(OGRwkbGeometryType type) {
    type = OGR_GT_Flatten(type);
    if (type == wkbPoint || type == wkbMultiPoint) {
        return SHAPE_POINTS;
    }
    if (OGR_GT_IsCurve(type) || OGR_GT_IsSubClassOf(type, wkbMultiCurve)) {
        return SHAPE_LINES;
    }
    return type == wkbUnknown || type == wkbGeometryCollection ? SHAPE_ANY : SHAPE_AREAS;
}

static bool holds_kind(OGRGeometryH shape, shape_kind wanted) {
    shape_kind kind = kind_of_type(OGR_G_GetGeometryType(shape));
    for (int i = 0; kind == SHAPE_ANY && i < OGR_G_GetGeometryCount(shape); i++) {
        if (holds_kind(OGR_G_GetGeometryRef(shape, i), wanted)) {
            return true;
        }
    }
    return kind == wanted;
}

static fitness fitness_of(OGRLayerH layer, const map_request *request) {
    OGRwkbGeometryType type = OGR_L_GetGeomType(layer);
    shape_kind stated = kind_of_type(type), wanted = wanted_kind(request);
    bool fits = false;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; !fits &&
                              (type == wkbNone || stated == wanted || stated == SHAPE_ANY) &&
                              (feature = OGR_L_GetNextFeature(layer));) {
        OGRGeometryH shape = OGR_F_GetGeometryRef(feature);
        fits = type == wkbNone || stated == wanted || (shape && holds_kind(shape, wanted));
        OGR_F_Destroy(feature);
    }
    bool vertices = request->format == MAP_GPX &&
                    span_is_any(span_of(OGR_L_GetName(layer)), "route_points|track_points");
    return !fits ? FIT_NONE : type == wkbNone ? FIT_TABLE : vertices ? FIT_VERTICES : FIT_GEOMETRY;
}

static candidate *all_layers(const datasets *files, size_t *count) {
    candidate *found = allocate(1, sizeof *found);
    *count = 0;
    for (size_t file = 0; file < files->count; file++) {
        for (int i = 0; i < GDALDatasetGetLayerCount(files->all[file]); i++) {
            found = reallocate(found, *count + 1, sizeof *found);
            found[*count] = (candidate){GDALDatasetGetLayer(files->all[file], i), FIT_NONE};
            *count += found[*count].layer != NULL;
        }
    }
    return found;
}

/* Those that fit at least so well, for the caller to free. */
static char *list_layers(const candidate *layers, size_t count, fitness least) {
    text_buffer list;
    FILE *out = text_begin(&list);
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        if (layers[i].fit < least || ++listed > MOST_LISTED) {
            continue;
        }
        OGRwkbGeometryType type = OGR_L_GetGeomType(layers[i].layer);
        (void)fprintf(out, "%s'%s'", listed > 1 ? ", " : "",
                      excerpt_of(span_of(OGR_L_GetName(layers[i].layer))).text);
        if (least == FIT_NONE && type != wkbNone && type != wkbUnknown) {
            (void)fprintf(out, " (%s)", OGRGeometryTypeToName(OGR_GT_Flatten(type)));
        }
    }
    if (listed > MOST_LISTED) {
        (void)fprintf(out, " and %zu more", listed - MOST_LISTED);
    }
    return text_end(&list);
}

/* A name in the same letter case fits best. */
static fitness fitness_of_name(OGRLayerH layer, const char *wanted) {
    const char *name = OGR_L_GetName(layer);
    return strcmp(name, wanted) == 0        ? FIT_GEOMETRY
           : span_is(span_of(name), wanted) ? FIT_TABLE
                                            : FIT_NONE;
}

static void complain_of_choice(const candidate *layers, size_t count, fitness best,
                               const map_request *request) {
    const char *wanted = request->lines ? "lines" : "points";
    char *list = list_layers(layers, count, best);
    if (request->layer && best == FIT_NONE) {
        complain("%s: no layer is named '%s'; there %s %s", request->name,
                 excerpt_of(span_of(request->layer)).text, count == 1 ? "is" : "are", list);
    } else if (request->layer) {
        complain("%s: several layers are named '%s'; rename one", request->name,
                 excerpt_of(span_of(request->layer)).text);
    } else if (best == FIT_NONE) {
        complain("%s: no layer holds %s; there are %s", request->name, wanted, list);
    } else {
        complain("%s: several layers may hold the %s: %s; choose one with %slayer", request->name,
                 wanted, list, request->option_prefix);
    }
    free(list);
}

OGRLayerH choose_layer(const datasets *files, const map_request *request) {
    size_t count = 0, rivals = 0;
    candidate *layers = all_layers(files, &count);
    candidate best = {layers[0].layer, FIT_NONE};
    bool choosing = count > 1 || (count == 1 && request->layer);
    for (size_t i = 0; choosing && i < count; i++) {
        layers[i].fit = request->layer ? fitness_of_name(layers[i].layer, request->layer)
                                       : fitness_of(layers[i].layer, request);
        if (layers[i].fit > best.fit) {
            best = layers[i];
            rivals = 0;
        } else {
            rivals += layers[i].fit == best.fit;
        }
    }
    if (gdal_has_failed()) {
        complain_of_damage(request, NULL);
        best.layer = NULL;
    } else if (count == 0) {
        complain("%s: the file has no layer of features", request->name);
    } else if (rivals > 0) {
        complain_of_choice(layers, count, best.fit, request);
        best.layer = NULL;
    } else if (choosing && !request->layer) {
        complain("%s: reading the layer '%s'", request->name,
                 excerpt_of(span_of(OGR_L_GetName(best.layer))).text);
    }
    free(layers);
    return best.layer;
}
