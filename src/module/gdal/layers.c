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
    const open_dataset *owner;
    const char *name;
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

bool holds_kind(OGRGeometryH shape, shape_kind wanted) {
    shape_kind kind = kind_of_type(OGR_G_GetGeometryType(shape));
    for (int i = 0; kind == SHAPE_ANY && i < OGR_G_GetGeometryCount(shape); i++) {
        if (holds_kind(OGR_G_GetGeometryRef(shape, i), wanted)) {
            return true;
        }
    }
    return kind == wanted;
}

/* A sheet of notes has no digit. */
static bool has_digit(OGRFeatureH row) {
    for (int i = 0; i < OGR_F_GetFieldCount(row); i++) {
        if (strpbrk(OGR_F_GetFieldAsString(row, i), "0123456789")) {
            return true;
        }
    }
    return false;
}

/* Beside maps, a table is more likely to hold styles than points, and is read only by name. */
static fitness fitness_of(OGRLayerH layer, const map_request *request, bool beside_maps) {
    OGRwkbGeometryType type = OGR_L_GetGeomType(layer);
    shape_kind stated = kind_of_type(type), wanted = wanted_kind(request);
    if (type == wkbNone ? beside_maps : stated != wanted && stated != SHAPE_ANY) {
        return FIT_NONE;
    }
    bool fits = false;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; !fits && (feature = OGR_L_GetNextFeature(layer));) {
        OGRGeometryH shape = OGR_F_GetGeometryRef(feature);
        fits = type == wkbNone ? has_digit(feature)
                               : stated == wanted || (shape && holds_kind(shape, wanted));
        OGR_F_Destroy(feature);
    }
    bool vertices = request->format == MAP_GPX &&
                    span_is_any(span_of(OGR_L_GetName(layer)), "route_points|track_points");
    return !fits ? FIT_NONE : type == wkbNone ? FIT_TABLE : vertices ? FIT_VERTICES : FIT_GEOMETRY;
}

/* Members of an archive whose layers have the same name go by their paths. */
static void tell_apart(candidate *layers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const open_dataset *owner = layers[i].owner;
        bool alone = owner->member && GDALDatasetGetLayerCount(owner->handle) == 1;
        for (size_t j = 0; alone && j < count; j++) {
            if (j != i &&
                strcmp(OGR_L_GetName(layers[i].layer), OGR_L_GetName(layers[j].layer)) == 0) {
                layers[i].name = owner->member;
            }
        }
    }
}

static candidate *all_layers(const datasets *files, size_t *count) {
    candidate *found = allocate(1, sizeof *found);
    *count = 0;
    for (size_t file = 0; file < files->count; file++) {
        const open_dataset *owner = &files->all[file];
        for (int i = 0; i < GDALDatasetGetLayerCount(owner->handle); i++) {
            OGRLayerH layer = GDALDatasetGetLayer(owner->handle, i);
            if (layer) {
                found = reallocate(found, *count + 1, sizeof *found);
                found[(*count)++] = (candidate){layer, owner, OGR_L_GetName(layer), FIT_NONE};
            }
        }
    }
    tell_apart(found, *count);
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
                      readable(span_of(layers[i].name)).text);
        if (least == FIT_NONE && type != wkbNone && type != wkbUnknown) {
            (void)fprintf(out, " (%s)", OGRGeometryTypeToName(OGR_GT_Flatten(type)));
        }
    }
    if (listed > MOST_LISTED) {
        (void)fprintf(out, " and %zu more", listed - MOST_LISTED);
    }
    return text_end(&list);
}

/* A name in the same letter case fits best, and one as messages show it fits too. */
static fitness fitness_of_name(const char *name, const char *wanted) {
    return strcmp(name, wanted) == 0                           ? FIT_GEOMETRY
           : span_is(span_of(name), wanted)                    ? FIT_VERTICES
           : strcmp(readable(span_of(name)).text, wanted) == 0 ? FIT_TABLE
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
    } else if (!request->option_prefix) {
        complain("%s: several layers may hold the %s: %s; save the right one alone", request->name,
                 wanted, list);
    } else {
        complain("%s: several layers may hold the %s: %s; choose one with %slayer", request->name,
                 wanted, list, request->option_prefix);
    }
    free(list);
}

static bool has_geometry(const candidate *layers, size_t count) {
    while (count > 0 && OGR_L_GetGeomType(layers[count - 1].layer) == wkbNone) {
        count--;
    }
    return count > 0;
}

bool choose_layer(const datasets *files, const map_request *request, chosen_layer *chosen) {
    size_t count = 0, rivals = 0;
    candidate *layers = all_layers(files, &count), best = layers[0];
    bool choosing = count > 1 || (count == 1 && request->layer), fine = false;
    bool beside_maps = choosing && !request->layer && has_geometry(layers, count);
    for (size_t i = 0; choosing && i < count; i++) {
        layers[i].fit = request->layer ? fitness_of_name(layers[i].name, request->layer)
                                       : fitness_of(layers[i].layer, request, beside_maps);
        if (layers[i].fit > best.fit) {
            best = layers[i];
            rivals = 0;
        } else {
            rivals += layers[i].fit == best.fit;
        }
    }
    if (gdal_has_failed()) {
        complain_of_damage(request, NULL);
    } else if (count == 0) {
        complain("%s: the file has no layer of features", request->name);
    } else if (rivals > 0) {
        complain_of_choice(layers, count, best.fit, request);
    } else {
        *chosen = (chosen_layer){best.layer, best.owner};
        fine = true;
    }
    if (fine && choosing && !request->layer) {
        complain("%s: reading the layer '%s'", request->name, readable(span_of(best.name)).text);
    }
    free(layers);
    return fine;
}
