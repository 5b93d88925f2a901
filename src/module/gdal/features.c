#include "features.h"

#include "attributes.h"
#include "filter.h"

#include <math.h>
#include <stdlib.h>

/* Each function that returns text returns NULL, or an error for the caller to free. */

static char *add_vertices(OGRGeometryH shape, map_content *content) {
    size_t count = (size_t)OGR_G_GetPointCount(shape);
    if (content->count + count > content->capacity) {
        content->capacity = 2 * content->capacity + count + 1024;
        content->xy = reallocate(content->xy, content->capacity, 2 * sizeof *content->xy);
    }
    double *xy = content->xy + 2 * content->count;
    (void)OGR_G_GetPoints(shape, xy, 2 * sizeof *xy, xy + 1, 2 * sizeof *xy, NULL, 0);
    content->count += count;
    for (size_t i = 0; i < 2 * count; i++) {
        if (!isfinite(xy[i])) {
            return format_text("a coordinate is not finite");
        }
    }
    return NULL;
}

static char *add_line(OGRGeometryH line, map_content *content) {
    if (content->parts == content->part_capacity) {
        content->part_capacity = 2 * content->part_capacity + 16;
        content->sizes = reallocate(content->sizes, content->part_capacity, sizeof(size_t));
    }
    content->sizes[content->parts++] = (size_t)OGR_G_GetPointCount(line);
    return add_vertices(line, content);
}

/* It moves the layer's place of reading. */
static char *wrong_kind(OGRGeometryH shape, OGRGeometryH whole, OGRLayerH layer,
                        const map_request *request) {
    static const char *const advice[][2] = {
        [SHAPE_POINTS] = {"", "; give points to --sites"},
        [SHAPE_LINES] = {"; give lines to --route", ""},
        [SHAPE_AREAS] = {"; give points such as the centroids", "; give its boundary"}};
    text_buffer error;
    FILE *out = text_begin(&error);
    (void)fprintf(out, "expected %s, but found a %s", request->lines ? "lines" : "points",
                  OGR_G_GetGeometryName(shape));
    if (holds_kind(whole, wanted_kind(request))) {
        (void)fputs(" in a collection of several kinds; part them first, as ogr2ogr "
                    "-explodecollections does",
                    out);
    } else if (request->option_prefix) {
        bool mixed = kind_of_type(OGR_L_GetGeomType(layer)) == SHAPE_ANY;
        char *filter = mixed ? filter_for_kind(layer, request) : NULL;
        (void)fputs(advice[kind_of_type(OGR_G_GetGeometryType(shape))][request->lines], out);
        if (filter) {
            (void)fprintf(out, ", or choose from a mixed layer %s %swhere \"%s%s\"",
                          request->where ? "by adding to" : "with", request->option_prefix,
                          request->where ? "AND " : "", filter);
        }
        free(filter);
    }
    return text_end(&error);
}

static char *add_shape(OGRGeometryH shape, OGRGeometryH whole, OGRLayerH layer,
                       const map_request *request, map_content *content) {
    OGRwkbGeometryType type = OGR_GT_Flatten(OGR_G_GetGeometryType(shape));
    shape_kind kind = kind_of_type(type);
    if (kind != wanted_kind(request) && kind != SHAPE_ANY) {
        return wrong_kind(shape, whole, layer, request);
    }
    if (OGR_G_IsEmpty(shape)) {
        return request->lines ? NULL : format_text("one of its points is empty");
    }
    if (type == wkbPoint) {
        return add_vertices(shape, content);
    }
    if (type == wkbLineString) {
        return add_line(shape, content);
    }
    if (OGR_GT_IsCurve(type) && OGR_G_HasCurveGeometry(shape, 1)) {
        return format_text("it has circular arcs; replace them by lines, as ogr2ogr -nlt "
                           "CONVERT_TO_LINEAR does");
    }
    char *error = NULL;
    if (OGR_GT_IsCurve(type)) { /* a compound of straight pieces */
        OGRGeometryH line = require(OGR_G_GetLinearGeometry(shape, 0, NULL));
        error = add_line(line, content);
        OGR_G_DestroyGeometry(line);
        return error;
    }
    for (int i = 0; !error && i < OGR_G_GetGeometryCount(shape); i++) {
        error = add_shape(OGR_G_GetGeometryRef(shape, i), whole, layer, request, content);
    }
    return error;
}

/* Each point of a MultiPoint has the feature's weight and name. */
static char *add_feature(OGRFeatureH feature, OGRLayerH layer, const chosen_fields *fields,
                         const map_request *request, map_content *content) {
    size_t first = content->count;
    OGRGeometryH shape = OGR_F_GetGeometryRef(feature);
    char *error = add_shape(shape, shape, layer, request, content);
    for (size_t i = first; !error && !request->lines && i < content->count; i++) {
        error = take_attributes(feature, fields, request);
    }
    return error;
}

bool read_features(OGRLayerH layer, const map_request *request, map_content *content,
                   feature_tally *tally) {
    chosen_fields fields;
    if (!choose_fields(layer, request, &fields)) {
        return false;
    }
    char *error = NULL;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature;
         !error && !gdal_has_failed() && (feature = OGR_L_GetNextFeature(layer));) {
        OGRGeometryH shape = OGR_F_GetGeometryRef(feature);
        tally->seen++;
        if (shape && !OGR_G_IsEmpty(shape)) {
            error = add_feature(feature, layer, &fields, request, content);
        } else if (request->skip_missing) {
            tally->missing++;
        } else {
            error = format_text("it has no geometry; --skip-missing leaves such features out");
        }
        if (error && !gdal_has_failed()) {
            complain("%s: feature %zu%s (fid " CPL_FRMT_GIB "): %s", request->name, tally->seen,
                     request->where ? " of those chosen" : "", OGR_F_GetFID(feature), error);
        }
        OGR_F_Destroy(feature);
    }
    bool fine = gdal_has_failed() ? complain_of_damage(request, NULL) : !error;
    free(error);
    return fine;
}
