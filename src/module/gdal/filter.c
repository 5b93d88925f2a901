#include "filter.h"

#include "attributes.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <stdlib.h>
#include <string.h>

static bool has_a_feature(OGRLayerH layer) {
    OGR_L_ResetReading(layer);
    OGRFeatureH first = OGR_L_GetNextFeature(layer);
    if (first) {
        OGR_F_Destroy(first);
    }
    return first != NULL;
}

static size_t count_features(OGRLayerH layer, const map_request *request) {
    if (request->format == MAP_GEOPACKAGE) {
        /* With any filter, SQLite counts the rows themselves. */
        (void)OGR_L_SetAttributeFilter(layer, "1 = 1");
        GIntBig count = OGR_L_GetFeatureCount(layer, 1);
        return count > 0 ? (size_t)count : 0;
    }
    size_t seen = 0;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer)); seen++) {
        OGR_F_Destroy(feature);
    }
    return seen;
}

bool complain_of_filter(OGRLayerH layer, const map_request *request, bool refused) {
    if (!request->option_prefix) {
        return complain("%s: it holds no centers for k = %s", request->name, request->centers_for);
    }
    excerpt filter = excerpt_of(span_of(request->where));
    if (!refused) {
        return complain("%s: %swhere '%s' chooses no feature", request->name,
                        request->option_prefix, filter.text);
    }
    span error = span_of(gdal_error());
    const char *reason = "it is no valid condition on this layer; text goes in single quotes";
    if (span_contains(error, "Type mismatch")) {
        reason = "it compares text with a number; CAST(column AS float) makes a number of text";
    } else if (span_contains(error, "not recognised")) {
        reason = "it names an unknown column; text goes in single quotes";
    }
    char *columns = list_fields(OGR_L_GetLayerDefn(layer));
    complain("%s: %swhere '%s': %s; the layer has %s", request->name, request->option_prefix,
             filter.text, reason, columns);
    free(columns);
    return false;
}

/* A filter would hide features that are lost, so they are counted without it. */
bool apply_filter(OGRLayerH layer, const map_request *request, GIntBig stated) {
    size_t seen = stated > 0 ? count_features(layer, request) : 0;
    if (gdal_has_failed()) {
        return complain_of_damage(request, NULL);
    }
    if (!is_complete(request, "features", stated, seen)) {
        return false;
    }
    /* SQLite finds a filter's faults only when it is run. */
    bool accepted = OGR_L_SetAttributeFilter(layer, request->where) == OGRERR_NONE;
    bool chooses = accepted && has_a_feature(layer);
    return (chooses && !gdal_has_failed()) ||
           complain_of_filter(layer, request, !accepted || gdal_has_failed());
}

char *filter_for_centers(OGRLayerH layer, const map_request *request) {
    OGRFeatureDefnH form = OGR_L_GetLayerDefn(layer);
    int kind = request->centers_for ? OGR_FD_GetFieldIndex(form, "kind") : -1;
    bool own = false;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; kind >= 0 && !own && (feature = OGR_L_GetNextFeature(layer));) {
        own = strcmp(field_text(feature, kind), "center") == 0;
        OGR_F_Destroy(feature);
    }
    unsigned long long k = 0;
    if (own && OGR_FD_GetFieldIndex(form, "k") >= 0 &&
        span_to_count(span_of(request->centers_for), &k)) {
        return format_text("kind = 'center' AND k = %llu", k);
    }
    return own ? format_text("kind = 'center'") : NULL;
}

char *filter_for_kind(OGRLayerH layer, const map_request *request) {
    char **names = NULL;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature(layer));) {
        OGRGeometryH shape = OGR_F_GetGeometryRef(feature);
        if (shape && holds_kind(shape, wanted_kind(request)) &&
            CSLFindString(names, OGR_G_GetGeometryName(shape)) < 0) {
            names = CSLAddString(names, OGR_G_GetGeometryName(shape));
        }
        OGR_F_Destroy(feature);
    }
    if (!names) {
        return NULL;
    }
    text_buffer filter;
    FILE *out = text_begin(&filter);
    if (request->format == MAP_GEOPACKAGE) {
        (void)fprintf(out, "ST_GeometryType([%s])",
                      readable(span_of(OGR_L_GetGeometryColumn(layer))).text);
    } else {
        (void)fputs("OGR_GEOMETRY", out);
    }
    for (size_t i = 0; names[i]; i++) {
        (void)fprintf(out, "%s'%s'", i > 0 ? ", " : names[1] ? " IN (" : " = ", names[i]);
    }
    (void)fputs(names[1] ? ")" : "", out);
    CSLDestroy(names);
    return text_end(&filter);
}

char *quoted_name(const char *name) {
    char *escaped = CPLEscapeString(name, -1, CPLES_SQLI), *quoted = format_text("\"%s\"", escaped);
    CPLFree(escaped);
    return quoted;
}
