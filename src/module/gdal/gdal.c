/* The module's way in: from a request to one layer's content and its coordinate system. */
#include "features.h"
#include "sheet.h"

#include <cpl_conv.h>
#include <ogr_srs_api.h>
#include <stdlib.h>

/* GDAL gives a GeoJSON file WGS 84 when it cannot read the system that the file names. */
static bool is_fallback(OGRSpatialReferenceH system, span named) {
    const char *code = OSRGetAuthorityCode(system, NULL);
    return !span_empty(named) && code && span_is_any(span_of(code), "4326|4979") &&
           !span_contains(named, code) && !span_contains(named, "4326") &&
           !span_contains(named, "CRS84") && !span_contains(named, "WGS");
}

static bool read_system(OGRLayerH layer, const datasets *files, const map_request *request,
                        map_content *content) {
    static const char *const form[] = {"FORMAT=WKT2_2018", NULL};
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(layer);
    const char *name = system ? OSRGetName(system) : NULL;
    if (gdal_has_failed()) {
        return complain("%s: its coordinate system cannot be read: %s", request->name,
                        gdal_error());
    }
    /* A GeoPackage must name a system, and has two that mean none. */
    if (!system || OSRIsLocal(system) || (name && span_starts(span_of(name), "Undefined"))) {
        return true;
    }
    span named = span_of(files->json.crs);
    if (is_fallback(system, named)) {
        return complain("%s: its coordinate system is unknown: %s", request->name,
                        excerpt_of(named).text);
    }
    char *text = NULL;
    if (OSRExportToWktEx(system, &text, form) == OGRERR_NONE) {
        content->system = format_text("%s", text);
        content->system_implied = request->format == MAP_GEOJSON && span_empty(named);
    }
    CPLFree(text);
    return content->system || complain("%s: its coordinate system cannot be read", request->name);
}

/* How many features the file says that the layer has; -1 if it does not say. */
static GIntBig stated_count(OGRLayerH layer, const datasets *files, const map_request *request) {
    if (request->format == MAP_GEOJSON) {
        return (GIntBig)files->json.features;
    }
    return request->format == MAP_FLATGEOBUF || request->format == MAP_GEOPACKAGE
               ? OGR_L_GetFeatureCount(layer, 0)
               : -1;
}

static bool is_complete(const map_request *request, GIntBig stated, size_t seen) {
    if (stated <= (GIntBig)seen) {
        return true;
    }
    char *reason =
        format_text("only %zu of its " CPL_FRMT_GIB " features can be read", seen, stated);
    complain_of_damage(request, reason);
    free(reason);
    return false;
}

/* A filter would hide features that are lost, so they are counted without it. */
static bool apply_filter(OGRLayerH layer, const map_request *request, GIntBig stated) {
    size_t seen = 0;
    OGR_L_ResetReading(layer);
    for (OGRFeatureH feature;
         stated > 0 && request->format != MAP_GEOPACKAGE && (feature = OGR_L_GetNextFeature(layer));
         seen++) {
        OGR_F_Destroy(feature);
    }
    if (gdal_has_failed()) {
        return complain_of_damage(request, NULL);
    }
    if (request->format != MAP_GEOPACKAGE && !is_complete(request, stated, seen)) {
        return false;
    }
    /* SQLite finds a filter's faults only when it is run. */
    bool fine = OGR_L_SetAttributeFilter(layer, request->where) == OGRERR_NONE;
    OGRFeatureH first = fine ? OGR_L_GetNextFeature(layer) : NULL;
    if (first) {
        OGR_F_Destroy(first);
    }
    excerpt filter = excerpt_of(span_of(request->where));
    if (!fine || gdal_has_failed()) {
        return complain("%s: %swhere '%s': %s", request->name, request->option_prefix, filter.text,
                        gdal_error());
    }
    return first || complain("%s: %swhere '%s' chooses no feature", request->name,
                             request->option_prefix, filter.text);
}

static bool read_layer(OGRLayerH layer, const datasets *files, const map_request *request,
                       map_content *content) {
    GIntBig stated = stated_count(layer, files, request);
    size_t seen = 0;
    if (request->where && !apply_filter(layer, request, stated)) {
        return false;
    }
    if (OGR_L_GetGeomType(layer) == wkbNone) {
        content->table =
            sheet_text(layer, files->workbook, !files->workbook || request->where, &seen);
    } else if (!read_system(layer, files, request, content) ||
               !read_features(layer, request, content, &seen)) {
        return false;
    }
    if (gdal_has_failed()) {
        return complain_of_damage(request, NULL);
    }
    return (request->where || is_complete(request, stated, seen)) &&
           (content->table || content->count > 0 ||
            complain("%s: there are no %s in the file", request->name,
                     request->lines ? "lines" : "points"));
}

static bool read_map(const map_request *request, map_content *content) {
    start_gdal();
    datasets files;
    OGRLayerH layer = datasets_open(&files, request) ? choose_layer(&files, request) : NULL;
    bool fine = layer && read_layer(layer, &files, request, content);
    datasets_close(&files);
    return fine;
}

MODULE_EXPORT const formats_module kcline_gdal = {MODULE_INTERFACE, read_map};
