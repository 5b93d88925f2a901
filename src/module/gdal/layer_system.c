#include "layer_system.h"

#include <cpl_conv.h>
#include <ogr_srs_api.h>
#include <stdlib.h>

static bool export_system(OGRSpatialReferenceH system, const map_request *request,
                          map_content *content) {
    static const char *const form[] = {"FORMAT=WKT2_2018", NULL};
    char *text = NULL;
    if (OSRExportToWktEx(system, &text, form) == OGRERR_NONE) {
        content->system = format_text("%s", text);
        mask_binary(content->system); /* as messages show its name */
    }
    CPLFree(text);
    return content->system || complain("%s: its coordinate system cannot be read", request->name);
}

/* GDAL gives WGS 84 for a system that it cannot read. */
static bool is_fallback(OGRSpatialReferenceH system, span named) {
    const char *code = OSRGetAuthorityCode(system, NULL);
    return code && span_is(span_of(code), "4326") && !span_contains(named, "4326") &&
           !span_contains(named, "CRS84") && !span_contains(named, "CRS:84") &&
           !span_contains(named, "WGS");
}

/* GDAL reads the member as that of a lone point, wherever it stood. Some writers give the bare
 * name. */
static bool read_crs_member(span value, const map_request *request, map_content *content) {
    bool bare = *value.begin == '"';
    char *text = format_text("{\"type\":\"Point\",\"coordinates\":[0,0],\"crs\":%s%.*s%s}",
                             bare ? "{\"type\":\"name\",\"properties\":{\"name\":" : "",
                             (int)span_length(value), value.begin, bare ? "}}" : "");
    OGRGeometryH point = OGR_G_CreateGeometryFromJson(text);
    OGRSpatialReferenceH system = point ? OGR_G_GetSpatialReference(point) : NULL;
    bool fine = system && !is_fallback(system, value)
                    ? export_system(system, request, content)
                    : complain("%s: its coordinate system is unknown: %s", request->name,
                               readable(value).text);
    if (point) {
        OGR_G_DestroyGeometry(point);
    }
    free(text);
    return fine;
}

bool read_system(OGRLayerH layer, const datasets *files, const map_request *request,
                 map_content *content) {
    if (!span_empty(files->json.crs)) {
        return read_crs_member(files->json.crs, request, content);
    }
    OGRSpatialReferenceH system = OGR_L_GetSpatialRef(layer);
    if (gdal_has_failed()) {
        return complain("%s: its coordinate system cannot be read: %s", request->name,
                        gdal_error());
    }
    /* A GeoPackage must name a system, and has two that mean none. */
    const char *name = system ? OSRGetName(system) : NULL;
    if (!system || OSRIsLocal(system) || (name && span_starts(span_of(name), "Undefined"))) {
        return true;
    }
    content->system_implied = request->format == MAP_GEOJSON;
    return export_system(system, request, content);
}
